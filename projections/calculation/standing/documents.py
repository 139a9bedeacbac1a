"""What each document should have stated, and the verdict on what it does."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from msgspec import Struct

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.values import Fact
from projections.calculation.arithmetic import ZERO, padded, rounded
from projections.calculation.standing.certificate import Certificate
from projections.calculation.standing.verdicts import Check, Correction


class FactorStatement(Struct, frozen=True):
    """A factor or a variation that a document states, and the one due."""

    entry: Entry[Fact]
    stated: Decimal | None
    due: Decimal
    rests_on: Sequence[Entry[Fact] | None]
    certificate: int | None = None
    is_variation: bool = False
    # The stated one is the due one, as far as margins and possible days let anyone say.
    agrees: bool = False

    @property
    def shown_due(self) -> Decimal:
        """The ratio of two amounts may never end."""
        return padded(rounded(self.due, 8))


class Documents:
    def __init__(self) -> None:
        self.by_entry: dict[Entry[Fact], list[Check]] = {}
        self.factors: list[FactorStatement] = []
        # Adjustments on which nothing can be due: a second one where there is no bis, or one after settlement.
        self.unfounded: dict[Check, Certificate] = {}
        # The wrong amounts in the account that no later document has made good, and those that one has.
        self.standing: list[Check] = []
        self.undone: set[Check] = set()
        # The last factor stated for each month.
        self.stated_factors: dict[str, Decimal] = {}
        self.enmiendas: dict[Entry[ev.Enmienda], Decimal] = {}

    @property
    def checks(self) -> list[Check]:
        return [check for checks in self.by_entry.values() for check in checks]

    def check_of(self, entry: Entry[Fact]) -> Check | None:
        """A definitive has one for each row that states an amount: its settlement holds those."""
        return next(iter(self.by_entry.get(entry, ())), None)

    def note(self, check: Check) -> Check:
        """For an amount that never enters the account."""
        self.by_entry.setdefault(check.entry, []).append(check)
        return check

    def enter(self, check: Check, reworks: Iterable[Check] = ()) -> Check:
        """`reworks` are the earlier checks of a figure that this document works out afresh."""
        if check.agrees:
            self.undone.update(reworks, check.corrects.checks if check.corrects else ())
            self.standing = [one for one in self.standing if one not in self.undone]
        elif check.verdict == "wrong":
            self.standing.append(check)
        return self.note(check)

    def correction(self, checks: Iterable[Check]) -> Correction:
        """Of those among some checks that still stand."""
        wrong = [check for check in checks if check.verdict == "wrong" and check not in self.undone]
        return Correction(sum((check.excess for check in wrong), ZERO), wrong)
