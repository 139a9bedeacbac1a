"""A table fitted to the width of an A4 page: smaller type first, and then in several parts."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from projections.views.blocks import Column, Table

# In twentieths of a point, as Word measures: 170 mm of text, and the space on both sides of a cell's.
WIDTH, PADDING = 9638, 120
# In half points.
_SIZES = (18, 17, 16, 15, 14)
# A word longer than this, such as a hash, may break.
_LONGEST_WORD, _NARROWEST_PROSE = 20, 14


class Fitted(NamedTuple):
    table: Table
    size: int
    widths: list[int]

    @property
    def has_header(self) -> bool:
        return any(column.header for column in self.table.columns)

    @property
    def rows(self) -> list[list[str]]:
        """With the total, if there is one."""
        return [*self.table.rows, *([self.table.total] if self.table.total else [])]


def fitted(table: Table) -> list[Fitted]:
    if not table.rows:
        return []
    rows = [*table.rows, *([table.total] if table.total else [])]
    needs = [_needs(column, cells) for column, cells in zip(table.columns, zip(*rows, strict=True), strict=True)]
    groups: list[list[int]] = [[]]
    for place in range(len(needs)):
        room = sum(_width(needs[one][0], _SIZES[-1]) for one in (*groups[-1], place))
        if room > WIDTH and len(groups[-1]) > table.keys:
            groups.append(list(range(table.keys)))
        groups[-1].append(place)
    return [_sized(_only(table, group), [needs[place] for place in group]) for group in groups]


def _needs(column: Column, cells: Sequence[str]) -> tuple[int, int]:
    """The fewest characters that it can do with, and the most that it can use."""
    longest = max(map(len, cells))
    least = longest
    if column.wraps or longest > 2 * _LONGEST_WORD:
        word = max((len(word) for cell in cells for word in cell.split()), default=0)
        least = min(longest, max(min(word, _LONGEST_WORD), _NARROWEST_PROSE))
    least = max(least, *map(len, column.header.split()), 1)
    return least, max(least, min(longest, 90), min(len(column.header), 14))


def _width(characters: int, size: int) -> int:
    # A digit is 0.56 of the type's size, and a word in bold a little more.
    return (characters * 56 + 50) * size // 10 + PADDING


def _only(table: Table, places: list[int]) -> Table:
    if len(places) == len(table.columns):
        return table
    return replace(
        table,
        columns=[table.columns[place] for place in places],
        rows=[[row[place] for place in places] for row in table.rows],
        total=table.total and [table.total[place] for place in places],
        details=table.details if table.keys in places else {},
    )


def _sized(table: Table, needs: list[tuple[int, int]]) -> Fitted:
    size = next((one for one in _SIZES if sum(_width(least, one) for least, _ in needs) <= WIDTH), _SIZES[-1])
    widths = [_width(least, size) for least, _ in needs]
    wanted = [_width(most, size) - width for (_, most), width in zip(needs, widths, strict=True)]
    given = min(max(WIDTH - sum(widths), 0), sum(wanted))
    widths = [width + given * more // (sum(wanted) or 1) for width, more in zip(widths, wanted, strict=True)]
    return Fitted(table, size, [width * WIDTH // sum(widths) for width in widths])


def details_column(table: Table) -> int:
    """The one in which a row's details stand, under its words."""
    return next((place for place, column in enumerate(table.columns) if column.wraps), 0)
