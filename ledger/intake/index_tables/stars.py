"""The stars with which a table marks its provisional values."""

import re
from collections.abc import Mapping

from ledger.intake.reading.cells import Cell
from ledger.intake.reading.sheets import Sheet
from ledger.intake.tables.table import Table

_STAR = re.compile(r"^\(?\*+\)? ?| ?\(?\*+\)?$")


def without_star(cell: Cell) -> tuple[Cell, bool]:
    if type(cell) is str and "*" in cell:
        bare = _STAR.sub("", cell)
        return bare, bare != cell
    return cell, False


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
