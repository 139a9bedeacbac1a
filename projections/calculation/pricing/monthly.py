"""The monthly method: each certificate is adjusted provisionally, then settled, by its month's FRi."""

from datetime import date

from ledger.domain.months import add_months, is_a_day
from projections.calculation.arithmetic import ONE
from projections.calculation.indices.baskets import Basket
from projections.calculation.indices.book import UNSTATED, Missing
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.late_work import FOLLOWING
from projections.calculation.pricing.margins import CERTAIN, Leeway, last_unit
from projections.calculation.pricing.method import Method
from projections.calculation.pricing.prices import Occasion, Price
from projections.calculation.publication_days import is_overdue
from projections.calculation.work.works import Work


def _should_be_out(period: str, day: date) -> bool:
    """A value dated by day is out on that very day."""
    return period <= str(day) if is_a_day(period) else is_overdue(period, day)


def _overdue(held: Basket | Missing, day: date) -> Missing | None:
    """What it lacks, if some of that should have been out."""
    if isinstance(held, Missing) and any(_should_be_out(period, day) for _, period in held.wanted):
        return held
    return None


class Monthly(Method):
    @property
    def falls_back(self) -> bool:
        return True

    def price_at(self, month: str, work: Work, occasion: Occasion) -> Price | Missing:
        if not self.rules.uses_indices:
            return self._as_stated(month, work, occasion)
        basis, definitive = self.basis(work), occasion.definitive
        priced_month, day, early = month, occasion.day, occasion.early
        if (follows := occasion.follows) and self.rules.late_work in FOLLOWING:
            if follows.month is None:
                return Price(month, basis, ONE, None)
            priced_month, day, early = follows.month, follows.day, follows.early
        factors = self.factors.early() if early else self.factors
        factor = factors.factor(priced_month, day, fallback=not definitive)
        if isinstance(factor, Missing):
            return factor
        value = basis * self.applied(factor.value, definitive=definitive)
        leeway = self.factors_leeway(factor)
        return Price(month, value, factor.value, factor, self._doubt(factor, day, early), leeway)

    def _as_stated(self, month: str, work: Work, occasion: Occasion) -> Price | Missing:
        if (stated := occasion.stated) is None:
            return UNSTATED
        is_ratio = stated.repriced is not None
        value = self.basis(work) * self.applied(stated.value, definitive=occasion.definitive, unrounded=is_ratio)
        return Price(month, value, stated.value, stated, None, CERTAIN if is_ratio else Leeway(last_unit(stated.value)))

    def _doubt(self, factor: Factor, day: date, early: bool) -> Missing | None:
        """A fallback past a month that may have been out, and that the ledger lacks, shows only a missing import."""
        if factor.basket.month >= factor.month:
            return None
        if not early:
            skipped = self.factors.basket(add_months(factor.basket.month, 1), self.events.as_of)
            return _overdue(skipped, day) or _overdue(self.factors.basket(factor.month, self.events.as_of), day)
        held = self.factors.early().basket(factor.month, day)
        return held if isinstance(held, Missing) else None
