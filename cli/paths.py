"""What a Unix shell does to a path, and Windows' shells leave to the program."""

import glob
import os
import re

from ledger.errors import Refused
from ledger.store.addresses import is_server
from ledger.wording import tr

SHELL_EXPANDS = os.name != "nt"
_VARIABLE = re.compile(r"%(\w+)%")


def _is_literal(typed: str) -> bool:
    return SHELL_EXPANDS or is_server(typed) or os.path.lexists(typed)


def to_write(typed: str) -> str:
    """Never a pattern, which would name a file that is there already."""
    if _is_literal(typed):
        return typed
    path = _VARIABLE.sub(lambda found: os.environ.get(found[1], found[0]), typed)
    return os.path.expanduser(path) if re.match(r"~($|[/\\])", path) else path  # noqa: PTH111 - it stays a text


def expanded(typed: str) -> list[str]:
    """A path that exists is taken as typed. Brackets are never a pattern: a name may hold them, unlike * and ?."""
    if _is_literal(typed):
        return [typed]
    path = to_write(typed)
    return sorted(glob.glob(path.replace("[", "[[]"), recursive=True)) or [path]  # noqa: PTH207 - it may be absolute


def expanded_to_one(typed: str) -> str:
    first, *others = expanded(typed)
    if others:
        raise Refused(tr("this fits {count} paths", count=1 + len(others)), tr("Name one."), typed)
    return first
