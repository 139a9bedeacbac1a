"""What happens to a contract once it is signed.

An event's class is its one declaration: readers, blank files, help, forms and views all go by it."""

from collections.abc import Mapping
from typing import Annotated, ClassVar, Literal, NamedTuple

from msgspec import Struct
from pydantic import Field

from ledger.domain.methods import EVERY_METHOD, WITH_REDETERMINATIONS, Method
from ledger.domain.rules import Rules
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
    whole,
)
from ledger.wording import Text

PERFORMANCE, RETENTION = "performance", "retention"
PaymentKind = Literal[
    "certificate", "adjustment", "difference", "definitive", "advance", "stockpile", "retention", "interest"
]
Days = Annotated[int, whole(gt=0, le=MOST_DAYS)]
# Listed only where it is stated, so that the log of a ledger with none keeps its columns.
Repriced = Annotated[Money | None, Field(exclude_if=lambda amount: amount is None)]


class Kind(Struct, frozen=True):
    name: Text
    # As a Spanish file writes it.
    spanish: str


_OF_ADVANCE = Kind(Text("advance"), "anticipo")
_OF_STOCKPILE = Kind(Text("stockpile"), "acopio")
_OF_RETENTION = Kind(Text("fondo de reparo"), "fondo de reparo")


class Rows(NamedTuple):
    """Of an event that may take several rows: the field that gathers them, and what each adds to it."""

    field: str
    model: "type[Line] | type[SettledFactor]"


class Event(Fact):
    """A row of a contract's events table."""

    SCHEMA = 3
    ADDED: ClassVar = {"day_assumed": 3}
    # The fields that say what the event is about, and whether only one event can be about it.
    SUBJECT: ClassVar[tuple[str, ...]] = ()
    UNIQUE: ClassVar[bool] = False
    METHODS: ClassVar[tuple[str, ...]] = EVERY_METHOD
    # Its name as a Spanish file writes it. It is read in any language, so it is not the catalogue's to change.
    SPANISH: ClassVar[str]
    KINDS: ClassVar[Mapping[str, Kind]] = {}
    ROWS: ClassVar[Rows | None] = None
    # For a field that its column's label would not describe.
    LABELS: ClassVar[Mapping[str, Text]] = {}

    # The document gave no date: this is the day taken for it, and any later one is possible.
    day_assumed: Mark = False

    def certificates_named(self) -> list[int]:
        number: int | None = getattr(self, "certificate", None)
        return [] if number is None else [number]

    @classmethod
    def is_taken_under(cls, rules: Rules, method: Method) -> bool:
        return rules.method in cls.METHODS

    @classmethod
    def kinds_under(cls, method: Method) -> Mapping[str, Kind]:
        return cls.KINDS

    @classmethod
    def needed_under(cls, method: Method) -> tuple[str, ...]:
        """The optional fields that this method requires."""
        return ()

    @classmethod
    def refused_under(cls, method: Method) -> tuple[str, ...]:
        """The fields, its own or its rows', that this method refuses."""
        return ()


class Numbered(Event):
    SUBJECT = ("number",)
    UNIQUE = True

    number: Serial


class OnCertificate(Event):
    SUBJECT = ("certificate",)
    WAITS_FOR = ("certificate",)

    certificate: Serial


class Movement(Event):
    """A sum of money, which may name a certificate."""

    SUBJECT = ("certificate",)
    WAITS_FOR = ("certificate",)

    certificate: Serial | None = None
    amount: Money


class Line(Frozen):
    item: Words
    quantity: Number


class PricedLine(Line):
    amount: Money | None = None


class Advance(Event):
    """The advance, or one instalment of it."""

    TOPIC = "advance"
    NAME = Text("advance")
    SPANISH = "anticipo"
    IN_A_SENTENCE = Text("the advance")

    amount: Money | None = None


class AdvanceRedetermination(Event):
    TOPIC = "advance-redetermination"
    NAME = Text("redetermination of the advance")
    SPANISH = "redeterminación del anticipo"
    IN_A_SENTENCE = Text("the redetermination of the advance")
    METHODS = ("monthly",)
    WAITS_FOR = ("stockpile",)
    KINDS: ClassVar = {"stockpile": _OF_STOCKPILE}
    ADDED: ClassVar = {**Event.ADDED, "repriced": 3, "kind": 3}

    period: Month
    amount: Money | None = None
    factor: Positive | None = None
    # The advance at the new prices.
    repriced: Repriced = None
    # It is of the latest stockpile, and not of the advance.
    kind: Literal["stockpile"] | None = None


class Stockpile(Event):
    TOPIC = "stockpile"
    NAME = Text("stockpile")
    SPANISH = "acopio"

    amount: PositiveMoney


class Certificate(Numbered):
    TOPIC = "certificate"
    NAME = Text("certificate")
    SPANISH = "certificado"
    IN_A_SENTENCE = Text("certificate {number}")
    KINDS: ClassVar = {"additional": Kind(Text("additional"), "adicional")}
    ADDED: ClassVar = {**Event.ADDED, "kind": 2}
    ROWS = Rows("lines", Line)

    period: Month
    amount: Money | None = None
    lines: tuple[Line, ...] = ()
    kind: Literal["additional"] | None = None

    @classmethod
    def needed_under(cls, method: Method) -> tuple[str, ...]:
        return () if method.needs_items else ("amount",)

    @classmethod
    def refused_under(cls, method: Method) -> tuple[str, ...]:
        return ("amount",) if method.needs_items else ()


class Delay(OnCertificate):
    TOPIC = "delay"
    NAME = Text("delay")
    SPANISH = "mora"


class Adjustment(OnCertificate):
    TOPIC = "adjustment"
    NAME = Text("adjustment")
    SPANISH = "adecuación"
    IN_A_SENTENCE = Text("the adjustment of certificate {number}")
    ADDED: ClassVar = {**Event.ADDED, "repriced": 3}

    amount: Money | None = None
    factor: Positive | None = None
    # The certificate's gross at the new prices.
    repriced: Repriced = None


class Request(Numbered):
    TOPIC = "request"
    NAME = Text("request")
    SPANISH = "solicitud"
    IN_A_SENTENCE = Text("request {number}")
    KINDS: ClassVar = {"general": Kind(Text("general"), "general"), "labour": Kind(Text("labour"), "mano de obra")}
    UNIQUE = False
    METHODS = ("itemised",)

    period: Month
    variation: Number | None = None
    kind: Literal["general", "labour"] = "general"


class Rejection(Numbered):
    TOPIC = "rejection"
    NAME = Text("rejection")
    SPANISH = "rechazo"
    WAITS_FOR = ("request",)
    METHODS = ("itemised",)


class Notification(Numbered):
    TOPIC = "notification"
    NAME = Text("notification")
    SPANISH = "notificación"
    WAITS_FOR = ("request", "redetermination", "rejection")
    UNIQUE = False
    METHODS = ("itemised",)


class Redetermination(Numbered):
    TOPIC = "redetermination"
    NAME = Text("redetermination")
    SPANISH = "redeterminación"
    IN_A_SENTENCE = Text("redetermination {number}")
    WAITS_FOR = ("request",)
    METHODS = WITH_REDETERMINATIONS
    ADDED: ClassVar = {**Event.ADDED, "variation": 2, "amount": 3}

    period: Month
    factor: Positive | None = None
    variation: Number | None = None
    # What it adds to the contract.
    amount: Money | None = None


class DifferenceCertificate(Numbered):
    TOPIC = "difference-certificate"
    NAME = Text("difference certificate")
    SPANISH = "certificado de diferencia"
    IN_A_SENTENCE = Text("difference certificate {number}")
    WAITS_FOR = ("redetermination",)
    METHODS = ("stepped",)

    amount: Money | None = None


class Enmienda(Numbered):
    TOPIC = "enmienda"
    NAME = Text("enmienda")
    SPANISH = "enmienda"
    IN_A_SENTENCE = Text("enmienda {number}")
    WAITS_FOR = ("redetermination",)
    KINDS: ClassVar = {
        "redetermination": Kind(Text("of a redetermination"), "redeterminación"),
        "current-prices": Kind(Text("at current prices"), "precios actuales"),
    }
    ADDED: ClassVar = {**Event.ADDED, "kind": 2}
    ROWS = Rows("lines", PricedLine)

    amount: Money | None = None
    period: Month | None = None
    lines: tuple[PricedLine, ...] = ()
    kind: Literal["redetermination", "current-prices"] | None = None

    @classmethod
    def kinds_under(cls, method: Method) -> Mapping[str, Kind]:
        if method.has_redeterminations:
            return cls.KINDS
        return {name: kind for name, kind in cls.KINDS.items() if name != "redetermination"}


class Guarantee(Event):
    TOPIC = "guarantee"
    NAME = Text("guarantee")
    SPANISH = "garantía"
    KINDS: ClassVar = {
        "performance": Kind(Text("performance", context="guarantee"), "cumplimiento"),
        "advance": _OF_ADVANCE,
        "retention": _OF_RETENTION,
    }
    SUBJECT = ("kind",)

    amount: Money
    kind: Words = PERFORMANCE


class Payment(Movement):
    """A refund is a negative one."""

    TOPIC = "payment"
    NAME = Text("payment")
    SPANISH = "pago"
    IN_A_SENTENCE = Text("the payment of {day}")
    KINDS: ClassVar = {
        "certificate": Kind(Text("certificate"), "certificado"),
        "adjustment": Kind(Text("adjustment"), "adecuación"),
        "difference": Kind(Text("difference"), "diferencia"),
        "definitive": Kind(Text("definitive"), "definitiva"),
        "advance": _OF_ADVANCE,
        "stockpile": _OF_STOCKPILE,
        "retention": _OF_RETENTION,
        "interest": Kind(Text("interest"), "intereses"),
    }
    ADDED: ClassVar = {**Event.ADDED, "kind": 2}

    kind: PaymentKind | None = None

    def stored_schema(self) -> int:
        return max(2 if self.certificate is None else 1, super().stored_schema())


class Retention(Movement):
    """The fondo de reparo withheld."""

    TOPIC = "retention"
    NAME = Text("fondo de reparo")
    SPANISH = "fondo de reparo"


class Fine(Movement):
    TOPIC = "fine"
    NAME = Text("fine")
    SPANISH = "multa"
    IN_A_SENTENCE = Text("the fine of {day}")
    ADDED: ClassVar = {**Event.ADDED, "quantity": 3}
    LABELS: ClassVar = {"quantity": Text("Days", context="field")}

    quantity: Days | None = None


class Interest(Movement):
    TOPIC = "interest"
    NAME = Text("interest")
    SPANISH = "intereses"
    IN_A_SENTENCE = Text("the interest of {day}")


class Start(Event):
    TOPIC = "start"
    NAME = Text("start")
    SPANISH = "acta de inicio"
    UNIQUE = True


class Suspension(Event):
    TOPIC = "suspension"
    NAME = Text("suspension")
    SPANISH = "suspensión"


class Resumption(Event):
    TOPIC = "resumption"
    NAME = Text("resumption")
    SPANISH = "reinicio"


class Extension(Event):
    TOPIC = "extension"
    NAME = Text("extension")
    SPANISH = "ampliación de plazo"
    LABELS: ClassVar = {"quantity": Text("Days", context="field")}

    quantity: Days


class TaxChange(Event):
    TOPIC = "tax-change"
    NAME = Text("tax change")
    SPANISH = "cambio impositivo"
    SUBJECT = ("period",)

    period: Month
    factor: Positive


class IndexReplaced(Event):
    TOPIC = "index-replaced"
    NAME = Text("index replaced")
    SPANISH = "sustitución de índice"
    SUBJECT = ("old_series",)

    period: Month
    old_series: Series
    new_series: Series


class Reception(Event):
    TOPIC = "reception"
    NAME = Text("reception")
    SPANISH = "recepción provisoria"
    IN_A_SENTENCE = Text("the reception of {day}")
    UNIQUE = True


class DefinitiveFiled(Event):
    TOPIC = "definitive-filed"
    NAME = Text("definitive filed")
    SPANISH = "presentación definitiva"


class SettledFactor(Frozen):
    """A row of a definitive: what it states for one certificate, for the advance or for a stockpile."""

    certificate: Serial | None = None
    kind: Literal["advance", "stockpile"] | None = None
    factor: Positive | None = None
    repriced: Money | None = None
    # Its own balance.
    amount: Money | None = None

    @property
    def is_bare_factor(self) -> bool:
        return self.factor is not None and self.repriced is None and self.amount is None


class Definitive(Numbered):
    TOPIC = "definitive"
    NAME = Text("definitive", context="event")
    SPANISH = "redeterminación definitiva"
    IN_A_SENTENCE = Text("definitive redetermination {number}")
    WAITS_FOR = ("certificate", "adjustment", "advance-redetermination", "redetermination")
    KINDS: ClassVar = {"advance": _OF_ADVANCE, "stockpile": _OF_STOCKPILE}
    ADDED: ClassVar = {**Event.ADDED, "factors": 2}
    ROWS = Rows("factors", SettledFactor)

    period: Month | None = None
    amount: Money | None = None
    factors: Annotated[tuple[SettledFactor, ...], Field(min_length=1)] | None = None

    def certificates_named(self) -> list[int]:
        return [row.certificate for row in self.factors or () if row.certificate is not None]

    def stored_schema(self) -> int:
        fits_schema_2 = all(row.is_bare_factor and row.kind != "stockpile" for row in self.factors or ())
        return super().stored_schema() if fits_schema_2 else 3

    @classmethod
    def is_taken_under(cls, rules: Rules, method: Method) -> bool:
        """Steps that are paid in full leave nothing to settle, except by item."""
        return rules.method != "stepped" or method.needs_items or rules.provisional_share < 1

    @classmethod
    def kinds_under(cls, method: Method) -> Mapping[str, Kind]:
        return cls.KINDS if method.name in AdvanceRedetermination.METHODS else {}

    @classmethod
    def refused_under(cls, method: Method) -> tuple[str, ...]:
        return () if method.has_certificate_factors else ("factor", "repriced")


class FinalReception(Event):
    TOPIC = "final-reception"
    NAME = Text("final reception")
    SPANISH = "recepción definitiva"
    IN_A_SENTENCE = Text("the final reception of {day}")
    UNIQUE = True


class Rescission(Event):
    TOPIC = "rescission"
    NAME = Text("rescission")
    SPANISH = "rescisión"
    IN_A_SENTENCE = Text("the rescission of {day}")
    UNIQUE = True


class Void(Fact):
    """Cancels an earlier event of its stream, and carries that event's date."""

    TOPIC = "void"
    NAME = Text("void")

    voids: int


def _declared() -> list[type[Event]]:
    classes = (one for one in globals().values() if isinstance(one, type))
    return [one for one in classes if issubclass(one, Event) and "TOPIC" in vars(one)]


# In the order of this file, which is that of every list of them.
EVENTS = {kind.TOPIC: kind for kind in _declared()}
_FACT_TYPES: tuple[type[Fact], ...] = (Terms, Item, Plan, Void, *SHARED_FACTS, *EVENTS.values())
FACTS = {kind.TOPIC: kind for kind in _FACT_TYPES}
