"""Time as a control: where a contract's events lie along it, and which are a step away."""

from datetime import date, timedelta
from functools import cached_property
from typing import NamedTuple

from ledger.domain.entries import Entry
from ledger.domain.months import first_day, month_of, month_range
from ledger.domain.values import Fact
from projections.calculation.fold import Calculation

# Indices and deadlines still change things for a while after the last event.
_AFTERMATH = timedelta(days=90)
_LABELS = 7


class Stop(NamedTuple):
    """An event, and the first day on which a replay shows it."""

    day: date
    entry: Entry[Fact]


class Timeline:
    def __init__(self, calculation: Calculation, chosen: str) -> None:
        """`chosen` is the position of an event that has happened. Without it, the last one."""
        history, self.day = calculation.history, calculation.as_of
        self.start = history.terms.date
        self.stops = [Stop(max(entry.fact.date, self.start), entry) for entry in (history.signing, *history.events)]
        last = self.stops[-1].day
        self.length = max((max(last, min(last + _AFTERMATH, date.today())) - self.start).days, 1)
        self.same_day = [place for place, stop in enumerate(self.stops) if stop.day == self.day]
        self.latest = len(calculation.moments) - 1
        named = (place for place in range(self.latest) if str(self.stops[place].entry.position) == chosen)
        self.place = next(named, self.latest)

    @property
    def stop(self) -> Stop:
        return self.stops[self.place]

    @property
    def previous(self) -> Stop | None:
        # From a day with no events, the step back is to the day of the last one.
        place = self.place if self.place == self.latest and not self.same_day else self.place - 1
        return self.stops[place] if place >= 0 else None

    @property
    def next(self) -> Stop | None:
        return self.stops[self.place + 1] if self.place + 1 < len(self.stops) else None

    @property
    def offset(self) -> int:
        return min((self.day - self.start).days, self.length)

    def day_at(self, offset: int) -> date:
        return self.start + timedelta(days=max(0, min(offset, self.length)))

    def across(self, day: date) -> str:
        hundredths = min((day - self.start).days, self.length) * 10_000 // self.length
        return f"{hundredths // 100}.{hundredths % 100:02}%"

    @cached_property
    def days(self) -> list[date]:
        return list(dict.fromkeys(stop.day for stop in self.stops))

    def months(self) -> list[tuple[str, str]]:
        """A few, each with where it begins."""
        months = month_range(month_of(self.start), month_of(self.day_at(self.length)))[1:]
        return [(month, self.across(first_day(month))) for month in months[:: len(months) // _LABELS + 1]]
