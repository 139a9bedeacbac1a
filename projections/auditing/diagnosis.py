"""Naming the mistake behind a wrong amount, by running the same calculation with that mistake in it."""

from collections.abc import Callable, Iterator
from copy import copy
from decimal import Decimal
from functools import partial
from itertools import combinations, product
from typing import Any, NamedTuple

from ledger import events as ev
from ledger.formula import unbalanced
from ledger.months import add_months
from projections.calculation.arithmetic import ONE, ZERO
from projections.calculation.fold import Calculation
from projections.calculation.pricing.late_work import Pricing
from projections.calculation.pricing.monthly import Monthly
from projections.calculation.pricing.stepped import Stepped
from projections.calculation.reading import Reading
from projections.calculation.records import Settlement, Statement
from projections.calculation.works import settlement_balance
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

    def explain(self, statement: Statement, stated: Decimal) -> tuple[Mistake, ...]:
        """The first mistake, or pair, that gives the stated amount to the cent; else nothing."""
        if statement.grounds is None or self._is_beyond_any_factor(statement, stated):
            return ()
        ways: dict[str, Callable[[Statement, Reading], Iterator[Decimal]]]
        ways = {"monthly": self._repriced, "stepped": self._restepped, "itemised": self._rerun}
        rework = ways[self.reading.rules.method]
        for mistakes in candidates(self.mistakes):
            reading = self.reading
            for mistake in mistakes:
                reading = mistake.made_in(reading)
            if stated in rework(statement, reading):
                return mistakes
        return ()

    def _is_beyond_any_factor(self, statement: Statement, stated: Decimal) -> bool:
        """With no late work, a mistake changes only the factor, the basis or the share: this spares trying each."""
        method, one = self.calculation.method, statement.certificate
        if not (isinstance(method, Monthly) and one) or statement.grounds.slices:
            return False
        ways = product((one.net, one.gross), (method.rules.provisional_share, ONE))
        return not any(method.could_give(stated, basis, share) for basis, share in ways)

    def _repriced(self, statement: Statement, reading: Reading) -> Iterator[Decimal]:
        """Monthly figures do not rest on one another, so only the certificates concerned are priced again."""
        true, day = self.calculation, statement.entry.fact.date
        method = Monthly(true.works, true.book, reading, true.method.baskets)
        if isinstance(statement.grounds, Settlement):
            yield from _resettled(method, statement.grounds)
        elif statement.certificate and isinstance(pricing := method.provisional(statement.certificate, day), Pricing):
            yield pricing.adjustment

    def _restepped(self, statement: Statement, reading: Reading) -> Iterator[Decimal]:
        """A difference rests only on the steps so far: with the mistake made in its own, and then in all."""
        true, own = self.calculation, statement.grounds
        steps = list(true.method.redeterminations.values())
        earlier = steps[: steps.index(own)]
        works = copy(true.works)
        issued = (e.fact.number for e in true.events[: true.events.index(own.entry)] if type(e.fact) is ev.Certificate)
        certificates = {number: works.certificates[number] for number in issued}
        for all_along in (False, True) if earlier else (False,):
            method = Stepped(works, true.book, reading, true.method.baskets)
            if all_along:
                works.certificates = {}
                if any(method.redetermine(step.entry).missing and not step.missing for step in earlier):
                    return
            else:
                method.steps = [step for step in earlier if step.admissible]
            works.certificates = certificates
            if not (again := method.redetermine(own.entry)).missing:
                yield again.difference or ZERO

    def _rerun(self, statement: Statement, reading: Reading) -> Iterator[Decimal]:
        """With the mistake made in this one calculation, and then with it made all along."""
        true, entry = self.calculation, statement.entry
        again = partial(Calculation, true.history, true.book, entry.fact.date, whole=False)
        yield from _due(again(self.reading, switch=(entry, reading)), statement, true)
        yield from _due(again(reading), statement, true)


def _resettled(method: Monthly, settlement: Settlement) -> Iterator[Decimal]:
    """With the mistake made in the settlement alone, and then also in the adjustments that state no amount."""
    balance = unstated = ZERO
    for certificate, applied in settlement.settled:
        pricing = method.definitive(certificate, settlement.entry.fact.date)
        if not isinstance(pricing, Pricing):
            return
        balance += settlement_balance(pricing, applied)
        if (true := certificate.provisional) and certificate.adjustments[0].fact.amount is None:
            mistaken = method.provisional(certificate, true.day)
            unstated += mistaken.adjustment - true.adjustment if isinstance(mistaken, Pricing) else ZERO
    yield from (balance, balance - unstated)


def _due(rerun: Calculation, statement: Statement, true: Calculation) -> list[Decimal]:
    """Nothing when the mistake needs indices that the ledger lacks: that reproduces no amount."""
    again = rerun.statements.get(statement.entry.position)
    gaps = {gap.entry for gap in rerun.gaps if gap.entry.fact.date <= statement.entry.fact.date}
    return [again.due] if again and gaps <= {gap.entry for gap in true.gaps} else []
