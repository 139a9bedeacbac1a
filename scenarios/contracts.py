"""One invented contract of the benchmark's portfolio: its terms, and a history that states no amounts yet."""

from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise
from random import Random
from typing import Any

from msgspec import Struct, field

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.history import History, history_of
from ledger.domain.months import add_months, first_day
from ledger.domain.terms import Input, Item, Plan, Terms
from projections.calculation.arithmetic import exact, r2
from projections.calculation.work.unit_prices import unit_price
from scenarios.market import LABOUR, MATERIALS, MONTHS, RATE

REGIMES = ("mop-2023", "fixed-share", "caf-2017", "municipal")
_MARKUPS = (
    {"overheads": Decimal("0.15")},
    {"profit": Decimal("0.10"), "financial": Decimal("0.02")},
    {"taxes": Decimal("0.245")},
)


class Draft(Struct):
    terms: Terms
    items: list[Item] = field(default_factory=list)
    plans: list[Plan] = field(default_factory=list)
    events: list[Any] = field(default_factory=list)

    def history(self) -> History:
        facts = [self.terms, *self.items, *self.plans, *self.events]
        history = history_of([Entry("", place, place, "", "", fact, None) for place, fact in enumerate(facts, 1)])
        assert history
        return history


def split(random: Random, total: int, parts: int) -> list[int]:
    """Positive whole parts that add up to the total."""
    cuts = sorted(random.sample(range(1, total), parts - 1))
    return [end - start for start, end in pairwise([0, *cuts, total])]


def day_of(month: str, later: int, day: int) -> date:
    return first_day(add_months(month, later)).replace(day=day)


def weighed(random: Random, names: list[str], total: int = 10_000) -> list[dict[str, Any]]:
    return [
        {"of": name, "weight": Decimal(part).scaleb(-4)}
        for name, part in zip(names, split(random, total, len(names)), strict=True)
    ]


def _formula_terms(random: Random, regime: str) -> dict[str, Any]:
    transport, first, second, *materials = random.sample(MATERIALS, 3 + random.randrange(3, 39))
    short = regime == "mop-2023" and random.randrange(8) == 0
    formula = {
        "FR": weighed(random, ["M", "EM", LABOUR, transport]),
        "M": weighed(random, materials, 9_900 if short else 10_000),
        "EM": weighed(random, ["AE", "RR"]),
        "RR": weighed(random, ["AE", LABOUR]),
        "AE": [{"of": first}, {"of": second}],
    }
    cost = {
        "k": Decimal(random.randrange(200, 600)).scaleb(-4),
        "days": random.choice((30, 30, 45, 60)),
        "series": RATE,
    }
    return {
        "formula": formula,
        "financial_cost": None if regime == "caf-2017" else cost,
        "rules": {"unbalanced_weights": "as-written"} if short else None,
    }


def _items(random: Random, signed: date) -> list[Item]:
    def line(group: str, *series: str) -> Input:
        return Input(
            group=group, input=series[0], series=series, cost=Decimal(random.randrange(10_000, 2_000_000)).scaleb(-2)
        )

    return [
        Item(
            date=signed,
            item=str(number),
            quantity=Decimal(random.randrange(500, 20_000)),
            inputs=(
                line("labour", LABOUR),
                *(line("materials", *random.sample(MATERIALS, random.choice((1, 1, 3)))) for _ in range(2)),
            ),
        )
        for number in range(1, random.randrange(3, 7))
    ]


@exact
def draft(random: Random, contract: str, regime: str) -> Draft:
    bid, length = random.choice(MONTHS[2:-6]), random.randrange(6, 25)
    signed, months = day_of(bid, 1, 15), [add_months(bid, 2 + step) for step in range(length)]
    terms: dict[str, Any] = {
        "id": contract,
        "name": f"Obra {contract}",
        "regime": regime,
        "example": True,
        "date": signed,
    }
    terms |= {
        "bid_deadline": day_of(bid, 0, random.randrange(1, 29)),
        "contractor": f"Contratista {random.randrange(1, 60):02}",
    }
    terms |= {
        "guarantee_share": Decimal("0.05"),
        "advance_share": Decimal(random.choice(("0", "0.10", "0.15", "0.20"))),
    }
    items = _items(random, signed) if regime == "municipal" else []
    if items:
        prices = {item.item: unit_price([line.cost for line in item.inputs], _MARKUPS).price for item in items}
        terms |= {"markups": _MARKUPS, "rules": {"recognises": random.choice(("full", "excess"))}}
        terms["amount"] = sum(r2(item.quantity * prices[item.item]) for item in items)
    else:
        terms |= _formula_terms(random, regime) | {"amount": Decimal(random.randrange(10**9, 10**12)).scaleb(-2)}
    made = Draft(Terms.model_validate(terms), items)
    planned = (Decimal(cents).scaleb(-2) for cents in split(random, int(made.terms.amount * 100), length))
    made.plans.append(Plan(date=signed, months=dict(zip(months, planned, strict=True))))
    advanced_on = signed + timedelta(days=random.randrange(5, 120))
    if made.terms.advance_share:
        made.events.append(ev.Advance(date=advanced_on))
    _certify(random, made, months)
    {"caf-2017": _step, "municipal": _request}.get(regime, _adjust)(random, made, months)
    if random.randrange(10) == 0:
        made.events.append(ev.TaxChange(date=day_of(months[3], 0, 1), period=months[3], factor=Decimal("1.015")))
    # One work in fifty is never received.
    if random.randrange(50):
        made.events.append(ev.Reception(date=day_of(months[-1], 1, 28)))
        if regime != "caf-2017":
            made.events += [
                ev.DefinitiveFiled(date=day_of(months[-1], 3, 1)),
                ev.Definitive(date=day_of(months[-1], 3, 25), number=1),
            ]
    # The latest contracts are still under way when the indices end.
    made.events = [event for event in made.events if event.date < day_of(MONTHS[-1], 2, 1)]
    return made


def _certify(random: Random, made: Draft, months: list[str]) -> None:
    added = Decimal(random.randrange(10**7, 10**8)).scaleb(-2) if not made.items and random.randrange(3) == 0 else 0
    if added:
        made.events.append(ev.Enmienda(date=day_of(months[2], 0, 10), number=100, amount=Decimal(added)))
    amounts = split(random, int((made.terms.amount + added) * 100), len(months))
    quantities = {item.item: split(random, int(item.quantity), len(months)) for item in made.items}
    for place, month in enumerate(months):
        lines = tuple(ev.Line(item=item, quantity=Decimal(parts[place])) for item, parts in quantities.items())
        amount = None if lines else Decimal(amounts[place]).scaleb(-2)
        made.events.append(
            ev.Certificate(date=day_of(month, 1, 5), number=place + 1, period=month, amount=amount, lines=lines)
        )
        if random.randrange(5) == 0:
            made.events.append(ev.Delay(date=day_of(month, 1, 7), certificate=place + 1))


def _adjust(random: Random, made: Draft, months: list[str]) -> None:
    for number, month in enumerate(months, 1):
        # Now and then before the month is published.
        made.events.append(
            ev.Adjustment(date=day_of(month, 1, 10 if random.randrange(8) == 0 else 24), certificate=number)
        )


def _step(random: Random, made: Draft, months: list[str]) -> None:
    for number, month in enumerate(months[1 :: random.randrange(3, 5)], 1):
        made.events.append(ev.Redetermination(date=day_of(month, 1, 22), number=number, period=month))
        made.events.append(ev.Enmienda(date=day_of(month, 1, 26), number=number, period=month))
        made.events.append(ev.DifferenceCertificate(date=day_of(month, 1, 27), number=number))


def _request(random: Random, made: Draft, months: list[str]) -> None:
    for number, month in enumerate(months[3 :: random.randrange(4, 7)], 1):
        labour, claim = random.randrange(5) == 0, Decimal("0.11") if random.randrange(4) == 0 else None
        made.events.append(
            ev.Request(
                date=day_of(month, 1, 20),
                number=number,
                period=month,
                variation=claim,
                kind="labour" if labour else "general",
            )
        )
        made.events.append(ev.Redetermination(date=day_of(month, 2, 8), number=number, period=month))
        made.events.append(ev.Notification(date=day_of(month, 2, 10), number=number))
