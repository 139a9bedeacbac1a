"""The index values held, their revisions, and those that a contract still needs."""

from datetime import date
from itertools import groupby

from ledger.entries import Log, cancellations, read_series, series_names, standing
from ledger.errors import Refused, excerpt, suggestion
from ledger.events import Request, Void
from ledger.months import month_range
from projections.answers import figures
from projections.answers.figures import Record
from projections.auditing.formula_and_indices import factors_used
from projections.calculation.arithmetic import exact
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import Missing
from projections.calculation.pricing.itemised import Itemised

# Longer than any run of weekends and holidays.
_STALE_AFTER_DAYS = 7


@exact
def publications(log: Log, series: str, as_of: date) -> list[Record]:
    """Every publication, each with how much it revised the one before."""
    stream = read_series(log, series)
    if not stream:
        remedy = suggestion(series, series_names(log)) + "`ledger indices list` shows the series."
        raise Refused(f"the ledger holds no series {excerpt(series)}", remedy)
    ends = cancellations(stream)
    values = [entry for entry in stream if type(entry.fact) is not Void and entry.fact.date <= as_of]
    rows: list[Record] = []
    before = None
    for entry in sorted(values, key=lambda entry: (entry.fact.period, entry.fact.date, entry.position)):
        fact, end = entry.fact, ends.get(entry.position)
        revises = before if before and before.period == fact.period and not end else None
        rows.append(
            {
                "series": series,
                "period": fact.period,
                "value": fact.value,
                "published": fact.date,
                "status": fact.status,
                "revision": revises and fact.value - revises.value,
                "position": entry.position,
                "cancelled": end and ("voided" if type(end.fact) is Void else "amended"),
                "source_file": entry.source and entry.source.file,
                "source_sha256": entry.source and entry.source.sha256,
            }
        )
        before = before if end else fact
    return rows


def all_series(log: Log, as_of: date) -> list[Record]:
    rows = []
    for series in series_names(log):
        facts = [entry.fact for entry in standing(read_series(log, series)) if entry.fact.date <= as_of]
        facts.sort(key=lambda fact: (fact.period, fact.date))
        if facts:
            changes = sum(1 for _ in groupby(facts, lambda fact: (fact.period, fact.value)))
            span = {"series": series, "first_period": facts[0].period, "last_period": facts[-1].period}
            rows.append(
                span | {"publications": len(facts), "revisions": changes - len({fact.period for fact in facts})}
            )
    return rows


@exact
def to_fetch(calculation: Calculation) -> list[Record]:
    """What null figures wait for, and what the months worked or requested so far lack."""
    method, day, base = calculation.method, calculation.as_of, calculation.reading.base_month
    wanted = {(row["series"], row["period"]) for row in figures.missing(calculation)}
    found: list[object]
    if isinstance(method, Itemised):
        months = [base, *(entry.fact.period for entry in calculation.works.all(Request))]
        found = [method.variation(method.base, month, day) for month in months]
    else:
        last = max((certificate.period for certificate in calculation.certificates), default=base)
        found = [
            method.factors.basket(base, day),
            *(method.factors.factor(month, day) for month in month_range(base, last)[1:]),
        ]
    wanted.update(pair for one in found if isinstance(one, Missing) for pair in one.wanted)
    return [{"series": series, "period": period} for series, period in sorted(wanted, key=lambda pair: pair[::-1])]


def stale_rates(calculation: Calculation) -> list[Record]:
    """A rate holds until the next one, so one that was never imported leaves no gap, only an old value."""
    rates = {
        rate
        for one in factors_used(calculation)
        if one.financing
        for rate in (one.financing.base, one.financing.current)
    }
    rows = [
        {"series": rate.publication.series, "day": rate.day, "period": rate.publication.period}
        for rate in rates
        if rate.day and rate.publication
        if (rate.day - date.fromisoformat((rate.publication.period + "-01")[:10])).days > _STALE_AFTER_DAYS
    ]
    return sorted(rows, key=lambda row: str(row["day"]))
