"""An item's unit price from the costs of its inputs."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct

from projections.calculation.arithmetic import ZERO, r2


class Markup(NamedTuple):
    name: str
    rate: Decimal
    on: Decimal
    amount: Decimal


class UnitPrice(Struct, frozen=True):
    costs: Sequence[Decimal]
    direct: Decimal
    # The fields of each Markup; few are ever shown.
    added: list[tuple[str, Decimal, Decimal, Decimal]]
    price: Decimal

    @property
    def markups(self) -> list[Markup]:
        return [Markup(*one) for one in self.added]


def unit_price(costs: Sequence[Decimal], steps: Sequence[Mapping[str, Decimal]]) -> UnitPrice:
    price = direct = r2(sum(costs, ZERO))
    added = []
    for step in steps:
        on = price
        for name, rate in step.items():
            added.append((name, rate, on, amount := r2(on * rate)))
            price += amount
    return UnitPrice(costs, direct, added, price)
