import os
import socket
import sqlite3
import subprocess
import sys
import time
from collections import Counter
from contextlib import closing
from random import Random

import pytest

from ledger import open_ledger
from tests.support.command import ROOT, answer, environment, refusal, run, unprivileged
from tests.support.contracts import write_contract
from tests.support.storage import rows_of, verified
from tests.support.writer import EVENTS_IN_AN_IMPORT

posix_only = pytest.mark.skipif(os.name != "posix", reason="needs POSIX permissions and limits")
GUARANTEE = ("record", "guarantee", "contract-620", "--amount", 5)


def writer(*arguments):
    command = [sys.executable, "-m", "tests.support.writer", *map(str, arguments)]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    return subprocess.Popen(command, text=True, env=environment(PYTHONPATH=str(ROOT)), **pipes)


def test_a_killed_import_leaves_all_or_nothing_and_an_acknowledged_one_survives(db, request):
    random, acknowledged, outcomes = Random(1), set(), Counter()
    for kill in range(200 if request.config.getoption("stress") else 6):
        with writer("imports", db, f"k{kill}") as process:
            # Inside the first or the second write, from its first row to just past its commit.
            said = [process.stdout.readline().strip() for _ in range(random.choice((1, 3)))]
            time.sleep(random.randrange(6000) / 10**6)
            process.kill()
            said += process.stdout.read().split()
        assert "writing" in said
        acknowledged |= set(said) - {"writing"}
        with open_ledger(db, writable=False) as ledger:
            log = ledger.known_at()
            stored = {name.partition("/")[2] for name in log.names("contract/")}
            assert acknowledged <= stored
            assert log.position == EVENTS_IN_AN_IMPORT * len(stored) == EVENTS_IN_AN_IMPORT * len(log.names("index/"))
        outcomes["whole" if f"k{kill}-{said.count('writing') - 1}" in stored else "absent"] += 1
    assert verified(db).ok
    print(f"{outcomes.total()} kills; the import under way was {dict(outcomes)}; {len(acknowledged)} acknowledged")


def test_concurrent_writers_all_succeed_and_only_one_issues_certificate_7(db, tmp_path, request):
    each = 125 if request.config.getoption("stress") else 8
    run("import", write_contract(tmp_path / "obra"), "--db", db)
    processes = [writer("records", db, name, each) for name in range(1, 9)]
    assert [process.stdout.readline() for process in processes] == ["ready\n"] * 8
    for process in processes:
        print(file=process.stdin, flush=True)
    said = [process.communicate()[0] for process in processes]
    assert [process.returncode for process in processes] == [0] * 8
    assert "".join(said) == "issued\n"
    events = answer("log", "--db", db)["events"]
    assert sorted(one["ref"] for one in events if one["ref"]) == sorted(
        f"{name}/{number}" for name in range(1, 9) for number in range(each)
    )
    assert verified(db).events == 8 * each + 2
    print(f"8 processes wrote {8 * each} events")


def test_a_locked_ledger_says_so_and_can_be_written_afterwards(db):
    run("import", "--example", "contract-620", "--db", db)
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
def test_read_only_media_can_be_read_and_says_why_it_cannot_be_written(examples, tmp_path):
    (tmp_path / "ledger.db").chmod(0o444)
    tmp_path.chmod(0o555)
    try:
        for command in (("verify",), ("replay", "contract-620"), ("sql", "FROM contracts")):
            assert answer(*command, **unprivileged())
        assert "read-only" in refusal(*GUARANTEE, **unprivileged())
        assert [path.name for path in tmp_path.iterdir()] == ["ledger.db"]
    finally:
        tmp_path.chmod(0o755)


def test_reading_never_changes_a_ledger(examples, tmp_path):
    path = tmp_path / "ledger.db"
    before = path.read_bytes(), path.stat().st_mtime_ns
    for command in (("verify",), ("log",), ("compare", "contract-620"), ("sql", "FROM events"), ("export", "out")):
        run(*command)
    assert (path.read_bytes(), path.stat().st_mtime_ns) == before


def test_a_truncated_file(examples, tmp_path):
    content = (tmp_path / "ledger.db").read_bytes()
    (tmp_path / "cut.db").write_bytes(content[: len(content) // 2])
    assert "damaged or truncated" in refusal("replay", "contract-620", "--db", "cut.db")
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


def test_a_named_ledger_that_is_absent_is_not_created_by_reading(tmp_path):
    assert "there is no ledger here" in refusal("list", "--db", "absent.db")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    "url",
    ["postgresql://ana:s3cr3t@{}/x", "postgresql://ana@{}/x?password=s3cr3t", "postgresql://ana:s3cr3t@x@{}/x",
     "postgresql://ana:s3cr3t%zz@{}/x", "postgresql://ana:s3cr3t/x@{}/x", "mysql://ana:s3cr3t@{}/x"],
)  # fmt: skip
def test_a_server_that_is_down_or_a_bad_address_never_shows_the_password(url):
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))
        done = run("list", "--db", url.format(f"127.0.0.1:{unused.getsockname()[1]}"), status=2)
    assert "s3cr3t" not in done.stdout + done.stderr
    assert "cannot connect" in done.stderr or "address" in done.stderr


def test_a_role_that_may_only_select_runs_every_reading_command(postgres):
    run("import", "--example", "contract-620", "--db", postgres)
    role = postgres.rpartition("/")[2]
    url = f"postgresql://{role}:s3cr3t@{postgres.partition('://')[2].rpartition('@')[2]}"
    one = "contract-620"
    commands = [("list",), ("log",), ("replay", one), ("audit",), ("compare", one), ("verify",), ("export", "out")]
    commands += [("explain", one, "--certificate", 5), ("diff", one, "--from", "2025-09-01"), ("sql", "FROM factors")]
    commands += [("project", "--to", "out.duckdb"), ("report", one, "--out", "out.html"), ("indices", "list")]
    with rows_of(postgres) as rows:
        rows.execute(f"CREATE ROLE {role} LOGIN PASSWORD 's3cr3t'")
        try:
            rows.execute(f"GRANT SELECT ON stored_events, ledger_meta TO {role}")
            said = [run(*command, "--db", url) for command in commands] + [run(*GUARANTEE, "--db", url, status=2)]
            assert "writing needs INSERT" in said[-1].stderr
            assert not any("s3cr3t" in done.stdout + done.stderr for done in said)
            rows.execute(f"GRANT INSERT ON stored_events TO {role}")
            assert answer(*GUARANTEE, "--db", url)["stored"]
        finally:
            rows.execute(f"DROP OWNED BY {role}")
            rows.execute(f"DROP ROLE {role}")
