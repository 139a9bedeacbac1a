"""A contract's formula, worked out on one month's indices."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cached_property, reduce
from operator import add, mul
from sys import intern
from typing import NamedTuple

from ledger import formula as formulas
from projections.calculation.arithmetic import ONE, r4
from projections.calculation.indices.book import IndexBook, Missing
from projections.calculation.indices.ratios import Column, Ratio, Ratios


class Component(NamedTuple):
    name: str
    terms: list[str]
    # None for a plain mean.
    weights: list[Decimal] | None
    divisor: Decimal


@dataclass(eq=False)
class Basket:
    """`values` holds every series' ratio and every component."""

    month: str
    series: list[str]
    column: Column
    values: dict[str, Decimal]
    # A day on which these were the publications.
    day: date

    @cached_property
    def ratios(self) -> dict[str, Ratio]:
        return dict(zip(self.series, self.column.ratios(), strict=True))


class Baskets:
    """Those of one formula worked out so far, for every reading and contract that agrees on the indices."""

    def __init__(self, formula: formulas.Formula) -> None:
        # Interned, so that a look-up compares no text.
        self.series = list(map(intern, formulas.series_of(formula)))
        self._as_written, self._normalised = list[Component](), list[Component]()
        for name in formulas.bottom_up(formula):
            terms, total = formula[name], formulas.weight_sum(formula[name])
            weights = None if total is None else [term.weight or Decimal(0) for term in terms]
            component = Component(name, [intern(term.of) for term in terms], weights, total or Decimal(len(terms)))
            self._normalised.append(component)
            self._as_written.append(component._replace(divisor=ONE) if weights else component)
        self._held: dict[tuple[object, ...], dict[str, list[Basket]]] = {}

    def components(self, normalise: bool) -> list[Component]:
        return self._normalised if normalise else self._as_written

    def under(self, ratios: Ratios, normalise: bool) -> Callable[[str, date], Basket | Missing]:
        """Gives a month's basket with what was published by a day."""
        reading = (ratios.base_month, ratios.latest, ratios.rounds, normalise, *ratios.replacements)
        known = self._held.setdefault(reading, {})
        components, series = self.components(normalise), self.series
        # First publications never change, so a basket of them stands on every later day.
        lasting = not ratios.latest and not ratios.replacements

        def basket(month: str, day: date) -> Basket | Missing:
            held = known.get(month) or known.setdefault(month, [])
            for one in held:
                if one.day == day or (lasting and one.day < day):
                    return one
            column = ratios.column(series, month, day)
            if isinstance(column, Missing):
                return column
            for one in held:
                if one.column == column:
                    one.day = day
                    return one
            values = dict(zip(series, column.values(), strict=True))
            _add_components(values, components, ratios.rounds)
            held.append(Basket(month, series, column, values, day))
            return held[-1]

        return basket


def baskets_of(formula: formulas.Formula, book: IndexBook) -> Baskets:
    """Reruns and neighbouring contracts often share a formula, so the book keeps the last. Keeping more is slower."""
    key = "\0".join([f"{name}\0{term.of}\0{term.weight!s}" for name, terms in formula.items() for term in terms])
    if key not in book.worked_out:
        book.worked_out = {key: Baskets(formula)}
    found: Baskets = book.worked_out[key]
    return found


def _add_components(values: dict[str, Decimal], components: list[Component], rounds: bool) -> None:
    for name, terms, weights, divisor in components:
        parts = map(values.__getitem__, terms)
        total = reduce(add, map(mul, weights, parts) if weights else parts)
        total = total if divisor is ONE else total / divisor
        values[name] = r4(total) if rounds and name != formulas.ROOT else total
