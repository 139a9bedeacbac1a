"""Plain lists: contracts, stored events, index publications and the calendar."""

from ledger.wording import Language, Text
from projections.answers.calendar_listings import CalendarChange, DayOffRow
from projections.answers.history import LogRow
from projections.answers.index_listings import PublicationRow, SeriesRow
from projections.answers.index_sources import IndicesWanted
from projections.answers.replay import Summary
from projections.texts.events import EVENT_NAMES
from projections.texts.labels import STATUSES
from projections.views.blocks import Block, Heading, Paragraph, Table, notice, table
from projections.views.events import correction, event_name


def _or_nothing(say: Language, shown: Table) -> Block:
    return shown if shown.rows else Paragraph(say("None."))


def contracts(say: Language, rows: list[Summary], examples: Text | None) -> list[Block]:
    shown = table(say, rows, ("contract", "regime", "signed", "contract_amount", "remaining"))
    shown.details = {index: [row["name"], *[say("partial file")] * row["partial"]] for index, row in enumerate(rows)}
    shown.indent = 2
    return [*notice(say, examples), _or_nothing(say, shown)]


def log(say: Language, rows: list[LogRow], examples: Text | None, *, with_contract: bool) -> list[Block]:
    records, details = [], {}
    for index, row in enumerate(rows):
        stated = row.get("amount") if row.get("value") is None else row["value"]
        records.append({**row, "event": event_name(say, row), "amount": "" if stated is None else stated})
        source = ":".join(str(part) for part in (row["source_file"], row["source_row"]) if part)
        said = [
            row["contract"] if with_contract else None,
            say("recorded by {actor}, {moment:moment}", actor=row["actor"], moment=row["recorded_at"]),
            source,
            row["ref"],
            row.get("description") if row["event"] == "series-described" else None,
            None if row.get("voids") or row["replaces"] else row["reason"],
        ]
        details[index] = [
            *filter(None, said),
            *correction(say, row["event"], row.get("voids") or row["replaces"], row["reason"]),
        ]
    shown = table(say, records, ("position", "date", "event", "amount"), wrapped=["event"], named_by=2)
    shown.details = details
    return [*notice(say, examples), _or_nothing(say, shown)]


def series(say: Language, rows: list[SeriesRow]) -> list[Block]:
    shown = table(say, rows, ("series", "first_period", "last_period", "publications", "revisions"))
    shown.details = {index: [row["name"]] for index, row in enumerate(rows) if row["name"]}
    shown.indent = 2
    return [_or_nothing(say, shown)]


def matching(say: Language, rows: list[SeriesRow]) -> list[Block]:
    records = [{**row, "series_name": row["name"]} for row in rows]
    shown = table(say, records, ("series", "series_name", "first_period", "last_period"), wrapped=["series_name"])
    return [
        shown
        if rows
        else Paragraph(say("No series matches. Importing a publisher's file adds the names of all its series."))
    ]


def publications(say: Language, label: str, rows: list[PublicationRow]) -> list[Block]:
    records = []
    for before, row in zip([None, *rows], rows, strict=False):
        status = row["cancelled"] or row["status"]
        records.append(
            {
                **row,
                "period": "" if before and before["period"] == row["period"] else row["period"],
                "status": status and say(STATUSES[status]),
                "counts_from": "" if row["counts_from"] in (None, row["published"]) else row["counts_from"],
                "revision": "" if row["revision"] is None else say.signed(row["revision"]),
            }
        )
    keys = ("period", "published", "counts_from", "value", "revision", "status", "position")
    shown = table(say, records, keys, optional=["counts_from", "revision"], figures=["revision"], named_by=2)
    remark = (
        [
            Paragraph(
                say(
                    "A value published late stands in, from the 20th of the month after its own, for the publications "
                    "not held."
                ),
                "quiet",
            )
        ]
        if any(row["stands_in"] for row in rows)
        else []
    )
    return [Paragraph(label, "strong"), _or_nothing(say, shown), *remark]


def to_fetch(say: Language, answer: IndicesWanted) -> list[Block]:
    blocks = notice(say, answer["notice"])
    for download in answer["downloads"]:
        periods: dict[str, list[str]] = {}
        for row in download["values"]:
            periods.setdefault(row["series"], []).append(say.period(row["period"]))
        records = [
            {"series": series, "series_name": answer["series_names"][series], "periods": ", ".join(listed)}
            for series, listed in periods.items()
        ]
        shown = table(say, records, ("series", "series_name", "periods"), wrapped=["series_name", "periods"])
        blocks += [Heading(say.show(download["fetch"])), shown]
    lines = [] if answer["downloads"] else [Text("No index is missing.")]
    lines += [
        Text(
            "The rate for {day} is carried over from {period:period}; import {series} if it changed in between.", **row
        )
        for row in answer["stale_rates"]
    ]
    if remedy := answer["stand_ins_remedy"]:
        lines += [
            Text(
                "A later download stands in for the first publication of values in use ({count}).",
                count=len(answer["stand_ins"]),
            ),
            remedy,
        ]
    return [*blocks, *(Paragraph(say.show(line)) for line in lines)]


def calendar_days(say: Language, rows: list[DayOffRow], edition: str, changes: int) -> list[Block]:
    records = [{**row, "occasion": ", ".join(filter(None, (row["name"], row["source"])))} for row in rows]
    shown = table(say, records, ("day", "occasion", "position"), wrapped=["occasion"])
    if changes:
        name = say(
            "This is the national calendar {edition}, with this ledger's own changes ({count}), which --changes lists.",
            edition=edition,
            count=changes,
        )
    else:
        name = say("Working days follow the national calendar {edition}.", edition=edition)
    return [_or_nothing(say, shown), Paragraph(name, "quiet")]


def calendar_changes(say: Language, rows: list[CalendarChange]) -> list[Block]:
    records = [{**row, "event": say(EVENT_NAMES[row["event"]]), "occasion": row["reason"]} for row in rows]
    shown = table(say, records, ("day", "event", "occasion", "position"), wrapped=["occasion"])
    return [_or_nothing(say, shown)]
