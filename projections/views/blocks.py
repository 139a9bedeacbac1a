"""The pieces of a view. Their text is final; only the layout is left to whoever draws them."""

from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import TYPE_CHECKING

from msgspec import Struct, field

from ledger.domain.values import WIDE
from ledger.wording import Language, Text
from projections.texts.figures import legible
from projections.texts.labels import LABELS

if TYPE_CHECKING:
    from projections.explain.tree import Node

BLANK = "–"
_MONTHS = frozenset({"month", "period", "index_month", "base_month", "first_period", "last_period"})
_FACTORS = frozenset({"factor", "definitive_factor", "applied_factor", "variation", "multiplier"})


class Heading(Struct):
    text: str


class Paragraph(Struct):
    text: str
    # "strong", "quiet", or a severity.
    tone: str = ""
    indent: int = 0


class Column(Struct):
    header: str
    numeric: bool = False
    # Only words may wrap; a figure or a date never does.
    wraps: bool = False


class Table(Struct):
    columns: list[Column]
    rows: list[list[str]]
    total: list[str] | None = None
    # Lines shown under a row, by its index.
    details: dict[int, list[str]] = field(default_factory=dict)
    # How far those lines are set in; by default, past the first column.
    indent: int | None = None
    # How many leading columns name a row, and are repeated if the table is split.
    keys: int = 1
    # For a bar beside each row: its value, from a baseline.
    bars: list[Decimal | None] | None = None


class Tree(Struct):
    root: "Node"


Block = Heading | Paragraph | Table | Tree


def cell(say: Language, key: str, value: object) -> str:
    if value is None:
        return BLANK
    if key in _FACTORS and isinstance(value, Decimal):
        return say.show(legible(value))
    return say.period(value) if key in _MONTHS and isinstance(value, str) else say.show(value)


def _is_number(value: object) -> bool:
    return isinstance(value, Decimal | int) and not isinstance(value, bool)


def table(
    say: Language,
    records: Sequence[Mapping[str, object]],
    keys: Iterable[str],
    *,
    optional: Iterable[str] = (),
    summed: Iterable[str] = (),
    wrapped: Iterable[str] = (),
    figures: Iterable[str] = ("amount",),
    named_by: int = 1,
) -> Table:
    """Leaves out a column of nulls, and an `optional` one of zeros. `figures` are texts that align as numbers."""
    shown = [
        key
        for key in keys
        if any(record.get(key) if key in optional else record.get(key) is not None for record in records)
    ]
    columns = [
        Column(
            say(LABELS[key]), any(_is_number(record.get(key)) for record in records) or key in figures, key in wrapped
        )
        for key in shown
    ]
    rows = [[cell(say, key, record.get(key)) for key in shown] for record in records]
    total = None
    if len(records) > 1 and any(key in summed for key in shown):
        total = [say.number(_sum(records, key)) if key in summed else "" for key in shown]
        total[min(named_by, len(total)) - 1] = say("Total")
    return Table(columns, rows, total, keys=named_by)


def _sum(records: Sequence[Mapping[str, object]], key: str) -> Decimal:
    total = Decimal(0)
    for record in records:
        if isinstance(value := record.get(key), Decimal | int):
            total = WIDE.add(total, value)
    return total


def pairs(say: Language, figures: Mapping[str, object]) -> Table:
    """Names beside their figures."""
    rows = [[say(LABELS[key]), cell(say, key, value)] for key, value in figures.items()]
    return Table([Column(""), Column("", numeric=True)], rows)


def section(say: Language, title: Text, *blocks: Block) -> list[Block]:
    filled = [block for block in blocks if not isinstance(block, Table) or block.rows]
    return [Heading(say(title)), *(filled or [Paragraph(say("None."), "quiet")])]


def note(say: Language, words: str | None) -> list[Block]:
    """The contract's own note, which says where a published one comes from."""
    return [Paragraph(say.note(words), "quiet")] if words else []


def notice(say: Language, text: Text | None) -> list[Block]:
    return [Paragraph(say.show(text), "warning")] if text else []
