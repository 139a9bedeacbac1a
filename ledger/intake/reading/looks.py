"""What a cell's number format makes of its value."""

import re
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from msgspec import Struct, field

from ledger.intake.reading.cells import Cell, Fault, Shown, ShownMonth
from ledger.intake.reading.numbers import from_float, places_of
from ledger.intake.reading.sheets import Range, Sheet
from ledger.intake.reading.text import tidy

_LITERALS = re.compile(r'"[^"]*"|\[[^\]]*\]|[\\_*].')
_DAYS_TO_1904 = 1462


class Look(NamedTuple):
    percent: bool = False
    places: int | None = None
    shortened: bool = False
    month_only: bool = False
    # A per cent sign that is mere text, after a number that is not multiplied by 100.
    percent_sign: bool = False
    # The format's own words, which may name a currency.
    currency: str = ""


PLAIN = Look()


@lru_cache(maxsize=1024)
def look_of(number_format: str) -> Look:
    first = number_format[:300].partition(";")[0]
    bare = _LITERALS.sub("", first).lower()
    if "y" in bare:
        return Look(month_only="m" in bare and "d" not in bare)
    if bare == "general" or "e" in bare or not re.search("[0#]", bare):
        return PLAIN
    percent = "%" in bare
    decimals = re.search(r"\.(0*)(#?)", bare)
    places = None if decimals and decimals[2] else len(decimals[1] if decimals else "") + 2 * percent
    shortened, currency = bool(re.search(r"[0#],+(?![0#,])", bare)), currency_in(first)
    return Look(percent, places, shortened, percent_sign="%" in first and not percent, currency=currency)


def currency_in(number_format: str) -> str:
    words = re.sub(r'\[\$([^\]-]*)[^\]]*\]|\[[^\]]*\]|[_*].|["\\#0?,.-]', r"\1", number_format).strip()
    return words if words.strip("$%() ") else ""


def shown(value: object, look: Look = PLAIN, *, from_1904: bool = False) -> Cell:
    if isinstance(value, str):
        return tidy(value).replace("\0", "").strip()
    if isinstance(value, date):
        day = value.date() if isinstance(value, datetime) else value
        return ShownMonth(day.year, day.month, day.day) if look.month_only else day
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    number = from_float(value)
    if look.percent_sign and number.is_finite():
        number, look = number.scaleb(-2), Look(percent=True)
    if not (
        from_1904 or look.percent or look.shortened or look.currency or look.places not in (None, places_of(number))
    ):
        return number
    return _marked(number, look, from_1904)


def _marked(number: Decimal, look: Look, from_1904: bool) -> Shown:
    cell = Shown(number)
    cell.percent, cell.places, cell.shortened = look.percent, look.places, look.shortened
    cell.days_later, cell.currency = _DAYS_TO_1904 * from_1904, look.currency
    return cell


class Survey(Struct):
    """All that is known of a sheet but its values."""

    sheet: Sheet
    looks: dict[tuple[int, int], Look] = field(default_factory=dict)
    faults: dict[tuple[int, int], Fault] = field(default_factory=dict)
    merged: list[Range] = field(default_factory=list)
    from_1904: bool = False

    def filled(self, values: list[list[object]]) -> Sheet:
        look = self.looks.get
        self.sheet.rows = [
            [
                "" if value == "" else shown(value, look((index, column), PLAIN), from_1904=self.from_1904)
                for column, value in enumerate(row)
            ]
            for index, row in enumerate(values)
        ]
        for (index, column), fault in self.faults.items():
            self.sheet.put(index, column, fault)
        self.sheet.merge(self.merged)
        return self.sheet


def attributes(stated: dict[str, str]) -> dict[str, str]:
    """An XML element's attributes without their namespaces."""
    return {local(name): value for name, value in stated.items()}


def local(name: str) -> str:
    return name.rpartition("}")[2]
