"""csv and its kin as one sheet."""

import csv
import io
import re
from collections import Counter
from collections.abc import Sequence
from itertools import islice
from typing import Protocol

from ledger.domain import limits
from ledger.errors import Refused
from ledger.intake.places import Place
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.sheets import HEADER_WITHIN, Sheet, check_extent
from ledger.wording import tr

_DELIMITERS = ",;\t|"
_FIGURE = r"([-$ (]*|[^\W\d]{3,4}[/-])[0-9][0-9.,/ %)-]*"


class Headers(Protocol):
    @property
    def required(self) -> tuple[str, ...]: ...

    def column(self, cell: Cell) -> str | None: ...


def read_delimited(text: str, layouts: Sequence[Headers], where: Place) -> Sheet:
    check_extent(max(text.count("\n"), text.count("\r")), 0, where)
    delimiter = _delimiter(text, layouts)
    rows: list[list[Cell]] = []
    count, has_quotes = 0, '"' in text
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
                    check_extent(0, len(row), where, count)
                if has_quotes:
                    _check_quotes(row, delimiter, where, len(rows) + 1)
                rows.append(list(map(str.strip, row)))
        except csv.Error as error:
            if "field limit" in str(error):
                cause = tr("a cell is past the limit of {limit:,} characters", limit=limits.TEXT_LENGTH)
                raise Refused(cause, tr("Shorten it, or close its quote."), where.at(row=len(rows) + 1)) from None
        else:
            if rows and rows[0] and str(rows[0][0]).startswith("sep="):
                rows[0] = []
            return Sheet("", rows, delimiter)
    remedy = tr('Close the quote; a quote inside a text is written twice ("").')
    raise Refused(tr("a quote is left open, or text follows it"), remedy, where.at(row=len(rows) + 1))


def _check_quotes(row: list[str], delimiter: str, where: Place, number: int) -> None:
    """A quote left open is closed by the next one, such as an inch mark, and the rows between become one cell."""
    for column, cell in enumerate(row):
        lines = cell.splitlines()[1:]
        if lines and any(_is_a_row(line.split(delimiter), column) for line in lines):
            cause = tr("a quote opened here swallows the lines below it: {count}", count=len(lines))
            remedy = tr('Close the quote; a quote inside a text is written twice ("").')
            raise Refused(cause, remedy, where.at(row=number, column=column))


def _is_a_row(parts: list[str], column: int) -> bool:
    """Unlike a line of a note, it reaches about as far as the quote's column, and has figures for whole cells."""
    figures = [part for part in map(str.strip, parts) if re.fullmatch(_FIGURE, part)]
    has_a_date = any(re.search(r"\w[/-][0-9]", figure) for figure in figures)
    if len(parts) < max(column, 2):
        return False
    return len(figures) >= min(column, 2) if has_a_date else len(figures) > 1 and len(parts) > max(column, 2)


def _delimiter(text: str, layouts: Sequence[Headers]) -> str:
    """The one that parts some early line into the most known headers or, failing that, the commonest."""
    best, most = ",", 1
    lines: Counter[str] = Counter()
    for line in islice(io.StringIO(text[:200_000], newline=""), HEADER_WITHIN):
        for delimiter in (one for one in reversed(_DELIMITERS) if one in line):
            lines[delimiter] += 1
            parts = line.split(delimiter, limits.COLUMNS)
            for layout in layouts:
                known = {layout.column(part) for part in parts} - {None}
                if len(known) > 1 and known.issuperset(layout.required):
                    return delimiter
                if len(known) > most:
                    best, most = delimiter, len(known)
    # A comma may be a decimal one, so it counts last.
    return best if most > 1 else max(reversed(_DELIMITERS), key=lambda one: lines[one]) if lines else ","
