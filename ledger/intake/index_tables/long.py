"""A table with one value in each row."""

from ledger.intake.index_tables.naming import Naming, unnamed
from ledger.intake.index_tables.stars import mark_provisional, strip_stars
from ledger.intake.reading.sheets import HEADER_WITHIN, TableFile
from ledger.intake.report import Intake
from ledger.intake.tables.layouts import LONG
from ledger.intake.tables.single import header_row, read_table
from ledger.intake.tables.table import Table


def is_long(file: TableFile) -> bool:
    """Also when the column of periods is misnamed, so that the refusal says so."""
    rows = (row for sheet in file.sheets for row in sheet.rows[:HEADER_WITHIN])
    nearly = ({"series", "value"} <= set(map(LONG.column, row)) for row in rows)
    return any(header_row(sheet, LONG) is not None for sheet in file.sheets) or any(nearly)


def read_long(file: TableFile, intake: Intake, naming: Naming) -> Table:
    starred: dict[str, set[int]] = {}
    for sheet in file.sheets:
        if (top := header_row(sheet, LONG)) is not None:
            columns = {name: index for index, cell in enumerate(sheet.rows[top]) if (name := LONG.column(cell))}
            starred[file.place(sheet)] = strip_stars(sheet, range(top + 1, len(sheet.rows)), columns)
    table = read_table(file, LONG, intake)
    mark_provisional(table, starred.get(table.place, set()))
    given = {label: naming.given([label]) for label in {row.values.get("series", "") for row in table.rows}}
    for row in table.rows if naming.pairs else ():
        if series := given[row.values.get("series", "")]:
            row.values["series"] = series
    if given and all(label and not series and ":" not in label for label, series in given.items()):
        raise unnamed(sorted(given), table.locate(table.rows[0].number, "series"))
    return table
