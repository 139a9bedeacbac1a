"""The Cámara Argentina de la Construcción's workbook: three rows a month, one of which holds the date."""

from collections import Counter
from collections.abc import Iterator
from itertools import dropwhile

from ledger.intake.index_tables.grid import Slot, read_slots
from ledger.intake.index_tables.headings import Heading, period_in, serial_month, words
from ledger.intake.index_tables.naming import Naming
from ledger.intake.index_tables.wide import title_of
from ledger.intake.reading import cells
from ledger.intake.reading.dates import stands_for_month
from ledger.intake.reading.sheets import Sheet, TableFile
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake
from ledger.intake.tables.layouts import Layout
from ledger.intake.tables.single import header_row
from ledger.intake.tables.table import Table
from ledger.wording import tr

LAYOUT = Layout(
    ("cac",),
    ("period", "name", "index"),
    {"period": (cells.month, "período"), "name": (cells.text, "denominación"), "index": (cells.number, "índice")},
)
_MARKS = ("costo de un edificio tipo", "camara argentina de la construccion", " cac ", " camarco ")
# In the order of a month's rows.
_SERIES = {
    "costo de construccion": "cac:general",
    "materiales": "cac:materiales",
    "mano de obra": "cac:mano-de-obra",
}


def read(file: TableFile, intake: Intake, naming: Naming) -> list[Table]:
    """Empty unless a sheet bears the CAC's title, or --series says whose it is."""
    tables = []
    for sheet in file.sheets:
        title = f" {' '.join(map(fold, title_of(sheet)))} "
        marked = any(mark in title for mark in _MARKS)
        if (top := header_row(sheet, LAYOUT)) is None or not (marked or naming.pairs):
            continue
        # The table is kept by typing, and one slip must not hold up fifteen years of values.
        table = Table(Intake(intake.decimal), file.place(sheet), file.source(sheet))
        slots = [
            slot._replace(series=series)
            for slot in _slots(sheet, top, table)
            if (series := naming.given([slot.description or "", slot.series]) or (marked and slot.series))
        ]
        read_slots(table, sheet, slots, unstarred="definitive")
        if any(row.sound for row in table.rows):
            for problem in table.intake.problems:
                table.intake.note(problem.where, tr("{cause}; the value was skipped", cause=problem.cause))
        else:
            intake.problems += table.intake.problems
        intake.notes += table.intake.notes
        table.intake, table.rows = intake, [row for row in table.rows if row.sound]
        tables.append(table)
    return tables


def _slots(sheet: Sheet, top: int, table: Table) -> Iterator[Slot]:
    columns = {LAYOUT.column(cell): column for column, cell in reversed(list(enumerate(sheet.rows[top])))}
    name, value = columns["name"], columns["index"]
    months = []
    for group in _groups(sheet, top, name):
        dated = [sheet.cell(index, columns["period"]) for index in group]
        periods = (heading for cell in dated if (heading := period_in(cell) or serial_month(cell)))
        found = {one.month for one in periods if isinstance(one.period, str) or stands_for_month(one.period)}
        starred = any("*" in str(cell) for cell in dated) or any("*" in sheet.rows[index] for index in group)
        if len(found) == 1 and [fold(str(sheet.rows[index][name])) for index in group] == list(_SERIES):
            months.append((Heading(found.pop(), starred), group))
        else:
            said = tr("these rows are not one month's date with its three values, and were skipped")
            table.intake.note(table.locate(group[0] + 1), said)
    counts = Counter(heading.month for heading, _ in months)
    for heading, group in months:
        if counts[heading.month] > 1:
            table.intake.note(table.locate(group[0] + 1), tr("{month} stands twice; skipped", month=heading.month))
            continue
        for series, index in zip(_SERIES.values(), group, strict=True):
            yield Slot(series, words(sheet.rows[index][name]), heading, index, value)


def _groups(sheet: Sheet, top: int, name: int) -> list[list[int]]:
    """A month's rows end where the order of the three names starts again."""
    order = list(_SERIES)
    groups: list[list[int]] = []
    awaited: list[str] = []
    for index, row in enumerate(sheet.rows[top + 1 :], top + 1):
        if (said := fold(str(row[name])) if name < len(row) else "") in _SERIES:
            if said not in awaited:
                groups.append([])
            groups[-1].append(index)
            awaited = list(dropwhile(said.__ne__, order))[1:]
    return groups
