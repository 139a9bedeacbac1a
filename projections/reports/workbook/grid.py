"""Sheets that grow a row at a time and hand back references to their cells."""

import io
from collections.abc import Mapping
from datetime import date
from decimal import Context, Decimal
from textwrap import wrap
from typing import Any, NamedTuple

import xlsxwriter
from xlsxwriter.utility import xl_rowcol_to_cell

from projections.texts import Language

_CELL_DIGITS = Context(prec=16)
# For each kind of column: its number format and width.
_KINDS = {
    "money": ("#,##0.00", 19),
    "factor": ("0.0000####", 12),
    "number": ("#,##0.00##", 14),
    "whole": ("0", 9),
    "day": ("yyyy-mm-dd", 12),
    "month": ("yyyy-mm", 10),
    "code": ("General", 20),
    "text": ("General", 34),
    "prose": ("General", 64),
    "check": ("General", 10),
}
_WRAPPED = ("text", "prose")
_ALIGNMENTS: dict[str, dict[str, Any]] = {
    **{kind: {"align": "left", "indent": 1} for kind in ("code", *_WRAPPED)},
    **{kind: {"align": "center"} for kind in ("check", "day", "month")},
}
_SPANISH_FORMATS = {"day": "dd/mm/yyyy", "month": "mm/yyyy"}
_STYLES: dict[str, dict[str, Any]] = {
    "plain": {},
    "input": {"font_color": "#1A47B8", "bg_color": "#FFF8DC"},
    "exact": {"font_color": "#6B7280"},
    "header": {"bold": True, "bg_color": "#1F3A5F", "font_color": "#FFFFFF", "text_wrap": True, "valign": "vcenter"},
    "title": {"bold": True, "font_size": 14},
    "strong": {"bold": True},
}


class Input(NamedTuple):
    value: Decimal | int
    kind: str | None = None


class Formula(NamedTuple):
    """`{column}` stands for that cell of the same row. `value` is our own figure, stored as the cached one."""

    text: str
    value: Decimal | int | str


class Ref(NamedTuple):
    """A cell, and our figure for it."""

    cell: str
    value: Any

    def __str__(self) -> str:
        return self.cell

    def copied(self) -> Formula:
        return Formula(self.cell, self.value)


class Row:
    def __init__(self, sheet: "Sheet", index: int, cells: Mapping[str, Any]) -> None:
        self.sheet, self.index, self.cells = sheet, index, cells

    def __getitem__(self, column: str) -> Ref:
        content = self.cells.get(column)
        return Ref(f"'{self.sheet.name}'!{self.sheet.cell(self.index, column)}", getattr(content, "value", content))


class Sheet:
    """A column whose kind ends in '!' is a result: our exact figure and a check stand beside it."""

    def __init__(self, name: str, columns: Mapping[str, str], top: int = 0) -> None:
        self.name, self.top = name, top
        self.kinds: dict[str, str] = {}
        for column, kind in columns.items():
            self.kinds[column] = kind.rstrip("!")
            if kind.endswith("!"):
                self.kinds |= {f"{column}.exact": kind.rstrip("!"), f"{column}.check": "check"}
        self.places = {column: place for place, column in enumerate(self.kinds)}
        self.rows: list[Mapping[str, Any]] = []
        self.preface: list[tuple[Any, ...]] = []

    def cell(self, index: int, column: str) -> str:
        return str(xl_rowcol_to_cell(self.top + 1 + index, self.places[column]))

    def add(self, **cells: Any) -> Row:
        self.rows.append({name: cell.copied() if type(cell) is Ref else cell for name, cell in cells.items()})
        return Row(self, len(self.rows) - 1, self.rows[-1])

    def span(self, column: str, start: int = 0, end: int | None = None) -> str:
        """A column's rows so far, or some of them; 0 when there are none."""
        end = len(self.rows) if end is None else end
        return f"'{self.name}'!{self.cell(start, column)}:{self.cell(end - 1, column)}" if end > start else "0"

    def checks(self) -> list[str]:
        return [self.span(column) for column, kind in self.kinds.items() if kind == "check" and self.rows]


class Book:
    def __init__(self, say: Language) -> None:
        self.say = say
        self.sheets: dict[str, Sheet] = {}

    def sheet(self, key: str, columns: Mapping[str, str], top: int = 0) -> Sheet:
        self.sheets[key] = Sheet(self.say(f"sheet.{key}"), columns, top)
        return self.sheets[key]

    def save(self, order: tuple[str, ...], footer: str) -> bytes:
        content = io.BytesIO()
        with xlsxwriter.Workbook(content, {"in_memory": True}) as workbook:
            writer = _Writer(workbook, self.say, footer)
            for key in order:
                if key in self.sheets and (self.sheets[key].rows or key == "findings"):
                    writer.write(self.sheets[key])
        return content.getvalue()


class _Writer:
    def __init__(self, workbook: Any, say: Language, footer: str) -> None:
        self.workbook, self.say, self.footer = workbook, say, footer
        self._formats: dict[tuple[str, str], Any] = {}
        self.alarm = workbook.add_format({"bg_color": "#FDE2E1", "font_color": "#B42318", "bold": True})

    def _format(self, kind: str, style: str) -> Any:
        if (kind, style) not in self._formats:
            number = (self.say.spanish and _SPANISH_FORMATS.get(kind)) or _KINDS[kind][0]
            look = {"num_format": number, "valign": "top", "text_wrap": kind in _WRAPPED}
            look |= _ALIGNMENTS.get(kind, {"align": "right"})
            self._formats[kind, style] = self.workbook.add_format(look | _STYLES[style])
        return self._formats[kind, style]

    def write(self, sheet: Sheet) -> None:
        page, say = self.workbook.add_worksheet(sheet.name), self.say
        for row, line in enumerate(sheet.preface):
            for place, (content, style) in enumerate(line):
                self._cell(page, row, place, content, "code", style)
        for place, (column, kind) in enumerate(sheet.kinds.items()):
            name = column.rpartition(".")[2]
            header = say(f"column.{name}" if say.knows(f"column.{name}") else f"key.{name}")
            page.write_string(sheet.top, place, header, self._format(kind, "header"))
            page.set_column(place, place, max(_KINDS[kind][1], max(map(len, header.split())) + 3))
            if kind == "check":
                rule = {"type": "cell", "criteria": "==", "value": f'"{say("check.differs")}"', "format": self.alarm}
                page.conditional_format(sheet.top + 1, place, sheet.top + 1 + len(sheet.rows), place, rule)
        for index, cells in enumerate(sheet.rows):
            for column, content in cells.items():
                if content is not None:
                    self._column(page, sheet, index, column, content)
            if (lines := self._lines(sheet, cells)) > 1:
                page.set_row(sheet.top + 1 + index, 15 * lines)
        page.set_row(sheet.top, 32)
        if sheet.preface:
            page.hide_gridlines(2)
        else:
            page.freeze_panes(1, 0)
            page.repeat_rows(0)
        page.set_landscape()
        page.set_paper(9)
        page.set_margins(0.4, 0.4, 0.5, 0.6)
        page.fit_to_pages(1, 0)
        page.set_footer(f"&L{self.footer.replace('&', '&&')[:220]}&R&A · &P")

    def _lines(self, sheet: Sheet, cells: Mapping[str, Any]) -> int:
        """Not every spreadsheet fits a row to its wrapped text on opening."""
        texts = ((sheet.kinds[name], cell) for name, cell in cells.items() if sheet.kinds[name] in _WRAPPED)
        return max((len(wrap(self.say.show(cell)[:2000], _KINDS[kind][1] - 4)) for kind, cell in texts), default=1)

    def _column(self, page: Any, sheet: Sheet, index: int, column: str, content: Any) -> None:
        row, place, kind = sheet.top + 1 + index, sheet.places[column], sheet.kinds[column]
        if isinstance(content, Formula):
            own = {name: sheet.cell(index, name) for name in sheet.kinds if f"{{{name}}}" in content.text}
            content = Formula(content.text.format_map(own).replace(f"'{sheet.name}'!", ""), content.value)
        self._cell(page, row, place, content, kind, "plain")
        if isinstance(content, Formula) and f"{column}.exact" in sheet.kinds:
            self._cell(page, row, place + 1, content.value, kind, "exact")
            apart = f"ABS({sheet.cell(index, column)}-{sheet.cell(index, f'{column}.exact')})"
            test = f'IF({apart}<{"0.005" if kind == "money" else "0.000000005"},"OK","{self.say("check.differs")}")'
            self._cell(page, row, place + 2, Formula(test, "OK"), "check", "plain")

    def _cell(self, page: Any, row: int, place: int, content: Any, kind: str, style: str) -> None:
        if isinstance(content, Input):
            content, kind, style = content.value, content.kind or kind, "input"
        if isinstance(content, Formula):
            value = _CELL_DIGITS.plus(content.value) if isinstance(content.value, Decimal) else content.value
            page.write_formula(row, place, f"={content.text}", self._format(kind, style), value)
        elif isinstance(content, Decimal | int) and not isinstance(content, bool):
            page.write_number(row, place, content, self._format(kind, style))
        elif kind in ("day", "month"):
            kind = "month" if isinstance(content, str) and len(content) == 7 else "day"
            page.write_datetime(row, place, date.fromisoformat(f"{content}-01"[:10]), self._format(kind, style))
        else:
            words = self.say.show(content)[:32_000]
            # XlsxWriter would pass a text wrapped in <r>…</r> through as markup.
            page.write_string(row, place, words + " " * words.startswith("<r>"), self._format(kind, style))


def to_places(expression: str, places: int | None) -> str:
    """The inner ROUND clears binary noise, which would break an exact tie the wrong way."""
    return expression if places is None else f"ROUND(ROUND({expression},11),{places})"


def cents(expression: object) -> str:
    return f"ROUND({expression},2)"
