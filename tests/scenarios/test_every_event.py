"""Every event type: as a fixture stores it, and as a ledger of the first release takes it."""

import json
import shlex
import shutil

import pytest

from ledger import open_ledger
from ledger.domain.events import FACTS
from tests.scenarios.test_examples import as_expected
from tests.support.command import ROOT, answer, run
from tests.support.contracts import figures, monthly, write_contract

FIXTURES = ROOT / "tests/fixtures"
EXPECTED, FIRST = (json.loads((FIXTURES / f"{name}.json").read_text("utf-8")) for name in ("every-event", "format-1"))
# In an order that the first release's fixture can take them.
ADDED = """advance parte-fija --amount 5
    advance-redetermination parte-fija --period 2025-03
    stockpile parte-fija --amount 1000
    certificate parte-fija --number 70 --period 2025-05 --amount 10 --kind additional
    enmienda parte-fija --number 70 --amount 10 --kind current-prices
    payment parte-fija --amount 10
    payment parte-fija --amount -5 --kind interest
    retention parte-fija --amount 10
    fine parte-fija --amount 10
    interest parte-fija --amount 10
    start parte-fija
    suspension parte-fija
    resumption parte-fija
    extension parte-fija --quantity 30
    redetermination escalonada --number 70 --period 2025-04 --variation 0.11
    rescission escalonada
    final-reception parte-fija"""


def test_the_fixture_holds_every_type_and_added_field_and_is_stored_again_byte_for_byte():
    shutil.copy(FIXTURES / "every-event.db", "ledger.db")
    with open_ledger("ledger.db", writable=False) as ledger:
        mapper, stored = ledger.application.mapper, list(ledger.journal.stored(None, ledger.journal.head()))
        entries = [mapper.to_domain_event(one) for one in stored]
        assert [mapper.to_stored_event(entry) for entry in entries] == stored
    assert {entry.fact.TOPIC for entry in entries} == set(FACTS)
    stated = {(entry.fact.TOPIC, name) for entry in entries for name, value in entry.fact if value is not None}
    assert stated >= {(topic, name) for topic, kind in FACTS.items() for name in kind.ADDED if kind.ADDED[name] == 2}


def test_the_fixture_keeps_its_seal_and_its_figures(db):
    shutil.copy(FIXTURES / "every-event.db", "ledger.db")
    run("restore", FIXTURES / "every-event.jsonl", "--db", db)
    for location in ("ledger.db", db):
        assert answer("verify", "--db", location)["seal"] == EXPECTED["seal"]
        for contract, was in EXPECTED["replays"].items():
            assert as_expected(answer("replay", contract, "--as-of", was["as_of"], "--db", location), was) == was


def test_a_ledger_of_the_first_release_takes_the_new_events_and_keeps_its_seal():
    shutil.copy(FIXTURES / "format-1.db", "ledger.db")
    for line in ADDED.splitlines():
        assert answer("record", *shlex.split(line), "--date", "2026-01-15")["stored"]
    run("calendar", "add", "2026-01-16", "--reason", "A local holiday")
    assert answer("verify", "--seal", FIRST["seal"])["events"] == 54 + len(ADDED.splitlines()) + 1
    for contract, was in FIRST["replays"].items():
        assert as_expected(answer("replay", contract, "--as-of", was["as_of"]), was) == was


BEFORE = """2025-02-01 advance amount=60000
            2025-02-15 start
            2025-03-01 suspension
            2025-03-02 resumption
            2025-04-05 certificate number=1 period=2025-03 amount=100000
"""
# Each event, and its correction.
CORRECTIONS = [
    ("2025-05-01 advance amount=4000", "2025-05-01 advance amount=40000"),
    ("2025-05-01 advance-redetermination period=2025-02", "2025-05-01 advance-redetermination period=2025-03"),
    *((f"2025-05-01 {name} amount=500", f"2025-05-01 {name} amount=50") for name in ("stockpile", "retention", "fine")),
    ("2025-05-01 interest amount=500", "2025-05-01 interest amount=500 certificate=1"),
    ("2025-05-01 payment amount=500", "2025-05-01 payment amount=-500"),
    ("2025-05-01 payment amount=500 kind=advance", "2025-05-01 payment amount=500 kind=retention"),
    ("2025-05-01 extension quantity=3", "2025-05-01 extension quantity=30"),
    *((f"2025-05-01 {name}", f"2025-05-02 {name}") for name in ("suspension", "rescission", "final-reception")),
    ("2025-02-15 start", "2025-02-16 start"),
    ("2025-03-02 resumption", "2025-03-20 resumption"),
]


@pytest.mark.parametrize(("event", "corrected"), CORRECTIONS, ids=[event.split()[1] for event, _ in CORRECTIONS])
def test_a_new_event_can_be_amended_and_voided(event, corrected, tmp_path):
    def folder(name, row):
        events = BEFORE.replace(event, row) if event in BEFORE else BEFORE + row
        terms = {"regime": "pba-290", "advance_share": "0.1", "term_days": 90}
        return write_contract(tmp_path / name / "obra", events, monthly(feb=110, mar=120), **terms)

    def standing(contract):
        found = figures(answer("replay", contract))
        timeline = [row | {"corrects": None, "reason": None} for row in found.pop("timeline")]
        return found, [row for row in timeline if row["status"] == "standing" and row["event"] != "void"]

    as_corrected, as_voided = standing(folder("corrected", corrected)), standing(folder("voided", ""))
    run("import", folder("kept", event))
    assert standing("obra") not in (as_corrected, as_voided)
    run("import", folder("kept", corrected), "--amend", "--reason", "Mistyped")
    assert standing("obra") == as_corrected
    run("void", answer("verify")["events"], "--reason", "Another contract's")
    assert standing("obra") == as_voided
