"""Findings on payments and on the account."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal

from ledger import events as ev
from projections.auditing.finding import Finding, subject
from projections.calculation.applying.advances import unrecovered
from projections.calculation.arithmetic import ZERO, r2
from projections.calculation.fold import Calculation
from projections.calculation.standing.documents import ROUNDING_UP_TO
from projections.calculation.standing.records import Payment
from projections.calculation.work.term import ending
from projections.texts import Text

DAYS_TO_REFUND = timedelta(days=30)


def overpayments(calculation: Calculation) -> Iterator[Finding]:
    # An excess that a later payment finds again is the same money.
    counted: dict[int | None, Decimal] = {}
    for entry, _, certificate, paid, payable, _, _ in calculation.payments:
        gap, day, amount = paid - payable, entry.fact.date, entry.fact.amount
        if amount > 0 and certificate and gap > 0:
            number = certificate.number
            adjustments = [one for one in certificate.adjustments[:10] if one.fact.date <= day]
            message = Text("finding.overpaid", number=number, day=day, paid=paid, payable=payable, gap=gap)
            new, counted[number] = max(gap - counted.get(number, ZERO), ZERO), max(gap, counted.get(number, ZERO))
            yield Finding(
                "overpaid",
                message,
                [entry, certificate.work.entry, *adjustments],
                number,
                paid,
                payable,
                overstated=new,
            )
        elif amount > 0 and gap > ROUNDING_UP_TO:
            message = Text("finding.overpaid.account", day=day, amount=amount, paid=paid, payable=payable, gap=gap)
            yield Finding(
                "overpaid", message, [entry], entry.fact.certificate, paid, payable, overstated=min(gap, amount)
            )


def paid_without_guarantee(calculation: Calculation) -> Iterator[Finding]:
    for payment in calculation.payments if calculation.rules.guarantee_before_payment else ():
        if payment.condition and payment.posted < payment.condition.required and payment.entry.fact.amount > 0:
            yield _without_guarantee(payment, payment.condition.required)


def _without_guarantee(payment: Payment, required: Decimal) -> Finding:
    entry, number, posted = payment.entry, payment.entry.fact.certificate, payment.posted
    key = "finding.paid-without-guarantee" + ".unnamed" * (number is None)
    message = Text(key, number=number, day=entry.fact.date, posted=posted, required=required)
    struck = payment.condition.entry if payment.condition else None
    return Finding("paid-without-guarantee", message, [entry, struck], number, posted, required)


def owed_since(calculation: Calculation) -> date | None:
    """The day since which the contractor has owed the owner, without a break."""
    since = None
    for day, sides in reversed(calculation.account.days.items()):
        if sides.payable >= -ROUNDING_UP_TO:
            break
        since = day
    return since


def refund_due_by(calculation: Calculation) -> date | None:
    """While the work goes on, a debt comes off the next certificate. After it, there are 30 days to give it back."""
    since, end = owed_since(calculation), ending(calculation.events)
    return max(since, end.fact.date) + DAYS_TO_REFUND if since and end else None


def owed_to_owner(calculation: Calculation) -> Iterator[Finding]:
    if since := owed_since(calculation):
        sides, due_by = calculation.account.sides, refund_due_by(calculation)
        is_late = due_by is not None and calculation.as_of >= due_by
        given = sides.paid + sides.held
        key = "finding.owed-to-owner" if calculation.kinds_paid else "finding.owed-to-owner.approved"
        message = Text(key, gap=-sides.payable, since=since, paid=given, due=sides.due)
        entries = [line.entries[-1] for line in calculation.account.lines.values()]
        yield Finding(
            "owed-to-owner",
            Text("finding.owed-to-owner.late", message=message, due_by=due_by) if is_late else message,
            [
                *dict.fromkeys(entry for entry in entries if entry.fact.date == since),
                ending(calculation.events),
                calculation.signing,
            ],
            recorded=given,
            due=sides.due,
            day=since,
            severity="error" if is_late else "warning",
            # The texts speak only of a definitive's balance.
            topic="refund" if calculation.settlements else "payment",
        )


def guarantee_short(calculation: Calculation) -> Iterator[Finding]:
    balance = calculation.balance
    if balance.top_up:
        message = Text("finding.guarantee-short", gap=balance.top_up, recorded=balance.posted, due=balance.required)
        rests_on = [calculation.cover.strikes[-1].entry, *calculation.events.all(ev.Guarantee)]
        yield Finding("guarantee-short", message, rests_on, None, balance.posted, balance.required)


def advances(calculation: Calculation) -> Iterator[Finding]:
    works, advance = calculation.works, calculation.works.advance
    if not calculation.instalments.entries and (first := next((one for one in works.issued if one.recovered), None)):
        recovered = advance.amount - works.outstanding[advance]
        message = Text("finding.advance-missing", recovered=recovered, advance=advance.amount)
        yield Finding("advance-missing", message, [first.entry, calculation.signing], due=advance.amount)
    if (end := ending(calculation.events)) and (left := unrecovered(calculation)) > 0:
        message = Text("finding.advance-unrecovered", subject=subject(end), left=left)
        yield Finding(
            "advance-unrecovered", message, [end, *calculation.instalments.entries, *works.stockpiles], difference=left
        )


def retention_short(calculation: Calculation) -> Iterator[Finding]:
    share, events = calculation.terms.retention_share, calculation.events
    if not share or events.first(ev.FinalReception):
        return
    named = {entry.fact.certificate: entry for entry in events.all(ev.Payment) if entry.fact.certificate is not None}
    paid = (calculation.numbered[number] for number in named)
    due = r2(share * sum((one.work.net + one.adjustment for one in paid), ZERO))
    policies = [entry for entry in events.all(ev.Guarantee) if entry.fact.kind == ev.RETENTION]
    held = calculation.account.sides.held + sum(entry.fact.amount for entry in policies)
    if named and due - held > ROUNDING_UP_TO:
        message = Text("finding.retention-short", gap=due - held, recorded=held, due=due, share=share)
        last = max(named.values(), key=lambda entry: entry.fact.date)
        yield Finding("retention-short", message, [last, *events.all(ev.Retention), *policies], None, held, due)
