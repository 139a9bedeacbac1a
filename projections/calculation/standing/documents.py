"""What each document should have stated, and what could not be worked out."""

from decimal import Decimal
from typing import NamedTuple

from ledger import events as ev
from ledger.entries import Entry
from ledger.values import Fact
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import Missing
from projections.calculation.standing.certificate import AdjustmentEntry, Certificate
from projections.calculation.standing.grounds import Grounds

# Any difference up to this is rounding.
ROUNDING_UP_TO = Decimal("1.00")


class Statement(NamedTuple):
    """The amount that a document states, the one due, and the events that say so."""

    entry: Entry[Fact]
    stated: Decimal | None
    due: Decimal
    rests_on: list[Entry[Fact] | None]
    grounds: Grounds | None = None
    certificate: Certificate | None = None
    # How many redeterminations came before the one that it is about.
    earlier_approvals: int = 0
    # What earlier documents overstated. One that states just so much less is their correction, and right too.
    to_undo: Decimal = ZERO
    # The figure due rests on something that the ledger lacks, so it accuses nobody.
    doubt: Missing | None = None

    @property
    def excess(self) -> Decimal:
        return ZERO if self.stated is None else self.stated - self.due

    @property
    def is_unchecked(self) -> bool:
        return self.doubt is not None and abs(self.excess) > ROUNDING_UP_TO

    @property
    def is_wrong(self) -> bool:
        return self.excess not in (ZERO, -self.to_undo) and not self.is_unchecked


class FactorStatement(NamedTuple):
    """A factor or a variation that a document states, and the one due."""

    entry: Entry[Fact]
    stated: Decimal | None
    due: Decimal
    rests_on: list[Entry[Fact] | None]
    certificate: Certificate | None = None
    is_variation: bool = False


class Gap(NamedTuple):
    """An event whose figure could not be worked out."""

    entry: Entry[Fact]
    certificate: Certificate | None
    missing: Missing


class Documents:
    def __init__(self) -> None:
        self.statements: dict[int, Statement] = {}
        self.factors: list[FactorStatement] = []
        self.gaps: list[Gap] = []
        # Adjustments on which nothing can be due: a second one where there is no bis, or one after settlement.
        self.unfounded: list[tuple[AdjustmentEntry, Certificate]] = []
        # The last factor stated for each month.
        self.stated_factors: dict[str, Decimal] = {}
        self.enmiendas: dict[Entry[ev.Enmienda], Decimal] = {}

    def state(self, statement: Statement) -> Statement:
        self.statements[statement.entry.position] = statement
        if statement.doubt and statement.is_unchecked:
            self.gaps.append(Gap(statement.entry, statement.certificate, statement.doubt))
        return statement
