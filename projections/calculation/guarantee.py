"""The one guarantee rule: the updated amount (Mpc), and the share of it that must be insured."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from ledger import events as ev
from ledger.entries import Entry
from projections.calculation.arithmetic import ONE, ZERO, r2
from projections.calculation.pricing.late_work import Pricing
from projections.calculation.pricing.method import Method
from projections.calculation.works import Certificate, Works


class Count(NamedTuple):
    """A certificate's adjustment and tax change, as they count in the updated amount from some point on."""

    certificate: Certificate
    pricing: Pricing | None
    taxes: list[Entry[ev.TaxChange]]
    tax: Decimal


@dataclass(slots=True, eq=False)
class Strike:
    """The updated amount as struck at one event. It takes in the first `counts` of the counts made."""

    entry: Entry[Any]
    certified: Decimal
    adjustments: Decimal
    remaining: Decimal
    outstanding: Decimal
    multiplier: Decimal
    multiplier_source: Any
    remaining_updated: Decimal
    updated_amount: Decimal
    required: Decimal
    counts: int


class Cover:
    def __init__(self, works: Works, method: Method) -> None:
        self.works, self.method = works, method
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
            certificate.tax = r2((self.method.basis(certificate) + adjustment) * (incidence - 1))
        if pricing or taxes:
            self.adjustments += adjustment + certificate.tax - certificate.counted
            certificate.counted = adjustment + certificate.tax
            self.counts.append(Count(certificate, pricing, taxes, certificate.tax))

    def remaining_updated(self) -> Decimal:
        frozen = self.works.outstanding if self.method.rules.updated_amount == "advance-frozen" else ZERO
        return frozen + r2(self.method.multiplier * (max(self.works.remaining, ZERO) - frozen))

    def strike(self, entry: Entry[Any]) -> Strike:
        works, method, remaining_updated = self.works, self.method, self.remaining_updated()
        amount = works.certified + self.adjustments + remaining_updated
        strike = Strike(
            entry,
            works.certified,
            self.adjustments,
            works.remaining,
            works.outstanding,
            method.multiplier,
            method.multiplier_source,
            remaining_updated,
            amount,
            r2(amount * works.terms.guarantee_share),
            len(self.counts),
        )
        self.strikes.append(strike)
        return strike
