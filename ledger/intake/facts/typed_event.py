"""One event from fields given as options, or by a program."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date

from ledger.errors import Refused
from ledger.intake.facts.events import read_events
from ledger.intake.reading.numbers import decimal_mark
from ledger.intake.report import Intake, Stated
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.layouts import EVENTS
from ledger.intake.tables.typed import typed_table
from ledger.wording import tr


def read_typed_event(
    rows: Sequence[Mapping[str, str]],
    decimal: str | None,
    notes: list[str] | None = None,
    stored_days: Callable[[], Mapping[int, date]] = dict,
) -> Stated:
    """Warnings are added to `notes`."""
    if isinstance(rows, str) or not isinstance(rows, Sequence) or not rows:
        raise Refused(tr("there is no event to record"), tr("Give a list of rows, each with its event and its date."))
    intake = Intake(decimal_mark(decimal), notes=[] if notes is None else notes)
    table = typed_table(rows, EVENTS, intake)
    events = read_events(Draft.each_row(table), stored_days=stored_days)
    for claim in events.claims:
        intake.refuse(tr("a certificate states quantities or an amount, not both"), tr("Leave it out."), claim.where)
    intake.finish()
    intake.note_roundings()
    if len(events.stated) > 1:
        raise Refused(tr("these rows are {count} events", count=len(events.stated)), tr("Record them one at a time."))
    # What is wrong with the whole event is no fault of its first row.
    return events.stated[0]._replace(locate=table.locate)
