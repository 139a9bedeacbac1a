"""The cells of a plan with its months across, as lines of figures that run through all its blocks."""

import re
from collections import Counter
from contextlib import suppress
from decimal import Decimal
from typing import NamedTuple

from msgspec.structs import replace

from ledger.errors import excerpt
from ledger.intake.outline import CODE, code_in, turned_into_date
from ledger.intake.places import address
from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.sheets import Sheet
from ledger.intake.shapes.plan_labels import Label, Tags, is_measure, is_work, settle, tags_in
from ledger.intake.shapes.plan_months import Block, Period, names_fortnight
from ledger.intake.shapes.plan_parts import Line
from ledger.intake.shapes.shape import Page
from ledger.intake.tables.body import call_out, titles_in
from ledger.intake.tables.columns import apply_scale
from ledger.intake.tables.headers import is_words
from ledger.intake.tables.layouts import PLAN, Layout
from ledger.intake.tables.phrases import is_unit, words_of
from ledger.intake.tables.table import Row, Table
from ledger.intake.tables.vocabulary import label_of, says
from ledger.wording import tr

# The columns beside the months. `figure` is a month's own cell, and `bare` one in a row of percentages or quantities.
_BESIDE = Layout(
    PLAN.names,
    (),
    {
        "approved": PLAN.columns["approved"],
        "amount": (
            cells.money_or_share,
            "monto, monto total, precio total, precio, costo, costo total, presupuesto, subtotal, monto de contrato,"
            "monto contractual, monto básico",
        ),
        "incidence": (cells.coefficient, "incidencia, incid, inc, %, peso, ponderación"),
        "quantity": (cells.number, "cantidad, cómputo, cantidad de contrato"),
        "price": (cells.number, "precio unitario, p unitario, p unit, precio unit, p u"),
        "unit": (cells.text, "unidad, un, u, ud, unid, unidad de medida"),
        "figure": (cells.money_or_share, ""),
        "bare": (cells.coefficient, ""),
    },
    idle="ítem rubro obra",
)


class _Columns(NamedTuple):
    months: dict[int, Period]
    # What a second row of the header says of a month's column, as "%" or "Real".
    tags: dict[int, Tags]
    beside: dict[str, int]
    rows: range


def read_lines(table: Table, page: Page, blocks: list[Block]) -> list[Line]:
    sheet, lines = page.sheet, dict[object, Line]()
    for number, title in [(0, sheet.name), *titles_in(sheet, range(page.span.start, blocks[0].top + 1))]:
        apply_scale(table, number, title, ("figure", "amount"))
    # Over a foot the items only check it, and a fault in them holds nothing back.
    checks = Table(
        replace(table.intake, problems=[]), table.place, table.source, delimiter=table.delimiter, scales=table.scales
    )
    met = Counter[object]()
    for block in blocks:
        columns = _columns(table, sheet, block)
        rows = call_out(table, sheet, [n for n in columns.rows if any(cell != "" for cell in sheet.rows[n])])
        labels: list[Label] = []
        for index in rows:
            labels.append(_label(sheet, index, columns, next((one.code for one in reversed(labels) if one.code), "")))
        settle(labels)
        has_foot = any(
            label.words
            and not label.part
            and is_work(label.tags)
            and any(sheet.cell(index, n) != "" for n in columns.months)
            for index, label in zip(rows, labels, strict=True)
        )
        for index, label in zip(rows, labels, strict=True):
            for tags in dict.fromkeys(columns.tags.values()):
                # In a further block, a row goes on with the one that has its words.
                said = (label.part, label.tags, tags)
                met[said, columns.months[min(columns.months)]] += 1
                key = (said, met[said, columns.months[min(columns.months)]])
                line = lines.setdefault(key, Line(label, label.tags | tags, index + 1))
                _fill(checks if has_foot and label.part else table, sheet, index, columns, tags, line)
    _settle_figures(table)
    _settle_figures(checks)
    if checks.intake.problems:
        warning = tr(
            "the plan's foot was read, and its other rows could not check it: {cause}",
            cause=checks.intake.problems[0].cause,
        )
        table.intake.note(checks.intake.problems[0].where or table.place, warning)
        lines = {key: line for key, line in lines.items() if not line.label.part}
    _as_shares([line.beside["incidence"] for line in lines.values() if "incidence" in line.beside])
    approved = None
    for line in lines.values():
        line.approved = approved = (
            line.beside["approved"].values.get("approved") if "approved" in line.beside else approved
        )
    return list(lines.values())


def _settle_figures(table: Table) -> None:
    table.settle_numbers()
    for row in table.rows:
        if "bare" in row.values:
            row.values["figure"] = row.values.pop("bare")
        for name, value in row.values.items():
            if isinstance(value, Decimal) and not value.is_finite():
                table.refuse(row, name, tr("{value:exact} is not a number", value=value), tr("Correct it."))


def _as_shares(incidences: list[Row]) -> None:
    """With no per cent sign, they are points if any passes 1."""
    bare = [row.values for row in incidences if not row.percent and "incidence" in row.values]
    if any(values["incidence"] > 1 for values in bare):
        for values in bare:
            values["incidence"] /= 100


def _is_part_of_month(cell: Cell) -> bool:
    return names_fortnight(cell) or "part_of_month" in map(label_of, words_of(str(cell).strip("0123456789")))


def _columns(table: Table, sheet: Sheet, block: Block) -> _Columns:
    top, months, rows, first = block.top, dict(block.months), block.rows, min(block.months)
    under = {n: cell for n, cell in enumerate(sheet.rows[rows.start] if rows else ()) if n >= first and cell != ""}
    under = {n: cell for n, cell in under.items() if n not in sheet.copies.get(rows.start, ())}
    divides = bool(under) and all(_is_subheading(cell) for cell in under.values())
    spread = sheet.spread(top)
    for column in range(first, max(len(spread), max(under, default=0) + 1)):
        merged = column < len(spread) and spread[column] != ""
        if column - 1 in months and sheet.cell(top, column) == "" and (merged or (divides and column in under)):
            months[column] = months[column - 1]
    tags = {
        n: tags_in(str(under[n])) - {"plain"} if divides and is_measure(str(under.get(n, ""))) else Tags()
        for n in months
    }
    columns = _Columns(months, tags, {}, rows[1:] if divides else rows)
    for column in (n for n in range(max(len(spread), len(sheet.rows[top - 1]) if top else 0)) if n not in months):
        _place_column(table, sheet, block, columns, column)
    for column, month in block.months.items():
        if block.months.get(column - 1) == month and not divides and not names_fortnight(sheet.cell(top, column)):
            said = tr("{month} heads two columns, which were added up", month=str(month))
            table.intake.note(table.where(Row(None, {}, cell=address(top + 1, column))), said)
    return columns


def _is_subheading(cell: Cell) -> bool:
    words = str(cell)
    ordinal = re.fullmatch(r"[1-5] ?(ª|°|º|ra|da|era)\.?", words) is not None
    return type(cell) is str and (
        ordinal or _is_part_of_month(cell) or is_measure(words) or (is_unit(words) and words not in cells.DASHES)
    )


def _place_column(table: Table, sheet: Sheet, block: Block, columns: _Columns, column: int) -> None:
    first, last = min(columns.months), max(columns.months)
    title = str(sheet.cell(block.top, column)) or (str(sheet.cell(block.top - 1, column)) if column else "")
    where = table.where(Row(None, {}, cell=address(block.top + 1, column)))
    name = _BESIDE.column(title) or ("amount" if title == "$" else None)
    if says(title, "advance"):
        columns.months[column], columns.tags[column] = 0, Tags()
    elif says(title, "total") and column > last:
        columns.beside.setdefault("total", column)
    elif name or (says(title, "total") and column < first):
        columns.beside.setdefault(name or "amount", column)
    elif column < first or says(title, "total", "subtotal") or (title in sheet.rows[block.top][:first] and title):
        return
    elif column < last and sheet.cell(block.top, column) != "":
        table.intake.refuse(tr("{value} is not a month", value=excerpt(title)), tr("Write it as 03/2025."), where)
    elif title:
        table.intake.note(where, tr("unknown column {name} was not read", name=excerpt(title)))
    elif any(sheet.cell(index, column) != "" for index in columns.rows):
        table.intake.note(where, tr("a column with no header was not read"))


def _label(sheet: Sheet, index: int, columns: _Columns, code_above: str) -> Label:
    """The words before a row's months or, with none, after them."""
    taken = {*columns.months, *columns.beside.values()}
    free = {n: cell for n, cell in enumerate(sheet.rows[index]) if cell != "" and n not in taken}
    before = {n: cell for n, cell in free.items() if n < max(columns.months)}
    code, words = "", dict[int, str]()
    for column, cell in (before or free).items():
        text = str(cell)
        if not code and not words and before and (CODE.fullmatch(text) or turned_into_date(cell)):
            code = code_in(cell, code_above)
        elif (
            not code
            and not words
            and re.search(r"[^\W\d]{2}", text)
            and CODE.fullmatch(text.split()[0])
            and text[0].isdigit()
        ):
            code, words[column] = text.split()[0], text.split(maxsplit=1)[-1]
        elif is_words(cell) and text not in cells.DASHES and text not in words.values():
            words[column] = text
    # A foot's words often stand just before the months, under whatever header is there.
    for name, column in columns.beside.items():
        if is_words(cell := sheet.cell(index, column)) and is_measure(str(cell)) and (name != "unit" or not words):
            words[column] = str(cell)
    return Label(code, dict(sorted(words.items())))


def _fill(table: Table, sheet: Sheet, index: int, columns: _Columns, tags: Tags, line: Line) -> None:
    name = "bare" if line.tags & {"percent", "quantity"} and "pesos" not in line.tags else "figure"
    apply_scale(table, index + 1, line.label.text if not line.label.part else "", ["figure"])

    def read(column: int, name: str) -> Row:
        table.add_row(index + 1, [(name, sheet.cell(index, column))], _BESIDE, address(index + 1, column))
        return table.rows[-1]

    copies = sheet.copies.get(index, ())
    for column, month in sorted(columns.months.items()):
        cell = sheet.cell(index, column)
        if cell != "" and columns.tags[column] == tags and column not in copies:
            # A row that is no work need not be legible.
            row = read(column, name) if is_work(line.tags) else None
            line.cells.setdefault(month, []).append(row or Row(index + 1, {}))
    for beside, column in columns.beside.items():
        cell = sheet.cell(index, column)
        is_read = beside != "unit" and is_work(line.tags) and column not in copies
        if cell != "" and (beside == "approved" or (is_read and _is_figure(cell))):
            line.beside[beside] = read(column, name if beside == "total" else beside)


def _is_figure(cell: Cell) -> bool:
    with suppress(Unreadable):
        return cells.read(cells.number, cell) is not None
    return False
