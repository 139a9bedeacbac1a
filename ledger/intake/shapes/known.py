"""Every shape. It is loaded only for a table that is not as its name leads one to expect."""

from functools import cache

from ledger.intake.reading.sheets import Sheet
from ledger.intake.shapes import by_subject, certificate_columns, standard, undated
from ledger.intake.shapes.analysis_blocks import ANALYSIS_BLOCKS
from ledger.intake.shapes.budget import BUDGET_SHEET
from ledger.intake.shapes.certificate_months import CERTIFICATE_ROWS
from ledger.intake.shapes.input_series import SERIES_OF_INPUTS
from ledger.intake.shapes.plan_across import PLAN_ACROSS
from ledger.intake.shapes.plan_down import PLAN_DOWN
from ledger.intake.shapes.shape import Shape
from ledger.intake.spellings import EVENT_SPELLINGS
from ledger.intake.tables.layouts import EVENTS, INDICES, ITEMS, PLAN, Layout
from ledger.intake.tables.single import lacking_columns

# The first that fits a header is its shape.
SHAPES = (
    standard.EVENT_LIST,
    standard.PRICE_ANALYSES,
    ANALYSIS_BLOCKS,
    standard.INDEX_LIST,
    by_subject.NAMED_SUBJECT,
    CERTIFICATE_ROWS,
    by_subject.DATED_SUBJECT,
    PLAN_DOWN,
    PLAN_ACROSS,
    undated.EVENT_LIST,
    undated.NAMED_SUBJECT,
    BUDGET_SHEET,
    SERIES_OF_INPUTS,
    standard.UNGROUPED_ANALYSES,
)


@cache
def shapes_for(subject: str | None) -> list[Shape]:
    return sorted(SHAPES, key=lambda shape: shape.family != subject)


def columns_lacking(sheet: Sheet, subject: str) -> str:
    return lacking_columns([sheet], _layout_for(subject))


def _layout_for(subject: str) -> Layout:
    if subject in EVENT_SPELLINGS:
        return certificate_columns.LAYOUT if subject == "certificate" else by_subject.layout_of(subject)
    return next(layout for layout in (EVENTS, INDICES, PLAN, ITEMS) if layout.names[0] == subject)
