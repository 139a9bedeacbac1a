"""A figure on each other possible day, where the day of a document or of a publication is only assumed."""

from collections.abc import Iterator, Sequence
from datetime import date

from ledger.months import month_range
from projections.calculation.pricing.prices import Occasion, Pricing
from projections.calculation.standing.grounds import Grounds, Priced
from projections.calculation.standing.state import State
from projections.calculation.standing.verdicts import Check, Statement, judge


def checked(state: State, statement: Statement) -> Check:
    return judge(statement, state.rules, grounds_on_other_days(state, statement.grounds))


def grounds_on_other_days(state: State, grounds: Grounds) -> Iterator[Grounds]:
    if isinstance(grounds, Priced) and len(grounds.granted) == 1 and not grounds.earlier:
        yield from (grounds._replace(granted=[one]) for one in prices_on_other_days(state, grounds.granted[0]))
        return
    for method in state.method.on_other_days():
        yield from grounds.reworked(method)


def prices_on_other_days(state: State, pricing: Pricing) -> Iterator[Pricing]:
    method, work = state.method, pricing.work
    methods = [method, *method.on_other_days()]
    if work.delay and work.delay.fact.day_assumed:
        # The delay may have come after the document.
        blameless = method.reading._replace(rules=method.rules._replace(late_work="execution-month"))
        methods.append(method.under(blameless, pricing.occasion.approvals))
    for occasion in _occasions(state, pricing):
        for one in methods:
            if (one is not method or occasion != pricing.occasion) and isinstance(
                found := one.price(work, occasion), Pricing
            ):
                yield found


def _occasions(state: State, pricing: Pricing) -> Iterator[Occasion]:
    """Its own and, for an adjustment with no date, every later day on which its price is another."""
    own, work = pricing.occasion, pricing.work
    occasions = [own]
    if own.early and not own.definitive and state.rules.uses_indices:
        days = _days_of_change(state, work.period, own.day)
        if work.delay:
            days = sorted({*days, max(work.delay.fact.date, own.day)})
        occasions += [state.occasion(work, day) for day in days]
    for occasion in occasions:
        yield occasion
        if (follows := occasion.follows) and follows.month and follows.early and not occasion.definitive:
            for day in _days_of_change(state, follows.month, follows.day):
                yield occasion._replace(follows=follows._replace(day=day, early=False))


def _days_of_change(state: State, month: str, since: date) -> Sequence[date]:
    """A day, and each later one on which a value that may price a month, or the series to take it from, changes."""
    book, replaced = state.method.inputs.book, state.method.ratios.replacements
    series = [*state.method.inputs.baskets.formula.series, *(entry.fact.new_series for entry in replaced)]
    months = month_range(min(state.reading.base_month, month), max(state.reading.base_month, month))
    days = {one.counts_from for name in series for period in months for one in book.publications(name, period)}
    days |= {entry.fact.date for entry in replaced}
    return [since, *sorted(day for day in days if day > since)]
