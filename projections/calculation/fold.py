"""The one calculation: a fold of a contract's events, up to a day. Every output reads its result."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import cast

from ledger import events as ev
from ledger.entries import Entry
from ledger.errors import Refused
from ledger.history import History
from ledger.months import add_months, month_of, month_range
from ledger.values import Fact
from projections.calculation.arithmetic import ZERO, exact, r2
from projections.calculation.indices.baskets import Basket, Baskets
from projections.calculation.indices.book import IndexBook, Missing
from projections.calculation.indices.factor import Factor
from projections.calculation.memo import Memo
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.method import Inputs, Method
from projections.calculation.pricing.monthly import Monthly
from projections.calculation.pricing.prices import Occasion, Pricing
from projections.calculation.pricing.redeterminations import Revision
from projections.calculation.pricing.stepped import Stepped
from projections.calculation.reading import Reading, reading_of
from projections.calculation.standing.certificate import Certificate
from projections.calculation.standing.grounds import Priced
from projections.calculation.standing.guarantee import Cover
from projections.calculation.standing.records import (
    Approval,
    Balance,
    Excess,
    Gap,
    Moment,
    Payment,
    Settlement,
    Statement,
)
from projections.calculation.work.chronicle import Chronicle
from projections.calculation.work.works import Works

_METHODS: dict[str, type[Method]] = {"monthly": Monthly, "stepped": Stepped, "itemised": Itemised}


class Calculation:
    @exact
    def __init__(self, history: History, book: IndexBook, as_of: date, reading: Reading | None = None) -> None:
        self.history, self.terms, self.book, self.as_of = history, history.terms, book, as_of
        if as_of < self.terms.date:
            raise Refused(f"{self.terms.id} was signed on {self.terms.date}, after {as_of}", "Name a later day.")
        self.reading = reading or reading_of(self.terms)
        self.rules = self.reading.rules
        self.events = Chronicle(history, as_of)
        self.works = Works(history, self.events)
        inputs = Inputs(self.works, book, Baskets(self.terms.formula or {}), Memo())
        self.method = _METHODS[self.rules.method](inputs, self.reading)
        self.cover = Cover(self.method)
        self.adjustments_due = ZERO
        self.numbered: dict[int, Certificate] = {}
        self.approvals: dict[int, Approval] = {}
        self.moments: list[Moment] = []
        self.statements: dict[int, Statement] = {}
        self.settlements: list[Settlement] = []
        self.gaps: list[Gap] = []
        self.payments: list[Payment] = []
        self.excesses: list[Excess] = []
        self._paid_today: list[tuple[Entry[ev.Payment], Certificate, Decimal, Decimal, Decimal | None]] = []
        self._grown_today: dict[str | None, Entry[Fact]] = {}
        self._fold()
        self._project()

    def _fold(self) -> None:
        signing = self.history.signing
        self.cover.strike(signing)
        if self.works.items:
            self._state(Statement(signing, self.works.items_amount(), [*self.history.items]))
        day = None
        self.moments.append(Moment(signing, None, self._balance()))
        for entry in self.events.entries:
            if day != (day := entry.fact.date):
                self._close_day()
            apply = _APPLY.get(type(entry.fact))
            self.moments.append(Moment(entry, apply(self, entry) if apply else None, self._balance()))
        self._close_day()

    def _occasion(self, day: date, *, definitive: bool = False) -> Occasion:
        return Occasion(day, len(self.approvals), definitive)

    def _project(self) -> None:
        for certificate in self.certificates:
            if certificate.settled_by is None and not isinstance(self.method, Stepped):
                found = self.method.price(certificate.work, self._occasion(self.as_of, definitive=True))
                certificate.definitive, certificate.awaits = (
                    (None, found) if isinstance(found, Missing) else (found, None)
                )

    @property
    def certificates(self) -> list[Certificate]:
        return list(self.numbered.values())

    @property
    def balance(self) -> Balance:
        return self.moments[-1].balance

    def _balance(self) -> Balance:
        works, cover, strike = self.works, self.cover, self.cover.strikes[-1]
        return Balance(
            works.contract_amount,
            works.certified,
            works.remaining,
            cover.remaining_updated(),
            works.outstanding,
            strike.updated_amount,
            self.adjustments_due,
            strike.required,
            cover.posted,
            max(strike.required - cover.posted, ZERO),
        )

    def months(self) -> list[str]:
        """From the month after the base month to that of the reception, or else of the as-of day."""
        receptions = self.events.all(ev.Reception)
        last = month_of(receptions[0].fact.date if receptions else self.as_of)
        return month_range(add_months(self.reading.base_month, 1), last)

    @cached_property
    @exact
    def factors(self) -> dict[str, Factor | Missing]:
        """The FRi history: every published month. One that lacks only its rate has no figure."""
        factors = self.method.factors
        published = (m for m in self.months() if self.terms.formula and type(factors.basket(m, self.as_of)) is Basket)
        return {month: factors.factor(month, self.as_of) for month in published}

    def _state(self, statement: Statement) -> Decimal:
        self.statements[statement.entry.position] = statement
        return statement.due

    def _price(self, certificate: Certificate, entry: Entry[Fact]) -> None:
        pricing = self.method.price(certificate.work, self._occasion(entry.fact.date))
        if isinstance(pricing, Missing):
            self.gaps.append(Gap(entry, certificate, pricing))
        else:
            self._adopt(certificate, pricing)

    def _adopt(self, certificate: Certificate, pricing: Pricing) -> None:
        self.adjustments_due += pricing.adjustment - (certificate.due or ZERO)
        certificate.provisional = pricing
        if isinstance(self.method, Itemised):
            certificate.advance_adjustment = r2(certificate.work.recovered * (pricing.own.factor - 1))
        if self.method.prices_on_issue:
            certificate.applied = pricing.adjustment
        self.cover.count(certificate)

    def _advance(self, entry: Entry[ev.Advance]) -> Decimal:
        return self._state(Statement(entry, self.works.advance, [self.history.signing, *self.history.items]))

    def _certificate(self, entry: Entry[ev.Certificate]) -> Decimal:
        work = self.works.certify(entry)
        certificate = self.numbered[entry.fact.number] = Certificate(work, entry.fact.number, work.period)
        if self.method.prices_on_issue:
            self._price(certificate, entry)
        else:
            self.cover.count(certificate)
        if self.works.items:
            self._grown_today |= {line.item: entry for line in entry.fact.lines if line.quantity > 0}
        elif certificate.work.gross > 0:
            self._grown_today[None] = entry
        return certificate.work.gross

    def _delay(self, entry: Entry[ev.Delay]) -> None:
        certificate = self.numbered[entry.fact.certificate]
        if self.method.prices_on_issue and certificate.settled_by is None:
            self._price(certificate, entry)

    def _adjustment(self, entry: Entry[ev.Adjustment]) -> Decimal | None:
        certificate, stated = self.numbered[entry.fact.certificate], entry.fact.amount
        certificate.adjustments.append(entry)
        is_first = len(certificate.adjustments) == 1
        is_due = is_first and certificate.settled_by is None
        if is_due:
            self._price(certificate, entry)
        pricing = certificate.provisional if is_due else None
        if pricing:
            self._note_adjusted(pricing)
            work, grounds = certificate.work, Priced([pricing], [])
            late = [work.delay, work.curve.plan] if pricing.slices and work.curve else []
            self._state(Statement(entry, grounds.due, [work.entry, *late], pricing.own.factor, certificate, grounds))
        elif is_first and not is_due:
            self._state(Statement(entry, ZERO, [certificate.work.entry, certificate.settled_by], None, certificate))
        if stated is not None:
            certificate.recorded = (certificate.recorded or ZERO) + stated
        applied = pricing.adjustment if pricing and stated is None else stated
        if applied is not None and not self.method.prices_on_issue:
            certificate.applied = (certificate.applied or ZERO) + applied
        strike = self.cover.strike(entry)
        if pricing:
            certificate.strike = strike
        return pricing.adjustment if pricing else None

    def _note_adjusted(self, pricing: Pricing) -> None:
        last = self.cover.multiplier_source
        if isinstance(self.method, Monthly) and (not isinstance(last, Factor) or pricing.own.month >= last.month):
            self.cover.multiplier = 1 + (1 - self.rules.fixed_share) * (pricing.own.factor - 1)
            self.cover.multiplier_source = pricing.own.source

    def _redetermination(self, entry: Entry[ev.Redetermination]) -> None:
        before = self._occasion(entry.fact.date)
        decision = self.method.approved(before.approvals + 1)[-1]
        self.approvals[decision.number] = Approval(decision, [])
        if decision.missing:
            self.gaps.append(Gap(entry, None, decision.missing))
        else:
            request = decision.request if isinstance(decision, Revision) else None
            self._state(Statement(entry, ZERO, [request], decision.factor))
        if decision.multiplier is not None:
            repriced = []
            for one in self.certificates:
                if one.period >= decision.period and not one.settled_by:
                    old, new = (self.method.price(one.work, when) for when in (before, self._occasion(before.day)))
                    assert isinstance(old, Pricing) and isinstance(new, Pricing)
                    repriced.append((one, old, new))
                    self._adopt(one, new)
            remaining = self.works.remaining_from(decision.period)
            difference = sum((new.adjustment - old.adjustment for _, old, new in repriced), ZERO)
            updated = r2(remaining * decision.multiplier)
            self.approvals[decision.number] = Approval(decision, repriced, remaining, updated, difference)
            self.cover.multiplier = decision.multiplier
            self.cover.multiplier_source = decision.level if isinstance(decision, Revision) else decision
        self.cover.strike(entry)

    def _difference(self, entry: Entry[ev.DifferenceCertificate]) -> Decimal | None:
        decision, repriced, *_ = self.approvals[entry.fact.number]
        if decision.missing:
            return None
        grounds = Priced([new for _, _, new in repriced], [old for _, old, _ in repriced])
        earlier = list(self.approvals).index(decision.number)
        return self._state(Statement(entry, grounds.due, [decision.entry], None, None, grounds, earlier))

    def _enmienda(self, entry: Entry[ev.Enmienda]) -> Decimal:
        amount = self.works.amend(entry)
        shrunk = [line.item for line in entry.fact.lines if line.quantity < 0]
        self._grown_today |= dict.fromkeys(shrunk if self.works.items else [None] * (amount < 0), entry)
        self.cover.strike(entry)
        return amount

    def _guarantee(self, entry: Entry[ev.Guarantee]) -> None:
        if entry.fact.kind == ev.PERFORMANCE:
            self.cover.posted += entry.fact.amount

    def _payment(self, entry: Entry[ev.Payment]) -> None:
        if entry.fact.certificate is None:
            return
        certificate = self.numbered[entry.fact.certificate]
        certificate.paid += entry.fact.amount
        strike = certificate.strike or (self.cover.strikes[-1] if self.method.prices_on_issue else None)
        required = strike.required if strike else None
        self._paid_today.append((entry, certificate, certificate.paid, self.cover.posted, required))

    def _tax_change(self, entry: Entry[ev.TaxChange]) -> None:
        self.cover.taxes.append(entry)
        for certificate in self.certificates:
            if certificate.period >= entry.fact.period:
                self.cover.count(certificate)

    def _definitive(self, entry: Entry[ev.Definitive]) -> Decimal:
        settled, granted, earlier, stated = [], [], [], ZERO
        for certificate in self.certificates:
            if certificate.settled_by is None and certificate.period <= (entry.fact.period or certificate.period):
                pricing = self.method.price(certificate.work, self._occasion(entry.fact.date, definitive=True))
                if isinstance(pricing, Missing):
                    self.gaps.append(Gap(entry, certificate, pricing))
                    continue
                certificate.definitive, certificate.settled_by = pricing, entry
                settled.append((certificate, certificate.applied))
                granted.append(pricing)
                stated += certificate.applied or ZERO
                provisional = certificate.provisional
                if provisional and (self.method.prices_on_issue or certificate.adjustments[0].fact.amount is None):
                    earlier.append(provisional)
                    stated -= provisional.adjustment
                self.cover.count(certificate)
        grounds, rests_on = Priced(granted, earlier, stated), [one.work.entry for one, _ in settled]
        self.settlements.append(Settlement(entry, settled, grounds.due))
        self.cover.strike(entry)
        return self._state(Statement(entry, grounds.due, [*rests_on], None, None, grounds, len(self.approvals)))

    def _close_day(self) -> None:
        """Payments and quantities are judged with the figures of their date, whatever the order within it."""
        for entry, certificate, paid, posted, required in self._paid_today:
            settled = certificate.definitive if certificate.settled_by else None
            adjustment = settled.adjustment if settled else certificate.applied or ZERO
            payable = certificate.work.net + certificate.tax + adjustment - certificate.advance_adjustment
            self.payments.append(Payment(entry, certificate, paid, payable, posted, required))
        works = self.works
        for item, cause in self._grown_today.items():
            done, limit = (
                (works.done[item], works.quantities[item]) if item else (works.certified, works.contract_amount)
            )
            if done > limit:
                self.excesses.append(Excess(cause, item, done, limit))
        self._paid_today.clear()
        self._grown_today.clear()


_Apply = Callable[[Calculation, Entry[Fact]], Decimal | None]
_APPLY = cast(
    "dict[type[Fact], _Apply]",
    {
        ev.Advance: Calculation._advance,
        ev.Certificate: Calculation._certificate,
        ev.Delay: Calculation._delay,
        ev.Adjustment: Calculation._adjustment,
        ev.Redetermination: Calculation._redetermination,
        ev.DifferenceCertificate: Calculation._difference,
        ev.Enmienda: Calculation._enmienda,
        ev.Guarantee: Calculation._guarantee,
        ev.Payment: Calculation._payment,
        ev.TaxChange: Calculation._tax_change,
        ev.Definitive: Calculation._definitive,
    },
)
