"""A contract's sheets, and which of them are the standard tables that the rest lie beside."""

from pathlib import Path
from typing import NamedTuple

from ledger.intake.places import Place
from ledger.intake.reading.sheets import Sheet, TableFile
from ledger.intake.reading.text import fold
from ledger.intake.shapes.recognition import Found

_STANDARD_NAMES = {
    **dict.fromkeys(("events", "eventos"), "events"),
    **dict.fromkeys(("plan", "plans", "planes", "plan de trabajo", "plan de trabajos"), "plan"),
    **dict.fromkeys(("indices", "indexes"), "indices"),
    "items": "items",
}


class Leaf(NamedTuple):
    file: TableFile
    sheet: Sheet

    @property
    def place(self) -> Place:
        return self.file.place(self.sheet)


class Held(NamedTuple):
    leaf: Leaf
    found: list[Found]


def plainest_first(one: Held) -> tuple[int, int]:
    """A save is named by adding to a name."""
    return len(one.leaf.file.path.with_suffix("").as_posix()), len(one.leaf.sheet.name)


def has_rows(found: Found) -> bool:
    return any(map(any, found.page.sheet.rows[found.header.last + 1 : found.page.span.stop]))


def standard_among(candidates: list[Held]) -> list[Held]:
    """The first table of each file with a standard name and, failing a file of events, the sheet so named."""
    current = [one for one in candidates if one.found]
    by_file: dict[Path, Held] = {}
    for one in current:
        if _STANDARD_NAMES.get(fold(one.leaf.file.path.stem)) == one.found[0].subject:
            by_file.setdefault(one.leaf.file.path, one)
    standard = list(by_file.values())
    if not any(one.found[0].subject == "events" for one in standard):
        sheets = [one for one in current if _STANDARD_NAMES.get(fold(one.leaf.sheet.name)) == "events"]
        standard += sorted(sheets, key=plainest_first)[:1]
    return standard


def is_named_for(leaf: Leaf, subject: str) -> bool:
    return subject in (_STANDARD_NAMES.get(fold(name)) for name in (leaf.sheet.name, leaf.file.path.stem))
