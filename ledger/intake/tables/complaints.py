"""pydantic's errors in a user's words."""

from collections.abc import Iterator
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from ledger.domain.values import ID_PATTERN, SERIES_PATTERN
from ledger.errors import excerpt
from ledger.wording import tr


def missing() -> tuple[str, str]:
    return tr("it is missing"), tr("Fill it in.")


def complaints(error: ValidationError) -> Iterator[tuple[tuple[Any, ...], str, str]]:
    """The path, cause and remedy of each error."""
    for found in error.errors(include_url=False):
        yield found["loc"], *_worded(found)


def _worded(found: ErrorDetails) -> tuple[str, str]:
    context, value = found.get("ctx", {}), excerpt(found["input"])
    refused = tr("{value} is not allowed", value=value)
    match found["type"]:
        case "missing":
            return missing()
        case "value_error":
            return str(context["error"]), tr("Correct it.")
        case "string_pattern_mismatch":
            return _mismatch(context["pattern"], value), tr("Correct it.")
        case "less_than_equal" if context["le"] in (1, 10):
            cause = tr("{value} is more than {most:exact}", value=value, most=context["le"])
            return cause, tr("Write a coefficient: 5 % is 0.05.")
        case "less_than_equal":
            return refused, tr("It must be at most {most:exact}.", most=context["le"])
        case "greater_than":
            return tr("{value} is not positive", value=value), tr("It must be greater than 0.")
        case "greater_than_equal":
            return refused, tr("It must be at least {least:exact}.", least=context["ge"])
        case "literal_error":
            return refused, tr("It must be one of: {choices}.", choices=context["expected"].replace(" or ", ", "))
        case "int_type" | "int_parsing" | "int_from_float":
            return refused, tr("It must be a whole number.")
        case "bool_type" | "bool_parsing":
            return refused, tr("It must be true or false.")
        case "string_type" | "string_too_short":
            return refused, tr("It must be some text.")
        case "too_short":
            return missing()
        case "too_long" | "string_too_long":
            return tr("{value} is past the limit of {most:exact}", value=value, most=context["max_length"]), tr(
                "Shorten it."
            )
        case kind if kind.startswith("date"):
            return refused, tr("It must be a day, as in 2025-04-07.")
        case _:
            return refused, tr("Write it as `ledger new` shows it.")


def _mismatch(pattern: str, value: str) -> str:
    if pattern == SERIES_PATTERN:
        return tr("{value} is not a series id, which is source:code, as in icc:a", value=value)
    if pattern == ID_PATTERN:
        return tr(
            "{value} is not an id, which has up to 100 letters, digits, dots, hyphens and underscores", value=value
        )
    return tr("{value} is not a month, as in 2025-03", value=value)
