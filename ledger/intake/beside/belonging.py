"""Beside a standard events table, another is read only if its name or its rows show it to be the contract's own."""

import re
import tomllib
from pathlib import Path

from ledger.domain.resolving import method_of
from ledger.domain.terms import Terms
from ledger.errors import excerpt
from ledger.intake.beside.saves import Trial, is_save_of, try_reading
from ledger.intake.places import legible
from ledger.intake.reading.dates import MONTH_NUMBERS
from ledger.intake.reading.sheets import HEADER_WITHIN, Sheet
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake
from ledger.intake.shapes.recognition import ISSUED, Found, is_figure
from ledger.intake.shapes.shape import Subject
from ledger.intake.shapes.subjects import subject_of
from ledger.intake.tables.body import titles_in
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.phrases import Phrase, phrase, words_of
from ledger.intake.tables.words import event_phrases
from ledger.wording import tr

_LISTED = tomllib.loads(Path(__file__).with_name("words.toml").read_text(encoding="utf-8"))
_PAYEES = frozenset(map(phrase, _LISTED.pop("payees")))
_WORDS = {
    name: frozenset(stem for word in listed.split() for stem in words_of(word)) for name, listed in _LISTED.items()
}
# What a system adds to the name of a second save or download.
_NUMBERED_SAVE = re.compile(r"\([0-9]{1,2}\)$")

# "Obra: Escuela 14 - Contratista: Edilar SA", up to the next label.
_LABELLED = re.compile(
    r"(?:^|\| |[-–;,.] |  )(?P<label>obra|(?:empresa )?contratista|empresa)\s*:[ |]*"
    r"(?P<value>[^:|]+?)(?=\s*(?:\||$|\S+\s*:))",
    re.IGNORECASE,
)


def _words(*names: str) -> list[str]:
    return [stem for name in names for word in re.findall(r"[^\W\d_]+", name) for stem in words_of(word)]


def says(sense: str, *names: str) -> bool:
    return not _WORDS[sense].isdisjoint(_words(*names))


def is_named_as_a_save(*names: str) -> bool:
    return says("versions", *names) or any(map(_NUMBERED_SAVE.search, names))


def is_plainly_named(sheet: Sheet, own: Subject | None, file_name: str) -> bool:
    """For a sheet of no known shape: it has figures, a bare name such as Pagos, and no sign of being anything else."""
    names, cells = (sheet.name, file_name), [cell for row in sheet.rows[:HEADER_WITHIN] for cell in row]
    is_bare = own is not None and not own.loosely and not is_named_as_a_save(*names)
    is_foreign = says("papers", *names) or says("others", *names, *(cell for cell in cells if type(cell) is str))
    return is_bare and not is_foreign and any(map(is_figure, cells))


def _words_in(terms: Terms | None) -> Phrase:
    stated = (terms.id, terms.name, terms.owner, terms.contractor, terms.file, terms.place) if terms else ()
    return frozenset(_words(*filter(None, stated)))


def as_another_works(found: Found, terms: Terms | None, *, by_work: bool = True) -> str | None:
    """Its heading names a contractor or, `by_work`, a work that has no word of the terms', even cut short."""
    if terms is None:
        return None
    own = [word for word in _words_in(terms) if len(word) > 2]
    for row in found.page.sheet.rows[0 if found.shape is ISSUED else found.page.span.start : found.header.top]:
        for said in _LABELLED.finditer(" | ".join(str(cell)[:300] for cell in row if cell != "")):
            named = _firm(said["value"]) - _WORDS["own"] - _WORDS["works"]
            is_known = any(one.startswith(word) or word.startswith(one) for word in named for one in own)
            is_comparable = by_work if fold(said["label"]) == "obra" else terms.contractor
            if named and is_comparable and not is_known and named.isdisjoint(_words_in(terms)):
                return tr("by the words {words}, it is not the contract's own", words=excerpt(said["value"]))
    return None


class Belonging:
    """Judges tables one by one, each against the standard ones and those that it has let in."""

    def __init__(self, standard: list[Found], terms: Terms | None, intake: Intake) -> None:
        self.terms, self.intake = terms, intake
        self.kept, self._trials = list(standard), dict[int, Trial]()
        self._standard_files = {one.page.file.path for one in standard}
        self._of_contract = _words_in(terms)

    def doubt(self, found: Found) -> str | None:
        """Why the table is left. With no doubt, it is kept."""
        if found.shape is ISSUED:
            # These are read together, each against the others and the events.
            return as_another_works(found, self.terms) or self._by_its_name(found)
        if found.shape.family in ("budget", "inputs") or found.shape.name == "analysis-blocks":
            # They hold no event, and the contract's method and items tell whether they are needed.
            if found.shape.family == "items" and is_named_as_a_save(*self._names(found)) and self._has_items():
                return tr("its name says that it is a copy or a draft")
            self.kept.append(found)
            return None
        trial = self._trial(found)
        doubt = self._as_a_save(trial) or self._as_a_budget(trial) or self._as_a_strangers(trial)
        if doubt is None:
            self.kept.append(found)
        return doubt

    def _has_items(self) -> bool:
        return any(one.shape.family == "items" for one in self.kept)

    def _trial(self, found: Found) -> Trial:
        if id(found) not in self._trials:
            self._trials[id(found)] = try_reading(found, self.intake, self.terms.date if self.terms else None)
        return self._trials[id(found)]

    def _names(self, found: Found) -> list[str]:
        """Its sheet's and its file's. A workbook that holds the standard table is named for that, or for the work."""
        path = found.page.file.path
        return [found.page.sheet.name, "" if path in self._standard_files else legible(path.stem)]

    def _as_a_save(self, trial: Trial) -> str | None:
        found = trial.found
        named_so = is_named_as_a_save(*self._names(found))
        for other in (one for one in self.kept if one.shape.family == found.shape.family):
            # If Certificados contradicts the events, both are the contract's, and the user must know.
            comparable = other.subject == found.subject or named_so or not _has_a_plain_name(found)
            if comparable and is_save_of(trial, self._trial(other), named_so=named_so):
                page = other.page
                name = page.sheet.name if page.file is found.page.file else legible(page.file.path.name)
                # Its rows may resemble another's by chance, and then its name tells more.
                return self._by_its_name(found) or tr("it seems another save of {name}", name=excerpt(name))
        return None

    def _as_a_budget(self, trial: Trial) -> str | None:
        if trial.found.shape.family != "items" or self.terms is None:
            return None
        by_item = method_of(self.terms.regime, self.terms.overrides).for_contract(has_items=False).needs_items
        lacks_items = by_item and not any(self._is_standard_items(one) for one in self.kept)
        if lacks_items or not trial.drafts or any("series" in draft.values for draft in trial.drafts):
            return None
        return tr("it seems a budget, and no price rests on it")

    def _is_standard_items(self, found: Found) -> bool:
        return found.shape.family == "items" and found.page.file.path in self._standard_files

    def _as_a_strangers(self, trial: Trial) -> str | None:
        found = trial.found
        if found.shape.family in ("items", "indices"):
            return None
        if doubt := as_another_works(found, self.terms):
            return doubt
        payees = _payees(trial)
        if payees and all(map(self._is_contractor, payees)):
            return None
        if doubt := self._by_its_name(found):
            return doubt
        is_tied = _is_tied(trial)
        if payees and not self._may_be_contractor(payees, is_tied=is_tied):
            return tr("it names others than the contractor as paid")
        if is_tied:
            return None
        if _lists_purchases(trial):
            return tr("its rows seem purchases")
        is_named = _has_a_plain_name(found) or (
            trial.sound and all(map(self._adds_nothing_foreign, self._names(found)))
        )
        # "Movimientos" whose concepts say only Pago or Transferencia are as often a bank's statement.
        if is_named and not ("event" in found.header.vague and {line.about[0] for line in trial.lines} == {"payment"}):
            return None
        return tr("neither its name nor its rows show that it is the contract's own")

    def _by_its_name(self, found: Found) -> str | None:
        titles = titles_in(found.page.sheet, range(found.page.span.start, found.header.top))
        for name in (*self._names(found), *(title for _, title in titles if subject_of(title))):
            words = set(_words(name)) - self._of_contract
            if words & _WORDS["others"] or (words & _WORDS["papers"] and not subject_of(name)):
                return tr("by the words {words}, it is not the contract's own", words=excerpt(name))
        return None

    def _adds_nothing_foreign(self, name: str) -> bool:
        harmless = self._of_contract | _WORDS["own"] | set(_words(*MONTH_NUMBERS))
        rest = " ".join(word for word in _words(name) if word not in harmless)
        subject = subject_of(rest)
        if subject is None:
            # Idle words alone, as in "Hoja 1", leave any subject as it is.
            subject = subject_of(f"plan {rest}")
        return subject is not None and not subject.loosely

    def _is_contractor(self, payee: Phrase) -> bool:
        own = _firm(self.terms.contractor or "") if self.terms else frozenset()
        return bool(own) and (own <= payee or payee <= own)

    def _may_be_contractor(self, payees: list[Phrase], *, is_tied: bool) -> bool:
        """To the owner's treasury the contractor is a supplier, and the only one in its list."""
        is_one = len(set(payees)) == 1
        if self.terms and self.terms.contractor:
            return is_tied and (is_one or any(map(self._is_contractor, payees)))
        return is_tied or (is_one and len(payees) > 1)


def _has_a_plain_name(found: Found) -> bool:
    """Such as Pagos."""
    page = found.page
    # In a workbook of payments with a sheet for each payee, the file's name speaks for none.
    is_alone = sum(any(map(any, sheet.rows)) for sheet in page.file.sheets) == 1
    subject = page.subject if is_alone else subject_of(page.sheet.name)
    return subject is not None and not subject.loosely


def _firm(name: str) -> Phrase:
    return frozenset(_words(name)) - _WORDS["firms"]


def _payees(trial: Trial) -> list[Phrase]:
    found = trial.found
    columns = [column for column, title in enumerate(found.header.titles) if phrase(title) in _PAYEES]
    rows = {
        draft.row.number - 1
        for draft, line in zip(trial.drafts, trial.lines, strict=True)
        if draft.row.number and line.about[0] in ("payment", "certificate")
    }
    return [firm for row in rows for column in columns[:1] if (firm := _firm(str(found.page.sheet.cell(row, column))))]


def _is_tied(trial: Trial) -> bool:
    """Whether it speaks of what only a contract has: certificates, events by name, the approval of a plan."""
    header = trial.found.header
    if trial.found.shape.family == "plan":
        return "approved" in header.columns
    if "event" in header.columns and "event" not in header.vague:
        return True
    if trial.found.subject == "certificate" and any("cert" in fold(title) for title in header.titles):
        return True
    if len({line.about[0] for line in trial.lines} - {""}) > 1:
        return True
    concepts = (phrase(str(draft.values.get("note", ""))) for draft in trial.drafts)
    return any("certificate" in draft.values for draft in trial.drafts) or any(map(_names_a_paper, concepts))


def _names_a_paper(concept: Phrase) -> bool:
    return any(
        said <= concept for said, named in event_phrases().items() if named.event in ("certificate", "adjustment")
    )


def _lists_purchases(trial: Trial) -> bool:
    payments = [draft for draft, line in zip(trial.drafts, trial.lines, strict=True) if line.about[0] == "payment"]
    notes = [str(draft.values.get("note", "")) for draft in payments if not _says_stockpile(draft)]
    return sum(says("purchases", note) or says("others", note) for note in notes) * 2 >= len(payments) > 0


def _says_stockpile(draft: Draft) -> bool:
    """The owner too pays for materials, when they are stockpiled."""
    return "acopio" in fold(str(draft.values.get("note", "")))
