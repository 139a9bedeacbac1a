"""The facts that all contracts of a ledger share."""

from typing import Literal

from ledger.values import Fact, MonthOrDay, Positive, Series


class IndexValue(Fact):
    """One publication of one value; `date` is the day it was published."""

    TOPIC = "index-value"

    series: Series
    period: MonthOrDay
    value: Positive
    status: Literal["provisional", "definitive"] | None = None


SHARED_FACTS: tuple[type[Fact], ...] = (IndexValue,)
