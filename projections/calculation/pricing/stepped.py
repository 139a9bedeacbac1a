"""The stepped method: prices move only at approved redeterminations, and what was advanced stays frozen."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal

from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.months import add_months, month_of
from projections.calculation.arithmetic import ONE, ZERO, bounded, rounded, to_places
from projections.calculation.indices.book import UNSTATED, Missing, any_missing
from projections.calculation.pricing.item_prices import ItemPrices, item_prices
from projections.calculation.pricing.margins import Leeway, last_unit
from projections.calculation.pricing.method import Redetermining
from projections.calculation.pricing.prices import Occasion, Portion, Price
from projections.calculation.pricing.redeterminations import (
    Frozen,
    Step,
    applied_of,
    factor_of,
    leeway_of,
    multiplier_of,
)
from projections.calculation.work.analyses import PriceList
from projections.calculation.work.chronicle import supposed
from projections.calculation.work.term import closes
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
    freezes_advance = updates_balance = True

    @property
    def has_definitive(self) -> bool:
        """The decrees settle from each item's price analysis."""
        return self.lists_items and all(driver.series for driver in self.works.analyses.drivers)

    @property
    def projects_definitive(self) -> bool:
        return self.has_definitive

    def prices_in_force(self) -> PriceList:
        """Those that a definitive on the as-of day would fix for the last redetermination's month."""
        step = self.step_in(None) if self.has_definitive else None
        found = self.item_prices(step, self.events.as_of) if step else None
        return found.price_list if isinstance(found, ItemPrices) else self.works.analyses.base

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

    def price_at(self, month: str, work: Work, occasion: Occasion) -> Price | Missing:
        step = self.step_in(month, occasion.approvals)
        portions, leeway = self._portions(work, step), leeway_of(step)
        if occasion.definitive:
            by_item = [self._by_item(portion, work, occasion) for portion in portions]
            if missing := any_missing(one for one in by_item if isinstance(one, Missing)):
                return missing
            portions = [one for one in by_item if isinstance(one, Portion)]
            stands_in = any(one.item_prices and one.item_prices.stand_ins for one in portions)
            # Its balance is struck against the provisional price, and so takes in what that leaves open.
            leeway = leeway.widened(Leeway(stands_in=stands_in))
        value = sum([one.amount * one.applied for one in portions], ZERO)
        if step and self.reading.compounded:
            value *= multiplier_of(step.previous)
        return Price(month, value, factor_of(step), step, self.doubt(month, occasion.approvals), leeway, portions)

    def _portions(self, work: Work, step: Step | None) -> list[Portion]:
        """What was advanced keeps the prices of its day, and the rest takes the step's."""
        frozen = [
            Portion(self._advanced(work, one), applied_of(one.at), one.at, one.advance)
            for one in (step.frozen if step else ())
            if one.share
        ]
        return [*frozen, Portion(work.gross - sum(one.amount for one in frozen), applied_of(step), step, None)]

    def _advanced(self, work: Work, frozen: Frozen) -> Decimal:
        """The contract's share of the gross or, under Decreto 490's art. 24, what the certificate really repays."""
        if self.rules.advance_frozen == "share" or frozen.share != frozen.advance.share:
            return frozen.share * work.gross
        return sum([one.amount for one in work.repayments if one.advance is frozen.advance], ZERO)

    def item_prices(self, step: Step, day: date, *, early: bool = False) -> ItemPrices | Missing:
        ratios, month = self.ratios.early() if early else self.ratios, add_months(step.period, self.reading.index_shift)
        return self.inputs.memo(item_prices, self.inputs.memo, self.works.analyses, ratios, month, day)

    def _by_item(self, portion: Portion, work: Work, occasion: Occasion) -> Portion | Missing:
        """With what its own items rose by in place of the formula's applied factor."""
        if portion.step is None:
            return portion
        prices = self.item_prices(portion.step, occasion.day, early=occasion.early)
        if isinstance(prices, Missing):
            return prices
        at_prices, moving = self.inputs.memo(work.at, prices.price_list), 1 - self.rules.fixed_share
        if not work.gross:
            # Its items cancel out at base prices, so all that they now add up to is their rise.
            portion = replace(portion, amount=ZERO if portion.advance else ONE)
            return replace(portion, applied=moving * at_prices, item_prices=prices, at_item_prices=at_prices)
        applied = 1 + moving * (at_prices / work.gross - 1)
        return replace(portion, applied=applied, item_prices=prices, at_item_prices=at_prices)

    def balance_update(self, adjustment: Decimal, own: Price, occasion: Occasion) -> Decimal:
        if occasion.updates_over is None:
            return ZERO
        balance, last = adjustment - occasion.updates_over, factor_of(self.step_in(None, occasion.approvals))
        return rounded(balance * last / own.factor, 2) - balance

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
        own = self.factors_leeway(step.fri) if step.fri else Leeway(last_unit(read))
        before = leeway_of(step.previous)
        if self.is_chained:
            places, step.variation = self.rules.chain_decimals, read - 1
            step.factor = bounded(to_places(factor_of(step.previous) * read, places))
            applied = to_places(applied_of(step.previous) * self.applied(read), places)
            step.leeway = before.chained(own, applied_of(step.previous), read, places)
            beyond = self._beyond_threshold(read, ONE)
        else:
            step.factor, applied, step.leeway = read, self.applied(read), own.widened(before)
            beyond = self._beyond_threshold(read, factor_of(step.previous))
        margin = own.of_factor(read, self.rules)
        step.is_borderline = margin > 0 and -margin <= beyond <= 0
        is_closed = any(
            one.fact.date < entry.fact.date and closes(one.fact, self.events) for one in self.events.all(ev.Definitive)
        )
        step.admissible = not is_closed and (beyond > 0 or step.is_borderline or step.number in self.reading.admitted)
        if step.admissible:
            step.applied = applied
            self._move_prices(step, earlier)
        else:
            step.objection = "closed" if is_closed else "threshold"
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
        factors = self.factors
        if self.is_chained and (previous := step.previous):
            factors = factors.since(previous.period, previous.entry.fact.date)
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
        if self.reading.freezes_advance:
            for advance, share, on in given:
                at = in_force_on(on, [*earlier, step]) if on and on <= day else step
                step.frozen.append(Frozen(advance, share, on, at))
        moving = 1 - sum(one.share for one in step.frozen)
        multiplier = sum(one.share * applied_of(one.at) for one in step.frozen) + moving * applied_of(step)
        step.multiplier = bounded(multiplier * multiplier_of(step.previous) if self.reading.compounded else multiplier)
