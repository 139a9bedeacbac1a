import sys
import tempfile
from datetime import date, datetime, timedelta

import duckdb
import pytest

from ledger.errors import Refused
from projections.sql import query
from tests.support.command import answer, run


@pytest.fixture
def tables(tmp_path):
    with duckdb.connect(tmp_path / "tables.duckdb") as made:
        made.execute("CREATE TABLE t AS FROM (VALUES ('a', 1), ('a', 2), ('ñ;', 4)) v(kind, pesos)")
    with query.read_only(tmp_path / "tables.duckdb", tmp_path / "spill") as connection:
        yield connection


@pytest.mark.parametrize(
    "text",
    [
        "PIVOT t ON kind USING sum(pesos)",
        "-- año\nPIVOT (FROM t WHERE kind <> 'ññ;') ON kind USING sum(pesos); -- done",
        "SELECT 1; WITH wide AS (PIVOT t ON kind USING sum(pesos)) FROM wide -- done",
    ],
)
def test_a_pivot_is_a_query(tables, text):
    assert query.run(tables, text) == (["a", "ñ;"], [[3, 4]])


@pytest.mark.parametrize("explain", ["EXPLAIN", "/* why */ explain analyze", "EXPLAIN (FORMAT json)"])
@pytest.mark.parametrize("text", ["FROM t", "(SELECT 1)", "PIVOT t ON kind;"])
def test_a_query_can_be_explained(tables, explain, text):
    names, rows = query.run(tables, f"{explain} {text}")
    assert names == ["plan"] and rows


@pytest.mark.parametrize("before", ["", "EXPLAIN ANALYZE ", "PIVOT t ON kind; "])
@pytest.mark.parametrize(
    "text",
    [
        "CREATE TEMP TABLE wide AS PIVOT t ON kind",
        "CREATE TEMP TABLE plain AS SELECT 1",
        "INSERT INTO t PIVOT t ON kind USING sum(pesos)",
        "COPY (PIVOT t ON kind) TO 'out.csv'",
        "CREATE TEMP MACRO one() AS 1",
    ],
)
def test_a_statement_that_writes_is_refused_with_or_without_a_pivot(tables, before, text):
    with pytest.raises(Refused, match="only SELECT"):
        query.run(tables, before + text)


def test_a_pivot_reads_no_file(tables, tmp_path):
    (tmp_path / "private.csv").write_text("a,b\n1,2\n")
    with pytest.raises(Refused, match="Permission"):
        query.run(tables, f"PIVOT (FROM read_csv('{tmp_path / 'private.csv'}')) ON a")


def test_months_are_never_counted_as_thirty_days(tables):
    age, words = "age(DATE '2025-09-30', DATE '2024-01-15')", "1 year 8 months 15 days"
    text = f"SELECT {age}, [{age}], {{'interval': {age}}}, INTERVAL 40 DAY, NULL::INTERVAL, DATE '2025-09-30'"
    assert query.run(tables, text)[1] == [[words, [words], {"interval": words}, timedelta(40), None, date(2025, 9, 30)]]


def test_the_temporary_folder_may_have_brackets(tmp_path):
    (scratch := tmp_path / "Temp [1]").mkdir()
    run("import", "--example", "contract-620")
    settings = {"TMPDIR": str(scratch)}
    assert answer("sql", "--fresh", "SELECT contract FROM contracts", env=settings, installed=True) == [
        {"contract": "contract-620"}
    ]
    for _ in ("made", "replaced"):
        run("project", "--to", "tables.duckdb", "--parquet", "parquet", env=settings, installed=True)


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        ("to_days(2000000000)", "2000000000 days"),
        ("to_days(-2000000000)", "-2000000000 days"),
        ("INTERVAL '-90 minutes'", "-01:30:00"),
        ("INTERVAL '90 minutes'", timedelta(minutes=90)),
        ("'infinity'::DATE", "infinity"),
        ("'-infinity'::TIMESTAMP", "-infinity"),
        ("['infinity'::DATE]", ["infinity"]),
        ("{'date': DATE '2025-09-30'}", {"date": date(2025, 9, 30)}),
        ("TIMESTAMP_S '2025-09-30 10:00:00'", datetime.fromisoformat("2025-09-30 10:00")),
        ("TIME '24:00:00'", "24:00:00"),
        ("NULL::DATE", None),
        ("MAP {DATE '2025-09-30': 1}", "{2025-09-30=1}"),
    ],
)
def test_a_value_that_python_would_misstate_is_text(tables, value, shown):
    assert query.run(tables, f"SELECT {value}")[1] == [[shown]]


@pytest.mark.skipif(sys.platform != "linux", reason="other systems forbid some of these names")
@pytest.mark.parametrize("name", ["lat\udcf1", "q?x", "back\\slash[1]"])
@pytest.mark.parametrize("temporary", ["itself", "a link"])
def test_a_temporary_folder_that_duckdb_cannot_name_gives_way_to_the_caches(
    small, tmp_path, monkeypatch, name, temporary
):
    (tmp_path / name).mkdir()
    (tmp_path / "link").symlink_to(name)
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / (name if temporary == "itself" else "link")))
    fit, unfit = ({"XDG_CACHE_HOME": str(tmp_path / home)} for home in ("cache", name))
    assert answer("sql", "--fresh", "SELECT count(*) AS n FROM contracts", env=fit) == [{"n": 4}]
    assert [path.suffix for path in (tmp_path / "cache/ledger").iterdir()] == [".duckdb"]
    done = run("sql", "--fresh", "SELECT 1", status=None, env=unfit)
    assert done.returncode not in (0, 70)
    assert "TMPDIR" in done.stderr and str(tmp_path) in done.stderr
