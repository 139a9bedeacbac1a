"""INDEC's consumer price index by region and division (serie_ipc_divisiones.csv)."""

import re

from ledger.errors import excerpt
from ledger.intake.index_tables.naming import Naming
from ledger.intake.reading import cells
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.sheets import TableFile
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake
from ledger.intake.tables.layouts import Layout
from ledger.intake.tables.single import header_row, read_table
from ledger.intake.tables.table import Table
from ledger.wording import tr


def _slug(cell: cells.Cell) -> str:
    word = fold(cells.code(cell)).replace(" ", "-")
    # A spreadsheet drops the leading zero of a division; the general level is a bare 0.
    return word.zfill(2) if word.isdigit() and word != "0" else word


def _division(cell: cells.Cell) -> str:
    if not re.fullmatch("[0-9]{1,2}|[a-z-]+", slug := _slug(cell)):
        raise Unreadable(tr("{value} is not a division's code", value=excerpt(cell)), tr("Write it as 07."))
    return slug


def _unused(cell: cells.Cell) -> None:
    """The classifier, and variations that follow from the index."""


# The header Indice_IPC is the file's mark, so no plainer word may stand for it.
LAYOUT = Layout(
    ("ipc",),
    ("code", "period", "Indice_IPC", "region"),
    {
        "code": (_division, "Codigo"),
        "period": (cells.month, "Periodo"),
        "Indice_IPC": (cells.index_value, "Indice_IPC"),
        "region": (cells.code, "Region"),
        "description": (cells.code, "Descripcion"),
        **{name: (_unused, name) for name in ("Clasificador", "v_m_IPC", "v_i_a_IPC")},
    },
)


def read(file: TableFile, intake: Intake, naming: Naming) -> list[Table]:
    if all(header_row(sheet, LAYOUT) is None for sheet in file.sheets):
        return []
    table = read_table(file, LAYOUT, intake)
    table.headers["value"] = table.headers["Indice_IPC"]
    for row in table.rows:
        values = row.values
        if table.require(row, ("code", "region", "period")):
            region = values.pop("region")
            series = f"ipc-{_slug(region)}:{values.pop('code')}"
            values["series"] = naming.given([series]) or series
            if "Indice_IPC" in values:
                values["value"] = values.pop("Indice_IPC")
            if "description" in values:
                values["description"] += f", región {region}"
    return [table]
