"""The months of a grid: named whole, or with the year only by its first month. A star marks a provisional one."""

import re
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ledger.domain.months import month_of
from ledger.errors import Refused
from ledger.intake.places import address
from ledger.intake.reading import dates
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.text import fold
from ledger.intake.tables.table import Row, Table
from ledger.wording import tr

_NUMBER = re.compile(r"[-+(]?[0-9][0-9.,]* ?[%)]? ?(\(?\*+\)?)?")
_MONTH_IN_DIGITS = re.compile(r"((19|20)[0-9]{2}(0[1-9]|1[0-2])|([0-9]{1,2}\.){1,2}(19|20)[0-9]{2}) ?\**")


class Heading(NamedTuple):
    # A spreadsheet's date may be a month's or a rate's, which only its whole series tells.
    period: str | date
    provisional: bool

    @property
    def month(self) -> str:
        return month_of(self.period) if isinstance(self.period, date) else self.period


def words(cell: Cell) -> str:
    return " ".join(str(cell).split())


def _bare(cell: Cell) -> str:
    """Without its footnotes."""
    return re.sub(r"\(.{0,4}\)|\*", "", str(cell)).strip()


def year_in(cell: Cell) -> str | None:
    found = re.fullmatch(r"(?:ano )?((?:19|20)[0-9]{2})", fold(_bare(cell)))
    return found[1] if found else None


def month_name(cell: Cell) -> int | None:
    return dates.MONTH_NUMBERS.get(fold(_bare(cell))) if type(cell) is str and 2 < len(cell) < 20 else None


def is_number(cell: Cell) -> bool:
    return isinstance(cell, Decimal) or (type(cell) is str and _NUMBER.fullmatch(cell) is not None)


def period_in(cell: Cell) -> Heading | None:
    """A whole month or day. What could be an index value is neither."""
    if isinstance(cell, date):
        return Heading(cell, provisional=False)
    text = str(cell)
    if not 4 < len(text) < 40 or (is_number(cell) and not _MONTH_IN_DIGITS.fullmatch(text)):
        return None
    try:
        return Heading(dates.day_or_month(_bare(text)), "*" in text)
    except Unreadable:
        return None


def serial_month(cell: Cell) -> Heading | None:
    """A month that lost its date format, and shows as the spreadsheet's number of its first or last day."""
    day = dates.day(str(cell)) if re.fullmatch("[3-5][0-9]{4}", str(cell)) else None
    return Heading(day, provisional=False) if day and dates.stands_for_month(day) else None


def is_year_row(rows: list[list[Cell]], index: int, values: list[Cell]) -> bool:
    """The years over a second table's months stand where the first one's values did."""
    years = all(year_in(cell) for cell in values if cell != "")
    return years and any(month_name(cell) for row in rows[index + 1 : index + 3] for cell in row)


def cell_place(table: Table, row: int, column: int) -> str:
    return table.where(Row(row + 1, {}, cell=address(row + 1, column)))


def month_across(rows: list[list[Cell]], index: int, table: Table) -> dict[int, Heading]:
    """The month of each column, if this row names months under a row of years."""
    months = {column: number for column, cell in enumerate(rows[index]) if (number := month_name(cell))}
    if not months:
        return {}
    for above in reversed(rows[max(index - 2, 0) : index]):
        years = {column: found for column, cell in enumerate(above) if (found := year_in(cell))}
        if min(months) in years:
            break
    else:
        return {}
    headings: dict[int, Heading] = {}
    year = last = ""
    for column, number in months.items():
        year = years.get(column, year)
        month = f"{year}-{number:02}"
        if month <= last:
            raise Refused(
                tr("{month} comes after {last}", month=month, last=last),
                tr("Each year must stand over its first month."),
                cell_place(table, index, column),
            )
        headings[column], last = Heading(month, "*" in str(rows[index][column])), month
    return headings


def month_down(labels: list[Cell], year: str | None) -> tuple[str | None, Heading | None]:
    """The year that carries on to the next row, and this row's month if it has one."""
    provisional = any("*" in str(cell) for cell in labels)
    year = next(filter(None, map(year_in, labels)), year)
    for cell in labels:
        if year and (number := month_name(cell)):
            return year, Heading(f"{year}-{number:02}", provisional)
        if whole := period_in(cell):
            return whole.month[:4], Heading(whole.period, provisional)
    return year, None
