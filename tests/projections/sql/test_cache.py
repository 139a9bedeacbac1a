import os
import stat
from concurrent.futures import ThreadPoolExecutor
from datetime import date, timedelta
from pathlib import Path

import duckdb
import pytest

from ledger import open_ledger
from projections.sql import build, cache, schema, workers
from scenarios.portfolio import write_table
from tests.support.command import ROOT, answer, refusal, run
from tests.support.contracts import monthly, published, rates, write_contract
from tests.support.storage import add_work_for_processes, hashed, needs_workers, rows_of

DAY = date(2026, 6, 30)
FIXTURE = ROOT / "tests/fixtures/format-1.jsonl"
POSTED = ("sql", "SELECT sum(posted) AS posted FROM balances WHERE valid_to IS NULL")


def contents(path):
    with duckdb.connect(str(path), read_only=True) as connection:
        return {name: connection.execute(f"FROM {name} ORDER BY ALL").fetchall() for name in schema.TABLES}


def kept():
    return list(Path(os.environ["XDG_CACHE_HOME"]).glob("ledger/*"))


def refreshed(ledger, day):
    """The contracts that were worked out again, once the result is seen to equal a rebuild."""
    touched = build.refresh(ledger.known_at(), day, Path("kept.duckdb"))
    Path("whole.duckdb").unlink(missing_ok=True)
    build.build(ledger.known_at(), day, Path("whole.duckdb"))
    assert contents("kept.duckdb") == contents("whole.duckdb")
    return touched


def contract(name, series, events="", indices=()):
    return write_contract(Path(name), events, indices, id=name, formula={"FR": [{"of": series}]})


def test_a_refresh_works_out_only_what_new_events_touch_and_equals_a_rebuild():
    def index(*row):
        write_table(Path("new.csv"), [published(*row)])
        ledger.import_indices("new.csv")

    guarantee = [{"event": "guarantee", "date": "2025-09-01", "amount": "5"}]
    steps = [
        (lambda: ledger.record("a", guarantee), ["a"]),
        (lambda: ledger.void(ledger.journal.head(), "Repetida"), ["a"]),
        (lambda: index("x:b", "2025-03", 111, "2026-01-20"), ["b"]),
        (lambda: ledger.void(ledger.journal.head(), "Errata"), ["b"]),
        (lambda: index("x:c", "2024-12", 100, "2025-01-20"), []),
        (lambda: ledger.import_folders(contract("c", "x:c")), ["c"]),
        (lambda: run("calendar", "add", "2025-04-15", "--reason", "Asueto"), ["a", "b", "c"]),
    ]
    with open_ledger("ledger.db") as ledger:
        ledger.import_folders(*(contract(name, f"x:{name}", "", monthly(f"x:{name}", mar=110)) for name in "ab"))
        build.build(ledger.known_at(), DAY, Path("kept.duckdb"))
        for change, touched in steps:
            change()
            assert refreshed(ledger, DAY) == touched


def test_a_later_day_works_out_only_the_contracts_that_it_can_change(db):
    with open_ledger(db) as ledger:
        ledger.import_folders(
            contract("quiet", "x:a", "", monthly("x:a")),
            contract("event", "x:a", "2025-04-19 guarantee amount=5"),
            contract("index", "x:b", "", monthly("x:b", mar=110)),
            write_contract(Path("signed"), id="signed", signed=date(2025, 4, 20)),
        )
        build.build(ledger.known_at(), date(2025, 4, 18), Path("kept.duckdb"))
        assert refreshed(ledger, date(2025, 4, 19)) == ["event"]
        assert refreshed(ledger, date(2025, 4, 20)) == ["index", "signed"]


def test_a_refresh_follows_a_term_that_looks_ahead_and_a_fine_that_accrues():
    events = "2025-03-31 certificate number=1 period=2025-03 amount=1000\n2025-03-31 reception"
    ahead = {"id": "ahead", "formula": {"FR": [{"of": "x:a", "lag": -3}]}}
    late = {"id": "late", "formula": {"FR": [{"of": "x:b"}]}, "term_days": 30, "fine_per_day": "0.001"}
    with open_ledger("ledger.db") as ledger:
        ledger.import_folders(
            write_contract(Path("ahead"), events, monthly(mar=100, jun=120), **ahead),
            write_contract(Path("late"), "2025-02-01 start", **late),
            decimal="point",
        )
        build.build(ledger.known_at(), date(2025, 7, 18), Path("kept.duckdb"))
        assert refreshed(ledger, date(2025, 7, 19)) == ["late"]
        assert refreshed(ledger, date(2025, 7, 20)) == ["ahead", "late"]


def test_a_refresh_equals_a_rebuild_when_figures_rest_on_publications_dated_later():
    def download(rows, day):
        write_table(Path("new.csv"), [row | {"published": day} for row in rows])
        ledger.import_indices("new.csv")

    march = "2025-04-02 certificate number=1 period=2025-03 amount=200000\n"
    adjusted = march + "2025-04-17 adjustment certificate=1 amount=19000"
    step = "2025-04-05 redetermination number=1 period=2025-03\n2025-04-06 reception\n"
    financed = {"financial_cost": {"k": 1, "days": 30, "series": "x:rate"}}
    with open_ledger("ledger.db") as ledger:
        ledger.import_folders(
            contract("late", "x:a", adjusted),
            write_contract(Path("rated"), adjusted, id="rated", **financed),
            write_contract(Path("early"), march + step, id="early", regime="caf-2017"),
            contract("quiet", "x:b", "", monthly("x:b")),
        )
        day = date(2025, 4, 7)
        build.build(ledger.known_at(), day, Path("kept.duckdb"))
        download(monthly(feb=105, mar=110, apr=115), "2026-06-15")
        assert refreshed(ledger, day) == ["early", "late", "rated"]
        download(rates({"2024-12-16": "0.40", "2025-02-17": "0.45", "2025-04-18": "0.50"}), "2026-06-15")
        assert refreshed(ledger, day) == ["rated"]
        touched = {days: refreshed(ledger, day + timedelta(days)) for days in (10, 11, 12, 13, 42, 43)}
        assert touched[11] == ["rated"] and touched[12] == [] and touched[13] == ["early", "late", "rated"]
        # With its own edition held, the download no longer stands in for April.
        download(monthly(base=0, apr=114), "2025-05-28")
        assert "late" in refreshed(ledger, date(2025, 5, 20))
        assert "late" in refreshed(ledger, date(2025, 5, 28))
        assert "late" in refreshed(ledger, DAY)


@needs_workers
def test_worker_processes_build_what_one_process_does(db, seal, tmp_path):
    with open_ledger(db) as ledger:
        add_work_for_processes(ledger)
        # Here DuckDB is loaded, so the workers are spawned; the command forks them where it can.
        build.build(ledger.known_at(), DAY, tmp_path / "spawned.duckdb")
        ledger.journal.location = None
        build.build(ledger.known_at(), DAY, tmp_path / "alone.duckdb")
    run("project", "--to", "forked.duckdb", "--as-of", DAY, "--db", db, installed=True)
    assert contents("forked.duckdb") == contents("alone.duckdb") == contents("spawned.duckdb")


def test_the_cache_is_used_follows_new_events_and_is_private(db, seal, tmp_path, monkeypatch):
    left_by_version_1_0 = Path(f"store.db.cache-2026-01-01-{'0' * 24}.duckdb")
    left_by_version_1_0.touch()
    before = answer(*POSTED, "--db", db)
    assert left_by_version_1_0.exists() == ("://" in db)
    with monkeypatch.context() as patched:
        patched.delattr(cache, "build")
        assert answer(*POSTED, "--db", db) == before
        run("record", "guarantee", "mensual", "--amount", 5, "--db", db)
        assert answer(*POSTED, "--db", db) != before
    assert answer(*POSTED, "--known-at", 54, "--db", db) == before
    (file,) = kept()
    if os.name == "posix":
        assert [stat.S_IMODE(path.stat().st_mode) for path in (file.parent, file)] == [0o700, 0o600]


@pytest.mark.skipif(os.name != "posix", reason="needs modes")
def test_the_cache_keeps_three_days_for_a_month_and_nothing_in_a_folder_that_others_can_enter(small):
    run(*POSTED, "--as-of", "2026-06-01")
    abandoned = kept()[0].with_name("of-a-deleted-ledger.duckdb")
    abandoned.touch()
    os.utime(abandoned, (0, 0))
    for day in (2, 3, 4):
        run(*POSTED, "--as-of", f"2026-06-0{day}")
    before = sorted(kept())
    assert [path.name.split("_")[1] for path in before] == ["2026-06-02", "2026-06-03", "2026-06-04"]
    abandoned.parent.chmod(0o755)
    run(*POSTED, "--as-of", "2026-06-05")
    assert sorted(kept()) == before


def edit(path):
    with duckdb.connect(str(path)) as connection:
        connection.execute("UPDATE balances SET posted = 1")


def forge(path):
    edit(path)
    return path.rename(path.with_stem(path.stem[:-24] + cache._digest(path)))


def test_a_changed_cache_is_never_answered_from_and_fresh_trusts_none():
    run("restore", FIXTURE)
    before = answer(*POSTED)
    damages = [edit, lambda path: path.write_bytes(path.read_bytes()[:20_000])]
    for damage in damages + [lambda path: forge(path).chmod(0o666)] * (os.name == "posix"):
        damage(*kept())
        assert answer(*POSTED) == before
    forge(*kept())
    assert answer(*POSTED) != before == answer(*POSTED, "--fresh") == answer(*POSTED)


def test_the_cache_of_an_extract_is_not_taken_for_the_whole_ledgers(db, seal):
    # So that both end with the same event.
    run("record", "guarantee", "mensual", "--amount", 5, "--db", db)
    run("export", "one.jsonl", "--contract", "mensual", "--db", db)
    run("export", "all.jsonl", "--db", db)
    with rows_of(db) as rows:
        for export, contracts in (("one.jsonl", 1), ("all.jsonl", 4)):
            rows.execute("DROP TABLE stored_events")
            rows.execute("DROP TABLE ledger_meta")
            run("restore", export, "--db", db)
            assert len(answer("sql", "FROM contracts", "--db", db)) == contracts


def test_the_cache_notices_a_change_behind_the_last_event(db, tmp_path):
    run("import", contract("a", "x:a", "2025-02-01 guarantee amount=5"), contract("b", "x:a"), "--db", db)
    assert answer(*POSTED, "--db", db) == [{"posted": "5.00"}]
    with rows_of(db) as rows:
        rows.unguard()
        first, guarantee, last = rows.read()
        guarantee["state"] = guarantee["state"].replace(b'"5.00"', b'"6.00"')
        rows.write([first, guarantee, last])
        assert "chain is broken" in refusal(*POSTED, "--db", db)
        rows.write([first, hashed(guarantee), last])
    assert answer(*POSTED, "--db", db) == [{"posted": "6.00"}]


def test_a_contract_that_cannot_be_worked_out_is_named_and_stops_no_other(monkeypatch):
    def failing(book, as_of, share, folder, real=workers.write_share):
        real(book, as_of, share, folder)
        if "mensual" in share.contracts:
            raise ArithmeticError("no way")

    run("restore", FIXTURE)
    others = answer("sql", "FROM balances WHERE contract <> 'mensual' ORDER BY ALL")
    monkeypatch.setattr(workers, "write_share", failing)
    for options in (["--fresh"], []):
        assert answer("sql", "FROM balances ORDER BY ALL", *options, status=70) == others
    assert "mensual is left out" in run("project", "--to", "out.duckdb", status=70).stderr
    assert contents("out.duckdb")["left_out"] == [("mensual", "ArithmeticError('no way')")]


def test_a_figure_too_large_for_its_column_leaves_out_only_its_contract():
    absurd = monthly("x:b", base="0.0001", mar=999_999_999_999_999)
    events = "2025-04-05 certificate number=1 period=2025-03 amount=999999999999\n2025-05-01 adjustment certificate=1"
    folders = contract("a", "x:a", events, monthly(mar=110)), contract("b", "x:b", events, absurd)
    run("import", *folders, "--amend", "--reason", "Absurd on purpose")
    assert answer("sql", "SELECT contract FROM certificates", status=70) == [{"contract": "a"}]


def test_queries_at_once_all_work():
    def posted(_):
        with open_ledger("ledger.db", writable=False) as ledger, cache.projections(ledger.known_at(), DAY) as found:
            return found.execute(POSTED[1]).fetchall()

    run("restore", FIXTURE)
    for _ in ("building", "refreshing"):
        with ThreadPoolExecutor(3) as threads:
            answers = list(threads.map(posted, range(3)))
        assert answers == [posted(0)] * 3
        run("record", "guarantee", "mensual", "--amount", 5, "--date", "2026-01-05")
