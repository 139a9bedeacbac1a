"""The standard tables: a row for each event, each input of an item, or each publication of an index."""

from ledger.intake.index_tables.long import LONG, mark_provisional, strip_stars
from ledger.intake.report import Intake
from ledger.intake.shapes.shape import Page, Reading, Shape
from ledger.intake.tables.headers import Header
from ledger.intake.tables.layouts import EVENTS, ITEMS
from ledger.intake.tables.words import event_in


def _find_events(page: Page, top: int) -> Header | None:
    header = page.header(top, EVENTS)
    if header is None:
        return None
    column = header.columns["event"]
    if column in header.mapped or EVENTS.column(header.titles[column]):
        return header
    # "Tipo" or "Concepto" names the events only if its cells do, and not in a sheet of payments or policies.
    below = [str(cell) for row in range(header.last + 1, top + 50) if (cell := page.sheet.cell(row, column)) != ""]
    named = sum(event_in(words) is not None for words in below)
    return header if page.about in (None, "events", "certificate") and named * 2 > len(below) else None


def _read_indices(page: Page, header: Header, intake: Intake) -> Reading:
    starred = strip_stars(page.sheet, range(header.last + 1, page.span.stop), header.columns)
    mark_provisional(table := page.table(header, intake), starred)
    return Reading(table, [])


EVENT_LIST = Shape("event-list", "events", _find_events)
PRICE_ANALYSES = Shape("price-analyses", "items", lambda page, top: page.header(top, ITEMS))
INDEX_LIST = Shape("index-list", "indices", lambda page, top: page.header(top, LONG), _read_indices)
