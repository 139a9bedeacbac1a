"""How a Spanish sentence writes its fields: figures and days as in Argentina, and names as in a user's files."""

import os
import re
from collections.abc import Callable, Mapping
from datetime import date
from decimal import Decimal
from string import Formatter

from ledger.wording import spellings
from ledger.wording.messages import MESSAGES, libraries
from ledger.wording.spellings import first_spelling

_SWAP_MARKS = str.maketrans(",.", ".,")
_PERIOD = re.compile(r"\b[0-9]{4}-[0-9]{2}(?:-[0-9]{2})?\b")
_TOML_PLACE = re.compile(r"line ([0-9]+), column ([0-9]+)\)$")
# A refused number may be 1E+999999.
_MOST_DIGITS = 40


def _plain(value: object) -> str:
    if isinstance(value, Decimal) and value.is_finite() and abs(value.adjusted()) < _MOST_DIGITS:
        return format(value, ",f").translate(_SWAP_MARKS)
    return _period(value) if isinstance(value, date) else str(value)


def _period(value: object) -> str:
    """Each month or day in it, from its smallest part."""
    words = _plain(value) if isinstance(value, Decimal) else str(value)
    return _PERIOD.sub(lambda found: "/".join(reversed(found[0].split("-"))), words)


def _typed(value: object) -> str:
    """A cell's number, which was typed with no thousands mark."""
    return str(value).replace(".", ",") if isinstance(value, Decimal) else _plain(value)


def _names(*tables: Mapping[str, str]) -> Callable[[object], str]:
    """Rewords each name of a list or a path. The first table that has it wins."""

    def reword(found: re.Match[str]) -> str:
        return next((first_spelling(table[found[0]]) for table in tables if found[0] in table), found[0])

    return lambda value: re.sub(r"[\w-]+", reword, str(value))


_kind = _names(*spellings.KIND_SPELLINGS.values(), spellings.EVENT_SPELLINGS)
_column = _names(spellings.COLUMN_NAMES, spellings.TERM_SPELLINGS, spellings.RULE_SPELLINGS)
_value = _names(spellings.VALUE_SPELLINGS)


def _stored(value: object) -> str:
    """A field of a fact, as its JSON has it."""
    words = str(value)
    if re.fullmatch(r"-?[0-9]+\.[0-9]+", words):
        return _plain(Decimal(words))
    return _value(words) if words in spellings.VALUE_SPELLINGS else _period(_kind(words))


def _rule(name: object) -> str:
    return f"'{first_spelling(spellings.RULE_SPELLINGS[str(name)])}' ({name})"


def _term(key: object) -> str:
    name = str(key).removeprefix("rules.")
    return first_spelling((spellings.TERM_SPELLINGS | spellings.RULE_SPELLINGS).get(name, "")) or name


def _system(reason: object) -> str:
    known = {os.strerror(number): said for number, said in libraries.SYSTEM.items()} | libraries.SQLITE
    return re.sub("|".join(map(re.escape, known)), lambda found: known[found[0]], str(reason))


def _toml(reason: object) -> str:
    said = next(spanish for start, spanish in libraries.TOML.items() if str(reason).startswith(start))
    place = _TOML_PLACE.search(str(reason))
    return f"{said} (línea {place[1]}, columna {place[2]})" if place else said


# What a field of a Spanish message may name, as in {month:period}.
STYLES: dict[str, Callable[[object], str]] = {
    "": _plain,
    "period": _period,
    "typed": _typed,
    "stored": _stored,
    "event": _names(spellings.EVENT_SPELLINGS, spellings.FACT_NAMES),
    "kind": _kind,
    "column": lambda path: _period(_column(path)),
    "term": _term,
    "rule": _rule,
    "value": _value,
    "system": _system,
    "toml": _toml,
}


def written(value: object, style: str) -> str:
    """`style` may also be one of Python's for a number, such as `,`."""
    return STYLES[style](value) if style in STYLES else format(value, style).translate(_SWAP_MARKS)


class _Spanish(Formatter):
    def format_field(self, value: object, format_spec: str) -> str:
        return written(value, format_spec)


def sentence(english: str, values: Mapping[str, object]) -> str:
    """One that lacks its Spanish fails a test, and is still said."""
    return _Spanish().vformat(MESSAGES[english], (), values) if english in MESSAGES else english.format(**values)
