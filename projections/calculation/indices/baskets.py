"""A contract's formula, worked out on one month's indices."""

from datetime import date
from decimal import Decimal
from operator import mul
from sys import intern
from typing import NamedTuple

from msgspec import Struct

from ledger.domain import formula as formulas
from projections.calculation.arithmetic import ONE, r4
from projections.calculation.indices.book import Missing
from projections.calculation.indices.publications import Publication
from projections.calculation.indices.ratios import Leaf, Origin, Ratio, Ratios
from projections.calculation.memo import new_memo


class Component(NamedTuple):
    name: str
    terms: list[str]
    # None for a plain mean.
    weights: list[Decimal] | None
    # The sum of the weights, or the count of a mean's terms.
    total: Decimal

    def divisor(self, normalise: bool) -> Decimal:
        return self.total if normalise or self.weights is None else ONE


class Basket(Struct, eq=False):
    """`values` holds every series' ratio and every component, each under its term's key."""

    month: str
    ratios: dict[str, Ratio]
    values: dict[str, Decimal]
    late_values: list[Publication]


class Formula:
    """A formula laid out for working out: its series, and each component after those that it uses."""

    def __init__(self, formula: formulas.Formula) -> None:
        terms = [term for component in formula.values() for term in component if term.of not in formula]
        self.leaves = {term.key: Leaf(intern(term.of), term.lag or 0, term.day) for term in terms}
        self.series = tuple(dict.fromkeys(leaf.series for leaf in self.leaves.values()))
        self.lags = sorted({leaf.lag for leaf in self.leaves.values()})
        self.components: list[Component] = []
        for name in formulas.bottom_up(formula):
            own, total = formula[name], formulas.weight_sum(formula[name])
            weights = None if total is None else [term.weight or Decimal(0) for term in own]
            self.components.append(Component(name, [term.key for term in own], weights, total or Decimal(len(own))))


class Baskets:
    def __init__(self, formula: formulas.Formula) -> None:
        self.formula = Formula(formula)
        self._memo = new_memo()

    def basket(self, ratios: Ratios, normalise: bool, month: str, day: date) -> Basket | Missing:
        """With what was published by a day."""
        return self._memo(_FromTheBase, self.formula, ratios).basket(normalise, month, day)


class _FromTheBase:
    """A formula's baskets under one reading of the indices. Days that see the same values share one."""

    def __init__(self, formula: Formula, ratios: Ratios) -> None:
        self.formula, self.ratios = formula, ratios
        # A memo of its own methods would hold this object, and leave every basket for the collector to free.
        self._last_changes: dict[str, date] = {}
        self._origins: dict[date, list[Origin]] = {}
        self._baskets: dict[tuple[bool, str, date], Basket | Missing] = {}

    def basket(self, normalise: bool, month: str, day: date) -> Basket | Missing:
        base = self._last_change(self.ratios.base_month)
        key = normalise, month, min(day, max(base, self._last_change(month)))
        if key not in self._baskets:
            self._baskets[key] = self._worked_out(self._at_base(min(day, base)), *key)
        return self._baskets[key]

    def _last_change(self, month: str) -> date:
        """From which day on a month's values are the same. It is sought only where they are all of that month."""
        if month not in self._last_changes:
            book, lookup = self.ratios.book, self.ratios.lookup
            has_other_periods = self.ratios.replacements or self.ratios.base_day or any(self.formula.lags)
            last = date.max if has_other_periods else book.last_change(self.formula.series, month, lookup)
            self._last_changes[month] = last
        return self._last_changes[month]

    def _at_base(self, day: date) -> list[Origin]:
        if day not in self._origins:
            self._origins[day] = self.ratios.at_base(self.formula.leaves.values(), day)
        return self._origins[day]

    def _worked_out(self, origins: list[Origin], normalise: bool, month: str, day: date) -> Basket | Missing:
        found = self.ratios.since(origins, month, day)
        if isinstance(found, Missing):
            return found
        by_term = dict(zip(self.formula.leaves, found, strict=True))
        values = {key: ratio.value for key, ratio in by_term.items()}
        for component in self.formula.components:
            parts = map(values.__getitem__, component.terms)
            total = sum(map(mul, component.weights, parts) if component.weights else parts)
            value = total / component.divisor(normalise)
            values[component.name] = r4(value) if self.ratios.rounds and component.name != formulas.ROOT else value
        return Basket(month, by_term, values, self.ratios.late_values(found))
