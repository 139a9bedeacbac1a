"""The derivation of a certificate's figures, and of a month's."""

from ledger.errors import Refused
from projections.calculation.arithmetic import ONE, ZERO, exact, padded
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import Missing
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.prices import Price, Pricing, StatedFactor
from projections.calculation.pricing.redeterminations import Level, Step
from projections.calculation.pricing.stepped import Stepped
from projections.calculation.standing.certificate import Certificate, Strike
from projections.explain.redeterminations import RedeterminationTrees
from projections.explain.tree import Node, from_event, missing, to_cents, to_places
from projections.texts import Text


@exact
def explain_certificate(calculation: Calculation, number: int) -> Node:
    certificate = calculation.numbered.get(number)
    if certificate is None:
        cause = f"{calculation.terms.id} has no certificate {number} as of {calculation.as_of}"
        raise Refused(cause, "`ledger replay` shows the certificates.")
    return _CertificateTree(calculation, certificate).root()


@exact
def explain_month(calculation: Calculation, month: str) -> Node:
    trees, method, day = RedeterminationTrees(calculation), calculation.method, calculation.as_of
    refused = [trees.refused(one) for one in method.approved() if one.period == month and not one.admissible]
    if isinstance(method, Itemised):
        level = method.level_in(month)
        steps = [*trees.levels(level), *(trees.unit_price(item, level) for item in level.price_list.prices), *refused]
        if level.source is None or level.source.period != month:
            variation = method.variation(level, month, day)
            steps.append(
                missing(variation) if isinstance(variation, Missing) else trees.variation(variation, month, day)
            )
        return Node(Text("step.month", month=month), padded(level.factor), children=steps)
    factor = method.factors.factor(month, day)
    root = (
        trees.factor(factor)
        if isinstance(factor, Factor)
        else Node(Text("step.fri", month=month), children=[missing(factor)])
    )
    if isinstance(method, Stepped):
        step = method.step_in(month)
        steps = [trees.step(step), *(_effects(trees, step) if step and step.period == month else ()), *refused]
        root.children.append(Node(Text("step.month", month=month), children=steps))
    return root


def _effects(trees: RedeterminationTrees, step: Step) -> list[Node]:
    approval = trees.calculation.approvals[step.number]
    changes = [
        Node(
            Text("step.certificate", number=one.number, month=one.period),
            new.adjustment - old.adjustment,
            Text("how.minus", a=new.adjustment, b=old.adjustment),
        )
        for one, old, new in approval.repriced
    ]
    how = to_cents("how.times", a=approval.remaining, b=step.multiplier)
    return [
        Node(Text("step.remaining_updated"), approval.remaining_updated, how, trees.cite("adjustment")),
        Node(Text("step.difference"), approval.difference, Text("how.sum"), trees.cite("difference"), changes),
    ]


class _CertificateTree(RedeterminationTrees):
    def __init__(self, calculation: Calculation, certificate: Certificate) -> None:
        super().__init__(calculation)
        self.certificate = certificate

    def root(self) -> Node:
        one = self.certificate
        root = from_event(Text("step.certificate", number=one.number, month=one.period), None, one.work.entry.position)
        root.children = [self._basis(), self._provisional(), *self._definitive(), *self._extras()]
        return root

    def _basis(self) -> Node:
        one, method = self.certificate, self.calculation.method
        gross = from_event(Text("step.gross"), one.work.gross, one.work.entry.position)
        gross.children = self._lines(method.base) if isinstance(method, Itemised) else []
        how = to_cents("how.recovered", gross=one.work.gross, share=self.terms.advance_share)
        recovered = Node(
            Text("step.recovered"),
            one.work.recovered,
            Text("how.completes") if one.work.completes else how,
            self.cite("advance"),
        )
        working = Text("how.minus", a=one.work.gross, b=one.work.recovered) if self.rules.adjusts == "net" else None
        steps = [gross, recovered] if self.terms.advance_share else [gross]
        return Node(Text(f"step.basis.{self.rules.adjusts}"), method.basis(one.work), working, children=steps)

    def _lines(self, level: Level) -> list[Node]:
        return [
            Node(
                Text("step.line", item=line.item),
                amount,
                to_cents("how.times", a=line.quantity, b=level.price_list.prices[line.item].price),
                children=[self.unit_price(line.item, level)],
            )
            for line, amount in zip(
                self.certificate.work.lines, map(level.price_list.amount, self.certificate.work.lines), strict=True
            )
        ]

    def _provisional(self) -> Node:
        one = self.certificate
        if one.provisional:
            return self._pricing("step.provisional", one.provisional, definitive=False)
        gaps = [
            gap for gap in self.calculation.documents.gaps if gap.certificate is one and gap.entry in one.adjustments
        ]
        return missing(gaps[0].missing) if gaps else Node(Text("step.unadjusted"))

    def _definitive(self) -> list[Node]:
        one = self.certificate
        if one.definitive is None:
            label = Text("step.projected", day=self.calculation.as_of)
            return [Node(label, children=[missing(one.awaits)])] if one.awaits else []
        how = Text("how.minus", a=one.definitive.adjustment, b=one.applied or ZERO)
        return [
            self._pricing("step.definitive" if one.settled_by else "step.projected", one.definitive, definitive=True),
            Node(Text("step.definitive_balance"), one.definitive_balance, how),
        ]

    def _pricing(self, key: str, pricing: Pricing, *, definitive: bool) -> Node:
        one = self.certificate
        if pricing.slices and one.work.curve and one.work.delay:
            events = {"delay": one.work.delay.position, "plan": one.work.curve.plan.position}
            how = Text("how.late", before=one.work.before, planned=one.work.curve.planned_before(one.period), **events)
            steps = [Node(Text("step.late"), None, how, self.cite("late_work"), position=one.work.delay.position)]
            for work, price in pricing.slices:
                steps.append(
                    Node(
                        Text("step.slice", month=price.month), work, children=[self._price(pricing, price, definitive)]
                    )
                )
            working = to_cents("how.slices", gross=one.work.gross)
        else:
            steps, working = (
                [self._price(pricing, pricing.own, definitive)],
                to_cents("how.long", number=pricing.own.value),
            )
        return Node(
            Text(key, day=pricing.day),
            pricing.adjustment,
            Text("how.minus", a=pricing.priced, b=pricing.basis),
            self.cite("definitive" if definitive else "adjustment"),
            [Node(Text("step.priced"), pricing.priced, working, children=steps)],
        )

    def _price(self, pricing: Pricing, price: Price, definitive: bool) -> Node:
        source, basis = price.source, pricing.basis
        if isinstance(source, Factor):
            share = ONE if definitive else self.rules.provisional_share
            shares = [part for part in (1 - self.rules.fixed_share, share) if part != 1]
            how = Text("how.monthly", basis=basis, shares=shares, factor=price.factor)
            steps = [self.factor(source)]
        elif isinstance(source, Level) and definitive:
            how, steps = Text("how.sum"), self._lines(source)
        elif isinstance(source, Level):
            how, steps = Text("how.times", a=basis, b=price.factor), self.levels(source)
        elif isinstance(source, StatedFactor):
            how, steps = (
                Text("how.long", number=price.value),
                [from_event(Text("key.factor"), source.value, source.entry.position)],
            )
        else:
            how, steps = (Text("how.times", a=basis, b=source.multiplier if source else ONE), [self.step(source)])
        return Node(Text("step.price", month=price.month), padded(price.value, 2), to_places(how, None), children=steps)

    def _extras(self) -> list[Node]:
        one, nodes = self.certificate, []
        count = next((count for count in reversed(self.calculation.cover.counts) if count.certificate is one), None)
        if count and count.taxes:
            how = to_cents(
                "how.tax",
                basis=self.calculation.method.basis(one.work),
                adjustment=count.pricing.adjustment if count.pricing else ZERO,
                factors=[entry.fact.factor for entry in count.taxes],
            )
            nodes.append(Node(Text("step.tax"), one.tax, how, self.cite("tax"), position=count.taxes[-1].position))
        if one.advance_adjustment and one.provisional:
            how = to_cents("how.advance_adjustment", recovered=one.work.recovered, factor=one.provisional.own.factor)
            nodes.append(Node(Text("step.advance_adjustment"), one.advance_adjustment, how, self.cite("advance")))
        return nodes + ([self._guarantee(one.strike)] if one.strike else [])

    def _guarantee(self, strike: Strike) -> Node:
        how = Text(
            "how.updated_amount",
            certified=strike.certified,
            adjustments=strike.adjustments,
            updated=strike.remaining_updated,
            remaining=max(strike.remaining, ZERO),
            multiplier=strike.multiplier,
        )
        if self.rules.updated_amount == "advance-frozen":
            how = Text("how.advance_frozen", working=how, outstanding=strike.outstanding)
        amount = Node(Text("step.updated_amount"), strike.updated_amount, how, self.cite("updated_amount"))
        working = to_cents("how.times", a=strike.updated_amount, b=self.terms.guarantee_share)
        return Node(Text("step.required"), strike.required, working, self.cite("guarantee"), [amount])
