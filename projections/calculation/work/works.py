"""What is contracted and certified, and the advance that certificates pay back."""

from bisect import bisect_right
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from ledger import events as ev
from ledger.entries import Entry
from ledger.history import History
from ledger.terms import Plan
from projections.calculation.arithmetic import ZERO, r2
from projections.calculation.work.analyses import Analyses
from projections.calculation.work.chronicle import Chronicle, F
from projections.calculation.work.plans import Curve


@dataclass(slots=True, eq=False)
class Work:
    """A certificate at base prices, which no later event changes."""

    entry: Entry[ev.Event]
    period: str
    gross: Decimal
    net: Decimal
    lines: tuple[ev.Line, ...] = ()
    # Certified before it.
    before: Decimal = ZERO
    recovered: Decimal = ZERO
    completes: bool = False
    curve: Curve | None = None
    delay: Entry[ev.Delay] | None = None


class Works:
    def __init__(self, history: History, events: Chronicle) -> None:
        self.terms, self.events = history.terms, events
        self.analyses = Analyses(history.items, self.terms, events)
        self.items = self.analyses.items
        self.quantities = {item: entry.fact.quantity for item, entry in self.items.items()}
        self.done = dict.fromkeys(self.items, Decimal(0))
        self.contract_amount = self.terms.amount
        self.certified = ZERO
        self.issued: list[Work] = []
        self.advance = self.outstanding = r2(self.terms.amount * self.terms.advance_share)
        self._curves = [Curve(entry) for entry in events.all(Plan)]
        self._delays = {entry.fact.certificate: entry for entry in reversed(events.all(ev.Delay))}

    def all(self, kind: type[F]) -> list[Entry[F]]:
        return self.events.all(kind)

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
        gross = fact.amount or ZERO
        for line in fact.lines:
            gross += self.analyses.base.amount(line)
            self.done[line.item] += line.quantity
        self.certified += gross
        if self.items:
            completes = all(self.done[item] >= quantity for item, quantity in self.quantities.items())
        else:
            completes = self.remaining <= 0
        recovered = self.outstanding if completes else min(r2(gross * self.terms.advance_share), self.outstanding)
        self.outstanding -= recovered
        curve, delay = self.curve_on(fact.date), self._delays.get(fact.number)
        work = Work(
            entry, fact.period, gross, gross - recovered, fact.lines, before, recovered, completes, curve, delay
        )
        self.issued.append(work)
        return work

    def amend(self, entry: Entry[ev.Enmienda]) -> Decimal:
        amount = entry.fact.amount or ZERO
        for line in entry.fact.lines:
            amount += self.analyses.base.amount(line) if line.amount is None else line.amount
            self.quantities[line.item] += line.quantity
        self.contract_amount += amount
        return amount
