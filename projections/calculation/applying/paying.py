"""What could be paid: each day's payments, judged with the figures of its end."""

from decimal import Decimal

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from projections.calculation.applying.closing import unrecovered
from projections.calculation.applying.payments import FOR_WORK, kind_of
from projections.calculation.arithmetic import ZERO, r2
from projections.calculation.indices.book import NOT_ON_RECORD, any_missing
from projections.calculation.pricing.margins import ROUNDING_UP_TO
from projections.calculation.standing.certificate import Certificate, Strike
from projections.calculation.standing.other_days import prices_on_other_days
from projections.calculation.standing.records import Payment
from projections.calculation.standing.state import State
from projections.calculation.standing.verdicts import Check, Statement


def close_day(state: State) -> None:
    _take_as_stated(state)
    for place, entry in enumerate(state.paid_today):
        state.payments.append(_judged(state, entry, state.paid_today[place + 1 :]))
    state.paid_today.clear()


def _judged(state: State, entry: Entry[ev.Payment], later_today: list[Entry[ev.Payment]]) -> Payment:
    """The day's refunds count first, and its other payments in their order."""
    fact, kind, sides = entry.fact, kind_of(state, entry.fact), state.account.sides
    named = None if fact.certificate is None else state.numbered.get(fact.certificate)
    later = [one.fact for one in later_today if one.fact.amount > 0 and one.fact.kind != "retention"]
    paid, payable = sides.paid + sides.held - sum(one.amount for one in later), sides.due
    certificate, margin = None, ZERO
    condition = _condition(state, named) if kind == "adjustment" else None
    if named and kind in FOR_WORK:
        on_it = (one for one in later if one.certificate == named.number and kind_of(state, one) in FOR_WORK)
        paid_on_it = named.paid_for_work - sum(one.amount for one in on_it)
        if paid_on_it > named.work.net:
            condition = _condition(state, named)
        if is_judged_alone(state, named):
            certificate, paid, payable = named, paid_on_it, payable_on(state, named)
            margin = max(margin_on(state, named), _taken_back_undated(state, named)) if paid > payable else ZERO
        else:
            # The account serves in place of the certificate's own figures, from which neither of these would come off.
            owed_back = (line for line in state.account.lines.values() if line.kind in ("fine", "unrecovered"))
            margin = ZERO - sum(line.due for line in owed_back)
    if certificate is None and paid > payable:
        margin += sum([_taken_back_undated(state, one) for one in state.adjustables], ZERO)
    may_be_later = any(
        one.fact.date <= fact.date and (not certificate or one.fact.certificate == fact.certificate)
        for one in state.events.undated_payments
    )
    return Payment(entry, kind, certificate, paid, payable, state.cover.posted, condition, margin, may_be_later)


def _taken_back_undated(state: State, certificate: Certificate) -> Decimal:
    """What a bis or a definitive with no date takes back was still payable, with its tax, if the payment came first."""
    settled_by = certificate.settled_by
    if settled_by and not settled_by.fact.day_assumed:
        return ZERO
    by_a_bis = _taken_back_by_undated_bis(state, certificate)
    balance = certificate.definitive_balance if settled_by else None
    taken = by_a_bis - (balance or ZERO)
    if taken <= 0:
        return ZERO
    before = (certificate.applied or ZERO) + by_a_bis
    now = certificate.standing.adjustment if certificate.standing else ZERO
    return taken + _tax_on(certificate, before - now) if before > now else taken


def _taken_back_by_undated_bis(state: State, certificate: Certificate) -> Decimal:
    if state.method.prices_on_issue:
        # No adjustment changes what is payable on it.
        return ZERO
    undated = (entry.fact.amount for entry in certificate.adjustments if entry.fact.day_assumed)
    return sum([-amount for amount in undated if amount and amount < 0], ZERO)


def _condition(state: State, certificate: Certificate | None) -> Strike | None:
    """The guarantee that paying an adjustment waits for. With no certificate, the least that an unpaid one needs."""
    if certificate:
        waiting = [certificate]
    else:
        adjusted = (one for one in state.numbered.values() if one.adjustment > 0)
        waiting = [one for one in adjusted if one.paid < one.base_due + one.adjustment]
    strikes = [one.strike for one in waiting if one.strike]
    if strikes and state.cover.closed_by:
        strikes.append(state.cover.strikes[-1])
    return min(strikes, key=lambda strike: strike.required or ZERO, default=None)


def is_judged_alone(state: State, certificate: Certificate) -> bool:
    """Not while its net or its adjustment is unknown, or stated only within a total that could not be checked."""
    if certificate.work.is_unsure:
        return False
    if not certificate.parts:
        is_lost = state.terms.partial and not state.method.prices_on_issue
        return not (is_lost or certificate.unknown_for)
    last = certificate.parts[-1].check
    is_pooled = last.as_stated_for and last.statement.certificate != certificate.number
    return not (is_pooled or certificate.unknown_for)


def payable_on(state: State, certificate: Certificate) -> Decimal:
    """With its definitive adjustment if settled, else the one applied, else the one due."""
    checks = certificate.checks[:]
    if certificate.settled_by and certificate.parts[-1].check.statement.certificate == certificate.number:
        checks.append(certificate.parts[-1].check)
    standing = certificate.standing
    payable = certificate.base_due + (standing.adjustment if standing else ZERO)
    for check in checks:
        # What an unchecked one falls short by may have been granted by a document that the file lacks.
        is_short = check.verdict == "unchecked" and check.due is not None and check.excess < 0
        payable += ZERO if is_short else check.tolerated
    is_as_applied = not (certificate.settled_by or state.method.prices_on_issue)
    return payable + certificate.disputed if is_as_applied else payable


def margin_on(state: State, certificate: Certificate) -> Decimal:
    """How much more may be payable, unless the certificate's own documents state all of it."""
    standing = certificate.standing
    is_own = certificate.is_stated and certificate.parts[-1].check.statement.certificate == certificate.number
    # A definitive's row states a balance, and not the price on issue that lies under it.
    states_a_balance = state.method.prices_on_issue and certificate.settled_by is not None
    if standing is None or (is_own and not (states_a_balance or certificate.tax or certificate.advance_adjustment)):
        return ZERO
    possible = (standing, *prices_on_other_days(state, standing))
    highest = max(one.adjustment + one.margin(state.rules).total for one in possible)
    return highest - standing.adjustment + _tax_on_another_day(certificate)


def _tax_on_another_day(certificate: Certificate) -> Decimal:
    """The office taxed the adjustment that it stated, and our tax is on the figure of the day assumed."""
    last = certificate.parts[-1].check if certificate.parts else None
    return _tax_on(certificate, last.excess) if last and last.why == "day-assumed" else ZERO


def _tax_on(certificate: Certificate, difference: Decimal) -> Decimal:
    """The most that its tax change can move by, with an adjustment that differs by so much."""
    standing = certificate.standing
    taxed = standing.basis + standing.adjustment if standing else ZERO
    if not (taxed and certificate.tax):
        return ZERO
    return r2(abs(difference * certificate.tax / taxed)) + ROUNDING_UP_TO


def _take_as_stated(state: State) -> None:
    """What is paid beyond the known figures stands for an unknown adjustment, or lies within the margin of one."""
    account = state.account
    line = account.lines.get(("unchecked-payments", None))
    taken = line.due if line else ZERO
    excess = taken - account.sides.payable
    check = _beyond_the_known(state, excess) if state.kinds_paid and excess > ROUNDING_UP_TO else None
    state.paid_unchecked = check
    if check and check.excess > taken:
        line = account.line("unchecked-payments", None, check.entry)
    if line:
        account.post_checks(line, [check] if check else [])


def _beyond_the_known(state: State, excess: Decimal) -> Check | None:
    alone = [one for one in state.numbered.values() if is_judged_alone(state, one)]
    missing = any_missing(one.unknown_for for one in state.adjustables)
    if state.terms.partial:
        missing = missing or NOT_ON_RECORD
    margins = {one: margin_on(state, one) for one in alone}
    if not _is_pooled(state):
        for one in alone:
            is_proved = one.paid_for_work - payable_on(state, one) > margins[one] or one.disputed > 0
            if is_proved:
                excess -= max(one.paid_for_work - one.base_due - one.adjustment, ZERO)
    # A total that could not be checked states none of the provisional prices that lie under it.
    others = [one for one in state.numbered.values() if state.method.prices_on_issue and one not in margins]
    others += state.redetermined.values()
    margin = sum([*margins.values(), *(margin_on(state, one) for one in others)], ZERO)
    if margin < excess <= margin + _unrecovered_in_doubt(state):
        missing = missing or NOT_ON_RECORD
    if excess <= ROUNDING_UP_TO or not (missing or excess <= margin):
        return None
    last = state.paid_today[-1] if state.paid_today else state.payments[-1].entry
    statement = Statement(last, excess, certificate=last.fact.certificate, lacks=missing)
    if missing:
        return Check(statement, "unchecked", ZERO, missing=missing)
    return Check(statement, "close", ZERO, margin, "revision" if state.rules.uses_indices else "factor-rounded")


def _unrecovered_in_doubt(state: State) -> Decimal:
    """An undated certificate may have repaid more of a stockpile, and then less of its adjustment goes back at closing.

    The stockpile itself is owed either way: it comes off that certificate, or goes back.
    """
    if not (state.cover.closed_by and any(one.work.is_unsure for one in state.numbered.values())):
        return ZERO
    return sum([abs(one.adjustment + one.update) for one in unrecovered(state) if one.advance.stockpile], ZERO)


def _is_pooled(state: State) -> bool:
    """A payment that names no certificate may have netted what another was overpaid."""
    facts = (entry.fact for entry in (*(one.entry for one in state.payments), *state.paid_today))
    return any(fact.certificate is None and kind_of(state, fact) in (*FOR_WORK, "definitive") for fact in facts)
