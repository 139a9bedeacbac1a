import os
import re
import socket
import sqlite3
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import psutil
import pytest

from cli.web import frame
from ledger import open_ledger
from tests.support.command import refusal
from tests.support.contracts import monthly, write_contract
from tests.support.workbench import HOST, contract_workbook, serving, workbench


def test_every_page_needs_the_token(stored):
    stranger, rules = stored.app.test_client(), list(stored.app.url_map.iter_rules())
    stranger.set_cookie(stored.guard.cookie, "ñ" + stored.guard.token, domain="127.0.0.1")
    values = {"contract": "contract-620", "key": "a", "upload": "a", "ending": "html", "kind": "contract"}
    values |= {"event": "payment", "position": 1, "regime": "mop-2023"}
    for rule in (rule for rule in rules if rule.endpoint not in ("static", "report_style")):
        address = rule.build({name: values[name] for name in rule.arguments})[1]
        response = stranger.open(f"{address}?token=wrong", method="POST" if "POST" in rule.methods else "GET")
        assert response.status_code == 403 and "is private" in response.text and "examples.db" not in response.text
    assert len(rules) > 20


def test_the_token_moves_from_the_address_to_a_cookie(stored):
    newcomer = stored.app.test_client()
    response = newcomer.get(f"/contracts/contract-620?as_of=2025-09-30&token={stored.guard.token}")
    assert response.location == "/contracts/contract-620?as_of=2025-09-30"
    assert "HttpOnly" in response.headers["Set-Cookie"] and "SameSite=Lax" in response.headers["Set-Cookie"]
    page = newcomer.get(response.location).text
    assert "8,151,542.47" in page and stored.guard.token not in page
    doubled = newcomer.get(f"/?token={stored.guard.token}", environ_overrides={"PATH_INFO": "//other.invalid"})
    assert doubled.location == "/other.invalid"


def test_the_address_that_starts_the_browser_works_once(own):
    address = f"/import?token={own.guard.ticket}"
    assert [own.app.test_client().get(address).status_code for _ in range(2)] == [303, 403]


@pytest.mark.parametrize(
    "host", ["other.invalid:8620", "127.0.0.1.other.invalid:8620", "127.0.0.1:8621", "localhost", "a..b", ""]
)
def test_other_host_names_are_refused_even_with_the_token(stored, host):
    response = stored.http.get(f"/?token={stored.guard.token}", environ_overrides={"HTTP_HOST": host})
    assert response.status_code == 403 and "Set-Cookie" not in response.headers and "no other name" in response.text


def test_another_site_cannot_write(own):
    address = own.drop([contract_workbook("escuela.xlsx")]).address
    origins = [{"Origin": one} for one in ("http://other.invalid", "http://127.0.0.1:8621", "null")]
    for headers in (*origins, {"Sec-Fetch-Site": "cross-site"}, {"Sec-Fetch-Site": "same-site"}):
        assert "Another site" in own.open(address, 403, method="POST", headers=headers).text
    assert not Path("own.db").exists()
    own.open(address, method="POST", headers={"Origin": f"http://{HOST}", "Sec-Fetch-Site": "same-origin"})
    assert Path("own.db").exists()


def test_every_answer_has_the_policy_and_no_page_needs_more(stored):
    for address, status in (("/", 200), ("/contracts/contract-620", 200), ("/import", 200), ("/none", 404)):
        page = stored.open(address, status)
        policy = page.response.headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy and "frame-ancestors 'none'" in policy and "unsafe" not in policy
        assert not re.search(r" style=|<style| on\w+=", page.html)
        assert all(
            one.startswith(("/", "#", f"http://{HOST}/")) for one in re.findall(r'(?:href|src)="(.*?)"', page.html)
        )


def test_a_users_text_stays_text(own, tmp_path):
    text = '"><img src=x>`<i>`\u202e{{7*7}}'
    events = [
        {"date": "2025-04-05", "event": "certificate", "number": 1, "period": "2025-03", "amount": 9, "ref": text},
        {"date": "2025-04-25", "event": "adjustment", "certificate": 1, "amount": 500, "ref": text, "note": text},
    ]
    terms = dict.fromkeys(("name", "owner", "contractor", "note", "file"), text) | {"clauses": {"adjustment": text}}
    with open_ledger("own.db", actor=text) as ledger:
        ledger.import_folders(write_contract(tmp_path / "obra", events, monthly(mar=110), **terms))
    addresses = ["/", "/sql?q=FROM contracts", own.open("/contracts/obra/findings").links("amount-differs")[0]]
    addresses += [f"/contracts/obra{tab}" for tab in ("", "/findings", "/history", "/explain?certificate=1")]
    pages = [own.open(address) for address in addresses]
    pages += [own.open("/", query_string={"q": text}), own.open("/", 400, query_string={"as_of": text})]
    pages += [own.open(f"/contracts/{text}", 404), own.drop([contract_workbook("a.xlsx", gross=text)], 422)]
    pages += [own.drop([contract_workbook("a.xlsx", name=text)])]
    for page in pages:
        assert "<img src=x>" in page.text and not re.search("<img src=x|<i>`|\u202e", page.html)


@pytest.mark.parametrize(
    ("address", "status", "said"),
    [
        ("/contracts/contract-62", 404, "Did you mean 'contract-620'?"),
        ("/contracts/.", 404, "There is no"),
        ("/contracts/contract-620?as_of=ayer", 400, "'ayer'"),
        ("/contracts/contract-620?as_of=2020-01-01", 400, "was signed on 2025-02-17"),
        ("/contracts/contract-620?known_at=99999", 400, "no position 99999"),
        ("/contracts/contract-620?known_at=3", 404, "as known at position 3"),
        ("/contracts/contract-620/explain", 400, "names no figure"),
        ("/contracts/contract-620/explain?month=13", 400, "'13'"),
        ("/contracts/contract-620/explain?figure=x", 400, "no figure 'x'"),
        ("/contracts/contract-620/changes?from=x", 400, "'x'"),
        ("/contracts/contract-620?event=x&day=x&lang=x", 200, "Balance"),
        ("/seal?seal=x", 400, "is not a seal"),
        ("/import/contract", 405, "could not be understood"),
        ("/static/../guard.py", 404, "no page at this address"),
    ],
)
def test_a_refusal_is_a_page_in_words(stored, address, status, said):
    assert said in stored.open(address, status).text


def test_a_folders_path_is_no_contract_here(stored, tmp_path):
    write_contract(tmp_path / "obra")
    assert "no contract 'obra'" in stored.open("/contracts/obra", 404).text


def test_a_fault_is_a_page_in_words_and_a_line_on_the_terminal(stored, monkeypatch, capsys):
    monkeypatch.setattr(frame, "findings_of", lambda _: 1 / 0)
    page = stored.open("/contracts/contract-620/charts", 500)
    assert "a fault in ledger itself" in page.text and "ZeroDivision" not in page.text
    assert "ZeroDivisionError" in capsys.readouterr().err


def test_a_ledger_that_is_altered_meanwhile_stops_its_pages(examples):
    with workbench() as client:
        client.open("/contracts/contract-620")
        with sqlite3.connect("ledger.db") as database:
            database.execute("DROP TRIGGER no_update")
            changed = "CAST(replace(state, 'value', 'valor') AS BLOB) WHERE originator_id LIKE 'index/%'"
            database.execute(f"UPDATE stored_events SET state = {changed}")
        database.close()
        assert "The ledger cannot be used" in client.open("/contracts/contract-620", 503).text
        assert "FAILED" in client.open("/seal").text


def test_the_command_listens_on_loopback_alone(stored_examples):
    with serving("--db", stored_examples) as (process, address):
        port = urlsplit(address).port
        if os.name == "nt":
            # The command is only a launcher there, so the socket is found by its port.
            sockets = [one for one in psutil.net_connections("tcp") if one.laddr.port == port]
        else:
            sockets = psutil.Process(process.pid).net_connections()
        assert [one.laddr for one in sockets if one.status == "LISTEN"] == [("127.0.0.1", port)]


@pytest.mark.skipif(os.name == "nt", reason="Windows has no SIGTERM")
def test_the_command_leaves_nothing(stored_examples, tmp_path):
    (tmp_path / "scratch").mkdir()
    settings = {"TMPDIR": str(tmp_path / "scratch"), "LEDGER_LANG": "es"}
    with serving("--db", stored_examples, env=settings) as (process, address):
        with build_opener(ProxyHandler({}), HTTPCookieProcessor()).open(address) as response:
            assert "Cartera" in response.read().decode() and "token" not in response.url
        process.terminate()
        assert process.wait(30) == 0 and "Traceback" not in process.stderr.read()
    assert list(tmp_path.rglob("*")) == [tmp_path / "scratch"]


def test_the_command_refuses_a_taken_port_and_a_file_that_is_no_ledger(stored_examples):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "Name another" in refusal("serve", "--db", stored_examples, "--port", taken.getsockname()[1])
    Path("notes.txt").write_text("Not a database, though long enough to be taken for one. " * 9)
    assert "not a ledger" in refusal("serve", "--db", "notes.txt", "--port", 0, "--no-browser")
