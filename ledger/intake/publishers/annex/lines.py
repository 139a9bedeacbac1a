"""What one line of the annex is: a table's title, a header of years or months, or a row of values."""

import re
from decimal import Decimal
from typing import NamedTuple

from ledger.domain.shared_facts import REPRINTED_MONTHS
from ledger.intake.index_tables.headings import month_name, year_in
from ledger.intake.reading.text import fold

MONTHS = REPRINTED_MONTHS + 1
# A value has exactly one decimal, which is what parts those printed with no space between them.
_VALUE = r"(?:[1-9][0-9]{0,2}(?:\.[0-9]{3})+|[1-9][0-9]{0,9}|0),[0-9]"
_NO_VALUE = frozenset({"s", "///", "..", "...", "…"})
_TITLE = re.compile(r"Cuadro ([0-9]{1,2}) ?\. ?([^\d\s].*)", re.IGNORECASE)
_WHOLESALE = re.compile(r"indices de precios mayoristas|precios internos basicos|\bipib\b")
_CONSTRUCTION = re.compile(r"construccion en el gran buenos aires|indices del capitulo (materiales|mano de obra)")
# The prefix of each table's series.
SOURCES = {number: "ipib" if number in (1, 2, 3, 13) else "icc" for number in range(1, 14)}


class Title(NamedTuple):
    number: int
    continued: bool
    # Whether its words are those of the annex's table of that number.
    known: bool


class Header(NamedTuple):
    """`last` is the number of the newest month; None when the months are not the annex's thirteen."""

    last: int | None
    starred: tuple[bool, ...]
    # Two tables' headers share the line, so their rows are interleaved.
    doubled: bool


class Figures(NamedTuple):
    """The values that end a line, None for a secret one, and the text before them."""

    head: str
    values: list[Decimal | None]


def title_in(line: str) -> Title | None:
    if not (found := _TITLE.match(line)):
        return None
    number, said = int(found[1]), fold(found[2])
    if said in ("continuacion", "conclusion"):
        return Title(number, continued=True, known=number in SOURCES)
    own = _WHOLESALE if SOURCES.get(number) == "ipib" else _CONSTRUCTION
    return Title(number, continued=False, known=number in SOURCES and "variaci" not in said and bool(own.search(said)))


def newest_year_in(line: str) -> int | None:
    """A header's years are the base's, then the two that thirteen months span."""
    years = [int(year) for word in line.split()[-3:] if (year := year_in(word))]
    return years[2] if len(years) == 3 and years[0] <= years[1] == years[2] - 1 else None


def header_in(line: str) -> Header | None:
    named = [(number, word) for word in line.split() if (number := month_name(word))]
    if len(named) < 6:
        return None
    numbers = [number for number, _ in named[-MONTHS:]]
    consecutive = numbers == [(numbers[0] + step - 1) % 12 + 1 for step in range(MONTHS)]
    whole = consecutive and len(named) % (MONTHS + 1) == 0 and month_name(line.split()[-1]) is not None
    starred = tuple("*" in word for _, word in named[-MONTHS:])
    return Header(numbers[-1] if whole else None, starred, len(named) > MONTHS + 1)


def count_values(line: str) -> int:
    return sum(len(_values(word)) for word in line.split())


def figures_in(line: str) -> Figures:
    words = line.split()
    values: list[Decimal | None] = []
    while words and (found := _values(words[-1])):
        values[:0] = found
        words.pop()
    return Figures(" ".join(words), values)


def _values(word: str) -> list[Decimal | None]:
    if word in _NO_VALUE:
        return [None]
    found = re.findall(_VALUE, word) if "," in word else []
    if "".join(found) != word:
        return []
    return [Decimal(value.replace(".", "").replace(",", ".")) for value in found]
