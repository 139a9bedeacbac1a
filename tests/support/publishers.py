"""Servers on loopback that behave as the publishers' are described to."""

import csv
import json
import random
import threading
from contextlib import contextmanager, suppress
from datetime import date, timedelta
from decimal import Decimal
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import pairwise
from typing import NamedTuple
from urllib.parse import parse_qsl, urlsplit

import scenarios
from tests.support.spellings import write_workbook

TOKEN = "eyJhbGciOi.c2VjcmV0LXRva2Vu.c2ln"
TABLE = "/v1/redeterminacion_precios_contratos_obras_publicas"
# As INDEC's OpenAPI document, version 1.0.0, lists them.
ORDER = (
    "indicador,operativo,inciso,descripcion_inciso,codigo_apertura,clasificador,nivel,descripcion,origen,periodo,anio,"
    "mes,tipo_de_indicador,tipo_de_indicador_descripcion,region,unidad_de_medida"
)
KEY = ORDER.split(",")
COLUMNS = [*KEY, "codigo_CPC_1", "codigo_CIUU_3", "valor", "observaciones"]
MONTHS = ["Ene", "Feb", "Mar", "Abr", "May", "Jun", "Jul", "Ago", "Sep", "Oct", "Nov", "Dic"]


class Asked(NamedTuple):
    target: str
    path: str
    query: dict
    headers: dict


class Answer(NamedTuple):
    body: bytes = b""
    status: int = 200
    headers: tuple = ()
    # Seconds before each byte, and the length that it claims: None states none.
    trickle: float = 0
    length: int | str | None = "true"


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        parts = urlsplit(self.path)
        self.server.asked.append(
            asked := Asked(self.path, parts.path, dict(parse_qsl(parts.query)), dict(self.headers))
        )
        answer = self.server.first.pop(0) if self.server.first else self.server.answer(asked)
        self.server.sent.append(answer.body)
        with suppress(OSError):
            self.send_response(answer.status)
            for header in answer.headers:
                self.send_header(*header)
            if answer.length is not None:
                self.send_header("Content-Length", len(answer.body) if answer.length == "true" else answer.length)
            self.end_headers()
            for piece in [bytes([byte]) for byte in answer.body] if answer.trickle else [answer.body]:
                if self.server.stopping.wait(answer.trickle):
                    return
                self.wfile.write(piece)

    do_CONNECT = do_GET

    def log_message(self, *_):
        pass


@contextmanager
def serving(answer, tls=None):
    """`first` holds the answers that it gives before it behaves."""
    with ThreadingHTTPServer(("127.0.0.1", 0), _Handler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        server.answer, server.asked, server.sent, server.first, server.stopping = answer, [], [], [], threading.Event()
        server.url = f"http{'s' if tls else ''}://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        try:
            yield server
        finally:
            server.stopping.set()
            server.shutdown()


def as_json(data, status=200, headers=()):
    """A Decimal is written as a JSON number, digit for digit."""
    text = json.dumps(data, default=lambda number: f"«{number}»", ensure_ascii=False)
    return Answer(text.replace('"«', "").replace('»"', "").encode(), status, headers)


def obra_620():
    """The latest value of each of its INDEC series, by month."""
    values = {}
    with (scenarios.example_folder("contract-620") / "indices.csv").open(encoding="utf-8") as file:
        for row in sorted(csv.DictReader(file), key=lambda row: (row["period"], row["published"])):
            if not row["series"].startswith("bna:"):
                values.setdefault(row["series"], {})[row["period"]] = Decimal(row["value"])
    return values


def public_works(path, values):
    """The workbook's bytes. Its newest month is provisional."""
    months = sorted({month for by_month in values.values() for month in by_month})
    years = [int(month[:4]) if month == months[0] or month.endswith("-01") else "" for month in months]
    names = [MONTHS[int(month[5:]) - 1] + "*" * (month == months[-1]) for month in months]
    sheets = {}
    for series, by_month in values.items():
        source, code = series.split(":")
        if len(code) == 1:
            name, labels = "5, ICC" if source == "icc" else "1, IPIB", [f"{code})", "Insumo", "", ""]
        elif source == "icc":
            name, labels = "11 y 12Cap. Mat.", [*code.partition("-"), "Material"]
        else:
            name, labels = "2 y 3 IPIB apertura", ["", 2710, code, "Producto"]
        rows = sheets.setdefault(name, [["Código", "", "", "Descripción", *years], ["", "", "", "", *names]])
        rows.append([*labels, *(by_month.get(month, "s") for month in months)])
    return write_workbook(path, sheets).read_bytes()


def indec_files(files):
    def answer(asked):
        if asked.path == "/indec/web/Error":
            return Answer(b"\r\n<!DOCTYPE html><html><body>INDEC</body></html>")
        content = files.get(asked.path.removeprefix("/ftp/cuadros/economia/"))
        return Answer(content) if content else Answer(status=302, headers=(("Location", "/indec/web/Error"),))

    return answer


def api_row(month, value, **columns):
    row = dict.fromkeys(KEY, "-") | dict.fromkeys(("codigo_CPC_1", "codigo_CIUU_3", "observaciones", "valor_null"))
    row |= {"indicador": "Obra pública", "operativo": "ICC", "nivel": "Producto", "tipo_de_indicador": "Indice"}
    row |= {"periodo": month.replace("-", ""), "anio": int(month[:4]), "mes": int(month[5:]), "descripcion": "Insumo"}
    return row | {"valor": value} | columns


def api_rows(values):
    """Each level, and beside it a percentage change."""
    rows = []
    for series, by_month in values.items():
        source, code = series.split(":")
        columns = {"codigo_apertura": f"01-{code}"}
        if source != "icc":
            columns |= {"operativo": "IPIB (SIPM)", "origen": "Importado" if code == "j" else "Nacional"}
        if len(code) == 1:
            columns |= {"inciso": code, "descripcion_inciso": "Inciso"}
        elif source == "icc" or "-" in code:
            columns |= {"codigo_CPC_1": code}
        else:
            columns |= {"codigo_CIUU_3": code[:4], "nivel": "Subclase" if code[4:] else "Clase"}
        for month, value in by_month.items():
            star = {"observaciones": "* Dato provisorio"} if month == max(by_month) else {}
            rows.append(api_row(month, value, **columns, **star))
            rows.append(api_row(month, Decimal("2.1"), **columns, tipo_de_indicador="v_m"))
    return rows


def indec_api(rows, cap=1000, counts=True):
    shuffler = random.Random(620)

    def answer(asked):
        if asked.headers.get("Authorization") != f"Bearer {TOKEN}":
            return as_json({"code": "42501", "message": "permission denied for schema api"}, 401)
        query = dict(asked.query)
        order, offset = query.pop("order", "indicador").split(","), int(query.pop("offset", 0))
        limit = min(int(query.pop("limit", cap)), cap)
        if asked.path != TABLE or not {*order, *query} <= set(COLUMNS).intersection(*rows):
            return as_json({"code": "42703", "message": "column does not exist"}, 400)
        found = [row for row in rows if all(f"eq.{row[name]}" == wanted for name, wanted in query.items())]
        # Rows that the order does not tell apart come differently each time.
        shuffler.shuffle(found)
        page = sorted(found, key=lambda row: [(row[name] is None, row[name]) for name in order])[
            offset : offset + limit
        ]
        total = len(found) if counts and asked.headers.get("Prefer") == "count=exact" else "*"
        span = f"{offset}-{offset + len(page) - 1}" if page else "*"
        return as_json(page, 200 if total in ("*", len(page)) else 206, (("Content-Range", f"{span}/{total}"),))

    return answer


def uvi_days():
    """3,797 days, on straight lines between the bank's values at each year's end."""
    ends = ("18.12", "22.08", "30.71", "42.68", "61.04", "99.84", "171.93", "399.38", "965.49", "1261.39")
    marks = [(date(year, 12, 31), Decimal(value)) for year, value in enumerate(ends, 2016)]
    marks = [(date(2016, 3, 31), Decimal("14.05")), *marks, (date(2026, 8, 22), Decimal(1500))]
    return {
        start + timedelta(step): round(low + (high - low) * step / (end - start).days, 2)
        for (start, low), (end, high) in pairwise(marks)
        for step in range((end - start).days + 1)
    }


def bcra(days):
    def answer(asked):
        query = asked.query
        limit, offset = int(query.get("limit", 1000)), int(query.get("offset", 0))
        if asked.path != "/estadisticas/v4.0/Monetarias/32" or limit > 3000 or query["desde"] > str(date.today()):
            return as_json({"status": 400, "errorMessages": ["Parámetro erróneo"]}, 400)
        found = [day for day in sorted(days, reverse=True) if query["desde"] <= str(day) <= query["hasta"]]
        page = [{"fecha": str(day), "valor": round(days[day], 11)} for day in found[offset : offset + limit]]
        metadata = {"resultset": {"count": len(found), "offset": offset, "limit": limit}}
        return as_json({"status": 200, "metadata": metadata, "results": [{"idVariable": 32, "detalle": page}]})

    return answer
