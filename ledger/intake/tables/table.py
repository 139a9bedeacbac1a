"""A table's rows of values, each of which can say where it stands."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from dataclasses import replace
from decimal import Decimal
from functools import cached_property
from typing import Any, Literal, TypeVar

from msgspec import Struct, field
from pydantic import BaseModel, ValidationError

from ledger.domain.entries import Source
from ledger.domain.values import WIDE, Fact
from ledger.errors import Problem, excerpt
from ledger.intake.places import Place, Spot, position_of, spot_of
from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell, Reader, Shown
from ledger.intake.reading.numbers import Typed, Unreadable, places_of, rounded, without_noise
from ledger.intake.report import Intake, Rounding, Stated
from ledger.intake.tables.complaints import complaints, missing
from ledger.intake.tables.layouts import Layout
from ledger.intake.tables.marks import COEFFICIENTS, PESOS, Marks
from ledger.intake.tables.vocabulary import says
from ledger.wording import tr

M = TypeVar("M", bound=BaseModel)
_MONEY = (cells.money, cells.money_or_share)
_NUMBERS = (Typed, Decimal)
# With so many decimals a number was computed, and not typed.
_COMPUTED_PESOS, _COMPUTED_COEFFICIENT = 5, 9


class Row(Struct, eq=False):
    """The values read from one row, by column."""

    number: int | None
    values: dict[str, Any]
    # A row with a cell that could not be read is reported once, and builds nothing.
    sound: bool = True
    # For a value that is one cell of a wider table.
    cell: str | None = None
    # The columns whose cell is a percentage, a dash where pesos go, or an amount merged down from the row above.
    percent: tuple[str, ...] = ()
    dashes: tuple[str, ...] = ()
    merged: tuple[str, ...] = ()
    # What its cells say that may bear on money.
    said: tuple["Said", ...] = ()


class Said(Struct, frozen=True):
    """Words that may bear on money, and where they stand. A `heading` is a name, a title, a header or a section.

    A `flag` is a header with its yes or no, which is only there to be asked about.
    """

    words: str
    role: Literal["concept", "status", "note", "heading", "flag"]
    where: str
    # The event that their column is about.
    about: str | None = None
    # Their column is none that we know.
    unread: bool = False
    # They tell this row's fate from the others', so they must be known to mean that it happened.
    decides: bool = False


class Sum(Struct, frozen=True):
    """A row that sums others, by its number. Its `sense` is one of the vocabulary's `SUMS`."""

    number: int
    label: str
    sense: str
    figures: dict[str, Decimal]


class Table(Struct, eq=False, dict=True):
    """The rows read under one header."""

    intake: Intake
    place: str = ""
    source: Source | None = None
    headers: dict[str, tuple[int, str]] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    delimiter: str | None = None
    # The power of ten that a title or a header gives a column: 3 for thousands, -2 for a percentage.
    scales: dict[str, int] = field(default_factory=dict)
    # The columns whose header might have meant something else.
    vague: set[str] = field(default_factory=set)
    # Whether dashes stand in columns that hold no pesos, where they can only mean a blank.
    dashes_are_blanks: bool = False
    # Of a table of events: its own sums, its column of running sums, and what is said of all its rows.
    sums: list[Sum] = field(default_factory=list)
    running: list[Sum] = field(default_factory=list)
    headings: list[Said] = field(default_factory=list)
    # The columns that fill no field: those that were obeyed or checked all the same, and the places of unknown ones.
    heeded: dict[int, str] = field(default_factory=dict)
    unknown: dict[int, Place] = field(default_factory=dict)
    # Each other currency that a number format shows, and its first cell.
    currencies: dict[str, str] = field(default_factory=dict)
    _readers: dict[str, Reader] = field(default_factory=dict)
    # Days, series and event names repeat down a column.
    _read: dict[str, dict[Cell, Any]] = field(default_factory=lambda: defaultdict(dict))
    _unreadable: dict[str, list[Problem]] = field(default_factory=lambda: defaultdict(list))
    _said: set[object] = field(default_factory=set)

    def _place(self) -> Place:
        return Place.of(spot_of(self.place) or Spot(self.place))

    @property
    def names(self) -> list[str]:
        """Its sheet's and its file's, the narrowest first."""
        file = self.source.file if self.source else ""
        return [*filter(None, [self.source and self.source.sheet]), file, file.rpartition(".")[0]]

    def locate(self, row: int | None, column: str = "") -> str:
        if self.source is None:
            return f"--{column.replace('_', '-')}" if column else ""
        index, header = self.headers.get(column, (None, column))
        return self._place().at(row=row, column=index, header=header or None)

    def cell(self, row: int, column: int, header: str) -> str:
        return self._place().at(row=row, column=column, header=header or None)

    def where(self, row: Row, column: str = "") -> str:
        if row.cell and (position := position_of(row.cell)):
            return self._place().at(row=position[0] + 1, column=position[1])
        return self.locate(row.number, column)

    def is_first(self, *about: object) -> bool:
        """For what is said once a table, however many rows it concerns."""
        first = about not in self._said
        self._said.add(about)
        return first

    def refuse(self, row: Row, column: str, cause: str, remedy: str) -> None:
        row.sound = False
        self.intake.refuse(cause, remedy, self.where(row, column))

    def lacks(self, row: Row, column: str) -> None:
        row.sound = False
        if column in self.headers or not self.headers or self.source is None:
            self.refuse(row, column, *missing())
        elif self.is_first("lacks", column):
            cause = tr("this row needs a column for '{name}', and the table has none", name=column)
            self.refuse(row, "", cause, tr("Add it or, if it has another header, say which under [columns]."))

    def require(self, row: Row, columns: Iterable[str]) -> bool:
        for column in [column for column in columns if row.sound and column not in row.values]:
            self.lacks(row, column)
        return row.sound

    def build(self, model: type[M], row: Row, values: dict[str, Any], **columns: str) -> M | None:
        """`columns` names the column of each field that has another name."""
        try:
            built: M = model.__pydantic_validator__.validate_python(values)
        except ValidationError as error:
            for path, cause, remedy in complaints(error):
                name = str(path[0]) if path else ""
                if name and name not in values:
                    self.lacks(row, columns.get(name, name))
                else:
                    self.refuse(row, columns.get(name, name), cause, remedy)
            return None
        return built

    def stated(self, fact: Fact, row: Row) -> Stated:
        source = self.source
        here = source and Source(source.file, source.sha256, row.number, source.download, source.sheet)
        return Stated(fact, here, self._locator)

    @cached_property
    def _locator(self) -> Callable[[int | None, str], str]:
        """One for all the rows."""
        return self.locate

    def add_row(
        self, number: int | None, filled: Iterable[tuple[str, Cell]], layout: Layout, cell: str | None = None
    ) -> None:
        row = Row(number, {}, cell=cell)
        for column, content in filled:
            known = self._read[column]
            value = known.get(content) if type(content) is str else None
            if value is None:
                reader = self._readers[column] = layout.columns[column][0]
                try:
                    value = known[content] = cells.read(reader, content)
                except Unreadable as error:
                    self.refuse(row, column, *error.args)
                    self._unreadable[column].append(self.intake.problems[-1])
                if content in cells.DASHES and reader in _MONEY:
                    row.dashes += (column,)
                elif content in cells.DASHES:
                    self.dashes_are_blanks = True
            if value is not None:
                row.values[column] = value
        self.rows.append(row)

    def _blame_whole_columns(self) -> None:
        """A column of which no cell can be read has one fault, not one a row."""
        for column, (first, *others) in self._unreadable.items():
            if len(others) > 1 and not any(column in row.values for row in self.rows):
                said = tr("No cell of this column can be read; under [columns] it can be given another meaning.")
                whole, gone = replace(first, remedy=f"{first.remedy} {said}"), set(map(id, others))
                problems = self.intake.problems
                problems[:] = [whole if one is first else one for one in problems if id(one) not in gone]
        self._unreadable.clear()

    def settle_numbers(self) -> None:
        """Decides the decimal marks from every number in the table, then reads them all."""
        self._blame_whole_columns()
        pools = {name: self._pool(name) for name in self._readers}
        numbers = [
            (row, name, value)
            for row in self.rows
            for name, value in row.values.items()
            if isinstance(value, _NUMBERS) and name in pools
        ]
        typed = ((pools[name], value) for _, name, value in numbers if type(value) is Typed)
        marks = Marks(typed, self.intake.decimal, self.delimiter)
        for row, name, value in numbers:
            try:
                row.values[name] = self._settled(row, name, value, marks, pools[name])
            except Unreadable as error:
                del row.values[name]
                row.sound = False
                if not (isinstance(value, Typed) and value.is_ambiguous) or self.is_first("ambiguous", name):
                    self.refuse(row, name, *error.args)

    def _pool(self, column: str) -> str:
        reader = self._readers[column]
        if reader is cells.coefficient:
            return COEFFICIENTS
        return PESOS if reader in _MONEY and column not in self.scales else column

    def _settled(self, row: Row, column: str, cell: Typed | Decimal, marks: Marks, pool: str) -> Decimal:
        if isinstance(cell, Typed):
            number, borne_out = marks.read(pool, cell)
            if not borne_out and self.is_first("mark"):
                said = tr(
                    "{value} was read as {number:exact}, and others like it the same way; --decimal decides it",
                    value=excerpt(cell.text),
                    number=number,
                )
                self.intake.note(self.where(row, column), said)
        else:
            number = Decimal(cell)
            if isinstance(cell, Shown) and cell.currency and says(cell.currency, "foreign"):
                self.currencies.setdefault(cell.currency, self.where(row, column))
        scale = self.scales.get(column, 0)
        if cells.is_percent(cell):
            row.percent += (column,)
        elif scale and number.is_finite() and not (isinstance(cell, Shown) and cell.shortened):
            number = Decimal(format(number.scaleb(scale, WIDE), "f"))
        reader = self._readers[column]
        if reader is cells.money or (reader is cells.money_or_share and number.is_finite() and abs(number) > 100):
            return self._in_cents(row, column, cell, number)
        if pool == COEFFICIENTS and isinstance(cell, Shown) and (places := cell.places or 0) >= 2:
            return self._round(row, column, number, places) if places_of(number) >= _COMPUTED_COEFFICIENT else number
        return number

    def _in_cents(self, row: Row, column: str, cell: Typed | Decimal, number: Decimal) -> Decimal:
        if isinstance(cell, Typed):
            return self._round(row, column, number, 2) if places_of(number) >= _COMPUTED_PESOS else number
        shown = cell.places if isinstance(cell, Shown) else places_of(number)
        if (shown or places_of(number)) == 3 and 1 <= abs(number) < 1000 and column not in self.scales:
            # Typed with a thousands mark into a spreadsheet that takes it for the decimal one.
            cause = tr("'{value:.3f}' is ambiguous: the cell holds less than a thousand pesos", value=number)
            raise Unreadable(cause, tr("Retype it with no thousands mark, and at most two decimals."))
        return self._round(row, column, without_noise(number), 2)

    def _round(self, row: Row, column: str, number: Decimal, places: int) -> Decimal:
        shown = rounded(number, places)
        if shown.is_finite() and shown != number:
            self.intake.roundings.append(Rounding(self.where(row, column), number, shown))
        return shown
