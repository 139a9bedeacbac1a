"""Adjustments of certificates, and the advance's redetermination."""

from collections.abc import Iterator
from decimal import Decimal

from ledger import events as ev
from ledger.entries import Entry
from ledger.values import Fact
from projections.calculation.applying import factors
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import NOT_ON_RECORD, Missing
from projections.calculation.pricing.prices import Pricing, stated_factor
from projections.calculation.standing.certificate import AdjustmentEntry, Certificate, Part
from projections.calculation.standing.grounds import Priced
from projections.calculation.standing.other_days import checked
from projections.calculation.standing.state import State
from projections.calculation.standing.verdicts import Check, Statement
from projections.calculation.work.works import Work


def adjustment(state: State, entry: Entry[ev.Adjustment]) -> Decimal | None:
    certificate = state.numbered.get(entry.fact.certificate)
    if certificate is None:
        _of_an_absent_certificate(state, entry)
        return None
    may_repeat = state.rules.readjusts or state.method.prices_on_issue
    return _adjust(state, certificate, entry, may_repeat or not certificate.adjustments)


def advance_redetermination(state: State, entry: Entry[ev.AdvanceRedetermination]) -> Decimal | None:
    advance, period = state.works.advance.amount, entry.fact.period
    certificate = state.advance_certificate or Certificate(Work(entry, period, advance, advance), None, period)
    state.advance_certificate = certificate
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
    if not is_allowed or certificate.settled_by:
        check, due = _unfounded(state, certificate, entry), None
    else:
        check = (_unstated_part if state.method.prices_on_issue else _monthly)(state, certificate, entry)
        due = check.due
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


def _rests_on(pricing: Pricing) -> list[Entry[Fact] | None]:
    work, follows = pricing.work, pricing.occasion.follows
    if pricing.slices and work.curve:
        return [work.entry, work.delay, work.curve.plan]
    if follows:
        return [work.entry, work.delay, follows.work.entry if follows.work else None]
    return [work.entry]


def _statement(certificate: Certificate, entry: AdjustmentEntry, pricing: Pricing, granted: Decimal) -> Statement:
    """For a price, less what earlier documents granted of it."""
    grounds, rests_on = Priced([pricing], [], granted), [*_rests_on(pricing), *certificate.adjustments[-2:-1]]
    is_spent = not grounds.due and bool(certificate.parts) and certificate.parts[-1].check.stated is not None
    return Statement(
        entry,
        entry.fact.amount,
        grounds,
        rests_on,
        certificate.number,
        max(pricing.occasion.approvals - 1, 0),
        doubt=pricing.doubt,
        margin_used=None if is_spent else ZERO,
    )


def _note_factor(state: State, certificate: Certificate, entry: AdjustmentEntry, pricing: Pricing) -> None:
    stated = factors.of_pricing(state, entry, entry.fact.factor, pricing, _rests_on(pricing), certificate.number)
    state.documents.factors.append(stated)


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
    statement = _statement(certificate, entry, pricing, certificate.applied or ZERO)._replace(
        corrections=[state.overstatement()],
        unseen=certificate.unknown_for,
        may_fall_short=state.terms.partial and bool(certificate.parts),
        assumes_a_day=fact.day_assumed and pricing.doubt is not None and bool(pricing.doubt.wanted),
    )
    check = documents.enter(checked(state, statement), reworks=[part.check for part in certificate.parts])
    _note_factor(state, certificate, entry, pricing)
    state.adopt(certificate, pricing)
    certificate.checks.clear()
    certificate.parts.append(Part(check, check.worked_out + check.excess, pricing))
    if certificate.number is not None:
        _note_multiplier(state, pricing)
    return check


def _note_multiplier(state: State, pricing: Pricing) -> None:
    """M follows the adjusted certificate with the latest period."""
    cover, own = state.cover, pricing.own
    if own.month >= cover.multiplier_month:
        moving = 1 if state.rules.factors == "applied" else 1 - state.rules.fixed_share
        cover.multiplier = 1 + moving * (own.factor - 1)
        cover.multiplier_source, cover.multiplier_month = own.source, own.month


def _unstated_part(state: State, certificate: Certificate, entry: AdjustmentEntry) -> Check:
    """Where a certificate is priced as it is issued, an adjustment is for what no earlier document has stated."""
    tried: list[tuple[Check, Pricing]] = []
    for pricing in _possible_prices(state, certificate, entry):
        statement = _statement(certificate, entry, pricing, certificate.dealt_with)
        statement = statement._replace(
            corrections=[state.documents.correction(certificate.checks), state.overstatement()],
            unseen=certificate.unseen_for,
            may_fall_short=state.terms.partial,
            assumes_a_day=bool(tried),
            margin_used=None if statement.margin_used is None else certificate.margin_used(state.rules),
        )
        tried.append((checked(state, statement), pricing))
    check, pricing = next((one for one in tried if one[0].agrees), tried[0])
    if check.verdict == "wrong" and len(tried) > 1 and _is_among(check, [one for one, _ in tried]):
        # On some later day, other documents may have stated any part of it.
        check = checked(state, check.statement._replace(unseen=NOT_ON_RECORD))
    state.documents.enter(check)
    _note_factor(state, certificate, entry, pricing)
    certificate.parts.append(Part(check, check.worked_out, pricing))
    certificate.differences.clear()
    certificate.withdrawn = ZERO
    return check


def _possible_prices(state: State, certificate: Certificate, entry: AdjustmentEntry) -> Iterator[Pricing]:
    """The one that stands and, if its day is assumed, the one after each later redetermination."""
    if standing := certificate.provisional:
        yield standing
    if entry.fact.day_assumed:
        for approvals in range(len(state.approvals), len(state.method.approved()) + 1):
            occasion = state.occasion(certificate.work, state.events.as_of)._replace(approvals=approvals)
            if isinstance(later := state.method.price(certificate.work, occasion), Pricing):
                yield later


def _is_among(check: Check, others: list[Check]) -> bool:
    dues = [one.worked_out for one in others]
    return len(set(dues)) > 1 and min(ZERO, *dues) <= check.worked_out + check.excess <= max(ZERO, *dues)
