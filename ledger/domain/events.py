"""What happens to a contract once it is signed."""

from typing import Annotated, ClassVar, Literal

from pydantic import Field

from ledger.domain.shared_facts import SHARED_FACTS
from ledger.domain.terms import MOST_DAYS, Item, Plan, Terms
from ledger.domain.values import (
    Fact,
    Frozen,
    Mark,
    Money,
    Month,
    Number,
    Positive,
    PositiveMoney,
    Serial,
    Series,
    Words,
)

PERFORMANCE, RETENTION = "performance", "retention"
PaymentKind = Literal[
    "certificate", "adjustment", "difference", "definitive", "advance", "stockpile", "retention", "interest"
]
# Listed only where it is stated, so that the log of a ledger with none keeps its columns.
Repriced = Annotated[Money | None, Field(exclude_if=lambda amount: amount is None)]


class Event(Fact):
    """A row of a contract's events table."""

    SCHEMA = 3
    ADDED: ClassVar = {"day_assumed": 3}
    # The fields that say what the event is about, and whether only one event can be about it.
    SUBJECT: ClassVar[tuple[str, ...]] = ()
    UNIQUE: ClassVar[bool] = False
    METHODS: ClassVar[tuple[str, ...]] = ("monthly", "stepped", "itemised")

    # The document gave no date: this is the day taken for it, and any later one is possible.
    day_assumed: Mark = False

    def certificates_named(self) -> list[int]:
        number: int | None = getattr(self, "certificate", None)
        return [] if number is None else [number]


class Numbered(Event):
    SUBJECT = ("number",)
    UNIQUE = True

    number: Serial


class OnCertificate(Event):
    SUBJECT = ("certificate",)

    certificate: Serial


class Line(Frozen):
    item: Words
    quantity: Number


class PricedLine(Line):
    amount: Money | None = None


class Advance(Event):
    """The advance, or one instalment of it."""

    TOPIC = "advance"

    amount: Money | None = None


class AdvanceRedetermination(Event):
    TOPIC = "advance-redetermination"
    METHODS = ("monthly",)
    ADDED: ClassVar = {**Event.ADDED, "repriced": 3}

    period: Month
    amount: Money | None = None
    factor: Positive | None = None
    # The advance at the new prices.
    repriced: Repriced = None


class Stockpile(Event):
    TOPIC = "stockpile"

    amount: PositiveMoney


class Certificate(Numbered):
    TOPIC = "certificate"
    ADDED: ClassVar = {**Event.ADDED, "kind": 2}

    period: Month
    amount: Money | None = None
    lines: tuple[Line, ...] = ()
    kind: Literal["additional"] | None = None


class Delay(OnCertificate):
    TOPIC = "delay"


class Adjustment(OnCertificate):
    TOPIC = "adjustment"
    ADDED: ClassVar = {**Event.ADDED, "repriced": 3}

    amount: Money | None = None
    factor: Positive | None = None
    # The certificate's gross at the new prices.
    repriced: Repriced = None


class Movement(Event):
    """A sum of money, which may name a certificate."""

    SUBJECT = ("certificate",)

    certificate: Serial | None = None
    amount: Money


class Payment(Movement):
    """A refund is a negative one."""

    TOPIC = "payment"
    ADDED: ClassVar = {**Event.ADDED, "kind": 2}

    kind: PaymentKind | None = None

    def stored_schema(self) -> int:
        return max(2 if self.certificate is None else 1, super().stored_schema())


class Retention(Movement):
    """The fondo de reparo withheld."""

    TOPIC = "retention"


class Fine(Movement):
    TOPIC = "fine"


class Interest(Movement):
    TOPIC = "interest"


class Request(Numbered):
    TOPIC = "request"
    UNIQUE = False
    METHODS = ("itemised",)

    period: Month
    variation: Number | None = None
    kind: Literal["general", "labour"] = "general"


class Rejection(Numbered):
    TOPIC = "rejection"
    METHODS = ("itemised",)


class Notification(Numbered):
    TOPIC = "notification"
    UNIQUE = False
    METHODS = ("itemised",)


class Redetermination(Numbered):
    TOPIC = "redetermination"
    METHODS = ("stepped", "itemised")
    ADDED: ClassVar = {**Event.ADDED, "variation": 2, "amount": 3}

    period: Month
    factor: Positive | None = None
    variation: Number | None = None
    # What it adds to the contract.
    amount: Money | None = None


class DifferenceCertificate(Numbered):
    TOPIC = "difference-certificate"
    METHODS = ("stepped",)

    amount: Money | None = None


class Enmienda(Numbered):
    TOPIC = "enmienda"
    ADDED: ClassVar = {**Event.ADDED, "kind": 2}

    amount: Money | None = None
    period: Month | None = None
    lines: tuple[PricedLine, ...] = ()
    kind: Literal["redetermination", "current-prices"] | None = None


class Guarantee(Event):
    TOPIC = "guarantee"
    SUBJECT = ("kind",)

    amount: Money
    kind: Words = PERFORMANCE


class TaxChange(Event):
    TOPIC = "tax-change"
    SUBJECT = ("period",)

    period: Month
    factor: Positive


class IndexReplaced(Event):
    TOPIC = "index-replaced"
    SUBJECT = ("old_series",)

    period: Month
    old_series: Series
    new_series: Series


class Start(Event):
    TOPIC = "start"
    UNIQUE = True


class Suspension(Event):
    TOPIC = "suspension"


class Resumption(Event):
    TOPIC = "resumption"


class Extension(Event):
    TOPIC = "extension"

    # In days.
    quantity: Annotated[int, Field(gt=0, le=MOST_DAYS)]


class Rescission(Event):
    TOPIC = "rescission"
    UNIQUE = True


class FinalReception(Event):
    TOPIC = "final-reception"
    UNIQUE = True


class Reception(Event):
    TOPIC = "reception"
    UNIQUE = True


class DefinitiveFiled(Event):
    TOPIC = "definitive-filed"


class SettledFactor(Frozen):
    """A row of a definitive: what it states for one certificate, or for the advance."""

    certificate: Serial | None = None
    kind: Literal["advance"] | None = None
    factor: Positive | None = None
    repriced: Money | None = None
    # Its own balance.
    amount: Money | None = None

    @property
    def is_bare_factor(self) -> bool:
        return self.factor is not None and self.repriced is None and self.amount is None


class Definitive(Numbered):
    TOPIC = "definitive"
    ADDED: ClassVar = {**Event.ADDED, "factors": 2}

    period: Month | None = None
    amount: Money | None = None
    factors: Annotated[tuple[SettledFactor, ...], Field(min_length=1)] | None = None

    def certificates_named(self) -> list[int]:
        return [row.certificate for row in self.factors or () if row.certificate is not None]

    def stored_schema(self) -> int:
        return super().stored_schema() if all(row.is_bare_factor for row in self.factors or ()) else 3


class Void(Fact):
    """Cancels an earlier event of its stream, and carries that event's date."""

    TOPIC = "void"

    voids: int


_EVENT_TYPES: tuple[type[Event], ...] = (
    Advance,
    AdvanceRedetermination,
    Stockpile,
    Certificate,
    Delay,
    Adjustment,
    Request,
    Rejection,
    Notification,
    Redetermination,
    DifferenceCertificate,
    Enmienda,
    Guarantee,
    Payment,
    Retention,
    Fine,
    Interest,
    Start,
    Suspension,
    Resumption,
    Extension,
    TaxChange,
    IndexReplaced,
    Reception,
    DefinitiveFiled,
    Definitive,
    FinalReception,
    Rescission,
)
EVENTS = {kind.TOPIC: kind for kind in _EVENT_TYPES}
_OTHER_TYPES: tuple[type[Fact], ...] = (Terms, Item, Plan, Void, *SHARED_FACTS)
FACTS = {kind.TOPIC: kind for kind in _OTHER_TYPES + _EVENT_TYPES}
