"""One contract's export, restored as a ledger of its own."""

import sqlite3
from contextlib import closing
from pathlib import Path
from zipfile import ZipFile

import pytest

from tests.support.command import ROOT, answer, refusal, run
from tests.support.storage import rows_of

FIXTURE = ROOT / "tests/fixtures/format-1.jsonl"


def restore_extract(db):
    run("restore", FIXTURE, "--db", "whole.db")
    exported = answer("export", "one.jsonl", "--contract", "escalonada", "--db", "whole.db")
    assert answer("restore", "one.jsonl", "--db", db) == exported and exported["extract"]
    return exported["seal"]


def test_every_output_of_an_extract_says_that_it_is_one(db):
    seal = restore_extract(db)
    commands = [("replay", "escalonada"), ("audit",), ("list",), ("log",), ("indices", "list"), ("verify",)]
    commands += [("export", "again.jsonl"), ("record", "guarantee", "escalonada", "--amount", 5, "--dry-run")]
    for command in commands:
        assert "Extract:" in run(*command, "--db", db, status=None).stdout
        assert answer(*command, "--db", db, status=None)["extract"] is True
        assert "extract" in run(*command, "--db", db, "--format", "csv", status=None).stdout.splitlines()[0]
    assert "Extract:" in run("sql", "FROM contracts", "--db", db).stdout
    assert "Extract:" in run("sql", "FROM contracts", "--format", "json", "--db", db).stderr
    assert answer("sql", 'SELECT "extract" FROM projection', "--db", db) == [{"extract": True}]
    for name in ("out.html", "out.xlsx"):
        run("report", "escalonada", "--out", name, "--lang", "en", "--db", db)
    assert (
        Path("out.html").read_text("utf-8").count(seal)
        == Path("out.html").read_text("utf-8").count(f"{seal} (of an extract")
        > 0
    )
    with ZipFile("out.xlsx") as workbook:
        assert f"{seal} (of an extract" in workbook.read("xl/worksheets/sheet1.xml").decode()
    assert "xtract" not in "".join(run("list", "--db", "whole.db").stdout)


def test_an_extract_takes_the_ledgers_calendar(db, seal):
    run("calendar", "add", "2025-04-15", "--reason", "Asueto", "--db", db)
    run("export", "one.jsonl", "--contract", "mensual", "--db", db)
    run("restore", "one.jsonl")
    assert answer("log")["events"][-1]["event"] == "holiday-added"


@pytest.mark.parametrize("later", [0, 2])
def test_removing_an_event_from_an_extract_stops_its_readers(db, later):
    restore_extract(db)
    for amount in range(later):
        run("record", "guarantee", "escalonada", "--amount", amount + 1, "--db", db)
    with rows_of(db) as rows:
        rows.remove_last_of(next(row["stream"] for row in rows.read() if row["stream"].startswith("index/")))
    assert "events were removed" in refusal("audit", "--db", db)
    run("verify", "--db", db, status=1)


def dump_and_reload(source, target):
    with closing(sqlite3.connect(source)) as old, closing(sqlite3.connect(target)) as new:
        new.executescript("\n".join(old.iterdump()))
        new.execute("VACUUM")


def test_an_extract_keeps_its_positions_through_a_dump():
    seal = restore_extract("extract.db")
    dump_and_reload("extract.db", "ledger.db")
    assert answer("verify", "--seal", seal)["ok"]
    assert answer("replay", "escalonada") == answer("replay", "escalonada", "--db", "extract.db")


def test_an_extract_that_version_1_0_restored_opens_and_is_refused_once_a_dump_has_renumbered_it():
    seal = restore_extract("extract.db")
    with rows_of("extract.db") as extract, rows_of("whole.db") as old:
        old.unguard()
        old.write(extract.read())
        old.execute("INSERT INTO ledger_meta VALUES ('extract_until', ?)", seal.partition("-")[0])
    assert answer("verify", "--seal", seal, "--db", "whole.db")["extract"]
    dump_and_reload("whole.db", "ledger.db")
    assert "has lost its positions" in refusal("audit")
    run("verify", status=1)
