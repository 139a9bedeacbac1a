"""What a table's shape makes of its rows: drafts of facts, in the fields of the standard tables."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from msgspec import Struct, field
from pydantic import BaseModel

from ledger.domain.entries import Source
from ledger.domain.values import Fact
from ledger.intake.report import Stated
from ledger.intake.tables.table import Row, Table

M = TypeVar("M", bound=BaseModel)
_SAME_NAMES: Mapping[str, str] = {}


class Draft(Struct, eq=False):
    """An event's fields, as they are gathered from a row."""

    table: Table
    row: Row
    values: dict[str, Any]
    # The table's column for each field that has another name there.
    columns: Mapping[str, str] = field(default_factory=lambda: _SAME_NAMES)
    # From the columns beside a certificate, which may only sum up what another table lists.
    beside: bool = False
    date_assumed: bool = False
    # It has no date in a column of its own, so another table's may be the better.
    date_borrowed: bool = False

    @classmethod
    def each_row(cls, table: Table) -> list["Draft"]:
        return [cls(table, row, row.values) for row in table.rows]

    def column(self, name: str) -> str:
        return self.columns.get(name, name)

    def where(self, name: str = "") -> str:
        return self.table.where(self.row, self.column(name))

    def refuse(self, name: str, cause: str, remedy: str) -> None:
        self.table.refuse(self.row, self.column(name), cause, remedy)

    def note(self, name: str, text: str, *, once: object = None) -> None:
        """With `once`, only the first such row of a table is named."""
        if once is None or self.table.is_first(once):
            self.table.intake.note(self.where(name), text)

    def require(self, *names: str) -> bool:
        for name in [name for name in names if self.row.sound and name not in self.values]:
            self.table.lacks(self.row, self.column(name))
        return self.row.sound

    def build(self, model: type[M], values: dict[str, Any], **columns: str) -> M | None:
        return self.table.build(model, self.row, values, **{**self.columns, **columns})

    def stated(self, fact: Fact) -> Stated:
        stated, table, columns = self.table.stated(fact, self.row), self.table, self.columns
        if not columns:
            return stated
        return stated._replace(locate=lambda row, name: table.locate(row, columns.get(name, name)))


class TermsDraft(Struct, eq=False):
    """The terms as contract.toml nests them, with their values still as they were written."""

    data: dict[str, Any]
    source: Source | None
    # The place of a key, such as formula.FR[2].weight.
    locate: Callable[[str], str]
    # False when some of its cells were refused, so that checking the rest would blame it for their absence.
    whole: bool = True
