"""A cell, and what each kind of column makes of it."""

import re
from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from ledger.domain import limits
from ledger.domain.months import month_of
from ledger.errors import excerpt
from ledger.intake.places import address as address
from ledger.intake.reading import dates, numbers
from ledger.intake.reading.numbers import Typed, Unreadable
from ledger.intake.reading.text import fold
from ledger.wording import tr


class Fault(Struct, frozen=True):
    """A workbook's cell that holds an error or, with none, a formula with no stored value."""

    error: str | None = None

    @property
    def cause(self) -> str:
        if self.error is None:
            return tr("the cell holds a formula with no stored value")
        return tr("the cell holds the error {error}", error=self.error[:20])


class Shown(Decimal):
    """A workbook's number, where the way it is shown bears on what it means."""

    percent = False
    # The decimals shown, counted on the number itself: 12,5 % has three.
    places: int | None = None
    # The format already drops three digits or six, as under a title that says thousands.
    shortened = False
    # What to add to it as a day's serial number, in a workbook that counts from 1904.
    days_later = 0
    # Its format's own words, which may name a currency.
    currency = ""


class ShownMonth(date):
    """A workbook's day that is shown as a month."""


class NumericCode(str):
    """An item's code that a spreadsheet held as a number, so that 1.1 may have been typed 1.10."""


Cell = str | Decimal | date | Fault
Reader = Callable[[Any], Any]

DASHES = frozenset({"-", "--", "–", "—"})
_ERRORS = r"#[¡¿]?(REF!|DIV/0!|N/[AD]|NAME\?|NOMBRE\?|VALUE!|VALOR!|NUM!|NULL!|NULO!|###+)|Err:5[0-9][0-9]"
_NOTHING = DASHES | {"n/a", "na", "null", "s/d"}
_NO_INDEX = _NOTHING | {"s", "(s)", ".", "..", "...", "…", "///"}
# Words may stand before the number, as in "Cert. de obra Nº 3", and its year after it.
_SERIAL = r"(?:[^\W\d]|[ .°#':])*([0-9]{1,9})(?:[.,]0{1,2}|[°º]|(?P<year> ?/ ?(?:20)?[0-9]{2}))?"
# These make it another document than the one with the bare number.
_OTHER_SERIES = r"\b(bis|ter|adic\w*|additional|complementario|[0-9]+ ?(bis|ter|[a-d]))\b"
_YES = frozenset({"si", "s", "yes", "y", "x", "true", "verdadero", "1"})
_NO = frozenset({"no", "n", "false", "falso", "0"})


def is_error(words: str) -> bool:
    return re.fullmatch(_ERRORS, words) is not None


def read(reader: Reader, cell: Cell) -> Any:
    """None for a cell that says there is nothing."""
    if type(cell) is str:
        if cell[0] in "#E" and is_error(cell):
            cell = Fault(cell)
        elif len(cell) < 5 and reader is not text and cell.lower() in _NOTHING:
            return None
    if type(cell) is Fault:
        raise Unreadable(cell.cause, tr("Open the file in a spreadsheet, mend or recalculate the cell, and save it."))
    return reader(cell)


def text(cell: Cell) -> str:
    words = format(cell, "f") if isinstance(cell, Decimal) else str(cell)
    if len(words) > limits.TEXT_LENGTH:
        cause = tr("the text is past the limit of {limit:,} characters", limit=limits.TEXT_LENGTH)
        raise Unreadable(cause, tr("Shorten it."))
    return words.replace("\r\n", "\n").replace("\r", "\n")


def code(cell: Cell) -> str:
    if isinstance(cell, date):
        cause = tr("the spreadsheet turned this into the date {day}", day=cell)
        raise Unreadable(cause, tr("Format the column as text and retype it."))
    # A data frame writes item 1 as 1.0, and a spreadsheet holds 1.0 as 1.
    words = re.sub(r"^([0-9]+)\.0$", r"\1", " ".join(text(cell).split()))
    if not isinstance(cell, Decimal) or "." not in words:
        return words
    if isinstance(cell, Shown) and cell.places:
        return words + "0" * (cell.places - len(words.partition(".")[2]))
    return NumericCode(words)


def serial(cell: Cell) -> int:
    words = text(cell)
    if len(words) < 10 and words.isascii() and words.isdigit():
        return int(words)
    if re.search(_OTHER_SERIES, fold(words)):
        remedy = tr(
            "A bis that adjusts a certificate again is another adjustment of that certificate. "
            "One for added work is a certificate of kind additional, with a number of its own."
        )
        raise Unreadable(tr("{value} is not a number of its own", value=excerpt(cell)), remedy)
    found = re.fullmatch(_SERIAL, words[:200])
    if not found:
        raise Unreadable(
            tr("{value} is not a whole number of up to 9 digits", value=excerpt(cell)), tr("Write it as 7.")
        )
    return int(found[1])


def yes_or_no(cell: Cell) -> bool:
    word = fold(text(cell))
    if word not in _YES | _NO:
        raise Unreadable(tr("{value} is neither yes nor no", value=excerpt(cell)), tr("Write yes or no."))
    return word in _YES


def is_percent(number: object) -> bool:
    return isinstance(number, (Typed, Shown)) and number.percent


def number(cell: Cell) -> Decimal | Typed:
    if type(cell) is str:
        return numbers.typed(cell)
    if isinstance(cell, Decimal):
        return cell
    cause = tr("{day} is a date, and a number is needed", day=cell)
    raise Unreadable(cause, tr("Format the cell as a number and retype it."))


def coefficient(cell: Cell) -> Decimal | Typed:
    """A factor, a share or a variation: none reaches a thousand, so a lone mark is the decimal one."""
    found = number(cell)
    if isinstance(found, Typed) and found.is_ambiguous:
        return replace(found, mark=found.lone_mark)
    return found


def money_or_share(cell: Cell) -> Decimal | Typed:
    """A column with this reader or the next is known to hold pesos when its numbers are settled."""
    return number(cell)


def money(cell: Cell) -> Decimal | Typed:
    found = number(cell)
    if is_percent(found):
        shown = f"{found.scaleb(2):f}%" if isinstance(found, Decimal) else found.text
        raise Unreadable(tr("{value} is a percentage", value=excerpt(shown)), tr("State the amount in pesos."))
    return found


def index_value(cell: Cell) -> Decimal | Typed | None:
    return None if type(cell) is str and cell.lower() in _NO_INDEX else number(cell)


def _when(cell: Cell) -> str | date:
    if isinstance(cell, Decimal) and cell.is_finite() and 10_000 < cell < 100_000:
        return str(int(cell) + (cell.days_later if isinstance(cell, Shown) else 0))
    return date(cell.year, cell.month, cell.day) if isinstance(cell, date) else text(cell)


def day(cell: Cell) -> date:
    return dates.day(_when(cell))


def month(cell: Cell) -> str:
    return dates.month(month_of(cell) if isinstance(cell, ShownMonth) else _when(cell))


def day_or_month(cell: Cell) -> date | str:
    found = dates.day_or_month(_when(cell))
    return month_of(cell) if isinstance(cell, ShownMonth) and not dates.stands_for_month(cell) else found
