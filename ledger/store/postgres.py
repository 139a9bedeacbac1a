"""A ledger that an office shares, in PostgreSQL. Nothing here outlasts a transaction, so a pooler may come between."""

import re
from collections.abc import Hashable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from threading import RLock
from typing import Any

import psycopg
from eventsourcing.persistence import ApplicationRecorder, Notification, StoredEvent
from eventsourcing.postgres import PostgresApplicationRecorder, PostgresDatastore
from psycopg.conninfo import conninfo_to_dict, make_conninfo
from psycopg.rows import DictRow, args_row, dict_row, tuple_row
from psycopg.sql import Identifier

from ledger.errors import Damaged, LedgerError, Refused, StoreError, Unconfirmed
from ledger.store import chain, database
from ledger.store.addresses import is_url, without_password
from ledger.store.subscription import Polling
from ledger.version import FORMAT
from ledger.wording import tr

_SCHEMA = (
    "CREATE TABLE {schema}.ledger_meta (key text PRIMARY KEY, value text NOT NULL)",
    f"INSERT INTO {{schema}}.ledger_meta VALUES ('format', '{FORMAT}')",
    "CREATE INDEX stored_events_prefix ON {schema}.stored_events (originator_id text_pattern_ops)",
    # Dropping the tables leaves the function.
    f"""CREATE OR REPLACE FUNCTION {{schema}}.ledger_append_only() RETURNS trigger LANGUAGE plpgsql
        AS $$ BEGIN RAISE EXCEPTION '{database.APPEND_ONLY}'; END $$""",
    """CREATE TRIGGER append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON {schema}.stored_events
       FOR EACH STATEMENT EXECUTE FUNCTION {schema}.ledger_append_only()""",
)
# Every role can read the catalogue, even of schemas that it cannot use.
_TABLES = """SELECT nspname AS schema, relname AS name, pg_table_is_visible(c.oid) AS visible,
                    has_schema_privilege(n.oid, 'USAGE') AS usable
             FROM pg_catalog.pg_class c JOIN pg_catalog.pg_namespace n ON n.oid = relnamespace
             WHERE relname IN ('ledger_meta', 'stored_events') ORDER BY 2, 1"""
_PATH = "SELECT current_schema() AS first, setting, source FROM pg_catalog.pg_settings WHERE name = 'search_path'"
# An advisory lock needs no table, so it also covers creating them, and no right beyond INSERT.
_WRITER_LOCK = int.from_bytes(b"ledger")


def _quoted(name: str) -> str:
    return Identifier(name).as_string()


class _Recorder(PostgresApplicationRecorder):
    """A position is part of its event's hash: it is stated on writing, and read back with every event.

    The library's sequence would skip after a failed write.
    """

    def __init__(self, datastore: PostgresDatastore) -> None:
        super().__init__(datastore)
        self.table = f"{_quoted(datastore.schema)}.stored_events"

    def insert_events(self, stored_events: Sequence[Any], **kwargs: Any) -> Sequence[int]:
        columns = "notification_id, originator_id, originator_version, topic, state"
        # Binary, because how text escapes bytes depends on the server's settings.
        statement = f"COPY {self.table} ({columns}) FROM STDIN (FORMAT binary)"
        with self.datastore.cursor() as cursor, cursor.copy(statement) as copy:
            copy.set_types(["bigint", "text", "bigint", "text", "bytea"])
            for e in stored_events:
                copy.write_row((e.id, e.originator_id, e.originator_version, e.topic, e.state))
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
        query = database.stream_query(self.table, "notification_id", "%s", originator_id, gt, lte, desc, limit)
        with self.datastore.get_connection() as connection:
            return connection.cursor(binary=True, row_factory=args_row(Notification)).execute(*query).fetchall()

    def subscribe(self, gt: int | None = None, topics: Sequence[str] = ()) -> Polling:
        return Polling(self, gt, topics)


class PostgresDatabase(PostgresDatastore):
    """One connection in place of the pool's, which hides why it failed to connect and takes no URL options."""

    def __init__(self, address: str, *, writable: bool) -> None:
        super().__init__("", "", "", "", "", originator_id_type="text")
        parameters = _parse(address)
        shown = {key: value for key, value in parameters.items() if "password" not in key}
        self.name = without_password(address) if is_url(address) else make_conninfo(**shown)
        self.writable, self._password = writable, str(parameters.get("password", ""))
        self._in_use, self._closed = RLock(), False
        self._revision: tuple[str, Hashable] = "", None
        # A firewall forgets a silent connection, and tells neither end.
        parameters = {"connect_timeout": 10, "keepalives_idle": 60} | parameters | {"client_encoding": "utf8"}
        try:
            self._connection = psycopg.connect(
                autocommit=True, row_factory=dict_row, prepare_threshold=None, **parameters
            )
        except (psycopg.Error, UnicodeError) as error:
            cause = tr("cannot connect to the server: {reason}", reason=self._reason(error))
            remedy = tr("Check that the server is running, and the address, user and password.")
            raise StoreError(cause, remedy, self.name) from None
        # A writer must see what was committed while it waited for the lock.
        self._connection.isolation_level = psycopg.IsolationLevel.READ_COMMITTED
        self.schema = self._resolved(self._query(_TABLES)) or self._query(_PATH)[0]["first"] or "public"
        if "%" in self.schema:
            raise StoreError(tr("a ledger's schema cannot have % in its name"), tr("Use another schema."), self.name)
        self._recorder = _Recorder(self)
        self.recorder: ApplicationRecorder = self._recorder
        self._events, self._meta = self._recorder.table, f"{_quoted(self.schema)}.ledger_meta"

    def register_type_adapters(self) -> None:
        """Events go in by COPY, so the library's composite type is neither made nor looked for."""

    @contextmanager
    def get_connection(self) -> Iterator[psycopg.Connection[DictRow]]:
        with self._in_use:
            if self._closed:
                raise database.closed(self.name)
            try:
                yield self._connection
            except psycopg.Error as error:
                raise self._explain(error) from None

    def _query(self, statement: str, *values: object) -> list[DictRow]:
        with self.cursor() as cursor:
            cursor.execute(statement, values or None)
            return cursor.fetchall() if cursor.description else []

    @contextmanager
    def _impatient(self) -> Iterator[None]:
        """A transaction that waits only so long for a lock."""
        with self.transaction(commit=True):
            self._query(f"SET LOCAL lock_timeout = '{database.lock_timeout()}s'")
            yield

    @staticmethod
    def _resolved(tables: list[DictRow]) -> str | None:
        """The schema in which the server finds the tables by their bare names."""
        return next((table["schema"] for table in tables if table["visible"]), None)

    def settings(self) -> dict[str, str] | None:
        tables = self._query(_TABLES)
        schema = self._resolved(tables)
        if schema is None:
            self._require_room([table for table in tables if table["name"] == "ledger_meta"])
            return None
        if schema != self.schema:
            raise StoreError(tr("another program has just created this ledger"), tr("Try again."), self.name)
        held = {table["name"] for table in tables if table["schema"] == schema}
        if "ledger_meta" not in held:
            raise database.foreign(self.name)
        if "stored_events" not in held:
            remedy = tr("Drop ledger_meta too, and restore an export.")
            raise Damaged(tr("the table stored_events is gone"), remedy, self.name)
        with self._impatient():
            return {row["key"]: row["value"] for row in self._query(f"SELECT key, value FROM {self._meta}")}

    def _require_room(self, unseen: list[DictRow]) -> None:
        """No ledger is in sight. Only a writer goes on, and beside another ledger only if its address asks for that."""
        path = self._query(_PATH)[0]
        barred = [one["schema"] for one in unseen if not one["usable"]]
        named = {name.strip().strip('"') for name in path["setting"].split(",")}
        if unseen and not (self.writable and path["source"] == "client" and named.isdisjoint(barred)):
            cause = tr(
                "there is no ledger where this role looks, but there is one in schema {schemas}",
                schemas=", ".join(one["schema"] for one in unseen),
            )
            remedy = tr(
                "The role needs USAGE on that schema, and the schema in its search_path. To keep a second ledger, "
                "name its schema in the address: ?options=-csearch_path%3DNAME."
            )
            raise StoreError(cause, remedy, self.name)
        if not self.writable:
            raise database.absent(self.name)
        if path["first"] is None:
            cause = tr("this role can use no schema of its search_path ({path})", path=path["setting"])
            raise StoreError(cause, tr("Create the schema, and grant USAGE and CREATE on it."), self.name)

    def add_setting(self, key: str, value: str) -> None:
        self._query(f"INSERT INTO {self._meta} VALUES (%s, %s)", key, value)

    def census(self, since: int | None = None) -> database.Census:
        counted = "count(notification_id) AS events, min(notification_id) AS first, max(notification_id) AS last"
        where = "" if since is None else f" WHERE notification_id >= {since:d}"
        with self._impatient():
            found = self._query(f"SELECT {counted} FROM {self._events}{where}")[0]
        return database.Census(*(value or 0 for value in found.values()))

    def rows(self, after: int, last: int, limit: int) -> list[Any]:
        query = database.rows_query(self._events, "notification_id", after, last, limit)
        with self.get_connection() as connection:
            return connection.cursor(binary=True, row_factory=tuple_row).execute(query).fetchall()

    def stream_names(self, prefix: str) -> list[str]:
        return self._names("originator_id LIKE %s", re.sub(r"[\\%_]", r"\\\g<0>", prefix) + "%")

    def streams_until(self, position: int) -> list[str]:
        return self._names("notification_id <= %s", position)

    def _names(self, test: str, value: object) -> list[str]:
        rows = self._query(f"SELECT DISTINCT originator_id FROM {self._events} WHERE {test}", value)
        return database.checked_names([row["originator_id"] for row in rows])

    def dated(self, after: date, until: date) -> list[int]:
        day = f"substr(state, position(%s IN state) + {len(chain.BEFORE_DAY)}, 10)"
        statement = f"SELECT notification_id FROM {self._events} WHERE {day} BETWEEN %s AND %s ORDER BY 1"
        rows = self._query(statement, chain.BEFORE_DAY, *database.days_between(after, until))
        return [row["notification_id"] for row in rows]

    def digest(self, first: int, last: int) -> bytes:
        row = "convert_to(concat_ws(' ', notification_id, originator_id, originator_version, topic), 'UTF8') || state"
        statement = f"""SELECT sha256(string_agg({row}, ',' ORDER BY notification_id)) AS digest
                        FROM {self._events} WHERE notification_id BETWEEN %s AND %s"""
        return bytes(self._query(statement, first, last)[0]["digest"] or b"")

    def revision(self) -> Hashable:
        """Each row bears the transaction that last wrote it. They are read again only if one has ended since."""
        transactions = self._query("SELECT txid_current_snapshot()::text AS seen")[0]["seen"]
        if transactions != self._revision[0]:
            writers = f"SELECT xmin FROM {self._events} UNION ALL SELECT xmin FROM {self._meta}"
            with self._impatient():
                found = self._query(f"SELECT count(*), sum(w.xmin::text::bigint) FROM ({writers}) w")[0]
            self._revision = transactions, tuple(found.values())
        return self._revision[1]

    @contextmanager
    def exclusive(self, *, with_gaps: bool = False) -> Iterator[None]:
        committing = False
        try:
            with self._impatient():
                self._query("SET LOCAL synchronous_commit = on")
                self._query("SELECT pg_advisory_xact_lock(%s)", _WRITER_LOCK)
                if self.settings() is None:
                    self._create()
                yield
                committing = True
        except StoreError:
            if not (committing and self._connection.broken):
                raise
            cause = tr("the server was lost before it confirmed the write, which may or may not be stored")
            raise Unconfirmed(
                cause, tr("Try again: what was already stored is skipped, never doubled."), self.name
            ) from None

    def _create(self) -> None:
        theirs = [statement.as_string() for statement in self._recorder.sql_create_statements]
        ours = [statement.format(schema=_quoted(self.schema)) for statement in _SCHEMA]
        for statement in [one for one in theirs if one.startswith(("CREATE TABLE", "CREATE UNIQUE INDEX"))] + ours:
            self._query(statement)

    def check_storage(self) -> None:
        """The server looks after its own pages and indexes."""

    def rest(self) -> None:
        """A connection holds no file."""

    def close(self) -> None:
        self._closed = True
        if hasattr(self, "_connection"):
            self._connection.close()
        super().close()

    def _reason(self, error: Exception) -> str:
        reason = (str(error).strip().splitlines() or [type(error).__name__])[0]
        return reason.replace(self._password, "***") if self._password else reason

    def _explain(self, error: psycopg.Error) -> LedgerError:
        if isinstance(error, psycopg.errors.LockNotAvailable):
            return database.locked(self.name)
        if isinstance(error, psycopg.errors.InsufficientPrivilege | psycopg.errors.ReadOnlySqlTransaction):
            remedy = tr(
                "Reading needs SELECT on stored_events and ledger_meta; writing needs INSERT too, "
                "and the first write CREATE on the schema."
            )
        else:
            remedy = tr("Try again: what was already stored is skipped, never doubled.")
        return StoreError(tr("the server answered: {reason}", reason=self._reason(error)), remedy, self.name)


def _parse(address: str) -> dict[str, Any]:
    """The driver's own complaints quote the address, password and all, so they are never passed on."""
    unreadable = Refused(
        tr("the PostgreSQL address cannot be read"),
        tr(
            "Write postgresql://user:password@host:port/database, with %40 for @, %2F for / and %25 for % "
            "in a password, or host=… dbname=… user=…; or leave the password to PGPASSWORD."
        ),
    )
    credentials = address.partition("://")[2].rpartition("@")[0] if is_url(address) else ""
    if "@" in credentials or ("/" in credentials and "?" not in credentials.partition("/")[2]):
        raise unreadable
    try:
        parameters: dict[str, Any] = conninfo_to_dict(address)
    except (psycopg.Error, ValueError):
        raise unreadable from None
    # Pairs that are joined by semicolons would all be read as the first one's value.
    if not re.fullmatch(r"[0-9,]*", str(parameters.get("port", ""))) or re.search(r"(?i);\s*password\s*=", address):
        raise unreadable
    return parameters
