"""What `import` and `indices import` share."""

import math
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import Annotated, Any

import typer

from cli import output
from cli.session import Session
from ledger.errors import Refused
from ledger.intake.places import Spot, letters, spot_of
from ledger.intake.report import ColumnReading, ImportRefused, ImportReport, SheetReading
from ledger.wording import Language, shown, tr
from projections.answers.headings import examples_notice
from projections.views.blocks import Block, Heading, Paragraph, table

DryRun = Annotated[bool, typer.Option("--dry-run", help="Check and report, but store nothing.")]
Amend = Annotated[bool, typer.Option("--amend", help="Take changed rows as corrections. Needs --reason.")]
Reason = Annotated[str | None, typer.Option(metavar="TEXT", help="Why; it is stored with each correction.")]
_OUTCOMES = ("new", "revised", "unchanged")
_NOTES_SHOWN = 200


def amend_reason(amend: bool, reason: str | None) -> str | None:
    if reason is not None and not amend:
        raise Refused(tr("--reason goes with --amend"), tr("Give both, or neither."))
    return (reason or "") if amend else None


def show_warnings(notes: Sequence[str]) -> None:
    for note in notes[:_NOTES_SHOWN]:
        output.warn(tr("warning: {note}", note=note))
    if len(notes) > _NOTES_SHOWN:
        output.warn(tr("warning: and {count:,} more, which --format json lists", count=len(notes) - _NOTES_SHOWN))


def show_import(session: Session, report: ImportReport, *, dry_run: bool) -> None:
    show_warnings(report.notes)
    counts = {"added": report.added, "amended": report.amended, "skipped": report.skipped}
    indices = {outcome: report.indices[outcome] for outcome in _OUTCOMES}
    named = (
        ", ".join(report.contracts)
        if len(report.contracts) < 4
        else tr("{count:,} contracts", count=len(report.contracts))
    )
    stored = tr("{added:,} events added, {amended:,} amended, {skipped:,} skipped as already stored.", **counts)
    if dry_run and session.format == "table":
        output.write_lines(*_understood(report))
        output.write_blocks(session.say, would_store(session.say, report), whole_rows=True)
    lines = [f"{named}: {stored}" if named else stored]
    if any(indices.values()):
        lines.append(tr("Index values: {new:,} new, {revised:,} revised, {unchanged:,} unchanged.", **indices))
    lines.append(
        tr("Dry run: nothing was stored.")
        if dry_run
        else tr("The log ends at position {position}.", position=report.position)
    )
    data = {"contracts": report.contracts, **counts, **indices, "dry_run": dry_run, "position": report.position}
    data |= {"warnings": report.notes, "notice": examples_notice(report.examples)}
    if dry_run:
        data |= _how_read(report) | {"events": _events(report), "sums": _sums(report)}
    session.confirm("\n".join(lines), data)


def _how_read(report: ImportReport) -> dict[str, Any]:
    totals = [
        _spot(spot_of(one.where)) | {"label": one.label, "stated": one.stated, "read": one.read, "agrees": one.agrees}
        for one in report.agreements
    ]
    return {"sheets": list(map(_sheet, report.sheets)), "totals": totals}


def _events(report: ImportReport) -> list[dict[str, Any]]:
    return [
        {"contract": contract, "date": event.date, "event": event.TOPIC}
        | {name: getattr(event, name, None) for name in ("kind", "number", "certificate", "period", "amount")}
        for contract, event in report.events
    ]


def _sums(report: ImportReport) -> list[dict[str, Any]]:
    return [
        {"event": event, "kind": kind, "events": tally.events, "amount": tally.amount}
        for (event, kind), tally in report.sums.items()
    ]


def would_store(say: Language, report: ImportReport) -> list[Block]:
    def listing(records: list[dict[str, Any]], *keys: str) -> Block:
        for record in records:
            record["event"] = say.field(record["event"], "event")
            record["kind"] = record["kind"] and say.field(record["kind"], "kind")
        return table(say, records, keys)

    if not report.events:
        return []
    keys = ("date", "event", "kind", "number", "certificate", "period", "amount")
    others = sum(tally.events for tally in report.sums.values()) - len(report.events)
    return [
        Heading(say("The events that would be stored")),
        listing(_events(report), *(("contract", *keys) if len(report.contracts) > 1 else keys)),
        *([Paragraph(say("And {count} more.", count=Decimal(others)), "quiet")] if others else []),
        Heading(say("Their sums by kind")),
        listing(_sums(report), "event", "kind", "events", "amount"),
    ]


def agreement_in_words(report: ImportReport, sheet: SheetReading) -> str:
    """Of a table of figures: whether it agreed with its own sums."""
    later = (one.header_row for one in report.sheets if one.place == sheet.place and one.header_row)
    top = sheet.header_row or 0
    stop = min((row for row in later if row > top), default=math.inf)
    columns = {one.column for one in sheet.columns}
    own = [
        one
        for one in report.agreements
        if one.table == sheet.place and _is_within(spot_of(one.where), top, stop, columns)
    ]
    if differs := next((one for one in own if not one.agrees), None):
        return tr(
            "differs from its own total: it states {stated}, and its rows give {read}",
            stated=differs.stated,
            read=differs.read,
        )
    if own:
        return tr("agrees with its own total")
    return tr("has no total to check against") if any(one.field == "amount" for one in sheet.columns) else ""


def _is_within(spot: Spot | None, top: int, stop: float, columns: set[int]) -> bool:
    """A sheet may hold several tables, one under another or side by side."""
    if spot is None or spot.row is None:
        return True
    return top <= spot.row < stop and (spot.column is None or not columns or spot.column in columns)


def show_refused(session: Session, refusal: ImportRefused) -> None:
    """How the files were understood is most needed when they are refused."""
    show_warnings(refusal.report.notes)
    if session.format == "json":
        problems = [{"cause": one.cause, "remedy": one.remedy, **_spot(spot_of(one.where))} for one in refusal.problems]
        questions = [
            _spot(spot_of(one.where)) | {"words": one.words, "choices": one.choices} for one in refusal.report.questions
        ]
        data = {"problems": problems, "warnings": refusal.report.notes, "questions": questions}
        output.write_json(session.say, data | _how_read(refusal.report))
    elif session.format == "table" and refusal.report.sheets:
        output.write_lines(*_understood(refusal.report))


def _spot(spot: Spot | None) -> dict[str, Any]:
    spot = spot or Spot("")
    column = None if spot.column is None else letters(spot.column)
    return {"file": spot.file or None, "sheet": spot.sheet, "row": spot.row, "column": column}


def _sheet(sheet: SheetReading) -> dict[str, Any]:
    columns = [one._asdict() | {"column": letters(one.column)} for one in sheet.columns]
    place = {"file": sheet.place.spot.file, "sheet": sheet.place.spot.sheet}
    how = {"shape": sheet.shape, "subject": sheet.subject, "header_row": sheet.header_row, "rows": sheet.rows}
    return place | how | {"columns": columns, "not_read": sheet.reason}


def _understood(report: ImportReport) -> Iterator[str]:
    for sheet in report.sheets:
        if sheet.reason:
            yield tr("{place}: not read: {reason}", place=sheet.place, reason=sheet.reason)
        elif sheet.header_row:
            yield tr(
                "{place}: read as {what}; header in row {row}; rows: {count:,}",
                place=sheet.place,
                what=shape_in_words(sheet),
                row=sheet.header_row,
                count=sheet.rows,
            )
        else:
            yield tr("{place}: read as {what}", place=sheet.place, what=shape_in_words(sheet))
        width = min(max((len(one.header) for one in sheet.columns), default=0), 40)
        for one in sheet.columns:
            yield f"  {letters(one.column):<3}{one.header[:40]:<{width}}  {_meaning(one)}"
        if agreement := agreement_in_words(report, sheet):
            yield f"  {agreement}"
    yield from [""] * bool(report.sheets)


def _meaning(column: ColumnReading) -> str:
    meaning = f"→ {shown(column.field, 'column')}" if column.field else tr("not read")
    return tr("{meaning}, as you said", meaning=meaning) if column.mapped else meaning


def shape_in_words(sheet: SheetReading) -> str:
    return {
        "event-list": tr("a row for each event"),
        "one-event": tr("a row for each '{event}'", event=sheet.subject),
        "certificate-sheet": tr("a row for each certificate, with its events beside it"),
        "issued-certificate": tr("one certificate, with a row for each item"),
        "plan": tr("a plan"),
        "plan-across": tr("a plan with its months across"),
        "price-analyses": tr("price analyses"),
        "analysis-blocks": tr("price analyses, a block for each item"),
        "input-series": tr("the series of each input"),
        "budget": tr("a budget"),
        "index-list": tr("indices"),
        "index-grid": tr("indices, in a wide table"),
        "terms": tr("the terms"),
        "rules": tr("the rules"),
        "formula": tr("the formula"),
        "markups": tr("the markups"),
        "answers": tr("the answers to questions"),
        "columns": tr("the meanings of columns"),
    }.get(sheet.shape or "", sheet.shape or "")
