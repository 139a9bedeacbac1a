"""What a redetermination decides, under the stepped method and under the itemised one."""

from abc import abstractmethod
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Literal

from msgspec import Struct, field

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from projections.calculation.arithmetic import ONE
from projections.calculation.indices.book import Missing
from projections.calculation.indices.factor import Factor
from projections.calculation.indices.ratios import Ratio
from projections.calculation.pricing.margins import CERTAIN, Leeway
from projections.calculation.pricing.variation import References, Variation
from projections.calculation.work.advances import Advance
from projections.calculation.work.analyses import PriceList

Objection = Literal["threshold", "too-soon", "late-request", "closed"]


class Decision(Struct, eq=False):
    """An approved redetermination, and whether it could be."""

    entry: Entry[ev.Redetermination]
    number: int
    period: str
    missing: Missing | None = None
    admissible: bool | None = None
    objection: Objection | None = None
    factor: Decimal | None = None
    # What it multiplies base prices by, if it moves them.
    multiplier: Decimal | None = None
    # The month that it fell back from should have been out, and the ledger lacks it.
    stale: Missing | None = None
    # Of its multiplier.
    leeway: Leeway = CERTAIN
    # Its month was not out on its day.
    is_early: bool = False
    # It misses its threshold, by no more than the evidence leaves open, and so is admissible.
    is_borderline: bool = False
    # None for a step, and for the owner's own redetermination.
    request: Entry[ev.Request] | None = None
    # Where a formula gives its factor.
    fri: Factor | None = None

    @property
    def filing(self) -> Entry[ev.Request] | Entry[ev.Redetermination]:
        """The document on whose day it is worked out."""
        return self.request or self.entry

    @property
    @abstractmethod
    def before(self) -> "Redetermination | None":
        """The one whose prices it moves."""

    @abstractmethod
    def index_ratios(self) -> list[Ratio]:
        """Those that it was worked out from."""

    @abstractmethod
    def variations(self) -> list[Decimal]:
        """Those that its act may rightly print."""

    @property
    def doubt(self) -> Missing | None:
        return self.missing or self.stale


class Frozen(Struct, frozen=True):
    """The share of the price that was advanced on a day, and the step whose applied factor it keeps (FRa), or None."""

    advance: Advance
    share: Decimal
    day: date | None
    at: "Step | None"


class Step(Decision):
    """A redetermination under the stepped method."""

    previous: "Step | None" = None
    # When chained: from the previous step's month.
    variation: Decimal | None = None
    applied: Decimal | None = None
    frozen: list[Frozen] = field(default_factory=list)

    @property
    def before(self) -> "Step | None":
        return self.previous

    def index_ratios(self) -> list[Ratio]:
        return list(self.fri.basket.ratios.values()) if self.fri else []

    def variations(self) -> list[Decimal]:
        return [] if self.variation is None else [self.variation]


class Level(Struct, eq=False):
    """The prices in force after an itemised redetermination, or at base."""

    factor: Decimal
    price_list: PriceList
    references: References
    last_general: str
    source: "Revision | None" = None


class Revision(Decision):
    """A redetermination under the itemised method."""

    kind: str = "general"
    previous: Level | None = None
    variation: Variation | None = None
    recognised: Decimal | None = None
    level: Level | None = None
    # Once it is decided, the admissible ones in the order of their months, each on the prices of the one before.
    chain: Sequence["Revision"] = ()

    @property
    def before(self) -> "Revision | None":
        return self.previous.source if self.previous else None

    def index_ratios(self) -> list[Ratio]:
        return self.variation.ratios() if self.variation else []

    def variations(self) -> list[Decimal]:
        """The one found, or the one granted."""
        if not (self.variation and self.index_ratios()):
            return []
        return [one for one in (self.variation.value, self.recognised) if one is not None]


Redetermination = Step | Revision


def factor_of(decision: Decision | None) -> Decimal:
    return ONE if decision is None or decision.factor is None else decision.factor


def applied_of(step: Step | None) -> Decimal:
    return ONE if step is None or step.applied is None else step.applied


def leeway_of(decision: Decision | None) -> Leeway:
    return decision.leeway if decision else CERTAIN


def multiplier_before(decision: Redetermination) -> Decimal:
    return multiplier_of(decision.before)


def multiplier_of(decision: Decision | None) -> Decimal:
    return ONE if decision is None or decision.multiplier is None else decision.multiplier
