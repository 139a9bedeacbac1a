"""Every index value and rate that the calculation used, each with its edition."""

from collections.abc import Iterable, Sequence
from datetime import date
from itertools import zip_longest
from typing import NamedTuple

from ledger.domain.months import is_a_day
from ledger.wording import Language, Text
from projections.auditing.evidence import stand_ins_used
from projections.calculation.fold import Calculation
from projections.calculation.indices.publications import Publication
from projections.calculation.indices.ratios import Ratio
from projections.reports.document.parts import Part
from projections.texts.labels import LABELS, STATUSES
from projections.views.blocks import Column, Paragraph, Table


class _Edition(NamedTuple):
    published: date
    file: str

    @classmethod
    def of(cls, one: Publication) -> "_Edition":
        return cls(one.published, one.source.file if one.source else "")


class IndexValues:
    def __init__(self, say: Language, calculation: Calculation, used: Iterable[Publication]) -> None:
        self._say, self._catalogue = say, calculation.book.catalogue
        self.used = sorted(used, key=lambda one: (one.series, one.period, one.published, one.position))
        self._stand_ins = set(stand_ins_used(calculation))
        self._monthly = [one for one in self.used if not is_a_day(one.period)]
        editions = sorted(set(map(_Edition.of, self._monthly)))
        self._editions = {edition: number for number, edition in enumerate(editions, 1)}

    def editions_of(self, values: Iterable[Publication]) -> str:
        numbers = {self._editions[_Edition.of(one)] for one in values if not is_a_day(one.period)}
        return " ".join(f"E{number}" for number in sorted(numbers))

    def shown(self, one: Publication) -> str:
        return f"{self._say.number(one.value)}{'*' * (one in self._stand_ins)}\xa0{self.editions_of([one])}".strip()

    def between(self, ratio: Ratio) -> str:
        """Which values a ratio is of, the latest first."""
        ends = ratio.publications()[::-1]
        pairs = zip(ends[::2], ends[1::2], strict=True)
        return " × ".join(f"{above.series} {self._dated(above)} / {self._dated(below)}" for above, below in pairs)

    def _dated(self, one: Publication) -> str:
        return f"{self._say.period(one.period)}\xa0{self.editions_of([one])}".strip()

    def parts(self) -> list[Part]:
        say = self._say
        if not self.used:
            return [Paragraph(say("The calculation used no index value."))]
        parts: list[Part] = []
        if self._monthly:
            how = say("Each value is followed by its edition: E1, E2 and so on, which are listed after the values.")
            parts += [Paragraph(how, "quiet"), *self._stand_in_note(), self._by_month(), self._edition_list()]
        return [*parts, self._by_day(), self._names()]

    def _stand_in_note(self) -> list[Part]:
        if not self._stand_ins:
            return []
        said = Text("A value marked * was published later, and stands in for a publication that the ledger lacks.")
        return [Paragraph(self._say(said), "warning")]

    def _by_month(self) -> Table:
        """A series has a second row where two editions of one month were used."""
        months = sorted({one.period for one in self._monthly})
        held: dict[str, dict[str, list[str]]] = {}
        for one in self._monthly:
            held.setdefault(one.series, {month: [] for month in months})[one.period].append(self.shown(one))
        rows = [
            [series, *values]
            for series, by_month in held.items()
            for values in zip_longest(*by_month.values(), fillvalue="")
        ]
        columns = [Column(self._say.period(month), numeric=True) for month in months]
        return Table([Column(self._say(LABELS["series"])), *columns], rows)

    def _edition_list(self) -> Table:
        say = self._say
        held: dict[_Edition, list[Publication]] = {edition: [] for edition in self._editions}
        for one in self._monthly:
            held[_Edition.of(one)].append(one)
        rows = [
            [
                self.editions_of(values),
                say.show(edition.published),
                ", ".join(dict.fromkeys(one.series.partition(":")[0] for one in values)),
                self._span(sorted({one.period for one in values})),
                say.show([STATUSES[status] for status in sorted({one.status for one in values if one.status})]),
                edition.file,
            ]
            for edition, values in held.items()
        ]
        headers = (Text("Edition"), Text("Published"), Text("Series"), Text("Periods"), Text("Status"))
        columns = [Column(say(one)) for one in headers]
        return Table([*columns, Column(say("File", context="on disk"), wraps=True)], rows)

    def _span(self, months: Sequence[str]) -> str:
        return " – ".join(map(self._say.period, dict.fromkeys((months[0], months[-1]))))

    def _by_day(self) -> Table:
        say = self._say
        rows = [
            [one.series, say.period(one.period), self.shown(one), say.show(one.published), _Edition.of(one).file]
            for one in self.used
            if is_a_day(one.period)
        ]
        columns = [
            Column(say("Series")),
            Column(say("Day")),
            Column(say("Value"), numeric=True),
            Column(say("Published")),
            Column(say("File", context="on disk"), wraps=True),
        ]
        return Table(columns, rows)

    def _names(self) -> Table:
        names = {one.series: self._catalogue.name(one.series) for one in self.used}
        columns = [Column(self._say(LABELS["series"])), Column(self._say(LABELS["series_name"]), wraps=True)]
        return Table(columns, [[series, name] for series, name in names.items() if name])
