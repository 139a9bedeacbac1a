"""What changed in a contract between two days, and which events did it."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from ledger.domain.history import History
from ledger.errors import Refused
from ledger.wording import tr
from projections.answers import figures
from projections.answers.figures import Record
from projections.auditing.finding import Finding
from projections.auditing.findings import findings_of
from projections.auditing.formula_and_indices import factors_used, publications_used
from projections.calculation.arithmetic import exact
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import IndexBook
from projections.calculation.indices.publications import Lookup, Publication

_KEYED = {"factors": "month", "certificates": "number", "redeterminations": "number", "items": "item"}
_NAMING = {"month", "number", "item", "period", "date", "description", "unit", "kind"}


def _flat(replay: Record) -> Iterator[tuple[tuple[str, object, str], object]]:
    for section in ("balance", "account", "guarantee", "definitive", "term"):
        yield from (((section, None, figure), value) for figure, value in (replay[section] or {}).items())
    for section, key in _KEYED.items():
        for row in replay[section]:
            yield from (((section, row[key], figure), value) for figure, value in row.items() if figure not in _NAMING)


def _publications(calculation: Calculation, start: date) -> list[Publication]:
    used = publications_used(calculation)
    for factor in factors_used(calculation):
        rates = (factor.financing.base, factor.financing.current) if factor.financing else ()
        used |= {rate.publication for rate in rates if rate.publication}
    return sorted(
        (one for one in used if start < one.published <= calculation.as_of),
        key=lambda one: (one.published, one.position),
    )


def _findings(calculation: Calculation | None) -> dict[object, Finding]:
    found = findings_of(calculation) if calculation else []
    return {(one.code, one.certificate, one.month, one.events[0]): one for one in found}


@exact
def diff(history: History, book: IndexBook, start: date, end: date) -> Record:
    if end < start:
        raise Refused(tr("--from {start} is after --to {end}", start=start, end=end), tr("Give the earlier day first."))
    later = Calculation(history, book, end)
    earlier = Calculation(history, book, start) if start >= history.terms.date else None
    replay = figures.replay(later, [])
    before = dict(_flat(figures.replay(earlier, []))) if earlier else {}
    after = dict(_flat(replay))
    changes = []
    for place in after:
        old, new = before.get(place), after.get(place)
        is_unshown = (
            place[0] == "account" and place[2] in ("paid", "payable") and not replay["account"]["payments_recorded"]
        )
        if old != new and (new or old is not None) and not is_unshown:
            change = new - old if isinstance(new, Decimal) and isinstance(old, Decimal) else None
            named = dict(zip(("section", "key", "figure"), place, strict=True))
            changes.append(named | {"before": old, "after": new, "change": change})
    found_before, found_after = _findings(earlier), _findings(later)
    publications = [
        one.record() | {"revision": book.value(one.series, one.period, end, Lookup(latest=False)) is not one}
        for one in _publications(later, start)
    ]
    return figures.heading(later) | {
        "from": start,
        "to": end,
        "changes": changes,
        "events": [row for row in replay["timeline"] if row["date"] > start],
        "publications": publications,
        "new_findings": [figures.finding(one, later) for key, one in found_after.items() if key not in found_before],
        "cleared_findings": [
            figures.finding(one, later) for key, one in found_before.items() if key not in found_after
        ],
    }
