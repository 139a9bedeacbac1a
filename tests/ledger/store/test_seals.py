import re
from random import Random

import pytest

import projections
from ledger import LedgerError, open_ledger
from tests.support.command import ROOT, answer, refusal, run
from tests.support.storage import rechained, rows_of, verified

FIXTURE = ROOT / "tests/fixtures/format-1.jsonl"


@pytest.fixture
def seal(db):
    return answer("restore", FIXTURE, "--db", db)["seal"]


def test_the_database_refuses_to_change_or_remove_an_event(db, seal):
    with rows_of(db) as rows:
        replace = "REPLACE INTO stored_events SELECT * FROM stored_events" if rows.sqlite else "TRUNCATE stored_events"
        for statement in ("UPDATE stored_events SET topic = 'x'", "DELETE FROM stored_events", replace):
            with pytest.raises(Exception, match="never changed or removed"):
                rows.execute(statement)
    assert verified(db, seal).ok


def test_a_seal_holds_while_events_are_added(db, seal):
    run("record", "guarantee", "mensual", "--amount", 5, "--db", db)
    found = answer("verify", "--seal", seal.upper(), "--db", db)
    assert found["ok"] and found["seal"] != seal
    assert answer("verify", "--known-at", seal.partition("-")[0], "--db", db)["seal"] == seal


def test_a_changed_event_is_named_and_its_contract_refused(db, seal):
    with rows_of(db) as rows:
        rows.unguard()
        stored = rows.read()
        payment = next(row for row in stored if row["topic"] == "payment")
        payment["state"] = payment["state"].replace(b'"amount":"', b'"amount":"9')
        rows.write(stored)
    found = answer("verify", "--db", db, status=1)
    assert (found["ok"], found["first_bad_position"]) == (False, payment["position"])
    assert f"(payment) at position {payment['position']}" in refusal("replay", "mensual", "--db", db)
    assert "chain is broken" in refusal("export", "copy.jsonl", "--db", db)


def test_a_removed_event_breaks_its_stream(db, seal):
    with rows_of(db) as rows:
        rows.unguard()
        rows.write([row for row in rows.read() if row["topic"] != "delay"])
    with open_ledger(db) as ledger, pytest.raises(LedgerError, match="events were removed"):
        projections.replay(ledger, "mensual")


def altered(random, rows):
    """One alteration, and whether it leaves the chain whole, so that only the seal can tell."""
    rows, place = [dict(row) for row in rows], random.randrange(len(rows) - 1)
    row = rows[place]
    kind = random.choice(("byte", "column", "remove", "swap", "cut", "forge", "forge-remove", "forge-swap"))
    if kind == "byte":
        state = bytearray(row["state"])
        state[random.randrange(len(state))] ^= 1 << random.randrange(8)
        row["state"] = bytes(state)
    elif kind == "column":
        name = random.choice(("stream", "version", "topic", "position"))
        row[name] += "x" if isinstance(row[name], str) else 1000
    elif kind == "cut":
        del rows[place + 1 :]
    elif kind == "forge":
        row["state"] = re.sub(rb'"date":"20\d\d', b'"date":"2031', row["state"])
    elif kind.endswith("remove"):
        del rows[place]
    else:
        other = random.randrange(place + 1, len(rows))
        rows[place], rows[other] = rows[other] | {"position": place + 1}, row | {"position": other + 1}
    return rechained(rows) if kind.startswith("forge") else rows, kind.startswith(("forge", "cut"))


def test_every_random_alteration_is_detected(db, seal, request):
    random, count, by_seal = Random(1), 1000 if request.config.getoption("stress") else 60, 0
    with rows_of(db) as rows:
        rows.unguard()
        whole = rows.read()
        assert rechained(whole) == whole
        for _ in range(count):
            changed, chain_is_whole = altered(random, whole)
            rows.write(changed)
            assert not verified(db, seal).ok
            assert verified(db).ok == chain_is_whole
            by_seal += chain_is_whole
    print(f"{count} alterations detected, {by_seal} of them only by the seal")
