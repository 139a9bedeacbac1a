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
    "factor_decimals": (2, 4, 6),
    "provisional_share": ("0.8", "0.9", "1"),
    "fixed_share": ("0", "0.10"),
    "applied_decimals": ("none", 2, 4),
    "adjusts": ("net", "gross", "gross-less-advance"),
    "readjusts": (True, False),
    "redetermines_advance": (True, False),
    "threshold": ("0", "0.02", "0.05"),
    "jumps": ("from-base", "chained"),
    "amends_each_step": (True, False),
    "months_apart": (0, 1, 2),
    "recognises": ("full", "excess"),
    "late_work": ("due-month", "execution-month", "last-compliant"),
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
    return [row for row in rows if row["series"] != market.RATE or row["period"].day in (15, 16, 17)]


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


def _formula(random: Random, rules: dict[str, Any]) -> dict[str, Any]:
    total = 10_000 if rules.get("unbalanced_weights", "refuse") == "refuse" else 9_900
    cost = {"k": "0.0388", "days": random.choice((30, 60)), "series": market.RATE}
    return {
        "formula": {"FR": weighed(random, ["M", market.LABOUR]), "M": weighed(random, MATERIALS, total)},
        "financial_cost": random.choice((None, cost, cost | {"base_rate": "0.41"})),
    }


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
    is_itemised = rules.get("method", preset(regime).rules["method"]) == "itemised"
    items = _items(random, terms["date"]) if is_itemised else []
    if items:
        prices = (unit_price([line.cost for line in item.inputs], _MARKUPS).price for item in items)
        amount = sum(r2(item.quantity * price) for item, price in zip(items, prices, strict=True))
        terms |= {"markups": _MARKUPS, "amount": amount}
    elif "factors" not in rules or random.random() < 0.2:
        terms |= _formula(random, rules)
    return Draft(Terms.model_validate(terms), items)
