"""The one table reader: it finds the header, passes over what is not data, and reads each cell."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from ledger.entries import Source
from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import Typed, Unreadable
from ledger.intake.report import Intake, Stated, complaints
from ledger.intake.tables.layouts import Layout
from ledger.values import Fact

M = TypeVar("M", bound=BaseModel)
_TOTAL = re.compile(r"(sub ?|grand )?total(es|s)?\b|sumas?\b|sum\b", re.IGNORECASE)


@dataclass(slots=True)
class Row:
    number: int | None
    values: dict[str, Any]
    # A row with a cell that could not be read is reported once, and builds nothing.
    sound: bool = True
    # For a value that is one cell of a wider table.
    cell: str | None = None


@dataclass
class Table:
    intake: Intake
    place: str = ""
    source: Source | None = None
    headers: dict[str, tuple[int, str]] = field(default_factory=dict)
    in_workbook: bool = False
    rows: list[Row] = field(default_factory=list)
    # Days, series and event names repeat down a column.
    _read: dict[str, dict[Cell, Any]] = field(default_factory=lambda: defaultdict(dict))

    def locate(self, row: int | None, column: str = "") -> str:
        if self.source is None:
            return f"--{column.replace('_', '-')}" if column else ""
        index, header = self.headers.get(column, (None, column))
        cell = f" (cell {cells.address(row, index)})" if self.in_workbook and row and index is not None else ""
        return self.place + (f", row {row}" if row else "") + (f", column {header}" if column else "") + cell

    def refuse(self, row: Row, column: str, cause: str, remedy: str) -> None:
        row.sound = False
        where = f"{self.place}, cell {row.cell}" if row.cell else self.locate(row.number, column)
        self.intake.refuse(cause, remedy, where)

    def require(self, row: Row, columns: Iterable[str]) -> bool:
        for column in [column for column in columns if row.sound and column not in row.values]:
            self.refuse(row, column, "it is missing", "Fill it in.")
        return row.sound

    def build(self, model: type[M], row: Row, values: dict[str, Any], **columns: str) -> M | None:
        """`columns` names the column of each field that has another name."""
        try:
            built: M = model.__pydantic_validator__.validate_python(values)
        except ValidationError as error:
            for path, cause, remedy in complaints(error):
                name = str(path[0])
                self.refuse(row, columns.get(name, name), cause, remedy)
            return None
        return built

    def stated(self, fact: Fact, row: Row) -> Stated:
        source = self.source and Source(self.source.file, self.source.sha256, row.number, self.source.download)
        return Stated(fact, source, self.locate)

    def add_row(
        self, number: int | None, filled: Iterable[tuple[str, Cell]], layout: Layout, cell: str | None = None
    ) -> None:
        row = Row(number, {}, cell=cell)
        for column, content in filled:
            known = self._read[column]
            value = known.get(content) if type(content) is str else None
            if value is None:
                try:
                    value = known[content] = cells.read(layout.columns[column][0], content)
                except Unreadable as error:
                    self.refuse(row, column, *error.args)
            if value is not None:
                row.values[column] = value
        self.rows.append(row)

    def settle_numbers(self) -> None:
        """Decides the decimal mark from every number in the table, then reads them all."""
        typed = [(row, name, value) for row in self.rows for name, value in row.values.items() if type(value) is Typed]
        proofs = Counter(value.mark for _, _, value in typed if value.mark)
        mark = self.intake.decimal
        if len(proofs) == 1 or (proofs and mark is None):
            mark = proofs.most_common(1)[0][0]
        for row, name, value in typed:
            try:
                row.values[name] = value.value(mark)
            except Unreadable as error:
                del row.values[name]
                self.refuse(row, name, *error.args)
