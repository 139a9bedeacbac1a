"""Writing sheets to be filled in: formats that keep what is typed, drop-down lists, and a line of help."""

import io
from collections.abc import Mapping, Sequence
from typing import Any

import xlsxwriter
from xlsxwriter.utility import xl_range_abs

from ledger.intake.blank.sample import Sample
from ledger.intake.paths import LISTS
from ledger.intake.spellings import EVENT_SPELLINGS, GROUP_SPELLINGS, KIND_SPELLINGS, first_spelling
from ledger.intake.tables import series_words

_LAST_ROW = 5000
PESOS, SHARE, TEXT = "#,##0.00", "0.00%", "@"
# As text, since a spreadsheet would turn an item such as 1.10 into a number or a date.
_FORMATS = {"amount": PESOS, "rate": SHARE} | dict.fromkeys(("item", "ref", "note"), TEXT)
# One set to English would take 12/5 for 5 December, and mar-25 for 25 March.
_FORMATS |= dict.fromkeys(("date", "approved", "published", "period"), TEXT)
_WIDE = ("event", "ref", "note", "description", "input", "label", "of", "column", "means", "kind", "name")


def _as_text(sheet: Any, row: int, column: int, text: str, *style: Any) -> Any:
    """The library would take {=…} for a formula, and <r>…</r> for its own markup."""
    if text.startswith("<r>") and text.endswith("</r>"):
        return sheet.write_rich_string(row, column, text[0], text[1], text[2:], *filter(None, style))
    return sheet.write_string(row, column, text, *style) if text else None


class Book:
    def __init__(self, sample: Sample, *, spanish: bool) -> None:
        self.sample, self.spanish = sample, spanish
        self._content = io.BytesIO()
        options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
        self._book = xlsxwriter.Workbook(self._content, options)
        self.sheets: list[str] = []
        self._long_lists: list[Sequence[str]] = []

    def style(self, **look: object) -> Any:
        return self._book.add_format({name: value for name, value in look.items() if value})

    def sheet(self, name: str, headers: Sequence[str], help_line: str | None) -> tuple[Any, int]:
        """The sheet, and its first free row."""
        sheet, top = self._book.add_worksheet(name), 1 if help_line else 0
        self.sheets.append(name)
        sheet.add_write_handler(str, _as_text)
        if help_line:
            sheet.write_string(0, 0, help_line, self.style(italic=True, font_color="#555555"))
        sheet.write_row(top, 0, headers, self.style(bold=True, bottom=1, bg_color="#E8EEF4"))
        sheet.freeze_panes(top + 1, 0)
        return sheet, top + 1

    def table(
        self, name: str, headers: Mapping[str, str], rows: Sequence[Sequence[object]], help_line: str | None = None
    ) -> Any:
        sheet, first = self.sheet(name, list(headers.values()), help_line)
        for place, column in enumerate(headers):
            style = self.style(num_format=_FORMATS.get(column))
            sheet.set_column(place, place, 30 if column in _WIDE else 16, style)
            if choices := self._choices(column):
                self.offer(sheet, (first, place, _LAST_ROW, place), choices)
        for number, row in enumerate(rows, first):
            sheet.write_row(number, 0, row)
        return sheet

    def _choices(self, column: str) -> list[str]:
        if column in ("of", "series", "old_series", "new_series"):
            return series_words.offered()
        events = self.sample.events()
        spellings = {
            "event": {topic: EVENT_SPELLINGS[topic] for topic in events},
            "kind": {kind: words for topic in events for kind, words in KIND_SPELLINGS.get(topic, {}).items() if kind},
            "group": GROUP_SPELLINGS,
            "status": {"provisional": "provisorio", "definitive": "definitivo"},
        }.get(column, {})
        return [first_spelling(words) if self.spanish else name for name, words in spellings.items()]

    def offer(self, sheet: Any, cells: tuple[int, int, int, int], choices: Sequence[str]) -> None:
        """Other words may still be typed. A list too long to be written in place goes in a sheet of its own."""
        source: str | list[str] = list(choices)
        if len(",".join(choices)) > 250:
            if choices not in self._long_lists:
                self._long_lists.append(choices)
            column = self._long_lists.index(choices)
            source = f"={LISTS}!{xl_range_abs(0, column, len(choices) - 1, column)}"
        sheet.data_validation(*cells, {"validate": "list", "source": source, "show_error": False})

    def close(self) -> bytes:
        if self._long_lists:
            lists = self._book.add_worksheet(LISTS)
            for column, choices in enumerate(self._long_lists):
                lists.write_column(0, column, choices)
            lists.hide()
        self._book.close()
        return self._content.getvalue()
