"""Reading the Spanish words for the terms, the rules and the rules' values."""

from functools import cache

from ledger.domain.rules import Overrides
from ledger.intake.spellings import RULE_SPELLINGS, TERM_SPELLINGS, VALUE_SPELLINGS
from ledger.intake.tables.phrases import Phrase, by_phrase, phrase


@cache
def keys() -> dict[Phrase, str]:
    """A rule goes by its name, with or without "rules." before it."""
    rules = {f"rules.{name}": f"{RULE_SPELLINGS.get(name, '')}, {name}" for name in Overrides.model_fields}
    return by_phrase(rules) | by_phrase(TERM_SPELLINGS)


@cache
def _values() -> dict[Phrase, str]:
    return by_phrase(VALUE_SPELLINGS)


def rule_value(words: str) -> str:
    return words if words in VALUE_SPELLINGS else _values().get(phrase(words), words)
