"""The work at base prices: what is contracted and certified, and the advance that certificates pay back."""

from bisect import bisect_right
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from ledger import events as ev
from ledger.entries import Entry
from ledger.history import History
from ledger.terms import Plan
from projections.calculation.arithmetic import ZERO, r2
from projections.calculation.indices.book import Missing
from projections.calculation.pricing.late_work import Curve, Pricing
from projections.calculation.pricing.unit_prices import unit_price

if TYPE_CHECKING:
    from projections.calculation.guarantee import Strike


@dataclass(slots=True, eq=False)
class Certificate:
    entry: Entry[ev.Certificate]
    number: int
    period: str
    gross: Decimal
    before: Decimal
    recovered: Decimal
    net: Decimal
    completes: bool
    curve: Curve | None
    delay: Entry[ev.Delay] | None
    adjustments: list[Entry[ev.Adjustment]] = field(default_factory=list)
    recorded: Decimal | None = None
    applied: Decimal | None = None
    provisional: Pricing | None = None
    definitive: Pricing | None = None
    awaits: Missing | None = None
    settled_by: Entry[ev.Definitive] | None = None
    strike: "Strike | None" = None
    advance_adjustment: Decimal = ZERO
    # What the certificate adds to the updated amount.
    counted: Decimal = ZERO
    tax: Decimal = ZERO
    paid: Decimal = ZERO

    @property
    def due(self) -> Decimal | None:
        return self.provisional.adjustment if self.provisional else None

    @property
    def standing(self) -> Pricing | None:
        return self.definitive if self.settled_by else self.provisional

    @property
    def definitive_balance(self) -> Decimal | None:
        return settlement_balance(self.definitive, self.applied) if self.definitive else None


def settlement_balance(definitive: Pricing, applied: Decimal | None) -> Decimal:
    return definitive.adjustment - (applied or ZERO)


class Works:
    def __init__(self, history: History, events: list[Entry[Any]]) -> None:
        terms = history.terms
        self.terms = terms
        self.items = {entry.fact.item: entry for entry in history.items}
        self.base_prices = {
            code: unit_price([line.cost for line in entry.fact.inputs], terms.markups)
            for code, entry in self.items.items()
        }
        self.quantities = {code: entry.fact.quantity for code, entry in self.items.items()}
        self.done = dict.fromkeys(self.items, Decimal(0))
        self.contract_amount = terms.amount
        self.certified = ZERO
        self.advance = self.outstanding = r2(terms.amount * terms.advance_share)
        self.certificates: dict[int, Certificate] = {}
        self.enmiendas: list[tuple[Entry[ev.Enmienda], Decimal]] = []
        # These count by their date, wherever they stand among that day's events.
        self._by_kind: dict[type, list[Entry[Any]]] = {}
        for entry in events:
            self._by_kind.setdefault(type(entry.fact), []).append(entry)
        self._curves = [Curve(entry) for entry in self.all(Plan)]
        self._delays = {entry.fact.certificate: entry for entry in reversed(self.all(ev.Delay))}

    def all(self, kind: type[Any]) -> list[Entry[Any]]:
        """Every event of a kind up to the as-of day, applied or not."""
        return self._by_kind.get(kind, [])

    @property
    def remaining(self) -> Decimal:
        return self.contract_amount - self.certified

    def curve_on(self, day: date) -> Curve | None:
        place = bisect_right(self._curves, day, key=lambda curve: curve.plan.fact.date)
        return self._curves[place - 1] if place else None

    def at_base_price(self, item: str, quantity: Decimal) -> Decimal:
        return r2(quantity * self.base_prices[item].price)

    def items_amount(self) -> Decimal:
        return sum((self.at_base_price(code, entry.fact.quantity) for code, entry in self.items.items()), ZERO)

    def certify(self, entry: Entry[ev.Certificate]) -> Certificate:
        fact, before = entry.fact, self.certified
        gross = fact.amount or ZERO
        for line in fact.lines:
            gross += self.at_base_price(line.item, line.quantity)
            self.done[line.item] += line.quantity
        self.certified += gross
        if self.items:
            completes = all(self.done[code] >= quantity for code, quantity in self.quantities.items())
        else:
            completes = self.remaining <= 0
        recovered = self.outstanding if completes else min(r2(gross * self.terms.advance_share), self.outstanding)
        self.outstanding -= recovered
        curve, delay = self.curve_on(fact.date), self._delays.get(fact.number)
        certificate = Certificate(
            entry, fact.number, fact.period, gross, before, recovered, gross - recovered, completes, curve, delay
        )
        self.certificates[fact.number] = certificate
        return certificate

    def amend(self, entry: Entry[ev.Enmienda]) -> Decimal:
        amount = entry.fact.amount or ZERO
        for line in entry.fact.lines:
            amount += self.at_base_price(line.item, line.quantity) if line.amount is None else line.amount
            self.quantities[line.item] += line.quantity
        self.contract_amount += amount
        self.enmiendas.append((entry, amount))
        return amount
