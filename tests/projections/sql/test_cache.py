import shutil
from concurrent.futures import ThreadPoolExecutor
from datetime import date

import duckdb
import pytest

from ledger import open_ledger
from projections.sql import build, schema
from scenarios.portfolio import write_portfolio, write_table
from tests.support.command import answer, run
from tests.support.contracts import published, write_contract

DAY = date(2026, 6, 30)
POSTED = ("sql", "SELECT sum(posted) AS posted FROM balances WHERE valid_to IS NULL")


def contents(path):
    with duckdb.connect(str(path), read_only=True) as tables:
        return {name: tables.execute(f"FROM {name} ORDER BY ALL").fetchall() for name in schema.TABLES}


def test_a_refresh_works_out_only_what_new_events_touch_and_equals_a_rebuild(examples, tmp_path):
    def index(*row):
        write_table(tmp_path / "new.csv", [published(*row)])
        return examples.import_indices(tmp_path / "new.csv").position

    guarantee = [{"event": "guarantee", "date": "2025-09-01", "amount": "5"}]
    steps = [
        (lambda: examples.record("lomas-05-17", guarantee), ["lomas-05-17"]),
        (lambda: examples.void(examples.journal.head(), "Repetida"), ["lomas-05-17"]),
        (lambda: index("ipc-noroeste:07", "2025-06", 9999, "2026-01-20"), ["salta-agua-segura"]),
        (lambda: examples.void(examples.journal.head(), "Errata"), ["salta-agua-segura"]),
        (lambda: index("x:a", "2024-12", 100, "2025-01-20"), []),
        (lambda: examples.import_folders(write_contract(tmp_path / "obra")), ["obra"]),
        (lambda: index("x:a", "2025-03", 110, "2025-04-20"), ["obra"]),
    ]
    build.build(examples.known_at(), DAY, tmp_path / "kept.duckdb")
    for number, (change, touched) in enumerate(steps):
        since = build.stamp_of(examples.known_at(), DAY)
        change()
        assert build.refresh(examples.known_at(), since, tmp_path / "kept.duckdb") == touched
        build.build(examples.known_at(), DAY, tmp_path / f"{number}.duckdb")
        assert contents(tmp_path / "kept.duckdb") == contents(tmp_path / f"{number}.duckdb")


def test_worker_processes_build_what_one_process_does(db, tmp_path):
    folders = write_portfolio(tmp_path / "portfolio", 3, contracts=130)
    with open_ledger(db) as ledger:
        ledger.import_indices(tmp_path / "portfolio/indices.csv")
        ledger.import_folders(*folders)
        # Here DuckDB is loaded, so the workers are spawned; the command forks them where it can.
        build.build(ledger.known_at(), DAY, tmp_path / "spawned.duckdb")
        ledger.journal.location = None
        build.build(ledger.known_at(), DAY, tmp_path / "alone.duckdb")
    run("project", "--to", "forked.duckdb", "--as-of", DAY, "--db", db)
    assert contents("forked.duckdb") == contents("alone.duckdb") == contents("spawned.duckdb")


def test_the_cache_is_used_and_follows_new_events(examples, tmp_path):
    before = answer(*POSTED)
    (kept,) = tmp_path.glob("ledger.db.cache-*")
    written = kept.stat().st_mtime_ns
    assert answer(*POSTED) == before and kept.stat().st_mtime_ns == written
    position = answer("record", "guarantee", "contract-620", "--amount", 5)["position"]
    assert answer(*POSTED) != before == answer(*POSTED, "--known-at", position - 1)
    assert len(list(tmp_path.glob("ledger.db.cache-*"))) == 1


def edit(path):
    with duckdb.connect(str(path)) as tables:
        tables.execute("UPDATE balances SET posted = 1")


@pytest.mark.parametrize("damage", [edit, lambda path: path.write_bytes(path.read_bytes()[:20_000])])
def test_a_damaged_cache_is_never_answered_from(examples, tmp_path, damage):
    before = answer(*POSTED)
    damage(next(tmp_path.glob("ledger.db.cache-*")))
    assert answer(*POSTED) == before


def test_the_cache_of_another_ledger_of_the_same_length_is_not_used(tmp_path):
    for name, amount in (("ledger.db", 5), ("other.db", 6)):
        run("import", write_contract(tmp_path / "obra", f"2025-02-01 guarantee amount={amount}"), "--db", name)
    assert answer(*POSTED) == [{"posted": "5.00"}]
    shutil.copy("other.db", "ledger.db")
    assert answer(*POSTED) == [{"posted": "6.00"}]


def test_queries_at_once_all_work(examples):
    for _ in ("building", "refreshing"):
        with ThreadPoolExecutor(4) as threads:
            answers = list(threads.map(lambda _: answer(*POSTED), range(4)))
        assert answers == [answer(*POSTED)] * 4
        run("record", "guarantee", "contract-620", "--amount", 5)
