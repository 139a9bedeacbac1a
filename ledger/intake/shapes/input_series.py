"""The table that gives each input of the price analyses its series."""

from ledger.intake.reading import cells
from ledger.intake.shapes.shape import Page, Shape
from ledger.intake.tables.headers import Header
from ledger.intake.tables.layouts import ITEMS, Layout

INPUT_SERIES = Layout(
    ("inputs", "insumos"),
    ("input", "series"),
    {
        **{name: ITEMS.columns[name] for name in ("item", "group", "input", "series")},
        "note": (cells.text, "nota, observaciones"),
    },
    vague={"índice, índice INDEC": ("series",)},
)


def _find(page: Page, top: int) -> Header | None:
    header = page.header(top, INPUT_SERIES)
    if header is None or any(ITEMS.column(title) in ("cost", "quantity") for title in header.titles):
        return None
    return header


SERIES_OF_INPUTS = Shape("input-series", "inputs", _find)
