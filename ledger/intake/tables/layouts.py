"""The tables, their columns, and the Spanish and English words for them."""

from dataclasses import dataclass
from functools import cached_property

from ledger.errors import excerpt, suggestion
from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell, Reader
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.text import fold


def _words(**spellings: str) -> dict[str, str]:
    """Each name, from itself and from its spellings, which are parted by commas."""
    return {
        fold(spelling): name.replace("_", "-")
        for name, listed in spellings.items()
        for spelling in (name, *listed.split(","))
    }


_EVENT_SPELLINGS = {
    "advance": "anticipo, anticipo financiero",
    "certificate": "certificado, certificado de obra, certificado base",
    "advance_redetermination": "redeterminación del anticipo",
    "stockpile": "acopio",
    "retention": "fondo de reparo",
    "fine": "multa",
    "interest": "intereses",
    "start": "acta de inicio",
    "suspension": "suspensión, neutralización",
    "resumption": "reinicio",
    "extension": "ampliación de plazo, prórroga",
    "rescission": "rescisión",
    "final_reception": "recepción definitiva",
    "delay": "mora",
    "adjustment": "adecuación, adecuación provisoria",
    "request": "solicitud",
    "rejection": "rechazo",
    "notification": "notificación",
    "redetermination": "redeterminación",
    "difference_certificate": "certificado de diferencia, certificado de diferencias",
    "enmienda": "enmienda, amendment",
    "guarantee": "garantía, póliza",
    "payment": "pago",
    "tax_change": "cambio impositivo",
    "index_replaced": "sustitución de índice",
    "reception": "recepción provisoria, recepción",
    "definitive_filed": "presentación definitiva",
    "definitive": "redeterminación definitiva, definitiva",
}
_EVENTS = _words(**_EVENT_SPELLINGS)
SPANISH_EVENTS = {name.replace("_", "-"): words.split(",")[0] for name, words in _EVENT_SPELLINGS.items()}
_STATUSES = _words(provisional="provisorio, provisoria, p", definitive="definitivo, definitiva, final, d")
KINDS = _words(
    labour="labor, mano de obra, MO, M.O.",
    general="general",
    materials="materiales, material",
    equipment="equipos, equipo",
    fuel="combustibles, combustible, combustibles y lubricantes",
    transport="transporte",
    advance="anticipo, anticipo financiero, de anticipo",
    performance="ejecución, cumplimiento, contrato, de contrato, de ejecución, de cumplimiento, fiel cumplimiento,"
    "ejecución de contrato, ejecución del contrato, cumplimiento de contrato, cumplimiento del contrato",
)


def event_name(cell: Cell) -> str:
    word = fold(cells.text(cell))
    if word not in _EVENTS:
        names = ", ".join(dict.fromkeys(_EVENTS.values()))
        raise Unreadable(f"{excerpt(cell)} is not an event", f"{suggestion(word, _EVENTS)}The events are: {names}.")
    return _EVENTS[word]


def kind(cell: Cell) -> str:
    """A known word becomes its English name; any other is kept, unless it looks like a slip of one."""
    word = fold(cells.text(cell))
    bare = word.removeprefix("garantia ").removeprefix("poliza ")
    if bare in KINDS:
        return KINDS[bare]
    if close := suggestion(bare, (w for w, name in KINDS.items() if name in ("labour", "performance"))):
        raise Unreadable(f"{excerpt(cell)} is not a known kind", close + "If not, give it a name unlike that one.")
    return "current-prices" if word == "current prices" else word


def status(cell: Cell) -> str:
    word = "provisional" if cell == "*" else fold(cells.text(cell))
    if word not in _STATUSES:
        raise Unreadable(f"{excerpt(cell)} is not a status", "Write provisional or definitive, or leave it blank.")
    return _STATUSES[word]


def series(cell: Cell) -> str:
    return cells.text(cell).lower()


@dataclass(frozen=True)
class Layout:
    """For each column: how it is read, and its other headers, the usual Spanish one first."""

    names: tuple[str, ...]
    required: tuple[str, ...]
    columns: dict[str, tuple[Reader, str]]

    @cached_property
    def headers(self) -> dict[str, str]:
        return {
            fold(header): name for name, (_, others) in self.columns.items() for header in (name, *others.split(","))
        }

    def column(self, cell: Cell) -> str | None:
        if type(cell) is not str:
            return None
        return self.headers.get(fold(cell).removesuffix(" en pesos").removesuffix(" pesos").removesuffix(" ars"))


_AMOUNT = (cells.money, "monto, importe")
_QUANTITY = (cells.number, "cantidad")

EVENTS = Layout(
    ("events", "eventos"),
    ("date", "event"),
    {
        "date": (cells.day, "fecha"),
        "event": (event_name, "evento"),
        "number": (cells.serial, "número, nro, n, no"),
        "certificate": (cells.serial, "certificado"),
        "period": (cells.month, "período, mes"),
        "amount": _AMOUNT,
        "factor": (cells.number, "factor, FRi"),
        "variation": (cells.number, "variación"),
        "kind": (kind, "clase"),
        "item": (cells.code, "ítem"),
        "quantity": _QUANTITY,
        "old_series": (series, "serie anterior"),
        "new_series": (series, "serie nueva"),
        "ref": (cells.text, "referencia, reference"),
        "note": (cells.text, "nota, notas, notes"),
    },
)
INDICES = Layout(
    ("indices", "indexes"),
    ("series", "period", "value"),
    {
        "series": (series, "serie"),
        "period": (cells.day_or_month, "período, mes"),
        "value": (cells.index_value, "valor"),
        "published": (cells.day, "publicado, publicación, fecha de publicación"),
        "status": (status, "estado, carácter"),
    },
)
PLAN = Layout(
    ("plan", "plans", "planes", "plan de trabajo", "plan de trabajos"),
    ("approved", "period", "amount"),
    {
        "approved": (cells.day, "aprobado, aprobación, fecha de aprobación"),
        "period": (cells.month, "período, mes"),
        "amount": _AMOUNT,
        "ref": EVENTS.columns["ref"],
    },
)
ITEMS = Layout(
    ("items",),
    ("item", "quantity", "group", "series", "cost"),
    {
        "item": (cells.code, "ítem"),
        "description": (cells.text, "descripción"),
        "unit": (cells.text, "unidad"),
        "quantity": _QUANTITY,
        "group": (kind, "rubro, grupo"),
        "input": (cells.text, "insumo"),
        "series": (series, "serie"),
        "cost": (cells.number, "costo, coste, costo unitario"),
    },
)
LAYOUTS = (EVENTS, INDICES, PLAN, ITEMS)
