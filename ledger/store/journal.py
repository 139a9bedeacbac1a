"""The eventsourcing application: streams that are checked as they are read, and writes that are whole."""

from collections.abc import Callable, Iterator, Sequence
from datetime import UTC, datetime
from typing import Any, TypeVar, cast

from eventsourcing.application import Application
from eventsourcing.persistence import ApplicationRecorder, Notification
from eventsourcing.utils import Environment, EnvType

from ledger.entries import Entry, Source
from ledger.errors import Damaged, StoreError
from ledger.store import chain
from ledger.store.database import check_format, connect
from ledger.store.mapper import EntryMapper
from ledger.values import Fact

T = TypeVar("T")
_PAGE = 5_000


class Journal(Application[str]):
    def __init__(self, location: str | None, *, writable: bool) -> None:
        self.location, self.writable = location, writable
        self.database = connect(location, writable=writable)
        self._settings: dict[str, str] | None = None
        super().__init__()
        try:
            self.settings()
        except BaseException:
            self.close()
            raise

    def construct_env(self, name: str, env: EnvType | None = None) -> Environment:
        # Variables meant for another eventsourcing program must not configure this one.
        return Environment(name, {})

    def construct_mapper(self) -> EntryMapper:
        return EntryMapper()

    def construct_recorder(self) -> ApplicationRecorder:
        return self.database.recorder

    def close(self) -> None:
        self.database.close()

    def settings(self) -> dict[str, str] | None:
        if self._settings is None and (found := self.database.settings()) is not None:
            check_format(found.get("format"), self.database.name)
            self._settings = found
        return self._settings

    def forget_settings(self) -> None:
        self._settings = None

    def head(self) -> int:
        return (self.recorder.max_notification_id() or 0) if self.settings() else 0

    def stream(self, name: str) -> list[Entry[Any]]:
        entries = cast(list[Entry[Any]], list(self.events.get(name)))
        previous = None
        for version, entry in enumerate(entries, 1):
            if entry.previous != previous or entry.originator_version != version:
                cause = f"the hash chain of {name} is broken: an event before position {entry.position}"
                raise Damaged(f"{cause} was changed or removed", position=entry.position)
            previous = entry.hash
        return entries

    def opening_day(self, name: str) -> bytes:
        """The date of a stream's first event, neither checked nor decoded: good only for sorting."""
        first = self.recorder.select_events(name, limit=1)
        return bytes(first[0].state).partition(b'"data":{"date":"')[2][:10] if first else b""

    def stored(self, first: int | None, last: int) -> Iterator[Notification]:
        """In pages, so that a long read never holds up a writer."""
        while last and (page := self.recorder.select_notifications(first, _PAGE, last)):
            yield from page
            first = page[-1].id + 1

    def entries(self, first: int | None, last: int) -> Iterator[Entry[Any]]:
        return cast(Iterator[Entry[Any]], map(self.mapper.to_domain_event, self.stored(first, last)))

    def entry_from(self, position: int) -> Entry[Any] | None:
        """The entry at a position, or the next one where an extract has none."""
        found = self.recorder.select_notifications(position, 1) if 0 < position <= self.head() else []
        return cast(Entry[Any], self.mapper.to_domain_event(found[0])) if found else None

    def position_at(self, moment: datetime) -> int:
        """The last position recorded by a moment. Recording times never go back."""
        low, high = 0, self.head()
        while low < high:
            middle = (low + high + 1) // 2
            entry = self.entry_from(middle)
            if entry and datetime.fromisoformat(entry.recorded_at) <= moment:
                low = entry.position
            else:
                high = middle - 1
        return low

    def write(self, actor: str, decide: Callable[["Batch"], T], *, dry_run: bool = False) -> T:
        """Stores all that `decide` adds to its batch, or nothing.

        It decides without the lock, so that a refusal creates no file and holds up nobody. If another
        writer got in meanwhile, it decides again under the lock, where it cannot be overtaken twice.
        """
        batch = Batch(self, actor)
        outcome = decide(batch)
        if dry_run or not batch.pending:
            return outcome
        if not self.writable:
            raise StoreError("the ledger was opened for reading", "Open it with writable=True.")
        try:
            with self.database.exclusive():
                if self.head() != batch.base:
                    batch = Batch(self, actor)
                    outcome = decide(batch)
                self.recorder.insert_events(batch.pending)
        finally:
            # A first write that fails takes the new tables with it.
            self.forget_settings()
        return outcome


class Snapshot:
    """The ledger as known at one position, whatever is written meanwhile."""

    def __init__(self, journal: Journal, position: int) -> None:
        self.journal = journal
        self.position = self.base = position

    def stream(self, name: str) -> Sequence[Entry[Any]]:
        return self.stored_stream(name)

    def stored_stream(self, name: str) -> Sequence[Entry[Any]]:
        entries = self.journal.stream(name) if self.base else []
        if entries and entries[-1].position > self.base:
            return [entry for entry in entries if entry.position <= self.base]
        return entries

    def names(self, prefix: str) -> list[str]:
        """May include streams that start after this position, and read as empty."""
        return sorted(self.journal.database.stream_names(prefix)) if self.base else []


class Batch(Snapshot):
    """The ledger as it would be with some more events."""

    def __init__(self, journal: Journal, actor: str) -> None:
        super().__init__(journal, journal.head())
        self.actor = actor
        last = journal.entry_from(self.base)
        now = datetime.now(UTC).isoformat(timespec="microseconds")
        self.recorded_at = max(now, last.recorded_at) if last else now
        self.pending: list[Notification] = []
        self._pending_by_stream: dict[str, list[Notification]] = {}
        self._open: dict[str, list[Entry[Any]]] = {}

    def stream(self, name: str) -> Sequence[Entry[Any]]:
        return self._opened(name)

    def _opened(self, name: str) -> list[Entry[Any]]:
        if name not in self._open:
            added: Any = map(self.journal.mapper.to_domain_event, self._pending_by_stream.get(name, ()))
            self._open[name] = [*self.stored_stream(name), *added]
        return self._open[name]

    def release(self, name: str) -> None:
        """Keeps only the stored form of a stream, so that a large import stays small in memory."""
        self._open.pop(name, None)

    def names(self, prefix: str) -> list[str]:
        added = (name for name in self._pending_by_stream if name.startswith(prefix))
        return sorted({*super().names(prefix), *added})

    def add(
        self,
        name: str,
        fact: Fact,
        source: Source | None = None,
        replaces: int | None = None,
        reason: str | None = None,
    ) -> Entry[Any]:
        stream = self._opened(name)
        self.position += 1
        previous = stream[-1].hash if stream else None
        entry = Entry(
            name,
            len(stream) + 1,
            self.position,
            self.recorded_at,
            self.actor,
            fact,
            previous,
            "",
            source,
            replaces,
            reason,
        )
        stored = cast(Notification, self.journal.mapper.to_stored_event(cast(Any, entry)))
        entry.hash = chain.stated_hash(stored.state)
        stream.append(entry)
        self.pending.append(stored)
        self._pending_by_stream.setdefault(name, []).append(stored)
        return entry
