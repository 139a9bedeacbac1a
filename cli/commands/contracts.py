"""replay, list and log."""

from datetime import date
from typing import Annotated, Literal, get_args

import typer

from cli.session import AnyContract, Contract, Session, reading, reading_contract
from ledger.history import load_history
from ledger.terms import Terms
from projections.answers import figures
from projections.api import calculate_all, replayed
from projections.calculation.indices.book import IndexBook
from projections.views import listings
from projections.views import replay as replay_view

app = typer.Typer()
Section = Literal[
    "certificates",
    "timeline",
    "balance",
    "factors",
    "redeterminations",
    "items",
    "definitive",
    "guarantee",
    "guarantee_history",
]


@app.command()
@reading_contract
def replay(
    session: Session,
    contract: Contract,
    table: Annotated[
        Section, typer.Option(metavar="KEY", help=f"What --format csv writes: {', '.join(get_args(Section))}.")
    ] = "certificates",
) -> None:
    """Show a contract's history and every figure that follows from it.

    Example: ledger replay contract-620 --as-of 2025-09-30
    """
    found = replayed(session.calculate(contract))
    rows = found[table] if isinstance(found[table], list) else [found[table]] * bool(found[table])
    session.answer(
        found,
        [{"contract": found["contract"]} | row for row in rows],
        lambda: replay_view.view(session.say, found),
        columns=["contract"],
        notice=found["notice"],
    )


@app.command("list")
@reading
def list_contracts(session: Session) -> None:
    """List the contracts.

    Example: ledger list --as-of 2025-06-30
    """
    rows = [figures.summary(one) for one in calculate_all(IndexBook(session.whole_log()), session.as_of)]
    notice = figures.examples_notice(row["contract"] for row in rows if row["example"])
    session.answer(
        {"contracts": rows, "notice": notice},
        rows,
        lambda: listings.contracts(session.say, rows, notice),
        columns=["contract"],
        notice=notice,
    )


@app.command()
@reading_contract
def log(session: Session, contract: AnyContract = None) -> None:
    """List the stored events, with who recorded each and when.

    Example: ledger log contract-620
    """
    if contract:
        entries = list(load_history(*session.log_of(contract)).stream)
    else:
        whole = session.whole_log()
        entries = list(whole.journal.entries(None, whole.position))
    notice = figures.examples_notice(e.fact.id for e in entries if type(e.fact) is Terms and e.fact.example)
    rows = [figures.event(entry) for entry in entries if entry.fact.date <= (session.stated_day or date.max)]
    session.answer(
        {"events": rows, "notice": notice},
        rows,
        lambda: listings.log(session.say, rows, notice, with_contract=not contract),
        columns=["position"],
        notice=notice,
    )
