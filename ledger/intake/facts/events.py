"""The rows of an events table as events. A certificate or an enmienda may take a row for each item."""

from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

from ledger import events as ev
from ledger.intake.reading.numbers import decimal_mark
from ledger.intake.reading.text import tidy
from ledger.intake.report import Intake, Stated
from ledger.intake.tables.layouts import EVENTS
from ledger.intake.tables.table import Row, Table

_LINES: dict[type[ev.Event], type[ev.Line]] = {ev.Certificate: ev.Line, ev.Enmienda: ev.PricedLine}


@cache
def columns_of(kind: type[ev.Event]) -> tuple[str, ...]:
    fields = [name for name in kind.model_fields if name not in ("lines", "factors")]
    fields += ["certificate", "factor", "kind"] if kind is ev.Definitive else []
    return (*fields, *(("item", "quantity") if kind in _LINES else ()))


def read_events(table: Table) -> list[Stated]:
    groups: dict[object, list[Row]] = {}
    above: dict[str, Any] = {}
    for row in table.rows:
        values = row.values
        if row.sound and "item" in values and "event" not in values and "date" not in values:
            # Merged cells: an item's row under the row that names its certificate.
            values.update(
                {name: above[name] for name in ("date", "event", "number", "period") if name in above} | values
            )
        above = values
        if table.require(row, ("date", "event")):
            _check_columns(table, row)
        by_item = "item" in values or (values.get("event") == "enmienda" and "item" in table.headers)
        by_item = by_item or values.get("event") == "definitive"
        groups.setdefault((values.get("event"), values.get("number")) if by_item else row.number, []).append(row)
    events = [(rows[0], _event(table, rows)) for rows in groups.values() if all(row.sound for row in rows)]
    return [table.stated(event, row) for row, event in events if event]


def unread_numbers(table: Table) -> set[int | None]:
    """The numbers of rows that failed, so that the rows which name them are not blamed as well."""
    failed = (row.values for row in table.rows if not row.sound and "certificate" not in row.values)
    return {
        row.get("number") for row in failed if issubclass(ev.EVENTS.get(row.get("event", ""), ev.Numbered), ev.Numbered)
    }


def _check_columns(table: Table, row: Row) -> None:
    name = row.values["event"]
    allowed = columns_of(ev.EVENTS[name])
    for column in row.values:
        if column not in allowed and column != "event":
            remedy = f"Clear it, or move it to the note. Its fields are: {', '.join(allowed)}."
            table.refuse(row, column, f"the event '{name}' takes no {column}", remedy)


def _event(table: Table, rows: list[Row]) -> ev.Event | None:
    values = dict(rows[0].values)
    kind = ev.EVENTS[values.pop("event")]
    if kind is ev.Extension:
        if "quantity" in values and values["quantity"] == int(values["quantity"]):
            values["quantity"] = int(values["quantity"])
    elif kind is ev.Definitive:
        values, factors = {}, []
        for row in rows:
            own = {name: value for name, value in row.values.items() if name != "event"}
            if line := {name: own.pop(name) for name in ("certificate", "factor", "kind") if name in own}:
                factors.append(table.build(ev.SettledFactor, row, {str(k): v for k, v in line.items()}))
            values |= own
        if not all(row.sound for row in rows):
            return None
        if factors:
            values["factors"] = sorted(filter(None, factors), key=lambda one: one.certificate or -1)
    elif len(rows) > 1 or "item" in values or "quantity" in values:
        values = _joined(table, rows, _LINES[kind])
        if not all(row.sound for row in rows):
            return None
    return table.build(kind, rows[0], values)


def _joined(table: Table, rows: list[Row], kind: type[ev.Line]) -> dict[str, Any]:
    shared: dict[str, Any] = {}
    lines: dict[str, ev.Line] = {}
    texts: dict[str, dict[str, None]] = {"ref": {}, "note": {}}
    for row in rows:
        values = {name: value for name, value in row.values.items() if name != "event"}
        if "item" in values or "quantity" in values:
            line = table.build(kind, row, {name: values.pop(name) for name in kind.model_fields if name in values})
            if line and lines.setdefault(line.item, line) is not line:
                table.refuse(row, "item", f"item {line.item} stands twice under this number", "Keep one row for it.")
        for name, value in values.items():
            if name in texts:
                texts[name][value] = None
            elif shared.setdefault(name, value) != value:
                cause = f"{value} here, and {shared[name]} in another row with the same number"
                table.refuse(row, name, cause, "Make the rows agree, or correct the number.")
    joined = {name: "; ".join(found) for name, found in texts.items() if found}
    return shared | joined | {"lines": tuple(lines[item] for item in sorted(lines))}


def read_typed_event(rows: Sequence[Mapping[str, str]], decimal: str | None) -> Stated:
    """One event from fields given as options."""
    table = Table(Intake(decimal_mark(decimal)), headers={"item": (0, "item")})
    for row in rows:
        typed = {name: tidy(value.encode(errors="replace").decode()).strip() for name, value in row.items()}
        table.add_row(None, [(name, value) for name, value in typed.items() if value], EVENTS)
    table.settle_numbers()
    events = read_events(table)
    table.intake.finish()
    return events[0]
