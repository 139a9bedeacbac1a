"""An empty A4 Word file, with our styles, its running header and its page numbers."""

from datetime import UTC, datetime

import docx
from docx.document import Document as WordFile
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_ALIGN_PARAGRAPH, WD_TAB_ALIGNMENT
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.oxml.xmlchemy import BaseOxmlElement
from docx.shared import Mm, Pt, RGBColor, Twips
from docx.styles.style import ParagraphStyle
from docx.text.paragraph import Paragraph

from ledger.wording import Language
from projections.reports.document.fitting import WIDTH
from projections.reports.document.parts import Document, harmless

INK, QUIET = "1B2430", "556070"
# Size, weight, colour, and the space before and after, in points.
_STYLES = {
    "Normal": (10, False, INK, 0, 5),
    "Title": (17, True, INK, 4, 8),
    "Heading 1": (13, True, INK, 16, 5),
    "Heading 2": (11, True, INK, 12, 4),
    "Heading 3": (10, True, INK, 10, 3),
    "Header": (7.5, False, QUIET, 0, 0),
    "Footer": (7.5, False, QUIET, 0, 0),
    "Result": (10, True, INK, 0, 5),
    "Remark": (9, False, QUIET, 0, 5),
    "Error": (10, True, "B42318", 0, 5),
    "Warning": (10, False, "7A5200", 0, 5),
    "Notice": (9, False, INK, 2, 7),
    "Dateline": (10, False, INK, 0, 5),
    "Item": (10, False, INK, 0, 2),
    "Cell": (9, False, INK, 1, 1),
    "Gap": (4, False, INK, 0, 2),
}
TONES = {"strong": "Result", "quiet": "Remark", "error": "Error", "warning": "Warning"}
TONES |= {"banner": "Notice", "right": "Dateline", "item": "Item"}


def element(name: str, *children: BaseOxmlElement, **attributes: object) -> BaseOxmlElement:
    """For what python-docx has no call for."""
    made = OxmlElement(f"w:{name}", {qn(f"w:{key}"): str(value) for key, value in attributes.items()})
    made.extend(children)
    return made


def rule(side: str, colour: str, eighths: int = 4) -> BaseOxmlElement:
    return element(side, val="single", sz=eighths, space=0, color=colour)


def blank_file(document: Document, say: Language) -> WordFile:
    file, language = docx.Document(), "es-AR" if say.spanish else "en-GB"
    _set_styles(file, language)
    page = file.sections[0]
    page.page_width, page.page_height = Mm(210), Mm(297)
    page.left_margin, page.right_margin, page.top_margin, page.bottom_margin = Mm(25), Mm(15), Mm(20), Mm(20)
    page.header_distance = page.footer_distance = Mm(10)
    page.header.paragraphs[0].text = harmless(document.head)
    foot = page.footer.paragraphs[0]
    foot.add_run(harmless(document.foot) + "\t")
    _add_field(foot, "PAGE")
    foot.add_run(" / ")
    _add_field(foot, "NUMPAGES")
    about = file.core_properties
    about.title, about.language, about.author, about.comments = harmless(document.title)[:255], language, "", ""
    about.created = about.modified = datetime.now(UTC)
    return file


def _add_field(paragraph: Paragraph, name: str) -> None:
    paragraph.paragraph_format.element.append(element("fldSimple", element("r", element("t")), instr=name))


def _set_styles(file: WordFile, language: str) -> None:
    styles = file.styles
    # The template's own fonts, and the rule under its title, would win over ours.
    for found in styles.element.xpath("w:style//w:rFonts | w:style//w:pBdr"):
        found.getparent().remove(found)
    for found in styles.element.xpath("w:docDefaults//w:lang"):
        found.set(qn("w:val"), language)
    styles["Normal"].font.name = "Arial"
    for name, (size, bold, colour, before, after) in _STYLES.items():
        if name not in styles:
            styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = styles["Normal"]
        style: ParagraphStyle = styles[name]
        style.font.size, style.font.bold, style.font.color.rgb = Pt(size), bold, RGBColor.from_string(colour)
        spacing = style.paragraph_format
        if name == "Notice":
            box = element("pBdr", *(rule(side, "7A5200") for side in ("top", "left", "bottom", "right")))
            style.element.get_or_add_pPr().extend([box, element("shd", val="clear", fill="FFF6DC")])
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1
    styles["Dateline"].paragraph_format.alignment = WD_ALIGN_PARAGRAPH.RIGHT
    styles["Item"].paragraph_format.left_indent = Pt(14)
    stops = styles["Footer"].paragraph_format.tab_stops
    stops.clear_all()
    stops.add_tab_stop(Twips(WIDTH), WD_TAB_ALIGNMENT.RIGHT)
