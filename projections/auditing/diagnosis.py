"""Naming the mistake behind a wrong amount, by running the same calculation with that mistake in it."""

from collections.abc import Iterator
from decimal import Decimal
from itertools import combinations
from typing import Any, NamedTuple

from ledger import events as ev
from ledger.formula import unbalanced
from ledger.months import add_months
from projections.calculation.arithmetic import ONE
from projections.calculation.fold import Calculation
from projections.calculation.memo import Memo
from projections.calculation.reading import Reading
from projections.calculation.standing.records import Statement
from projections.texts import Text


class Mistake(NamedTuple):
    cause: str
    sentence: Text
    rules: dict[str, Any]
    reading: dict[str, Any]

    def made_in(self, reading: Reading) -> Reading:
        rules = reading.rules._replace(**self.rules) if self.rules else reading.rules
        return reading._replace(rules=rules, **self.reading)


def known_mistakes(calculation: Calculation) -> list[Mistake]:
    """In the order in which they are tried, less those that cannot change this contract's figures."""
    terms, rules, base = calculation.terms, calculation.rules, calculation.reading.base_month
    mistakes: list[Mistake] = []

    def add(cause: str, variant: str, in_rules: dict[str, Any], in_reading: dict[str, Any], **said: Any) -> None:
        mistakes.append(Mistake(cause, Text(f"cause.{cause}{variant}", **said), in_rules, in_reading))

    vintage = "latest" if rules.vintage == "first" else "first"
    add("revised-index", f".{vintage}", {"vintage": vintage}, {})
    for month in (add_months(base, -1), add_months(base, 1)):
        add("wrong-base-month", "", {}, {"base_month": month}, used=month, base=base)
    for shift, way in ((-1, ".earlier"), (1, ".later")):
        add("wrong-index-month", way, {}, {"index_shift": shift})
        if terms.financial_cost:
            add("wrong-index-month", f"{way}.rate", {}, {"index_shift": shift, "rate_shift": shift})
    if rules.provisional_share != 1:
        add("full-share", "", {"provisional_share": ONE}, {}, share=rules.provisional_share)
    if terms.advance_share and (rules.adjusts == "net" or rules.method == "stepped"):
        add("gross-amount", "", {"adjusts": "gross"}, {"advance_frozen": False})
    if terms.financial_cost:
        add("no-financial-cost", "", {}, {"financial_cost": False})
    if rules.late_work == "due-month" and calculation.events.all(ev.Delay):
        add("late-work-ignored", "", {"late_work": "execution-month"}, {})
    rounding = "factor-only" if rules.rounding == "components" else "components"
    add("other-rounding", f".{rounding}", {"rounding": rounding}, {})
    if rules.unbalanced_weights != "normalise" and unbalanced(terms.formula or {}):
        add("weights-normalised", "", {"unbalanced_weights": "normalise"}, {})
    if rules.method == "stepped":
        add("compounded", "", {}, {"compounded": True})
    return mistakes


def candidates(mistakes: list[Mistake]) -> Iterator[tuple[Mistake, ...]]:
    causes: dict[str, list[Mistake]] = {}
    for mistake in mistakes:
        causes.setdefault(mistake.cause, []).append(mistake)
        yield (mistake,)
    for ones, others in combinations(causes.values(), 2):
        yield from ((one, other) for one in ones for other in others)


class Diagnosis:
    def __init__(self, calculation: Calculation) -> None:
        self.calculation = calculation
        admitted = frozenset(number for number, one in calculation.approvals.items() if one.decision.admissible)
        self.reading = calculation.reading._replace(admitted=admitted)
        self.mistakes = known_mistakes(calculation)
        self.memo = Memo()

    def explain(self, statement: Statement, stated: Decimal) -> tuple[Mistake, ...]:
        """The first mistake, or pair, that gives the stated amount to the cent; else nothing."""
        for mistakes in candidates(self.mistakes) if statement.grounds else ():
            reading = self.reading
            for mistake in mistakes:
                reading = mistake.made_in(reading)
            # With the mistake made from this document's own redetermination on, and then made all along.
            for keeping in {statement.earlier_approvals, 0}:
                method = self.memo(self.calculation.method.under, reading, keeping)
                if statement.grounds and stated in statement.grounds.reworked(method):
                    return mistakes
        return ()
