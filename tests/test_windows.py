"""What Windows does differently. Elsewhere, each test brings that difference about or checks what avoids it."""

import errno
import mimetypes
import os
import socket
import sys
from datetime import date
from pathlib import Path
from unittest import mock

import psutil
import pytest

from cli import main, paths
from cli.web.server import Server
from cli.web.shelf import Shelf
from ledger import open_ledger
from ledger.store.files import replacing
from projections.sql import cache
from tests.support.command import answer, refusal, run
from tests.support.contracts import write_contract
from tests.support.workbench import Client, workbench


@pytest.fixture
def bare_shell(monkeypatch, tmp_path):
    monkeypatch.setattr(paths, "SHELL_EXPANDS", False)
    for name, value in {"OS": "Windows_NT", "HOME": str(tmp_path), "USERPROFILE": str(tmp_path)}.items():
        monkeypatch.setenv(name, value)


def folders(**named):
    for contract, name in named.items():
        Path(name).mkdir()
        write_contract(Path(name), id=contract)


def stored():
    return [row["contract"] for row in answer("list")["contracts"]]


@pytest.mark.parametrize("reason", ["pago de $$ 1.000 en %OS%", "~", "*"])
def test_a_text_is_stored_as_typed(small, bare_shell, reason):
    run("calendar", "add", "2027-03-22", "--reason", reason)
    assert answer("calendar", "list", "--changes")["changes"][0]["reason"] == reason


def test_typer_is_never_left_to_read_the_arguments(monkeypatch):
    monkeypatch.setattr(sys, "argv", ["ledger", "replay", "%OS%"])
    with mock.patch.object(main, "application") as application:
        main.run()
    assert application.return_value.call_args.args[0] == ["replay", "%OS%"]


@pytest.mark.parametrize(("typed", "lookalike"), [("Obra [1]", "Obra 1"), ("%OS%", "Windows_NT")])
def test_a_path_that_exists_is_taken_as_typed(bare_shell, typed, lookalike):
    folders(meant=typed, other=lookalike)
    run("import", typed)
    assert stored() == ["meant"]


def test_a_file_to_make_keeps_its_brackets_and_dollars(small, bare_shell):
    Path("copia 1 $$.jsonl").touch()
    run("export", "copia [1] $$.jsonl")
    assert Path("copia [1] $$.jsonl").stat().st_size > Path("copia 1 $$.jsonl").stat().st_size == 0


@pytest.mark.parametrize("name", ["copia $OS.jsonl", "copia ${OS}.jsonl"])
def test_a_dollar_never_names_a_variable(small, bare_shell, name):
    run("export", name)
    assert Path(name).exists()


@pytest.mark.parametrize(
    ("command", "ending"),
    [(["export"], "jsonl"), (["report", "mensual", "--out"], "html"), (["new", "--from", "mensual"], "xlsx")],
)
def test_a_name_to_write_is_never_a_pattern(small, bare_shell, command, ending):
    (earlier := Path(f"informe.{ending}")).touch()
    done = run(*command, f"inf*.{ending}", status=None)
    assert "inf*" in done.stdout + done.stderr
    assert earlier.stat().st_size == 0


def test_any_other_path_is_expanded(bare_shell):
    folders(first="Obra [1] a", second="Obra [1] b", third="Windows_NT")
    run("--db", "~/ledger.db", "import", "Obra [1] *", "%OS%")
    assert stored() == ["first", "second", "third"]
    assert answer("replay", "~/Obra*b", "--db", "~/ledger.db")["contract"] == "second"
    assert "fits 2 paths" in refusal("replay", "Obra*")


def test_scripts_and_styles_keep_their_types_whatever_the_system_says(small):
    expected = {"pages.js": "text/javascript", "workbench.css": "text/css", "icon.svg": "image/svg+xml"}
    for name in expected:
        mimetypes.add_type("text/plain", Path(name).suffix)
    with Server(Shelf("ledger.db", named=True, actor=None), "en", 0) as server:
        http = Client(server.workbench).http
        assert {name: http.get(f"/static/{name}", buffered=True).mimetype for name in expected} == expected


def test_a_busy_port_is_called_so(small):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "is in use" in refusal("serve", "--port", taken.getsockname()[1], "--no-browser")


def test_an_idle_workbench_does_not_hold_the_ledger(small, tmp_path):
    path = tmp_path / "ledger.db"
    with workbench(path) as client:
        before = client.open("/contracts/mensual").text
        if os.name != "nt":
            assert str(path) not in [file.path for file in psutil.Process().open_files()]
        path.rename("moved.db").rename(path)
        assert client.open("/contracts/mensual").text == before


def test_a_query_answers_while_the_workbench_has_the_same_tables_open(small, monkeypatch):
    monkeypatch.setattr(cache, "_REMOVES_OPEN_FILES", False)
    with open_ledger("ledger.db") as ledger, cache.projections(ledger.known_at(), date(2026, 6, 30)):
        assert "mensual" in run("sql", "FROM contracts", "--as-of", "2026-06-30", "--format", "csv").stdout
        (kept,) = Path(os.environ["XDG_CACHE_HOME"]).glob("ledger/*")
        assert kept.stat().st_nlink == 1


def denied(method, name):
    """As Windows answers for a file that Excel has open."""
    real = getattr(Path, method)

    def refusing(path, *arguments, **options):
        if any(str(one).endswith(name) for one in (path, *arguments)):
            raise PermissionError(errno.EACCES, "Permission denied")
        return real(path, *arguments, **options)

    return mock.patch.object(Path, method, refusing)


def test_a_workbook_that_is_open_elsewhere_is_called_so(small):
    run("report", "mensual", "--out", "informe.xlsx")
    before = Path("informe.xlsx").read_bytes()
    with Path("informe.xlsx").open("rb") if os.name == "nt" else denied("replace", "informe.xlsx"):
        assert "open in another program" in refusal("report", "mensual", "--out", "informe.xlsx")
    with denied("open", "informe.xlsx"):
        assert "open in another program" in refusal("indices", "import", "informe.xlsx")
    assert Path("informe.xlsx").read_bytes() == before


def test_without_modes_a_file_is_made_in_a_folder_that_inherits_its_access(monkeypatch):
    """On Windows, Python turns the mode 0o700, and no other, into a list that admits only the owner."""
    monkeypatch.delattr(os, "chown", raising=False)
    with mock.patch.object(os, "mkdir", wraps=os.mkdir) as made, replacing(Path("informe.html")) as aside:
        aside.write_text("informe")
    assert [call.args[1] for call in made.call_args_list] == [0o777]
    assert [path.name for path in Path().iterdir()] == ["informe.html"]
