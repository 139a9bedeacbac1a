"""The disposable copy of the projections that `ledger sql` answers from.

A cache file is never edited. It is built aside and then named after its own SHA-256, so readers need no
lock, and any damage shows as a name that no longer matches.
"""

import glob
import os
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from datetime import date
from hashlib import file_digest, sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from ledger.errors import StoreError
from ledger.files import beside
from ledger.store.database import is_url
from ledger.store.journal import Snapshot
from projections.sql.build import OFFLINE, Stamp, build, refresh, stamp_of
from projections.sql.workers import Progress

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

_DAYS_KEPT = 3


def _digest(path: Path) -> str:
    with path.open("rb") as file:
        return file_digest(file, "sha256").hexdigest()[:24]


def _read_only(path: Path, spill: Path) -> "DuckDBPyConnection":
    """A connection that can reach no file but its own, and can write to none."""
    import duckdb

    connection = duckdb.connect(config=OFFLINE | {"temp_directory": str(spill)})
    try:
        quoted = str(path).replace("'", "''")
        connection.execute(f"ATTACH '{quoted}' AS ledger (READ_ONLY); USE ledger; DETACH memory")
        connection.execute("SET enable_progress_bar = false; SET enable_external_access = false")
        connection.execute("SET lock_configuration = true")
    except BaseException:
        connection.close()
        raise
    return connection


class Cache:
    def __init__(self, log: Snapshot, as_of: date, scratch: Path, progress: Progress | None) -> None:
        self.log, self.as_of, self.scratch, self.progress = log, as_of, scratch, progress
        self.stem = _stem(log)
        self.wanted = stamp_of(log, as_of)

    def _files(self, day: object) -> list[Path]:
        """Newest first."""
        found = []
        for path in self.stem.parent.glob(f"{glob.escape(self.stem.name)}-{day}-*.duckdb") if self.stem else ():
            with suppress(OSError):
                found.append((path.stat().st_mtime_ns, path))
        return [path for _, path in sorted(found, reverse=True)]

    def open(self) -> "DuckDBPyConnection":
        for path in self._files(self.as_of):
            import duckdb

            # Another query may replace the file at any moment; then there is the next, or a build.
            with suppress(OSError, duckdb.Error), ExitStack() as stack:
                if path.stem.endswith(_digest(path)):
                    connection = stack.enter_context(_read_only(path, self.scratch / "spill"))
                    stamp = Stamp(*connection.execute("FROM projection").fetchall()[0])
                    if stamp == self.wanted:
                        stack.pop_all()
                        return connection
                    known = Snapshot(self.log.journal, stamp.position)
                    if stamp.position < self.wanted.position and stamp == stamp_of(known, self.as_of):
                        shutil.copyfile(path, self.scratch / "tables.duckdb")
                        stack.close()
                        refresh(self.log, stamp, self.scratch / "tables.duckdb", self.progress)
                        return self._publish(self.scratch / "tables.duckdb")
        build(self.log, self.as_of, self.scratch / "built.duckdb", self.progress)
        return self._publish(self.scratch / "built.duckdb")

    def _publish(self, built: Path) -> "DuckDBPyConnection":
        """Keeps a copy for the next query, if it can, and answers from its own."""
        if self.stem and self.log.position == self.log.journal.head() > 0:
            aside, older = beside(self.stem), self._files(self.as_of)
            with suppress(OSError):
                kept = self.stem.with_name(f"{self.stem.name}-{self.as_of}-{_digest(built)}.duckdb")
                try:
                    # It holds the ledger's figures, so no more people may read it than may read those.
                    aside.touch(mode=_mode(self.log))
                    shutil.copyfile(built, aside)
                    aside.replace(kept)
                finally:
                    aside.unlink(missing_ok=True)
                for path in {*older} - {kept}:
                    path.unlink(missing_ok=True)
                for path in self._files("*")[_DAYS_KEPT:]:
                    path.unlink(missing_ok=True)
        return _read_only(built, self.scratch / "spill")


def _stem(log: Snapshot) -> Path | None:
    location = log.journal.location
    if location is None or not is_url(location):
        return Path(location + ".cache").absolute() if location else None
    try:
        folder = Path(os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache")
        (folder / "ledger").mkdir(mode=0o700, parents=True, exist_ok=True)
    except (OSError, RuntimeError):
        return None
    return folder / "ledger" / sha256(log.journal.database.name.encode()).hexdigest()[:16]


def _mode(log: Snapshot) -> int:
    location = log.journal.location
    return 0o600 if not location or is_url(location) else Path(location).stat().st_mode & 0o666 | 0o200


@contextmanager
def projections(log: Snapshot, as_of: date, progress: Progress | None = None) -> Iterator["DuckDBPyConnection"]:
    try:
        with (
            TemporaryDirectory(prefix="ledger-") as scratch,
            Cache(log, as_of, Path(scratch), progress).open() as tables,
        ):
            yield tables
    except OSError as error:
        remedy = "Free some space in the temporary folder, or name another with TMPDIR."
        raise StoreError(f"the projections could not be written ({error.strerror})", remedy) from None
