"""A certificate's price, and what it rests on."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.redeterminations import Level, Step
from projections.calculation.work.works import Work

# None stands for base prices.
Source = Factor | Step | Level | None


class Occasion(NamedTuple):
    """When a price is asked for. With the work and a reading, it settles that price."""

    day: date
    # How many redeterminations had been approved.
    approvals: int = 0
    definitive: bool = False


class Price(NamedTuple):
    """X(m): the whole certificate at one month's prices."""

    month: str
    value: Decimal
    factor: Decimal
    source: Source


@dataclass(slots=True, eq=False)
class Pricing:
    work: Work
    occasion: Occasion
    basis: Decimal
    own: Price
    # Empty when no work is late.
    slices: list[tuple[Decimal, Price]]
    priced: Decimal
    adjustment: Decimal

    @property
    def day(self) -> date:
        return self.occasion.day

    def prices(self) -> list[Price]:
        return [self.own, *(price for _, price in self.slices if price is not self.own)]
