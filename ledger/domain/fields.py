"""An event's fields, as the columns of a table and as a form, read from its class."""

from collections.abc import Mapping
from functools import cache
from typing import Literal

from msgspec import Struct

from ledger.domain import events as ev
from ledger.domain.methods import METHODS, Method
from ledger.domain.rules import Rules
from ledger.domain.values import Frozen
from ledger.wording import Text

FieldType = Literal["day", "month", "whole", "money", "number", "choice", "item", "series", "text"]

# A name means the same in every event that has it.
COLUMNS: dict[str, tuple[Text, FieldType]] = {
    "date": (Text("Date"), "day"),
    "number": (Text("No."), "whole"),
    "certificate": (Text("Certificate"), "whole"),
    "period": (Text("Period"), "month"),
    "amount": (Text("Amount"), "money"),
    "factor": (Text("Factor"), "number"),
    "repriced": (Text("At the new prices"), "money"),
    "variation": (Text("Variation"), "number"),
    "kind": (Text("Kind"), "choice"),
    "item": (Text("Item"), "item"),
    "quantity": (Text("Quantity"), "number"),
    "old_series": (Text("Old series", context="field"), "series"),
    "new_series": (Text("New series", context="field"), "series"),
    "ref": (Text("Source document", context="field"), "text"),
    "note": (Text("Note", context="field"), "text"),
}


class FormField(Struct, frozen=True):
    name: str
    label: Text
    type: FieldType
    required: bool
    choices: Mapping[str, Text]


class Form(Struct, frozen=True):
    """What one contract takes of an event."""

    event: type[ev.Event]
    fields: list[FormField]
    # Of each row, for an event that may have several. A required one is required in a row that is given.
    row_fields: list[FormField]


@cache
def fields_of(kind: type[ev.Event]) -> tuple[str, ...]:
    """Its own, then its rows'."""
    return tuple(dict.fromkeys([*_own_fields(kind), *_row_fields(kind)]))


def _own_fields(kind: type[ev.Event]) -> list[str]:
    """The mark of an assumed day has no column: a blank date says it."""
    gathered = kind.ROWS.field if kind.ROWS else None
    return [name for name in kind.model_fields if name not in (gathered, "day_assumed")]


def _row_fields(kind: type[ev.Event], method: Method | None = None) -> list[str]:
    if kind.ROWS is None or (method and not method.takes_items and issubclass(kind.ROWS.model, ev.Line)):
        return []
    return list(kind.ROWS.model.model_fields)


def columns_under(kind: type[ev.Event], method: Method) -> list[str]:
    """Those of its fields that the method's blank table has."""
    names = dict.fromkeys([*_own_fields(kind), *_row_fields(kind, method)])
    return [name for name in names if name != "repriced" or method.has_certificate_factors]


def forms(rules: Rules, *, has_items: bool = False) -> dict[str, Form]:
    """By topic, for each event that a contract with these rules takes."""
    method = METHODS[rules.method].for_contract(has_items=has_items)
    return {topic: _form(kind, method) for topic, kind in ev.EVENTS.items() if kind.is_taken_under(rules, method)}


def _form(kind: type[ev.Event], method: Method) -> Form:
    kinds = {name: one.name for name, one in kind.kinds_under(method).items()}
    taken = set(columns_under(kind, method)) - set(kind.refused_under(method))
    if not kinds:
        taken.discard("kind")

    def described(model: type[Frozen], name: str) -> FormField:
        label, field_type = COLUMNS[name]
        declared = model.model_fields[name]
        return FormField(
            name,
            kind.LABELS.get(name, label),
            "whole" if declared.annotation in (int, ev.Days | None) else field_type,
            declared.is_required() or (model is kind and name in kind.needed_under(method)),
            kinds if field_type == "choice" else {},
        )

    own = [described(kind, name) for name in _own_fields(kind) if name in taken]
    if kind.ROWS is None:
        return Form(kind, own, [])
    return Form(kind, own, [described(kind.ROWS.model, name) for name in _row_fields(kind, method) if name in taken])
