"""What changed in a contract between two days, and which events did it."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import Final, NamedTuple, TypedDict

from ledger.domain.history import History
from ledger.errors import Refused
from ledger.wording import tr
from projections.answers.findings import FindingRow, finding
from projections.answers.headings import ContractHeading, heading
from projections.answers.history import TimelineRow
from projections.answers.replay import Replay, replay
from projections.auditing.finding import Finding
from projections.auditing.findings import findings_of
from projections.auditing.formula_and_indices import factors_used, publications_used
from projections.calculation.arithmetic import exact
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import IndexBook
from projections.calculation.indices.publications import Lookup, Publication

_NAMING = {"month", "number", "item", "period", "date", "description", "unit", "kind", "given", "series", "base_day"}


class Place(NamedTuple):
    """Where a figure stands in a replay. `key` names its row, if its section has rows."""

    section: str
    key: str | int | None
    figure: str


class Change(TypedDict):
    section: str
    key: str | int | None
    figure: str
    before: object
    after: object
    change: Decimal | None


class NewPublication(TypedDict):
    series: str
    period: str
    value: Decimal
    published: date
    status: str | None
    position: int
    revision: bool


_Days = TypedDict("_Days", {"from": date, "to": date})


class Diff(ContractHeading, _Days):
    changes: list[Change]
    events: list[TimelineRow]
    publications: list[NewPublication]
    new_findings: list[FindingRow]
    cleared_findings: list[FindingRow]


def _flat(found: Replay) -> dict[Place, object]:
    flat: dict[Place, object] = {}
    whole: Final = ("balance", "account", "guarantee", "definitive", "term", "units", "advance_redetermination")
    rows: list[tuple[str, str | int | None, Mapping[str, object]]] = [
        *((section, None, found[section] or {}) for section in whole),
        *(("stockpile_redeterminations", str(row["given"]), row) for row in found["stockpile_redeterminations"]),
        *(("factors", row["month"], row) for row in found["factors"]),
        *(("certificates", row["number"], row) for row in found["certificates"]),
        *(("redeterminations", row["number"], row) for row in found["redeterminations"]),
        *(("items", row["item"], row) for row in found["items"]),
    ]
    for name, key, row in rows:
        flat |= {Place(name, key, figure): value for figure, value in row.items() if figure not in _NAMING}
    return flat


def _changes(earlier: Replay | None, later: Replay) -> Iterator[Change]:
    before = _flat(earlier) if earlier else {}
    unshown = () if later["account"]["payments_recorded"] else ("paid", "payable")
    for place, new in _flat(later).items():
        old = before.get(place)
        is_unshown = place.section == "account" and place.figure in unshown
        if old != new and (new or old is not None) and not is_unshown:
            yield {
                "section": place.section,
                "key": place.key,
                "figure": place.figure,
                "before": old,
                "after": new,
                "change": new - old if isinstance(new, Decimal) and isinstance(old, Decimal) else None,
            }


def _published(one: Publication, book: IndexBook, end: date) -> NewPublication:
    return {
        "series": one.series,
        "period": one.period,
        "value": one.value,
        "published": one.published,
        "status": one.status,
        "position": one.position,
        "revision": book.value(one.series, one.period, end, Lookup(latest=False)) is not one,
    }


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
def diff(history: History, book: IndexBook, start: date, end: date) -> Diff:
    if end < start:
        raise Refused(tr("--from {start} is after --to {end}", start=start, end=end), tr("Give the earlier day first."))
    later = Calculation(history, book, end)
    earlier = Calculation(history, book, start) if start >= history.terms.date else None
    found = replay(later, [])
    found_before, found_after = _findings(earlier), _findings(later)
    return {
        **heading(later),
        "from": start,
        "to": end,
        "changes": list(_changes(replay(earlier, []) if earlier else None, found)),
        "events": [row for row in found["timeline"] if row["date"] > start],
        "publications": [_published(one, book, end) for one in _publications(later, start)],
        "new_findings": [finding(one, later) for key, one in found_after.items() if key not in found_before],
        "cleared_findings": [finding(one, later) for key, one in found_before.items() if key not in found_after],
    }
