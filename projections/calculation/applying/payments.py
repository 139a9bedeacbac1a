"""Money that changes hands or is held back: payments, the fondo de reparo, fines, interest and policies."""

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from projections.calculation.applying import advances
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import NO_RATE
from projections.calculation.standing.state import State
from projections.calculation.standing.verdicts import Statement, judge

FOR_WORK = ("certificate", "adjustment", "difference")


def kind_of(state: State, payment: ev.Payment) -> str:
    if payment.kind:
        return payment.kind
    first = state.events.first(ev.Certificate)
    return "advance" if payment.certificate is None and (not first or payment.date < first.fact.date) else "certificate"


def payment(state: State, entry: Entry[ev.Payment]) -> None:
    fact, account, kind = entry.fact, state.account, kind_of(state, entry.fact)
    state.kinds_paid.add(kind)
    if kind == "advance":
        advances.post_advance(state, entry)
    elif kind == "stockpile":
        advances.stockpiles_paid(state)
    line = account.line("payment", entry, entry, fact.certificate)
    account.pay(line, fact.amount, -fact.amount if kind == "retention" else ZERO)
    if fact.certificate is not None and (named := state.numbered.get(fact.certificate)):
        named.paid += fact.amount
        if kind in FOR_WORK:
            named.paid_for_work += fact.amount
    state.paid_today.append(entry)


def retention(state: State, entry: Entry[ev.Retention]) -> None:
    state.account.pay(state.account.line("retention", entry, entry, entry.fact.certificate), ZERO, entry.fact.amount)


def fine(state: State, entry: Entry[ev.Fine]) -> None:
    check = state.documents.note(judge(_at_an_unknown_rate(entry), state.rules))
    amount = ZERO - check.tolerated
    state.account.post(state.account.line("fine", entry, entry, entry.fact.certificate), amount, amount, check.missing)


def interest(state: State, entry: Entry[ev.Interest]) -> None:
    check = state.documents.note(judge(_at_an_unknown_rate(entry), state.rules))
    state.account.post_checks(state.account.line("interest", entry, entry, entry.fact.certificate), [check])


def _at_an_unknown_rate(entry: Entry[ev.Movement]) -> Statement:
    return Statement(entry, entry.fact.amount, certificate=entry.fact.certificate, lacks=NO_RATE)


def guarantee(state: State, entry: Entry[ev.Guarantee]) -> None:
    if entry.fact.kind == ev.PERFORMANCE:
        state.cover.posted += entry.fact.amount
