"""replay and account."""

from collections.abc import Mapping, Sequence
from typing import Annotated, Literal

import typer

from cli.session import Contract, Session, reading_contract
from projections.answers.contracts import replayed, statement_of
from projections.views import account as account_view
from projections.views import replay as replay_view

app = typer.Typer()
Section = Literal[
    "certificates",
    "timeline",
    "balance",
    "account",
    "term",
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
    table: Annotated[Section, typer.Option(metavar="KEY", help="The part that --format csv writes.")] = "certificates",
) -> None:
    """Show where a contract stands, its history, and every figure.

    Example: ledger replay contract-620 --as-of 2025-09-30
    """
    found = replayed(session.calculate(contract))
    part = found[table] or []
    rows: Sequence[Mapping[str, object]] = part if isinstance(part, list) else [part]
    session.answer(
        found,
        [{"contract": found["contract"], **row} for row in rows],
        lambda: replay_view.view(session.say, found),
        columns=["contract"],
        last=["set_off", "days_unfined", "fine_accrued"],
        notice=found["notice"],
    )


@app.command()
@reading_contract
def account(session: Session, contract: Contract) -> None:
    """Show who owes whom: what is due, approved and paid, line by line.

    Example: ledger account audit-exercise
    """
    found = statement_of(session.calculate(contract))
    unshown = () if found["account"]["payments_recorded"] else ("paid", "running_paid")
    rows = [{"contract": found["contract"], **row, **dict.fromkeys(unshown)} for row in found["lines"]]
    session.answer(
        found, rows, lambda: account_view.view(session.say, found), columns=["contract"], notice=found["notice"]
    )
