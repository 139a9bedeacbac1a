"""A ledger in one SQLite file."""

import os
import shutil
import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from datetime import date
from hashlib import sha256
from itertools import starmap
from pathlib import Path
from threading import RLock
from typing import Any

from eventsourcing.persistence import ApplicationRecorder, Notification, StoredEvent
from eventsourcing.sqlite import SQLiteApplicationRecorder, SQLiteCursor, SQLiteDatastore

from ledger.errors import Damaged, LedgerError, StoreError
from ledger.store import chain, database
from ledger.store.addresses import without_password
from ledger.store.subscription import Polling
from ledger.version import FORMAT
from ledger.wording import tr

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
# The library's table, but for its hidden rowid, whose gaps `.dump` and VACUUM would close.
_TABLE_WITH_GAPS = """CREATE TABLE stored_events (
    originator_id TEXT, originator_version INTEGER, topic TEXT, state BLOB, rowid INTEGER PRIMARY KEY,
    UNIQUE (originator_id, originator_version))"""


class _Recorder(SQLiteApplicationRecorder):
    """A position is part of its event's hash: it is stated on writing, and read back with every event."""

    def insert_events(self, stored_events: Sequence[Any], **kwargs: Any) -> Sequence[int]:
        with self.datastore.transaction(commit=True) as cursor:
            cursor.executemany(
                "INSERT INTO stored_events (rowid, originator_id, originator_version, topic, state) VALUES (?,?,?,?,?)",
                ((e.id, e.originator_id, e.originator_version, e.topic, e.state) for e in stored_events),
            )
        return [event.id for event in stored_events]

    def select_events(
        self,
        originator_id: Any,
        *,
        gt: int | None = None,
        lte: int | None = None,
        desc: bool = False,
        limit: int | None = None,
    ) -> Sequence[StoredEvent]:
        with self.datastore.transaction(commit=False) as cursor:
            cursor.sqlite_cursor.row_factory = None
            cursor.execute(*database.stream_query("stored_events", "rowid", "?", originator_id, gt, lte, desc, limit))
            return list(starmap(Notification, cursor.fetchall()))

    def subscribe(self, gt: int | None = None, topics: Sequence[str] = ()) -> Polling:
        return Polling(self, gt, topics)


class SQLiteDatabase(SQLiteDatastore):
    """One connection in place of the pool's, whose WAL mode spreads a ledger over three files and writes on reading."""

    def __init__(self, path: Path | None, *, writable: bool) -> None:
        super().__init__(str(path or ":memory:"), originator_id_type="text")
        self.name = without_password(str(path)) if path else "memory"
        # A program may change its folder before the first write.
        self.path, self.writable = path and path.absolute(), writable
        self._connection: sqlite3.Connection | None = None
        self._opened, self._in_use, self._closed = ExitStack(), RLock(), False
        self._recorder = _Recorder(self)
        self.recorder: ApplicationRecorder = self._recorder

    def _connect(self) -> sqlite3.Connection:
        if self._connection is None:
            try:
                # Even a reader asks for write access, to roll back what a killed writer left half done.
                self._connection = self._open(self.path, "mode=rwc" if self.writable else "mode=rw")
            except sqlite3.OperationalError as error:
                refused = error.sqlite_errorname.startswith(("SQLITE_CANTOPEN", "SQLITE_READONLY"))
                if self.writable or not (refused and self.path and _in_wal_mode(self.path)):
                    raise
                self._connection = self._open_unwritable_wal(self.path.resolve())
        return self._connection

    def _open(self, path: Path | None, options: str) -> sqlite3.Connection:
        address = f"{path.resolve().as_uri()}?{options}" if path else ":memory:"
        # SQLite takes a Windows share's server as part of the path.
        address = address if address.startswith(("file:///", ":")) else address.replace("//", "////", 1)
        connection = sqlite3.connect(
            address, uri=True, isolation_level=None, timeout=database.lock_timeout(), check_same_thread=False
        )
        self._opened.callback(connection.close)
        connection.row_factory = sqlite3.Row
        # On macOS a plain fsync leaves the write in the drive's cache.
        connection.execute("PRAGMA fullfsync = ON")
        connection.execute("PRAGMA synchronous = EXTRA" if self.writable else "PRAGMA query_only = ON")
        connection.execute("PRAGMA schema_version").fetchall()
        return connection

    def _open_unwritable_wal(self, path: Path) -> sqlite3.Connection:
        """Another program left it in WAL mode, which needs a file made beside it even to read."""
        from ledger.scratch import owned_folder

        log = Path(f"{path}-wal")
        if not log.exists() or not log.stat().st_size:
            return self._open(path, "immutable=1")
        folder = Path(self._opened.enter_context(owned_folder("copy")))
        shutil.copyfile(log, folder / "copy-wal")
        return self._open(shutil.copyfile(path, folder / "copy"), "mode=rw")

    @contextmanager
    def transaction(self, *, commit: bool) -> Iterator[SQLiteCursor]:
        # A read is one statement, and a write is always inside exclusive().
        with self._in_use:
            if self._closed:
                raise database.closed(self.name)
            try:
                yield SQLiteCursor(self._connect().cursor())
            except (sqlite3.Error, UnicodeDecodeError) as error:
                raise self._explain(error) from None

    def _query(self, statement: str, *values: object) -> list[Any]:
        with self.transaction(commit=False) as cursor:
            cursor.sqlite_cursor.row_factory = None
            cursor.execute(statement, values)
            return list(cursor.fetchall())

    def settings(self) -> dict[str, str] | None:
        tables = {row[0] for row in self._query("SELECT name FROM sqlite_master")} if self._exists() else set()
        if not tables:
            if self.path and not self.writable:
                raise database.absent(self.name)
            return None
        if "ledger_meta" not in tables:
            raise database.foreign(self.name)
        return {row[0]: row[1] for row in self._query("SELECT key, value FROM ledger_meta")}

    def _exists(self) -> bool:
        if self._closed or self._connection or not self.path:
            return True
        try:
            if self.path.is_dir():
                raise StoreError(tr("this is a folder, not a ledger"), tr("Name a file with --db."), self.name)
            return self.path.exists()
        except OSError as error:
            cause = tr("cannot reach the file ({reason})", reason=error.strerror)
            raise StoreError(cause, tr("Check its path, and that you may enter its folder."), self.name) from None

    def add_setting(self, key: str, value: str) -> None:
        self._query("INSERT INTO ledger_meta VALUES (?, ?)", key, value)

    def census(self, since: int | None = None) -> database.Census:
        # Apart, each has a short cut: the count reads only the pages of an index.
        rows = "stored_events" if since is None else f"stored_events WHERE rowid >= {since:d}"
        parts = (f"(SELECT {what} FROM {rows})" for what in ("count(*)", "min(rowid)", "max(rowid)"))
        return database.Census(*(value or 0 for value in self._query(f"SELECT {', '.join(parts)}")[0]))

    def rows(self, after: int, last: int, limit: int) -> list[Any]:
        return self._query(database.rows_query("stored_events", "rowid", after, last, limit))

    def stream_names(self, prefix: str) -> list[str]:
        statement = "SELECT DISTINCT originator_id FROM stored_events"
        if not prefix:
            return self._names(statement)
        return self._names(f"{statement} WHERE originator_id BETWEEN ? AND ?", prefix, prefix + "\U0010ffff")

    def streams_until(self, position: int) -> list[str]:
        return self._names("SELECT DISTINCT originator_id FROM stored_events WHERE rowid <= ?", position)

    def _names(self, statement: str, *values: object) -> list[str]:
        return database.checked_names([row[0] for row in self._query(statement, *values)])

    def dated(self, after: date, until: date) -> list[int]:
        day = f"substr(state, instr(state, ?1) + {len(chain.BEFORE_DAY)}, 10)"
        statement = f"SELECT rowid FROM stored_events WHERE {day} BETWEEN ?2 AND ?3 ORDER BY rowid"
        return [row[0] for row in self._query(statement, chain.BEFORE_DAY, *database.days_between(after, until))]

    def digest(self, first: int, last: int) -> bytes:
        row = "rowid || ' ' || originator_id || ' ' || originator_version || ' ' || topic || ' ' || state"
        statement = f"SELECT CAST(group_concat({row}) AS BLOB) FROM stored_events WHERE rowid BETWEEN ? AND ?"
        return sha256(self._query(statement, first, last)[0][0] or b"").digest()

    @contextmanager
    def exclusive(self, *, with_gaps: bool = False) -> Iterator[None]:
        with self.transaction(commit=True) as cursor:
            self._begin(cursor)
            try:
                if self.settings() is None:
                    table = [_TABLE_WITH_GAPS] if with_gaps else self._recorder.create_table_statements
                    for statement in (*table, *_SCHEMA):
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

    def revision(self) -> None:
        return None

    def check_storage(self) -> None:
        verdict = self._query("PRAGMA integrity_check(1)")[0][0]
        if verdict != "ok":
            raise Damaged(tr("the file is damaged ({reason})", reason=verdict), where=self.name)

    def rest(self) -> None:
        with self._in_use:
            if self.path:
                self._opened.close()
                self._connection = None

    def close(self) -> None:
        with self._in_use:
            self._closed = True
            self._opened.close()
        super().close()

    def _explain(self, error: Exception) -> LedgerError:
        code = "_".join(getattr(error, "sqlite_errorname", "").split("_")[:2])
        if code in ("SQLITE_BUSY", "SQLITE_LOCKED"):
            return database.locked(self.name)
        if code == "SQLITE_NOTADB":
            return database.foreign(self.name)
        if code in ("SQLITE_FULL", "SQLITE_IOERR"):
            cause = tr("the disk is full or failing ({reason})", reason=error)
            return StoreError(cause, tr("Nothing was stored. Free some space and try again."), self.name)
        if code == "SQLITE_CANTOPEN" and self.path and not self.path.parent.is_dir():
            return StoreError(tr("its folder does not exist"), tr("Create the folder, or correct --db."), self.name)
        if code == "SQLITE_CANTOPEN" and self.path and self.path.exists() and not os.access(self.path, os.R_OK):
            return StoreError(tr("you may not read this file"), tr("Ask for permission to read it."), self.name)
        if code in ("SQLITE_READONLY", "SQLITE_CANTOPEN", "SQLITE_PERM"):
            remedy = tr("Get permission to write to both, or copy the ledger (and any -journal file) elsewhere.")
            return StoreError(tr("the ledger or its folder is read-only"), remedy, self.name)
        return Damaged(tr("the file is damaged or truncated ({reason})", reason=error), where=self.name)


def _in_wal_mode(path: Path) -> bool:
    with suppress(OSError), path.open("rb") as file:
        return file.read(20)[18:] == b"\2\2"
    return False
