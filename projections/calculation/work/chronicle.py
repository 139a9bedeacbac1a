"""A contract's events up to the as-of day."""

from datetime import date
from typing import TypeVar, cast

from ledger.entries import Entry
from ledger.history import History
from ledger.values import Fact

F = TypeVar("F", bound=Fact)


def supposed(fact: F) -> Entry[F]:
    """An event that the ledger does not hold, to ask what would follow from it."""
    return Entry("", 0, 0, "", "", fact, None)


class Chronicle:
    """Some events count by their date, wherever they stand among that day's: a plan, a delay, the advance."""

    def __init__(self, history: History, as_of: date) -> None:
        self.as_of = as_of
        self.entries: list[Entry[Fact]] = [entry for entry in history.events if entry.fact.date <= as_of]
        self._by_kind: dict[type[Fact], list[Entry[Fact]]] = {}
        for entry in self.entries:
            self._by_kind.setdefault(type(entry.fact), []).append(entry)

    def all(self, kind: type[F]) -> list[Entry[F]]:
        return cast("list[Entry[F]]", self._by_kind.get(kind, []))

    def first(self, kind: type[F]) -> Entry[F] | None:
        return next(iter(self.all(kind)), None)
