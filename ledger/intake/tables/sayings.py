"""Gathers what a table of events says, in its name, titles, headers, sections and cells, for `obeying` to apply."""

from typing import Literal

from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.sheets import Sheet
from ledger.intake.tables.headers import Header, is_words
from ledger.intake.tables.table import Said, Table
from ledger.intake.tables.vocabulary import heads_status, mentions, paper_in

Role = Literal["concept", "status", "note"]
_ROLES: dict[str, Role] = {"concept": "concept", "kind": "concept", "note": "note", "ref": "note"}


def gather_words(table: Table, sheet: Sheet, header: Header, span: range) -> None:
    table.headings = [said for said in _headings(table, sheet, header, span) if mentions(said.words)]
    roles, unread = _roles(header), unread_columns(header)
    answered = {column for column in unread if mentions(header.titles[column])}
    section: tuple[Said, ...] = ()
    above = header.last + 1
    for row in table.rows:
        number = row.number or 0
        for index in range(above, number - 1):
            if title := _title(sheet, index):
                section = (Said(title, "heading", table.locate(index + 1)),) if mentions(title) else ()
        row.said, above, filled = section, number, sheet.rows[number - 1]
        for column, role in roles.items():
            cell = filled[column] if column < len(filled) else ""
            if cell == "" or not (column in answered or (type(cell) is str and mentions(cell))):
                continue
            title = header.titles[column] if column < len(header.titles) else ""
            if column in answered and (marked := _marked(title, cell)):
                row.said += (Said(marked, "status", table.cell(number, column, title)),)
            elif type(cell) is str and mentions(cell):
                about = paper_in(title) if column in unread else None
                row.said += (Said(cell, role, table.cell(number, column, title), about, column in unread),)


def unread_columns(header: Header) -> list[int]:
    """But for those that the user has marked to be ignored."""
    taken = {*header.columns.values(), *header.mapped}
    return [column for column in range(len(header.titles)) if column not in taken]


def _roles(header: Header) -> dict[int, Role]:
    roles = {column: _ROLES[name] for name, column in header.columns.items() if name in _ROLES}
    if "event" in header.columns:
        # A standard table's reference names a document, and its kinds are a closed list.
        roles = {column: role for column, role in roles.items() if column == header.columns.get("note")}
    for column in unread_columns(header):
        roles[column] = "status" if heads_status(header.titles[column]) else "note"
    return roles


def _marked(title: str, cell: Cell) -> str | None:
    """A column "Anulado" or "Pagado" says its header of the rows marked yes, and denies it of those marked no."""
    try:
        return title if cells.yes_or_no(cell) else f"No {title}"
    except Unreadable:
        return None


def _title(sheet: Sheet, index: int) -> str | None:
    filled = [cell for cell in sheet.rows[index] if cell != ""]
    return str(filled[0]) if len(filled) == 1 and is_words(filled[0]) and not str(filled[0]).startswith("#") else None


def _headings(table: Table, sheet: Sheet, header: Header, span: range) -> list[Said]:
    # A standard table's name says nothing of its rows.
    names = [] if "event" in header.columns else [sheet.name, table.names[-1]]
    found = [Said(name, "heading", table.place) for name in names]
    for index in range(span.start, header.top):
        if title := _title(sheet, index):
            found.append(Said(title, "heading", table.locate(index + 1)))
    for name in ("amount", "quantity"):
        if name in header.columns and header.columns[name] not in header.mapped:
            found.append(Said(header.said_of(header.columns[name]), "heading", table.locate(header.top + 1, name)))
    return found
