"""What the calculation writes down as it goes, for the audit and the views to read."""

from decimal import Decimal
from typing import Any, NamedTuple

from ledger import events as ev
from ledger.entries import Entry
from projections.calculation.indices.book import Missing
from projections.calculation.works import Certificate


class Balance(NamedTuple):
    contract_amount: Decimal
    certified: Decimal
    remaining: Decimal
    remaining_updated: Decimal
    advance_outstanding: Decimal
    updated_amount: Decimal
    adjustments_due: Decimal
    required: Decimal
    posted: Decimal
    top_up: Decimal


GUARANTEE_KEYS = ("required", "posted", "top_up")
BALANCE_KEYS = tuple(key for key in Balance._fields if key not in GUARANTEE_KEYS)


class Moment(NamedTuple):
    """An event, the amount due on it if it has one, and the balance just after it."""

    entry: Entry[Any]
    due: Decimal | None
    balance: Balance


class Statement(NamedTuple):
    """What a document should have stated. `grounds` is the pricing, step or settlement behind it."""

    entry: Entry[Any]
    due: Decimal
    factor: Decimal | None = None
    certificate: Certificate | None = None
    grounds: Any = None


class Settlement(NamedTuple):
    """A definitive event, with each certificate that it settled and what had been applied to it by then."""

    entry: Entry[ev.Definitive]
    settled: list[tuple[Certificate, Decimal | None]]
    balance: Decimal


class Gap(NamedTuple):
    """An event whose figure could not be worked out."""

    entry: Entry[Any]
    certificate: Certificate | None
    missing: Missing


class Payment(NamedTuple):
    entry: Entry[ev.Payment]
    certificate: Certificate
    paid: Decimal
    payable: Decimal
    posted: Decimal
    required: Decimal | None


class Excess(NamedTuple):
    """More certified than contracted at the end of an event's day: of an item, or in pesos."""

    entry: Entry[Any]
    item: str | None
    certified: Decimal
    contracted: Decimal
