"""The heading of a price analysis: its item's code, description, unit and quantity."""

import re
from collections.abc import Sequence

from ledger.intake.outline import CODE, turned_into_date
from ledger.intake.reading.cells import Cell
from ledger.intake.tables.headers import holds_only_words, is_words
from ledger.intake.tables.layouts import ITEMS
from ledger.intake.tables.phrases import phrase

_FIELDS = ("item", "description", "unit", "quantity")
_OTHER_LABELS = {phrase("código"): "item", phrase("tarea"): "description", phrase("denominación"): "description"}
_TITLE = re.compile(
    r"(?:.*?\b[ií]tem\b(?: n(?:ro|[°ºo])?\b)?[ .:°º]*)?(?P<code>[0-9]+(?:\.[0-9]+)*[a-z]?|[A-Z]\.?[0-9][.0-9]*)\b"
    r"[ .:)–-]*(?P<words>.*)",
    re.IGNORECASE,
)


def _field(cell: Cell) -> str | None:
    if type(cell) is not str:
        return None
    name = ITEMS.column(cell) or _OTHER_LABELS.get(phrase(cell))
    return name if name in _FIELDS else None


def is_label_row(row: Sequence[Cell]) -> bool:
    """Whether it has only labels, whose values stand under them."""
    names = [_field(cell) for cell in row if cell != ""]
    return holds_only_words(row) and len(names) > 1 and all(names) and len(set(names)) == len(names) and "item" in names


def heading_in(row: Sequence[Cell], *, bare: bool = True, alone: bool = False) -> dict[str, Cell]:
    """With `bare`, a code needs no label. With `alone`, it needs no words after it either, as in a sheet's name."""
    said: dict[str, Cell] = {}
    waiting = None
    filled = [part for cell in row if cell != "" for part in _parted(cell)]
    for position, cell in enumerate(filled):
        if waiting and waiting != "item":
            said[waiting], waiting = cell, None
        elif name := _field(cell):
            waiting = name
        elif "item" not in said and (waiting or position == 0 or "tem" in str(cell).lower()):
            labelled = bool(waiting) or re.search(r"\b[ií]tem\b", str(cell), re.IGNORECASE) is not None
            if labelled or (bare and (alone or len(filled) > 1 or " " in str(cell))):
                said |= _code_in(cell, labelled=bool(waiting))
            waiting = None
        elif "item" in said and is_words(cell):
            said.setdefault("unit" if "description" in said else "description", cell)
    if "quantity" in said and is_words(said["quantity"]):
        del said["quantity"]
    elif isinstance(quantity := said.get("quantity"), str):
        said["quantity"] = re.sub(r"\s+[^\W\d].*", "", quantity)
    return said


def _parted(cell: Cell) -> list[Cell]:
    """A label may share a cell with its value, as in "Unidad: m3"."""
    label, colon, value = cell.partition(":") if type(cell) is str else ("", "", "")
    return [label, value.strip()] if colon and value.strip() and _field(label) else [cell]


def _code_in(cell: Cell, *, labelled: bool) -> dict[str, Cell]:
    if turned_into_date(cell):
        return {"item": cell} if labelled and not isinstance(cell, str) else {}
    if type(cell) is not str:
        return {"item": cell}
    if CODE.fullmatch(cell) and (labelled or cell[0].isdigit()):
        return {"item": cell.rstrip(".").replace(",", ".")}
    if found := _TITLE.fullmatch(cell[:300]):
        return {"item": found["code"]} | ({"description": found["words"]} if found["words"] else {})
    return {"description": cell} if labelled else {}
