"""A plan with a row for each month."""

import re
from contextlib import suppress
from datetime import date

from ledger.intake.reading import dates
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake
from ledger.intake.shapes.shape import Page, Reading, Shape, row_by_row
from ledger.intake.tables.body import titles_in
from ledger.intake.tables.headers import Header
from ledger.intake.tables.layouts import PLAN

_APPROVAL = re.compile(
    r"(?:aprobad[oa]|aprobaci[oó]n|approved).{0,60}?([0-9]{1,4}[/.-][0-9]{1,2}[/.-][0-9]{1,4})", re.I
)


def _find(page: Page, top: int) -> Header | None:
    """With no name and no day of approval, months and amounts might as well be the work done."""
    header = page.header(top, PLAN)
    return header if header and (page.about == "plan" or "approved" in header.columns) else None


def approval_in_titles(page: Page, header: Header) -> date | None:
    for _, title in titles_in(page.sheet, range(page.span.start, header.top)):
        if found := _APPROVAL.search(title[:300]):
            with suppress(Unreadable):
                return dates.day(found[1])
    return None


def _read(page: Page, header: Header, intake: Intake) -> Reading:
    reading = row_by_row(page, header, intake)
    said = [
        page.sheet.name,
        page.file.path.stem,
        *(t for _, t in titles_in(page.sheet, range(page.span.start, header.top))),
    ]
    cumulative = (
        re.search(r"\b(acumulad|cumulative)", fold(" ".join(said))) and len(header.columns.keys() & PLAN.one_of) == 1
    )
    if reading.drafts and (approved := approval_in_titles(page, header)):
        reading.drafts[0].values.setdefault("approved", approved)
    for draft in reading.drafts if cumulative else ():
        for monthly, running in (("amount", "cumulative"), ("share", "cumulative_share")):
            if monthly in draft.values and "mensual" not in fold(header.titles[header.columns[monthly]]):
                draft.values[running], draft.columns = draft.values.pop(monthly), {running: monthly}
    return reading


PLAN_DOWN = Shape("plan", "plan", _find, _read)
