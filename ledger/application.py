"""A ledger, and all that can be done to it."""

import getpass
import os
from collections.abc import Callable, Mapping, Sequence
from datetime import date, datetime
from pathlib import Path
from typing import TYPE_CHECKING, Self

from ledger.domain.entries import CONTRACTS, Entry, Log
from ledger.domain.history import certificate_days, contract_ids, find_history, load_history
from ledger.domain.values import Fact
from ledger.store.journal import Batch, Journal, Snapshot

if TYPE_CHECKING:
    from collections.abc import Sequence

    from ledger.intake.report import ImportReport
    from ledger.intake.tables.mapping import Meaning

Location = str | os.PathLike[str]
Progress = Callable[[int, int], None]
Review = Callable[[Log, Log, Entry[Fact]], None]


def _actor(stated: str | None) -> str:
    try:
        name = stated or os.environ.get("LEDGER_ACTOR") or getpass.getuser()
    except (OSError, KeyError, ImportError):
        name = "unknown"
    return name.encode(errors="replace").decode()[:200]


class Ledger:
    """Made by `open_ledger`, for use in one thread. Readers are imported on use, to keep start-up short."""

    def __init__(self, journal: Journal, actor: str) -> None:
        self.journal, self.actor = journal, actor

    @property
    def application(self) -> Journal:
        """The `eventsourcing` application, with its `repository` and `notification_log`."""
        return self.journal

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self.journal.close()

    def contracts(self) -> list[str]:
        """The ids of the contracts."""
        log = self.known_at()
        return [contract for contract in contract_ids(log) if find_history(log, contract)]

    def known_at(self, point: int | datetime | None = None) -> Snapshot:
        return self.journal.known_at(point)

    def import_folders(
        self,
        *folders: Location,
        dry_run: bool = False,
        amend_reason: str | None = None,
        decimal: str | None = None,
        progress: Progress | None = None,
        answers: "Sequence[Meaning]" = (),
    ) -> "ImportReport":
        """Stores the folders' new rows, all or nothing. With `amend_reason`, changed rows are corrections."""
        from ledger.recording.folders import import_folders

        def decide(batch: Batch) -> "ImportReport":
            return import_folders(batch, folders, amend_reason, decimal, progress, answers)

        return self.journal.write(self.actor, decide, dry_run=dry_run)

    def import_indices(
        self,
        file: Location,
        *,
        published: date | None = None,
        series: Mapping[str, str] | None = None,
        dry_run: bool = False,
        amend_reason: str | None = None,
        decimal: str | None = None,
    ) -> "ImportReport":
        """Stores what is new or revised in a table of indices or a publisher's download."""
        from ledger.recording.index_files import importer

        decide = importer(Path(file), published, series or {}, amend_reason, decimal)
        return self.journal.write(self.actor, decide, dry_run=dry_run)

    def record(
        self,
        contract: str,
        rows: Sequence[Mapping[str, str]],
        *,
        decimal: str | None = None,
        dry_run: bool = False,
        review: Review | None = None,
        corrects: int | None = None,
        reason: str | None = None,
    ) -> tuple[Entry[Fact], bool]:
        """Stores one event, typed as rows of an events table, and says whether it is new.

        `review` sees the log before and after, and may raise to refuse the event. With `corrects` and a `reason`,
        it takes the place of the event at that position.
        """
        from ledger.intake.facts.typed_event import read_typed_event
        from ledger.intake.report import ImportReport, Intake
        from ledger.recording.contracts import ContractWriter
        from ledger.recording.voids import checked_reason

        why = None if corrects is None else checked_reason(reason)
        stated = read_typed_event(rows, decimal, stored_days=lambda: certificate_days(self.known_at(), contract))

        def decide(batch: Batch) -> tuple[Entry[Fact], bool]:
            load_history(batch, contract)
            intake = Intake()
            writer = ContractWriter(batch, contract, intake, ImportReport(), why)
            entry, is_new = writer.record(stated) if corrects is None else writer.correct(corrects, stated)
            intake.finish()
            if review:
                review(Snapshot(self.journal, batch.base), batch, entry)
            return entry, is_new

        return self.journal.write(self.actor, decide, dry_run=dry_run)

    def void(self, position: int, reason: str, *, dry_run: bool = False, review: Review | None = None) -> Entry[Fact]:
        """Cancels the event at a position by a new event, and returns the one cancelled."""
        from ledger.recording import voids

        checked = voids.checked_reason(reason)

        def decide(batch: Batch) -> Entry[Fact]:
            voided = voids.void(batch, position, checked)
            if review:
                review(Snapshot(self.journal, batch.base), batch, voided)
            return voided

        return self.journal.write(self.actor, decide, dry_run=dry_run)

    def preview(self, folder: Location, decimal: str | None = None) -> tuple[Log, "ImportReport"]:
        """A folder's contract on this ledger's indices, with nothing stored."""
        from ledger.recording.folders import import_folders

        batch = _Preview(self.journal, self.actor)
        return batch, import_folders(batch, [folder], None, decimal, None)


class _Preview(Batch):
    """It sees no stored contract, and is never stored. No answer shows an index value's hash, so none is made."""

    def stored_stream(self, name: str) -> Sequence[Entry[Fact]]:
        return [] if name.startswith(CONTRACTS) else super().stored_stream(name)

    def encode(self, entry: Entry[Fact]) -> None:
        if entry.contract:
            super().encode(entry)

    def release(self, name: str) -> None:
        """It has no stored form to read a stream back from."""


def open_ledger(location: Location | None = None, *, writable: bool = True, actor: str | None = None) -> Ledger:
    """Opens a SQLite file or a PostgreSQL address; with no location, an empty ledger in memory.

    A writable ledger that does not exist is created by its first write.
    """
    return Ledger(Journal(None if location is None else os.fspath(location), writable=writable), _actor(actor))
