"""Redeterminations, what they add to the contract, and the difference certificates that follow them."""

from collections.abc import Iterator
from decimal import Decimal

from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.values import Fact
from projections.calculation.applying import factors
from projections.calculation.arithmetic import ZERO, rounded
from projections.calculation.indices.book import NO_WORK_LEFT, NOT_ON_RECORD, Missing, any_missing
from projections.calculation.pricing.prices import Pricing
from projections.calculation.pricing.redeterminations import Redetermination
from projections.calculation.standing.certificate import Certificate, Part
from projections.calculation.standing.grounds import Increase, Priced
from projections.calculation.standing.other_days import checked, grounds_on_other_days
from projections.calculation.standing.records import Approval
from projections.calculation.standing.state import State
from projections.calculation.standing.verdicts import Check, Statement, judge
from projections.calculation.work.works import undated_tails

Repriced = tuple[Certificate, Pricing, Pricing]


def redetermination(state: State, entry: Entry[ev.Redetermination]) -> Decimal | None:
    earlier = len(state.approvals)
    decision = state.method.approved(earlier + 1)[-1]
    state.approvals[decision.number] = Approval(decision, [])
    if not state.method.doubt_on(decision, earlier):
        state.documents.factors += factors.of_redetermination(state, decision, earlier)
    repriced = list(_reprice(state, decision, earlier))
    approval = Approval(decision, repriced if decision.missing else [])
    if decision.multiplier is not None:
        remaining = state.works.remaining_from(decision.period)
        difference = sum((new.adjustment - old.adjustment for _, old, new in repriced), ZERO)
        updated = rounded(remaining * decision.multiplier, 2) or ZERO
        approval = Approval(decision, repriced, remaining, updated, difference)
        _note_multiplier(state, decision)
    state.approvals[decision.number] = approval
    strike = state.cover.strike(entry)
    for certificate, old, new in repriced:
        if not certificate.adjustments and new.adjustment != old.adjustment:
            certificate.strike = strike
    due = increase(state, entry, entry.fact.amount, earlier).due
    return None if entry.fact.amount is None else due


def _reprice(state: State, decision: Redetermination, earlier: int) -> Iterator[Repriced]:
    """One that moves no price may still put a certificate's in doubt, or out of it."""
    for certificate in state.certificates:
        if certificate.period < decision.period or certificate.settled_by:
            continue
        now = state.occasion(certificate.work, decision.entry.fact.date)
        old, new = (state.method.price(certificate.work, when) for when in (replace(now, approvals=earlier), now))
        if isinstance(old, Missing) or isinstance(new, Missing):
            continue
        if decision.admissible or decision.missing or old.doubt != new.doubt:
            state.adopt(certificate, new)
            if not certificate.is_stated_past(earlier):
                certificate.differences[decision.number] = new.adjustment - old.adjustment
            state.update(certificate, decision.entry)
            yield certificate, old, new


def _note_multiplier(state: State, decision: Redetermination) -> None:
    cover = state.cover
    cover.leeway = cover.leeway.widened(decision.leeway)
    cover.multiplier, cover.multiplier_source = state.method.in_force(len(state.approvals))


def increase(state: State, entry: Entry[Fact], stated: Decimal | None, place: int) -> Check:
    """What a redetermination, or its enmienda, states that it adds to the contract."""
    approval = list(state.approvals.values())[place]
    decision, events = approval.decision, state.events
    grounds = Increase(decision, place, approval.remaining or ZERO)
    follows_a_gap = any(decision.number == gap.stop for gap in events.skipped_decisions)
    statement = Statement(
        entry,
        stated,
        grounds,
        [decision.entry],
        earlier_approvals=place,
        lacks=decision.missing,
        doubt=state.method.doubt_on(decision, place) or (NOT_ON_RECORD if follows_a_gap else None),
        at_most=None if stated is None or events.knows_work_before(decision.period) else NO_WORK_LEFT,
    )
    return state.documents.note(judge(statement, state.rules, _increases_on_other_days(state, grounds)))


def _increases_on_other_days(state: State, grounds: Increase) -> Iterator[Increase | Priced]:
    decision = grounds.decision
    yield from (one for one in grounds_on_other_days(state, grounds) if isinstance(one, Increase))
    issued = [
        work
        for work in state.works.issued
        if work.period < decision.period and work.entry.fact.date <= decision.entry.fact.date
    ]
    for later in undated_tails(issued):
        yield replace(grounds, multiplied=grounds.multiplied + sum(work.gross for work in later))


def _unstated(approval: Approval) -> list[Repriced]:
    """An adjustment may have stated a certificate's part already."""
    return [(one, old, new) for one, old, new in approval.repriced if approval.decision.number in one.differences]


def difference_checked(state: State, entry: Entry[ev.DifferenceCertificate]) -> Check:
    approval = state.approvals[entry.fact.number]
    unstated = _unstated(approval)
    check = checked(state, _difference(state, entry, approval, unstated))
    for later in undated_tails([one.work for one, _, _ in unstated]) if not check.agrees else ():
        # Those with no date may have been issued after the redetermination, and at its prices.
        statement = _difference(state, entry, approval, unstated[: -len(later)])
        if (other := checked(state, replace(statement, assumes_a_day=True))).agrees:
            return other
    return check


def difference(state: State, entry: Entry[ev.DifferenceCertificate]) -> Decimal | None:
    number = entry.fact.number
    check = state.documents.enter(difference_checked(state, entry))
    for certificate, old, new in _unstated(state.approvals[number]):
        change = certificate.differences.pop(number)
        certificate.parts.append(Part(check, change, old if old.doubt else new))
        state.update(certificate, entry)
    if check.tolerated or check.disputed:
        state.account.post_checks(state.account.line("difference", number, entry, number), [check])
    return check.due


def _difference(
    state: State, entry: Entry[ev.DifferenceCertificate], approval: Approval, unstated: list[Repriced]
) -> Statement:
    decision, documents = approval.decision, state.documents
    grounds = Priced([new for _, _, new in unstated], [old for _, old, _ in unstated])
    earlier = list(state.approvals).index(decision.number)
    doubt = any_missing(pricing.doubt for pricing in grounds.granted)
    if not decision.admissible:
        doubt = doubt or state.method.doubt_on(decision, earlier)
    elif state.events.lacks_certificates_from(decision.period):
        doubt = doubt or NOT_ON_RECORD
    adjusted = (one for one, _, _ in approval.repriced if decision.number not in one.differences)
    others = (check for check in documents.standing if isinstance(check.entry.fact, ev.DifferenceCertificate))
    return Statement(
        entry,
        entry.fact.amount,
        grounds,
        [decision.entry, *(adjustment for one in adjusted for adjustment in one.adjustments[-1:])],
        earlier_approvals=earlier,
        corrections=[documents.correction(others)],
        lacks=decision.missing,
        doubt=doubt,
        unseen=any_missing(
            [*(pricing.doubt for pricing in grounds.earlier), *(one.undated_for for one, _, _ in unstated)]
        ),
        may_fall_short=state.terms.partial,
        margin_used=sum((one.margin_used(state.rules) for one, _, _ in unstated), ZERO),
    )
