"""A table with its months across or its series across, as offices and the national data portal keep them."""

import re
from collections import defaultdict
from decimal import Decimal

from msgspec.structs import replace

from ledger.domain import plausibility
from ledger.errors import Refused, excerpt
from ledger.intake.index_tables.grid import Slot, read_slots
from ledger.intake.index_tables.headings import is_number, month_name, period_in, words
from ledger.intake.index_tables.naming import Naming, description_in, id_in, unnamed
from ledger.intake.index_tables.shapes import PERIOD_WORDS, Line, lines_of
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.sheets import Sheet, TableFile
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake
from ledger.intake.tables.body import call_out
from ledger.intake.tables.table import Table
from ledger.wording import tr

_VARIATION = re.compile(r"\b(variacion(es)?|variations?|var|incidencias?|porcentual(es)?|porcentajes?)\b|%")


class _Parts:
    """Tells a text file's delimiter: the right one parts a line into months, ids and numbers."""

    required = ("",)

    def column(self, cell: Cell) -> str | None:
        text = str(cell).strip().strip('"')
        if re.search("[;\t|]", text):
            return None
        known = is_number(text) or id_in(text) or month_name(text) or fold(text) in PERIOD_WORDS or period_in(text)
        return text if known else None


WIDE_PARTS = _Parts()


def speaks_of_variations(text: str) -> bool:
    return _VARIATION.search(fold(text)) is not None


def title_of(sheet: Sheet, rows: int = 20) -> list[str]:
    """The sheet's name, and each text above its first numbers."""
    said = [sheet.name]
    for row in sheet.rows[:rows]:
        if sum(cell != "" for cell in row) > 2 or any(map(is_number, row)):
            break
        said += (words(cell) for cell in row if cell != "")
    return said


def read_wide(file: TableFile, intake: Intake, naming: Naming) -> list[Table]:
    """Empty when no sheet is a wide table."""
    tables: list[Table] = []
    nameless: list[tuple[str, list[str]]] = []
    for sheet in file.sheets:
        table = Table(intake, file.place(sheet), file.source(sheet), delimiter=sheet.delimiter)
        lines = [(naming.given(line.labels) or _own_id(line), line) for line in lines_of(sheet, table)]
        named = [(series, line) for series, line in lines if series]
        if labels := [description_in(line.labels) or line.labels[0] for series, line in lines if not series]:
            nameless.append((table.place, labels))
        if named:
            _read(table, sheet, named)
            tables.append(table)
    if nameless and not tables:
        naming.finish()
        raise unnamed(nameless[0][1], nameless[0][0])
    for place, labels in nameless:
        shown = ", ".join(map(excerpt, labels))
        intake.note(place, tr("these have no id and were not read: {labels}; --series names one", labels=shown))
    return tables


def read_wide_sheet(file: TableFile, sheet: Sheet, intake: Intake) -> list[Table]:
    """A contract's own sheet, where every series has its id, and --series is not at hand."""
    if not any(map(_own_id, lines_of(sheet, Table(Intake(), file.place(sheet), file.source(sheet))))):
        return []
    return read_wide(replace(file, sheets=[sheet]), intake, Naming({}))


def _own_id(line: Line) -> str | None:
    return next(filter(None, map(id_in, line.labels)), None)


def _read(table: Table, sheet: Sheet, named: list[tuple[str, Line]]) -> None:
    slots: dict[tuple[object, ...], Slot] = {}
    for series, line in named:
        description = description_in(line.labels)
        for point in line.points:
            slot = Slot(series, description, *point)
            if slots.setdefault((series, point.heading.period, point.beside), slot) is not slot:
                raise Refused(
                    tr("{series} stands twice for {period}", series=series, period=point.heading.period),
                    tr("Keep one row or column for each series and month."),
                    table.locate(point.row + 1),
                )
    counted = set(call_out(table, sheet, sorted({slot.row for slot in slots.values()})))
    read_slots(table, sheet, (slot for slot in slots.values() if slot.row in counted), unstarred=None)
    titled = any(map(speaks_of_variations, title_of(sheet)))
    _refuse_percentages(table, {one for one, line in named if titled or any(map(speaks_of_variations, line.labels))})


def _refuse_percentages(table: Table, suspects: set[str]) -> None:
    highest: dict[str, Decimal] = defaultdict(Decimal)
    for row in table.rows:
        if row.sound and row.values["series"] in suspects and "value" not in row.percent:
            highest[row.values["series"]] = max(highest[row.values["series"]], row.values["value"])
    if small := [series for series, value in highest.items() if value < plausibility.HIGHEST_VARIATION]:
        raise Refused(
            tr("the table gives variations in percent for {series}, not indices", series=", ".join(small)),
            tr("Use the table of index numbers."),
            table.place,
        )
