"""Index publications, looked up by series, period and day. A stream is read when first needed."""

from bisect import bisect_right
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ledger.entries import Log, index_stream, series_streams, standing


class Publication(NamedTuple):
    series: str
    period: str
    value: Decimal
    published: date
    status: str | None
    position: int


class Missing(NamedTuple):
    """The series and periods for want of which a figure cannot be worked out."""

    wanted: tuple[tuple[str, str], ...]


class IndexBook:
    def __init__(self, log: Log) -> None:
        self.log = log
        self._periods: dict[str, list[str]] = {}
        self._held: dict[tuple[str, str], list[Publication]] = {}
        self._streams: dict[str, list[str]] = {}

    def _load(self, stream: str) -> list[str]:
        if stream not in self._periods:
            periods = set()
            for entry in sorted(standing(self.log.stream(stream)), key=lambda entry: entry.fact.date):
                fact = entry.fact
                found = Publication(fact.series, fact.period, fact.value, fact.date, fact.status, entry.position)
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

    def rate(self, series: str, on: date, day: date, latest: bool) -> Publication | None:
        """The rate in force `on` a day, as known on `day`. A value holds until the next one."""
        if on > day:
            return None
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
