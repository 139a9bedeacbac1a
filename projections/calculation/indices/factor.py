"""FRi: the formula's weighted ratios, times the financial cost."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from ledger import formula as formulas
from ledger.months import add_months, first_day
from ledger.terms import Terms
from projections.calculation.arithmetic import r4, rounded
from projections.calculation.indices.baskets import Basket, Baskets
from projections.calculation.indices.book import Missing, Publication
from projections.calculation.indices.calendar import Calendar
from projections.calculation.indices.ratios import Ratios, all_missing
from projections.calculation.reading import Reading


class Rate(NamedTuple):
    """A rate, the day it is taken on, and its CF. A rate stated in the terms has no day or publication."""

    value: Decimal
    cost: Decimal
    day: date | None = None
    publication: Publication | None = None


class Financing(NamedTuple):
    base: Rate
    current: Rate
    variation: Decimal


@dataclass(slots=True, eq=False)
class Factor:
    month: str
    value: Decimal
    unrounded: Decimal
    basket: Basket
    financing: Financing | None


def rate_day(calendar: Calendar, month: str) -> date:
    return calendar.working_day_from(first_day(month).replace(day=15))


@lru_cache(maxsize=50_000)
def _rate(stated: Decimal | Publication, on: date | None, days: int, rounds: bool) -> Rate:
    publication = stated if isinstance(stated, Publication) else None
    value = stated if isinstance(stated, Decimal) else stated.value if rounds else r4(stated.value)
    cost = (1 + value / 12) ** (Decimal(days) / 30) - 1
    return Rate(value, rounded(cost, 4) if rounds else cost, on, publication)


@lru_cache(maxsize=50_000)
def _financing(
    base: Decimal | Publication, base_day: date | None, current: Publication, own_day: date, days: int, rounds: bool
) -> Financing | None:
    before, after = _rate(base, base_day, days, rounds), _rate(current, own_day, days, rounds)
    if not before.cost:
        return None
    variation = (after.cost - before.cost) / before.cost
    return Financing(before, after, r4(variation) if rounds else variation)


class Factors:
    def __init__(self, terms: Terms, reading: Reading, ratios: Ratios, baskets: Baskets) -> None:
        self.reading, self.ratios, self.series = reading, ratios, baskets.series
        self.cost = terms.financial_cost if reading.financial_cost else None
        normalise = reading.rules.unbalanced_weights == "normalise"
        self.components = baskets.components(normalise)
        self.basket = baskets.under(ratios, normalise)
        self._held: dict[str, Factor] = {}

    def factor(self, month: str, day: date, *, fallback: bool = False) -> Factor | Missing:
        """A month's FRi with what was published by a day."""
        index_month = add_months(month, self.reading.index_shift)
        basket = self.basket(index_month, day)
        if type(basket) is Missing and fallback:
            basket = self._last_published(index_month, day) or basket
        financing = self._financing(month, day)
        if isinstance(basket, Missing) or isinstance(financing, Missing):
            return all_missing([found for found in (basket, financing) if isinstance(found, Missing)])
        held = self._held.get(month)
        if held and held.basket is basket and held.financing is financing:
            return held
        unrounded = basket.values[formulas.ROOT]
        if financing and self.cost:
            unrounded *= 1 + self.cost.k * financing.variation
        value = rounded(unrounded, self.reading.rules.factor_decimals)
        held = self._held[month] = Factor(month, value, unrounded, basket, financing)
        return held

    def _last_published(self, month: str, day: date) -> Basket | None:
        while month > self.reading.base_month:
            month = add_months(month, -1)
            if isinstance(basket := self.basket(month, day), Basket):
                return basket
        return None

    def _financing(self, month: str, day: date) -> Financing | Missing | None:
        cost, ratios = self.cost, self.ratios
        if cost is None:
            return None
        base_day = None if cost.base_rate else rate_day(ratios.book.calendar, self.reading.base_month)
        own_day = rate_day(ratios.book.calendar, add_months(month, self.reading.rate_shift - 1))
        base = ratios.book.rate(cost.series, base_day, day, ratios.latest) if base_day else cost.base_rate
        current = ratios.book.rate(cost.series, own_day, day, ratios.latest)
        if base is None or current is None:
            lacking = [base_day] * (base is None) + [own_day] * (current is None)
            return Missing(tuple((cost.series, str(on)) for on in dict.fromkeys(lacking)))
        found = _financing(base, base_day, current, own_day, cost.days, ratios.rounds)
        # A base rate too small to have a cost cannot be divided by: a usable one is missing.
        return found or Missing(((cost.series, str(base_day or self.reading.base_month)),))
