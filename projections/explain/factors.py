"""The derivation of a ratio and of an FRi."""

from ledger.formula import ROOT, Term
from projections.auditing.clauses import clause
from projections.calculation.arithmetic import padded
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import Publication
from projections.calculation.indices.factor import Factor, Rate
from projections.calculation.indices.ratios import Ratio
from projections.explain.tree import Node, from_event, to_places
from projections.texts import Text


def _publication(one: Publication) -> Node:
    label = Text("step.index", series=one.series, period=one.period)
    working = Text("how.published", day=one.published, position=one.position)
    return Node(label, one.value, working, position=one.position, publication=one)


class FactorTrees:
    def __init__(self, calculation: Calculation) -> None:
        self.calculation, self.terms, self.rules = calculation, calculation.terms, calculation.rules
        self.places = 4 if self.rules.rounding == "components" else None
        self.components = {
            component.name: component for component in calculation.method.inputs.baskets.formula.components
        }
        self._shown: set[object] = set()

    def cite(self, topic: str) -> Text:
        return clause(self.terms, topic)

    def once(self, key: object, node: Node) -> bool:
        """Whether a step is new to this tree; if not, it points to where it was worked out."""
        if key in self._shown:
            node.working, node.clause = Text("how.repeated"), None
            return False
        self._shown.add(key)
        return True

    def ratio(self, label: Text, ratio: Ratio) -> Node:
        values = ratio.publications()
        steps = [
            Text("how.over", a=end.value, b=start.value) for start, end in zip(values[::2], values[1::2], strict=True)
        ]
        working = steps[0]
        for step in steps[1:]:
            working = Text("how.chained", first=working, rest=step)
        working = to_places(working if self.places else Text("how.four_places", working=working), self.places)
        node = Node(label, ratio.value, working, children=[_publication(one) for one in reversed(values)])
        for old, new, entry in ratio.links:
            node.children.append(from_event(Text("step.link", old=old.series, new=new.series), None, entry.position))
            node.clause = self.cite("replacement")
        return node

    def factor(self, factor: Factor) -> Node:
        basket, cost, financing = factor.basket, self.terms.financial_cost, factor.financing
        key = "step.fri" if basket.month == factor.month else "step.fallback"
        working = Text("how.long", number=factor.unrounded)
        if cost and financing:
            figures = {"total": basket.values[ROOT], "k": cost.k, "variation": financing.variation}
            working = Text("how.fri", unrounded=factor.unrounded, **figures)
        label = Text(key, month=factor.month, used=basket.month)
        node = Node(label, padded(factor.value), to_places(working, self.rules.factor_decimals), self.cite("factor"))
        if not self.once((basket, factor.month, financing), node):
            return node
        node.children.append(self._component(Text("step.sum"), ROOT, factor))
        if cost and financing:
            working = to_places(Text("how.change", new=financing.current.cost, old=financing.base.cost), self.places)
            rates = [self._cost(name, getattr(financing, name), cost.days) for name in ("current", "base")]
            node.children.append(
                Node(Text("step.financing"), financing.variation, working, self.cite("financing"), rates)
            )
        return node

    def _component(self, label: Text, name: str, factor: Factor) -> Node:
        component = self.components[name]
        divisor = component.divisor(self.calculation.method.factors.normalise)
        how = "how.mean" if component.weights is None else "how.weighted" if divisor == 1 else "how.normalised"
        working = to_places(Text(how, total=divisor), None if name == ROOT else self.places)
        node = Node(label, factor.basket.values[name], working, self.cite("indices") if name == ROOT else None)
        if self.once((factor.basket, name), node):
            node.children = [self._term(term, factor) for term in (self.terms.formula or {})[name]]
        return node

    def _term(self, term: Term, factor: Factor) -> Node:
        name = f"{term.label} ({term.of})" if term.label else term.of
        label = Text("as_is", text=name) if term.weight is None else Text("step.term", weight=term.weight, name=name)
        if term.of in self.components:
            return self._component(label, term.of, factor)
        return self.ratio(label, factor.basket.ratios[term.of])

    def _cost(self, name: str, rate: Rate, days: int) -> Node:
        if held := rate.publication:
            how = Text("how.rate", series=held.series, period=held.period, day=held.published, position=held.position)
            source = Node(Text("step.rate", day=rate.day), rate.value, how, position=held.position, publication=held)
        else:
            source = from_event(Text("step.rate.stated"), rate.value, self.calculation.history.signing.position)
        working = to_places(Text("how.cost", rate=rate.value, days=days), self.places)
        return Node(Text(f"step.cost.{name}"), rate.cost, working, children=[source])
