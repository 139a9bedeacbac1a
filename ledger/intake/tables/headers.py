"""A table's header: one row or two, perhaps over a row of units."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import zip_longest

from msgspec import Struct, field

from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.sheets import HEADER_WITHIN, Sheet
from ledger.intake.reading.text import fold
from ledger.intake.tables.layouts import Layout
from ledger.intake.tables.mapping import IGNORED, Meaning, means_ignore
from ledger.intake.tables.phrases import is_unit, phrase

# Over or under a header, these make it another column than the bare word names.
_QUALIFIERS = phrase("acumulado anterior saldo previsto pendiente actualizado redeterminado neto dólares usd iva real")
# How a column came by its meaning; the lowest wins.
_MAPPED, _WHOLE, _PART, _VAGUE = range(4)


class Header(Struct):
    """`top` and `last` are its rows, from 0. `titles` are each column's words, and `units` what stands under them."""

    layout: Layout
    top: int
    last: int
    titles: list[str]
    columns: dict[str, int] = field(default_factory=dict)
    units: list[str] = field(default_factory=list)
    mapped: dict[int, Meaning] = field(default_factory=dict)
    # The names that were given to a column by a vague header.
    vague: set[str] = field(default_factory=set)
    # Columns that mean the same as an earlier one.
    repeated: dict[int, str] = field(default_factory=dict)

    def said_of(self, column: int) -> str:
        return " ".join([*self.titles[column : column + 1], *self.units[column : column + 1]])


def is_words(cell: Cell) -> bool:
    return type(cell) is str and cell != "" and not cell.lstrip("$-+( ")[:1].isdigit()


def holds_only_words(row: Sequence[Cell]) -> bool:
    return all(cell == "" or is_words(cell) for cell in row)


def candidates(sheet: Sheet, start: int = 0) -> Iterator[int]:
    """The rows that might be a header, or its upper half."""
    for index in range(start, min(start + HEADER_WITHIN, len(sheet.rows))):
        if any(map(is_words, sheet.rows[index])):
            yield index


def header_at(sheet: Sheet, top: int, layout: Layout, meanings: Sequence[Meaning] = ()) -> Header | None:
    single = _matched(layout, top, top, _one_row(sheet, top), meanings)
    best = single
    if _may_have_two_rows(sheet, top):
        double = _matched(layout, top, top + 1, _pairs(sheet, top), meanings)
        lower = _matched(layout, top + 1, top + 1, [("", _title(cell)) for cell in sheet.rows[top + 1]], meanings)
        if len(double.columns) > len(single.columns) and (
            (double.columns, double.repeated, double.mapped) != (lower.columns, lower.repeated, lower.mapped)
        ):
            best = double
    if not layout.is_met_by(best.columns) or len(best.columns) < 2:
        return None
    under = sheet.rows[best.last + 1] if best.last + 1 < len(sheet.rows) else []
    if _are_units([cell for column, cell in enumerate(under) if column not in sheet.copies.get(best.last + 1, ())]):
        best.last, best.units = best.last + 1, list(map(_title, under))
    _free_flags(sheet, best)
    return best if layout.is_met_by(best.columns) else None


def flag_in(cell: Cell) -> bool | None:
    try:
        return cells.yes_or_no(cell) if is_words(cell) else None
    except Unreadable:
        return None


def _free_flags(sheet: Sheet, header: Header) -> None:
    """A column "Pagado" that holds yes and no holds no pesos."""
    rows = range(header.last + 1, min(header.last + HEADER_WITHIN, len(sheet.rows)))
    for column, name in [*header.repeated.items(), *((column, name) for name, column in header.columns.items())]:
        if header.layout.columns[name][0] is not cells.money or column in header.mapped:
            continue
        filled = [cell for index in rows if (cell := sheet.cell(index, column)) != ""]
        if filled and all(flag_in(cell) is not None for cell in filled) and not header.repeated.pop(column, None):
            del header.columns[name]
            if (other := next((n for n, same in header.repeated.items() if same == name), None)) is not None:
                header.columns[header.repeated.pop(other)] = other


def _one_row(sheet: Sheet, top: int) -> list[tuple[str, str]]:
    """A word above, such as "Acumulado" over "Monto", is part of the header even when the rest of its row is not."""
    if top and any(sheet.rows[top - 1]) and _may_have_two_rows(sheet, top - 1):
        pairs = _pairs(sheet, top - 1)
        return [
            (upper if phrase(upper) and phrase(upper) <= _QUALIFIERS else "", _title(sheet.cell(top, n)))
            for n, (upper, _) in enumerate(pairs)
        ]
    return [("", _title(cell)) for cell in sheet.rows[top]]


def _title(cell: Cell) -> str:
    return " ".join(cell.split()) if type(cell) is str else str(cell)


def _are_units(row: Sequence[Cell]) -> bool:
    filled = [cell for cell in row if cell != ""]
    numbering = len(filled) > 3 and [str(cell) for cell in filled] == [str(n + 1) for n in range(len(filled))]
    return numbering or (bool(filled) and all(not isinstance(c, Decimal) and is_unit(str(c)) for c in filled))


def _may_have_two_rows(sheet: Sheet, top: int) -> bool:
    upper, lower = sheet.rows[top], sheet.rows[top + 1] if top + 1 < len(sheet.rows) else []
    if not any(lower) or not holds_only_words(lower) or not holds_only_words(upper):
        return False
    first = next(column for column, cell in enumerate(lower) if cell != "")
    # One phrase at the margin is a title.
    return sum(cell != "" for cell in upper) > 1 or not any(upper[: first + 1])


def _pairs(sheet: Sheet, top: int) -> list[tuple[str, str]]:
    """Each column's upper and lower words. Where nothing is merged, an upper word reaches to the next."""
    pairs, carried = [], ""
    for upper, lower in zip_longest(map(_title, sheet.spread(top)), map(_title, sheet.rows[top + 1]), fillvalue=""):
        if not upper and lower and top not in sheet.spans:
            upper = carried
        carried = upper if lower else ""
        pairs.append((upper, "" if lower == upper else lower))
    return pairs


def _matched(layout: Layout, top: int, last: int, pairs: list[tuple[str, str]], meanings: Sequence[Meaning]) -> Header:
    header = Header(layout, top, last, [f"{upper} {lower}".strip() for upper, lower in pairs])
    offers: list[tuple[int, int, tuple[str, ...]]] = []
    for column, (upper, lower) in enumerate(pairs):
        if meanings and (found := _mapped(header, column, (upper, lower), meanings)):
            offers.append((_MAPPED, column, (found,)))
        elif upper or lower:
            offers += [(rank, column, names) for rank, names in _offer(layout, upper, lower)][:1]
    ranks: dict[str, int] = {}
    for rank, column, names in sorted(offers):
        name = next((name for name in names if name not in header.columns), None)
        if name and name != IGNORED:
            header.columns[name], ranks[name] = column, rank
            header.vague |= {name} if rank == _VAGUE else set()
        elif not name and (rank == ranks[names[0]] != _VAGUE or (rank == _VAGUE and names[0] == "number")):
            _repeat(header, column, names[0])
    return header


def _repeat(header: Header, column: int, name: str) -> None:
    """Two headers for one column. Unless one is plainly the better, neither can be trusted."""
    layout = header.layout
    first, second = (phrase(header.titles[one]) for one in (header.columns[name], column))
    own = {phrase(name), phrase(layout.spanish(name)), phrase("importe")}
    better = (first > second, second > first) if layout.prefers_longer else (first in own, second in own)
    if better[0] == better[1]:
        header.repeated[column] = name
    elif better[1]:
        header.columns[name] = column


def _offer(layout: Layout, upper: str, lower: str) -> Iterator[tuple[int, tuple[str, ...]]]:
    whole = f"{upper} {lower}"
    parts = [lower, upper] if upper and lower and not phrase(whole) & _QUALIFIERS and "%" not in whole else []
    parts = parts[:1] if parts and not is_unit(lower) and not layout.column(upper) else parts
    for rank, words in ((_WHOLE, whole), *((_PART, part) for part in parts)):
        if name := layout.column(words):
            yield rank, (name,)
        elif names := layout.vague_headers.get(phrase(words)):
            yield _VAGUE, names


def _mapped(header: Header, column: int, pair: tuple[str, str], meanings: Sequence[Meaning]) -> str | None:
    """A meaning is written header = field. The other way round is as plain, when only the header is in the table."""
    said = {fold(header.titles[column]), fold(pair[1])} - {""}
    for meaning in meanings:
        name = None
        if fold(meaning.name) in said:
            name = IGNORED if means_ignore(meaning.means) else header.layout.column(meaning.means)
        elif fold(meaning.means) in said and fold(meaning.name) not in map(fold, header.titles):
            name = header.layout.column(meaning.name)
        if name:
            header.mapped[column] = meaning
            return name
    return None
