"""A table whose rows come from no file: from options, a form or a program."""

from collections.abc import Mapping, Sequence

from ledger.domain.values import Fact
from ledger.errors import Refused, excerpt, suggestion
from ledger.intake.places import Place, Spot, legible
from ledger.intake.reading.text import tidy
from ledger.intake.report import Intake, Stated
from ledger.intake.tables.layouts import Layout
from ledger.intake.tables.table import Row, Table
from ledger.wording import tr

Rows = Sequence[Mapping[str, str]]


def typed_place(name: str, row: int | None = None) -> Place:
    """Reads as the option of that name, and keeps the field and its row for a form to mark."""
    place = Place(f"--{name.replace('_', '-')}" if name else "")
    place.spot = Spot("", row=row, header=name or None)
    return place


class _TypedTable(Table):
    def locate(self, row: int | None, column: str = "") -> str:
        return typed_place(column, row)

    def stated(self, fact: Fact, row: Row) -> Stated:
        return Stated(fact, None, lambda _, column: self.locate(row.number, column))


def typed_table(rows: Rows, layout: Layout, intake: Intake) -> Table:
    table = _TypedTable(intake, headers={name: (0, name) for name in layout.columns})
    for number, row in enumerate(rows, 1):
        table.add_row(number, _cells(row, layout).items(), layout)
    table.settle_numbers()
    return table


def _cells(row: object, layout: Layout) -> dict[str, str]:
    if not isinstance(row, Mapping):
        raise Refused(
            tr("{value} is not a row", value=excerpt(row)), tr("Give each row as a mapping of fields to text.")
        )
    found = {}
    for key, value in row.items():
        name = layout.column(key)
        if name is None or name in found:
            remedy = suggestion(str(key), layout.columns) + tr(
                "The fields are: {names}.", names=", ".join(layout.columns)
            )
            raise Refused(tr("{name} is not a field, or is given twice", name=excerpt(key)), remedy)
        if not isinstance(value, str | None):
            raise Refused(
                tr("{name} is not given as text", name=excerpt(key)), tr('Write it as in a table: "1500.00".')
            )
        if words := tidy(legible(value or "")).strip():
            found[name] = words
    return found
