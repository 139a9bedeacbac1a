"""What is derived from an event's or a rule's declaration agrees with what is accepted."""

from datetime import date
from decimal import Decimal
from typing import get_args

import pytest

from cli.translations.declared import commands
from ledger.domain import events as ev
from ledger.domain.contract import impossibilities
from ledger.domain.entries import Entry
from ledger.domain.fields import COLUMNS, fields_of, forms
from ledger.domain.history import history_of
from ledger.domain.resolving import resolve
from ledger.domain.rules import RULES, Overrides, Rule, Rules
from ledger.domain.terms import Input, Item, Terms
from ledger.intake.tables.layouts import EVENTS

DAY = date(2025, 3, 1)
REGIMES = ["mop-2023", "caf-2017", "nacion-691", "municipal"]


def forms_of(regime):
    return forms(resolve(regime, Overrides()))


def names(fields):
    return [field.name for field in fields]


def refused_fields(regime, event):
    facts = [Terms(date=DAY, id="c", name="C", regime=regime, amount=1000)]
    if regime == "municipal":
        line = Input(group="labour", input="Crew", series=("icc:a",), cost=1)
        facts.append(Item(date=DAY, item="1", quantity=10, inputs=(line,)))
    entries = [Entry("contract/c", at, at, "", "", fact, None) for at, fact in enumerate([*facts, event], 1)]
    return {one.field for one in impossibilities(history_of(entries))}


def test_every_field_has_a_label_a_column_and_an_option():
    fields = {name for kind in ev.EVENTS.values() for name in fields_of(kind)}
    options = {one.opts[0].removeprefix("--").replace("-", "_") for one in dict(commands())["record",].params}
    assert fields == set(COLUMNS) == set(EVENTS.columns) - {"event", "day_assumed"}
    assert fields <= options


@pytest.mark.parametrize("kind", ev.EVENTS.values())
def test_an_event_waits_for_events_and_names_the_kinds_that_it_takes(kind):
    assert set(kind.WAITS_FOR) <= set(ev.EVENTS)
    fields = kind.model_fields | (kind.ROWS.model.model_fields if kind.ROWS else {})
    assert ("kind" in fields) == bool(kind.KINDS)
    if kind.KINDS and kind is not ev.Guarantee:
        literals = get_args(fields["kind"].annotation)
        assert set(kind.KINDS) == {name for one in literals for name in get_args(one) or [one]} - {type(None)}


def test_every_rule_is_declared_and_has_a_resolved_type():
    assert set(RULES) == set(Rules.__struct_fields__)
    assert {type(rule) for rule in RULES.values()} == {Rule}


@pytest.mark.parametrize("regime", REGIMES)
def test_a_form_offers_what_the_contract_takes(regime):
    offered = forms_of(regime)
    definitive = ev.Definitive(date=DAY, number=1)
    assert ("definitive" in offered) == ("event" not in refused_fields(regime, definitive))
    by_amount = ev.Certificate(date=DAY, number=1, period="2025-02", amount=5)
    assert ("amount" in names(offered["certificate"].fields)) == ("amount" not in refused_fields(regime, by_amount))
    by_item = by_amount.model_copy(update={"lines": (ev.Line(item="1", quantity=Decimal(1)),)})
    assert ("item" in names(offered["certificate"].row_fields)) == ("item" not in refused_fields(regime, by_item))
    [kind] = [field for field in offered["enmienda"].fields if field.name == "kind"]
    formalising = ev.Enmienda(date=DAY, number=1, period="2025-02", kind="redetermination")
    assert ("redetermination" in kind.choices) == ("kind" not in refused_fields(regime, formalising))


def test_a_form_says_what_each_field_is():
    monthly = forms_of("mop-2023")
    assert [field.name for field in monthly["certificate"].fields if field.required] == [
        "date",
        "number",
        "period",
        "amount",
    ]
    days = monthly["extension"].fields[-1]
    assert (days.label.english, days.type, days.required) == ("Days", "whole", True)
    assert names(monthly["definitive"].row_fields) == ["certificate", "kind", "factor", "repriced", "amount"]
    assert names(forms_of("nacion-691")["definitive"].row_fields) == ["certificate", "amount"]
    assert "request" not in monthly
