"""Stated index values against the publications held."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from typing import cast

from ledger.domain.entries import Entry, Source, of_kind, read_series, standing
from ledger.domain.months import months_between
from ledger.domain.plausibility import may_be_same_value, same_value
from ledger.domain.reference.series_names import Catalogue
from ledger.domain.shared_facts import REPRINTED_MONTHS, IndexValue, SeriesDescribed, description_stream
from ledger.intake.report import ImportReport, Intake, Stated
from ledger.recording.conflicts import conflict
from ledger.recording.held_indices import HeldIndices, Publications
from ledger.recording.index_doubts import doubts
from ledger.store.journal import Batch
from ledger.wording import tr

# With more series than this, each is let go once written. Contracts' folders share a few, and read them often.
_SERIES_KEPT = 200


def _same(held: IndexValue, stated: IndexValue) -> bool:
    """The same value to more decimals is the same publication, whatever its status."""
    if held.value != stated.value:
        return (may_be_same_value if held.fetched or stated.fetched else same_value)(held.value, stated.value)
    if stated.fetched:
        # Two sources may drop a month's star on different days, and must not undo each other.
        return (held.status, stated.status) != ("provisional", "definitive") or held.date == stated.date
    return held.status == stated.status or None in (held.status, stated.status)


def _remedy_for_doubt(value: IndexValue) -> str:
    if value.fetched:
        return tr(
            "Compare both with the publisher's own. If a stored value is the wrong one, `ledger void` it; if both "
            "are right, run `ledger indices fetch` with --amend --reason TEXT."
        )
    return tr(
        "Check that it is the index, not a variation, and its decimal mark. If the other value is the "
        "wrong one, `ledger void` it; if both are right, import with --amend --reason TEXT."
    )


class IndexWriter:
    def __init__(self, batch: Batch, intake: Intake, report: ImportReport, reason: str | None) -> None:
        self.batch, self.intake, self.report, self.reason = batch, intake, report, reason
        self.held = HeldIndices(batch)
        self._downloads: dict[str, dict[date, Entry[IndexValue]]] = {}

    def add_all(
        self, facts: Sequence[Stated], *, restates: bool = False, revised_on: date | None = None, renames: bool = False
    ) -> None:
        """A series' description is stored with its new values, or by itself if the file `renames`."""
        by_series: dict[str, list[Stated]] = defaultdict(list)
        for stated in facts:
            if type(stated.fact) is IndexValue:
                by_series[stated.fact.series].append(stated)
        judged: dict[str, set[int]] = {}
        written = set()
        for stated in facts:
            if type(value := stated.fact) is not IndexValue:
                continue
            if value.series not in judged:
                judged[value.series] = self._judge(value.series, by_series[value.series])
            position = self.batch.position
            reason = self.reason if id(stated) in judged[value.series] else None
            if outcome := self._add(stated, reason, restates=restates, revised_on=revised_on):
                self.report.indices[outcome] += 1
                self.report.skipped += self.batch.position == position
            if self.batch.position != position:
                written.add(value.series)
            if stated is by_series[value.series][-1] and len(by_series) > _SERIES_KEPT:
                self.held.release(value.series)
        catalogue = Catalogue(self.batch)
        for name, source, _ in facts:
            if type(name) is SeriesDescribed and (renames or name.series in written):
                self._describe(catalogue, name, source)

    def _describe(self, catalogue: Catalogue, name: SeriesDescribed, source: Source | None) -> None:
        if name.description != catalogue.name(name.series):
            self.batch.add(description_stream(name.series), name, source)

    def _judge(self, series: str, values: list[Stated]) -> set[int]:
        """Calls out or refuses the doubtful values, and gives the ids of those that only a reason lets in."""
        found = doubts(self.held, series, values)
        for stated, cause, grave in found:
            value = cast(IndexValue, stated.fact)
            if value.date in self.held.of(value) and not self.reason:
                continue
            if grave and not self.reason:
                self.intake.refuse(cause, _remedy_for_doubt(value), stated.where())
            else:
                self.intake.note(stated.where(), tr("{doubt}; check it", doubt=cause))
        return {id(doubt.stated) for doubt in found if doubt.grave}

    def _add(self, stated: Stated, reason: str | None, *, restates: bool, revised_on: date | None) -> str | None:
        value = cast(IndexValue, stated.fact)
        held = self.held.of(value)
        if revised_on and held and revised_on > value.date and not self.reason:
            value = value.model_copy(update={"date": revised_on}) if min(held) < revised_on else value
        if twin := held.get(value.date):
            return self._repeat(twin, stated)
        before = held[max(earlier)].fact if (earlier := [day for day in held if day < value.date]) else None
        if before and _same(before, value) and (restates or before.value != value.value):
            return "unchanged"
        if not self.reason and (void := self.held.voided_at(value)):
            said = tr("skipped, as it was voided at position {position}; --amend restores it", position=void)
            self.intake.note(stated.where(), said)
            return "unchanged"
        if before and not _same(before, value):
            self._keep_later_download(held, before, value.date)
        self.held.add(value, stated.source, None, reason)
        self.report.added += 1
        return "new" if before is None else "unchanged" if before.value == value.value else "revised"

    def _repeat(self, twin: Entry[IndexValue], stated: Stated) -> str | None:
        """A publication of a day that already has one."""
        value, pending = cast(IndexValue, stated.fact), twin.position > self.batch.base
        amends = bool(self.reason) and not pending
        if _same(twin.fact, value) and not (amends and twin.fact.value != value.value):
            return "unchanged"
        if not amends:
            what = tr(
                "{series} for {period}, published on {day},",
                series=value.series,
                period=value.period,
                day=twin.fact.date,
            )
            problem = conflict(what, twin, stated, pending=pending)
            if value.fetched and not pending:
                remedy = tr(
                    "Fetch the next day, which keeps both values. If the stored one is wrong, run "
                    "`ledger indices fetch` with --amend --reason TEXT."
                )
                problem = replace(problem, remedy=remedy)
            self.intake.problems.append(problem)
            return None
        self.held.add(value.model_copy(update={"date": twin.fact.date}), stated.source, twin.position, self.reason)
        self.report.amended += 1
        return "revised"

    def _keep_later_download(self, held: Publications, before: IndexValue, day: date) -> None:
        """A later download that repeated `before` stored nothing for it, yet it overrides the value put in between."""
        if before.series not in self._downloads:
            entries = of_kind(IndexValue, standing(read_series(self.batch, before.series)))
            self._downloads[before.series] = {
                e.fact.date: e for e in entries if e.source and e.source.download and len(e.fact.period) == 7
            }
        candidates = (
            entry
            for published, entry in sorted(self._downloads[before.series].items())
            if published > day and entry.position <= self.batch.base and _covers(entry.fact, before.period)
        )
        later = next(candidates, None)
        if later and not any(day < one <= later.fact.date for one in held):
            origin = {"date": later.fact.date, "edition": later.fact.edition, "fetched": later.fact.fetched}
            again = before.model_copy(update=origin)
            self.held.add(again, later.source and later.source._replace(row=None), None, None)
            self.report.added += 1


def _covers(download: IndexValue, period: str) -> bool:
    """An edition of the annex restates only its own months; any other download, all."""
    return download.edition is None or months_between(period, download.edition) <= REPRINTED_MONTHS
