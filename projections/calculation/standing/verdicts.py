"""How far a stated amount can be judged. The account and the findings follow from the verdict alone."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Literal

from msgspec import Struct

from ledger.domain.entries import Entry
from ledger.domain.events import Event
from ledger.domain.rules import Rules
from ledger.domain.values import Fact
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import NOT_ON_RECORD, Missing
from projections.calculation.pricing.margins import NO_MARGIN, ROUNDING_UP_TO
from projections.calculation.standing.grounds import NOTHING_DUE, Grounds

Verdict = Literal["exact", "close", "wrong", "unchecked"]
Why = Literal["rounding", "day-assumed", "factor-rounded", "revision", "units"]
VERDICTS: tuple[Verdict, ...] = ("exact", "close", "wrong", "unchecked")


class Correction(Struct, frozen=True):
    """What some earlier documents overstated. One that states just so much less than its due puts them right."""

    amount: Decimal
    checks: Sequence["Check"]

    @property
    def has_a_margin(self) -> bool:
        return any(check.margin for check in self.checks)


class Statement(Struct, frozen=True):
    """The amount that a document states, the grounds of the one due, and what the evidence leaves open."""

    entry: Entry[Fact]
    stated: Decimal | None
    grounds: Grounds = NOTHING_DUE
    rests_on: Sequence[Entry[Fact] | None] = ()
    certificate: int | None = None
    # How many redeterminations came before the one that it is about.
    earlier_approvals: int = 0
    corrections: Sequence[Correction] = ()
    # Without it, nothing due can be worked out. The grounds are then the part that can.
    lacks: Missing | None = None
    # With it, the figure due might be any other.
    doubt: Missing | None = None
    # With it, we would know what earlier documents granted.
    unseen: Missing | None = None
    # The figure due is only the most that it can be, for want of this.
    at_most: Missing | None = None
    # The file is partial, and a document that it lacks may have granted part of the figure due.
    may_fall_short: bool = False
    # Or one that it lacks may have raised that figure.
    may_exceed: bool = False
    # The grounds hold on one of several possible days.
    assumes_a_day: bool = False
    # Of its certificates' margin, what their earlier documents have used. None when they left nothing to grant.
    margin_used: Decimal | None = ZERO

    @property
    def is_undated(self) -> bool:
        return isinstance(self.entry.fact, Event) and self.entry.fact.day_assumed


class Check(Struct, frozen=True, eq=False):
    """A statement and its verdict. Where it states no amount the due one stands in, and nothing is checked."""

    statement: Statement
    verdict: Verdict
    # What the grounds give.
    worked_out: Decimal
    margin: Decimal = ZERO
    why: Why | None = None
    missing: Missing | None = None
    corrects: Correction | None = None

    @property
    def entry(self) -> Entry[Fact]:
        return self.statement.entry

    @property
    def stated(self) -> Decimal | None:
        return self.statement.stated

    @property
    def due(self) -> Decimal | None:
        return None if self.statement.lacks else self.worked_out

    @property
    def excess(self) -> Decimal:
        return ZERO if self.stated is None else self.stated - self.worked_out

    @property
    def agrees(self) -> bool:
        return self.verdict in ("exact", "close")

    @property
    def as_stated_for(self) -> Missing | None:
        """Why it is taken as stated. After documents unseen it is not: it differs by what those granted."""
        statement = self.statement
        return None if statement.unseen and not (statement.lacks or statement.doubt) else self.missing

    @property
    def tolerated(self) -> Decimal:
        """What it adds to both sides of the account."""
        return self.excess - self.disputed if self.verdict == "close" or self.as_stated_for else ZERO

    @property
    def disputed(self) -> Decimal:
        """What it adds to the approved side alone."""
        if self.corrects:
            return -self.corrects.amount
        return self.excess if self.verdict == "wrong" else ZERO


def judge(statement: Statement, rules: Rules, other_days: Iterable[Grounds] = ()) -> Check:
    """The first verdict that applies. `other_days` are its grounds on each other possible day, read only if needed."""
    stated, due, used = statement.stated, statement.grounds.due, statement.margin_used
    if statement.lacks:
        return Check(statement, "unchecked", due, missing=statement.lacks)
    margin = NO_MARGIN if used is None else statement.grounds.margin(rules)

    def verdict(found: Verdict, why: "Why | None" = None, missing: Missing | None = None) -> Check:
        return Check(statement, found, due, margin.total, why, missing)

    if stated is None or (stated == due and not statement.assumes_a_day):
        return verdict("exact")
    for correction in statement.corrections:
        if correction.amount and stated == due - correction.amount:
            return Check(statement, "exact", due, margin.total, corrects=correction)
    if abs(stated - due) <= ROUNDING_UP_TO:
        return verdict("close", "day-assumed" if statement.assumes_a_day else "rounding")
    possible = list(other_days)
    if any(abs(stated - grounds.due) <= ROUNDING_UP_TO for grounds in possible):
        return verdict("close", "day-assumed")
    if rules.uses_indices or not swaps_two_digits(stated, due):
        for grounds in (statement.grounds, *possible) if used is not None else ():
            within = grounds.margin(rules)
            if abs(stated - grounds.due + (used or ZERO)) <= within.total:
                return Check(statement, "close", due, within.total, within.why)
        within = statement.grounds.margin(rules)
        for correction in (one for one in statement.corrections if one.has_a_margin):
            # What it puts right was measured from our figure, and so took in the margin too.
            if correction.amount and within.total and abs(stated - due + correction.amount) <= within.total:
                return Check(statement, "close", due, within.total, within.why, corrects=correction)
        if open_to := statement.doubt or statement.unseen:
            return verdict("unchecked", missing=open_to)
        if statement.at_most and min(due, ZERO) <= stated <= max(due, ZERO):
            return verdict("unchecked", missing=statement.at_most)
    if statement.may_fall_short if stated < due else statement.may_exceed:
        return verdict("unchecked", missing=NOT_ON_RECORD)
    return verdict("wrong")


def digits_of(amount: Decimal) -> str:
    return f"{abs(amount):.2f}".replace(".", "")


def swaps_two_digits(stated: Decimal, due: Decimal) -> bool:
    """Whether it is the due figure with two neighbouring digits swapped."""
    typed, right = digits_of(stated), digits_of(due)
    if stated * due <= 0 or len(typed) != len(right):
        return False
    places = [place for place in range(len(typed)) if typed[place] != right[place]]
    if len(places) != 2 or places[1] != places[0] + 1:
        return False
    first, second = places
    return (typed[first], typed[second]) == (right[second], right[first])
