"""A file that holds one table of a known layout, as a download of indices does."""

from ledger.errors import Refused, excerpt
from ledger.intake.places import whole_file
from ledger.intake.reading.sheets import HEADER_WITHIN, Sheet, TableFile
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake
from ledger.intake.tables.body import read_body
from ledger.intake.tables.headers import Header, candidates, header_at
from ledger.intake.tables.layouts import Layout
from ledger.intake.tables.table import Table
from ledger.wording import spoken, tr


def _header(sheet: Sheet, layout: Layout) -> Header | None:
    return next((found for top in candidates(sheet) if (found := header_at(sheet, top, layout))), None)


def header_row(sheet: Sheet, layout: Layout) -> int | None:
    header = _header(sheet, layout)
    return header.top if header else None


def lacking_columns(sheets: list[Sheet], layout: Layout) -> str:
    """What the row that is nearest to a header still needs."""
    rows = (row for sheet in sheets for row in sheet.rows[:HEADER_WITHIN])
    nearest = max((set(map(layout.column, row)) - {None} for row in rows), key=len, default=set())
    needed = [*layout.required, *(layout.one_of[:1] if nearest.isdisjoint(layout.one_of) else ())]
    lacking = (name for name in needed if name not in nearest)
    return ", ".join(
        layout.spanish(name) if spoken() == "es" else f"{name} ({layout.spanish(name)})" for name in lacking
    )


def read_table(file: TableFile, layout: Layout, intake: Intake) -> Table:
    if not any(any(row) for sheet in file.sheets for row in sheet.rows):
        intake.note(whole_file(file.path), tr("the file is empty"))
        return Table(intake, whole_file(file.path), file.source(Sheet("", [])))
    return read_body(file, *_choose_sheet(file, layout, intake), intake)


def _choose_sheet(file: TableFile, layout: Layout, intake: Intake) -> tuple[Sheet, Header]:
    found = [(sheet, header) for sheet in file.sheets if (header := _header(sheet, layout))]
    if not found:
        cause = tr("no header row has the columns {names}", names=lacking_columns(file.sheets, layout))
        raise Refused(cause, tr("Name the columns in one row, above the data."), whole_file(file.path))
    filled = [(sheet, header) for sheet, header in found if any(map(any, sheet.rows[header.last + 1 :]))] or found[:1]
    visible = [pair for pair in filled if not pair[0].hidden] or filled
    chosen = [pair for pair in visible if fold(pair[0].name) in layout.names] or visible
    if len(chosen) > 1:
        cause = tr("several sheets hold such a table: {names}", names=", ".join(excerpt(s.name) for s, _ in chosen))
        remedy = tr("Keep one, or name the one to read '{name}'.", name=layout.names[0])
        raise Refused(cause, remedy, whole_file(file.path))
    for sheet, _ in filled:
        if sheet is not chosen[0][0]:
            said = tr("this sheet is hidden, and was not read") if sheet.hidden else tr("this sheet was not read")
            intake.note(file.place(sheet), said)
        elif sheet.hidden:
            intake.note(file.place(sheet), tr("this sheet is hidden, and was read: no visible one has its table"))
    return chosen[0]
