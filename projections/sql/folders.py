"""Where DuckDB's files lie: the user's own folder, which keeps the cache, and temporary ones."""

import os
import re
import stat
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir

from ledger.errors import StoreError
from ledger.intake.places import legible
from ledger.scratch import owned_folder
from ledger.wording import tr

# DuckDB takes only UTF-8, ends a name at a question mark, and divides one at a backslash on every system.
_UNFIT_FOR_DUCKDB = re.compile(r"[?\\\ud800-\udfff]")


def duckdb_folder() -> TemporaryDirectory[str]:
    """Where DuckDB cannot name the temporary folder it works in the cache's, which holds the same tables."""
    temporary = Path(gettempdir())
    if _is_fit(temporary):
        return owned_folder("tables")
    if (private := private_folder()) and _is_fit(private):
        return owned_folder("tables", private)
    cause = tr("the temporary folder's name has a question mark, a backslash or a letter that is not UTF-8")
    raise StoreError(cause, tr("Name another folder with TMPDIR."), legible(temporary))


def _is_fit(folder: Path) -> bool:
    """DuckDB follows links."""
    return not any(_UNFIT_FOR_DUCKDB.search(name.as_posix()) for name in (folder, folder.resolve()))


def is_private(path: Path) -> bool:
    """Windows has no such modes, and there a user's own folders are private."""
    found = path.lstat()
    return not hasattr(os, "geteuid") or (found.st_uid == os.geteuid() and not stat.S_IMODE(found.st_mode) & 0o077)


def private_folder() -> Path | None:
    with suppress(OSError, RuntimeError):
        home = Path(os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or Path.home() / ".cache")
        folder = home.absolute() / "ledger"
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        if is_private(folder):
            return folder
    return None
