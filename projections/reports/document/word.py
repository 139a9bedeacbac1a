"""A document as a Word file. Its text goes only into runs, so nothing in it can become a field."""

from collections.abc import Iterable, Sequence
from hashlib import sha256
from io import BytesIO
from typing import assert_never

from docx.document import Document as WordFile
from docx.oxml.xmlchemy import BaseOxmlElement as Element
from docx.shared import Pt

from ledger.wording import Language
from projections.reports.document import parts
from projections.reports.document.fitting import PADDING, WIDTH, Fitted, details_column, fitted
from projections.reports.document.parts import Document, Part, harmless
from projections.reports.document.trees import INDENT, depth_of, unfolded
from projections.reports.document.word_styles import INK, QUIET, TONES, blank_file, element, rule
from projections.views import blocks

# A table of up to so many rows is not split between pages.
_KEPT_WHOLE = 12
_LABEL_WIDTH, _REPLY_HEIGHT, _SIGNATURE_HEIGHT, _SIGNATURE_GAP = WIDTH * 22 // 100, 1250, 1000, 560


def word_file(document: Document, say: Language) -> bytes:
    file = blank_file(document, say)
    writer = _Writer(file, say)
    writer.write(document.above)
    writer.paragraph(document.title, "Title", keep=True)
    writer.write(document.parts)
    # By which a file that nobody has edited is told from one that holds somebody's work.
    file.core_properties.identifier = sha256(file.part.blob).hexdigest()
    file.save(content := BytesIO())
    return content.getvalue()


class _Writer:
    def __init__(self, file: WordFile, say: Language) -> None:
        self._file, self._say, self._starts_page = file, say, False
        self._end = file.element.body.sectPr

    def write(self, given: Sequence[Part]) -> None:
        drawn = [part for part in given if not isinstance(part, parts.Charts)]
        for part, following in zip(drawn, [*drawn[1:], None], strict=False):
            self._part(part, following)

    def _part(self, part: Part, following: Part | None) -> None:
        keep = isinstance(following, parts.Signatures | parts.Reply)
        match part:
            case blocks.Heading():
                self.paragraph(part.text, "Heading 1", keep=True)
            case parts.Subheading():
                self.paragraph(part.text, f"Heading {part.level}", keep=True)
            case blocks.Paragraph():
                if part.text:
                    style, leads = TONES.get(part.tone, "Normal"), isinstance(following, blocks.Table)
                    self.paragraph(part.text, style, keep=keep or leads, indented=bool(part.indent))
            case blocks.Table():
                for one in fitted(part):
                    self._table(one.widths, _rows(one, keep=keep), ruled=True, keep=keep)
            case blocks.Tree():
                self._part(unfolded(self._say, part.root), following)
            case parts.Facts():
                self._facts(part, keep=keep)
            case parts.Reply():
                box = [rule(side, QUIET) for side in ("top", "left", "bottom", "right")]
                cell = _cell(WIDTH, [_line(part.label, colour=QUIET), _line("")], borders=box)
                self._table([WIDTH], [_row([cell], height=_REPLY_HEIGHT)])
            case parts.Observation():
                self.write([part.heading, part.facts, *([part.reply] if part.reply else [])])
            case parts.Signatures():
                self._signatures(part)
            case parts.NewPage():
                self._starts_page = True
            case parts.Charts():
                pass
            case _:
                assert_never(part)

    def paragraph(self, text: str, style: str, *, keep: bool = False, indented: bool = False) -> None:
        layout = self._file.add_paragraph(harmless(text), style).paragraph_format
        layout.keep_with_next, layout.page_break_before = keep or None, self._starts_page or None
        if indented:
            layout.left_indent, layout.space_after = Pt(14), Pt(2)
        self._starts_page = False

    def _table(self, widths: list[int], rows: Iterable[Element], *, ruled: bool = False, keep: bool = False) -> None:
        if self._starts_page:
            self.paragraph("", "Gap", keep=True)
        properties = element(
            "tblPr",
            element("tblW", w=sum(widths), type="dxa"),
            element("tblBorders", *(rule(side, "D0D6DE") for side in ("bottom", "insideH") if ruled)),
            element("tblLayout", type="fixed"),
            element("tblCellMar", *(element(side, w=PADDING // 2, type="dxa") for side in ("left", "right"))),
        )
        grid = element("tblGrid", *(element("gridCol", w=width) for width in widths))
        self._end.addprevious(element("tbl", properties, grid, *rows))
        # Word joins two tables that have no paragraph between them.
        self._end.addprevious(_line("", style="Gap", keep=keep))

    def _facts(self, facts: parts.Facts, *, keep: bool) -> None:
        widths = [_LABEL_WIDTH, WIDTH - _LABEL_WIDTH]
        rows = []
        for number, (label, words) in enumerate(facts.rows, 1):
            kept = keep or number < len(facts.rows)
            name, said = _line(label, colour=QUIET, keep=kept), _line(words, keep=kept)
            rows.append(_row([_cell(widths[0], [name]), _cell(widths[1], [said])]))
        if rows:
            self._table(widths, rows, keep=keep)

    def _signatures(self, part: parts.Signatures) -> None:
        each = (WIDTH + _SIGNATURE_GAP) // len(part.signers) - _SIGNATURE_GAP
        widths, names = [], []
        for signer in part.signers:
            lines = [_line(signer, side="center"), _line(part.caption, side="center", colour=QUIET, size=16)]
            widths += [each, _SIGNATURE_GAP]
            names += [_cell(each, lines, borders=[rule("top", INK)]), _cell(_SIGNATURE_GAP, [_line("")])]
        room = [_cell(width, [_line("", keep=True)]) for width in widths[:-1]]
        self._table(widths[:-1], [_row(room, height=_SIGNATURE_HEIGHT), _row(names[:-1])])


def _rows(one: Fitted, *, keep: bool) -> Iterable[Element]:
    table, rows, under = one.table, one.rows, details_column(one.table)
    sides = ["right" if column.numeric else None for column in table.columns]
    if one.has_header:
        headers = [
            _cell(width, [_line(column.header, side=side, size=one.size, bold=True, keep=True)], heads=True)
            for column, side, width in zip(table.columns, sides, one.widths, strict=True)
        ]
        yield _row(headers, repeats=True)
    for number, row in enumerate(rows):
        is_total, left = number == len(table.rows), len(rows) - number - 1
        kept = (len(rows) <= _KEPT_WHOLE or left == 1) if left else keep
        cells = []
        for place, (text, side, width) in enumerate(zip(row, sides, one.widths, strict=True)):
            lines = [_line(text, side=side, size=one.size, bold=is_total, keep=kept)]
            if place == under and (details := table.details.get(number)):
                lines.append(_line(" · ".join(details), size=one.size - 1, colour=QUIET, keep=kept))
            cells.append(_cell(width, lines, borders=[rule("top", INK, 8)] if is_total else []))
        yield _row(cells)


def _row(cells: list[Element], *, repeats: bool = False, height: int = 0) -> Element:
    properties = element("trPr", element("cantSplit"))
    if height:
        properties.append(element("trHeight", val=height, hRule="atLeast"))
    if repeats:
        properties.append(element("tblHeader"))
    return element("tr", properties, *cells)


def _cell(width: int, lines: list[Element], *, borders: Sequence[Element] = (), heads: bool = False) -> Element:
    properties = element("tcPr", element("tcW", w=width, type="dxa"))
    if borders:
        properties.append(element("tcBorders", *borders))
    if heads:
        properties.extend([element("shd", val="clear", fill="EEF1F5"), element("vAlign", val="bottom")])
    return element("tc", properties, *lines)


def _line(
    text: str,
    *,
    style: str = "Cell",
    side: str | None = None,
    size: int | None = None,
    colour: str | None = None,
    bold: bool = False,
    keep: bool = False,
) -> Element:
    """A paragraph of a cell. Word wants each list of properties in this order."""
    layout, look = element("pPr", element("pStyle", val=style)), element("rPr")
    if keep:
        layout.append(element("keepNext"))
    if depth := depth_of(text):
        layout.append(element("ind", left=140 * depth))
    if side:
        layout.append(element("jc", val=side))
    if bold:
        look.append(element("b"))
    if colour:
        look.append(element("color", val=colour))
    if size:
        look.append(element("sz", val=size))
    run = element("r")
    run.text = harmless(text.lstrip(INDENT))
    run.insert(0, look)
    return element("p", layout, run)
