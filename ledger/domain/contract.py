"""What cannot be in a contract's history, and is refused. What should not have been is left to the audit."""

from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

from ledger.domain import events as ev
from ledger.domain.entries import Entry, of_kind
from ledger.domain.history import History
from ledger.domain.methods import METHODS
from ledger.domain.terms import MOST_DAYS
from ledger.domain.values import WIDE, Fact
from ledger.errors import excerpt
from ledger.wording import tr

# The field, the cause and the remedy.
Flaw = tuple[str, str, str]
# Of a factor that prices are worked out from, alone or chained.
LARGEST_STATED_FACTOR = 1_000_000
_CENT = Decimal("0.01")


class Impossibility(NamedTuple):
    entry: Entry[Fact]
    field: str
    cause: str
    remedy: str


def impossibilities(history: History) -> list[Impossibility]:
    contract = _Contract(history)
    found = list(contract.item_flaws(history))
    for entry in history.events:
        if isinstance(entry.fact, ev.Event):
            found += [Impossibility(entry, *flaw) for flaw in contract.admit(entry.fact)]
    return found


class _Contract:
    def __init__(self, history: History) -> None:
        self.terms = history.terms
        self.rules = self.terms.resolved_rules()
        self.method = METHODS[self.rules.method].for_contract(has_items=bool(history.items))
        self.amount = self.terms.amount
        self.quantities = {entry.fact.item: entry.fact.quantity for entry in history.items}
        self.series = set(history.priced_series())
        # Each certificate's gross, where it states one, and the numbers of those issued so far.
        self.on_record = {entry.fact.number: entry.fact.amount for entry in of_kind(ev.Certificate, history.events)}
        self.certificates: set[int] = set()
        self.advance = WIDE.multiply(self.amount, self.terms.advance_share).quantize(_CENT, ROUND_HALF_UP, WIDE)
        self.requests: dict[int, ev.Request] = {}
        self.decisions: dict[int, ev.Numbered] = {}
        self.stockpile: Decimal | None = None
        # By the kind that a definitive's row gives it, the amount of what was last redetermined.
        self.redetermined: dict[str, Decimal] = {}
        self.suspension: ev.Suspension | None = None
        self.days_added = 0
        self.chained = Decimal(1)

    def item_flaws(self, history: History) -> Iterator[Impossibility]:
        if self.method.needs_items and not self.quantities:
            cause = tr("the itemised method needs the price analyses")
            yield Impossibility(history.signing, "regime", cause, tr("Add an items table to the folder."))
        if self.quantities and not self.method.takes_items:
            yield Impossibility(history.signing, "regime", self._no_items(), tr("Remove the items table."))
        for entry in history.items if self.rules.uses_indices else ():
            if not all(line.series for line in entry.fact.inputs):
                cause = tr("an input of item {item} has no series", item=excerpt(entry.fact.item))
                yield Impossibility(entry, "series", cause, tr("Name the index that its cost follows."))

    def _no_items(self) -> str:
        if METHODS[self.method.name].takes_items:
            return tr("the contract has no items table")
        return tr("items have no meaning under the {method} method", method=self.method.name)

    def admit(self, event: ev.Event) -> Iterator[Flaw]:
        if event.date < self.terms.date:
            cause = tr(
                "dated {day}, before the contract was signed on {signed}", day=event.date, signed=self.terms.date
            )
            yield "date", cause, tr("Correct the date; days come first, so 7/4/2025 is 7 April.")
        if self.method.name not in event.METHODS:
            cause = tr("'{event}' has no meaning under the {method} method", event=event.TOPIC, method=self.method.name)
            yield "event", cause, tr("Check the event's name and the contract's regime.")
            return
        match event:
            case ev.Certificate():
                yield from self.certificate(event)
            case ev.Adjustment():
                yield from self.known_certificate(event.certificate, event)
                yield from self.stated_factor("factor", event.factor)
                yield from self.repriced(event.repriced, self.on_record.get(event.certificate))
            case ev.OnCertificate() | ev.Movement():
                yield from self.known_certificate(event.certificate, event)
            case ev.AdvanceRedetermination():
                yield from self.advance_redetermination(event)
            case ev.Stockpile():
                self.stockpile = event.amount
            case ev.Enmienda():
                yield from self.enmienda(event)
            case ev.Request():
                yield from self.request(event)
            case ev.Redetermination():
                yield from self.decision(event)
                yield from self.redetermination(event)
            case ev.Rejection():
                yield from self.decision(event)
            case ev.Notification():
                yield from self.notification(event)
            case ev.DifferenceCertificate():
                yield from self.difference(event)
            case ev.IndexReplaced():
                yield from self.replacement(event)
            case ev.Definitive():
                yield from self.definitive(event)
            case ev.Suspension() | ev.Resumption() | ev.Extension():
                yield from self.term(event)

    def advance_redetermination(self, event: ev.AdvanceRedetermination) -> Iterator[Flaw]:
        base = self.stockpile if event.kind else self.advance
        if base is None:
            cause = tr("there is no stockpile to redetermine by {day}", day=event.date)
            yield "kind", cause, tr("Record the stockpile first, or clear the kind if this is the advance's.")
            return
        self.redetermined[event.kind or "advance"] = base
        yield from self.stated_factor("factor", event.factor)
        yield from self.repriced(event.repriced, base)

    def certificate(self, event: ev.Certificate) -> Iterator[Flaw]:
        self.certificates.add(event.number)
        if self.method.needs_items and (event.amount or (event.amount is None and not event.lines)):
            cause = tr("the contract has items, so a certificate states quantities, not an amount")
            yield "amount", cause, tr("Give one row for each item, with its quantity and no amount.")
        elif not self.method.needs_items and event.amount is None:
            yield "amount", tr("the certificate has no amount"), tr("State the month's gross work at base prices.")
        yield from self._lines(event.lines)

    def enmienda(self, event: ev.Enmienda) -> Iterator[Flaw]:
        if event.kind == "redetermination":
            yield from self._formalising(event)
            return
        yield from self._lines(event.lines)
        for line in event.lines:
            if line.item in self.quantities:
                self.quantities[line.item] = WIDE.add(self.quantities[line.item], line.quantity)
                if self.quantities[line.item] < 0:
                    yield (
                        "quantity",
                        tr("it leaves item {item} below zero", item=line.item),
                        tr("Correct the quantity."),
                    )
        # What a cut at current prices takes away is known only to the calculation.
        if event.amount and (event.kind is None or event.amount > 0):
            self.amount = WIDE.add(self.amount, event.amount)
        if self.amount < 0 and not self.method.needs_items:
            yield "amount", tr("it leaves the contract amount below zero"), tr("Correct the amount.")

    def _formalising(self, event: ev.Enmienda) -> Iterator[Flaw]:
        if not self.method.has_redeterminations:
            cause = tr("the monthly method has no redeterminations for an enmienda to formalise")
            yield "kind", cause, tr("Record each certificate's adjustment instead.")
        elif event.period is None:
            yield "period", tr("the enmienda names no redetermination"), tr("State that redetermination's month.")
        if event.lines:
            cause = tr("an enmienda that formalises a redetermination adds no work")
            yield "item", cause, tr("Record the added work as another enmienda.")

    def _lines(self, lines: tuple[ev.Line, ...]) -> Iterator[Flaw]:
        for line in lines:
            if not self.method.takes_items:
                yield "item", self._no_items(), tr("State an amount instead.")
            elif line.item not in self.quantities:
                remedy = tr("List it in the items table; a new item goes there with quantity 0.")
                yield "item", tr("there is no item {item}", item=excerpt(line.item)), remedy

    def known_certificate(self, number: int | None, event: ev.Event) -> Iterator[Flaw]:
        if number is None or number in self.certificates or (self.terms.partial and number not in self.on_record):
            return
        cause = tr("unknown certificate: there is no certificate {number} by {day}", number=number, day=event.date)
        remedy = tr("Record the certificate first, or correct the number or the date.")
        if number not in self.on_record:
            remedy += " " + tr("If you hold only some of the documents, say `partial = true` in the terms.")
        yield "certificate", cause, remedy

    def repriced(self, repriced: Decimal | None, base: Decimal | None) -> Iterator[Flaw]:
        """Its ratio to the amount at base prices is a factor, and must be one that could be stated."""
        if repriced is None or base is None:
            return
        remedy = tr("State the whole amount at the new prices, or clear it.")
        if not base or (factor := WIDE.divide(repriced, base)) <= 0:
            cause = tr(
                "no factor turns {base:exact} at base prices into {repriced:exact}", base=base, repriced=repriced
            )
            yield "repriced", cause, remedy
        else:
            yield from ((field, cause, remedy) for field, cause, _ in self.stated_factor("repriced", factor))

    def stated_factor(self, field: str, factor: Decimal | None) -> Iterator[Flaw]:
        if factor and factor > LARGEST_STATED_FACTOR and not self.rules.uses_indices:
            cause = tr("it multiplies prices by more than the limit of {limit}", limit=LARGEST_STATED_FACTOR)
            yield field, cause, tr("Write a factor as 1.11, and a variation of 11 % as 0.11.")

    def _variation(self, variation: Decimal | None) -> Iterator[Flaw]:
        if variation is not None and variation <= -1:
            yield "variation", tr("prices cannot fall by 100 % or more"), tr("Write 11 % as 0.11.")

    def request(self, event: ev.Request) -> Iterator[Flaw]:
        if decided := self.decisions.get(event.number):
            cause = tr("request {number} was already decided on {day}", number=event.number, day=decided.date)
            yield "number", cause, tr("File it under a new number.")
        yield from self._variation(event.variation)
        self.requests[event.number] = event

    def decision(self, event: ev.Redetermination | ev.Rejection) -> Iterator[Flaw]:
        request, number = self.requests.get(event.number), event.number
        if earlier := self.decisions.get(number):
            cause = tr(
                "request {number} was already closed by the {event} of {day}",
                number=number,
                event=earlier.TOPIC,
                day=earlier.date,
            )
            yield "number", cause, tr("A request is decided once: void the decision that is wrong.")
        elif isinstance(event, ev.Rejection):
            if request is None:
                cause = tr("there is no request {number} by {day}", number=number, day=event.date)
                yield "number", cause, tr("Record the request first.")
        elif request and request.period != event.period:
            cause = tr(
                "request {number} is for {own}, not {other}", number=number, own=request.period, other=event.period
            )
            yield "period", cause, tr("A redetermination names the month of its request.")
        self.decisions[number] = event

    def redetermination(self, event: ev.Redetermination) -> Iterator[Flaw]:
        yield from self._variation(event.variation)
        yield from self.stated_factor("factor", event.factor)
        if event.variation and event.variation > 0 and self.chained <= LARGEST_STATED_FACTOR:
            self.chained = WIDE.multiply(self.chained, WIDE.add(1, event.variation))
            yield from self.stated_factor("variation", self.chained)

    def notification(self, event: ev.Notification) -> Iterator[Flaw]:
        if event.number not in self.decisions and event.number not in self.requests:
            cause = tr("there is no request or redetermination {number} by {day}", number=event.number, day=event.date)
            yield "number", cause, tr("Record the decision first, or correct the number.")

    def difference(self, event: ev.DifferenceCertificate) -> Iterator[Flaw]:
        if event.number not in self.decisions:
            cause = tr("there is no redetermination {number} by {day}", number=event.number, day=event.date)
            yield "number", cause, tr("A difference certificate carries the number of its redetermination.")

    def replacement(self, event: ev.IndexReplaced) -> Iterator[Flaw]:
        if event.old_series not in self.series:
            cause = tr("no price of this contract follows the series {series}", series=event.old_series)
            yield "old_series", cause, tr("Name a series of the formula or of a price analysis.")
        if event.old_series == event.new_series:
            yield "new_series", tr("a series cannot replace itself"), tr("Name the series that takes its place.")
        if (base := self.terms.base_month(self.rules)) and event.period < base:
            cause = tr("the link month is before the base month, {month}", month=base)
            yield "period", cause, tr("Name the new series in the terms instead.")
        self.series.add(event.new_series)

    def definitive(self, event: ev.Definitive) -> Iterator[Flaw]:
        if not event.is_taken_under(self.rules, self.method):
            cause = tr(
                "'definitive' has no meaning under the stepped method, with no items and a provisional_share of 1"
            )
            yield "event", cause, tr("A redetermination's differences are a difference-certificate.")
        states_factors = any(row.factor or row.repriced is not None for row in event.factors or ())
        if states_factors and not self.method.has_certificate_factors:
            cause = tr("only the monthly method settles each certificate by a factor")
            field = "factor" if any(row.factor for row in event.factors or ()) else "repriced"
            yield field, cause, tr("Keep only each row's certificate and amount.")
            return
        seen: set[int | str | None] = set()
        for row in event.factors or ():
            if (row.certificate is None) == (row.kind is None) or (row.kind or row.certificate) in seen:
                cause = tr("each row of a definitive is for one certificate, or for the advance, and only once")
                yield "certificate", cause, tr("Give each row its certificate, or the kind advance.")
            elif row.kind == "stockpile" and row.kind not in self.redetermined:
                cause = tr("no stockpile has a redetermination to settle by {day}", day=event.date)
                yield "kind", cause, tr("Record the advance-redetermination first.")
            elif row.kind and not self.redetermined:
                cause = tr("the advance has no redetermination to settle by {day}", day=event.date)
                yield "kind", cause, tr("Record the advance-redetermination first.")
            seen.add(row.kind or row.certificate)
            yield from self.known_certificate(row.certificate, event)
            yield from self.stated_factor("factor", row.factor)
            yield from self.repriced(row.repriced, self._base_of(row))

    def _base_of(self, row: ev.SettledFactor) -> Decimal | None:
        if row.certificate is not None:
            return self.on_record.get(row.certificate)
        # A row of kind advance settles the stockpile where nothing else was redetermined.
        return self.redetermined.get(row.kind or "advance", self.redetermined.get("stockpile"))

    def term(self, event: ev.Suspension | ev.Resumption | ev.Extension) -> Iterator[Flaw]:
        if isinstance(event, ev.Extension):
            self.days_added += event.quantity
            if self.days_added > MOST_DAYS:
                cause = tr("the extensions pass the limit of {limit} days", limit=MOST_DAYS)
                yield "quantity", cause, tr("State each extension's own days.")
        elif isinstance(event, ev.Resumption):
            if self.suspension is None:
                yield (
                    "event",
                    tr("the work is not suspended on {day}", day=event.date),
                    tr("Record the suspension first."),
                )
            self.suspension = None
        else:
            if self.suspension:
                cause = tr("the work has been suspended since {day}", day=self.suspension.date)
                yield "event", cause, tr("Record its resumption first.")
            self.suspension = event
