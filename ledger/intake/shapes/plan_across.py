"""A plan with its months across: a row for each measure, for each part of the work, or for each approval."""

import re
from contextlib import suppress
from decimal import Decimal

from ledger.errors import excerpt
from ledger.intake.places import address
from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import Unreadable, total
from ledger.intake.reading.sheets import Sheet
from ledger.intake.report import Intake
from ledger.intake.shapes.plan_down import approval_in_titles
from ledger.intake.shapes.shape import Page, Reading, Shape
from ledger.intake.tables.body import call_out, titles_in
from ledger.intake.tables.columns import apply_scale
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.headers import Header, is_words
from ledger.intake.tables.layouts import PLAN
from ledger.intake.tables.phrases import phrase
from ledger.intake.tables.table import Row, Table
from ledger.wording import tr

_TOTAL = phrase("total")


def _months(sheet: Sheet, top: int) -> dict[int, str]:
    """A month's year may stand in the row above, over the first of its months."""
    months, year = {}, ""
    for column, cell in enumerate(sheet.rows[top]):
        above = str(sheet.cell(top - 1, column))
        year = above[-4:] if above[-4:].isdigit() else year
        if cell != "" and not isinstance(cell, Decimal):
            with suppress(Unreadable):
                named = isinstance(cell, str) and cell.rstrip(".").isalpha()
                months[column] = cells.read(cells.month, f"{cell} {year}" if named else cell)
    return {column: month for column, month in months.items() if month}


def _find(page: Page, top: int) -> Header | None:
    months = _months(page.sheet, top) if page.about == "plan" else {}
    if len(set(months.values())) < 2:
        return None
    header = Header(PLAN, top, top, [months.get(n) or str(cell) for n, cell in enumerate(page.sheet.rows[top])])
    header.columns = {months[column]: column for column in months}
    for column, cell in enumerate(page.sheet.rows[top]):
        if PLAN.column(cell) == "approved":
            header.columns["approved"] = column
    return header


def _measure(labels: list[Cell]) -> str | None:
    """The plan's column that a row's labels name. A row of totals is the month's amount."""
    words = " ".join(cell for cell in labels if isinstance(cell, str) and is_words(cell))
    name = "amount" if phrase(words) == _TOTAL else PLAN.column(re.sub(r"\btotal(es)?\b", "", words, flags=re.I))
    return name if name in PLAN.one_of else None


def _is_subtotal(row: list[Cell]) -> bool:
    return any(
        isinstance(cell, str) and cell.lower().replace("-", "").replace(" ", "").startswith("subtotal") for cell in row
    )


def _read(page: Page, header: Header, intake: Intake) -> Reading:
    sheet, months = page.sheet, _months(page.sheet, header.top)
    table = Table(intake, page.file.place(sheet), page.file.source(sheet), delimiter=sheet.delimiter)
    for number, title in titles_in(sheet, range(page.span.start, header.top + 1)):
        apply_scale(table, number, title, ("amount", "cumulative"))
    _check_header(table, header, months)
    filled = [n for n in range(header.top + 1, page.span.stop) if any(sheet.cell(n, column) != "" for column in months)]
    measures = {index: _measure(sheet.rows[index][: min(months)]) for index in call_out(table, sheet, filled)}
    # Rows for the parts of the work are added up only when no row gives the whole.
    parts = not any(measures.values())
    measures = {index: one for index, one in measures.items() if not _is_subtotal(sheet.rows[index])}
    if parts and len(measures) > 1 and "approved" not in header.columns:
        intake.note(table.place, tr("no row gives the whole, so the rows were added up as parts of the work"))
    months_of: dict[int, list[Row]] = {}
    for index, measure in measures.items():
        if measure or parts:
            months_of[index] = _add_row(table, sheet, index, measure or "amount", months, header)
    if others := [index for index in measures if index not in months_of]:
        said = tr("rows for parts of the work were not read, since another row gives the whole")
        intake.note(table.locate(others[0] + 1), said)
    table.settle_numbers()
    drafts = _joined(table, [row for rows in months_of.values() for row in rows], parts=parts)
    if drafts and (approved := approval_in_titles(page, header)):
        drafts[0].values.setdefault("approved", approved)
    return Reading(table, drafts)


def _check_header(table: Table, header: Header, months: dict[int, str]) -> None:
    for column, title in enumerate(header.titles):
        where = table.where(Row(None, {}, cell=address(header.top + 1, column)))
        if min(months) < column < max(months) and column not in months and title and not phrase(title) & _TOTAL:
            table.intake.refuse(tr("{value} is not a month", value=excerpt(title)), tr("Write it as 03/2025."), where)
        elif column > max(months) and title:
            table.intake.note(where, tr("unknown column {name} was not read", name=excerpt(title)))


def _add_row(table: Table, sheet: Sheet, index: int, measure: str, months: dict[int, str], header: Header) -> list[Row]:
    approved = sheet.cell(index, header.columns["approved"]) if "approved" in header.columns else ""
    before = len(table.rows)
    for column, month in months.items():
        if (cell := sheet.cell(index, column)) != "":
            filled = [("period", month), (measure, cell), *[("approved", approved)] * (approved != "")]
            table.add_row(index + 1, filled, PLAN, address(index + 1, column))
    if measure.endswith("share"):
        table.scales[measure] = -2
    return table.rows[before:]


def _joined(table: Table, rows: list[Row], *, parts: bool) -> list[Draft]:
    """One draft for each month of each plan."""
    drafts: dict[object, Draft] = {}
    several = len({row.number for row in rows}) > len({row.values.get("approved") for row in rows})
    for row in rows:
        values = row.values
        if parts and several and row.percent and table.is_first("parts"):
            cause = tr("percentages of each part of the work do not tell the whole")
            table.refuse(row, "", cause, tr("Add a row named Total, with each month's amount or percentage."))
        draft = drafts.setdefault((values.get("approved"), values["period"]), Draft(table, row, values))
        if draft.row is row:
            continue
        draft.row.sound &= row.sound
        draft.row.percent += row.percent
        for name in values.keys() & PLAN.one_of:
            if parts:
                draft.values[name] = total((draft.values.get(name, Decimal(0)), values[name]))
            elif draft.values.setdefault(name, values[name]) != values[name]:
                table.refuse(row, "", tr("two rows mean '{name}'", name=name), tr("Keep one of them."))
                draft.row.sound = False
    return list(drafts.values())


PLAN_ACROSS = Shape("plan-across", "plan", _find, _read)
