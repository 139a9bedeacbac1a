"""What `import` and `indices import` share."""

from collections.abc import Iterator, Sequence
from typing import Annotated, Any

import typer

from cli import output
from cli.session import Session
from ledger.errors import Refused
from ledger.intake.places import Spot, letters, spot_of
from ledger.intake.report import ColumnReading, ImportRefused, ImportReport, SheetReading
from ledger.wording import shown, tr
from projections.answers.headings import examples_notice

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
    lines = [*(_understood(report.sheets) if dry_run else ()), f"{named}: {stored}" if named else stored]
    if any(indices.values()):
        lines.append(tr("Index values: {new:,} new, {revised:,} revised, {unchanged:,} unchanged.", **indices))
    lines.append(
        tr("Dry run: nothing was stored.")
        if dry_run
        else tr("The log ends at position {position}.", position=report.position)
    )
    data = {"contracts": report.contracts, **counts, **indices, "dry_run": dry_run, "position": report.position}
    data |= {"warnings": report.notes, "notice": examples_notice(report.examples)}
    session.confirm("\n".join(lines), data | ({"sheets": list(map(_sheet, report.sheets))} if dry_run else {}))


def show_refused(session: Session, refusal: ImportRefused) -> None:
    """How the files were understood is most needed when they are refused."""
    show_warnings(refusal.report.notes)
    if session.format == "json":
        problems = [{"cause": one.cause, "remedy": one.remedy, **_spot(spot_of(one.where))} for one in refusal.problems]
        sheets = list(map(_sheet, refusal.report.sheets))
        output.write_json(session.say, {"problems": problems, "warnings": refusal.report.notes, "sheets": sheets})
    elif session.format == "table" and refusal.report.sheets:
        output.write_lines(*_understood(refusal.report.sheets))


def _spot(spot: Spot | None) -> dict[str, Any]:
    spot = spot or Spot("")
    column = None if spot.column is None else letters(spot.column)
    return {"file": spot.file or None, "sheet": spot.sheet, "row": spot.row, "column": column}


def _sheet(sheet: SheetReading) -> dict[str, Any]:
    columns = [one._asdict() | {"column": letters(one.column)} for one in sheet.columns]
    place = {"file": sheet.place.spot.file, "sheet": sheet.place.spot.sheet}
    how = {"shape": sheet.shape, "subject": sheet.subject, "header_row": sheet.header_row, "rows": sheet.rows}
    return place | how | {"columns": columns, "not_read": sheet.reason}


def _understood(sheets: list[SheetReading]) -> Iterator[str]:
    for sheet in sheets:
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
    yield from [""] * bool(sheets)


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
        "index-list": tr("indices"),
        "index-grid": tr("indices, in a wide table"),
        "terms": tr("the terms"),
        "rules": tr("the rules"),
        "formula": tr("the formula"),
        "markups": tr("the markups"),
        "columns": tr("the meanings of columns"),
    }.get(sheet.shape or "", sheet.shape or "")
