"""A table fitted to the width of an A4 page: smaller type first, and then in several parts."""

from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from projections.views.blocks import Column, Table

# In twentieths of a point, as Word measures: 170 mm of text, and the space on both sides of a cell's.
WIDTH, PADDING = 9638, 120
# In half points. Words wrap before the type goes under the third.
_SIZES = (18, 17, 16, 15, 14)
# Lengths of text are in hundredths of the type's size. They allow for the widest font that stands in for Arial.
_LETTER, _NARROW, _BROAD = 64, 34, 100
# Words have at least so much room, and ask for no more than so much. A longer word, such as a hash, may break.
_NARROWEST_PROSE, _WIDEST_PROSE = 18 * _LETTER, 64 * _LETTER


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
    needs = [
        _needs(column, cells, has_total=bool(table.total))
        for column, cells in zip(table.columns, zip(*rows, strict=True), strict=True)
    ]
    return [_sized(_only(table, group), [needs[place] for place in group]) for group in _groups(needs, table.keys)]


class _Need(NamedTuple):
    least: int
    most: int


def _groups(needs: list[_Need], keys: int) -> list[list[int]]:
    """The columns of each part: as few parts as fit, and as even."""
    naming, others = list(range(min(keys, len(needs)))), list(range(keys, len(needs)))
    groups = [naming]
    for count in range(1, len(others) + 1):
        each = -(-len(others) // count)
        groups = [naming + others[start : start + each] for start in range(0, len(others), each)]
        if all(_fits([needs[place].least for place in group], _SIZES[-1]) for group in groups):
            break
    return groups


def _needs(column: Column, cells: Sequence[str], *, has_total: bool) -> _Need:
    longest = max(_length(line) for cell in cells for line in cell.split("\n"))
    if has_total:
        longest = max(longest, _bold(cells[-1]))
    is_prose = not column.numeric and (column.wraps or longest > 2 * _NARROWEST_PROSE)
    least = min(longest, _NARROWEST_PROSE) if is_prose else longest
    least = max(least, *map(_bold, column.header.split()), _LETTER)
    return _Need(least, max(least, min(longest, _WIDEST_PROSE), min(_bold(column.header), _NARROWEST_PROSE)))


def _length(text: str) -> int:
    narrow, broad = sum(map(text.count, ".,:/ \xa0il")), sum(map(text.count, "…mMW%+\u2003"))
    return _LETTER * (len(text) - narrow - broad) + _NARROW * narrow + _BROAD * broad


def _bold(text: str) -> int:
    return _length(text) * 112 // 100


def _width(length: int, size: int) -> int:
    return length * size // 10 + PADDING + 10


def _fits(lengths: list[int], size: int) -> bool:
    return sum(_width(one, size) for one in lengths) <= WIDTH


def _only(table: Table, places: list[int]) -> Table:
    if len(places) == len(table.columns):
        return table
    rows = [[row[place] for place in places] for row in table.rows]
    if not table.details:
        rows = [row for row in rows if any(row[table.keys :])] or rows
    return replace(
        table,
        columns=[table.columns[place] for place in places],
        rows=rows,
        total=table.total and [table.total[place] for place in places],
        details=table.details if table.keys in places else {},
    )


def _sized(table: Table, needs: list[_Need]) -> Fitted:
    unwrapped = (one for one in _SIZES[:2] if _fits([need.most for need in needs], one))
    wrapped = (one for one in _SIZES[2:] if _fits([need.least for need in needs], one))
    size = next(unwrapped, next(wrapped, _SIZES[-1]))
    widths = [_width(least, size) for least, _ in needs]
    wanted = [_width(most, size) - width for (_, most), width in zip(needs, widths, strict=True)]
    given = min(max(WIDTH - sum(widths), 0), sum(wanted))
    widths = [width + given * more // (sum(wanted) or 1) for width, more in zip(widths, wanted, strict=True)]
    return Fitted(table, size, [width * WIDTH // sum(widths) for width in widths])


def details_column(table: Table) -> int:
    """The one in which a row's details stand, under its words."""
    return next((place for place, column in enumerate(table.columns) if column.wraps), 0)
