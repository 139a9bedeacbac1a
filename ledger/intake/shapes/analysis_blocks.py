"""Price analyses as bidders write them: a block or a sheet for each item, with its sections and its foot."""

from decimal import Decimal

from ledger.errors import excerpt
from ledger.intake.facts.analyses import Analysis
from ledger.intake.facts.consumption import as_cost
from ledger.intake.facts.markups import FootRow
from ledger.intake.reading.numbers import total
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake
from ledger.intake.shapes.analysis_headings import heading_in
from ledger.intake.shapes.analysis_rows import (
    DIRECT_COST,
    GROUPS,
    OF_AN_INPUT,
    Block,
    BlockReader,
    is_group,
    is_markup,
    label_in,
    section_header,
)
from ledger.intake.shapes.shape import Page, Reading, Shape
from ledger.intake.tables.agreement import compare
from ledger.intake.tables.body import call_out
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.headers import Header
from ledger.intake.tables.phrases import phrase
from ledger.intake.tables.table import Row, Table
from ledger.wording import tr


def _find(page: Page, top: int) -> Header | None:
    rows = page.sheet.rows
    if not any(map(is_group, rows[max(top - 2, 0) : top + 3])) or not (header := section_header(page, top)):
        return None
    groups = {GROUPS[phrase(label_in(row))] for row in rows if is_group(row)}
    has_foot = any(DIRECT_COST.search(fold(label_in(row))) for row in rows)
    if not has_foot and len(groups) < 2 and not any("item" in heading_in(row, bare=False) for row in rows[:top]):
        return None
    # Its blocks are one table, from the first heading to the sheet's end.
    header.top, header.last = page.span.start, len(rows) - 1
    header.columns = {name: column for name, column in header.columns.items() if name in OF_AN_INPUT}
    return header


def _read(page: Page, header: Header, intake: Intake) -> Reading:
    sheet = page.sheet
    table = Table(intake, page.file.place(sheet), page.file.source(sheet), delimiter=sheet.delimiter)
    reader = BlockReader(page, table)
    for index in call_out(table, sheet, [n for n in page.span if any(cell != "" for cell in sheet.rows[n])]):
        reader.take(index)
    table.settle_numbers()
    for row in table.rows:
        for name, value in row.values.items():
            if isinstance(value, Decimal) and not value.is_finite():
                table.refuse(row, name, tr("{value:exact} is not a number", value=value), tr("Correct it."))
    if len(reader.blocks) == 1 and (named := heading_in([sheet.name or page.file.path.stem], alone=True)):
        reader.blocks[0].heading.values.setdefault("item", named.get("item"))
    codes: set[str] = set()
    for block in reader.blocks:
        if not (code := block.heading.values.get("item")) and block.heading.sound:
            table.refuse(
                block.heading, "", tr("nothing says which item this analysis is for"), tr("Head it as Ítem: 1.")
            )
        elif code in codes and code:
            cause = tr("item {item} has two analyses", item=excerpt(code))
            table.refuse(block.heading, "", cause, tr("Keep one of them."))
        codes.add(code or "")
    if not all(row.sound for row in [*table.rows, *(block.heading for block in reader.blocks)]):
        return Reading(table, [Draft(table, Row(None, {}, sound=False), {})])
    return Reading(table, [draft for block in reader.blocks for draft in _drafts(table, block)])


def _cost(table: Table, row: Row) -> None:
    """An input's cost is its total, and with none, its consumption times its price."""
    consumption, price = row.values.pop("consumption", None), row.values.pop("price", None)
    if consumption is not None and price is not None:
        product = as_cost(consumption * price)
        stated = row.values.setdefault("cost", product)
        if abs(stated - product) > 1 + abs(price) / 200 and table.is_first("product"):
            said = tr(
                "the input's total, {total:,}, was read, though its quantity times its price is {product:,}",
                total=stated,
                product=product,
            )
            table.intake.note(table.where(row), said)


def _drafts(table: Table, block: Block) -> list[Draft]:
    for row in block.inputs:
        _cost(table, row)
    # A bidder's form lists every input, and leaves blank or zero those that the item does not use.
    used = [row for row in block.inputs if row.values.get("cost")]
    direct = total(row.values["cost"] for row in used)
    sums = [(tr("subtotal"), row, rows) for rows, subtotals in block.sections for row in subtotals]
    for label, row, rows in [
        *sums,
        *((label, row, used) for label, row in block.foot if DIRECT_COST.search(fold(label))),
    ]:
        if "cost" in row.values:
            stated, quantity = row.values["cost"], block.heading.values.get("quantity")
            read = [
                total(one.values.get("cost", Decimal(0)) for one in rows),
                direct,
                *([direct / quantity] if quantity else []),
            ]
            nearest = next((one for one in read if abs(one - stated) <= 1), read[0])
            if not compare(table, table.where(row), label, stated, nearest, asks=True):
                block.heading.sound &= not table.intake.problems
    foot = [
        FootRow(
            label,
            row.values.get("cost"),
            row.values.get("rate"),
            is_markup(label) and not fold(label).startswith("precio"),
            table.where(row),
        )
        for label, row in block.foot
    ]
    heading = Draft(table, block.heading, block.heading.values)
    inputs = [Draft(table, row, row.values) for row in used]
    for draft in inputs:
        draft.values["item"] = heading.values["item"]
    heading.values["analysis"] = Analysis(heading, inputs, foot)
    return [heading, *inputs]


ANALYSIS_BLOCKS = Shape("analysis-blocks", "items", _find, _read)
