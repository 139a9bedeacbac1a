"""The shape of an answer."""

from collections.abc import Iterable
from typing import Any

from ledger.wording import Text

# Plain values under the names that JSON, CSV and SQL share. It holds no object of the calculation.
Record = dict[str, Any]


def few(names: Iterable[str], most: int = 5) -> list[str | Text]:
    """The first in order, and how many more."""
    named = sorted(set(names))
    return [*named[:most], *[Text("and {count} more", context="list", count=len(named) - most)] * (len(named) > most)]
