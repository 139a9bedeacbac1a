from datetime import date
from decimal import Decimal
from typing import Annotated, NotRequired, TypedDict

import pytest

from projections.answers.columns import FACTOR, NO_COLUMN
from projections.sql.deriving import columns_of, in_order


class Row(TypedDict):
    day: Annotated[date, "Its day"]
    fine: NotRequired[Annotated[Decimal | None, "Its fines"]]
    running: Annotated[Decimal, NO_COLUMN]
    share: Annotated[Decimal, FACTOR, "Its share"]


def test_each_field_gives_its_column_a_type_and_a_comment():
    assert list(columns_of(Row).items()) == [
        ("day", ("DATE", "Its day")),
        ("fine", ("DECIMAL(38,2)", "Its fines")),
        ("share", ("DECIMAL(38,8)", "Its share")),
    ]


def test_a_new_field_follows_the_released_columns():
    assert list(in_order(columns_of(Row), ["share", "day"])) == ["share", "day", "fine"]


def test_a_field_cannot_miss_its_table_by_oversight():
    class Longer(Row):
        interest: Decimal

    with pytest.raises(TypeError, match=r"Longer\.interest"):
        columns_of(Longer)
