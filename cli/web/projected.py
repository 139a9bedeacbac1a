"""The SQL tables, kept open between requests, and worked out in the background when that takes long."""

from collections.abc import Hashable, Iterator
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor, wait
from contextlib import ExitStack, contextmanager
from contextvars import copy_context
from datetime import date
from threading import Condition
from weakref import finalize

from duckdb import DuckDBPyConnection

from cli.web.shelf import Shelf
from projections.sql import cache

_KEPT = 3
PATIENCE_SECONDS = 3.0
_GLANCE_SECONDS = 0.05


class NotReady(Exception):
    def __init__(self, done: int, total: int) -> None:
        self.done, self.total = done, total


class _Tables:
    """Those of one day and position. They are closed when the last request that reads them lets go."""

    def __init__(self) -> None:
        self.opened = ExitStack()
        self.close = finalize(self, self.opened.close)
        self.connection: Future[DuckDBPyConnection] = Future()
        self.progress, self.wanted = (0, 1), True

    def advance(self, done: int, total: int) -> None:
        if not self.wanted:
            raise CancelledError
        self.progress = done, total


class Projector:
    def __init__(self, shelf: Shelf) -> None:
        self._shelf, self._lock, self._builder = shelf, Condition(), ThreadPoolExecutor(1)
        self._kept: dict[Hashable, _Tables] = {}
        self._in_use: set[DuckDBPyConnection] = set()

    def _build(self, tables: _Tables, position: int, as_of: date) -> DuckDBPyConnection:
        tables.advance(0, 1)
        with self._shelf.desk() as desk:
            log = desk.ledger.known_at(position)
            return tables.opened.enter_context(cache.projections(log, as_of, tables.advance))

    def _find(self, key: Hashable, position: int, as_of: date) -> _Tables:
        with self._lock:
            tables = self._kept.pop(key, None)
            if tables is None:
                tables = _Tables()
                tables.connection = self._builder.submit(copy_context().run, self._build, tables, position, as_of)
            self._kept[key] = tables
            if len(self._kept) > _KEPT:
                self._kept.pop(next(iter(self._kept))).wanted = False
            return tables

    @contextmanager
    def tables(self, stamp: Hashable, position: int, as_of: date) -> Iterator[DuckDBPyConnection]:
        """A connection of the caller's own, or NotReady."""
        key = stamp, as_of
        tables = self._find(key, position, as_of)
        if not wait([tables.connection], PATIENCE_SECONDS).done or not tables.wanted:
            raise NotReady(*tables.progress)
        with self._lock:
            if tables.connection.exception():
                # The next request tries again.
                self._kept.pop(key, None)
            cursor = tables.connection.result().cursor()
            self._in_use.add(cursor)
        try:
            yield cursor.execute("USE ledger")
        finally:
            with self._lock:
                self._in_use.remove(cursor)
                cursor.close()

    def close(self) -> None:
        with self._lock:
            kept = list(self._kept.values())
            for tables in kept:
                tables.wanted = False
            # An interruption is lost if it comes between two of DuckDB's steps.
            while self._in_use:
                for cursor in self._in_use:
                    cursor.interrupt()
                self._lock.wait(_GLANCE_SECONDS)
        self._builder.shutdown(cancel_futures=True)
        for tables in kept:
            tables.close()
