"""A file that another program keeps to itself, as Excel does on Windows."""

import errno
import os
from pathlib import Path

from ledger.errors import Refused
from ledger.wording import tr


def is_held_open(error: OSError, path: Path, access: int) -> bool:
    """Python reports it as a lack of permission, though the file and its folder allow that access."""
    return error.errno == errno.EACCES and os.access(path, access) and os.access(path.absolute().parent, access)


def held_open(where: str) -> Refused:
    remedy = tr("Close it there, and try again. If it is not open, ask for permission to use it.")
    return Refused(tr("the file seems to be open in another program, such as Excel"), remedy, where)
