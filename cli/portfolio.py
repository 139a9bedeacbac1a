"""What the commands that answer for every contract share."""

from collections.abc import Callable
from typing import TypeVar

import typer

from cli import output
from cli.session import Session
from ledger.domain.history import contract_ids
from ledger.wording import Text, tr
from projections.answers import portfolio
from projections.answers.headings import examples_notice
from projections.answers.portfolio import AuditedAccount, LeftOut
from projections.answers.replay import Summary
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import IndexBook

T = TypeVar("T")
# Not 1, which says that an audit found an error, nor 2, which says that nothing was answered.
INCOMPLETE = 70


def every_contract(
    session: Session, answer: Callable[[Calculation], T], row_of: Callable[[T], Summary | AuditedAccount]
) -> tuple[list[T], Text | None, list[LeftOut]]:
    """The answers, the notice that goes with them, and the contracts that could not be worked out."""
    book = IndexBook(session.whole_log())
    contracts, found, left_out = contract_ids(book.log), [], list[LeftOut]()
    with output.progress_bar(tr("Working out")) as advance:
        for one in portfolio.each(book, session.as_of, contracts, answer, left_out):
            found.append(one)
            advance(len(found) + len(left_out), len(contracts))
    rows = [row_of(one) for one in found]
    examples = (row["contract"] for row in rows if row["example"])
    stated = (row["contract"] for row in rows if not row["factors_checked"])
    partial = (row["contract"] for row in rows if row["partial"])
    return found, examples_notice(examples, stated, partial), left_out


def report_left_out(session: Session, left_out: list[LeftOut]) -> None:
    for contract, fault in left_out:
        output.warn(
            session.say("{contract} is left out, as it cannot be worked out: {fault}", contract=contract, fault=fault)
        )
    if left_out:
        raise typer.Exit(INCOMPLETE)
