import os
import re
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from urllib.parse import quote, urlsplit
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import psutil
import pytest

from cli.web import query_answers, query_runner
from cli.web.pages.queries import questions
from cli.web.query_answers import ROWS_SHOWN
from ledger.errors import Refused
from ledger.wording import Language
from tests.support.command import ROOT, run
from tests.support.storage import wait_until
from tests.support.workbench import serving, workbench

ENDLESS = "SELECT sum(hash(range)) FROM range(1000000000000)"


def ask(client, query, status=200, **asked):
    return client.open("/sql", status, query_string={"q": query, **asked})


def test_the_questions_are_the_docs():
    manual = (ROOT / "docs/sql.md").read_text("utf-8")
    documented = re.findall(r"\n\n([^?]*?\?)[^?]*?```sql\n(.*?)\n```", manual, re.DOTALL)
    assert [(one.english, one.sql) for one in questions()] == [
        (asks.rpartition("\n\n")[2], sql) for asks, sql in documented
    ]
    spanish = {Language("es")(one.english, context="question") for one in questions()}
    assert len(spanish) == len(documented) > 10 and all(one.startswith("¿") for one in spanish)


def test_each_question_is_answered_with_a_click(stored):
    box = stored.open("/sql?lang=es")
    for question in questions():
        assert "Filas: " in stored.open(box.links(Language("es")(question.english, context="question"))[0]).text


def test_the_download_is_the_commands_csv(stored, stored_examples):
    query = "SELECT contract, due, '=1+1' AS text FROM accounts ORDER BY contract"
    page = ask(stored, query, lang="es")
    command = run("sql", query, "--db", stored_examples, "--format", "csv", "--lang", "es")
    assert stored.download(page.links("CSV")[0]).decode() == command.stdout and "'=1+1" in command.stdout


def test_a_long_answer_is_cut_on_the_page_and_whole_in_the_download(stored):
    page = ask(stored, "FROM range(5000)")
    assert f"The first {ROWS_SHOWN} rows" in page.text and page.html.count('<td class="n">') == ROWS_SHOWN
    assert stored.download(page.links("CSV")[0]).count(b"\n") == 5001


def test_a_query_is_stopped_at_its_limit_and_the_next_one_runs(stored):
    page = ask(stored, ENDLESS, 400, seconds=1)
    assert "limit of 1 seconds" in page.text and ENDLESS in page.part("q")
    assert "Rows: 1" in ask(stored, "SELECT 1").text


def test_a_query_changes_nothing_and_reads_no_file(stored, tmp_path):
    (tmp_path / "private.csv").write_text("a\nkept to itself\n")
    assert "Only SELECT" in ask(stored, "DELETE FROM findings", 400).text
    assert "kept to itself" not in ask(stored, f"FROM read_csv('{tmp_path / 'private.csv'}')", 400).text
    assert "nowhere" in ask(stored, "FROM nowhere", 400).text


def test_a_query_that_another_site_links_to_waits_to_be_run(stored):
    for address in ("/sql", "/sql.csv"):
        page = stored.open(f"{address}?q=SELECT 6 * 7", headers={"Sec-Fetch-Site": "cross-site"})
        assert page.part("q") == "SELECT 6 * 7" and "Rows:" not in page.text


def test_stopping_the_workbench_stops_its_query(stored_examples):
    with ThreadPoolExecutor(1) as thread:
        with workbench(stored_examples) as client:
            asked = thread.submit(ask, client, ENDLESS, 400, seconds=300)
            wait_until(lambda: client.workbench.queries.running)
        assert "interrupted" in asked.result().text


@pytest.mark.parametrize(
    "query",
    [
        "SELECT repeat('x', 400000000)",
        "SELECT range(20000000)",
        "SELECT list(a.range) FROM range(6000) a, range(6000) b",
    ],
)
def test_a_query_is_stopped_at_its_memory(stored, monkeypatch, query):
    monkeypatch.setattr(query_runner, "MEGABYTES", 250)
    assert "more memory" in ask(stored, query, 400, seconds=300).text


@pytest.mark.parametrize(
    ("query", "status", "said"),
    [
        ("SELECT repeat('x', 5000000)", 200, "are cut here"),
        ("SELECT range(500000)", 200, "are cut here"),
        ("PIVOT (FROM range(500)) ON range", 200, "are cut here"),
        (f"SELECT {'v, ' * 50} FROM (SELECT repeat('x', 900) AS v FROM range(150))", 200, "The first 12 rows"),
        ("SELECT repeat('x', 5000000)::INT", 400, "Conversion Error"),
    ],
    ids=["text", "list", "columns", "cells", "error"],
)
def test_no_answer_makes_a_large_page(stored, query, status, said):
    page = ask(stored, query, status, seconds=300)
    assert said in page.text and len(page.html) < 1_000_000


def test_a_careless_join_is_worked_out_only_as_far_as_it_is_shown(stored):
    assert f"The first {ROWS_SHOWN} rows" in ask(stored, "FROM events a, events b, events c", seconds=300).text
    ordered = ask(stored, "SELECT range * 7 FROM range(900) ORDER BY 1 DESC").text
    assert ordered.index(" 6293 ") < ordered.index(" 6286 ")


def test_a_download_is_refused_as_soon_as_it_passes_its_size():
    rows = iter([["ñ" * 512]] * 5_000)
    with pytest.raises(Refused, match="over 1 MB"):
        query_answers.as_csv(Language(), ["text"], rows, megabytes=1)
    assert len(list(rows)) > 3_900


def test_the_time_limit_covers_writing_the_download(stored):
    asked = {"q": f"SELECT {'NULL, ' * 60} FROM range(900000)", "seconds": 1}
    assert "limit of 1 seconds" in stored.open("/sql.csv", 400, query_string=asked).text


def test_pages_answer_while_queries_run_and_one_too_many_is_refused(stored_examples):
    with ThreadPoolExecutor(query_runner.AT_ONCE) as threads, workbench(stored_examples) as client:
        for _ in range(query_runner.AT_ONCE):
            threads.submit(ask, client, ENDLESS, 400, seconds=300)
        wait_until(lambda: client.workbench.queries.running == query_runner.AT_ONCE)
        assert "already running" in ask(client, "SELECT 1", 400).text
        assert "contract-620" in client.open("/").text


@pytest.mark.skipif(os.name == "nt", reason="it tells a query's process by the file that it has open")
def test_a_query_ends_when_its_page_is_closed_and_imports_nothing_from_the_folder(stored_examples, tmp_path):
    (tmp_path / "signal.py").write_text("open('was run', 'w').close()")
    with serving("--db", stored_examples, cwd=tmp_path) as (process, address):
        cookies, place = HTTPCookieProcessor(), urlsplit(address)
        browser = build_opener(ProxyHandler({}), cookies)
        wait_until(lambda: browser.open(address).status == 200)
        (cookie,) = cookies.cookiejar
        asked = f"GET /sql?seconds=300&q={quote(ENDLESS)} HTTP/1.1\r\nHost: {place.netloc}\r\n"
        server = psutil.Process(process.pid)

        def queries():
            return [one for one in server.children() if any("duckdb" in file.path for file in one.open_files())]

        with ExitStack() as pages:
            for _ in range(query_runner.AT_ONCE):
                page = pages.enter_context(socket.create_connection((place.hostname, place.port)))
                page.sendall(f"{asked}Cookie: {cookie.name}={cookie.value}\r\n\r\n".encode())
            wait_until(lambda: len(queries()) == query_runner.AT_ONCE)
            running = queries()
        wait_until(lambda: not any(one.is_running() for one in running))
    assert not (tmp_path / "was run").exists()
