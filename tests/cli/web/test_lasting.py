"""A workbench outlives its connections, notices changed rows, and leaves no upload behind."""

import os
import signal
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path
from urllib.error import HTTPError
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

import pytest

from cli.web.server import Server
from cli.web.shelf import Shelf
from tests.support.command import run
from tests.support.storage import rows_of
from tests.support.workbench import serving, workbench

PAGES = ("/", "/agenda", "/contracts/contract-620", "/sql?q=FROM contracts")
OTHERS = "FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()"


def edit_an_event(db):
    with rows_of(db) as raw:
        raw.unguard()
        row = next(row for row in raw.read() if b'"certificate"' in row["state"])
        changed = bytes(row["state"]).replace(b'"date":"2', b'"date":"1')
        raw.execute(f"UPDATE stored_events SET state = ? WHERE {raw.key} = ?", changed, row["position"])


def test_pages_answer_after_postgres_drops_their_connections(postgres):
    run("import", "--example", "contract-620", "--db", postgres)
    with workbench(postgres) as client, rows_of(postgres) as raw:
        for page in PAGES:
            before = client.open(page).text
            assert raw.execute(f"SELECT pg_terminate_backend(pid, 60000) {OTHERS}").fetchall()
            assert client.open(page).text == before


def test_no_page_answers_from_before_a_row_was_edited(db):
    run("import", "--example", "contract-620", "--db", db)
    with workbench(db) as client:
        client.open("/")
        edit_an_event(db)
        for page in PAGES:
            assert "The ledger cannot be used" in client.open(page, 503).text


def test_a_failed_seal_puts_the_tables_aside_though_nothing_else_showed_a_change():
    run("import", "--example", "contract-620")
    with workbench("ledger.db") as client:
        client.open("/")
        before = Path("ledger.db").stat()
        edit_an_event("ledger.db")
        os.utime("ledger.db", ns=(before.st_atime_ns, before.st_mtime_ns))
        client.open("/")
        assert "FAILED" in client.open("/seal").text
        client.open("/", 503)


def visit(address, page):
    browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())
    browser.open(address.replace("/?", "/help?")).close()
    with suppress(OSError):
        browser.open(address.partition("/?")[0] + page, timeout=60).close()


def upload(address):
    browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())
    site = address.partition("/?")[0]
    browser.open(address.replace("/?", "/help?")).close()
    body = b'--cut\r\nContent-Disposition: form-data; name="files"; filename="events.csv"\r\n\r\ndate\r\n--cut--\r\n'
    headers = {"Content-Type": "multipart/form-data; boundary=cut", "Origin": site}
    with suppress(HTTPError):
        browser.open(Request(f"{site}/import/contract", body, headers)).close()


@pytest.mark.skipif(os.name == "nt", reason="Windows has no SIGHUP")
def test_closing_the_terminal_removes_the_uploads(stored_examples, tmp_path):
    with serving("--db", stored_examples, env={"TMPDIR": str(tmp_path)}) as (process, address):
        upload(address)
        assert list(tmp_path.rglob("events.csv"))
        process.send_signal(signal.SIGHUP)
        process.send_signal(signal.SIGHUP)
        process.wait(60)
    assert not list(tmp_path.glob("ledger-*"))


def test_the_files_of_a_killed_workbench_go_when_another_starts(stored_examples, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    with serving("--db", stored_examples, env={"TMPDIR": str(tmp_path)}) as (process, address):
        upload(address)
        visit(address, "/")
        with workbench(stored_examples):
            assert list(tmp_path.rglob("events.csv")) and list(tmp_path.glob("ledger-*/tables.duckdb"))
        process.kill()
        process.wait(60)
    with workbench(stored_examples):
        assert not list(tmp_path.rglob("events.csv"))
    assert not list(tmp_path.glob("ledger-*"))


@pytest.mark.skipif(os.name == "nt", reason="Windows has no SIGUSR1")
def test_ctrl_c_stops_a_running_query_without_a_complaint(small, caplog):
    def interrupt_the_query():
        while not server.workbench.queries.running and not asking.done():
            time.sleep(0.02)
        os.kill(os.getpid(), signal.SIGUSR1)

    before = signal.signal(signal.SIGUSR1, signal.default_int_handler)
    shelf = Shelf("ledger.db", named=True, actor=None)
    with ThreadPoolExecutor() as threads, Server(shelf, "en", 0) as server, suppress(KeyboardInterrupt):
        asking = threads.submit(
            visit, server.address, "/sql?seconds=60&q=SELECT+sum(hash(range))+FROM+range(99999999999)"
        )
        threads.submit(interrupt_the_query)
        try:
            server.run()
        finally:
            signal.signal(signal.SIGUSR1, before)
            running = server.workbench.queries.running
    assert running == 1
    assert not caplog.records
