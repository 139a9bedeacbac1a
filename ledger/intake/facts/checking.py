"""A table's totals, subtotals, carried sums and running sums, against the events read from it."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from decimal import Decimal
from itertools import accumulate

from ledger.domain.values import WIDE
from ledger.intake.tables.agreement import PESO, compare
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.table import Sum, Table

# How many sums back a total may start, as a year's does over its months'.
_REACH = 40


class _Column:
    """Its amounts by row number."""

    def __init__(self, amounts: dict[int, Decimal]) -> None:
        self.rows = sorted(amounts)
        self.running = list(accumulate((amounts[row] for row in self.rows), WIDE.add, initial=Decimal(0)))

    def up_to(self, row: int) -> Decimal:
        return self.running[bisect_right(self.rows, row)]


def check_sums(table: Table, kept: Sequence[Draft], turned: set[Draft], left_out: set[int | None]) -> None:
    """`turned` are the drafts that count against the others, and `left_out` the rows of which nothing was read."""
    for name in dict.fromkeys(name for one in (*table.sums, *table.running[:1]) for name in one.figures):
        if name in ("cumulative", "repriced"):
            continue
        columns = _columns(table, name, kept, turned, left_out)
        sums = sorted((one for one in table.sums if name in one.figures), key=lambda one: one.number)
        _check_totals(table, name, sums, columns)
        if name == "amount":
            _check_running(table, _less_opposites(table, columns[0], left_out), _opening(sums, name, columns[0]))


def _columns(
    table: Table, name: str, kept: Sequence[Draft], turned: set[Draft], left_out: set[int | None]
) -> list[_Column]:
    """The whole column; then each event's part of it, since a total may leave out the advance."""
    whole = {
        row.number or 0: row.values[name] for row in table.rows if name in row.values and row.number not in left_out
    }
    parts: dict[str, dict[int, Decimal]] = defaultdict(dict)
    for draft in kept:
        if draft.column("amount") == name and "amount" in draft.values:
            amount, number = draft.values["amount"], draft.row.number or 0
            whole[number] = parts[draft.values["event"].event][number] = -abs(amount) if draft in turned else amount
    return [_Column(amounts) for amounts in (whole, *parts.values())]


def _less_opposites(table: Table, column: _Column, left_out: set[int | None]) -> _Column:
    """What a second column says went back."""
    amounts = {row: column.up_to(row) - column.up_to(row - 1) for row in column.rows}
    for row in (row for row in table.rows if "opposite" in row.values and row.number not in left_out):
        amounts[row.number or 0] = row.values.get("amount", Decimal(0)) - abs(row.values["opposite"])
    return _Column(amounts)


def _opening(sums: list[Sum], name: str, column: _Column) -> Decimal:
    """What is carried from another sheet, above every row."""
    first = sums[0] if sums else None
    is_carried = first and first.sense in ("carried", "cumulative") and not bisect_right(column.rows, first.number)
    return first.figures[name] if first and is_carried else Decimal(0)


def _check_totals(table: Table, name: str, sums: list[Sum], columns: list[_Column]) -> None:
    opening, numbers = _opening(sums, name, columns[0]), [0, *(one.number for one in sums), 10**9]
    for index, one in list(enumerate(sums))[1 if opening else 0 :]:
        starts = numbers[max(index - _REACH, 0) : index + 1][::-1]
        if one.sense != "subtotal" or index == len(sums) - 1:
            starts.insert(0, 0)
        spans = [(start, one.number) for start in (*starts, 0)]
        # A sum may also stand over its rows.
        below = [(one.number, numbers[-1]), (one.number, numbers[index + 2])]
        spans = spans + below if bisect_right(columns[0].rows, one.number) else below
        readings = [column.up_to(stop) - column.up_to(start) for column in columns for start, stop in spans]
        readings.append(opening + columns[0].up_to(one.number))
        stated = one.figures[name]
        # A column of deductions or of debits may be summed with either sign.
        read = next((sign * got for got in readings for sign in (1, -1) if _near(stated, sign * got)), None)
        compare(table, table.locate(one.number, name), one.label, stated, readings[0] if read is None else read)


def _check_running(table: Table, column: _Column, opening: Decimal) -> None:
    """Names the first row at which it differs, since all the rest then do. It may start from another sheet's."""
    stated = [one for one in table.running if one.figures and one.label == table.running[0].label]
    if not stated:
        return
    first = stated[0]
    opening = opening or max(abs(first.figures["amount"]) - abs(column.up_to(first.number)), Decimal(0))
    pairs = [(one, abs(one.figures["amount"]), opening + abs(column.up_to(one.number))) for one in stated]
    one, figure, read = next((pair for pair in pairs if not _near(pair[1], pair[2])), pairs[-1])
    compare(table, table.locate(one.number), one.label, figure, read)


def _near(stated: Decimal, read: Decimal) -> bool:
    return abs(stated - read) <= PESO
