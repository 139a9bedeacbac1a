"""What the calculation writes down as it goes, for the audit and the views to read."""

from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.values import Fact
from projections.calculation.indices.book import Missing
from projections.calculation.pricing.prices import Pricing
from projections.calculation.pricing.redeterminations import Redetermination
from projections.calculation.standing.certificate import Certificate, Strike
from projections.calculation.standing.grounds import Priced
from projections.calculation.standing.verdicts import Check


class Balance(Struct, frozen=True):
    contract_amount: Decimal
    certified: Decimal
    remaining: Decimal
    remaining_updated: Decimal
    advance_outstanding: Decimal
    updated_amount: Decimal
    adjustments_due: Decimal
    required: Decimal | None
    posted: Decimal
    top_up: Decimal | None
    stockpile_outstanding: Decimal


class Moment(NamedTuple):
    """An event, the amount due on it if it has one, and the balance just after it."""

    entry: Entry[Fact]
    due: Decimal | None
    balance: Balance


class Approval(NamedTuple):
    """A redetermination, and what it did to the work left and to the certificates already issued."""

    decision: Redetermination
    # Those that it reaches, each as priced before it and after.
    repriced: list[tuple[Certificate, Pricing, Pricing]]
    remaining: Decimal | None = None
    remaining_updated: Decimal | None = None
    difference: Decimal | None = None


class Settlement(NamedTuple):
    """A definitive event, with each certificate that it settled and what had been applied to it by then."""

    entry: Entry[ev.Definitive]
    settled: list[tuple[Certificate, Decimal | None]]
    grounds: Priced
    # Those that it reaches and that could not be worked out.
    left: dict[Certificate, Missing]
    # Of its total, or of each row.
    checks: list[Check]
    # What its total states beyond the sum of its rows.
    contradiction: Decimal
    # It takes a month that was not out on its day.
    is_early: bool

    @property
    def balance(self) -> Decimal:
        return self.grounds.due

    @property
    def goes_by_rows(self) -> bool:
        return goes_by_rows(self.entry.fact)


def goes_by_rows(definitive: ev.Definitive) -> bool:
    """Whether its rows are its checks: when they all state amounts, or some do and it has no total."""
    stating = [row.amount is not None for row in definitive.factors or ()]
    return any(stating) and (all(stating) or definitive.amount is None)


class Payment(Struct, frozen=True):
    """What had been paid with a payment, and what could be: on its certificate or, with none, on the account."""

    entry: Entry[ev.Payment]
    kind: str
    certificate: Certificate | None
    paid: Decimal
    payable: Decimal
    posted: Decimal
    # Where it pays an adjustment: the strike whose guarantee that waits for.
    condition: Strike | None
    # How much more may have been payable.
    margin: Decimal
    # It, or an earlier one that counts in `paid`, may have been made on any later day.
    may_be_later: bool


class Excess(NamedTuple):
    """More certified than contracted at the end of an event's day: of an item, or in pesos."""

    entry: Entry[Fact]
    item: str | None
    certified: Decimal
    contracted: Decimal
    # It is the additional work that passes what enmiendas add.
    is_additional: bool = False
