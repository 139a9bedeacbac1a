"""The columns of the standard tables, and the Spanish and English words for them."""

from collections.abc import Mapping
from functools import cached_property

from msgspec import Struct, field
from msgspec.structs import replace

from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell, Reader
from ledger.intake.spellings import first_spelling
from ledger.intake.tables import words
from ledger.intake.tables.phrases import Phrase, by_phrase, phrase

PERCENT = frozenset("%")


class Layout(Struct, frozen=True, eq=False, dict=True):
    """For each column: how it is read, and its other headers, the usual Spanish one first."""

    names: tuple[str, ...]
    required: tuple[str, ...]
    columns: dict[str, tuple[Reader, str]]
    # A header must also have one of these.
    one_of: tuple[str, ...] = ()
    # Vaguer headers, each of which stands for the first of its columns that no other header took.
    vague: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    # Of "Fecha" and "Fecha de pago", whether the second is the one meant.
    prefers_longer: bool = False
    # Words that a header may carry and mean the same.
    idle: str = ""

    @cached_property
    def headers(self) -> dict[Phrase, str]:
        return by_phrase({name: listed for name, (_, listed) in self.columns.items()})

    @cached_property
    def vague_headers(self) -> dict[Phrase, tuple[str, ...]]:
        return {phrase(header): names for listed, names in self.vague.items() for header in listed.split(",")}

    def column(self, cell: Cell) -> str | None:
        if type(cell) is not str:
            return None
        said = phrase(cell)
        if self.idle and said not in self.headers:
            said -= phrase(self.idle)
        if said in self.headers or not said > PERCENT:
            return self.headers.get(said)
        name = self.headers.get(said - PERCENT)
        return name if name and self.columns[name][0] in (cells.coefficient, cells.index_value) else None

    @property
    def holds_events(self) -> bool:
        return "events" in self.names

    def spanish(self, column: str) -> str:
        return first_spelling(self.columns[column][1])

    def is_met_by(self, columns: Mapping[str, int]) -> bool:
        return all(name in columns for name in self.required) and (
            not self.one_of or any(name in columns for name in self.one_of)
        )


BASE_AMOUNT = (
    "monto básico, monto base, monto bruto, monto a precios básicos, monto a precios base, monto del certificado"
)
_MONTH = (
    "período, mes, month, mes de ejecución, período de ejecución, mes de obra,"
    "mes certificado, período certificado, mes y año, mes año"
)
# Beside a month that has none of its own.
YEAR = (cells.text, "año")
NOTES = {"observaciones, obs, comentarios, comments, remarks": ("note",)}
DOCUMENTS = {
    "documento, comprobante, resolución, decreto, acto administrativo, instrumento, expediente, expte, document": (
        "ref",
    )
}

EVENTS = Layout(
    ("events", "eventos", "historial", "movimientos"),
    ("date", "event"),
    {
        "date": (cells.day, "fecha, fecha del evento, fecha del documento, fecha del acto"),
        "event": (
            words.event_name,
            "evento, tipo de evento, tipo de movimiento, tipo de documento, tipo de comprobante",
        ),
        "number": (words.label, "número, número de comprobante, número de documento"),
        "certificate": (words.label, "certificado, número de certificado, certificate number, certificado de obra"),
        "period": (cells.month, _MONTH),
        "amount": (cells.money, f"monto, importe, {BASE_AMOUNT}"),
        "factor": (
            cells.coefficient,
            "factor, FRi, FR, factor de redeterminación, coeficiente, factor de ajuste, coeficiente de redeterminación",
        ),
        "variation": (cells.coefficient, "variación, variación de referencia"),
        "kind": (words.label, "clase"),
        "item": (cells.code, "ítem, número de ítem, código de ítem"),
        "quantity": (cells.number, "cantidad, días, days, cantidad certificada, cantidad ejecutada"),
        "old_series": (words.series, "serie anterior"),
        "new_series": (words.series, "serie nueva"),
        "ref": (cells.text, "referencia, reference"),
        "note": (cells.text, "nota"),
        "repriced": (cells.money, "monto redeterminado, bruto redeterminado, repriced amount"),
        "day_assumed": (cells.yes_or_no, "fecha supuesta"),
    },
    vague={
        "tipo, type, movimiento, hecho, acto": ("event", "kind"),
        "concepto, detalle, descripción, description": ("event", "note"),
        "día, fecha de emisión, fecha de aprobación": ("date",),
        "monto total, total, valor": ("amount",),
        **DOCUMENTS,
        **NOTES,
    },
)
INDICES = Layout(
    ("indices", "indexes"),
    ("series", "period", "value"),
    {
        "series": (words.series_of_a_value, "serie"),
        "period": (cells.day_or_month, "período, mes"),
        "value": (cells.index_value, "valor"),
        "published": (cells.day, "publicado, publicación, fecha de publicación"),
        "status": (words.status, "estado, carácter"),
    },
)


def _unread(cell: Cell) -> None:
    """The table that `indices missing` writes says where to find each value."""


# The indices as they are read, with the columns that a blank table leaves out.
LONG = replace(
    INDICES,
    columns={
        **INDICES.columns,
        "description": (cells.text, "descripción, nombre, name"),
        "find it in": (_unread, "dónde buscarlo"),
    },
)
PLAN = Layout(
    ("plan", "plan de trabajos", "plan de inversiones", "curva de inversión", "cronograma", "avance previsto"),
    ("period",),
    {
        "year": YEAR,
        "approved": (cells.day, "aprobado, aprobación, fecha de aprobación"),
        "period": (cells.month, _MONTH),
        "amount": (
            cells.money_or_share,
            "monto, importe, monto mensual, mensual, monto previsto, monto del mes, inversión, inversión mensual,"
            "monto parcial, parcial, certificación prevista, certificación mensual, monthly, monthly amount,"
            "avance, avance mensual, avance previsto, previsto, monto básico",
        ),
        "share": (
            cells.coefficient,
            "% mensual, %, % del mes, % de avance, % de avance mensual, % parcial, % previsto, % de avance previsto,"
            "% de inversión, % de inversión mensual, % monthly, incidencia",
        ),
        "cumulative": (
            cells.money_or_share,
            "monto acumulado, acumulado, inversión acumulada, avance acumulado, certificación acumulada,"
            "cumulative amount, previsto acumulado, monto previsto acumulado",
        ),
        "cumulative_share": (
            cells.coefficient,
            "% acumulado, % de avance acumulado, % previsto acumulado, % de inversión acumulada, % cumulative",
        ),
        "ref": EVENTS.columns["ref"],
    },
    one_of=("amount", "share", "cumulative", "cumulative_share"),
    vague={"plan, plan original, plan vigente, programado, planificado": ("amount",)},
    idle="físico física financiero financiera obra previsto prevista programado programada planificado teórico",
)
# How much of an input a unit of its item takes.
CONSUMPTION = (
    "consumo, consumo unitario, cuantía, rendimiento, rend, cantidad por unidad, cantidad unitaria, cantidad del insumo"
)
ITEMS = Layout(
    ("items", "análisis de precios"),
    ("item", "quantity", "cost"),
    {
        "item": (cells.code, "ítem, número de ítem, código de ítem"),
        "description": (cells.text, "descripción, designación, descripción del ítem, desc"),
        "unit": (cells.text, "unidad, unidad de medida, un, u, ud, unid"),
        "quantity": (cells.number, "cantidad, cantidad contratada, cantidad de contrato, cómputo"),
        "group": (words.label, "rubro, grupo"),
        "input": (cells.text, "insumo"),
        "series": (words.series, "serie"),
        "cost": (cells.number, "costo, coste, costo unitario"),
    },
    vague={"código, número": ("item",), "índice, índice INDEC": ("series",), "tipo": ("group",)},
)
