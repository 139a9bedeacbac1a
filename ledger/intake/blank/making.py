"""A new contract to fill in. Nothing that exists is ever written over."""

import errno
import os
from collections.abc import Callable
from pathlib import Path

from ledger.domain.entries import Log
from ledger.domain.regimes import regime_names
from ledger.errors import Refused, excerpt, suggestion
from ledger.intake.blank.folder import folder_files
from ledger.intake.blank.sample import Sample
from ledger.intake.blank.stored import folder_of, workbook_and_sheets
from ledger.intake.blank.workbook import whole_contract
from ledger.intake.paths import WORKBOOK_ENDINGS
from ledger.intake.places import whole_file
from ledger.wording import tr


def make_contract(path: Path, regime: str, tables: str, *, spanish: bool) -> list[str]:
    """Returns the names of the sheets, or of the files, that were made."""
    if regime not in (names := regime_names()):
        remedy = suggestion(regime, names) + tr("The regimes are: {names}.", names=", ".join(names))
        raise Refused(tr("{value} is not a regime", value=excerpt(regime)), remedy, "--regime")
    return _make(
        path,
        lambda: whole_contract(Sample.of(path.stem, regime)),
        lambda: folder_files(Sample.of(path.resolve().name, regime), tables, spanish=spanish),
    )


def copy_contract(path: Path, log: Log, contract: str, tables: str, *, spanish: bool) -> list[str]:
    """The same, filled with a stored contract."""
    return _make(
        path, lambda: workbook_and_sheets(log, contract), lambda: folder_of(log, contract, tables, spanish=spanish)
    )


def _make(
    path: Path, workbook: Callable[[], tuple[bytes, list[str]]], folder: Callable[[], dict[str, bytes]]
) -> list[str]:
    ending = path.suffix.lower()
    if ending in WORKBOOK_ENDINGS[1:]:
        raise Refused(tr("a new workbook is an .xlsx file"), tr("Give it that ending."), whole_file(path))
    try:
        if ending == ".xlsx":
            content, sheets = workbook()
            write_new(path, content)
            return sheets
        if os.path.lexists(path) and (not path.is_dir() or any(path.iterdir())):
            raise Refused(tr("this already exists and is not an empty folder"), tr("Name a new one."), whole_file(path))
        files = folder()
        for name, content in files.items():
            write_new(path / name, content)
        return sorted(files)
    except OSError as error:
        raise cannot_make(path, error) from None


def cannot_make(path: Path, error: OSError) -> Refused:
    remedy = tr("Check its path.")
    if error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
        remedy = tr("Free some space on its disk and in the temporary folder.")
    return Refused(tr("this cannot be made ({reason})", reason=error.strerror), remedy, whole_file(path))


def write_new(path: Path, content: bytes) -> None:
    if os.path.lexists(path):
        raise Refused(tr("this file already exists"), tr("It was left as it is. Name a new one."), whole_file(path))
    path.parent.mkdir(parents=True, exist_ok=True)
    file = path.open("xb")
    try:
        with file:
            file.write(content)
    except OSError:
        path.unlink()
        raise
