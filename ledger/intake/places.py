"""Where in a user's files something stands: words for a message, and data for a program."""

import os
import re
from typing import Any, Self

from msgspec import Struct
from msgspec.structs import replace

from ledger.wording import tr


def address(row: int, column: int) -> str:
    """B3 for row 3, column 1."""
    return f"{letters(column)}{row}"


def letters(column: int) -> str:
    found = ""
    column += 1
    while column:
        column, letter = divmod(column - 1, 26)
        found = chr(ord("A") + letter) + found
    return found


def position_of(reference: str) -> tuple[int, int] | None:
    """The row and column of B3, from 0."""
    stated = re.fullmatch(r"([A-Za-z]{1,3})([0-9]{1,9})", reference)
    if not stated:
        return None
    column = 0
    for letter in stated[1].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(stated[2]) - 1, column - 1


def legible(path: str | os.PathLike[str]) -> str:
    """A file's name as text, though an old Windows or a zip wrote it in its own code page."""
    name = os.fspath(path)
    if name.isascii():
        return name
    bytewise = (bytes([ord(c) - 0xDC00]).decode("cp1252", "replace") if "\udc80" <= c <= "\udcff" else c for c in name)
    return "".join(bytewise).encode(errors="replace").decode()


class Spot(Struct, frozen=True):
    """Rows and lines count from 1, and columns from 0. `header` is a column's own words, or a key of the terms."""

    file: str
    sheet: str | None = None
    row: int | None = None
    column: int | None = None
    header: str | None = None


class Place(str):
    """Reads as "events.csv, row 2, column monto", and keeps the same as a `spot`."""

    spot: Spot

    @classmethod
    def of(cls, spot: Spot, words: str | None = None) -> Self:
        place = cls(words or _words(spot))
        place.spot = spot
        return place

    def at(self, **changes: Any) -> "Place":
        return Place.of(replace(self.spot, **changes))


def _words(spot: Spot) -> str:
    parts = [spot.file]
    if spot.sheet:
        parts.append(tr("sheet '{name}'", name=spot.sheet))
    if spot.row:
        parts.append(tr("row {number}", number=spot.row))
    name = " ".join(spot.header.split())[:60] if spot.header else None
    if spot.sheet and spot.row and spot.column is not None:
        cell = address(spot.row, spot.column)
        parts.append(tr("column {name} (cell {cell})", name=name, cell=cell) if name else tr("cell {cell}", cell=cell))
    elif name or spot.column is not None:
        parts.append(tr("column {name}", name=name or letters(spot.column or 0)))
    return ", ".join(parts)


def whole_file(path: str | os.PathLike[str]) -> Place:
    return Place.of(Spot(legible(path)))


def spot_of(where: str) -> Spot | None:
    """The data behind a problem's or a note's `where`, when it is in a file."""
    return where.spot if isinstance(where, Place) else None
