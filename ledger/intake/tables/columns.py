"""What a header leaves unread, and the units that it and the titles above give."""

import re
from collections.abc import Mapping, Sequence
from decimal import Decimal

from ledger.errors import excerpt
from ledger.intake.places import Place
from ledger.intake.reading import cells
from ledger.intake.reading.sheets import Sheet
from ledger.intake.reading.text import fold
from ledger.intake.report import ColumnReading
from ledger.intake.tables.headers import Header
from ledger.intake.tables.questions import ask_currency
from ledger.intake.tables.table import Table
from ledger.intake.tables.vocabulary import (
    gives_currency,
    in_another_unit,
    is_running,
    may_name_a_unit,
    says,
    senses_in,
)
from ledger.intake.tables.words import is_doubtful
from ledger.wording import shown, tr

_MONEY = (cells.money, cells.money_or_share)
# Columns that a table may lack without a word, each with more of the words that give it away.
_BEAR_ON_FIGURES: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(("date", "factor", "variation", "kind", "certificate", "approved", "weight"), ()),
    **dict.fromkeys(("published", "status", "payment_date", "adjustment_date"), ()),
    "amount": ("importe",),
    "adjustment": ("ajuste", "redeterminación", "adecuaciones"),
    "payment": ("pago", "pagos"),
    "retention": ("reparo",),
}
_PESOS = r"\$|[0-9][.,][0-9]{2}$|[0-9][.,][0-9]{3}[.,][0-9]"


def readings(header: Header, heeded: Mapping[int, str] | None = None) -> tuple[ColumnReading, ...]:
    fields = {**(heeded or {}), **{column: name for name, column in header.columns.items()}}
    return tuple(
        ColumnReading(column, title, fields.get(column), column in header.mapped)
        for column, title in enumerate(header.titles)
        if title
    )


def scale_in(words: str) -> int:
    return 3 if says(words, "thousands") else 6 if says(words, "millions") else 0


def apply_scale(table: Table, row: int, words: str, columns: Sequence[str], *, is_header: bool = False) -> None:
    """Takes the unit that some words give to columns of pesos."""
    if scale := scale_in(words):
        table.scales |= dict.fromkeys(columns, scale)
        said = tr(
            "{words} says thousands or millions, so the amounts were multiplied by {factor:,}; "
            "they may lack the documents' last digits",
            words=excerpt(words),
            factor=10**scale,
        )
        table.intake.note(table.locate(row or None), said)
    where, is_foreign = table.locate(row or None), says(words, "foreign")
    if gives_currency(words) or (is_header and is_foreign):
        is_foreign &= ask_currency(table, where, words)
    if is_foreign:
        said = tr("{words} speaks of dollars, and the amounts were read as pesos", words=excerpt(words))
        table.intake.note(where, said)


def read_units(table: Table, header: Header, remarks: list[tuple[int, str]]) -> None:
    """`remarks` are the titles and footnotes, each with its row's number."""
    readers = {name: header.layout.columns[name][0] for name in header.columns}
    pesos = [name for name, reader in readers.items() if reader in _MONEY or name == "cost"]
    for number, words in remarks if pesos else ():
        apply_scale(table, number, words, pesos)
    for name in pesos:
        title = header.said_of(header.columns[name])
        apply_scale(table, header.top + 1, title, [name], is_header=True)
        is_unknown = name != "cost" and may_name_a_unit(title, header.layout.columns[name][1])
        is_mapped = header.layout.holds_events and header.columns[name] in header.mapped
        if (is_unknown and not says(title, "foreign")) or (is_mapped and in_another_unit(title)):
            ask_currency(table, table.locate(header.top + 1, name), title)
    for name, reader in readers.items():
        if reader in (cells.coefficient, cells.money_or_share) and "%" in header.said_of(header.columns[name]):
            table.scales[name] = -2


def check_columns(table: Table, place: Place, sheet: Sheet, header: Header, body: list[int]) -> bool:
    """Names each column that is not read. False if one of them forbids reading the rest."""
    before, read = len(table.intake.problems), set(header.columns.values())
    for column, title in enumerate(header.titles):
        if column in header.mapped:
            header.mapped[column].used = True
        if column in read and column in sheet.hidden_columns:
            table.intake.note(
                place.at(column=column), tr("the column {name} is hidden, and was read", name=excerpt(title))
            )
        name = next((name for name in header.vague if header.columns[name] == column), None)
        if name and header.layout.columns[name][0] in _MONEY:
            said = tr("the column {name} was taken for '{field}'", name=excerpt(title), field=name)
            table.intake.note(place.at(column=column), said)
        if column in read or (column in header.mapped and column not in header.repeated):
            continue
        where = place.at(row=header.top + 1, column=column)
        filled = [cell for index in body if (cell := sheet.cell(index, column)) != ""]
        if column in header.repeated:
            cause = tr("two columns mean '{name}'", name=header.repeated[column])
            table.intake.refuse(cause, tr("Under [columns], give one its meaning, or 'ignore'."), where)
        elif title:
            _unknown(table, where, header, column, filled)
        elif filled and sheet.delimiter and not any(header.titles[column:]):
            table.intake.refuse(tr("values stand past the last header"), tr("Name the column, or clear it."), where)
        elif filled:
            table.intake.note(where, tr("a column with no header was not read"))
    return len(table.intake.problems) == before


def _unknown(table: Table, where: Place, header: Header, column: int, filled: list[cells.Cell]) -> None:
    """Reading on without a misspelt column, or without the only amounts, would change figures."""
    title = header.titles[column]
    close = _resembled(header, title, any(map(_is_pesos, filled))) if filled and not is_doubtful(title) else None
    if close and in_another_unit(title):
        cause = tr("the column {name} is not in pesos, and only pesos can be stored", name=excerpt(title))
        table.intake.refuse(cause, tr("Add a column with the pesos, or mark this one 'ignore' under [columns]."), where)
    elif close in ("amount", "importe", "monto") and (why := why_no_amount(title)):
        remedy = tr("Add a column with each row's own amount, and mark this one 'ignore' under [columns].")
        table.intake.refuse(why, remedy, where)
    elif close:
        guess = tr("Did you mean '{word}'?", word=shown(close, "column"))
        remedy = guess + " " + tr("Under [columns], give it its meaning, or 'ignore'.")
        table.intake.refuse(tr("unknown column {name}", name=excerpt(title)), remedy, where)
    else:
        table.unknown[column] = where


def why_no_amount(title: str) -> str | None:
    if is_running(title) or senses_in("header", title):
        return tr("the column {name} seems a running total, and not each row's own amount", name=excerpt(title))
    return None


def name_unknown(table: Table, header: Header) -> None:
    for column, where in table.unknown.items():
        if column not in table.heeded:
            table.intake.note(where, tr("unknown column {name} was not read", name=excerpt(header.titles[column])))


def _resembled(header: Header, title: str, holds_pesos: bool) -> str | None:
    """The name of an absent column that this one might be."""
    from difflib import get_close_matches

    layout, words = header.layout, fold(title).split()
    absent = [name for name in layout.columns if name in _BEAR_ON_FIGURES and name not in header.columns]
    # A plan or a certificate that states its work in another way needs no amount.
    if not header.columns.keys().isdisjoint((*layout.one_of, "item")):
        absent = [name for name in absent if name != "amount"]
    for name in absent:
        spellings = [fold(one) for one in (name, layout.spanish(name), *_BEAR_ON_FIGURES[name])]
        if close := get_close_matches(" ".join(words), spellings, n=1, cutoff=0.8):
            return close[0]
        is_money = layout.columns[name][0] in _MONEY
        if named := [one for one in spellings if one in (words if is_money and holds_pesos else words[:1])]:
            return named[0]
    return "amount" if holds_pesos and "amount" in absent else None


def _is_pesos(cell: cells.Cell) -> bool:
    if isinstance(cell, Decimal):
        return cell.is_finite() and abs(cell) >= 10_000
    return (
        isinstance(cell, str) and not cell[0].isalpha() and re.search(_PESOS, cell) is not None and cell.count(".") < 4
    )
