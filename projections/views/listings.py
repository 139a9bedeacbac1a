"""Plain lists: contracts, stored events, index publications and the calendar."""

from projections.answers.figures import Record
from projections.auditing.finding import listing
from projections.texts import Language, Text
from projections.views.blocks import Block, Paragraph, Table, notice, table
from projections.views.replay import correction, event_name


def _or_nothing(say: Language, shown: Table) -> Block:
    return shown if shown.rows else Paragraph(say("nothing"))


def contracts(say: Language, rows: list[Record], examples: Text | None) -> list[Block]:
    shown = table(say, rows, ("contract", "regime", "signed", "contract_amount", "remaining"))
    shown.details = {index: [row["name"]] for index, row in enumerate(rows)}
    shown.indent = 2
    return [*notice(say, examples), _or_nothing(say, shown)]


def log(say: Language, rows: list[Record], examples: Text | None, *, with_contract: bool) -> list[Block]:
    records, details = [], {}
    for index, row in enumerate(rows):
        stated = row.get("amount") if row.get("value") is None else row["value"]
        records.append(row | {"event": event_name(say, row), "amount": "" if stated is None else stated})
        source = ":".join(str(part) for part in (row["source_file"], row["source_row"]) if part)
        said = [
            row["contract"] if with_contract else None,
            say("log.recorded", actor=row["actor"], moment=row["recorded_at"]),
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


def series(say: Language, rows: list[Record]) -> list[Block]:
    return [_or_nothing(say, table(say, rows, ("series", "first_period", "last_period", "publications", "revisions")))]


def publications(say: Language, rows: list[Record]) -> list[Block]:
    records = []
    for before, row in zip([None, *rows], rows, strict=False):
        status = row["cancelled"] or row["status"]
        records.append(
            row
            | {
                "period": "" if before and before["period"] == row["period"] else row["period"],
                "status": status and say(f"status.{status}"),
                "revision": "" if row["revision"] is None else say.signed(row["revision"]),
            }
        )
    keys = ("period", "published", "value", "revision", "status", "position")
    return [_or_nothing(say, table(say, records, keys, optional=["revision"], figures=["revision"], named_by=2))]


def to_fetch(say: Language, answer: Record) -> list[Block]:
    wanted = [(row["series"], row["period"]) for row in answer["missing_indices"]]
    lines = listing(wanted).values["parts"] if wanted else [Text("missing.none")]
    lines += [Text("missing.stale", **row) for row in answer["stale_rates"]]
    return [*notice(say, answer["notice"]), *(Paragraph(say.show(line)) for line in lines)]


def calendar_days(say: Language, rows: list[Record], name: Text) -> list[Block]:
    records = [row | {"occasion": ", ".join(filter(None, (row["name"], row["source"])))} for row in rows]
    shown = table(say, records, ("day", "occasion", "position"), wrapped=["occasion"])
    return [_or_nothing(say, shown), Paragraph(say.show(name), "quiet")]


def calendar_changes(say: Language, rows: list[Record], name: Text) -> list[Block]:
    records = [row | {"event": say(f"event.{row['event']}"), "occasion": row["reason"]} for row in rows]
    shown = table(say, records, ("day", "event", "occasion", "position"), wrapped=["occasion"])
    return [_or_nothing(say, shown), Paragraph(say.show(name), "quiet")]
