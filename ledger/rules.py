"""The rules that a contract is priced by: a regime's preset, and the contract's own overrides."""

from datetime import date, timedelta
from decimal import Decimal
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import Field

from ledger.months import add_months, month_of
from ledger.values import Frozen, Month, Share

Method = Literal["monthly", "stepped", "itemised"]
Regime = Literal["mop-2023", "fixed-share", "caf-2017", "municipal"]
Count = Annotated[int, Field(ge=0, le=10_000, strict=True)]


class Overrides(Frozen):
    """The `[rules]` table of a contract."""

    method: Method | None = None
    base_month: Literal["month-before", "28-days-before", "deadline-month", "mid-month"] | Month | None = None
    vintage: Literal["first", "latest"] | None = None
    rounding: Literal["components", "factor-only"] | None = None
    factor_decimals: Annotated[int, Field(ge=0, le=8, strict=True)] | None = None
    provisional_share: Share | None = None
    fixed_share: Share | None = None
    adjusts: Literal["net", "gross"] | None = None
    threshold: Share | None = None
    recognises: Literal["full", "excess"] | None = None
    late_work: Literal["due-month", "execution-month"] | None = None
    late_tolerance: Share | None = None
    unbalanced_weights: Literal["refuse", "as-written", "normalise"] | None = None
    updated_amount: Literal["gross", "advance-frozen"] | None = None
    index_fallback: bool | None = None
    definitive_days: Count | Literal["none"] | None = None
    guarantee_before_payment: bool | None = None
    min_materials: Count | Literal["none"] | None = None
    min_coverage: Share | Literal["none"] | None = None

    def stated(self) -> dict[str, Any]:
        return {name: value for name, value in self.__dict__.items() if value is not None}


class Rules(NamedTuple):
    """Every rule with its value. One that the method does not use holds a neutral default."""

    method: Method
    base_month: str
    vintage: str
    rounding: str
    factor_decimals: int
    late_work: str
    late_tolerance: Decimal
    updated_amount: str
    definitive_days: int | None
    guarantee_before_payment: bool
    provisional_share: Decimal = Decimal(1)
    fixed_share: Decimal = Decimal(0)
    adjusts: str = "gross"
    threshold: Decimal = Decimal(0)
    recognises: str = "full"
    unbalanced_weights: str = "refuse"
    index_fallback: bool = False
    min_materials: int | None = None
    min_coverage: Decimal | None = None

    def in_force(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in Overrides.model_fields if applies(name, self.method)}


_COMMON: dict[str, Any] = {
    "vintage": "latest",
    "rounding": "components",
    "factor_decimals": 4,
    "late_work": "due-month",
    "late_tolerance": Decimal(0),
    "unbalanced_weights": "refuse",
    "updated_amount": "gross",
    "definitive_days": "none",
    "guarantee_before_payment": False,
    "min_materials": "none",
    "min_coverage": "none",
}

# Stored contracts name their regime, so changing a preset changes their figures.
PRESETS: dict[str, dict[str, Any]] = {
    "mop-2023": _COMMON
    | {
        "method": "monthly",
        "base_month": "month-before",
        "vintage": "first",
        "provisional_share": Decimal("0.95"),
        "fixed_share": Decimal(0),
        "adjusts": "net",
        "index_fallback": True,
        "definitive_days": 90,
        "guarantee_before_payment": True,
    },
    "fixed-share": _COMMON
    | {
        "method": "monthly",
        "base_month": "28-days-before",
        "provisional_share": Decimal(1),
        "fixed_share": Decimal("0.10"),
        "adjusts": "gross",
        "late_work": "execution-month",
        "index_fallback": False,
        "min_materials": 3,
        "min_coverage": Decimal("0.75"),
    },
    "caf-2017": _COMMON
    | {
        "method": "stepped",
        "base_month": "deadline-month",
        "rounding": "factor-only",
        "factor_decimals": 2,
        "threshold": Decimal("0.05"),
    },
    "municipal": _COMMON
    | {
        "method": "itemised",
        "base_month": "mid-month",
        "threshold": Decimal("0.10"),
        "late_tolerance": Decimal("0.25"),
    },
}

_ONLY_FOR = {
    "provisional_share": ("monthly",),
    "fixed_share": ("monthly",),
    "adjusts": ("monthly",),
    "index_fallback": ("monthly",),
    "threshold": ("stepped", "itemised"),
    "recognises": ("itemised",),
    "unbalanced_weights": ("monthly", "stepped"),
    "min_materials": ("monthly", "stepped"),
    "min_coverage": ("monthly", "stepped"),
}


def applies(rule: str, method: str) -> bool:
    return method in _ONLY_FOR.get(rule, (method,))


def method_of(regime: str, overrides: Overrides) -> Method:
    return overrides.method or PRESETS[regime]["method"]


def misfits(regime: str, overrides: Overrides) -> list[tuple[str, str, str]]:
    """The rule, cause and remedy for each one that is stated in vain, or needed and not stated."""
    stated, method = overrides.stated(), method_of(regime, overrides)
    found = []
    for name in Overrides.model_fields:
        if not applies(name, method):
            if name in stated:
                found.append((name, f"the rule '{name}' has no meaning under the {method} method", "Remove it."))
        elif name not in stated and name not in PRESETS[regime]:
            choices = ' as "full" or "excess"' if name == "recognises" else ""
            cause = f"the {method} method needs the rule '{name}', and {regime} leaves it to the contract"
            found.append((name, cause, f"State it under [rules]{choices}."))
    return found


def resolve(regime: str, overrides: Overrides) -> Rules:
    values = PRESETS[regime] | overrides.stated()
    used: dict[str, Any] = {name: value for name, value in values.items() if applies(name, values["method"])}
    used.update({name: None for name, value in used.items() if value == "none"})
    return Rules(**used)


def base_month(rule: str, deadline: date, opening: date | None) -> str:
    match rule:
        case "month-before":
            return add_months(month_of(deadline), -1)
        case "deadline-month":
            return month_of(deadline)
        case "28-days-before":
            return month_of(deadline - timedelta(days=28))
        case "mid-month":
            day = opening or deadline
            return add_months(month_of(day), -1 if day.day <= 15 else 0)
        case _:
            return rule
