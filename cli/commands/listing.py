"""regimes, list and log."""

from datetime import date

import typer

from cli.portfolio import every_contract, report_left_out
from cli.session import AnyContract, Session, reading, reading_contract
from ledger.domain.entries import standing
from ledger.domain.history import load_history
from ledger.domain.terms import Terms
from projections.answers import regimes
from projections.answers.headings import examples_notice
from projections.answers.history import event
from projections.answers.replay import summary
from projections.views import listings
from projections.views import regimes as regimes_view

app = typer.Typer()
_LATER_FIELDS = (
    "partial",
    "day_assumed",
    "repriced",
    "base_day",
    "fine_per_day",
    "fine_base",
    "fetched_from",
    "fetched_at",
)
_LATER_RULES = ("revision_margin", "chain_decimals", "advance_frozen")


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
    session.answer({"regimes": found}, rows, lambda: regimes_view.view(session.say, found), last=_LATER_RULES)


@app.command("list")
@reading
def list_contracts(session: Session) -> None:
    """List the contracts, with their balances.

    Example: ledger list --as-of 2025-06-30
    """
    rows, notice, left_out = every_contract(session, summary, lambda row: row)
    session.answer(
        {"contracts": rows, "notice": notice, "left_out": [one._asdict() for one in left_out]},
        rows,
        lambda: listings.contracts(session.say, rows, notice),
        columns=["contract"],
        last=["partial", "set_off"],
        notice=notice,
    )
    report_left_out(session, left_out)


@app.command()
@reading_contract
def log(session: Session, contract: AnyContract = None) -> None:
    """List the stored events, with their positions and who recorded them.

    Example: ledger log contract-620
    """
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
