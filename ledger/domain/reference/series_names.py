"""What each series is called: as last imported, or else as shipped."""

from collections.abc import Mapping
from functools import cache, cached_property

from ledger.domain.entries import Log, of_kind, series_names, standing
from ledger.domain.reference.tables import shipped_rows
from ledger.domain.shared_facts import DESCRIPTIONS, SeriesDescribed, description_stream
from ledger.wording import tr


@cache
def shipped_names() -> Mapping[str, str]:
    return {row[0]: row[1] for row in shipped_rows("series.csv")}


class Catalogue:
    """Reads a series' descriptions when first asked, and keeps them."""

    def __init__(self, log: Log) -> None:
        self.log = log
        self._imported: dict[str, list[str]] = {}

    @cached_property
    def _described(self) -> frozenset[str]:
        return frozenset(stream.removeprefix(DESCRIPTIONS) for stream in self.log.names(DESCRIPTIONS))

    @cached_property
    def known(self) -> frozenset[str]:
        return self._described.union(shipped_names(), series_names(self.log))

    def descriptions(self, series: str) -> list[str]:
        """All that it has been called, the current name last."""
        if series not in self._imported:
            stream = self.log.stream(description_stream(series)) if series in self._described else ()
            self._imported[series] = [entry.fact.description for entry in of_kind(SeriesDescribed, standing(stream))]
        return [*filter(None, [shipped_names().get(series)]), *self._imported[series]]

    def name(self, series: str) -> str | None:
        return next(reversed(self.descriptions(series)), None)

    def labelled(self, series: str) -> str:
        """The code, with its name in brackets if it has one."""
        return f"{series} ({name})" if (name := self.name(series)) else series

    def nearest(self, series: str) -> str | None:
        """For a series that is not known, the known one most like it: by its code, else by its name."""
        from difflib import get_close_matches

        if series in self.known:
            return None
        source, _, code = series[:100].rpartition(":")
        named = {name.lower(): one for one, name in shipped_names().items() if one.startswith(source)}
        close = get_close_matches(series[:100], sorted(self.known), n=1, cutoff=0.7)
        by_name = get_close_matches(code.replace("-", " "), named, n=1, cutoff=0.8)
        same_code = sorted(one for one in self.known if len(code) > 2 and f":{code}-" in f"{one}-")
        same_code.sort(key=lambda one: not one.startswith(f"{source}:"))
        return next(iter([*same_code, *(named[name] for name in by_name), *close]), None)

    def doubt(self, series: str) -> str | None:
        """A warning for a series that is not known, and resembles one that is."""
        if nearest := self.nearest(series):
            return tr(
                "the series {series} is not known. Did you mean {nearest}? If not, import its values; "
                "`ledger indices find WORDS` searches the names",
                series=series,
                nearest=self.labelled(nearest),
            )
        return None
