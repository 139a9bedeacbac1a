"""The rows of the public-works table of INDEC's API, under the ids that the annex gives their series."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from decimal import Decimal
from typing import Annotated, Literal

from pydantic import BaseModel, Field, StrictInt, TypeAdapter

from ledger.errors import excerpt
from ledger.intake.index_tables.grid import no_value
from ledger.intake.publishers.annex.codes import UNCODED_IDS
from ledger.intake.publishers.codes import CPC, code_id, name_id, short_name
from ledger.intake.publishers.indec_workbooks import drop_disputed
from ledger.intake.publishers.replies import Reply
from ledger.intake.report import Intake
from ledger.intake.tables.table import Row, Table
from ledger.wording import tr

# The table's primary key, in the order that INDEC's OpenAPI document gives it.
KEY = (
    *("indicador", "operativo", "inciso", "descripcion_inciso", "codigo_apertura", "clasificador", "nivel"),
    *("descripcion", "origen", "periodo", "anio", "mes", "tipo_de_indicador", "tipo_de_indicador_descripcion"),
    *("region", "unidad_de_medida"),
)
# The columns of a row's `identity`.
IDENTIFYING = (
    *("operativo", "inciso", "codigo_apertura", "codigo_CPC_1", "codigo_CIUU_3", "nivel", "descripcion", "origen"),
    "periodo",
)
_SUBCLASS_DIGITS = 5


class ApiRow(BaseModel, frozen=True):
    operativo: Literal["ICC", "IPIB (SIPM)", "IPIB"]
    inciso: Annotated[str, Field(pattern="^[a-z-]$")]
    # It only names a series. Each other column bears on an id, a value or its status.
    descripcion_inciso: str | None = None
    codigo_apertura: str
    cpc: Annotated[str | None, Field(alias="codigo_CPC_1")]
    ciiu: Annotated[str | None, Field(alias="codigo_CIUU_3")]
    nivel: str
    descripcion: str
    origen: Literal["Nacional", "Importado", "-"]
    periodo: Annotated[str, Field(pattern="^[0-9]{4}(0[1-9]|1[0-2])$")]
    tipo_de_indicador: Literal["Indice"]
    valor: Annotated[Decimal, Field(strict=True)] | StrictInt | None
    observaciones: str | None

    @property
    def month(self) -> str:
        return f"{self.periodo[:4]}-{self.periodo[4:]}"

    @property
    def identity(self) -> tuple[str | None, ...]:
        named = (self.inciso, self.codigo_apertura, self.cpc, self.ciiu, self.nivel, self.descripcion)
        return self.operativo, *named, self.origen, self.periodo


PAGE = TypeAdapter(list[ApiRow])


def series_of(row: ApiRow) -> dict[str, str]:
    """Each id with its name. The API has one row for an inciso and its product, and the annex one for each."""
    source = "icc" if row.operativo == "ICC" else "ipib"
    found = {}
    if row.inciso != "-":
        found[f"{source}:{row.inciso}"] = row.descripcion_inciso or ""
    section = "icc" if source == "icc" else {"Nacional": "ipib", "Importado": "ipib-imp"}.get(row.origen)
    if section and (code := _code(row)):
        found[f"{section}:{code}"] = row.descripcion
    return found


def _code(row: ApiRow) -> str | None:
    if row.cpc not in (None, "-"):
        printed = re.sub(r"\s", "", row.cpc or "")
        return code_id(printed) if re.fullmatch(f"{CPC}|T", printed) else None
    name = name_id(row.descripcion)
    if row.operativo == "ICC":
        return name if name in UNCODED_IDS else None
    if row.ciiu in (None, "-", "T"):
        return "t" if name == "productos-importados" else None
    # An activity goes by its CIIU code, which a subclass lengthens by a digit.
    ciiu = row.ciiu or ""
    runs = re.findall("[0-9]+", f"{ciiu} {row.codigo_apertura}")
    code = max((run for run in runs if run.startswith(ciiu)), key=len, default="")
    is_whole = len(code) == _SUBCLASS_DIGITS if row.nivel == "Subclase" else 1 < len(code) <= _SUBCLASS_DIGITS
    return code if is_whole else None


def read(
    pages: Iterable[tuple[Reply, list[ApiRow]]], is_wanted: Callable[[str], bool], intake: Intake
) -> list[tuple[Reply, Table]]:
    tables: list[tuple[Reply, Table]] = []
    absent: dict[str, list[str]] = defaultdict(list)
    unnamed: dict[str, None] = {}
    for reply, rows in pages:
        table = reply.table(intake)
        tables.append((reply, table))
        for number, row in enumerate(rows, 1):
            if not (named := series_of(row)):
                unnamed[excerpt(f"{row.codigo_apertura} {row.descripcion}")] = None
            for series in filter(is_wanted, named):
                if row.valor is None:
                    absent[series].append(row.month)
                    continue
                status = "provisional" if "*" in (row.observaciones or "") else "definitive"
                values = {"series": series, "period": row.month, "value": Decimal(row.valor), "status": status}
                table.rows.append(Row(number, values | {"description": short_name(named[series])}))
    for series, months in absent.items():
        intake.note(tables[0][0].place, no_value(series, months))
    if unnamed:
        said = tr(
            "series that have no code of the annex were skipped ({count}), such as {names}",
            count=len(unnamed),
            names=", ".join(list(unnamed)[:5]),
        )
        intake.note(tables[0][0].place, said)
    drop_disputed([table for _, table in tables])
    return tables
