"""The one guarantee rule: the updated amount (Mpc), and the share of it that must be insured."""

from decimal import Decimal
from typing import NamedTuple

from ledger import events as ev
from ledger.entries import Entry
from ledger.values import Fact
from projections.calculation.arithmetic import ONE, ZERO, r2
from projections.calculation.pricing.method import Method
from projections.calculation.pricing.prices import Pricing, Source
from projections.calculation.standing.certificate import Certificate, Strike


class Count(NamedTuple):
    """A certificate's adjustment and tax change, as they count in the updated amount from some point on."""

    certificate: Certificate
    pricing: Pricing | None
    taxes: list[Entry[ev.TaxChange]]
    tax: Decimal


class Cover:
    def __init__(self, method: Method) -> None:
        self.works, self.method = method.works, method
        # M, and the factor or redetermination that set it.
        self.multiplier = ONE
        self.multiplier_source: Source = None
        self.taxes: list[Entry[ev.TaxChange]] = []
        self.counts: list[Count] = []
        self.strikes: list[Strike] = []
        self.adjustments = self.posted = ZERO

    def count(self, certificate: Certificate) -> None:
        """Brings the total of adjustments up to date with one certificate."""
        pricing = certificate.standing
        adjustment = pricing.adjustment if pricing else ZERO
        taxes = [entry for entry in self.taxes if entry.fact.period <= certificate.period] if self.taxes else []
        if taxes:
            incidence = ONE
            for entry in taxes:
                incidence *= entry.fact.factor
            certificate.tax = r2((self.method.basis(certificate.work) + adjustment) * (incidence - 1))
        if pricing or taxes:
            self.adjustments += adjustment + certificate.tax - certificate.counted
            certificate.counted = adjustment + certificate.tax
            self.counts.append(Count(certificate, pricing, taxes, certificate.tax))

    def remaining_updated(self) -> Decimal:
        frozen = self.works.outstanding if self.method.rules.updated_amount == "advance-frozen" else ZERO
        return frozen + r2(self.multiplier * (max(self.works.remaining, ZERO) - frozen))

    def strike(self, entry: Entry[Fact]) -> Strike:
        works, remaining_updated = self.works, self.remaining_updated()
        amount = works.certified + self.adjustments + remaining_updated
        strike = Strike(
            entry,
            works.certified,
            self.adjustments,
            works.remaining,
            works.outstanding,
            self.multiplier,
            self.multiplier_source,
            remaining_updated,
            amount,
            r2(amount * works.terms.guarantee_share),
            len(self.counts),
        )
        self.strikes.append(strike)
        return strike
