"""The monthly method: each certificate is adjusted provisionally, then settled, by its month's FRi."""

from datetime import date

from ledger.months import add_months
from projections.calculation.arithmetic import ONE
from projections.calculation.indices.book import UNSTATED, Missing, is_overdue
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.method import Method
from projections.calculation.pricing.prices import Occasion, Price
from projections.calculation.work.works import Work


class Monthly(Method):
    def price_at(self, month: str, work: Work, occasion: Occasion) -> Price | Missing:
        basis, definitive = self.basis(work), occasion.definitive
        if not self.rules.uses_indices:
            if (stated := occasion.stated) is None:
                return UNSTATED
            return Price(month, basis * self.applied(stated.value, definitive=definitive), stated.value, stated)
        priced_month, day = month, occasion.day
        if occasion.follows and self.rules.late_work == "last-compliant":
            if occasion.follows.month is None:
                return Price(month, basis, ONE, None)
            priced_month, day = occasion.follows.month, occasion.follows.day
        factor = self.factors.factor(priced_month, day, fallback=not definitive)
        if isinstance(factor, Missing):
            return factor
        value = basis * self.applied(factor.value, definitive=definitive)
        return Price(month, value, factor.value, factor, self._doubt(factor, day))

    def _doubt(self, factor: Factor, day: date) -> Missing | None:
        """A fallback past a month that should have been out, and that the ledger lacks, shows only a missing import."""
        if factor.basket.month >= factor.month or not is_overdue(skipped := add_months(factor.basket.month, 1), day):
            return None
        held = self.factors.basket(skipped, self.events.as_of)
        return held if isinstance(held, Missing) else None
