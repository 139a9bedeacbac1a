"""A plan with its months across: a row for each measure, for each part of the work, or for each approval."""

from decimal import Decimal, localcontext

from ledger.domain.values import WIDE
from ledger.intake.reading.numbers import Unreadable, total
from ledger.intake.report import Intake, listed
from ledger.intake.shapes.plan_down import approval_in_titles, start_in_titles
from ledger.intake.shapes.plan_labels import is_work
from ledger.intake.shapes.plan_lines import read_lines
from ledger.intake.shapes.plan_months import Period, blocks_in, months_heading, months_in
from ledger.intake.shapes.plan_parts import Line, Months, check_months, in_cents, near_whole, sum_of_parts
from ledger.intake.shapes.shape import Page, Reading, Shape
from ledger.intake.shapes.subjects import subject_of
from ledger.intake.tables.agreement import compare
from ledger.intake.tables.body import titles_in
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.headers import Header
from ledger.intake.tables.layouts import PLAN
from ledger.intake.tables.table import Row, Table
from ledger.wording import tr

_MEASURES = {
    (False, False): "amount",
    (False, True): "share",
    (True, False): "cumulative",
    (True, True): "cumulative_share",
}


def _is_plan(page: Page, top: int) -> bool:
    if page.about is not None:
        return page.about == "plan"
    titles = titles_in(page.sheet, range(page.span.start, top) if top - page.span.start < 10 else ())
    return any((subject := subject_of(title)) and subject.name == "plan" for _, title in titles)


def _find(page: Page, top: int) -> Header | None:
    months = months_heading(page.sheet, top) if _is_plan(page, top) else {}
    if not months:
        return None
    row = page.sheet.rows[top]
    named = {column: month for column, month in months.items() if isinstance(month, str)}
    header = Header(PLAN, top, top, [named.get(n) or str(cell) for n, cell in enumerate(row)])
    header.columns = {named.get(column) or str(row[column]): column for column in months}
    for column, cell in enumerate(row):
        if PLAN.column(cell) == "approved":
            header.columns["approved"] = column
    # Months under months are a further block of the same plan, unless they have their own day of approval.
    goes_on = any(len(months_in(page.sheet, above)) > 1 for above in range(page.span.start))
    return None if goes_on and not approval_in_titles(page, header) else header


def _read(page: Page, header: Header, intake: Intake) -> Reading:
    sheet = page.sheet
    table = Table(intake, page.file.place(sheet), page.file.source(sheet), delimiter=sheet.delimiter)
    blocks = blocks_in(sheet, header.top, page.span.stop)
    order = list(dict.fromkeys(month for block in blocks for month in block.months.values()))
    plans: dict[object, list[Line]] = {}
    for line in read_lines(table, page, blocks):
        plans.setdefault(line.approved, []).append(line)
    if not all(row.sound for row in table.rows):
        return Reading(table, [])
    with localcontext(WIDE):
        drafts = [draft for lines in plans.values() for draft in _plan(table, lines, order)]
    if drafts and (approved := approval_in_titles(page, header)):
        drafts[0].values.setdefault("approved", approved)
    if drafts and (start := start_in_titles(page, header)):
        drafts[0].values["start"] = start
    return Reading(table, drafts)


def _plan(table: Table, lines: list[Line], order: list[Period]) -> list[Draft]:
    """One draft for each month."""
    extras = _extras_in_foot(lines)
    if others := sorted({line.number for line in lines if line.cells and not is_work(line.tags)} | extras):
        table.intake.note(
            table.locate(others[0]), tr("rows {rows} are no planned work, and were not read", rows=listed(others))
        )
    work = [line for line in lines if is_work(line.tags) and line.number not in extras]
    for line in work:
        _check_total(table, line)
    filled = [line for line in work if line.rows]
    summed = [line for line in work if "subtotal" not in line.tags and (line.label.part or not line.label.words)]
    wholes = [line for line in filled if line.label.words and not line.label.part and "subtotal" not in line.tags]
    if len(filled) == 1 and not (filled[0].label.part and filled[0].beside.keys() & {"amount", "incidence"}):
        wholes, summed = filled, []
    measures = _measures(table, [line for line in wholes if "quantity" not in line.tags])
    if lines and not filled and others:
        cause = tr("nothing says what the plan's rows are")
        table.intake.refuse(cause, tr("Label each row, as Monto mensual or % acumulado."), table.place)
    has_advance = any(line.cells and "advance" in line.tags for line in lines)
    if any(line.rows for line in summed):
        measures = _with_parts(table, measures, summed, has_advance=has_advance)
    drafts: dict[Period, Draft] = {}
    for month in order:
        rows = [row for line in wholes or work for row in line.cells.get(month, ())]
        values = {name: months[month] for name, (_, months) in measures.items() if month in months}
        if rows and (values or month != 0):
            drafts[month] = _draft(table, rows[0], month, values, measures, lines[0])
    if drafts and has_advance:
        next(iter(drafts.values())).values["net"] = True
    return list(drafts.values())


def _extras_in_foot(lines: list[Line]) -> set[int]:
    """Under items that each have a code or an amount, a row with neither belongs to the foot, if there is one."""
    parts = [line for line in lines if line.label.part and line.rows and "subtotal" not in line.tags]
    items = {line.label.part for line in parts if line.label.code or line.beside.keys() & {"amount", "incidence"}}
    last = max((line.number for line in parts if line.label.part in items), default=0)
    others = {line.number for line in parts if line.label.part not in items}
    has_foot = any(line.rows and line.label.words and not line.label.part and is_work(line.tags) for line in lines)
    return others if items and has_foot and all(number > last for number in others) else set()


Measures = dict[str, tuple[Line | None, Months]]


def _draft(
    table: Table, cell: Row, month: Period, values: dict[str, Decimal], measures: Measures, first: Line
) -> Draft:
    signed = (name for name, (line, _) in measures.items() if (line.has_percent_signs if line else name == "share"))
    row = Row(cell.number, {"period": month, **values}, cell=cell.cell, percent=tuple(signed))
    row.dashes = tuple(measures) if cell.dashes else ()
    row.values |= {"approved": first.approved} if first.approved else {}
    row.values |= {"net": True} if any(line and "net" in line.tags for line, _ in measures.values()) else {}
    return Draft(table, row, row.values)


def _measures(table: Table, wholes: list[Line]) -> Measures:
    """Beside pesos, a row that never passes 100 is in percent. A net or a bare total gives way to another row."""
    largest = {id(line): max(map(abs, line.figures().values())) for line in wholes}
    measures: Measures = {}
    rank: dict[str, tuple[bool, ...]] = {}
    for line in sorted(wholes, key=_rank):
        small = "pesos" not in line.tags and largest[id(line)] <= 101 and max(largest.values()) > 101
        name = _MEASURES["cumulative" in line.tags, line.in_percent or small]
        if name not in measures:
            measures[name], rank[name] = (line, line.figures()), _rank(line)
        elif rank[name] == _rank(line) and measures[name][1] != line.figures():
            table.refuse(line.rows[0], "", tr("two rows mean '{name}'", name=name), tr("Keep one of them."))
    return measures


def _rank(line: Line) -> tuple[bool, ...]:
    falls_short = line.in_percent and "cumulative" not in line.tags and not near_whole(total(line.figures().values()))
    return "net" in line.tags, falls_short, line.tags <= {"total", "plain"}


def _with_parts(table: Table, measures: Measures, lines: list[Line], *, has_advance: bool) -> Measures:
    """Rows for the parts check the foot, or stand in for it."""
    try:
        measure, months, sums = sum_of_parts(table, lines)
    except Unreadable as error:
        if not measures:
            table.intake.refuse(error.args[0], error.args[1], table.place)
        return measures
    if not measures:
        _call_out_parts(table, lines)
        return {measure: (None, in_cents(months) if measure == "amount" else months), "sums": (None, sums)}
    foot, stated = measures.get(measure, (None, {}))
    stated = {month: figure for month, figure in stated.items() if month != 0 or month in months}
    # Rows so small are not the work's parts: days of rain, or workers.
    if total(months.values()) * 100 < total(stated.values()):
        return measures
    # A running total that ends at the items' sum, above the months', has the advance in it. It is checked later.
    reached = max(measures.get("cumulative", (None, {}))[1].values(), default=Decimal(0))
    if measure == "amount" and abs(reached - total(months.values())) <= 1 < reached - total(stated.values()):
        return measures
    # So has a foot that is the same share of the items in every month, beside a row for the advance.
    if measure == "amount" and has_advance and 0 < total(stated.values()) < total(months.values()) - 1:
        share = total(stated.values()) / total(months.values())
        if all(abs(stated.get(month, 0) - figure * share) <= 1 for month, figure in months.items()):
            return measures
    differing = []
    if foot and measure == "amount" and "net" not in foot.tags and not sums:
        differing = check_months(table, foot, in_cents(months), max(Decimal(1), total(stated.values()) / 10_000))
    elif foot and foot.has_percent_signs and not sums:
        differing = check_months(table, foot, months, Decimal("0.005"))
    if foot and differing:
        names = ", ".join(f"Mes {month}" if isinstance(month, int) else month for month in differing)
        said = tr("the plan's items and its foot differ in {months}; the foot's figures were kept", months=names)
        table.intake.note(table.locate(foot.number), said)
    return measures


def _call_out_parts(table: Table, lines: list[Line]) -> None:
    if any(line.label.text for line in lines):
        table.intake.note(table.place, tr("no row gives the whole, so the rows were added up as parts of the work"))
    elif len(lines) > 1 and not lines[0].approved:
        remedy = tr("Label each row, as Monto mensual or % acumulado.")
        table.intake.refuse(tr("nothing says what the plan's rows are"), remedy, table.place)


def _check_total(table: Table, line: Line) -> None:
    cell = line.beside.get("total")
    stated = cell.values.get("figure") if cell else None
    if not cell or stated is None or not line.rows or "cumulative" in line.tags:
        return
    # Beside percentages it may be the item's amount, or its incidence.
    if bool(cell.percent) == line.has_percent_signs and not (line.label.part and line.in_percent):
        within = Decimal("0.005") if cell.percent else Decimal(1)
        compare(table, table.where(cell), line.label.text, stated, total(line.figures().values()), within=within)


PLAN_ACROSS = Shape("plan-across", "plan", _find, _read)
