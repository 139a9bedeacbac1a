"""What a query's process makes of its rows: the part that a page shows, or a CSV. Neither can outgrow its limit."""

import io
from collections.abc import Iterator
from decimal import Decimal
from itertools import islice
from typing import NamedTuple

from ledger.errors import Refused
from ledger.wording import Language
from projections.views.blocks import BLANK, Column, Table

ROWS_SHOWN = 200
COLUMNS_SHOWN = 100
CELL_CHARACTERS = 1_000
PAGE_CHARACTERS = 500_000
# With its header, it fits in a spreadsheet.
ROWS_SAVED = 1_000_000
MEGABYTES_SAVED = 100


class Shown(NamedTuple):
    table: Table
    has_more_rows: bool
    is_cut: bool


def _cut(words: str) -> str:
    return words if len(words) <= CELL_CHARACTERS else words[:CELL_CHARACTERS] + "…"


def for_page(say: Language, names: list[str], rows: Iterator[list[object]]) -> Shown:
    headings = list(map(_cut, names[:COLUMNS_SHOWN]))
    cells: list[list[str]] = []
    numeric, long, characters = set[int](), set[int](), 0
    for row in islice(rows, ROWS_SHOWN):
        values = row[:COLUMNS_SHOWN]
        cells.append([BLANK if value is None else _cut(say.show(value)) for value in values])
        for place, (value, words) in enumerate(zip(values, cells[-1], strict=True)):
            characters += len(words)
            if type(value) in (Decimal, int, float):
                numeric.add(place)
            elif len(words) > 40:
                long.add(place)
        if characters > PAGE_CHARACTERS:
            break
    columns = [Column(name, place in numeric, place in long) for place, name in enumerate(headings)]
    is_cut = headings != names or any(len(words) > CELL_CHARACTERS for row in cells for words in row)
    return Shown(Table(columns, cells), next(rows, None) is not None, is_cut)


def as_csv(say: Language, names: list[str], rows: Iterator[list[object]], megabytes: int = MEGABYTES_SAVED) -> bytes:
    from cli.output import write_csv_rows

    saved = io.BytesIO()
    remedy = say("Narrow it with WHERE, or use `ledger sql --format csv`.")

    def within_limits() -> Iterator[list[object]]:
        for count, row in enumerate(rows, 1):
            if count > ROWS_SAVED:
                raise Refused(say("the answer has over {count} rows", count=Decimal(ROWS_SAVED)), remedy)
            yield row
            if saved.tell() > megabytes << 20:
                raise Refused(say("the answer has over {count} MB", count=megabytes), remedy)

    text = io.TextIOWrapper(saved, "utf-8", "replace", newline="", write_through=True)
    write_csv_rows(say, names, within_limits(), text)
    return saved.getvalue()
