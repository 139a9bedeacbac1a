"""The stepped method: prices move only at approved redeterminations, and the advance stays frozen."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from ledger import events as ev
from ledger.entries import Entry
from projections.calculation.arithmetic import ONE, r2
from projections.calculation.indices.baskets import Baskets
from projections.calculation.indices.book import IndexBook, Missing
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.late_work import Price, Pricing, price
from projections.calculation.pricing.method import Method, Redetermination
from projections.calculation.reading import Reading
from projections.calculation.works import Certificate, Works


@dataclass(eq=False)
class Step(Redetermination):
    fri: Factor | None = None
    previous: "Step | None" = None
    # The step whose factor is FRa; None when that is 1.
    frozen_at: "Step | None" = None
    multiplier: Decimal | None = None
    remaining: Decimal | None = None
    remaining_updated: Decimal | None = None


def factor_of(step: Redetermination | None) -> Decimal:
    return ONE if step is None or step.factor is None else step.factor


def crosses(factor: Decimal, previous: Decimal, threshold: Decimal) -> bool:
    return abs(factor - previous) > threshold * previous


class Stepped(Method):
    def __init__(self, works: Works, book: IndexBook, reading: Reading, baskets: Baskets) -> None:
        super().__init__(works, book, reading, baskets)
        self.steps: list[Step] = []

    def step_in(self, month: str) -> Step | None:
        for step in reversed(self.steps):
            if step.period <= month:
                return step
        return None

    def provisional(self, certificate: Certificate, day: date) -> Pricing | Missing:
        def at(month: str) -> Price:
            step = self.step_in(month)
            multiplier = ONE if step is None or step.multiplier is None else step.multiplier
            return Price(month, certificate.gross * multiplier, factor_of(step), step)

        return price(certificate, certificate.gross, self.rules, day, at)

    def redetermine(self, entry: Entry[ev.Redetermination]) -> Step:
        fact = entry.fact
        step = self.redeterminations[fact.number] = Step(entry, fact.number, fact.period)
        fri = self.factors.factor(fact.period, fact.date)
        if isinstance(fri, Missing):
            step.missing = fri
            return step
        step.fri, step.factor, step.previous = fri, fri.value, self.steps[-1] if self.steps else None
        crossed = crosses(fri.value, factor_of(step.previous), self.rules.threshold)
        step.admissible = crossed or fact.number in self.reading.admitted
        if step.admissible:
            self._move_prices(step, fact.date)
        else:
            step.objection = "threshold"
        return step

    def _frozen_at(self, step: Step, day: date) -> Step | None:
        advances = self.works.all(ev.Advance)
        if not advances or advances[0].fact.date >= day or not self.reading.advance_frozen:
            return step
        return next((one for one in reversed(self.steps) if one.entry.fact.date <= advances[0].fact.date), None)

    def _move_prices(self, step: Step, day: date) -> None:
        share = self.works.terms.advance_share
        step.frozen_at = self._frozen_at(step, day)
        multiplier = share * factor_of(step.frozen_at) + (1 - share) * factor_of(step)
        if self.reading.compounded and step.previous:
            multiplier *= step.previous.multiplier or ONE
        step.multiplier = self.multiplier = multiplier
        self.multiplier_source = step

        issued = self.works.certificates.values()
        step.remaining = self.works.contract_amount - sum(one.gross for one in issued if one.period < step.period)
        step.remaining_updated = r2(step.remaining * multiplier)

        with self.repricing(step):
            self.steps.append(step)
