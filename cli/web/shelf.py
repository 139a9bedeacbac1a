"""The ledger that the pages read, found afresh for each request, as a command would find it."""

import os
from collections.abc import Hashable, Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from threading import Lock
from typing import Literal

import scenarios
from ledger import Ledger, open_ledger
from ledger.errors import StoreError
from ledger.store.addresses import is_server, without_password
from ledger.store.journal import Snapshot
from ledger.wording import Text
from projections.calculation.indices.book import IndexBook

Kind = Literal["stored", "examples", "absent"]
# What to say when there is no ledger of the user's own.
NO_LEDGER = {
    "examples": Text("There is no ledger here yet, so these are the bundled examples."),
    "absent": Text("There is no ledger at {ledger}. The first import will create it."),
}
# A book remembers what was worked out from it, and so is not kept for ever.
_USES_OF_A_BOOK = 500


class Desk:
    """An open ledger, lent to one request at a time."""

    def __init__(self, ledger: Ledger, kind: Kind, file: Hashable) -> None:
        self.ledger, self.kind, self.file = ledger, kind, file
        self._book: tuple[Hashable, IndexBook] | None = None
        self._uses = 0
        self.revision: Hashable = None

    def stamp(self, log: Snapshot) -> Hashable:
        """Equal for two logs only if they hold the same events."""
        last = self.ledger.journal.entry_from(log.position) if self.kind == "stored" else None
        return self.kind, self.file, self.revision, log.position, last and last.hash

    def book(self, known_at: int | datetime | None) -> IndexBook:
        """The index values, which are most of what a replay reads, are read once for each position."""
        log = self.ledger.known_at(known_at)
        stamp, self._uses = self.stamp(log), self._uses + 1
        if self._book is None or self._book[0] != stamp or self._uses > _USES_OF_A_BOOK:
            self._book, self._uses = (stamp, IndexBook(log)), 0
        return self._book[1]


class Shelf:
    def __init__(self, location: str, *, named: bool, actor: str | None) -> None:
        self.location, self.named, self.actor = location, named, actor
        self.name = without_password(location)
        self._idle: list[Desk] = []
        self._lock = Lock()
        self._doubts = 0

    def _file(self) -> Hashable:
        """Changes when the file is written to or replaced. None if there is none."""
        try:
            found = os.stat(self.location)  # noqa: PTH116 - it may be a server's address
        except (OSError, ValueError):
            return self.name if is_server(self.location) else None
        return found.st_dev, found.st_ino, found.st_size, found.st_mtime_ns

    def _open(self, file: Hashable) -> Desk:
        if file is None and not self.named:
            examples = open_ledger(actor="example")
            examples.import_folders(*map(scenarios.example_folder, scenarios.example_ids()))
            return Desk(examples, "examples", None)
        try:
            return Desk(open_ledger(self.location, writable=False), "stored", file)
        except StoreError:
            with self.writer() as unborn:
                if unborn.journal.settings() is not None:
                    raise
            return Desk(open_ledger(), "absent", None)

    def _revised(self, desk: Desk) -> Desk:
        """A desk whose server does not answer is closed."""
        try:
            desk.revision = self._doubts, desk.ledger.journal.database.revision()
        except BaseException:
            desk.ledger.close()
            raise
        return desk

    def _ready(self, idle: Desk | None, file: Hashable) -> Desk:
        if idle:
            # Its connection may have been lost while it lay idle, or during its last request.
            with suppress(StoreError):
                return self._revised(idle)
        return self._revised(self._open(file))

    def doubt(self) -> None:
        """Nothing that was worked out so far is used again."""
        self._doubts += 1

    @contextmanager
    def desk(self) -> Iterator[Desk]:
        file = self._file()
        with self._lock:
            stale = [one for one in self._idle if one.file != file]
            self._idle = [one for one in self._idle if one.file == file]
            idle = self._idle.pop() if self._idle else None
        for one in stale:
            one.ledger.close()
        desk = self._ready(idle, file)
        try:
            yield desk
        finally:
            if desk.kind == "absent":
                desk.ledger.close()
            else:
                desk.ledger.journal.database.rest()
                with self._lock:
                    self._idle.append(desk)

    def writer(self) -> Ledger:
        """The user's own ledger, never the examples. Its first write creates it."""
        return open_ledger(self.location, actor=self.actor)

    def close(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().ledger.close()
