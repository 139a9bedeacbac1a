"""A contract's formula, worked out on one month's indices."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from operator import mul
from typing import NamedTuple

from ledger.domain import formula as formulas
from projections.calculation.arithmetic import r4
from projections.calculation.indices.book import Missing, all_missing
from projections.calculation.indices.publications import Publication
from projections.calculation.indices.ratios import Leaf, Ratio, Ratios
from projections.calculation.memo import Memo


class Component(NamedTuple):
    name: str
    terms: list[str]
    # None for a plain mean.
    weights: list[Decimal] | None
    # The sum of the weights, or the count of a mean's terms.
    total: Decimal

    def divisor(self, normalise: bool) -> Decimal:
        return self.total if normalise or self.weights is None else Decimal(1)


@dataclass(slots=True, eq=False)
class Basket:
    """`values` holds every series' ratio and every component, each under its term's key."""

    month: str
    ratios: dict[str, Ratio]
    values: dict[str, Decimal]
    late_values: list[Publication]


class Formula:
    """A formula laid out for working out: its series, and each component after those that it uses."""

    def __init__(self, formula: formulas.Formula) -> None:
        self.series = tuple(formulas.series_of(formula))
        terms = [term for component in formula.values() for term in component if term.of not in formula]
        self.leaves = {term.key: Leaf(term.of, term.lag or 0, term.day) for term in terms}
        self.lags = sorted({leaf.lag for leaf in self.leaves.values()})
        self.components: list[Component] = []
        for name in formulas.bottom_up(formula):
            own, total = formula[name], formulas.weight_sum(formula[name])
            weights = None if total is None else [term.weight or Decimal(0) for term in own]
            self.components.append(Component(name, [term.key for term in own], weights, total or Decimal(len(own))))


class Baskets:
    def __init__(self, formula: formulas.Formula) -> None:
        self.formula = Formula(formula)
        self._memo = Memo()

    def basket(self, ratios: Ratios, normalise: bool, month: str, day: date) -> Basket | Missing:
        """With what was published by a day."""
        if not (ratios.replacements or ratios.base_day or any(self.formula.lags)):
            # Every day after the last publication gives one basket, which is then worked out once.
            base = self._memo(ratios.book.last_change, self.formula.series, ratios.base_month, ratios.lookup)
            own = self._memo(ratios.book.last_change, self.formula.series, month, ratios.lookup)
            day = min(day, max(base, own))
        return self._memo(_basket, self.formula, ratios, normalise, month, day)


def _basket(formula: Formula, ratios: Ratios, normalise: bool, month: str, day: date) -> Basket | Missing:
    found: dict[str, Ratio] = {}
    values, missing = {}, []
    for key, leaf in formula.leaves.items():
        ratio = ratios.of_term(leaf, month, day)
        if isinstance(ratio, Ratio):
            found[key], values[key] = ratio, ratio.value
        else:
            missing.append(ratio)
    if missing:
        return all_missing(missing)
    for component in formula.components:
        parts = [values[term] for term in component.terms]
        value = sum(map(mul, component.weights, parts) if component.weights else parts) / component.divisor(normalise)
        values[component.name] = r4(value) if ratios.rounds and component.name != formulas.ROOT else value
    return Basket(month, found, values, ratios.late_values(found.values()))
