"""Any table file as sheets of cells. Its content, not its name, tells the format."""

from dataclasses import dataclass
from pathlib import Path

from ledger import limits
from ledger.errors import Refused
from ledger.intake.reading.cells import Cell

HEADER_WITHIN = 100


@dataclass
class Sheet:
    name: str
    rows: list[list[Cell]]
    delimiter: str | None = None


@dataclass
class TableFile:
    path: Path
    sha256: str
    sheets: list[Sheet]

    def place(self, sheet: Sheet) -> str:
        return f"{self.path}, sheet '{sheet.name}'" if len(self.sheets) > 1 else str(self.path)


def check_extent(rows: int, columns: int, where: str) -> None:
    for count, limit, what in (
        (rows, limits.ROWS, "rows"),
        (columns, limits.COLUMNS, "columns"),
        (rows * columns, limits.CELLS, "cells"),
    ):
        if count > limit:
            remedy = "Split the table, or clear stray cells far from it."
            raise Refused(f"the table is past the limit of {limit:,} {what}", remedy, where)
