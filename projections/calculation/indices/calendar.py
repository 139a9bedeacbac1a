"""Monday to Friday, less the holidays and bridge days of the ledger's calendar."""

from datetime import date, timedelta
from functools import cached_property

from ledger.domain.entries import Log
from ledger.domain.reference.days_off import DayOff, days_off, is_weekend

_DAY = timedelta(days=1)


class Calendar:
    def __init__(self, log: Log) -> None:
        self.log = log

    @cached_property
    def _days_off(self) -> dict[date, DayOff]:
        return days_off(self.log)

    def working_day_from(self, day: date) -> date:
        while is_weekend(day) or day in self._days_off:
            day += _DAY
        return day

    def working_days_after(self, day: date, count: int) -> date:
        for _ in range(count):
            day = self.working_day_from(day + _DAY)
        return day
