"""Findings on duties that have a last day."""

from collections.abc import Iterator
from datetime import date, timedelta
from decimal import Decimal
from typing import NamedTuple

from ledger import events as ev
from ledger.entries import Entry
from ledger.topics import TOPIC_OF
from ledger.values import Fact
from projections.auditing.finding import Finding
from projections.calculation.fold import Calculation
from projections.texts import Text

STEPPED_DEADLINE = timedelta(days=10)
NEAR = timedelta(days=15)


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
        filed = next((one for one in events.all(ev.DefinitiveFiled) if one.fact.date >= reception.fact.date), None)
        yield Duty("filed-late", reception, reception.fact.date + timedelta(days=days), filed)
    if calculation.rules.amends_each_step:
        yield from _differences(calculation)
        yield from _top_ups(calculation)


def _differences(calculation: Calculation) -> Iterator[Duty]:
    certified = {entry.fact.number: entry for entry in calculation.events.all(ev.DifferenceCertificate)}
    for number, (decision, repriced, _, _, difference) in calculation.approvals.items():
        if difference and not any(old.doubt or new.doubt for _, old, new in repriced):
            due_by = decision.entry.fact.date + STEPPED_DEADLINE
            yield Duty("difference-late", decision.entry, due_by, certified.get(number), number, due=difference)


def _top_ups(calculation: Calculation) -> Iterator[Duty]:
    periods = {step.period for step in calculation.method.approved() if step.admissible}
    for place, (entry, _, balance) in enumerate(calculation.moments):
        if isinstance(entry.fact, ev.Enmienda) and entry.fact.period in periods and balance.top_up:
            due_by, later = entry.fact.date + STEPPED_DEADLINE, calculation.moments[place:]
            met_by = next((moment.entry for moment in later if moment.balance.posted >= balance.required), None)
            posted = [moment.balance.posted for moment in later if moment.entry.fact.date <= due_by][-1]
            yield Duty("guarantee-late", entry, due_by, met_by, entry.fact.number, posted, balance.required)


def deadlines(calculation: Calculation) -> Iterator[Finding]:
    for code, start, due_by, met_by, number, recorded, due in duties(calculation):
        duty = Text(f"duty.{code}", number=number, due=due)
        if met_by and (day := met_by.fact.date) > due_by:
            message = Text("finding.late", duty=duty, due_by=due_by, day=day, days=(day - due_by).days)
            yield Finding(code, message, [met_by, start], None, recorded, due)
        elif not met_by and calculation.as_of > due_by:
            # Filing the definitive is the contractor's right, not its duty.
            lapsed = code == "filed-late"
            message = Text("finding.lapsed" if lapsed else "finding.overdue", duty=duty, due_by=due_by)
            yield Finding(code, message, [start], None, recorded, due, day=due_by, severity="warning" if lapsed else "")
        elif not met_by and due_by - calculation.as_of <= NEAR:
            message = Text("finding.deadline-near", duty=duty, due_by=due_by)
            yield Finding("deadline-near", message, [start], day=due_by, topic=TOPIC_OF[code])
