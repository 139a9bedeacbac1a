"""Findings on procedure: deadlines, admissibility, guarantees, and papers that are missing or out of turn."""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import Any

from ledger import events as ev
from ledger.entries import Entry
from ledger.values import Fact
from projections.auditing.finding import Finding, found, positions
from projections.calculation.arithmetic import ZERO, padded
from projections.calculation.fold import Calculation
from projections.calculation.pricing.itemised import labour_deadline
from projections.calculation.pricing.late_work import is_behind
from projections.calculation.pricing.redeterminations import Revision, Step, factor_of
from projections.calculation.pricing.stepped import Stepped
from projections.texts import Text

STEPPED_DEADLINE = timedelta(days=10)
NEAR = timedelta(days=15)


def _deadline(
    calculation: Calculation, code: str, start: Entry[Any], due_by: date, met: Entry[Any] | None, **figures: Any
) -> Iterator[Finding]:
    """An error for a duty met late or overdue, and a note for one that is about to be."""
    duty = Text(f"duty.{code}", number=getattr(start.fact, "number", None), **figures)
    if met and met.fact.date > due_by:
        message = Text("finding.late", duty=duty, due_by=due_by, day=met.fact.date, days=(met.fact.date - due_by).days)
        yield found(code, message, met, start, **figures)
    elif not met and calculation.as_of > due_by:
        yield Finding(code, Text("finding.overdue", duty=duty, due_by=due_by), due_by, positions(start), **figures)
    elif not met and due_by - calculation.as_of <= NEAR:
        topic = {"filed-late": "filing", "guarantee-late": "guarantee", "difference-late": "difference"}[code]
        message = Text("finding.deadline-near", duty=duty, due_by=due_by)
        yield Finding("deadline-near", message, due_by, positions(start), topic=topic)


def definitive_filing(calculation: Calculation) -> Iterator[Finding]:
    days = calculation.rules.definitive_days
    for reception in calculation.events.all(ev.Reception) if days is not None else ():
        start = reception.fact.date
        # A filing before the reception is for an interim settlement.
        filed = next((e for e in calculation.events.all(ev.DefinitiveFiled) if e.fact.date >= start), None)
        yield from _deadline(calculation, "filed-late", reception, start + timedelta(days=days or 0), filed)


def stepped_duties(calculation: Calculation) -> Iterator[Finding]:
    if not isinstance(calculation.method, Stepped):
        return
    steps = [step for step in calculation.method.approved() if step.admissible]
    differences = {entry.fact.number: entry for entry in calculation.events.all(ev.DifferenceCertificate)}
    formalised = {entry.fact.period for entry in calculation.events.all(ev.Enmienda)}
    for step in steps:
        if difference := calculation.approvals[step.number].difference:
            due_by = step.entry.fact.date + STEPPED_DEADLINE
            met = differences.get(step.number)
            yield from _deadline(calculation, "difference-late", step.entry, due_by, met, due=difference)
        if step.period not in formalised:
            message = Text("finding.enmienda-missing", number=step.number, month=step.period)
            yield found("enmienda-missing", message, step.entry)
    periods = {step.period for step in steps}
    for place, (entry, _, balance) in enumerate(calculation.moments):
        if type(entry.fact) is ev.Enmienda and entry.fact.period in periods and balance.top_up:
            due_by, later = entry.fact.date + STEPPED_DEADLINE, calculation.moments[place:]
            posting = next((moment.entry for moment in later if moment.balance.posted >= balance.required), None)
            posted = [moment.balance.posted for moment in later if moment.entry.fact.date <= due_by][-1]
            yield from _deadline(
                calculation, "guarantee-late", entry, due_by, posting, recorded=posted, due=balance.required
            )


def inadmissible(calculation: Calculation) -> Iterator[Finding]:
    for one in calculation.method.approved():
        if one.objection:
            message = Text("finding.inadmissible", number=one.number, month=one.period, why=objection(calculation, one))
            yield found("inadmissible", message, one.entry, getattr(one, "request", None))


def objection(calculation: Calculation, one: Step | Revision) -> Text:
    threshold = calculation.rules.threshold
    if isinstance(one, Step):
        factors = {"factor": padded(factor_of(one)), "previous": padded(factor_of(one.previous))}
        return Text("objection.step", threshold=threshold, **factors)
    assert one.variation and one.previous
    return Text(
        f"objection.{one.objection}",
        variation=one.variation.value,
        threshold=threshold,
        last=one.previous.last_general,
        due_by=labour_deadline(calculation.book.calendar, one.period) if one.objection == "late-request" else None,
    )


def requests(calculation: Calculation) -> Iterator[Finding]:
    if calculation.rules.method != "itemised":
        return
    notified = {entry.fact.number: entry.fact.date for entry in calculation.events.all(ev.Notification)}
    waiting: dict[int, Entry[Any]] = {}
    for entry in calculation.events.entries:
        fact = entry.fact
        if type(fact) is ev.Request:
            waiting.pop(fact.number, None)
            waiting[fact.number] = entry
            yield from _behind_plan(calculation, entry, fact)
        elif isinstance(fact, ev.Redetermination | ev.Rejection):
            first = next(iter(waiting.values()), None)
            if (own := waiting.pop(fact.number, None)) and first and first is not own:
                message = Text(
                    "finding.out-of-order", number=fact.number, other=first.fact.number, filed=first.fact.date
                )
                yield found("out-of-order", message, entry, own, first)
            if notified.get(fact.number, date.min) < fact.date:
                yield found("not-notified", Text("finding.not-notified", number=fact.number, day=fact.date), entry)


def _behind_plan(calculation: Calculation, entry: Entry[Fact], request: ev.Request) -> Iterator[Finding]:
    curve = calculation.works.curve_on(entry.fact.date)
    if curve:
        issued = (one for one in calculation.certificates if one.work.entry.fact.date <= request.date)
        done = sum((one.work.gross for one in issued if one.period < request.period), ZERO)
        if done < (planned := curve.planned_before(request.period)):
            figures = {"recorded": done, "due": planned}
            message = Text("finding.request-behind-plan", number=request.number, month=request.period, **figures)
            yield found("request-behind-plan", message, entry, curve.plan, **figures)


def guarantee_and_advance(calculation: Calculation) -> Iterator[Finding]:
    balance, works = calculation.balance, calculation.works
    if balance.top_up:
        figures = {"recorded": balance.posted, "due": balance.required}
        message = Text("finding.guarantee-short", gap=balance.top_up, **figures)
        yield found(
            "guarantee-short",
            message,
            calculation.cover.strikes[-1].entry,
            *calculation.events.all(ev.Guarantee),
            **figures,
        )
    first = next((certificate for certificate in calculation.certificates if certificate.work.recovered), None)
    if first and not calculation.events.all(ev.Advance):
        message = Text("finding.advance-missing", recovered=works.advance - works.outstanding, advance=works.advance)
        yield found("advance-missing", message, first.work.entry, calculation.history.signing, due=works.advance)


def unattributed_delays(calculation: Calculation) -> Iterator[Finding]:
    for one in calculation.certificates:
        if one.work.curve and one.work.delay is None and is_behind(one.work, calculation.rules):
            figures = {"recorded": one.work.before, "due": one.work.curve.planned_before(one.period)}
            message = Text("finding.delay-unattributed", number=one.number, **figures)
            yield found(
                "delay-unattributed", message, one.work.entry, one.work.curve.plan, certificate=one.number, **figures
            )
