"""A file's sheets of cells, with what a spreadsheet shows of them."""

from pathlib import Path
from typing import NamedTuple

from msgspec import Struct, field

from ledger.domain import limits
from ledger.domain.entries import Source
from ledger.errors import Refused
from ledger.intake.places import Place, Spot, legible
from ledger.intake.reading.cells import Cell
from ledger.wording import tr

HEADER_WITHIN = 100


class Range(NamedTuple):
    """Merged cells, from 0 and with both ends included."""

    top: int
    left: int
    bottom: int
    right: int


class Sheet(Struct):
    """Rows and columns count from 0."""

    name: str
    rows: list[list[Cell]]
    delimiter: str | None = None
    hidden: bool = False
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    struck: set[tuple[int, int]] = field(default_factory=set)
    # For each row: the columns whose cell repeats the one merged over it, and the spans merged across it.
    copies: dict[int, set[int]] = field(default_factory=dict)
    spans: dict[int, list[tuple[int, int]]] = field(default_factory=dict)

    def cell(self, row: int, column: int) -> Cell:
        return self.rows[row][column] if 0 <= row < len(self.rows) and column < len(self.rows[row]) else ""

    def put(self, row: int, column: int, cell: Cell) -> None:
        self.rows.extend([] for _ in range(row + 1 - len(self.rows)))
        self.rows[row].extend([""] * (column + 1 - len(self.rows[row])))
        self.rows[row][column] = cell

    def merge(self, ranges: list[Range]) -> None:
        """Fills each range downwards. Not across, or a title would read as a row of values."""
        filled = 0
        for top, left, bottom, right in ranges:
            cell = self.cell(top, left)
            for row in range(top, min(bottom + 1, len(self.rows))) if cell != "" else ():
                check_extent(1, 1, self.name, filled := filled + 1)
                if right > left:
                    self.spans.setdefault(row, []).append((left, min(right, limits.COLUMNS)))
                if row > top:
                    self.put(row, left, cell)
                    self.copies.setdefault(row, set()).add(left)
                    if (top, left) in self.struck:
                        self.struck.add((row, left))

    def spread(self, index: int) -> list[Cell]:
        """A row in which each cell of a range merged across holds the range's value."""
        row = list(self.rows[index])
        for left, right in self.spans.get(index, ()):
            row[left : right + 1] = [self.rows[index][left]] * (right + 1 - left)
        return row


class TableFile(Struct, eq=False):
    """A file of tables, as it was opened."""

    path: Path
    sha256: str
    sheets: list[Sheet]
    # A report that this product wrote.
    is_ours: bool = False

    def place(self, sheet: Sheet) -> Place:
        return Place.of(Spot(legible(self.path), sheet.name or None))

    def source(self, sheet: Sheet) -> Source:
        return Source(legible(self.path.name), self.sha256, sheet=sheet.name or None)


def check_extent(rows: int, columns: int, where: str, other_cells: int = 0) -> None:
    if rows > limits.ROWS:
        cause = tr("the table is past the limit of {limit:,} rows", limit=limits.ROWS)
    elif columns > limits.COLUMNS:
        cause = tr("the table is past the limit of {limit:,} columns", limit=limits.COLUMNS)
    elif rows * columns + other_cells > limits.CELLS:
        cause = tr("the table is past the limit of {limit:,} cells", limit=limits.CELLS)
    else:
        return
    raise Refused(cause, tr("Split the table, or clear stray cells far from it."), where)


class Extent:
    """Counts a workbook's cells, sheet by sheet, up to the farthest filled one of each; and its text."""

    def __init__(self, where: str) -> None:
        self.where = where
        self.earlier = self.rows = self.columns = self.characters = 0

    def next_sheet(self) -> None:
        self.earlier += self.rows * self.columns
        self.rows = self.columns = 0

    def hold(self, characters: int) -> None:
        """A file stores a repeated text once, but reading it takes memory for each cell."""
        self.characters += characters
        if self.characters > limits.WORKBOOK_CHARACTERS:
            cause = tr("its text is past the limit of {limit:,} characters", limit=limits.WORKBOOK_CHARACTERS)
            remedy = tr("Clear any long note that is filled down a column, or split the table.")
            raise Refused(cause, remedy, self.where)

    def reach(self, rows: int, columns: int) -> None:
        if rows > self.rows or columns > self.columns:
            self.rows, self.columns = max(rows, self.rows), max(columns, self.columns)
            check_extent(self.rows, self.columns, self.where, self.earlier)
