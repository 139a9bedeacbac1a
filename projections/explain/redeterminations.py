"""The derivation of a stepped multiplier, and of an itemised factor and unit price."""

from datetime import date

from projections.auditing.procedure import objection
from projections.calculation.arithmetic import padded
from projections.calculation.pricing.redeterminations import Level, Revision, Step, factor_of
from projections.calculation.pricing.variation import Variation, Weighed
from projections.explain.factors import FactorTrees
from projections.explain.tree import Node, from_event, missing, to_cents, to_places
from projections.texts import Text


class RedeterminationTrees(FactorTrees):
    def refused(self, one: Step | Revision) -> Node:
        """A redetermination that moved no price."""
        if one.missing:
            return missing(one.missing)
        label = Text("step.inadmissible", number=one.number, why=objection(self.calculation, one))
        return from_event(label, None, one.entry.position)

    def step(self, step: Step | None) -> Node:
        if step is None or step.multiplier is None or step.fri is None:
            return Node(Text("step.base_prices"))
        factor, frozen, position = (padded(factor_of(step)), padded(factor_of(step.frozen[0].at)), step.entry.position)
        working = to_places(Text("how.multiplier", share=self.terms.advance_share, frozen=frozen, factor=factor), None)
        label = Text("step.multiplier", number=step.number)
        node = Node(label, padded(step.multiplier, 6), working, self.cite("adjustment"), position=position)
        if self.once(step, node):
            how = Text("how.frozen.own" if step.frozen[0].at is step else "how.frozen.none")
            if step.frozen[0].at and step.frozen[0].at is not step:
                how = Text("how.frozen", number=step.frozen[0].at.number)
            test = Text(
                "how.threshold",
                factor=factor,
                previous=padded(factor_of(step.previous)),
                threshold=self.rules.threshold,
            )
            node.children = [
                Node(Text("step.admissible"), None, test, self.cite("threshold")),
                Node(Text("step.frozen"), frozen, how, self.cite("advance")),
                self.factor(step.fri),
            ]
        return node

    def level(self, level: Level) -> Node:
        revision = level.source
        if revision is None or revision.previous is None or revision.variation is None:
            return Node(Text("step.base_prices"))
        how = Text("how.level", previous=padded(revision.previous.factor), recognised=revision.recognised)
        node = Node(
            Text("step.level", number=revision.number, month=revision.period),
            padded(level.factor),
            to_places(how, self.rules.factor_decimals),
            self.cite("factor"),
            position=revision.entry.position,
        )
        if self.once(level, node):
            request = revision.request
            share = "full" if revision.kind == "labour" else self.rules.recognises
            how = Text(f"how.recognised.{share}", threshold=self.rules.threshold)
            if request and request.fact.variation is not None:
                how = Text("how.claimed", working=how, claimed=request.fact.variation, position=request.position)
            variation = self.variation(revision.variation, revision.period, (request or revision.entry).fact.date)
            node.children = [
                Node(Text("step.recognised"), revision.recognised, how, self.cite("recognised"), [variation])
            ]
        return node

    def levels(self, level: Level) -> list[Node]:
        """A level, then each earlier one that it builds on."""
        nodes = [self.level(level)]
        while level.source and level.source.previous and (level := level.source.previous).source:
            nodes.append(self.level(level))
        return nodes

    def variation(self, variation: Variation, month: str, day: date) -> Node:
        how = to_places(Text("how.variation", after=variation.after, before=variation.before), 4)
        return Node(
            Text("step.variation", month=month, day=day),
            variation.value,
            how if variation.before > 0 else Text("how.nothing_left"),
            self.cite("threshold"),
            [self._input(one) for one in variation.inputs()],
        )

    def _input(self, one: Weighed) -> Node:
        how = to_places(Text("how.mean"), self.places) if one.ratios else Text("how.unmoved")
        return Node(
            Text("step.input", item=one.item, name=one.input.input),
            one.ratio,
            Text("how.input", quantity=one.quantity, cost=one.cost, working=how),
            children=[self.ratio(Text("step.ratio", series=ratio.current.series), ratio) for ratio in one.ratios],
        )

    def unit_price(self, item: str, level: Level) -> Node:
        price, entry, revision = level.price_list.prices[item], self.calculation.works.items[item], level.source
        node = Node(Text("step.unit_price", item=item), price.price, Text("how.sum"), self.cite("unit_price"))
        if not self.once((item, level), node):
            return node
        names = [Text("as_is", text=line.input) for line in entry.fact.inputs]
        costs = [from_event(name, cost, entry.position) for name, cost in zip(names, price.costs, strict=True)]
        if revision and revision.variation:
            weighed = revision.variation.inputs(item)
            for cost, one in zip(costs, weighed, strict=True):
                figures = {"recognised": revision.recognised, "variation": revision.variation.value}
                moved = to_places(Text("how.new_cost", cost=one.cost, ratio=one.ratio, **figures), 4)
                cost.working = moved if revision.variation.value else None
        node.children = [Node(Text("step.direct"), price.direct, to_cents("how.sum"), children=costs)]
        for name, rate, on, amount in price.markups:
            node.children.append(Node(Text("as_is", text=name), amount, to_cents("how.times", a=on, b=rate)))
        return node
