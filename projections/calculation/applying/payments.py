"""Money that changes hands or is held back: payments, the fondo de reparo, fines, interest and policies."""

from decimal import Decimal

from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from projections.calculation.applying import advances
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import NO_RATE, NOT_ON_RECORD, Missing, any_missing
from projections.calculation.pricing.margins import all_margins
from projections.calculation.standing.certificate import Certificate
from projections.calculation.standing.grounds import Fined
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
    if fact.amount > 0:
        state.kinds_given.add(kind)
    if kind == "advance":
        advances.post_advance(state, entry)
    elif kind == "stockpile" and fact.amount > 0:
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


def fine_for(state: State, days: int) -> Fined | None:
    """With the contract and the account as they now stand. None if the terms give no rate."""
    terms = state.terms
    if terms.fine_per_day is None:
        return None
    if terms.fine_base == "contract":
        return Fined(terms.fine_per_day, days, state.works.contract_amount, ZERO, state.cover.contract_margin)
    # Where a certificate is priced as it is issued, documents may state only a part of its adjustment.
    unstated = (one.standing for one in state.adjustables if state.method.prices_on_issue or not one.is_stated)
    margin = all_margins([state.cover.contract_margin, *(one.margin(state.rules) for one in unstated if one)])
    return Fined(terms.fine_per_day, days, state.works.contract_amount, state.account.adjustments_approved, margin)


def fine(state: State, entry: Entry[ev.Fine]) -> Decimal | None:
    fact, statement = entry.fact, _at_an_unknown_rate(entry)
    if fact.quantity and (grounds := fine_for(state, fact.quantity)):
        counted = [] if state.terms.fine_base == "contract" else state.adjustables
        unknown = any_missing([state.cover.contract_doubt, *(one.unknown_for for one in counted)])
        statement = replace(
            statement,
            grounds=grounds,
            rests_on=[state.signing],
            lacks=None,
            doubt=unknown or _order_unknown(fact.amount, grounds, counted),
            may_exceed=state.terms.partial,
        )
    check = state.documents.note(judge(statement, state.rules))
    due = ZERO - check.worked_out - check.tolerated
    state.account.post(
        state.account.line("fine", entry, entry, fact.certificate), due, ZERO - fact.amount, check.missing
    )
    return check.due


def _order_unknown(stated: Decimal, grounds: Fined, counted: list[Certificate]) -> Missing | None:
    """Adjustments with no date may have been approved after the fine, and so be missing from its base."""
    undated = (one for one in counted if one.has_an_assumed_day)
    at_stake = sum([max(abs(one.adjustment), abs(one.applied or ZERO)) for one in undated], ZERO)
    lowest, highest = (replace(grounds, adjustments=grounds.adjustments + by).due for by in (-at_stake, at_stake))
    return NOT_ON_RECORD if lowest <= stated <= highest else None


def interest(state: State, entry: Entry[ev.Interest]) -> None:
    check = state.documents.note(judge(_at_an_unknown_rate(entry), state.rules))
    state.account.post_checks(state.account.line("interest", entry, entry, entry.fact.certificate), [check])


def _at_an_unknown_rate(entry: Entry[ev.Movement]) -> Statement:
    return Statement(entry, entry.fact.amount, certificate=entry.fact.certificate, lacks=NO_RATE)


def guarantee(state: State, entry: Entry[ev.Guarantee]) -> None:
    if entry.fact.kind == ev.PERFORMANCE:
        state.cover.posted += entry.fact.amount
