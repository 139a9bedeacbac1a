"""The table of missing index values, to be filled in and imported."""

import csv
from collections.abc import Sequence
from pathlib import Path

from ledger.domain.reference.series_names import Catalogue
from ledger.errors import Refused
from ledger.intake.reading.files import open_table
from ledger.intake.tables.layouts import LONG
from ledger.store.files import replacing
from ledger.wording import Language, Text, tr
from projections.answers.index_sources import where_published
from projections.answers.prices import MissingValue

# Translators: The table is imported again, so its headers must be ones that are read.
_COLUMNS = {
    "series": Text("series", context="header"),
    "description": Text("description", context="header"),
    "period": Text("period", context="header"),
    "value": Text("value", context="header"),
    "published": Text("published", context="header"),
    "status": Text("status", context="header"),
    "find it in": Text("find it in", context="header"),
}
_WIDTHS = (20, 45, 12, 14, 14, 14, 50)


def write_fill_in(
    path: Path, missing: Sequence[MissingValue], catalogue: Catalogue, say: Language, *, force: bool
) -> None:
    if path.suffix.lower() not in (".csv", ".xlsx"):
        raise Refused(tr("the table is written as csv or xlsx"), tr("Name a file that ends in one of them."), str(path))
    rows = [[say(header) for header in _COLUMNS.values()]]
    for row in missing:
        series, period = row["series"], row["period"]
        # A spreadsheet would run a name that starts like a formula.
        name = (catalogue.name(series) or "").lstrip("=+-@ ")
        rows.append([series, name, period, "", "", "", say.show(where_published(series, period))])
    with replacing(path, _is_unfilled, force=force) as aside:
        if path.suffix.lower() == ".xlsx":
            _write_workbook(aside, rows)
        else:
            with aside.open("w", encoding="utf-8-sig", newline="") as file:
                csv.writer(file, delimiter=";" if say.spanish else ",").writerows(rows)


def _is_unfilled(path: Path) -> bool:
    try:
        sheets = open_table(path, [LONG]).sheets
    except Refused:
        return False
    header, *rows = sheets[0].rows if len(sheets) == 1 and sheets[0].rows else [[]]
    return tuple(map(LONG.column, header)) == tuple(_COLUMNS) and not any(any(row[3:6]) for row in rows)


def _write_workbook(path: Path, rows: list[list[str]]) -> None:
    import xlsxwriter

    with path.open("wb") as file, xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        sheet, bold = workbook.add_worksheet("indices"), workbook.add_format({"bold": True})
        for column, width in enumerate(_WIDTHS):
            sheet.set_column(column, column, width)
        sheet.freeze_panes(1, 0)
        for number, row in enumerate(rows):
            for column, text in enumerate(row):
                if text:
                    sheet.write_string(number, column, text, None if number else bold)
