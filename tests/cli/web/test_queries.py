import re
from concurrent.futures import ThreadPoolExecutor
from threading import Event

from cli.web.pages.queries import ROWS_SHOWN, questions
from ledger.wording import Language
from projections.sql import query
from tests.support.command import ROOT, run
from tests.support.workbench import workbench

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


def test_stopping_the_workbench_stops_its_query(stored_examples, monkeypatch):
    started, run_query = Event(), query.run
    monkeypatch.setattr(query, "run", lambda *arguments: started.set() or run_query(*arguments))
    with ThreadPoolExecutor(1) as thread:
        with workbench(stored_examples) as client:
            asked = thread.submit(ask, client, ENDLESS, 400, seconds=300)
            assert started.wait(60)
        assert "Interrupt" in asked.result().text
