"""A fact is stored in the lowest schema that holds it."""

import json
import shutil

import pytest

from ledger import open_ledger
from ledger.domain.events import FACTS
from tests.support.command import ROOT, answer, run
from tests.support.contracts import ITEMS, ledger_with, write_contract

FIXTURES = ROOT / "tests/fixtures"
TERMS = {"id": "obra", "name": "Obra", "regime": "mop-2023", "amount": 1}
ROW = {"certificate": 1, "factor": "1.1"}


@pytest.mark.parametrize(
    ("topic", "fields", "schema"),
    [
        ("contract", TERMS | {"partial": False}, 1),
        ("contract", TERMS | {"retention_share": 0}, 2),
        ("contract", TERMS | {"regime": "pba-290", "partial": True}, 3),
        ("contract", TERMS | {"rules": {"revision_margin": 0}}, 3),
        ("contract", TERMS | {"regime": "uvi-27397"}, 3),
        ("contract", TERMS | {"regime": "nacion-490"}, 2),
        ("contract", TERMS | {"fine_per_day": 0}, 3),
        ("contract", TERMS | {"formula": {"FR": [{"of": "x:a", "lag": 0}]}}, 3),
        ("contract", TERMS | {"rules": {"factor_decimals": "none"}}, 3),
        ("contract", TERMS | {"rules": {"late_work": "plan-share"}}, 3),
        ("contract", TERMS | {"regime": "caf-2017", "markups": [{"profit": "0.1"}]}, 3),
        ("contract", TERMS | {"regime": "municipal", "markups": [{"profit": "0.1"}]}, 1),
        ("fine", {"amount": 5, "quantity": 1}, 3),
        ("advance-redetermination", {"period": "2025-03", "kind": "stockpile"}, 3),
        ("definitive", {"number": 1, "factors": [{"kind": "stockpile", "factor": "1.1"}]}, 3),
        ("adjustment", ROW | {"day_assumed": False}, 1),
        ("adjustment", ROW | {"repriced": 5}, 3),
        ("delay", {"certificate": 1, "day_assumed": True}, 3),
        ("payment", {"amount": 5}, 2),
        ("payment", {"amount": 5, "day_assumed": True}, 3),
        ("redetermination", {"number": 1, "period": "2025-03", "variation": 0}, 2),
        ("redetermination", {"number": 1, "period": "2025-03", "amount": 0}, 3),
        ("definitive", {"number": 1, "amount": 5}, 1),
        ("definitive", {"number": 1, "factors": [ROW]}, 2),
        ("definitive", {"number": 1, "factors": [ROW | {"amount": 0}]}, 3),
        ("definitive", {"number": 1, "factors": [ROW, {"certificate": 2}]}, 3),
    ],
)
def test_only_what_is_new_takes_a_later_schema(topic, fields, schema):
    assert FACTS[topic](date="2025-04-07", **fields).stored_schema() == schema


def highest_schema(ledger):
    return max(json.loads(one.state)["schema"] for one in ledger.journal.stored(None, ledger.journal.head()))


@pytest.mark.parametrize(
    ("regime", "items", "schema"), [("caf-2017", ITEMS, 3), ("caf-2017", None, 1), ("municipal", ITEMS, 1)]
)
def test_items_take_a_later_schema_only_under_the_stepped_method(regime, items, schema):
    with ledger_with(regime=regime, items=items) as ledger:
        assert highest_schema(ledger) == schema


def test_terms_that_make_a_contract_with_items_stepped_take_a_later_schema(tmp_path):
    with ledger_with(regime="municipal") as ledger:
        folder = write_contract(tmp_path / "obra", regime="caf-2017", items=ITEMS)
        ledger.import_folders(folder, decimal="point", amend_reason="It is stepped")
        assert highest_schema(ledger) == 3


def expected(schema):
    return json.loads((FIXTURES / f"schema-{schema}.json").read_text("utf-8"))


@pytest.mark.parametrize("schema", [3, 4])
def test_the_fixture_of_a_schema_is_read_whole_and_stored_again_byte_for_byte(schema):
    shutil.copy(FIXTURES / f"schema-{schema}.db", "ledger.db")
    with open_ledger("ledger.db", writable=False) as ledger:
        mapper, stored = ledger.application.mapper, list(ledger.journal.stored(None, ledger.journal.head()))
        entries = [mapper.to_domain_event(one) for one in stored]
        assert [mapper.to_stored_event(entry) for entry in entries] == stored
    facts = [entry.fact for entry in entries]
    assert [{"event": f.TOPIC} | f.model_dump(mode="json", exclude_none=True) for f in facts] == expected(schema)[
        "facts"
    ]
    stated = {name for fact in facts for name in fact.ADDED if fact.states(name)}
    assert stated >= {name for kind in FACTS.values() for name, added_in in kind.ADDED.items() if added_in == schema}


@pytest.mark.parametrize("schema", [3, 4])
def test_the_fixture_of_a_schema_keeps_its_seal(db, schema):
    run("restore", FIXTURES / f"schema-{schema}.jsonl", "--db", db)
    assert answer("verify", "--db", db)["seal"] == expected(schema)["seal"]
