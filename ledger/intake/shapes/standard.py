"""The standard tables: a row for each event, each input of an item, or each publication of an index."""

from msgspec.structs import replace

from ledger.intake.index_tables.stars import mark_provisional, strip_stars
from ledger.intake.reading import cells
from ledger.intake.report import Intake
from ledger.intake.shapes import certificate_columns
from ledger.intake.shapes.shape import Page, Reading, Shape
from ledger.intake.tables.headers import Header
from ledger.intake.tables.layouts import CONSUMPTION, EVENTS, ITEMS, LONG
from ledger.intake.tables.words import Named, event_in

_CONSUMED = replace(
    ITEMS,
    required=(*ITEMS.required, "consumption"),
    columns=ITEMS.columns
    | {
        "consumption": (cells.number, f"{CONSUMPTION}, coeficiente"),
        "price": (cells.number, ""),
        "total": (cells.number, "costo total, total, subtotal, costo parcial, parcial, monto"),
    },
    vague={**ITEMS.vague, "precio unitario, precio, precio del insumo": ("cost", "price")},
)


def _find_items(page: Page, top: int) -> Header | None:
    """With no column of groups, it may be a budget, or one section of a bidder's analysis."""
    header = page.header(top, _CONSUMED) or page.header(top, ITEMS)
    return header if header and "group" in header.columns else None


def _find_ungrouped(page: Page, top: int) -> Header | None:
    """It cannot be stored, and is read to say what it lacks."""
    header = page.header(top, ITEMS)
    return header if header and header.columns.keys() & {"input", "series"} else None


def _find_events(page: Page, top: int) -> Header | None:
    header = page.header(top, EVENTS)
    if header is None:
        return None
    column = header.columns["event"]
    below = [str(cell) for row in range(header.last + 1, top + 50) if (cell := page.sheet.cell(row, column)) != ""]
    named = [found for words in below if (found := event_in(words))]
    may_be_certificates = page.about in (None, "events", "certificate")
    if may_be_certificates and _has_columns_beside(page, header):
        return None
    # "Tipo" or "Concepto" names the events only if its cells do, and not in a sheet of payments or policies.
    return header if "event" not in header.vague or (may_be_certificates and len(named) * 2 > len(below)) else None


def _has_columns_beside(page: Page, header: Header) -> bool:
    """A column that says "Certificado" in every row does not make a list of a certificate sheet."""
    if len(header.columns) == len(header.titles):
        return False
    sheet = page.header(header.top, certificate_columns.LAYOUT)
    said = {str(page.sheet.cell(row, header.columns["event"])) for row in range(header.last + 1, page.span.stop)}
    only_certificates = all(event_in(words) == Named("certificate") for words in said - {""})
    return (
        only_certificates
        and sheet is not None
        and not sheet.columns.keys().isdisjoint(("adjustment", "retention", "payment"))
    )


def _read_indices(page: Page, header: Header, intake: Intake) -> Reading:
    starred = strip_stars(page.sheet, range(header.last + 1, page.span.stop), header.columns)
    mark_provisional(table := page.table(header, intake), starred)
    return Reading(table, [])


EVENT_LIST = Shape("event-list", "events", _find_events)
PRICE_ANALYSES = Shape("price-analyses", "items", _find_items)
UNGROUPED_ANALYSES = Shape("price-analyses", "items", _find_ungrouped)
INDEX_LIST = Shape("index-list", "indices", lambda page, top: page.header(top, LONG), _read_indices)
