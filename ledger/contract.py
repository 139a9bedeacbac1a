"""The contract aggregate: it refuses what cannot be. What should not have been is left to the audit."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any, NamedTuple

from ledger import events as ev
from ledger.entries import Entry
from ledger.errors import excerpt
from ledger.history import History
from ledger.terms import Plan
from ledger.values import WIDE

Flaw = tuple[str, str, str]


class Impossibility(NamedTuple):
    entry: Entry[Any]
    field: str
    cause: str
    remedy: str


def impossibilities(history: History) -> list[Impossibility]:
    contract = _Contract(history)
    found = [Impossibility(history.signing, *flaw) for flaw in contract.item_flaws()]
    for entry in history.events:
        if type(entry.fact) is not Plan:
            found += [Impossibility(entry, *flaw) for flaw in contract.admit(entry.fact)]
    return found


class _Contract:
    def __init__(self, history: History) -> None:
        self.terms = history.terms
        rules = self.terms.resolved_rules()
        self.method = rules.method
        self.base_month = self.terms.base_month(rules)
        self.amount = self.terms.amount
        self.quantities = {entry.fact.item: entry.fact.quantity for entry in history.items}
        self.series = set(history.priced_series())
        self.certificates: set[int] = set()
        self.requests: dict[int, ev.Request] = {}
        self.decisions: dict[int, ev.Numbered] = {}

    def item_flaws(self) -> Iterator[Flaw]:
        if self.method == "itemised" and not self.quantities:
            yield ("regime", "the itemised method needs the price analyses", "Add an items table to the folder.")
        if self.method != "itemised" and self.quantities:
            yield "regime", f"items have no meaning under the {self.method} method", "Remove the items table."

    def admit(self, event: Any) -> Iterator[Flaw]:
        if event.date < self.terms.date:
            cause = f"dated {event.date}, before the contract was signed on {self.terms.date}"
            yield "date", cause, "Correct the date; days come first, so 7/4/2025 is 7 April."
        if self.method not in event.METHODS:
            cause = f"'{event.TOPIC}' has no meaning under the {self.method} method"
            yield "event", cause, "Check the event's name and the contract's regime."
        elif check := _CHECKS.get(type(event)):
            yield from check(self, event)

    def certificate(self, event: ev.Certificate) -> Iterator[Flaw]:
        self.certificates.add(event.number)
        if self.method == "itemised" and (event.amount or (event.amount is None and not event.lines)):
            cause = "under the itemised method a certificate states quantities, not an amount"
            yield "amount", cause, "Give one row for each item, with its quantity and no amount."
        elif self.method != "itemised" and event.amount is None:
            yield "amount", "the certificate has no amount", "State the month's gross work at base prices."
        yield from self._lines(event.lines)

    def enmienda(self, event: ev.Enmienda) -> Iterator[Flaw]:
        yield from self._lines(event.lines)
        for line in event.lines:
            if line.item in self.quantities:
                self.quantities[line.item] = WIDE.add(self.quantities[line.item], line.quantity)
                if self.quantities[line.item] < 0:
                    yield "quantity", f"it leaves item {line.item} below zero", "Correct the quantity."
        self.amount = WIDE.add(self.amount, event.amount or Decimal(0))
        if self.amount < 0 and self.method != "itemised":
            yield "amount", "it leaves the contract amount below zero", "Correct the amount."

    def _lines(self, lines: tuple[ev.Line, ...]) -> Iterator[Flaw]:
        for line in lines:
            if self.method != "itemised":
                yield ("item", f"items have no meaning under the {self.method} method", "State an amount instead.")
            elif line.item not in self.quantities:
                remedy = "List it in the items table; a new item goes there with quantity 0."
                yield "item", f"there is no item {excerpt(line.item)}", remedy

    def on_certificate(self, event: ev.OnCertificate) -> Iterator[Flaw]:
        if event.certificate not in self.certificates:
            cause = f"unknown certificate: there is no certificate {event.certificate} by {event.date}"
            yield "certificate", cause, "Record the certificate first, or correct the number or the date."

    def request(self, event: ev.Request) -> Iterator[Flaw]:
        if event.number in self.decisions:
            cause = f"request {event.number} was already decided on {self.decisions[event.number].date}"
            yield "number", cause, "File it under a new number."
        if event.variation is not None and event.variation <= -1:
            yield "variation", "prices cannot fall by 100 % or more", "Write 11 % as 0.11."
        self.requests[event.number] = event

    def decision(self, event: ev.Redetermination | ev.Rejection) -> Iterator[Flaw]:
        request = self.requests.get(event.number)
        if earlier := self.decisions.get(event.number):
            cause = f"request {event.number} was already closed by the {earlier.TOPIC} of {earlier.date}"
            yield "number", cause, "A request is decided once: void the decision that is wrong."
        elif isinstance(event, ev.Rejection):
            if request is None:
                yield ("number", f"there is no request {event.number} by {event.date}", "Record the request first.")
        elif request and request.period != event.period:
            cause = f"request {event.number} is for {request.period}, not {event.period}"
            yield "period", cause, "A redetermination names the month of its request."
        self.decisions[event.number] = event

    def notification(self, event: ev.Notification) -> Iterator[Flaw]:
        if event.number not in self.decisions and event.number not in self.requests:
            cause = f"there is no request or redetermination {event.number} by {event.date}"
            yield "number", cause, "Record the decision first, or correct the number."

    def difference(self, event: ev.DifferenceCertificate) -> Iterator[Flaw]:
        if event.number not in self.decisions:
            cause = f"there is no redetermination {event.number} by {event.date}"
            yield "number", cause, "A difference certificate carries the number of its redetermination."

    def replacement(self, event: ev.IndexReplaced) -> Iterator[Flaw]:
        if event.old_series not in self.series:
            cause = f"no price of this contract follows the series {event.old_series}"
            yield "old_series", cause, "Name a series of the formula or of a price analysis."
        if event.old_series == event.new_series:
            yield "new_series", "a series cannot replace itself", "Name the series that takes its place."
        if event.period < self.base_month:
            cause = f"the link month is before the base month, {self.base_month}"
            yield "period", cause, "Name the new series in the terms instead."
        self.series.add(event.new_series)


_CHECKS: dict[type, Any] = {
    ev.Certificate: _Contract.certificate,
    ev.Enmienda: _Contract.enmienda,
    ev.Delay: _Contract.on_certificate,
    ev.Adjustment: _Contract.on_certificate,
    ev.Payment: _Contract.on_certificate,
    ev.Request: _Contract.request,
    ev.Redetermination: _Contract.decision,
    ev.Rejection: _Contract.decision,
    ev.Notification: _Contract.notification,
    ev.DifferenceCertificate: _Contract.difference,
    ev.IndexReplaced: _Contract.replacement,
}
