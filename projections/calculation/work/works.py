"""What is contracted and certified, and the advances that certificates pay back."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from functools import cached_property

from msgspec import Struct

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.history import History
from ledger.domain.terms import Plan
from projections.calculation.arithmetic import ZERO, r2
from projections.calculation.work.advances import Advance, Repayment, advance_of, part_of, stockpile_of
from projections.calculation.work.analyses import Analyses, PriceList
from projections.calculation.work.chronicle import Chronicle
from projections.calculation.work.plans import Curve


class Work(Struct, eq=False):
    """A certificate at base prices, which no later event changes."""

    entry: Entry[ev.Event]
    period: str
    gross: Decimal
    net: Decimal
    lines: tuple[ev.Line, ...] = ()
    # Certified before it.
    before: Decimal = ZERO
    repayments: tuple[Repayment, ...] = ()
    completes: bool = False
    curve: Curve | None = None
    delay: Entry[ev.Delay] | None = None
    is_additional: bool = False
    # Its day is assumed, and on a later one it would repay another stockpile, or be late by another plan.
    is_unsure: bool = False
    previous: "Work | None" = None
    # Some certificate with a lower number is not on record.
    follows_a_gap: bool = False
    # Where an advance or a stockpile is priced like a certificate: which, and its instalments of earlier periods.
    advance: Advance | None = None
    earlier_instalments: tuple[tuple[str, Decimal], ...] = ()

    def at(self, prices: PriceList) -> Decimal:
        return prices.total(self.lines)

    @property
    def recovered(self) -> Decimal:
        """Of the advance."""
        return sum([one.amount for one in self.repayments if not one.advance.stockpile], ZERO)

    @property
    def stockpile_recovered(self) -> Decimal:
        return sum([one.amount for one in self.repayments if one.advance.stockpile], ZERO)


def undated_tails(issued: Sequence[Work]) -> Iterator[Sequence[Work]]:
    """The last one, the last two and so on, while their days are assumed: those that may have been issued later."""
    for count in range(1, len(issued) + 1):
        if not issued[-count].entry.fact.day_assumed:
            return
        yield issued[-count:]


class Works:
    def __init__(self, history: History, events: Chronicle) -> None:
        self.terms, self.events = history.terms, events
        self.analyses = Analyses(history.items, self.terms, events)
        self.items = self.analyses.items
        self.quantities = {item: entry.fact.quantity for item, entry in self.items.items()}
        self.done = dict.fromkeys(self.items, Decimal(0))
        self.contract_amount = self.terms.amount
        self.certified = ZERO
        # The work certified as additional, and what enmiendas have added, their cuts apart.
        self.additional = self.added = ZERO
        self.issued: list[Work] = []
        self.advance = advance_of(self.terms)
        self.stockpiles = {entry: stockpile_of(self.terms, entry) for entry in events.all(ev.Stockpile)}
        # The advance is outstanding from signing, and a stockpile from its event.
        self.outstanding: dict[Advance, Decimal] = {self.advance: self.advance.amount}
        self.all_outstanding = self.advance.amount
        self._curves = [Curve(entry) for entry in events.all(Plan)]
        self._delays = {entry.fact.certificate: entry for entry in reversed(events.all(ev.Delay))}

    @property
    def remaining(self) -> Decimal:
        return self.contract_amount - self.certified

    def remaining_from(self, month: str) -> Decimal:
        return self.contract_amount - sum(work.gross for work in self.issued if work.period < month)

    def curve_on(self, day: date) -> Curve | None:
        place = bisect_right(self._curves, day, key=lambda curve: curve.plan.fact.date)
        return self._curves[place - 1] if place else None

    def items_amount(self) -> Decimal:
        prices = self.analyses.base.prices
        return sum((r2(entry.fact.quantity * prices[item].price) for item, entry in self.items.items()), ZERO)

    def certify(self, entry: Entry[ev.Certificate]) -> Work:
        fact, before = entry.fact, self.certified
        gross = self.analyses.base.total(fact.lines) if fact.lines else fact.amount or ZERO
        for line in fact.lines:
            self.done[line.item] += line.quantity
        self.certified += gross
        if self.items:
            completes = all(self.done[item] >= quantity for item, quantity in self.quantities.items())
        else:
            completes = self.remaining <= 0
        is_additional = fact.kind == "additional"
        repayments = () if is_additional else self._repay(gross, fact.date, completes)
        net = gross - sum([one.amount for one in repayments])
        curve, delay = self.curve_on(fact.date), self._delays.get(fact.number)
        work = Work(
            entry, fact.period, gross, net, fact.lines, before, repayments, completes, curve, delay, is_additional
        )
        work.previous = self.issued[-1] if self.issued else None
        work.follows_a_gap = any(gap.start < fact.number for gap in self.events.skipped_certificates)
        if is_additional:
            self.additional += gross
        work.is_unsure = self._is_unsure(fact, work)
        self.issued.append(work)
        return work

    @cached_property
    def _goes_by_progress(self) -> bool:
        return self.terms.resolved_rules().late_work == "plan-share"

    def _is_unsure(self, fact: ev.Certificate, work: Work) -> bool:
        if work.completes and any(one.is_unsure for one in self.issued):
            return True
        if (work.delay or self._goes_by_progress) and self._has_an_unsure_place(fact, work):
            return True
        return fact.day_assumed and any(entry.fact.date >= fact.date for entry in self.stockpiles)

    def _has_an_unsure_place(self, fact: ev.Certificate, work: Work) -> bool:
        """The month that late work is priced at rests on the plan, and on the certificates before it."""
        previous = work.previous if self._goes_by_progress else None
        if previous and previous.is_unsure and work.curve:
            return True
        if self.terms.partial and work.follows_a_gap and (work.delay or (previous and previous.delay)):
            rules = self.terms.resolved_rules()
            if rules.uses_indices and rules.late_work != "execution-month":
                return True
        alike = [one.fact for one in self.events.all(ev.Certificate) if one.fact.period == fact.period]
        others = [one for one in alike if one is not fact]
        if any(one.day_assumed and one.date <= fact.date for one in others):
            return True
        later = [*others, *(plan.fact for plan in self.events.all(Plan))]
        return fact.day_assumed and any(one.date >= fact.date for one in later)

    def _repay(self, gross: Decimal, day: date, completes: bool) -> tuple[Repayment, ...]:
        repayments = []
        for advance, left in self.outstanding.items():
            amount = left if completes else min(part_of(gross, advance.share), left)
            if amount and (not advance.stockpile or advance.stockpile.fact.date < day):
                repayments.append(Repayment(advance, amount))
                self.outstanding[advance] -= amount
                self.all_outstanding -= amount
        return tuple(repayments)

    def give(self, entry: Entry[ev.Stockpile]) -> None:
        self.outstanding[self.stockpiles[entry]] = entry.fact.amount
        self.all_outstanding += entry.fact.amount

    def amend(self, amounts: Sequence[Decimal], lines: tuple[ev.Line, ...]) -> None:
        self.contract_amount += sum(amounts)
        self.added += sum(max(amount, ZERO) for amount in amounts)
        for line in lines:
            self.quantities[line.item] += line.quantity
