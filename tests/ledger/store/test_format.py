"""The fixtures were written by the first release of format 1. They are never written again."""

import json
import shutil
from datetime import date
from typing import ClassVar

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ledger import LedgerError, open_ledger
from ledger.domain.events import FACTS, Payment
from ledger.domain.values import Money
from ledger.store.mapper import EntryMapper
from tests.support.command import ROOT, answer, refusal, run
from tests.support.storage import following, rows_of

FIXTURES = ROOT / "tests/fixtures"
EXPECTED = json.loads((FIXTURES / "format-1.json").read_text("utf-8"))


@pytest.fixture
def old(tmp_path):
    shutil.copy(FIXTURES / "format-1.db", tmp_path / "ledger.db")
    with open_ledger(tmp_path / "ledger.db", writable=False) as ledger:
        yield ledger


def entries(ledger):
    return list(ledger.journal.entries(None, ledger.journal.head()))


def still_holds(was, now):
    """Later releases may add keys."""
    if isinstance(was, dict):
        return {key: still_holds(value, now[key]) for key, value in was.items()}
    return [still_holds(*pair) for pair in zip(was, now, strict=True)] if isinstance(was, list) else now


def test_what_format_1_stored_is_stored_again_byte_for_byte(old):
    mapper, stored = old.application.mapper, list(old.journal.stored(None, old.journal.head()))
    assert [mapper.to_stored_event(mapper.to_domain_event(one)) for one in stored] == stored
    assert len({one.topic for one in stored}) == 22


def test_a_format_1_ledger_verifies_and_replays_to_the_same_figures(old, db):
    run("restore", FIXTURES / "format-1.jsonl", "--db", db)
    for location in ("ledger.db", db):
        assert answer("verify", "--db", location)["seal"] == EXPECTED["seal"]
        for contract, was in EXPECTED["replays"].items():
            assert still_holds(was, answer("replay", contract, "--as-of", was["as_of"], "--db", location)) == was


def test_a_newer_format_is_refused(old):
    with rows_of("ledger.db") as rows:
        rows.execute("UPDATE ledger_meta SET value = '2' WHERE key = 'format'")
    assert "format 2, which is newer" in refusal("list")


@pytest.mark.parametrize(
    ("topic", "data", "schema"),
    [("eclipse", {}, 1), ("reception", {}, 99), ("reception", {"weather": "fine"}, 1),
     ("request", {"number": 9, "period": "2025-03", "kind": "fuel"}, 1)],
)  # fmt: skip
def test_an_event_of_a_newer_version_asks_for_an_upgrade_and_is_not_called_damage(old, topic, data, schema):
    with rows_of("ledger.db") as rows:
        rows.insert(following(rows.read(), "contract/mensual", topic, {"date": "2025-06-01"} | data, schema=schema))
    for command in (("verify",), ("replay", "mensual"), ("sql", "FROM contracts")):
        said = refusal(*command)
        assert "upgrade ledger" in said and "broken" not in said
    assert all(answer("replay", other) for other in EXPECTED["replays"] if other != "mensual")


@pytest.mark.parametrize(
    "members", [{"schema": 0}, {"actor": 5}, {"reason": ["a"]}, {"source": {"file": "a", "sha256": "b", "row": "c"}}]
)
def test_a_well_hashed_event_with_a_member_of_the_wrong_type_is_damage(old, members):
    with rows_of("ledger.db") as rows:
        rows.insert(following(rows.read(), "contract/mensual", "reception", {"date": "2025-06-01"}, **members))
    for command in (("replay", "mensual"), ("sql", "FROM contracts")):
        assert "it is not a valid event" in refusal(*command)


class PaymentInTwoParts(Payment):
    SCHEMA: ClassVar[int] = 4
    UPCASTS: ClassVar = {
        1: lambda data: data | {"retained": "0"},
        3: lambda data: {"withheld": data.pop("retained")} | data,
    }

    withheld: Money
    amount: Money

    def stored_schema(self):
        return 4


def mapper_of(facts):
    return type("OtherMapper", (EntryMapper,), {"facts": facts})()


def test_an_old_event_is_upcast_step_by_step_and_a_newer_one_refused(old):
    stored = next(one for one in old.journal.stored(None, old.journal.head()) if one.topic == "payment")
    later = mapper_of(FACTS | {"payment": PaymentInTwoParts})
    was, now = EntryMapper().to_domain_event(stored), later.to_domain_event(stored)
    assert (now.fact.amount, now.fact.withheld, now.hash) == (was.fact.amount, 0, was.hash)
    with pytest.raises(LedgerError, match="'payment', schema 4"):
        EntryMapper().to_domain_event(later.to_stored_event(now))
    with pytest.raises(LedgerError, match="does not know"):
        mapper_of({}).to_domain_event(stored)


@settings(max_examples=10)
@given(
    text=st.text(min_size=1),
    day=st.dates(date(1950, 1, 1), date(2099, 12, 31)),
    amount=st.decimals("0.01", "999999999999999.99", places=2),
    number=st.decimals("0.000000000000001", "999999999999999", places=15),
)
def test_every_event_type_survives_a_round_trip_through_sqlite(text, day, amount, number):
    values = {"note": text, "ref": text, "date": day, "amount": amount, "value": number, "factor": number}
    with open_ledger(FIXTURES / "every-event.db", writable=False) as fixture, open_ledger() as ledger:
        facts = [
            type(fact).model_validate(dict(fact) | {name: values[name] for name in values if hasattr(fact, name)})
            for fact in {entry.fact.TOPIC: entry.fact for entry in entries(fixture)}.values()
        ]
        ledger.journal.write(text, lambda batch: [batch.add("stream", fact) for fact in facts])
        assert [(entry.fact, entry.actor) for entry in ledger.journal.stream("stream")] == [(f, text) for f in facts]
