"""Definitive redeterminations, and the closing of the contract."""

from decimal import Decimal

from ledger import events as ev
from ledger.entries import Entry
from ledger.values import Fact
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import UNSTATED, Missing, all_missing
from projections.calculation.pricing.prices import Pricing, StatedFactor
from projections.calculation.pricing.stepped import Stepped
from projections.calculation.standing.certificate import Certificate
from projections.calculation.standing.documents import FactorStatement, Gap, Statement
from projections.calculation.standing.grounds import Priced
from projections.calculation.standing.records import Settlement
from projections.calculation.standing.state import State
from projections.calculation.work.term import closes


def definitive(state: State, entry: Entry[ev.Definitive]) -> Decimal | None:
    fact = entry.fact
    reached = [
        one
        for one in state.adjustables
        if one.settled_by is None
        and one.period <= (fact.period or one.period)
        and (one.number is not None or state.rules.redetermines_advance)
    ]
    due = _by_item(state, entry, reached) if isinstance(state.method, Stepped) else _settle(state, entry, reached)
    if closes(fact, state.events):
        state.cover.closed_by = state.cover.closed_by or entry
    state.cover.strike(entry)
    return due


def _by_item(state: State, entry: Entry[ev.Definitive], reached: list[Certificate]) -> Decimal | None:
    """The decrees settle from each item's price analysis, which the stepped method lacks."""
    left = dict.fromkeys((one for one in reached if not one.pooled), UNSTATED)
    state.documents.gaps.append(Gap(entry, None, UNSTATED))
    state.settlements.append(Settlement(entry, [], ZERO, left))
    _take_as_stated(state, state.settlements[-1], entry.fact.amount or ZERO, UNSTATED)
    return None


def _settle(state: State, entry: Entry[ev.Definitive], reached: list[Certificate]) -> Decimal:
    fact, documents, account = entry.fact, state.documents, state.account
    priced: dict[Certificate, Pricing] = {}
    left: dict[Certificate, Missing] = {}
    factors = {row.certificate: row.factor for row in fact.factors or () if row.factor}
    for one in reached:
        stated = StatedFactor(one.period, factors[one.number], entry) if one.number in factors else None
        found = state.method.price(one.work, state.occasion(one.work, fact.date, definitive=True, stated=stated))
        if isinstance(found, Missing):
            left[one] = found
            documents.gaps.append(Gap(entry, one, found))
        else:
            priced[one] = found
            if stated:
                documents.stated_factors[one.period] = stated.value
                documents.factors.append(FactorStatement(entry, stated.value, found.own.factor, [one.work.entry], one))
    grounds = _grounds(state, priced)
    # What is still to be worked out may be any amount; what was applied unseen only leaves the balance unknown.
    open_ended = [*left.values(), *(pricing.doubt for pricing in priced.values() if pricing.doubt)]
    doubts = [*open_ended, *(state.unknown[one] for one in priced if one in state.unknown)]
    settlement = Settlement(entry, [(one, one.applied) for one in priced], grounds.due, left)
    for one, pricing in priced.items():
        _fix(state, one, pricing, entry)
    _resolve_earlier(state, entry)
    state.settlements.append(settlement)
    rests_on: list[Entry[Fact] | None] = [one.work.entry for one in priced]
    sides, doubt = account.sides, all_missing(doubts) if doubts else None
    statement = Statement(
        entry,
        fact.amount,
        grounds.due,
        rests_on,
        grounds,
        None,
        len(state.approvals),
        sides.approved - sides.due,
        doubt,
    )
    if left:
        # Each certificate left out has its own gap.
        documents.statements[entry.position] = statement
    else:
        documents.state(statement)
    if open_ended and (left or statement.is_unchecked):
        _take_as_stated(state, settlement, statement.excess, all_missing(open_ended))
    elif statement.excess and not statement.is_unchecked:
        account.post(account.line("definitive", entry, entry, fact.number), ZERO, statement.excess)
    return statement.due


def _grounds(state: State, priced: dict[Certificate, Pricing]) -> Priced:
    earlier, stated = [], ZERO
    for one in priced:
        applied = (one.applied or ZERO) if state.method.prices_on_issue else one.covered
        if one.provisional and applied == one.due and (state.method.prices_on_issue or one.recorded is None):
            earlier.append(one.provisional)
        else:
            stated += applied
    return Priced(list(priced.values()), earlier, stated)


def _fix(state: State, certificate: Certificate, pricing: Pricing, entry: Entry[ev.Definitive]) -> None:
    certificate.definitive, certificate.settled_by, certificate.want = pricing, entry, pricing.doubt
    certificate.pooled = False
    state.mark_unknown(certificate, pricing.doubt)
    if not pricing.doubt:
        certificate.unchecked = ZERO
    if not state.method.prices_on_issue:
        # Its balance is struck against what was really applied, which undoes any mistake in that.
        certificate.overstated = ZERO
    state.update(certificate, entry)


def _take_as_stated(state: State, settlement: Settlement, amount: Decimal, want: Missing) -> None:
    entry = settlement.entry
    state.account.post(state.account.line("definitive", entry, entry, entry.fact.number), amount, amount, want)
    if want == UNSTATED:
        state.cover.count_as_stated(amount)
    for certificate, missing in settlement.left.items():
        certificate.pooled = True
        if entry.fact.amount is None or (certificate.tax and missing.wanted):
            state.mark_unknown(certificate, missing)


def _resolve_earlier(state: State, entry: Entry[ev.Definitive]) -> None:
    """An amount taken as stated stops standing for what a later definitive has worked out."""
    for earlier in state.settlements:
        line = state.account.lines.get(("definitive", earlier.entry))
        if line and line.want and earlier.left and all(one.settled_by for one in earlier.left):
            if line.want == UNSTATED:
                state.cover.count_as_stated(-line.due)
            state.account.post(state.account.line("definitive", earlier.entry, entry), ZERO, line.approved)


def closing(state: State, entry: Entry[ev.Rescission | ev.FinalReception]) -> None:
    cover = state.cover
    cover.closed_by = cover.closed_by or entry
    cover.released = cover.released or isinstance(entry.fact, ev.FinalReception)
    cover.strike(entry)
