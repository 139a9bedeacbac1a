"""Writing the sheets out. Each row goes to disk as it is written, so that a large work needs little memory."""

import io
import re
from collections.abc import Iterable
from datetime import date
from decimal import Context, Decimal
from functools import lru_cache
from textwrap import wrap
from typing import Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from ledger.errors import Refused
from ledger.scratch import owned_folder
from ledger.wording import Language, Text, tr
from projections.reports.workbook.grid import Cell, Formula, Input, Line, Ref, Row, Sheet
from projections.texts.labels import LABELS

_CELL_DIGITS = Context(prec=16)
_OWN_ROW = re.compile(r"\{([\w.]+)\}")
# For each kind of column: its number format and width.
_KINDS = {
    "money": ("#,##0.00", 19),
    "factor": ("0.0000####", 12),
    "number": ("#,##0.00##", 14),
    "whole": ("0", 9),
    "day": ("yyyy-mm-dd", 12),
    "month": ("yyyy-mm", 10),
    "code": ("General", 18),
    "name": ("General", 26),
    "text": ("General", 42),
    "prose": ("General", 64),
    "check": ("General", 10),
}
_WRAPPED = ("name", "text", "prose")
_ALIGNMENTS: dict[str, dict[str, object]] = {
    **{kind: {"align": "left", "indent": 1} for kind in ("code", *_WRAPPED)},
    **{kind: {"align": "center"} for kind in ("check", "day", "month")},
}
_SPANISH_FORMATS = {"day": "dd/mm/yyyy", "month": "mm/yyyy"}
_STYLES: dict[str, dict[str, object]] = {
    "plain": {},
    "input": {"font_color": "#1A47B8", "bg_color": "#FFF8DC"},
    "exact": {"font_color": "#6B7280"},
    "quiet": {"font_color": "#5B6675"},
    "header": {"bold": True, "bg_color": "#1F3A5F", "font_color": "#FFFFFF", "text_wrap": True, "valign": "vcenter"},
    "title": {"bold": True, "font_size": 14},
    "strong": {"bold": True},
    "banner": {"bold": True, "bg_color": "#FFE9A8"},
    "error": {"bold": True, "font_color": "#B42318"},
    "warning": {"bold": True, "font_color": "#9A6700"},
}
_LINE_HEIGHT, _TALLEST = 15, 409
# In characters: a wider sheet would be unreadable on one page.
_WIDEST_PAGE = 260
_ROWS_A_PAGE = 20
# Of the columns that no answer has, or that it calls otherwise.
_HEADERS = {
    "component": Text("Component"),
    "term": Text("Term", context="of a formula"),
    "weight": Text("Weight"),
    "reference": Text("Base index"),
    "current": Text("Month's index"),
    "ratio": Text("Ratio"),
    "sum": Text("Weighted sum"),
    "base_rate": Text("Base rate"),
    "rate": Text("Month's rate"),
    "base_cost": Text("Base CF"),
    "month_cost": Text("Month's CF"),
    "input": Text("Input"),
    "group": Text("Group"),
    "cost": Text("Cost"),
    "prices": Text("Prices"),
    "price": Text("Price"),
    "frozen": Text("FRa"),
    "left": Text("Quantity left"),
    "stage": Text("Stage"),
    "whole": Text("Certificate at that month's prices"),
    "known": Text("As known on"),
    "basis": Text("Basis"),
    "priced": Text("Priced"),
    "adjustment": Text("Adjustment"),
    "adjustments_total": Text("Adjustments so far"),
    "added": Text("Guarantee added"),
    "direct": Text("Costo-costo"),
    "stockpile": Text("Stockpile of"),
    "recovered": Text("Recovered"),
    "outstanding": Text("Outstanding"),
    "recorded_variation": Text("Variation stated"),
    "cost_before": Text("Cost of what is left, before"),
    "cost_after": Text("Cost of what is left, after"),
    "deducted": Text("Part of what was advanced"),
    "definitive_price": Text("Definitive price"),
    "definitive_amount": Text("Definitive amount"),
    "as_stated": Text("Close or unchecked, taken as stated", context="column"),
    "withdrawn": Text("Taken off by a later delay"),
    "verdict": Text("Verdict"),
    "margin": Text("Margin"),
    "reason": Text("Why"),
    "needs": Text("Needs"),
    "at_new_prices": Text("Gross at the new prices"),
    "stands_in": Text("Stands in from"),
    "part": Text("Part recognised"),
    "sources": Text("Sources"),
    "unit_value": Text("Value of one unit"),
    "units": Text("In units"),
    "frozen_price": Text("Price when advanced"),
    "frozen_amount": Text("Amount at that price"),
    "at_item_prices": Text("Certificate at those unit prices"),
    "nominal_balance": Text("Nominal balance"),
    "balance_update": Text("Its update to the prices in force"),
    "again_after": Text("Worked out again after"),
    "its_adjustment": Text("The same share of its redetermination"),
    "its_update": Text("Its update to the prices in force"),
    "given_back": Text("To give back"),
    "days_late": Text("Days fined"),
    "adjustments_approved": Text("Adjustments approved by then"),
}
_BESIDE = {
    "exact": Text("{name}: exact"),
    "check": Text("Check"),
}


def saved(sheets: Iterable[Sheet], say: Language, footer: str) -> bytes:
    content = io.BytesIO()
    try:
        with (
            owned_folder("workbook") as scratch,
            xlsxwriter.Workbook(content, {"constant_memory": True, "tmpdir": scratch}) as workbook,
        ):
            formats = _Formats(workbook, say)
            for sheet in sheets:
                _Page(workbook.add_worksheet(sheet.name), sheet, formats, say).write(footer)
    except (OSError, FileCreateError) as error:
        failure = error if isinstance(error, OSError) else error.args[0]
        cause = tr("the workbook could not be put together ({reason})", reason=failure.strerror)
        raise Refused(cause, tr("Free some space in the temporary folder, or name another with TMPDIR.")) from None
    return content.getvalue()


class _Formats(dict[tuple[str, str], Any]):
    """By kind and style."""

    def __init__(self, workbook: Any, say: Language) -> None:
        self.workbook, self.say = workbook, say
        self.alarm = workbook.add_format({"bg_color": "#FDE2E1", "font_color": "#B42318", "bold": True})

    def __missing__(self, key: tuple[str, str]) -> Any:
        kind, style = key
        number = (self.say.spanish and _SPANISH_FORMATS.get(kind)) or _KINDS[kind][0]
        look = {"num_format": number, "valign": "top", "text_wrap": kind in _WRAPPED}
        self[key] = self.workbook.add_format(look | _ALIGNMENTS.get(kind, {"align": "right"}) | _STYLES[style])
        return self[key]


def _lines(words: str, width: int) -> int:
    """Not every spreadsheet fits a row to its wrapped text on opening."""
    return 1 if len(words) <= width - 4 else len(wrap(words[:3000], width - 4)) or 1


class _Page:
    def __init__(self, page: Any, sheet: Sheet, formats: _Formats, say: Language) -> None:
        self.page, self.sheet, self.formats, self.say = page, sheet, formats, say
        self.places = {column: place for place, column in enumerate(sheet.kinds)}
        self.headers = {column: self._header(column) for column in sheet.kinds}
        self.widths = {
            column: max(_KINDS[kind][1], min(max(map(len, self.headers[column].split()), default=0), 40) + 3)
            for column, kind in sheet.kinds.items()
        }
        self.wrapped = [column for column, kind in sheet.kinds.items() if kind in _WRAPPED]
        self._around_row = lru_cache(maxsize=4096)(self._split)
        self.differs = say("DIFFERS")

    def _header(self, column: str) -> str:
        name, _, beside = column.partition(".")
        if beside:
            return self.say(_BESIDE[beside], name=self._header(name))
        if name in self.sheet.headers:
            return self.say.show(self.sheet.headers[name])
        return self.say(_HEADERS.get(name) or LABELS[name])

    def write(self, footer: str) -> None:
        sheet, top = self.sheet, len(self.sheet.preface)
        for row, line in enumerate(sheet.preface):
            self._line(row, line)
        height = max(_lines(self.headers[column], width + 2) for column, width in self.widths.items())
        self.page.set_row(top, min(_LINE_HEIGHT * height + 6, _TALLEST))
        for column, kind in sheet.kinds.items():
            place = self.places[column]
            self.page.set_column(place, place, self.widths[column])
            self._words(top, place, self.headers[column], self.formats[kind, "header"])
            if kind == "check":
                rule = {"type": "cell", "criteria": "==", "value": f'"{self.differs}"', "format": self.formats.alarm}
                self.page.conditional_format(top + 1, place, top + 1 + len(sheet.rows), place, rule)
        for one in sheet.rows:
            self._row(one)
        for row, line in enumerate(sheet.postscript, top + 1 + len(sheet.rows)):
            self._line(row, line)
        self._lay_out(footer)

    def _lay_out(self, footer: str) -> None:
        page, across = self.page, 1 + sum(self.widths.values()) // _WIDEST_PAGE
        if self.sheet.preface:
            page.hide_gridlines(2)
        else:
            page.freeze_panes(1, 1)
            page.set_landscape()
        # Only where they are needed: LibreOffice takes a tenth of a second to read each.
        if len(self.sheet.rows) > _ROWS_A_PAGE and not self.sheet.preface:
            page.repeat_rows(0)
        if across > 1:
            page.repeat_columns(0)
        page.set_paper(9)
        page.set_margins(0.4, 0.4, 0.5, 0.9)
        page.fit_to_pages(across, 0)
        # Excel takes 255 characters in all.
        page.set_footer(f"&L&8 {footer.replace('&', '&&')[:235].rstrip('&')}&R&8&A · &P")

    def _line(self, row: int, line: Line) -> None:
        if line.words is None:
            return
        first = 0 if line.beside is None else 1
        content, style = (line.beside, "strong" if isinstance(line.beside, Formula) else "plain") if first else line[:2]
        width = sum(list(self.widths.values())[first:])
        if not isinstance(content, Formula):
            content, is_title = self.say.show(content), style == "title"
            height = _lines(content, width * 3 // 4 if is_title else width) * (20 if is_title else _LINE_HEIGHT)
            self.page.set_row(row, min(height, _TALLEST))
        if first:
            self._cell(row, 0, line.words, "code", line.style)
        self.page.merge_range(row, first, row, len(self.widths) - 1, "", self.formats["prose", style])
        self._cell(row, first, content, "prose", style)

    def _split(self, formula: str) -> list[str]:
        """At each place where its own row's number goes. Whole columns share a formula."""
        own = _OWN_ROW.sub(lambda found: f"{self.sheet.letters[found[1]]}\n", formula)
        return own.replace(self.sheet.prefix, "").split("\n")

    def _row(self, row: Row) -> None:
        sheet, index, number = self.sheet, row.number - 1, str(row.number)
        letters, kinds = sheet.letters, sheet.kinds
        texts = ((row.cells.get(column), self.widths[column]) for column in self.wrapped)
        if (lines := max((_lines(self.say.show(cell), width) for cell, width in texts if cell), default=1)) > 1:
            self.page.set_row(index, min(_LINE_HEIGHT * lines, _TALLEST))
        for column, content in row.cells.items():
            if content is None:
                continue
            place, kind = self.places[column], kinds[column]
            if not isinstance(content, Formula | Ref):
                self._cell(index, place, content, kind, "plain")
                continue
            text = number.join(self._around_row(content.text))
            self.page.write_formula(index, place, text, self.formats[kind, "plain"], _CELL_DIGITS.plus(content.value))
            if exact := letters.get(f"{column}.exact"):
                place = self.places[f"{column}.exact"]
                self.page.write_number(index, place, content.value, self.formats[kind, "exact"])
                apart = f"ABS({letters[column]}{number}-{exact}{number})"
                test = f'IF({apart}<{"0.005" if kind == "money" else "0.000000005"},"OK","{self.differs}")'
                self.page.write_formula(index, place + 1, test, self.formats["check", "plain"], "OK")

    def _cell(self, row: int, place: int, content: Cell, kind: str, style: str) -> None:
        if isinstance(content, Input):
            self.page.write_number(row, place, content.value, self.formats[content.kind or kind, "input"])
        elif isinstance(content, Formula):
            self.page.write_formula(row, place, content.text, self.formats[kind, style], content.value)
        elif isinstance(content, Decimal | int) and not isinstance(content, bool):
            self.page.write_number(row, place, content, self.formats[kind, style])
        elif kind in ("day", "month"):
            kind = "month" if isinstance(content, str) and len(content) == 7 else "day"
            self.page.write_datetime(row, place, date.fromisoformat(f"{content}-01"[:10]), self.formats[kind, style])
        else:
            self._words(row, place, self.say.show(content), self.formats[kind, style])

    def _words(self, row: int, place: int, words: str, look: Any) -> None:
        # XlsxWriter would pass a text wrapped in <r>…</r> through as markup.
        self.page.write_string(row, place, words[:32_000] + " " * words.startswith("<r>"), look)
