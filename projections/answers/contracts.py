"""From a ledger to its contracts' calculations, and from one of those to its statement or its replay."""

from collections.abc import Iterator
from datetime import date

from ledger.domain.entries import Log
from ledger.domain.history import contract_ids, find_history, load_history
from ledger.wording import Text
from projections.answers import account
from projections.answers.account import AccountTotals, StatementLine
from projections.answers.conclusion import Conclusion, conclusion
from projections.answers.headings import ContractHeading, heading
from projections.answers.replay import Replay, replay
from projections.auditing.findings import findings_of
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import IndexBook


def calculate(log: Log, contract: str, as_of: date | None = None) -> Calculation:
    return Calculation(load_history(log, contract), IndexBook(log), as_of or date.today())


def calculate_all(book: IndexBook, as_of: date) -> Iterator[Calculation]:
    """Every contract that is signed by a day."""
    for contract in contract_ids(book.log):
        history = find_history(book.log, contract)
        if history and history.terms.date <= as_of:
            yield Calculation(history, book, as_of)


class Statement(ContractHeading):
    conclusion: Conclusion
    account: AccountTotals
    remarks: list[Text]
    lines: list[StatementLine]


def statement_of(calculation: Calculation) -> Statement:
    return {
        **heading(calculation),
        "conclusion": conclusion(calculation, findings_of(calculation)),
        "account": account.totals(calculation),
        "remarks": account.remarks(calculation),
        "lines": account.statement(calculation),
    }


def replayed(calculation: Calculation) -> Replay:
    return replay(calculation, findings_of(calculation))
