"""Gathers what a table of events says, in its name, titles, headers, sections and cells, for `obeying` to apply."""

import re
from collections import Counter
from collections.abc import Iterator
from decimal import Decimal
from typing import Literal

from msgspec.structs import replace

from ledger.intake.reading import cells
from ledger.intake.reading.cells import Cell
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.reading.sheets import Sheet
from ledger.intake.reading.text import fold
from ledger.intake.tables.headers import Header, flag_in, is_words
from ledger.intake.tables.questions import ask_currency
from ledger.intake.tables.table import Row, Said, Table
from ledger.intake.tables.vocabulary import (
    heads,
    is_running,
    mentions,
    names_pesos,
    only_names,
    paper_in,
    says,
    says_done,
    senses_in,
    sum_named,
)

Role = Literal["concept", "status", "note"]
_ROLES: dict[str, Role] = {"concept": "concept", "kind": "concept", "note": "note", "ref": "note"}
# Their lists often hold what goes back, too.
_ONE_THING = ("advance", "retention", "guarantee")
# What a footnote may say of a row that it names.
_FATES = (
    "cancelled",
    "doubtful",
    "forecast",
    "pending",
    "unpaid",
    "expected",
    "will_pay",
    "waived",
    "returned",
    "given_back",
)
_MARK = r"\(\*+\)|\*+|\([1-9a-z]\)|[¹²³]"
_FOOTNOTE = rf"(?s)({_MARK})[\s:.-]*(\w.*)"


def gather_words(table: Table, sheet: Sheet, header: Header, span: range) -> None:
    headings = _headings(table, sheet, header, span)
    table.headings = [said for said in headings if mentions(said.words) or is_running(said.words)]
    _gather_sections(table, sheet, header)
    unread = unread_columns(header)
    for column, role in _roles(header).items():
        own = _Column(table, header, column, [sheet.cell((row.number or 0) - 1, column) for row in table.rows])
        before = sum(len(row.said) for row in table.rows)
        if column in unread and own.holds_currencies():
            own.ask_currencies()
            table.heeded[column] = "unit"
        elif column in unread and own.holds_flags():
            own.gather_flags()
        else:
            own.gather(role, is_unread=column in unread)
        if role == "status" or before < sum(len(row.said) for row in table.rows):
            table.heeded.setdefault(column, "status" if role == "status" else "note")
    _gather_footnotes(table, sheet, header, span)


def _gather_footnotes(table: Table, sheet: Sheet, header: Header, span: range) -> None:
    """Each is a note of the rows that bear its mark, or a question about those whose reference or day it names."""
    notes: dict[str, Said] = {}
    for index in sorted(set(range(header.last + 1, span.stop)) - {(row.number or 0) - 1 for row in table.rows}):
        line = " ".join(map(str, sheet.rows[index])).strip()
        found = re.fullmatch(_FOOTNOTE, line)
        if found and (mentions(found[2]) or _doubts(header, found[2])):
            notes[found[1].strip("()")] = Said(found[2], "note", table.locate(index + 1))
        remark = _title(sheet, index) if "event" not in header.columns else None
        if remark and (says(remark, *_FATES) or _doubts(header, remark)):
            _ask_of_those_named(table, sheet, header, Said(remark, "flag", table.locate(index + 1), decides=True))
    for row in table.rows if notes else ():
        marks = re.findall(_MARK, " ".join(map(str, sheet.rows[(row.number or 0) - 1])))
        row.said += tuple(notes[mark.strip("()")] for mark in marks if mark.strip("()") in notes)


def _doubts(header: Header, text: str) -> frozenset[str]:
    """A standard table states what it means, so only an office's own is read by its grammar."""
    if "event" in header.columns:
        return frozenset()
    from ledger.intake.tables.clauses import doubts_in

    return doubts_in(text, header.layout.names[0])


def _ask_of_those_named(table: Table, sheet: Sheet, header: Header, remark: Said) -> None:
    from ledger.intake.tables.clauses import numbers_in

    event, paper = header.layout.names[0], paper_in(remark.words)
    if event == "certificate" and (paper != event or not says(remark.words, "cancelled", "doubtful", "forecast")):
        return
    # A small number is a reference only beside its paper's name.
    named = {one for one in numbers_in(remark.words) if paper or len(one) > 1 or one[0] > 99}
    own = [column for name, column in header.columns.items() if name in ("ref", "number", "certificate", "concept")]
    for row in table.rows if named else ():
        texts = [str(sheet.cell((row.number or 0) - 1, column)) for column in (*own, *unread_columns(header))]
        if paper == event and (day := row.values.get("date")):
            texts += [f"{day:%d/%m/%Y}", f"{day:%d/%m/%y}", f"{day:%d/%m}"]
        if name := next((text for text in texts if numbers_in(text) & named), None):
            row.said += (replace(remark, words=f"{name}: {remark.words}"),)


def _gather_sections(table: Table, sheet: Sheet, header: Header) -> None:
    """Each governs the rows under it. Beside one that says "Efectuados", all tell their rows' fate.

    So does one that follows rows under none, unless it only places its own.
    """
    sections: list[tuple[Row, Said]] = []
    section, above = None, header.last + 1
    for row in table.rows:
        for index in range(above, (row.number or 0) - 1):
            if (title := _title(sheet, index)) and not re.fullmatch(_FOOTNOTE, title):
                section = Said(title, "heading", table.locate(index + 1))
        above = row.number or 0
        sections += [(row, section)] if section else []
    decide = "event" not in header.columns and any(
        says_done(words, header.layout.names[0], surely=True) for words in {said.words for _, said in sections}
    )
    follows = len(sections) < len(table.rows) and header.columns.keys() & {"event", "item", "amount"} == {"amount"}
    for row, said in sections:
        sets_apart = follows and not senses_in("section", said.words) and not sum_named(said.words)
        decides = (decide or sets_apart) and not only_names(said.words)
        row.said = (replace(said, decides=decides),) if decides or mentions(said.words) else ()


class _Column:
    """`filled` has a cell for each of the table's rows."""

    def __init__(self, table: Table, header: Header, column: int, filled: list[Cell]) -> None:
        self.table, self.column, self.event = table, column, header.layout.names[0]
        self.header = header
        self.title = header.titles[column] if column < len(header.titles) else ""
        self.cells = ["" if cell in cells.DASHES else cell for cell in filled]
        self.values = [cell for cell in dict.fromkeys(self.cells) if cell != ""]
        # A standard table states what it means, and a column of one value tells no row from another.
        self.may_decide = "event" not in header.columns and len({fold(str(cell)) for cell in set(self.cells)}) > 1

    def _rows(self) -> Iterator[tuple[Row, Cell]]:
        return zip(self.table.rows, self.cells, strict=True)

    def _where(self, row: Row) -> str:
        return self.table.cell(row.number or 0, self.column, self.title)

    def holds_currencies(self) -> bool:
        if "amount" not in self.table.headers or not all(map(_is_short, self.values)):
            return False
        has_pesos = any(names_pesos(str(cell)) and re.search(r"(?i)\$|pes|ars", str(cell)) for cell in self.values)
        return heads(self.title, "currency") or (has_pesos and "item" not in self.table.headers)

    def ask_currencies(self) -> None:
        for row, cell in self._rows():
            if cell != "" and row.values.get("amount") and not names_pesos(str(cell)):
                ask_currency(self.table, self._where(row), str(cell))

    def holds_flags(self) -> bool:
        is_known = bool(mentions(self.title)) and any(_flag(cell) is not None for cell in self.values)
        return is_known or (bool(self.values) and all(flag_in(cell) is not None for cell in self.values))

    def gather_flags(self) -> None:
        """A column "Anulado" or "Pagado" says its header of the rows marked yes, and denies it of those marked no."""
        title, about = self.title, paper_in(self.title)
        is_done = says_done(title, self.event) or heads(title, "status")
        decides = self.may_decide and self.event != "certificate" and not heads(title, "clerical")
        decides &= is_done or not mentions(title)
        marks_only_yes = False not in map(_flag, self.values)
        for row, cell in self._rows():
            flag = _flag(cell)
            if flag is not None and mentions(title):
                row.said += (Said(title if flag else f"No {title}", "status", self._where(row)),)
            elif flag is None and type(cell) is str and mentions(cell):
                row.said += (Said(cell, "note", self._where(row), about, unread=True),)
            if decides and not (flag and is_done) and (cell != "" or (is_done and marks_only_yes)):
                row.said += (Said(f"{title} = {cell}".strip(), "flag", self._where(row), about, decides=True),)

    def gather(self, role: Role, *, is_unread: bool) -> None:
        is_status = role == "status" or (role == "note" and self.may_decide and self._looks_like_states(is_unread))
        decides, about = is_status and self.may_decide, paper_in(self.title) if is_unread else None
        strays = self._strays() if role == "concept" and self.event in _ONE_THING else set()
        if contrary := self._contrary():
            role, strays, decides = "concept", strays | contrary, False
        is_prose = not (is_unread and heads(self.title, "clerical"))
        for row, cell in self._rows():
            is_stray = cell in strays and not row.values.get("amount", Decimal(0)).is_signed()
            if type(cell) is not str or not cell:
                continue
            if decides or is_stray or mentions(cell) or (is_prose and _doubts(self.header, cell)):
                row.said += (Said(cell, role, self._where(row), about, is_unread, decides or is_stray),)

    def _contrary(self) -> set[str]:
        """Those that go the other way than most rows, as "Ingreso" does among "Egreso" or "Pago"."""
        if not self.may_decide or not self.values or not all(map(_is_short, self.values)):
            return set()
        ways = {str(cell): senses_in("direction", str(cell)) for cell in self.values if len(str(cell).split()) == 1}
        usual = ways.get(str(Counter(self.cells).most_common(1)[0][0]))
        return {cell for cell, way in ways.items() if way and way != usual and (usual or "inward" in way)}

    def _strays(self) -> set[str]:
        """The concepts that name the opposite of their list's thing, or fail to name it where half of the rows do."""
        filled = [cell for cell in self.cells if type(cell) is str and cell and "opposite" not in self.table.headers]
        others = [cell for cell in filled if self.event not in senses_in("own", cell)]
        unlike = others if len(others) * 2 <= len(filled) else []
        return {cell for cell in unlike if not (mentions(cell) or only_names(cell))} | {
            cell for cell in filled if self.event in senses_in("opposite", cell)
        }

    def _looks_like_states(self, is_unread: bool) -> bool:
        """Short words, half of them "Pagado" or its like. Notes must do so in every row, and in more than half."""
        if heads(self.title, "clerical") or not all(map(_is_short, self.values)):
            return False
        filled = [str(cell) for cell in self.cells if cell != "" or not is_unread]
        done = sum(says_done(cell, self.event, surely=True) for cell in filled)
        return done * 2 >= len(filled) > 0 if is_unread else done * 2 > len(filled) and "" not in filled


def _is_short(cell: Cell) -> bool:
    return type(cell) is str and len(cell.split()) <= 3 and not any(map(str.isdigit, cell))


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
        roles[column] = "status" if heads(header.titles[column], "status") else "note"
    return roles


def _flag(cell: Cell) -> bool | None:
    """Under a header that is known, 1 and 0 are flags too."""
    try:
        return cells.yes_or_no(cell) if cell != "" else None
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
    for name in ("amount", "quantity", "date"):
        # A header that the user has given a meaning still says what it says.
        if name in header.columns and (name != "date" or header.columns[name] in header.mapped):
            found.append(Said(header.said_of(header.columns[name]), "heading", table.locate(header.top + 1, name)))
    return found
