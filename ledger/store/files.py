"""The one way to write a user's file: whole or absent, and never over something that is not ours."""

import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from secrets import token_hex

from ledger.errors import Refused
from ledger.held import held_open, is_held_open
from ledger.wording import tr

# Says whether an existing file is an earlier output of the command that is about to write it.
Recogniser = Callable[[Path], bool]


@contextmanager
def replacing(path: Path, ours: Recogniser | None = None, *, force: bool = False) -> Iterator[Path]:
    """Gives a path to write to, which takes the place of `path` only if all goes well.

    A file that is there already must be empty or `ours`, unless `force`. It keeps its mode, and a link stays a link.
    """
    check_replaceable(path, ours, force=force)
    with _explained(path):
        target = Path(os.path.realpath(path))
        with _folder_beside(target) as folder:
            aside = Path(folder, "new" + path.suffix)
            yield aside
            with aside.open("r+b") as file:
                os.fsync(file.fileno())
            if target.exists():
                _keep_access(target, aside)
            aside.replace(target)
        _sync_folder(target.parent)


@contextmanager
def _folder_beside(target: Path) -> Iterator[Path]:
    """Where there are modes it is private, so that nobody can read the file before it has its own.

    On Windows a file keeps the access of the folder that it was made in, so there it must be the target's folder's.
    """
    folder = target.with_name(f".ledger-{token_hex(4)}.part")
    folder.mkdir(0o700 if hasattr(os, "chown") else 0o777)
    try:
        yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def check_replaceable(path: Path, ours: Recogniser | None = None, *, force: bool = False) -> None:
    """For a command that writes several files, and must refuse before it has written any."""
    with _explained(path):
        if not path.exists():
            return
        if not path.is_file():
            raise Refused(tr("this is not a plain file"), tr("Name a file to write."), str(path))
        with path.open("rb") as file:
            opening = file.read(16)
        if opening == b"SQLite format 3\0":
            cause = tr("this file is a database, and may be a ledger")
            raise Refused(cause, tr("Name another file: not even --force replaces this one."), str(path))
        if opening and not force and not (ours and ours(path)):
            raise would_destroy(path, tr("this file exists, and is not as this command wrote it"))


def would_destroy(path: Path, cause: str) -> Refused:
    return Refused(cause, tr("It was left as it is. Name another file, or give --force to replace it."), str(path))


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        if is_held_open(error, path, os.R_OK | os.W_OK):
            raise held_open(str(path)) from None
        remedy = tr("Check that its folder exists, is writable and has room, and that the file is not open.")
        raise Refused(tr("cannot write the file ({reason})", reason=error.strerror), remedy, str(path)) from None


def _keep_access(old: Path, new: Path) -> None:
    was = old.stat()
    if hasattr(os, "chown"):
        # Anyone may keep a group of theirs, but only an administrator the owner.
        for owner, group in ((-1, was.st_gid), (was.st_uid, -1)):
            with suppress(OSError):
                os.chown(new, owner, group)
    # Some disks have no modes.
    with suppress(OSError):
        shutil.copymode(old, new)
        if new.stat().st_gid != was.st_gid:
            new.chmod(was.st_mode & 0o707)


def _sync_folder(folder: Path) -> None:
    """Makes the new name last, on the systems that let a folder be opened."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
