"""Monday to Friday, less Argentina's national holidays and bridge days."""

from datetime import date, timedelta
from functools import cache

from ledger.entries import Log

_DAY = timedelta(days=1)


@cache
def _holidays(year: int) -> frozenset[date]:
    import holidays

    return frozenset(holidays.country_holidays("AR", years=year))


class Calendar:
    def __init__(self, log: Log) -> None:
        self.log = log

    def working_day_from(self, day: date) -> date:
        while day.weekday() > 4 or day in _holidays(day.year):
            day += _DAY
        return day

    def working_days_after(self, day: date, count: int) -> date:
        for _ in range(count):
            day = self.working_day_from(day + _DAY)
        return day
