"""The monthly method: each certificate is adjusted provisionally, then settled, by its month's FRi."""

from datetime import date
from decimal import Decimal

from projections.calculation.arithmetic import ONE, r2, rounded
from projections.calculation.indices.book import Missing
from projections.calculation.pricing.late_work import Price, Pricing, price
from projections.calculation.pricing.method import Method
from projections.calculation.works import Certificate


class Monthly(Method):
    prices_on_issue = False

    def provisional(self, certificate: Certificate, day: date) -> Pricing | Missing:
        return self._price(certificate, day, self.rules.provisional_share, fallback=True)

    def definitive(self, certificate: Certificate, day: date) -> Pricing | Missing:
        return self._price(certificate, day, ONE, fallback=False)

    def _price(self, certificate: Certificate, day: date, share: Decimal, *, fallback: bool) -> Pricing | Missing:
        basis = self.basis(certificate)

        def at(month: str) -> Price | Missing:
            factor = self.factors.factor(month, day, fallback=fallback)
            if isinstance(factor, Missing):
                return factor
            return Price(month, self._at_factor(basis, share, factor.value), factor.value, factor)

        return price(certificate, basis, self.rules, day, at)

    def _at_factor(self, basis: Decimal, share: Decimal, factor: Decimal) -> Decimal:
        return basis * (1 + (1 - self.rules.fixed_share) * share * (factor - 1))

    def could_give(self, adjustment: Decimal, basis: Decimal, share: Decimal) -> bool:
        """Whether any factor at all adjusts a basis by so much. If one does, the nearest does."""
        slope = self._at_factor(basis, share, Decimal(2)) - basis
        nearest = rounded(1 + adjustment / slope, self.rules.factor_decimals) if slope else ONE
        return r2(self._at_factor(basis, share, nearest)) - basis == adjustment

    def note_adjusted(self, pricing: Pricing) -> None:
        if self.multiplier_source is None or pricing.own.month >= self.multiplier_source.month:
            self.multiplier = 1 + (1 - self.rules.fixed_share) * (pricing.own.factor - 1)
            self.multiplier_source = pricing.own.source
