"""Every file and sheet of a contract: each is read, or named as unread with the reason."""

from collections import defaultdict
from pathlib import Path
from typing import NamedTuple

from ledger.errors import Problem, Refused, excerpt
from ledger.intake.paths import LISTS, TABLE_ENDINGS, WORKBOOK_ENDINGS, listing
from ledger.intake.places import Place, legible, whole_file
from ledger.intake.reading.files import open_table
from ledger.intake.reading.sheets import Sheet, TableFile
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
from ledger.intake.tables.mapping import Mapping, means_ignore
from ledger.intake.tables.table import Table
from ledger.wording import tr

# Opened only when their name says that they hold the contract's data.
_OTHER_ENDINGS = (".htm", ".html", ".xml", ".xlsb", ".numbers", ".gsheet", ".fods", ".dbf", "")


class Leaf(NamedTuple):
    file: TableFile
    sheet: Sheet

    @property
    def place(self) -> Place:
        return self.file.place(self.sheet)


class Inventory:
    def __init__(self, mapping: Mapping, intake: Intake) -> None:
        self.mapping, self.intake = mapping, intake
        self.leaves: list[Leaf] = []
        # Whether some of the contract's data could not be read, so that what rests on it must not be blamed.
        self.incomplete = False
        self._alone = False
        # Workbooks that could not be opened, and whose names do not tell what they hold.
        self._unopened: list[tuple[Place, Problem]] = []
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
        self._add(open_table(path, LAYOUTS))

    def open_files(self, paths: list[Path], *, within: bool = False) -> None:
        for path in paths:
            ending, subject = path.suffix.lower(), subject_of(legible(path.stem))
            if self._is_ignored(path.name, path.stem):
                self.unread(whole_file(path), tr("it is marked to be ignored"))
            elif path.is_dir():
                self._open_folder(path, within=within)
            elif path.is_file() and (
                ending in TABLE_ENDINGS or (subject and not subject.loosely and ending in _OTHER_ENDINGS)
            ):
                self._open(path, needed=subject is not None and not is_set_aside(path.stem))
            else:
                self.unread(whole_file(path), tr("it is not a table"))

    def _open_folder(self, path: Path, *, within: bool) -> None:
        subject = subject_of(path.name)
        by_year_or_subject = (path.name.isdigit() and len(path.name) == 4) or (subject and not subject.loosely)
        if by_year_or_subject and not within and not (path / "contract.toml").exists():
            self.open_files(listing(path), within=True)
        else:
            self.unread(whole_file(path), tr("it is a folder, and its name is neither a year nor a subject"))

    def _open(self, path: Path, *, needed: bool) -> None:
        try:
            file = open_table(path, LAYOUTS)
        except Refused as refusal:
            problem = refusal.problems[0]
            place = problem.where if isinstance(problem.where, Place) else whole_file(path)
            if needed or path.suffix.lower() not in WORKBOOK_ENDINGS:
                self.unread(place, problem.cause, problem.remedy if needed else None)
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
        self._unopened.clear()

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

    def tables(self) -> list[Found]:
        current: list[Found] = []
        aside: list[tuple[Leaf, list[Found]]] = []
        for leaf in self.leaves:
            own, inherited = self._subjects(leaf)
            found = tables_in(leaf.file, leaf.sheet, own or inherited, self.mapping)
            if not found:
                if not self._takes_as_wide(leaf, own or inherited):
                    self._unrecognised(leaf, own, inherited)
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

        with self.intake.gathering():
            if not (tables := read_wide_sheet(*leaf, self.intake)):
                return False
            self.wide_indices += tables
            rows = len({row.number for row in tables[0].rows})
            self.intake.sheets.append(SheetReading(leaf.place, "index-grid", "indices", rows=rows))
        return True

    def _unrecognised(self, leaf: Leaf, own: Subject | None, inherited: Subject | None) -> None:
        from ledger.intake.shapes.known import columns_lacking

        # "Inicio" is more often a cover than an acta.
        named = own is not None and not own.loosely and own.name != "start"
        subject = own or inherited
        if self.is_aside(leaf) or not looks_like_data(leaf.sheet, named=named):
            hidden = leaf.sheet.hidden
            self.unread(
                leaf.place, tr("it is hidden") if hidden else tr("no table of the contract was recognised in it")
            )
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
            self.unread(leaf.place, tr("no header row has the columns {names}", names=lacking), remedy)
        else:
            remedy = tr(
                "Name it for what it holds, as Certificados, Pagos or Plan, or say so under [sheets]. "
                "To leave it out, put _ before its name."
            )
            self.unread(leaf.place, tr("it looks like the contract's data, and nothing says what its rows are"), remedy)

    def _is_needed(self, leaf: Leaf, found: list[Found], current: list[Found], families: set[Family]) -> bool:
        """A hidden sheet or a copy is passed over for a current one like it, and read only when there is no other."""
        if all(any(one.subject == other.subject for other in current) for one in found):
            hidden = leaf.sheet.hidden
            self.unread(leaf.place, tr("it is hidden") if hidden else tr("its name says that it is a copy or a draft"))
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
            if any(map(any, one.page.sheet.rows[one.header.last + 1 : one.page.span.stop])):
                paths[one.page.file.path.with_suffix(""), one.subject][one.page.file.path] = None
        dropped = set()
        for first, *others in paths.values():
            for path in others:
                cause = tr("it holds the same table as {name}", name=excerpt(legible(first.name)))
                self.unread(whole_file(path), cause, tr("Keep one of them in the folder."))
                dropped.add(path)
        return [one for one in tables if one.page.file.path not in dropped]
