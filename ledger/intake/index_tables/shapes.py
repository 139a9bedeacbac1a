"""The series of a wide table, whichever way its months run."""

import re
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from ledger.errors import excerpt
from ledger.intake.index_tables import headings
from ledger.intake.index_tables.headings import Heading, is_number, period_in, words
from ledger.intake.places import address
from ledger.intake.reading import cells, dates
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.sheets import HEADER_WITHIN, Sheet
from ledger.intake.reading.text import fold
from ledger.intake.tables.layouts import INDICES
from ledger.intake.tables.table import Table
from ledger.wording import tr

YEAR_WORDS = frozenset({"ano", "anio", "year"})
PERIOD_WORDS = YEAR_WORDS | {"mes", "meses", "month", "periodo", "period", "fecha", "date", "dia", "indice tiempo"}
_SUMMARY = re.compile(r"(sub ?|grand )?total|suma?\b|promedio|media\b|average|var(iacion|iation)?\b|acumulad")
Beside = tuple[tuple[str, Cell], ...]


class Point(NamedTuple):
    heading: Heading
    row: int
    column: int
    beside: Beside = ()


class Line(NamedTuple):
    """One series: the cells that label it, and where its values stand."""

    labels: list[str]
    points: list[Point]


def lines_of(sheet: Sheet, table: Table) -> list[Line]:
    """Empty for a sheet that is no wide table."""
    for index, row in enumerate(sheet.rows[:HEADER_WITHIN]):
        if _months_in(sheet, index, table):
            return list(_months_across(sheet, index, table))
        if sum(map(bool, map(headings.month_name, row))) > 5:
            return _years_by_months(sheet, index)
        if (start := _first_value(row)) and (header := _header_above(sheet, index, start)):
            return _months_down(sheet, header, start, table)
        if start := _after_period_headers(row):
            # One header may span the year and the month.
            start += row[start] == "" and any(headings.month_name(_at(one, start)) for one in sheet.rows[index:][:4])
            below = next((one for one in sheet.rows[index + 1 : index + 2] if not any(one[:start])), [])
            return _months_down(sheet, range(index, index + 1 + (any(below) and not _numbers(below))), start, table)
    return []


def _numbers(row: list[Cell]) -> bool:
    return any(is_number(cell) and not period_in(cell) for cell in row)


def _at(row: list[Cell], column: int) -> Cell:
    return row[column] if column < len(row) else ""


def _detail(cell: Cell) -> str | None:
    """Whether a label heads the days of publication, or the statuses."""
    name = INDICES.column(cell)
    return name if name in ("published", "status") else None


def _months_in(sheet: Sheet, index: int, table: Table) -> dict[int, Heading]:
    """The months of a header row. A title that holds a date is none."""
    row = sheet.rows[index]
    if found := headings.month_across(sheet.rows, index, table):
        return found
    found = {column: heading for column, cell in enumerate(row) if (heading := period_in(cell))}
    if not found or not min(found) or _numbers(row) or any(map(_detail, row[: min(found)])):
        return {}
    below = next((one for one in sheet.rows[index + 1 : index + 5] if _numbers(one[min(found) :])), None)
    return found if below and not any(map(period_in, below[: min(found)])) and not _is_header(sheet, index + 1) else {}


def _is_header(sheet: Sheet, index: int) -> bool:
    """Whether the next filled row heads the table, so that the one before is only a title."""
    row = next((one for one in sheet.rows[index : index + 4] if any(one)), [])
    if any(map(_detail, row[:2])) or _numbers(row):
        return False
    return any(map(period_in, row)) or bool(_after_period_headers(row))


def _months_across(sheet: Sheet, top: int, table: Table) -> Iterator[Line]:
    """A sheet may hold several tables, each under its own header."""
    months: dict[int, Heading] = {}
    block: list[int] = []
    for index in range(top, len(sheet.rows)):
        if not _numbers(sheet.rows[index]) and (found := _months_in(sheet, index, table)):
            yield from _block(sheet, months, block)
            months, block = found, []
            for column, cell in enumerate(sheet.rows[index]):
                if column > min(months) and column not in months and cell != "":
                    where = headings.cell_place(table, index, column)
                    table.intake.note(
                        where, tr("{cell} is not a month, so its column was not read", cell=excerpt(cell))
                    )
        else:
            block.append(index)
    yield from _block(sheet, months, block)


def _block(sheet: Sheet, months: dict[int, Heading], indexes: list[int]) -> Iterator[Line]:
    start = min(months, default=0)
    details = {
        name: sheet.rows[index] for index in indexes for cell in sheet.rows[index][:start] if (name := _detail(cell))
    }
    beside = {
        column: tuple((name, _at(row, column)) for name, row in details.items() if _at(row, column) != "")
        for column in months
    }
    for index in indexes:
        row = sheet.rows[index]
        filled = [cell for column in months if (cell := _at(row, column)) != ""]
        labels = [words(cell) for cell in row[:start] if cell != ""]
        years = all(map(headings.year_in, filled)) and any(map(headings.month_name, _next(sheet, index)))
        if filled and not years and not any(map(_detail, labels)) and (labels or _numbers(filled)):
            points = [Point(heading, index, column, beside[column]) for column, heading in months.items()]
            yield Line(labels or [address(index + 1, 0)], points)


def _next(sheet: Sheet, index: int) -> list[Cell]:
    return sheet.rows[index + 1] if index + 1 < len(sheet.rows) else []


def _years_by_months(sheet: Sheet, top: int) -> list[Line]:
    """One series, with a year in each row. Its label is the text above it."""
    months = {column: number for column, cell in enumerate(sheet.rows[top]) if (number := headings.month_name(cell))}
    points = [
        Point(Heading(f"{year}-{number:02}", provisional=False), index, column)
        for index, row in enumerate(sheet.rows[top + 1 :], top + 1)
        if (year := next(filter(None, map(headings.year_in, row[: min(months)])), None))
        for column, number in months.items()
    ]
    above = [words(cell) for row in sheet.rows[:top] for cell in row if cell != ""]
    return [Line([*above, *filter(None, [sheet.name])] or ["value"], points)] if points else []


def _after_period_headers(row: list[Cell]) -> int:
    """In a header such as `Año, Mes, Cemento`, the first column of values."""
    periods = [column for column, cell in enumerate(row) if type(cell) is str and fold(cell) in PERIOD_WORDS]
    rest = row[periods[-1] + 1 :] if periods else []
    return periods[-1] + 1 if any(rest) and not _numbers(rest) and not any(map(period_in, rest)) else 0


def _first_value(row: list[Cell]) -> int:
    """In a row that has a month and then numbers, the column after the month."""
    for column, cell in enumerate(row[:4]):
        if period_in(cell) or (headings.month_name(cell) and any(map(headings.year_in, row[:column]))):
            return column + 1 if _numbers(row[column + 1 :]) else 0
    return 0


def _header_above(sheet: Sheet, index: int, start: int) -> range:
    filled = [one for one in range(max(index - 3, 0), index) if any(sheet.rows[one][start:])]
    return range(filled[0], index) if filled else range(0)


def _months_down(sheet: Sheet, header: range, start: int, table: Table) -> list[Line]:
    above = [sheet.rows[index] for index in header]
    labels = {
        column: [words(cell) for row in above if (cell := _at(row, column)) != ""]
        for column in range(start, max(map(len, sheet.rows)))
    }
    details = {name: column for column, said in labels.items() for label in said if (name := _detail(label))}
    lines = {
        column: Line(said or [address(header[-1] + 1, column)], [])
        for column, said in labels.items()
        if column not in details.values()
    }
    for index, heading in _row_months(sheet, header, start, table):
        row = sheet.rows[index]
        beside = tuple((name, _at(row, column)) for name, column in details.items() if _at(row, column) != "")
        for column, line in lines.items():
            if _at(row, column) != "":
                line.points.append(Point(heading, index, column, beside))
        if sheet.delimiter and any(row[max(map(len, above)) :]):
            remedy = tr("Put quotes around a value that holds {mark}.", mark=repr(sheet.delimiter))
            table.intake.refuse(tr("the row has more cells than the header"), remedy, table.locate(index + 1))
    return [line for line in lines.values() if line.points]


def _row_months(sheet: Sheet, header: range, start: int, table: Table) -> Iterator[tuple[int, Heading]]:
    year = None
    has_years = any(
        type(cell) is str and fold(cell) in YEAR_WORDS for one in header for cell in sheet.rows[one][:start]
    )
    for index, row in enumerate(sheet.rows[header.stop :], header.stop):
        year, heading = headings.month_down(row[:start], year)
        heading = heading or _in_digits(_at(row, start - 1), year if has_years else None)
        label = " ".join(words(cell) for cell in row[:start] if cell != "")
        if heading:
            yield index, heading
        elif _numbers(row[start:]) and _SUMMARY.match(fold(label)):
            said = tr("{label} is a total or a remark, and was not read", label=excerpt(label))
            table.intake.note(table.locate(index + 1), said)
        elif _numbers(row[start:]):
            cause = tr("{label} is not a month", label=excerpt(label))
            table.intake.refuse(cause, tr("Write it as 03/2025 or 2025-03."), table.locate(index + 1))


def _in_digits(cell: Cell, year: str | None) -> Heading | None:
    """Under a header that says so, a bare number is a month of the year, or a spreadsheet's serial day."""
    if year and re.fullmatch("0?[1-9]|1[0-2]", str(cell)):
        return Heading(f"{year}-{int(str(cell)):02}", provisional=False)
    try:
        day = cells.day(cell) if re.fullmatch("[0-9]{5}", str(cell)) else None
    except Unreadable:
        return None
    return Heading(day, provisional=False) if isinstance(day, date) and dates.stands_for_month(day) else None
