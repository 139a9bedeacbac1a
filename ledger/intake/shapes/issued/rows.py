"""Its rows, sorted into items, rubros, totals and the foot, with their figures read."""

import re
from contextlib import suppress
from decimal import Decimal

from msgspec import Struct, field
from msgspec.structs import replace

from ledger.errors import excerpt
from ledger.intake.reading import cells, numbers
from ledger.intake.reading.cells import Cell, Fault, Reader
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.sheets import Sheet
from ledger.intake.shapes.issued.columns import LAYOUT, Form
from ledger.intake.shapes.issued.words import says
from ledger.intake.shapes.shape import Page
from ledger.intake.tables.body import call_out
from ledger.intake.tables.headers import is_words
from ledger.intake.tables.layouts import Layout
from ledger.intake.tables.table import Row, Table
from ledger.intake.tables.vocabulary import mentions, sum_named
from ledger.wording import tr

_CODE = re.compile(r"[\w.,/ -]{0,12}[0-9][\w.)]{0,3}|[A-Za-z]\.?|[IVX]{1,5}\.?")
_CONTRACT = ("quantity", "price", "amount")


class Line(Struct):
    """`role` is item, rubro, total or foot. `section` is saving or increase, under such a heading."""

    role: str
    label: str
    row: Row
    code: str = ""
    section: str | None = None
    # Counts the sections, within each of which an item stands once.
    part: int = 0
    # A rubro's row with a price may be an item after all.
    is_priced: bool = False
    # The month's work, once its columns are understood.
    pesos: Decimal = field(default_factory=Decimal)

    def figure(self, name: str) -> Decimal:
        found: Decimal = self.row.values.get(name, Decimal(0))
        return found


def _is_figure(cell: Cell) -> bool:
    if type(cell) is str and cell:
        with suppress(Unreadable):
            return bool(numbers.typed(cell))
    return isinstance(cell, Decimal)


def _is_percent(cell: Cell) -> bool:
    return cells.is_percent(cell) or (type(cell) is str and "%" in cell)


def _layout(sheet: Sheet, form: Form, body: list[int], *, has_items: bool) -> Layout:
    readers: dict[str, Reader] = dict.fromkeys(form.columns, cells.number)
    readers |= {"item": cells.code if has_items else cells.text, "amount": cells.money, "foot": cells.money}
    for number, triple in enumerate(form.triples, 1):
        if triple.measure in ("pesos", "percent"):
            reader = cells.money if triple.measure == "pesos" else cells.coefficient
            readers |= {f"{tense}_{number}": reader for tense in triple.columns}
    # Typed, a price's lone mark parts thousands. In a cell, all its decimals count.
    if "price" in form.columns and any(_is_typed(sheet.cell(index, form.columns["price"])) for index in body):
        readers["price"] = cells.money
    return replace(LAYOUT, columns={name: (reader, "") for name, reader in readers.items()})


def _is_typed(cell: Cell) -> bool:
    return type(cell) is str and _is_figure(cell)


def read_lines(page: Page, form: Form, table: Table, *, has_items: bool) -> list[Line]:
    sheet = page.sheet
    body = [index for index in range(form.last + 1, page.span.stop) if any(cell != "" for cell in sheet.rows[index])]
    body = call_out(table, sheet, body)
    layout, lines = _layout(sheet, form, body, has_items=has_items), []
    section, part = None, 0
    presents = [name for name in form.columns if name.startswith("present")]
    for index, following in zip(body, [*body[1:], -1], strict=False):
        role, label = _role(sheet, form, index, following)
        if role == "rubro" and (opened := _section_in(label)):
            section, part = opened, part + 1
        if index in form.repeats:
            continue
        table.add_row(index + 1, _filled(sheet, form, index, role), layout)
        if role == "item" and sheet.delimiter and any(map(_is_figure, sheet.rows[index][len(form.titles) :])):
            remedy = tr("Put quotes around a value that holds {delimiter!r}.", delimiter=sheet.delimiter)
            table.refuse(table.rows[-1], "", tr("the row has more cells than the header"), remedy)
        is_unread = role == "foot" and table.rows[-1].values.keys().isdisjoint(("foot", *presents))
        if is_unread and _figures(sheet, form, index):
            table.intake.note(
                table.locate(index + 1), tr("{words} is a total or a remark, and was not read", words=excerpt(label))
            )
        priced = _is_figure(_cell(sheet, form, index, "price")) and _cell(sheet, form, index, "unit") != ""
        lines.append(Line(role, label, table.rows[-1], _code(sheet, form, index), section, part, priced))
        if role == "total" and sum_named(label) not in ("subtotal", "carried"):
            part += 1
            section = None if _closes(label, section) else section
    table.settle_numbers()
    return lines


def _closes(label: str, section: str | None) -> bool:
    """The total of one rubro leaves its section open."""
    return says(label, section or "", "gross") or all(one.is_plain for one in mentions(label))


def _section_in(label: str) -> str | None:
    opening = [one.sense for one in mentions(label)[:1] if one.leads and one.sense in ("saving", "increase")]
    if opening and says(label, "saving") and says(label, "increase"):
        return "increase"
    return opening[0] if opening and not says(label, "not_a_section") else None


def _cell(sheet: Sheet, form: Form, index: int, name: str) -> Cell:
    column = form.columns.get(name)
    cell = "" if column is None else sheet.cell(index, column)
    # A figure merged over several rows counts once.
    is_copy = column in sheet.copies.get(index, ()) and name not in ("item", "unit")
    return "" if is_copy or cell in cells.DASHES else cell


def _code(sheet: Sheet, form: Form, index: int) -> str:
    code = str(_cell(sheet, form, index, "item"))
    is_code = _CODE.fullmatch(code) and not sum_named(code) and not says(code, "advance", "retention")
    return re.sub(r"(\.0+)*\.?$", "", code.replace(",", ".")) if is_code else ""


def _role(sheet: Sheet, form: Form, index: int, following: int) -> tuple[str, str]:
    words = [str(cell) for cell in sheet.rows[index] if is_words(cell) and cell not in cells.DASHES]
    code, unit = _code(sheet, form, index), _cell(sheet, form, index, "unit")
    label = " ".join(one for one in words if one.rstrip(".") != code)
    measured = any(_is_figure(_cell(sheet, form, index, name)) for name in ("quantity", "price"))
    if code and _code(sheet, form, following).startswith(code + "."):
        return "rubro", label
    if (measured and (code or unit != "")) or (code and unit != "" and not sum_named(unit)):
        return "item", label
    if not code and says(label, "advance", "retention", "deducted", "fine", "payable", "net"):
        return "foot", label
    if not code and (says(label, "total", "subtotal", "carried", "gross") or not label):
        return "total", label
    if measured or (unit != "" and _is_figure(_cell(sheet, form, index, "amount"))):
        return "item", label
    if form.columns.keys().isdisjoint(("unit", "quantity", "price")) and _figures(sheet, form, index):
        is_bare = "item" not in form.columns or _cell(sheet, form, index, "item") != ""
        if code or (is_bare and _is_figure(_cell(sheet, form, index, "amount"))):
            return "item", label
    return "rubro" if code or not _figures(sheet, form, index) else "foot", label


def _figures(sheet: Sheet, form: Form, index: int) -> list[Cell]:
    row = enumerate(sheet.rows[index])
    return [cell for n, cell in row if n != form.columns.get("item") and _is_figure(cell) and not _is_percent(cell)]


def _filled(sheet: Sheet, form: Form, index: int, role: str) -> list[tuple[str, Cell]]:
    """An item's own month must be readable. Elsewhere, what is no figure checks nothing."""
    filled = []
    for name in form.columns.keys() - {"description", "unit"}:
        cell = _cell(sheet, form, index, name)
        needed = role == "item" and (name == "item" or name.startswith("present"))
        if cell != "" and (needed or (name != "item" and _is_figure(cell))):
            if role == "item" or not _is_percent(cell):
                filled.append((name, cell))
        elif isinstance(cell, Fault) and role == "item" and name in _CONTRACT and len(form.triples) == 1:
            filled.append((name, cell))
    if role in ("foot", "total") and (own := _own_figure(_figures(sheet, form, index), role)) is not None:
        filled.append(("foot", own))
    return sorted(filled, key=lambda pair: form.columns.get(pair[0], len(form.titles)))


def _own_figure(figures: list[Cell], role: str) -> Cell | None:
    """The foot often keeps to no column: its figure stands alone, after a rate, or between Anterior and Acumulado."""
    if len(figures) == 1 or role == "total" or not figures:
        return figures[0] if len(figures) == 1 else None
    with suppress(Unreadable):
        sizes = [abs(one if isinstance(one, Decimal) else numbers.typed(str(one)).value(",")) for one in figures]
        if len(sizes) == 2 and 0 < sizes[0] <= 100 < sizes[1]:
            return figures[1]
        if len(sizes) == 3 and abs(sizes[0] + sizes[1] - sizes[2]) <= 1:
            return figures[1]
    return None
