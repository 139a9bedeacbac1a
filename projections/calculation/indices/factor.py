"""FRi: the formula's weighted ratios, times the financial cost."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from ledger.domain import formula as formulas
from ledger.domain.months import add_months, first_day, is_a_day
from ledger.domain.terms import FinancialCost
from projections.calculation.arithmetic import bounded, r4, rounded, to_places
from projections.calculation.indices.baskets import Basket, Baskets
from projections.calculation.indices.book import Missing, all_missing
from projections.calculation.indices.calendar import Calendar
from projections.calculation.indices.publications import Publication, stand_ins
from projections.calculation.indices.ratios import Ratios
from projections.calculation.reading import Reading


class Rate(Struct, frozen=True, cache_hash=True):
    """A rate, the day it is taken on, and its CF. A rate stated in the terms has no day or publication."""

    value: Decimal
    cost: Decimal
    day: date | None = None
    publication: Publication | None = None


class Financing(NamedTuple):
    base: Rate
    current: Rate
    variation: Decimal


class Factor(Struct, eq=False):
    """A month's FRi, and all that it was worked out from."""

    month: str
    value: Decimal
    unrounded: Decimal
    basket: Basket
    financing: Financing | None
    stand_ins: list[Publication]


def rate_day(calendar: Calendar, month: str) -> date:
    return calendar.working_day_from(first_day(month).replace(day=15))


def _rate(stated: Decimal | Publication, on: date | None, days: int, rounds: bool) -> Rate:
    if isinstance(stated, Publication):
        publication = stated
        value = stated.value if rounds else r4(stated.value)
    else:
        publication, value = None, stated
    cost = (1 + value / 12) ** (Decimal(days) / 30) - 1
    return Rate(value, rounded(cost, 4) if rounds else cost, on, publication)


def _between(base: Rate, current: Rate, rounds: bool) -> Financing:
    variation = (current.cost - base.cost) / base.cost
    return Financing(base, current, r4(variation) if rounds else variation)


class Factors(Struct, frozen=True):
    baskets: Baskets
    ratios: Ratios
    cost: FinancialCost | None
    reading: Reading

    @property
    def normalise(self) -> bool:
        return self.reading.rules.unbalanced_weights == "normalise"

    def since(self, month: str, approved_on: date) -> "Factors":
        """With a redetermination's month in place of the base month, whose rate the terms cannot state."""
        cost = self.cost and self.cost.model_copy(update={"base_rate": None})
        return replace(self, ratios=replace(self.ratios, base_month=month, rebased_on=approved_on), cost=cost)

    @property
    def has_daily_series(self) -> bool:
        return any(leaf.day or self.ratios.is_daily(leaf.series) for leaf in self.baskets.formula.leaves.values())

    def unit_value(self, factor: Factor) -> Decimal | None:
        """Where the formula is one series dated by day, its value for the month priced."""
        if not self.ratios.base_day or len(factor.basket.ratios) > 1:
            return None
        (ratio,) = factor.basket.ratios.values()
        return ratio.current.value if is_a_day(ratio.current.period) else None

    def early(self) -> "Factors":
        return replace(self, ratios=self.ratios.early())

    def basket(self, month: str, day: date) -> Basket | Missing:
        return self.baskets.basket(self.ratios, self.normalise, month, day)

    def factor(self, month: str, day: date, *, fallback: bool = False) -> Factor | Missing:
        """A month's FRi with what was published by a day."""
        basket = self._last_published(month, day) if fallback else self.basket(month, day)
        if shift := self.reading.index_shift:
            shifted = add_months(basket.month if isinstance(basket, Basket) else month, shift)
            basket = self._last_published(shifted, day) if fallback else self.basket(shifted, day)
        financing = self._financing(self.cost, month, day) if self.cost else None
        if isinstance(basket, Missing) or isinstance(financing, Missing):
            return all_missing(found for found in (basket, financing) if isinstance(found, Missing))
        unrounded = basket.values[formulas.ROOT]
        if financing and self.cost:
            unrounded *= 1 + self.cost.k * financing.variation
        value = to_places(bounded(unrounded), self.reading.rules.factor_decimals)
        return Factor(
            month, value, unrounded, basket, financing, stand_ins(basket.late_values, day, self.ratios.lookup)
        )

    def _last_published(self, month: str, day: date) -> Basket | Missing:
        """A month's basket, else the latest before it. With no base month, no month is published."""
        own, base = self.basket(month, day), self.ratios.base_month
        if isinstance(own, Missing) and isinstance(self.basket(base, day), Basket):
            while month > base:
                month = add_months(month, -1)
                if isinstance(basket := self.basket(month, day), Basket):
                    return basket
        return own

    def _financing(self, cost: FinancialCost, month: str, day: date) -> Financing | Missing:
        ratios = self.ratios
        book, base_month, lookup, rounds = ratios.book, ratios.base_month, ratios.lookup, ratios.rounds
        base_day = None if cost.base_rate else book.memo(rate_day, book.calendar, base_month)
        own_day = book.memo(rate_day, book.calendar, add_months(month, self.reading.rate_shift - 1))
        base = book.rate(cost.series, base_day, day, lookup) if base_day else cost.base_rate
        current = book.rate(cost.series, own_day, day, lookup)
        if base is None or current is None:
            lacking = [on for on, rate in ((base_day, base), (own_day, current)) if rate is None]
            return Missing(tuple((cost.series, str(on)) for on in dict.fromkeys(lacking)))
        before = book.memo(_rate, base, base_day, cost.days, rounds)
        if not before.cost:
            # A base rate too small to have a cost cannot be divided by: a usable one is missing.
            return Missing(((cost.series, str(base_day or base_month)),))
        return book.memo(_between, before, book.memo(_rate, current, own_day, cost.days, rounds), rounds)
