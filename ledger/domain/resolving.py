"""A contract's rules, from its regime's preset and its own overrides."""

from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache
from typing import Annotated, Any

from pydantic import AfterValidator

from ledger.domain.methods import METHODS, Method
from ledger.domain.regimes import is_regime, preset, presets, regime_names
from ledger.domain.rules import RULES, Overrides, Rules, Value, applies
from ledger.errors import excerpt
from ledger.wording import tr

_SHARES = ("provisional_share", "fixed_share")
# A preset may write one of these as a whole number.
_DECIMAL_RULES = frozenset(name for name, resolved in Rules.__annotations__.items() if resolved is Decimal)


def _known(regime: str) -> str:
    if not is_regime(regime):
        raise ValueError(tr("{regime} is not one of {names}", regime=excerpt(regime), names=", ".join(regime_names())))
    return regime


Regime = Annotated[str, AfterValidator(_known)]


def method_of(regime: str, overrides: Overrides) -> Method:
    return METHODS[overrides.method or str(preset(regime).rules["method"])]


def _values(regime: str, overrides: Overrides) -> dict[str, Value]:
    values, method = dict(preset(regime).rules), method_of(regime, overrides).name
    if method != values["method"]:
        first = next(one.rules for one in presets() if one.rules["method"] == method)
        values = {name: first[name] for name, rule in RULES.items() if method in rule.lent_to} | values
        if method == "stepped":
            values |= {name: first[name] for name in _SHARES}
    return values | overrides.stated()


def misfits(regime: str, overrides: Overrides) -> list[tuple[str, str, str]]:
    """The rule, cause and remedy for each one that is stated in vain, or needed and not stated."""
    return list(_misfits(regime, overrides, method_of(regime, overrides).name))


def _misfits(regime: str, overrides: Overrides, method: str) -> Iterator[tuple[str, str, str]]:
    stated, values = overrides.stated(), _values(regime, overrides)
    for name in RULES:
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
    if values["late_work"] in ("last-compliant", "plan-share") and not METHODS[method].has_certificate_factors:
        cause = tr("late work is priced as {rule} only under the monthly method", rule=values["late_work"])
        yield "late_work", cause, tr('State it under [rules] as "due-month" or "execution-month".')


def resolve(regime: str, overrides: Overrides) -> Rules:
    # 0.9 and 0.90 are equal, and each contract must show its own.
    return _resolved(regime, overrides, str(overrides.stated()))


@lru_cache
def _resolved(regime: str, overrides: Overrides, _as_written: str) -> Rules:
    method = method_of(regime, overrides).name
    used: dict[str, Any] = {
        name: None if value == "none" else Decimal(value) if name in _DECIMAL_RULES else value
        for name, value in _values(regime, overrides).items()
        if applies(name, method)
    }
    if used.get("chain_decimals") == "as-factor":
        used["chain_decimals"] = used["factor_decimals"]
    return Rules(**used)


def lowest_schema(regime: str, overrides: Overrides) -> int:
    """Of terms with these rules."""
    of_rules = (RULES[name].schema for name in overrides.stated())
    if preset(regime).schema == 3 or overrides.factor_decimals == "none" or overrides.late_work == "plan-share":
        return 3
    return max([2 if _needs_schema_2(regime, overrides) else 1, *of_rules])


def _needs_schema_2(regime: str, overrides: Overrides) -> bool:
    """Whether the terms name a regime or a value, or join a rule and a method, as format 1's first reader cannot."""
    stated, method = overrides.stated(), method_of(regime, overrides).name
    added = {"monthly": (), "stepped": _SHARES, "itemised": ("index_fallback",)}[method]
    then_required = (*_SHARES, "index_fallback") if method == "monthly" != preset(regime).rules["method"] else ()
    return (
        regime not in ("mop-2023", "fixed-share", "caf-2017", "municipal")
        or not stated.keys().isdisjoint(added)
        or not {"gross-less-advance", "last-compliant"}.isdisjoint(stated.values())
        or not stated.keys() >= set(then_required)
    )
