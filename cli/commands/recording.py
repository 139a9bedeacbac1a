"""new, import, record and void."""

from contextlib import ExitStack
from datetime import date
from itertools import zip_longest
from pathlib import Path
from typing import Annotated, Any, Literal

import typer

import scenarios
from cli import output
from cli.importing import Amend, DryRun, Reason, amend_reason, show_import, show_refused, show_warnings
from cli.language import Choice, Lang
from cli.session import Db, DecimalMark, Session, correcting, writing
from ledger.domain.entries import Entry, Log
from ledger.domain.events import Definitive
from ledger.domain.history import certificate_days, load_history
from ledger.errors import Problem, Refused
from ledger.intake.places import legible
from ledger.intake.report import ImportRefused
from ledger.recording.identity import describe
from ledger.wording import Language, Text, tr
from projections.answers.effects import Effects, effects_of
from projections.answers.worked_columns import disagreements
from projections.views import audit as audit_view
from projections.views.blocks import Block, Paragraph, notice, pairs

app = typer.Typer()
_OUTCOMES = {
    "done": Text("Recorded at position {position}: {event}."),
    "would": Text("Dry run, nothing stored: {event}."),
    "already": Text("Already recorded, at position {position}: {event}. If this is another, give it its own --ref."),
}


@app.command()
def new(
    context: typer.Context,
    path: Annotated[
        Path, typer.Argument(metavar="PATH", help="The .xlsx file or the folder to make; its name becomes the id.")
    ],
    regime: Annotated[
        str | None, typer.Option(metavar="REGIME", help="The preset of rules, as `ledger regimes` lists them.")
    ] = None,
    source: Annotated[
        str | None,
        typer.Option("--from", metavar="ID", help="Fill it with this contract, which keeps its id, and its indices."),
    ] = None,
    tables: Annotated[Literal["xlsx", "csv"] | None, typer.Option(help="A folder's tables. Default: xlsx.")] = None,
    output_format: Annotated[
        Literal["table", "json", "xlsx", "csv"],
        typer.Option("--format", help="How the result is written; xlsx and csv stand for --tables."),
    ] = "table",
    lang: Lang = None,
    db: Db = None,
) -> None:
    """Make a contract to fill in: one workbook, or a commented folder.

    A workbook is in Spanish; a folder's headers follow --lang.

    Example: ledger new obra-7.xlsx --regime mop-2023
    """
    from ledger.intake.blank.making import copy_contract, make_contract

    choice: Choice = context.obj
    tables = tables or ("csv" if output_format == "csv" else "xlsx")
    spanish = (choice.stated if tables == "csv" else choice.spoken) == "es"
    if regime is not None and source is None:
        names = make_contract(path, regime, tables, spanish=spanish)
    elif source is not None and regime is None:
        with ExitStack() as stack:
            log, contract = Session(stack, {"db": db or context.find_root().params["db"]}, choice).log_of(source)
            names = copy_contract(path, log, contract, tables, spanish=spanish)
            regime = load_history(log, contract).terms.regime
    else:
        remedy = tr("Give --regime REGIME for a blank one, or --from ID for a stored one.")
        raise Refused(tr("a new contract starts from one of --regime and --from"), remedy)
    shown = legible(path)
    if output_format == "json":
        output.write_json(Language(), {"path": shown, "regime": regime, "made": names})
    elif source:
        output.write_lines(tr("Made {path}: {names}.", path=shown, names=", ".join(names)))
    else:
        output.write_lines(
            tr("Made {path}: {names}.", path=shown, names=", ".join(names)),
            tr("Fill them in, then: ledger import {path} --dry-run", path=shown),
        )


@app.command()
def inputs(
    path: Annotated[Path, typer.Argument(metavar="PATH", help="The contract's folder or workbook.")],
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The .xlsx file to make. Default: insumos.xlsx, beside it.")
    ] = None,
    decimal: DecimalMark = None,
    lang: Lang = None,
) -> None:
    """Write a table of the inputs that have no series, to fill in.

    Example: ledger inputs obra-7.xlsx
    """
    from ledger.intake.blank.inputs import write_inputs

    out = out or (path if path.is_dir() else path.parent) / "insumos.xlsx"
    if count := write_inputs(path, out, decimal):
        output.write_lines(
            tr("Made {path}; inputs: {count}.", path=legible(out), count=count),
            tr("Fill in its column Serie. Keep it in the contract's folder, or as a sheet of its workbook."),
        )
    else:
        output.write_lines(tr("No input lacks a series, so nothing was written."))


@app.command("import")
@writing
def import_folders(
    session: Session,
    folders: Annotated[list[Path] | None, typer.Argument(metavar="PATH", help="Folders or workbooks.")] = None,
    example: Annotated[list[str] | None, typer.Option(metavar="ID", help="A bundled example to import.")] = None,
    dry_run: DryRun = False,
    amend: Amend = False,
    reason: Reason = None,
) -> None:
    """Store the new rows of contracts' folders or workbooks, all or nothing.

    Example: ledger import --example contract-620
    """
    paths = [*(folders or ()), *map(scenarios.example_folder, example or ())]
    if not paths:
        raise Refused(
            tr("there is nothing to import"), tr("Name a folder or a workbook, or an example with --example.")
        )
    try:
        with output.progress_bar(tr("Importing")) as advance:
            report = session.writer().import_folders(
                *paths,
                dry_run=dry_run,
                amend_reason=amend_reason(amend, reason),
                decimal=session.decimal,
                progress=advance,
            )
    except ImportRefused as refusal:
        if dry_run:
            show_refused(session, refusal)
        raise
    report.notes += disagreements(report)
    if example and any(report.indices.values()):
        report.notes.append(
            tr("an example's index values have assumed publication days; do not price real contracts on them")
        )
    show_import(session, report, dry_run=dry_run)


def _field(metavar: str, said: str) -> Any:
    return typer.Option(metavar=metavar, help=said)


@app.command()
@writing
def record(
    session: Session,
    event: Annotated[str, typer.Argument(metavar="EVENT", help="In English or Spanish: {events}.")],
    contract: Annotated[str, typer.Argument(metavar="ID", help="A stored contract's id.")],
    day: Annotated[str | None, typer.Option("--date", metavar="DAY", help="When it happened. Default: today.")] = None,
    undated: Annotated[
        bool, typer.Option("--undated", help="Its day is not known: assume its month's last, or its certificate's.")
    ] = False,
    number: Annotated[str | None, _field("N", "Its own number.")] = None,
    certificate: Annotated[
        list[str] | None,
        _field(
            "N", "The certificate that it is about. For a definitive, once a row: a number, 'advance' or 'stockpile'."
        ),
    ] = None,
    period: Annotated[str | None, _field("MONTH", "The month of its work or its prices.")] = None,
    amount: Annotated[
        list[str] | None,
        _field(
            "PESOS", "The amount that the document states. For a definitive by rows, each row's, and then the total."
        ),
    ] = None,
    factor: Annotated[list[str] | None, _field("NUMBER", "The factor that the document states.")] = None,
    repriced: Annotated[list[str] | None, _field("PESOS", "The gross at the new prices, as the act states it.")] = None,
    variation: Annotated[str | None, _field("NUMBER", "The variation that it claims or approves.")] = None,
    kind: Annotated[
        str | None,
        _field(
            "WORD", "Its kind, such as additional for a certificate, labour for a request or advance for a payment."
        ),
    ] = None,
    item: Annotated[list[str] | None, _field("CODE", "An item; repeat it, each with its --quantity.")] = None,
    quantity: Annotated[
        list[str] | None, _field("NUMBER", "That item's quantity, or the days of an extension or a fine.")
    ] = None,
    old_series: Annotated[str | None, _field("SERIES", "The series that is replaced.")] = None,
    new_series: Annotated[str | None, _field("SERIES", "The series that replaces it.")] = None,
    ref: Annotated[str | None, _field("TEXT", "The source document.")] = None,
    note: Annotated[str | None, _field("TEXT", "A free note.")] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Refuse an event in which the audit would find an error.")
    ] = False,
    dry_run: DryRun = False,
) -> None:
    """Store one event, and show the figure due and any new findings.

    Give the options that its document states. Days and numbers are written as in a table: 7/4/2025, 1.500.000,00.

    Example: ledger record guarantee contract-620 --amount 1.500.000,00
    """
    from ledger.intake.facts.typed_event import read_typed_event
    from ledger.intake.tables.words import event_in

    if undated and day:
        raise Refused(tr("an undated event has no --date"), tr("Leave it out."), "--undated")
    typed = {"event": event, "date": None if undated else day or date.today().isoformat()}
    typed |= {"number": number, "period": period, "variation": variation, "kind": kind}
    typed |= {"old_series": old_series, "new_series": new_series, "ref": ref, "note": note}
    shared = {name: value for name, value in typed.items() if value is not None}
    repeated = {"item": item, "quantity": quantity, "certificate": certificate, "factor": factor, "repriced": repriced}
    named = event_in(event)
    if named and named.event == Definitive.TOPIC:
        rows = _definitive_rows(shared, repeated, amount or [])
    else:
        rows = _rows(shared | ({"amount": amount[-1]} if amount else {}), repeated)
    warnings: list[str] = []
    read_typed_event(rows, session.decimal, warnings, lambda: certificate_days(session.writer().known_at(), contract))
    show_warnings(warnings)
    seen: list[Effects] = []

    def review(before: Log, after: Log, entry: Entry[Any]) -> None:
        seen.append(effects_of(before, after, entry))
        errors = [found for found in seen[-1].findings if found["severity"] == "error"]
        if strict and errors:
            said = (f"{found['code']}: {session.say.data(found['message']).rstrip('.')}" for found in errors)
            raise Refused([Problem(cause, tr("Nothing was stored; without --strict it would be.")) for cause in said])

    entry, is_new = session.writer().record(contract, rows, decimal=session.decimal, dry_run=dry_run, review=review)
    _show_recorded(session, entry, seen[-1], "already" if not is_new else "would" if dry_run else "done")


def _rows(shared: dict[str, str], repeated: dict[str, list[str] | None]) -> list[dict[str, str]]:
    """A row for each item, or for each certificate."""
    if len(repeated["item"] or ()) > 1 and "amount" in shared:
        remedy = tr("Leave it out, or import the event from a table.")
        raise Refused(tr("an amount belongs to one item"), remedy, "--amount")
    parts = zip_longest(*(values or () for values in repeated.values()), fillvalue="")
    return [shared | dict(zip(repeated, part, strict=True)) for part in parts] or [shared]


def _definitive_rows(
    shared: dict[str, str], repeated: dict[str, list[str] | None], amounts: list[str]
) -> list[dict[str, str]]:
    """A lone amount is the total. Several are the rows' own, in order, and one more is the total."""
    rows = _rows(shared, repeated)
    if len(rows) > 1:
        # Among several rows, --kind advance is for the one that has no certificate.
        rows = [row | {"kind": ""} if row["certificate"] else row for row in rows]
    if len(amounts) > 1:
        if len(amounts) - len(rows) not in (0, 1):
            cause = tr("there are {amounts} amounts for {rows} rows", amounts=len(amounts), rows=len(rows))
            raise Refused(cause, tr("Give the total alone, or an amount for each row and then the total."), "--amount")
        rows = [row | {"amount": own} for row, own in zip(rows, amounts, strict=False)]
        amounts = amounts[len(rows) :]
    return rows + [shared | {"kind": "", "amount": total} for total in amounts]


def _show_recorded(session: Session, entry: Entry[Any], effects: Effects, outcome: str) -> None:
    say = session.say
    stated: dict[str, object] = {
        "contract": entry.contract,
        "event": entry.fact.TOPIC,
        "position": entry.position,
        "stored": outcome == "done",
    }
    stated |= {"recorded": getattr(entry.fact, "amount", None), **effects.figures}

    def blocks() -> list[Block]:
        shown = {key: stated[key] for key in ("recorded", *effects.figures) if stated[key] is not None}
        return [
            Paragraph(say(_OUTCOMES[outcome], event=audit_view.named(say, entry), position=entry.position), "strong"),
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
    position: Annotated[
        int, typer.Argument(metavar="POSITION", help="The event's position, as `ledger log` shows it.")
    ],
    reason: Annotated[str, typer.Option(metavar="TEXT", help="Why; it is stored with the correction.")],
) -> None:
    """Cancel an event by a new event. Nothing is overwritten.

    Example: ledger void 807 --reason "Póliza cargada dos veces"
    """
    voided = session.writer().void(position, reason)
    said = tr(
        "Voided {event} of {day}, at position {position}.",
        event=describe(voided.fact),
        day=voided.fact.date,
        position=position,
    )
    session.confirm(said, {"voided": position, "event": voided.fact.TOPIC})
