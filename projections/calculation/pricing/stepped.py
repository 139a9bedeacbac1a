"""The stepped method: prices move only at approved redeterminations, and what was advanced stays frozen."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.months import month_of
from projections.calculation.arithmetic import ONE, bounded, rounded
from projections.calculation.indices.book import UNSTATED, Missing
from projections.calculation.pricing.margins import Leeway, last_unit
from projections.calculation.pricing.method import Redetermining
from projections.calculation.pricing.prices import Occasion, Price
from projections.calculation.pricing.redeterminations import (
    Frozen,
    Step,
    applied_of,
    factor_of,
    leeway_of,
    multiplier_of,
)
from projections.calculation.work.chronicle import supposed
from projections.calculation.work.works import Work


def last_of(steps: Iterable[Step], month: str | None = None) -> Step | None:
    """The admissible one for the latest month not after one; of two for a month, the later approved."""
    last = None
    for step in steps:
        if step.admissible and step.period <= (month or step.period) and (not last or step.period >= last.period):
            last = step
    return last


def in_force_on(day: date, steps: Iterable[Step]) -> Step | None:
    return last_of((step for step in steps if step.entry.fact.date <= day), month_of(day))


class Stepped(Redetermining[Step]):
    freezes_advance = True

    @property
    def has_definitive(self) -> bool:
        """The decrees settle from each item's price analysis."""
        return False

    def in_force(self, approvals: int) -> tuple[Decimal, Step | None]:
        last = self.step_in(None, approvals)
        return multiplier_of(last), last

    def frozen_at(self, day: date) -> Step | None:
        return in_force_on(day, self.approved())

    def stated_factors(self) -> dict[str, Decimal | None]:
        return {step.period: step.factor for step in self.approved() if not step.missing}

    @property
    def is_chained(self) -> bool:
        return self.rules.jumps == "chained"

    def step_in(self, month: str | None, approvals: int | None = None) -> Step | None:
        return last_of(self.approved(approvals), month)

    def price_at(self, month: str, work: Work, occasion: Occasion) -> Price:
        step = self.step_in(month, occasion.approvals)
        doubt = self.doubt(month, occasion.approvals)
        return Price(month, work.gross * multiplier_of(step), factor_of(step), step, doubt, leeway_of(step))

    def unresolved(self, month: str | None, approvals: int | None) -> list[Step]:
        """From the base month, a step owes nothing to earlier ones, but for those that an advance is frozen at."""
        unknown = super().unresolved(month, approvals)
        if not unknown or self.is_chained or not (step := self.step_in(month, approvals)):
            return unknown
        frozen_on = max((one.day for one in step.frozen if one.day and one.at is not step), default=date.min)
        return [one for one in unknown if one.period > step.period or one.entry.fact.date <= frozen_on]

    def decide(self, entry: Entry[ev.Redetermination], earlier: Sequence[Step]) -> Step:
        step = Step(entry, entry.fact.number, entry.fact.period, previous=last_of(earlier, entry.fact.period))
        read = self._read(step)
        if isinstance(read, Missing):
            step.missing = read
            return step
        own = Leeway(stands_in=bool(step.fri.stand_ins)) if step.fri else Leeway(last_unit(read))
        before = leeway_of(step.previous)
        if self.is_chained:
            places, step.variation = self.rules.factor_decimals, read - 1
            step.factor = bounded(rounded(factor_of(step.previous) * read, places))
            applied = rounded(applied_of(step.previous) * self.applied(read), places)
            step.leeway = before.chained(own, applied_of(step.previous), read, places)
            beyond = self._beyond_threshold(read, ONE)
        else:
            step.factor, applied, step.leeway = read, self.applied(read), own.widened(before)
            beyond = self._beyond_threshold(read, factor_of(step.previous))
        margin = own.of_factor(read, self.rules)
        step.is_borderline = margin > 0 and -margin <= beyond <= 0
        step.admissible = beyond > 0 or step.is_borderline or step.number in self.reading.admitted
        if step.admissible:
            step.applied = applied
            self._move_prices(step, earlier)
        else:
            step.objection = "threshold"
        return step

    def as_if_approved(self, month: str) -> Step:
        """What a redetermination for a month would decide on the as-of day."""
        return self.decide(
            supposed(ev.Redetermination(date=self.events.as_of, number=0, period=month)), self.approved()
        )

    def _read(self, step: Step) -> Decimal | Missing:
        """FRi: from the base month or, when chained, from the last step's."""
        fact = step.entry.fact
        if not self.rules.uses_indices:
            if self.is_chained:
                return UNSTATED if fact.variation is None else 1 + fact.variation
            return UNSTATED if fact.factor is None else fact.factor
        factors = self.factors.since(step.previous.period) if self.is_chained and step.previous else self.factors
        fri = factors.factor(fact.period, fact.date)
        if isinstance(fri, Missing):
            fri = factors.early().factor(fact.period, fact.date)
            if isinstance(fri, Missing):
                return fri
            step.is_early = True
        step.fri = fri
        return fri.value

    def _beyond_threshold(self, factor: Decimal, previous: Decimal) -> Decimal:
        """|F − P| − threshold × P, with any shares that are in both divided out. Positive when it is crossed."""
        rules = self.rules
        shares = (1 - rules.fixed_share) * rules.provisional_share if rules.factors == "applied" else ONE
        return abs(factor - previous) - rules.threshold * (previous - 1 + shares)

    def _move_prices(self, step: Step, earlier: Sequence[Step]) -> None:
        day, first = step.entry.fact.date, self.events.first(ev.Advance)
        given = [(self.works.advance, self.reading.advance_share, first.fact.date if first else None)]
        for entry, stockpile in self.works.stockpiles.items():
            if entry.fact.date < day:
                given.append((stockpile, stockpile.share, entry.fact.date))
        if self.reading.advance_frozen:
            for advance, share, on in given:
                at = in_force_on(on, [*earlier, step]) if on and on <= day else step
                step.frozen.append(Frozen(advance, share, on, at))
        moving = 1 - sum(one.share for one in step.frozen)
        multiplier = sum(one.share * applied_of(one.at) for one in step.frozen) + moving * applied_of(step)
        step.multiplier = bounded(multiplier * multiplier_of(step.previous) if self.reading.compounded else multiplier)
