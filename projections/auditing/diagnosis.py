"""Naming the mistake behind a wrong amount, by running the same calculation with that mistake in it."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from functools import partial
from itertools import combinations
from typing import Any, NamedTuple

from ledger import events as ev
from ledger.entries import Entry
from ledger.formula import unbalanced
from ledger.history import History
from ledger.months import add_months
from projections.arithmetic import ONE, ZERO
from projections.calculation import Calculation
from projections.pricing.late_work import Pricing
from projections.pricing.monthly import Monthly
from projections.pricing.reading import Reading
from projections.pricing.works import settlement_balance
from projections.records import Settlement, Statement
from projections.texts import Text


class Mistake(NamedTuple):
    cause: str
    sentence: Text
    rules: dict[str, Any]
    reading: dict[str, Any]

    def made_in(self, reading: Reading) -> Reading:
        return reading._replace(
            rules=replace(reading.rules, **self.rules) if self.rules else reading.rules, **self.reading
        )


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
    if rules.late_work == "due-month" and calculation.works.all(ev.Delay):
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
        admitted = frozenset(number for number, one in calculation.method.redeterminations.items() if one.admissible)
        self.reading = calculation.reading._replace(admitted=admitted)
        self.mistakes = known_mistakes(calculation)
        self._methods: dict[Reading, Monthly] = {}
        self._histories: dict[Entry[Any], History] = {}

    def explain(self, statement: Statement, stated: Decimal) -> tuple[Mistake, ...]:
        """The first mistake, or pair, that gives the stated amount to the cent; else nothing."""
        if statement.grounds is None:
            return ()
        rework: Callable[[Statement, Reading], Iterator[Decimal]]
        rework = self._repriced if isinstance(self.calculation.method, Monthly) else self._rerun
        for mistakes in candidates(self.mistakes):
            reading = self.reading
            for mistake in mistakes:
                reading = mistake.made_in(reading)
            if stated in rework(statement, reading):
                return mistakes
        return ()

    def _repriced(self, statement: Statement, reading: Reading) -> Iterator[Decimal]:
        """Monthly figures do not rest on one another, so only the certificates concerned are priced again."""
        if reading not in self._methods:
            true = self.calculation
            self._methods[reading] = Monthly(true.works, true.book, reading, true.method.baskets)
        method, day = self._methods[reading], statement.entry.fact.date
        if isinstance(statement.grounds, Settlement):
            balance = ZERO
            for certificate, applied in statement.grounds.settled:
                pricing = method.definitive(certificate, day)
                if not isinstance(pricing, Pricing):
                    return
                balance += settlement_balance(pricing, applied)
            yield balance
        elif statement.certificate and isinstance(pricing := method.provisional(statement.certificate, day), Pricing):
            yield pricing.adjustment

    def _rerun(self, statement: Statement, reading: Reading) -> Iterator[Decimal]:
        """With the mistake made in this one calculation, and then with it made all along."""
        true, entry = self.calculation, statement.entry
        start = statement.grounds.entry if type(entry.fact) is ev.DifferenceCertificate else entry
        history = self._histories.get(entry) or self._histories.setdefault(entry, _behind(true.history, entry))
        again = partial(Calculation, history, true.book, entry.fact.date, whole=False, baskets=true.method.baskets)
        yield from _due(again(self.reading, switch=(start, reading)), statement, true)
        yield from _due(again(reading), statement, true)


def _behind(history: History, entry: Entry[Any]) -> History:
    """A history less the events on which the amount due at one of them cannot rest."""
    idle: set[type] = {ev.Payment, ev.Guarantee, ev.DifferenceCertificate, ev.Notification}
    earlier = (one for one in history.events if one.fact.date <= entry.fact.date)
    return replace(history, events=[one for one in earlier if one is entry or type(one.fact) not in idle])


def _due(rerun: Calculation, statement: Statement, true: Calculation) -> list[Decimal]:
    """Nothing when the mistake needs indices that the ledger lacks: that reproduces no amount."""
    again = rerun.statements.get(statement.entry.position)
    gaps = {gap.entry for gap in rerun.gaps if gap.entry.fact.date <= statement.entry.fact.date}
    return [again.due] if again and gaps <= {gap.entry for gap in true.gaps} else []
