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
from ledger.intake.report import Intake, listed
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
_SUBTOTAL = re.compile(r"\bsub[ -]?total", re.IGNORECASE)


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


def _label(row: list[Cell], months: dict[int, str]) -> str:
    """The words before a row's months or, with none, after them."""
    before, after = (
        " ".join(map(str, filter(is_words, part))) for part in (row[: min(months)], row[max(months) + 1 :])
    )
    return before or after


def _measure(label: str) -> str | None:
    """The plan's column that a row's label names."""
    name = PLAN.column(re.sub(r"\btotal(es)?\b", "", label, flags=re.IGNORECASE))
    return name if name in PLAN.one_of else None


def _measures(labels: dict[int, str]) -> dict[int, str]:
    """The rows that give the whole work. A bare total is the month's amount, unless another row says that it is."""
    named = {index: name for index, label in labels.items() if (name := _measure(label))}
    totals = [index for index, label in labels.items() if phrase(label) == _TOTAL and "amount" not in named.values()]
    return named | dict.fromkeys(totals, "amount")


def _read(page: Page, header: Header, intake: Intake) -> Reading:
    sheet, months = page.sheet, _months(page.sheet, header.top)
    table = Table(intake, page.file.place(sheet), page.file.source(sheet), delimiter=sheet.delimiter)
    for number, title in [(0, sheet.name), *titles_in(sheet, range(page.span.start, header.top + 1))]:
        apply_scale(table, number, title, ("amount", "cumulative"))
    _check_header(table, header, months)
    filled = [n for n in range(header.top + 1, page.span.stop) if any(sheet.cell(n, column) != "" for column in months)]
    labels = {index: _label(sheet.rows[index], months) for index in call_out(table, sheet, filled)}
    measures = _measures(labels)
    # Rows for the parts of the work are added up only when no row gives the whole.
    if parts := not measures:
        measures = {index: "amount" for index, label in labels.items() if not _SUBTOTAL.search(label)}
        if len(measures) > 1 and "approved" not in header.columns:
            _call_out_parts(table, any(labels.values()))
    if others := [index + 1 for index in labels if index not in measures]:
        said = tr("rows {rows} were not read, since others give the whole", rows=listed(others))
        intake.note(table.locate(others[0]), said)
    for index, measure in measures.items():
        apply_scale(table, index + 1, labels[index], [measure])
        _add_row(table, sheet, index, measure, months, header)
    table.settle_numbers()
    drafts = _joined(table, table.rows, parts=parts)
    if drafts and (approved := approval_in_titles(page, header)):
        drafts[0].values.setdefault("approved", approved)
    return Reading(table, drafts)


def _call_out_parts(table: Table, labelled: bool) -> None:
    if labelled:
        table.intake.note(table.place, tr("no row gives the whole, so the rows were added up as parts of the work"))
    else:
        remedy = tr("Label each row, as Monto mensual or % acumulado.")
        table.intake.refuse(tr("nothing says what the plan's rows are"), remedy, table.place)


def _check_header(table: Table, header: Header, months: dict[int, str]) -> None:
    for column, title in enumerate(header.titles):
        where = table.where(Row(None, {}, cell=address(header.top + 1, column)))
        if min(months) < column < max(months) and column not in months and title and not phrase(title) & _TOTAL:
            table.intake.refuse(tr("{value} is not a month", value=excerpt(title)), tr("Write it as 03/2025."), where)
        elif column > max(months) and title and column not in header.columns.values():
            table.intake.note(where, tr("unknown column {name} was not read", name=excerpt(title)))


def _add_row(table: Table, sheet: Sheet, index: int, measure: str, months: dict[int, str], header: Header) -> None:
    approved = sheet.cell(index, header.columns["approved"]) if "approved" in header.columns else ""
    for column, month in months.items():
        if (cell := sheet.cell(index, column)) != "":
            filled = [("period", month), (measure, cell), *[("approved", approved)] * (approved != "")]
            table.add_row(index + 1, filled, PLAN, address(index + 1, column))
    if measure.endswith("share"):
        table.scales[measure] = -2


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
