"""Price analyses, in exact fractions. An input is known by its item and its group."""

from fractions import Fraction

from tests.projections.calculation.model.factor import r2, r4


class Analyses:
    def __init__(self, items, markups):
        self.markups = markups or ()
        self.inputs = {(item.item, line.group): line for item in items for line in item.inputs}
        self.base_costs = {key: Fraction(line.cost) for key, line in self.inputs.items()}

    def worth(self, lines, costs=None):
        total = 0
        for line in lines:
            price = r2(sum(cost for (item, _), cost in (costs or self.base_costs).items() if item == line.item))
            for step in self.markups:
                price += sum(r2(price * Fraction(rate)) for rate in step.values())
            total += r2(Fraction(line.quantity) * price)
        return total

    def costs_in(self, month, indices, day):
        """Each one straight from the base month."""

        def ratio(line):
            ratios = [r4(indices.value(one, month, day) / indices.value(one, indices.base, day)) for one in line.series]
            return r4(sum(ratios) / len(ratios))

        return {key: r4(self.base_costs[key] * ratio(line)) for key, line in self.inputs.items()}
