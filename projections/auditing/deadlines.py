"""Findings on duties that have a last day."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.topics import TOPIC_OF
from ledger.domain.values import Fact
from ledger.wording import Text
from projections.auditing.finding import Finding
from projections.calculation.arithmetic import ZERO
from projections.calculation.fold import Calculation

STEPPED_DEADLINE = timedelta(days=10)
NEAR = timedelta(days=15)
_DUTIES = {
    "filed-late": Text("the filing of the definitive redetermination"),
    "guarantee-late": Text("the top-up of the guarantee to {due:pesos}, after enmienda {number},"),
    "difference-late": Text("the difference certificate of redetermination {number}, for {due:pesos},"),
}


class Duty(NamedTuple):
    code: str
    start: Entry[Fact]
    due_by: date
    met_by: Entry[Fact] | None
    number: int | None = None
    recorded: Decimal | None = None
    due: Decimal | None = None


def duties(calculation: Calculation) -> Iterator[Duty]:
    events, days = calculation.events, calculation.rules.definitive_days
    if days is not None and (reception := events.first(ev.Reception)):
        # A filing before the reception is for an interim settlement.
        start, due_by = reception.fact.date, reception.fact.date + timedelta(days=days)
        filings = (one for one in events.all(ev.DefinitiveFiled) if one.fact.date >= start)
        # A definitive within the days shows that it was filed.
        settled = (one for one in events.all(ev.Definitive) if start <= one.fact.date <= due_by)
        filed = next(settled, None) or next(filings, None)
        if filed or not calculation.terms.partial or calculation.as_of <= due_by:
            yield Duty("filed-late", reception, due_by, filed)
    if calculation.rules.amends_each_step and not calculation.terms.partial:
        yield from _differences(calculation)
        yield from _top_ups(calculation)


def _differences(calculation: Calculation) -> Iterator[Duty]:
    certified = {entry.fact.number: entry for entry in calculation.events.all(ev.DifferenceCertificate)}
    for number, (decision, repriced, _, _, difference) in calculation.approvals.items():
        # One with no date may have been issued after the redetermination, and at its prices.
        is_proved = any(not one.work.entry.fact.day_assumed for one, _, _ in repriced)
        if difference and is_proved and not any(old.doubt or new.doubt for _, old, new in repriced):
            due_by = decision.entry.fact.date + STEPPED_DEADLINE
            yield Duty("difference-late", decision.entry, due_by, certified.get(number), number, due=difference)


def _top_ups(calculation: Calculation) -> Iterator[Duty]:
    periods = {step.period for step in calculation.method.approved() if step.admissible}
    day_ends = {moment.entry.fact.date: moment.balance.posted for moment in calculation.moments}
    policies = {entry.fact.date: entry for entry in calculation.events.all(ev.Guarantee)}
    for strike in calculation.cover.strikes:
        entry, least = strike.entry, (strike.required or ZERO) - strike.margin
        if isinstance(fact := entry.fact, ev.Enmienda) and fact.period in periods and day_ends[fact.date] < least:
            due_by = fact.date + STEPPED_DEADLINE
            met_by = next((one for day, one in policies.items() if day > fact.date and day_ends[day] >= least), None)
            posted = day_ends[max(day for day in day_ends if day <= due_by)]
            yield Duty("guarantee-late", entry, due_by, met_by, fact.number, posted, strike.required)


def deadlines(calculation: Calculation) -> Iterator[Finding]:
    for code, start, due_by, met_by, number, recorded, due in duties(calculation):
        duty = _DUTIES[code].filled(number=number, due=due)
        if met_by and (day := met_by.fact.date) > due_by:
            message = Text(
                "{duty:capital} was due by {due_by} and took place on {day}. Days late: {days}.",
                duty=duty,
                due_by=due_by,
                day=day,
                days=(day - due_by).days,
            )
            yield Finding(code, message, [met_by, start], None, recorded, due)
        elif not met_by and calculation.as_of > due_by:
            # Filing the definitive is the contractor's right, not its duty.
            lapsed = code == "filed-late"
            if lapsed:
                message = Text(
                    "{duty:capital} was open until {due_by} and is not on record: the right has lapsed.",
                    duty=duty,
                    due_by=due_by,
                )
            else:
                message = Text("{duty:capital} was due by {due_by} and is not on record.", duty=duty, due_by=due_by)
            yield Finding(code, message, [start], None, recorded, due, day=due_by, severity="warning" if lapsed else "")
        elif not met_by and due_by - calculation.as_of <= NEAR:
            message = Text("{duty:capital} is due by {due_by}.", duty=duty, due_by=due_by)
            yield Finding("deadline-near", message, [start], day=due_by, topic=TOPIC_OF[code])
