"""The term of the work, and how it ended."""

from datetime import date, timedelta

from msgspec import Struct

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.months import month_of
from ledger.domain.terms import Terms
from projections.calculation.work.chronicle import Chronicle


class Term(Struct, frozen=True):
    start: date | None
    # None with no start or term, and while suspended.
    completion_due: date | None
    days_extended: int
    days_suspended: int
    suspended: bool


def term_of(terms: Terms, events: Chronicle) -> Term:
    start, stops, resumptions = events.first(ev.Start), events.all(ev.Suspension), events.all(ev.Resumption)
    extended = sum(entry.fact.quantity for entry in events.all(ev.Extension))
    stopped = sum((end.fact.date - stop.fact.date).days for stop, end in zip(stops, resumptions, strict=False))
    suspended, due = len(stops) > len(resumptions), None
    if start and terms.term_days and not suspended:
        due = start.fact.date + timedelta(days=terms.term_days + extended + stopped)
    return Term(start.fact.date if start else None, due, extended, stopped, suspended)


def ending(events: Chronicle) -> Entry[ev.Event] | None:
    """The first event by which the work is received or rescinded."""
    found: list[Entry[ev.Event]] = [
        *events.all(ev.Reception),
        *events.all(ev.FinalReception),
        *events.all(ev.Rescission),
    ]
    return min(found, key=lambda entry: entry.fact.date, default=None)


def closes(definitive: ev.Definitive, events: Chronicle) -> bool:
    """Whether a definitive is the final one, and not an interim settlement."""
    reception = events.first(ev.Reception)
    if reception is None or definitive.date < reception.fact.date:
        return False
    return definitive.period is None or definitive.period >= month_of(reception.fact.date)
