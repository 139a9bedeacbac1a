"""Days and months as people type them. Days come first."""

import re
from datetime import date, timedelta
from functools import lru_cache

from ledger.domain import limits
from ledger.domain.months import last_day, month_of
from ledger.errors import excerpt
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.text import fold
from ledger.wording import tr

_NAMES = (
    "enero january",
    "febrero february",
    "marzo march",
    "abril april",
    "mayo may",
    "junio june",
    "julio july",
    "agosto august",
    "septiembre setiembre september",
    "octubre october",
    "noviembre november",
    "diciembre december",
)
MONTH_NUMBERS = {
    name[:length]: number for number, names in enumerate(_NAMES, 1) for name in names.split() for length in (3, 4, 10)
}
_TIME = re.compile(
    r"[T ,]+[0-9]{1,2}:[0-9]{2}(:[0-9]{2}(\.[0-9]+)?)? ?([ap]\.? ?m\.?|hs?\.?|Z|[+-][0-9:]{4,5})?$", re.I
)
_FILLERS = frozenset(
    {"de", "del", "of", "o", "st", "nd", "rd", "th", "lunes", "martes", "miercoles", "jueves", "viernes"}
    | {"sabado", "domingo", "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"}
)
_SPAN = r"(?i)(?:del? |from )?([0-9/.-]{6,10}) (?:al?|to|-|–) ([0-9/.-]{6,10})"
_EXCEL_EPOCH = date(1899, 12, 30)


def _year(digits: str) -> int:
    if len(digits) not in (2, 4):
        raise ValueError(digits)
    year = int(digits)
    return year if len(digits) == 4 else year + (2000 if year < 70 else 1900)


def _month(word: str) -> int:
    return MONTH_NUMBERS.get(word) or int(word)


def _calendar(text: str) -> date | str:
    words = [w for w in re.findall(r"[0-9]+|[^\W\d]+", fold(_TIME.sub("", text))) if w not in _FILLERS]
    match words:
        case [serial] if len(serial) == 5:
            return _EXCEL_EPOCH + timedelta(days=int(serial))
        case [packed] if len(packed) in (6, 8):
            words = [part for part in (packed[:4], packed[4:6], packed[6:]) if part]
    if not words:
        raise ValueError(text)
    if len(words[0]) == 4 and words[0].isdigit():
        words.reverse()
    elif len(words) == 3 and words[0] in MONTH_NUMBERS:
        words = [words[1], words[0], words[2]]
    match words:
        case [day, month, year]:
            return date(_year(year), _month(month), int(day))
        case [month, year] if len(year) == 4 or month in MONTH_NUMBERS or int(year) > 12:
            return month_of(date(_year(year), _month(month), 1))
    raise ValueError(text)


@lru_cache(maxsize=65_536)
def day_or_month(cell: str | date) -> date | str:
    try:
        found = cell if isinstance(cell, date) else _calendar(cell[:100])
    except (ValueError, OverflowError):
        remedy = tr("Write a day as 7/4/2025 (days come first) or 2025-04-07, and a month as 03/2025 or 2025-03.")
        raise Unreadable(tr("{value} is not a date", value=excerpt(cell)), remedy) from None
    if not limits.FIRST_YEAR <= int(str(found)[:4]) <= limits.LAST_YEAR:
        raise Unreadable(
            tr(
                "{value} is outside {first}–{last}", value=excerpt(cell), first=limits.FIRST_YEAR, last=limits.LAST_YEAR
            ),
            tr("Correct the year."),
        )
    return found


def day(cell: str | date) -> date:
    found = day_or_month(cell)
    if isinstance(found, str):
        raise Unreadable(
            tr("{value} is not a whole date", value=excerpt(cell)), tr("Write the day, the month and the year.")
        )
    return found


def stands_for_month(found: date) -> bool:
    return found.day == 1 or found == last_day(month_of(found))


def month(cell: str | date) -> str:
    if isinstance(cell, str) and len(cell) > 12 and (span := re.fullmatch(_SPAN, cell)):
        first, last = (month_of(day(end)) for end in span.groups())
        if first != last:
            raise Unreadable(tr("{value} spans two months", value=excerpt(cell)), tr("Name the month of its prices."))
        return first
    found = day_or_month(cell)
    if isinstance(found, str):
        return found
    # Excel can take "mar-25" for 25 March of the current year, so only a month's ends stand for it.
    if not stands_for_month(found):
        raise Unreadable(
            tr("{value} is a day, and a month is needed", value=excerpt(cell)), tr("Write it as 03/2025 or 2025-03.")
        )
    return month_of(found)
