"""The annex's lines, from the magazine's PDF. Laying a page out is slow, so each is weighed and skimmed first."""

import io
import logging
import re
import zlib
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import closing, suppress
from functools import cache, partial
from threading import Lock

import pdfplumber
import pypdfium2
from pdfminer.pdftypes import LITERALS_FLATE_DECODE, PDFStream, dict_value, resolve1, stream_value
from pdfplumber.page import Page

from ledger.domain import limits
from ledger.errors import Refused
from ledger.intake.publishers.annex import lines
from ledger.intake.publishers.annex.pages import text_lines
from ledger.intake.publishers.annex.scan import Line
from ledger.intake.reading.text import tidy
from ledger.wording import tr

_VALUE = re.compile(r"[0-9]\s*,\s*[0-9]")
_DRAWN = re.compile(rb"/([^\s/]+)\s+Do\b")
# A table's row has more, and a paragraph may have a few.
_VALUES_OF_A_TABLE = 10
# PDFium crashes if two threads use it, as the workbench's might.
_ONE_THREAD = Lock()


def pdf_lines(content: bytes, where: str) -> list[Line]:
    """The annex closes the magazine, so pages are read from the last one back to its first table."""
    # Its complaints about fonts and colours would reach the terminal, and mean nothing to a user.
    logging.getLogger("pdfminer").setLevel(logging.CRITICAL)
    found: list[Line] = []
    try:
        with _ONE_THREAD, closing(pypdfium2.PdfDocument(content)) as quick:
            # Counted here, since pdfplumber builds every page to count them, and even to close the file.
            if len(quick) > limits.PDF_PAGES:
                cause = tr("the PDF is past the limit of {limit} pages", limit=limits.PDF_PAGES)
                raise Refused(cause, tr("Save the annex's pages by themselves."), where)
            with pdfplumber.open(io.BytesIO(content)) as pdf:
                for said in _backwards(pdf.pages, _skimmer(pdf.pages, quick, where)):
                    found[:0] = said
                    if any(lines.title_in(line.text) == (1, False, True) for line in said):
                        break
    except Refused:
        raise
    # The libraries fail in many ways on a damaged file.
    except Exception:
        cause = tr("the PDF cannot be read: it is damaged, or protected by a password")
        raise Refused(cause, tr("Download it again, or paste the annex's text into a .txt file."), where) from None
    if not found:
        cause = tr("the PDF holds no text, as happens with a scan")
        raise Refused(cause, tr("Download the edition of INDEC Informa from INDEC's site."), where)
    return found


def _backwards(pages: Sequence[Page], skimmed: Callable[[int], str]) -> Iterator[list[Line]]:
    """A table's title or notes may fall on the page next to it. Any other page is prose, and gives its skimmed text."""

    def has_table(index: int) -> bool:
        return 0 <= index < len(pages) and len(_VALUE.findall(skimmed(index))) >= _VALUES_OF_A_TABLE

    for index in reversed(range(len(pages))):
        text = skimmed(index)
        if text.strip() and any(map(has_table, (index, index + 1, index - 1))):
            text = _laid_out(pages[index])
        yield text_lines(tidy(text), index + 1)


def _skimmer(pages: Sequence[Page], quick: pypdfium2.PdfDocument, where: str) -> Callable[[int], str]:
    """Gives a page's text by its index. The pages before the annex are never asked for, so they weigh nothing."""
    weights: list[int] = []

    @cache
    def skimmed(index: int) -> str:
        page = pages[index].page_obj
        weights.append(_weight([stream_value(part) for part in page.contents], page.resources))
        _check_weights(weights, index + 1, where)
        with closing(quick[index]) as opened, closing(opened.get_textpage()) as text:
            return str(text.get_text_bounded())

    return skimmed


def _check_weights(weights: Sequence[int], page: int, where: str) -> None:
    if weights[-1] > limits.PDF_PAGE_BYTES:
        cause = tr(
            "page {page} is past the limit of {limit} MB of text and drawing",
            page=page,
            limit=limits.PDF_PAGE_BYTES >> 20,
        )
    elif sum(weights) > limits.PDF_READ_BYTES:
        cause = tr("the PDF is past the limit of {limit} MB of text and drawing", limit=limits.PDF_READ_BYTES >> 20)
    else:
        return
    raise Refused(cause, tr("Save the annex's pages by themselves."), where)


def _weight(streams: Sequence[PDFStream], resources: object) -> int:
    """The bytes of instructions, with those of a figure each time that it is drawn. It stops once past the limit."""
    figures, total = dict_value(dict_value(resources).get("XObject", {})), 0
    for stream in streams:
        instructions = _unpacked(stream)
        total += len(instructions)
        for name, times in Counter(_DRAWN.findall(instructions)).items():
            figure = resolve1(figures.get(name.decode("latin-1")))
            # A photograph has a width, and is never unpacked.
            if total <= limits.PDF_PAGE_BYTES and isinstance(figure, PDFStream) and "Width" not in figure:
                total += times * _weight([figure], figure.get("Resources") or resources)
        if total > limits.PDF_PAGE_BYTES:
            break
    return total


def _unpacked(stream: PDFStream) -> bytes:
    """The library would unpack all of it, however long."""
    filters = stream.get_filters()
    if stream.rawdata and len(filters) == 1 and filters[0][0] in LITERALS_FLATE_DECODE:
        with suppress(zlib.error):
            return zlib.decompressobj().decompress(stream.rawdata, limits.PDF_PAGE_BYTES + 1)
    return stream.get_data()


def _laid_out(page: Page) -> str:
    with closing(page):
        # A page may carry the facing one's table, unseen, past any of its edges.
        return page.filter(partial(_is_within, page.mediabox)).filter(partial(_is_within, page.cropbox)).extract_text()


def _is_within(box: Sequence[float], drawn: Mapping[str, float]) -> bool:
    left, top, right, bottom = box
    return left <= (drawn["x0"] + drawn["x1"]) / 2 <= right and top <= (drawn["top"] + drawn["bottom"]) / 2 <= bottom
