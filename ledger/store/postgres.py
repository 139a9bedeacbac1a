"""A ledger that an office shares, in PostgreSQL."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

import psycopg
from eventsourcing.persistence import ApplicationRecorder
from eventsourcing.postgres import PostgresApplicationRecorder, PostgresDatastore
from psycopg.conninfo import conninfo_to_dict
from psycopg.rows import DictRow, dict_row

from ledger.errors import LedgerError, Refused, StoreError
from ledger.store import database
from ledger.version import FORMAT

_SCHEMA = (
    "CREATE TABLE ledger_meta (key text PRIMARY KEY, value text NOT NULL)",
    f"INSERT INTO ledger_meta VALUES ('format', '{FORMAT}')",
    "CREATE INDEX stored_events_prefix ON stored_events (originator_id text_pattern_ops)",
    f"""CREATE FUNCTION ledger_append_only() RETURNS trigger LANGUAGE plpgsql
        AS $$ BEGIN RAISE EXCEPTION '{database.APPEND_ONLY}'; END $$""",
    """CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON stored_events
       FOR EACH STATEMENT EXECUTE FUNCTION ledger_append_only()""",
)
# An advisory lock needs no table, so it also covers creating them, and no right beyond INSERT.
_WRITER_LOCK = int.from_bytes(b"ledger")


class _Recorder(PostgresApplicationRecorder):
    def insert_events(self, stored_events: Sequence[Any], **kwargs: Any) -> Sequence[int]:
        # A position is part of its event's hash, and the library's sequence skips after a failed write.
        columns = "notification_id, originator_id, originator_version, topic, state"
        with self.datastore.cursor() as cursor, cursor.copy(f"COPY stored_events ({columns}) FROM STDIN") as copy:
            for e in stored_events:
                copy.write_row((e.id, e.originator_id, e.originator_version, e.topic, e.state))
        return [event.id for event in stored_events]


class PostgresDatabase(PostgresDatastore):
    """Replaces the library's pool, which hides why a connection failed and takes no URL options."""

    def __init__(self, url: str, *, writable: bool) -> None:
        self.name = database.without_password(url)
        parameters = _parse(url)
        self._password = str(parameters.get("password", ""))
        super().__init__("", "", "", "", "", originator_id_type="text")
        try:
            self._connection = psycopg.connect(autocommit=True, row_factory=dict_row, **parameters)
        except psycopg.Error as error:
            remedy = "Check that the server is running, and the address, user and password."
            raise StoreError(f"cannot connect to the server: {self._reason(error)}", remedy, self.name) from None
        self._query("SELECT set_config('lock_timeout', %s, false)", f"{database.lock_timeout()}s")
        # A writer must see what was committed while it waited for the lock.
        self._query("SET default_transaction_isolation = 'read committed'")
        self._query("SET synchronous_commit = on" if writable else "SET default_transaction_read_only = on")
        self.schema = self._query("SELECT current_schema() AS name")[0]["name"] or "public"
        self._recorder = _Recorder(self)
        self.recorder: ApplicationRecorder = self._recorder

    @contextmanager
    def get_connection(self) -> Iterator[psycopg.Connection[DictRow]]:
        try:
            yield self._connection
        except psycopg.Error as error:
            raise self._explain(error) from None

    def _query(self, statement: str, *values: object) -> list[DictRow]:
        with self.cursor() as cursor:
            cursor.execute(statement, values or None)
            return cursor.fetchall() if cursor.description else []

    def settings(self) -> dict[str, str] | None:
        statement = "SELECT tablename FROM pg_tables WHERE schemaname = %s"
        tables = {row["tablename"] for row in self._query(statement, self.schema)}
        if "ledger_meta" in tables:
            return {row["key"]: row["value"] for row in self._query("SELECT key, value FROM ledger_meta")}
        if "stored_events" in tables:
            raise database.foreign(self.name)
        return None

    def add_setting(self, key: str, value: str) -> None:
        self._query("INSERT INTO ledger_meta VALUES (%s, %s)", key, value)

    def stream_names(self, prefix: str) -> list[str]:
        statement = "SELECT DISTINCT originator_id FROM stored_events WHERE originator_id LIKE %s"
        return [row["originator_id"] for row in self._query(statement, re.sub(r"[\\%_]", r"\\\g<0>", prefix) + "%")]

    @contextmanager
    def exclusive(self) -> Iterator[None]:
        with self.transaction(commit=True) as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_WRITER_LOCK])
            if self.settings() is None:
                for created in self._recorder.sql_create_statements:
                    cursor.execute(created)
                for statement in _SCHEMA:
                    cursor.execute(statement)
            yield

    def check_storage(self) -> None:
        """The server looks after its own pages and indexes."""

    def close(self) -> None:
        with suppress(AttributeError):
            self._connection.close()

    def _reason(self, error: psycopg.Error) -> str:
        reason = (str(error).strip().splitlines() or [type(error).__name__])[0]
        return reason.replace(self._password, "***") if self._password else reason

    def _explain(self, error: psycopg.Error) -> LedgerError:
        if isinstance(error, psycopg.errors.LockNotAvailable):
            return database.locked(self.name)
        if isinstance(error, psycopg.errors.InsufficientPrivilege | psycopg.errors.ReadOnlySqlTransaction):
            remedy = "Reading needs SELECT on stored_events and ledger_meta; writing needs INSERT too."
        else:
            remedy = "Try again: what was already stored is skipped, never doubled."
        return StoreError(f"the server answered: {self._reason(error)}", remedy, self.name)


def _parse(url: str) -> dict[str, Any]:
    """The driver's own complaints quote the URL, password and all, so they are never passed on."""
    unreadable = Refused(
        "the PostgreSQL address cannot be read",
        "Write postgresql://user:password@host:port/database, with %40 for @, %2F for / and %25 for % "
        "in a password; or leave the password to PGPASSWORD.",
    )
    credentials = url.partition("://")[2].rpartition("@")[0]
    if "@" in credentials or ("/" in credentials and "?" not in credentials.partition("/")[2]):
        raise unreadable
    try:
        parameters: dict[str, Any] = conninfo_to_dict(url)
    except (psycopg.Error, ValueError):
        raise unreadable from None
    if not re.fullmatch(r"[0-9,]*", str(parameters.get("port", ""))):
        raise unreadable
    return {"connect_timeout": 10, "client_encoding": "utf8"} | parameters
