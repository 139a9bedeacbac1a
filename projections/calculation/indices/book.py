"""Index publications, looked up by series, period and day. A stream is read when first needed."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from ledger.entries import Entry, Log, index_stream, series_streams, standing
from projections.calculation.arithmetic import exact, r4
from projections.calculation.indices.calendar import Calendar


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

    def record(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in ("series", "period", "value", "published", "status", "position")}


class Missing(NamedTuple):
    """The series and periods for want of which a figure cannot be worked out."""

    wanted: tuple[tuple[str, str], ...]


class IndexBook:
    def __init__(self, log: Log) -> None:
        self.log = log
        self.calendar = Calendar(log)
        # For what is worked out from these publications, and so lasts as long as they do.
        self.worked_out: dict[object, Any] = {}
        self._periods: dict[str, list[str]] = {}
        self._held: dict[tuple[str, str], list[Publication]] = {}
        self._streams: dict[str, list[str]] = {}
        self._ends: dict[tuple[str, bool], dict[str, Publication | None]] = defaultdict(dict)
        self._rates: dict[tuple[str, date, bool], Publication | None] = {}

    def read(self, series: str) -> list[Entry[Any]]:
        """Every entry of a series, which is then not read again."""
        entries: list[Entry[Any]] = []
        for name in self.log.names(series_streams(series)):
            entries += (stream := self.log.stream(name))
            self._load(name, stream)
        return entries

    @exact
    def _load(self, stream: str, entries: Sequence[Entry[Any]] | None = None) -> list[str]:
        if stream not in self._periods:
            periods = set()
            for entry in sorted(standing(entries or self.log.stream(stream)), key=lambda entry: entry.fact.date):
                fact = entry.fact
                to_four = r4(fact.value) or fact.value
                found = Publication(
                    fact.series, fact.period, fact.value, fact.date, fact.status, entry.position, to_four
                )
                self._held.setdefault((fact.series, fact.period), []).append(found)
                periods.add(fact.period)
            self._periods[stream] = sorted(periods)
        return self._periods[stream]

    def value(self, series: str, period: str, day: date, latest: bool) -> Publication | None:
        """The first or the latest publication up to a day."""
        held = self._held.get((series, period))
        if held is None:
            self._load(index_stream(series, period))
            held = self._held.setdefault((series, period), [])
        if not held or held[0].published > day:
            return None
        if latest:
            for publication in reversed(held):
                if publication.published <= day:
                    return publication
        return held[0]

    def values(self, series: list[str], period: str, day: date, latest: bool) -> list[Publication] | None:
        """`value` for many series at once; None unless all have one."""
        found = self._very(series, period, latest)
        for place, one in enumerate(found):
            if one is None or one.published > day:
                found[place] = one = one and self.value(one.series, period, day, latest)
                if one is None:
                    return None
        return found

    def lacking(self, series: list[str], period: str, day: date) -> Missing:
        firsts = zip(series, self._very(series, period, False), strict=True)
        return Missing(tuple([(one, period) for one, first in firsts if not first or first.published > day]))

    def _very(self, series: list[str], period: str, latest: bool) -> list[Any]:
        """The very first or very last publication of each series, or None."""
        ends = self._ends[period, latest]
        try:
            return list(map(ends.__getitem__, series))
        except KeyError:
            ends.update({one: self.value(one, period, date.max, latest) for one in series if one not in ends})
            return list(map(ends.__getitem__, series))

    def rate(self, series: str, on: date, day: date, latest: bool) -> Publication | None:
        """The rate in force `on` a day, as known on `day`. A value holds until the next one."""
        if on > day:
            return None
        key = (series, on, latest)
        if key not in self._rates:
            self._rates[key] = self._rate(series, on, date.max, latest)
        found = self._rates[key]
        return found if found is None or found.published <= day else self._rate(series, on, day, latest)

    def _rate(self, series: str, on: date, day: date, latest: bool) -> Publication | None:
        if series not in self._streams:
            self._streams[series] = self.log.names(series_streams(series))
        wanted = on.isoformat()
        streams = self._streams[series]
        for stream in reversed(streams[: bisect_right(streams, index_stream(series, wanted))]):
            periods = self._load(stream)
            for place in reversed(range(bisect_right(periods, wanted))):
                if found := self.value(series, periods[place], day, latest):
                    return found
        return None
