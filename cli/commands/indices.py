"""indices import, fetch, list, find, show and missing."""

from pathlib import Path
from typing import Annotated, Literal

import typer

from cli import fetching, output
from cli.commands.calendar import calendar
from cli.importing import Amend, DryRun, Reason, amend_reason, show_import, show_warnings
from cli.session import AfterStoring, AnyContract, Contract, Force, Session, parsed, reading, reading_contract, writing
from ledger.domain.history import load_history
from ledger.domain.reference.series_names import Catalogue
from ledger.errors import Refused, excerpt
from ledger.intake.reading import dates
from ledger.wording import Language, tr
from projections.answers import index_listings, index_sources
from projections.views import listings

app = typer.Typer()
indices = typer.Typer(help="Fetch, import and inspect the index values that all contracts share.")
app.add_typer(indices, name="indices")
app.add_typer(calendar, name="calendar")


@indices.command("import")
@writing
def import_file(
    session: Session,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A table of indices, or a publisher's own file.")],
    published: Annotated[
        str | None, typer.Option(metavar="DAY", help="When the file was published, unless its rows say so.")
    ] = None,
    series: Annotated[
        list[str] | None,
        typer.Option(metavar="COLUMN=ID", help="Names the series of a column or a row; give it once for each."),
    ] = None,
    dry_run: DryRun = False,
    amend: Amend = False,
    reason: Reason = None,
) -> None:
    """Store a file's index values that are new or revised.

    Example: ledger indices import series_sipm_dic2015.xls --published 2026-08-18
    """
    report = session.writer().import_indices(
        file,
        published=parsed(dates.day, published, "--published") if published else None,
        series=_pairs(series or []),
        dry_run=dry_run,
        amend_reason=amend_reason(amend, reason),
        decimal=session.decimal,
    )
    show_import(session, report, dry_run=dry_run)


def _pairs(typed: list[str]) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for one in typed:
        label, _, series = (part.strip() for part in one.rpartition("="))
        if not label or not series:
            cause = tr("{typed} does not name a column and its series", typed=excerpt(one))
            raise Refused(cause, tr("Write it as COLUMN=ID."), "--series")
        if pairs.setdefault(label, series) != series:
            raise Refused(tr("{label} is named twice", label=excerpt(label)), tr("Name it once."), "--series")
    return pairs


@indices.command()
@writing
def fetch(
    session: Session,
    contract: AnyContract = None,
    source: Annotated[
        Literal["indec-files", "indec-api", "bcra"] | None,
        typer.Option(help="Ask only this one. INDEC's API needs a token in LEDGER_INDEC_TOKEN."),
    ] = None,
    dry_run: DryRun = False,
    amend: Amend = False,
    reason: Reason = None,
) -> None:
    """Bring what is new from INDEC and the Banco Central, over the network.

    It has never met their real servers: compare a value with the publisher's.

    Example: ledger indices fetch contract-620 --dry-run
    """
    from ledger.fetching import services
    from ledger.fetching.fetch import fetch as fetch_from

    say, why = session.say, amend_reason(amend, reason)
    series = None if contract is None else load_history(*session.log_of(contract)).all_series()
    ledger, outcomes = session.writer(), []
    for service in services.chosen(source, series):
        with output.progress_bar(say.show(service.title)) as advance:
            outcomes.append(fetch_from(ledger, service, series, dry_run=dry_run, amend_reason=why, progress=advance))
    notes = [note for one in outcomes for note in one.report.notes]
    if caveat := fetching.caveat(outcomes):
        notes.insert(0, say.show(caveat))
    show_warnings(notes)
    problems = [problem for one in outcomes for problem in one.problems]
    if problems and all(one.problems for one in outcomes):
        raise Refused(problems)
    lines = [say.show(line) for line in fetching.summary(contract, series, outcomes)]
    if dry_run:
        lines.append(tr("Dry run: nothing was stored."))
    data = {
        "sources": [one.service.name for one in outcomes if not one.problems],
        "failed": [one.service.name for one in outcomes if one.problems],
        "series": sum(len(one.series) for one in outcomes),
        "added": sum(one.report.added for one in outcomes),
        "amended": sum(one.report.amended for one in outcomes),
        "skipped": sum(one.report.skipped for one in outcomes),
        **fetching.counts(outcomes),
        "left": fetching.left(series, outcomes),
        "dry_run": dry_run,
        "position": ledger.known_at().position,
        "warnings": notes,
    }
    session.confirm("\n".join(lines), data)
    if problems and session.has_stored:
        raise AfterStoring(Refused(problems), say.show(fetching.partly_stored(outcomes)))
    if problems:
        raise Refused(problems)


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
def find(
    session: Session,
    words: Annotated[list[str], typer.Argument(metavar="WORDS", help="Part of a code or of a description.")],
) -> None:
    """Find the series whose code or description has these words.

    Example: ledger indices find cemento
    """
    rows = index_listings.matching(session.whole_log(), words, session.as_of)
    session.answer({"series": rows}, rows, lambda: listings.matching(session.say, rows), columns=["series", "name"])


@indices.command()
@reading
def show(session: Session, series: Annotated[str, typer.Argument(metavar="SERIES", help="As source:code.")]) -> None:
    """List every publication of a series.

    Example: ledger indices show icc:a
    """
    log, series = session.whole_log(), series.lower()
    rows, catalogue = index_listings.publications(log, series, session.as_of), Catalogue(log)
    session.answer(
        {"series": series, "name": catalogue.name(series), "publications": rows},
        rows,
        lambda: listings.publications(session.say, catalogue.labelled(series), rows),
        columns=["series"],
    )


@indices.command()
@reading_contract
def missing(
    session: Session,
    contract: Contract,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write them as a .csv or .xlsx table to fill in.")
    ] = None,
    force: Force = False,
) -> None:
    """Say which series and months a contract still needs, and which edition has them.

    Example: ledger indices missing contract-620 --as-of 2025-06-12
    """
    calculation = session.calculate(contract)
    found, catalogue = index_sources.indices_wanted(calculation), Catalogue(calculation.book.log)
    rows, names = found["missing_indices"], found["series_names"]
    if out:
        from projections.reports.fill_in import write_fill_in

        say = Language(session.stated_language or "en") if out.suffix.lower() == ".csv" else session.say
        write_fill_in(out, rows, catalogue, say, force=force)
        output.warn(tr("Wrote {file}. Fill it in, then give it to `ledger indices import`.", file=out))
    for doubt in filter(None, map(catalogue.doubt, names)):
        output.warn(tr("warning: {note}", note=doubt))
    session.answer(
        found,
        [{**row, "name": names[row["series"]], "edition": index_sources.edition_of(**row)} for row in rows],
        lambda: listings.to_fetch(session.say, found),
        columns=["series", "period"],
        notice=found["notice"],
    )
