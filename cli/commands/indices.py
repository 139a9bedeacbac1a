"""indices import, list, show and missing."""

from pathlib import Path
from typing import Annotated

import typer

from cli.commands.calendar import calendar
from cli.importing import Amend, DryRun, Reason, amend_reason, show_import
from cli.session import Contract, Session, parsed, reading, reading_contract, writing
from ledger.intake.reading import dates
from projections.answers import figures, index_listings
from projections.views import listings

app = typer.Typer()
indices = typer.Typer(help="Import and inspect the index values that all contracts share.", no_args_is_help=True)
app.add_typer(indices, name="indices")
app.add_typer(calendar, name="calendar")


@indices.command("import")
@writing
def import_file(
    session: Session,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A table of indices, or a publisher's own file.")],
    published: Annotated[str | None, typer.Option(metavar="DAY", help="When the file was published.")] = None,
    dry_run: DryRun = False,
    amend: Amend = False,
    reason: Reason = None,
) -> None:
    """Store the values that are new or revised.

    Example: ledger indices import series_sipm_dic2015.xls --published 2026-08-18
    """
    report = session.writer().import_indices(
        file,
        published=parsed(dates.day, published, "--published") if published else None,
        dry_run=dry_run,
        amend_reason=amend_reason(amend, reason),
        decimal=session.decimal,
    )
    show_import(session, report, dry_run=dry_run)


@indices.command("list")
@reading
def list_series(session: Session) -> None:
    """List the series, with their span and revisions.

    Example: ledger indices list
    """
    rows = index_listings.all_series(session.whole_log(), session.as_of)
    session.answer({"series": rows}, rows, lambda: listings.series(session.say, rows), columns=["series"])


@indices.command()
@reading
def show(session: Session, series: Annotated[str, typer.Argument(metavar="SERIES", help="As source:code.")]) -> None:
    """List every publication of a series.

    Example: ledger indices show icc:a
    """
    rows = index_listings.publications(session.whole_log(), series.lower(), session.as_of)
    answer = {"series": series.lower(), "publications": rows}
    session.answer(answer, rows, lambda: listings.publications(session.say, rows), columns=["series"])


@indices.command()
@reading_contract
def missing(session: Session, contract: Contract) -> None:
    """Say which series and months a contract still needs.

    Example: ledger indices missing contract-620 --as-of 2025-06-12
    """
    calculation = session.calculate(contract)
    rows = index_listings.to_fetch(calculation)
    found = figures.heading(calculation) | {
        "missing_indices": rows,
        "stale_rates": index_listings.stale_rates(calculation),
    }
    session.answer(
        found, rows, lambda: listings.to_fetch(session.say, found), columns=["series", "period"], notice=found["notice"]
    )
