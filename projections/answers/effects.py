"""What one new event brings about: the figure due on it, and the findings that it raises."""

from decimal import Decimal
from typing import NamedTuple, TypedDict

from ledger.domain.entries import Entry, Log
from ledger.domain.events import Definitive
from ledger.domain.history import load_history
from ledger.domain.values import Fact
from ledger.wording import Text
from projections.answers.findings import FindingRow, finding
from projections.answers.headings import heading
from projections.auditing.finding import Finding
from projections.auditing.findings import findings_of
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import IndexBook


class EventFigures(TypedDict):
    due: Decimal | None
    factor: Decimal | None
    remaining: Decimal
    top_up: Decimal | None


class Effects(NamedTuple):
    figures: EventFigures
    findings: list[FindingRow]
    notice: Text | None


def _identity(one: Finding) -> tuple[object, ...]:
    return one.code, one.severity, one.certificate, one.events[0], one.recorded, one.due, one.date


def effects_of(before: Log, after: Log, entry: Entry[Fact]) -> Effects:
    contract, book = entry.contract or "", IndexBook(after)
    history = load_history(after, contract)
    # Not today: entering an old history one event at a time would make every deadline look missed.
    day = max(history.terms.date, history.events[-1].fact.date)
    calculation = Calculation(history, book, day)
    known = set(map(_identity, findings_of(Calculation(load_history(before, contract), book, day))))
    moment = next(moment for moment in calculation.moments if moment.entry.position == entry.position)
    factor = next(
        (one.shown_due for one in calculation.documents.factors if one.entry.position == entry.position), None
    )
    return Effects(
        {
            "due": moment.due,
            "factor": None if isinstance(entry.fact, Definitive) else factor,
            "remaining": moment.balance.remaining,
            "top_up": moment.balance.top_up,
        },
        [finding(one, calculation) for one in findings_of(calculation) if _identity(one) not in known],
        heading(calculation)["notice"],
    )
