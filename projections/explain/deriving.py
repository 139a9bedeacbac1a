"""What the trees of one explanation or one report share, so that each thing is derived once."""

from collections.abc import Hashable

from ledger.wording import Text
from projections.auditing.clauses import clause
from projections.calculation.fold import Calculation
from projections.explain.tree import Node

# A work with more costs than this, over all its redeterminations, is explained by those that weigh most.
_MOST_COSTS = 400


class Deriving:
    def __init__(self, calculation: Calculation, *, whole: bool = False) -> None:
        self.calculation, self.method = calculation, calculation.method
        self.terms, self.rules = calculation.terms, calculation.rules
        self.places = 4 if self.rules.rounding == "components" else None
        inputs = sum(map(len, calculation.works.analyses.driven_by.values()))
        self.whole = whole or inputs * (1 + len(calculation.approvals)) <= _MOST_COSTS
        self._derived: dict[Hashable, tuple[int, Node]] = {}
        self._cited: dict[str, Text] = {}

    def cite(self, topic: str) -> Text:
        if topic not in self._cited:
            self._cited[topic] = clause(self.terms, topic)
        return self._cited[topic]

    def named(self, series: str) -> str:
        return self.calculation.book.catalogue.labelled(series)

    def has(self, key: Hashable) -> bool:
        return key in self._derived

    def once(self, key: Hashable, node: Node) -> bool:
        """Whether a step is new; if not, it now points to where it was worked out."""
        anchor, first = self._derived.setdefault(key, (len(self._derived) + 1, node))
        if first is not node:
            first.anchor, node.same = anchor, first
            node.working, node.clause, node.see = Text("worked out above"), None, None
        return first is node
