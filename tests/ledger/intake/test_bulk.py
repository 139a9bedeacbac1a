"""A small file that would take much memory or time to read is refused before it does."""

import zlib
from datetime import date
from pathlib import Path
from unittest import mock
from zipfile import ZIP_DEFLATED, ZipFile

import pdfplumber
import pytest
import python_calamine
import xlsxwriter
import xlwt
from fpdf import FPDF
from pdfplumber.page import Page

from ledger import LedgerError, open_ledger
from ledger.domain import limits
from ledger.intake.reading.sheets import HEADER_WITHIN
from ledger.intake.shapes.recognition import _possible_headers

NOTE = "nota " * 2_000
ROWS = limits.WORKBOOK_CHARACTERS // len(NOTE) + 1
STROKE = b"10 10 m 20 20 l S\n"


def refusal(name):
    with open_ledger() as ledger, pytest.raises(LedgerError) as refused:
        ledger.import_indices(Path(name), published=date(2025, 3, 20))
    return str(refused.value)


def xlsx(name):
    with xlsxwriter.Workbook(name) as book:
        book.add_worksheet().write_column(0, 0, [NOTE] * ROWS)


def xls(name):
    book = xlwt.Workbook()
    sheet = book.add_sheet("notas")
    for row in range(ROWS):
        sheet.write(row, 0, NOTE)
    book.save(name)


def ods(name):
    row = f'<table-row number-rows-repeated="{ROWS}"><table-cell><p>{NOTE}</p></table-cell></table-row>'
    with ZipFile(name, "w") as archive:
        archive.writestr("content.xml", f"<document><table>{row}</table></document>")


@pytest.mark.parametrize("write", [xlsx, xls, ods])
def test_a_long_note_filled_down(write, monkeypatch):
    monkeypatch.setattr(python_calamine, "CalamineWorkbook", None)
    write(name := f"notas.{write.__name__}")
    assert "past the limit of 100,000,000 characters" in refusal(name)


def drawing(page, figure, pages=1):
    """A page's instructions, which may draw the figure as /F."""
    parts = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Kids[3 0 R%s]/Count %d>>" % (b"".join(b" %d 0 R" % (5 + n) for n in range(1, pages)), pages),
        b"<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Contents 4 0 R/Resources<</XObject<</F 5 0 R>>>>>>",
    ]
    for kind, content in ((b"", page), (b"/Subtype/Form/BBox[0 0 99 99]", figure)):
        packed = zlib.compress(content)
        parts.append(b"<<%s/Filter/FlateDecode/Length %d>>\nstream\n%s\nendstream" % (kind, len(packed), packed))
    parts += [parts[2]] * (pages - 1)
    body = b"".join(b"%d 0 obj\n%s\nendobj\n" % numbered for numbered in enumerate(parts, 1))
    Path("plano.pdf").write_bytes(b"%PDF-1.4\n" + body + b"trailer\n<</Root 1 0 R>>\n%%EOF\n")
    return "plano.pdf"


@pytest.mark.parametrize(("own", "figures"), [(300_000, 0), (0, 300)])
def test_a_heavy_drawing_whether_drawn_whole_or_by_repeating_a_figure(own, figures):
    said = refusal(drawing(STROKE * own + b"/F Do\n" * figures, STROKE * 1_000))
    assert "page 1 is past the limit of 4 MB" in said


def test_pages_with_no_table_are_never_laid_out():
    pdf = FPDF()
    pdf.set_font("helvetica")
    for _ in range(20):
        pdf.add_page()
        pdf.text(10, 10, "Los precios subieron 2,5 % en el mes, como muestra el cuadro 1.")
    pdf.output("prosa.pdf")
    with mock.patch.object(Page, "filter") as laid_out:
        assert "INDEC Informa" in refusal("prosa.pdf")
        assert "no text" in refusal(drawing(b"/F Do", STROKE * 1_000))
    assert not laid_out.called


def test_drawing_is_summed_over_pages():
    blank = b" " * (limits.PDF_PAGE_BYTES - 1)
    assert "the PDF is past the limit of 50 MB" in refusal(drawing(blank, b"", pages=13))
    assert "no text" in refusal(drawing(blank, b"", pages=2))


def test_pages_are_counted_before_any_is_built(monkeypatch):
    monkeypatch.setattr(pdfplumber, "open", None)
    assert "past the limit of 500 pages" in refusal(drawing(b"", b"", pages=501))


def test_styles_are_measured_before_they_are_read():
    with xlsxwriter.Workbook("sano.xlsx") as book:
        book.add_worksheet()
    with ZipFile("sano.xlsx") as sound, ZipFile("estilos.xlsx", "w", ZIP_DEFLATED, compresslevel=1) as swollen:
        for part in sound.namelist():
            swollen.writestr(part, sound.read(part) + b" " * limits.SETTINGS_BYTES * (part == "xl/styles.xml"))
    assert "styles or names are past the limit of 50 MB" in refusal("estilos.xlsx")


def test_a_header_is_sought_only_at_the_ends_of_a_long_run_of_words():
    rows = [["xx", "payment", "abc"]] * 5_000 + [["Fecha", "Monto"], ["01/04/2025", "100"]]
    assert list(_possible_headers(rows, 0)) == [*range(HEADER_WITHIN), *range(5_001 - HEADER_WITHIN, 5_001)]
