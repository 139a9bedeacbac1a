"""Which tables a sheet holds, and the shape of each."""

import re
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from itertools import groupby, islice

from msgspec import Struct
from msgspec.structs import replace

from ledger.intake.reading.cells import Cell
from ledger.intake.reading.sheets import HEADER_WITHIN, Sheet, TableFile
from ledger.intake.shapes import certificate_columns, standard
from ledger.intake.shapes.plan_down import PLAN_DOWN, approval_in_titles
from ledger.intake.shapes.shape import Page, Shape, Subject
from ledger.intake.shapes.side_by_side import go_row_for_row, halves
from ledger.intake.shapes.subjects import subject_of
from ledger.intake.tables.headers import Header, holds_only_words, is_words
from ledger.intake.tables.layouts import EVENTS, INDICES, ITEMS, PLAN
from ledger.intake.tables.mapping import Mapping
from ledger.intake.tables.words import event_in

LAYOUTS = (EVENTS, INDICES, PLAN, ITEMS, certificate_columns.LAYOUT)
# The first of each family in `known.SHAPES`, which is how the blank files have it.
USUAL = (standard.EVENT_LIST, standard.PRICE_ANALYSES, standard.INDEX_LIST, PLAN_DOWN)
# Found by the sheet and read all together, so it has no steps of its own here.
ISSUED = Shape("issued-certificate", "events", lambda _page, _top: None)
_EARLIER = re.compile(r"\b(ant\b|anterior|acum|previ[oa]|cumulative)", re.IGNORECASE)


class Found(Struct, frozen=True):
    page: Page
    shape: Shape
    header: Header

    @property
    def subject(self) -> str:
        return self.header.layout.names[0]


def _shapes_for(subject: str | None) -> Iterator[Shape]:
    usual = [shape for shape in USUAL if shape.family == subject]
    yield from usual
    from ledger.intake.shapes.known import shapes_for

    yield from (shape for shape in shapes_for(subject) if shape not in usual)


def _found_at(page: Page, top: int) -> Found | None:
    return next((Found(page, one, header) for one in _shapes_for(page.about) if (header := one.find(page, top))), None)


def _title_in(row: Sequence[Cell]) -> Subject | None:
    filled = [cell for cell in row if cell != ""]
    found = subject_of(filled[0]) if len(filled) == 1 and isinstance(filled[0], str) else None
    return found if found and not found.loosely else None


def tables_in(file: TableFile, sheet: Sheet, named: Subject | None, mapping: Mapping) -> list[Found]:
    """`named` is what the sheet's or the file's name says. Where it says little, a title may say more."""
    for left, right in halves(sheet):
        own, others = _down(file, left, named, mapping), tables_in(file, right, None, mapping)
        if own and others and _stand_apart(own[0], others[0]):
            return own + others
    return _down(file, sheet, named, mapping)


def _stand_apart(left: Found, right: Found) -> bool:
    """Columns set off by an empty one may still be their row's, unless they name its certificate or their subject."""
    if left.shape.family != "events" or right.shape.family != "events":
        return False
    if not right.header.columns.keys().isdisjoint(("certificate", "concept", "event")) or left.subject != "certificate":
        return True
    return right.page.subject is not None and not (
        (right.subject != "payment" and _is_within(right, left)) or go_row_for_row(left.page.sheet, right.page.sheet)
    )


def _is_within(right: Found, left: Found) -> bool:
    """Whether its rows are all beside a certificate, and are of an event that a certificate's row can hold."""
    rows = zip(left.page.sheet.rows, right.page.sheet.rows, strict=True)
    can_hold = any(side.event == right.subject for side in certificate_columns.BESIDE)
    return can_hold and all(any(own) or not any(other) for own, other in rows)


def _down(file: TableFile, sheet: Sheet, named: Subject | None, mapping: Mapping) -> list[Found]:
    page = Page(file, sheet, range(len(sheet.rows)), named, mapping)
    if issued := _issued_in(page):
        return issued
    for top, row in enumerate(sheet.rows[:HEADER_WITHIN]):
        if any(cell != "" for cell in row) and (found := _found_at(page, top)):
            return _with_those_below(found)
        if (named is None or named.name == "events" or named.loosely) and (title := _title_in(row)):
            page = replace(page, subject=title)
    return []


def _issued_in(page: Page) -> list[Found]:
    """Certificates as offices issue them. Their reader is loaded only for a sheet that has such a header's words."""
    is_other = page.subject and not page.subject.loosely and page.about not in ("events", "certificate")
    # A hidden one is a copy of an earlier month.
    if is_other or page.sheet.hidden:
        return []
    headers = (row for row in page.sheet.rows[:HEADER_WITHIN] if holds_only_words(row))
    if page.about == "plan" or not any(_EARLIER.search(str(cell)) for row in headers for cell in row):
        return []
    from ledger.intake.shapes.issued.sheet import forms_in

    return [Found(own, ISSUED, form) for own, form in forms_in(page)]


def _with_those_below(first: Found) -> list[Found]:
    """Under a table may stand another, with a header and perhaps a title of its own."""
    tables, rows = [first], first.page.sheet.rows
    for top in _possible_headers(rows, first.header.last + 1):
        above = tables[-1]
        if top <= above.header.last:
            continue
        start = top
        while start - 1 > above.header.last and sum(cell != "" for cell in rows[start - 1]) < 2:
            start -= 1
        title = next(filter(None, map(_title_in, reversed(rows[start:top]))), None)
        page = replace(above.page, span=range(start, len(rows)), subject=title or above.page.subject)
        found = _found_at(page, top)
        if found and not _goes_on(found, above):
            tables[-1] = replace(above, page=replace(above.page, span=range(above.page.span.start, start)))
            tables.append(found)
    return tables


def _possible_headers(rows: Sequence[Sequence[Cell]], start: int) -> Iterator[int]:
    """Rows of several words. Trying one is slow, and deep in a long run of them it would head no figures."""

    def is_wordy(index: int) -> bool:
        return holds_only_words(rows[index]) and sum(map(bool, rows[index])) > 1

    for wordy, indices in groupby(range(start, len(rows)), is_wordy):
        if wordy:
            run = list(indices)
            yield from run[:HEADER_WITHIN]
            yield from run[HEADER_WITHIN:][-HEADER_WITHIN:]


def _goes_on(found: Found, above: Found) -> bool:
    """A header that is repeated, as on each printed page, starts no new table. A plan's day of approval does."""
    same = found.subject == above.subject and found.header.titles == above.header.titles
    return same and not (found.subject == "plan" and approval_in_titles(found.page, found.header))


def is_figure(cell: Cell) -> bool:
    return isinstance(cell, date | Decimal) or (type(cell) is str and cell != "" and not is_words(cell))


def states_an_event(row: Sequence[Cell]) -> bool:
    named = any(type(cell) is str and is_words(cell) and event_in(cell) for cell in row)
    return named and sum(map(is_figure, row)) > 1 and any(map(_is_day, row))


def _is_day(cell: Cell) -> bool:
    return isinstance(cell, date) or (type(cell) is str and cell[:1].isdigit() and max(map(cell.count, "/-")) == 2)


def looks_like_data(sheet: Sheet, *, named: bool) -> bool:
    """Whether a sheet in which no table was recognised seems to hold events, a plan or items all the same."""
    rows = list(islice(filter(any, sheet.rows), 10 * HEADER_WITHIN))
    if named:
        return len(rows) > 1 or any(is_figure(cell) for row in rows for cell in row)
    if not any(sum(map(is_figure, row)) > 1 for row in rows):
        return False
    if any(map(states_an_event, rows)):
        return True
    for row in (row for row in rows if holds_only_words(row)):
        known = {layout.column(cell) for cell in row for layout in LAYOUTS if layout is not INDICES}
        if known & {"date", "period", "certificate", "item", "payment_date"} and known & _FIGURES:
            return True
    return False


_FIGURES = frozenset(
    {"amount", "payment", "adjustment", "retention", "factor", "quantity", "share", "cumulative_share"}
)
