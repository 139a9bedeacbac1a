"""A series' value for a month over its value for an earlier one, across any replacement of the series."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from operator import attrgetter, truediv
from typing import NamedTuple

from ledger.entries import Entry
from ledger.events import IndexReplaced
from projections.calculation.arithmetic import exact, r4, r4_quotients
from projections.calculation.indices.book import IndexBook, Missing, Publication
from projections.calculation.reading import Reading

_value, _to_four = attrgetter("value"), attrgetter("to_four")


class Link(NamedTuple):
    """The old and the new series, both in the link month."""

    old: Publication
    new: Publication
    entry: Entry[IndexReplaced]


class Ratio(NamedTuple):
    value: Decimal
    reference: Publication
    current: Publication
    links: tuple[Link, ...] = ()

    def publications(self) -> list[Publication]:
        return [self.reference, *(end for link in self.links for end in (link.old, link.new)), self.current]


class Column(NamedTuple):
    """The ratios of many series for one month, worked out together: a rebuild needs millions."""

    references: list[Publication]
    currents: list[Publication]
    rounds: bool
    # Only where a series was replaced.
    linked: list[Ratio] | None = None

    def values(self) -> Iterable[Decimal]:
        if self.linked:
            return map(_value, self.linked)
        if self.rounds:
            return r4_quotients(map(_value, self.currents), map(_value, self.references))
        return map(truediv, map(_to_four, self.currents), map(_to_four, self.references))

    @exact
    def ratios(self) -> list[Ratio]:
        return self.linked or list(map(Ratio, self.values(), self.references, self.currents))


class Ratios:
    def __init__(self, book: IndexBook, reading: Reading, replacements: list[Entry[IndexReplaced]]) -> None:
        self.book, self.replacements = book, replacements
        self.base_month = reading.base_month
        self.latest = reading.rules.vintage == "latest"
        self.rounds = reading.rules.rounding == "components"
        # The formula's base values, and the day from which they no longer change.
        self._final: tuple[date, list[Publication] | None] | None = None

    def ratio(self, series: str, month: str, day: date, since: Ratio | None = None) -> Ratio | Missing:
        """From the base month, or from the very value at which an earlier ratio ended."""
        value = self.book.value
        reference = since.current if since else value(series, self.base_month, day, self.latest)
        if self.replacements:
            return self._linked(reference.series if reference else series, reference, month, day)
        current = value(series, month, day, self.latest)
        if reference is None or current is None:
            return _missing((series, self.base_month, reference), (series, month, current))
        if self.rounds:
            return Ratio(r4(current.value / reference.value), reference, current)
        return Ratio(current.to_four / reference.to_four, reference, current)

    def column(self, series: list[str], month: str, day: date) -> Column | Missing:
        if not self.replacements:
            references = self._references(series, day)
            currents = self.book.values(series, month, day, self.latest)
            if references and currents:
                return Column(references, currents, self.rounds)
            lacking = [self.base_month] * (not references) + [month] * (not currents)
            return all_missing([self.book.lacking(series, period, day) for period in lacking])
        found = [self.ratio(one, month, day) for one in series]
        linked = [one for one in found if isinstance(one, Ratio)]
        if len(linked) < len(found):
            return all_missing([one for one in found if isinstance(one, Missing)])
        return Column([], [], self.rounds, linked)

    def _references(self, series: list[str], day: date) -> list[Publication] | None:
        if self._final is None:
            final = self.book.values(series, self.base_month, date.max, self.latest)
            self._final = (max(one.published for one in final) if final else date.max, final)
        since, final = self._final
        return final if day >= since else self.book.values(series, self.base_month, day, self.latest)

    def _linked(self, series: str, reference: Publication | None, month: str, day: date) -> Ratio | Missing:
        looked_up = [(series, self.base_month, reference)]
        entries = self._path(series, reference.period if reference else self.base_month, month, day)
        for entry in entries:
            for name in (entry.fact.old_series, series := entry.fact.new_series):
                looked_up.append((name, entry.fact.period, self.book.value(name, entry.fact.period, day, self.latest)))
        looked_up.append((series, month, self.book.value(series, month, day, self.latest)))
        found = [publication for _, _, publication in looked_up if publication]
        if len(found) < len(looked_up):
            return _missing(*looked_up)
        above = below = Decimal(1)
        for start, end in zip(found[::2], found[1::2], strict=True):
            above *= end.value if self.rounds else end.to_four
            below *= start.value if self.rounds else start.to_four
        links = tuple(map(Link, found[1:-1:2], found[2::2], entries))
        return Ratio(r4(above / below) if self.rounds else above / below, found[0], found[-1], links)

    def _path(self, series: str, start: str, month: str, day: date) -> list[Entry[IndexReplaced]]:
        """The replacements known on a day that lead from a series to the one that prices a month."""
        known = [entry for entry in self.replacements if entry.fact.date <= day]
        path: list[Entry[IndexReplaced]] = []
        while options := [e for e in known if e.fact.old_series == series and not _undone(e, known, start)]:
            # Of two replacements of one series, the later event corrects the earlier, unless the series came back.
            entry = next((e for e in options if _returns(e, known)), options[-1])
            if entry.fact.period >= month:
                break
            path.append(entry)
            known = [e for e in known if e is not entry and e.fact.period >= entry.fact.period]
            series = entry.fact.new_series
        return path


def _returns(entry: Entry[IndexReplaced], known: list[Entry[IndexReplaced]]) -> list[Entry[IndexReplaced]]:
    """The later replacements that bring back the series which this one took away."""
    return [e for e in known if e.fact.new_series == entry.fact.old_series and e.fact.period > entry.fact.period]


def _undone(entry: Entry[IndexReplaced], known: list[Entry[IndexReplaced]], start: str) -> bool:
    return any(back.fact.period < start for back in _returns(entry, known))


def _missing(*looked_up: tuple[str, str, Publication | None]) -> Missing:
    return Missing(tuple({(series, period): None for series, period, found in looked_up if found is None}))


def all_missing(found: list[Missing]) -> Missing:
    if len(found) == 1:
        return found[0]
    return Missing(tuple(dict.fromkeys(wanted for missing in found for wanted in missing.wanted)))
