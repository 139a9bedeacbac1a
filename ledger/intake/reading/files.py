"""Any table file as sheets of cells. Its content, not its name, tells the format."""

import csv
import io
import re
from collections.abc import Sequence
from hashlib import sha256
from itertools import islice
from pathlib import Path
from typing import Protocol

from ledger import limits
from ledger.errors import Refused
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.sheets import HEADER_WITHIN, Sheet, TableFile, check_extent
from ledger.intake.reading.text import decode, read_bytes

_DELIMITERS = ",;\t|"


class Headers(Protocol):
    @property
    def required(self) -> tuple[str, ...]: ...

    def column(self, cell: Cell) -> str | None: ...


def open_table(path: Path, layouts: Sequence[Headers]) -> TableFile:
    content = read_bytes(path)
    if content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from ledger.intake.reading.workbooks import read_workbook

        sheets = read_workbook(content, str(path))
    else:
        sheets = [_delimited(decode(content, str(path)), layouts, str(path))]
    return TableFile(path, sha256(content).hexdigest(), sheets)


def _delimited(text: str, layouts: Sequence[Headers], where: str) -> Sheet:
    check_extent(max(text.count("\n"), text.count("\r")), 0, where)
    delimiter = _delimiter(text, layouts)
    rows: list[list[Cell]] = []
    count = 0
    # Strict, or a quote left open would swallow the rows after it.
    for attempt in (text, re.sub(rf'" +(?={re.escape(delimiter)}|\r|\n|\Z)', '"', text) if '" ' in text else None):
        if attempt is None:
            break
        rows, count = [], 0
        try:
            for row in csv.reader(
                io.StringIO(attempt, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True
            ):
                count += len(row)
                if len(row) > limits.COLUMNS or count > limits.CELLS:
                    check_extent(len(rows) + 1, max(len(row), count // (len(rows) + 1) + 1), where)
                rows.append(list(map(str.strip, row)))
        except csv.Error as error:
            if "field limit" in str(error):
                cause = f"a cell is past the limit of {limits.TEXT_LENGTH:,} characters"
                raise Refused(cause, "Shorten it, or close its quote.", f"{where}, row {len(rows) + 1}") from None
        else:
            return Sheet("", rows, delimiter)
    remedy = 'Close the quote; a quote inside a text is written twice ("").'
    raise Refused("a quote is left open, or text follows it", remedy, f"{where}, row {len(rows) + 1}")


def _delimiter(text: str, layouts: Sequence[Headers]) -> str:
    """The one that parts some early line into the most known headers."""
    best, most = ",", 0
    for line in islice(io.StringIO(text[:200_000], newline=""), HEADER_WITHIN):
        for delimiter in _DELIMITERS:
            parts = line.split(delimiter, limits.COLUMNS) if delimiter in line else []
            for layout in layouts:
                known = {layout.column(part) for part in parts} - {None}
                if known.issuperset(layout.required):
                    return delimiter
                if len(known) > most:
                    best, most = delimiter, len(known)
    return best
