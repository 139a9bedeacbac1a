"""Findings on the work itself: quantities, dates, plans and enmiendas."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import pairwise

from ledger.domain import events as ev
from ledger.domain.months import month_of
from ledger.domain.terms import Plan
from ledger.wording import Text
from projections.auditing.finding import Finding, subject
from projections.calculation.applying.payments import fine_for
from projections.calculation.arithmetic import ZERO
from projections.calculation.fold import Calculation
from projections.calculation.pricing.late_work import is_behind, progress
from projections.calculation.standing.grounds import Fined
from projections.calculation.work.term import ending, term_of

_PLAN_TOLERANCE = Decimal("0.01")


def over_certified(calculation: Calculation) -> Iterator[Finding]:
    works = calculation.works
    for entry, item, certified, contracted, is_additional in calculation.excesses:
        if is_additional:
            is_over_still = works.additional > works.added
            sentence = Text(
                "With {subject}, {certified:pesos} is certified as additional work, and enmiendas add "
                "{contracted:pesos}."
            )
        elif item:
            is_over_still = works.done[item] > works.quantities[item]
            sentence = Text("With {subject}, {certified} of item {item} is certified, and {contracted} is contracted.")
        else:
            is_over_still = works.remaining < 0
            sentence = Text("With {subject}, {certified:pesos} is certified on a contract of {contracted:pesos}.")
        if not is_over_still and any(work.entry.fact.day_assumed for work in works.issued):
            # The work may have been certified after the enmienda that covers it.
            continue
        yield Finding(
            "over-certified",
            sentence.filled(subject=subject(entry), item=item, certified=certified, contracted=contracted),
            [entry, calculation.works.items[item] if item else calculation.signing],
            entry.fact.number if isinstance(entry.fact, ev.Certificate) else None,
            certified,
            contracted,
            in_pesos=not item,
        )


def certificate_dates(calculation: Calculation) -> Iterator[Finding]:
    reception, rescission = calculation.events.first(ev.Reception), calculation.events.first(ev.Rescission)
    for entry in calculation.events.all(ev.Certificate):
        fact = entry.fact
        if fact.period > month_of(fact.date) and not fact.day_assumed:
            message = Text(
                "Certificate {number} was issued on {day} for the work of {month:period}, which had not begun.",
                number=fact.number,
                day=fact.date,
                month=fact.period,
            )
            yield Finding("certificate-ahead", message, [entry], fact.number)
        if rescission and fact.period > month_of(day := rescission.fact.date):
            message = Text(
                "Certificate {number} is for {month:period}, after the contract was rescinded on {day}.",
                number=fact.number,
                day=day,
                month=fact.period,
            )
            gross, rests_on = calculation.numbered[fact.number].work.gross, [entry, rescission]
            yield Finding("certificate-after-reception", message, rests_on, fact.number, gross, ZERO, severity="error")
        elif reception and fact.kind is None and fact.period > month_of(day := reception.fact.date):
            message = Text(
                "Certificate {number} is for {month:period}, after the reception of {day}, and is not marked as "
                "additional.",
                number=fact.number,
                day=day,
                month=fact.period,
            )
            yield Finding("certificate-after-reception", message, [entry, reception], fact.number)


def accrued_fine(calculation: Calculation) -> Fined | None:
    """For the days late that no fine states. None when the work is not late, or the terms give no rate."""
    events, due = calculation.events, term_of(calculation.terms, calculation.events).completion_due
    end = ending(events)
    late = ((end.fact.date if end else calculation.as_of) - due).days if due else 0
    fined = sum(entry.fact.quantity or 0 for entry in events.all(ev.Fine))
    return fine_for(calculation, max(late - fined, 0)) if late > 0 else None


def overdue(calculation: Calculation) -> Iterator[Finding]:
    events, due = calculation.events, term_of(calculation.terms, calculation.events).completion_due
    end = ending(events)
    if due and due < (end.fact.date if end else calculation.as_of):
        message = Text("The work was due by {due_by}, and no reception or rescission is on record.", due_by=due)
        if end:
            message = Text(
                "The work was due by {due_by}, and ended with {subject}. Days late: {days}.",
                due_by=due,
                subject=subject(end),
                days=(end.fact.date - due).days,
            )
        rests_on = [
            *events.all(ev.Start),
            *events.all(ev.Extension),
            *events.all(ev.Suspension),
            *events.all(ev.Resumption),
        ]
        fine = accrued_fine(calculation)
        if fine and fine.days:
            message = Text(
                "{message} No fine states {days} of the days late, for which {fine:pesos} has accrued.",
                message=message,
                days=fine.days,
                fine=fine.due,
            )
        yield Finding("overdue", message, [*rests_on, end], due=fine.due if fine else None, day=due)


def plan_totals(calculation: Calculation) -> Iterator[Finding]:
    for entry in calculation.events.all(Plan):
        added = (amount for one, amount in calculation.documents.enmiendas.items() if one.fact.date <= entry.fact.date)
        contracted, amounts = (
            sum(added, calculation.terms.amount),
            [amount for _, amount in sorted(entry.fact.months.items())],
        )
        total, tolerance = sum(amounts, ZERO), _PLAN_TOLERANCE * abs(contracted)
        if abs(total - contracted) > tolerance:
            rises = all(earlier <= later for earlier, later in pairwise(amounts))
            is_cumulative = rises and bool(amounts) and abs(amounts[-1] - contracted) <= tolerance
            if is_cumulative:
                looks = Text("It looks cumulative: state each month's own work.")
            elif total < contracted:
                looks = Text("It looks partial: a plan lists every month, those already built too.")
            else:
                looks = Text("Late work is measured against it.")
            message = Text(
                "The plan of {day} adds up to {recorded:pesos}, and the contract to {due:pesos}. {looks}",
                day=entry.fact.date,
                recorded=total,
                due=contracted,
                looks=looks,
            )
            yield Finding("plan-total", message, [entry], None, total, contracted)


def late_work(calculation: Calculation) -> Iterator[Finding]:
    rules = calculation.rules
    for number, certificate in calculation.numbered.items():
        work = certificate.work
        if work.curve and work.delay is None and rules.late_work != "plan-share" and is_behind(work, rules):
            done, planned = progress(work, work.curve, rules)
            if rules.late_work == "last-compliant":
                sentence = Text(
                    "With certificate {number}, {recorded:pesos} was certified and {due:pesos} planned; no delay is "
                    "on record."
                )
            else:
                sentence = Text(
                    "Before certificate {number}, {recorded:pesos} was certified and {due:pesos} planned; no delay is "
                    "on record."
                )
            message = sentence.filled(number=number, recorded=done, due=planned)
            # A text that prices late work at its own month has no rule on who is to blame.
            topic = "blame" if rules.late_work == "execution-month" else ""
            yield Finding(
                "delay-unattributed", message, [work.entry, work.curve.plan], number, done, planned, topic=topic
            )
        elif work.delay and work.curve is None and rules.late_work == "due-month" and rules.uses_indices:
            message = Text(
                "Certificate {number} is blamed on the contractor, but no plan was approved by {day}, so it is priced "
                "at its own month.",
                number=number,
                day=work.entry.fact.date,
            )
            yield Finding("late-work-unpriced", message, [work.delay, work.entry], number)


def doubtful_enmiendas(calculation: Calculation) -> Iterator[Finding]:
    base = calculation.works.analyses.base
    for entry in (one for one in calculation.events.all(ev.Enmienda) if one.fact.kind is None):
        fact = entry.fact
        repriced = [line for line in fact.lines if line.amount not in (None, base.amount(line))]
        if fact.period and fact.amount:
            message = Text(
                "Enmienda {number} names {month:period} and is taken to add {amount:pesos} of work. If it only states "
                "what that month's redetermination added, give it the kind redetermination.",
                number=fact.number,
                month=fact.period,
                amount=fact.amount,
            )
            yield Finding("enmienda-doubtful", message, [entry])
        elif repriced:
            line = repriced[0]
            due = base.amount(line)
            message = Text(
                "Enmienda {number} states {recorded:pesos} for item {item}, which is {due:pesos} at base price. If "
                "that is at the prices then in force, give it the kind current-prices.",
                number=fact.number,
                item=line.item,
                recorded=line.amount,
                due=due,
            )
            yield Finding("enmienda-doubtful", message, [entry], None, line.amount, due)
