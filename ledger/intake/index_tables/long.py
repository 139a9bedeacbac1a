"""A table with one value in each row."""

from collections.abc import Mapping
from dataclasses import replace

from ledger.intake.index_tables.grid import without_star
from ledger.intake.index_tables.naming import Naming, unnamed
from ledger.intake.reading import cells
from ledger.intake.reading.sheets import HEADER_WITHIN, Sheet, TableFile
from ledger.intake.report import Intake
from ledger.intake.tables.layouts import INDICES
from ledger.intake.tables.single import header_row, read_table
from ledger.intake.tables.table import Table


def _unread(cell: cells.Cell) -> None:
    """The table that `indices missing` writes says where to find each value."""


LONG = replace(
    INDICES,
    columns={
        **INDICES.columns,
        "description": (cells.text, "descripción, nombre, name"),
        "find it in": (_unread, "dónde buscarlo"),
    },
)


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


def strip_stars(sheet: Sheet, rows: range, columns: Mapping[str, int]) -> set[int]:
    """Takes the stars off months and values, and gives the numbers of their rows."""
    numbers = set()
    for column in (columns[name] for name in ("period", "value") if name in columns):
        for index in rows:
            bare, starred = without_star(sheet.cell(index, column))
            # A footnote starts with a star too.
            if starred and sum(cell != "" for cell in sheet.rows[index]) > 1:
                sheet.put(index, column, bare)
                numbers.add(index + 1)
    return numbers


def mark_provisional(table: Table, numbers: set[int]) -> None:
    for row in table.rows if numbers else ():
        if row.number in numbers:
            row.values.setdefault("status", "provisional")
