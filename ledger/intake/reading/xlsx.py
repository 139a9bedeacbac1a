"""A pass over an xlsx file's XML, for what calamine does not tell.

It reads an error, or a formula never calculated, as an empty cell; it knows no formats; and it takes memory for
a whole sheet up to its farthest cell.
"""

import posixpath
import re
from collections.abc import Iterator
from typing import NamedTuple, cast
from xml.etree.ElementTree import Element, XMLPullParser, iterparse
from zipfile import ZipFile

from ledger.domain import limits
from ledger.intake.places import position_of
from ledger.intake.reading.cells import Fault
from ledger.intake.reading.looks import PLAIN, Look, Survey, attributes, local, look_of
from ledger.intake.reading.sheets import Extent, Range, Sheet

_TRUE = ("1", "true")
_BUILT_IN_FORMATS = {"2": "0.00", "4": "#,##0.00", "9": "0%", "10": "0.00%", "17": "mmm-yy", "39": "0.00", "40": "0.00"}
# A run of cells that have only a format, and the row's end if it comes next.
_BLANK_CELL = rb"<c [^>]*+(?:(?<=/)>|></c>)"
_BLANKS = re.compile(rb"%b(?:%b)*+(</row>)?" % (_BLANK_CELL, _BLANK_CELL))
_CHUNK_BYTES = 2**16
# A cell's look, and whether it is struck out.
Style = tuple[Look, bool]


class _Book(NamedTuple):
    # Each sheet's name, and the part that holds it.
    sheets: list[tuple[str, str]]
    # Programs that write formulas without working them out store 0 and ask for a calculation on opening.
    unworked: bool
    from_1904: bool


def survey(archive: ZipFile, extent: Extent) -> Iterator[Survey]:
    book, styles, lengths = _book(archive), _styles(archive), _shared_lengths(archive)
    for name, part in book.sheets:
        extent.next_sheet()
        found = Survey(Sheet(name, []), from_1904=book.from_1904)
        for row, column, cell in _cells(archive, part, found):
            extent.reach(row + 1, column + 1)
            # Named in full, a child is found ten times faster than by a pattern.
            space = cell.tag.removesuffix("c")
            kind, value = cell.get("t"), cell.findtext(space + "v")
            if kind == "s":
                index = int(value or 0)
                extent.hold(lengths[index] if index < len(lengths) else 0)
            look, struck = styles.get(cell.get("s", "0"), (PLAIN, False))
            if look != PLAIN:
                found.looks[row, column] = look
            if struck or (cell.find(space + "is") is not None and cell.find("{*}is/{*}r/{*}rPr/{*}strike") is not None):
                found.sheet.struck.add((row, column))
            if kind == "e":
                found.faults[row, column] = Fault(value or "#N/A")
            elif cell.find(space + "f") is not None and _has_no_result(kind, value, book):
                found.faults[row, column] = Fault()
        yield found


def _has_no_result(kind: str | None, value: str | None, book: _Book) -> bool:
    return (not value and kind not in ("str", "inlineStr")) or (book.unworked and value == "0")


def _settings(archive: ZipFile, part: str) -> Iterator[tuple[str, Element]]:
    """The root's children and theirs, each with a path such as fonts/font.

    Each is dropped once seen: years of pasting between workbooks leave millions of styles and names.
    """
    within: list[Element] = []
    with archive.open(part) as file:
        for event, element in iterparse(file, ("start", "end")):
            if event == "start":
                within.append(element)
                continue
            within.pop()
            if len(within) in (1, 2):
                parent = f"{local(within[1].tag)}/" if len(within) == 2 else ""
                yield parent + local(element.tag), element
                within[-1].remove(element)


def _book(archive: ZipFile) -> _Book:
    parts = {link.get("Id"): link.get("Target", "") for _, link in _settings(archive, "xl/_rels/workbook.xml.rels")}
    sheets, unworked, from_1904 = [], False, False
    for path, element in _settings(archive, "xl/workbook.xml"):
        if path == "sheets/sheet":
            part = posixpath.normpath(posixpath.join("/xl", parts[attributes(element.attrib)["id"]]))
            sheets.append((element.get("name", ""), part.lstrip("/")))
        elif path == "calcPr":
            unworked |= element.get("fullCalcOnLoad") in _TRUE
        elif path == "workbookPr":
            from_1904 |= element.get("date1904") in _TRUE
    return _Book(sheets, unworked, from_1904)


def _shared_lengths(archive: ZipFile) -> list[int]:
    """Those of the texts that cells name by number. The others are bounded by the file's unpacked size."""
    lengths = []
    for part in (name for name in archive.namelist() if name.lower().endswith("sharedstrings.xml")):
        with archive.open(part) as file:
            for _, element in iterparse(file):
                if local(element.tag) == "si":
                    lengths.append(sum(map(len, element.itertext())))
                    element.clear()
    return lengths


def _styles(archive: ZipFile) -> dict[str, Style]:
    if "xl/styles.xml" not in archive.namelist():
        return {}
    formats, fonts_struck, used = dict(_BUILT_IN_FORMATS), [], []
    for path, element in _settings(archive, "xl/styles.xml"):
        if path == "numFmts/numFmt":
            formats[element.get("numFmtId", "")] = element.get("formatCode", "")
        elif path == "fonts/font":
            fonts_struck.append(any(strike.get("val", "1") in _TRUE for strike in element.iterfind("{*}strike")))
        elif path == "cellXfs/xf":
            used.append((element.get("numFmtId", ""), element.get("fontId")))
    struck = {str(index) for index, is_struck in enumerate(fonts_struck) if is_struck}
    return {str(index): (look_of(formats.get(code, "")), font in struck) for index, (code, font) in enumerate(used)}


def _cells(archive: ZipFile, part: str, found: Survey) -> Iterator[tuple[int, int, Element]]:
    """The filled cells. On its way it notes what is hidden or merged."""
    row = -1
    for element in _sheet_elements(archive, part):
        tag = local(element.tag)
        if tag == "row":
            row, column = int(element.get("r") or row + 2) - 1, -1
            if element.get("hidden") in _TRUE or element.get("ht") == "0":
                found.sheet.hidden_rows.add(row)
            for cell in element:
                row, column = position_of(cell.get("r", "")) or (row, column + 1)
                if len(cell):
                    yield row, column, cell
            element.clear()
        elif tag == "col" and element.get("hidden") in _TRUE:
            last = min(int(element.get("max", 1)), limits.COLUMNS)
            found.sheet.hidden_columns.update(range(max(int(element.get("min", 1)) - 1, 0), last))
        elif tag == "mergeCell":
            first, _, second = element.get("ref", "").partition(":")
            if (start := position_of(first)) and (end := position_of(second)):
                found.merged.append(Range(*start, *end))


def _sheet_elements(archive: ZipFile, part: str) -> Iterator[Element]:
    """Less the blank cells that end a row, of which a sheet formatted beyond its data has millions.

    Those before a filled cell stay, since a cell that does not state its column is placed by counting them.
    """
    parser: XMLPullParser[Element] = XMLPullParser()
    with archive.open(part) as file:
        while chunk := file.read(_CHUNK_BYTES):
            parser.feed(_BLANKS.sub(lambda run: run[1] or run[0], chunk))
            for _, element in cast(Iterator[tuple[str, Element]], parser.read_events()):
                yield element
    parser.close()
