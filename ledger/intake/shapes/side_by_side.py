"""Two tables that share a sheet's rows, parted by an empty column."""

from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal

from msgspec.structs import replace

from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import Unreadable, typed
from ledger.intake.reading.sheets import Sheet
from ledger.intake.tables.headers import holds_only_words, is_words

_HEADER_WITHIN = 20


def halves(sheet: Sheet) -> Iterator[tuple[Sheet, Sheet]]:
    """The sheet on each side of a column that is empty under a row of headers. Cells keep their addresses."""
    for top, row in enumerate(sheet.rows[:_HEADER_WITHIN]):
        headers = [column for column, cell in enumerate(row) if cell != ""]
        if len(headers) < 4 or not holds_only_words(row):
            continue
        for gap in (column + 1 for column in headers[1:-2] if column + 1 not in headers):
            if all(sheet.cell(index, gap) == "" for index in range(top, len(sheet.rows))):
                left = [one[:gap] for one in sheet.rows]
                right = [[*[""] * gap, *one[gap:]] for one in sheet.rows]
                yield replace(sheet, rows=left), replace(sheet, rows=right)
        return


def go_row_for_row(left: Sheet, right: Sheet) -> bool:
    """Whether each amount on the right is near the one on its left, as a certificate's payment is."""
    pairs = ((_largest(own), _largest(other)) for own, other in zip(left.rows, right.rows, strict=True))
    return all(own / 2 < other < own * 2 for own, other in pairs if other)


def _largest(row: list[Cell]) -> Decimal:
    numbers = [Decimal(0)]
    for cell in row:
        if isinstance(cell, Decimal) and cell.is_finite():
            numbers.append(abs(cell))
        elif type(cell) is str and cell and not is_words(cell):
            with suppress(Unreadable):
                number = typed(cell)
                numbers.append(abs(number.value("," if number.lone_mark == "." else ".")))
    return max(numbers)
