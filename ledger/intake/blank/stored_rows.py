"""A stored contract, with what it rests on, as the rows of the standard tables."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from typing import NamedTuple

from ledger.domain import events as ev
from ledger.domain.entries import Entry, Log, of_kind, read_series, standing
from ledger.domain.history import History, load_history
from ledger.domain.months import add_months, first_day, last_day
from ledger.domain.reference.days_off import calendar_changes, shipped_days_off
from ledger.domain.reference.series_names import Catalogue
from ledger.domain.shared_facts import CalendarChange, HolidayRemoved, IndexValue
from ledger.domain.terms import LABOUR, Plan, Terms
from ledger.domain.values import Fact
from ledger.intake.shapes.terms_sheets import CALENDAR, FORMULA, MARKUPS
from ledger.intake.tables.layouts import EVENTS, ITEMS, LONG, PLAN, Layout

Row = dict[str, object]
Tables = dict[Layout, list[Row]]


class Stored(NamedTuple):
    """Only what stands: a correction takes its event's place, and what was voided is gone."""

    history: History
    publications: list[IndexValue]
    names: Mapping[str, str | None]
    calendar: list[Entry[CalendarChange]]

    @classmethod
    def of(cls, log: Log, contract: str) -> "Stored":
        history, catalogue = load_history(log, contract), Catalogue(log)
        names = {series: catalogue.name(series) for series in sorted(history.all_series())}
        held = [entry.fact for series in names for entry in of_kind(IndexValue, standing(read_series(log, series)))]
        held.sort(key=lambda one: (one.series, one.period, one.date))
        return cls(history, held, names, _calendar(log, history))

    @property
    def facts(self) -> list[Fact]:
        """As stored, and so before an assumed day is moved. Those of one day keep their order."""
        held = [entry.fact for entry in standing(self.history.stream) if type(entry.fact) is not Terms]
        return sorted(held, key=lambda fact: fact.date)

    def tables(self) -> Tables:
        facts = self.facts
        days = {fact.number: fact.date for fact in facts if isinstance(fact, ev.Certificate)}
        return {
            EVENTS: [row for fact in facts if isinstance(fact, ev.Event) for row in _event_rows(fact, days)],
            PLAN: [
                {"approved": plan.date, "period": month, "amount": amount, "ref": plan.ref}
                for plan in facts
                if isinstance(plan, Plan)
                for month, amount in plan.months.items()
            ],
            ITEMS: [
                {**dict(entry.fact), **dict(line), "series": " ".join(line.series) or None}
                for entry in self.history.items
                for line in entry.fact.inputs
            ],
            LONG: [
                {**dict(one), "published": one.date, "description": self.names[one.series]} for one in self.publications
            ],
            CALENDAR: [
                {"day": entry.fact.date, "working": isinstance(entry.fact, HolidayRemoved), "reason": entry.reason}
                for entry in self.calendar
            ],
        }

    def terms_tables(self) -> Tables:
        """For a workbook, which has no contract.toml to hold them."""
        terms = self.history.terms
        return {
            FORMULA: [{"component": name, **dict(one)} for name, own in (terms.formula or {}).items() for one in own],
            MARKUPS: [
                {"step": step, "name": name, "rate": rate}
                for step, rates in enumerate(terms.markups, 1)
                for name, rate in rates.items()
            ],
        }


def _calendar(log: Log, history: History) -> list[Entry[CalendarChange]]:
    """Working days decide only a rate's day and a labour request's deadline, from the month before the base."""
    terms = history.terms
    requests = (entry.fact for entry in history.events if isinstance(entry.fact, ev.Request))
    base = terms.base_month(terms.resolved_rules())
    if not base or not (terms.financial_cost or any(one.kind == LABOUR for one in requests)):
        return []
    last = {entry.fact.date: entry for entry in calendar_changes(log)}
    return [
        entry
        for day, entry in sorted(last.items())
        if day >= first_day(add_months(base, -1))
        and isinstance(entry.fact, HolidayRemoved) == (day in shipped_days_off())
    ]


def _day_of_a_blank(event: ev.Event, certificate_days: Mapping[int, date]) -> date | None:
    if isinstance(event, ev.Certificate):
        return last_day(event.period)
    return max((certificate_days[n] for n in event.certificates_named() if n in certificate_days), default=None)


def _event_rows(event: ev.Event, certificate_days: Mapping[int, date]) -> Iterator[Row]:
    whole: Row = {"event": event.TOPIC, **dict(event), "day_assumed": event.day_assumed or None}
    if event.day_assumed and event.date == _day_of_a_blank(event, certificate_days):
        whole |= {"date": None, "day_assumed": None}
    parts: Sequence[ev.Line | ev.SettledFactor] = (getattr(event, event.ROWS.field) or ()) if event.ROWS else ()
    if not parts or whole["amount"] is not None:
        yield whole
    for part in parts:
        yield whole | {"amount": None} | dict(part)
