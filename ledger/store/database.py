"""What the journal needs of a database beside eventsourcing's recorder, and how one is chosen."""

import os
import re
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Protocol

from eventsourcing.persistence import ApplicationRecorder

from ledger.errors import Refused, StoreError
from ledger.version import FORMAT

APPEND_ONLY = "ledger events are never changed or removed"


class Database(Protocol):
    name: str
    recorder: ApplicationRecorder

    def settings(self) -> dict[str, str] | None:
        """The rows of ledger_meta; None while the database holds no ledger."""

    def add_setting(self, key: str, value: str) -> None: ...

    def stream_names(self, prefix: str) -> list[str]: ...

    def exclusive(self) -> AbstractContextManager[None]:
        """One transaction that excludes every other writer, and creates the ledger if need be."""

    def check_storage(self) -> None:
        """Raises Damaged if the database's own structures disagree with its rows."""

    def close(self) -> None: ...


def is_url(location: str) -> bool:
    return re.match(r"\s*[A-Za-z][\w+.-]+://", location) is not None


def without_password(text: str) -> str:
    """Any text, less the passwords of the connection strings in it."""
    text = re.sub(r"(\w:/+[^:/@\s]*):.*@", r"\1:***@", text)
    return re.sub(r"(?i)(password\s*=\s*)('[^']*'|[^&\s]+)", r"\1***", text)


def lock_timeout() -> int:
    stated = os.environ.get("LEDGER_LOCK_TIMEOUT", "20")
    if not re.fullmatch(r"[1-9][0-9]{0,5}", stated):
        raise Refused("LEDGER_LOCK_TIMEOUT is not a whole number of seconds", "Set it to 1 or more.")
    return int(stated)


def locked(name: str) -> StoreError:
    return StoreError(
        f"the ledger is locked: another program has held it for {lock_timeout()} seconds",
        "Try again when it has finished, or raise LEDGER_LOCK_TIMEOUT.",
        name,
    )


def foreign(name: str) -> StoreError:
    return StoreError("this is not a ledger", "Name another with --db; nothing in this one was changed.", name)


def check_format(stated: object, name: str) -> None:
    if not re.fullmatch(r"[1-9][0-9]{0,8}", str(stated)):
        raise foreign(name)
    if int(str(stated)) > FORMAT:
        cause = f"this ledger is in format {stated}, which is newer than this version reads (format {FORMAT})"
        raise StoreError(cause, "Upgrade ledger.", name)


def connect(location: str | None, *, writable: bool) -> Database:
    """None gives a database in memory."""
    if location is None or not is_url(location):
        from ledger.store.sqlite import SQLiteDatabase

        return SQLiteDatabase(None if location is None else Path(location), writable=writable)
    if not location.startswith(("postgresql://", "postgres://")):
        raise Refused("a ledger's address must be a file's path or start with postgresql://", "Correct --db.")
    try:
        from ledger.store.postgres import PostgresDatabase
    except ImportError:
        remedy = 'Install the extra: in the source folder, pip install ".[postgres]".'
        raise StoreError("PostgreSQL support is not installed", remedy) from None
    return PostgresDatabase(location, writable=writable)
