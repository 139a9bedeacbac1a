"""A series' value for a month over its value for an earlier one, across any replacement of the series."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from ledger.domain.entries import Entry
from ledger.domain.events import IndexReplaced
from ledger.domain.months import add_months, is_a_day, last_day
from projections.calculation.arithmetic import r4
from projections.calculation.indices.book import IndexBook, Missing
from projections.calculation.indices.publications import Lookup, Publication


class Leaf(NamedTuple):
    """A series, as a term of the formula takes it."""

    series: str
    lag: int
    day: int | None


class Origin(Struct, frozen=True):
    """Where a ratio starts, and the value there if it is published."""

    series: str
    period: str
    reference: Publication | None
    lag: int = 0
    day: int | None = None


class Link(NamedTuple):
    """The old and the new series, both in the link month."""

    old: Publication
    new: Publication
    entry: Entry[IndexReplaced]


class Ratio(Struct, frozen=True, gc=False):
    """The current value over the reference, through any links. It is in no cycle, so the collector can pass it by."""

    value: Decimal
    reference: Publication
    current: Publication
    links: tuple[Link, ...]

    def publications(self) -> list[Publication]:
        return [self.reference, *(end for link in self.links for end in (link.old, link.new)), self.current]


class Ratios(Struct, frozen=True, cache_hash=True):
    """One way of reading the indices."""

    book: IndexBook
    replacements: tuple[Entry[IndexReplaced], ...]
    base_month: str
    lookup: Lookup
    rounds: bool
    # Stated where the formula has a series that is dated by day.
    base_day: date | None = None
    # The day of an earlier redetermination, when its month takes the place of the base.
    rebased_on: date | None = None

    def is_daily(self, series: str) -> bool:
        return self.base_day is not None and self.book.is_daily(series)

    def period_of(self, series: str, month: str, day_of_month: int | None = None) -> str:
        """Whose value prices a month. For a series dated by day that is one day, unless a day is already named."""
        if not (day_of_month or self.is_daily(series)):
            return month[:7]
        if is_a_day(month):
            return month
        last = last_day(month)
        return last.replace(day=min(day_of_month or last.day, last.day)).isoformat()

    def at_base(self, terms: Iterable[Leaf], day: date) -> list[Origin]:
        """Where each term's ratio starts, as known on a day."""
        origins = []
        for named, lag, day_of_month in terms:
            series, start = named, add_months(self.base_month, -lag)
            if self.rebased_on and (path := self._path(series, start, start, self.rebased_on)):
                # That redetermination already took its month from the series that replaced this one.
                series = path[-1].fact.new_series
            if self.base_day and not self.rebased_on and (day_of_month or self.is_daily(series)):
                start = self.base_day.isoformat()
            elif self.base_day:
                start = self.period_of(series, start, day_of_month)
            origins.append(self.origin(series, start, day, lag, day_of_month))
        return origins

    def origin(self, series: str, start: str, day: date, lag: int = 0, day_of_month: int | None = None) -> Origin:
        return Origin(series, start, self.book.value(series, start, day, self.lookup), lag, day_of_month)

    def early(self) -> "Ratios":
        return replace(self, lookup=replace(self.lookup, early=True))

    def late_values(self, ratios: Iterable[Ratio]) -> list[Publication]:
        if not self.book.has_late_values:
            return []
        return [one for ratio in ratios for one in ratio.publications() if one.is_late]

    def since(self, origins: Iterable[Origin], month: str, day: date) -> list[Ratio] | Missing:
        """A ratio for each origin, with what was published by a day."""
        in_month, rounds = self.book.values(month, day, self.lookup), self.rounds
        found, wanted = [], []
        for origin in origins:
            series, reference, period = origin.series, origin.reference, month
            links: tuple[Link, ...] = ()
            if reference is None:
                wanted.append((series, origin.period))
            if origin.lag:
                period = add_months(month, -origin.lag)
            if self.replacements:
                series, links, unlinked = self._links(series, origin.period, period[:7], day)
                wanted += unlinked
            if self.base_day:
                period = self.period_of(series, period, origin.day)
            current = in_month(series) if period == month else self.book.value(series, period, day, self.lookup)
            if current is None:
                wanted.append((series, period))
            if reference is None or current is None:
                continue
            above, below = (current.value, reference.value) if rounds else (current.to_four, reference.to_four)
            for old, new, _ in links:
                above *= old.value if rounds else old.to_four
                below *= new.value if rounds else new.to_four
            found.append(Ratio(r4(above / below) if rounds else above / below, reference, current, links))
        return Missing(tuple(dict.fromkeys(wanted))) if wanted else found

    def _links(
        self, series: str, start: str, month: str, day: date
    ) -> tuple[str, tuple[Link, ...], tuple[tuple[str, str], ...]]:
        """The series that prices a month, the links that lead to it, and the values that those lack."""
        links, wanted = [], []
        for entry in self._path(series, start, month, day):
            series = entry.fact.new_series
            ends = [(name, self.period_of(name, entry.fact.period)) for name in (entry.fact.old_series, series)]
            old, new = (self.book.value(name, period, day, self.lookup) for name, period in ends)
            if old and new:
                links.append(Link(old, new, entry))
            wanted += [end for end, found in zip(ends, (old, new), strict=True) if not found]
        return series, tuple(links), tuple(wanted)

    def _path(self, series: str, start: str, month: str, day: date) -> list[Entry[IndexReplaced]]:
        """The replacements known on a day that lead from a series to the one that prices a month."""
        known = [entry for entry in self.replacements if entry.fact.date <= day]
        path: list[Entry[IndexReplaced]] = []
        while options := [e for e in known if e.fact.old_series == series and not _undone(e, known, start)]:
            # Of two replacements of one series, the later event corrects the earlier, unless the series came back.
            entry = next((e for e in options if _returns(e, known)), options[-1])
            if entry.fact.period >= month:
                break
            path.append(entry)
            known = [e for e in known if e is not entry and e.fact.period >= entry.fact.period]
            series = entry.fact.new_series
        return path


def _returns(entry: Entry[IndexReplaced], known: list[Entry[IndexReplaced]]) -> list[Entry[IndexReplaced]]:
    """The later replacements that bring back the series which this one took away."""
    return [e for e in known if e.fact.new_series == entry.fact.old_series and e.fact.period > entry.fact.period]


def _undone(entry: Entry[IndexReplaced], known: list[Entry[IndexReplaced]], start: str) -> bool:
    return any(back.fact.period < start for back in _returns(entry, known))
