"""Adjustments of certificates, and the advance's redetermination."""

from decimal import Decimal

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from projections.calculation.applying import adjustment_checks, advances, factors
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import NOT_ON_RECORD, Missing
from projections.calculation.pricing.prices import Pricing, stated_factor
from projections.calculation.standing.certificate import AdjustmentEntry, Certificate, Part
from projections.calculation.standing.other_days import checked
from projections.calculation.standing.state import State
from projections.calculation.standing.verdicts import Check, Statement


def adjustment(state: State, entry: Entry[ev.Adjustment]) -> Decimal | None:
    certificate = state.numbered.get(entry.fact.certificate)
    if certificate is None:
        _of_an_absent_certificate(state, entry)
        return None
    may_repeat = state.rules.readjusts or state.method.prices_on_issue
    return _adjust(state, certificate, entry, may_repeat or not certificate.adjustments)


def advance_redetermination(state: State, entry: Entry[ev.AdvanceRedetermination]) -> Decimal | None:
    # Those given so far, of which the last is the latest stockpile.
    given = list(state.works.outstanding)
    advance = given[-1] if entry.fact.kind == "stockpile" else given[0]
    if advance not in state.redetermined:
        state.redetermined[advance] = advances.as_certificate(state, advance, entry)
    certificate = state.redetermined[advance]
    return _adjust(state, certificate, entry, state.rules.redetermines_advance and not certificate.adjustments)


def _of_an_absent_certificate(state: State, entry: Entry[ev.Adjustment]) -> None:
    number = entry.fact.certificate
    check = checked(state, Statement(entry, entry.fact.amount, certificate=number, lacks=NOT_ON_RECORD))
    state.documents.enter(check)
    state.account.post_checks(state.account.line("adjustment", entry, entry, number), [check])
    state.cover.strike(entry)


def _adjust(state: State, certificate: Certificate, entry: AdjustmentEntry, is_allowed: bool) -> Decimal | None:
    stated, is_first = entry.fact.amount, not certificate.adjustments
    certificate.adjustments.append(entry)
    if stated is not None:
        certificate.recorded = (certificate.recorded or ZERO) + stated
    is_unfounded = not is_allowed or certificate.settled_by is not None
    if is_unfounded:
        check = _unfounded(state, certificate, entry)
    elif state.method.prices_on_issue:
        check = _unstated_part(state, certificate, entry)
    else:
        check = _monthly(state, certificate, entry)
    due = None if is_unfounded else check.due
    certificate.checks.append(check)
    if not state.method.prices_on_issue and (stated is not None or due is not None):
        certificate.applied = (certificate.applied or ZERO) + check.worked_out + check.excess
    state.update(certificate, entry)
    strike = state.cover.strike(entry)
    if is_first and due is not None:
        certificate.strike = strike
    return due


def _unfounded(state: State, certificate: Certificate, entry: AdjustmentEntry) -> Check:
    corrections = [state.documents.correction(certificate.checks), state.overstatement()]
    statement = Statement(entry, entry.fact.amount, certificate=certificate.number, corrections=corrections)
    check = state.documents.enter(checked(state, statement))
    state.documents.unfounded[check] = certificate
    return check


def _note_factor(state: State, certificate: Certificate, entry: AdjustmentEntry, pricing: Pricing) -> None:
    rests_on = adjustment_checks.rests_on(pricing)
    state.documents.factors.append(
        factors.of_pricing(state, entry, entry.fact.factor, pricing, rests_on, certificate.number)
    )


def _monthly(state: State, certificate: Certificate, entry: AdjustmentEntry) -> Check:
    fact, work, documents = entry.fact, certificate.work, state.documents
    if factor := stated_factor(work, entry, fact):
        documents.stated_factors[work.period] = factor.value
    pricing = state.method.price(work, state.occasion(work, fact.date, stated=factor, early=fact.day_assumed))
    if isinstance(pricing, Missing):
        statement = Statement(entry, fact.amount, rests_on=[work.entry], certificate=certificate.number, lacks=pricing)
        check = documents.enter(checked(state, statement))
        certificate.parts.append(Part(check, check.excess, None))
        return check
    part = adjustment_checks.monthly(state, certificate, entry, pricing)
    documents.enter(part.check, reworks=[earlier.check for earlier in certificate.parts])
    _note_factor(state, certificate, entry, pricing)
    state.adopt(certificate, pricing)
    certificate.checks.clear()
    certificate.parts.append(part)
    if certificate.number is not None:
        _note_multiplier(state, pricing)
    return part.check


def _note_multiplier(state: State, pricing: Pricing) -> None:
    """M follows the adjusted certificate with the latest period."""
    cover, own = state.cover, pricing.own
    if own.month >= cover.multiplier_month:
        moving = 1 if state.rules.factors == "applied" else 1 - state.rules.fixed_share
        cover.multiplier = 1 + moving * (own.factor - 1)
        cover.multiplier_source, cover.multiplier_month = own.source, own.month


def _unstated_part(state: State, certificate: Certificate, entry: AdjustmentEntry) -> Check:
    part = adjustment_checks.unstated_part(state, certificate, entry)
    if part.up_to:
        _note_factor(state, certificate, entry, part.up_to)
    certificate.parts.append(part)
    certificate.differences.clear()
    certificate.withdrawn = ZERO
    return state.documents.enter(part.check)
