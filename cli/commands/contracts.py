"""replay, account, list, log and regimes."""

from collections.abc import Mapping, Sequence
from datetime import date
from typing import Annotated, Literal

import typer

from cli.portfolio import every_contract, report_left_out
from cli.session import AnyContract, Contract, Session, reading, reading_contract
from ledger.domain.entries import standing
from ledger.domain.history import load_history
from ledger.domain.terms import Terms
from projections.answers import regimes
from projections.answers.contracts import replayed, statement_of
from projections.answers.headings import examples_notice
from projections.answers.history import event
from projections.answers.replay import summary
from projections.views import account as account_view
from projections.views import regimes as regimes_view
from projections.views import replay as replay_view

app = typer.Typer()
_LATER_FIELDS = ("partial", "day_assumed", "repriced")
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


@app.command("regimes")
@reading
def list_regimes(session: Session) -> None:
    """List the regimes, each with its rules, source and caveat.

    Example: ledger regimes
    """
    found = regimes.regimes(session.say.code)
    rows = [
        {"regime": one["regime"], "source": one["source"], "caveat": one["caveat"], **one["rules"]} for one in found
    ]
    session.answer({"regimes": found}, rows, lambda: regimes_view.view(session.say, found))


@app.command("list")
@reading
def list_contracts(session: Session) -> None:
    """List the contracts, with their balances.

    Example: ledger list --as-of 2025-06-30
    """
    from projections.views import listings

    rows, notice, left_out = every_contract(session, summary, lambda row: row)
    session.answer(
        {"contracts": rows, "notice": notice, "left_out": [one._asdict() for one in left_out]},
        rows,
        lambda: listings.contracts(session.say, rows, notice),
        columns=["contract"],
        last=["partial"],
        notice=notice,
    )
    report_left_out(session, left_out)


@app.command()
@reading_contract
def log(session: Session, contract: AnyContract = None) -> None:
    """List the stored events, with their positions and who recorded them.

    Example: ledger log contract-620
    """
    from projections.views import listings

    if contract:
        entries = list(load_history(*session.log_of(contract)).stream)
    else:
        whole = session.whole_log()
        entries = list(whole.journal.entries(None, whole.position))
    terms = [entry.fact for entry in standing(entries) if type(entry.fact) is Terms]
    examples = (entry.fact.id for entry in entries if type(entry.fact) is Terms and entry.fact.example)
    notice = examples_notice(examples, partial=(one.id for one in terms if one.partial))
    rows = [event(entry) for entry in entries if entry.fact.date <= (session.stated_day or date.max)]
    session.answer(
        {"events": rows, "notice": notice},
        rows,
        lambda: listings.log(session.say, rows, notice, with_contract=not contract),
        columns=["position"],
        last=_LATER_FIELDS,
        notice=notice,
    )
