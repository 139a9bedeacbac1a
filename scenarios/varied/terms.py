"""Terms that try every value of every rule, and the small market that they follow."""

from datetime import date
from decimal import Decimal
from random import Random
from typing import Any

from ledger.domain.months import month_range
from ledger.domain.regimes import preset
from ledger.domain.resolving import misfits
from ledger.domain.rules import Overrides, applies
from ledger.domain.terms import Input, Item, Terms
from projections.calculation.arithmetic import r2
from projections.calculation.work.unit_prices import unit_price
from scenarios import market
from scenarios.contracts import Draft, day_of, weighed

MONTHS = month_range("2024-01", "2025-10")
*MATERIALS, SPARE_SERIES = market.MATERIALS[:4]
# Shares are written as text.
RULE_VALUES: dict[str, tuple[Any, ...]] = {
    "factors": ("stated", "applied"),
    "base_month": ("month-before", "28-days-before", "deadline-month", "mid-month", "2024-02"),
    "vintage": ("first", "latest"),
    "rounding": ("components", "factor-only"),
    "factor_decimals": (2, 4, 6, "none"),
    "provisional_share": ("0.8", "0.9", "1"),
    "fixed_share": ("0", "0.10"),
    "applied_decimals": ("none", 2, 4),
    "adjusts": ("net", "gross", "gross-less-advance"),
    "readjusts": (True, False),
    "redetermines_advance": (True, False),
    "threshold": ("0", "0.02", "0.05"),
    "jumps": ("from-base", "chained"),
    "chain_decimals": ("as-factor", "none", 3, 6),
    "advance_frozen": ("share", "repaid"),
    "amends_each_step": (True, False),
    "months_apart": (0, 1, 2),
    "recognises": ("full", "excess"),
    "late_work": ("due-month", "execution-month", "last-compliant", "plan-share"),
    "late_tolerance": ("0", "0.10"),
    "unbalanced_weights": ("refuse", "as-written", "normalise"),
    "updated_amount": ("gross", "advance-frozen"),
    "index_fallback": (True, False),
    "definitive_days": ("none", 90),
    "guarantee_before_payment": (True, False),
    "min_materials": ("none", 4),
    "min_coverage": ("none", "0.75"),
    "revision_margin": ("0.01", "0.02"),
}
_MARKUPS = ({"overheads": Decimal("0.15")}, {"taxes": Decimal("0.245")})


def publications(random: Random) -> list[dict[str, Any]]:
    """The rate changes only on the days that tell a 15th from the working day after it."""
    rows = market.publications(random, [market.LABOUR, *MATERIALS, SPARE_SERIES], months=MONTHS)
    kept = [row for row in rows if row["series"] != market.RATE or row["period"].day in (15, 16, 17)]
    return kept + market.quotations(random, MONTHS)


def _rules(random: Random, regime: str) -> dict[str, Any]:
    own = str(preset(regime).rules["method"])
    method = random.choice(("monthly", "stepped", "itemised")) if random.random() < 0.15 else own
    rules: dict[str, Any] = {} if method == own else {"method": method}
    for name, values in RULE_VALUES.items():
        if applies(name, method) and random.random() < (0.35 if name == "factors" else 0.15):
            rules[name] = random.choice(values)
    while wanted := misfits(regime, Overrides.model_validate(rules)):
        rules |= {name: random.choice(RULE_VALUES[name]) for name, _, _ in wanted}
    return rules


def _items(random: Random, signed: date) -> list[Item]:
    def line(group: str, *series: str) -> Input:
        return Input(group=group, input=group, series=series, cost=Decimal(random.randrange(10**4, 10**6)).scaleb(-2))

    return [
        Item(
            date=signed,
            item=code,
            quantity=Decimal(random.randrange(500, 20_000)),
            inputs=(line("labour", market.LABOUR), line("materials", *random.sample(MATERIALS, random.choice((1, 2))))),
        )
        for code in ("1", "2")
    ]


def _unit(random: Random) -> dict[str, Any]:
    return {"of": market.UNIT, "lag": random.choice((None, None, None, 1)), "day": random.choice((None, None, 15, 31))}


def _formula(random: Random, rules: dict[str, Any], deadline: date) -> dict[str, Any]:
    total = 10_000 if rules.get("unbalanced_weights", "refuse") == "refuse" else 9_900
    cost = {"k": "0.0388", "days": random.choice((30, 60)), "series": market.RATE}
    root, materials = weighed(random, ["M", market.LABOUR]), weighed(random, MATERIALS, total)
    terms: dict[str, Any] = {
        "formula": {"FR": root, "M": materials},
        "financial_cost": random.choice((None, cost, cost | {"base_rate": "0.41"})),
    }
    if random.random() < 0.2:
        random.choice((root[1], materials[0]))["lag"] = random.choice((1, 1, -1))
    if random.random() < 0.1:
        materials[1] |= _unit(random)
        terms["base_day"] = deadline
    return terms


def _in_units(random: Random, deadline: date) -> dict[str, Any]:
    return {"formula": {"FR": [{"weight": 1} | _unit(random)]}, "base_day": deadline}


def base_prices(items: list[Item]) -> dict[str, Decimal]:
    return {item.item: unit_price([line.cost for line in item.inputs], _MARKUPS).price for item in items}


def signed_contract(random: Random, contract: str, regime: str) -> Draft:
    bid, rules = random.choice(MONTHS[2:7]), _rules(random, regime)
    terms: dict[str, Any] = {
        "id": contract,
        "name": f"Obra {contract}",
        "regime": regime,
        "example": True,
        "bid_deadline": day_of(bid, 0, random.randrange(1, 29)),
        "date": day_of(bid, 1, 15),
        "amount": Decimal(random.randrange(10**8, 10**11)).scaleb(-2),
        "guarantee_share": "0.05",
        "advance_share": random.choice(("0", "0.10", "0.15", "0.30")),
        "retention_share": random.choice((None, "0.05")),
        "term_days": random.choice((None, 120, 300)),
        "clauses": random.choice((None, None, {"adjustment": "Pliego, art. 40"})),
        "rules": rules or None,
    }
    if random.random() < 0.4:
        terms |= {"fine_per_day": "0.00033", "fine_base": random.choice((None, "adjusted", "contract"))}
    method = rules.get("method", preset(regime).rules["method"])
    has_items = method == "itemised" or (method == "stepped" and random.random() < 0.5)
    items = _items(random, terms["date"]) if has_items else []
    if items:
        prices = base_prices(items)
        terms |= {"markups": _MARKUPS, "amount": sum(r2(item.quantity * prices[item.item]) for item in items)}
    if method != "itemised" and ("factors" not in rules or random.random() < 0.2):
        is_in_units = random.random() < (0.85 if preset(regime).formula else 0.04)
        deadline = terms["bid_deadline"]
        terms |= _in_units(random, deadline) if is_in_units else _formula(random, rules, deadline)
    return Draft(Terms.model_validate(terms), items)
