"""What is due, before it is recorded: what the calculation would give an event that is dated on the as-of day."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import NamedTuple, TypedDict

from ledger.domain import events as ev
from ledger.domain.months import month_of
from projections.answers.prices import MissingValue, shown_factor
from projections.auditing.finding import Finding
from projections.calculation.applying import adjustment_checks, advances, redeterminations
from projections.calculation.applying.definitive_checks import total_checked
from projections.calculation.arithmetic import exact
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import Missing, Need, any_missing
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.prices import Pricing
from projections.calculation.pricing.redeterminations import Revision
from projections.calculation.standing.certificate import AdjustmentEntry, Certificate
from projections.calculation.work.chronicle import supposed


class Lacking(TypedDict):
    """What a figure cannot be worked out without or, beside a figure, what could change it."""

    needs: Need | None
    missing_indices: list[MissingValue]


class PendingAdjustment(Lacking):
    # None for the advance.
    certificate: int | None
    period: str
    amount: Decimal | None
    factor: Decimal | None
    index_month: str | None
    # It takes an earlier month's indices, for want of its own.
    fallback: bool


class PendingRedetermination(Lacking):
    number: int
    period: str
    # A request for it is on record, and waits for a decision.
    requested: bool
    admissible: bool | None
    factor: Decimal | None
    variation: Decimal | None
    index_month: str | None
    fallback: bool
    # What it would add to the contract, and change in the certificates already issued.
    amount: Decimal | None
    difference: Decimal | None


class PendingDefinitive(Lacking):
    number: int
    # The last month that it would settle.
    period: str | None
    amount: Decimal | None
    certificates: list[int]
    # Those that cannot be worked out yet, and are not in the amount.
    certificates_left: list[int]


class Pending(TypedDict):
    """Each figure is what its event would get if it were the next one recorded."""

    adjustments: list[PendingAdjustment]
    advance_redetermination: PendingAdjustment | None
    redetermination: PendingRedetermination | None
    definitive: PendingDefinitive | None


class Next(NamedTuple):
    """The redetermination that comes next."""

    number: int
    period: str
    requested_on: date | None


def _lacking(missing: Missing | None) -> Lacking:
    wanted = sorted(missing.wanted, key=lambda pair: pair[::-1]) if missing else []
    return {
        "needs": missing.needs if missing else None,
        "missing_indices": [{"series": series, "period": period} for series, period in wanted],
    }


def _adjustment(calculation: Calculation, one: Certificate, entry: AdjustmentEntry) -> PendingAdjustment:
    method, amount = calculation.method, None
    found: Pricing | Missing | None
    if method.prices_on_issue:
        part = adjustment_checks.unstated_part(calculation, one, entry)
        found, amount = part.up_to, part.check.due
    else:
        found = method.price(one.work, calculation.occasion(one.work, calculation.as_of))
        if isinstance(found, Pricing):
            amount = adjustment_checks.monthly(calculation, one, entry, found).check.due
    pricing = found if isinstance(found, Pricing) else None
    source = pricing.own.source if pricing else None
    return {
        "certificate": one.number,
        "period": one.period,
        "amount": amount,
        "factor": shown_factor(pricing.own.factor) if pricing else None,
        "index_month": source.basket.month if isinstance(source, Factor) else None,
        "fallback": isinstance(source, Factor) and source.basket.month < source.month,
        **_lacking(found.doubt if isinstance(found, Pricing) else found),
    }


@exact
def adjustments(calculation: Calculation) -> list[PendingAdjustment]:
    """Of each certificate that is neither adjusted nor settled. One priced on issue may have nothing to state."""
    rows = (
        _adjustment(calculation, one, supposed(ev.Adjustment(date=calculation.as_of, certificate=number)))
        for number, one in calculation.numbered.items()
        if not (one.adjustments or one.settled_by)
    )
    return [row for row in rows if row["amount"] or not calculation.method.prices_on_issue]


@exact
def advance_redetermination(calculation: Calculation) -> PendingAdjustment | None:
    """For the month of its last instalment."""
    given, advance, rules = calculation.instalments.entries, calculation.works.advance, calculation.rules
    is_taken = rules.redetermines_advance and rules.method in ev.AdvanceRedetermination.METHODS
    if not (is_taken and given and advance.amount) or calculation.advance_certificate or calculation.cover.closed_by:
        return None
    entry = supposed(ev.AdvanceRedetermination(date=calculation.as_of, period=month_of(given[-1].fact.date)))
    return _adjustment(calculation, advances.as_certificate(calculation, advance, entry), entry)


def undecided(calculation: Calculation) -> list[Next]:
    """The requests that wait for a decision, in the order filed."""
    events = calculation.events
    decided = {*calculation.approvals, *(entry.fact.number for entry in events.all(ev.Rejection))}
    last_filed = {entry.fact.number: entry.fact for entry in events.all(ev.Request)}
    waiting = sorted((one for one in last_filed.values() if one.number not in decided), key=lambda one: one.date)
    return [Next(one.number, one.period, one.date) for one in waiting]


def comes_next(calculation: Calculation, findings: Iterable[Finding]) -> Next | None:
    """The oldest request or else, past the last redetermination, the first month in which the threshold is crossed."""
    if calculation.cover.closed_by:
        return None
    if waiting := undecided(calculation):
        return waiting[0]
    last = max((one.period for one in calculation.method.approved() if one.admissible is not False), default="")
    crossed = (str(finding.month) for finding in findings if finding.code == "threshold-missed")
    if period := min((month for month in crossed if month > last), default=None):
        rejected = (entry.fact.number for entry in calculation.events.all(ev.Rejection))
        return Next(max([0, *calculation.approvals, *rejected]) + 1, period, None)
    return None


@exact
def redetermination(calculation: Calculation, findings: Iterable[Finding]) -> PendingRedetermination | None:
    if (coming := comes_next(calculation, findings)) is None:
        return None
    fact = ev.Redetermination(date=calculation.as_of, number=coming.number, period=coming.period)
    after = calculation.supposing(fact)
    approval = after.approvals[coming.number]
    decision, check = approval.decision, after.documents.check_of(approval.decision.entry)
    if isinstance(decision, Revision):
        found = decision.variation
        variation, index_month = (found.value, found.month) if found else (None, None)
    else:
        variation, index_month = decision.variation, decision.fri.basket.month if decision.fri else None
    return {
        "number": coming.number,
        "period": coming.period,
        "requested": coming.requested_on is not None,
        "admissible": decision.admissible,
        "factor": shown_factor(decision.factor),
        "variation": shown_factor(variation),
        "index_month": index_month,
        "fallback": index_month is not None and index_month < coming.period,
        "amount": check.due if check else None,
        "difference": approval.difference,
        **_lacking(after.method.doubt_on(decision, len(calculation.approvals))),
    }


@exact
def difference(calculation: Calculation, number: int) -> Decimal | None:
    """Of a redetermination's difference certificate."""
    entry = supposed(ev.DifferenceCertificate(date=calculation.as_of, number=number))
    return redeterminations.difference_checked(calculation, entry).due


@exact
def definitive(calculation: Calculation) -> PendingDefinitive | None:
    """It never falls back: a certificate waits for its own month's indices."""
    if not calculation.method.has_definitive or all(one.settled_by for one in calculation.adjustables):
        return None
    number = max((one.entry.fact.number for one in calculation.settlements), default=0) + 1
    check, reach = total_checked(calculation, supposed(ev.Definitive(date=calculation.as_of, number=number)))
    priced = [one for one, found in reach.items() if isinstance(found, Pricing)]
    left = [one for one in calculation.certificates if not one.settled_by and one not in priced]
    if not (priced or left):
        return None
    awaited = [*(one.awaits for one in left), check.statement.lacks, check.statement.doubt]
    return {
        "number": number,
        "period": max((one.period for one in priced), default=None),
        "amount": check.statement.grounds.due if priced else None,
        "certificates": [one.number for one in priced if one.number is not None],
        "certificates_left": [one.number for one in left if one.number is not None],
        **_lacking(any_missing(awaited)),
    }


def pending(calculation: Calculation, findings: Iterable[Finding]) -> Pending:
    return {
        "adjustments": adjustments(calculation),
        "advance_redetermination": advance_redetermination(calculation),
        "redetermination": redetermination(calculation, findings),
        "definitive": definitive(calculation),
    }
