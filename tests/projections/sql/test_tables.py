import os
import subprocess
import sys
from collections import defaultdict
from datetime import date, timedelta
from decimal import ROUND_HALF_UP, Decimal
from pathlib import Path

import duckdb
import pytest

import projections
import scenarios
from ledger import open_ledger
from ledger.domain.history import load_history
from ledger.wording import Language
from projections.answers.columns import FACTOR
from projections.answers.contracts import replayed
from projections.answers.portfolio import audited
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import IndexBook
from projections.sql import cache, schema
from projections.sql.rows import Share, write_share
from projections.sql.tables import Tables
from tests.support.command import answer, refusal, run
from tests.support.contracts import write_contract

COMPARED = ("factors", "certificates", "redeterminations", "items", "guarantees", "accounts", "findings", "checks")


def records(tables, query):
    cursor = tables.execute(query)
    return [dict(zip((one[0] for one in cursor.description), row, strict=True)) for row in cursor.fetchall()]


def rows_by_contract(tables, table):
    found = defaultdict(list)
    for row in records(tables, f"FROM {table}"):
        found[row["contract"]].append(row)
    return found


def as_held(table, column, value):
    """A factor that no rule rounds has more decimals than its column."""
    is_factor = schema.TABLES[table].columns[column][0] == FACTOR and isinstance(value, Decimal)
    return value.quantize(Decimal("1e-8"), ROUND_HALF_UP) if is_factor else value


def assert_same_rows(table, found, expected):
    """Every figure of the replay is in the table, under its JSON name."""
    months = {name for name, (kind, _) in schema.TABLES[table].columns.items() if kind == schema.MONTH}
    assert len(found) == len(expected)
    for row, whole in zip(found, expected, strict=True):
        # The documents' own references are in the table of events.
        want = {key: as_held(table, key, value) for key, value in whole.items() if key != "references"}
        assert {key: f"{row[key]:%Y-%m}" if key in months and row[key] else row[key] for key in want} == want


def load_each_day(connection, book, example, days):
    """The rows of each day's build, as the contract `example@day`: a file for each day would take most of the time."""
    folder, rows = Path("rows"), defaultdict(bytes)
    folder.mkdir()
    for day in days:
        write_share(book, day, Share([example], []), folder)
        for path in folder.iterdir():
            rows[path] += path.read_bytes().replace(
                f'"contract":"{example}"'.encode(), f'"contract":"{example}@{day}"'.encode()
            )
            os.truncate(path, 0)
    for path, content in rows.items():
        path.write_bytes(content)
    tables = Tables(connection, book.log, days[-1])
    tables.create()
    tables.load([folder], {})


@pytest.mark.parametrize("example", scenarios.example_ids())
def test_sql_equals_replay_on_every_day_that_something_changed(example):
    with open_ledger() as ledger, duckdb.connect() as tables:
        ledger.import_folders(scenarios.example_folder(example))
        log, book = ledger.known_at(), IndexBook(ledger.known_at())
        history, entries = load_history(log, example), ledger.journal.entries(None, log.position)
        signed = history.terms.date
        days = sorted({max(entry.fact.date, signed) for entry in entries})
        load_each_day(tables, book, example, days)
        rows = {table: rows_by_contract(tables, table) for table in COMPARED}
        with cache.projections(log, days[-1]) as final:
            assert records(final, f"FROM balance_at(DATE '{signed - timedelta(days=1)}')") == []
            asked = ", ".join(f"(DATE '{day}')" for day in days)
            balances = records(
                final,
                f"""SELECT * EXCLUDE (contract, valid_from, valid_to)
                    FROM (VALUES {asked}) asked(asked_for), balance_at(asked_for) ORDER BY asked_for""",
            )
            last_findings = records(final, "FROM findings")
        for day, balance in zip(days, balances, strict=True):
            calculation, named = Calculation(history, book, day), f"{example}@{day}"
            found = replayed(calculation)
            assert balance == {"asked_for": day} | found["balance"] | found["guarantee"]
            audit = audited(calculation)
            findings = [
                one | {"contract": named} | Language().data({key: one[key] for key in ("rule", "message")})
                for _, one in audit.findings
            ]
            found |= {"guarantees": found["guarantee_history"], "accounts": [found["account"]], "findings": findings}
            found["checks"] = [one | {"contract": named} for one in audit.checks]
            for table in COMPARED:
                assert_same_rows(table, rows[table][named], found[table])
        assert_same_rows("findings", last_findings, projections.audit(ledger, example, as_of=days[-1]))


def test_nothing_is_known_of_a_balance_past_the_as_of_day(examples):
    query = "SELECT count(*) AS n FROM balance_at(DATE '2025-10-01')"
    assert "past the as-of day" in refusal("sql", query, "--as-of", "2025-09-30")
    assert answer("sql", query, "--as-of", "2025-10-01") == [{"n": len(scenarios.example_ids())}]


def test_quantities_prices_and_variations_can_be_multiplied(examples):
    query = (
        """SELECT sum(quantity * unit_price * recognised) AS total FROM items JOIN redeterminations USING (contract)"""
    )
    found = projections.replay(examples, "municipal-veredas")
    granted = sum(one["recognised"] or 0 for one in found["redeterminations"])
    want = granted * sum(one["quantity"] * one["unit_price"] for one in found["items"])
    assert Decimal(answer("sql", query)[0]["total"]) == want


@pytest.mark.parametrize("name", ["eventos 'a', {b}: [c]", 'eventos "x" \\ NULL'])
def test_a_findings_sources_keep_the_names_of_their_files(tmp_path, name):
    if os.name == "nt" and "\\" in name:
        pytest.skip("Windows forbids such a name")
    folder = write_contract(tmp_path / "obra", "2025-04-05 certificate number=1 period=2025-07 amount=1")
    (folder / "events.csv").rename(folder / f"{name}.csv")
    run("import", folder)
    (row,) = answer("sql", "SELECT sources FROM findings WHERE code = 'certificate-ahead'")
    assert row["sources"] == [{"position": 2, "file": f"{name}.csv", "sheet": None, "row": 2}]


def test_plain_duckdb_opens_the_export_and_can_use_balance_at(examples, tmp_path):
    run("project", "--to", "out.duckdb", "--parquet", "out")
    query = "SELECT remaining FROM balance_at(DATE '2025-09-30') WHERE contract = 'contract-620'"
    want = projections.replay(examples, "contract-620", as_of=date(2025, 9, 30))["balance"]["remaining"]
    for opening, folder in (("connect('out.duckdb')", "."), ("execute(open('views.sql').read())", "out")):
        script = f"import duckdb; print(duckdb.{opening}.execute({query!r}).fetchone()[0])"
        assert Decimal(subprocess.check_output([sys.executable, "-c", script], cwd=folder, text=True)) == want
    with duckdb.connect("out.duckdb") as tables:
        columns = records(tables, "FROM duckdb_columns() WHERE NOT internal")
        assert {one["table_name"] for one in columns} == set(schema.TABLES)
        assert all(one["comment"] and one["data_type"] not in ("DOUBLE", "FLOAT") for one in columns)
        assert all(one["comment"] for one in records(tables, "FROM duckdb_tables()"))


@pytest.mark.parametrize(
    "text", ["None", 'a "b",\r\nc', "'); DROP TABLE events; --", "\\N", "ñ\u2028🙂", "null", "a\\u0041\tb"]
)
def test_users_text_reaches_the_tables_as_typed(tmp_path, text):
    events = [{"date": "2025-02-01", "event": "advance", "note": text, "ref": text}]
    run("import", write_contract(tmp_path / "obra", events, id="None", owner=text), "--actor", text)
    query = "SELECT contract, owner, note, actor FROM contracts JOIN events USING (contract) WHERE event = 'advance'"
    note = text.replace("\r\n", "\n")
    assert answer("sql", query) == [{"contract": "None", "owner": text, "note": note, "actor": text}]


def test_a_row_of_any_length_is_loaded_from_a_folder_of_any_name(examples):
    folder, log = Path("contract=other"), examples.known_at()
    folder.mkdir()
    write_share(IndexBook(log), date(2026, 1, 1), Share(["contract-620"], []), folder)
    (path,) = folder.glob("findings.*")
    path.write_bytes(path.read_bytes().replace(b'"message":"', b'"message":"' + b"#" * 9_000_000))
    with duckdb.connect() as connection:
        tables = Tables(connection, log, date(2026, 1, 1))
        tables.create()
        tables.load([folder], {})
        query = "SELECT DISTINCT contract, len(message) - len(ltrim(message, '#')) FROM findings"
        assert connection.execute(query).fetchall() == [("contract-620", 9_000_000)]


def test_a_query_comes_from_an_argument_a_file_or_standard_input(examples, tmp_path):
    query = "SELECT count(*) AS n FROM contracts"
    (tmp_path / "q.sql").write_text(query, "utf-16")
    assert (
        answer("sql", query)
        == answer("sql", "--file", "q.sql")
        == answer("sql", stdin=query)
        == [{"n": len(scenarios.example_ids())}]
    )
    assert answer("sql", query, "--as-of", "2023-05-10") == [{"n": 1}]
    assert answer("sql", query, "--known-at", 0) == [{"n": 0}]
    assert {row["table"] for row in answer("sql")} == set(schema.TABLES)


def test_a_query_changes_nothing(examples, tmp_path):
    run("sql", "SELECT 1")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    for query in (
        *("DELETE FROM events", "SELECT 1; DROP TABLE events", "COPY events TO 'ledger.db'", "ATTACH 'new.duckdb'"),
        *("EXPLAIN ANALYZE DELETE FROM events", "EXPLAIN ANALYZE COPY events TO 'new.csv'"),
        *("FROM read_blob('ledger.db')", "SET enable_external_access = true", "SELEC"),
    ):
        assert "error: " in refusal("sql", query), query
        assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before, query
