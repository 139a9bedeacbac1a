"""Adjustments of certificates, and the advance's redetermination."""

from decimal import Decimal

from ledger import events as ev
from ledger.entries import Entry
from ledger.values import Fact
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import Missing
from projections.calculation.pricing.prices import Pricing, StatedFactor
from projections.calculation.standing.certificate import AdjustmentEntry, Certificate
from projections.calculation.standing.documents import FactorStatement, Gap, Statement
from projections.calculation.standing.grounds import Priced
from projections.calculation.standing.state import State
from projections.calculation.work.works import Work


def adjustment(state: State, entry: Entry[ev.Adjustment]) -> Decimal | None:
    certificate = state.numbered[entry.fact.certificate]
    may_repeat = state.rules.readjusts or state.method.prices_on_issue
    return _adjust(state, certificate, entry, may_repeat or not certificate.adjustments)


def advance_redetermination(state: State, entry: Entry[ev.AdvanceRedetermination]) -> Decimal | None:
    advance, period = state.works.advance.amount, entry.fact.period
    certificate = state.advance_certificate or Certificate(Work(entry, period, advance, advance), None, period)
    state.advance_certificate = certificate
    return _adjust(state, certificate, entry, state.rules.redetermines_advance and not certificate.adjustments)


def _adjust(state: State, certificate: Certificate, entry: AdjustmentEntry, is_allowed: bool) -> Decimal | None:
    stated, is_first, due = entry.fact.amount, not certificate.adjustments, None
    certificate.adjustments.append(entry)
    if stated is not None:
        certificate.recorded = (certificate.recorded or ZERO) + stated
    if not is_allowed or certificate.settled_by:
        _unfounded(state, certificate, entry)
    elif state.method.prices_on_issue:
        due = _unstated_part(state, certificate, entry)
    else:
        due = _monthly(state, certificate, entry)
    state.update(certificate, entry)
    strike = state.cover.strike(entry)
    if is_first and due is not None:
        certificate.strike = strike
    return due


def _unfounded(state: State, certificate: Certificate, entry: AdjustmentEntry) -> None:
    state.documents.unfounded.append((entry, certificate))
    if (stated := entry.fact.amount) is not None:
        certificate.overstated += stated
        if not state.method.prices_on_issue:
            certificate.applied = (certificate.applied or ZERO) + stated
            certificate.covered += stated


def _rests_on(pricing: Pricing) -> list[Entry[Fact] | None]:
    work, follows = pricing.work, pricing.occasion.follows
    if pricing.slices and work.curve:
        return [work.entry, work.delay, work.curve.plan]
    return [work.entry, work.delay, follows.work.entry if follows.work else None] if follows else [work.entry]


def _state_factor(state: State, certificate: Certificate, entry: AdjustmentEntry, pricing: Pricing) -> None:
    stated = None if pricing.doubt else entry.fact.factor
    state.documents.factors.append(FactorStatement(entry, stated, pricing.own.factor, _rests_on(pricing), certificate))


def _unstated_part(state: State, certificate: Certificate, entry: AdjustmentEntry) -> Decimal | None:
    """Where a certificate is priced as it is issued, an adjustment is for what no earlier document has stated."""
    if (pricing := certificate.provisional) is None:
        return None
    grounds, approvals = Priced([pricing], [], certificate.covered), len(state.approvals)
    statement = state.documents.state(
        Statement(
            entry,
            entry.fact.amount,
            grounds.due,
            [*_rests_on(pricing), *certificate.adjustments[-2:-1]],
            grounds,
            certificate,
            max(approvals - 1, 0),
            certificate.overstated,
            pricing.doubt or certificate.covered_doubt,
        )
    )
    _state_factor(state, certificate, entry, pricing)
    certificate.covered = pricing.adjustment
    certificate.differences.clear()
    certificate.covered_doubt = pricing.doubt
    if statement.is_unchecked:
        certificate.unchecked += statement.excess if pricing.doubt else ZERO
    else:
        certificate.overstated += statement.excess
    return statement.due


def _monthly(state: State, certificate: Certificate, entry: AdjustmentEntry) -> Decimal | None:
    fact, work, documents = entry.fact, certificate.work, state.documents
    factor = StatedFactor(work.period, fact.factor, entry) if fact.factor else None
    if factor:
        documents.stated_factors[work.period] = factor.value
    pricing = state.method.price(work, state.occasion(work, fact.date, stated=factor))
    if isinstance(pricing, Missing):
        documents.gaps.append(Gap(entry, certificate, pricing))
        _take_as_stated(state, certificate, fact.amount, pricing)
        return None
    # After an adjustment that is neither worked out nor stated, nobody can say what is left for this one.
    unknown = state.unknown.get(certificate)
    grounds = Priced([pricing], [], certificate.covered)
    rests_on = [*_rests_on(pricing), *certificate.adjustments[-2:-1]]
    statement = Statement(
        entry, fact.amount, grounds.due, rests_on, grounds, certificate, doubt=pricing.doubt or unknown
    )
    documents.state(statement)
    _state_factor(state, certificate, entry, pricing)
    state.adopt(certificate, pricing)
    state.mark_unknown(certificate, pricing.doubt if fact.amount is None else None)
    certificate.applied = (certificate.applied or ZERO) + statement.due + statement.excess
    unchecked = statement.excess if statement.is_unchecked else ZERO
    certificate.unchecked = unchecked if pricing.doubt else ZERO
    certificate.overstated = statement.excess - unchecked
    certificate.covered = certificate.adjustment + certificate.overstated
    if not unchecked and fact.amount is not None:
        # The document agrees with the fallback, so it was the one used.
        certificate.want = None
    if certificate.number is not None:
        _note_multiplier(state, pricing)
    return statement.due


def _take_as_stated(state: State, certificate: Certificate, stated: Decimal | None, want: Missing) -> None:
    certificate.want = want
    if stated is None:
        state.mark_unknown(certificate, want)
    else:
        certificate.applied = (certificate.applied or ZERO) + stated
        certificate.covered += stated
        certificate.unchecked += stated


def _note_multiplier(state: State, pricing: Pricing) -> None:
    """M follows the adjusted certificate with the latest period."""
    cover, own = state.cover, pricing.own
    if own.month >= cover.multiplier_month:
        moving = 1 if state.rules.factors == "applied" else 1 - state.rules.fixed_share
        cover.multiplier, cover.multiplier_source, cover.multiplier_month = (
            1 + moving * (own.factor - 1),
            own.source,
            own.month,
        )
