"""Servers that misbehave. Each fault is a refusal that stores nothing and never shows the token."""

import gzip
import shutil
import ssl
import subprocess
from datetime import date
from decimal import Decimal
from pathlib import Path

import pytest

from ledger.fetching import bcra_api, client
from ledger.fetching.fetch import fetch
from ledger.fetching.services import API, BCRA, CONSUMER, FILES, PUBLIC_WORKS
from tests.support import publishers as mock
from tests.support.indices import said
from tests.support.publishers import TOKEN, Answer, as_json

WORKBOOK, IPC = (FILES._replace(downloads=(download,)) for download in (PUBLIC_WORKS, CONSUMER))
CSV = b"Codigo;Periodo;Indice_IPC;Region\n07;202412;7123,456;Noroeste\n"
ROWS = [mock.api_row(f"2025-0{month}", 100 + month, inciso="a") for month in range(1, 6)]
DAYS = {date(2023, 5, day): Decimal(216) for day in range(1, 6)}


@pytest.fixture
def refused(ledger, token):
    def complaint(service):
        words = "\n".join(map(str, fetch(ledger, service, None).problems))
        assert ledger.journal.head() == 0 and "ledger indices import" in words and TOKEN[:12] not in words
        return words

    return complaint


def uvi(*days, count=None, variable=32):
    detail = [{"fecha": day, "valor": value} for day, value in days]
    metadata = {"resultset": {"count": len(days) if count is None else count}}
    return as_json({"status": 200, "metadata": metadata, "results": [{"idVariable": variable, "detalle": detail}]})


def redirect(to):
    return Answer(status=302, headers=(("Location", to),))


@pytest.mark.parametrize(
    ("service", "answer", "complaint", "tries"),
    [
        (WORKBOOK, Answer(b"\xef\xbb\xbf <html>"), "a web page", 1),
        (WORKBOOK, Answer(b"Not found", 404), "status 404", 1),
        (WORKBOOK, Answer(b""), "empty", 3),
        (WORKBOOK, Answer(CSV), "does not hold the series of op_icc", 1),
        (WORKBOOK, Answer(b"series,period,value\nicc:a,2025-01,5\n"), "does not hold the series", 1),
        (WORKBOOK, Answer(b"\xd0\xcf\x11\xe0 cut", length=None), "op_icc_sipm_2016.xls: ", 1),
        (WORKBOOK, Answer(b"x", length=2**40), "past the limit of 50 MB", 1),
        (WORKBOOK, redirect("/again"), "without end", 6),
        (WORKBOOK, redirect("ftp://127.0.0.1:1/a"), "not secure", 1),
        (IPC, Answer(CSV, length=500), "cut short", 3),
        (IPC, Answer(CSV[:-4], length=None), "middle of a line", 3),
        (IPC, Answer(CSV, 206), "status 206", 1),
        (IPC, Answer(CSV, headers=(("Content-Encoding", "gzip"),)), "garbled", 3),
        (IPC, Answer(CSV + b"08;202412;f58,3;Cuyo\n"), "row 3", 1),
        (API, as_json({"code": "PGRST303", "message": f"JWT expired {TOKEN}"}, 401), "may have expired", 1),
        (API, as_json({"message": f"{'a' * 170} {TOKEN}"}, 400), "status 400", 2),
        (API, Answer(status=503), "busy", 3),
        (API, Answer(status=429, headers=(("Retry-After", "3600"),)), "busy", 1),
        (API, Answer(b"<html>Mantenimiento</html>"), "a web page", 1),
        (API, Answer(b'[{"valor": 1', length=None), "not whole JSON", 1),
        (API, Answer(b"[" * 100_000), "not whole JSON", 1),
        (API, as_json({"rows": ROWS}), "(JSON holds '{", 1),
        (API, as_json([]), "no rows", 1),
        (API, as_json(ROWS), "repeat or lack rows", 2),
        (API, as_json(ROWS, 206, (("Content-Range", "0-4/9000000"),)), "over 500,000 rows", 1),
        (API, as_json([ROWS[0] | {"valor": "1.234"}]), "(valor holds '1.234' where periodo is '202501')", 1),
        (API, as_json([ROWS[0] | {"valor": True}]), "valor holds 'true'", 1),
        (API, as_json([ROWS[0] | {"valor": {"a": "a" * 35 + TOKEN}}]), "(valor holds '{", 1),
        (API, as_json([ROWS[0], 7]), "holds '7' in row 2", 1),
        (API, as_json([ROWS[0] | {"valor": float("nan")}]), "valor holds 'NaN'", 1),
        (API, as_json([ROWS[0] | {"valor": -5}], headers=(("Content-Range", "0-0/1"),)), "row 1", 1),
        (API, as_json([ROWS[0] | {"periodo": "202513"}]), "(periodo holds '202513' in row 1)", 1),
        (API, as_json([ROWS[0] | {"tipo_de_indicador": "v_m"}]), "(tipo_de_indicador holds 'v_m'", 1),
        (API, as_json([{name: one for name, one in ROWS[0].items() if name != "observaciones"}]), "observaciones", 1),
        (BCRA, as_json({"status": 400, "errorMessages": ["Fecha futura"]}, 400), "Fecha futura", 1),
        (BCRA, as_json({"status": 400, "errorMessages": ["Fecha futura"]}), "(status holds '400')", 1),
        (BCRA, uvi(("2023-05-11", 216), variable=31), "idVariable", 1),
        (BCRA, uvi(("2023-05-11", "216,5")), "(valor holds '216,5' where fecha is '2023-05-11')", 1),
        (BCRA, uvi((1683763200, 216)), "(fecha holds '1683763200' in row 1)", 1),
        (BCRA, uvi(("2023-12-31", 463)), "was 399.38", 1),
        (BCRA, uvi(("2099-01-01", 216)), "this computer's date", 1),
        (BCRA, uvi(("2023-05-11", 216), count=2), "repeat or lack rows", 2),
        (BCRA, uvi(count=2), "repeat or lack rows", 1),
    ],
    ids=lambda one: getattr(one, "name", one if isinstance(one, (str, int)) else ""),
)
def test_a_bad_reply_is_refused(serve, refused, service, answer, complaint, tries):
    server = serve(service, lambda _: answer)
    assert complaint in refused(service)
    assert len(server.asked) == tries


def test_a_missing_file_redirects_to_a_page(serve, refused):
    serve(FILES, mock.indec_files({}))
    assert "op_icc_sipm_2016.xls: the server sent a web page" in refused(WORKBOOK)


@pytest.mark.parametrize("answer", [Answer(b"<html>"), Answer(b"Not found", 404)])
def test_a_moved_file_is_to_be_searched_for_or_had_from_the_api(serve, refused, answer):
    serve(FILES, lambda _: answer)
    words = refused(WORKBOOK)
    assert "You can search" in words and "in LEDGER_INDEC_TOKEN" in words
    assert FILES.home + FILES.path not in words and "Or " not in words
    assert "indec-api" not in refused(IPC)


@pytest.mark.parametrize(("value", "fault"), [("-5", "is not positive"), ("1.1234567890123456", "than 15 decimals")])
def test_a_publishers_bad_value_is_named_and_not_left_to_the_user_to_correct(serve, refused, value, fault):
    serve(API, mock.indec_api([ROWS[0] | {"valor": Decimal(value)}]))
    serve(BCRA, lambda _: uvi(("2023-05-11", Decimal(value))))
    serve(FILES, lambda _: Answer(CSV.replace(b"7123,456", value.replace(".", ",").encode())))
    named = {API: "icc:a for 2025-01", BCRA: "bcra:uvi for 2023-05-11", IPC: "ipc-noroeste:07 for 2024-12"}
    for service, name in named.items():
        words = refused(service)
        assert words.startswith(CONSUMER.name if service is IPC else service.address())
        assert name in words and fault in words
        assert "tell the publisher" in words and "Correct it" not in words and "It must be" not in words


def test_a_column_that_only_describes_may_be_missing(serve, ledger, token):
    rows = [{name: one for name, one in row.items() if name != "descripcion_inciso"} for row in ROWS]
    serve(API, mock.indec_api(rows, cap=2))
    outcome = fetch(ledger, API, None)
    assert (outcome.problems, outcome.series, outcome.report.added) == ((), {"icc:a"}, 5)


def test_a_reply_is_bounded_as_it_is_unpacked(serve, refused, monkeypatch):
    monkeypatch.setattr(client, "MOST_BYTES", 2**20)
    serve(FILES, lambda _: Answer(gzip.compress(b"0" * 2**21), headers=(("Content-Encoding", "gzip"),)))
    assert "past the limit of 1 MB" in refused(IPC)


@pytest.mark.parametrize(("limit", "pause"), [("SILENCE_SECONDS", 60), ("REPLY_SECONDS", 0.02)])
@pytest.mark.parametrize("length", ["true", None])
def test_a_reply_that_stalls_or_trickles_is_given_up(serve, refused, monkeypatch, limit, pause, length):
    monkeypatch.setattr(client, limit, 0.1)
    serve(FILES, lambda _: Answer(CSV * 100, trickle=pause, length=length))
    assert "took too long" in refused(IPC)


def test_a_passing_fault_is_tried_again_after_the_pause_asked_for(serve, ledger, monkeypatch):
    monkeypatch.setattr(client, "sleep", (pauses := []).append)
    server = serve(FILES, lambda _: Answer(CSV))
    server.first = [Answer(status=429, headers=(("Retry-After", "7"),)), Answer(CSV[:40], length=500)]
    assert (fetch(ledger, IPC, None).report.added, pauses) == (1, [7, 0])


@pytest.mark.parametrize(("counts", "offsets"), [(True, "024"), (False, "0245")])
def test_pages_follow_the_servers_own_cap(serve, ledger, token, counts, offsets):
    server, steps = serve(API, mock.indec_api(ROWS, cap=2, counts=counts)), []
    assert fetch(ledger, API, None, progress=lambda done, _: steps.append(done)).report.added == 5
    assert ([one.query["offset"] for one in server.asked], steps) == (list(offsets), [2, 4, 5])


@pytest.mark.parametrize(
    ("later", "complaint"),
    [(mock.indec_api(ROWS[1:], cap=2), "repeat or lack rows"), (lambda _: Answer(status=401), "may have expired")],
)
def test_a_fault_on_a_later_page_loses_the_earlier_ones(serve, refused, later, complaint):
    serve(API, later).first = [as_json(ROWS[:2], 206, (("Content-Range", "0-1/5"),))]
    assert complaint in refused(API)


def test_a_span_that_ends_on_a_full_page_is_whole(serve, ledger, monkeypatch):
    monkeypatch.setattr(bcra_api, "PAGE_ROWS", 5)
    serve(BCRA, mock.bcra(DAYS))
    assert fetch(ledger, BCRA, None).report.added == 5


@pytest.mark.parametrize("series", [None, ["bcra:uvi"]])
def test_an_empty_span_is_no_fault_and_is_said(serve, ledger, series):
    serve(BCRA, mock.bcra({}))
    outcome = fetch(ledger, BCRA, series)
    assert (outcome.problems, ledger.journal.head()) == ((), 0) and "the reply is empty" in said(outcome.report)


def test_the_token_follows_a_redirect_only_within_its_host(serve, refused, ledger):
    other, own = serve(None, mock.indec_api(ROWS)), serve(API, mock.indec_api(ROWS))
    own.first = [redirect(other.url + mock.TABLE)]
    assert "another host" in refused(API) and not other.asked
    own.first = [redirect(own.asked[0].target)]
    assert fetch(ledger, API, None).report.added == 5


def test_a_file_may_move_to_another_host(serve, ledger, token):
    other = serve(None, lambda _: Answer(CSV))
    serve(FILES, lambda _: redirect(f"{other.url}/ipc.csv"))
    assert fetch(ledger, IPC, None).sample.fetched.address == f"{other.url}/ipc.csv"
    assert "Authorization" not in other.asked[0].headers


@pytest.fixture
def proxy(serve, monkeypatch):
    server = serve(None, lambda asked: Answer(CSV) if asked.target.startswith("http") else Answer(status=403))
    for name in ("http_proxy", "https_proxy"):
        monkeypatch.setenv(name, server.url)
    monkeypatch.setenv("no_proxy", "")
    return server


def test_the_systems_proxy_is_used_and_never_sees_the_token(serve, proxy, ledger, refused, monkeypatch):
    own = serve(API, mock.indec_api(ROWS))
    monkeypatch.setenv(API.setting, own.url.replace("http:", "https:"))
    assert "no connection" in refused(API)
    monkeypatch.setenv(API.setting, own.url)
    assert fetch(ledger, API, None).report.added == 5 and fetch(ledger, IPC, None).report.added == 1
    assert [one.target for one in proxy.asked] == [own.url.removeprefix("http://")] * 3 + [
        FILES.address() + CONSUMER.name
    ]
    assert TOKEN not in str(proxy.asked)


@pytest.mark.skipif(not shutil.which("openssl"), reason="no openssl, to make a certificate")
def test_a_certificate_must_be_one_that_the_system_trusts(serve, refused, ledger, monkeypatch):
    making = "req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=test -addext"
    subprocess.run(["openssl", *making.split(), "subjectAltName=IP:127.0.0.1"], check=True, capture_output=True)
    tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain("cert.pem", "key.pem")
    server = serve(API, mock.indec_api(ROWS), tls)
    assert "not trusted" in refused(API) and not server.asked
    monkeypatch.setenv("SSL_CERT_FILE", str(Path("cert.pem").resolve()))
    server.first = [redirect(server.url.replace("https:", "http:"))]
    assert "another host" in refused(API)
    assert fetch(ledger, API, None).report.added == 5


@pytest.mark.parametrize(
    ("setting", "value", "complaint"),
    [
        ("LEDGER_INDEC_TOKEN", f"{TOKEN}\nX: y", "no token does"),
        ("LEDGER_INDEC_API_URL", f"http://me:{TOKEN}@127.0.0.1:1", "not just a scheme and a host"),
        ("LEDGER_INDEC_API_URL", "127.0.0.1:1", "not just a scheme and a host"),
        ("LEDGER_INDEC_API_URL", "http://127.0.0.1:99999", "not just a scheme and a host"),
    ],
)
def test_a_bad_setting_is_refused_and_not_shown(refused, monkeypatch, setting, value, complaint):
    monkeypatch.setenv(setting, value)
    assert complaint in refused(API)


def test_no_client_is_made_that_would_send_a_token_unencrypted():
    with pytest.raises(client.Refused, match="unencrypted"):
        client.Client(API.home.replace("https:", "http:"), TOKEN)
