"""Index publications, looked up by series, period and day. A stream is read when first needed."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from datetime import date
from functools import cache, lru_cache
from sys import intern
from typing import Literal, NamedTuple, get_args

from ledger.domain.entries import Entry, Log, index_stream, series_streams, standing
from ledger.domain.formula import DAILY_SERIES
from ledger.domain.months import is_a_day
from ledger.domain.reference.series_names import Catalogue
from ledger.domain.shared_facts import IndexValue
from ledger.domain.values import Fact
from projections.calculation.arithmetic import exact, r4
from projections.calculation.indices.calendar import Calendar
from projections.calculation.indices.publications import Lookup, Publication
from projections.calculation.memo import new_memo

Need = Literal["index", "factor", "base", "items", "rate", "work-left"]
NEEDS: tuple[Need, ...] = get_args(Need)


class Missing(NamedTuple):
    """What a figure cannot be worked out without: series and periods, or something else."""

    wanted: tuple[tuple[str, str], ...]
    needs: Need = "index"


# A factor that a document should state.
UNSTATED = Missing((), "factor")
# A certificate, or another document that the figure rests on.
NOT_ON_RECORD = Missing((), "base")
NO_ITEMS = Missing((), "items")
NO_RATE = Missing((), "rate")
NO_WORK_LEFT = Missing((), "work-left")
_PERIODS_AND_DAYS_KEPT = 512


def all_missing(found: Iterable[Missing]) -> Missing:
    """Every index value that they want or, if they want none, the first of them."""
    listed = list(found)
    wanted = tuple(dict.fromkeys([pair for missing in listed for pair in missing.wanted]))
    return Missing(wanted) if wanted or not listed else listed[0]


def any_missing(found: Iterable[Missing | None]) -> Missing | None:
    listed = [missing for missing in found if missing]
    return all_missing(listed) if listed else None


class IndexBook:
    def __init__(self, log: Log) -> None:
        self.log = log
        self.calendar, self.catalogue = Calendar(log), Catalogue(log)
        # For what all contracts work out alike from these publications.
        self.memo = new_memo()
        # Among the streams read so far, which spares most ledgers every question about them.
        self.has_late_values = self.has_fetched_months = False
        self._periods: dict[str, list[str]] = {}
        # By period and then by series, since a formula asks for many series of one month.
        self._held: defaultdict[str, dict[str, list[Publication]]] = defaultdict(dict)
        # Contracts of one time ask for the same months, on the same days.
        self.values = lru_cache(_PERIODS_AND_DAYS_KEPT)(self._values)

    def read(self, series: str) -> list[Entry[Fact]]:
        """Every entry of a series, which is then not read again."""
        entries: list[Entry[Fact]] = []
        for name in self.streams(series):
            entries += (stream := self.log.stream(name))
            self.periods(name, stream)
        return entries

    def streams(self, series: str) -> list[str]:
        return self.memo(self.log.names, series_streams(series))

    def is_daily(self, series: str) -> bool:
        """Whether its values are dated by day."""
        if series in DAILY_SERIES:
            return True
        streams = self.streams(series)
        return bool(streams) and any(map(is_a_day, self.periods(streams[-1])[-1:]))

    def periods(self, stream: str, entries: Sequence[Entry[Fact]] | None = None) -> list[str]:
        if stream not in self._periods:
            self._periods[stream] = self._load(entries or self.log.stream(stream))
        return self._periods[stream]

    @exact
    def _load(self, entries: Sequence[Entry[Fact]]) -> list[str]:
        periods = set()
        for entry in sorted(standing(entries), key=lambda entry: entry.fact.date):
            if isinstance(fact := entry.fact, IndexValue):
                to_four = r4(fact.value) or fact.value
                one = Publication(
                    fact.series,
                    fact.period,
                    fact.value,
                    fact.date,
                    fact.status,
                    entry.position,
                    to_four,
                    entry.source,
                    fact.date,
                )
                held = self._held[fact.period].setdefault(intern(fact.series), [])
                if not held:
                    one.make_earliest()
                    self.has_late_values |= one.is_late
                if fact.fetched:
                    one.make_fetched(held[-1] if held else None)
                    self.has_fetched_months |= one.may_be_out_from is not None
                held.append(one)
                periods.add(fact.period)
        return sorted(periods)

    def publications(self, series: str, period: str) -> list[Publication]:
        """In the order published."""
        held = self._held[period].get(series)
        if held is None:
            self.periods(index_stream(series, period))
            held = self._held[period].setdefault(series, [])
        return held

    def value(self, series: str, period: str, day: date, lookup: Lookup) -> Publication | None:
        """The first or the latest publication up to a day."""
        held, found = self._held[period].get(series) or self.publications(series, period), None
        for publication in held:
            if publication.out_on(lookup) > day:
                break
            if not lookup.latest:
                return publication
            found = publication
        return held[0] if held and not found and lookup.early else found

    def _values(self, period: str, day: date, lookup: Lookup) -> Callable[[str], Publication | None]:
        """Each series' `value`, found once for all the formulas that ask."""
        return cache(lambda series: self.value(series, period, day, lookup))

    def last_change(self, series: Iterable[str], period: str, lookup: Lookup) -> date:
        """The day from which `value` gives the same for all these series."""
        return max(map(self.memo(self._last_changes, period, lookup), series), default=date.min)

    def _last_changes(self, period: str, lookup: Lookup) -> Callable[[str], date]:
        @cache
        def of_series(series: str) -> date:
            held = self.publications(series, period)
            return held[-1 if lookup.latest else 0].out_on(lookup) if held else date.min

        return of_series

    def rate(self, series: str, on: date, day: date, lookup: Lookup) -> Publication | None:
        """The rate in force `on` a day, as known on `day`. A value holds until the next one."""
        if on > day:
            return None
        wanted = on.isoformat()
        if found := self.value(series, wanted, day, lookup):
            return found
        streams = self.streams(series)
        for stream in reversed(streams[: bisect_right(streams, index_stream(series, wanted))]):
            periods = self.periods(stream)
            for place in reversed(range(bisect_right(periods, wanted))):
                if found := self.value(series, periods[place], day, lookup):
                    return found
        return None
