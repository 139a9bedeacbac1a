"""What every shape is given, and what it gives back."""

from collections.abc import Callable, Sequence
from typing import Literal

from msgspec import Struct, field

from ledger.intake.reading.sheets import Sheet, TableFile
from ledger.intake.report import Claim, Intake
from ledger.intake.tables.body import read_body
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.headers import Header, header_at
from ledger.intake.tables.layouts import Layout
from ledger.intake.tables.mapping import Mapping, Meaning
from ledger.intake.tables.table import Table

Family = Literal["events", "plan", "items", "indices", "budget", "inputs"]


class Subject(Struct, frozen=True):
    """What a name or a title says that a table holds: a family, or one event and perhaps its kind."""

    name: str
    kind: str | None = None
    # The words, when they say more than that.
    loosely: str | None = None


class Page(Struct, eq=False):
    """The rows of a sheet that hold one table, with its titles."""

    file: TableFile
    sheet: Sheet
    span: range
    subject: Subject | None
    mapping: Mapping

    @property
    def about(self) -> str | None:
        return self.subject.name if self.subject else None

    def meanings(self, layout: Layout) -> list[Meaning]:
        return self.mapping.within(self.sheet.name, self.file.path.name, self.file.path.stem, *layout.names)

    def header(self, top: int, layout: Layout) -> Header | None:
        return header_at(self.sheet, top, layout, self.meanings(layout))

    def table(self, header: Header, intake: Intake) -> Table:
        return read_body(self.file, self.sheet, header, intake, self.span)


class Reading(Struct, eq=False):
    """A table, and the drafts that its shape made of it."""

    table: Table
    drafts: Sequence[Draft]
    claims: list[Claim] = field(default_factory=list)


def row_by_row(page: Page, header: Header, intake: Intake) -> Reading:
    table = page.table(header, intake)
    return Reading(table, Draft.each_row(table))


class Shape(Struct, frozen=True):
    """`find` gives the header that starts at a row, if the table there has this shape."""

    name: str
    family: Family
    find: Callable[[Page, int], Header | None]
    read: Callable[[Page, Header, Intake], Reading] = row_by_row
