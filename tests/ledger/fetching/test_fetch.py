"""`ledger indices fetch` and its button, against servers that behave."""

import ast
import json
import shutil
import subprocess
import sys
from datetime import date, datetime
from decimal import Decimal
from hashlib import sha256
from pathlib import Path

import pytest

import scenarios
from ledger import open_ledger
from ledger.fetching import bcra_api, indec_api
from ledger.fetching.client import Client
from ledger.fetching.fetch import fetch
from ledger.fetching.services import API, BCRA, FILES, PUBLIC_WORKS
from ledger.intake.publishers.indec_rows import ApiRow, series_of
from tests.support import publishers as mock
from tests.support.command import ROOT, answer, environment, refusal, run
from tests.support.indices import everything, held, import_text, said
from tests.support.spellings import write_workbook
from tests.support.workbench import workbench

WORKBOOK = FILES._replace(downloads=(PUBLIC_WORKS,))
APRIL, MAY = date(2025, 4, 25), date(2025, 5, 25)


def without_indices(example):
    shutil.copytree(scenarios.example_folder(example), "obra", ignore=shutil.ignore_patterns("indices.csv"))
    run("import", "obra")


def files_of(values):
    return mock.indec_files({PUBLIC_WORKS.name: mock.public_works(Path("op.xls"), values)})


def labour(**months):
    return {"icc:a": {f"2025-0{name[1]}": Decimal(value) for name, value in months.items()}}


@pytest.mark.parametrize("source", ["indec-files", "indec-api"])
def test_obra_620_gets_its_42_series_with_nothing_typed(serve, source):
    values = mock.obra_620()
    offered = values | {"icc:99999-11": {"2025-01": Decimal(5)}}
    serve(FILES, files_of(offered))
    serve(API, mock.indec_api(mock.api_rows(offered), cap=250))
    env = {"LEDGER_INDEC_TOKEN": mock.TOKEN} if source == "indec-api" else {}
    without_indices("contract-620")
    first = answer("indices", "fetch", "contract-620", env=env)
    assert (first["sources"], first["series"], first["left"]) == ([source], 42, ["bna:activa"])
    [warning] = first["warnings"]
    assert "never met the real servers" in warning
    with open_ledger("ledger.db") as ledger:
        stored = everything(ledger)
    assert {name: {month: Decimal(one) for month, one in stored[name].items()} for name in stored} == values
    missing = answer("indices", "missing", "contract-620")["missing_indices"]
    assert {row["series"] for row in missing} == {"bna:activa"}
    again = answer("indices", "fetch", "contract-620", env=env)
    assert (again["added"], again["position"], again["warnings"]) == (0, first["position"], [])
    assert mock.TOKEN.encode() not in Path("ledger.db").read_bytes()


def test_the_uvi_example_gets_every_day(serve):
    server = serve(BCRA, mock.bcra(days := mock.uvi_days()))
    without_indices("bahia-viviendas-uvi")
    done = run("indices", "fetch", "bahia-viviendas-uvi")
    assert "3,797 values new" in done.stdout and "bcra:uvi for 2026-08-22 came as 1500.00" in done.stdout
    rows = answer("indices", "show", "bcra:uvi")["publications"]
    assert [(row["period"], row["published"], row["value"]) for row in rows] == [
        (str(day), str(day), str(value)) for day, value in days.items()
    ]
    assert [asked.query["offset"] for asked in server.asked] == ["0", "3000"]
    assert answer("indices", "missing", "bahia-viviendas-uvi")["missing_indices"] == []
    assert answer("indices", "fetch", "--source", "bcra")["added"] == 0


def all_files():
    sipm = [["Índice de precios internos básicos al por mayor (IPIB)"], ["Código", "Descripción", 2024, 2025]]
    sipm += [["", "", "Dic", "Ene*"], ["NG", "Nivel general", 100.5, 101.5]]
    return {
        PUBLIC_WORKS.name: mock.public_works(Path("op.xls"), labour(m2="110", m3="120")),
        "series_sipm_dic2015.xls": write_workbook(Path("sipm.xls"), {"IPIB": sipm}).read_bytes(),
        "serie_ipc_divisiones.csv": b"Codigo;Periodo;Indice_IPC;Region\n07;202412;7123,456;Noroeste\n",
    }


def test_a_blank_ledger_gets_all_that_is_read_and_a_dry_run_makes_none(serve, token):
    files = serve(FILES, mock.indec_files(all_files()))
    serve(API, mock.indec_api(mock.api_rows(labour(m2="110", m3="120"))))
    serve(BCRA, mock.bcra({date(2023, 5, 11): Decimal("216.5")}))
    assert answer("indices", "fetch", "--dry-run")["new"] == 6 and not Path("ledger.db").exists()
    files.asked.clear()
    assert answer("indices", "fetch", env=token)["sources"] == ["indec-api", "indec-files", "bcra"]
    assert [PUBLIC_WORKS.name in one.path or "Authorization" in one.headers for one in files.asked] == [False, False]
    listed = [row["series"] for row in answer("indices", "list")["series"]]
    assert listed == ["bcra:uvi", "icc:a", "ipc-noroeste:07", "sipm-ipib:ng"]
    assert answer("indices", "fetch")["added"] == 0


def test_each_source_is_stored_whole_or_not_at_all(serve):
    files = all_files()
    del files["serie_ipc_divisiones.csv"]
    serve(FILES, mock.indec_files(files))
    serve(BCRA, mock.bcra({date(2023, 5, 11): Decimal("216.5")}))
    done = run("indices", "fetch", status=74)
    assert "INDEC's files: nothing was stored" in done.stdout and "a web page in place of the data" in done.stderr
    assert done.stderr.splitlines()[-1] == "Stored: The Banco Central's API. Not stored: INDEC's files."
    assert [row["series"] for row in answer("indices", "list")["series"]] == ["bcra:uvi"]


def test_with_no_network_it_names_the_file_to_download():
    complaint = refusal("indices", "fetch")
    assert "no connection" in complaint and "/ftp/cuadros/economia/op_icc_sipm_2016.xls" in complaint
    assert "uvi.csv" in complaint and "never met the real servers" in complaint
    assert "no hay conexión" in refusal("indices", "fetch", "--source", "bcra", "--lang", "es")
    assert "there is no token" in refusal("indices", "fetch", "--source", "indec-api")
    assert not Path("ledger.db").exists()


def test_a_series_that_did_not_come_is_listed_once(serve):
    serve(BCRA, mock.bcra({}))
    without_indices("bahia-viviendas-uvi")
    done = run("indices", "fetch", "bahia-viviendas-uvi")
    assert (done.stdout + done.stderr).count("bcra:uvi") == 1 and "the reply is empty" in done.stderr


def test_a_contract_with_no_series_there_asks_nobody():
    assert "nothing to fetch" in run("indices", "fetch", "contract-620", "--source", "bcra").stdout


def test_a_value_keeps_its_origin_and_every_reader_takes_it(serve, token):
    server = serve(API, mock.indec_api(mock.api_rows(labour(m3="1234567.123456789012345"))))
    run("indices", "fetch", "--source", "indec-api", env=token)
    [row] = answer("indices", "show", "icc:a")["publications"]
    assert (row["value"], row["published"]) == ("1234567.123456789012345", str(date.today()))
    assert (row["fetched_from"], row["source_file"]) == (server.url + server.asked[0].target, server.url + mock.TABLE)
    assert row["source_sha256"] == sha256(server.sent[0]).hexdigest() and row["status"] == "provisional"
    assert datetime.fromisoformat(row["fetched_at"]).date() == date.today()
    assert answer("log")["events"][0]["fetched_at"] == row["fetched_at"]
    assert run("log", "--format", "csv").stdout.splitlines()[0].endswith(",fetched_from,fetched_at")
    assert answer("sql", "SELECT count(*) AS n FROM events") == [{"n": 2}]
    run("export", "all.jsonl")
    run("restore", "all.jsonl", "--db", "copy.db")
    assert answer("verify", "--db", "copy.db")["seal"] == answer("verify")["seal"]


def test_only_a_fetched_value_takes_the_schema_for_which_older_versions_ask_an_upgrade(serve, ledger):
    import_text(ledger, "series,period,value\nx:a,2025-01,100")
    serve(BCRA, mock.bcra({date(2023, 5, 11): Decimal("216.5")}))
    fetch(ledger, BCRA, None)
    imported, fetched = (json.loads(one.state) for one in ledger.journal.stored(None, ledger.journal.head()))
    assert (imported["schema"], list(imported["data"])) == (1, ["date", "series", "period", "value"])
    assert (fetched["schema"], list(fetched["data"]["fetched"])) == (4, ["address", "at"])


def test_a_monthly_run_keeps_first_publications_and_an_older_month_stands_in(serve, ledger):
    serve(FILES, files_of(labour(m2="110", m3="120")))
    fetch(ledger, WORKBOOK, None, today=APRIL)
    serve(FILES, files_of(labour(m2="110", m3="121", m4="130")))
    assert fetch(ledger, WORKBOOK, None, today=MAY).report.indices == {"new": 1, "revised": 1, "unchanged": 1}
    assert held(ledger, "icc:a", "period", "value", "published", "stands_in") == [
        ("2025-02", "110", "2025-04-25", "True"),
        ("2025-03", "120", "2025-04-25", "False"),
        ("2025-03", "121", "2025-05-25", "False"),
        ("2025-04", "130", "2025-05-25", "False"),
    ]


@pytest.mark.parametrize("order", [(WORKBOOK, API), (API, WORKBOOK)])
@pytest.mark.parametrize("day", [APRIL, MAY])
def test_the_two_indec_sources_agree_whatever_their_decimals(serve, ledger, token, order, day):
    serve(FILES, files_of(labour(m1="10977.7", m2="10977.6", m3="11000.5")))
    serve(API, mock.indec_api(mock.api_rows(labour(m1="10977.6818", m2="10977.6500", m3="11000.5000"))))
    position = fetch(ledger, order[0], None, today=APRIL).report.position
    second = fetch(ledger, order[1], None, today=day)
    assert (second.report.indices, second.report.position) == ({"unchanged": 3}, position)


def test_a_fetch_meets_the_checks_of_an_import(serve, ledger):
    serve(FILES, files_of(labour(m2="110", m3="120")))
    assert "Check this computer's date" in str(fetch(ledger, WORKBOOK, None, today=date(2025, 2, 25)).problems)
    position = fetch(ledger, WORKBOOK, None, today=APRIL).report.position
    serve(FILES, files_of(labour(m2="110", m3="1200", m4="1300")))
    doubted = str(fetch(ledger, WORKBOOK, None, today=MAY).problems)
    assert "far from the 120" in doubted and "`ledger indices fetch` with --amend" in doubted
    serve(FILES, files_of(labour(m2="110", m3="121")))
    [conflict] = fetch(ledger, WORKBOOK, None, today=APRIL).problems
    assert conflict.cause.endswith(": value is 120 there and 121 here") and ledger.journal.head() == position
    assert conflict.remedy.startswith("Fetch the next day") and "import" not in conflict.remedy
    assert fetch(ledger, WORKBOOK, None, today=APRIL, amend_reason="Replaced at noon").report.amended == 1


IPIB = {"operativo": "IPIB (SIPM)", "origen": "Nacional"}
IMPORTED = IPIB | {"origen": "Importado"}
SUBCLASS = {"codigo_CIUU_3": "2710", "nivel": "Subclase"}


@pytest.mark.parametrize(
    ("columns", "ids"),
    [
        ({"inciso": "n", "codigo_CPC_1": "37440-11"}, ["icc:n", "icc:37440-11"]),
        ({"inciso": "a", "descripcion": "Mano de obra"}, ["icc:a", "icc:mano-de-obra"]),
        ({"inciso": "b", "descripcion": "Albañilería"}, ["icc:b"]),
        ({"codigo_CPC_1": "42120-41/42/51"}, ["icc:42120-41.42.51"]),
        (IMPORTED | {"codigo_CPC_1": "41242-1"}, ["ipib-imp:41242-1"]),
        (IMPORTED | {"inciso": "j", "codigo_CIUU_3": "29"}, ["ipib:j", "ipib-imp:29"]),
        (IMPORTED | {"descripcion": "Productos importados"}, ["ipib-imp:t"]),
        (IPIB | SUBCLASS | {"codigo_apertura": "N-27101"}, ["ipib:27101"]),
        (IPIB | SUBCLASS | {"codigo_apertura": "2710-1"}, []),
        (IPIB | {"origen": "-", "codigo_CPC_1": "41242-1"}, []),
    ],
)
def test_a_row_of_the_api_takes_the_ids_of_the_annex_or_none(columns, ids):
    assert list(series_of(ApiRow(**mock.api_row("2025-03", 1, **columns)))) == ids


def test_what_the_api_does_not_settle_is_named_and_left_out(serve, ledger, token):
    rows = [mock.api_row("2025-03", 7, inciso="a"), mock.api_row("2025-03", None, inciso="b", valor_null="s")]
    rows += [mock.api_row("2025-03", value, inciso="c", codigo_apertura=str(value)) for value in (8, 9)]
    serve(API, mock.indec_api([*rows, mock.api_row("2025-03", 7, descripcion="Otros")]))
    notes = said(fetch(ledger, API, ["icc:a", "icc:b", "icc:c"]).report)
    assert everything(ledger) == {"icc:a": {"2025-03": "7"}}
    for note in ("icc:b is secret", "icc:c stands twice", "'- Otros'"):
        assert note in notes


def test_the_requests_that_the_real_services_would_get(monkeypatch):
    """They are built, and never sent."""
    for service in (FILES, API, BCRA):
        monkeypatch.delenv(service.setting)
    file = Client(FILES.address()).request(PUBLIC_WORKS.name)
    assert file.url == "https://www.indec.gob.ar/ftp/cuadros/economia/op_icc_sipm_2016.xls"
    assert file.headers["User-Agent"].startswith("obra-ledger/")
    assert Client(BCRA.address()).request(query=bcra_api.query(APRIL, 0)).url == (
        "https://api.bcra.gob.ar/estadisticas/v4.0/Monetarias/32?desde=2016-03-31&hasta=2025-04-25&limit=3000&offset=0"
    )
    page = Client(API.address(), mock.TOKEN).request(query=indec_api.query(1000))
    assert str(page.url).startswith(f"https://api.indec.gob.ar{mock.TABLE}?")
    query = {"tipo_de_indicador": "eq.Indice", "order": mock.ORDER, "limit": "1000", "offset": "1000"}
    assert (dict(page.url.params), page.headers["Authorization"]) == (query, f"Bearer {mock.TOKEN}")
    assert {field.alias or name for name, field in ApiRow.model_fields.items()} <= set(mock.COLUMNS)


def test_the_workbench_fetches_only_for_its_own_button(serve):
    server = serve(FILES, files_of(mock.obra_620()))
    address = "/contracts/contract-620/indices/fetch"
    with workbench() as client:
        assert "examples cannot be changed" in client.open(address, 400, method="POST").text
    without_indices("contract-620")
    with workbench() as client:
        for page in ("/contracts/contract-620", "/contracts/contract-620/indices"):
            shown = client.open(page)
            assert f'action="{address}"' in shown.html and "never met the real servers" in shown.text
        client.open(address, 405)
        client.open(address, 403, method="POST", headers={"Origin": "http://127.0.0.1:1"})
        assert client.app.test_client().post(address).status_code == 403 and not server.asked
        server.first = [mock.Answer(b"<html>")]
        assert "for op_icc_sipm_2016.xls" in client.open(address, 502, method="POST").text
        first, again = (client.open(address, method="POST").text for _ in range(2))
    assert "42 series" in first and "Not fetched: bna:activa" in first and "never met the real servers" in first
    assert "0 values new" in again and "never met" not in again


_NETWORK = ("httpx", "httpcore", "truststore", "requests", "urllib3", "urllib.request", "http.client", "ftplib", "ssl")


def importers(*wanted):
    found = set()
    for path in (
        path for package in ("ledger", "projections", "cli", "scenarios") for path in ROOT.glob(f"{package}/**/*.py")
    ):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, (ast.Import, ast.ImportFrom)):
                names = (".".join(filter(None, [getattr(node, "module", None), one.name])) for one in node.names)
                if any(f"{name}.".startswith(f"{module}.") for name in names for module in wanted):
                    found.add(path.relative_to(ROOT).as_posix())
    return found


def test_nothing_else_imports_the_network_client():
    assert importers(*_NETWORK) == {"ledger/fetching/client.py"}
    outside = {path for path in importers("ledger.fetching") if not path.startswith("ledger/fetching/")}
    assert outside == {"cli/fetching.py", "cli/commands/indices.py", "cli/web/pages/fetching.py"}
    script = "import sys, cli.main, cli.web.app; cli.main.application(); assert 'httpx' not in sys.modules"
    subprocess.run([sys.executable, "-c", script], env=environment(), check=True)
