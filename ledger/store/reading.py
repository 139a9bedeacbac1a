"""The library's three ways to read, each with the check that the hash chain adds to it."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, cast

from eventsourcing.application import AggregateNotFoundError, LocalNotificationLog, Repository
from eventsourcing.persistence import ApplicationRecorder, EventStore, Notification

from ledger.domain.entries import Entry
from ledger.domain.history import project_contract
from ledger.domain.values import Fact
from ledger.store import chain
from ledger.store.database import can_name_a_stream

# Gives the last position, having checked that none before it is empty.
Head = Callable[[], int]


class ChainedEvents(EventStore[str]):
    """Each event of a stream must name the hash of the one before it."""

    def get(
        self,
        originator_id: str,
        *,
        gt: int | None = None,
        lte: int | None = None,
        desc: bool = False,
        limit: int | None = None,
    ) -> Iterator[Any]:
        if not can_name_a_stream(originator_id):
            return iter(())
        entries = cast(list[Entry[Fact]], list(super().get(originator_id, gt=gt, lte=lte, desc=desc, limit=limit)))
        ascending = entries[::-1] if desc else entries
        version, previous, position = gt or 0, None, 0
        if ascending and desc and limit:
            version = ascending[0].originator_version - 1
        if ascending and version:
            previous = ascending[0].previous
        for entry in ascending:
            if entry.previous != previous or entry.originator_version != version + 1 or entry.position <= position:
                raise chain.unlinked(originator_id, entry.position)
            version, previous, position = entry.originator_version, entry.hash, entry.position
        return iter(entries)


class Contracts(Repository[str]):
    """Rebuilds a contract from its stream, as known at a position: by default, the last."""

    def __init__(self, event_store: EventStore[str], head: Head) -> None:
        super().__init__(event_store)
        self.head = head

    def get(
        self,
        aggregate_id: str,
        *,
        version: int | None = None,
        projector_func: Callable[..., Any] = project_contract,
        known_at: int | None = None,
        **cache_options: bool,
    ) -> Any:
        last = self.head() if known_at is None else known_at
        if not last:
            raise AggregateNotFoundError(aggregate_id)

        def project_known(earlier: Any, entries: Any) -> Any:
            return projector_func(earlier, (entry for entry in entries if entry.position <= last))

        return super().get(aggregate_id, version=version, projector_func=project_known, **cache_options)


class WholeLog(LocalNotificationLog):
    """A follower is never led past a position that was emptied."""

    def __init__(
        self, recorder: ApplicationRecorder, section_size: int, exists: Callable[[], bool], head: Head
    ) -> None:
        super().__init__(recorder, section_size)
        self.exists, self.head = exists, head

    def select(
        self,
        start: int | None,
        limit: int,
        stop: int | None = None,
        topics: Sequence[str] = (),
        *,
        inclusive_of_start: bool = True,
    ) -> Sequence[Notification]:
        if not self.exists():
            return []
        page = super().select(start, limit, stop, topics, inclusive_of_start=inclusive_of_start)
        first = 1 if start is None else max(start + (not inclusive_of_start), 1)
        # Topics and extracts skip positions too, so only the count can tell.
        if not page or (page[0].id, page[-1].id) != (first, first + len(page) - 1):
            self.head()
        return page
