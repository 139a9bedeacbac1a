"""INDEC's consumer price index by region and division (serie_ipc_divisiones.csv)."""

from ledger.intake.reading import cells
from ledger.intake.reading.sheets import TableFile
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake
from ledger.intake.tables.layouts import Layout
from ledger.intake.tables.single import read_table
from ledger.intake.tables.table import Table


def _slug(cell: cells.Cell) -> str:
    word = fold(cells.code(cell)).replace(" ", "-")
    # A spreadsheet drops the leading zero of a division; the general level is a bare 0.
    return word.zfill(2) if word.isdigit() and word != "0" else word


def _unused(cell: cells.Cell) -> None:
    """Descriptions, and variations that follow from the index."""


LAYOUT = Layout(
    ("ipc",),
    ("code", "period", "value", "region"),
    {
        "code": (_slug, "Codigo"),
        "period": (cells.month, "Periodo"),
        "value": (cells.index_value, "Indice_IPC"),
        "region": (_slug, "Region"),
        **{name: (_unused, name) for name in ("Descripcion", "Clasificador", "v_m_IPC", "v_i_a_IPC")},
    },
)


def read(file: TableFile, intake: Intake) -> Table:
    table = read_table(file, LAYOUT, intake)
    for row in table.rows:
        if table.require(row, ("code", "region", "period")):
            row.values["series"] = f"ipc-{row.values.pop('region')}:{row.values.pop('code')}"
    return table
