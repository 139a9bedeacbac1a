"""Reading the Spanish and English words for events, their kinds, and inputs' groups."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from msgspec import Struct

from ledger.errors import excerpt, suggestion
from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.text import fold
from ledger.intake.spellings import EVENT_SPELLINGS, GROUP_SPELLINGS, KIND_SPELLINGS
from ledger.intake.tables.phrases import Phrase, by_phrase, phrase, within
from ledger.intake.tables.series_words import series_after_a_name, series_named
from ledger.wording import tr

_WITH_KIND = {
    "sustitución de fondo de reparo": ("guarantee", "retention"),
    "devolución de fondo de reparo": ("payment", "retention"),
    "adicional": ("certificate", "additional"),
}
# They tell how a guarantee is given, not what it is for.
_INSTRUMENTS = phrase(
    "garantía póliza seguro caución fianza aval bancaria bancario pagaré depósito efectivo endoso ampliación"
)
_OTHER_PURPOSES = phrase("oferta impugnación acopio responsabilidad accidentes")
_NUMBERED = r"(?i)(?P<words>.*?[^\W\d])[ .:]*(?:\b(?:n|no|nº|nro|n[uú]mero)\b|#)?[ .°º:]*(?P<number>[0-9]{1,9})"
_STATUSES = {
    **dict.fromkeys(("provisional", "provisorio", "provisoria", "p"), "provisional"),
    **dict.fromkeys(("definitive", "definitivo", "definitiva", "final", "d"), "definitive"),
}


class Named(NamedTuple):
    """What an event's cell says, as in "Pago de certificado Nº 3"."""

    event: str
    kind: str | None = None
    number: str | None = None
    # Whether that number is a certificate's, and not the paper's own.
    of_certificate: bool = False
    # The words, when they might also mean something else.
    doubtful: str | None = None


class Word(Struct, frozen=True):
    """What a word was taken for. One that is not `exact` deserves a warning."""

    name: str | None
    exact: bool = True


@cache
def event_phrases() -> dict[Phrase, Named]:
    """An event's own names, and each of them with one of its kinds, as in "Póliza de anticipo"."""
    plain = {said: Named(name) for said, name in by_phrase(EVENT_SPELLINGS).items()}
    with_kind = {
        said | of_kind: Named(named.event, kind or None)
        for said, named in plain.items()
        if named.event != "definitive"
        for of_kind, kind in _kinds(named.event).items()
    }
    return with_kind | {phrase(said): Named(*named) for said, named in _WITH_KIND.items()} | plain


@cache
def _kinds(event: str) -> dict[Phrase, str]:
    return by_phrase(KIND_SPELLINGS.get(event, {}))


def split_number(words: str) -> tuple[str, str | None]:
    found = re.fullmatch(_NUMBERED, " ".join(words[:200].split())) if words[-1:].isdigit() else None
    return (found["words"], found["number"]) if found else (words, None)


@lru_cache(maxsize=1024)
def event_in(words: str) -> Named | None:
    if words in EVENT_SPELLINGS:
        return Named(words)
    bare, number = split_number(words)
    said = phrase(bare) - phrase("nro")
    named = event_phrases().get(said)
    of_certificate = phrase("certificado") < said and named is not None and named.kind != "difference"
    return named and Named(named.event, named.kind, number, of_certificate, bare if is_doubtful(bare) else None)


def is_doubtful(words: str) -> bool:
    """A retention may be a tax's, and a reception the final one."""
    return phrase(words) in (phrase("retención"), phrase("recepción"))


def event_name(cell: Cell) -> Named:
    words = cells.text(cell)
    if named := event_in(words):
        return named
    known = [fold(one) for name, listed in EVENT_SPELLINGS.items() for one in (name, *listed.split(","))]
    remedy = suggestion(fold(words), known) + tr(
        "To leave a row unread, start it with '# '. The events are: {names}.", names=", ".join(EVENT_SPELLINGS)
    )
    raise Unreadable(tr("{value} is not an event", value=excerpt(cell)), remedy)


@lru_cache(maxsize=1024)
def kind_in(event: str, words: str) -> Word | None:
    """None when the words name no kind of this event."""
    said, kinds = phrase(words), _kinds(event)
    if event == "guarantee" and said not in kinds:
        if said <= _INSTRUMENTS:
            return Word("performance", exact=False)
        if said & _OTHER_PURPOSES:
            return Word(fold(words), exact=False)
        said -= _INSTRUMENTS
    if said in kinds:
        return Word(kinds[said] or None)
    if (named := event_phrases().get(said)) and named.event == event:
        return Word(named.kind)
    found = within(said, kinds)
    # "Anticipo del contrato" is about the advance, and "adecuación del certificado 3" about the adjustment.
    found = found - {"performance", "certificate"} or found
    return Word(found.pop() or None, exact=False) if len(found) == 1 else None


def kind_of(event: str, words: str) -> Word:
    """A policy may be for anything; the other events' kinds are closed lists."""
    if found := kind_in(event, words):
        return found
    if event == "guarantee":
        return _other_word(words, KIND_SPELLINGS[event])
    names = ", ".join(filter(None, KIND_SPELLINGS[event]))
    cause = tr("{value} is not a kind of '{event}'", value=excerpt(words), event=event)
    raise Unreadable(cause, tr("Leave it blank, or write one of: {names}.", names=names))


@lru_cache(maxsize=1024)
def group_of(words: str) -> Word:
    said, groups = phrase(words), by_phrase(GROUP_SPELLINGS)
    if said in groups:
        return Word(groups[said])
    if within(said, groups) == {"labour"}:
        return Word("labour", exact=False)
    return _other_word(words, {"labour": GROUP_SPELLINGS["labour"]})


def _other_word(words: str, spellings: dict[str, str]) -> Word:
    """Kept as it is, unless it looks like a slip of a word that changes figures."""
    known = [fold(one) for name, listed in spellings.items() for one in (name, *listed.split(","))]
    if close := suggestion(fold(words).removeprefix("garantia ").removeprefix("poliza "), known):
        remedy = close + tr("If not, give it a name unlike that one.")
        raise Unreadable(tr("{value} is not a known kind", value=excerpt(words)), remedy)
    return Word(fold(words) or words, exact=False)


def status(cell: Cell) -> str:
    word = "provisional" if cell == "*" else fold(cells.text(cell))
    if word not in _STATUSES:
        remedy = tr("Write provisional or definitive, or leave it blank.")
        raise Unreadable(tr("{value} is not a status", value=excerpt(cell)), remedy)
    return _STATUSES[word]


def series(cell: Cell) -> str:
    words = cells.text(cell)
    return series_named(words) or words.lower()


def series_of_a_value(cell: Cell) -> str:
    """A name alone does not show whose index a value is: others than INDEC publish one for cement."""
    words = cells.text(cell)
    return series_after_a_name(words) or words.lower()


def label(cell: Cell) -> str:
    """Words that can be read only once the row's event is known."""
    return cells.text(cell)
