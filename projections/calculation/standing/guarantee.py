"""The one guarantee rule: the updated amount (Mpc), and the share of it that must be insured."""

from decimal import Decimal
from math import prod

from msgspec import Struct
from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.terms import Terms
from ledger.domain.values import Fact
from projections.calculation.arithmetic import ONE, ZERO, bounded, r2, rounded
from projections.calculation.indices.book import UNSTATED, Missing
from projections.calculation.pricing.margins import CERTAIN, NO_MARGIN
from projections.calculation.pricing.method import Method
from projections.calculation.pricing.prices import Pricing, Source
from projections.calculation.standing.certificate import Certificate, Strike


def retention_on(terms: Terms, amount: Decimal) -> Decimal:
    """The fondo de reparo on some work's net and adjustment."""
    return r2((terms.retention_share or ZERO) * amount)


class Count(Struct, frozen=True):
    """A certificate's adjustment and tax change, as they count in the updated amount from some point on.

    `as_stated` is what is taken as stated for want of a factor; with no certificate, it is a definitive's.
    """

    certificate: Certificate | None
    pricing: Pricing | None
    as_stated: Decimal
    taxes: list[Entry[ev.TaxChange]]
    tax: Decimal


class Cover:
    def __init__(self, method: Method) -> None:
        self.works, self.method = method.works, method
        # M, the factor or redetermination that set it, and that one's month.
        self.multiplier = ONE
        self.multiplier_source: Source = None
        self.multiplier_month = ""
        # The widest of all the factors that have counted.
        self.leeway = CERTAIN
        # Of the contract amount, where M brought an enmienda at current prices back to base prices.
        self.contract_margin = NO_MARGIN
        # What M then lacked, so that the contract amount may be another.
        self.contract_doubt: Missing | None = None
        self.taxes: list[Entry[ev.TaxChange]] = []
        self.counts: list[Count] = []
        self.strikes: list[Strike] = []
        self.adjustments = self.posted = ZERO
        self.closed_by: Entry[ev.Event] | None = None
        self.released = False

    def count(self, certificate: Certificate) -> None:
        """Brings the total of adjustments up to date with one certificate."""
        pricing = certificate.standing
        as_stated = sum([check.tolerated for check in certificate.checks if check.missing == UNSTATED], ZERO)
        if pricing and pricing.leeway is not CERTAIN:
            self.leeway = self.leeway.widened(pricing.leeway)
        adjustment = (pricing.adjustment if pricing else ZERO) + as_stated
        taxes = [one for one in self.taxes if one.fact.period <= certificate.period and certificate.number is not None]
        if taxes:
            certificate.tax = self.tax_on(certificate, adjustment, taxes)
        if pricing or taxes or as_stated or certificate.counted:
            self.adjustments += adjustment + certificate.tax - certificate.counted
            certificate.counted = adjustment + certificate.tax
            self.counts.append(Count(certificate, pricing, as_stated, taxes, certificate.tax))

    def tax_on(self, certificate: Certificate, adjustment: Decimal, taxes: list[Entry[ev.TaxChange]]) -> Decimal:
        incidence = bounded(prod([entry.fact.factor for entry in taxes], start=ONE))
        return r2((self.method.basis(certificate.work) + adjustment) * (incidence - 1))

    def count_as_stated(self, amount: Decimal) -> None:
        if amount:
            self.adjustments += amount
            self.counts.append(Count(None, None, amount, [], ZERO))

    def remaining_updated(self) -> Decimal:
        if self.closed_by:
            return ZERO
        frozen = self.works.all_outstanding if self.method.rules.updated_amount == "advance-frozen" else ZERO
        return frozen + (rounded(self.multiplier * (max(self.works.remaining, ZERO) - frozen), 2) or ZERO)

    def strike(self, entry: Entry[Fact]) -> Strike:
        works, remaining_updated = self.works, self.remaining_updated()
        amount = works.certified + self.adjustments + remaining_updated
        share = ZERO if self.released else works.terms.guarantee_share
        required = None if share is None else r2(amount * share)
        strike = Strike(
            entry,
            works.certified,
            self.adjustments,
            works.remaining,
            works.all_outstanding,
            self.multiplier,
            self.multiplier_source,
            self.closed_by is not None,
            remaining_updated,
            amount,
            self.released,
            required,
            len(self.counts),
            replace(self.leeway, unit=ZERO).margin(required or ZERO, required or ZERO, self.method.rules).total,
        )
        self.strikes.append(strike)
        return strike
