"""The explanation's trees for print: what is derived elsewhere is named by its section, and a clause is cited once."""

from collections.abc import Mapping

from ledger.wording import Language, Text
from projections.calculation.indices.factor import Factor
from projections.calculation.indices.ratios import Ratio
from projections.calculation.work.analyses import PriceList
from projections.explain.tree import Node, Subject
from projections.reports.audit_report.index_values import IndexValues
from projections.reports.audit_report.workings import Workings
from projections.reports.document.trees import unfolded
from projections.views.blocks import Table


class Steps:
    def __init__(self, say: Language, workings: Workings, values: IndexValues, sections: Mapping[Subject, str]) -> None:
        self._say, self._workings, self._values, self._sections = say, workings, values, sections
        self._derived_in = {
            node: sections[subject] for subject, root in workings.trees.items() for _, node in root.walk()
        }
        self._cited: set[tuple[str, str]] = set()

    def table(self, *roots: Node) -> Table:
        """A factor and a unit price have tables of their own, so their steps are left out."""
        return unfolded(self._say, *(self._step(root, opened=False) for root in roots))

    def in_full(self, *roots: Node) -> Table:
        return unfolded(self._say, *(self._step(root, opened=True) for root in roots))

    def _step(self, node: Node, *, opened: bool) -> Node:
        if isinstance(node.of, Factor) and not opened:
            return Node(node.label, node.value, Text("factor {name}", name=self._workings.name_of(node.of)))
        below = [one for one in node.children if opened or not isinstance(one.of, PriceList)]
        notes: list[Text | str | None] = [node.working]
        if node.same and node.same in self._derived_in:
            notes = [Text("see {section}", section=self._derived_in[node.same])]
        elif isinstance(node.of, Ratio):
            below = [one for one in below if not one.publication]
            notes.append(self._values.between(node.of))
        if node.see and node.see in self._sections:
            notes.append(Text("see {section}", section=self._sections[node.see]))
        working = Text("{parts:clauses}", parts=list(filter(None, notes)))
        clause = self._first_citation(node)
        return Node(node.label, node.value, working, clause, [self._step(one, opened=opened) for one in below])

    def _first_citation(self, node: Node) -> Text | None:
        citation = node.label.english, self._say.show(node.clause)
        is_new = citation not in self._cited
        self._cited.add(citation)
        return node.clause if is_new else None
