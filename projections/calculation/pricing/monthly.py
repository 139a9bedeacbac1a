"""The monthly method: each certificate is adjusted provisionally, then settled, by its month's FRi."""

from projections.calculation.arithmetic import ONE
from projections.calculation.indices.book import Missing
from projections.calculation.pricing.method import Method
from projections.calculation.pricing.prices import Occasion, Price
from projections.calculation.work.works import Work


class Monthly(Method):
    def price_at(self, month: str, work: Work, occasion: Occasion) -> Price | Missing:
        factor = self.factors.factor(month, occasion.day, fallback=not occasion.definitive)
        if isinstance(factor, Missing):
            return factor
        share = ONE if occasion.definitive else self.rules.provisional_share
        applied = 1 + (1 - self.rules.fixed_share) * share * (factor.value - 1)
        return Price(month, self.basis(work) * applied, factor.value, factor)
