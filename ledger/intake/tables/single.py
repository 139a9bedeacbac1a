"""The one table reader: it finds the header, passes over what is not data, and reads each cell."""

import re
from collections.abc import Iterator
from decimal import Decimal
from functools import lru_cache

from ledger.entries import Source
from ledger.errors import Refused, excerpt, suggestion
from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import Typed
from ledger.intake.reading.sheets import HEADER_WITHIN, Sheet, TableFile
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake
from ledger.intake.tables.layouts import Layout
from ledger.intake.tables.table import Table
from ledger.values import WIDE

_TOTAL = re.compile(r"(sub ?|grand )?total(es|s)?\b|sumas?\b|sum\b", re.IGNORECASE)


def header_row(sheet: Sheet, layout: Layout) -> int | None:
    for index, row in enumerate(sheet.rows[:HEADER_WITHIN]):
        if set(map(layout.column, row)).issuperset(layout.required):
            return index
    return None


def read_table(file: TableFile, layout: Layout, intake: Intake) -> Table:
    table = Table(intake, str(file.path), Source(file.path.name, file.sha256))
    if not any(any(row) for sheet in file.sheets for row in sheet.rows):
        intake.note(table.place, "the file is empty")
        return table
    sheet, top = _choose_sheet(file, layout, intake)
    table.place, table.in_workbook = file.place(sheet), sheet.delimiter is None
    _read_header(table, sheet, top, layout)
    columns = [(name, index) for name, (index, _) in table.headers.items()]
    width = len(sheet.rows[top])
    for number, row in _data_rows(table, sheet, top):
        padded = row if len(row) >= width else row + [""] * (width - len(row))
        table.add_row(number, [(name, padded[index]) for name, index in columns if padded[index] != ""], layout)
        if len(row) > width and sheet.delimiter:
            _check_overflow(table, row, width, sheet.delimiter)
    table.settle_numbers()
    _drop_bare_total(table)
    return table


def _choose_sheet(file: TableFile, layout: Layout, intake: Intake) -> tuple[Sheet, int]:
    found = [(sheet, top) for sheet in file.sheets if (top := header_row(sheet, layout)) is not None]
    if not found:
        rows = (row for sheet in file.sheets for row in sheet.rows[:HEADER_WITHIN])
        nearest = max((set(map(layout.column, row)) - {None} for row in rows), key=len, default=set())
        lacking = [f"{n} ({layout.columns[n][1].split(',')[0]})" for n in layout.required if n not in nearest]
        raise Refused(
            f"no header row has the column{'s' * (len(lacking) > 1)} {', '.join(lacking)}",
            "Name the columns in one row, above the data.",
            str(file.path),
        )
    filled = [(sheet, top) for sheet, top in found if any(map(any, sheet.rows[top + 1 :]))] or found[:1]
    chosen = [pair for pair in filled if fold(pair[0].name) in layout.names] or filled
    if len(chosen) > 1:
        names = ", ".join(excerpt(sheet.name) for sheet, _ in chosen)
        remedy = f"Keep one, or name the one to read '{layout.names[0]}'."
        raise Refused(f"several sheets hold such a table: {names}", remedy, str(file.path))
    for sheet, _ in filled:
        if sheet is not chosen[0][0]:
            intake.note(file.place(sheet), "this sheet was not read")
    return chosen[0]


def _read_header(table: Table, sheet: Sheet, top: int, layout: Layout) -> None:
    header = sheet.rows[top]
    names = [layout.column(cell) for cell in header]
    absent = [word for word, name in layout.headers.items() if name not in names and len(word) > 2]
    for index, (name, cell) in enumerate(zip(names, header, strict=True)):
        where = f"{table.place}, row {top + 1}, column {cells.address(0, index)[:-1]}"
        if name in table.headers:
            table.intake.refuse(f"two columns mean '{name}'", "Keep one of them.", where)
        elif name:
            table.headers[name] = (index, str(cell))
        elif cell != "":
            word = fold(str(cell))
            # Reading on without a misspelt column would change figures.
            if close := suggestion(word, absent) or suggestion(word.partition(" ")[0], absent):
                remedy = close + "If not, give it a name unlike that one, and it will be left unread."
                table.intake.refuse(f"unknown column {excerpt(cell)}", remedy, where)
            else:
                table.intake.note(where, f"unknown column {excerpt(cell)} was not read")
        elif any(index < len(row) and row[index] != "" for row in sheet.rows[top + 1 :]):
            if sheet.delimiter and not any(header[index:]):
                table.intake.refuse("values stand past the last header", "Name the column, or clear it.", where)
            else:
                table.intake.note(where, "a column with no header was not read")


def _data_rows(table: Table, sheet: Sheet, top: int) -> Iterator[tuple[int, list[Cell]]]:
    end = len(sheet.rows)
    while end > top + 1 and _is_remark(sheet.rows[end - 1]):
        end -= 1
    known = [index for index, _ in table.headers.values()]
    required = [table.headers[name][0] for name in ("date", "event", "approved", "period") if name in table.headers]
    for number, row in enumerate(sheet.rows[top + 1 :], top + 2):
        first = row[0] if row and row[0] != "" else next((cell for cell in row if cell != ""), None)
        if first is None or row == sheet.rows[top]:
            continue
        labels = [first, *[row[index] for index in required if index < len(row)]]
        total = any(map(_says_total, labels)) and _is_total(row, table)
        remark = total or (type(first) is str and first.startswith("# "))
        if remark or number > end or not any(row[index] != "" for index in known if index < len(row)):
            table.intake.note(table.locate(number), f"{excerpt(first)} is a total or a remark, and was not read")
        else:
            yield number, row


@lru_cache(maxsize=4096)
def _says_total(cell: Cell) -> bool:
    return type(cell) is str and _TOTAL.match(cell) is not None


def _is_total(row: list[Cell], table: Table) -> bool:
    """A row that names an event or a series is data, whatever its first word."""
    marks = (table.headers[name][0] for name in ("event", "series") if name in table.headers)
    return all(index >= len(row) or row[index] == "" or _TOTAL.match(str(row[index])) for index in marks)


def _is_remark(row: list[Cell]) -> bool:
    """Empty, or one phrase by itself, as in a footnote."""
    filled = [cell for cell in row if cell != ""]
    if len(filled) != 1:
        return not filled
    phrase = filled[0]
    return type(phrase) is str and " " in phrase and (phrase[0].isalpha() or phrase[0] in "*(")


def _check_overflow(table: Table, row: list[Cell], width: int, delimiter: str) -> None:
    """A decimal comma left unquoted pushes the rest of its row one column on."""
    split = delimiter == "," and any(
        type(value) is Typed and value.mark != "." and str(row[table.headers[name][0] + 1]).isdigit()
        for name, value in table.rows[-1].values.items()
    )
    if split or any(row[width:]):
        remedy = f"Put quotes around a value that holds {delimiter!r}."
        table.refuse(table.rows[-1], "", "the row has more cells than the header", remedy)


def _drop_bare_total(table: Table) -> None:
    if table.rows and table.rows[-1].sound and list(table.rows[-1].values) == ["amount"]:
        total = Decimal(0)
        for row in table.rows[:-1]:
            total = WIDE.add(total, row.values.get("amount", 0))
        if total == table.rows[-1].values["amount"]:
            table.intake.note(table.locate(table.rows.pop().number), "this is a total, and was not read")
