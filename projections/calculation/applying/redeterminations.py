"""Redeterminations, and the difference certificates that follow them."""

from collections.abc import Iterator
from decimal import Decimal

from ledger import events as ev
from ledger.entries import Entry
from ledger.values import Fact
from projections.calculation.arithmetic import ZERO, rounded
from projections.calculation.indices.book import all_missing
from projections.calculation.pricing.prices import Pricing
from projections.calculation.pricing.redeterminations import Redetermination, Revision, multiplier_of
from projections.calculation.pricing.stepped import Stepped
from projections.calculation.standing.certificate import Certificate
from projections.calculation.standing.documents import FactorStatement, Gap, Statement
from projections.calculation.standing.grounds import Priced
from projections.calculation.standing.records import Approval
from projections.calculation.standing.state import State


def redetermination(state: State, entry: Entry[ev.Redetermination]) -> None:
    earlier = len(state.approvals)
    decision = state.method.approved(earlier + 1)[-1]
    state.approvals[decision.number] = Approval(decision, [])
    if decision.missing:
        state.documents.gaps.append(Gap(entry, None, decision.missing))
    elif not state.method.doubt_on(decision, earlier):
        state.documents.factors += _stated_factors(decision)
    repriced = list(_reprice(state, decision, earlier))
    if decision.multiplier is not None:
        remaining = state.works.remaining_from(decision.period)
        difference = sum((new.adjustment - old.adjustment for _, old, new in repriced), ZERO)
        updated = rounded(remaining * decision.multiplier, 2) or ZERO
        state.approvals[decision.number] = Approval(decision, repriced, remaining, updated, difference)
        _note_multiplier(state, decision)
    strike = state.cover.strike(entry)
    for certificate, old, new in repriced:
        if not certificate.adjustments and new.adjustment != old.adjustment:
            certificate.strike = strike


def _stated_factors(decision: Redetermination) -> Iterator[FactorStatement]:
    entry, fact = decision.entry, decision.entry.fact
    rests_on: list[Entry[Fact] | None] = []
    if isinstance(decision, Revision):
        rests_on, variation = [decision.request], decision.variation.value if decision.variation else None
        # An act may print the variation found, or the one granted.
        variation = decision.recognised if fact.variation == decision.recognised else variation
        variation = variation if decision.variation and decision.variation.ratios() else None
    else:
        variation = decision.variation
    if decision.factor is not None:
        yield FactorStatement(entry, fact.factor, decision.factor, rests_on)
    if variation is not None:
        yield FactorStatement(entry, fact.variation, variation, rests_on, is_variation=True)


def _reprice(state: State, decision: Redetermination, earlier: int) -> Iterator[tuple[Certificate, Pricing, Pricing]]:
    """One that moves no price may still put a certificate's in doubt, or out of it."""
    for certificate in state.certificates:
        if certificate.period >= decision.period and not certificate.settled_by:
            now = state.occasion(certificate.work, decision.entry.fact.date)
            old, new = (state.method.price(certificate.work, when) for when in (now._replace(approvals=earlier), now))
            if (
                isinstance(old, Pricing)
                and isinstance(new, Pricing)
                and (decision.admissible or old.doubt != new.doubt)
            ):
                state.adopt(certificate, new)
                certificate.differences[decision.number] = new.adjustment - old.adjustment
                state.update(certificate, decision.entry)
                yield certificate, old, new


def _note_multiplier(state: State, decision: Redetermination) -> None:
    cover, method = state.cover, state.method
    if isinstance(decision, Revision):
        cover.multiplier, cover.multiplier_source = multiplier_of(decision), decision.level
    elif isinstance(method, Stepped):
        last = method.step_in(None, len(state.approvals))
        cover.multiplier, cover.multiplier_source = multiplier_of(last), last


def difference(state: State, entry: Entry[ev.DifferenceCertificate]) -> Decimal | None:
    number, stated, account = entry.fact.number, entry.fact.amount, state.account
    decision, repriced, *_ = state.approvals[number]
    if decision.missing:
        for reached in (one for one in state.certificates if one.period >= decision.period):
            reached.covered_doubt = decision.missing
        if stated is not None:
            state.documents.gaps.append(Gap(entry, None, decision.missing))
            account.post(account.line("difference", number, entry, number), stated, stated, decision.missing)
        return None
    # An adjustment may have stated a certificate's part already.
    unstated = [(one, old, new) for one, old, new in repriced if number in one.differences]
    grounds = Priced([new for _, _, new in unstated], [old for _, old, _ in unstated])
    earlier = list(state.approvals).index(number)
    doubts = [pricing.doubt for pricing in (*grounds.granted, *grounds.earlier) if pricing.doubt]
    doubt = all_missing(doubts) if doubts else None if decision.admissible else state.method.doubt_on(decision, earlier)
    to_undo = sum((line.approved - line.due for line in account.lines.values() if line.kind == "difference"), ZERO)
    rests_on: list[Entry[Fact] | None] = [decision.entry]
    rests_on += [one.adjustments[-1] for one, _, _ in repriced if number not in one.differences]
    statement = state.documents.state(
        Statement(entry, stated, grounds.due, rests_on, grounds, None, earlier, to_undo, doubt)
    )
    for certificate, _, _ in unstated:
        certificate.covered += certificate.differences.pop(number)
        certificate.covered_doubt = certificate.covered_doubt or doubt
        state.update(certificate, entry)
    if excess := statement.excess:
        line = account.line("difference", number, entry, number)
        if not statement.is_unchecked:
            account.post(line, ZERO, excess)
        elif not decision.admissible or any(pricing.doubt for pricing in grounds.granted):
            account.post(line, excess, excess, doubt)
    return statement.due
