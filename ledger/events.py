"""What happens to a contract once it is signed."""

from typing import ClassVar, Literal

from ledger.shared_facts import SHARED_FACTS
from ledger.terms import Item, Plan, Terms
from ledger.values import Fact, Frozen, Money, Month, Number, Positive, Serial, Series, Words

PERFORMANCE = "performance"


class Event(Fact):
    """A row of a contract's events table."""

    # The fields that say what the event is about, and whether only one event can be about it.
    SUBJECT: ClassVar[tuple[str, ...]] = ()
    UNIQUE: ClassVar[bool] = False
    METHODS: ClassVar[tuple[str, ...]] = ("monthly", "stepped", "itemised")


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
    TOPIC = "advance"
    UNIQUE = True

    amount: Money | None = None


class Certificate(Numbered):
    TOPIC = "certificate"

    period: Month
    amount: Money | None = None
    lines: tuple[Line, ...] = ()


class Delay(OnCertificate):
    TOPIC = "delay"


class Adjustment(OnCertificate):
    TOPIC = "adjustment"

    amount: Money | None = None
    factor: Positive | None = None


class Payment(OnCertificate):
    TOPIC = "payment"

    amount: Money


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

    period: Month
    factor: Positive | None = None


class DifferenceCertificate(Numbered):
    TOPIC = "difference-certificate"
    METHODS = ("stepped",)

    amount: Money | None = None


class Enmienda(Numbered):
    TOPIC = "enmienda"

    amount: Money | None = None
    period: Month | None = None
    lines: tuple[PricedLine, ...] = ()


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


class Reception(Event):
    TOPIC = "reception"
    UNIQUE = True


class DefinitiveFiled(Event):
    TOPIC = "definitive-filed"


class Definitive(Numbered):
    TOPIC = "definitive"
    METHODS = ("monthly", "itemised")

    period: Month | None = None
    amount: Money | None = None


class Void(Fact):
    """Cancels an earlier event of its stream, and carries that event's date."""

    TOPIC = "void"

    voids: int


_EVENT_TYPES: tuple[type[Event], ...] = (
    Advance,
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
    TaxChange,
    IndexReplaced,
    Reception,
    DefinitiveFiled,
    Definitive,
)
EVENTS = {kind.TOPIC: kind for kind in _EVENT_TYPES}
_OTHER_TYPES: tuple[type[Fact], ...] = (Terms, Item, Plan, Void, *SHARED_FACTS)
FACTS = {kind.TOPIC: kind for kind in _OTHER_TYPES + _EVENT_TYPES}
