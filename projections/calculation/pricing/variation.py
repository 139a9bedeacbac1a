"""The itemised method's variation: how much the cost of the work left has moved."""

from collections.abc import Iterator
from decimal import Decimal
from operator import mul
from typing import NamedTuple

from ledger.terms import Input
from projections.calculation.arithmetic import ONE, ZERO, r4, rounded
from projections.calculation.indices.book import Publication
from projections.calculation.indices.ratios import Ratio
from projections.calculation.work.analyses import Analyses, PriceList

# The value last used for each series. Labour has its own, since it can move by itself.
References = dict[tuple[bool, str], Publication]


class Move(NamedTuple):
    """The ratio of the inputs that share a driver, and the series' ratios that it is the mean of."""

    ratio: Decimal
    ratios: list[Ratio]


UNMOVED = Move(ONE, [])


def mean_of(ratios: list[Ratio], rounds: bool) -> Move:
    mean = sum([ratio.value for ratio in ratios], Decimal(0)) / len(ratios)
    return Move(r4(mean) if rounds else mean, ratios)


class Weighed(NamedTuple):
    """One input in a variation."""

    item: str
    input: Input
    quantity: Decimal
    cost: Decimal
    ratio: Decimal
    ratios: list[Ratio]


class Variation:
    """`moves` has one for each of the analyses' drivers, from the indices of `month`."""

    def __init__(
        self, month: str, analyses: Analyses, since: PriceList, left: dict[str, Decimal], moves: list[Move]
    ) -> None:
        self.month, self.analyses, self.since, self.left, self.moves = month, analyses, since, left, moves
        ratios = [move.ratio for move in moves]
        self.before = self.after = ZERO
        for item, costs in since.costs.items():
            self.before += left[item] * sum(costs)
            self.after += left[item] * sum(map(mul, costs, [ratios[place] for place in analyses.driven_by[item]]))
        self.value = rounded((self.after - self.before) / self.before if self.before > 0 else ZERO, 4)

    def inputs(self, *items: str) -> Iterator[Weighed]:
        """Of some items, or of all."""
        for item in items or self.left:
            lines = self.analyses.items[item].fact.inputs, self.since.costs[item], self.analyses.driven_by[item]
            for line, cost, place in zip(*lines, strict=True):
                yield Weighed(item, line, self.left[item], cost, *self.moves[place])

    def ratios(self) -> list[Ratio]:
        return list(dict.fromkeys(ratio for move in self.moves for ratio in move.ratios))

    def new_costs(self, recognised: Decimal) -> dict[str, list[Decimal]]:
        """Each input moves by its own ratio, scaled to the part of the variation that is recognised."""
        if not self.value:
            return self.since.costs
        growth = [1 + recognised * (move.ratio - 1) / self.value for move in self.moves]
        return {
            item: [
                rounded(cost * growth[place], 4)
                for cost, place in zip(costs, self.analyses.driven_by[item], strict=True)
            ]
            for item, costs in self.since.costs.items()
        }
