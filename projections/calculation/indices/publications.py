"""A publication of an index value, and the day from which a figure may use it."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal

from msgspec import Struct

from ledger.domain.entries import Source
from ledger.domain.months import add_months, is_a_day, last_day
from projections.calculation.publication_days import ASSUMED_OUT, EARLIEST_OUT, Lag, earliest_out, earliest_revised


class Lookup(Struct, frozen=True, cache_hash=True):
    """Which of a month's publications a day sees."""

    latest: bool
    stand_ins_out: Lag = ASSUMED_OUT
    # For an early document: a month that is not yet out gives its earliest value held.
    early: bool = False


class Publication(Struct, eq=False, gc=False):
    """One value of a series for a period, as it came out on one day."""

    series: str
    period: str
    value: Decimal
    published: date
    status: str | None
    position: int
    # As `factor-only` rounding takes it.
    to_four: Decimal
    source: Source | None
    counts_from: date
    # The earliest value held of a month, and too late to be its first publication, for which it stands in.
    is_late: bool = False
    # A fetched value that is not late came out on some day from this one to the day it was fetched.
    may_be_out_from: date | None = None

    def make_earliest(self) -> None:
        """A download holds years of values, and none of the days on which they first came out."""
        if is_a_day(self.period):
            self.counts_from = min(self.published, date.fromisoformat(self.period))
        elif self.published > last_day(add_months(self.period, 1)):
            self.is_late, self.counts_from = True, ASSUMED_OUT.after(self.period)

    def make_fetched(self, revises: "Publication | None") -> None:
        """A fetch shows that a month was out, and not since when."""
        if self.is_late or is_a_day(self.period):
            return
        if revises:
            self.may_be_out_from = max(earliest_revised(self.published), revises.published)
        else:
            self.may_be_out_from = earliest_out(self.period, self.published)

    def out_on(self, lookup: Lookup) -> date:
        if self.is_late:
            return min(lookup.stand_ins_out.after(self.period), self.published)
        if self.may_be_out_from and lookup.stand_ins_out == EARLIEST_OUT:
            return self.may_be_out_from
        return self.counts_from

    def was_surely_not_out(self, day: date) -> bool:
        return not self.is_late and day < (self.may_be_out_from or self.counts_from)


def stand_ins(used: Iterable[Publication], day: date, lookup: Lookup) -> list[Publication]:
    """Of the values used on a day, those that take the place of a publication which the ledger lacks."""
    return [one for one in used if one.is_late and (day < one.published or not lookup.latest)]
