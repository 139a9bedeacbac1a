"""The styles that only Spanish needs: figures and days as in Argentina, and names as in a user's files."""

import re
from collections.abc import Callable
from datetime import date
from decimal import Decimal

from ledger.wording import libraries
from ledger.wording.catalogue import spanish_of

SWAP_MARKS = str.maketrans(",.", ".,")
_PERIOD = r"\b[0-9]{4}-[0-9]{2}(?:-[0-9]{2})?\b"
# A refused number may be 1E+999999.
_MOST_DIGITS = 40


def _exact(value: object) -> str:
    if isinstance(value, Decimal) and value.is_finite() and abs(value.adjusted()) < _MOST_DIGITS:
        return format(value, ",f").translate(SWAP_MARKS)
    return period(value) if isinstance(value, date) else str(value)


def period(value: object) -> str:
    """Each month or day in it, from its smallest part."""
    words = _exact(value) if isinstance(value, Decimal) else str(value)
    return re.sub(_PERIOD, lambda found: "/".join(reversed(found[0].split("-"))), words)


def _typed(value: object) -> str:
    """A cell's number, which was typed with no thousands mark."""
    return str(value).replace(".", ",") if isinstance(value, Decimal) else _exact(value)


def _name(name: str, *kinds: str) -> str:
    """As a Spanish file has it. The first kind of name that rewords it wins."""
    reworded = (spanish_of(name, f"{kind} in a file") for kind in kinds)
    return next((one for one in reworded if one != name), name)


def _names(value: object, *kinds: str) -> str:
    """Each name of a list or a path."""
    return re.sub(r"[\w-]+", lambda found: _name(found[0], *kinds), str(value))


def _stored(value: object) -> str:
    """A field of a fact, as its JSON has it."""
    words = str(value)
    if re.fullmatch(r"-?[0-9]+\.[0-9]+", words):
        return _exact(Decimal(words))
    named = _name(words, "value")
    return named if named != words else period(_names(words, "kind", "event"))


# In English each of them writes its value as it is: {total:exact} has no thousands mark.
STYLES: dict[str, Callable[[object], str]] = {
    "exact": _exact,
    "typed": _typed,
    "stored": _stored,
    "event": lambda names: _names(names, "event", "fact"),
    "kind": lambda names: _names(names, "kind", "event"),
    "column": lambda path: period(_names(path, "column", "term", "rule")),
    "term": lambda key: _name(str(key).removeprefix("rules."), "rule", "term"),
    "rule": lambda name: f"'{_name(str(name), 'rule')}' ({name})",
    "value": lambda names: _names(names, "value"),
    "system": libraries.system_reason,
    "toml": libraries.toml_reason,
}
