"""The facts that all contracts of a ledger share, and the streams that hold those other than index values."""

from typing import ClassVar, Literal

from pydantic import AwareDatetime

from ledger.domain.values import Fact, Frozen, Month, MonthOrDay, Positive, Series, Words
from ledger.wording import Text

CALENDAR_STREAM = "calendar"
DESCRIPTIONS = "series/"
# An edition of the annex prints its newest month and this many before it.
REPRINTED_MONTHS = 12


def description_stream(series: str) -> str:
    return DESCRIPTIONS + series


class Fetched(Frozen):
    """The request that brought a value. Its entry's source holds the hash of the reply."""

    address: Words
    at: AwareDatetime


class IndexValue(Fact):
    """One publication of one value; `date` is the day it was published."""

    TOPIC = "index-value"
    NAME = Text("index")
    SCHEMA = 4
    ADDED: ClassVar = {"edition": 2, "fetched": 4}

    series: Series
    period: MonthOrDay
    value: Positive
    status: Literal["provisional", "definitive"] | None = None
    # For a value of INDEC Informa's annex, the newest month of the edition that printed it.
    edition: Month | None = None
    # With it, a month's `date` is only the day by which it was out.
    fetched: Fetched | None = None

    @property
    def reprinted(self) -> bool:
        """An earlier edition published this month first."""
        return self.edition not in (None, self.period)


class SeriesDescribed(Fact):
    """What a file calls a series. No figure depends on it."""

    TOPIC = "series-described"
    NAME = Text("name of the series")

    series: Series
    description: Words


class CalendarChange(Fact):
    """`date` is the day that changes; the entry holds the reason."""


class HolidayAdded(CalendarChange):
    TOPIC = "holiday-added"
    NAME = Text("holiday added")


class HolidayRemoved(CalendarChange):
    TOPIC = "holiday-removed"
    NAME = Text("holiday removed")


SHARED_FACTS: tuple[type[Fact], ...] = (IndexValue, SeriesDescribed, HolidayAdded, HolidayRemoved)
