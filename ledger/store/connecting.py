"""Choosing the database that a ledger's address names."""

from pathlib import Path

from ledger.errors import Refused, StoreError
from ledger.store.addresses import is_server, is_url
from ledger.store.database import Database
from ledger.store.sqlite import SQLiteDatabase
from ledger.wording import tr

_SCHEMES = ("postgresql://", "postgres://")


def connect(location: str | None, *, writable: bool) -> Database:
    """None gives a database in memory."""
    if location and ("\0" in location or (is_url(location) and not location.startswith(_SCHEMES))):
        raise Refused(tr("a ledger's address must be a file's path or start with postgresql://"), tr("Correct --db."))
    if location is None or not is_server(location):
        return SQLiteDatabase(None if location is None else Path(location), writable=writable)
    try:
        from ledger.store.postgres import PostgresDatabase
    except ImportError:
        remedy = tr('Install the extra: in the source folder, pip install ".[postgres]".')
        raise StoreError(tr("PostgreSQL support is not installed"), remedy) from None
    return PostgresDatabase(location, writable=writable)
