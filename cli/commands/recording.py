"""new, import, record and void."""

from datetime import date
from itertools import zip_longest
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

import scenarios
from cli import output
from cli.importing import Amend, DryRun, Reason, amend_reason, show_import
from cli.session import Session, correcting, writing
from ledger.entries import Entry, Log
from ledger.errors import Problem, Refused
from ledger.events import EVENTS
from ledger.recording.identity import describe
from ledger.rules import Regime
from projections.answers.effects import Effects, effects_of
from projections.views import audit as audit_view
from projections.views.blocks import Block, Paragraph, notice, pairs

app = typer.Typer()


@app.command()
def new(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="The folder to make; its name becomes the id.")],
    regime: Annotated[Regime, typer.Option(help="The preset of rules.")],
    tables: Annotated[
        Literal["xlsx", "csv"], typer.Option("--tables", "--format", help="The tables' format.")
    ] = "xlsx",
    lang: Annotated[Literal["en", "es"], typer.Option(help="The language of the tables' headers.")] = "en",
) -> None:
    """Make a commented contract folder to fill in.

    Example: ledger new obra-7 --regime mop-2023
    """
    from ledger.intake.blank.folder import make_folder

    names = make_folder(folder, regime, tables, spanish=lang == "es")
    output.write_lines(f"Made {folder}: {', '.join(names)}.", f"Fill them in, then: ledger import {folder} --dry-run")


@app.command("import")
@writing
def import_folders(
    session: Session,
    folders: Annotated[list[Path] | None, typer.Argument(metavar="PATH", help="Contract folders.")] = None,
    example: Annotated[list[str] | None, typer.Option(metavar="ID", help="A bundled example to import.")] = None,
    dry_run: DryRun = False,
    amend: Amend = False,
    reason: Reason = None,
) -> None:
    """Store the new rows of contract folders, all or nothing.

    Example: ledger import --example contract-620
    """
    paths = [*(folders or ()), *map(scenarios.example_folder, example or ())]
    if not paths:
        raise Refused("there is nothing to import", "Name a contract folder, or an example with --example.")
    with output.progress_bar("Importing") as advance:
        report = session.writer().import_folders(
            *paths, dry_run=dry_run, amend_reason=amend_reason(amend, reason), decimal=session.decimal, progress=advance
        )
    if example:
        report.notes.append(
            "an example's index values have assumed publication days; do not price real contracts on them"
        )
    show_import(session, report, dry_run=dry_run)


def _field(metavar: str, said: str) -> Any:
    return typer.Option(metavar=metavar, help=said)


@app.command()
@writing
def record(
    session: Session,
    event: Annotated[str, typer.Argument(metavar="EVENT", help=f"In English or Spanish: {', '.join(EVENTS)}.")],
    contract: Annotated[str, typer.Argument(metavar="ID", help="A stored contract's id.")],
    day: Annotated[str | None, typer.Option("--date", metavar="DAY", help="When it happened. Default: today.")] = None,
    number: Annotated[str | None, _field("N", "Its own number.")] = None,
    certificate: Annotated[str | None, _field("N", "The certificate that it is about.")] = None,
    period: Annotated[str | None, _field("MONTH", "Its month.")] = None,
    amount: Annotated[str | None, _field("PESOS", "The amount that the document states.")] = None,
    factor: Annotated[str | None, _field("NUMBER", "The factor that the document states.")] = None,
    variation: Annotated[str | None, _field("NUMBER", "The variation that a request claims.")] = None,
    kind: Annotated[str | None, _field("WORD", "general or labour; performance or another policy.")] = None,
    item: Annotated[list[str] | None, _field("CODE", "An item; repeat it, each with its --quantity.")] = None,
    quantity: Annotated[list[str] | None, _field("NUMBER", "That item's quantity.")] = None,
    old_series: Annotated[str | None, _field("SERIES", "The series that is replaced.")] = None,
    new_series: Annotated[str | None, _field("SERIES", "The series that replaces it.")] = None,
    ref: Annotated[str | None, _field("TEXT", "The source document.")] = None,
    note: Annotated[str | None, _field("TEXT", "A free note.")] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Refuse an event that raises an error.")] = False,
    dry_run: DryRun = False,
) -> None:
    """Store one event, and show the figure due and any new findings.

    Example: ledger record guarantee contract-620 --amount 1.500.000,00
    """
    typed = {"event": event, "date": day or date.today().isoformat(), "number": number, "certificate": certificate}
    typed |= {"period": period, "amount": amount, "factor": factor, "variation": variation, "kind": kind}
    typed |= {"old_series": old_series, "new_series": new_series, "ref": ref, "note": note}
    fields = {name: value for name, value in typed.items() if value is not None}
    lines = [{"item": code, "quantity": size} for code, size in zip_longest(item or (), quantity or (), fillvalue="")]
    if len(lines) > 1 and amount is not None:
        raise Refused("an amount belongs to one item", "Leave it out, or import the event from a table.", "--amount")
    seen: list[Effects] = []

    def review(before: Log, after: Log, entry: Entry[Any]) -> None:
        seen.append(effects_of(before, after, entry))
        errors = [found for found in seen[-1].findings if found["severity"] == "error"]
        if strict and errors:
            said = (f"{found['code']}: {session.say.data(found['message']).rstrip('.')}" for found in errors)
            raise Refused([Problem(cause, "Nothing was stored; without --strict it would be.") for cause in said])

    rows = [fields | line for line in lines] or [fields]
    entry, is_new = session.writer().record(contract, rows, decimal=session.decimal, dry_run=dry_run, review=review)
    _show_recorded(session, entry, seen[-1], "already" if not is_new else "would" if dry_run else "done")


def _show_recorded(session: Session, entry: Entry[Any], effects: Effects, outcome: str) -> None:
    say = session.say
    stated = {
        "contract": entry.contract,
        "event": entry.fact.TOPIC,
        "position": entry.position,
        "stored": outcome == "done",
    }
    stated |= {"recorded": getattr(entry.fact, "amount", None), **effects.figures}

    def blocks() -> list[Block]:
        shown = {key: stated[key] for key in ("recorded", *effects.figures) if stated[key] is not None}
        return [
            Paragraph(
                say(f"recorded.{outcome}", event=audit_view.named(say, entry), position=entry.position), "strong"
            ),
            *notice(say, effects.notice),
            pairs(say, shown),
            *audit_view.listed(say, effects.findings),
        ]

    session.answer(
        stated | {"notice": effects.notice, "findings": effects.findings}, [stated], blocks, notice=effects.notice
    )


@app.command()
@correcting
def void(
    session: Session,
    position: Annotated[int, typer.Argument(metavar="POSITION", help="As `ledger log` shows it.")],
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Why; it is stored with the correction.")],
) -> None:
    """Cancel an event by a new event. Nothing is overwritten.

    Example: ledger void 807 --reason "Póliza cargada dos veces"
    """
    voided = session.writer().void(position, reason)
    what = f"{describe(voided.fact)} of {voided.fact.date}"
    session.confirm(f"Voided {what}, at position {position}.", {"voided": position, "event": voided.fact.TOPIC})
