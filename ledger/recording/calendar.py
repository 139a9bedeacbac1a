"""Adding a day to the calendar's holidays, or taking one out."""

from collections.abc import Iterable
from datetime import date

from ledger.domain.entries import Entry
from ledger.domain.reference.days_off import calendar_changes, days_off, is_weekend
from ledger.domain.shared_facts import CALENDAR_STREAM, HolidayAdded, HolidayRemoved
from ledger.domain.values import Fact
from ledger.errors import Refused
from ledger.intake.report import ImportReport, Intake
from ledger.intake.shapes.terms_sheets import StatedDay
from ledger.recording.voids import checked_reason
from ledger.store.journal import Batch
from ledger.wording import tr


def change_calendar(batch: Batch, day: date, reason: str, *, working: bool) -> Entry[Fact] | None:
    """None when the day is already as asked, so that a retry stores nothing."""
    reason = checked_reason(reason)
    if working and is_weekend(day):
        raise Refused(
            tr("{day} falls on a weekend, which is never a working day", day=day),
            tr("Check the day; days come first."),
        )
    if working != (is_weekend(day) or day in days_off(batch)):
        return None
    return batch.add(CALENDAR_STREAM, HolidayRemoved(date=day) if working else HolidayAdded(date=day), reason=reason)


def import_days(batch: Batch, days: Iterable[StatedDay], intake: Intake, report: ImportReport) -> None:
    """An old file must not undo what this ledger has decided about a day."""
    for day, working, reason, where in days:
        if working != (is_weekend(day) or day in days_off(batch)):
            report.skipped += 1
        elif (working and is_weekend(day)) or any(entry.fact.date == day for entry in calendar_changes(batch)):
            intake.note(where, tr("skipped, as this ledger's calendar has {day} the other way", day=day))
        else:
            change_calendar(batch, day, reason, working=working)
            report.added += 1
            intake.note(where, tr("this changes {day} in the calendar, for every contract of the ledger", day=day))
