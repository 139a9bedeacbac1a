"""A small file that would take much memory or time to read is refused before it does, or its bulk passed over."""

import io
import tracemalloc
import zlib
from datetime import date
from decimal import Decimal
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
from ledger.intake.places import address, position_of
from ledger.intake.reading.cells import Fault
from ledger.intake.reading.sheets import HEADER_WITHIN, Extent
from ledger.intake.reading.workbooks import read_workbook
from ledger.intake.reading.xlsx import survey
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


def changed(changes):
    """A workbook of 12,5 % and of a 7 that is struck out, with some of its XML replaced."""
    with xlsxwriter.Workbook("sano.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write("A1", 0.125, book.add_format({"num_format": "0.0%"}))
        sheet.write("B1", 7, book.add_format({"font_strikeout": True}))
    with ZipFile("sano.xlsx") as sound, ZipFile(made := io.BytesIO(), "w", ZIP_DEFLATED, compresslevel=1) as copy:
        for part in sound.namelist():
            text = sound.read(part).decode()
            for old, new in changes.items():
                text = text.replace(old, new)
            copy.writestr(part, text)
    return made.getvalue()


def read_rightly(content):
    (sheet,) = read_workbook(content, "")
    assert sheet.rows[0][:2] == [Decimal("0.125"), 7] and sheet.rows[0][0].percent and (0, 1) in sheet.struck
    return sheet


def test_styles_are_bounded_only_by_the_workbooks_size():
    read_rightly(changed({"</styleSheet>": " " * 51 * 2**20 + "</styleSheet>"}))


def test_styles_and_names_left_by_years_of_pasting_are_not_held():
    styles = '<cellStyle name="Normal 2" xfId="0"/>' * 20_000
    names = '<definedName name="Area">#REF!</definedName>' * 20_000
    content = changed(
        {"</cellStyles>": f"{styles}</cellStyles>", "</sheets>": f"</sheets><definedNames>{names}</definedNames>"}
    )
    read_rightly(content)
    with ZipFile(io.BytesIO(content)) as archive:
        tracemalloc.start()
        try:
            list(survey(archive, Extent("")))
            assert tracemalloc.get_traced_memory()[1] < 2 * len(styles)
        finally:
            tracemalloc.stop()


@pytest.mark.parametrize("blank", ['<c r="{}" s="1"/>', '<c r="{}" s="1" t="n"></c>', '<c s="1" />'])
def test_cells_formatted_beyond_the_data_are_passed_over(blank):
    rows = "".join(
        f'<row r="{row}" hidden="{int(row == 900)}">{"".join(blank.format(address(row, n)) for n in range(40))}</row>'
        for row in range(2, 1_000)
    )
    with mock.patch("ledger.intake.reading.xlsx.position_of", wraps=position_of) as placed:
        sheet = read_rightly(changed({"</sheetData>": f"{rows}</sheetData>"}))
    assert (len(sheet.rows), sheet.hidden_rows) == (1, {899})
    assert placed.call_count < 1_000


def test_blank_cells_still_place_those_that_state_no_column():
    row = '<row><c s="1"/><c s="1"/><c s="2"><v>3</v></c><c s="2"/><c t="e"><v>#REF!</v></c><c s="2"/></row>'
    sheet = read_rightly(changed({"</sheetData>": f"{row}</sheetData>"}))
    assert (sheet.rows[1], sheet.struck) == (["", "", 3, "", Fault("#REF!")], {(0, 1), (1, 2)})


def test_a_header_is_sought_only_at_the_ends_of_a_long_run_of_words():
    rows = [["xx", "payment", "abc"]] * 5_000 + [["Fecha", "Monto"], ["01/04/2025", "100"]]
    assert list(_possible_headers(rows, 0)) == [*range(HEADER_WITHIN), *range(5_001 - HEADER_WITHIN, 5_001)]
