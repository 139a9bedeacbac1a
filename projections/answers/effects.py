"""What one new event brings about: the figure due on it, and the findings that it raises."""

from typing import Any, NamedTuple

from ledger.entries import Entry, Log
from ledger.history import load_history
from projections.answers import figures
from projections.answers.figures import Record
from projections.api import ranked
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import IndexBook
from projections.texts import Text


class Effects(NamedTuple):
    figures: Record
    findings: list[Record]
    notice: Text | None


def _identity(finding: Record) -> tuple[Any, ...]:
    return (
        finding["code"],
        finding["certificate"],
        finding["events"][0],
        finding["recorded"],
        finding["due"],
        finding["date"],
    )


def effects_of(before: Log, after: Log, entry: Entry[Any]) -> Effects:
    contract, book = entry.contract or "", IndexBook(after)
    history = load_history(after, contract)
    # Not today: entering an old history one event at a time would make every deadline look missed.
    day = max(history.terms.date, history.events[-1].fact.date)
    calculation = Calculation(history, book, day)
    known = {_identity(found) for _, found in ranked([Calculation(load_history(before, contract), book, day)])}
    moment = next(moment for moment in calculation.moments if moment.entry.position == entry.position)
    statement = calculation.statements.get(entry.position)
    return Effects(
        {
            "due": moment.due,
            "factor": statement and statement.factor,
            "remaining": moment.balance.remaining,
            "top_up": moment.balance.top_up,
        },
        [found for _, found in ranked([calculation]) if _identity(found) not in known],
        figures.heading(calculation)["notice"],
    )
