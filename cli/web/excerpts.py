"""The cells around a problem, as its user would see them in a spreadsheet."""

from collections.abc import Mapping, Sequence
from datetime import date
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from ledger.domain import limits
from ledger.errors import Refused
from ledger.intake.places import Spot, letters, spot_of
from ledger.intake.reading.cells import Cell, Fault, is_percent
from ledger.intake.reading.files import open_table
from ledger.intake.reading.sheets import Sheet
from ledger.intake.reading.text import decode, read_bytes
from ledger.intake.report import SheetReading
from ledger.intake.shapes import terms_file
from ledger.intake.shapes.recognition import LAYOUTS
from ledger.wording import Language

_COLUMNS, _NEAR = 7, 3
_CELL_LENGTH, _LINE_LENGTH = 40, 120


class Excerpt(NamedTuple):
    spot: Spot
    # Each column's place and letters. The lines of a text have one column, and no letters.
    columns: list[tuple[int, str]]
    rows: dict[int, list[str]]
    header_row: int | None
    # The columns that a narrow screen leaves out.
    far: list[int]


class Excerpts:
    def __init__(self, say: Language, files: Mapping[str, Path], readings: Sequence[SheetReading]) -> None:
        """Only `files` are ever opened, whatever a problem names."""
        self.say, self.files, self.readings = say, files, readings
        self._sheets: dict[Path, list[Sheet]] = {}

    def around(self, where: str) -> Excerpt | None:
        spot = spot_of(where)
        if not (spot and spot.row and (path := self.files.get(spot.file))):
            return None
        is_text = path.name.lower() in terms_file.NAMES
        sheet = next((one for one in self._open(path, is_text) if one.name == (spot.sheet or "")), None)
        if sheet is None or spot.row > len(sheet.rows):
            return None
        header = None if is_text else self._header_row(spot, sheet, spot.row)
        numbers = sorted({header or spot.row, *range(max(spot.row - 1, 1), min(spot.row + 1, len(sheet.rows)) + 1)})
        filled = {place for row in numbers for place, cell in enumerate(sheet.rows[row - 1]) if cell != ""}
        nearest = sorted(filled | {spot.column or 0}, key=lambda place: abs(place - (spot.column or 0)))
        columns = sorted(nearest[:_COLUMNS])
        length = _LINE_LENGTH if is_text else _CELL_LENGTH
        rows = {row: [self._shown(sheet.cell(row - 1, place), length) for place in columns] for row in numbers}
        named = [(place, "" if is_text else letters(place)) for place in columns]
        return Excerpt(spot, named, rows, header, [] if spot.column is None else nearest[_NEAR:])

    def _open(self, path: Path, is_text: bool) -> list[Sheet]:
        if path not in self._sheets:
            try:
                if is_text:
                    lines = decode(read_bytes(path, limits.TERMS_BYTES), path.name).splitlines()
                    self._sheets[path] = [Sheet("", [[line] for line in lines])]
                else:
                    self._sheets[path] = open_table(path, LAYOUTS).sheets
            except Refused:
                self._sheets[path] = []
        return self._sheets[path]

    def _header_row(self, spot: Spot, sheet: Sheet, row: int) -> int | None:
        own = [one for one in self.readings if (one.place.spot.file, one.place.spot.sheet) == (spot.file, spot.sheet)]
        if own:
            return max((one.header_row for one in own if one.header_row and one.header_row <= row), default=None)
        # A title is one cell.
        return next((n for n, cells in enumerate(sheet.rows[:row], 1) if len(cells) - cells.count("") > 1), None)

    def _ungrouped(self, number: Decimal) -> str:
        """Or it would look like the typed text whose marks a problem may be about."""
        return f"{number:f}".replace(".", "," if self.say.spanish else ".")

    def _shown(self, cell: Cell, length: int) -> str:
        if isinstance(cell, Fault):
            return cell.error or "="
        if isinstance(cell, Decimal):
            words = self.say.percent(cell) if is_percent(cell) else self._ungrouped(cell)
        else:
            words = self.say.show(cell if isinstance(cell, date) else str(cell))
        return words if len(words) <= length else words[:length] + "…"
