"""All that the fold carries from one event to the next."""

from datetime import date
from decimal import Decimal

from msgspec import Struct, field

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.terms import Terms
from ledger.domain.values import Fact
from projections.calculation.arithmetic import ONE, ZERO, r2
from projections.calculation.indices.book import any_missing
from projections.calculation.pricing.late_work import follows_another
from projections.calculation.pricing.margins import CERTAIN, Leeway
from projections.calculation.pricing.method import Method
from projections.calculation.pricing.prices import Follows, Occasion, Pricing, StatedFactor
from projections.calculation.standing.account import Account, Kind
from projections.calculation.standing.certificate import Certificate
from projections.calculation.standing.documents import Documents
from projections.calculation.standing.guarantee import Cover
from projections.calculation.standing.records import Approval, Balance, Excess, Payment, Settlement
from projections.calculation.standing.verdicts import Check, Correction
from projections.calculation.work.advances import Advance
from projections.calculation.work.works import Work


class Instalments(Struct, eq=False):
    """The advance as documents give it."""

    entries: list[Entry[ev.Advance]] = field(default_factory=list)
    stated: Decimal = ZERO
    # FRa, where the advance is stated at the prices then in force.
    uplift: Decimal = ONE
    leeway: Leeway = CERTAIN


class State:
    def __init__(self, method: Method, signing: Entry[Terms]) -> None:
        self.method, self.signing = method, signing
        self.terms, self.reading, self.rules = method.terms, method.reading, method.rules
        self.works, self.events = method.works, method.events
        self.cover, self.account, self.documents = Cover(method), Account(), Documents()
        self.numbered: dict[int, Certificate] = {}
        # The advance and the stockpiles that have been redetermined.
        self.redetermined: dict[Advance, Certificate] = {}
        self.instalments = Instalments()
        self.adjustments_due = ZERO
        self.approvals: dict[int, Approval] = {}
        self.settlements: list[Settlement] = []
        self.payments: list[Payment] = []
        # The kinds of which there is a payment or a refund, and those of which something was handed over.
        self.kinds_paid: set[str] = set()
        self.kinds_given: set[str] = set()
        self.excesses: list[Excess] = []
        # What is paid beyond the known figures, while those leave room for it.
        self.paid_unchecked: Check | None = None
        # These are judged when their day ends, whatever the order within it.
        self.paid_today: list[Entry[ev.Payment]] = []
        self.grown_today: dict[str | None, Entry[Fact]] = {}
        self.additional_today: Entry[Fact] | None = None

    @property
    def certificates(self) -> list[Certificate]:
        return list(self.numbered.values())

    @property
    def adjustables(self) -> list[Certificate]:
        """The certificates, after those of what was advanced."""
        return [*self.redetermined.values(), *self.certificates]

    @property
    def advance_certificate(self) -> Certificate | None:
        return self.redetermined.get(self.works.advance)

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
            None if strike.required is None else max(strike.required - cover.posted, ZERO),
            works.all_outstanding - works.outstanding[works.advance],
        )

    @property
    def checks(self) -> list[Check]:
        """Of every amount that a document states, and of what is paid with none."""
        found = [*self.documents.checks, self.paid_unchecked]
        return [check for check in found if check and check.stated is not None]

    def overstatement(self) -> Correction:
        """All that stands approved over what is due."""
        sides = self.account.sides
        return Correction(sides.approved - sides.due, self.documents.standing[:])

    def occasion(
        self,
        work: Work,
        day: date,
        *,
        definitive: bool = False,
        stated: StatedFactor | None = None,
        early: bool = False,
    ) -> Occasion:
        is_late = follows_another(work, self.rules, self.events, day)
        follows = self._last_compliant(work, day, definitive, early) if is_late else None
        return Occasion(day, len(self.approvals), definitive, stated, follows, early)

    def _last_compliant(self, work: Work, day: date, definitive: bool, early: bool) -> Follows:
        keeps_its_factor = self.rules.late_work == "last-compliant"
        last = self.advance_certificate if keeps_its_factor and self.rules.redetermines_advance else None
        for one in self.numbered.values():
            if one.work is work:
                break
            last = last if follows_another(one.work, self.rules, self.events, day) else one
        if last is None:
            return Follows(None, day, None)
        if last.provisional and keeps_its_factor and not definitive:
            is_undated = any(entry.fact.day_assumed for entry in last.adjustments)
            return Follows(last.period, last.provisional.day, last.work, is_undated)
        # Otherwise it keeps the month, and takes its indices afresh.
        return Follows(last.period, day, last.work, early)

    def advance_update(self, certificate: Certificate, pricing: Pricing) -> Decimal:
        """What it repays beyond the advance's base prices. Only where that is updated does its pricing matter."""
        if not self.method.updates_advance:
            return certificate.advance_adjustment
        return sum((r2(one.amount * (pricing.own.factor - 1)) for one in certificate.work.repayments), ZERO)

    def adopt(self, certificate: Certificate, pricing: Pricing) -> None:
        """Makes a pricing the certificate's provisional one."""
        if certificate.number is not None:
            self.adjustments_due += pricing.adjustment - (certificate.due or ZERO)
        certificate.provisional = pricing
        certificate.advance_adjustment = self.advance_update(certificate, pricing)
        if self.method.prices_on_issue:
            certificate.applied = pricing.adjustment
            if not pricing.doubt:
                certificate.checks = [
                    check for check in certificate.checks if not check.statement.doubt or check.agrees
                ]

    def update(self, certificate: Certificate, entry: Entry[Fact]) -> None:
        """Brings the updated amount and the account up to date with a certificate that an event has changed."""
        self.cover.count(certificate)
        account, number = self.account, certificate.number
        if number is not None:
            line, due = account.lines.get(("certificate", number)), certificate.base_due
            if line is None or line.due != due:
                account.post(account.line("certificate", number, entry, number), due, due)
        advance = certificate.work.advance
        kind: Kind = "advance-adjustment" if advance else "adjustment"
        subject = advance.stockpile if advance else number
        due, line = certificate.adjustment, account.lines.get((kind, subject))
        missing = certificate.unknown_for or any_missing([check.as_stated_for for check in certificate.checks])
        if due or certificate.adjustments or missing or line:
            line = account.line(kind, subject, entry, number)
            unstated = sum(certificate.differences.values(), ZERO) if self.rules.amends_each_step else ZERO
            account.post(line, due, due + certificate.disputed - unstated, missing)
