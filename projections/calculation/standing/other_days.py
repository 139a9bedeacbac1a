"""A figure on each other possible day, where the day of a document or of a publication is only assumed."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import chain

from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.months import add_months, month_range
from projections.calculation.pricing.method import Method
from projections.calculation.pricing.prices import Occasion, Pricing
from projections.calculation.standing.grounds import Grounds, Priced
from projections.calculation.standing.state import State
from projections.calculation.standing.verdicts import Check, Statement, judge
from projections.calculation.work.works import Work


def checked(state: State, statement: Statement) -> Check:
    grounds = statement.grounds
    other_days = grounds_on_other_days(state, grounds)
    if statement.is_undated and isinstance(statement.entry.fact, ev.Definitive) and isinstance(grounds, Priced):
        other_days = chain(other_days, _settled_later(state, grounds))
    return judge(statement, state.rules, other_days)


def _settled_later(state: State, grounds: Priced) -> Iterator[Priced]:
    """What a definitive with no date would give on each later day on which one of its prices is another."""
    days = {day for one in grounds.granted for day in _later_days(state, one.work, one.day)}
    for day in sorted(days):
        occasions = ((one.work, state.occasion(one.work, day, definitive=True, early=True)) for one in grounds.granted)
        prices = [state.method.price(work, occasion) for work, occasion in occasions]
        granted = [one for one in prices if isinstance(one, Pricing)]
        if len(granted) == len(prices):
            yield replace(grounds, granted=granted)


def grounds_on_other_days(state: State, grounds: Grounds) -> Iterator[Grounds]:
    if isinstance(grounds, Priced) and len(grounds.granted) == 1 and not grounds.earlier:
        yield from (replace(grounds, granted=[one]) for one in prices_on_other_days(state, grounds.granted[0]))
        return
    for method in state.method.on_other_days():
        yield from grounds.reworked(method)
    if isinstance(grounds, Priced) and (blameless := _before_its_delay(state, grounds.granted)):
        yield from grounds.reworked(blameless)


def _before_its_delay(state: State, pricings: Sequence[Pricing]) -> Method | None:
    """A delay with no date may have come after the document."""
    if not any(one.work.delay and one.work.delay.fact.day_assumed for one in pricings):
        return None
    method = state.method
    blameless = replace(method.reading, rules=replace(method.rules, late_work="execution-month"))
    return method.under(blameless, pricings[0].occasion.approvals)


def prices_on_other_days(state: State, pricing: Pricing) -> Iterator[Pricing]:
    method, work = state.method, pricing.work
    methods = [method, *method.on_other_days()]
    if blameless := _before_its_delay(state, [pricing]):
        methods.append(blameless)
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
    if own.early and not own.definitive:
        occasions += [state.occasion(work, day) for day in _later_days(state, work, own.day)]
    for occasion in occasions:
        yield occasion
        if (follows := occasion.follows) and follows.month and follows.early and not occasion.definitive:
            for day in _days_of_change(state, follows.month, follows.day):
                yield replace(occasion, follows=replace(follows, day=day, early=False))


def _later_days(state: State, work: Work, since: date) -> Sequence[date]:
    """A day, and each later one from which the indices or a delay may give some work another price."""
    if not state.rules.uses_indices:
        return []
    days = _days_of_change(state, work.period, since)
    return sorted({*days, max(work.delay.fact.date, since)}) if work.delay else days


def _days_of_change(state: State, month: str, since: date) -> Sequence[date]:
    """A day, and each later one on which a value that may price a month, or the series to take it from, changes."""
    book, replaced = state.method.inputs.book, state.method.ratios.replacements
    series = [*state.method.inputs.baskets.formula.series, *(entry.fact.new_series for entry in replaced)]
    first, last = sorted((state.reading.base_month, month))
    lags = state.method.inputs.baskets.formula.lags or [0]
    months = month_range(add_months(first, -lags[-1]), add_months(last, -lags[0]))
    days = {one.counts_from for name in series for period in months for one in book.publications(name, period)}
    days |= {entry.fact.date for entry in replaced}
    return [since, *sorted(day for day in days if day > since)]
