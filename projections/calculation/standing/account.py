"""The account: who owes whom. Its three sides are sums of the same lines, so each peso counts once."""

from collections.abc import Hashable, Sequence
from datetime import date
from decimal import Decimal
from typing import Literal

from msgspec import Struct, field

from ledger.domain.entries import Entry
from ledger.domain.values import Fact
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import Missing, any_missing
from projections.calculation.standing.verdicts import Check

Kind = Literal[
    "advance",
    "advance-adjustment",
    "stockpile",
    "certificate",
    "adjustment",
    "difference",
    "definitive",
    "interest",
    "fine",
    "retention",
    "payment",
    "unrecovered",
    "unchecked-payments",
]


class Line(Struct, eq=False):
    """What is due, approved and paid on one subject."""

    kind: Kind
    # Of its certificate, or of its redetermination or definitive.
    number: int | None
    entries: list[Entry[Fact]] = field(default_factory=list)
    due: Decimal = ZERO
    approved: Decimal = ZERO
    paid: Decimal = ZERO
    held: Decimal = ZERO
    # Set when its figure is not all worked out, and something is taken as stated.
    missing: Missing | None = None


class Sides(Struct, frozen=True):
    due: Decimal
    approved: Decimal
    paid: Decimal
    # The fondo de reparo in hand.
    held: Decimal

    @property
    def payable(self) -> Decimal:
        """Negative when the contractor owes it."""
        return self.due - self.paid - self.held

    @property
    def overpaid(self) -> Decimal:
        return max(self.approved - self.due, -self.payable, ZERO)

    @property
    def underpaid(self) -> Decimal:
        return max(self.due - max(self.approved, self.paid + self.held), ZERO)


class Account:
    def __init__(self) -> None:
        self.lines: dict[tuple[Kind, Hashable], Line] = {}
        # The sides at the end of each day on which they changed.
        self.days: dict[date, Sides] = {}
        self._due = self._approved = self._paid = self._held = ZERO
        # From the final reception, the fondo de reparo meets whatever the contractor owes.
        self.sets_off_the_fund = False
        self._closed_on = self.sides

    @property
    def sides(self) -> Sides:
        held = min(self._held, self._due - self._paid) if self.sets_off_the_fund else self._held
        return Sides(self._due, self._approved, self._paid, max(held, ZERO))

    @property
    def adjustments_approved(self) -> Decimal:
        kinds = ("adjustment", "advance-adjustment", "difference", "definitive")
        return sum([line.approved for line in self.lines.values() if line.kind in kinds], ZERO)

    @property
    def incomplete(self) -> bool:
        """Whether a line waits for an index."""
        return any(line.missing and line.missing.wanted for line in self.lines.values())

    def line(self, kind: Kind, subject: Hashable, entry: Entry[Fact], number: int | None = None) -> Line:
        """The line of a kind about a subject, which now rests on this event too."""
        line = self.lines.get((kind, subject))
        if line is None:
            line = self.lines[kind, subject] = Line(kind, number, [entry])
        elif line.entries[-1] is not entry:
            line.entries.append(entry)
        return line

    def post(self, line: Line, due: Decimal, approved: Decimal, missing: Missing | None = None) -> None:
        self._due += due - line.due
        self._approved += approved - line.approved
        line.due, line.approved, line.missing = due, approved, missing

    def post_checks(self, line: Line, checks: Sequence[Check], beyond: Decimal = ZERO) -> None:
        """A line for what some documents differ by, and for something more that they approve."""
        due = sum([check.tolerated for check in checks], ZERO)
        approved = sum([check.disputed for check in checks], due + beyond)
        self.post(line, due, approved, any_missing(check.as_stated_for for check in checks))

    def pay(self, line: Line, paid: Decimal, held: Decimal = ZERO) -> None:
        self._paid += paid - line.paid
        self._held += held - line.held
        line.paid, line.held = paid, held

    def close_day(self, day: date) -> None:
        if (sides := self.sides) != self._closed_on:
            self.days[day] = self._closed_on = sides
