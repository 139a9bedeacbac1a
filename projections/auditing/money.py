"""Findings on payments and on the account."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.wording import Text
from projections.auditing.finding import Finding, subject
from projections.calculation.applying.closing import unrecovered
from projections.calculation.applying.paying import is_judged_alone, margin_on, payable_on
from projections.calculation.arithmetic import ZERO
from projections.calculation.fold import Calculation
from projections.calculation.pricing.margins import ROUNDING_UP_TO
from projections.calculation.standing.guarantee import retention_on
from projections.calculation.standing.records import Payment
from projections.calculation.work.term import ending

DAYS_TO_REFUND = timedelta(days=30)


def overpayments(calculation: Calculation) -> Iterator[Finding]:
    # An excess that a later payment finds again is the same money.
    counted: dict[int | None, Decimal] = {}
    for payment in calculation.payments:
        entry, certificate, paid, payable = payment.entry, payment.certificate, payment.paid, payment.payable
        gap, day, amount = paid - payable, entry.fact.date, entry.fact.amount
        if certificate:
            is_proved = gap > payment.margin
        else:
            is_proved = gap > ROUNDING_UP_TO + payment.margin and not calculation.terms.partial
        if amount <= 0 or not is_proved:
            continue
        undone = _is_made_good(calculation, payment)
        if payment.may_be_later:
            if undone:
                continue
            if certificate:
                # On a later day, more may have been payable.
                payable = max(payable, payable_on(calculation, certificate))
                gap, day = paid - payable, calculation.as_of
            if gap <= 0:
                continue
        if certificate:
            number = certificate.number
            adjustments = [one for one in certificate.adjustments[:10] if one.fact.date <= day]
            message = Text(
                "By {day}, {paid:pesos} was paid on certificate {number} and {payable:pesos} was payable: {gap:pesos} "
                "too much.",
                number=number,
                day=day,
                paid=paid,
                payable=payable,
                gap=gap,
            )
            new, counted[number] = max(gap - counted.get(number, ZERO), ZERO), max(gap, counted.get(number, ZERO))
            # The excess may be in any of the payments that add up to it.
            others = (one.entry for one in calculation.payments if one.certificate is certificate)
            rests_on = [
                entry,
                *(one for one in others if one.fact.date <= entry.fact.date),
                certificate.work.entry,
                *adjustments,
            ]
            yield Finding("overpaid", message, rests_on, number, paid, payable, overstated=new, undone=undone)
        else:
            message = Text(
                "With the payment of {amount:pesos} on {day}, {paid:pesos} was paid or withheld on the contract and "
                "{payable:pesos} was due: {gap:pesos} too much.",
                day=day,
                amount=amount,
                paid=paid,
                payable=payable,
                gap=gap,
            )
            number, new = entry.fact.certificate, min(gap, amount)
            yield Finding("overpaid", message, [entry], number, paid, payable, overstated=new, undone=undone)


def _is_made_good(calculation: Calculation, payment: Payment) -> bool:
    """A certificate that is still unpaid hides an excess on another in the account, and undoes nothing."""
    payable, certificate = calculation.account.sides.payable, payment.certificate
    if certificate is None or not is_judged_alone(calculation, certificate):
        return payable >= -ROUNDING_UP_TO
    excess = certificate.paid_for_work - payable_on(calculation, certificate)
    later = (one.entry.fact for one in calculation.payments if one.entry.fact.date >= payment.entry.fact.date)
    refunded = -sum((one.amount for one in later if one.amount < 0 and one.certificate is None), ZERO)
    return excess - refunded <= margin_on(calculation, certificate) or abs(payable) <= ROUNDING_UP_TO


def repeated_payments(calculation: Calculation) -> Iterator[Finding]:
    first: dict[tuple[str, Decimal, int | None], Entry[ev.Payment]] = {}
    for entry in calculation.events.all(ev.Payment):
        fact = entry.fact
        if fact.ref and fact.amount:
            earlier = first.setdefault((" ".join(fact.ref.casefold().split()), fact.amount, fact.certificate), entry)
            if earlier is not entry:
                days = {"first": earlier.fact.date, "day": fact.date}
                message = Text(
                    "The payment {ref}, of {amount:pesos}, is on record on {first} and again on {day}.",
                    ref=fact.ref,
                    amount=fact.amount,
                    **days,
                )
                yield Finding("payment-repeated", message, [entry, earlier], fact.certificate, difference=fact.amount)


def paid_without_guarantee(calculation: Calculation) -> Iterator[Finding]:
    for payment in calculation.payments if calculation.rules.guarantee_before_payment else ():
        strike = payment.condition
        if strike is None or strike.required is None or payment.entry.fact.amount <= 0:
            continue
        if payment.posted < strike.required - strike.margin:
            check = calculation.documents.check_of(strike.entry)
            rests_on_an_assumed_day = check is not None and (check.statement.is_undated or check.why == "day-assumed")
            if not (payment.may_be_later or rests_on_an_assumed_day):
                yield _without_guarantee(payment, strike.required)


def _without_guarantee(payment: Payment, required: Decimal) -> Finding:
    entry, number, posted = payment.entry, payment.entry.fact.certificate, payment.posted
    if number is None:
        sentence = Text(
            "An adjustment was paid on {day} with {posted:pesos} of guarantee posted and at least {required:pesos} "
            "required."
        )
    else:
        sentence = Text(
            "The adjustment of certificate {number} was paid on {day} with {posted:pesos} of guarantee posted and "
            "{required:pesos} required."
        )
    message = sentence.filled(number=number, day=entry.fact.date, posted=posted, required=required)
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
        is_covered = sides.payable + sides.held >= -ROUNDING_UP_TO
        is_late = due_by is not None and calculation.as_of >= due_by and not is_covered
        given = sides.paid + sides.held
        if is_covered:
            sentence = Text(
                "Of the fondo de reparo held, {gap:pesos} is to be kept and not returned, as it has been since "
                "{since}: {paid:pesos} is paid or withheld and {due:pesos} is due."
            )
        elif not (calculation.kinds_paid or sides.paid):
            sentence = Text("No payment is on record. Since {since}, fines and deductions leave {gap:pesos} owed.")
        elif calculation.kinds_paid:
            sentence = Text(
                "The contractor owes {gap:pesos}; the account has been against it since {since}: {paid:pesos} is paid "
                "or withheld and {due:pesos} is due."
            )
        else:
            sentence = Text(
                "No payment is on record. If what was approved in advance was handed over, the contractor owes "
                "{gap:pesos}; the account has been against it since {since}."
            )
        message = sentence.filled(gap=-sides.payable, since=since, paid=given, due=sides.due)
        if is_late:
            message = Text(
                "{message} The work has ended, and no refund was on record by {due_by}.", message=message, due_by=due_by
            )
        entries = [line.entries[-1] for line in calculation.account.lines.values()]
        yield Finding(
            "owed-to-owner",
            message,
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
        message = Text(
            "A top-up of {gap:pesos} is owed: {due:pesos} of guarantee is required and {recorded:pesos} is posted.",
            gap=balance.top_up,
            recorded=balance.posted,
            due=balance.required,
        )
        rests_on = [calculation.cover.strikes[-1].entry, *calculation.events.all(ev.Guarantee)]
        yield Finding("guarantee-short", message, rests_on, None, balance.posted, balance.required)


def advances(calculation: Calculation) -> Iterator[Finding]:
    works, advance = calculation.works, calculation.works.advance
    if not calculation.instalments.entries and (first := next((one for one in works.issued if one.recovered), None)):
        recovered = advance.amount - works.outstanding[advance]
        message = Text(
            "Certificates have recovered {recovered:pesos} of an advance of {advance:pesos} that is not on record.",
            recovered=recovered,
            advance=advance.amount,
        )
        yield Finding("advance-missing", message, [first.entry, calculation.signing], due=advance.amount)
    is_square = calculation.cover.closed_by and abs(calculation.account.sides.payable) <= ROUNDING_UP_TO
    end, left = ending(calculation.events), sum((one.total for one in unrecovered(calculation)), ZERO)
    if end and left > 0 and not is_square:
        message = Text(
            "After {subject}, certificates have yet to recover {left:pesos} of advance or stockpile.",
            subject=subject(end),
            left=left,
        )
        if calculation.cover.closed_by:
            message = Text("{message} The account already takes it off: it is no second debt.", message=message)
        yield Finding(
            "advance-unrecovered", message, [end, *calculation.instalments.entries, *works.stockpiles], difference=left
        )


def excessive_stockpiles(calculation: Calculation) -> Iterator[Finding]:
    day_ends = {moment.entry.fact.date: moment.balance for moment in calculation.moments}
    for day, entry in {entry.fact.date: entry for entry in calculation.works.stockpiles}.items():
        balance = day_ends[day]
        outstanding, remaining = balance.advance_outstanding + balance.stockpile_outstanding, balance.remaining
        if outstanding > max(remaining, ZERO):
            message = Text(
                "With the stockpile of {day}, {recorded:pesos} is advanced and not recovered, and only {due:pesos} of "
                "work remains to repay it.",
                day=day,
                recorded=outstanding,
                due=remaining,
            )
            yield Finding("advance-excessive", message, [entry, calculation.signing], None, outstanding, remaining)


def never_adjusted(calculation: Calculation) -> Iterator[Finding]:
    """A rise is for the contractor to claim. A fall is public money, which nobody else will ask for."""
    end = ending(calculation.events)
    left = [one for one in calculation.certificates if not (one.adjustments or one.settled_by)]
    if not (end and left and calculation.rules.uses_indices) or calculation.method.prices_on_issue:
        return
    rests_on, number = [end, *(one.work.entry for one in left)], left[0].number if len(left) == 1 else None
    message = Text(
        "The work ended with {subject}, and these certificates were neither adjusted nor settled: {numbers}.",
        subject=subject(end),
        numbers=[one.number for one in left],
    )
    fall = -sum((one.definitive.adjustment for one in left if one.definitive), ZERO)
    if fall > ROUNDING_UP_TO:
        message = Text("{message} Prices fell: settling them would take {fall:pesos} off.", message=message, fall=fall)
        yield Finding("never-adjusted", message, rests_on, number, difference=fall, severity="warning")
    else:
        yield Finding("never-adjusted", message, rests_on, number)


def retention_short(calculation: Calculation) -> Iterator[Finding]:
    share, events = calculation.terms.retention_share, calculation.events
    if not share or calculation.terms.partial or events.first(ev.FinalReception):
        return
    named = {entry.fact.certificate: entry for entry in events.all(ev.Payment) if entry.fact.certificate is not None}
    paid = (calculation.numbered[number] for number in named)
    due = retention_on(calculation.terms, sum((one.work.net + one.adjustment for one in paid), ZERO))
    policies = [entry for entry in events.all(ev.Guarantee) if entry.fact.kind == ev.RETENTION]
    held = calculation.account.sides.held + sum(entry.fact.amount for entry in policies)
    if named and due - held > ROUNDING_UP_TO:
        message = Text(
            "The fondo de reparo lacks {gap:pesos}: {share:percent} of the certificates paid is {due:pesos}, and "
            "{recorded:pesos} is held or insured.",
            gap=due - held,
            recorded=held,
            due=due,
            share=share,
        )
        last = max(named.values(), key=lambda entry: entry.fact.date)
        yield Finding("retention-short", message, [last, *events.all(ev.Retention), *policies], None, held, due)
