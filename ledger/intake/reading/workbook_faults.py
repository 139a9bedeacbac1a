"""A first pass over a workbook's XML, for what calamine does not tell.

It reads an error, or a formula never calculated, as an empty cell, and it takes memory for a whole sheet
up to its farthest cell.
"""

import posixpath
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from ledger import limits
from ledger.intake.reading.cells import Fault
from ledger.intake.reading.sheets import check_extent

Faults = dict[tuple[int, int], Fault]
UNCALCULATED = Fault("the cell holds a formula with no stored value")


def error_cell(error: str) -> Fault:
    return Fault(f"the cell holds the error {error[:20]}")


class _Extent:
    """Counts a workbook's cells, sheet by sheet, up to the farthest filled one of each."""

    def __init__(self, where: str) -> None:
        self.where = where
        self.earlier = self.rows = self.columns = 0

    def next_sheet(self) -> None:
        self.earlier += self.rows * self.columns
        self.rows = self.columns = 0

    def reach(self, rows: int, columns: int) -> None:
        if rows > self.rows or columns > self.columns:
            self.rows, self.columns = max(rows, self.rows), max(columns, self.columns)
            check_extent(self.rows, self.columns, self.where)
            if self.earlier + self.rows * self.columns > limits.CELLS:
                check_extent(limits.ROWS, limits.COLUMNS, self.where)


def survey(archive: ZipFile, where: str) -> dict[str, Faults]:
    """For each sheet, its faulty cells by row and column, from 0."""
    return dict((_ods if "content.xml" in archive.namelist() else _xlsx)(archive, _Extent(where)))


def _local(name: str) -> str:
    return name.rpartition("}")[2]


def _attributes(element: Element) -> dict[str, str]:
    return {_local(name): value for name, value in element.attrib.items()}


def _xlsx(archive: ZipFile, extent: _Extent) -> Iterator[tuple[str, Faults]]:
    book = fromstring(archive.read("xl/workbook.xml"))
    parts = {link.get("Id"): link.get("Target", "") for link in fromstring(archive.read("xl/_rels/workbook.xml.rels"))}
    # Programs that write formulas without working them out store 0 and ask for a calculation on opening.
    unworked = any(found.get("fullCalcOnLoad") in ("1", "true") for found in book.iterfind("{*}calcPr"))
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        part = posixpath.normpath(posixpath.join("/xl", parts[_attributes(sheet)["id"]])).lstrip("/")
        extent.next_sheet()
        faults: Faults = {}
        for row, column, cell in _xlsx_cells(archive, part):
            extent.reach(row, column)
            value, kind = cell.findtext("{*}v"), cell.get("t")
            if kind == "e":
                faults[row - 1, column - 1] = error_cell(value or "#N/A")
            elif cell.find("{*}f") is not None and (
                (not value and kind not in ("str", "inlineStr")) or (unworked and value == "0")
            ):
                faults[row - 1, column - 1] = UNCALCULATED
        yield sheet.get("name", ""), faults


def _xlsx_cells(archive: ZipFile, part: str) -> Iterator[tuple[int, int, Element]]:
    row = 0
    with archive.open(part) as file:
        for _, element in iterparse(file):
            if _local(element.tag) == "row":
                row, column = int(element.get("r") or row + 1), 0
                for cell in element:
                    column += 1
                    if stated := re.fullmatch(r"([A-Za-z]+)([0-9]+)", cell.get("r", "")):
                        row, column = int(stated[2]), 0
                        for letter in stated[1].upper():
                            column = column * 26 + ord(letter) - ord("A") + 1
                    if len(cell):
                        yield row, column, cell
                element.clear()


def _ods(archive: ZipFile, extent: _Extent) -> Iterator[tuple[str, Faults]]:
    faults: Faults = {}
    row = 0
    with archive.open("content.xml") as file:
        for _, element in iterparse(file):
            tag = _local(element.tag)
            if tag == "table":
                yield _attributes(element).get("name", ""), faults
                extent.next_sheet()
                faults, row = {}, 0
            elif tag == "table-row":
                height, column = int(_attributes(element).get("number-rows-repeated", 1)), 0
                for cell in element:
                    stated = _attributes(cell)
                    width = int(stated.get("number-columns-repeated", 1))
                    if len(cell) or "value-type" in stated or "formula" in stated:
                        extent.reach(row + height, column + width)
                        if fault := _ods_fault(cell, stated):
                            faults[row, column] = fault
                    column += width
                row += height
                element.clear()


def _ods_fault(cell: Element, stated: dict[str, str]) -> Fault | None:
    shown = "".join(cell.itertext()).strip()
    if stated.get("value-type") == "error" or ("formula" in stated and shown.startswith(("#", "Err:"))):
        return error_cell(shown or "#N/A")
    if "formula" in stated and not len(cell) and not any(name.endswith("value") for name in stated):
        return UNCALCULATED
    return None
