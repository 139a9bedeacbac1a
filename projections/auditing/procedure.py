"""Findings on redeterminations: admissibility, thresholds crossed, and papers that are missing or out of turn."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.months import last_day, month_of, months_between
from ledger.domain.values import Fact
from ledger.wording import Text
from projections.auditing.finding import Finding
from projections.calculation.arithmetic import ZERO, padded, r2
from projections.calculation.fold import Calculation
from projections.calculation.pricing.itemised import Itemised, labour_deadline
from projections.calculation.pricing.redeterminations import (
    Redetermination,
    Step,
    factor_of,
    multiplier_before,
    multiplier_of,
)
from projections.calculation.pricing.stepped import Stepped
from projections.calculation.pricing.variation import Variation
from projections.calculation.work.term import ending

_OBJECTIONS = {
    "threshold": Text("the variation of {variation:percent} is not more than {threshold:percent}"),
    "too-soon": Text("it comes less than {months} months after {last:period}"),
    "late-request": Text("the labour request was filed after its deadline, {due_by}"),
}


def missing_enmiendas(calculation: Calculation) -> Iterator[Finding]:
    formalised = {entry.fact.period for entry in calculation.events.all(ev.Enmienda)}
    for step in calculation.method.approved() if calculation.rules.amends_each_step else ():
        if step.admissible and step.period not in formalised:
            message = Text(
                "Redetermination {number} has no enmienda for {month:period}.", number=step.number, month=step.period
            )
            yield Finding("enmienda-missing", message, [step.entry])


def inadmissible(calculation: Calculation) -> Iterator[Finding]:
    for earlier, one in enumerate(calculation.method.approved()):
        if one.objection and not (one.objection == "threshold" and calculation.method.doubt_on(one, earlier)):
            message = Text(
                "Redetermination {number}, for {month:period}, moves no price: {why}.",
                number=one.number,
                month=one.period,
                why=objection(calculation, one),
            )
            closed_by = calculation.cover.closed_by if one.objection == "closed" else None
            topic = "final_acta" if one.objection == "closed" else ""
            yield Finding("inadmissible", message, [one.entry, one.request, closed_by], topic=topic)
        elif one.is_borderline and one.admissible:
            message = Text(
                "Redetermination {number}, for {month:period}, is taken as admissible. As worked out here, {why}; it "
                "misses by less than the evidence leaves open.",
                number=one.number,
                month=one.period,
                why=objection(calculation, one),
            )
            yield Finding("inadmissible", message, [one.entry], severity="note")


def objection(calculation: Calculation, one: Redetermination) -> Text:
    rules = calculation.rules
    if one.objection == "closed":
        return Text("a definitive redetermination had closed the contract")
    if isinstance(one, Step):
        why = Text(
            "the variation of {variation:percent} is not more than {threshold:percent}",
            variation=one.variation,
            threshold=rules.threshold,
        )
        if one.variation is None:
            factor, previous = padded(factor_of(one)), padded(factor_of(one.previous))
            why = Text(
                "the factor went from {previous} to {factor}, which is not more than {threshold:percent}",
                threshold=rules.threshold,
                factor=factor,
                previous=previous,
            )
        return Text("{why}, even with the shares divided out", why=why) if rules.factors == "applied" else why
    return _OBJECTIONS[one.objection or "threshold"].filled(
        variation=one.variation and one.variation.value,
        threshold=rules.threshold,
        last=one.previous and one.previous.last_general,
        months=rules.months_apart,
        due_by=labour_deadline(calculation.book.calendar, one.period) if one.objection == "late-request" else None,
    )


def requests(calculation: Calculation) -> Iterator[Finding]:
    if calculation.rules.method not in ev.Request.METHODS:
        return
    notified = {entry.fact.number: entry.fact.date for entry in calculation.events.all(ev.Notification)}
    waiting: dict[int, Entry[Fact]] = {}
    for entry in calculation.events.entries:
        fact = entry.fact
        if isinstance(fact, ev.Request):
            waiting.pop(fact.number, None)
            waiting[fact.number] = entry
            yield from _behind_plan(calculation, entry, fact)
        elif isinstance(fact, ev.Redetermination | ev.Rejection):
            number, first = next(iter(waiting.items()), (None, None))
            if (own := waiting.pop(fact.number, None)) and first and first is not own:
                message = Text(
                    "Request {number} was decided before request {other}, which was filed earlier, on {filed}.",
                    number=fact.number,
                    other=number,
                    filed=first.fact.date,
                )
                yield Finding("out-of-order", message, [entry, own, first])
            if notified.get(fact.number, date.min) < fact.date:
                yield Finding(
                    "not-notified",
                    Text(
                        "Decision {number}, of {day}, has no notification on record.", number=fact.number, day=fact.date
                    ),
                    [entry],
                )


def _behind_plan(calculation: Calculation, entry: Entry[Fact], request: ev.Request) -> Iterator[Finding]:
    if curve := calculation.works.curve_on(request.date):
        issued = (work for work in calculation.works.issued if work.entry.fact.date <= request.date)
        done = sum((work.gross for work in issued if work.period < request.period), ZERO)
        if done < (planned := curve.planned_before(request.period)):
            message = Text(
                "Request {number} was filed with {recorded:pesos} certified before {month:period}, and {due:pesos} "
                "planned.",
                number=request.number,
                month=request.period,
                recorded=done,
                due=planned,
            )
            yield Finding("request-behind-plan", message, [entry, curve.plan], None, done, planned)


def thresholds(calculation: Calculation) -> Iterator[Finding]:
    method, end = calculation.method, ending(calculation.events)
    if not calculation.rules.uses_indices:
        return
    approved, last = {one.period for one in method.approved()}, month_of(end.fact.date if end else calculation.as_of)
    for month in calculation.months():
        if month in approved or month > last or _is_cut_short(calculation, month):
            continue
        if isinstance(method, Itemised):
            yield from _revision(calculation, method, month)
        elif isinstance(method, Stepped) and month in calculation.factors:
            yield from _step(calculation, method, month)


def _is_cut_short(calculation: Calculation, month: str) -> bool:
    """A rescission leaves its month no work to reprice, unless some is certified for it."""
    rescission = calculation.events.first(ev.Rescission)
    if rescission is None or month_of(rescission.fact.date) != month:
        return False
    return all(one.period < month for one in calculation.certificates)


def _step(calculation: Calculation, method: Stepped, month: str) -> Iterator[Finding]:
    step, threshold = method.as_if_approved(month), calculation.rules.threshold
    if step.admissible and not step.is_borderline:
        message = Text(
            "In {month:period} costs had moved {variation:percent}, more than {threshold:percent}, with no "
            "redetermination.",
            month=month,
            variation=step.variation,
            threshold=threshold,
        )
        if step.variation is None:
            factor, previous = padded(factor_of(step)), padded(factor_of(step.previous))
            message = Text(
                "In {month:period} FRi was {factor}, more than {threshold:percent} from {previous}, with no "
                "redetermination.",
                month=month,
                threshold=threshold,
                factor=factor,
                previous=previous,
            )
        fell = factor_of(step) < factor_of(step.previous)
        yield _missed(
            calculation, month, message, step.previous, multiplier_before(step) - multiplier_of(step) if fell else None
        )


def _revision(calculation: Calculation, method: Itemised, month: str) -> Iterator[Finding]:
    level, rules = method.level_in(month), calculation.rules
    if months_between(level.last_general, month) >= rules.months_apart:
        found = method.variation(level, month, calculation.as_of)
        if isinstance(found, Variation) and abs(found.value) > rules.threshold:
            message = Text(
                "In {month:period} costs had moved {variation:percent}, more than {threshold:percent}, with no "
                "redetermination.",
                month=month,
                variation=found.value,
                threshold=rules.threshold,
            )
            fall = -level.factor * method.recognised(found.value, None) if found.value < 0 else None
            yield _missed(calculation, month, message, level.source, fall)


def _missed(
    calculation: Calculation, month: str, message: Text, last: Redetermination | None, fall: Decimal | None
) -> Finding:
    """A rise is for the contractor to claim. A fall is public money, which nobody else will ask for."""
    rests_on, day = [last.entry if last else calculation.signing], min(last_day(month), calculation.as_of)
    if rescission := calculation.events.first(ev.Rescission):
        day = min(day, rescission.fact.date)
    if fall is None:
        return Finding("threshold-missed", message, rests_on, day=day)
    pesos = r2(fall * max(calculation.works.remaining_from(month), ZERO))
    message = Text(
        "{message} Prices fell: one would have taken {pesos:pesos} off the work then remaining.",
        message=message,
        pesos=pesos,
    )
    return Finding("threshold-missed", message, rests_on, difference=pesos, day=day, severity="warning")
