"""The monthly method: each certificate is adjusted provisionally, then settled, by its month's FRi."""

from datetime import date
from decimal import Decimal

from projections.arithmetic import ONE
from projections.index_book import Missing
from projections.pricing.late_work import Price, Pricing, price
from projections.pricing.method import Method
from projections.pricing.works import Certificate


class Monthly(Method):
    prices_on_issue = False

    def provisional(self, certificate: Certificate, day: date) -> Pricing | Missing:
        return self._price(certificate, day, self.rules.provisional_share, fallback=True)

    def definitive(self, certificate: Certificate, day: date) -> Pricing | Missing:
        return self._price(certificate, day, ONE, fallback=False)

    def _price(self, certificate: Certificate, day: date, share: Decimal, *, fallback: bool) -> Pricing | Missing:
        basis, moving = self.basis(certificate), 1 - self.rules.fixed_share

        def at(month: str) -> Price | Missing:
            factor = self.factors.factor(month, day, fallback=fallback)
            if isinstance(factor, Missing):
                return factor
            return Price(month, basis * (1 + moving * share * (factor.value - 1)), factor.value, factor)

        return price(certificate, basis, self.rules, day, at)

    def note_adjusted(self, pricing: Pricing) -> None:
        if self.multiplier_source is None or pricing.own.month >= self.multiplier_source.month:
            self.multiplier = 1 + (1 - self.rules.fixed_share) * (pricing.own.factor - 1)
            self.multiplier_source = pricing.own.source
