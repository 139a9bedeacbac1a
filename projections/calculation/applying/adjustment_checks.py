"""What an adjustment should have stated, on its own day and on any other that is possible."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.values import Fact
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import NOT_ON_RECORD
from projections.calculation.pricing.prices import Pricing
from projections.calculation.standing.certificate import AdjustmentEntry, Certificate, Part
from projections.calculation.standing.grounds import Priced
from projections.calculation.standing.other_days import checked, grounds_on_other_days
from projections.calculation.standing.state import State
from projections.calculation.standing.verdicts import Check, Statement, judge


def rests_on(pricing: Pricing) -> list[Entry[Fact] | None]:
    work, follows = pricing.work, pricing.occasion.follows
    if pricing.slices and work.curve:
        return [work.entry, work.delay, work.curve.plan]
    if follows:
        return [work.entry, work.delay, follows.work.entry if follows.work else None]
    return [work.entry]


def monthly(state: State, certificate: Certificate, entry: AdjustmentEntry, pricing: Pricing) -> Part:
    """It is for the certificate's price on its day, less what had been applied."""
    applied, doubt = certificate.applied or ZERO, pricing.doubt
    statement = replace(
        _statement(certificate, entry, pricing, applied),
        corrections=[state.overstatement()],
        unseen=certificate.unknown_for,
        may_fall_short=state.terms.partial and bool(certificate.parts),
        assumes_a_day=entry.fact.day_assumed and doubt is not None and bool(doubt.wanted),
    )
    follows = _may_follow(state, certificate, entry, [pricing], applied) if state.rules.readjusts else ()
    amounts = _granted_in_each_order(certificate, entry, applied, follows)

    def on_other_days() -> Iterator[Priced]:
        for granted in amounts:
            yield (grounds := Priced([pricing], [], granted))
            yield from (one for one in grounds_on_other_days(state, grounds) if isinstance(one, Priced))

    check = judge(statement, state.rules, on_other_days())
    return Part(check, check.worked_out + check.excess, pricing, follows)


def unstated_part(state: State, certificate: Certificate, entry: AdjustmentEntry) -> Part:
    """Where a certificate is priced as it is issued, an adjustment is for what no earlier document has stated."""
    prices, dealt_with = list(_possible_prices(state, certificate, entry)), certificate.dealt_with
    follows = _may_follow(state, certificate, entry, prices, dealt_with)
    tried: list[Part] = []
    for granted in _granted_in_each_order(certificate, entry, dealt_with, follows):
        for pricing in prices:
            statement = _statement(certificate, entry, pricing, granted)
            statement = replace(
                statement,
                corrections=[state.documents.correction(certificate.checks), state.overstatement()],
                unseen=certificate.unseen_for,
                may_fall_short=state.terms.partial,
                assumes_a_day=bool(tried),
                margin_used=None if statement.margin_used is None else certificate.margin_used(state.rules),
            )
            check = checked(state, statement)
            tried.append(Part(check, check.worked_out, pricing, follows))
    if agreeing := next((part for part in tried if part.check.agrees), None):
        return agreeing
    own = tried[0]
    if own.check.verdict == "wrong" and _is_among(own.check, [part.amount for part in tried[: len(prices)]]):
        # On some later day, other documents may have stated any part of it.
        return replace(own, check=checked(state, replace(own.check.statement, unseen=NOT_ON_RECORD)))
    # On any possible day it is wrong, and only by the least of those differences is that proved.
    return min(tried[: len(prices)], key=lambda part: abs(part.check.excess))


def _statement(certificate: Certificate, entry: AdjustmentEntry, pricing: Pricing, granted: Decimal) -> Statement:
    """For a price, less what earlier documents granted of it."""
    grounds, previous = Priced([pricing], [], granted), certificate.adjustments[-2:-1]
    # After a document that states no amount, nobody knows that nothing was left to grant.
    is_spent = not grounds.due and bool(certificate.parts) and certificate.parts[-1].check.stated is not None
    return Statement(
        entry,
        entry.fact.amount,
        grounds,
        [*rests_on(pricing), *previous],
        certificate.number,
        max(pricing.occasion.approvals - 1, 0),
        doubt=pricing.doubt,
        margin_used=None if is_spent else ZERO,
    )


def _possible_prices(state: State, certificate: Certificate, entry: AdjustmentEntry) -> Iterator[Pricing]:
    """The one that stands and, if its day is assumed, the one after each later redetermination."""
    if standing := certificate.provisional:
        yield standing
    if entry.fact.day_assumed:
        for approvals in range(len(state.approvals), len(state.method.approved()) + 1):
            occasion = replace(state.occasion(certificate.work, state.events.as_of), approvals=approvals)
            if isinstance(later := state.method.price(certificate.work, occasion), Pricing):
                yield later


def _may_follow(
    state: State, certificate: Certificate, entry: AdjustmentEntry, prices: Sequence[Pricing], granted: Decimal
) -> Sequence[AdjustmentEntry]:
    """Of its certificate's later adjustments, those that one with no date is right if it came after."""
    if not entry.fact.day_assumed or entry.fact.amount is None:
        return ()
    own = [one for one in state.events.all(ev.Adjustment) if one.fact.certificate == certificate.number]
    later = [one for one in own[len(certificate.adjustments) :] if one.fact.amount is not None]
    for count in range(len(later), 0, -1):
        before_it = granted + _stated_by(later[:count])
        if any(checked(state, _statement(certificate, entry, pricing, before_it)).agrees for pricing in prices):
            return later[:count]
    return ()


def _granted_in_each_order(
    certificate: Certificate, entry: AdjustmentEntry, granted: Decimal, follows: Sequence[AdjustmentEntry]
) -> list[Decimal]:
    """What was granted before it as recorded, and then had each undated adjustment come as late as it may."""
    postponed = sum([part.amount for part in certificate.parts if entry in part.may_follow], ZERO)
    return list(dict.fromkeys([granted, granted - postponed + _stated_by(follows)]))


def _stated_by(entries: Sequence[AdjustmentEntry]) -> Decimal:
    return sum([entry.fact.amount or ZERO for entry in entries], ZERO)


def _is_among(check: Check, dues: list[Decimal]) -> bool:
    return len(set(dues)) > 1 and min(ZERO, *dues) <= check.worked_out + check.excess <= max(ZERO, *dues)
