"""The months of INDEC's tables: a year stands only by its first month, and * marks a provisional one."""

import re
from datetime import date
from typing import NamedTuple

from ledger.errors import Refused
from ledger.intake.reading import dates
from ledger.intake.reading.cells import Cell, address
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.text import fold
from ledger.months import month_of


class Heading(NamedTuple):
    month: str
    provisional: bool


def words(cell: Cell) -> str:
    return " ".join(str(cell).split())


def _bare(cell: Cell) -> str:
    """Without the marks and footnotes."""
    return fold(re.sub(r"\(.{0,4}\)", "", str(cell)))


def _year(cell: Cell) -> str | None:
    found = re.fullmatch(r"(?:ano )?((?:19|20)[0-9]{2})", _bare(cell))
    return found[1] if found else None


def _month(cell: Cell) -> int | None:
    return dates.MONTH_NUMBERS.get(_bare(cell)) if type(cell) is str and 2 < len(cell) < 20 else None


def month_across(rows: list[list[Cell]], index: int, place: str) -> dict[int, Heading]:
    """The month of each column, if this row names months under a row of years."""
    months = {column: number for column, cell in enumerate(rows[index]) if (number := _month(cell))}
    if not months:
        return {}
    for above in reversed(rows[max(index - 2, 0) : index]):
        years = {column: found for column, cell in enumerate(above) if (found := _year(cell))}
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
            where = f"{place}, cell {address(index + 1, column)}"
            raise Refused(f"{month} comes after {last}", "Each year must stand over its first month.", where)
        headings[column], last = Heading(month, "*" in str(rows[index][column])), month
    return headings


def month_down(labels: list[Cell], year: str | None) -> tuple[str | None, Heading | None]:
    """The year that carries on to the next row, and this row's month if it has one."""
    provisional = any("*" in str(cell) for cell in labels)
    for cell in (cell for cell in labels if cell != ""):
        if _year(cell):
            year = _year(cell)
        elif year and (number := _month(cell)):
            return year, Heading(f"{year}-{number:02}", provisional)
        elif isinstance(cell, date):
            return year, Heading(month_of(cell), provisional)
        elif type(cell) is str:
            try:
                month = dates.month(_bare(cell))
            except Unreadable:
                continue
            return month[:4], Heading(month, provisional)
    return year, None
