"""The rows of an items table as price analyses."""

import re
from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from typing import Any

from ledger.domain.terms import LABOUR, Input, Item
from ledger.errors import excerpt
from ledger.intake.reading.cells import NumericCode
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.report import Stated
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.words import group_of
from ledger.wording import tr

_OF_ITEM = ("item", "description", "unit", "quantity")


def read_items(drafts: Sequence[Draft], signed: date) -> list[Stated]:
    items = []
    for rows in _grouped(drafts):
        if all(draft.row.sound and draft.values.keys() <= {"item", "description"} for draft in rows):
            rows[0].note("", tr("this is the title of a section, and was not read"))
        elif item := _item(rows, signed):
            items.append(rows[0].stated(item))
    return items


def carry_items(drafts: Sequence[Draft]) -> None:
    """A row with no item belongs with the row above."""
    for above, draft in pairwise(drafts):
        if above.table is draft.table and draft.row.sound and "item" in above.values:
            draft.values.setdefault("item", above.values["item"])


def _grouped(drafts: Sequence[Draft]) -> list[list[Draft]]:
    groups: dict[object, list[Draft]] = {}
    for draft in drafts:
        draft.require("item")
        groups.setdefault((id(draft.table), draft.values.get("item")), []).append(draft)
    return list(groups.values())


def _item(rows: list[Draft], signed: date) -> Item | None:
    shared: dict[str, Any] = {}
    inputs = []
    for draft in (draft for draft in rows if draft.row.sound):
        values = dict(draft.values)
        for name in (name for name in _OF_ITEM if name in values):
            value = values.pop(name)
            value = " ".join(value.split()) if isinstance(value, str) else value
            if shared.setdefault(name, value) != value and draft.row.sound:
                _disagree(draft, name, value, shared[name])
        if values and draft.row.sound:
            inputs.append(_input(draft, values))
    if not all(draft.row.sound for draft in rows):
        return None
    return rows[0].build(Item, shared | {"date": signed, "inputs": inputs}, inputs="input")


def _disagree(draft: Draft, name: str, here: object, there: object) -> None:
    cause = tr("{here:exact} here, and {there:exact} in another row of the same item", here=here, there=there)
    code = draft.values["item"]
    if isinstance(code, NumericCode):
        remedy = tr("If one is {code} and the other {code}0, format the column as text and retype them.", code=code)
    else:
        remedy = tr("Make the rows agree.")
    draft.refuse(name, cause, remedy)


def _input(draft: Draft, values: dict[str, Any]) -> Input | None:
    if "series" in values:
        values["series"] = tuple(re.findall(r"[^\s,;]+", values["series"]))
    if words := values.get("group"):
        try:
            group = group_of(words)
        except Unreadable as error:
            draft.refuse("group", *error.args)
            return None
        values["group"] = group.name
        if not group.exact and group.name == LABOUR:
            draft.note("group", tr("the group {value} was taken for labour", value=excerpt(words)), once=words)
        elif not group.exact:
            said = tr("the group {value} is not labour, so a labour request does not move it", value=excerpt(words))
            draft.note("group", said, once=words)
    values.setdefault("input", values.get("group", "?"))
    return draft.build(Input, values)
