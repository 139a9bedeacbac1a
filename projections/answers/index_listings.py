"""The index values held, their revisions, and those that a contract still needs."""

from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import TypedDict

from ledger.domain.entries import Log, cancellations, of_kind, read_series, series_names
from ledger.domain.events import Request
from ledger.domain.months import add_months, is_a_day, month_range
from ledger.domain.plausibility import same_value
from ledger.domain.reference.series_names import Catalogue
from ledger.domain.shared_facts import IndexValue
from ledger.errors import Refused, excerpt
from ledger.intake.reading.text import fold
from ledger.wording import Text, tr
from projections.answers.history import ending
from projections.answers.prices import MissingValue, missing
from projections.auditing.evidence import editions, stand_ins_used
from projections.auditing.formula_and_indices import factors_used
from projections.calculation.arithmetic import exact
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import IndexBook, Missing
from projections.calculation.indices.publications import Publication
from projections.calculation.pricing.itemised import Itemised

# Longer than any run of weekends and holidays.
_STALE_AFTER_DAYS = 7


class PublicationRow(TypedDict):
    series: str
    period: str
    value: Decimal
    published: date
    status: str | None
    revision: Decimal | None
    edition: str | None
    position: int
    cancelled: str | None
    source_file: str | None
    source_sha256: str | None
    counts_from: date | None
    stands_in: bool
    fetched_from: str | None
    fetched_at: str | None


class _Span(TypedDict):
    series: str
    first_period: str | None
    last_period: str | None
    publications: int
    revisions: int


class SeriesRow(_Span):
    name: str | None


class StandIn(TypedDict):
    series: str
    period: str
    published: date
    counts_from: date


class StandIns(TypedDict):
    stand_ins: list[StandIn]
    stand_ins_remedy: Text | None


class StaleRate(TypedDict):
    series: str
    day: date
    period: str


def publications_of(book: IndexBook, series: str) -> list[Publication]:
    """Those that stand, by period and then in the order published."""
    periods = (period for stream in book.streams(series) for period in book.periods(stream))
    return [one for period in periods for one in book.publications(series, period)]


def is_seen(publication: Publication, as_of: date) -> bool:
    """A late download is seen from the day it stands in."""
    return publication.published <= as_of or publication.counts_from <= as_of


@exact
def publications(log: Log, series: str, as_of: date) -> list[PublicationRow]:
    """Every publication, each with how much it revised the one before."""
    stream = read_series(log, series)
    if not stream:
        remedy = tr("`ledger indices list` shows the series, and `ledger indices find WORDS` searches their names.")
        if nearest := (catalogue := Catalogue(log)).nearest(series):
            remedy = tr("Did you mean {nearest}? {remedy}", nearest=catalogue.labelled(nearest), remedy=remedy)
        raise Refused(tr("the ledger holds no series {series}", series=excerpt(series)), remedy)
    ends = cancellations(stream)
    seen = {one.position: one for one in publications_of(IndexBook(log), series) if is_seen(one, as_of)}
    values = [entry for entry in of_kind(IndexValue, stream) if entry.fact.date <= as_of or entry.position in seen]
    rows: list[PublicationRow] = []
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
                "revision": _change(revises.value, fact.value) if revises else None,
                "edition": fact.edition and add_months(fact.edition, 1),
                "position": entry.position,
                "cancelled": ending(end) if end else None,
                "source_file": entry.source.file if entry.source else None,
                "source_sha256": entry.source.sha256 if entry.source else None,
                "counts_from": None if end else seen[entry.position].counts_from,
                "stands_in": not end and seen[entry.position].is_late,
                "fetched_from": fact.fetched.address if fact.fetched else None,
                "fetched_at": fact.fetched.at.isoformat() if fact.fetched else None,
            }
        )
        before = before if end else fact
    return rows


def _change(before: Decimal, after: Decimal) -> Decimal | None:
    """The same value to more decimals is no revision."""
    return None if before != after and same_value(before, after) else after - before


def _span(book: IndexBook, series: str, as_of: date) -> _Span:
    facts = [one for one in publications_of(book, series) if is_seen(one, as_of)]
    return {
        "series": series,
        "first_period": facts[0].period if facts else None,
        "last_period": facts[-1].period if facts else None,
        "publications": len(facts),
        "revisions": sum(a.period == b.period and not same_value(a.value, b.value) for a, b in pairwise(facts)),
    }


def all_series(log: Log, as_of: date) -> list[SeriesRow]:
    book = IndexBook(log)
    spans = (_span(book, series, as_of) for series in series_names(log))
    return [{**span, "name": book.catalogue.name(span["series"])} for span in spans if span["publications"]]


def matching(log: Log, words: list[str], as_of: date) -> list[SeriesRow]:
    """The series, held or only shipped, whose code or some description has every word. Plurals match singulars."""
    wanted = [_singular(word) for typed in words for word in fold(typed).split()]
    if not wanted:
        raise Refused(tr("there is no word to look for"), tr("Give some, as in `ledger indices find cemento`."))
    book = IndexBook(log)
    catalogue, rows = book.catalogue, list[SeriesRow]()
    for series in sorted(catalogue.known):
        said = " ".join(map(fold, [series, *catalogue.descriptions(series)]))
        # A lone letter is an inciso, and is part of too many words.
        if all(word in (said if len(word) > 1 else said.split()) for word in wanted):
            rows.append({"series": series, "name": catalogue.name(series), **_span(book, series, as_of)})
    return rows


def _singular(word: str) -> str:
    return word.removesuffix("s").removesuffix("e") if len(word) > 4 and word.endswith("s") else word


@exact
def to_fetch(calculation: Calculation) -> list[MissingValue]:
    """What null figures wait for, and what the months worked or requested so far lack."""
    if not calculation.rules.uses_indices:
        return []
    method, day, base = calculation.method, calculation.as_of, calculation.reading.base_month
    wanted = {(row["series"], row["period"]) for row in missing(calculation)}
    found: list[object]
    if isinstance(method, Itemised):
        months = [base, *(entry.fact.period for entry in calculation.events.all(Request))]
        found = [method.variation(method.base, month, day) for month in months]
    else:
        last = max((certificate.period for certificate in calculation.certificates), default=base)
        found = [method.factors.factor(month, day) for month in month_range(base, last)[1:]]
        if isinstance(at_base := method.factors.basket(base, day), Missing):
            # A series dated by day starts from the base day, and needs no other of the base month.
            base_day = str(calculation.terms.base_day)
            wanted.update(pair for pair in at_base.wanted if not is_a_day(pair[1]) or pair[1] == base_day)
    wanted.update(pair for one in found if isinstance(one, Missing) for pair in one.wanted)
    return [{"series": series, "period": period} for series, period in sorted(wanted, key=lambda pair: pair[::-1])]


@exact
def stood_in_for(calculation: Calculation) -> StandIns:
    """The values in use whose first publication the ledger lacks, and the editions that have it."""
    used = sorted(stand_ins_used(calculation), key=lambda one: (one.period, one.series))
    return {
        "stand_ins": [
            {"series": one.series, "period": one.period, "published": one.published, "counts_from": one.counts_from}
            for one in used
        ],
        "stand_ins_remedy": Text("To check to the cent, import {editions}.", editions=editions(used)) if used else None,
    }


def stale_rates(calculation: Calculation) -> list[StaleRate]:
    """A rate holds until the next one, so one that was never imported leaves no gap, only an old value."""
    rates = {
        rate
        for one in factors_used(calculation)
        if one.financing
        for rate in (one.financing.base, one.financing.current)
    }
    rows: list[StaleRate] = [
        {"series": rate.publication.series, "day": rate.day, "period": rate.publication.period}
        for rate in rates
        if rate.day and rate.publication
        if (rate.day - date.fromisoformat((rate.publication.period + "-01")[:10])).days > _STALE_AFTER_DAYS
    ]
    return sorted(rows, key=lambda row: row["day"])
