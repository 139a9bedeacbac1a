"""What one write brings about: the figure due on it, the totals that it moves and the findings that it raises."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple, TypedDict

from ledger.domain.entries import Entry, Log
from ledger.domain.events import Definitive, Redetermination
from ledger.domain.history import load_history
from ledger.domain.values import Fact
from ledger.wording import Text
from projections.answers.findings import FindingRow, finding
from projections.answers.headings import heading
from projections.answers.replay import replay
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


class FindingChanges(NamedTuple):
    raised: list[FindingRow]
    # Each as it was, and as it is.
    changed: list[tuple[FindingRow, FindingRow]]
    cleared: list[FindingRow]


def _matter(one: FindingRow) -> tuple[object, ...]:
    """What stays the same when only a finding's figures change, or a correction takes its event's place."""
    return one["code"], one["severity"], one["certificate"], one["date"]


class Change:
    """A contract before and after a write, on one day."""

    def __init__(self, before: Log, after: Log, contract: str, *, of_indices: bool = False) -> None:
        earlier, later, book = load_history(before, contract), load_history(after, contract), IndexBook(after)
        # Not today: entering an old history one event at a time would make every deadline look missed.
        day = max([later.terms.date, *(entry.fact.date for entry in (*earlier.events[-1:], *later.events[-1:]))])
        day = max(day, date.today()) if of_indices else day
        self.was = Calculation(earlier, IndexBook(before) if of_indices else book, day)
        self.now = Calculation(later, book, day)
        self._found_before, self._found_after = findings_of(self.was), findings_of(self.now)

    def raised(self) -> list[FindingRow]:
        known = set(map(_identity, self._found_before))
        return [finding(one, self.now) for one in self._found_after if _identity(one) not in known]

    def cleared(self) -> list[FindingRow]:
        left = set(map(_identity, self._found_after))
        return [finding(one, self.was) for one in self._found_before if _identity(one) not in left]

    def findings(self) -> FindingChanges:
        """One that is cleared and raised again has only changed."""
        found = FindingChanges([], [], self.cleared())
        for now in self.raised():
            if was := next((one for one in found.cleared if _matter(one) == _matter(now)), None):
                found.cleared.remove(was)
                found.changed.append((was, now))
            else:
                found.raised.append(now)
        return found

    def moved(self) -> dict[str, tuple[object, object]]:
        """The totals that differ, by their JSON keys."""
        was, now = _totals(self.was, self._found_before), _totals(self.now, self._found_after)
        return {key: (was.get(key), value) for key, value in now.items() if was.get(key) != value}

    def amount_due(self, entry: Entry[Fact]) -> Decimal | None:
        """Against the amount that it states. For a redetermination, that is what it adds to the contract."""
        if isinstance(entry.fact, Redetermination):
            check = self.now.documents.check_of(entry)
            return check.due if check else None
        return self.figures(entry)["due"]

    def figures(self, entry: Entry[Fact]) -> EventFigures:
        moment = next(moment for moment in self.now.moments if moment.entry.position == entry.position)
        factors = (one.shown_due for one in self.now.documents.factors if one.entry.position == entry.position)
        return {
            "due": moment.due,
            "factor": None if isinstance(entry.fact, Definitive) else next(factors, None),
            "remaining": moment.balance.remaining,
            "top_up": moment.balance.top_up,
        }


def _totals(calculation: Calculation, findings: list[Finding]) -> dict[str, object]:
    found = replay(calculation, findings)
    account: dict[str, object] = {**found["account"]}
    sides = ("approved", "paid", "payable", "overpaid") if account["payments_recorded"] else ("approved",)
    return {**found["balance"], **found["guarantee"], **{key: account[key] for key in sides}}


def effects_of(before: Log, after: Log, entry: Entry[Fact]) -> Effects:
    change = Change(before, after, entry.contract or "")
    return Effects(change.figures(entry), change.raised(), heading(change.now)["notice"])
