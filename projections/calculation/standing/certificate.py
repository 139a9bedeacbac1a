"""A certificate as it stands: its prices so far, and what documents have stated and paid on it."""

from collections.abc import Sequence
from decimal import Decimal

from msgspec import Struct, field

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.rules import Rules
from ledger.domain.values import Fact
from projections.calculation.arithmetic import ZERO, r2
from projections.calculation.indices.book import NOT_ON_RECORD, Missing
from projections.calculation.pricing.prices import Pricing, Source
from projections.calculation.standing.verdicts import Check
from projections.calculation.work.works import Work

AdjustmentEntry = Entry[ev.Adjustment | ev.AdvanceRedetermination]


class Strike(Struct, eq=False):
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
    # None when a partial file gives no share.
    required: Decimal | None
    counts: int
    # Of the guarantee required.
    margin: Decimal


class Part(Struct, frozen=True):
    """The part of a certificate's adjustment that one document dealt with."""

    check: Check
    amount: Decimal
    # The price that is wholly dealt with once it has; None if it could work out none.
    up_to: Pricing | None
    # For an adjustment with no date: the later ones that it may really have come after.
    may_follow: Sequence[AdjustmentEntry] = ()


class Certificate(Struct, eq=False):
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

    parts: list[Part] = field(default_factory=list)
    # Of its own adjustments, until a later document works their figure out afresh.
    checks: list[Check] = field(default_factory=list)
    # By redetermination: what that changed in it, and no document has stated yet.
    differences: dict[int, Decimal] = field(default_factory=dict)
    # What documents had stated of it, and a later delay took off the figure due.
    withdrawn: Decimal = ZERO

    @property
    def due(self) -> Decimal | None:
        return self.provisional.adjustment if self.provisional else None

    @property
    def standing(self) -> Pricing | None:
        """A definitive that could not be worked out settles it as stated, and leaves its price as it was."""
        return self.definitive if self.settled_by and self.definitive else self.provisional

    @property
    def tolerated(self) -> Decimal:
        return sum([check.tolerated for check in self.checks], ZERO)

    @property
    def disputed(self) -> Decimal:
        return sum([check.disputed for check in self.checks], self.withdrawn)

    @property
    def adjustment(self) -> Decimal:
        """As the account has it: definitive if settled, else due, and what is close to that or taken as stated."""
        standing = self.standing
        return (standing.adjustment if standing else ZERO) + self.tolerated

    @property
    def dealt_with(self) -> Decimal:
        return sum([part.amount for part in self.parts], ZERO)

    @property
    def is_stated(self) -> bool:
        """Whether the last document to deal with it states an amount, for its price as that now stands."""
        last = self.parts[-1] if self.parts else None
        return last is not None and last.check.stated is not None and last.up_to in (self.standing, None)

    @property
    def unknown_for(self) -> Missing | None:
        """What is lacking, while its adjustment is neither worked out nor stated."""
        for part in reversed(self.parts):
            if part.up_to:
                break
            if part.check.stated is None:
                return part.check.missing
        if self.tax and self.parts and (missing := self.parts[-1].check.as_stated_for) and missing.wanted:
            # The tax on an adjustment that waits for an index is not worked out either.
            return missing
        if self.work.is_unsure and (self.tax or self.advance_adjustment):
            # Both follow what it repays, which no document states.
            return NOT_ON_RECORD
        standing = self.standing
        return standing.doubt if standing and standing.doubt and not self.is_stated else None

    @property
    def unseen_for(self) -> Missing | None:
        """What was lacking when a document last dealt with it, so that nobody can say what is left for the next."""
        for part in reversed(self.parts):
            statement = part.check.statement
            if missing := statement.lacks or statement.doubt or part.check.missing:
                return missing
            if statement.certificate is not None:
                break
        return None

    @property
    def undated_for(self) -> Missing | None:
        """What is lacking to tell how much of its differences an adjustment with no date has stated."""
        return next((check.missing for check in self.checks if check.missing and check.statement.is_undated), None)

    @property
    def has_an_assumed_day(self) -> bool:
        """Its own, its delay's, or that of a document that dealt with it."""
        own = [entry.fact for entry in (self.work.entry, self.work.delay) if entry]
        return any(fact.day_assumed for fact in own) or any(part.check.statement.is_undated for part in self.parts)

    def is_stated_past(self, approvals: int) -> bool:
        """An adjustment with no date may state the price that a later redetermination gives."""
        return any(part.up_to and part.up_to.occasion.approvals > approvals for part in self.parts)

    def margin_used(self, rules: Rules) -> Decimal:
        """Its share of what its close documents differ by."""
        close = [part for part in self.parts if part.check.verdict == "close" and part.check.margin]
        shares = (
            part.check.excess * part.up_to.margin(rules).total / part.check.margin
            for part in close
            if part.up_to and part.check.why != "day-assumed"
        )
        return r2(sum(shares, ZERO))

    @property
    def base_due(self) -> Decimal:
        return self.work.net + self.tax - self.advance_adjustment

    @property
    def definitive_balance(self) -> Decimal | None:
        return self.definitive.adjustment - (self.applied or ZERO) if self.definitive else None
