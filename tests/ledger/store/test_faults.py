import os
import shutil
import sqlite3
import subprocess
import sys
import time
from collections import Counter
from contextlib import closing
from pathlib import Path
from random import Random

import pytest

from ledger import open_ledger
from tests.support.command import ROOT, answer, environment, refusal, run, unprivileged
from tests.support.contracts import write_contract
from tests.support.storage import verified
from tests.support.writer import EVENTS_IN_AN_IMPORT

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions and limits")
GUARANTEE = ("record", "guarantee", "mensual", "--amount", 5)


def writer(*arguments):
    command = [sys.executable, "-m", "tests.support.writer", *map(str, arguments)]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    return subprocess.Popen(command, text=True, env=environment(PYTHONPATH=str(ROOT)), **pipes)


def test_a_killed_import_leaves_all_or_nothing_and_an_acknowledged_one_survives(db, tmp_path, request):
    random, acknowledged, outcomes = Random(1), set(), Counter()
    for kill in range(200 if request.config.getoption("stress") else 2):
        with writer("imports", db, f"k{kill}") as process:
            # Inside the first or the second write, from its first row to just past its commit.
            said = [process.stdout.readline().strip() for _ in range(random.choice((1, 3)))]
            time.sleep(random.randrange(6000) / 10**6)
            process.kill()
            said += process.stdout.read().split()
        assert "writing" in said
        acknowledged |= set(said) - {"writing"}
        with open_ledger(db) as ledger:
            log = ledger.known_at()
            stored = {name.partition("/")[2] for name in log.names("contract/")}
            assert acknowledged <= stored
            assert log.position == EVENTS_IN_AN_IMPORT * len(stored) == EVENTS_IN_AN_IMPORT * len(log.names("index/"))
        outcomes["whole" if f"k{kill}-{said.count('writing') - 1}" in stored else "absent"] += 1
    run("import", write_contract(tmp_path / "obra"), "--db", db)
    assert verified(db).ok
    print(f"{outcomes.total()} kills; the import under way was {dict(outcomes)}; {len(acknowledged)} acknowledged")


def test_concurrent_writers_all_succeed_and_only_one_issues_certificate_7(db, tmp_path, request):
    count, each = (8, 125) if request.config.getoption("stress") else (3, 8)
    run("import", write_contract(tmp_path / "obra"), "--db", db)
    processes = [writer("records", db, name, each) for name in range(1, count + 1)]
    assert [process.stdout.readline() for process in processes] == ["ready\n"] * count
    for process in processes:
        print(file=process.stdin, flush=True)
    said = [process.communicate()[0] for process in processes]
    assert [process.returncode for process in processes] == [0] * count
    assert "".join(said) == "issued\n"
    events = answer("log", "--db", db)["events"]
    assert sorted(one["ref"] for one in events if one["ref"]) == sorted(
        f"{name}/{number}" for name in range(1, count + 1) for number in range(each)
    )
    assert verified(db).events == count * each + 2
    print(f"{count} processes wrote {count * each} events")


def test_a_locked_ledger_says_so_and_can_be_written_afterwards(db, seal):
    with open_ledger(db) as ledger, ledger.journal.database.exclusive():
        assert "the ledger is locked" in refusal(*GUARANTEE, "--db", db, env={"LEDGER_LOCK_TIMEOUT": "1"})
        assert answer("verify", "--db", db)["ok"]
    assert answer(*GUARANTEE, "--db", db)["stored"]


@posix_only
def test_a_full_disk_stores_nothing(tmp_path):
    import resource

    seal = run("import", write_contract(tmp_path / "obra")) and answer("verify")["seal"]
    room = (tmp_path / "ledger.db").stat().st_size + 50_000
    limited = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))}
    assert "the disk is full" in refusal("import", "--example", "contract-620", **limited)
    assert answer("verify")["seal"] == seal


@posix_only
@pytest.mark.parametrize("room", [300, 9_000])
@pytest.mark.parametrize("name", ["informe.xlsx", "informe.html"])
def test_a_report_on_a_full_disk_is_refused_and_leaves_nothing(small, tmp_path, name, room):
    import resource

    limited = {"preexec_fn": lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))}
    (said,) = refusal("report", "mensual", "--out", name, **limited).splitlines()
    assert "File too large" in said
    assert [path.name for path in tmp_path.iterdir()] == ["ledger.db"]


@posix_only
def test_read_only_media_can_be_read_and_says_why_it_cannot_be_written(small, tmp_path):
    (tmp_path / "ledger.db").chmod(0o444)
    tmp_path.chmod(0o555)
    try:
        for command in (("verify",), ("replay", "mensual"), ("sql", "FROM contracts")):
            assert answer(*command, **unprivileged())
        assert "read-only" in refusal(*GUARANTEE, **unprivileged())
        assert [path.name for path in tmp_path.iterdir()] == ["ledger.db"]
    finally:
        tmp_path.chmod(0o755)


def test_reading_never_changes_a_ledger(small, tmp_path):
    path = tmp_path / "ledger.db"
    before = path.read_bytes(), path.stat().st_mtime_ns
    for command in (("verify",), ("log",), ("compare", "mensual"), ("sql", "FROM events"), ("export", "out")):
        run(*command)
    assert (path.read_bytes(), path.stat().st_mtime_ns) == before


def test_a_truncated_file(small, tmp_path):
    content = (tmp_path / "ledger.db").read_bytes()
    (tmp_path / "cut.db").write_bytes(content[: len(content) // 2])
    assert "damaged or truncated" in refusal("replay", "mensual", "--db", "cut.db")
    assert not answer("verify", "--db", "cut.db", status=1)["ok"]


def test_a_foreign_file_is_left_alone(tmp_path):
    (tmp_path / "notes.txt").write_text("not a database, and long enough to be taken for one " * 20)
    with closing(sqlite3.connect("other.db")) as other:
        other.execute("CREATE TABLE customers (name)")
    for path in (tmp_path / "notes.txt", tmp_path / "other.db"):
        before = path.read_bytes()
        assert "this is not a ledger" in refusal("import", "--example", "contract-620", "--db", path)
        assert path.read_bytes() == before


@posix_only
def test_a_path_with_odd_characters(tmp_path):
    name = "obra's ?mode=ro #1 [ñ] %41.db"
    run("import", write_contract(tmp_path / "obra"), "--db", name)
    for _ in ("built", "cached"):
        assert answer("sql", "SELECT contract FROM contracts", "--db", name) == [{"contract": "obra"}]
    assert (tmp_path / name).is_file()


def test_a_named_ledger_that_is_not_there_is_a_refusal_and_is_not_created(db, tmp_path):
    for command in (("audit",), ("list",), ("verify",), ("sql", "FROM findings"), ("export", "out.jsonl")):
        assert "there is no ledger here" in refusal(*command, "--db", db)
    assert list(tmp_path.iterdir()) == []


def test_a_folder_is_read_alone_with_a_warning_when_the_named_file_is_absent(tmp_path):
    assert "the folder stands alone" in run("replay", write_contract(tmp_path / "obra"), "--db", "absent.db").stderr


def test_an_emptied_file_is_not_a_clean_audit(tmp_path):
    (tmp_path / "ledger.db").touch()
    assert "there is no ledger here" in refusal("audit")


@posix_only
@pytest.mark.parametrize("with_its_log", [False, True])
def test_a_ledger_left_in_wal_mode_is_verified_from_read_only_media(small, tmp_path, with_its_log):
    media = tmp_path / "media"
    media.mkdir()
    with closing(sqlite3.connect("ledger.db")) as other:
        other.execute("PRAGMA journal_mode = WAL").fetchall()
        other.execute("SELECT * FROM ledger_meta").fetchall()
        if with_its_log:
            run(*GUARANTEE)
        seal = answer("verify")["seal"]
        for name in ["ledger.db"] + ["ledger.db-wal"] * with_its_log:
            Path(shutil.copy(name, media)).chmod(0o444)
    media.chmod(0o555)
    try:
        assert answer("verify", "--db", media / "ledger.db", **unprivileged())["seal"] == seal
    finally:
        media.chmod(0o755)


def test_a_write_asks_the_drive_to_flush(small):
    with open_ledger("ledger.db") as ledger, ledger.journal.database.transaction(commit=False) as cursor:
        cursor.execute("SELECT * FROM pragma_fullfsync, pragma_synchronous")
        assert tuple(cursor.fetchone()) == (1, 3)
