"""Certificates, delays, enmiendas and taxes."""

from decimal import Decimal

from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.values import Fact
from projections.calculation.applying import advances, redeterminations
from projections.calculation.arithmetic import ZERO, r2
from projections.calculation.indices.book import NO_ITEMS, NOT_ON_RECORD, any_missing
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.margins import ROUNDING_UP_TO, all_margins
from projections.calculation.pricing.prices import Pricing
from projections.calculation.standing.certificate import Certificate
from projections.calculation.standing.grounds import AddedItems
from projections.calculation.standing.other_days import checked
from projections.calculation.standing.records import Excess
from projections.calculation.standing.state import State
from projections.calculation.standing.verdicts import Statement


def certificate(state: State, entry: Entry[ev.Certificate]) -> Decimal:
    fact, work = entry.fact, state.works.certify(entry)
    issued = state.numbered[fact.number] = Certificate(work, fact.number, work.period)
    if len(state.numbered) == 1:
        advances.post_advance(state, entry)
    issued.advance_adjustment = advances.uplift_repaid(state, issued)
    _price(state, issued, entry)
    if state.works.items:
        state.grown_today |= {line.item: entry for line in fact.lines if line.quantity > 0}
    elif work.gross > 0:
        state.grown_today[None] = entry
    if work.is_additional and work.gross > 0:
        state.additional_today = entry
    return work.gross


def delay(state: State, entry: Entry[ev.Delay]) -> None:
    blamed = state.numbered.get(entry.fact.certificate)
    if blamed and state.method.prices_on_issue and blamed.settled_by is None:
        _price(state, blamed, entry)


def _price(state: State, issued: Certificate, entry: Entry[Fact]) -> None:
    if state.method.prices_on_issue:
        pricing = state.method.price(issued.work, state.occasion(issued.work, entry.fact.date))
        if isinstance(pricing, Pricing):
            if issued.due is not None and any(part.check.stated is not None for part in issued.parts):
                issued.withdrawn += max(min(issued.dealt_with, issued.due) - pricing.adjustment, ZERO)
            state.adopt(issued, pricing)
        issued.strike = issued.strike or state.cover.strikes[-1]
    state.update(issued, entry)


def enmienda(state: State, entry: Entry[ev.Enmienda]) -> Decimal | None:
    fact, works = entry.fact, state.works
    if fact.kind == "redetermination":
        due = _increase(state, entry)
        state.cover.strike(entry)
        return due
    at_base, amounts = works.analyses.base.amount, [fact.amount or ZERO]
    if fact.kind == "current-prices":
        amounts = [r2(amounts[0] / state.cover.multiplier) if amounts[0] else ZERO, *map(at_base, fact.lines)]
        _widen_contract_margin(state, amounts[0])
    else:
        amounts += [at_base(line) if line.amount is None else line.amount for line in fact.lines]
    works.amend(amounts, fact.lines)
    added = sum(amounts, ZERO)
    state.documents.enmiendas[entry] = added
    shrunk = [line.item for line in fact.lines if line.quantity < 0]
    if works.items:
        state.grown_today |= dict.fromkeys(shrunk, entry)
    elif added < 0:
        state.grown_today[None] = entry
    state.cover.strike(entry)
    return _added_items(state, entry) if fact.kind else added


def _widen_contract_margin(state: State, at_base: Decimal) -> None:
    cover = state.cover
    if at_base:
        margin = replace(cover.leeway, unit=ZERO).margin(at_base / cover.multiplier, at_base, state.rules)
        cover.contract_margin = all_margins([cover.contract_margin, margin])
        lacking = (check.missing for check in state.documents.checks if check.missing and check.missing.wanted)
        cover.contract_doubt = any_missing([cover.contract_doubt, *lacking])


def _increase(state: State, entry: Entry[ev.Enmienda]) -> Decimal | None:
    """Of the redeterminations for its month, it formalises the last that moved prices."""
    fact, decisions = entry.fact, [approval.decision for approval in state.approvals.values()]
    places = [place for place, one in enumerate(decisions) if one.period == fact.period]
    if admissible := [place for place in places if decisions[place].admissible]:
        places = admissible
    if places:
        return redeterminations.increase(state, entry, fact.amount, places[-1]).due
    if fact.amount is not None:
        state.documents.note(checked(state, Statement(entry, fact.amount, lacks=NOT_ON_RECORD)))
    return None


def _added_items(state: State, entry: Entry[ev.Enmienda]) -> Decimal | None:
    lines, method, approvals = entry.fact.lines, state.method, len(state.approvals)
    priced = [line for line in lines if line.amount is not None]
    stated = sum((line.amount or ZERO for line in priced), ZERO) if priced else None
    if not (lines and isinstance(method, Itemised)):
        # Only the itemised method has unit prices in force while the work goes on.
        if (stated := entry.fact.amount if stated is None else stated) is not None:
            state.documents.note(checked(state, Statement(entry, stated, lacks=NO_ITEMS)))
        return None
    grounds, source = AddedItems(tuple(priced or lines), approvals, method), method.level_in(None, approvals).source
    rests_on, doubt = [source.entry if source else state.signing], method.doubt(None, approvals)
    statement = Statement(entry, stated, grounds, rests_on, earlier_approvals=approvals, doubt=doubt)
    return state.documents.note(checked(state, statement)).due


def tax_change(state: State, entry: Entry[ev.TaxChange]) -> None:
    state.cover.taxes.append(entry)
    for issued in state.certificates:
        if issued.period >= entry.fact.period:
            state.update(issued, entry)


def close_day(state: State) -> None:
    works = state.works
    for item, cause in state.grown_today.items():
        done, limit = (works.done[item], works.quantities[item]) if item else (works.certified, works.contract_amount)
        if done > limit:
            state.excesses.append(Excess(cause, item, done, limit))
            # The same work is not found twice.
            state.additional_today = None
    if (entry := state.additional_today) and works.additional > works.added + ROUNDING_UP_TO:
        state.excesses.append(Excess(entry, None, works.additional, works.added, is_additional=True))
    state.grown_today.clear()
    state.additional_today = None
