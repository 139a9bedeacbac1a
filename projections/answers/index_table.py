"""A contract's formula, and the values of its series month by month."""

from datetime import date
from decimal import Decimal
from typing import NamedTuple

from ledger.domain.formula import ROOT, Formula, Term, series_of
from ledger.domain.months import month_range
from projections.answers.index_listings import publications, to_fetch
from projections.auditing.formula_and_indices import factors_used, publications_used
from projections.calculation.fold import Calculation
from projections.calculation.indices.publications import Publication


class FormulaLine(NamedTuple):
    depth: int
    term: Term
    is_series: bool


class Value(NamedTuple):
    """With no value, a figure is waiting for it."""

    period: str
    value: Decimal | None = None
    published: date | None = None
    edition: str | None = None
    status: str | None = None
    # It came out too late to be the first publication.
    stands_in: bool = False


class IndexTable(NamedTuple):
    months: list[str]
    # By series and month. A series dated by day may have several values in a month.
    values: dict[str, dict[str, list[Value]]]


def formula_lines(formula: Formula) -> list[FormulaLine]:
    """From the root down. A component that is used twice is opened only the first time."""
    lines: list[FormulaLine] = []
    opened: set[str] = set()

    def open_component(name: str, depth: int) -> None:
        opened.add(name)
        for term in formula.get(name, ()):
            lines.append(FormulaLine(depth, term, term.of not in formula))
            if term.of in formula and term.of not in opened:
                open_component(term.of, depth + 1)

    open_component(ROOT, 0)
    return lines


def _used(calculation: Calculation) -> list[Publication]:
    financing = [one.financing for one in factors_used(calculation) if one.financing]
    rates = (rate.publication for one in financing for rate in (one.base, one.current))
    return [*publications_used(calculation), *filter(None, rates)]


def index_table(calculation: Calculation) -> IndexTable:
    """Each value as the contract's rules take it on the as-of day. Of a series dated by day, only the days needed."""
    if not calculation.rules.uses_indices:
        return IndexTable([], {})
    book, day, lookup = calculation.book, calculation.as_of, calculation.method.ratios.lookup
    missing = {(row["series"], row["period"]) for row in to_fetch(calculation)}
    needed = missing | {(one.series, one.period) for one in _used(calculation)}
    named = [calculation.reading.base_month, *(period[:7] for _, period in needed)]
    months = month_range(min(named), max(named))
    inputs = (line for item in calculation.works.items.values() for line in item.fact.inputs)
    own = [*series_of(calculation.terms.formula or {}), *(series for line in inputs for series in line.series)]
    values: dict[str, dict[str, list[Value]]] = {}
    for series in dict.fromkeys([*own, *sorted(series for series, _ in needed)]):
        held = publications(book.log, series, day) if book.streams(series) else []
        editions = {row["position"]: row["edition"] for row in held}
        values[series] = {month: [] for month in months}
        for period in sorted({*months, *(period for one, period in needed if one == series)}):
            cell = values[series][period[:7]]
            if found := book.value(series, period, day, lookup):
                edition = editions.get(found.position)
                cell.append(Value(period, found.value, found.published, edition, found.status, found.is_late))
            elif (series, period) in missing:
                cell.append(Value(period))
    return IndexTable(months, values)
