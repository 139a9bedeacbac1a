"""The rows under a header: it passes over what is not data, and reads each cell."""

import re
from collections.abc import Iterable
from decimal import Decimal

from msgspec.structs import replace

from ledger.errors import excerpt
from ledger.intake.paths import EXAMPLE_MARK
from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import total
from ledger.intake.reading.sheets import Sheet, TableFile
from ledger.intake.report import Intake, listed
from ledger.intake.spellings import EVENT_SPELLINGS
from ledger.intake.tables.columns import check_columns, name_unknown, read_units
from ledger.intake.tables.headers import Header, is_words
from ledger.intake.tables.questions import ask_currency
from ledger.intake.tables.sayings import gather_words
from ledger.intake.tables.sums import figures_in, gather_sums, money_columns
from ledger.intake.tables.table import Row, Sum, Table
from ledger.intake.tables.vocabulary import says, sum_named
from ledger.intake.tables.words import event_in
from ledger.wording import tr

_NUMERIC = (cells.money, cells.money_or_share, cells.number, cells.coefficient, cells.index_value)
_YEAR = re.compile("20[0-9]{2}")
# A row that fills these is data, whatever its first word. The first group that a table has is the one that counts.
_MARKS_OF_DATA = (("event",), ("series", "quantity"), ("date",), ("period",))


def read_body(file: TableFile, sheet: Sheet, header: Header, intake: Intake, span: range | None = None) -> Table:
    """`span` is the table's own rows, titles included, where its sheet holds several."""
    span, place = span or range(len(sheet.rows)), file.place(sheet)
    table = Table(intake, place, file.source(sheet), delimiter=sheet.delimiter, vague=header.vague)
    table.headers = {name: (column, header.titles[column]) for name, column in header.columns.items()}
    body, remarks, labels = _sorted_rows(table, sheet, header, span)
    # The sheet's name and its first title speak for all its tables.
    above = [(0, sheet.name or file.path.stem), *titles_in(sheet, range(min(span.start, 1)))]
    read_units(table, header, above + remarks)
    if not check_columns(table, place, sheet, header, body):
        # Each row would only repeat what is wrong with the header.
        table.rows.append(Row(None, {}, sound=False))
        return table
    body = call_out(table, sheet, body)
    if "year" in header.columns and "period" in header.columns:
        sheet, header = _with_years(sheet, header, body)
    for index in body:
        _add(table, sheet, header, index)
    table.settle_numbers()
    for currency, where in table.currencies.items():
        ask_currency(table, where, currency)
    figures = figures_in(table, sheet, header, money_columns(header), labels)
    table.sums = [Sum(n + 1, label, sum_named(label) or "total", figures[n]) for n, label in labels.items()]
    _drop_bare_total(table)
    if header.layout.holds_events:
        gather_sums(table, sheet, header, span)
        gather_words(table, sheet, header, span)
    name_unknown(table, header)
    return table


def _with_years(sheet: Sheet, header: Header, body: list[int]) -> tuple[Sheet, Header]:
    """Joins a column of years to the months beside it. A year holds until the next."""
    columns, rows, year = dict(header.columns), list(sheet.rows), ""
    years, months = columns.pop("year"), columns["period"]
    for index in body:
        year, month = str(sheet.cell(index, years)) or year, str(sheet.cell(index, months))
        if year and (month.rstrip(".").isalpha() or (month.isdigit() and len(month) < 3)):
            rows[index] = [*rows[index][:months], f"{month} {year}", *rows[index][months + 1 :]]
    return replace(sheet, rows=rows), replace(header, columns=columns)


def titles_in(sheet: Sheet, rows: Iterable[int]) -> list[tuple[int, str]]:
    return [(index + 1, cell) for index in rows for cell in sheet.rows[index] if type(cell) is str and cell]


def _sorted_rows(
    table: Table, sheet: Sheet, header: Header, span: range
) -> tuple[list[int], list[tuple[int, str]], dict[int, str]]:
    """The rows of data; the words of the titles, sections and footnotes; and the label of each total."""
    body, remarks = [], titles_in(sheet, range(span.start, header.top))
    labels: dict[int, str] = {}
    known, heading = set(header.columns.values()), sheet.rows[header.top : header.last + 1]
    marks = next((found for names in _MARKS_OF_DATA if (found := _among(header, names))), [])
    for index in range(header.last + 1, span.stop):
        row, copies = sheet.rows[index], sheet.copies.get(index, ())
        if not copies and _is_plainly_data(row, marks, header) and row not in heading:
            body.append(index)
            continue
        filled = [column for column, cell in enumerate(row) if cell != "" and column not in copies]
        if not filled or row in heading or str(row[filled[0]]).startswith(EXAMPLE_MARK):
            continue
        first = row[filled[0]]
        label = _total_label(
            row, [column for column in filled if column in known or column == filled[0]], marks, header
        )
        is_balance = bool(marks) and "date" in header.columns and says(sheet.cell(index, marks[0]), "balance")
        is_remark = (len(filled) == 1 and _is_section(first, filled[0], header)) or str(first).startswith("# ")
        if is_remark and _starts_another_subject(str(first), header):
            cause = tr("{words} starts rows of another kind, under the same header", words=excerpt(first))
            remedy = tr("Give them a header or a sheet of their own, or a column that says what each row is.")
            table.intake.refuse(cause, remedy, table.locate(index + 1))
        elif label or is_balance or is_remark or known.isdisjoint(filled):
            said = tr("{words} is a total or a remark, and was not read", words=excerpt(first))
            table.intake.note(table.locate(index + 1), said)
            remarks += titles_in(sheet, [index])
            labels |= {index: label} if label else {}
        else:
            body.append(index)
    return body, remarks, labels


def _is_plainly_data(row: list[Cell], marks: list[int], header: Header) -> bool:
    """As nearly every row is, which spares it a closer look."""
    mark = row[marks[0]] if marks and marks[0] < len(row) else ""
    if mark == "" or len(row) - row.count("") < 2 or str(next(cell for cell in row if cell != "")).startswith("# "):
        return False
    if "event" not in header.columns and "series" in header.columns:
        return sum_named(mark) is None
    return not is_words(mark) or bool("event" in header.columns and event_in(str(mark)))


def _among(header: Header, names: Iterable[str]) -> list[int]:
    found = [header.columns[name] for name in names if name in header.columns]
    return found if next(iter(names)) in header.columns else []


def _total_label(row: list[Cell], filled: list[int], marks: list[int], header: Header) -> str | None:
    """Of a row that says it is a sum, and lacks what data has. One with a date is judged later, by its figures."""
    if not any(reader in _NUMERIC for reader, _ in header.layout.columns.values()):
        return None
    labels = [column for column in filled if _labels_a_sum(row[column], header)]
    if not labels or any(column in filled and column not in labels for column in marks):
        return None
    # A certificate that has no date, and a note that starts with "Total".
    if labels == [header.columns.get("note")] and not set(filled).isdisjoint(_among(header, ("number",))):
        return None
    return str(row[labels[0]])


def _labels_a_sum(cell: Cell, header: Header) -> bool:
    """Among inputs, "Transporte" is one of them."""
    sense = sum_named(cell)
    if header.columns.keys().isdisjoint(("date", "period")):
        return sense not in (None, "carried")
    return sense is not None


def _is_section(cell: Cell, column: int, header: Header) -> bool:
    """A phrase or a year by itself. An event's name by itself is a row that lacks the rest."""
    if column == header.columns.get("event") and event_in(str(cell)):
        return False
    return is_words(cell) or (column == 0 and _YEAR.fullmatch(str(cell)) is not None)


def _starts_another_subject(words: str, header: Header) -> bool:
    subject, named = header.layout.names[0], event_in(words)
    return subject in EVENT_SPELLINGS and named is not None and not named.number and named[:2] != (subject, None)


def call_out(table: Table, sheet: Sheet, body: list[int]) -> list[int]:
    """Warns of rows, from 0, that are hidden or struck out, and returns those that count."""
    if not sheet.struck and not sheet.hidden_rows:
        return body
    read = [column for column, _ in table.headers.values()]
    struck: list[int] = []
    partly: list[int] = []
    for index in body:
        filled = [column for column in read or range(len(sheet.rows[index])) if sheet.cell(index, column) != ""]
        marked = [(index, column) in sheet.struck for column in filled]
        if any(marked):
            (struck if all(marked) else partly).append(index)
    left_out = set(struck)
    kept = [index for index in body if index not in left_out]

    def warn(rows: list[int], said: str) -> None:
        if rows:
            table.intake.note(table.locate(rows[0] + 1), said)

    hidden = [index for index in kept if index in sheet.hidden_rows]
    warn(struck, tr("struck-out rows were not read: {rows}", rows=_numbers(struck)))
    warn(partly, tr("rows with a struck-out cell were read as they stand: {rows}", rows=_numbers(partly)))
    warn(hidden, tr("hidden rows were read, and count: {rows}; delete any that should not", rows=_numbers(hidden)))
    return kept


def _numbers(indexes: list[int]) -> str:
    return listed([index + 1 for index in indexes])


def _add(table: Table, sheet: Sheet, header: Header, index: int) -> None:
    row, width = sheet.rows[index], len(header.titles)
    if len(row) > width and sheet.delimiter and _overflows(row, header, sheet.delimiter):
        table.rows.append(Row(index + 1, {}))
        remedy = tr(
            "Put quotes around a value that holds {delimiter!r}.", delimiter=sheet.delimiter, vague=header.vague
        )
        table.refuse(table.rows[-1], "", tr("the row has more cells than the header"), remedy)
        return
    filled = [(name, row[column]) for name, column in header.columns.items() if column < len(row) and row[column] != ""]
    copies = sheet.copies.get(index)
    if not copies:
        table.add_row(index + 1, filled, header.layout)
        return
    # Pesos merged over two rows are one amount, and must not count twice.
    money = (cells.money, cells.money_or_share)
    merged = [name for name, _ in filled if header.columns[name] in copies and header.layout.columns[name][0] in money]
    table.add_row(index + 1, [pair for pair in filled if pair[0] not in merged], header.layout)
    table.rows[-1].merged = tuple(merged)


def _overflows(row: list[Cell], header: Header, delimiter: str) -> bool:
    """A decimal comma left unquoted pushes the rest of its row one column on."""
    return any(row[len(header.titles) :]) or (
        delimiter == ","
        and any(
            re.fullmatch(r"[-$ (]*[0-9]+(\.[0-9]{3})*", str(row[column])) and str(row[column + 1]).isdigit()
            for name, column in header.columns.items()
            if header.layout.columns[name][0] in _NUMERIC
        )
    )


def _drop_bare_total(table: Table) -> None:
    """A last row with no label, whose every figure is its column's sum."""
    last = table.rows[-1] if table.rows else None
    if last and last.sound and last.values and all(isinstance(value, Decimal) for value in last.values.values()):
        sums = {name: total(row.values.get(name, 0) for row in table.rows[:-1]) for name in last.values}
        if all(value.is_finite() and abs(sums[name] - value) <= 1 for name, value in last.values.items()):
            table.intake.note(table.locate(table.rows.pop().number), tr("this is a total, and was not read"))
            table.sums.append(Sum(last.number or 0, "", "total", last.values))
