"""Temporary folders that hold a ledger's data. Each names its process, so that a killed one's can be told apart."""

import os
import re
import shutil
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory, gettempdir

_OWNED = re.compile(r"ledger-[a-z]+-([0-9]{1,9})-\w+")


def owned_folder(purpose: str, within: Path | None = None) -> TemporaryDirectory[str]:
    remove_abandoned(within)
    return TemporaryDirectory(prefix=f"ledger-{purpose}-{os.getpid()}-", dir=within, ignore_cleanup_errors=True)


def remove_abandoned(within: Path | None = None) -> None:
    """A process that is killed, as Windows does on closing its console, has no time to remove its own."""
    with suppress(OSError):
        for folder in (within or Path(gettempdir())).glob("ledger-*"):
            owner = _OWNED.fullmatch(folder.name)
            if owner and int(owner[1]) != os.getpid() and not _is_running(int(owner[1])):
                shutil.rmtree(folder, ignore_errors=True)


def _is_running(process: int) -> bool:
    import psutil

    return psutil.pid_exists(process)
