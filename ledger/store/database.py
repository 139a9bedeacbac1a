"""What the journal needs of a database beside eventsourcing's recorder, and what both databases share."""

import os
import re
from collections.abc import Hashable, Sequence
from contextlib import AbstractContextManager
from datetime import date, timedelta
from typing import Any, NamedTuple, Protocol

from eventsourcing.persistence import ApplicationRecorder

from ledger.errors import Damaged, Refused, StoreError
from ledger.version import FORMAT
from ledger.wording import tr

APPEND_ONLY = "ledger events are never changed or removed"
_COLUMNS = "originator_id, originator_version, topic, state"


class Census(NamedTuple):
    """How many events there are, and their lowest and highest positions, all at one moment."""

    events: int
    first: int
    last: int


class Database(Protocol):
    name: str
    recorder: ApplicationRecorder

    def settings(self) -> dict[str, str] | None:
        """The rows of ledger_meta; None while a writer has yet to create the ledger."""

    def add_setting(self, key: str, value: str) -> None: ...

    def census(self, since: int | None = None) -> Census:
        """Of the whole log, or from a position on."""

    def rows(self, after: int, last: int, limit: int) -> list[tuple[str, int, str, bytes, int]]:
        """The fields of some notifications, bare: making the objects takes longer than hashing them."""

    def stream_names(self, prefix: str) -> list[str]: ...

    def streams_until(self, position: int) -> list[str]: ...

    def dated(self, after: date, until: date) -> list[int]:
        """The positions of the events dated within a span."""

    def digest(self, first: int, last: int) -> bytes:
        """Changes with any byte stored at these positions."""

    def revision(self) -> Hashable:
        """Changes whenever a server's rows do, and costs less than a digest. A file has its size and time for that."""

    def exclusive(self, *, with_gaps: bool = False) -> AbstractContextManager[None]:
        """One transaction that excludes every other writer, and creates the ledger if need be."""

    def check_storage(self) -> None:
        """Raises Damaged if the database's own structures disagree with its rows."""

    def rest(self) -> None:
        """Lets go of the ledger's file until it is next used. Windows cannot move or replace one that is open."""

    def close(self) -> None: ...


def can_name_a_stream(name: str) -> bool:
    """Neither database takes a null or a byte that is not text, as a command line may bring."""
    return name.isprintable()


def checked_names(names: list[Any]) -> list[str]:
    if not all(type(name) is str and can_name_a_stream(name) for name in names):
        raise Damaged(tr("the name of a stream was changed"))
    return names


def days_between(after: date, until: date) -> tuple[bytes, bytes]:
    """The first and last day of a span, as stored."""
    return str(after + timedelta(days=1)).encode(), str(until).encode()


def stream_query(
    table: str, key: str, mark: str, stream: str, gt: int | None, lte: int | None, desc: bool, limit: int | None
) -> tuple[str, Sequence[object]]:
    """Selects a stream as the library does, and the position of each row with it."""
    statement = f"SELECT {_COLUMNS}, {key} FROM {table} WHERE "
    bounds = {"originator_id =": stream, "originator_version >": gt, "originator_version <=": lte}
    given = {test: value for test, value in bounds.items() if value is not None}
    statement += " AND ".join(f"{test} {mark}" for test in given) + " ORDER BY originator_version" + " DESC" * desc
    return statement + ("" if limit is None else f" LIMIT {limit:d}"), list(given.values())


def rows_query(table: str, key: str, after: int, last: int, limit: int) -> str:
    span = f"{key} > {after:d} AND {key} <= {last:d}"
    return f"SELECT {_COLUMNS}, {key} FROM {table} WHERE {span} ORDER BY {key} LIMIT {limit:d}"


def lock_timeout() -> int:
    stated = os.environ.get("LEDGER_LOCK_TIMEOUT", "20")
    if not re.fullmatch(r"[1-9][0-9]{0,5}", stated):
        raise Refused(tr("LEDGER_LOCK_TIMEOUT is not a whole number of seconds"), tr("Set it to 1 or more."))
    return int(stated)


def locked(name: str) -> StoreError:
    return StoreError(
        tr("the ledger is locked: another program has held it for {seconds} seconds", seconds=lock_timeout()),
        tr("Try again when it has finished, or raise LEDGER_LOCK_TIMEOUT."),
        name,
    )


def absent(name: str) -> StoreError:
    remedy = tr("Check --db and LEDGER_DB, or create it with `ledger import`.")
    return StoreError(tr("there is no ledger here"), remedy, name)


def foreign(name: str) -> StoreError:
    return StoreError(tr("this is not a ledger"), tr("Name another with --db; nothing in this one was changed."), name)


def closed(name: str) -> StoreError:
    return StoreError(tr("the ledger is closed"), tr("Open it again with open_ledger."), name)


def check_format(stated: object, name: str) -> None:
    if not re.fullmatch(r"[1-9][0-9]{0,8}", str(stated)):
        raise foreign(name)
    if int(str(stated)) > FORMAT:
        cause = tr(
            "this ledger is in format {stated:exact}, which is newer than this version reads (format {known})",
            stated=stated,
            known=FORMAT,
        )
        raise StoreError(cause, tr("Upgrade ledger."), name)
