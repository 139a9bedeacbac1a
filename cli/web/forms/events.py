"""An event's form, made from its declaration: from an event to its fields, and from those to rows to record."""

from collections.abc import Mapping

from cli.web.forms.form import Field, Form, Grid, Group
from cli.web.forms.values import SeriesNames, from_link, written
from ledger.domain import events as ev
from ledger.domain import fields
from ledger.domain.entries import of_kind
from ledger.domain.history import History
from ledger.wording import Language

# The fields that say which thing a row is about.
_KEYS = ("item", "certificate", "kind")


def taken_by(history: History) -> dict[str, fields.Form]:
    return fields.forms(history.terms.resolved_rules(), has_items=bool(history.items))


def reason_field(say: Language) -> Field:
    return Field("reason", say("Reason"), required=True, hint=say("It is stored with the change, for good."))


class EventForm:
    def __init__(self, say: Language, history: History, declared: fields.Form, series: SeriesNames) -> None:
        self.say, self.history, self.declared, self.series = say, history, declared, series
        self.fields = sorted(map(self._field, declared.fields), key=lambda one: one.type == "text")
        self.form = Form(say.capital(declared.event.NAME), [Group("", self.fields)])
        self._items = {entry.fact.item: entry.fact for entry in history.items}
        self.grid = self._grid()
        self.form.parts += filter(None, [self.grid])

    def _field(self, declared: fields.FormField) -> Field:
        choices = {name: self.say.capital(words) for name, words in declared.choices.items()}
        return Field(declared.name, self.say(declared.label), declared.type, declared.required, choices)

    def _grid(self) -> Grid | None:
        typed = [self._field(one) for one in self.declared.row_fields if one.name not in _KEYS]
        keys = [one.name for one in self.declared.row_fields if one.name in _KEYS]
        if not typed:
            return None
        title = self.say("Items") if "item" in keys else self.say("Certificates")
        hint = self.say("Fill in only the rows that the document states.")
        return Grid("row", title, typed, hint, keys, self.caption)

    def caption(self, row: Mapping[str, str]) -> tuple[str, str]:
        if item := self._items.get(row.get("item", "")):
            quantity = f"{written(item.quantity, 'number')} {item.unit or ''}".strip()
            return f"{item.item} {item.description or ''}".strip(), self.say("Contracted: {text}", text=quantity)
        if kind := self.declared.event.KINDS.get(row.get("kind", "")):
            return self.say.capital(kind.name), ""
        if number := row.get("certificate"):
            return self.say.capital(self.say("certificate {number}", number=number)), ""
        return row.get("item", ""), ""

    def _subjects(self) -> list[tuple[str, str]]:
        """Each thing that a row can be about."""
        offered = {one.name: one for one in self.declared.row_fields}
        if "item" in offered:
            return [("item", code) for code in self._items]
        numbers = sorted(entry.fact.number for entry in of_kind(ev.Certificate, self.history.events))
        kinds = offered["kind"].choices if "kind" in offered else {}
        return [*(("kind", kind) for kind in kinds), *(("certificate", str(number)) for number in numbers)]

    def typed(self, values: Mapping[str, object]) -> dict[str, str]:
        """An event's own values, as its fields show them."""
        return {
            one.name: self.series.offered(str(value)) if one.type == "series" else written(value, one.type)
            for one in self.fields
            if (value := values.get(one.name)) is not None
        }

    def typed_rows(self, event: ev.Event | None) -> dict[tuple[str, str], dict[str, str]]:
        rows = getattr(event, event.ROWS.field) if event and event.ROWS and self.grid else None
        return {
            next((key, str(vars(row)[key])) for key in _KEYS if vars(row).get(key) is not None): {
                one.name: written(vars(row)[one.name], one.type) for one in (self.grid.fields if self.grid else ())
            }
            for row in rows or ()
        }

    def start(self, event: ev.Event | None = None) -> None:
        """Blank, or as a stored event stands. A day that was assumed stays blank, which is what says so."""
        if event:
            self.form.values = self.typed(vars(event) | ({"date": None} if event.day_assumed else {}))
        if self.grid:
            blank: dict[tuple[str, str], dict[str, str]] = {subject: {} for subject in self._subjects()}
            rows = blank | self.typed_rows(event)
            self.form.add_rows(self.grid, ({key: name, **row} for (key, name), row in rows.items()))

    def linked(self, asked: Mapping[str, str]) -> dict[str, str]:
        return {one.name: from_link(asked[one.name], one.type) for one in self.fields if one.name in asked}

    def rows(self, changed: Mapping[str, str] | None = None) -> list[dict[str, str]]:
        """As an events table has them: the event's own amount takes a row apart from its parts'."""
        values = {**self.form.values, **(changed or {})}
        own = {"event": self.declared.event.TOPIC}
        for one in self.fields:
            typed = values.get(one.name, "")
            own[one.name] = self.series.chosen(typed) if one.type == "series" else typed
        parts = self.form.filled(self.grid) if self.grid else {}
        rows = {start: own | {"amount": ""} | part for start, part in parts.items()}
        if own.get("amount") or not rows:
            rows[""] = own
        self.form.sent = list(rows)
        return list(rows.values())
