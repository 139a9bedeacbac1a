"""What a spreadsheet set to English does to days and months typed the Argentine way."""

import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date
from itertools import pairwise

from ledger.domain.months import month_of
from ledger.intake.places import address
from ledger.intake.reading import dates
from ledger.intake.reading.cells import Cell, ShownMonth
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.sheets import Sheet
from ledger.intake.tables.questions import ask
from ledger.intake.tables.table import Row, Table
from ledger.wording import tr

_TYPED = re.compile(r"[0-9]{1,2}([/-])[0-9]{1,2}\1[0-9]{2,4}")
# How far a year typed as "mar-25" may lie from the year in which it was typed.
_YEARS_TYPED = range(-9, 4)
# With no day left as text, so many must fall into order before chance is ruled out.
_DAYS_IN_ORDER = 4


def check_months(table: Table, sheet: Sheet) -> None:
    """It takes "mar-25" for 25 March of the current year, which a month's format then shows as that year's March."""
    odd = {
        (index, column): cell
        for index, row in enumerate(sheet.rows)
        for column, cell in enumerate(row)
        if isinstance(cell, ShownMonth) and not dates.stands_for_month(cell)
    }
    gaps = {place: 2000 + cell.day - cell.year for place, cell in odd.items()}
    # Real days fall anywhere in the month, and run on through the years.
    near = _YEARS_TYPED if len({cell.year for cell in odd.values()}) == 1 else range(-2, 3)
    if not any(gaps.values()) or not all(gap in near for gap in gaps.values()):
        return
    doubtful = [place for place, gap in gaps.items() if gap and not _fits_its_row(odd[place], sheet.rows[place[0]])]
    if not doubtful:
        return
    index, column = doubtful[0]
    doubt = tr(
        "this month is a day, {day}: a spreadsheet set to English makes that of {month} typed with a short year",
        day=odd[index, column].isoformat(),
        month=month_of(_with_day_as_year(odd[index, column])),
    )
    where = table.where(Row(index + 1, {}, cell=address(index + 1, column)))
    if ask(table, where, table.names[0], doubt, ("year", "count")) == "year":
        for place, cell in odd.items():
            sheet.put(*place, _with_day_as_year(cell))


def _fits_its_row(cell: date, row: Iterable[Cell]) -> bool:
    """Whether the days beside it all lie nearer to it as it stands than with its day taken for the year."""
    days = [other for other in row if isinstance(other, date) and not isinstance(other, ShownMonth)]
    other_reading = _with_day_as_year(cell).toordinal()
    return bool(days) and all(
        abs(day.toordinal() - cell.toordinal()) < abs(day.toordinal() - other_reading) for day in days
    )


def _with_day_as_year(cell: date) -> ShownMonth:
    return ShownMonth(2000 + cell.day, cell.month, 1)


def check_days(table: Table, sheet: Sheet, rows: range, columns: Iterable[str]) -> None:
    """It takes 12/5 for 5 December, and leaves 20/5 as text. `columns` are the table's columns of days."""
    on_sheet = _is_half_converted([cell for index in rows for cell in sheet.rows[index]])
    for name in columns:
        column, title = table.headers[name]
        held = {index: cell for index in rows if _day_in(cell := sheet.cell(index, column))}
        converted = {index: cell for index, cell in held.items() if isinstance(cell, date)}
        changed = [index for index, cell in converted.items() if cell.day != cell.month]
        if not changed or any(cell.day > 12 for cell in converted.values()):
            continue
        stand = [day for cell in held.values() if (day := _day_in(cell))]
        swapped = [
            day for cell in held.values() if (day := _swapped(cell) if isinstance(cell, date) else _day_in(cell))
        ]
        is_mixed = on_sheet or _is_half_converted(list(held.values()))
        doubt = tr(
            "day and month seem swapped, as a spreadsheet set to English does: the cell holds {day}, and "
            "{other} may have been typed",
            day=converted[changed[0]],
            other=_swapped(converted[changed[0]]),
        )
        where = table.locate(changed[0] + 1, name)
        if _is_likelier(swapped, stand, is_mixed=is_mixed):
            if ask(table, where, title, doubt, ("swap", "count")) == "swap":
                for index in changed:
                    sheet.put(index, column, _swapped(converted[index]))
        elif is_mixed and _disorder(swapped) == _disorder(stand):
            table.intake.note(where, doubt)


def _day_in(cell: Cell) -> date | None:
    with suppress(Unreadable):
        if isinstance(cell, date) or (type(cell) is str and _TYPED.fullmatch(cell)):
            return dates.day(cell)
    return None


def _swapped(day: date) -> date:
    return date(day.year, day.day, day.month)


def _is_half_converted(cells: list[Cell]) -> bool:
    """The days that could be months became dates, and just the others stayed text."""
    days = [(cell, day) for cell in cells if not isinstance(cell, ShownMonth) and (day := _day_in(cell))]
    return any(day.day > 12 for _, day in days) and all(isinstance(cell, date) == (day.day <= 12) for cell, day in days)


def _disorder(days: list[date]) -> int:
    """How many steps go against the rest, in a list that may run either way."""
    return min(sum(one > other for one, other in pairwise(run)) for run in (days, days[::-1]))


def _is_likelier(swapped: list[date], stand: list[date], *, is_mixed: bool) -> bool:
    if is_mixed:
        return (_disorder(swapped), max(swapped) - min(swapped)) < (_disorder(stand), max(stand) - min(stand))
    return len(set(stand)) >= _DAYS_IN_ORDER and swapped == sorted(swapped) and _disorder(stand) > 0
