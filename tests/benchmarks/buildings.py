"""Large single contracts, on the generator's invented indices."""

from datetime import date
from decimal import Decimal
from random import Random

from ledger.domain import events as ev
from ledger.domain.months import add_months, month_range
from ledger.domain.terms import Input, Item, Plan, Terms
from projections.calculation.arithmetic import exact, r2
from projections.calculation.work.unit_prices import unit_price
from scenarios import market
from scenarios.contracts import Draft, day_of
from scenarios.portfolio import write_folder, write_table

MARKUPS = (
    {"overheads": Decimal("0.15")},
    {"profit": Decimal("0.10"), "financial": Decimal("0.02")},
    {"taxes": Decimal("0.245")},
)
TERMS_BY_METHOD = {
    "itemised": {"regime": "municipal", "rules": {"recognises": "excess", "threshold": Decimal("0.02")}},
    "stepped": {
        "regime": "nacion-490",
        "formula": {
            "FR": [{"of": "M", "weight": Decimal("0.6")}, {"of": market.LABOUR, "weight": Decimal("0.4")}],
            "M": [{"of": name} for name in market.MATERIALS[:10]],
        },
    },
}


def _item(random, number, signed):
    def line(place):
        series = (market.LABOUR,) if place < 2 else tuple(random.sample(market.MATERIALS, random.choice((1, 1, 1, 3))))
        cost = Decimal(random.randrange(10_000, 2_000_000)).scaleb(-2)
        return Input(
            group="labour" if place < 2 else "materials", input=f"Insumo {place + 1}", series=series, cost=cost
        )

    inputs, quantity = tuple(map(line, range(10))), Decimal(24 * random.randrange(2, 200))
    return Item(
        date=signed, item=str(number), description=f"Ítem {number}", unit="m2", quantity=quantity, inputs=inputs
    )


@exact
def write_building(folder, items=1000, definitive=None, method="itemised"):
    """Ten inputs an item, 24 certificates of every item, 8 redeterminations, and a definitive for this amount."""
    random, signed, months = Random(1), date(2022, 2, 15), month_range("2022-04", "2024-03")
    listed = [_item(random, number, signed) for number in range(1, items + 1)]
    amount = sum(r2(one.quantity * unit_price([line.cost for line in one.inputs], MARKUPS).price) for one in listed)
    terms = Terms(
        id="edificio",
        name="Edificio",
        example=True,
        date=signed,
        bid_deadline=date(2022, 1, 20),
        amount=amount,
        advance_share=Decimal("0.10"),
        guarantee_share=Decimal("0.05"),
        markups=MARKUPS,
        **TERMS_BY_METHOD[method],
    )
    events = [ev.Advance(date=signed), ev.Guarantee(date=signed, amount=amount)]
    for number, month in enumerate(months, 1):
        lines = tuple(ev.Line(item=one.item, quantity=one.quantity / 24) for one in listed)
        events.append(ev.Certificate(date=day_of(month, 1, 5), number=number, period=month, lines=lines))
    for number, month in enumerate(months[::3], 1):
        events.append(ev.Redetermination(date=day_of(month, 2, 8), number=number, period=month))
        if method == "itemised":
            events.append(ev.Request(date=day_of(month, 1, 21), number=number, period=month))
            events.append(ev.Notification(date=day_of(month, 2, 10), number=number))
    events.append(ev.Reception(date=day_of(months[-1], 1, 28)))
    if definitive is not None:
        events.append(ev.Definitive(date=day_of(months[-1], 3, 25), number=1, amount=definitive))
    write_folder(folder, Draft(terms, listed, [], events))
    rows = market.publications(Random(1))
    wanted = month_range("2021-11", "2024-06")
    write_table(
        folder / "indices.csv", [row for row in rows if row["series"] != market.RATE and row["period"] in wanted]
    )
    return folder


def write_late_and_wrong(folder, certificates):
    """A monthly contract whose certificates are all late and wrongly adjusted. The month before its base is missing."""
    random, base = Random(1), "1990-01"
    months = [add_months(base, step) for step in range(certificates + 4)]
    series = market.MATERIALS[:10]
    terms = Terms(
        id="tardia",
        name="Obra tardía",
        regime="mop-2023",
        example=True,
        date=date(1990, 2, 20),
        bid_deadline=date(1990, 2, 10),
        amount=Decimal(1_000_000 * certificates),
        advance_share=Decimal("0.10"),
        guarantee_share=Decimal("0.05"),
        formula={"FR": [{"of": name} for name in series]},
    )
    plan = Plan(date=terms.date, months=dict.fromkeys(months[1 : certificates + 1], Decimal(1_000_000)))
    events = [ev.Advance(date=terms.date)]
    for number, month in enumerate(months[3 : certificates + 3], 1):
        wrong = Decimal(random.randrange(10**6, 10**8)).scaleb(-2)
        events.append(ev.Certificate(date=day_of(month, 1, 5), number=number, period=month, amount=Decimal(1_000_000)))
        events.append(ev.Delay(date=day_of(month, 1, 7), certificate=number))
        events.append(ev.Adjustment(date=day_of(month, 1, 24), certificate=number, amount=wrong))
    write_folder(folder, Draft(terms, [], [plan], events))
    write_table(
        folder / "indices.csv",
        (
            {
                "series": name,
                "period": month,
                "value": 1000 + 7 * step + random.randrange(5),
                "published": day_of(month, 1, 20),
            }
            for name in series
            for step, month in enumerate(months)
        ),
    )
    return folder
