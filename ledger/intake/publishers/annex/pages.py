"""The annex's lines, from pasted text or from the magazine's PDF."""

import io
import logging
import re
from collections.abc import Mapping, Sequence
from functools import partial

from ledger.errors import Refused
from ledger.intake.publishers.annex import lines
from ledger.intake.publishers.annex.scan import Line
from ledger.intake.reading.text import tidy
from ledger.wording import tr

# The magazine has about 200 pages, and the annex's longest line, two tables' rows together, about 400 characters.
PDF_PAGES = 500
_LINE_LENGTH = 2_000
_LINES = 50_000


def text_lines(text: str, page: int | None = None) -> list[Line]:
    numbered = enumerate(re.split("\r\n|\r|\n", text), 1)
    return [Line(number, said, page) for number, line in numbered if (said := " ".join(line[:_LINE_LENGTH].split()))]


def is_annex(text: str) -> bool:
    """It shows one of the annex's titles, and a row of values parted by spaces alone."""
    if not re.search("cuadro", text, re.IGNORECASE) or text.count("\n") > _LINES:
        return False
    said = [line.text for line in text_lines(text)]
    titles = [title for line in said if (title := lines.title_in(line)) and title.known]
    marked = any(not title.continued for title in titles) or (bool(titles) and "INDEC Informa" in " ".join(said))
    return marked and any(lines.count_values(line) > 3 for line in said)


def _is_within(box: Sequence[float], drawn: Mapping[str, float]) -> bool:
    left, top, right, bottom = box
    return left <= (drawn["x0"] + drawn["x1"]) / 2 <= right and top <= (drawn["top"] + drawn["bottom"]) / 2 <= bottom


def pdf_lines(content: bytes, where: str) -> list[Line]:
    """The annex closes the magazine, so pages are read from the last one back to its first table."""
    import pdfplumber

    # Its complaints about fonts and colours would reach the terminal, and mean nothing to a user.
    logging.getLogger("pdfminer").setLevel(logging.CRITICAL)
    found: list[Line] = []
    try:
        with pdfplumber.open(io.BytesIO(content)) as pdf:
            if len(pdf.pages) > PDF_PAGES:
                cause = tr("the PDF is past the limit of {limit} pages", limit=PDF_PAGES)
                raise Refused(cause, tr("Save the annex's pages by themselves."), where)
            for page in reversed(pdf.pages):
                # A page may carry the facing one's table, unseen, past any of its edges.
                seen = page.filter(partial(_is_within, page.mediabox)).filter(partial(_is_within, page.cropbox))
                said = text_lines(tidy(seen.extract_text()), page.page_number)
                page.close()
                found[:0] = said
                if any(lines.title_in(line.text) == (1, False, True) for line in said):
                    break
    except Refused:
        raise
    # The library fails in many ways on a damaged file.
    except Exception:
        cause = tr("the PDF cannot be read: it is damaged, or protected by a password")
        raise Refused(cause, tr("Download it again, or paste the annex's text into a .txt file."), where) from None
    if not found:
        cause = tr("the PDF holds no text, as happens with a scan")
        raise Refused(cause, tr("Download the edition of INDEC Informa from INDEC's site."), where)
    return found
