"""What `import` and `indices import` share."""

from typing import Annotated

import typer

from cli import output
from cli.session import Session
from ledger.errors import Refused
from ledger.intake.report import ImportReport
from projections.answers.figures import examples_notice

DryRun = Annotated[bool, typer.Option("--dry-run", help="Check and report, but store nothing.")]
Amend = Annotated[bool, typer.Option("--amend", help="Take changed rows as corrections. Needs --reason.")]
Reason = Annotated[str | None, typer.Option(metavar="TEXT", help="Why; it is stored with each correction.")]
_OUTCOMES = ("new", "revised", "unchanged")
_NOTES_SHOWN = 200


def amend_reason(amend: bool, reason: str | None) -> str | None:
    if reason is not None and not amend:
        raise Refused("--reason goes with --amend", "Give both, or neither.")
    return (reason or "") if amend else None


def show_import(session: Session, report: ImportReport, *, dry_run: bool) -> None:
    for note in report.notes[:_NOTES_SHOWN]:
        output.warn(f"warning: {note}")
    if len(report.notes) > _NOTES_SHOWN:
        output.warn(f"warning: and {len(report.notes) - _NOTES_SHOWN:,} more, which --format json lists")
    indices = {outcome: report.indices[outcome] for outcome in _OUTCOMES}
    named = ", ".join(report.contracts) if len(report.contracts) < 4 else f"{len(report.contracts):,} contracts"
    lines = [
        f"{named + ': ' if named else ''}{report.added:,} events added, {report.amended:,} amended, "
        f"{report.skipped:,} skipped as already stored."
    ]
    if any(indices.values()):
        lines.append(f"Index values: {', '.join(f'{count:,} {outcome}' for outcome, count in indices.items())}.")
    lines.append("Dry run: nothing was stored." if dry_run else f"The log ends at position {report.position}.")
    counts = {"added": report.added, "amended": report.amended, "skipped": report.skipped, **indices}
    session.confirm(
        "\n".join(lines),
        {"contracts": report.contracts, **counts, "dry_run": dry_run, "position": report.position}
        | {"warnings": report.notes, "notice": examples_notice(report.examples)},
    )
