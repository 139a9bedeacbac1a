"""The itemised method's variation: how much the cost of the work left has moved."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from functools import cached_property
from operator import mul
from typing import NamedTuple

from msgspec import Struct

from ledger.domain.terms import Input
from projections.calculation.arithmetic import ONE, ZERO, r4, rounded, rounded_products
from projections.calculation.indices.book import Missing
from projections.calculation.indices.publications import Publication
from projections.calculation.indices.ratios import Origin, Ratio, Ratios
from projections.calculation.work.analyses import Analyses, PriceList

# The value last used for each series. Labour has its own, since it can move by itself.
References = dict[tuple[bool, str], Publication]
# The ratio of each series that moves, under the same key.
Followed = dict[tuple[bool, str], Ratio]


class Move(NamedTuple):
    """The ratio of the inputs that share a driver, and the series' ratios that it is the mean of."""

    ratio: Decimal
    ratios: list[Ratio]


def followed_ratios(
    analyses: Analyses, ratios: Ratios, references: References, month: str, day: date, *, only_labour: bool = False
) -> Followed | Missing:
    """Of the series that move, each since its reference or else the base month."""
    moving = [key for key in analyses.followed if key[0] or not only_labour]
    origins = [
        Origin(last.series, last.period, last)
        if (last := references.get(key))
        else ratios.origin(key[1], ratios.base_month, day)
        for key in moving
    ]
    found = ratios.since(origins, month, day)
    return found if isinstance(found, Missing) else dict(zip(moving, found, strict=True))


def moved_costs(analyses: Analyses, since: PriceList, growth: list[Decimal]) -> dict[str, list[Decimal]]:
    """Each input's cost times its driver's growth, to four places."""
    growth_at, driven_by = growth.__getitem__, analyses.driven_by
    return {item: rounded_products(costs, map(growth_at, driven_by[item]), 4) for item, costs in since.costs.items()}


def means_of(analyses: Analyses, ratios: tuple[tuple[tuple[bool, str], Decimal], ...], rounds: bool) -> list[Decimal]:
    """For each driver, the mean of its series' ratios; 1 if the request does not move them."""
    ratio_of, found = dict(ratios), []
    for driver in analyses.drivers:
        if moved := driver.among(ratio_of):
            mean = sum(moved, ZERO) / len(moved)
            found.append(r4(mean) if rounds else mean)
        else:
            found.append(ONE)
    return found


class Weighed(Struct, frozen=True):
    """One input in a variation."""

    item: str
    input: Input
    quantity: Decimal
    cost: Decimal
    ratio: Decimal
    ratios: list[Ratio]


class Variation:
    """`means` has a ratio for each of the analyses' drivers, from the indices of `month`."""

    def __init__(
        self,
        month: str,
        analyses: Analyses,
        since: PriceList,
        left: dict[str, Decimal],
        means: list[Decimal],
        followed: Followed,
    ) -> None:
        self.month, self.analyses, self.since, self.left, self.means = month, analyses, since, left, means
        self.followed = followed
        ratio_at = means.__getitem__
        self.before = self.after = ZERO
        for item, costs in since.costs.items():
            self.before += left[item] * sum(costs)
            self.after += left[item] * sum(map(mul, costs, map(ratio_at, analyses.driven_by[item])))
        self.value = rounded((self.after - self.before) / self.before if self.before > 0 else ZERO, 4)

    @cached_property
    def moves(self) -> list[Move]:
        return [
            Move(mean, driver.among(self.followed))
            for driver, mean in zip(self.analyses.drivers, self.means, strict=True)
        ]

    def inputs(self, *items: str) -> Iterator[Weighed]:
        """Of some items, or of all."""
        for item in items or self.left:
            lines = self.analyses.items[item].fact.inputs, self.since.costs[item], self.analyses.driven_by[item]
            for line, cost, place in zip(*lines, strict=True):
                yield Weighed(item, line, self.left[item], cost, *self.moves[place])

    def ratios(self) -> list[Ratio]:
        return list(dict.fromkeys(self.followed.values()))

    def new_costs(self, recognised: Decimal) -> dict[str, list[Decimal]]:
        """Each input moves by its own ratio, scaled to the part of the variation that is recognised."""
        if not self.value:
            return self.since.costs
        scale = recognised / self.value
        return moved_costs(self.analyses, self.since, [1 + scale * (mean - 1) for mean in self.means])
