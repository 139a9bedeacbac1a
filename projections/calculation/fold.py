"""The one calculation: a fold of a contract's events, up to a day. Every output reads its result."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from functools import cached_property
from typing import Any

from ledger import events as ev
from ledger.entries import Entry
from ledger.errors import Refused
from ledger.history import History
from ledger.months import add_months, month_of, month_range
from projections.calculation.arithmetic import ZERO, exact
from projections.calculation.guarantee import Cover
from projections.calculation.indices.baskets import Basket, Baskets, baskets_of
from projections.calculation.indices.book import IndexBook, Missing
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.late_work import Pricing
from projections.calculation.pricing.method import Method
from projections.calculation.pricing.monthly import Monthly
from projections.calculation.pricing.stepped import Stepped
from projections.calculation.reading import Reading, reading_of
from projections.calculation.records import Balance, Excess, Gap, Moment, Payment, Settlement, Statement
from projections.calculation.works import Certificate, Works, settlement_balance

_METHODS: dict[str, Callable[[Works, IndexBook, Reading, Baskets], Method]] = {
    "monthly": Monthly,
    "stepped": Stepped,
    "itemised": Itemised,
}


class Calculation:
    @exact
    def __init__(
        self,
        history: History,
        book: IndexBook,
        as_of: date,
        reading: Reading | None = None,
        *,
        switch: tuple[Entry[Any], Reading] | None = None,
        whole: bool = True,
    ) -> None:
        """`switch` reads the contract another way from one event on. Unless `whole`, it gives only the
        amounts due, with no balances or projected figures."""
        self.history, self.terms, self.book, self.as_of = history, history.terms, book, as_of
        if as_of < self.terms.date:
            raise Refused(f"{self.terms.id} was signed on {self.terms.date}, after {as_of}", "Name a later day.")
        self.reading = reading or reading_of(self.terms)
        self.rules = self.reading.rules
        self.events = [entry for entry in history.events if entry.fact.date <= as_of]
        self.works = Works(history, self.events)
        baskets = baskets_of(self.terms.formula or {}, book)
        self.method = _METHODS[self.rules.method](self.works, book, self.reading, baskets)
        self.cover = Cover(self.works, self.method)
        self.adjustments_due = ZERO
        self.moments: list[Moment] = []
        self.statements: dict[int, Statement] = {}
        self.settlements: list[Settlement] = []
        self.gaps: list[Gap] = []
        self.payments: list[Payment] = []
        self.excesses: list[Excess] = []
        self._paid_today: list[tuple[Entry[ev.Payment], Certificate, Decimal, Decimal, Decimal | None]] = []
        self._grown_today: dict[str | None, Entry[Any]] = {}
        self._fold(switch, whole)
        if whole:
            self._project()

    def _fold(self, switch: tuple[Entry[Any], Reading] | None, whole: bool) -> None:
        signing = self.history.signing
        self.cover.strike(signing)
        if self.works.items:
            self._state(Statement(signing, self.works.items_amount()))
        balance, day = self._balance(), None
        self.moments.append(Moment(signing, None, balance))
        for entry in self.events:
            kind = type(entry.fact)
            if day != (day := entry.fact.date) and whole and (self._paid_today or self._grown_today):
                self._close_day()
            if switch and entry is switch[0]:
                self.method.read_as(switch[1])
            apply = _APPLY.get(kind)
            due = apply(self, entry) if apply else None
            if whole:
                balance = self._balance() if apply and kind is not ev.Payment else balance
                self.moments.append(Moment(entry, due, balance))
        self._close_day()

    def _project(self) -> None:
        for certificate in self.certificates:
            if certificate.settled_by is None:
                found = self.method.definitive(certificate, self.as_of)
                certificate.definitive, certificate.awaits = (
                    (None, found) if isinstance(found, Missing) else (found, None)
                )

    @property
    def certificates(self) -> list[Certificate]:
        return list(self.works.certificates.values())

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
        receptions = self.works.all(ev.Reception)
        last = month_of(receptions[0].fact.date if receptions else self.as_of)
        return month_range(add_months(self.reading.base_month, 1), last)

    @cached_property
    @exact
    def factors(self) -> dict[str, Factor | Missing]:
        """The FRi history: every published month. One that lacks only its rate has no figure."""
        factors = self.method.factors
        published = (m for m in self.months() if factors.series and type(factors.basket(m, self.as_of)) is Basket)
        return {month: factors.factor(month, self.as_of) for month in published}

    def _state(self, statement: Statement) -> Decimal:
        self.statements[statement.entry.position] = statement
        return statement.due

    def _price(self, certificate: Certificate, entry: Entry[Any]) -> None:
        pricing = self.method.provisional(certificate, entry.fact.date)
        if isinstance(pricing, Missing):
            self.gaps.append(Gap(entry, certificate, pricing))
        else:
            self._adopt(certificate, pricing)

    def _adopt(self, certificate: Certificate, pricing: Pricing) -> None:
        self.adjustments_due += pricing.adjustment - (certificate.due or ZERO)
        certificate.provisional = pricing
        certificate.advance_adjustment = self.method.advance_adjustment(certificate, pricing)
        if self.method.prices_on_issue:
            certificate.applied = pricing.adjustment
        self.cover.count(certificate)

    def _advance(self, entry: Entry[ev.Advance]) -> Decimal:
        return self._state(Statement(entry, self.works.advance))

    def _certificate(self, entry: Entry[ev.Certificate]) -> Decimal:
        certificate = self.works.certify(entry)
        if self.method.prices_on_issue:
            self._price(certificate, entry)
        else:
            self.cover.count(certificate)
        if self.works.items:
            self._grown_today |= {line.item: entry for line in entry.fact.lines if line.quantity > 0}
        elif certificate.gross > 0:
            self._grown_today[None] = entry
        return certificate.gross

    def _delay(self, entry: Entry[ev.Delay]) -> None:
        certificate = self.works.certificates[entry.fact.certificate]
        if self.method.prices_on_issue and certificate.settled_by is None:
            self._price(certificate, entry)

    def _adjustment(self, entry: Entry[ev.Adjustment]) -> Decimal | None:
        certificate, stated = self.works.certificates[entry.fact.certificate], entry.fact.amount
        certificate.adjustments.append(entry)
        is_first = len(certificate.adjustments) == 1
        is_due = is_first and certificate.settled_by is None
        if is_due:
            self._price(certificate, entry)
        pricing = certificate.provisional if is_due else None
        if pricing:
            self.method.note_adjusted(pricing)
            self._state(Statement(entry, pricing.adjustment, pricing.own.factor, certificate, pricing))
        elif is_first and not is_due:
            self._state(Statement(entry, ZERO, None, certificate))
        if stated is not None:
            certificate.recorded = (certificate.recorded or ZERO) + stated
        applied = pricing.adjustment if pricing and stated is None else stated
        if applied is not None and not self.method.prices_on_issue:
            certificate.applied = (certificate.applied or ZERO) + applied
        strike = self.cover.strike(entry)
        if pricing:
            certificate.strike = strike
        return pricing.adjustment if pricing else None

    def _redetermination(self, entry: Entry[ev.Redetermination]) -> None:
        outcome = self.method.redetermine(entry)
        if outcome.missing:
            self.gaps.append(Gap(entry, None, outcome.missing))
        else:
            self._state(Statement(entry, ZERO, outcome.factor, None, outcome))
        for certificate, _, pricing in outcome.repriced:
            self._adopt(certificate, pricing)
        self.cover.strike(entry)

    def _difference(self, entry: Entry[ev.DifferenceCertificate]) -> Decimal | None:
        step = self.method.redeterminations[entry.fact.number]
        return None if step.missing else self._state(Statement(entry, step.difference or ZERO, None, None, step))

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
        certificate = self.works.certificates[entry.fact.certificate]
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
        settled, balance = [], ZERO
        for certificate in self.certificates:
            if certificate.settled_by is None and certificate.period <= (entry.fact.period or certificate.period):
                pricing = self.method.definitive(certificate, entry.fact.date)
                if isinstance(pricing, Pricing):
                    certificate.definitive, certificate.settled_by = pricing, entry
                    settled.append((certificate, certificate.applied))
                    balance += settlement_balance(pricing, certificate.applied)
                    self.cover.count(certificate)
                elif pricing:
                    self.gaps.append(Gap(entry, certificate, pricing))
        self.settlements.append(Settlement(entry, settled, balance))
        self.cover.strike(entry)
        return self._state(Statement(entry, balance, None, None, self.settlements[-1]))

    def _close_day(self) -> None:
        """Payments and quantities are judged with the figures of their date, whatever the order within it."""
        for entry, certificate, paid, posted, required in self._paid_today:
            settled = certificate.definitive if certificate.settled_by else None
            adjustment = settled.adjustment if settled else certificate.applied or ZERO
            payable = certificate.net + certificate.tax + adjustment - certificate.advance_adjustment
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


_APPLY: dict[type, Callable[[Calculation, Entry[Any]], Decimal | None]] = {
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
}
