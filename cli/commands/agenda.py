"""agenda."""

from typing import Annotated

import typer

from cli import output
from cli.portfolio import report_left_out
from cli.session import AnyContract, Session, reading_contract
from ledger.wording import Text, tr
from projections.answers.agenda import DAYS_AHEAD, agenda, within
from projections.answers.agenda_items import AgendaItem
from projections.answers.headings import heading
from projections.answers.portfolio import LeftOut
from projections.auditing.findings import findings_of
from projections.views.agenda import view

app = typer.Typer()
Found = tuple[list[AgendaItem], Text | None, list[LeftOut]]


def _of_one(session: Session, contract: str, days: int) -> Found:
    calculation = session.calculate(contract)
    items = agenda(calculation, findings_of(calculation))
    return within(items, session.as_of, days), heading(calculation)["notice"], []


def _of_all(session: Session, days: int) -> Found:
    from projections.sql import cache, tables
    from projections.sql.agenda import listing

    with (
        output.progress_bar(tr("Projecting")) as advance,
        cache.projections(session.whole_log(), session.as_of, advance) as connection,
    ):
        return listing(connection, session.as_of, days).items, *tables.caveats_of(connection)


@app.command("agenda")
@reading_contract
def show_agenda(
    session: Session,
    contract: AnyContract = None,
    days: Annotated[int, typer.Option(min=0, metavar="N", help="How many days ahead to look.")] = DAYS_AHEAD,
) -> None:
    """List what is waiting to be done, and the deadlines of the next days.

    Example: ledger agenda --as-of 2026-03-10
    """
    items, notice, left_out = _of_one(session, contract, days) if contract else _of_all(session, days)
    session.answer(
        {"items": items, "as_of": session.as_of, "days": days, "notice": notice}
        | {"left_out": [one._asdict() for one in left_out]},
        items,
        lambda: view(session.say, items, days, notice, with_contract=not contract),
        columns=AgendaItem.__annotations__,
        notice=notice,
    )
    report_left_out(session, left_out)
