"""Where each missing value is published, and the table in which to type it."""

from typing import TypedDict

from ledger.domain.months import add_months
from ledger.domain.reference.series_names import Catalogue
from ledger.wording import Text
from projections.answers.headings import ContractHeading, heading
from projections.answers.index_listings import StaleRate, StandIns, stale_rates, stood_in_for, to_fetch
from projections.answers.prices import MissingValue
from projections.calculation.fold import Calculation

_ANNEX = ("icc", "ipib", "ipib-imp")
_WHERE = {
    "annex": Text("INDEC Informa of {edition:period}, public-works annex"),
    "sipm": Text("INDEC's series_sipm_dic2015.xls"),
    "ipc": Text("INDEC's serie_ipc_divisiones.csv"),
    "cac": Text("The CAC's historical series"),
    "bna": Text("Banco Nación's lending rates"),
    "bcra": Text("The Banco Central's daily series"),
    "other": Text("The source that the contract names"),
}


class Download(TypedDict):
    publisher: str
    edition: str | None
    fetch: Text
    values: list[MissingValue]


class IndicesWanted(ContractHeading, StandIns):
    missing_indices: list[MissingValue]
    stale_rates: list[StaleRate]
    downloads: list[Download]
    series_names: dict[str, str | None]


def _publisher(series: str) -> str:
    source = series.partition(":")[0]
    if source in _ANNEX:
        return "annex"
    return next(
        (known for known in ("sipm", "ipc", "cac", "bna", "bcra") if source.partition("-")[0] == known), "other"
    )


def edition_of(series: str, period: str) -> str | None:
    """The month of the INDEC Informa that first publishes a value."""
    return add_months(period[:7], 1) if _publisher(series) == "annex" else None


def where_published(series: str, period: str) -> Text:
    return _WHERE[_publisher(series)].filled(edition=edition_of(series, period))


def downloads(missing: list[MissingValue]) -> list[Download]:
    """The missing values, gathered under the edition or the file that has them."""
    found: dict[tuple[str, str], Download] = {}
    for row in missing:
        series, period = row["series"], row["period"]
        publisher, edition = _publisher(series), edition_of(series, period)
        download: Download = {
            "publisher": publisher,
            "edition": edition,
            "fetch": where_published(series, period),
            "values": [],
        }
        found.setdefault((publisher, edition or ""), download)["values"].append(row)
    return [download for _, download in sorted(found.items())]


def indices_wanted(calculation: Calculation) -> IndicesWanted:
    rows, catalogue = to_fetch(calculation), Catalogue(calculation.book.log)
    return {
        **heading(calculation),
        "missing_indices": rows,
        "stale_rates": stale_rates(calculation),
        **stood_in_for(calculation),
        "downloads": downloads(rows),
        "series_names": {row["series"]: catalogue.name(row["series"]) for row in rows},
    }
