"""In a table with a row for each certificate or item: which columns are the month's, and which month it is."""

from contextlib import suppress
from decimal import Decimal

from msgspec.structs import replace

from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import Typed, Unreadable
from ledger.intake.report import Intake
from ledger.intake.shapes.certificate_sheet import CERTIFICATE_SHEET
from ledger.intake.shapes.issued.columns import measure_of, tense_of
from ledger.intake.shapes.issued.titles import months_between
from ledger.intake.shapes.shape import Page, Reading
from ledger.intake.tables.headers import Header
from ledger.intake.tables.phrases import phrase
from ledger.wording import tr

_FIELDS = {"quantity": "quantity", "pesos": "amount"}
_MEASURED = {("present", "percent"), ("present", "quantity")}
_SPAN = phrase("período fecha desde hasta")


def _tensed(header: Header) -> dict[tuple[str | None, str | None], int]:
    titles = {column: title for column, title in enumerate(header.titles) if column not in header.mapped}
    return {(tense, measure_of(title)): column for column, title in titles.items() if (tense := tense_of(title))}


def _find(page: Page, top: int) -> Header | None:
    """Beside Cant. actual, a bare Cant. is the contract's, and so is an Importe to the left of it."""
    header = CERTIFICATE_SHEET.find(page, top)
    if header is None or "item" not in header.columns:
        return header
    tensed = _tensed(header)
    for measure, name in _FIELDS.items():
        own = header.columns.get(name)
        if own in header.mapped:
            continue
        if ("present", measure) in tensed:
            header.columns[name] = tensed["present", measure]
            header.vague.discard(name)
        elif own is not None and own < min(tensed.values(), default=0) and tensed.keys() & _MEASURED:
            del header.columns[name]
            header.vague.discard(name)
    return header


def _read(page: Page, header: Header, intake: Intake) -> Reading:
    _check_quantity(page, header, intake)
    ends = [
        next((column for column, title in enumerate(header.titles) if phrase(end) <= phrase(title) <= _SPAN), None)
        for end in ("desde", "hasta")
    ]
    first, last = ends
    if first is not None and last is not None and (own := header.columns["period"]) in ends:
        rows = list(page.sheet.rows)
        for index in range(header.last + 1, page.span.stop):
            if month := _month(page.sheet.cell(index, first), page.sheet.cell(index, last)):
                rows[index] = [*rows[index][:own], month, *rows[index][own + 1 :]]
        page = replace(page, sheet=replace(page.sheet, rows=rows))
        header = replace(header, columns=header.columns | {"until": last if own == first else first})
        header.layout = replace(header.layout, columns=header.layout.columns | {"until": (cells.text, "hasta")})
    return CERTIFICATE_SHEET.read(page, header, intake)


def _month(start: Cell, end: Cell) -> str | None:
    """A span over two months is left in words, for the column's reader to refuse."""
    with suppress(Unreadable):
        first, last = cells.day(start), cells.day(end)
        months = months_between(first, last)
        return months.pop() if len(months) == 1 else f"{first:%d/%m/%Y} al {last:%d/%m/%Y}"
    return None


def _check_quantity(page: Page, header: Header, intake: Intake) -> None:
    """With no Actual, a quantity that never takes Anterior to Acumulado is not the month's."""
    tensed, own = _tensed(header), header.columns.get("quantity")
    columns = [tensed.get(("previous", "quantity")), own, tensed.get(("cumulative", "quantity"))]
    if own in header.mapped or own in tensed.values() or None in columns:
        return
    rows = [
        [page.sheet.cell(index, column) for column in columns if column is not None]
        for index in range(header.last + 1, page.span.stop)
    ]
    rows = [row for row in rows if row[1] != "" and row[2] != ""]
    if rows and not any(_adds_up(row, mark) for row in rows for mark in ".,"):
        cause = tr("this column is not Acumulado less Anterior, so it may be the contract's quantity")
        where = page.file.place(page.sheet).at(row=header.top + 1, column=own, header=header.titles[own or 0])
        intake.refuse(cause, tr("Add a column Cantidad actual, or under [columns] give this one 'quantity'."), where)


def _adds_up(row: list[Cell], mark: str) -> bool:
    with suppress(Unreadable):
        read = [cells.read(cells.number, cell or "0") or Decimal(0) for cell in row]
        previous, present, cumulative = (one.value(mark) if isinstance(one, Typed) else one for one in read)
        return bool(abs(previous + present - cumulative) < Decimal("0.02"))
    return False


CERTIFICATE_ROWS = replace(CERTIFICATE_SHEET, find=_find, read=_read)
