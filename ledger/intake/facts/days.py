"""A day for each event that states none: a certificate's month's last, or the day of the certificate that it names."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from datetime import date

from ledger.domain import events as ev
from ledger.domain.months import last_day
from ledger.intake.report import listed
from ledger.intake.tables.drafts import Draft
from ledger.wording import tr

# The rows of one event.
Rows = Sequence[Draft]


def assume_days(events: Sequence[Rows], stored: Mapping[int, date], unread: Collection[int | None]) -> None:
    """`stored` has the days of the certificates in the ledger, and `unread` the numbers of the rows that failed."""
    undated = [rows for rows in events if _is_sound(rows) and not any("date" in draft.values for draft in rows)]
    for rows in filter(_is_certificate, undated):
        month = next((draft.values["period"] for draft in rows if "period" in draft.values), None)
        if month:
            _assume(rows, last_day(month))
        else:
            rows[0].require("date")
    others = [rows for rows in undated if not _is_certificate(rows)]
    days = {**stored, **_certificate_days(events)} if others else {}
    for rows in others:
        _take_certificates_day(rows, days, unread)


def _is_sound(rows: Rows) -> bool:
    return all(draft.row.sound for draft in rows)


def _is_certificate(rows: Rows) -> bool:
    return rows[0].values.get("event") is ev.Certificate


def _assume(rows: Rows, day: date) -> None:
    rows[0].values["date"] = day
    rows[0].date_assumed = rows[0].date_borrowed = True


def _certificate_days(events: Sequence[Rows]) -> dict[int, date]:
    """Where two tables list a certificate, a stated day stands over an assumed one."""
    drafts = (draft for rows in events if _is_certificate(rows) for draft in rows)
    dated = [draft for draft in drafts if draft.values.keys() >= {"number", "date"}]
    dated.sort(key=lambda draft: not draft.date_assumed)
    return {draft.values["number"]: draft.values["date"] for draft in dated}


def _take_certificates_day(rows: Rows, days: Mapping[int, date], unread: Collection[int | None]) -> None:
    named = [draft.values["certificate"] for draft in rows if "certificate" in draft.values]
    if known := [days[number] for number in named if number in days]:
        _assume(rows, max(known))
    elif not named:
        rows[0].require("date")
    elif None in unread or named[0] in unread:
        # Its certificate's row has been refused already.
        rows[0].row.sound = False
    else:
        cause = tr("it has no date, and certificate {number} is not on record to give it one", number=named[0])
        rows[0].refuse("date", cause, tr("Give its date, or add the certificate."))


def note_assumed_days(drafts: Sequence[Draft]) -> None:
    """One warning for each table."""
    tables: dict[int, list[Draft]] = defaultdict(list)
    for draft in drafts:
        if draft.date_assumed:
            tables[id(draft.table)].append(draft)
    for assumed in tables.values():
        said = tr("with no date, a certificate takes the last day of its month, and any other event its certificate's")
        if rows := sorted({draft.row.number for draft in assumed if draft.row.number}):
            said = tr("{said}; days were assumed in rows {rows}", said=said, rows=listed(rows))
        assumed[0].table.intake.note(assumed[0].table.place, said)
