"""Price analyses as bidders write them: a block or a sheet for each item, with its sections and its foot."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from ledger.errors import excerpt
from ledger.intake.facts.analyses import Analysis
from ledger.intake.facts.consumption import as_cost
from ledger.intake.facts.markups import FootRow
from ledger.intake.places import address
from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import total
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake
from ledger.intake.shapes.analysis_headings import heading_in, is_label_row
from ledger.intake.shapes.budget import UNIT_PRICE
from ledger.intake.shapes.shape import Page, Reading, Shape
from ledger.intake.spellings import GROUP_SPELLINGS
from ledger.intake.tables.agreement import compare
from ledger.intake.tables.body import call_out
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.headers import Header, holds_only_words, is_words
from ledger.intake.tables.layouts import CONSUMPTION, ITEMS, Layout
from ledger.intake.tables.phrases import by_phrase, phrase, words_of
from ledger.intake.tables.table import Row, Table
from ledger.intake.tables.vocabulary import label_of, sum_named
from ledger.wording import tr

_SECTION = Layout(
    ITEMS.names,
    (),
    {
        "input": (cells.text, "insumo, descripción, designación, detalle, denominación, concepto, categoría, recurso"),
        "consumption": (cells.number, f"cantidad, horas, hs, {CONSUMPTION}"),
        "price": (cells.number, f"{UNIT_PRICE}, costo horario, costo hora, jornal"),
        "cost": (
            cells.number,
            "costo total, total, subtotal, parcial, costo parcial, precio total, precio parcial, monto",
        ),
        "series": ITEMS.columns["series"],
        "unit": ITEMS.columns["unit"],
        "item": (cells.code, ""),
        "quantity": (cells.number, "cómputo"),
        "rate": (cells.coefficient, ""),
    },
    one_of=("cost", "price"),
    vague={"precio, costo": ("price", "cost"), "índice, índice INDEC": ("series",)},
)
_GROUPS = by_phrase(GROUP_SPELLINGS | {"general": ""}) | {phrase("equipos y herramientas"): "equipment"}
_NUMBERING = re.compile(r"^\(?(?:[A-Za-z]|[IVX]{1,4}|[0-9]{1,2})(?: ?[-–.):]+ ?| )(?=\w{3})")
_DIRECT = re.compile(r"\b(costo costo|costos? (unitario )?(directos?|neto)|direct cost)\b")
_RATE = re.compile(r"([0-9]+(?:[.,][0-9]+)?) ?%")
_INPUT = ("input", "consumption", "price", "cost", "series")


def _label(row: Sequence[Cell]) -> str:
    """A row's first words, without the letter or the number that lists them."""
    texts = [
        cell
        for cell in row
        if type(cell) is str and re.search(r"[^\W\d]{2}|^K$", cell) and not re.fullmatch("[IVX]+", cell)
    ]
    return _NUMBERING.sub("", texts[0]) if texts else ""


def _is_group(row: Sequence[Cell]) -> bool:
    return _GROUPS.get(phrase(_label(row)), "general") != "general"


def _header(page: Page, index: int) -> Header | None:
    row = page.sheet.rows[index]
    header = page.header(index, _SECTION) if sum(map(is_words, row)) > 2 else None
    if header is None or not holds_only_words(row[1:]) or any(ITEMS.column(cell) == "group" for cell in row):
        return None
    if "cost" not in header.columns and "consumption" not in header.columns:
        header.columns["cost"] = header.columns.pop("price")
    if "input" not in header.columns:
        named = [n for n in range(min(header.columns.values())) if n not in header.columns.values()]
        header.columns["input"] = named[-1] if named else header.columns.pop("item", 0)
    return header


def _find(page: Page, top: int) -> Header | None:
    rows = page.sheet.rows
    if not any(map(_is_group, rows[max(top - 2, 0) : top + 3])) or not (header := _header(page, top)):
        return None
    groups = {_GROUPS[phrase(_label(row))] for row in rows if _is_group(row)}
    has_foot = any(_DIRECT.search(fold(_label(row))) for row in rows)
    if not has_foot and len(groups) < 2 and not any("item" in heading_in(row, bare=False) for row in rows[:top]):
        return None
    # Its blocks are one table, from the first heading to the sheet's end.
    header.top, header.last = page.span.start, len(rows) - 1
    header.columns = {name: column for name, column in header.columns.items() if name in _INPUT}
    return header


@dataclass
class _Block:
    heading: Row
    # Each section's inputs, and the row of its subtotal.
    sections: list[tuple[list[Row], list[Row]]] = field(default_factory=list)
    foot: list[tuple[str, Row]] = field(default_factory=list)

    @property
    def inputs(self) -> list[Row]:
        return [row for rows, _ in self.sections for row in rows]


class _Reader:
    """Goes down the sheet. `group` is the section that it is in, and None in a heading or a foot."""

    def __init__(self, page: Page, table: Table) -> None:
        self.page, self.table = page, table
        self.blocks: list[_Block] = []
        self.group: str | None = None
        self.columns: dict[str, int] = {}
        self.skip_to = 0

    def take(self, index: int) -> None:
        rows = self.page.sheet.rows
        row, label = rows[index], _label(rows[index])
        costed = bool(self.group) and any(self._figure(index, name) for name in ("cost", "price", "consumption"))
        is_input = costed and self._figure(index, "consumption")
        if index < self.skip_to:
            return
        if header := _header(self.page, index):
            self.columns, self.skip_to = header.columns, header.last + 1
            if _is_group(row):
                self._open(index, label)
        elif is_label_row(row) and index + 1 < len(rows):
            self._head(
                index + 1, heading_in([cell for pair in zip(row, rows[index + 1], strict=False) for cell in pair])
            )
            self.skip_to = index + 2
        elif (
            not (is_input and self._figure(index, "price"))
            and (said := heading_in(row, bare=not self._is_listing(index, costed)))
            and ("item" in said or not self._has_inputs())
        ):
            self._head(index, said)
        elif not is_input and self._opens_section(index):
            self._open(index, label)
            if self.columns and self._figure(index, "cost"):
                self.blocks[-1].sections[-1][1].append(self._last_figure(index))
        elif any(map(_is_figure, row)) or _RATE.search(label):
            self._figures(index, label, is_input=is_input)

    def _has_inputs(self) -> bool:
        return bool(self.blocks and self.blocks[-1].inputs)

    def _is_listing(self, index: int, costed: bool) -> bool:
        """Whether a number before a row's words lists an input, a section or a markup, and is no item's code."""
        row = self.page.sheet.rows[index]
        has_code = bool(self.blocks) and not self._has_inputs() and "item" in self.blocks[-1].heading.values
        ends_in_cost = self._has_inputs() and self._figure(index, "cost")
        return costed or has_code or ends_in_cost or _is_group(row) or _is_markup(_label(row))

    def _figure(self, index: int, name: str) -> bool:
        return name in self.columns and _is_figure(self.page.sheet.cell(index, self.columns[name]))

    def _opens_section(self, index: int) -> bool:
        rows = self.page.sheet.rows
        if _is_group(rows[index]):
            # A foot may list the sections' sums again.
            opened = {row.values.get("group") for row in self.blocks[-1].inputs} if self.blocks else set()
            return phrase(_label(rows[index])) not in {phrase(one or "") for one in opened} and not (
                self.group and self._figure(index, "cost") and not self._has_inputs()
            )
        alone = sum(cell != "" for cell in rows[index]) == 1 and bool(_label(rows[index]))
        return alone and self._has_inputs() and index + 1 < len(rows) and _header(self.page, index + 1) is not None

    def _block(self, index: int) -> _Block:
        if not self.blocks:
            self.blocks.append(_Block(Row(index + 1, {})))
        return self.blocks[-1]

    def _head(self, index: int, said: dict[str, Cell]) -> None:
        if self._has_inputs():
            self.blocks.append(_Block(Row(index + 1, {})))
        self.group, heading = None, self._block(index).heading
        self.table.add_row(index + 1, [(name, said[name]) for name in ("item", "quantity") if name in said], _SECTION)
        read = self.table.rows.pop()
        heading.values |= read.values | {name: str(said[name]) for name in ("description", "unit") if name in said}
        heading.sound &= read.sound
        if not any(row is heading for row in self.table.rows):
            self.table.rows.append(heading)

    def _open(self, index: int, label: str) -> None:
        self.group = label
        self._block(index).sections.append(([], []))

    def _last_figure(self, index: int) -> Row:
        row = self.page.sheet.rows[index]
        figures = [
            (n, cell)
            for n, cell in enumerate(row)
            if _is_figure(cell) and any(map(is_words, row[:n])) == any(map(is_words, row))
        ]
        amounts = [(n, cell) for n, cell in figures if not _is_percent(cell)]
        column, amount = next(
            ((n, cell) for n, cell in amounts if n == self.columns.get("cost")), amounts[-1] if amounts else (0, "")
        )
        rates = [cell for n, cell in figures if n < column or not amounts] + [
            found[0] for cell in row if is_words(cell) and (found := _RATE.search(str(cell)))
        ]
        stated = {"cost": amount, "rate": next(filter(_is_percent, rates), rates[0] if rates else "")}
        self.table.add_row(
            index + 1, [pair for pair in stated.items() if pair[1] != ""], _SECTION, address(index + 1, column)
        )
        return self.table.rows[-1]

    def _figures(self, index: int, label: str, *, is_input: bool) -> None:
        if not self.blocks or not self.blocks[-1].sections:
            return
        block = self.blocks[-1]
        ends = _DIRECT.search(fold(label)) or (not (is_input and self._figure(index, "price")) and _is_markup(label))
        if self.group and not ends and not is_input and (not label or sum_named(label) in ("total", "subtotal")):
            block.sections[-1][1].append(self._last_figure(index))
            self.group = None
        elif self.group and not ends:
            stated = [
                (name, self.page.sheet.cell(index, self.columns[name])) for name in _INPUT if name in self.columns
            ]
            self.table.add_row(index + 1, [pair for pair in stated if pair[1] != ""], _SECTION)
            self.table.rows[-1].values["group"] = self.group
            block.sections[-1][0].append(self.table.rows[-1])
        else:
            self.group = None
            block.foot.append((label, self._last_figure(index)))


def _is_figure(cell: Cell) -> bool:
    if type(cell) is not str:
        return True
    return re.fullmatch(r"[-+($ ]*[0-9][0-9.,\s%)$-]*|#.*", cell) is not None


def _is_percent(cell: Cell) -> bool:
    return cells.is_percent(cell) or (type(cell) is str and "%" in cell)


def _is_markup(label: str) -> bool:
    said = words_of(label)
    return bool(said) and (label_of(said[0]) == "markup" or fold(label).startswith(("i v a", "costo financ", "precio")))


def _read(page: Page, header: Header, intake: Intake) -> Reading:
    sheet = page.sheet
    table = Table(intake, page.file.place(sheet), page.file.source(sheet), delimiter=sheet.delimiter)
    reader = _Reader(page, table)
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


def _drafts(table: Table, block: _Block) -> list[Draft]:
    for row in block.inputs:
        _cost(table, row)
    # A bidder's form lists every input, and leaves blank or zero those that the item does not use.
    used = [row for row in block.inputs if row.values.get("cost")]
    direct = total(row.values["cost"] for row in used)
    sums = [(tr("subtotal"), row, rows) for rows, subtotals in block.sections for row in subtotals]
    for label, row, rows in [*sums, *((label, row, used) for label, row in block.foot if _DIRECT.search(fold(label)))]:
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
            _is_markup(label) and not fold(label).startswith("precio"),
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
