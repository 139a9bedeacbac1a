"""A plan with a row for each month."""

import re
from contextlib import suppress
from datetime import date

from msgspec.structs import replace

from ledger.intake.reading import dates
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake
from ledger.intake.shapes.plan_months import COUNTED_PLAN, months_heading
from ledger.intake.shapes.shape import Page, Reading, Shape, row_by_row
from ledger.intake.tables.body import titles_in
from ledger.intake.tables.headers import Header

_APPROVAL = re.compile(
    r"(?:aprobad[oa]|aprobaci[oó]n|approved).{0,60}?([0-9]{1,4}[/.-][0-9]{1,2}[/.-][0-9]{1,4})", re.I
)
_START = re.compile(r"(?:inicio|replanteo|start)[^0-9]{0,30}([0-9]{1,4}[/.-][0-9]{1,2}[/.-][0-9]{1,4})", re.I)


def _find(page: Page, top: int) -> Header | None:
    """With no name and no day of approval, months and amounts might as well be the work done."""
    header = page.header(top, COUNTED_PLAN)
    if header and _heads(page, top + 1, header) and months_heading(page.sheet, top + 1):
        return None
    return header if header and (page.about == "plan" or "approved" in header.columns) else None


def _heads(page: Page, row: int, header: Header) -> bool:
    """Whether a row may be the rest of the header, with months across, and not the first month down."""
    return any(page.sheet.cell(row, header.columns[name]) == "" for name in header.columns.keys() & COUNTED_PLAN.one_of)


def approval_in_titles(page: Page, header: Header) -> date | None:
    return _day_in_titles(page, header, _APPROVAL)


def start_in_titles(page: Page, header: Header) -> date | None:
    return _day_in_titles(page, header, _START)


def _day_in_titles(page: Page, header: Header, words: re.Pattern[str]) -> date | None:
    for row in page.sheet.rows[page.span.start : header.top]:
        if found := words.search(" ".join(map(str, filter(None, row)))[:600]):
            with suppress(Unreadable):
                return dates.day(found[1])
    return None


def _with_counted_months(page: Page, header: Header) -> Page:
    """Bare numbers from 1, under Mes and with no year beside them, count from the start of the work."""
    column, body = header.columns["period"], range(header.last + 1, page.span.stop)
    numbers = {row: text for row in body if re.fullmatch("[0-9]{1,3}", text := str(page.sheet.cell(row, column)))}
    if "year" in header.columns or next(iter(numbers.values()), None) not in ("0", "1"):
        return page
    sheet = replace(page.sheet, rows=[list(row) for row in page.sheet.rows])
    for row, number in numbers.items():
        sheet.put(row, column, f"Mes {number}")
    return replace(page, sheet=sheet)


def _read(page: Page, header: Header, intake: Intake) -> Reading:
    reading = row_by_row(_with_counted_months(page, header), header, intake)
    if reading.drafts and (start := start_in_titles(page, header)):
        reading.drafts[0].values["start"] = start
    said = [
        page.sheet.name,
        page.file.path.stem,
        *(t for _, t in titles_in(page.sheet, range(page.span.start, header.top))),
    ]
    cumulative = (
        re.search(r"\b(acumulad|cumulative)", fold(" ".join(said)))
        and len(header.columns.keys() & COUNTED_PLAN.one_of) == 1
    )
    if reading.drafts and (approved := approval_in_titles(page, header)):
        reading.drafts[0].values.setdefault("approved", approved)
    for draft in reading.drafts if cumulative else ():
        for monthly, running in (("amount", "cumulative"), ("share", "cumulative_share")):
            if monthly in draft.values and "mensual" not in fold(header.titles[header.columns[monthly]]):
                draft.values[running], draft.columns = draft.values.pop(monthly), {running: monthly}
    return reading


PLAN_DOWN = Shape("plan", "plan", _find, _read)
