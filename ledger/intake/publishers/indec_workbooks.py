"""INDEC's SIPM and public-works workbooks: series by month, found by content."""

import re
from collections import defaultdict
from collections.abc import Iterator
from decimal import Decimal

from ledger.entries import Source
from ledger.errors import excerpt
from ledger.intake.publishers.indec_headers import Heading, month_across, month_down, words
from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.sheets import Sheet, TableFile
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake
from ledger.intake.tables.layouts import INDICES
from ledger.intake.tables.table import Row, Table

_INCISO = re.compile(r"(?:inciso\s*([a-zñ])\b|\(?([a-zñ])\s*\))", re.IGNORECASE)
_CPC = re.compile(r"[0-9]{3,5}(-[0-9]{1,3})?")
_HEADERS = ("codigo", "inciso", "nota", "insumo", "descripcion", "ciiu")
_SIPM = ("ipim", "ipib", "ipp")

# The series, its month, and the row and column of its value, from 0.
Found = tuple[str, Heading, int, int]


def read(file: TableFile, intake: Intake) -> list[Table]:
    tables = []
    for sheet in file.sheets:
        table = Table(intake, file.place(sheet), Source(file.path.name, file.sha256))
        found = list(_across(sheet, table)) or list(_down(sheet))
        if found:
            _read_values(table, sheet, found)
            tables.append(table)
        elif any(isinstance(cell, Decimal) for row in sheet.rows for cell in row):
            intake.note(table.place, "no table of indices was recognised in this sheet")
    _drop_disputed(tables)
    return tables


def _source_of(sheet: Sheet) -> str:
    name = fold(sheet.name).split()
    titles = fold(" ".join(words(row[0])[:60] for row in sheet.rows[:3] if row)).split()
    general_level = any(row and row[0] == "NG" for row in sheet.rows)
    for index in _SIPM:
        if name == [index] or (general_level and index in name + titles):
            return f"sipm-{index}"
    if {"icc", "ipib"} & {*name}:
        return "icc" if "icc" in name else "ipib"
    return "ipib" if {"ipib", "mayor", "mayoristas"} & {*titles} else "icc"


def _across(sheet: Sheet, table: Table) -> Iterator[Found]:
    """Tables with a series in each row. A sheet may hold several, each under its own header."""
    source, imported = _source_of(sheet), False
    headings: dict[int, Heading] = {}
    for index, row in enumerate(sheet.rows):
        if found := month_across(sheet.rows, index, table.place):
            headings = found
            continue
        labels = [words(cell) for cell in (row[: min(headings)] if headings else row) if cell != ""]
        values = [row[column] for column in headings if column < len(row)]
        code = _code(labels, source) if any(map(_is_value, values)) else None
        if code:
            series = f"{source}{'-imp' if imported and source == 'ipib' and code[0].isdigit() else ''}:{code}"
            yield from ((series, heading, index, column) for column, heading in headings.items() if column < len(row))
            continue
        said = fold(" ".join(labels))
        if re.fullmatch(r"(productos )?(nacionales|importados)( [0-9]+)?", said) or re.match("cuadro [0-9]", said):
            imported = "importados" in said and "nacionales" not in said
        elif labels and not said.startswith(_HEADERS) and Decimal in map(type, values):
            table.intake.note(table.locate(index + 1), f"{excerpt(' '.join(labels))} has no code, and was skipped")


def _is_value(cell: Cell) -> bool:
    return cell != "" and not (type(cell) is str and sum(map(str.isalpha, cell)) > 2 and cell[0] != "#")


def _code(labels: list[str], source: str) -> str | None:
    if source.startswith("sipm"):
        return labels[0].lower() if labels and re.fullmatch(r"[A-Za-z]{1,2}|[0-9]{1,5}", labels[0]) else None
    # The codes stand before the description, which is the first label made of words.
    before = []
    for label in labels:
        if inciso := _INCISO.match(label):
            # A bracketed letter before a code is a footnote.
            if not label.startswith("("):
                return (inciso[1] or inciso[2]).lower()
        elif sum(map(str.isalpha, label)) > 2:
            break
        before.append(label)
    parts = re.sub(r"\s*[-–]\s*", "-", " ".join(before)).split()
    return next((part for part in reversed(parts) if _CPC.fullmatch(part)), None)


def _down(sheet: Sheet) -> Iterator[Found]:
    """Tables with a month in each row, under a row of incisos."""
    source = _source_of(sheet)
    letters: dict[int, str] = {}
    year = None
    for index, row in enumerate(sheet.rows):
        incisos = {column: _INCISO.search(cell) for column, cell in enumerate(row) if type(cell) is str}
        found = {
            c: (m[1] or m[2]).lower()
            for c, m in incisos.items()
            if m and c and not m.string[: m.start()][-1:].isalpha()
        }
        if found:
            letters = found
        elif letters:
            year, heading = month_down(row[: min(letters)], year)
            if heading:
                yield from ((f"{source}:{letter}", heading, index, c) for c, letter in letters.items() if c < len(row))


def _read_values(table: Table, sheet: Sheet, found: list[Found]) -> None:
    absent: dict[str, list[str]] = defaultdict(list)
    for series, heading, index, column in found:
        cell = sheet.rows[index][column]
        starred = type(cell) is str and cell.endswith("*")
        cell = cell.rstrip("* ") if type(cell) is str else cell
        if cell == "":
            continue
        name = cells.address(index + 1, column)
        table.add_row(index + 1, [("value", cell)], INDICES, cell=name)
        row = table.rows[-1]
        if row.sound and "value" not in row.values:
            absent[series].append(heading.month)
            table.rows.pop()
        else:
            status = "provisional" if heading.provisional or starred else "definitive"
            row.values |= {"series": series, "period": heading.month, "status": status}
    table.settle_numbers()
    for series, months in absent.items():
        listed = ", ".join(months) if len(months) < 4 else f"{len(months)} months from {months[0]} to {months[-1]}"
        table.intake.note(table.place, f"{series} is secret or has no value for {listed}; skipped")


def _drop_disputed(tables: list[Table]) -> None:
    """One code with two sets of values cannot be told apart, so neither is stored."""
    first: dict[tuple[str, str], Row] = {}
    disputed: dict[str, str] = {}
    for table in tables:
        for row in (row for row in table.rows if row.sound):
            series = row.values["series"]
            other = first.setdefault((series, row.values["period"]), row)
            if other.values["value"] != row.values["value"] and series not in disputed:
                disputed[series] = table.place
                table.intake.note(table.locate(row.number), f"{series} stands twice with different values; skipped")
    for table in tables:
        table.rows = [
            row
            for row in table.rows
            if row.sound
            and row.values["series"] not in disputed
            and first[row.values["series"], row.values["period"]] is row
        ]
