"""The field types that events are made of."""

import datetime as dt
import re
from collections.abc import Callable, Mapping
from copy import copy
from decimal import Context, Decimal, InvalidOperation
from typing import Annotated, Any, ClassVar

from pydantic import BaseModel, ConfigDict, Field, GetPydanticSchema
from pydantic_core import CoreSchema, core_schema

from ledger.domain import limits
from ledger.errors import excerpt
from ledger.wording import Text, tr

# Passed explicitly, so that a caller's own decimal context changes nothing.
WIDE = Context(prec=100)


class Frozen(BaseModel):
    # Building validators on first use keeps them out of every command's start-up; so does checking no field's name.
    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True, protected_namespaces=())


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


def _by(schema: CoreSchema) -> GetPydanticSchema:
    """A type given as its schema. Deriving that from `Field` and validators would cost every command its time."""
    return GetPydanticSchema(lambda _type, _handler: copy(schema))


_AS_TEXT = core_schema.plain_serializer_function_ser_schema(plain, when_used="json")


def _decimal(check: Callable[[object], Decimal], **bounds: Any) -> GetPydanticSchema:
    within = core_schema.decimal_schema(**bounds)
    return _by(core_schema.no_info_before_validator_function(check, within, serialization=_AS_TEXT))


def whole(**bounds: Any) -> GetPydanticSchema:
    return _by(core_schema.int_schema(**bounds))


def _text(**bounds: Any) -> GetPydanticSchema:
    return _by(core_schema.str_schema(**bounds))


_number = _exact(limits.DECIMALS)
_FIRST_DAY, _LAST_DAY = dt.date(limits.FIRST_YEAR, 1, 1), dt.date(limits.LAST_YEAR, 12, 31)
_YEAR = "(19[5-9][0-9]|20[0-9][0-9])"
MONTH_PATTERN = f"^{_YEAR}-(0[1-9]|1[0-2])$"
SERIES_PATTERN = r"^[a-z0-9][a-z0-9_.-]{0,39}:[a-z0-9][a-z0-9_.:-]{0,59}$"
# The length is not in the pattern, where it would take 40 ms to compile.
ID_PATTERN = r"^\w[\w.-]*$"

Money = Annotated[Decimal, _by(core_schema.no_info_plain_validator_function(_money, serialization=_AS_TEXT))]
PositiveMoney = Annotated[Decimal, _decimal(_money, gt=0)]
Number = Annotated[Decimal, _decimal(_number)]
Positive = Annotated[Decimal, _decimal(_number, gt=0)]
NotNegative = Annotated[Decimal, _decimal(_number, ge=0)]
Share = Annotated[Decimal, _decimal(_exact(limits.SHARE_DECIMALS), ge=0, le=1)]
Serial = Annotated[int, whole(ge=0, le=999_999_999, strict=True)]
Day = Annotated[dt.date, _by(core_schema.date_schema(ge=_FIRST_DAY, le=_LAST_DAY))]
Month = Annotated[str, _text(pattern=MONTH_PATTERN)]
MonthOrDay = Annotated[str, _text(pattern=f"^{_YEAR}-(0[1-9]|1[0-2])(-[0-3][0-9])?$")]
Series = Annotated[str, _text(pattern=SERIES_PATTERN)]
ContractId = Annotated[str, _text(pattern=ID_PATTERN, max_length=100)]
Words = Annotated[str, _text(min_length=1, max_length=limits.TEXT_LENGTH)]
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
