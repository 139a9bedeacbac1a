"""Tells which kind of index file this is, and reads it."""

from datetime import date
from pathlib import Path
from typing import NamedTuple

from ledger.errors import Refused
from ledger.intake.index_rows import read_index_rows
from ledger.intake.publishers import bna, indec_workbooks, ipc
from ledger.intake.reading.files import open_table
from ledger.intake.report import Intake, Stated
from ledger.intake.tables.layouts import INDICES
from ledger.intake.tables.single import header_row, read_table
from ledger.intake.tables.table import Table
from ledger.months import month_of


class IndexFile(NamedTuple):
    values: list[Stated]
    # The day on which a rate that differs from the one held counts as revised.
    revised_on: date | None = None


def read_index_file(path: Path, published: date | None, intake: Intake) -> IndexFile:
    layouts = (INDICES, ipc.LAYOUT, bna.LAYOUT)
    file = open_table(path, layouts)
    layout = next((one for one in layouts if any(header_row(s, one) is not None for s in file.sheets)), None)
    if layout is bna.LAYOUT:
        return IndexFile(read_index_rows(_as_download(bna.read(file, intake))), published)
    if layout is INDICES:
        table = read_table(file, INDICES, intake)
        return IndexFile(read_index_rows(table if "published" in table.headers else _as_download(table), published))
    tables = [ipc.read(file, intake)] if layout else indec_workbooks.read(file, intake)
    if not tables:
        raise Refused(
            "this is not an index file that ledger knows",
            "It reads INDEC's SIPM and public-works workbooks, INDEC's IPC by division, a table of Banco Nación's "
            "rates, or a table with the columns series, period, value, published and status.",
            str(path),
        )
    if published is None:
        raise Refused("the file does not say when it was published", "Give the day with --published.", str(path))
    last = max((row.values["period"] for table in tables for row in table.rows if row.sound), default="")
    if last > month_of(published):
        cause = f"the file has values for {last}, so it was not published on {published}"
        raise Refused(cause, "Correct --published; days come first.", str(path))
    return IndexFile([value for table in tables for value in read_index_rows(_as_download(table), published)])


def _as_download(table: Table) -> Table:
    table.source = table.source and table.source._replace(download=True)
    return table
