"""The eventsourcing application: streams that are checked as they are read, and writes that are whole."""

from bisect import bisect_left, insort
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime
from itertools import islice
from typing import Any, TypeVar, cast

from eventsourcing.application import AggregateNotFoundError, Application
from eventsourcing.persistence import ApplicationRecorder, Notification, Recording
from eventsourcing.utils import Environment, EnvType
from msgspec import Struct

from ledger.domain.entries import Entry, F, Source
from ledger.domain.history import least_schema
from ledger.domain.values import Fact
from ledger.errors import Refused, StoreError, excerpt
from ledger.store import census, chain
from ledger.store.connecting import connect
from ledger.store.database import can_name_a_stream, check_format, closed
from ledger.store.mapper import EntryMapper
from ledger.store.reading import ChainedEvents, Contracts, WholeLog
from ledger.wording import tr

T = TypeVar("T")


class _Changes(Struct, frozen=True):
    """Events that are decided and chained, for `save` to collect as it does an aggregate's."""

    id: str
    version: int
    events: Sequence[Any]

    def collect_events(self) -> Sequence[Any]:
        return self.events


class Journal(Application[str]):
    name = "Ledger"
    log_section_size = 5_000
    mapper: EntryMapper
    repository: Contracts

    def __init__(self, location: str | None, *, writable: bool) -> None:
        self.location, self.writable = location, writable
        self.database = connect(location, writable=writable)
        # Whether anything was committed since it was opened.
        self.has_written = False
        self._settings: dict[str, str] | None = None
        self._locked = False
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
        return EntryMapper(self.construct_transcoder())

    def construct_recorder(self) -> ApplicationRecorder:
        return self.database.recorder

    def construct_event_store(self) -> ChainedEvents:
        return ChainedEvents(self.mapper, self.recorder)

    def construct_repository(self) -> Contracts:
        return Contracts(self.events, self.checked_head)

    def construct_notification_log(self) -> WholeLog:
        return WholeLog(self.recorder, self.log_section_size, lambda: bool(self.settings()), self.checked_head)

    def close(self) -> None:
        super().close()
        self.database.close()

    def settings(self) -> dict[str, str] | None:
        if self.closing.is_set():
            raise closed(self.database.name)
        if self._settings is None and (found := self.database.settings()) is not None:
            check_format(found.get("format"), self.database.name)
            self._settings = found
        return self._settings

    @property
    def extract(self) -> census.Extract | None:
        return census.extract_in(self.settings() or {})

    def head(self) -> int:
        return (self.recorder.max_notification_id() or 0) if self.settings() else 0

    def checked_head(self) -> int:
        """The last position, if none before it was emptied. Every reading and writing starts here."""
        self._settings = None
        return census.checked_head(self.database, self.extract) if self.settings() else 0

    def known_at(self, point: int | datetime | None = None) -> "Snapshot":
        head = self.checked_head()
        return Snapshot(self, self.position_of(point, head))

    def position_of(self, point: int | datetime | None, head: int) -> int:
        if isinstance(point, datetime):
            return self._position_at(point.astimezone(), head)
        if point is not None and (type(point) is not int or not 0 <= point <= head):
            shown = point if type(point) is int else excerpt(point)
            cause = tr("there is no position {point}: the log ends at {head}", point=shown, head=head)
            raise Refused(cause, tr("`ledger log` shows the positions."))
        return head if point is None else point

    def _position_at(self, moment: datetime, head: int) -> int:
        """The last position recorded by a moment. Recording times never go back."""
        low, high = 0, head
        while low < high:
            middle = (low + high + 1) // 2
            entry = self.entry_from(middle)
            if entry and entry.position <= high and datetime.fromisoformat(entry.recorded_at) <= moment:
                low = entry.position
            else:
                high = middle - 1
        return low

    def stream(self, name: str) -> list[Entry[Fact]]:
        return cast(list[Entry[Fact]], list(self.events.get(name)))

    def opening_day(self, name: str) -> bytes:
        """The date of a stream's first event, neither checked nor decoded: good only for sorting."""
        first = self.recorder.select_events(name, limit=1)
        return first[0].state.partition(chain.BEFORE_DAY)[2][:10] if first and type(first[0].state) is bytes else b""

    def stored(self, first: int | None, last: int) -> Iterator[Notification]:
        """The notification log, in pages, so that a long read never holds up a writer."""
        while (first or 1) <= last and (page := self.notification_log.select(first, self.log_section_size, last)):
            yield from page
            first = page[-1].id + 1

    def entries(self, first: int | None, last: int) -> Iterator[Entry[Fact]]:
        return cast(Iterator[Entry[Fact]], map(self.mapper.to_domain_event, self.stored(first, last)))

    def entry_from(self, position: int) -> Entry[Fact] | None:
        """The entry at a position, or the next one where an extract has none."""
        known = type(position) is int and 0 < position <= self.head()
        found = self.recorder.select_notifications(position, 1) if known else []
        return cast(Entry[Fact], self.mapper.to_domain_event(found[0])) if found else None

    def write(self, actor: str, decide: Callable[["Batch"], T], *, dry_run: bool = False) -> T:
        """Stores all that `decide` adds to its batch, or nothing.

        It decides without the lock, so that a refusal creates no file and holds up nobody. If another
        writer got in meanwhile, it decides again under the lock, where it cannot be overtaken twice.
        """
        batch = Batch(self, actor)
        outcome = decide(batch)
        if dry_run or not batch.pending:
            return outcome
        with self.exclusive():
            if self.head() != batch.base:
                batch = Batch(self, actor)
                outcome = decide(batch)
            self.append(batch.pending)
        return outcome

    @contextmanager
    def exclusive(self, *, with_gaps: bool = False) -> Iterator[None]:
        """The one transaction in which events can be saved."""
        if not self.writable:
            raise StoreError(tr("the ledger was opened for reading"), tr("Open it with writable=True."))
        try:
            with self.database.exclusive(with_gaps=with_gaps):
                self._locked = True
                try:
                    yield
                finally:
                    self._locked = False
            self.has_written = True
        finally:
            # A first write that fails takes the new tables with it.
            self._settings = None

    def append(self, events: Iterable[Notification]) -> None:
        remaining = iter(events)
        while page := list(islice(remaining, self.log_section_size)):
            self.save(_Changes(self.name, page[-1].id, page))

    def save(self, *objs: Any, **kwargs: Any) -> list[Recording[str]]:
        if not self._locked:
            cause = tr("an event cannot be saved before it is checked and chained")
            raise StoreError(cause, tr("Write with the methods of Ledger, such as record."))
        return super().save(*objs, **kwargs)


class Snapshot:
    """The ledger as known at one position, whatever is written meanwhile."""

    def __init__(self, journal: Journal, position: int) -> None:
        self.journal = journal
        self.position = self.base = position

    @property
    def extract(self) -> bool:
        return self.journal.extract is not None

    def aggregate(self, name: str, projector: Callable[[None, Iterable[Entry[Fact]]], T | None]) -> T | None:
        try:
            return cast(T, self.journal.repository.get(name, projector_func=projector, known_at=self.base))
        except AggregateNotFoundError:
            return None

    def stream(self, name: str) -> Sequence[Entry[Fact]]:
        return self.stored_stream(name)

    def stored_stream(self, name: str) -> Sequence[Entry[Fact]]:
        entries = self.journal.stream(name) if self.base else []
        if entries and entries[-1].position > self.base:
            return [entry for entry in entries if entry.position <= self.base]
        return entries

    def names(self, prefix: str) -> list[str]:
        """May include streams that start after this position, and read as empty."""
        return sorted(self.journal.database.stream_names(prefix)) if self.base and can_name_a_stream(prefix) else []


class Batch(Snapshot):
    """The ledger as it would be with some more events."""

    def __init__(self, journal: Journal, actor: str) -> None:
        super().__init__(journal, journal.checked_head())
        self.actor = actor
        last = journal.entry_from(self.base)
        now = datetime.now(UTC).isoformat(timespec="microseconds")
        self.recorded_at = max(now, last.recorded_at) if last else now
        self.pending: list[Notification] = []
        self._pending_by_stream: dict[str, list[Notification]] = {}
        self._pending_names: list[str] = []
        self._open: dict[str, list[Entry[Fact]]] = {}

    def stream(self, name: str) -> Sequence[Entry[Fact]]:
        return self._opened(name)

    def aggregate(self, name: str, projector: Callable[[None, Iterable[Entry[Fact]]], T | None]) -> T | None:
        return projector(None, self._opened(name))

    def _opened(self, name: str) -> list[Entry[Fact]]:
        if name not in self._open:
            added: Any = map(self.journal.mapper.to_domain_event, self._pending_by_stream.get(name, ()))
            self._open[name] = [*self.stored_stream(name), *added]
        return self._open[name]

    def release(self, name: str) -> None:
        """Keeps only the stored form of a stream, so that a large import stays small in memory."""
        self._open.pop(name, None)

    def names(self, prefix: str) -> list[str]:
        first, last = (bisect_left(self._pending_names, bound) for bound in (prefix, prefix + "\U0010ffff"))
        added = self._pending_names[first:last]
        return sorted({*super().names(prefix), *added})

    def add(
        self,
        name: str,
        fact: F,
        source: Source | None = None,
        replaces: int | None = None,
        reason: str | None = None,
    ) -> Entry[F]:
        stream = self._opened(name)
        self.position += 1
        previous = stream[-1].hash if stream else None
        version, position, recorded_at = len(stream) + 1, self.position, self.recorded_at
        actor, schema = self.actor, least_schema(stream, fact)
        entry = Entry(name, version, position, recorded_at, actor, fact, previous, "", source, replaces, reason, schema)
        if name not in self._pending_by_stream:
            insort(self._pending_names, name)
            self._pending_by_stream[name] = []
        self.encode(entry)
        stream.append(entry)
        return entry

    def encode(self, entry: Entry[Fact]) -> None:
        """Makes it ready to be stored."""
        stored = self.journal.mapper.to_stored_event(entry)
        # The hash is of the entry's own bytes, so it is the one field that is filled in afterwards.
        object.__setattr__(entry, "hash", chain.stated_hash(stored.state))
        self.pending.append(stored)
        self._pending_by_stream[entry.originator_id].append(stored)
