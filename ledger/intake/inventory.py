"""Every file and sheet of a contract: each is read, or named as unread with the reason."""

from collections import defaultdict
from itertools import takewhile
from pathlib import Path

from ledger.domain.terms import Terms
from ledger.errors import Problem, Refused, excerpt
from ledger.intake.beside.standard import Held, Leaf, has_rows, plainest_first, standard_among
from ledger.intake.paths import LISTS, TABLE_ENDINGS, WORKBOOK_ENDINGS, listing
from ledger.intake.places import Place, legible, whole_file
from ledger.intake.reading.files import open_table
from ledger.intake.reading.ours import is_our_table
from ledger.intake.reading.sheets import TableFile
from ledger.intake.report import Intake, SheetReading
from ledger.intake.shapes.recognition import (
    LAYOUTS,
    Found,
    is_figure,
    looks_like_data,
    states_an_event,
    tables_in,
)
from ledger.intake.shapes.shape import Family, Subject
from ledger.intake.shapes.subjects import is_set_aside, subject_of
from ledger.intake.slips.checking import check_sheet
from ledger.intake.tables.columns import why_no_amount
from ledger.intake.tables.mapping import Mapping, means_ignore
from ledger.intake.tables.table import Table
from ledger.intake.tables.vocabulary import paper_in, says
from ledger.wording import tr

# Opened only when their name says that they hold the contract's data.
_OTHER_ENDINGS = (".htm", ".html", ".xml", ".xlsb", ".numbers", ".gsheet", ".fods", ".dbf", "")


def _why_lacking(leaf: Leaf, subject: str) -> str | None:
    """Its name, titles or headers may show that it holds something else than events."""
    above = takewhile(lambda row: sum(map(is_figure, row)) < 2, leaf.sheet.rows[:10])
    texts = [legible(leaf.file.path.stem), *(cell for row in above for cell in row if type(cell) is str)]
    holds_events = subject not in ("plan", "items", "indices")
    for words in texts:
        if says(words, "forecast", "expected") and (holds_events or paper_in(words) == "payment"):
            return tr("{words} says that it is a forecast, and only what happened is stored", words=excerpt(words))
    return next(filter(None, map(why_no_amount, texts[1:])), None) if holds_events else None


class Inventory:
    def __init__(self, mapping: Mapping, intake: Intake) -> None:
        self.mapping, self.intake = mapping, intake
        self.leaves: list[Leaf] = []
        # Whether some of the contract's data could not be read, so that what rests on it must not be blamed.
        self.incomplete = False
        self._alone = False
        # Workbooks that could not be opened, and whose names do not tell what they hold.
        self._unopened: list[tuple[Place, Problem]] = []
        # Files that could not be opened, and whose names only begin as a table's does.
        self._unopened_with_subject: list[tuple[Place, Problem]] = []
        self._nested: set[Path] = set()
        self.wide_indices: list[Table] = []

    def unread(self, place: Place, reason: str, remedy: str | None = None) -> None:
        """With a remedy, it is a refusal."""
        self.intake.sheets.append(SheetReading(place, reason=reason))
        if remedy is None:
            self.intake.note(place, tr("not read: {reason}", reason=reason))
        else:
            self.intake.refuse(reason, remedy, place)
            self.incomplete = True

    def open_workbook(self, path: Path) -> None:
        self._alone = True
        file = open_table(path, LAYOUTS)
        if file.is_ours or any(is_our_table(sheet.rows[0]) for sheet in file.sheets if sheet.delimiter and sheet.rows):
            remedy = tr("Import the contract's own folder or workbook, from which it was made.")
            raise Refused(tr("it is a report that ledger wrote"), remedy, whole_file(path))
        self._add(file)

    def open_files(self, paths: list[Path], *, within: bool = False) -> None:
        self._nested.update(paths if within else ())
        for path in paths:
            ending, subject = path.suffix.lower(), subject_of(legible(path.stem))
            if self._is_ignored(path.name, path.stem):
                self.unread(whole_file(path), tr("it is marked to be ignored"))
            elif path.is_dir():
                self._open_folder(path, within=within)
            elif path.is_file() and (
                ending in TABLE_ENDINGS or (subject and not subject.loosely and ending in _OTHER_ENDINGS)
            ):
                self._open(path, None if is_set_aside(path.stem) else subject)
            else:
                self.unread(whole_file(path), tr("it is not a table"))

    def _open_folder(self, path: Path, *, within: bool) -> None:
        subject = subject_of(path.name)
        by_year_or_subject = (path.name.isdigit() and len(path.name) == 4) or (subject and not subject.loosely)
        if by_year_or_subject and not within and not (path / "contract.toml").exists():
            self.open_files(listing(path), within=True)
        else:
            self.unread(whole_file(path), tr("it is a folder, and its name is neither a year nor a subject"))

    def _open(self, path: Path, subject: Subject | None) -> None:
        try:
            file = open_table(path, LAYOUTS)
        except Refused as refusal:
            problem = refusal.problems[0]
            place = problem.where if isinstance(problem.where, Place) else whole_file(path)
            if subject and subject.loosely:
                self._unopened_with_subject.append((place, problem))
            elif subject or path.suffix.lower() not in WORKBOOK_ENDINGS:
                self.unread(place, problem.cause, problem.remedy if subject else None)
            else:
                self._unopened.append((place, problem))
        else:
            if file.is_ours:
                self.unread(whole_file(path), tr("it is a report that ledger wrote"))
            else:
                self._add(file)

    def name_unopened(self, *, needed: bool) -> None:
        """They are needed when the terms or the events are nowhere else."""
        for place, problem in self._unopened:
            self.unread(place, problem.cause, problem.remedy if needed else None)
        for place, problem in self._unopened_with_subject:
            self.unread(place, problem.cause, problem.remedy)
        self._unopened, self._unopened_with_subject = [], []

    def _add(self, file: TableFile) -> None:
        if not any(any(row) for sheet in file.sheets for row in sheet.rows):
            self.unread(whole_file(file.path), tr("it is empty"))
            return
        for sheet in file.sheets:
            if sheet.name == LISTS:
                self.intake.sheets.append(SheetReading(file.place(sheet), reason=tr("it holds the drop-down lists")))
            elif any(cell != "" for row in sheet.rows for cell in row):
                self.leaves.append(Leaf(file, sheet))
            else:
                self.intake.sheets.append(SheetReading(file.place(sheet), reason=tr("it is empty")))

    def _is_ignored(self, *names: str) -> bool:
        meaning = self.mapping.of_sheet(*names)
        return names[0].startswith("_") or (meaning is not None and means_ignore(meaning.means))

    def is_aside(self, leaf: Leaf) -> bool:
        """Hidden, or by its name a copy or a draft."""
        names = (leaf.sheet.name, "" if self._alone else leaf.file.path.stem)
        if self.mapping.of_sheet(*names, leaf.file.path.name):
            return False
        return leaf.sheet.hidden or any(map(is_set_aside, names))

    def drop_ignored(self) -> None:
        kept = []
        for leaf in self.leaves:
            if self._is_ignored(leaf.sheet.name, leaf.file.path.name, leaf.file.path.stem):
                self.unread(leaf.place, tr("it is marked to be ignored"))
            else:
                kept.append(leaf)
        self.leaves = kept

    def tables(self, terms: Terms | None) -> list[Found]:
        held = [Held(leaf, self._tables_in(leaf)) for leaf in self.leaves]
        standard = standard_among([one for one in held if self._may_be_standard(one.leaf)])
        is_beside = any(one.found[0].subject == "events" and has_rows(one.found[0]) for one in standard)
        while is_beside and self._unopened_with_subject:
            place, problem = self._unopened_with_subject.pop()
            self.unread(place, problem.cause)
        others = [one for one in held if not any(one is other for other in standard)]
        left = [one.leaf for one in others if self._is_our_output(one.leaf, is_beside=is_beside)]
        if is_beside:
            left += self._left_beside(standard, [one for one in others if one.leaf not in left], terms)
        elif terms and terms.contractor:
            left += self._of_another_contractor([one for one in others if one.leaf not in left], terms)
        current: list[Found] = []
        aside: list[tuple[Leaf, list[Found]]] = []
        for leaf, found in (one for one in held if one.leaf not in left):
            if not found:
                own, inherited = self._subjects(leaf)
                if is_beside and (doubt := self._as_a_save_of_indices(leaf, own, standard)):
                    self._leave(leaf, doubt)
                elif not self._takes_as_wide(leaf, own or inherited):
                    self._unrecognised(leaf, own, inherited, is_beside=is_beside)
            elif self.is_aside(leaf):
                aside.append((leaf, found))
            else:
                current += found
        families = {one.shape.family for one in current}
        for leaf, found in aside:
            current += found if self._is_needed(leaf, found, current, families) else ()
        self.name_unopened(needed=not any(one.shape.family == "events" for one in current))
        for one in current:
            self._check_above(one)
        return self._without_exports(current)

    def _tables_in(self, leaf: Leaf) -> list[Found]:
        own, inherited = self._subjects(leaf)
        return tables_in(leaf.file, leaf.sheet, own or inherited, self.mapping)

    def _may_be_standard(self, leaf: Leaf) -> bool:
        return leaf.file.path not in self._nested and not self.is_aside(leaf)

    def _is_our_output(self, leaf: Leaf, *, is_beside: bool) -> bool:
        """A list of events that we wrote may serve as the contract's own, where there is no other."""
        header = leaf.sheet.rows[0]
        is_ours = is_our_table(header) and (is_beside or "event" not in header) and not self._is_claimed(leaf)
        if is_ours:
            self.unread(leaf.place, tr("it is a report that ledger wrote"))
        return is_ours

    def _is_claimed(self, leaf: Leaf) -> bool:
        return self.mapping.of_sheet(leaf.sheet.name, leaf.file.path.name, leaf.file.path.stem) is not None

    def _left_beside(self, standard: list[Held], others: list[Held], terms: Terms | None) -> list[Leaf]:
        """Names each that is not surely the contract's own."""
        judged = [one for one in others if one.found and not self._is_claimed(one.leaf)]
        if not judged:
            return []
        from ledger.intake.beside.belonging import Belonging
        from ledger.intake.beside.belonging import says as is_named

        belonging = Belonging([found for one in standard for found in one.found], terms, self.intake)
        left = []
        for leaf, found in sorted(judged, key=lambda one: (self.is_aside(one.leaf), *plainest_first(one))):
            # A plan is a forecast by nature, and a hidden sheet may be the only one of its sort.
            is_alone = all(one.shape.family != other.shape.family for one in found for other in belonging.kept)
            if self.is_aside(leaf) and (is_named("drafts", leaf.sheet.name, leaf.file.path.stem) or not is_alone):
                doubts = [self._why_aside(leaf)] * len(found)
            else:
                doubts = [belonging.doubt(one) or "" for one in found]
            found[:] = [one for one, doubt in zip(found, doubts, strict=True) if not doubt]
            for doubt in dict.fromkeys(filter(None, doubts)):
                self._leave(leaf, doubt)
            left += [] if found else [leaf]
        return left

    def _of_another_contractor(self, others: list[Held], terms: Terms) -> list[Leaf]:
        """With no standard table the history may rest on these, so they are refused. A work has too many names."""
        from ledger.intake.beside.belonging import as_another_works

        refused = []
        for leaf, found in (one for one in others if not self._is_claimed(one.leaf) and not self.is_aside(one.leaf)):
            if doubt := next(filter(None, (as_another_works(one, terms, by_work=False) for one in found)), None):
                remedy = tr(
                    "To have it read, say what it holds under [sheets]. To leave it out, put _ before its name."
                )
                self.unread(leaf.place, doubt, remedy)
                refused.append(leaf)
        return refused

    def _is_plainly_named(self, leaf: Leaf, own: Subject | None) -> bool:
        from ledger.intake.beside.belonging import is_plainly_named

        return is_plainly_named(leaf.sheet, own, "" if self._alone else leaf.file.path.stem)

    def _as_a_save_of_indices(self, leaf: Leaf, own: Subject | None, standard: list[Held]) -> str | None:
        """A grid of indices is read by other means, so only its name can show it to be a save."""
        from ledger.intake.beside.belonging import is_named_as_a_save

        indices = [one.leaf for one in standard if one.found[0].subject == "indices"]
        is_another = own is not None and own.name == "indices" and indices and not self._is_claimed(leaf)
        if is_another and is_named_as_a_save(leaf.sheet.name, leaf.file.path.stem):
            return tr("it seems another save of {name}", name=excerpt(legible(indices[0].file.path.name)))
        return None

    def _leave(self, leaf: Leaf, doubt: str) -> None:
        self.unread(leaf.place, tr("{doubt}; to have it read, say what it holds under [sheets]", doubt=doubt))

    def _why_aside(self, leaf: Leaf) -> str:
        return tr("it is hidden") if leaf.sheet.hidden else tr("its name says that it is a copy or a draft")

    def _subjects(self, leaf: Leaf) -> tuple[Subject | None, Subject | None]:
        """What the sheet's own name says, and what it takes from its file's or its folder's."""
        path, name = leaf.file.path, leaf.sheet.name
        meaning = self.mapping.of_sheet(name, path.name, path.stem)
        if meaning and (said := subject_of(meaning.means)):
            return said, None
        of_file = subject_of(legible(path.stem))
        if of_file is None and not self._alone and not (path.parent / "contract.toml").exists():
            of_file = subject_of(path.parent.name)
            of_file = None if of_file and of_file.loosely else of_file
        # A workbook is often named for the work: "Ampliación de obra en la Escuela 12".
        if of_file and of_file.loosely and len(leaf.file.sheets) > 1:
            of_file = None
        own = subject_of(name) if name else None
        if own is None and sum(other.file is leaf.file for other in self.leaves) == 1:
            return of_file, None
        return own, of_file

    def _takes_as_wide(self, leaf: Leaf, subject: Subject | None) -> bool:
        if subject is None or subject.name != "indices" or self.is_aside(leaf):
            return False
        from ledger.intake.index_tables.wide import read_wide_sheet

        check_sheet(*leaf, self.intake)
        with self.intake.gathering():
            if not (tables := read_wide_sheet(*leaf, self.intake)):
                return False
            self.wide_indices += tables
            rows = len({row.number for row in tables[0].rows})
            self.intake.sheets.append(SheetReading(leaf.place, "index-grid", "indices", rows=rows))
        return True

    def _unrecognised(self, leaf: Leaf, own: Subject | None, inherited: Subject | None, *, is_beside: bool) -> None:
        from ledger.intake.shapes.known import columns_lacking

        # "Inicio" is more often a cover than an acta.
        named = own is not None and not own.loosely and own.name != "start"
        subject = own or inherited
        if self.is_aside(leaf) or not looks_like_data(leaf.sheet, named=named):
            hidden = leaf.sheet.hidden
            self.unread(
                leaf.place, tr("it is hidden") if hidden else tr("no table of the contract was recognised in it")
            )
        elif is_beside and not self._is_claimed(leaf) and not self._is_plainly_named(leaf, own):
            self._leave(leaf, tr("no table of the contract was recognised in it"))
        elif subject and (lacking := columns_lacking(leaf.sheet, subject.name)):
            remedy = tr(
                "Name the columns in a row above the data, or say under [columns] what yours mean. "
                "To leave it out, put _ before its name."
            )
            if subject.name == "indices":
                remedy = tr(
                    "Write each series' id in the table. For a publisher's file, use `ledger indices import`, "
                    "and put _ before its name."
                )
            causes = [tr("no header row has the columns {names}", names=lacking), _why_lacking(leaf, subject.name)]
            self.unread(leaf.place, ": ".join(filter(None, causes)), remedy)
        else:
            remedy = tr(
                "Name it for what it holds, as Certificados, Pagos or Plan, or say so under [sheets]. "
                "To leave it out, put _ before its name."
            )
            self.unread(leaf.place, tr("it looks like the contract's data, and nothing says what its rows are"), remedy)

    def _is_needed(self, leaf: Leaf, found: list[Found], current: list[Found], families: set[Family]) -> bool:
        """A hidden sheet or a copy is passed over for a current one like it, and read only when there is no other."""
        if all(any(one.subject == other.subject for other in current) for one in found):
            self.unread(leaf.place, self._why_aside(leaf))
        elif any(one.shape.family in families for one in found):
            cause = tr("it holds the contract's data, and is hidden, or named as a copy or a draft")
            self.unread(leaf.place, cause, tr("Show it and name it for what it holds, or put _ before its name."))
        else:
            self.intake.note(
                leaf.place, tr("it is hidden, or named as a copy, and was read: no other has such a table")
            )
            return True
        return False

    def _check_above(self, found: Found) -> None:
        page = found.page
        for index in range(page.span.start, found.header.top):
            row, place = page.sheet.rows[index], page.file.place(page.sheet).at(row=index + 1)
            if states_an_event(row):
                self.intake.refuse(
                    tr("this row looks like an event, and stands above the header"), tr("Move it below."), place
                )
                self.incomplete = True
            elif sum(map(is_figure, row)) > 1 and found.shape.name != "plan-across":
                self.intake.note(place, tr("figures above the header were not read"))
                return

    def _without_exports(self, tables: list[Found]) -> list[Found]:
        """Of events.csv and events.xlsx, one was saved from the other, and either may be the stale one."""
        paths: dict[tuple[Path, str], dict[Path, None]] = defaultdict(dict)
        for one in tables:
            if has_rows(one):
                paths[one.page.file.path.with_suffix(""), one.subject][one.page.file.path] = None
        dropped = set()
        for first, *others in paths.values():
            for path in others:
                cause = tr("it holds the same table as {name}", name=excerpt(legible(first.name)))
                self.unread(whole_file(path), cause, tr("Keep one of them in the folder."))
                dropped.add(path)
        return [one for one in tables if one.page.file.path not in dropped]
