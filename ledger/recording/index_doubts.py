"""Values that stray from their series: from the one they revise, from their neighbours, or from any likely rate."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple, cast

from ledger.domain import plausibility
from ledger.domain.formula import is_quotation
from ledger.domain.months import months_between
from ledger.domain.plausibility import apart, same_value
from ledger.domain.shared_facts import IndexValue
from ledger.domain.values import WIDE
from ledger.intake.index_rows import BANK
from ledger.intake.report import Stated
from ledger.recording.held_indices import HeldIndices
from ledger.wording import tr


class Doubt(NamedTuple):
    stated: Stated
    cause: str
    # Too far to be stored unless someone gives a reason.
    grave: bool


class _Known(NamedTuple):
    fact: IndexValue
    # None for a value that is already held.
    stated: Stated | None


def doubts(held: HeldIndices, series: str, values: list[Stated]) -> list[Doubt]:
    """About one series' values. Only those that are new are judged, so that a file imports again in silence."""
    new = [_Known(cast(IndexValue, one.fact), one) for one in values]
    if held.years(series):
        new = [one for one in new if _is_new(held, one.fact)]
    if not new:
        return []
    periods: dict[str, dict[date, _Known]] = defaultdict(dict)
    for year in _years_around(held.years(series), {one.fact.period[:4] for one in new}):
        for period, publications in held.of_year(series, year).items():
            periods[period] = {day: _Known(entry.fact, None) for day, entry in publications.items()}
    for one in new:
        periods[one.fact.period][one.fact.date] = one
    ordered = [[days[day] for day in sorted(days)] for _, days in sorted(periods.items()) if days]
    # A period that has other publications is judged against those, and here only stands for its series.
    line = [min(known, key=_is_stated) for known in ordered]
    found = [*(doubt for known in ordered if len(known) > 1 for doubt in _revisions(known)), *_neighbours(line)]
    as_rates = () if is_quotation(series) else _rates(new)
    return [*{id(doubt.stated): doubt for doubt in sorted(found, key=lambda one: one.grave)}.values(), *as_rates]


def _is_stated(known: _Known) -> bool:
    return known.stated is not None


def _is_new(held: HeldIndices, value: IndexValue) -> bool:
    publications = held.of(value).values()
    return not any(same_value(one.fact.value, value.value) for one in publications) and not held.voided_at(value)


def _years_around(held: set[str], stated: set[str]) -> list[str]:
    first, last = min(stated), max(stated)
    before, after = sorted(year for year in held if year < first), sorted(year for year in held if year > last)
    return [*before[-1:], *(year for year in held if first <= year <= last), *after[:1]]


def _revisions(publications: list[_Known]) -> Iterator[Doubt]:
    for earlier, later in pairwise(publications):
        judged, other = (later, earlier) if later.stated else (earlier, later)
        distance = apart(earlier.fact.value, later.fact.value)
        if judged.stated and distance > plausibility.REVISION_CALLED_OUT:
            cause = tr(
                "{series} for {period} is {value:exact}, far from the {other:exact} published on {day}",
                **_fields(judged.fact, other.fact),
                day=other.fact.date,
            )
            yield Doubt(judged.stated, cause, distance > plausibility.REVISION_REFUSED)


def _neighbours(line: list[_Known]) -> Iterator[Doubt]:
    """A step may be real, so it is allowed more than a spike."""
    steps = [_step(earlier.fact, later.fact) for earlier, later in pairwise(line)]
    for place, step in enumerate(steps):
        if step <= plausibility.SPIKE_CALLED_OUT:
            continue
        sides = [side for side in (place + 1, place) if line[side].stated]
        spikes = [side for side in sides if _is_spike(line, steps, side)]
        # The last value of a series is no spike for standing next to one.
        spikes.sort(key=lambda side: side in (0, len(steps)))
        for side in (spikes or (sides if step > plausibility.STEP_CALLED_OUT else []))[:1]:
            judged, other = line[side], line[place if side > place else place + 1]
            cause = tr(
                "{series} for {period} is {value:exact}, far from the {other:exact} of {other_period}",
                **_fields(judged.fact, other.fact),
                other_period=other.fact.period,
            )
            yield Doubt(cast(Stated, judged.stated), cause, step > plausibility.STEP_REFUSED)


def _is_spike(line: list[_Known], steps: list[Decimal], place: int) -> bool:
    """Far above, or far below, each neighbour that it has."""
    neighbours = [*line[max(place - 1, 0) : place], *line[place + 1 : place + 2]]
    one_way = len({other.fact.value > line[place].fact.value for other in neighbours}) == 1
    return one_way and min(steps[max(place - 1, 0) : place + 1]) > plausibility.SPIKE_CALLED_OUT


def _step(earlier: IndexValue, later: IndexValue) -> Decimal:
    """How far apart two values are, less what prices may have risen in the months between them."""
    step = apart(earlier.value, later.value)
    if step > plausibility.SPIKE_CALLED_OUT and later.value > earlier.value:
        between = max(months_between(earlier.period[:7], later.period[:7]) - 1, 0)
        return WIDE.divide(step, WIDE.power(plausibility.MONTHLY_RISE, between))
    return step


def _fields(judged: IndexValue, other: IndexValue) -> dict[str, object]:
    return {"series": judged.series, "period": judged.period, "value": judged.value, "other": other.value}


def _rates(new: list[_Known]) -> Iterator[Doubt]:
    rates = [one for one in new if len(one.fact.period) > len("2025-03") or one.fact.series.startswith(BANK)]
    low = [one for one in rates if one.fact.value < plausibility.LOW_RATE_CALLED_OUT]
    high = [one for one in rates if one.fact.value > plausibility.HIGH_RATE_CALLED_OUT]
    for fact, stated in (*low[:1], *high[:1]):
        fields = {"series": fact.series, "period": fact.period, "value": fact.value}
        if fact.value < 1:
            cause = tr(
                "{series} for {period} is {value:exact}, which looks like a monthly rate, and the annual one is "
                "needed: the 30-day rate × 365/30 (values as low: {count})",
                **fields,
                count=len(low),
            )
        else:
            cause = tr(
                "{series} for {period} is {value:exact}, which looks like a percentage, and the annual rate is needed "
                "as a coefficient, such as 0.4110 (values as high: {count})",
                **fields,
                count=len(high),
            )
        yield Doubt(cast(Stated, stated), cause, grave=False)
