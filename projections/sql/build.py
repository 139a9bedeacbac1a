"""The SQL projection: it follows the notification log, and works out again only what new events and days touch."""

from datetime import date
from pathlib import Path
from typing import Any

from eventsourcing.persistence import Tracking
from eventsourcing.projection import Projection

from ledger.domain.entries import CONTRACTS, INDICES, Entry
from ledger.domain.history import contract_ids
from ledger.domain.shared_facts import DESCRIPTIONS
from ledger.domain.values import Fact
from ledger.store.journal import Snapshot
from projections.sql.folders import duckdb_folder
from projections.sql.rows import Share
from projections.sql.tables import FOR_CACHE, Tables, editing
from projections.sql.workers import Progress, writing_rows


class Figures(Projection[Tables]):
    """An event only marks what it outdates: a contract's figures follow from its whole history, not from its last."""

    def __init__(self, view: Tables) -> None:
        super().__init__(view)
        self.contracts: set[str] = set()
        # For each series that changed, the first month that did.
        self.series: dict[str, str] = {}
        self.calendar = False
        self.tracking = Tracking(view.log.journal.name, view.max_tracking_id(view.log.journal.name) or 0)

    def process_event(self, domain_event: Entry[Fact], tracking: Tracking) -> None:
        self._mark(domain_event)
        self.tracking = tracking

    def _mark(self, entry: Entry[Fact]) -> None:
        if entry.contract:
            self.contracts.add(entry.contract)
        elif series := _series_of(entry.originator_id):
            year = entry.originator_id.rpartition("/")[2] if entry.originator_id.startswith(INDICES) else ""
            self._mark_series(series, getattr(entry.fact, "period", year)[:7])
        else:
            self.calendar = True

    def _mark_series(self, series: str, month: str) -> None:
        self.series[series] = min(month, self.series.get(series, month))

    def follow(self) -> Share:
        """Reads the log from where the tables stand, and says what must be worked out again."""
        tables, log = self.view, self.view.log
        journal, since = log.journal, tables.day()
        followed = self.tracking.notification_id
        for entry in journal.entries(followed + 1, log.position):
            self.process_event(entry, Tracking(journal.name, entry.position))
        if since != tables.as_of:
            self.contracts.update(tables.outdated())
            for series, month in tables.begun():
                self._mark_series(series, month)
            # To the tables, an event whose day has now come is as good as new.
            for position in journal.database.dated(since, tables.as_of):
                if position <= followed and (come := journal.entry_from(position)):
                    self._mark(come)
        self.contracts.update(tables.users_of(self.series), tables.left_out())
        return Share(contract_ids(log) if self.calendar else sorted(self.contracts), sorted(self.series), self.calendar)


def _series_of(stream: str) -> str | None:
    return stream.split("/")[1] if stream.startswith((INDICES, DESCRIPTIONS)) else None


def _streams(log: Snapshot) -> list[str]:
    """Less those that start later, or a series would be listed before it was known."""
    names = log.names("")
    return names if log.position == log.journal.head() else sorted(log.journal.database.streams_until(log.position))


def _everything(log: Snapshot) -> Share:
    contracts, series = [], set()
    for name in _streams(log):
        if name.startswith(CONTRACTS):
            contracts.append(name.removeprefix(CONTRACTS))
        elif name.count("/") == (2 if name.startswith(INDICES) else 1) and (one := _series_of(name)):
            series.add(one)
        else:
            # No table may need it, but an event that was moved there is missing from one that does.
            log.stream(name)
    return Share(contracts, sorted(series), True)


def build(
    log: Snapshot, as_of: date, path: Path, progress: Progress | None = None, layout: dict[str, Any] = FOR_CACHE
) -> None:
    """From nothing, every stream is new: they are read as streams, and the log is followed from their end."""
    with (
        duckdb_folder() as scratch,
        writing_rows(log, as_of, _everything(log), Path(scratch), progress) as written,
        editing(path, layout) as connection,
    ):
        tables = Tables(connection, log, as_of)
        tables.create()
        tables.load(*written)
        tables.insert_tracking(Tracking(log.journal.name, log.position))


def refresh(log: Snapshot, as_of: date, path: Path, progress: Progress | None = None) -> list[str]:
    """Brings a file forward, to a later position or day, and returns the contracts that it worked out again."""
    with duckdb_folder() as scratch, editing(path, FOR_CACHE) as connection:
        tables = Tables(connection, log, as_of)
        projection = Figures(tables)
        work = projection.follow()
        with writing_rows(log, as_of, work, Path(scratch), progress) as written:
            tables.remove(work.contracts, work.series, calendar=work.calendar)
            tables.load(*written)
        tables.insert_tracking(projection.tracking)
    return list(work.contracts)
