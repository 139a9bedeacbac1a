"""FRi: the formula's weighted ratios, times the financial cost."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache
from operator import mul
from typing import NamedTuple

from ledger import formula as formulas
from ledger.months import add_months, first_day
from ledger.terms import Terms
from projections.arithmetic import ONE, r4, rounded
from projections.index_book import Missing, Publication
from projections.pricing.ratios import Ratio, Ratios, all_missing
from projections.pricing.reading import Reading
from projections.working_days import working_day_from


class Component(NamedTuple):
    name: str
    terms: list[str]
    # None for a plain mean.
    weights: list[Decimal] | None
    divisor: Decimal


@dataclass(slots=True, eq=False)
class Basket:
    """The formula on one month's indices. `values` holds every series' ratio and every component."""

    month: str
    ratios: dict[str, Ratio]
    values: dict[str, Decimal]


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


@cache
def rate_day(month: str) -> date:
    return working_day_from(first_day(month).replace(day=15))


@lru_cache(maxsize=50_000)
def _financial_cost(rate: Decimal, days: int) -> Decimal:
    return (1 + rate / 12) ** (Decimal(days) / 30) - 1


class Factors:
    def __init__(self, terms: Terms, reading: Reading, ratios: Ratios) -> None:
        self.reading, self.ratios = reading, ratios
        self.cost = terms.financial_cost if reading.financial_cost else None
        formula = terms.formula or {}
        self.series = formulas.series_of(formula)
        normalise = reading.rules.unbalanced_weights == "normalise"
        self.components = []
        for name in formulas.bottom_up(formula):
            total = formulas.weight_sum(formula[name])
            weights = None if total is None else [term.weight or Decimal(0) for term in formula[name]]
            divisor = Decimal(len(formula[name])) if total is None else total if normalise else ONE
            self.components.append(Component(name, [term.of for term in formula[name]], weights, divisor))
        self._baskets: dict[str, tuple[date, Basket]] = {}

    def factor(self, month: str, day: date, *, fallback: bool = False) -> Factor | Missing:
        """A month's FRi with what was published by a day."""
        index_month = add_months(month, self.reading.index_shift)
        basket = self.basket(index_month, day)
        if type(basket) is Missing and fallback:
            basket = self._last_published(index_month, day) or basket
        financing = self._financing(month, day)
        if isinstance(basket, Missing) or isinstance(financing, Missing):
            return all_missing([found for found in (basket, financing) if isinstance(found, Missing)])
        unrounded = basket.values[formulas.ROOT]
        if financing and self.cost:
            unrounded *= 1 + self.cost.k * financing.variation
        return Factor(month, rounded(unrounded, self.reading.rules.factor_decimals), unrounded, basket, financing)

    def _last_published(self, month: str, day: date) -> Basket | None:
        while month > self.reading.base_month:
            month = add_months(month, -1)
            if self.is_published(month, day) and isinstance(basket := self.basket(month, day), Basket):
                return basket
        return None

    def is_published(self, month: str, day: date) -> bool:
        """Stops at the first series that lacks the month."""
        held = self._baskets.get(month)
        if held and held[0] <= day and not self.ratios.replacements:
            return True
        return all(type(self.ratios.ratio(series, month, day)) is Ratio for series in self.series)

    def basket(self, month: str, day: date) -> Basket | Missing:
        held = self._baskets.get(month)
        # First publications never change, so one worked out earlier still stands.
        if held and (held[0] == day or (held[0] < day and not self.ratios.latest and not self.ratios.replacements)):
            return held[1]
        ratio = self.ratios.ratio
        found = [ratio(series, month, day) for series in self.series]
        ratios = {series: one for series, one in zip(self.series, found, strict=True) if type(one) is Ratio}
        if len(ratios) < len(found):
            return all_missing([one for one in found if isinstance(one, Missing)])
        basket = held[1] if held and held[1].ratios == ratios else Basket(month, ratios, self._values(ratios))
        self._baskets[month] = (day, basket)
        return basket

    def _values(self, ratios: dict[str, Ratio]) -> dict[str, Decimal]:
        values = {series: ratio.value for series, ratio in ratios.items()}
        for name, terms, weights, divisor in self.components:
            parts = map(values.__getitem__, terms)
            total = sum(map(mul, weights, parts) if weights else parts) / divisor
            values[name] = r4(total) if self.ratios.rounds and name != formulas.ROOT else total
        return values

    def _financing(self, month: str, day: date) -> Financing | Missing | None:
        if self.cost is None:
            return None
        stated = self.cost.base_rate
        base = self._rate(stated) if stated else self._rate_of(self.reading.base_month, day)
        current = self._rate_of(add_months(month, self.reading.rate_shift - 1), day)
        if isinstance(base, Missing) or isinstance(current, Missing):
            return all_missing([found for found in (base, current) if isinstance(found, Missing)])
        if not base.cost:
            # A base rate too small to have a cost cannot be divided by: a usable one is missing.
            return Missing(((self.cost.series, str(base.day or self.reading.base_month)),))
        variation = (current.cost - base.cost) / base.cost
        return Financing(base, current, r4(variation) if self.ratios.rounds else variation)

    def _rate_of(self, month: str, day: date) -> Rate | Missing:
        assert self.cost
        on = rate_day(month)
        found = self.ratios.book.rate(self.cost.series, on, day, self.ratios.latest)
        if found is None:
            return Missing(((self.cost.series, on.isoformat()),))
        return self._rate(found.value if self.ratios.rounds else r4(found.value), on, found)

    def _rate(self, value: Decimal, on: date | None = None, publication: Publication | None = None) -> Rate:
        assert self.cost
        cost = _financial_cost(value, self.cost.days)
        return Rate(value, rounded(cost, 4) if self.ratios.rounds else cost, on, publication)
