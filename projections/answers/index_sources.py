"""Where each missing value is published, and the table in which to type it."""

from ledger.domain.months import add_months
from ledger.wording import Text
from projections.answers.figures import Record

_ANNEX = ("icc", "ipib", "ipib-imp")
_WHERE = {
    "annex": Text("INDEC Informa of {edition:period}, public-works annex"),
    "sipm": Text("INDEC's series_sipm_dic2015.xls"),
    "ipc": Text("INDEC's serie_ipc_divisiones.csv"),
    "cac": Text("The CAC's historical series"),
    "bna": Text("Banco Nación's lending rates"),
    "other": Text("The source that the contract names"),
}


def _publisher(series: str) -> str:
    source = series.partition(":")[0]
    if source in _ANNEX:
        return "annex"
    return next((known for known in ("sipm", "ipc", "cac", "bna") if source.partition("-")[0] == known), "other")


def edition_of(series: str, period: str) -> str | None:
    """The month of the INDEC Informa that first publishes a value."""
    return add_months(period[:7], 1) if _publisher(series) == "annex" else None


def where_published(series: str, period: str) -> Text:
    return _WHERE[_publisher(series)].filled(edition=edition_of(series, period))


def downloads(missing: list[Record]) -> list[Record]:
    """The missing values, gathered under the edition or the file that has them."""
    found: dict[tuple[str, str], Record] = {}
    for row in missing:
        series, period = row["series"], row["period"]
        publisher, edition = _publisher(series), edition_of(series, period)
        download: Record = {
            "publisher": publisher,
            "edition": edition,
            "fetch": where_published(series, period),
            "values": [],
        }
        found.setdefault((publisher, edition or ""), download)["values"].append(row)
    return [download for _, download in sorted(found.items())]
