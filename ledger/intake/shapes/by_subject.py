"""A table of one event, such as Pagos or Pólizas, with no column to say so."""

import re
from functools import cache

from ledger.domain import events as ev
from ledger.domain.fields import fields_of
from ledger.errors import excerpt
from ledger.intake.reading import cells
from ledger.intake.reading.numbers import total
from ledger.intake.report import Intake
from ledger.intake.shapes.shape import Page, Reading, Shape
from ledger.intake.spellings import EVENT_SPELLINGS
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.headers import Header
from ledger.intake.tables.layouts import DOCUMENTS, EVENTS, NOTES, Layout
from ledger.intake.tables.phrases import phrase
from ledger.intake.tables.words import Named, event_phrases, kind_in, label, split_number
from ledger.wording import tr

# One certificate, and not "certificado 1 y 2" or "certificado 03/2025".
_CERTIFICATE = re.compile(
    r"\bcert(?:ificado|if)?\b[ .]*(?:de obra )?(?:n[º°o]?|nro|#)?[ .]*([0-9]{1,4})\b"
    r"(?![/,.-][0-9]| ?[,y] ?[0-9]| al? [0-9])",
    re.I,
)
_AMOUNTS = {
    "payment": "monto pagado, pagado, monto abonado, abonado, neto pagado, líquido pagado, paid, amount paid",
    "guarantee": "suma asegurada, monto asegurado, monto garantizado, capital asegurado",
    "retention": "monto retenido, retenido, withheld",
    "enmienda": "adicional, monto adicional, demasía",
}
# A second column of amounts, which go the other way.
_OPPOSITES = {
    "enmienda": "economía, monto economía, disminución, supresión, reducción",
    "retention": "devolución, devuelto, monto devuelto, liberación, liberado, monto liberado, reintegro, reintegrado,"
    "monto reintegrado, restitución, restituido, monto restituido, desafectado, released, returned",
}
# Alone, an event's name heads its amount, unless it is the name of a paper.
_PAPERS = {"guarantee": EVENT_SPELLINGS["guarantee"], "payment": "orden de pago, OP, transferencia, libramiento"}


@cache
def layout_of(event: str) -> Layout:
    fields, names = fields_of(ev.EVENTS[event]), [event, *EVENT_SPELLINGS[event].split(",")]

    def of_event(*words: str) -> str:
        return ", ".join(f"{word} {name}" for word in words for name in names)

    own_number = "number" if "number" in fields else "ref"
    columns = {name: EVENTS.columns[name] for name in (*fields, "number", "certificate", "period")}
    columns["amount"] = (cells.money, f"monto, {_AMOUNTS.get(event, '')}")
    more = {"date": of_event("fecha", "date"), "amount": of_event("monto", "amount"), "kind": of_event("tipo", "clase")}
    more[own_number] = f"{of_event('número')}, {_PAPERS.get(event, '')}"
    columns = {name: (reader, f"{listed}, {more.get(name, '')}") for name, (reader, listed) in columns.items()}
    columns["concept"] = (label, "concepto, detalle, descripción, motivo")
    if event == "payment":
        columns["retention"] = (cells.money, "fondo de reparo, retención de fondo de reparo")
    if event in _OPPOSITES:
        columns["opposite"] = (cells.money, f"monto en contra, {_OPPOSITES[event]}")
    if "amount" not in fields:
        del columns["amount"]
    vague: dict[str, tuple[str, ...]] = {
        ",".join(names): ("number",) if own_number == "number" else ("amount", "ref"),
        "tipo, type, objeto, riesgo": ("kind", "concept"),
        "día, fecha de emisión, emisión, fecha de aprobación, desde, vigencia desde": ("date",),
        "monto total, total, valor": ("amount",),
        **DOCUMENTS,
        **NOTES,
    }
    vague = {words: kept for words, of in vague.items() if (kept := tuple(name for name in of if name in columns))}
    return Layout((event, "events", "eventos"), ("date",), columns, vague=vague, prefers_longer=True)


def _find_named(page: Page, top: int) -> Header | None:
    event = page.about or ""
    return page.header(top, layout_of(event)) if event in ev.EVENTS and event != "certificate" else None


def _find_by_date(page: Page, top: int) -> Header | None:
    """With nothing else to go by, "Fecha de pago" tells what the rows are."""
    headers = (phrase(cell) for cell in page.sheet.rows[top] if type(cell) is str)
    named = [event_phrases().get(said - phrase("fecha date")) for said in headers if said & phrase("fecha date")]
    if page.about in (None, "events") and len(named) == 1 and named[0] and named[0].event != "certificate":
        return page.header(top, layout_of(named[0].event))
    return None


def _read(page: Page, header: Header, intake: Intake) -> Reading:
    table, event = page.table(header, intake), header.layout.names[0]
    if page.subject and page.subject.loosely and page.about == event:
        said = tr("by the name {name}, each row was read as '{event}'", name=excerpt(page.subject.loosely), event=event)
        intake.note(table.place, said)
    drafts = []
    for draft in Draft.each_row(table):
        values = draft.values
        values["event"] = _named(draft, Named(event, page.subject.kind if page.subject else None))
        drafts += _with_opposite(draft) if "opposite" in values else [draft]
        if withheld := values.pop("retention", None):
            shared = {name: values[name] for name in ("date", "certificate") if name in values}
            retention = shared | {"event": Named("retention"), "amount": abs(withheld)}
            drafts.append(Draft(table, draft.row, retention, {"amount": "retention"}, beside=True))
    return Reading(table, drafts)


def _with_opposite(draft: Draft) -> list[Draft]:
    """An enmienda is its additions less its savings. What goes back of the fund is a payment."""
    values = dict(draft.values)
    opposite, own = values.pop("opposite").copy_abs(), Draft(draft.table, draft.row, values, draft.columns)
    if opposite and values["event"].event == "enmienda":
        values["amount"] = total((values.get("amount", 0), opposite.copy_negate()))
        own.columns = {**own.columns, "amount": "net"}
    elif opposite:
        returned = values | {"event": Named("payment", "retention"), "amount": opposite}
        return [*([own] if values.get("amount") else []), Draft(own.table, own.row, returned, {"amount": "opposite"})]
    return [own]


def _named(draft: Draft, named: Named) -> Named:
    """A concept such as "Anticipo" or "Certificado Nº 3" tells the kind and the certificate, and stays as a note."""
    # A policy's stays until its words are obeyed, since it may tell the kind.
    concept = draft.values.get("concept") if named.event == "guarantee" else draft.values.pop("concept", None)
    if concept is None:
        return named
    draft.values["note"] = "; ".join(filter(None, (concept, draft.values.get("note"))))
    words = split_number(" ".join(concept.split()))[0]
    kind = kind_in(named.event, words) if "kind" not in draft.values else None
    if kind and not kind.exact:
        draft.values["kind"], draft.columns = words, {"kind": "concept"}
    elif kind:
        named = named._replace(kind=kind.name)
    if (found := _CERTIFICATE.search(" ".join(concept.split()))) and "certificate" in fields_of(ev.EVENTS[named.event]):
        draft.values.setdefault("certificate", found[1])
    return named


NAMED_SUBJECT = Shape("one-event", "events", _find_named, _read)
DATED_SUBJECT = Shape("one-event", "events", _find_by_date, _read)
