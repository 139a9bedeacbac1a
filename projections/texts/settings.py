"""What the terms set: in English as contract.toml writes it, and in Spanish in words."""

from decimal import Decimal

from ledger.wording.keyed import CATALOGUE
from projections.texts.language import Text

Value = str | int | Decimal | None


def value_of(rule: str, value: Value) -> Text:
    written = "none" if value is None else str(value).lower()
    for key in (f"value.{rule}.{written}", f"value.{written}"):
        if key in CATALOGUE:
            return Text(key)
    return Text("period", period=value) if rule == "base_month" else Text("as_is", text=value)


def setting(rule: str, value: Value) -> Text:
    return Text(f"setting.{rule}", value=value_of(rule, value))


def markup(name: str) -> Text:
    """The usual ones have a name in Spanish; any other is the contract's own."""
    return Text(f"markup.{name}") if f"markup.{name}" in CATALOGUE else Text("as_is", text=name)
