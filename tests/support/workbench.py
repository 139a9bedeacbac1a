"""The workbench for tests: in this process, or as the installed command; and a small workbook to drop on it."""

import re
import subprocess
from contextlib import contextmanager
from datetime import date
from html import unescape
from io import BytesIO
from pathlib import Path

from jinja2 import BytecodeCache

from cli.web import projected
from cli.web.app import create_app
from cli.web.guard import Guard
from cli.web.shelf import Shelf
from cli.web.workbench import Workbench
from tests.support.command import LEDGER, environment
from tests.support.spellings import write_workbook

HOST = "127.0.0.1:8620"
# On a busy machine, a page would show the tables' progress instead of waiting for them.
projected.PATIENCE_SECONDS = 120


class _Compiled(BytecodeCache, dict):
    """So that each test's workbench need not compile the templates again."""

    def load_bytecode(self, bucket):
        bucket.code = self.get(bucket.key)

    def dump_bytecode(self, bucket):
        self[bucket.key] = bucket.code


_COMPILED = _Compiled()


class Page:
    def __init__(self, response):
        self.response, self.html = response, response.text
        self.address = response.request.full_path

    def part(self, name):
        """The words of the element with this id."""
        found = re.search(rf'<(\w+)[^>]* id="{name}".*?</\1>', self.html, re.DOTALL)
        return words(found[0])

    @property
    def text(self):
        return words(self.html)

    def links(self, said=""):
        """The addresses of the links whose words have these."""
        found = re.findall(r'<a [^>]*?href="([^"]*)"[^>]*>(.*?)</a>', self.html, re.DOTALL)
        return [unescape(address) for address, inner in found if said in words(inner)]


def words(html):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", html)).split())


class Client:
    def __init__(self, workbench):
        self.workbench, self.guard = workbench, Guard(8620)
        self.app = create_app(workbench, self.guard)
        self.app.config["SERVER_NAME"] = HOST
        self.app.jinja_env.bytecode_cache = _COMPILED
        self.http = self.app.test_client()
        self.http.set_cookie(self.guard.cookie, self.guard.token, domain="127.0.0.1")

    def open(self, address, status=200, *, method="GET", **options):
        page = Page(self.http.open(address, method=method, follow_redirects=True, **options))
        assert page.response.status_code == status, page.text
        assert "Traceback" not in page.html
        return page

    def download(self, address, **options):
        response = self.http.get(address, **options)
        assert response.headers["Content-Disposition"].startswith("attachment"), words(response.text)
        return response.data

    def drop(self, files, status=200, *, to="/import/contract"):
        """`files` are paths, or a mapping of names to contents."""
        named = files.items() if isinstance(files, dict) else [(path.name, path.read_bytes()) for path in files]
        return self.open(to, status, method="POST", data={"files": [(BytesIO(data), name) for name, data in named]})


@contextmanager
def workbench(location=None, language="en"):
    """With no location, it finds ledger.db in the current folder, or else the examples."""
    opened = Workbench(Shelf(str(location or "ledger.db"), named=bool(location), actor="tests"), language)
    try:
        yield Client(opened)
    finally:
        opened.close()


@contextmanager
def serving(*arguments, cwd=None, env=None):
    """The installed command, and the address that it printed."""
    command = [LEDGER, "serve", "--port", "0", "--no-browser", *map(str, arguments)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "encoding": "utf-8"}
    with subprocess.Popen(command, cwd=cwd, env=environment(**env or {}), **pipes) as process:
        try:
            address = process.stdout.readline().strip()
            assert address.startswith("http://127.0.0.1:"), process.stderr.read()
            yield process, address
        finally:
            process.terminate()


def contract_workbook(path, *, gross=200_000, adjustment=19_000, indices=True, name="Escuela 12"):
    """March's FRi is 1.1, so 200,000 × 0.95 × 0.1 = 19,000 is due. The gross is in cell F3 of Eventos."""
    terms = {"Identificador": "escuela", "Nombre de la obra": name, "Régimen": "mop-2023", "Monto": 1_000_000}
    terms |= {"Cierre de ofertas": date(2025, 1, 15), "Firma del contrato": date(2025, 1, 20), "Garantía": "5 %"}
    sheets = {
        "Contrato": list(map(list, terms.items())),
        "Fórmula": [["Componente", "Serie"], ["FR", "x:a"]],
        "Eventos": [
            ["Fecha", "Evento", "Número", "Certificado", "Período", "Importe"],
            [date(2025, 1, 20), "póliza", "", "", "", 60_000],
            [date(2025, 4, 5), "certificado", 1, "", "2025-03", gross],
            [date(2025, 4, 25), "adecuación", "", 1, "", adjustment],
        ],
    }
    values = [["x:a", "2024-12", 100, date(2025, 1, 20)], ["x:a", "2025-03", 110, date(2025, 4, 20)]]
    sheets |= {"Índices": [["Serie", "Período", "Valor", "Publicado"], *values]} if indices else {}
    return write_workbook(Path(path), sheets)
