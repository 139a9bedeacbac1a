"""All that the annex sets out, gathered from the calculation and from its explanation."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ledger.wording import Text
from projections.auditing.finding import Finding
from projections.auditing.formula_and_indices import factors_used, item_prices_used, publications_used
from projections.calculation.fold import Calculation
from projections.calculation.indices.factor import Factor
from projections.calculation.indices.publications import Publication
from projections.calculation.pricing.item_prices import ItemPrices
from projections.calculation.pricing.redeterminations import Level, Revision
from projections.calculation.pricing.variation import Followed
from projections.calculation.standing.grounds import Priced
from projections.explain.deriving import Deriving
from projections.explain.figures import derive, subjects
from projections.explain.tree import Node, Subject
from projections.reports.units import base_unit


class Stage(NamedTuple):
    """An occasion on which the items' inputs were moved by their indices."""

    name: Text
    month: str
    followed: Followed
    # None where it moved no price.
    prices: Level | ItemPrices | None


class Workings:
    def __init__(self, calculation: Calculation) -> None:
        self.calculation = calculation
        deriving = Deriving(calculation)
        self.is_large = not deriving.whole
        # Months and items are set out side by side instead.
        listed = [one for one in subjects(calculation) if one.kind not in ("month", "item")]
        self.trees: dict[Subject, Node] = {one: derive(deriving, one) for one in listed}
        used = [*factors_used(calculation), *(node.of for node in self._nodes() if isinstance(node.of, Factor))]
        distinct = {_likeness(one): one for one in sorted(used, key=_order)}
        self.factors = list(distinct.values())
        self._numbers = {likeness: number for number, likeness in enumerate(distinct, 1)}
        self.stages = [*_revisions(calculation), *_months_by_item(calculation)]

    def _nodes(self) -> Iterator[Node]:
        return (node for root in self.trees.values() for _, node in root.walk())

    def name_of(self, factor: Factor) -> str:
        return f"F{self._numbers[_likeness(factor)]}"

    def publications(self, findings: Iterable[Finding]) -> set[Publication]:
        used = publications_used(self.calculation)
        used.update(one for factor in self.factors for one in values_of(factor))
        used.update(one for stage in self.stages for ratio in stage.followed.values() for one in ratio.publications())
        others = [base_unit(self.calculation), *(node.publication for node in self._nodes())]
        used.update(filter(None, others))
        return used | {one for found in findings for one in found.grounds if isinstance(one, Publication)}


def values_of(factor: Factor) -> list[Publication]:
    rates = (factor.financing.base, factor.financing.current) if factor.financing else ()
    values = [one for ratio in factor.basket.ratios.values() for one in ratio.publications()]
    return values + [rate.publication for rate in rates if rate.publication]


def _likeness(factor: Factor) -> tuple[object, ...]:
    """The same values give the same factor, on whatever day it is worked out."""
    return factor.month, factor.financing, *factor.basket.ratios.values()


def _order(factor: Factor) -> tuple[object, ...]:
    return factor.month, factor.basket.month, max(one.published for one in values_of(factor))


def _revisions(calculation: Calculation) -> Iterator[Stage]:
    approved = calculation.method.approved()
    for one in dict.fromkeys((*approved, *calculation.method.standing())):
        if isinstance(one, Revision) and one.variation:
            name = Text("Redet. {number}") if one in approved else Text("Redet. {number}, as it now stands")
            yield Stage(name.filled(number=one.number), one.variation.month, one.variation.followed, one.level)


def _months_by_item(calculation: Calculation) -> Iterator[Stage]:
    grounds = (check.statement.grounds for check in calculation.checks)
    granted = [pricing for one in grounds if isinstance(one, Priced) for pricing in one.granted]
    used = [*item_prices_used(calculation), *(prices for pricing in granted for prices in pricing.item_prices())]
    distinct = {(one.month, *one.ratios()): one for one in used}
    for one in sorted(distinct.values(), key=lambda one: one.month):
        yield Stage(Text("{month:period}", month=one.month), one.month, one.followed, one)
