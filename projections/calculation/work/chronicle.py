"""A contract's events up to the as-of day."""

from collections.abc import Iterable
from datetime import date
from functools import cached_property
from itertools import pairwise
from typing import TypeVar, cast

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.history import History
from ledger.domain.months import add_months
from ledger.domain.values import Fact

F = TypeVar("F", bound=Fact)


def supposed(fact: F) -> Entry[F]:
    """An event that the ledger does not hold, to ask what would follow from it."""
    return Entry("", 0, 0, "", "", fact, None)


def gaps(numbers: Iterable[int]) -> list[range]:
    """The runs of numbers that a count from 1 skips."""
    return [range(low + 1, high) for low, high in pairwise(sorted({0, *numbers})) if high > low + 1]


class Chronicle:
    """Some events count by their date, wherever they stand among that day's: a plan, a delay, the advance."""

    def __init__(self, history: History, as_of: date) -> None:
        self.as_of, self.is_partial = as_of, history.terms.partial
        self.entries: list[Entry[Fact]] = [entry for entry in history.events if entry.fact.date <= as_of]
        self._by_kind: dict[type[Fact], list[Entry[Fact]]] = {}
        for entry in self.entries:
            self._by_kind.setdefault(type(entry.fact), []).append(entry)

    def all(self, kind: type[F]) -> list[Entry[F]]:
        return cast("list[Entry[F]]", self._by_kind.get(kind, []))

    def first(self, kind: type[F]) -> Entry[F] | None:
        return next(iter(self.all(kind)), None)

    @cached_property
    def undated_payments(self) -> list[Entry[ev.Payment]]:
        return [entry for entry in self.all(ev.Payment) if entry.fact.day_assumed]

    @cached_property
    def skipped_decisions(self) -> list[range]:
        """In a partial file, the numbers that neither a redetermination nor a rejection on record has."""
        decided: list[Entry[ev.Numbered]] = [*self.all(ev.Redetermination), *self.all(ev.Rejection)]
        return gaps(entry.fact.number for entry in decided) if self.is_partial else []

    @cached_property
    def skipped_certificates(self) -> list[range]:
        """Additional work may be numbered apart, so it fills a gap and leaves none."""
        facts = [entry.fact for entry in self.all(ev.Certificate)]
        last = max((fact.number for fact in facts if fact.kind is None), default=0)
        return gaps(fact.number for fact in facts if fact.number <= last)

    def knows_work_before(self, month: str) -> bool:
        """Whether the certificates run from 1, with no gap, up to the month before one."""
        end = self.skipped_certificates[0].start if self.skipped_certificates else None
        facts = (entry.fact for entry in self.all(ev.Certificate) if entry.fact.kind is None)
        return any(add_months(fact.period, 1) >= month and (end is None or fact.number < end) for fact in facts)

    def lacks_certificates_from(self, month: str | None) -> bool:
        """Whether a partial file shows that it lacks one that may be for a month or later; with no month, for any."""
        if not self.is_partial:
            return False
        facts = [entry.fact for entry in self.all(ev.Certificate)]
        events = (entry.fact for entry in self.entries if isinstance(entry.fact, ev.Event))
        named = {number for event in events for number in event.certificates_named()}
        earlier = max((one.number for one in facts if one.kind is None and month and one.period < month), default=0)
        absent = [*(gap.start for gap in self.skipped_certificates), *(named - {one.number for one in facts})]
        has_none = not any(month is None or one.period >= month for one in facts)
        return has_none or any(number > earlier for number in absent)
