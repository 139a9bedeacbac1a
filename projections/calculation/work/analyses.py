"""The items' price analyses, and the quantities left of each."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import TypeVar

from msgspec import Struct

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.terms import LABOUR, Item, Terms
from projections.calculation.arithmetic import ZERO, exact, rounded_products
from projections.calculation.work.chronicle import Chronicle
from projections.calculation.work.unit_prices import UnitPrice, unit_price

T = TypeVar("T")


class Driver(Struct, frozen=True):
    """What moves an input's cost. A large work has thousands of inputs and few drivers."""

    is_labour: bool
    series: tuple[str, ...]

    def among(self, moving: Mapping[tuple[bool, str], T]) -> list[T]:
        """Its own series' entries, of those that a request moves."""
        return [moving[self.is_labour, one] for one in self.series if (self.is_labour, one) in moving]


class PriceList:
    """The cost of each input of each item, and the unit prices that follow."""

    def __init__(self, costs: dict[str, list[Decimal]], markups: Sequence[Mapping[str, Decimal]]) -> None:
        self.costs, self._markups = costs, markups

    def with_costs(self, costs: dict[str, list[Decimal]]) -> "PriceList":
        return PriceList(costs, self._markups)

    @cached_property
    @exact
    def prices(self) -> dict[str, UnitPrice]:
        return {item: unit_price(costs, self._markups) for item, costs in self.costs.items()}

    @cached_property
    @exact
    def _price_of(self) -> dict[str, Decimal]:
        """Without the working, which a diagnosis of a large work would keep by the hundred thousand."""
        return {item: unit_price(costs, self._markups).price for item, costs in self.costs.items()}

    def amount(self, line: ev.Line) -> Decimal:
        return self.total((line,))

    def total(self, lines: Sequence[ev.Line]) -> Decimal:
        """Σ r2(quantity × unit price)."""
        prices = [self._price_of[line.item] for line in lines]
        return sum(rounded_products([line.quantity for line in lines], prices, 2), ZERO)


class Analyses:
    def __init__(self, items: Sequence[Entry[Item]], terms: Terms, events: Chronicle) -> None:
        self.items = {entry.fact.item: entry for entry in items}
        self.events = events
        inputs = {item: entry.fact.inputs for item, entry in self.items.items()}
        self.base = PriceList({item: [one.cost for one in lines] for item, lines in inputs.items()}, terms.markups)
        places: dict[tuple[bool, tuple[str, ...]], int] = {}
        # For each input of an item, the place of its driver.
        self.driven_by = {
            item: [places.setdefault((one.group == LABOUR, one.series), len(places)) for one in lines]
            for item, lines in inputs.items()
        }
        self.drivers = [Driver(*driver) for driver in places]
        # Each series that some input follows, and whether that input is labour.
        self.followed = list(dict.fromkeys((is_labour, one) for is_labour, series in places for one in series))

    def left(self, month: str, day: date) -> dict[str, Decimal]:
        """Each item's quantity less what is certified for earlier months, as known on a day."""
        left = {item: entry.fact.quantity for item, entry in self.items.items()}
        for enmienda in self.events.all(ev.Enmienda):
            for added in enmienda.fact.lines if enmienda.fact.date <= day else ():
                left[added.item] += added.quantity
        for certificate in self.events.all(ev.Certificate):
            if certificate.fact.period < month and certificate.fact.date <= day:
                for line in certificate.fact.lines:
                    left[line.item] -= line.quantity
        return left
