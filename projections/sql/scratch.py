"""Temporary folders that hold a ledger's data. Each names its process, so that a killed one's can be told apart."""

import os
import re
import shutil
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir

from ledger.errors import StoreError
from ledger.intake.places import legible
from ledger.wording import tr

_OWNED = re.compile(r"ledger-[a-z]+-([0-9]{1,9})-\w+")
# DuckDB takes only UTF-8, ends a name at a question mark, and divides one at a backslash on every system.
_UNFIT_FOR_DUCKDB = re.compile(r"[?\\\ud800-\udfff]")


def owned_folder(purpose: str) -> TemporaryDirectory[str]:
    return TemporaryDirectory(prefix=f"ledger-{purpose}-{os.getpid()}-", ignore_cleanup_errors=True)


def duckdb_folder() -> TemporaryDirectory[str]:
    temporary = Path(gettempdir())
    if _UNFIT_FOR_DUCKDB.search(temporary.as_posix()):
        cause = tr("the temporary folder's name has a question mark, a backslash or a letter that is not UTF-8")
        raise StoreError(cause, tr("Name another folder with TMPDIR."), legible(temporary))
    return owned_folder("tables")


def remove_abandoned() -> None:
    """A process that is killed, as Windows does on closing its console, has no time to remove its own."""
    import psutil

    for folder in Path(gettempdir()).glob("ledger-*"):
        owner = _OWNED.fullmatch(folder.name)
        if owner and not psutil.pid_exists(int(owner[1])):
            shutil.rmtree(folder, ignore_errors=True)
