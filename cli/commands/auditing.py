"""audit, compare and diff."""

from typing import Annotated

import typer

from cli.portfolio import every_contract, report_left_out
from cli.session import AnyContract, Contract, Session, parsed, reading_contract
from ledger.domain.history import load_history
from ledger.errors import Refused, excerpt
from ledger.intake.reading import dates
from ledger.wording import tr
from projections.answers import portfolio
from projections.answers.compare import compare as compare_readings
from projections.answers.diff import diff as diff_days
from projections.answers.portfolio import ContractAudit, LeftOut, PortfolioAudit
from projections.calculation.indices.book import IndexBook
from projections.views import audit as audit_view
from projections.views import changes

app = typer.Typer()
_FINDING_COLUMNS = ("contract", "code", "severity", "date", "certificate", "recorded", "due", "difference", "cause")


@app.command()
@reading_contract
def audit(
    session: Session,
    contract: AnyContract = None,
    strict: Annotated[
        bool,
        typer.Option(
            "--strict",
            help="Also exit with 1 when an amount is unchecked, or passes only because an index may have been revised.",
        ),
    ] = False,
    whole: Annotated[bool, typer.Option("--all", help="Show every warning and note, however many are alike.")] = False,
) -> None:
    """Say what is wrong, by how much, and why. Exits with 1 on any error.

    Example: ledger audit audit-exercise --lang es
    """
    left_out: list[LeftOut] = []
    found: ContractAudit | PortfolioAudit
    if contract:
        found = portfolio.audit_of(session.calculate(contract))
    else:
        audits, said, left_out = every_contract(session, portfolio.audited, lambda one: one.account)
        found = portfolio.audit_of_all(audits, said, session.as_of, left_out)
    session.answer(
        found,
        found["findings"],
        lambda: audit_view.view(session.say, found, whole=whole),
        columns=_FINDING_COLUMNS,
        last=["undone", "references"],
        notice=found["notice"],
    )
    report_left_out(session, left_out)
    is_unproved = found["coverage"]["counts"]["unchecked"] or found["coverage"]["close_by_revision"]
    if found["finding_counts"]["error"] or (strict and is_unproved):
        raise typer.Exit(1)


@app.command()
@reading_contract
def compare(
    session: Session,
    contract: Contract,
    rule: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME=VALUE",
            help="A rule to change, as `ledger regimes` writes it; several combine. Default: each in turn.",
        ),
    ] = None,
) -> None:
    """Show what other readings of the rules would change, in pesos.

    Example: ledger compare contract-620 --rule vintage=latest
    """
    from ledger.intake.facts.terms import read_overrides

    settings: dict[str, str] = {}
    for setting in rule or ():
        name, equals, value = (part.strip() for part in setting.partition("="))
        if not equals or settings.setdefault(name.replace("-", "_"), value) != value:
            cause = tr("{typed} does not give a rule one value", typed=excerpt(setting))
            raise Refused(cause, tr("Write it as vintage=latest."), "--rule")
    readings = [read_overrides(settings)] if settings else None
    found = compare_readings(session.calculate(contract), readings)
    session.answer(found, found["changes"], lambda: changes.comparison_view(session.say, found), notice=found["notice"])


@app.command()
@reading_contract
def diff(
    session: Session,
    contract: Contract,
    start: Annotated[str, typer.Option("--from", metavar="DAY", help="The earlier day.")],
    end: Annotated[str | None, typer.Option("--to", metavar="DAY", help="The later day. Default: --as-of.")] = None,
) -> None:
    """Show what changed between two days, and which events did it.

    Example: ledger diff contract-620 --from 2025-08-31 --to 2025-09-30
    """
    days = parsed(dates.day, start, "--from"), parsed(dates.day, end, "--to") if end else session.as_of
    log, contract = session.log_of(contract)
    found = diff_days(load_history(log, contract), IndexBook(log), *days)
    session.answer(
        found,
        found["changes"],
        lambda: changes.diff_view(session.say, found),
        columns=["section"],
        notice=found["notice"],
    )
