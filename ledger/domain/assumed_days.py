"""An assumed day gives way to the days that documents state. What is stored keeps the day that was assumed."""

from dataclasses import replace
from datetime import date

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.values import Fact


def on_possible_days(events: list[Entry[Fact]], signed: date) -> list[Entry[Fact]]:
    """The events, with each assumed day that the others rule out moved to the nearest that they allow."""
    if not any(_is_assumed(entry.fact) for entry in events):
        return events
    days = _certificate_days([entry.fact for entry in events], signed)
    moved = [_on(entry, _with_its_certificate(entry.fact, days)) for entry in events]
    facts = [entry.fact for entry in moved]
    return [_on(entry, _after_what_it_settles(entry.fact, facts)) for entry in moved]


def _is_assumed(fact: Fact) -> bool:
    return getattr(fact, "day_assumed", False)


def _on(entry: Entry[Fact], day: date) -> Entry[Fact]:
    return entry if day == entry.fact.date else replace(entry, fact=entry.fact.model_copy(update={"date": day}))


def _named(fact: Fact) -> list[int]:
    return fact.certificates_named() if isinstance(fact, ev.Event) else []


def _certificate_days(facts: list[Fact], signed: date) -> dict[int, tuple[date, date]]:
    """Each one's day as stored, and as it can be: from signing to the first dated document that names it."""
    first_named: dict[int, date] = {}
    for fact in facts:
        for number in () if _is_assumed(fact) else _named(fact):
            first_named[number] = min(fact.date, first_named.get(number, date.max))
    days = {}
    for one in (fact for fact in facts if isinstance(fact, ev.Certificate)):
        possible = max(signed, min(one.date, first_named.get(one.number, date.max)))
        days[one.number] = (one.date, possible if one.day_assumed else one.date)
    return days


def _with_its_certificate(fact: Fact, days: dict[int, tuple[date, date]]) -> date:
    """What took a certificate's day moves with it, and never comes before it."""
    if not _is_assumed(fact):
        return fact.date
    numbers = [fact.number] if isinstance(fact, ev.Certificate) else _named(fact)
    known = [days[number] for number in numbers if number in days]
    if not known:
        return fact.date
    stored, possible = max(day for day, _ in known), max(day for _, day in known)
    return possible if fact.date == stored else max(fact.date, possible)


def _after_what_it_settles(fact: Fact, facts: list[Fact]) -> date:
    """Else an undated definitive would find nothing adjusted, and leave nothing due on the adjustments."""
    if not (_is_assumed(fact) and isinstance(fact, ev.Definitive)):
        return fact.date
    named = fact.certificates_named()
    months = [one.period for one in facts if isinstance(one, ev.Certificate) and one.number in named]
    settles_advance = any(row.kind for row in fact.factors or ())
    settled = (
        one.date
        for one in facts
        if (isinstance(one, ev.Adjustment) and one.certificate in named)
        or (isinstance(one, ev.Redetermination) and one.period <= max(months, default=""))
        or (isinstance(one, ev.AdvanceRedetermination) and settles_advance)
    )
    return max([fact.date, *settled])
