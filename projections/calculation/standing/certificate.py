"""A certificate as it stands: its prices so far, and what documents have stated and paid on it."""

from dataclasses import dataclass, field
from decimal import Decimal

from ledger import events as ev
from ledger.entries import Entry
from ledger.values import Fact
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import Missing
from projections.calculation.pricing.prices import Pricing, Source
from projections.calculation.work.works import Work


@dataclass(slots=True, eq=False)
class Strike:
    """The updated amount as struck at one event. It takes in the first `counts` of the counts made."""

    entry: Entry[Fact]
    certified: Decimal
    adjustments: Decimal
    remaining: Decimal
    outstanding: Decimal
    multiplier: Decimal
    multiplier_source: Source
    remaining_updated: Decimal
    updated_amount: Decimal
    required: Decimal
    counts: int


@dataclass(slots=True, eq=False)
class Certificate:
    work: Work
    number: int
    period: str
    adjustments: list[Entry[ev.Adjustment]] = field(default_factory=list)
    recorded: Decimal | None = None
    applied: Decimal | None = None
    provisional: Pricing | None = None
    definitive: Pricing | None = None
    awaits: Missing | None = None
    settled_by: Entry[ev.Definitive] | None = None
    strike: Strike | None = None
    advance_adjustment: Decimal = ZERO
    # What the certificate adds to the updated amount.
    counted: Decimal = ZERO
    tax: Decimal = ZERO
    paid: Decimal = ZERO

    @property
    def due(self) -> Decimal | None:
        return self.provisional.adjustment if self.provisional else None

    @property
    def standing(self) -> Pricing | None:
        return self.definitive if self.settled_by else self.provisional

    @property
    def definitive_balance(self) -> Decimal | None:
        return self.definitive.adjustment - (self.applied or ZERO) if self.definitive else None
