"""Naming the mistakes behind a wrong amount, by working out its own grounds again with each mistake in them."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import combinations, product
from typing import NamedTuple

from projections.auditing import slips
from projections.auditing.mistakes import Mistake, known_mistakes, other_advance_shares
from projections.calculation.fold import Calculation
from projections.calculation.memo import Memo
from projections.calculation.standing.documents import Statement
from projections.texts import Text


class Cause(NamedTuple):
    name: str
    sentences: tuple[Text, ...]


class Diagnosis:
    def __init__(self, calculation: Calculation) -> None:
        self.method = calculation.method
        self.reading = self.method.admitting()
        self.mistakes, self.shares = known_mistakes(calculation), other_advance_shares(calculation)
        self.memo = Memo()

    def causes(self, statement: Statement, stated: Decimal) -> list[Cause]:
        """Every mistake that alone gives the stated amount to the cent; failing that, the first pair."""
        found: dict[str, tuple[Text, ...]] = {}
        # One that needs indices which the ledger lacks, needs them in a pair too.
        bearing = []
        for mistake in (*self.mistakes, *self.shares):
            amounts = self._amounts(statement, [mistake])
            if stated in amounts:
                found.setdefault(mistake.cause, (mistake.sentence,))
            if amounts and mistake not in self.shares:
                bearing.append(mistake)
        found |= {cause: (sentence,) for cause, sentence in slips.slips(stated, statement.due)}
        if found:
            return [Cause(*one) for one in found.items()]
        for one, other in _pairs(bearing):
            if stated in self._amounts(statement, [one, other]):
                return [Cause(f"{one.cause}+{other.cause}", (one.sentence, other.sentence))]
        return []

    def _amounts(self, statement: Statement, mistakes: Sequence[Mistake]) -> list[Decimal]:
        """With the mistakes made from this document's own redetermination on, and then made all along."""
        reading, amounts = self.reading, list[Decimal]()
        if statement.grounds is None:
            return amounts
        for mistake in mistakes:
            reading = mistake.made_in(reading)
        for keeping in {statement.earlier_approvals, 0}:
            try:
                amounts += statement.grounds.reworked(self.memo(self.method.under, reading, keeping))
            except ArithmeticError:
                # A mistake that sends prices past every limit reproduces nothing.
                continue
        return amounts


def _pairs(mistakes: list[Mistake]) -> Iterator[tuple[Mistake, Mistake]]:
    by_cause: dict[str, list[Mistake]] = {}
    for mistake in mistakes:
        by_cause.setdefault(mistake.cause, []).append(mistake)
    for ones, others in combinations(by_cause.values(), 2):
        yield from product(ones, others)
