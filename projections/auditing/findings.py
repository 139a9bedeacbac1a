"""Every check, run on one calculation."""

from collections.abc import Iterable
from datetime import date, timedelta
from decimal import Decimal

from msgspec import Struct

from ledger.domain import events as ev
from ledger.domain.months import add_months, first_day, month_of
from projections.auditing import amounts, deadlines, evidence, formula_and_indices, money, procedure, works
from projections.auditing.finding import SEVERITIES, Finding
from projections.calculation.arithmetic import ZERO, exact
from projections.calculation.fold import Calculation
from projections.calculation.indices.factor import rate_day
from projections.calculation.publication_days import usually_out
from projections.calculation.work.term import ending, term_of

_CHECKS = (
    amounts.stated_figures,
    amounts.contract_amount,
    amounts.self_contradictory,
    amounts.unfounded_adjustments,
    money.overpayments,
    money.repeated_payments,
    money.paid_without_guarantee,
    money.owed_to_owner,
    money.guarantee_short,
    money.advances,
    money.excessive_stockpiles,
    money.never_adjusted,
    money.retention_short,
    works.over_certified,
    works.certificate_dates,
    works.overdue,
    works.plan_totals,
    works.late_work,
    works.doubtful_enmiendas,
    deadlines.deadlines,
    procedure.missing_enmiendas,
    procedure.inadmissible,
    procedure.requests,
    procedure.thresholds,
    formula_and_indices.weights,
    formula_and_indices.materials,
    evidence.first_publications,
    evidence.premature,
    evidence.missing_indices,
    evidence.not_recomputed,
)
# Each of these says that some document is lacking, which a partial file cannot show.
_NEED_A_WHOLE_FILE = frozenset(
    {
        *("guarantee-short", "guarantee-late", "paid-without-guarantee", "difference-late", "enmienda-missing"),
        *("not-notified", "advance-missing", "advance-unrecovered", "retention-short", "over-certified", "overdue"),
        *("owed-to-owner", "never-adjusted"),
    }
)
_DAY = timedelta(days=1)


@exact
def findings_of(calculation: Calculation) -> list[Finding]:
    """By severity, then by money."""
    unproved = _NEED_A_WHOLE_FILE if calculation.terms.partial else ()
    found = (finding for check in _CHECKS for finding in check(calculation))
    return sorted((finding for finding in found if finding.code not in unproved), key=Finding.rank)


@exact
def stands_until(calculation: Calculation, findings: Iterable[Finding]) -> date | None:
    """The first later day on which a figure or a finding can differ, with no new event or publication."""
    today, month = calculation.as_of, month_of(calculation.as_of)
    due_days = [duty.due_by for duty in deadlines.duties(calculation) if not duty.met_by]
    days = [money.refund_due_by(calculation), *(day + step for day in due_days for step in (-deadlines.NEAR, _DAY))]
    if completion := term_of(calculation.terms, calculation.events).completion_due:
        days.append(completion + _DAY)
        if calculation.terms.fine_per_day and not ending(calculation.events):
            # The fine accrues.
            days.append(max(completion, today) + _DAY)
    # A finding on a month that has not ended is dated today.
    days += [today + _DAY for finding in findings if finding.day == today]
    if calculation.method.freezes_advance and _is_advanced_today(calculation):
        # A pending redetermination is supposed for today, and leaves frozen only what was advanced before its day.
        days.append(today + _DAY)
    if any(one.may_be_later and one.certificate and one.paid > one.payable for one in calculation.payments):
        # An undated payment is judged by what is payable today, and its finding names the day.
        days.append(today + _DAY)
    if not calculation.events.first(ev.Reception):
        days.append(first_day(add_months(month, 1)))
    # What would be due is in doubt from the day that a month's indices may be out.
    awaited = {one.period for one in calculation.adjustables if not one.settled_by}
    days += [usually_out(add_months(one, shift)) + _DAY for one in awaited for shift in (-1, 0)]
    if calculation.terms.financial_cost:
        # A rate is not known before its day, even if its value was published earlier.
        priced = [
            calculation.reading.base_month,
            *calculation.factors,
            *(one.period for one in calculation.adjustables),
        ]
        rated = {add_months(one, shift) for one in priced if one >= month for shift in (-1, 0)}
        days += [rate_day(calculation.book.calendar, one) for one in rated]
    return min((day for day in days if day and day > today), default=None)


def _is_advanced_today(calculation: Calculation) -> bool:
    given = [*calculation.events.all(ev.Advance)[:1], *calculation.events.all(ev.Stockpile)]
    return any(entry.fact.date == calculation.as_of for entry in given)


class Tally(Struct, frozen=True):
    """The wrong statements one by one, undone or not. What is still owed is the account's to say."""

    counts: dict[str, int]
    overstated: Decimal
    understated: Decimal
    # The part of `overstated` that is payments, which may pay the very amounts that make up the rest.
    overstated_in_payments: Decimal


@exact
def tally(findings: Iterable[Finding]) -> Tally:
    counts, over, under, paid = dict.fromkeys(SEVERITIES, 0), ZERO, ZERO, ZERO
    for finding in findings:
        counts[finding.severity] += 1
        over += max(finding.overstated, ZERO)
        under += max(-finding.overstated, ZERO)
        paid += finding.overstated if finding.code == "overpaid" else ZERO
    return Tally(counts, over, under, paid)
