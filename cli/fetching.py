"""What `indices fetch` and the workbench's button say of a fetch."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ledger.wording import Text

if TYPE_CHECKING:
    from ledger.fetching.fetch import Outcome

UNPROVEN = Text(
    "Fetching has never met the real servers of INDEC or the Banco Central, only imitations of them. Compare a value "
    "with the publisher's own before you rely on it."
)
_COUNTS = ("new", "revised", "unchanged")


def counts(outcomes: Sequence["Outcome"]) -> dict[str, int]:
    return {kind: sum(one.report.indices[kind] for one in outcomes) for kind in _COUNTS}


def left(series: Sequence[str] | None, outcomes: Sequence["Outcome"]) -> list[str]:
    """Of a contract's series, those that no service gave."""
    return [name for name in series or () if not any(name in one.series for one in outcomes)]


def caveat(outcomes: Sequence["Outcome"]) -> Text | None:
    return UNPROVEN if any(one.is_first for one in outcomes) else None


def summary(contract: str | None, series: Sequence[str] | None, outcomes: Sequence["Outcome"]) -> list[Text]:
    said = [line for one in outcomes for line in _lines(one)]
    if not outcomes:
        said.append(Text("There is nothing to fetch: no series of this contract comes from there."))
    if names := left(series, outcomes):
        said.append(
            Text(
                "Not fetched: {series}. `ledger indices missing {contract}` says what is left.",
                series=", ".join(names[:10]) + (", …" if names[10:] else ""),
                contract=contract,
            )
        )
    return said


def partly_stored(outcomes: Sequence["Outcome"]) -> Text:
    return Text(
        "Stored: {stored}. Not stored: {failed}.",
        stored=[one.service.title for one in outcomes if one.report.added or one.report.amended],
        failed=[one.service.title for one in outcomes if one.problems],
    )


def _lines(outcome: "Outcome") -> list[Text]:
    source, sample = outcome.service.title, outcome.sample
    if outcome.problems:
        return [Text("{source}: nothing was stored.", source=source)]
    said = [
        Text(
            "{source}: {count:,} series; {new:,} values new, {revised:,} revised, {unchanged:,} unchanged.",
            source=source,
            count=len(outcome.series),
            **counts([outcome]),
        )
    ]
    if outcome.is_first and sample:
        fields = {"series": sample.series, "period": sample.period, "value": sample.value}
        said.append(Text("A value to compare: {series} for {period:period} came as {value:exact}.", **fields))
    return said
