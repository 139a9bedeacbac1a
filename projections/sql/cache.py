"""The disposable copy of the projections that `ledger sql` answers from, in a folder that only its user can enter.

A cache file is never edited. It is built aside and then named after what it was built from and its own SHA-256,
so readers need no lock, and any change to the file or to the ledger shows as a name that no longer matches.
"""

import glob
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import date
from functools import cache
from hashlib import file_digest, sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from time import time
from typing import TYPE_CHECKING, NamedTuple

from ledger import __version__
from ledger.errors import StoreError
from ledger.store.addresses import is_server
from ledger.store.journal import Journal, Snapshot
from ledger.wording import tr
from projections.sql.build import build, refresh
from projections.sql.folders import duckdb_folder, is_private, private_folder
from projections.sql.query import read_only
from projections.sql.tables import build_digest
from projections.sql.workers import Progress

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_DAYS_KEPT = 3
_UNUSED_SECONDS = 30 * 24 * 3600
_PAGE = 10_000
# Windows removes none of a file's links while another process has one of them open.
_REMOVES_OPEN_FILES = os.name != "nt"
_NAME = re.compile(r"([0-9a-f]{16})_(\d{4}-\d\d-\d\d)_(\d+)_([0-9a-f]{24})_([0-9a-f]{24})\.duckdb")


class _Kept(NamedTuple):
    day: str
    position: int
    origin: str
    digest: str
    path: Path


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return file_digest(file, "sha256").hexdigest()[:24]


class Cache:
    def __init__(self, log: Snapshot, as_of: date, scratch: Path, progress: Progress | None) -> None:
        self.log, self.as_of, self.scratch, self.progress = log, as_of, scratch, progress
        self.folder = private_folder() if log.journal.location else None
        self.ledger = _name_of(log.journal)
        self._page = cache(log.journal.database.digest)

    def _origin(self, position: int) -> str:
        """Stands for this code and for every stored byte up to a position. The last event's hash covers one stream."""
        extract = self.log.journal.extract
        digest = sha256(f"{__version__} {build_digest()} {extract}".encode())
        ends = range(extract.until if extract else _PAGE, position, _PAGE)
        for after, last in zip([0, *ends], [*ends, position], strict=True):
            digest.update(self._page(after + 1, last))
        return digest.hexdigest()[:24]

    def _files(self) -> list[_Kept]:
        """This ledger's, the latest day and position first."""
        names = (_NAME.fullmatch(path.name) for path in (self.folder.glob(f"{self.ledger}_*") if self.folder else ()))
        kept = (_Kept(n[2], int(n[3]), n[4], n[5], self.folder / n[0]) for n in names if n and self.folder)
        return sorted(kept, reverse=True)

    def open(self, *, fresh: bool) -> "DuckDBPyConnection":
        own, day, position = self.scratch / "tables.duckdb", str(self.as_of), self.log.position
        origin = self._origin(position) if self.folder else ""
        for kept in () if fresh else self._files():
            if kept.day <= day and kept.position <= position and kept.origin == self._origin(kept.position):
                current = (kept.day, kept.position) == (day, position)
                if self._take(kept, own, to_edit=not current):
                    if not current:
                        refresh(self.log, self.as_of, own, self.progress)
                        self._keep(own, origin)
                    return read_only(own, self.scratch / "spill")
        build(self.log, self.as_of, own, self.progress)
        self._keep(own, origin, alone=fresh)
        return read_only(own, self.scratch / "spill")

    @staticmethod
    def _take(kept: _Kept, own: Path, *, to_edit: bool) -> bool:
        """Under a name of this query's own, since another may remove the file at any moment."""
        with suppress(OSError):
            (shutil.copyfile if to_edit else _link_or_copy)(kept.path, own)
            if is_private(kept.path) and _digest(own) == kept.digest:
                return True
        own.unlink(missing_ok=True)
        return False

    def _keep(self, built: Path, origin: str, *, alone: bool = False) -> None:
        """For the next query, if it can. `alone` drops this ledger's other files, which are not trusted."""
        if self.folder is None:
            return
        day, position = str(self.as_of), self.log.position
        others = self._files()
        spent = [kept for kept in others if alone]
        with suppress(OSError):
            if position == self.log.journal.head() > 0:
                spent += [kept for kept in others if kept.day == day]
                by_age = sorted(set(others) - set(spent), key=lambda kept: -kept.path.stat().st_mtime_ns)
                spent += by_age[_DAYS_KEPT - 1 :]
                path = self.folder / f"{self.ledger}_{day}_{position}_{origin}_{_digest(built)}.duckdb"
                spent = [kept for kept in spent if kept.path != path]
                with TemporaryDirectory(dir=self.folder) as aside:
                    _link_or_copy(built, Path(aside, "new"))
                    Path(aside, "new").chmod(0o600)
                    Path(aside, "new").replace(path)
        for path in [*(kept.path for kept in spent), *self._abandoned(self.folder)]:
            with suppress(OSError):
                path.unlink()

    def _abandoned(self, folder: Path) -> Iterator[Path]:
        """Those of ledgers that nobody queries, and the ones that version 1.0 left in the open, beside the ledger."""
        for path in folder.glob("*.duckdb"):
            with suppress(OSError):
                if time() - path.stat().st_mtime > _UNUSED_SECONDS:
                    yield path
        location = self.log.journal.location
        if location and not is_server(location):
            pattern = f"{glob.escape(Path(location).name)}.cache-????-??-??-{'[0-9a-f]' * 24}.duckdb"
            with suppress(OSError):
                yield from Path(location).parent.glob(pattern)


def _link_or_copy(source: Path, target: Path) -> None:
    if _REMOVES_OPEN_FILES:
        with suppress(OSError):
            return target.hardlink_to(source)
    shutil.copyfile(source, target)


def _name_of(journal: Journal) -> str:
    location = journal.location or ""
    place = journal.database.name if is_server(location) else os.path.realpath(location)
    return sha256(place.encode(errors="replace")).hexdigest()[:16]


@contextmanager
def projections(
    log: Snapshot, as_of: date, progress: Progress | None = None, *, fresh: bool = False
) -> Iterator["DuckDBPyConnection"]:
    """The tables, to query. `fresh` works them out again, whatever is kept."""
    try:
        with (
            duckdb_folder() as scratch,
            Cache(log, as_of, Path(scratch), progress).open(fresh=fresh) as tables,
        ):
            yield tables
    except OSError as error:
        cause = tr("the projections could not be written ({reason})", reason=error.strerror)
        raise StoreError(cause, tr("Free some space in the temporary folder, or name another with TMPDIR.")) from None
