"""The calendar's days, its name, and whether a contract's figures reach past it."""

from collections.abc import Iterable
from datetime import date

from ledger.entries import Log
from ledger.events import Request
from ledger.reference.days_off import LAST_DECREED_YEAR, calendar_changes, days_off, shipped_edition
from projections.answers.figures import Record
from projections.auditing.formula_and_indices import factors_used
from projections.calculation.fold import Calculation
from projections.calculation.pricing.itemised import labour_deadline
from projections.texts import Text


def days(log: Log, year: int | None) -> list[Record]:
    """One year's; or else those of every decreed year, and those that the ledger added."""
    return [
        {"day": day, "name": off.name, "source": off.source, "position": off.position}
        for day, off in sorted(days_off(log).items())
        if (day.year == year if year else day.year <= LAST_DECREED_YEAR or off.position)
    ]


def changes(log: Log, year: int | None = None) -> list[Record]:
    return [
        {"day": entry.fact.date, "event": entry.fact.TOPIC, "reason": entry.reason, "position": entry.position}
        for entry in calendar_changes(log)
        if year in (None, entry.fact.date.year)
    ]


def calendar_name(log: Log) -> Text:
    """A sentence that names the shipped calendar, and each change that the ledger makes to it."""
    own = [Text(f"calendar.{row['event']}", day=row["day"], position=row["position"]) for row in changes(log)]
    return Text("calendar.changed" if own else "calendar.name", edition=shipped_edition(), changes=own)


def beyond_calendar(years: Iterable[int]) -> Text | None:
    later = sorted({year for year in years if year > LAST_DECREED_YEAR})
    return Text("calendar.beyond", years=later, last=LAST_DECREED_YEAR) if later else None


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
