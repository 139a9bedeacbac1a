"""Naming the mistakes behind a wrong amount, by working out its own grounds again with each mistake in them."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import combinations, product

from msgspec import Struct

from ledger.wording import Text
from projections.auditing import slips
from projections.auditing.mistakes import Mistake, known_mistakes, other_shares
from projections.calculation.fold import Calculation
from projections.calculation.memo import new_memo
from projections.calculation.standing.verdicts import Check, Statement


class Cause(Struct, frozen=True):
    name: str
    sentences: tuple[Text, ...]


class Diagnosis:
    def __init__(self, calculation: Calculation) -> None:
        self.method = calculation.method
        self.reading = self.method.admitting()
        self.mistakes, self.shares = known_mistakes(calculation), other_shares(calculation)
        self.memo = new_memo()
        # Not in the memo, which would then hold this object, and leave the whole contract for the collector to free.
        self._tried: dict[tuple[Check, Mistake], list[Decimal]] = {}

    def single_causes(self, check: Check) -> list[Cause]:
        """Every mistake that alone gives the stated amount to the cent."""
        stated, found = check.worked_out + check.excess, dict[str, tuple[Text, ...]]()
        for mistake in (*self.mistakes, *self.shares):
            if stated in self._alone(check, mistake):
                found.setdefault(mistake.cause, (mistake.sentence,))
        found |= {cause: (sentence,) for cause, sentence in slips.slips(stated, check.worked_out)}
        return [Cause(*one) for one in found.items()]

    def _alone(self, check: Check, mistake: Mistake) -> list[Decimal]:
        if (check, mistake) not in self._tried:
            self._tried[check, mistake] = self._amounts(check.statement, [mistake])
        return self._tried[check, mistake]

    def causes(self, check: Check) -> list[Cause]:
        """Those or, failing them, the first pair."""
        if found := self.single_causes(check):
            return found
        statement, stated = check.statement, check.stated
        # One that needs indices which the ledger lacks, needs them in a pair too.
        bearing = [mistake for mistake in self.mistakes if self._alone(check, mistake)]
        for one, other in _pairs(bearing):
            if stated in self._amounts(statement, [one, other]):
                return [Cause(f"{one.cause}+{other.cause}", (one.sentence, other.sentence))]
        return []

    def _amounts(self, statement: Statement, mistakes: Sequence[Mistake]) -> list[Decimal]:
        """With the mistakes made from this document's own redetermination on, and then made all along."""
        reading, amounts = self.reading, list[Decimal]()
        for mistake in mistakes:
            reading = mistake.made_in(reading)
        for keeping in {statement.earlier_approvals, 0}:
            try:
                other = self.memo(self.method.under, reading, keeping)
                amounts += [grounds.due for grounds in statement.grounds.reworked(other)]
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
