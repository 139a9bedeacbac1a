"""All that the fold carries from one event to the next."""

from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal

from ledger import events as ev
from ledger.entries import Entry
from ledger.terms import Terms
from ledger.values import Fact
from projections.calculation.arithmetic import ONE, ZERO, r2
from projections.calculation.indices.book import Missing
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.late_work import is_blamed
from projections.calculation.pricing.method import Method
from projections.calculation.pricing.prices import Follows, Occasion, Pricing, StatedFactor
from projections.calculation.standing.account import Account
from projections.calculation.standing.certificate import Certificate
from projections.calculation.standing.documents import Documents
from projections.calculation.standing.guarantee import Cover
from projections.calculation.standing.records import Approval, Balance, Excess, Payment, Settlement
from projections.calculation.work.works import Work


@dataclass(slots=True)
class Instalments:
    """The advance as documents give it."""

    entries: list[Entry[ev.Advance]] = field(default_factory=list)
    stated: Decimal = ZERO
    # FRa, where the advance is stated at the prices then in force.
    uplift: Decimal = ONE


class State:
    def __init__(self, method: Method, signing: Entry[Terms]) -> None:
        self.method, self.signing = method, signing
        self.terms, self.reading, self.rules = method.terms, method.reading, method.rules
        self.works, self.events = method.works, method.events
        self.cover, self.account, self.documents = Cover(method), Account(), Documents()
        self.numbered: dict[int, Certificate] = {}
        self.advance_certificate: Certificate | None = None
        self.instalments = Instalments()
        self.adjustments_due = ZERO
        self.approvals: dict[int, Approval] = {}
        self.settlements: list[Settlement] = []
        self.payments: list[Payment] = []
        self.kinds_paid: set[str] = set()
        self.excesses: list[Excess] = []
        # Certificates whose adjustment is neither worked out nor stated, so that no payment can be called too much.
        self.unknown: dict[Certificate, Missing] = {}
        # These are judged when their day ends, whatever the order within it.
        self.paid_today: list[Payment] = []
        self.grown_today: dict[str | None, Entry[Fact]] = {}

    @property
    def certificates(self) -> list[Certificate]:
        return list(self.numbered.values())

    @property
    def adjustables(self) -> list[Certificate]:
        """The certificates, after the advance's if it has one."""
        return [self.advance_certificate, *self.certificates] if self.advance_certificate else self.certificates

    @property
    def balance(self) -> Balance:
        works, cover, strike = self.works, self.cover, self.cover.strikes[-1]
        return Balance(
            works.contract_amount,
            works.certified,
            works.remaining,
            cover.remaining_updated(),
            works.outstanding[works.advance],
            strike.updated_amount,
            self.adjustments_due,
            strike.required,
            cover.posted,
            max(strike.required - cover.posted, ZERO),
            works.all_outstanding - works.outstanding[works.advance],
        )

    def occasion(
        self, work: Work, day: date, *, definitive: bool = False, stated: StatedFactor | None = None
    ) -> Occasion:
        is_late = self.rules.late_work == "last-compliant" and is_blamed(work, day)
        follows = self._last_compliant(work, day, definitive) if is_late else None
        return Occasion(day, len(self.approvals), definitive, stated, follows)

    def _last_compliant(self, work: Work, day: date, definitive: bool) -> Follows:
        last = self.advance_certificate if self.rules.redetermines_advance else None
        for one in self.numbered.values():
            if one.work is work:
                break
            last = last if is_blamed(one.work, day) else one
        if last is None:
            return Follows(None, day, None)
        # The definitive keeps the month, and takes its indices afresh.
        return Follows(last.period, last.provisional.day if last.provisional and not definitive else day, last.work)

    def adopt(self, certificate: Certificate, pricing: Pricing) -> None:
        """Makes a pricing the certificate's provisional one."""
        if certificate.number is not None:
            self.adjustments_due += pricing.adjustment - (certificate.due or ZERO)
        certificate.provisional, certificate.want = pricing, pricing.doubt
        if isinstance(self.method, Itemised):
            updates = (r2(one.amount * (pricing.own.factor - 1)) for one in certificate.work.repayments)
            certificate.advance_adjustment = sum(updates, ZERO)
        if self.method.prices_on_issue:
            certificate.applied = pricing.adjustment
            certificate.unchecked = certificate.unchecked if pricing.doubt else ZERO
            self.mark_unknown(certificate, pricing.doubt)

    def mark_unknown(self, certificate: Certificate, want: Missing | None) -> None:
        if want:
            self.unknown[certificate] = want
        else:
            self.unknown.pop(certificate, None)

    def update(self, certificate: Certificate, entry: Entry[Fact]) -> None:
        """Brings the updated amount and the account up to date with a certificate that an event has changed."""
        self.cover.count(certificate)
        if certificate.tax and certificate.want and certificate.want.wanted:
            # The tax on an adjustment that waits for an index is not worked out either.
            self.mark_unknown(certificate, certificate.want)
        account, number = self.account, certificate.number
        if number is not None:
            line, due = account.lines.get(("certificate", number)), certificate.base_due
            if line is None or line.due != due:
                account.post(account.line("certificate", number, entry, number), due, due)
        due = certificate.adjustment
        line = account.lines.get(("adjustment", number))
        if due or certificate.adjustments or certificate.want or line:
            line = account.line("advance-adjustment" if number is None else "adjustment", number, entry, number)
            unstated = sum(certificate.differences.values(), ZERO) if self.rules.amends_each_step else ZERO
            account.post(line, due, due + certificate.overstated - unstated, certificate.want)
