"""The stepped method: prices move only at approved redeterminations, and the advance stays frozen."""

from collections.abc import Sequence
from decimal import Decimal

from ledger import events as ev
from ledger.entries import Entry
from projections.calculation.indices.book import Missing
from projections.calculation.pricing.method import Redetermining
from projections.calculation.pricing.prices import Occasion, Price
from projections.calculation.pricing.redeterminations import Step, factor_of, multiplier_of
from projections.calculation.work.works import Work


def crosses(factor: Decimal, previous: Decimal, threshold: Decimal) -> bool:
    return abs(factor - previous) > threshold * previous


class Stepped(Redetermining[Step]):
    def step_in(self, month: str, approvals: int | None = None) -> Step | None:
        steps = reversed(self.approved(approvals))
        return next((step for step in steps if step.admissible and step.period <= month), None)

    def price_at(self, month: str, work: Work, occasion: Occasion) -> Price:
        step = self.step_in(month, occasion.approvals)
        return Price(month, work.gross * multiplier_of(step), factor_of(step), step)

    def decide(self, entry: Entry[ev.Redetermination], earlier: Sequence[Step]) -> Step:
        fact = entry.fact
        step = Step(entry, fact.number, fact.period)
        fri = self.factors.factor(fact.period, fact.date)
        if isinstance(fri, Missing):
            step.missing = fri
            return step
        admitted = [one for one in earlier if one.admissible]
        step.fri, step.factor, step.previous = fri, fri.value, admitted[-1] if admitted else None
        crossed = crosses(fri.value, factor_of(step.previous), self.rules.threshold)
        step.admissible = crossed or fact.number in self.reading.admitted
        if not step.admissible:
            step.objection = "threshold"
            return step
        share, step.frozen_at = self.terms.advance_share, self._frozen_at(step, admitted)
        step.multiplier = share * factor_of(step.frozen_at) + (1 - share) * factor_of(step)
        if self.reading.compounded:
            step.multiplier *= multiplier_of(step.previous)
        return step

    def _frozen_at(self, step: Step, admitted: list[Step]) -> Step | None:
        advance = self.events.first(ev.Advance)
        if not advance or advance.fact.date >= step.entry.fact.date or not self.reading.advance_frozen:
            return step
        return next((one for one in reversed(admitted) if one.entry.fact.date <= advance.fact.date), None)
