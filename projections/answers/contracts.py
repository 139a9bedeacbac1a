"""From a ledger to its contracts' calculations."""

from collections.abc import Iterator
from datetime import date

from ledger.domain.entries import Log
from ledger.domain.history import contract_ids, find_history, load_history
from projections.answers import figures
from projections.answers.records import Record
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


def replayed(calculation: Calculation) -> Record:
    return figures.replay(calculation, findings_of(calculation))
