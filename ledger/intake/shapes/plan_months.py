"""A plan's months, by name or counted from the start of the work, and the blocks that they head."""

import re
from contextlib import suppress
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.sheets import Sheet
from ledger.intake.reading.text import fold
from ledger.intake.tables.layouts import PLAN

# A month as 2025-03, or its number counted from the start of the work.
Period = str | int
_NTH = r"([0-9]{1,3}) ?(?:o|er|ero|ro|do|to|mo|vo|no|st|nd|rd|th)?"
_COUNTED = re.compile(rf"(?:mes|month|m) ?(?:n|no|nro)? ?{_NTH}|{_NTH} ?(?:mes|month)")
_AMOUNT = re.compile(r"[-(]?[0-9.,$% ]+\)?")
_FORTNIGHT = r"\b[12] ?(?:a|ra|era|da)? ?(?:quincena|quinc|q)\b(?: de\b)?"


def counted(cell: Cell) -> int | None:
    found = _COUNTED.fullmatch(fold(cell)) if type(cell) is str else None
    return int(found[1] or found[2]) if found else None


def period(cell: Cell) -> Period:
    number = counted(cell)
    if number is None and type(cell) is str and (both := re.fullmatch(r"(\w+\W*[0-9]+)[\s(:-]+(.*?)\)?", cell[:60])):
        # "Mes 1 (mar-25)"
        return cells.month(both[2] if counted(both[1]) is not None else cell)
    return cells.month(cell) if number is None else number


COUNTED_PLAN = replace(PLAN, columns=PLAN.columns | {"period": (period, PLAN.columns["period"][1])})


def names_fortnight(cell: Cell) -> bool:
    return type(cell) is str and re.search(_FORTNIGHT, fold(cell)) is not None


def months_in(sheet: Sheet, top: int) -> dict[int, Period]:
    """By column. A month's year may stand in the row above, over the first of its months."""
    months: dict[int, Period] = {}
    year = ""
    for column, cell in enumerate(sheet.rows[top] if top < len(sheet.rows) else ()):
        above = str(sheet.cell(top - 1, column))
        year = above[-4:] if above[-4:].isdigit() else year
        if cell == "" or isinstance(cell, Decimal):
            continue
        if names_fortnight(cell):
            cell = re.sub(_FORTNIGHT, "", fold(str(cell))).strip() or cell
        named = isinstance(cell, str) and cell.rstrip(".").isalpha()
        with suppress(Unreadable):
            if (month := cells.read(period, f"{cell} {year}" if named else cell)) is not None:
                months[column] = month
    return months


def numbered(sheet: Sheet, top: int, first: int = 1) -> dict[int, Period]:
    """Bare numbers that run on from `first`, beside or under the word for months."""
    row = sheet.rows[top] if top < len(sheet.rows) else []
    numbers = {n: int(found[1]) for n, cell in enumerate(row) if (found := re.fullmatch(_NTH, fold(str(cell))))}
    run = list(numbers.values())
    if not run or run[0] not in (first, first - 1) or run != list(range(run[0], run[-1] + 1)):
        return {}
    around = fold(" ".join(map(str, [*row[: min(numbers)], *(sheet.rows[top - 1] if top else ())]))).split()
    return dict(numbers) if {"mes", "meses", "month", "months"} & set(around) else {}


def months_heading(sheet: Sheet, top: int) -> dict[int, Period]:
    """Those of a plan's first header, which has two at least."""
    for months in (months_in(sheet, top), numbered(sheet, top)):
        if len(set(months.values())) > 1:
            return months
    return {}


class Block(Struct, eq=False):
    """A header of months, and the rows under it."""

    top: int
    months: dict[int, Period]
    rows: range


def blocks_in(sheet: Sheet, top: int, stop: int) -> list[Block]:
    blocks = [Block(top, months_heading(sheet, top), range(top + 1, stop))]
    for index in range(top + 1, stop):
        above = blocks[-1]
        if months := _further_months(sheet, index, above):
            if index > above.rows.start:
                above.rows = range(above.rows.start, index)
                blocks.append(Block(index, months, range(index + 1, stop)))
            else:
                # Both ways of heading, one under the other: the names are the surer.
                above.rows = range(index + 1, stop)
                if all(isinstance(month, str) for month in months.values()):
                    above.months = months
    return blocks


def _further_months(sheet: Sheet, index: int, above: Block) -> dict[int, Period]:
    first, last = min(above.months), above.months[max(above.months)]
    filled = [column for column, cell in enumerate(sheet.rows[index]) if column >= first and cell != ""]
    # An amount such as 45748 or 3.2025 would pass for a month.
    months = {
        column: month
        for column, month in months_in(sheet, index).items()
        if column >= first and not _AMOUNT.fullmatch(str(sheet.cell(index, column)))
    }
    if months and filled[0] in months:
        return months
    if isinstance(last, int) and sheet.rows[index][:first] == sheet.rows[above.top][:first]:
        return numbered(sheet, index, last + 1) or numbered(sheet, index)
    return {}
