"""What the terms set: in English as contract.toml writes it, and in Spanish in words."""

from decimal import Decimal

from ledger.domain.rules import RULES
from ledger.wording import Text

Value = str | int | Decimal | None

MEANINGS = {name: rule.meaning for name, rule in RULES.items()}
# The terms that a clause may order too.
_TERMS = {
    "guarantee_share": Text("guarantee_share = {value}"),
    "financial_cost": Text("financial_cost = {value}"),
}
_VALUES = {
    "true": Text("true", context="value of a rule"),
    "false": Text("false", context="value of a rule"),
    "none": Text("none", context="value of a rule"),
    "monthly": Text("monthly", context="value of a rule"),
    "stepped": Text("stepped", context="value of a rule"),
    "itemised": Text("itemised", context="value of a rule"),
    "indices": Text("indices", context="value of a rule"),
    "stated": Text("stated", context="value of a rule"),
    "applied": Text("applied", context="value of a rule"),
    "month-before": Text("month-before", context="value of a rule"),
    "28-days-before": Text("28-days-before", context="value of a rule"),
    "deadline-month": Text("deadline-month", context="value of a rule"),
    "mid-month": Text("mid-month", context="value of a rule"),
    "first": Text("first", context="value of a rule"),
    "latest": Text("latest", context="value of a rule"),
    "components": Text("components", context="value of a rule"),
    "factor-only": Text("factor-only", context="value of a rule"),
    "net": Text("net", context="value of a rule"),
    "gross": Text("gross", context="value of a rule"),
    "gross-less-advance": Text("gross-less-advance", context="value of a rule"),
    "advance-frozen": Text("advance-frozen", context="value of a rule"),
    "from-base": Text("from-base", context="value of a rule"),
    "chained": Text("chained", context="value of a rule"),
    "as-factor": Text("as-factor", context="value of a rule"),
    "share": Text("share", context="value of a rule"),
    "repaid": Text("repaid", context="value of a rule"),
    "full": Text("full", context="value of a rule"),
    "excess": Text("excess", context="value of a rule"),
    "due-month": Text("due-month", context="value of a rule"),
    "execution-month": Text("execution-month", context="value of a rule"),
    "last-compliant": Text("last-compliant", context="value of a rule"),
    "plan-share": Text("plan-share", context="value of a rule"),
    "refuse": Text("refuse", context="value of a rule"),
    "as-written": Text("as-written", context="value of a rule"),
    "normalise": Text("normalise", context="value of a rule"),
}
# Those that read otherwise for one rule.
_OWN_VALUES = {
    ("applied_decimals", "none"): Text("none", context="value of applied_decimals"),
    ("updated_amount", "gross"): Text("gross", context="value of updated_amount"),
}
_MARKUPS = {
    "overheads": Text("overheads", context="markup"),
    "profit": Text("profit", context="markup"),
    "financial": Text("financial", context="markup"),
    "taxes": Text("taxes", context="markup"),
}


def value_of(rule: str, value: Value) -> Text:
    written = "none" if value is None else str(value).lower()
    if worded := _OWN_VALUES.get((rule, written)) or _VALUES.get(written):
        return worded
    return Text("{period:period}", period=value) if rule == "base_month" else Text("{text}", text=value)


def setting(rule: str, value: Value) -> Text:
    if rule in _TERMS:
        return _TERMS[rule].filled(value=value_of(rule, value))
    # Translators: Spanish says the rule's {meaning} instead of its name.
    return Text("{rule} = {value}", rule=rule, meaning=MEANINGS[rule], value=value_of(rule, value))


def markup(name: str) -> Text:
    """The usual ones have a name in Spanish; any other is the contract's own."""
    return _MARKUPS.get(name) or Text("{text}", text=name)
