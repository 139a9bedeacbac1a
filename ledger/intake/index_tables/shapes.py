"""The series of a wide table, whichever way its months run."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ledger.domain import limits
from ledger.errors import Refused, excerpt
from ledger.intake.index_tables import headings
from ledger.intake.index_tables.headings import Heading, is_number, period_in, words
from ledger.intake.places import address
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.sheets import HEADER_WITHIN, Sheet
from ledger.intake.reading.text import fold
from ledger.intake.tables.layouts import INDICES
from ledger.intake.tables.table import Table
from ledger.wording import tr

_YEAR_WORDS = frozenset({"ano", "anio", "year"})
_MONTH_WORDS = frozenset({"mes", "meses", "month", "periodo", "period", "indice tiempo"})
_DAY_WORDS = frozenset({"fecha", "date", "dia"})
PERIOD_WORDS = _YEAR_WORDS | _MONTH_WORDS | _DAY_WORDS
_MONTH_NUMBER = re.compile("0?[1-9]|1[0-2]").fullmatch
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
            return _months_down(sheet, header, range(start), table)
        if when := _period_columns(row):
            # One header may span the year and the month, and ids may stand in a second row.
            below = sheet.rows[index + 1 : index + 4]
            if _at(row, when.stop) == "" and any(headings.month_name(_at(one, when.stop)) for one in below):
                when = range(when.start, when.stop + 1)
            second = [one for one in below[:1] if any(one) and not _numbers(one) and not any(map(period_in, one))]
            return _months_down(sheet, range(index, index + 1 + len(second)), when, table)
    return []


def _check_size(sheet: Sheet, table: Table) -> None:
    """Each cell becomes a row of the plain table, and so falls under that limit."""
    if sum(len(row) - row.count("") for row in sheet.rows) > limits.ROWS:
        cause = tr("the table is past the limit of {limit:,} values", limit=limits.ROWS)
        raise Refused(cause, tr("Split it."), table.place)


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
    if any(INDICES.column(cell) == "series" for cell in row[:3]):
        found = {column: month for column, cell in enumerate(row) if (month := headings.serial_month(cell))}
        if found and not _numbers([cell for column, cell in enumerate(row) if column not in found]):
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
    return any(map(period_in, row)) or bool(_period_columns(row))


def _months_across(sheet: Sheet, top: int, table: Table) -> Iterator[Line]:
    """A sheet may hold several tables, each under its own header."""
    _check_size(sheet, table)
    months: dict[int, Heading] = {}
    block: list[int] = []
    for index in range(top, len(sheet.rows)):
        if (index == top or not _numbers(sheet.rows[index])) and (found := _months_in(sheet, index, table)):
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
        years = headings.is_year_row(sheet.rows, index, filled)
        if filled and not years and not any(map(_detail, labels)) and (labels or _numbers(filled)):
            points = [Point(heading, index, column, beside[column]) for column, heading in months.items()]
            yield Line(labels or [address(index + 1, 0)], points)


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


def _period_columns(row: list[Cell]) -> range:
    """In a header such as `Año, Mes, Cemento`, the columns that date a row. Beside a month, a day does not."""
    said = [fold(cell) if type(cell) is str else "" for cell in row]
    found = [column for column, word in enumerate(said) if word in PERIOD_WORDS]
    if any(said[column] in _MONTH_WORDS for column in found):
        found = [column for column in found if said[column] not in _DAY_WORDS]
    if not found or sum(map(bool, said)) == len(found) or _numbers(row) or any(map(period_in, row)):
        return range(0)
    return range(found[0], found[-1] + 1)


def _first_value(row: list[Cell]) -> int:
    """In a row that has a month and then numbers, the column after the month."""
    for column, cell in enumerate(row[:4]):
        if period_in(cell) or (headings.month_name(cell) and any(map(headings.year_in, row[:column]))):
            return column + 1 if _numbers(row[column + 1 :]) else 0
    return 0


def _header_above(sheet: Sheet, index: int, start: int) -> range:
    filled = [one for one in range(max(index - 3, 0), index) if any(sheet.rows[one][start:])]
    return range(filled[0], index) if filled else range(0)


def _months_down(sheet: Sheet, header: range, when: range, table: Table) -> list[Line]:
    _check_size(sheet, table)
    above = [sheet.rows[index] for index in header]
    labels = {
        column: [words(cell) for row in above if (cell := _at(row, column)) != ""]
        for column in range(max(map(len, sheet.rows)))
        if column not in when
    }
    details = {name: column for column, said in labels.items() for label in said if (name := _detail(label))}
    lines = {
        column: Line(said or [address(header[-1] + 1, column)], [])
        for column, said in labels.items()
        if column not in details.values()
    }
    for index, heading in _row_months(sheet, header, when, table):
        row = sheet.rows[index]
        beside = tuple((name, _at(row, column)) for name, column in details.items() if _at(row, column) != "")
        for column, line in lines.items():
            if _at(row, column) != "":
                line.points.append(Point(heading, index, column, beside))
        if sheet.delimiter and any(row[max(map(len, above)) :]):
            remedy = tr("Put quotes around a value that holds {mark}.", mark=repr(sheet.delimiter))
            table.intake.refuse(tr("the row has more cells than the header"), remedy, table.locate(index + 1))
    return [line for line in lines.values() if line.points]


def _row_months(sheet: Sheet, header: range, when: range, table: Table) -> Iterator[tuple[int, Heading]]:
    year = None
    has_years = any(fold(str(sheet.cell(index, column))) in _YEAR_WORDS for index in header for column in when)
    for index, row in enumerate(sheet.rows[header.stop :], header.stop):
        dated = [_at(row, column) for column in when]
        year, heading = headings.month_down(dated, year)
        if heading is None and year and has_years and (digits := next(filter(_MONTH_NUMBER, map(str, dated)), None)):
            heading = Heading(f"{year}-{int(digits):02}", provisional=False)
        if heading := heading or headings.serial_month(dated[-1]):
            yield index, heading
        elif _numbers([*row[: when.start], *row[when.stop :]]):
            label = " ".join(words(cell) for cell in dated if cell != "")
            if any(_SUMMARY.match(fold(str(cell))) for cell in row):
                said = tr("{label} is a total or a remark, and was not read", label=excerpt(label))
                table.intake.note(table.locate(index + 1), said)
            else:
                cause = tr("{label} is not a month", label=excerpt(label))
                table.intake.refuse(cause, tr("Write it as 03/2025 or 2025-03."), table.locate(index + 1))
