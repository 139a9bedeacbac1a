"""The field types that events are made of."""

import datetime as dt
import re
from collections.abc import Callable, Mapping
from decimal import Context, Decimal, InvalidOperation
from typing import Annotated, Any, ClassVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PlainSerializer, PlainValidator

from ledger.domain import limits
from ledger.errors import excerpt
from ledger.wording import Text, tr

# Passed explicitly, so that a caller's own decimal context changes nothing.
WIDE = Context(prec=100)


class Frozen(BaseModel):
    # Building validators on first use keeps them out of every command's start-up.
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


def _exact(places: int, *, pad: bool = False) -> Callable[[object], Decimal]:
    step = Decimal(1).scaleb(-places)

    def check(value: object) -> Decimal:
        if not isinstance(value, (str, Decimal, int)) or type(value) is bool:
            raise ValueError(tr("{value} is not an exact decimal number", value=excerpt(value)))
        try:
            number = Decimal(value)
        except InvalidOperation:
            raise ValueError(tr("{value:exact} is not a number", value=excerpt(value))) from None
        if not number.is_finite() or number.adjusted() >= limits.WHOLE_DIGITS:
            cause = tr(
                "{value} is past the limit of {limit} whole digits", value=excerpt(value), limit=limits.WHOLE_DIGITS
            )
            raise ValueError(cause)
        padded = number.quantize(step, None, WIDE)
        if padded != number:
            raise ValueError(tr("{value} has more than {places} decimals", value=excerpt(value), places=places))
        if not number:
            return padded.copy_abs() if pad else Decimal(0)
        return padded if pad else number

    return check


_STORED_MONEY = re.compile(rf"-?[1-9][0-9]{{0,{limits.WHOLE_DIGITS - 1}}}\.[0-9][0-9]").fullmatch
_any_money = _exact(2, pad=True)


def _money(value: object) -> Decimal:
    return Decimal(value) if type(value) is str and _STORED_MONEY(value) else _any_money(value)


def plain(number: Decimal) -> str:
    """The digits of a number, with no exponent and no minus on zero."""
    return format(number if number else number.copy_abs(), "f")


_AS_TEXT = PlainSerializer(plain, return_type=str, when_used="json")
_NUMBER = BeforeValidator(_exact(limits.DECIMALS))
_YEAR = "(19[5-9][0-9]|20[0-9][0-9])"
MONTH_PATTERN = f"^{_YEAR}-(0[1-9]|1[0-2])$"
SERIES_PATTERN = r"^[a-z0-9][a-z0-9_.-]{0,39}:[a-z0-9][a-z0-9_.:-]{0,59}$"
# The length is not in the pattern, where it would take 40 ms to compile.
ID_PATTERN = r"^\w[\w.-]*$"

Money = Annotated[Decimal, PlainValidator(_money), _AS_TEXT]
PositiveMoney = Annotated[Decimal, Field(gt=0), BeforeValidator(_money)]
Number = Annotated[Decimal, _NUMBER, _AS_TEXT]
Positive = Annotated[Decimal, Field(gt=0), _NUMBER, _AS_TEXT]
NotNegative = Annotated[Decimal, Field(ge=0), _NUMBER, _AS_TEXT]
Share = Annotated[Decimal, Field(ge=0, le=1), BeforeValidator(_exact(limits.SHARE_DECIMALS)), _AS_TEXT]
Serial = Annotated[int, Field(ge=0, le=999_999_999, strict=True)]
Day = Annotated[dt.date, Field(ge=dt.date(limits.FIRST_YEAR, 1, 1), le=dt.date(limits.LAST_YEAR, 12, 31))]
Month = Annotated[str, Field(pattern=MONTH_PATTERN)]
MonthOrDay = Annotated[str, Field(pattern=f"^{_YEAR}-(0[1-9]|1[0-2])(-[0-3][0-9])?$")]
Series = Annotated[str, Field(pattern=SERIES_PATTERN)]
ContractId = Annotated[str, Field(pattern=ID_PATTERN, max_length=100)]
Words = Annotated[str, Field(min_length=1, max_length=limits.TEXT_LENGTH)]
# Stored only when it is set, so that a fact without it keeps its bytes.
Mark = Annotated[bool, Field(exclude_if=lambda marked: not marked)]


class Fact(Frozen):
    """Something that happened on a day, and the document that says so."""

    # Stored with every event: renaming a class or moving a file must not change them.
    TOPIC: ClassVar[str]
    SCHEMA: ClassVar[int] = 1
    # Each optional field that a later schema added, and that schema.
    ADDED: ClassVar[Mapping[str, int]] = {}
    # For each schema whose successor did more than add fields, what turns its data into that one's.
    UPCASTS: ClassVar[Mapping[int, Callable[[dict[str, Any]], dict[str, Any]]]] = {}
    # What a list calls it.
    NAME: ClassVar[Text]
    # How a sentence names it, with any of {event}, {day} and {number}.
    IN_A_SENTENCE: ClassVar[Text] = Text("the event '{event}' of {day}")
    # The topics of the events that it rests on, and so comes after when they are of the same day.
    WAITS_FOR: ClassVar[tuple[str, ...]] = ()

    date: Day
    ref: Words | None = None
    note: Words | None = None

    def stored_schema(self) -> int:
        """The lowest schema that holds this fact. An older version reads it if it can, and else asks for an upgrade."""
        return max((schema for name, schema in self.ADDED.items() if self.states(name)), default=1)

    def states(self, field: str) -> bool:
        """A zero is stated; a mark that is not set is not."""
        value = getattr(self, field)
        return value is not None and value is not False
