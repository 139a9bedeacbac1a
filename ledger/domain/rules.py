"""The rules that a contract is priced by: a regime's preset, and the contract's own overrides."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import AfterValidator, Field

from ledger.domain.months import add_months, month_of
from ledger.domain.regimes import is_regime, preset, presets, regime_names
from ledger.domain.values import Frozen, Month, Share
from ledger.errors import excerpt
from ledger.wording import tr


def _known(regime: str) -> str:
    if not is_regime(regime):
        raise ValueError(tr("{regime} is not one of {names}", regime=excerpt(regime), names=", ".join(regime_names())))
    return regime


Method = Literal["monthly", "stepped", "itemised"]
Regime = Annotated[str, AfterValidator(_known)]
Count = Annotated[int, Field(ge=0, le=10_000, strict=True)]
Places = Annotated[int, Field(ge=0, le=8, strict=True)]
Value = str | int | Decimal


class Overrides(Frozen):
    """The `[rules]` table of a contract."""

    method: Method | None = None
    factors: Literal["indices", "stated", "applied"] | None = None
    base_month: Literal["month-before", "28-days-before", "deadline-month", "mid-month"] | Month | None = None
    vintage: Literal["first", "latest"] | None = None
    rounding: Literal["components", "factor-only"] | None = None
    factor_decimals: Places | None = None
    provisional_share: Share | None = None
    fixed_share: Share | None = None
    applied_decimals: Places | Literal["none"] | None = None
    adjusts: Literal["net", "gross", "gross-less-advance"] | None = None
    readjusts: bool | None = None
    redetermines_advance: bool | None = None
    threshold: Share | None = None
    jumps: Literal["from-base", "chained"] | None = None
    amends_each_step: bool | None = None
    months_apart: Count | None = None
    recognises: Literal["full", "excess"] | None = None
    late_work: Literal["due-month", "execution-month", "last-compliant"] | None = None
    late_tolerance: Share | None = None
    unbalanced_weights: Literal["refuse", "as-written", "normalise"] | None = None
    updated_amount: Literal["gross", "advance-frozen"] | None = None
    index_fallback: bool | None = None
    definitive_days: Count | Literal["none"] | None = None
    guarantee_before_payment: bool | None = None
    min_materials: Count | Literal["none"] | None = None
    min_coverage: Share | Literal["none"] | None = None
    revision_margin: Share | None = None

    def stated(self) -> dict[str, Value]:
        return {name: value for name, value in self.__dict__.items() if value is not None}


class Rules(NamedTuple):
    """Every rule with its value. One that the method does not use holds a neutral default."""

    method: Method
    factors: str
    base_month: str
    vintage: str
    rounding: str
    factor_decimals: int
    late_work: str
    late_tolerance: Decimal
    updated_amount: str
    definitive_days: int | None
    guarantee_before_payment: bool
    revision_margin: Decimal
    provisional_share: Decimal = Decimal(1)
    fixed_share: Decimal = Decimal(0)
    applied_decimals: int | None = None
    adjusts: str = "gross"
    readjusts: bool = False
    redetermines_advance: bool = False
    threshold: Decimal = Decimal(0)
    jumps: str = "from-base"
    amends_each_step: bool = False
    months_apart: int = 0
    recognises: str = "full"
    unbalanced_weights: str = "refuse"
    index_fallback: bool = False
    min_materials: int | None = None
    min_coverage: Decimal | None = None

    @property
    def uses_indices(self) -> bool:
        return self.factors == "indices"

    def in_force(self) -> dict[str, Value | None]:
        return {name: getattr(self, name) for name in _RULE_NAMES if applies(name, self.method)}


_RULE_NAMES = tuple(Overrides.model_fields)
_WITH_FORMULA = ("monthly", "stepped")
_ONLY_FOR = {
    **dict.fromkeys(("provisional_share", "fixed_share", "applied_decimals"), _WITH_FORMULA),
    **dict.fromkeys(("unbalanced_weights", "min_materials", "min_coverage"), _WITH_FORMULA),
    **dict.fromkeys(("adjusts", "readjusts", "redetermines_advance"), ("monthly",)),
    **dict.fromkeys(("jumps", "amends_each_step"), ("stepped",)),
    **dict.fromkeys(("months_apart", "recognises"), ("itemised",)),
    "threshold": ("stepped", "itemised"),
    "index_fallback": ("monthly", "itemised"),
}
# What a contract that changes method takes from the first preset of that method, where its own has nothing.
_FORMULA_CHECKS = ("applied_decimals", "unbalanced_weights", "min_materials", "min_coverage")
_LENT = {
    "monthly": ("readjusts", "redetermines_advance", *_FORMULA_CHECKS),
    "stepped": ("jumps", "amends_each_step", *_FORMULA_CHECKS),
    "itemised": ("months_apart", "index_fallback"),
}
_SHARES = ("provisional_share", "fixed_share")


def applies(rule: str, method: str) -> bool:
    return method in _ONLY_FOR.get(rule, (method,))


def method_of(regime: str, overrides: Overrides) -> str:
    return overrides.method or str(preset(regime).rules["method"])


def _values(regime: str, overrides: Overrides) -> dict[str, Value]:
    values, method = dict(preset(regime).rules), method_of(regime, overrides)
    if method != values["method"]:
        first = next(one.rules for one in presets() if one.rules["method"] == method)
        values = {name: first[name] for name in _LENT[method]} | values
        if method == "stepped":
            values |= {name: first[name] for name in _SHARES}
    return values | overrides.stated()


def misfits(regime: str, overrides: Overrides) -> list[tuple[str, str, str]]:
    """The rule, cause and remedy for each one that is stated in vain, or needed and not stated."""
    return list(_misfits(regime, overrides, method_of(regime, overrides)))


def _misfits(regime: str, overrides: Overrides, method: str) -> Iterator[tuple[str, str, str]]:
    stated, values = overrides.stated(), _values(regime, overrides)
    for name in _RULE_NAMES:
        if not applies(name, method):
            if name in stated:
                cause = tr("the rule '{rule}' has no meaning under the {method} method", rule=name, method=method)
                yield name, cause, tr("Remove it.")
        elif name not in values:
            cause = tr(
                "the {method} method needs the rule '{rule}', and {regime} leaves it to the contract",
                method=method,
                rule=name,
                regime=regime,
            )
            chosen = name == "recognises"
            yield (
                name,
                cause,
                tr('State it under [rules] as "full" or "excess".') if chosen else tr("State it under [rules]."),
            )
    if values["late_work"] == "last-compliant" and method != "monthly":
        cause = tr("late work is priced as last-compliant only under the monthly method")
        yield "late_work", cause, tr('State it under [rules] as "due-month" or "execution-month".')


_SHARE_RULES = frozenset({*_SHARES, "threshold", "late_tolerance", "revision_margin"})


def resolve(regime: str, overrides: Overrides) -> Rules:
    method = method_of(regime, overrides)
    used: dict[str, Any] = {
        name: None if value == "none" else Decimal(value) if name in _SHARE_RULES else value
        for name, value in _values(regime, overrides).items()
        if applies(name, method)
    }
    return Rules(**used)


def lowest_schema(regime: str, overrides: Overrides) -> int:
    """Of terms with these rules."""
    if overrides.revision_margin is not None:
        return 3
    return 2 if _needs_schema_2(regime, overrides) else 1


def _needs_schema_2(regime: str, overrides: Overrides) -> bool:
    """Whether the terms name a regime, rule or value that format 1's first reader lacks."""
    stated, method = overrides.stated(), method_of(regime, overrides)
    added = {"factors", "applied_decimals", "readjusts", "redetermines_advance", "jumps", "amends_each_step"}
    added |= {"months_apart", *{"monthly": (), "stepped": _SHARES, "itemised": ("index_fallback",)}[method]}
    then_required = (*_SHARES, "index_fallback") if method == "monthly" != preset(regime).rules["method"] else ()
    return (
        regime not in ("mop-2023", "fixed-share", "caf-2017", "municipal")
        or not added.isdisjoint(stated)
        or not {"gross-less-advance", "last-compliant"}.isdisjoint(stated.values())
        or not stated.keys() >= set(then_required)
    )


def base_month(rule: str, deadline: date | None, opening: date | None) -> str | None:
    """The month that the rule names, or works out from the bid. None if the day that it goes by is not known."""
    day = (opening or deadline) if rule == "mid-month" else deadline
    match rule:
        case "month-before":
            return add_months(month_of(day), -1) if day else None
        case "deadline-month":
            return month_of(day) if day else None
        case "28-days-before":
            return month_of(day - timedelta(days=28)) if day else None
        case "mid-month":
            return add_months(month_of(day), -1 if day.day <= 15 else 0) if day else None
        case _:
            return rule
