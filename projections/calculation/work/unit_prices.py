"""An item's unit price from the costs of its inputs."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from projections.calculation.arithmetic import ZERO, r2


class Markup(NamedTuple):
    name: str
    rate: Decimal
    on: Decimal
    amount: Decimal


class UnitPrice(NamedTuple):
    costs: Sequence[Decimal]
    direct: Decimal
    markups: list[Markup]
    price: Decimal


def unit_price(costs: Sequence[Decimal], steps: Iterable[Mapping[str, Decimal]]) -> UnitPrice:
    price = direct = r2(sum(costs, ZERO))
    markups = []
    for step in steps:
        added = [Markup(name, rate, price, r2(price * rate)) for name, rate in step.items()]
        price += sum(markup.amount for markup in added)
        markups += added
    return UnitPrice(costs, direct, markups, price)
