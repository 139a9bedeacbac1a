"""A stored contract's rows, written as one workbook or as a folder's files."""

import csv
import io
import json
import re
import sys
from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal

from ledger.domain import events as ev
from ledger.domain.resolving import method_of
from ledger.domain.terms import Terms
from ledger.domain.values import plain
from ledger.intake.blank.book import PESOS, TEXT, Book
from ledger.intake.blank.sample import Sample
from ledger.intake.blank.stored_rows import Row, Tables
from ledger.intake.blank.workbook import headers_of, spanish_value
from ledger.intake.reading import cells, numbers
from ledger.intake.shapes.terms_sheets import ANSWERS, CALENDAR, FORMULA, MARKUPS
from ledger.intake.spellings import GROUP_SPELLINGS, RULE_SPELLINGS, TERM_SPELLINGS, first_spelling
from ledger.intake.tables.layouts import EVENTS, ITEMS, LONG, PLAN, Layout

_SHEETS = {
    FORMULA: "Fórmula",
    MARKUPS: "Recargos",
    EVENTS: "Eventos",
    PLAN: "Plan",
    ITEMS: "Ítems",
    LONG: "Índices",
    CALENDAR: "Calendario",
    ANSWERS: "Respuestas",
}
_STATUSES = {"provisional": "provisorio", "definitive": "definitivo"}
# Stored with two places, whatever a cell holds.
_MONEY = ("amount", "repriced")
_LIKE_A_FORMULA = re.compile(r"\s*[=+\-@]")
Written = str | int | Decimal | None


def _word(row: Row, column: str) -> object:
    """The Spanish of a value that is one of ours."""
    value = row.get(column)
    if column == "event":
        return ev.EVENTS[str(value)].SPANISH
    if column == "kind" and (kind := ev.EVENTS[str(row["event"])].KINDS.get(str(value))):
        return kind.spanish
    if column == "group" and value in GROUP_SPELLINGS:
        return first_spelling(GROUP_SPELLINGS[str(value)])
    if column == "period" and isinstance(value, str):
        return "/".join(reversed(value.split("-")))
    return _STATUSES.get(str(value)) if column == "status" else value


def _written(value: object, *, spanish: bool) -> Written:
    if isinstance(value, bool):
        return spanish_value(value) if spanish else ("yes" if value else "no")
    if isinstance(value, date):
        return value.strftime("%d/%m/%Y") if spanish else value.isoformat()
    return value if value is None or isinstance(value, int | Decimal) else str(value)


def _fits_a_cell(number: Decimal, column: str) -> bool:
    """A cell keeps so many digits, and no trailing zero: how many places a factor states bears on its margin."""
    has_zeros = "." in plain(number) and plain(number).endswith("0")
    return len(number.as_tuple().digits) <= sys.float_info.dig and (column in _MONEY or not has_zeros)


def _as_texts(figures: Sequence[Written], layout: Layout, column: str, mark: str) -> list[Written]:
    """Where all that a column's decimals show is 1,230, one more zero tells them from thousands."""
    texts = {one: plain(one).replace(".", mark) for one in figures if isinstance(one, Decimal)}
    is_plain = layout.columns[column][0] is cells.coefficient or any(
        mark in text and not _is_ambiguous(text) for text in texts.values()
    )
    written: list[Written] = []
    for one in figures:
        text = plain(one).replace(".", mark) if isinstance(one, Decimal) else None
        written.append(one if text is None else text if is_plain or not _is_ambiguous(text) else text + "0")
    return written


def _is_ambiguous(text: str) -> bool:
    found = numbers.typed(text)
    return isinstance(found, numbers.Typed) and found.is_ambiguous


def _grid(layout: Layout, rows: list[Row], *, spanish: bool, as_text: bool) -> tuple[list[str], list[list[Written]]]:
    """The columns that it uses, and its rows."""
    used = [name for name in layout.columns if any(row.get(name) is not None for row in rows)]
    if layout is EVENTS:
        # With room for what comes next.
        kept = {*used, "date", "event", "number", "certificate", "period", "amount", "ref", "note"}
        used = [name for name in layout.columns if name in kept]
    columns = []
    for name in used:
        column = [_written(_word(row, name) if spanish else row.get(name), spanish=spanish) for row in rows]
        if as_text or not all(_fits_a_cell(one, name) for one in column if isinstance(one, Decimal)):
            column = _as_texts(column, layout, name, "," if spanish else ".")
        columns.append(column)
    return used, [list(row) for row in zip(*columns, strict=True)]


def _book(terms: Terms, *, spanish: bool) -> Book:
    sample = Sample.of(terms.id, terms.regime)._replace(method=method_of(terms.regime, terms.overrides))
    return Book(sample, spanish=spanish)


def _filled(tables: Tables) -> Iterator[tuple[Layout, list[Row]]]:
    return ((layout, rows) for layout, rows in tables.items() if rows or layout is EVENTS)


def _stated(terms: Terms) -> dict[str, object]:
    data = terms.model_dump(exclude_none=True)
    return {"signed" if key == "date" else key: value for key, value in data.items() if value != ()}


def _terms_sheet(book: Book, terms: Terms) -> None:
    stated = _stated(terms) | {f"financial_cost.{key}": value for key, value in terms.financial_cost or ()}
    if terms.fine_base:
        stated["fine_base"] = spanish_value(terms.fine_base)
    rows: list[tuple[str, object, str | None]] = [
        (first_spelling(words), stated[key], None) for key, words in TERM_SPELLINGS.items() if key in stated
    ]
    rules, clauses = terms.overrides.stated(), terms.clauses or {}
    for name in dict.fromkeys([*rules, *clauses]):
        value = spanish_value(rules[name]) if name in rules else None
        rows.append((first_spelling(RULE_SPELLINGS.get(name) or name), value, clauses.get(name)))
    sheet, first = book.sheet("Contrato", ["Dato", "Valor", "Cláusula"], None)
    sheet.set_column(0, 2, 40, book.style(num_format=TEXT))
    for row, (label, held, clause) in enumerate((one for one in rows if one[1] is not None or one[2]), first):
        sheet.write_row(row, 0, [label, _written(held, spanish=True), clause])
        if held is terms.amount and _fits_a_cell(terms.amount, "amount"):
            sheet.write_number(row, 1, held, book.style(num_format=PESOS, align="left"))
        elif isinstance(held, Decimal):
            sheet.write_string(row, 1, plain(held).replace(".", ","))


def as_workbook(terms: Terms, tables: Tables) -> tuple[bytes, list[str]]:
    """The file, and the names of its sheets."""
    book = _book(terms, spanish=True)
    _terms_sheet(book, terms)
    for layout, rows in _filled(tables):
        columns, grid = _grid(layout, rows, spanish=True, as_text=False)
        book.table(_SHEETS[layout], headers_of(layout, columns), grid)
    return book.close(), book.sheets


def as_folder(terms: Terms, tables: Tables, ending: str, *, spanish: bool) -> dict[str, bytes]:
    """A table with a text that a spreadsheet would run as a formula is never a CSV file."""
    files = {"contract.toml": _toml_file(_stated(terms)).encode()}
    for layout, rows in _filled(tables):
        texts = (value for row in rows for value in row.values() if isinstance(value, str))
        as_csv = ending == "csv" and not any(map(_LIKE_A_FORMULA.match, texts))
        columns, grid = _grid(layout, rows, spanish=spanish, as_text=as_csv)
        name, headers = layout.names[0], {one: layout.spanish(one) if spanish else one for one in columns}
        if as_csv:
            csv.writer(text := io.StringIO(), delimiter=";" if spanish else ",").writerows([headers.values(), *grid])
            files[f"{name}.csv"] = text.getvalue().encode("utf-8-sig")
        else:
            book = _book(terms, spanish=spanish)
            book.table(name, headers, grid)
            files[f"{name}.xlsx"] = book.close()
    return files


def _toml(value: object) -> str:
    if isinstance(value, Mapping):
        return "{ " + ", ".join(_pairs(value)) + " }"
    if isinstance(value, list | tuple):
        return "[\n" + "".join(f"  {_toml(one)},\n" for one in value) + "]"
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    return plain(value) if isinstance(value, Decimal) else str(value)


def _pairs(table: Mapping[str, object]) -> list[str]:
    return [
        f"{key if re.fullmatch('[A-Za-z0-9_-]+', key) else _toml(key)} = {_toml(one)}" for key, one in table.items()
    ]


def _toml_file(data: Mapping[str, object]) -> str:
    lines = _pairs({key: value for key, value in data.items() if not isinstance(value, Mapping)})
    for key, table in data.items():
        if isinstance(table, Mapping):
            lines += ["", f"[{key}]", *_pairs(table)]
    return "\n".join(lines) + "\n"
