"""A table's columns, read from the type of the answer that fills it."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from types import NoneType, UnionType
from typing import Annotated, Literal, NotRequired, Union, get_args, get_origin

from ledger.wording import Text
from projections.answers.columns import MONEY, NO_COLUMN

TEXT, DAY, WHOLE, FLAG = "VARCHAR", "DATE", "BIGINT", "BOOLEAN"
POSITIONS, WORDS = "BIGINT[]", "VARCHAR[]"
_KINDS: dict[object, str] = {
    str: TEXT,
    Text: TEXT,
    date: DAY,
    int: WHOLE,
    bool: FLAG,
    Decimal: MONEY,
    list[int]: POSITIONS,
    list[str]: WORDS,
}
# By name, each one's kind and comment.
Columns = dict[str, tuple[str, str]]


def _kind(held: object) -> str:
    if get_origin(held) in (Union, UnionType):
        (held,) = (one for one in get_args(held) if one is not NoneType)
    return TEXT if get_origin(held) is Literal else _KINDS[held]


def columns_of(answer: type) -> Columns:
    """In the order of its fields, none of which can be left out by oversight."""
    columns = {}
    for name, field in answer.__annotations__.items():
        wrapper: object = get_origin(field)
        declared = get_args(field)[0] if wrapper is NotRequired else field
        if get_origin(declared) is not Annotated:
            raise TypeError(f"{answer.__name__}.{name} needs its column's comment, or NO_COLUMN")
        held, *named, comment = get_args(declared)
        if comment is not NO_COLUMN:
            columns[name] = named[0] if named else _kind(held), comment
    return columns


def in_order(columns: Columns, first: Iterable[str]) -> Columns:
    return {name: columns[name] for name in first} | columns
