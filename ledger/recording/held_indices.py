"""The publications that a batch holds, read a stream at a time."""

from collections import defaultdict
from datetime import date
from decimal import Decimal
from functools import cached_property

from ledger.domain.entries import INDICES, Entry, Source, cancellations, index_stream, of_kind, standing
from ledger.domain.events import Void
from ledger.domain.shared_facts import IndexValue
from ledger.store.journal import Batch

# One period's, by the day of each.
Publications = dict[date, Entry[IndexValue]]


class HeldIndices:
    def __init__(self, batch: Batch) -> None:
        self.batch = batch
        self._streams: dict[tuple[str, str], dict[str, Publications]] = {}
        self._voids: dict[tuple[str, str, date, Decimal], int] = {}

    @cached_property
    def _years(self) -> dict[str, set[str]]:
        years = defaultdict(set)
        for name in self.batch.names(INDICES):
            _, series, year = name.split("/")
            years[series].add(year)
        return years

    def years(self, series: str) -> set[str]:
        """Those that have a stream."""
        return self._years[series]

    def of_year(self, series: str, year: str) -> dict[str, Publications]:
        if (series, year) not in self._streams:
            stream = self.batch.stream(index_stream(series, year)) if year in self.years(series) else ()
            periods = self._streams[series, year] = defaultdict(dict)
            for entry in of_kind(IndexValue, standing(stream)):
                periods[entry.fact.period][entry.fact.date] = entry
            ends = cancellations(stream)
            for entry in of_kind(IndexValue, stream) if ends else ():
                if entry.position in ends and type(ends[entry.position].fact) is Void:
                    self._voids[_key(entry.fact)] = ends[entry.position].position
        return self._streams[series, year]

    def of(self, value: IndexValue) -> Publications:
        """The publications of a value's series and period."""
        return self.of_year(value.series, value.period[:4])[value.period]

    def voided_at(self, value: IndexValue) -> int | None:
        """For a value whose publications were asked for, which is when its voids are read."""
        return self._voids.get(_key(value)) if self._voids else None

    def add(self, value: IndexValue, source: Source | None, replaces: int | None, reason: str | None) -> None:
        held = self.of(value)
        held[value.date] = self.batch.add(index_stream(value.series, value.period), value, source, replaces, reason)
        self.years(value.series).add(value.period[:4])

    def release(self, series: str) -> None:
        """Forgets a series that is done with, so that a large import stays small in memory."""
        for year in self.years(series):
            self._streams.pop((series, year), None)
            self.batch.release(index_stream(series, year))


def _key(value: IndexValue) -> tuple[str, str, date, Decimal]:
    return value.series, value.period, value.date, value.value
