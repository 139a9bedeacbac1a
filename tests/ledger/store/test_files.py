"""No command destroys a file."""

import os
import stat
from pathlib import Path

import duckdb
import openpyxl
import pytest

from tests.support.command import ROOT, answer, refusal, run

FIXTURE = ROOT / "tests/fixtures/format-1.jsonl"
WRITERS = {
    "out.jsonl": ("export",),
    "out.html": ("report", "mensual", "--out"),
    "out.xlsx": ("report", "mensual", "--out"),
    "out.duckdb": ("project", "--to"),
}


@pytest.mark.parametrize("name", WRITERS)
def test_a_command_replaces_its_own_file_keeping_its_mode_and_any_other_only_by_force(small, tmp_path, name):
    path, command = Path(name), (*WRITERS[name], name)
    path.write_text("id = 'the only copy'")
    path.chmod(0o640)
    mode = path.stat().st_mode
    assert "--force" in refusal(*command)
    assert path.read_text() == "id = 'the only copy'"
    run(*command, "--force")
    first = path.stat().st_ino
    run(*command)
    assert path.stat().st_mode == mode and path.stat().st_ino != first
    assert sorted(path.name for path in tmp_path.iterdir()) == ["ledger.db", name]


def test_not_even_force_replaces_a_ledger(small):
    assert "may be a ledger" in refusal("export", "ledger.db", "--force")
    assert answer("verify")["events"] == 54


def test_a_file_that_its_user_has_worked_on_is_no_longer_ours(small):
    for name in ("out.xlsx", "out.duckdb"):
        run(*WRITERS[name], name)
    workbook = openpyxl.load_workbook("out.xlsx")
    workbook.create_sheet("Notas")
    workbook.save("out.xlsx")
    with duckdb.connect("out.duckdb") as tables:
        tables.execute("CREATE TABLE notes AS SELECT 1")
    for name in ("out.xlsx", "out.duckdb"):
        assert "--force" in refusal(*WRITERS[name], name)


def test_one_foreign_file_in_a_parquet_folder_stops_them_all(small):
    run("project", "--parquet", "out")
    run("project", "--parquet", "out")
    duckdb.execute("COPY (SELECT 1 AS mine) TO 'out/findings.parquet'")
    before = {path: path.stat().st_mtime_ns for path in Path("out").iterdir()}
    assert "findings.parquet" in refusal("project", "--parquet", "out")
    assert {path: path.stat().st_mtime_ns for path in Path("out").iterdir()} == before


def test_an_export_is_replaced_only_by_one_that_holds_all_its_events(db, seal):
    run("export", "backup.jsonl", "--contract", "mensual", "--db", db)
    run("export", "backup.jsonl", "--db", db)
    run("restore", "backup.jsonl", "--db", "shorter.db")
    run("restore", "backup.jsonl", "--db", "other.db")
    for location, amount in ((db, 5), ("other.db", 6)):
        run("record", "guarantee", "mensual", "--amount", amount, "--db", location)
    run("export", "backup.jsonl", "--db", db)
    backup = Path("backup.jsonl").read_bytes()
    the_examples = ("--contract", "lomas-05-17")
    for options in (the_examples, ("--db", "shorter.db"), ("--db", "other.db"), ("--db", db, "--contract", "mensual")):
        assert "holds events that the new one lacks" in refusal("export", "backup.jsonl", *options)
    assert Path("backup.jsonl").read_bytes() == backup
    assert answer("export", "backup.jsonl", "--db", "shorter.db", "--force")["seal"] == seal


@pytest.mark.skipif(os.name != "posix", reason="needs links")
def test_a_link_stays_a_link(small):
    Path("kept.jsonl").touch(0o600)
    Path("link.jsonl").symlink_to("kept.jsonl")
    run("export", "link.jsonl")
    assert Path("link.jsonl").is_symlink() and stat.S_IMODE(Path("kept.jsonl").stat().st_mode) == 0o600
    assert Path("kept.jsonl").read_bytes() == FIXTURE.read_bytes()


def test_the_duckdb_file_is_in_the_layout_of_version_1_0(small):
    run("project", "--to", "out.duckdb")
    header = Path("out.duckdb").read_bytes()[8:20]
    assert (header[:4], int.from_bytes(header[4:], "little")) == (b"DUCK", 64)
