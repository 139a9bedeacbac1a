"""A series as people choose it: by its name, or as a drop-down list offers it, with its code in brackets."""

import re
from collections import Counter
from functools import cache

from ledger.domain.reference.series_names import shipped_names
from ledger.domain.values import SERIES_PATTERN
from ledger.intake.reading.text import fold

_AFTER_A_NAME = re.compile(rf".+ \(({SERIES_PATTERN[1:-1]})\)", re.DOTALL)


def offered() -> list[str]:
    return sorted((f"{name} ({series})" for series, name in shipped_names().items()), key=fold)


@cache
def _by_name() -> dict[str, str]:
    """A name that two series share names neither."""
    counts = Counter(map(fold, shipped_names().values()))
    return {fold(name): series for series, name in shipped_names().items() if counts[fold(name)] == 1}


def series_named(words: str) -> str | None:
    if " " not in words and ":" in words:
        return None
    return series_after_a_name(words) or _by_name().get(fold(words))


def series_after_a_name(words: str) -> str | None:
    found = _AFTER_A_NAME.fullmatch(words.strip().lower())
    return found[1] if found else None
