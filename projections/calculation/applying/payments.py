"""Money that changes hands or is held back: payments, the fondo de reparo, fines, interest and policies."""

from decimal import Decimal

from ledger import events as ev
from ledger.entries import Entry
from projections.calculation.applying import advances
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import all_missing
from projections.calculation.standing.certificate import Certificate, Strike
from projections.calculation.standing.documents import ROUNDING_UP_TO, Gap
from projections.calculation.standing.records import Payment
from projections.calculation.standing.state import State

_FOR_WORK = ("certificate", "adjustment", "difference")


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
    named = None if fact.certificate is None else state.numbered[fact.certificate]
    if named:
        named.paid += fact.amount
    certificate = named if kind in _FOR_WORK else None
    if certificate:
        certificate.paid_for_work += fact.amount
    paid = certificate.paid_for_work if certificate else ZERO
    past_net = certificate is not None and paid > certificate.work.net
    condition = _condition(state, named) if past_net or kind == "adjustment" else None
    state.paid_today.append(Payment(entry, kind, certificate, paid, ZERO, state.cover.posted, condition))


def _condition(state: State, certificate: Certificate | None) -> Strike | None:
    """The guarantee that paying an adjustment waits for. With no certificate, the least that an unpaid one needs."""
    unpaid = (one for one in state.numbered.values() if one.adjustment > 0 and one.paid < one.base_due + one.adjustment)
    strikes = [one.strike for one in ([certificate] if certificate else unpaid) if one.strike]
    if strikes and state.cover.closed_by:
        strikes.append(state.cover.strikes[-1])
    return min(strikes, key=lambda strike: strike.required, default=None)


def retention(state: State, entry: Entry[ev.Retention]) -> None:
    state.account.pay(state.account.line("retention", entry, entry, entry.fact.certificate), ZERO, entry.fact.amount)


def fine(state: State, entry: Entry[ev.Fine]) -> None:
    amount = ZERO - entry.fact.amount
    state.account.post(state.account.line("fine", entry, entry, entry.fact.certificate), amount, amount)


def interest(state: State, entry: Entry[ev.Interest]) -> None:
    amount = entry.fact.amount
    state.account.post(state.account.line("interest", entry, entry, entry.fact.certificate), amount, amount)


def guarantee(state: State, entry: Entry[ev.Guarantee]) -> None:
    if entry.fact.kind == ev.PERFORMANCE:
        state.cover.posted += entry.fact.amount


def _payable_on(state: State, certificate: Certificate) -> Decimal:
    """With its definitive adjustment if settled, else the one applied, else the one due."""
    as_applied = not (certificate.settled_by or state.method.prices_on_issue)
    return certificate.base_due + (certificate.covered if as_applied else certificate.adjustment)


def close_day(state: State) -> None:
    """Judges the day's payments with the figures of its end."""
    _take_as_stated(state)
    sides = state.account.sides
    later = sum([one.entry.fact.amount for one in state.paid_today if one.kind != "retention"], ZERO)
    for one in state.paid_today:
        later -= ZERO if one.kind == "retention" else one.entry.fact.amount
        certificate = one.certificate
        if certificate and not (certificate.pooled or certificate in state.unknown):
            state.payments.append(one._replace(payable=_payable_on(state, certificate)))
        else:
            paid = sides.paid + sides.held - max(later, ZERO)
            state.payments.append(one._replace(certificate=None, paid=paid, payable=sides.due))
    state.paid_today.clear()


def _is_pooled(state: State) -> bool:
    """A payment that names no certificate may have netted what another was overpaid."""
    payments = (*state.payments, *state.paid_today)
    return any(one.entry.fact.certificate is None and one.kind in (*_FOR_WORK, "definitive") for one in payments)


def _take_as_stated(state: State) -> None:
    """While some adjustment is unknown, what is paid beyond the known figures stands for it."""
    account = state.account
    line = account.lines.get(("unchecked-payments", None))
    if not (line or (state.unknown and state.kinds_paid)):
        return
    excess = -account.sides.payable + (line.due if line else ZERO)
    if state.unknown and excess > 0 and not _is_pooled(state):
        known = (one for one in state.numbered.values() if one not in state.unknown and not one.pooled)
        excess -= sum([max(one.paid_for_work - one.base_due - one.adjustment, ZERO) for one in known], ZERO)
    excess = excess if state.unknown and excess > ROUNDING_UP_TO else ZERO
    want = all_missing(state.unknown.values()) if excess else None
    if want and state.paid_today and excess > (line.due if line else ZERO):
        last = state.paid_today[-1]
        line = account.line("unchecked-payments", None, last.entry)
        state.documents.gaps.append(Gap(last.entry, last.certificate, want))
    if line:
        account.post(line, excess, excess, want)
