"""Writing a file so that it is whole or absent."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ledger.errors import Refused


def beside(path: Path) -> Path:
    """A name that nothing else uses, on the same disk."""
    return path.with_name(f".{path.name}.{os.urandom(6).hex()}.part")


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Gives a path to write to, which takes the place of `path` only if all goes well."""
    if path.exists() and not path.is_file():
        raise Refused("this is not a plain file", "Name a file to write.", str(path))
    aside = beside(path)
    try:
        if path.exists() and _is_sqlite(path):
            raise Refused("this file is a database, and may be a ledger", "Name another file.", str(path))
        aside.touch()
        aside.unlink()
        yield aside
        with aside.open("r+b") as file:
            os.fsync(file.fileno())
        aside.replace(path)
    except OSError as error:
        remedy = "Check that its folder exists, is writable and has room, and that the file is not open."
        raise Refused(f"cannot write the file ({error.strerror})", remedy, str(path)) from None
    finally:
        with suppress(OSError):
            aside.unlink()


def _is_sqlite(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(16) == b"SQLite format 3\0"
