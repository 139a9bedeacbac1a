"""Argentina's holidays and bridge days: as shipped, and as a ledger's own events change them."""

from collections.abc import Mapping
from datetime import date
from functools import cache
from hashlib import sha256

from msgspec import Struct

from ledger.domain.entries import Entry, Log, of_kind, standing
from ledger.domain.reference.tables import shipped_rows
from ledger.domain.shared_facts import CALENDAR_STREAM, CalendarChange, HolidayAdded

# Bridge days are decreed year by year. For later years the file has only the holidays that the law fixes.
LAST_DECREED_YEAR = 2026


class DayOff(Struct, frozen=True):
    name: str
    # The act behind one of our corrections.
    source: str | None = None
    # The event that added it.
    position: int | None = None


@cache
def shipped_days_off() -> Mapping[date, DayOff]:
    days = {date.fromisoformat(day): DayOff(name) for day, name in shipped_rows("calendar.csv")}
    for day, change, name, source in shipped_rows("calendar_corrections.csv"):
        if change == "add":
            days[date.fromisoformat(day)] = DayOff(name, source)
        else:
            del days[date.fromisoformat(day)]
    return days


@cache
def shipped_edition() -> str:
    """A name that changes whenever a shipped day does."""
    days = " ".join(map(str, sorted(shipped_days_off())))
    return f"AR-{LAST_DECREED_YEAR}-{sha256(days.encode()).hexdigest()[:8]}"


def calendar_changes(log: Log) -> list[Entry[CalendarChange]]:
    return of_kind(CalendarChange, standing(log.stream(CALENDAR_STREAM)))


def days_off(log: Log) -> dict[date, DayOff]:
    days = dict(shipped_days_off())
    for entry in calendar_changes(log):
        if isinstance(entry.fact, HolidayAdded):
            days[entry.fact.date] = DayOff(entry.reason or "", position=entry.position)
        else:
            days.pop(entry.fact.date, None)
    return days


def is_weekend(day: date) -> bool:
    return day.weekday() > 4
