"""A certificate's price, and what it rests on."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.rules import Rules
from projections.calculation.arithmetic import bounded
from projections.calculation.indices.book import Missing
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.item_prices import ItemPrices
from projections.calculation.pricing.margins import CERTAIN, Leeway, Margin
from projections.calculation.pricing.redeterminations import Level, Step
from projections.calculation.work.advances import Advance
from projections.calculation.work.works import Work


class StatedFactor(Struct, frozen=True):
    """A factor that is taken from a document, and not checked against indices."""

    month: str
    value: Decimal
    entry: Entry[ev.Event]
    # The gross at the new prices, where the document states that and the factor is their ratio.
    repriced: Decimal | None = None


def stated_factor(
    work: Work, entry: Entry[ev.Event], row: ev.Adjustment | ev.AdvanceRedetermination | ev.SettledFactor
) -> StatedFactor | None:
    if row.repriced is not None and row.repriced * work.gross > 0:
        return StatedFactor(work.period, bounded(row.repriced / work.gross), entry, row.repriced)
    return StatedFactor(work.period, row.factor, entry) if row.factor else None


# None stands for base prices.
Source = Factor | StatedFactor | Step | Level | None


class Follows(Struct, frozen=True):
    """The month, as known on a day, whose factor a late certificate takes under last-compliant; None for 1."""

    month: str | None
    day: date
    work: Work | None
    early: bool = False


class Occasion(Struct, frozen=True):
    """When a price is asked for. With the work and a reading, it settles that price."""

    day: date
    # How many redeterminations had been approved.
    approvals: int = 0
    definitive: bool = False
    stated: StatedFactor | None = None
    follows: Follows | None = None
    # A month that was not yet out takes its earliest value held.
    early: bool = False
    # For a definitive at the last redetermination's values: the adjustment that its balance is struck against.
    updates_over: Decimal | None = None


class Portion(Struct, frozen=True):
    """Under the stepped method, a part of the gross and what multiplies it."""

    amount: Decimal
    applied: Decimal
    # Whose prices it takes; None for those of the base.
    step: Step | None
    # None for the part that was not advanced.
    advance: Advance | None
    # At the definitive stage: the unit prices of that step's month, and the certificate at those.
    item_prices: ItemPrices | None = None
    at_item_prices: Decimal | None = None


class Price(Struct, frozen=True):
    """X(m): the whole certificate at one month's prices."""

    month: str
    value: Decimal
    factor: Decimal
    source: Source
    # What the ledger lacks to be sure of it.
    doubt: Missing | None = None
    leeway: Leeway = CERTAIN
    portions: Sequence[Portion] = ()


class Deduction(NamedTuple):
    advance: Advance
    share: Decimal
    amount: Decimal


class Pricing(Struct, eq=False):
    """Some work, priced on one occasion."""

    work: Work
    occasion: Occasion
    basis: Decimal
    own: Price
    # Empty when no work is late, and an advance was given all in one period.
    slices: list[tuple[Decimal, Price]]
    priced: Decimal
    # Under gross-less-advance: each share repaid, and the part of the difference that goes with it.
    deductions: list[Deduction]
    adjustment: Decimal
    doubt: Missing | None
    leeway: Leeway
    # The part of the adjustment that brings its balance to the last redetermination's values.
    update: Decimal

    @property
    def day(self) -> date:
        return self.occasion.day

    def margin(self, rules: Rules) -> Margin:
        return self.leeway.margin(self.basis, self.priced, rules)

    def item_prices(self) -> list[ItemPrices]:
        return [portion.item_prices for price in self.prices() for portion in price.portions if portion.item_prices]

    def prices(self) -> list[Price]:
        return [self.own, *(price for _, price in self.slices if price is not self.own)]
