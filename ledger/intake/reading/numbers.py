"""Numbers as people type them. What a column can hold decides later which mark is the decimal one."""

import re
from collections.abc import Iterable
from decimal import ROUND_HALF_UP, Decimal
from functools import reduce

from msgspec import Struct

from ledger.domain import limits
from ledger.domain.values import WIDE
from ledger.errors import Refused, excerpt
from ledger.wording import tr

_PLAIN = re.compile(r"[0-9][0-9.,]{0,40}")
_CURRENCY = re.compile(r"ar\$|ars|\$|pesos", re.IGNORECASE)
_SPACED = r"[0-9]{1,3}([ '’][0-9]{3})+([.,][0-9]+)?"
_SCIENTIFIC = r"[0-9]+((?P<mark>[.,])[0-9]+)?[eE][+-]?[0-9]{1,2}"
_WITH_MARK = {
    ".": re.compile(r"([0-9]*|[1-9][0-9]{0,2}(,[0-9]{3})+)(\.[0-9]+)?"),
    ",": re.compile(r"([0-9]*|[1-9][0-9]{0,2}(\.[0-9]{3})+)(,[0-9]+)?"),
}
_MARKS = {".": ".", "point": ".", "dot": ".", "punto": ".", ",": ",", "comma": ",", "coma": ","}
_CENT = Decimal("0.01")


class Unreadable(ValueError):
    """A cell's cause and remedy."""


class Typed(Struct, frozen=True):
    """A number's digits and marks, not yet interpreted. `mark` is the decimal mark they prove, if any."""

    text: str
    digits: str
    mark: str | None
    negative: bool = False
    percent: bool = False

    @property
    def is_ambiguous(self) -> bool:
        """As 1.234 is: its one mark may part thousands or decimals."""
        return self.mark is None and not self.digits.isdigit()

    @property
    def lone_mark(self) -> str:
        return "," if "," in self.digits else "."

    def value(self, mark: str | None) -> Decimal:
        """`mark` settles an ambiguous number. Any other can be read in only one way."""
        digits, mark = self.digits, self.mark or mark
        if not digits.isdigit():
            if mark is None:
                cause = tr("{value} is ambiguous: its mark may part thousands or decimals", value=excerpt(self.text))
                remedy = tr("Run again with --decimal comma (1.234,56) or --decimal point (1,234.56).")
                raise Unreadable(cause, remedy)
            digits = digits.replace(",", "") if mark == "." else digits.replace(".", "").replace(",", ".")
        number = Decimal("-" + digits if self.negative else digits)
        return number.scaleb(-2, WIDE) if self.percent else number


def other_mark(mark: str) -> str:
    return "," if mark == "." else "."


def decimal_mark(option: str | None) -> str | None:
    if option is not None and str(option).lower() not in _MARKS:
        cause = tr("{value} is not a decimal mark", value=excerpt(option))
        raise Refused(cause, tr("Use --decimal comma or --decimal point."))
    return option and _MARKS[option.lower()]


def places_of(number: Decimal) -> int:
    exponent = number.as_tuple().exponent
    return max(-exponent, 0) if isinstance(exponent, int) else 0


def rounded(number: Decimal, places: int = 2) -> Decimal:
    """As a spreadsheet shows it: ties go away from zero."""
    if not number.is_finite() or number.adjusted() >= limits.WHOLE_DIGITS:
        return number
    return number.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP, WIDE)


def total(numbers: Iterable[Decimal]) -> Decimal:
    return reduce(WIDE.add, numbers, Decimal(0))


def typed(text: str) -> Typed:
    digits, negative, percent = text, False, False
    if not _PLAIN.fullmatch(text):
        digits, negative, percent = _unwrap(text)
        if scientific := re.fullmatch(_SCIENTIFIC, digits):
            digits = _in_full(text, scientific)
            return Typed(text, digits, scientific["mark"] if not digits.isdigit() else None, negative, percent)
    point, comma = _WITH_MARK["."].fullmatch(digits), _WITH_MARK[","].fullmatch(digits)
    if not digits or not (point or comma):
        raise Unreadable(
            tr("{value:exact} is not a number", value=excerpt(text)), tr("Write it as 1.234.567,89 or 1234567.89.")
        )
    return Typed(text, digits, None if point and comma else "." if point else ",", negative, percent)


def _in_full(text: str, scientific: re.Match[str]) -> str:
    """A spreadsheet shortens a long number to 1,23457E+11, so the digits must reach the units."""
    number = Decimal(scientific[0].replace(",", "."))
    if number.as_tuple().exponent > 0 or not (scientific["mark"] or number == int(number)):  # type: ignore[operator]
        raise Unreadable(
            tr("{value} is in scientific notation, which loses digits", value=excerpt(text)), tr("Write it in full.")
        )
    return format(number, "f").replace(".", scientific["mark"] or ".")


def _unwrap(text: str) -> tuple[str, bool, bool]:
    if len(text) > 100:
        raise Unreadable(
            tr("{value} is past the limit of {limit} whole digits", value=excerpt(text), limit=limits.WHOLE_DIGITS),
            tr("Correct it."),
        )
    bare = " ".join(_CURRENCY.sub("", text).replace("−", "-").replace("–", "-").split())
    if bare in ("-", "—") and bare != text.strip():
        return "0", False, False
    # "$ 1.500.-" closes an amount; it is no minus.
    bare = re.sub(r"(?<=[0-9])[.,] ?-$", "", bare).lstrip("'")
    percent = "%" in bare
    bare = re.sub(r" ?%(?=\)?$)", "", bare)
    signed = re.fullmatch(r"\((.*)\)|-(.*)|(.*)-", bare)
    bare = (signed[signed.lastindex or 0] if signed else bare.removeprefix("+")).strip()
    if re.fullmatch(_SPACED, bare):
        bare = re.sub(r"[ '’]", "", bare)
    return bare, signed is not None, percent


def from_float(value: float) -> Decimal:
    """The decimal that was typed: a spreadsheet keeps 15 digits, and what follows them is binary noise."""
    shortest = Decimal(repr(value))
    if not shortest.is_finite() or shortest.adjusted() >= limits.WHOLE_DIGITS:
        return shortest
    if shortest != shortest.quantize(_CENT, context=WIDE):
        shortest = Decimal(format(value, ".15g")).quantize(Decimal(1).scaleb(-limits.DECIMALS), context=WIDE)
    return Decimal(format(shortest.normalize(WIDE), "f"))


def without_noise(amount: Decimal) -> Decimal:
    """A difference of two large cells is off by more than the 15th digit, yet by far less than a cent."""
    if not amount.is_finite() or amount.adjusted() >= limits.WHOLE_DIGITS:
        return amount
    cents = amount.quantize(_CENT, context=WIDE)
    return cents if WIDE.subtract(amount, cents).copy_abs() < Decimal("0.000005") else amount
