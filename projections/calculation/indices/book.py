"""Index publications, looked up by series, period and day. A stream is read when first needed."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ledger.entries import Entry, Log, Source, index_stream, series_streams, standing
from ledger.months import add_months, first_day
from ledger.reference.series_names import Catalogue
from ledger.shared_facts import IndexValue
from ledger.values import Fact
from projections.calculation.arithmetic import exact, r4
from projections.calculation.indices.calendar import Calendar
from projections.calculation.memo import Memo


@dataclass(slots=True, eq=False)
class Publication:
    series: str
    period: str
    value: Decimal
    published: date
    status: str | None
    position: int
    # As `factor-only` rounding takes it.
    to_four: Decimal
    # Read from a later edition than its own.
    reprinted: bool
    source: Source | None

    def record(self) -> dict[str, object]:
        return {name: getattr(self, name) for name in ("series", "period", "value", "published", "status", "position")}


class Missing(NamedTuple):
    """The series and periods for want of which a figure cannot be worked out."""

    wanted: tuple[tuple[str, str], ...]


# A figure that lacks no index, but a factor that a document should state.
UNSTATED = Missing(())
# After this day of the next month, INDEC may already have published a month.
_OUT_BY = 15


def is_overdue(month: str, day: date) -> bool:
    return day > first_day(add_months(month, 1)).replace(day=_OUT_BY)


def all_missing(found: Iterable[Missing]) -> Missing:
    return Missing(tuple(dict.fromkeys([wanted for missing in found for wanted in missing.wanted])))


class IndexBook:
    def __init__(self, log: Log) -> None:
        self.log = log
        self.calendar, self.catalogue = Calendar(log), Catalogue(log)
        # For what all contracts work out alike from these publications.
        self.memo = Memo()
        self._periods: dict[str, list[str]] = {}
        self._held: dict[tuple[str, str], list[Publication]] = {}

    def read(self, series: str) -> list[Entry[Fact]]:
        """Every entry of a series, which is then not read again."""
        entries: list[Entry[Fact]] = []
        for name in self.streams(series):
            entries += (stream := self.log.stream(name))
            self.periods(name, stream)
        return entries

    def streams(self, series: str) -> list[str]:
        return self.memo(self.log.names, series_streams(series))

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
                    fact.reprinted,
                    entry.source,
                )
                self._held.setdefault((fact.series, fact.period), []).append(one)
                periods.add(fact.period)
        return sorted(periods)

    def publications(self, series: str, period: str) -> list[Publication]:
        """In the order published."""
        held = self._held.get((series, period))
        if held is None:
            self.periods(index_stream(series, period))
            held = self._held.setdefault((series, period), [])
        return held

    def value(self, series: str, period: str, day: date, latest: bool) -> Publication | None:
        """The first or the latest publication up to a day."""
        found = None
        for publication in self._held.get((series, period)) or self.publications(series, period):
            if publication.published > day:
                break
            if not latest:
                return publication
            found = publication
        return found

    def last_change(self, series: Iterable[str], period: str, latest: bool) -> date:
        """The day from which `value` gives the same for all these series."""
        held = [self.publications(one, period) for one in series]
        return max([one[-1 if latest else 0].published for one in held if one], default=date.min)

    def rate(self, series: str, on: date, day: date, latest: bool) -> Publication | None:
        """The rate in force `on` a day, as known on `day`. A value holds until the next one."""
        if on > day:
            return None
        wanted, streams = on.isoformat(), self.streams(series)
        if found := self.value(series, wanted, day, latest):
            return found
        for stream in reversed(streams[: bisect_right(streams, index_stream(series, wanted))]):
            periods = self.periods(stream)
            for place in reversed(range(bisect_right(periods, wanted))):
                if found := self.value(series, periods[place], day, latest):
                    return found
        return None
