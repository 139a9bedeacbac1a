"""Which rows are rubros, by the codes that number them."""

import re
from collections.abc import Iterable
from datetime import date

from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell, Fault
from ledger.intake.reading.dates import MONTH_NUMBERS

CODE = re.compile(r"(?:[0-9]{1,4}|[A-Z]|[IVX]{1,4})(?:[.,-]?[0-9]{1,4}|[.-][a-zA-Z]){0,5}\.?")
_AS_DATE = re.compile(r"[0-9]{1,2}/[0-9]{1,2}/[0-9]{2,4}|[0-9]{4}-[0-9]{2}-[0-9]{2}.*")
_MONTH_NAMED = re.compile(r"([0-9]{1,2})[-/ ]([a-zA-Z]{3,4})\.?")


def levels(code: str) -> tuple[str, ...]:
    """1.02 and 1.2 are one place, and 1.00 is rubro 1."""
    parts = [part.lstrip("0") for part in re.findall(r"[0-9]+|[^\W\d]+", code.lower())]
    while parts and not parts[-1]:
        parts.pop()
    return tuple(parts)


def rubros_among(codes: Iterable[str]) -> set[tuple[str, ...]]:
    return {one[:depth] for one in map(levels, codes) for depth in range(1, len(one))}


def is_under(code: str, rubro: str) -> bool:
    own, above = levels(code), levels(rubro)
    return 0 < len(above) < len(own) and own[: len(above)] == above


def turned_into_date(cell: Cell) -> tuple[int, int] | None:
    """The day and the month that a spreadsheet made of a code such as 1.2."""
    if isinstance(cell, date):
        return cell.day, cell.month
    if isinstance(cell, str) and _AS_DATE.fullmatch(cell):
        first, month, last = map(int, re.findall("[0-9]+", cell)[:3])
        return last if first > 31 else first, month
    named = _MONTH_NAMED.fullmatch(cell) if isinstance(cell, str) else None
    return (int(named[1]), MONTH_NUMBERS[named[2].lower()]) if named and named[2].lower() in MONTH_NUMBERS else None


def code_in(cell: Cell, above: str) -> str:
    """The code `above` tells whether the spreadsheet took the rubro for the day or for the month."""
    if found := turned_into_date(cell):
        day, month = map(str, found)
        follows = levels(above) == (day, str(found[1] - 1))
        swapped = not follows and (levels(above)[:1] == (month,) or (month == _next_rubro(above) and day == "1"))
        return f"{month}.{day}" if swapped else f"{day}.{month}"
    return "" if isinstance(cell, Fault) else cells.code(cell[:100] if isinstance(cell, str) else cell)


def _next_rubro(code: str) -> str | None:
    above = levels(code)
    return str(int(above[0]) + 1) if len(above) > 1 and above[0].isdecimal() else None
