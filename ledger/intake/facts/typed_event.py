"""One event from fields given as options, or by a program."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date

from ledger.errors import Refused, excerpt, suggestion
from ledger.intake.facts.events import read_events
from ledger.intake.places import legible
from ledger.intake.reading.numbers import decimal_mark
from ledger.intake.reading.text import tidy
from ledger.intake.report import Intake, Stated
from ledger.intake.tables.drafts import Draft
from ledger.intake.tables.layouts import EVENTS
from ledger.intake.tables.table import Table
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
    table = Table(intake, headers={name: (0, name) for name in EVENTS.columns})
    for row in rows:
        table.add_row(None, _cells(row).items(), EVENTS)
    table.settle_numbers()
    events = read_events(Draft.each_row(table), stored_days=stored_days)
    for claim in events.claims:
        intake.refuse(tr("a certificate states quantities or an amount, not both"), tr("Leave it out."), claim.where)
    intake.finish()
    intake.note_roundings()
    if len(events.stated) > 1:
        raise Refused(tr("these rows are {count} events", count=len(events.stated)), tr("Record them one at a time."))
    return events.stated[0]


def _cells(row: object) -> dict[str, str]:
    if not isinstance(row, Mapping):
        raise Refused(
            tr("{value} is not a row", value=excerpt(row)), tr("Give each row as a mapping of fields to text.")
        )
    found = {}
    for key, value in row.items():
        name = EVENTS.column(key)
        if name is None or name in found:
            remedy = suggestion(str(key), EVENTS.columns) + tr(
                "The fields are: {names}.", names=", ".join(EVENTS.columns)
            )
            raise Refused(tr("{name} is not a field, or is given twice", name=excerpt(key)), remedy)
        if not isinstance(value, str | None):
            raise Refused(
                tr("{name} is not given as text", name=excerpt(key)), tr('Write it as in a table: "1500.00".')
            )
        if words := tidy(legible(value or "")).strip():
            found[name] = words
    return found
