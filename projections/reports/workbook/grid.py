"""Sheets that grow a row at a time and hand back references to their cells."""

from collections.abc import Iterable, Mapping, Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from xlsxwriter.utility import xl_col_to_name

from ledger.wording import Language, Text
from projections.calculation.arithmetic import ONE, ZERO, r2, rounded


class Input(NamedTuple):
    value: Decimal | int
    kind: str | None = None


class Formula(NamedTuple):
    """`{column}` stands for that cell of the same row. `value` is our own figure, stored as the cached one."""

    text: str
    value: Decimal


class Ref(NamedTuple):
    """A cell or an expression, and our figure for it."""

    text: str
    value: Decimal

    def __str__(self) -> str:
        return self.text


Cell = Input | Formula | Ref | Text | Decimal | int | str | date | None
NOTHING, UNIT = Ref("0", ZERO), Ref("1", ONE)
_HALF_CENT, _LARGE, _MOST_PLACES = Decimal("0.005"), 10**8, 8


class Row:
    __slots__ = ("cells", "number", "sheet")

    def __init__(self, sheet: "Sheet", number: int, cells: dict[str, Cell]) -> None:
        self.sheet, self.number, self.cells = sheet, number, cells

    def __getitem__(self, column: str) -> Ref:
        content = self.cells.get(column)
        value = Decimal(content.value) if isinstance(content, Input | Formula | Ref) else ZERO
        return Ref(f"{self.sheet.prefix}{self.sheet.letters[column]}{self.number}", value)

    def set(self, column: str, content: Cell) -> Ref:
        """For a formula that points at cells made after its own row."""
        self.cells[column] = content
        return self[column]


class Line(NamedTuple):
    """Above or below a sheet's table: a sentence, or a name and what stands beside it."""

    words: Cell
    style: str = "plain"
    beside: Cell = None


class Sheet:
    """A column whose kind ends in '!' is a result: our exact figure and a check stand at the right."""

    def __init__(self, name: str, columns: Mapping[str, str], preface: Iterable[Line] = ()) -> None:
        self.name, self.prefix = name, f"'{name}'!"
        self.preface, self.postscript = list(preface), list[Line]()
        self.kinds: dict[str, str] = {}
        self.letters: dict[str, str] = {}
        self.results: list[str] = []
        # Those that are not the usual ones for the column's name.
        self.headers: dict[str, Text | str] = {}
        self.rows: list[Row] = []
        for column, kind in columns.items():
            self.column(column, kind)

    def column(self, name: str, kind: str, header: Text | str | None = None) -> str:
        self.letters[name], self.kinds[name] = xl_col_to_name(len(self.kinds)), kind.rstrip("!")
        if kind.endswith("!"):
            self.results.append(name)
        if header:
            self.headers[name] = header
        return name

    def _number(self, index: int) -> int:
        return len(self.preface) + 2 + index

    def add(self, /, **cells: Cell) -> Row:
        self.rows.append(Row(self, self._number(len(self.rows)), cells))
        return self.rows[-1]

    def span(self, column: str, start: int = 0, end: int | None = None) -> str:
        """A column's rows so far, or some of them; 0 when there are none."""
        end, letter = len(self.rows) if end is None else end, self.letters[column]
        return f"{self.prefix}{letter}{self._number(start)}:{letter}{self._number(end - 1)}" if end > start else "0"

    def between(self, column: str, rows: Sequence[Row]) -> str:
        return f"{rows[0][column]}:{self.letters[column]}{rows[-1].number}"

    def add_checks(self) -> list[str]:
        """Ends the sheet with two columns for each result, and returns the spans of the checks."""
        for name in self.results:
            self.column(f"{name}.exact", self.kinds[name])
            self.column(f"{name}.check", "check")
        return [self.span(f"{name}.check") for name in self.results if self.rows]


# In the workbook's order.
# Translators: A sheet's name is unlike any other, and has at most 31 letters.
SHEETS = {
    "summary": Text("Summary", context="sheet"),
    "account": Text("Account", context="sheet"),
    "findings": Text("Findings", context="sheet"),
    "documents": Text("Documents", context="sheet"),
    "settlement": Text("Settlement", context="sheet"),
    "guarantee": Text("Mpc and guarantee", context="sheet"),
    "terms": Text("Terms", context="sheet"),
    "formula": Text("Formula", context="sheet"),
    "analyses": Text("Price analyses", context="sheet"),
    "indices": Text("Indices", context="sheet"),
    "stated": Text("Stated factors", context="sheet"),
    "certificates": Text("Certificates", context="sheet"),
    "stockpiles": Text("Stockpiles", context="sheet"),
    "lines": Text("Quantities", context="sheet"),
    "enmiendas": Text("Enmiendas", context="sheet"),
    "added": Text("Enmiendas by item", context="sheet"),
    "ratios": Text("Ratios", context="sheet"),
    "components": Text("Components", context="sheet"),
    "factors": Text("FRi", context="sheet"),
    "variations": Text("Variations", context="sheet"),
    "redeterminations": Text("Redeterminations", context="sheet"),
    "unit_prices": Text("Unit prices", context="sheet"),
    "priced_lines": Text("Items at other prices", context="sheet"),
    "portions": Text("Portions", context="sheet"),
    "slices": Text("Slices", context="sheet"),
    "adjustments": Text("Adjustments", context="sheet"),
    "differences": Text("Differences", context="sheet"),
    "settled": Text("Definitives", context="sheet"),
    "unrecovered": Text("Given back on closing", context="sheet"),
    "fines": Text("Fines", context="sheet"),
    "units": Text("In units", context="sheet"),
    "counts": Text("Adjustments in Mpc", context="sheet"),
}


class Book:
    def __init__(self, say: Language) -> None:
        self.say = say
        self.sheets: dict[str, Sheet] = {}

    def sheet(self, key: str, columns: Mapping[str, str], preface: Iterable[Line] = ()) -> Sheet:
        self.sheets[key] = Sheet(self.say(SHEETS[key]), columns, preface)
        return self.sheets[key]


def to_places(expression: str, places: int | None) -> str:
    """The inner ROUND clears binary noise, which would break an exact tie the wrong way."""
    return expression if places is None else f"ROUND(ROUND({expression},11),{places})"


def cents(expression: object) -> str:
    return f"ROUND({expression},2)"


def quotient_in_cents(expression: object, exact: Decimal) -> str:
    """What comes of a division is often a tie, which its binary noise would break unless it is cleared first."""
    places = 13 - max(exact.adjusted(), 7)
    is_harmless = places > 2 and r2(rounded(exact, places)) == r2(exact)
    return cents(f"ROUND({expression},{places})" if is_harmless else expression)


def times(amount: Ref, factor: Ref) -> str:
    """Their product, to the cent. Where 15 digits cannot tell it from a tie, the amount goes in two parts."""
    product, places = abs(amount.value * factor.value), -int(factor.value.normalize().as_tuple().exponent)
    from_tie = _HALF_CENT - abs(product - r2(product))
    if product < _LARGE or from_tie > product.scaleb(-14) or places > _MOST_PLACES:
        return cents(f"{amount}*{factor}")
    # So round a part that its product has whole cents.
    part = f"TRUNC({amount},{min(2 - places, 0)})"
    return cents(f"{cents(f'{part}*{factor}')}+{cents(f'ROUND({amount}-{part},2)*{factor}')}")


def rise(factor: object, since: object = 1) -> str:
    """The difference of two factors, without the noise that subtracting lays bare."""
    return f"ROUND({factor}-{since},14)"


def net(added: Iterable[Ref], taken: Iterable[Ref] = ()) -> Ref:
    """Some amounts less others."""
    terms = [(sign, one) for sign, refs in (("+", added), ("-", taken)) for one in refs if one is not NOTHING]
    if not terms:
        return NOTHING
    text = "".join(f"{sign}{one}" for sign, one in terms).removeprefix("+")
    total = sum((one.value if sign == "+" else -one.value for sign, one in terms), ZERO)
    return Ref(text if len(terms) == 1 and terms[0][0] == "+" else cents(text), total)


def checked(expression: Ref, figure: Decimal) -> Formula:
    """With the calculation's own figure, for the check to compare."""
    return Formula(expression.text, figure)
