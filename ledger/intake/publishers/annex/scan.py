"""Goes down the annex's lines, keeping track of the table and the section that each row stands in."""

import re
from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct, field

from ledger.intake.index_tables.headings import Heading, month_down
from ledger.intake.publishers.annex import codes, lines
from ledger.intake.publishers.annex.codes import Uncertain
from ledger.intake.publishers.annex.lines import MONTHS, Header
from ledger.intake.publishers.codes import short_name
from ledger.intake.reading.text import fold
from ledger.wording import tr

_DOWN_THE_ROWS = 4
_BASE = Decimal("100.0")
# Fewer values than this are a description's own numbers.
_ROW_FROM = 4
_FURNITURE = re.compile(r"INDEC Informa|^\(contin|^(R3 |CPC |CIIU )+\([12]\)$|^Anexo$")


class Line(NamedTuple):
    number: int
    text: str
    page: int | None = None


class Across(Struct):
    """A series' thirteen months."""

    line: Line
    table: int
    series: str
    values: list[Decimal | None]
    starred: tuple[bool, ...] | None
    # A description is centred on its row: it has as many lines below as above.
    above: list[str]
    words: str
    name: str | None
    below: list[str] = field(default_factory=list)

    @property
    def description(self) -> str | None:
        parts = " \n".join(filter(None, [*self.above, self.words, *self.below]))
        joined = short_name(re.sub(r"(?<=\w)- \n", "", parts))
        # Tables 1 and 5 wrap three columns of words side by side.
        whole = self.table not in (1, 5) and len(self.below) == len(self.above) and joined[:1].isupper()
        return self.name or (joined if whole else None)


class Down(NamedTuple):
    """A month of one of table 4's series."""

    line: Line
    series: str
    heading: Heading
    value: Decimal | None


class Scan:
    def __init__(self, text: list[Line]) -> None:
        self.across: list[Across] = []
        self.down: list[Down] = []
        self.left_out: list[tuple[Line, str]] = []
        # The newest month by each header, and its year by each line of years.
        self.last_months: set[int] = set()
        self.last_years: set[int] = set()
        self._table: int | None = None
        self._section: str | None = None
        self._header: Header | None = None
        self._letters: list[str] = []
        self._year: str | None = None
        self._words: list[str] = []
        self._open: Across | None = None
        for line in text:
            try:
                self._take(line)
            except Uncertain as doubt:
                self.left_out.append((line, doubt.args[0]))
                self._break()

    def _break(self) -> None:
        self._words, self._open = [], None

    def _take(self, line: Line) -> None:
        text = line.text
        if title := lines.title_in(text):
            if not title.continued or title.number != self._table:
                self._section = None
            self._table = title.number if title.known else None
            self._header, self._letters, self._year = None, [], None
        elif fold(text) in (codes.NATIONAL, codes.IMPORTED) and text[0].isupper():
            self._section = fold(text)
        elif self._table and (header := lines.header_in(text)):
            self._header = header
            self.last_months |= {header.last} if header.last else set()
        elif self._table == _DOWN_THE_ROWS:
            self._take_month(line)
        elif lines.count_values(text) >= _ROW_FROM or codes.starts_with_code(self._table or 0, text):
            return self._take_row(line)
        elif self._table and (year := lines.newest_year_in(text)):
            self.last_years.add(year)
        elif text.startswith("Fuente:") and not (self._header and self._header.doubled):
            self._table = None
        elif not _FURNITURE.search(text):
            wanting = self._open and len(self._open.below) < len(self._open.above)
            return (self._open.below if self._open and wanting else self._words).append(text)
        return self._break()

    def _take_row(self, line: Line) -> None:
        table, header = self._table, self._header
        head, values = lines.figures_in(line.text)
        if table is None:
            raise Uncertain(tr("it stands under no title of the annex"))
        if header and header.last is None:
            raise Uncertain(tr("its table's header does not name a base and thirteen months in order"))
        interleaved = bool(header and header.doubled)
        if lines.count_values(line.text) > MONTHS + _ROW_FROM or (interleaved and table in codes.SECTIONED):
            raise Uncertain(tr("two tables are printed over each other here"))
        if len(values) != MONTHS + 1:
            raise Uncertain(tr("it ends in {count} values, not in a base and thirteen months", count=len(values)))
        if values[0] not in (_BASE, None):
            raise Uncertain(tr("its first value is not the base, 100,0"))
        series, words, name = codes.series_of(table, self._section, head, self._words)
        above, words = ([], "") if interleaved else (self._words, words)
        row = Across(line, table, series, values[1:], header.starred if header else None, above, words, name)
        self.across.append(row)
        self._words, self._open = [], row

    def _take_month(self, line: Line) -> None:
        head, values = lines.figures_in(line.text)
        if len(letters := re.findall(r"(?:^| )([cmnq])\) ", line.text)) > 1:
            self._letters = letters
        elif line.text.startswith("Fuente:"):
            self._table = None
        elif lines.count_values(line.text) > 1 or (values and len(head.split()) <= 2):
            self._year, heading = month_down([*head.split()], self._year)
            if heading is None or len(head.split()) > 2:
                raise Uncertain(tr("its month or its year is not stated"))
            if len(values) != len(self._letters):
                raise Uncertain(tr("its values are not one for each inciso of the header"))
            if self.down and heading.month <= self.down[-1].heading.month:
                self._year = None
                raise Uncertain(tr("its month is out of order"))
            self.down += (
                Down(line, f"icc:{letter}", heading, value) for letter, value in zip(self._letters, values, strict=True)
            )
