"""A derivation as a table, with nothing folded."""

from ledger.wording import Language
from projections.explain.tree import Node
from projections.views.blocks import Column, Table

# A step is set in by one of these a level. Both renderers turn them into a margin.
INDENT = "\u2003"


def unfolded(say: Language, *roots: Node) -> Table:
    rows = []
    for depth, node in (step for root in roots for step in root.walk()):
        notes = [say.show(node.working)] if node.working else []
        notes += [f"[{say.show(node.clause)}]"] if node.clause else []
        value = "" if node.value is None else say.long(node.value)
        rows.append([INDENT * depth + say.show(node.label), " ".join(notes), value])
    columns = [Column(say("Step"), wraps=True), Column(say("Working"), wraps=True), Column(say("Value"), numeric=True)]
    return Table(columns, rows)


def depth_of(cell: str) -> int:
    return min(len(cell) - len(cell.lstrip(INDENT)), 8)
