"""A pass over an ods file's XML, for what calamine does not tell."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element, fromstring, iterparse
from zipfile import ZipFile

from ledger.domain import limits
from ledger.intake.reading.cells import Fault, is_error
from ledger.intake.reading.looks import PLAIN, Look, Survey, attributes, currency_in, local
from ledger.intake.reading.sheets import Extent, Range, Sheet


class _Styles:
    def __init__(self) -> None:
        self.formats: dict[str, Look] = {}
        self.format_names: dict[str, str] = {}
        self.struck: set[str] = set()

    def learn(self, element: Element) -> None:
        tag = local(element.tag)
        if not tag.endswith("style"):
            return
        stated = attributes(element.attrib)
        name, parts = stated.get("name", ""), {local(part.tag): attributes(part.attrib) for part in element}
        if tag == "style":
            self.format_names[name] = stated.get("data-style-name", "")
            if parts.get("text-properties", {}).get("text-line-through-style", "none") != "none":
                self.struck.add(name)
        elif tag == "date-style":
            self.formats[name] = Look(month_only={"month", "year"} <= parts.keys() and "day" not in parts)
        elif places := parts.get("number", {}).get("decimal-places"):
            percent = tag == "percentage-style"
            shown = int(parts["number"].get("min-decimal-places", places))
            self.formats[name] = Look(
                percent, shown + 2 * percent if shown == int(places) else None, "display-factor" in parts["number"]
            )._replace(currency=currency_in(" ".join(element.itertext())))

    def look(self, style: str, value_type: str | None) -> Look:
        look = self.formats.get(self.format_names.get(style, ""), PLAIN)
        return look._replace(percent=True) if value_type == "percentage" else look


def survey(archive: ZipFile, extent: Extent) -> Iterator[Survey]:
    styles = _Styles()
    if "styles.xml" in archive.namelist():
        for shared in fromstring(archive.read("styles.xml")).iter():
            styles.learn(shared)
    found, row = Survey(Sheet("", [])), 0
    column_styles: list[str] = []
    from_1904 = False
    with archive.open("content.xml") as file:
        for _, element in iterparse(file):
            tag, stated = local(element.tag), element.attrib
            if tag == "table":
                found.sheet.name = attributes(stated).get("name", "")
                found.from_1904 = from_1904
                yield found
                extent.next_sheet()
                found, row, column_styles = Survey(Sheet("", [])), 0, []
            elif tag == "null-date":
                from_1904 = attributes(stated).get("date-value", "").startswith("1904")
            elif tag == "table-column":
                _column(attributes(stated), found.sheet, column_styles)
            elif tag == "table-row":
                row += _row(element, row, found, extent, styles, column_styles)
                element.clear()
            else:
                styles.learn(element)


def _column(stated: dict[str, str], sheet: Sheet, styles: list[str]) -> None:
    width = min(int(stated.get("number-columns-repeated", 1)), limits.COLUMNS - len(styles))
    if stated.get("visibility", "visible") != "visible":
        sheet.hidden_columns.update(range(len(styles), len(styles) + width))
    styles += [stated.get("default-cell-style-name", "")] * width


def _row(element: Element, row: int, found: Survey, extent: Extent, styles: _Styles, column_styles: list[str]) -> int:
    """Returns how many rows the element stands for."""
    of_row = attributes(element.attrib)
    height, column = int(of_row.get("number-rows-repeated", 1)), 0
    for cell in element:
        stated = attributes(cell.attrib)
        width = int(stated.get("number-columns-repeated", 1))
        if len(cell) or "value-type" in stated or "formula" in stated:
            extent.reach(row + height, column + width)
            extent.hold(height * width * _length(cell, stated))
            for place in ((r, c) for r in range(row, row + height) for c in range(column, column + width)):
                style = stated.get("style-name") or "".join(column_styles[place[1] : place[1] + 1])
                if (look := styles.look(style, stated.get("value-type"))) != PLAIN:
                    found.looks[place] = look
                if style in styles.struck:
                    found.sheet.struck.add(place)
                if of_row.get("visibility", "visible") != "visible":
                    found.sheet.hidden_rows.add(place[0])
            down, across = (int(stated.get(f"number-{what}-spanned", 1)) for what in ("rows", "columns"))
            if down * across > 1:
                found.merged.append(Range(row, column, row + down - 1, column + across - 1))
            if fault := _fault(cell, stated):
                found.faults[row, column] = fault
        column += width
    return height


def _length(cell: Element, stated: dict[str, str]) -> int:
    spaces = sum(int(attributes(run.attrib).get("c", 1)) for run in cell.iterfind(".//{*}s"))
    return max(sum(map(len, cell.itertext())) + spaces, len(stated.get("string-value", "")))


def _fault(cell: Element, stated: dict[str, str]) -> Fault | None:
    shown = "".join(cell.itertext()).strip()
    if stated.get("value-type") == "error" or ("formula" in stated and is_error(shown)):
        return Fault(shown or "#N/A")
    if "formula" in stated and not len(cell) and not any(name.endswith("value") for name in stated):
        return Fault()
    return None
