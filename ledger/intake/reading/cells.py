"""A cell, and what each kind of column makes of it."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from ledger import limits
from ledger.errors import excerpt
from ledger.intake.reading import dates, numbers
from ledger.intake.reading.numbers import Typed, Unreadable


@dataclass(frozen=True)
class Fault:
    """A workbook's cell that holds an error, or a formula with no stored value."""

    cause: str


Cell = str | Decimal | date | Fault
Reader = Callable[[Any], Any]

_ERRORS = re.compile(r"#[¡¿]?(REF!|DIV/0!|N/[AD]|NAME\?|NOMBRE\?|VALUE!|VALOR!|NUM!|NULL!|NULO!|###+)|Err:5[0-9][0-9]")
_NOTHING = frozenset({"-", "--", "–", "—", "n/a", "na", "null", "s/d"})
_NO_INDEX = _NOTHING | {"s", "(s)", ".", "..", "...", "…", "///"}


def address(row: int, column: int) -> str:
    """B3 for row 3, column 1."""
    letters = ""
    column += 1
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row}"


def read(reader: Reader, cell: Cell) -> Any:
    """None for a cell that says there is nothing."""
    if type(cell) is str:
        if cell[0] in "#E" and _ERRORS.fullmatch(cell):
            cell = Fault(f"the cell holds the error {cell}")
        elif len(cell) < 5 and reader is not text and cell.lower() in _NOTHING:
            return None
    if type(cell) is Fault:
        raise Unreadable(cell.cause, "Open the file in a spreadsheet, mend or recalculate the cell, and save it.")
    return reader(cell)


def text(cell: Cell) -> str:
    words = format(cell, "f") if type(cell) is Decimal else str(cell)
    if len(words) > limits.TEXT_LENGTH:
        raise Unreadable(f"the text is past the limit of {limits.TEXT_LENGTH:,} characters", "Shorten it.")
    return words.replace("\r\n", "\n").replace("\r", "\n")


def code(cell: Cell) -> str:
    if isinstance(cell, date):
        raise Unreadable(
            f"the spreadsheet turned this into the date {cell}", "Format the column as text and retype it."
        )
    # A data frame writes item 1 as 1.0, and a spreadsheet holds 1.0 as 1.
    return re.sub(r"^([0-9]+)\.0$", r"\1", " ".join(text(cell).split()))


def serial(cell: Cell) -> int:
    found = re.fullmatch(r"(?:n(?:ro|o|[°º])?\.?\s*|#|')?([0-9]{1,9})(?:[.,]0{1,2})?", text(cell), re.IGNORECASE)
    if not found:
        raise Unreadable(f"{excerpt(cell)} is not a whole number of up to 9 digits", "Write it as 7.")
    return int(found[1])


def number(cell: Cell) -> Decimal | Typed:
    if type(cell) is str:
        return numbers.typed(cell)
    if type(cell) is Decimal:
        return cell
    raise Unreadable(f"{cell} is a date, and a number is needed", "Format the cell as a number and retype it.")


def money(cell: Cell) -> Decimal | Typed:
    found = number(cell)
    if isinstance(found, Decimal):
        return numbers.without_noise(found)
    if found.percent:
        raise Unreadable(f"{excerpt(cell)} is a percentage", "State the amount in pesos.")
    return found


def index_value(cell: Cell) -> Decimal | Typed | None:
    return None if type(cell) is str and cell.lower() in _NO_INDEX else number(cell)


def _when(cell: Cell) -> str | date:
    if isinstance(cell, Decimal) and cell.is_finite() and 10_000 < cell < 100_000:
        return str(int(cell))
    return cell if isinstance(cell, date) else text(cell)


def day(cell: Cell) -> date:
    return dates.day(_when(cell))


def month(cell: Cell) -> str:
    return dates.month(_when(cell))


def day_or_month(cell: Cell) -> date | str:
    return dates.day_or_month(_when(cell))
