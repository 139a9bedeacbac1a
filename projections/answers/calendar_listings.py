"""The calendar's days, its name, and whether a contract's figures reach past it."""

from collections.abc import Iterable
from datetime import date
from typing import TypedDict

from ledger.domain.entries import Log
from ledger.domain.events import Request
from ledger.domain.reference.days_off import LAST_DECREED_YEAR, calendar_changes, days_off, shipped_edition
from ledger.wording import Text
from projections.auditing.formula_and_indices import factors_used
from projections.calculation.fold import Calculation
from projections.calculation.pricing.itemised import labour_deadline

_CHANGES = {
    "holiday-added": Text("{day} is not a working day (position {position})"),
    "holiday-removed": Text("{day} is a working day (position {position})"),
}


class DayOffRow(TypedDict):
    day: date
    name: str | None
    source: str | None
    position: int | None


class CalendarChange(TypedDict):
    day: date
    event: str
    reason: str | None
    position: int


def days(log: Log, year: int | None) -> list[DayOffRow]:
    """One year's; or else those of every decreed year, and those that the ledger added."""
    return [
        {"day": day, "name": off.name, "source": off.source, "position": off.position}
        for day, off in sorted(days_off(log).items())
        if (day.year == year if year else day.year <= LAST_DECREED_YEAR or off.position)
    ]


def changes(log: Log, year: int | None = None) -> list[CalendarChange]:
    return [
        {"day": entry.fact.date, "event": entry.fact.TOPIC, "reason": entry.reason, "position": entry.position}
        for entry in calendar_changes(log)
        if year in (None, entry.fact.date.year)
    ]


def calendar_name(log: Log) -> Text:
    """A sentence that names the shipped calendar, and each change that the ledger makes to it."""
    own = [_CHANGES[row["event"]].filled(day=row["day"], position=row["position"]) for row in changes(log)]
    if own:
        return Text(
            "Working days follow the national calendar {edition}, as this ledger changes it: {changes:clauses}.",
            edition=shipped_edition(),
            changes=own,
        )
    return Text("Working days follow the national calendar {edition}.", edition=shipped_edition())


def beyond_calendar(years: Iterable[int]) -> Text | None:
    later = sorted({year for year in years if year > LAST_DECREED_YEAR})
    if not later:
        return None
    return Text(
        "The calendar ends in {last}, so it may lack holidays and bridge days of {years}. Check them, and record any "
        "with `ledger calendar add`.",
        years=later,
        last=LAST_DECREED_YEAR,
    )


def calendar_warning(calculation: Calculation) -> Text | None:
    """Where a rate's day or a labour request's deadline was counted in a year whose bridge days are unknown."""
    counted: list[date] = [
        rate.day
        for factor in factors_used(calculation)
        if factor.financing
        for rate in (factor.financing.base, factor.financing.current)
        if rate.day
    ]
    requests = (entry.fact for entry in calculation.events.all(Request))
    counted += (labour_deadline(calculation.book.calendar, one.period) for one in requests if one.kind == "labour")
    return beyond_calendar(day.year for day in counted)
