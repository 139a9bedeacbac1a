"""A stored event as a row of the `events` table."""

import datetime as dt
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Annotated

from msgspec import Struct

from ledger.domain import events as ev
from ledger.domain.entries import Entry, cancellations
from ledger.domain.values import Fact
from projections.answers.columns import MONTH, NUMBER


class EventRow(Struct, omit_defaults=True):
    """Most of a row is null, and is not written."""

    position: Annotated[int, "Its place in the log"]
    event: Annotated[str, "Its kind: certificate, payment, index-value and so on"]
    date: Annotated[dt.date, "The day it happened"]
    day_assumed: Annotated[bool, "True when its document gave no date"]
    recorded_at: Annotated[str, "TIMESTAMP", "When it was recorded, in UTC"]
    actor: Annotated[str, "Who recorded it"]
    contract: Annotated[str | None, "The contract's id; null for an index publication"] = None
    series: Annotated[str | None, "An index publication's series"] = None
    number: Annotated[int | None, "Its own number"] = None
    certificate: Annotated[int | None, "The certificate that it is about"] = None
    period: Annotated[str | None, MONTH, "Its month as a first day, or a rate's day"] = None
    amount: Annotated[Decimal | None, "The amount that it states"] = None
    factor: Annotated[Decimal | None, NUMBER, "The factor that it states"] = None
    variation: Annotated[Decimal | None, NUMBER, "The variation that it claims or states"] = None
    repriced: Annotated[Decimal | None, "The amount at the new prices that it states"] = None
    kind: Annotated[str | None, "Its kind, where it has one"] = None
    ref: Annotated[str | None, "The source document"] = None
    note: Annotated[str | None, "A free note"] = None
    quantity: Annotated[int | None, "The days of an extension or a fine"] = None
    source_file: Annotated[str | None, "The file that it was read from"] = None
    source_sheet: Annotated[str | None, "Its sheet in the file that it was read from"] = None
    source_row: Annotated[int | None, "Its row in that file"] = None
    corrects: Annotated[int | None, "The position that it voids or amends"] = None
    reason: Annotated[str | None, "The reason for that correction"] = None
    cancelled_by: Annotated[int | None, "The position that voided or amended it; null while it stands"] = None


def event_rows(
    stream: Sequence[Entry[Fact]], as_of: dt.date, *, contract: str | None = None, series: str | None = None
) -> Iterator[EventRow]:
    ends = cancellations(stream)
    for entry in stream:
        fact, stated = entry.fact, entry.fact.__dict__.get
        if fact.date > as_of:
            continue
        row = EventRow(
            entry.position,
            fact.TOPIC,
            fact.date,
            stated("day_assumed", False),
            entry.recorded_at,
            entry.actor,
            contract,
            series,
            stated("number"),
            stated("certificate"),
            stated("period"),
            stated("amount"),
            stated("factor"),
            stated("variation"),
            stated("repriced"),
            stated("kind"),
            stated("ref"),
            stated("note"),
            stated("quantity") if type(fact) in (ev.Extension, ev.Fine) else None,
        )
        if source := entry.source:
            row.source_file, row.source_sheet, row.source_row = source.file, source.sheet, source.row
        if entry.reason:
            row.corrects, row.reason = entry.cancels, entry.reason
        if end := ends.get(entry.position):
            row.cancelled_by = end.position
        yield row
