"""What offices do to a life in good order: amounts right, wrong and absurd, and events out of place."""

from datetime import timedelta
from decimal import Decimal
from random import Random
from typing import Any, get_args

from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.contract import impossibilities
from ledger.domain.months import add_months
from projections.calculation.arithmetic import ZERO, exact, r2
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import IndexBook
from scenarios import market
from scenarios.contracts import Draft

DOCUMENTS = (
    ev.Advance,
    ev.AdvanceRedetermination,
    ev.Adjustment,
    ev.Redetermination,
    ev.DifferenceCertificate,
    ev.Definitive,
)
_LARGEST = "999999999999999"
_ABSURD = {
    "amount": ("0", "0.01", "-0.01", "-7654321.09", f"{_LARGEST}.99", f"-{_LARGEST}.99"),
    "factor": ("0.0001", "0.000000000000001", "1", "12202", "999999"),
    "repriced": ("0.01", "1", "-5", f"{_LARGEST}.99"),
    "variation": ("0", "-0.9999", "0.000000000000001", "28.49"),
}


def states_a_due(event: ev.Event) -> bool:
    return isinstance(event, DOCUMENTS) or (isinstance(event, ev.Enmienda) and event.kind == "redetermination")


def is_a_fine_by_the_day(event: ev.Event) -> bool:
    return isinstance(event, ev.Fine) and event.quantity is not None


@exact
def with_amounts(random: Random, contract: Draft, book: IndexBook, wrong: float) -> Draft:
    """Most documents state an amount, of which this share is wrong."""
    calculation = Calculation(contract.history(), book, market.LAST_DAY)
    dues = {id(one.entry.fact): one.due for one in calculation.moments}
    # A redetermination's moment has a figure due only once it states an amount.
    increases = (one for one in calculation.documents.checks if isinstance(one.entry.fact, ev.Redetermination))
    dues |= {id(one.entry.fact): one.due for one in increases}
    balances = {one.number: one.definitive_balance for one in calculation.certificates}
    lent = {
        "stockpile" if advance.stockpile else "advance": one.definitive_balance
        for advance, one in calculation.redetermined.items()
    }

    def amount(due: Decimal) -> Decimal:
        slip = random.choice((r2(due / 19), -r2(due / 10), Decimal("0.02"), Decimal(random.randrange(2, 90_000))))
        return due + slip if random.random() < wrong else due

    def line_by_line(event: ev.Definitive, rows: tuple[ev.SettledFactor, ...]) -> ev.Definitive:
        amounts = [amount((lent[row.kind] if row.kind else balances[row.certificate]) or ZERO) for row in rows]
        stated = tuple(row.model_copy(update={"amount": own}) for row, own in zip(rows, amounts, strict=True))
        return event.model_copy(update={"factors": stated, "amount": random.choice((None, amount(sum(amounts, ZERO))))})

    def stated(event: Any) -> Any:
        due = dues.get(id(event))
        if is_a_fine_by_the_day(event) and due:
            return event.model_copy(update={"amount": abs(amount(due))})
        if not states_a_due(event) or event.amount is not None or due is None or random.random() < 0.15:
            return event
        if isinstance(event, ev.Definitive) and event.factors and random.random() < 0.6:
            return line_by_line(event, event.factors)
        return event.model_copy(update={"amount": amount(due)})

    return replace(contract, events=[stated(event) for event in contract.events])


@exact
def with_payments(random: Random, contract: Draft) -> Draft:
    """Policies, payments, refunds and retentions of every kind, with no regard to what is due."""
    certificates = [event for event in contract.events if isinstance(event, ev.Certificate)]
    added: list[ev.Event] = []
    for _ in range(random.choice((0, 3, 8))):
        one = random.choice(certificates)
        day = max(one.date + timedelta(days=random.randrange(-40, 150)), contract.terms.date)
        amount = r2(contract.terms.amount * random.randrange(-300, 3000) / 10_000)
        number = random.choice((None, one.number)) if day > one.date else None
        kind = random.choice((None, None, None, *get_args(ev.PaymentKind)))
        added += [
            ev.Payment(date=day, amount=amount, certificate=number, kind=kind),
            ev.Retention(date=day, amount=abs(r2(amount / 20)), certificate=number),
            ev.Guarantee(date=day, amount=r2(amount / 8), kind=random.choice((ev.PERFORMANCE, ev.RETENTION))),
        ][: random.randrange(1, 4)]
    return replace(contract, events=sorted([*contract.events, *added], key=lambda event: event.date))


def _spoilt(random: Random, event: Any) -> list[Any]:
    """What takes an event's place."""
    fields, change = dict(event), random.choice(("drop", "repeat", "move", "period", "blank", "absurd", "absurd"))
    figures = [name for name in _ABSURD if name in fields]
    if change == "drop":
        return []
    if change in ("move", "repeat"):
        fields["date"] += timedelta(days=random.choice((0, 1, -1, random.randrange(-200, 400))))
        if change == "repeat" and event.UNIQUE and "number" in fields:
            fields["number"] += random.randrange(200, 10**6)
    elif change == "period" and fields.get("period"):
        fields["period"] = add_months(event.period, random.choice((-30, -4, -1, 1, 4, 30)))
    elif change == "absurd" and fields.get("lines"):
        quantity = Decimal(random.choice(("0", "-3", "0.000001", _LARGEST)))
        fields["lines"] = [dict(line) | {"quantity": quantity} for line in event.lines]
    elif figures:
        name = random.choice(figures)
        fields[name] = None if change == "blank" else random.choice(_ABSURD[name])
    try:
        changed = type(event).model_validate(fields)
    except ValueError:
        return [event]
    return [event, changed] if change == "repeat" and (not event.UNIQUE or "number" in fields) else [changed]


def in_disorder(random: Random, contract: Draft) -> Draft:
    """Some events lost, repeated, moved or absurd, less any that this makes impossible."""
    odds = random.choice((0.05, 0.2, 0.5))
    events = [
        one for event in contract.events for one in (_spoilt(random, event) if random.random() < odds else [event])
    ]
    return without_the_impossible(replace(contract, events=sorted(events, key=lambda event: event.date)))


def without_the_impossible(contract: Draft) -> Draft:
    while refused := impossibilities(contract.history()):
        contract = replace(contract, events=[event for event in contract.events if event is not refused[0].entry.fact])
    return contract
