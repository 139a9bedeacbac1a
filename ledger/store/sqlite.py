"""A ledger in one SQLite file."""

import os
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from eventsourcing.persistence import ApplicationRecorder
from eventsourcing.sqlite import SQLiteApplicationRecorder, SQLiteCursor, SQLiteDatastore

from ledger.errors import Damaged, LedgerError, StoreError
from ledger.store import database
from ledger.version import FORMAT

_ABORT = f"BEGIN SELECT RAISE(ABORT, '{database.APPEND_ONLY}'); END"
_SCHEMA = (
    "CREATE TABLE ledger_meta (key TEXT PRIMARY KEY, value TEXT NOT NULL)",
    f"INSERT INTO ledger_meta VALUES ('format', '{FORMAT}')",
    f"CREATE TRIGGER no_update BEFORE UPDATE ON stored_events {_ABORT}",
    f"CREATE TRIGGER no_delete BEFORE DELETE ON stored_events {_ABORT}",
    # INSERT OR REPLACE removes a row without firing the trigger above.
    f"""CREATE TRIGGER no_replace BEFORE INSERT ON stored_events
        WHEN EXISTS (SELECT 1 FROM stored_events WHERE rowid = NEW.rowid)
          OR EXISTS (SELECT 1 FROM stored_events
                     WHERE originator_id = NEW.originator_id AND originator_version = NEW.originator_version)
        {_ABORT}""",
)


_STREAM = """SELECT originator_id, originator_version, topic, state FROM stored_events
             WHERE originator_id = ? ORDER BY originator_version"""


class _Stored(NamedTuple):
    originator_id: str
    originator_version: int
    topic: str
    state: bytes


_as_stored = partial(tuple.__new__, _Stored)


class _Recorder(SQLiteApplicationRecorder):
    def _insert_events(self, c: SQLiteCursor, stored_events: Sequence[Any], **_: Any) -> Sequence[int]:
        # A position is part of its event's hash, so it is stated and not left to the database.
        c.executemany(
            "INSERT INTO stored_events (rowid, originator_id, originator_version, topic, state) VALUES (?,?,?,?,?)",
            ((e.id, e.originator_id, e.originator_version, e.topic, e.state) for e in stored_events),
        )
        return [event.id for event in stored_events]

    def select_events(self, originator_id: Any, **bounds: Any) -> Sequence[Any]:
        if any(bounds.values()):
            return super().select_events(originator_id, **bounds)
        # A whole stream, as tuples: the library's object for each row is slow to make.
        with self.datastore.transaction(commit=False) as cursor:
            cursor.sqlite_cursor.row_factory = None
            cursor.execute(_STREAM, [originator_id])
            return list(map(_as_stored, cursor.fetchall()))


class SQLiteDatabase(SQLiteDatastore):
    """Replaces the library's pool, whose WAL mode spreads a ledger over three files and writes on reading."""

    def __init__(self, path: Path | None, *, writable: bool) -> None:
        self._connection: sqlite3.Connection | None = None
        self.path, self.writable = path, writable
        self.name = database.without_password(str(path or "memory"))
        self.originator_id_type = "text"
        self._recorder = _Recorder(self)
        self.recorder: ApplicationRecorder = self._recorder

    def _connect(self) -> sqlite3.Connection:
        if self._connection is None:
            # Even a reader asks for write access, to roll back what a killed writer left half done.
            mode = "rwc" if self.writable else "rw"
            address = f"{self.path.resolve().as_uri()}?mode={mode}" if self.path else ":memory:"
            # SQLite takes a Windows share's server as part of the path.
            address = address if address.startswith(("file:///", ":")) else address.replace("//", "////", 1)
            connection = sqlite3.connect(address, uri=True, isolation_level=None, timeout=database.lock_timeout())
            connection.row_factory = sqlite3.Row
            connection.execute("PRAGMA synchronous = EXTRA" if self.writable else "PRAGMA query_only = ON")
            self._connection = connection
        return self._connection

    @contextmanager
    def transaction(self, *, commit: bool) -> Iterator[SQLiteCursor]:
        # A read is one statement, and a write is always inside exclusive().
        try:
            yield SQLiteCursor(self._connect().cursor())
        except (sqlite3.Error, UnicodeDecodeError) as error:
            raise self._explain(error) from None

    def _query(self, statement: str, *values: str) -> list[Any]:
        with self.transaction(commit=False) as cursor:
            cursor.execute(statement, values)
            return list(cursor.fetchall())

    def settings(self) -> dict[str, str] | None:
        if self.path and self._connection is None:
            if self.path.is_dir():
                raise StoreError("this is a folder, not a ledger", "Name a file with --db.", self.name)
            if not self.path.exists():
                if self.writable:
                    return None
                remedy = "Check --db and LEDGER_DB, or create it with `ledger import`."
                raise StoreError("there is no ledger here", remedy, self.name)
        tables = {row[0] for row in self._query("SELECT name FROM sqlite_master")}
        if not tables:
            return None
        if "ledger_meta" not in tables:
            raise database.foreign(self.name)
        return {row[0]: row[1] for row in self._query("SELECT key, value FROM ledger_meta")}

    def add_setting(self, key: str, value: str) -> None:
        self._query("INSERT INTO ledger_meta VALUES (?, ?)", key, value)

    def stream_names(self, prefix: str) -> list[str]:
        statement = "SELECT DISTINCT originator_id FROM stored_events WHERE originator_id BETWEEN ? AND ?"
        return [row[0] for row in self._query(statement, prefix, prefix + "\U0010ffff")]

    @contextmanager
    def exclusive(self) -> Iterator[None]:
        with self.transaction(commit=True) as cursor:
            self._begin(cursor)
            try:
                if self.settings() is None:
                    for statement in (*self._recorder.create_table_statements, *_SCHEMA):
                        cursor.execute(statement)
                yield
                cursor.execute("COMMIT")
            finally:
                with suppress(sqlite3.Error):
                    self._connect().rollback()

    def _begin(self, cursor: SQLiteCursor) -> None:
        """Waits for as long as other writers keep finishing; gives up on one that only holds the lock."""
        while True:
            before = self._query("PRAGMA data_version")[0][0]
            try:
                return cursor.execute("BEGIN IMMEDIATE")
            except sqlite3.OperationalError as error:
                busy = error.sqlite_errorname.startswith("SQLITE_BUSY")
                if not busy or self._query("PRAGMA data_version")[0][0] == before:
                    raise

    def check_storage(self) -> None:
        verdict = self._query("PRAGMA integrity_check(1)")[0][0]
        if verdict != "ok":
            raise Damaged(f"the file is damaged ({verdict})", where=self.name)

    def close(self) -> None:
        if self._connection is not None:
            self._connection.close()
            self._connection = None

    def __del__(self) -> None:
        with suppress(sqlite3.Error):
            self.close()

    def _explain(self, error: Exception) -> LedgerError:
        code = "_".join(getattr(error, "sqlite_errorname", "").split("_")[:2])
        if code in ("SQLITE_BUSY", "SQLITE_LOCKED"):
            return database.locked(self.name)
        if code == "SQLITE_NOTADB":
            return database.foreign(self.name)
        if code in ("SQLITE_FULL", "SQLITE_IOERR"):
            cause = f"the disk is full or failing ({error})"
            return StoreError(cause, "Nothing was stored. Free some space and try again.", self.name)
        if code == "SQLITE_CANTOPEN" and self.path and not self.path.absolute().parent.is_dir():
            return StoreError("its folder does not exist", "Create the folder, or correct --db.", self.name)
        if code == "SQLITE_CANTOPEN" and self.path and self.path.exists() and not os.access(self.path, os.R_OK):
            return StoreError("you may not read this file", "Ask for permission to read it.", self.name)
        if code in ("SQLITE_READONLY", "SQLITE_CANTOPEN", "SQLITE_PERM"):
            remedy = "Get permission to write to both, or copy the ledger (and any -journal file) elsewhere."
            return StoreError("the ledger or its folder is read-only", remedy, self.name)
        return Damaged(f"the file is damaged or truncated ({error})", where=self.name)
