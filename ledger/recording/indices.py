"""Stated index values against the publications held."""

from collections import defaultdict
from collections.abc import Iterable
from datetime import date
from typing import Any, cast

from ledger.entries import Entry, cancellations, index_stream, read_series, standing
from ledger.events import Void
from ledger.intake.report import ImportReport, Intake, Stated
from ledger.recording.conflicts import conflict
from ledger.shared_facts import IndexValue
from ledger.store.journal import Batch

Publications = dict[date, Entry[IndexValue]]


def _same(held: IndexValue, stated: IndexValue) -> bool:
    return held.value == stated.value and (held.status == stated.status or None in (held.status, stated.status))


class IndexWriter:
    def __init__(self, batch: Batch, intake: Intake, report: ImportReport, reason: str | None) -> None:
        self.batch, self.intake, self.report, self.reason = batch, intake, report, reason
        self._streams: dict[str, dict[str, Publications]] = {}
        self._voided: dict[IndexValue, int] = {}
        self._downloads: dict[str, dict[date, Entry[IndexValue]]] = {}

    def _held(self, value: IndexValue) -> tuple[str, Publications]:
        name = index_stream(value.series, value.period)
        if name not in self._streams:
            stream = self.batch.stream(name)
            periods = self._streams[name] = defaultdict(dict)
            for entry in standing(stream):
                periods[entry.fact.period][entry.fact.date] = entry
            ends = cancellations(stream)
            for entry in stream:
                if entry.position in ends and type(ends[entry.position].fact) is Void:
                    self._voided[entry.fact] = ends[entry.position].position
        return name, self._streams[name][value.period]

    def add_all(self, values: Iterable[Stated], revised_on: date | None = None) -> None:
        for stated in values:
            outcome = self._add(stated, revised_on)
            if outcome:
                self.report.indices[outcome] += 1
                self.report.skipped += outcome == "unchanged"

    def _add(self, stated: Stated, revised_on: date | None) -> str | None:
        value = cast(IndexValue, stated.fact)
        name, held = self._held(value)
        if revised_on and held and revised_on > value.date and not self.reason:
            value = value.model_copy(update={"date": revised_on}) if min(held) < revised_on else value
        download = bool(stated.source and stated.source.download)
        if twin := held.get(value.date):
            return "unchanged" if _same(twin.fact, value) else self._correct(name, held, twin, stated)
        before = max((day for day in held if day < value.date), default=None)
        if download and before and _same(held[before].fact, value):
            return "unchanged"
        if self._voided and not self.reason and (void := self._voided.get(value)):
            self.intake.note(stated.where(), f"skipped, as it was voided at position {void}; --amend restores it")
            return "unchanged"
        if before and not _same(held[before].fact, value):
            self._keep_later_download(name, held, held[before].fact, value.date)
        held[value.date] = self.batch.add(name, value, stated.source)
        self.report.added += 1
        return "revised" if before else "new"

    def _correct(self, name: str, held: Publications, twin: Entry[IndexValue], stated: Stated) -> str | None:
        pending = twin.position > self.batch.base
        if pending or not self.reason:
            what = f"{twin.fact.series} for {twin.fact.period}, published on {twin.fact.date},"
            self.intake.problems.append(conflict(what, twin, stated, pending=pending))
            return None
        value = stated.fact.model_copy(update={"date": twin.fact.date})
        held[twin.fact.date] = self.batch.add(name, value, stated.source, twin.position, self.reason)
        self.report.amended += 1
        return "revised"

    def _keep_later_download(self, name: str, held: Publications, before: IndexValue, day: date) -> None:
        """A later download that repeated `before` stored nothing for it, yet it overrides the value put in between."""
        if before.series not in self._downloads:
            entries: list[Entry[Any]] = standing(read_series(self.batch, before.series))
            self._downloads[before.series] = {
                e.fact.date: e for e in entries if e.source and e.source.download and len(e.fact.period) == 7
            }
        downloads = self._downloads[before.series]
        later = min(
            (one for one in downloads if one > day and downloads[one].position <= self.batch.base), default=None
        )
        if later and not any(day < one <= later for one in held):
            source = downloads[later].source
            held[later] = self.batch.add(
                name, before.model_copy(update={"date": later}), source and source._replace(row=None)
            )
            self.report.added += 1
