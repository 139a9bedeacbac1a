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

AdjustmentEntry = Entry[ev.Adjustment | ev.AdvanceRedetermination]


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
    closed: bool
    remaining_updated: Decimal
    updated_amount: Decimal
    # By the final reception.
    released: bool
    required: Decimal
    counts: int


@dataclass(slots=True, eq=False)
class Certificate:
    """The advance's redetermination is priced and settled like one, and has no number."""

    work: Work
    number: int | None
    period: str
    adjustments: list[AdjustmentEntry] = field(default_factory=list)
    recorded: Decimal | None = None
    applied: Decimal | None = None
    provisional: Pricing | None = None
    definitive: Pricing | None = None
    awaits: Missing | None = None
    settled_by: Entry[ev.Definitive] | None = None
    # At its first adjustment; failing one, when it was last priced.
    strike: Strike | None = None
    advance_adjustment: Decimal = ZERO
    # What it adds to the updated amount.
    counted: Decimal = ZERO
    tax: Decimal = ZERO
    # Every payment that names it, and those of them that are for its work and adjustment.
    paid: Decimal = ZERO
    paid_for_work: Decimal = ZERO

    # The part of its adjustment that documents have dealt with, and by how much they overstated it.
    covered: Decimal = ZERO
    overstated: Decimal = ZERO
    # What was lacking when a document dealt with it, so that nobody can say what is left for the next.
    covered_doubt: Missing | None = None
    # By redetermination: what that changed in it, and no document has stated yet.
    differences: dict[int, Decimal] = field(default_factory=dict)
    # What its adjustment cannot be worked out without, and the amount that is taken as stated meanwhile.
    want: Missing | None = None
    unchecked: Decimal = ZERO
    # A definitive taken as stated includes it, so its payments can be judged only on the account.
    pooled: bool = False

    @property
    def due(self) -> Decimal | None:
        return self.provisional.adjustment if self.provisional else None

    @property
    def standing(self) -> Pricing | None:
        return self.definitive if self.settled_by else self.provisional

    @property
    def adjustment(self) -> Decimal:
        """As the account has it: definitive if settled, else due, else as stated."""
        standing = self.standing
        return (standing.adjustment if standing else ZERO) + self.unchecked

    @property
    def base_due(self) -> Decimal:
        return self.work.net + self.tax - self.advance_adjustment

    @property
    def definitive_balance(self) -> Decimal | None:
        return self.definitive.adjustment - (self.applied or ZERO) if self.definitive else None
