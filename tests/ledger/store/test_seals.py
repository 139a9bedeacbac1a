import re
from collections import Counter
from datetime import date
from pathlib import Path
from random import Random

import pytest

import projections
from ledger import LedgerError, open_ledger
from ledger.errors import Damaged
from ledger.store import seals
from ledger.wording import Language
from projections.answers.contracts import calculate
from projections.reports.writing import write_report
from projections.sql import cache
from tests.support.command import answer, refusal, run
from tests.support.storage import following, hashed, rechained, rows_of, verified

DAY = date(2026, 6, 30)
NINE_MILLION = "contract/mensual", "guarantee", {"date": "2025-06-01", "amount": "9000000.00", "kind": "performance"}
READERS = [
    ("replay", "mensual"),
    ("audit",),
    ("list",),
    ("log",),
    ("indices", "list"),
    ("sql", "FROM contracts"),
    ("project", "--to", "out.duckdb"),
    ("report", "mensual", "--out", "out.html"),
    ("export", "out.jsonl"),
    ("export", "out.jsonl", "--contract", "mensual"),
    ("record", "guarantee", "mensual", "--amount", 5),
]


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


def test_a_row_that_claims_an_old_position_is_never_shown_under_the_old_seal(db, seal):
    with rows_of(db) as rows:
        rows.insert(following(rows.read(), *NINE_MILLION, position=54))
    run("verify", "--seal", seal, "--known-at", 54, "--db", db, status=1)
    assert "out of place" in refusal("report", "mensual", "--out", "out.html", "--known-at", 54, "--db", db)
    # Nor once an honest row hides it from the check of the last one.
    with rows_of(db) as rows:
        rows.insert(following(rows.read(), *NINE_MILLION))
    assert answer("verify", "--seal", seal, "--known-at", 54, "--db", db, status=1)["first_bad_position"] == 55
    for command in (("replay", "mensual"), ("sql", "FROM balances"), ("report", "mensual", "--out", "out.html")):
        assert "out of place" in refusal(*command, "--known-at", 54, "--db", db)


def test_removing_the_last_events_of_a_stream_stops_every_reader(db, seal, tmp_path):
    run("sql", "FROM contracts", "--db", db)
    with rows_of(db) as rows:
        removed = rows.remove_last_of("contract/mensual")
    for command in READERS:
        assert "events were removed" in refusal(*command, "--db", db)
    assert not list(tmp_path.glob("out.*"))
    assert answer("verify", "--db", db, status=1)["first_bad_position"] == removed
    with open_ledger(db) as ledger:
        application = ledger.application
        for read in (
            lambda: application.repository.get("contract/mensual"),
            lambda: application.notification_log["1,99"],
        ):
            with pytest.raises(LedgerError, match="events were removed"):
                read()


def test_a_setting_does_not_turn_a_damaged_ledger_into_an_extract(db, seal):
    with rows_of(db) as rows:
        rows.remove_last_of("contract/mensual")
        rows.execute("INSERT INTO ledger_meta VALUES ('extract_until', '54')")
    assert "marked as the extract of one contract" in answer("verify", "--db", db, status=1)["problem"]
    assert "marked as the extract" in refusal("replay", "mensual", "--db", db)


def test_a_gap_that_was_closed_by_numbering_the_rows_again_still_stops_a_reader(db, seal):
    with rows_of(db) as rows:
        rows.remove_last_of("contract/mensual")
        rows.write([row | {"position": position} for position, row in enumerate(rows.read(), 1)])
    assert "out of place" in refusal("replay", "mensual", "--db", db)


def test_a_last_event_moved_to_another_stream_is_never_sealed_as_absent(db, seal):
    with rows_of(db) as rows:
        rows.unguard()
        stored = rows.read()
        [row for row in stored if row["stream"] == "contract/mensual"][-1]["stream"] = "elsewhere"
        rows.write(stored)
    for command in READERS:
        if command[0] in ("sql", "project", "report", "export"):
            assert "does not match its hash" in refusal(*command, "--db", db)


def altered(random, rows):
    """One alteration, and its kind."""
    rows, place = [dict(row) for row in rows], random.randrange(len(rows) - 1)
    row = rows[place]
    kind = random.choice(KINDS)
    if kind == "byte":
        state = bytearray(row["state"])
        state[random.randrange(len(state))] ^= 1 << random.randrange(8)
        row["state"] = bytes(state)
    elif kind == "column":
        name = random.choice(("version", "topic", "position"))
        row[name] += "x" if isinstance(row[name], str) else 1000
    elif kind == "move":
        row["stream"] = random.choice(("x" + row["stream"], row["stream"] + "x"))
    elif kind == "cut":
        del rows[place + 1 :]
    elif kind == "append":
        rows.append(following(rows, *NINE_MILLION))
    elif kind == "insert":
        rows.append(following(rows, *NINE_MILLION, position=place + 1))
        rows += [following(rows, *NINE_MILLION)] * random.randrange(2)
    elif kind == "insert-before":
        rows.append(hashed(following(rows, *NINE_MILLION) | {"position": -place}, position=-place))
    elif kind == "forge-insert":
        rows.insert(place, following(rows, *NINE_MILLION))
    elif kind == "forge":
        row["state"] = re.sub(rb'"date":"20\d\d', b'"date":"2031', row["state"])
    elif kind.endswith("remove"):
        del rows[place]
    else:
        other = random.randrange(place + 1, len(rows))
        rows[place], rows[other] = rows[other] | {"position": place + 1}, row | {"position": other + 1}
    return rechained(rows) if kind.startswith("forge") else rows, kind


BREAK_THE_CHAIN = ("byte", "column", "move", "remove", "swap", "insert", "insert-before")
LEAVE_IT_WHOLE = ("cut", "forge", "forge-insert", "forge-remove", "forge-swap")
KINDS = (*BREAK_THE_CHAIN, *LEAVE_IT_WHOLE, "append")


def replayed(ledger):
    return projections.replay(ledger, "mensual", as_of=DAY, known_at=54)


def queried(ledger):
    with cache.projections(ledger.known_at(54), DAY) as tables:
        return tables.execute("FROM balances ORDER BY ALL").fetchall()


def reported(ledger):
    write_report(calculate(ledger.known_at(54), "mensual", DAY), Path("out.html"), Language())
    return Path("out.html").read_text("utf-8")


def shown(reader, ledger):
    """None if it refuses."""
    try:
        return reader(ledger)
    except Damaged:
        return None


def test_no_random_alteration_passes_verify_or_shows_other_figures_under_the_seal(db, seal, request):
    random, count, kinds = Random(1), 1000 if request.config.getoption("stress") else 40, Counter()
    with rows_of(db) as rows, open_ledger(db, writable=False) as ledger:
        sealed = {reader: reader(ledger) for reader in (replayed, queried, reported)}
        assert seal in sealed[reported]
        rows.unguard()
        whole = rows.read()
        assert rechained(whole) == whole
        for _ in range(count):
            changed, kind = altered(random, whole)
            rows.write(changed)
            kinds[kind] += 1
            assert verified(db, seal).ok == (kind == "append")
            assert verified(db).ok == (kind not in BREAK_THE_CHAIN)
            if kind == "append":
                assert {reader: reader(ledger) for reader in sealed} == sealed
            elif kind in LEAVE_IT_WHOLE:
                assert seals.seal_of(ledger.known_at(min(54, len(changed)))) != seal
            else:
                # Events swapped in streams that it does not read leave their hashes good, but not the seal.
                page = shown(reported, ledger)
                assert page is None or (kind == "swap" and seal not in page)
                # A row put in after the sealed position leaves the cache of that position true.
                assert shown(queried, ledger) in (None, sealed[queried] if kind == "insert" else None)
                # A replay reads only its own streams, so it cannot miss a last event that was moved to another.
                if shown(replayed, ledger) not in (None, sealed[replayed]):
                    assert kind == "move"
                    kinds["of which a replay missed"] += 1
    assert set(KINDS) <= set(kinds)
    print(f"{count} alterations: {dict(kinds)}")
