"""The cells of a grid as the rows of an indices table."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ledger.intake.index_tables.headings import Heading
from ledger.intake.index_tables.stars import without_star
from ledger.intake.places import address
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.sheets import Sheet
from ledger.intake.tables.layouts import INDICES
from ledger.intake.tables.table import Table
from ledger.wording import tr


class Slot(NamedTuple):
    """Where a series' value for a month stands. Rows and columns count from 0."""

    series: str
    description: str | None
    heading: Heading
    row: int
    column: int
    # Cells of the value's month that state its `published` or `status`.
    beside: tuple[tuple[str, Cell], ...] = ()


def read_slots(table: Table, sheet: Sheet, slots: Iterable[Slot], unstarred: str | None) -> None:
    """`unstarred` is the status of a value with no star, where the table's publisher is known to star the others."""
    absent: dict[str, list[str]] = defaultdict(list)
    for slot in slots:
        line = sheet.rows[slot.row]
        cell, starred = without_star(line[slot.column] if slot.column < len(line) else "")
        if cell == "":
            continue
        table.add_row(slot.row + 1, [("value", cell), *slot.beside], INDICES, address(slot.row + 1, slot.column))
        row = table.rows[-1]
        if row.sound and "value" not in row.values:
            absent[slot.series].append(slot.heading.month)
            table.rows.pop()
            continue
        row.values.setdefault("status", "provisional" if slot.heading.provisional or starred else unstarred)
        row.values |= {"series": slot.series, "period": slot.heading.period, "description": slot.description}
    table.settle_numbers()
    for series, months in absent.items():
        table.intake.note(table.place, no_value(series, months))


def no_value(series: str, months: list[str]) -> str:
    if len(months) < 4:
        return tr("{series} is secret or has no value for {months}; skipped", series=series, months=", ".join(months))
    return tr(
        "{series} is secret or has no value for {count} months from {first} to {last}; skipped",
        series=series,
        count=len(months),
        first=months[0],
        last=months[-1],
    )
