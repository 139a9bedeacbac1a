"""An edition of the annex against the months that it shares with the ledger."""

from collections import defaultdict
from typing import cast

from ledger.domain import plausibility
from ledger.domain.months import add_months
from ledger.domain.plausibility import apart, same_value
from ledger.domain.reference.series_names import Catalogue
from ledger.domain.shared_facts import IndexValue, SeriesDescribed
from ledger.intake.report import Intake, Stated
from ledger.recording.held_indices import HeldIndices
from ledger.wording import tr


def borne_out(facts: list[Stated], held: HeldIndices, intake: Intake, *, insisted: bool) -> list[Stated]:
    """Leaves out each row that contradicts what is held, unless the user has `insisted`, and lists the revisions."""
    rows: dict[str, list[Stated]] = defaultdict(list)
    for stated in facts:
        if type(stated.fact) is IndexValue:
            rows[stated.fact.series].append(stated)
    kept = {series for series, row in rows.items() if _agrees(row, held, intake, insisted=insisted)}
    # A description pieced together from wrapped lines never replaces another.
    catalogue = Catalogue(held.batch)
    names = [
        one
        for one in facts
        if type(one.fact) is SeriesDescribed and one.fact.series in kept and not catalogue.name(one.fact.series)
    ]
    return [*(stated for series, row in rows.items() if series in kept for stated in row), *names]


def _agrees(row: list[Stated], held: HeldIndices, intake: Intake, *, insisted: bool) -> bool:
    printed = [cast(IndexValue, stated.fact) for stated in row]
    known = {one.period: other for one in printed if (other := _nearest(held, one))}
    changed = [(one, known[one.period]) for one in printed if one.period in known]
    changed = [(one, other) for one, other in changed if not same_value(one.value, other.value)]
    # A month that is already stored as printed was judged when it came in.
    if not changed or all(_is_held(held, one) for one in printed):
        return True
    fields = {
        "series": printed[0].series,
        "months": "; ".join(
            tr(
                "{month} is {value:exact}, and {held:exact} is held",
                month=one.period,
                value=one.value,
                held=other.value,
            )
            for one, other in changed
        ),
    }
    doubtful = [pair for pair in changed if _is_doubtful(*pair)]
    misread = (
        len(doubtful) > plausibility.ANNEX_MONTHS_IN_DOUBT
        or any(apart(one.value, other.value) > plausibility.SPIKE_CALLED_OUT for one, other in changed)
        or _is_shifted([one for one, _ in changed], known)
    )
    if misread and not insisted:
        said = tr(
            "left out {series}, which contradicts the ledger: {months}. If the annex is right, "
            "`ledger void` those held, or import with --amend --reason TEXT",
            **fields,
        )
    elif doubtful:
        said = tr("{series} differs from the ledger where no such revision is expected: {months}", **fields)
    elif any(apart(one.value, other.value) > plausibility.REVISION_CALLED_OUT for one, other in changed):
        said = tr("{series} was revised by more than is usual; check it against the print: {months}", **fields)
    else:
        said = tr("{series} was revised: {months}", **fields)
    intake.note(row[0].where(), said)
    return insisted or not misread


def _nearest(held: HeldIndices, value: IndexValue) -> IndexValue | None:
    """The month's last publication up to the edition's day, or else its first one after."""
    publications = held.of(value)
    earlier = [day for day in publications if day <= value.date]
    return publications[max(earlier) if earlier else min(publications)].fact if publications else None


def _is_held(held: HeldIndices, value: IndexValue) -> bool:
    return any(same_value(entry.fact.value, value.value) for entry in held.of(value).values())


def _is_doubtful(one: IndexValue, other: IndexValue) -> bool:
    """INDEC revises only provisional months."""
    earlier = other if other.date <= one.date else one
    return earlier.status == "definitive" or apart(one.value, other.value) > plausibility.ANNEX_PROVISIONAL_IN_DOUBT


def _is_shifted(changed: list[IndexValue], known: dict[str, IndexValue]) -> bool:
    for step in (-1, 1):
        beside = ((one, known.get(add_months(one.period, step))) for one in changed)
        if sum(bool(other and other.value == one.value) for one, other in beside) >= plausibility.ANNEX_MONTHS_SHIFTED:
            return True
    return False
