"""A pass over an xlsx file's XML, for what calamine does not tell.

It reads an error, or a formula never calculated, as an empty cell; it knows no formats; and it takes memory for
a whole sheet up to its farthest cell.
"""

import posixpath
from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from ledger.domain import limits
from ledger.errors import Refused
from ledger.intake.places import position_of
from ledger.intake.reading.cells import Fault
from ledger.intake.reading.looks import PLAIN, Look, Survey, attributes, local, look_of
from ledger.intake.reading.sheets import Extent, Range, Sheet
from ledger.wording import tr

_TRUE = ("1", "true")
_BUILT_IN_FORMATS = {"2": "0.00", "4": "#,##0.00", "9": "0%", "10": "0.00%", "17": "mmm-yy", "39": "0.00", "40": "0.00"}
# A cell's look, and whether it is struck out.
Style = tuple[Look, bool]


def survey(archive: ZipFile, extent: Extent) -> Iterator[Survey]:
    book = _whole(archive, "xl/workbook.xml")
    parts = {link.get("Id"): link.get("Target", "") for link in _whole(archive, "xl/_rels/workbook.xml.rels")}
    # Programs that write formulas without working them out store 0 and ask for a calculation on opening.
    unworked = any(found.get("fullCalcOnLoad") in _TRUE for found in book.iterfind("{*}calcPr"))
    from_1904 = any(found.get("date1904") in _TRUE for found in book.iterfind("{*}workbookPr"))
    styles, lengths = _styles(archive), _shared_lengths(archive)
    for sheet in book.iterfind("{*}sheets/{*}sheet"):
        part = posixpath.normpath(posixpath.join("/xl", parts[attributes(sheet.attrib)["id"]])).lstrip("/")
        extent.next_sheet()
        found = Survey(Sheet(sheet.get("name", ""), []), from_1904=from_1904)
        for row, column, cell in _cells(archive, part, found):
            extent.reach(row + 1, column + 1)
            if cell.get("t") == "s":
                index = int(cell.findtext("{*}v") or 0)
                extent.hold(lengths[index] if index < len(lengths) else 0)
            look, struck = styles.get(cell.get("s", "0"), (PLAIN, False))
            if look != PLAIN:
                found.looks[row, column] = look
            if struck or cell.find("{*}is/{*}r/{*}rPr/{*}strike") is not None:
                found.sheet.struck.add((row, column))
            if fault := _fault(cell, unworked):
                found.faults[row, column] = fault
        yield found


def _whole(archive: ZipFile, part: str) -> Element:
    """A part that is held in memory all at once, where it takes ten times its size."""
    if archive.getinfo(part).file_size > limits.SETTINGS_BYTES:
        cause = tr("the workbook's styles or names are past the limit of {limit} MB", limit=limits.SETTINGS_BYTES >> 20)
        raise Refused(cause, tr("Save the table by itself in a new workbook."))
    return fromstring(archive.read(part))


def _fault(cell: Element, unworked: bool) -> Fault | None:
    value, kind = cell.findtext("{*}v"), cell.get("t")
    if kind == "e":
        return Fault(value or "#N/A")
    blank = (not value and kind not in ("str", "inlineStr")) or (unworked and value == "0")
    return Fault() if blank and cell.find("{*}f") is not None else None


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
    root = _whole(archive, "xl/styles.xml")
    own = {one.get("numFmtId", ""): one.get("formatCode", "") for one in root.iterfind("{*}numFmts/{*}numFmt")}
    formats = _BUILT_IN_FORMATS | own
    struck = {
        str(index)
        for index, font in enumerate(root.iterfind("{*}fonts/{*}font"))
        if any(strike.get("val", "1") in _TRUE for strike in font.iterfind("{*}strike"))
    }
    return {
        str(index): (look_of(formats.get(style.get("numFmtId", ""), "")), style.get("fontId") in struck)
        for index, style in enumerate(root.iterfind("{*}cellXfs/{*}xf"))
    }


def _cells(archive: ZipFile, part: str, found: Survey) -> Iterator[tuple[int, int, Element]]:
    """The filled cells. On its way it notes what is hidden or merged."""
    row = -1
    with archive.open(part) as file:
        for _, element in iterparse(file):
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
