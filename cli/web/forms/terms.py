"""The form of a new contract's terms, and what was typed in it as contract.toml would nest it."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any, Literal, get_args, get_origin

from cli.web.forms.form import Field, Form, Grid, Group
from cli.web.forms.values import SeriesNames, as_percent, written
from ledger.domain.fields import FieldType
from ledger.domain.formula import ROOT
from ledger.domain.methods import METHODS
from ledger.domain.regimes import Preset
from ledger.domain.rules import RULES, Overrides, applies
from ledger.wording import Language, Text
from projections.texts.settings import value_of

_Declared = dict[str, tuple[Text, FieldType]]
_NEEDED: _Declared = {
    "id": (Text("Short name, with no spaces"), "item"),
    "name": (Text("Name of the work"), "text"),
    "bid_deadline": (Text("Bid deadline"), "day"),
    "signed": (Text("Signed on"), "day"),
    "amount": (Text("Contract amount"), "money"),
    "guarantee_share": (Text("Guarantee (as 5 %)"), "number"),
}
_USUAL: _Declared = {
    "advance_share": (Text("Advance (as 10 %)"), "number"),
    "retention_share": (Text("Fondo de reparo (as 5 %)"), "number"),
    "term_days": (Text("Term, in days"), "whole"),
    "owner": (Text("Owner", context="field"), "text"),
    "contractor": (Text("Contractor", context="field"), "text"),
    "file": (Text("Case file", context="field"), "text"),
}
_RARE: _Declared = {
    "place": (Text("Place", context="field"), "text"),
    "bid_opening": (Text("Bid opening"), "day"),
    "fine_per_day": (Text("Daily fine, as a share"), "number"),
    "materials_coverage": (Text("Share of materials covered"), "number"),
    "note": (Text("Note", context="field"), "text"),
}
_SHARES = ("guarantee_share", "advance_share", "retention_share", "fine_per_day", "materials_coverage")
_FINANCIAL_COST: _Declared = {
    "financial_cost.k": (Text("Its weight, k"), "number"),
    "financial_cost.days": (Text("Days to pay"), "whole"),
    "financial_cost.series": (Text("Series of the rate"), "series"),
    "financial_cost.base_rate": (Text("Base rate, if the contract states it"), "number"),
}
_TERM: _Declared = {
    "component": (Text("Part of"), "item"),
    "of": (Text("Series or component"), "series"),
    "weight": (Text("Weight"), "number"),
    "lag": (Text("Months earlier"), "whole"),
    "day": (Text("Day of the month"), "whole"),
}
_INPUT: _Declared = {
    "item": (Text("Item"), "item"),
    "description": (Text("Description"), "text"),
    "unit": (Text("Unit"), "item"),
    "quantity": (Text("Quantity"), "number"),
    "group": (Text("Group", context="of inputs"), "text"),
    "input": (Text("Input", context="field"), "text"),
    "series": (Text("Series"), "series"),
    "cost": (Text("Cost per unit"), "number"),
}
_MARKUP: _Declared = {"name": (Text("Name", context="field"), "text"), "rate": (Text("Rate (as 15 %)"), "number")}


def _alternatives(annotation: object) -> Iterator[object]:
    """The words that a rule takes, and None if it also takes a figure or a month."""
    if get_origin(annotation) is Literal:
        yield from get_args(annotation)
    elif annotation is bool:
        yield from ("true", "false")
    elif inner := get_args(annotation):
        yield from (word for one in inner if one is not type(None) for word in _alternatives(one))
    else:
        yield None


class TermsForm:
    def __init__(self, say: Language, regime: Preset, method: str, series: SeriesNames) -> None:
        self.say, self.regime, self.series = say, regime, series
        self.method = METHODS.get(method) or METHODS[str(regime.rules["method"])]
        self.formula = self._grid("formula", say("Formula"), _TERM)._replace(
            hint=say(
                "A row for each term. FR is the whole formula. To group terms, name a component such as M in a row "
                "of FR, and give M its own rows. Each component's weights add up to 1."
            )
        )
        self.items = self._grid("items", say("Items"), _INPUT)._replace(
            hint=say("A row for each input; further inputs of an item leave its first four fields blank.")
        )
        self.markups = self._grid("markups", say("Markups"), _MARKUP)._replace(
            hint=say("Each is added to the price that the one before it leaves.")
        )
        self.form = Form(say("New contract"), list(self._parts()))

    def _fields(self, declared: _Declared, *, required: bool = False) -> list[Field]:
        return [Field(name, self.say(label), kind, required) for name, (label, kind) in declared.items()]

    def _grid(self, name: str, title: str, declared: _Declared) -> Grid:
        return Grid(name, title, self._fields(declared), more=5)

    def _parts(self) -> Iterator[Group | Grid]:
        say, has_own_formula = self.say, self.regime.formula is not None
        rules = [self._rule(name) for name in RULES if applies(name, self.method.name)]
        base_day = [Field("base_day", say("Base day, for a series dated by day"), "day", has_own_formula)]
        first = [*self._fields(_NEEDED, required=True), *(one for one in (*base_day, *rules) if one.required)]
        yield Group("", [*first, *self._fields(_USUAL)])
        if self.method.has_formula:
            own = say("The regime has its own formula. Leave these rows blank to use it.")
            yield self.formula._replace(hint=own) if has_own_formula else self.formula
            yield Group(say("Financial cost"), self._fields(_FINANCIAL_COST), folded=True)
        if self.method.takes_items:
            optional = say("Leave them blank if certificates state an amount instead of quantities.")
            yield self.items if self.method.needs_items else self.items._replace(hint=f"{self.items.hint} {optional}")
            yield self.markups
        yes = {"true": say.capital(say.show(True))}
        marks = [
            Field("partial", say("Only some of the documents are at hand"), "choice", choices=yes),
            Field("example", say("The history is invented"), "choice", choices=yes),
            Field("fine_base", say("Base of the fine"), "choice", choices={"contract": say("Contract amount")}),
        ]
        rare = [*(one for one in base_day if not one.required), *marks, *self._fields(_RARE)]
        yield Group(say("Other terms"), rare, folded=True)
        yield Group(say("Rules that differ from the regime's"), [one for one in rules if not one.required], True)

    def _rule(self, name: str) -> Field:
        say, taken = self.say, list(_alternatives(Overrides.model_fields[name].annotation))
        choices = {word: say.capital(value_of(name, word)) for word in taken if isinstance(word, str)}
        preset = self.regime.rules.get(name)
        hint = "" if preset is None else say("The regime: {value}", value=value_of(name, preset))
        required = preset is None and self.method.name == self.regime.rules["method"]
        kind: FieldType = "item" if None in taken else "choice"
        return Field(f"rules.{name}", say(RULES[name].meaning), kind, required, choices, hint)

    def grids(self) -> list[Grid]:
        return [part for part in self.form.parts if isinstance(part, Grid)]

    def add_rows(self, grid: Grid, count: int) -> None:
        self.form.add_rows(grid, [{"component": ROOT} if grid.name == self.formula.name else {}] * count)

    def keys(self) -> dict[str, Any]:
        keys: dict[str, Any] = {"regime": self.regime.name}
        for one in (one for part in self.form.parts if isinstance(part, Group) for one in part.fields):
            if typed := self.form.values.get(one.name):
                table, _, key = one.name.rpartition(".")
                within = keys.setdefault(table, {}) if table else keys
                within[key] = self.series.chosen(typed) if one.type == "series" else typed
        aliases = self.form.aliases
        aliases |= dict.fromkeys(("formula", f"formula.{ROOT}"), "formula.1.of")
        for start, row in self.form.filled(self.formula).items():
            component = row.pop("component", ROOT)
            if row:
                terms = keys.setdefault("formula", {}).setdefault(component, [])
                terms.append(row | ({"of": self.series.chosen(row["of"])} if "of" in row else {}))
                aliases |= {f"formula.{component}[{len(terms)}].{name}": start + name for name in _TERM}
                aliases[f"formula.{component}"] = f"{start}weight"
        for number, (start, row) in enumerate(self.form.filled(self.markups).items(), 1):
            keys.setdefault("markups", []).append({row.get("name", ""): row.get("rate", "")})
            aliases[f"markups[{number}].{row.get('name', '')}"] = f"{start}rate"
        return keys

    def item_rows(self) -> list[dict[str, str]]:
        rows = self.form.filled(self.items)
        self.form.sent = list(rows)
        return [row | {"series": self.series.chosen(row.get("series", ""))} for row in rows.values()]

    def as_read(self, values: dict[str, object]) -> list[list[str]]:
        return [
            [
                self.say(label),
                as_percent(value) if name in _SHARES and isinstance(value, Decimal) else written(value, kind),
            ]
            for name, (label, kind) in (_NEEDED | _USUAL | _RARE).items()
            if (value := values.get(name)) is not None
        ]
