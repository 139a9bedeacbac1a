"""The rows of a sheet of price analyses, sorted into headings, sections and feet."""

import re
from collections.abc import Sequence

from msgspec import Struct, field

from ledger.intake.places import address
from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.text import fold
from ledger.intake.shapes.analysis_headings import heading_in, is_label_row
from ledger.intake.shapes.budget import UNIT_PRICE
from ledger.intake.shapes.shape import Page
from ledger.intake.spellings import GROUP_SPELLINGS
from ledger.intake.tables.headers import Header, holds_only_words, is_words
from ledger.intake.tables.layouts import CONSUMPTION, ITEMS, Layout
from ledger.intake.tables.phrases import by_phrase, phrase, words_of
from ledger.intake.tables.table import Row, Table
from ledger.intake.tables.vocabulary import label_of, sum_named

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
GROUPS = by_phrase(GROUP_SPELLINGS | {"general": ""}) | {phrase("equipos y herramientas"): "equipment"}
_NUMBERING = re.compile(r"^\(?(?:[A-Za-z]|[IVX]{1,4}|[0-9]{1,2})(?: ?[-–.):]+ ?| )(?=\w{3})")
DIRECT_COST = re.compile(r"\b(costo costo|costos? (unitario )?(directos?|neto)|direct cost)\b")
_RATE = re.compile(r"([0-9]+(?:[.,][0-9]+)?) ?%")
OF_AN_INPUT = ("input", "consumption", "price", "cost", "series")


def label_in(row: Sequence[Cell]) -> str:
    """A row's first words, without the letter or the number that lists them."""
    texts = [
        cell
        for cell in row
        if type(cell) is str and re.search(r"[^\W\d]\.?[^\W\d]|^K$", cell) and not re.fullmatch("[IVX]+", cell)
    ]
    return _NUMBERING.sub("", texts[0]) if texts else ""


def is_group(row: Sequence[Cell]) -> bool:
    return GROUPS.get(phrase(label_in(row)), "general") != "general"


def section_header(page: Page, index: int) -> Header | None:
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


class Block(Struct):
    heading: Row
    # Each section's inputs, and the row of its subtotal.
    sections: list[tuple[list[Row], list[Row]]] = field(default_factory=list)
    foot: list[tuple[str, Row]] = field(default_factory=list)

    @property
    def inputs(self) -> list[Row]:
        return [row for rows, _ in self.sections for row in rows]


class BlockReader:
    """Goes down the sheet. `group` is the section that it is in, and None in a heading or a foot."""

    def __init__(self, page: Page, table: Table) -> None:
        self.page, self.table = page, table
        self.blocks: list[Block] = []
        self.group: str | None = None
        self.columns: dict[str, int] = {}
        self.skip_to = 0

    def take(self, index: int) -> None:
        rows = self.page.sheet.rows
        row, label = rows[index], label_in(rows[index])
        costed = bool(self.group) and any(self._figure(index, name) for name in ("cost", "price", "consumption"))
        is_input = costed and self._figure(index, "consumption")
        if index < self.skip_to:
            return
        if header := section_header(self.page, index):
            self.columns, self.skip_to = header.columns, header.last + 1
            if is_group(row):
                self._open(index, label)
        elif is_label_row(row) and index + 1 < len(rows):
            self._head(
                index + 1, heading_in([cell for pair in zip(row, rows[index + 1], strict=False) for cell in pair])
            )
            self.skip_to = index + 2
        elif said := self._heading(index, costed=costed, priced=is_input and self._figure(index, "price")):
            self._head(index, said)
        elif not is_input and self._opens_section(index):
            self._open(index, label)
            if self.columns and self._figure(index, "cost"):
                self.blocks[-1].sections[-1][1].append(self._last_figure(index))
        elif any(map(_is_figure, row)) or _RATE.search(label):
            self._figures(index, label, is_input=is_input)

    def _heading(self, index: int, *, costed: bool, priced: bool) -> dict[str, Cell]:
        """Once a block has inputs, only an item's code starts another."""
        said = {} if priced else heading_in(self.page.sheet.rows[index], bare=not self._is_listing(index, costed))
        return said if "item" in said or not self._has_inputs() else {}

    def _has_inputs(self) -> bool:
        return bool(self.blocks and self.blocks[-1].inputs)

    def _is_listing(self, index: int, costed: bool) -> bool:
        """Whether a number before a row's words lists an input, a section or a markup, and is no item's code."""
        row = self.page.sheet.rows[index]
        has_code = bool(self.blocks) and not self._has_inputs() and "item" in self.blocks[-1].heading.values
        ends_in_cost = self._has_inputs() and self._figure(index, "cost")
        return costed or has_code or ends_in_cost or is_group(row) or is_markup(label_in(row))

    def _figure(self, index: int, name: str) -> bool:
        return name in self.columns and _is_figure(self.page.sheet.cell(index, self.columns[name]))

    def _opens_section(self, index: int) -> bool:
        rows = self.page.sheet.rows
        if is_group(rows[index]):
            # A foot may list the sections' sums again.
            opened = {row.values.get("group") for row in self.blocks[-1].inputs} if self.blocks else set()
            return phrase(label_in(rows[index])) not in {phrase(one or "") for one in opened} and not (
                self.group and self._figure(index, "cost") and not self._has_inputs()
            )
        alone = sum(cell != "" for cell in rows[index]) == 1 and bool(label_in(rows[index]))
        return (
            alone and self._has_inputs() and index + 1 < len(rows) and section_header(self.page, index + 1) is not None
        )

    def _block(self, index: int) -> Block:
        if not self.blocks:
            self.blocks.append(Block(Row(index + 1, {})))
        return self.blocks[-1]

    def _head(self, index: int, said: dict[str, Cell]) -> None:
        if self._has_inputs():
            self.blocks.append(Block(Row(index + 1, {})))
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
        ends = DIRECT_COST.search(fold(label)) or (not (is_input and self._figure(index, "price")) and is_markup(label))
        if self.group and not ends and not is_input and (not label or sum_named(label) in ("total", "subtotal")):
            block.sections[-1][1].append(self._last_figure(index))
            self.group = None
        elif self.group and not ends:
            stated = [
                (name, self.page.sheet.cell(index, self.columns[name])) for name in OF_AN_INPUT if name in self.columns
            ]
            self.table.add_row(index + 1, [pair for pair in stated if pair[1] != ""], _SECTION)
            self.table.rows[-1].values["group"] = self.group
            block.sections[-1][0].append(self.table.rows[-1])
        elif _is_of_foot(label, self.page.sheet.rows[index]):
            self.group = None
            block.foot.append((label, self._last_figure(index)))


def _is_figure(cell: Cell) -> bool:
    if type(cell) is not str:
        return True
    return re.fullmatch(r"[-+($ ]*[0-9][0-9.,\s%)$-]*|#.*", cell) is not None


def _is_percent(cell: Cell) -> bool:
    return cells.is_percent(cell) or (type(cell) is str and "%" in cell)


def _is_of_foot(label: str, row: Sequence[Cell]) -> bool:
    """Unlike the titles of the next block, which have their own numbers and days."""
    named = is_markup(label) or sum_named(label) or fold(label).startswith("cost") or DIRECT_COST.search(fold(label))
    return bool(named) or not label or any(map(_is_percent, row))


def is_markup(label: str) -> bool:
    said = words_of(label)
    return bool(said) and (label_of(said[0]) == "markup" or fold(label).startswith(("i v a", "costo financ", "precio")))
