from zipfile import ZipFile

import docx
import pytest

from ledger.errors import Refused
from ledger.intake.reading.files import open_table
from ledger.wording import Language
from projections.reports.document.fitting import WIDTH, fitted
from projections.reports.document.parts import Document, Facts, NewPage, Observation, Reply, Signatures, Subheading
from projections.reports.document.saving import write_document
from projections.views.blocks import Column, Heading, Paragraph, Table
from tests.support.documents import pages_in_libreoffice, rows_of, text_of

FORMS = pytest.mark.parametrize("ending", ["docx", "html"])
HOSTILE = '"}</style><script>x</script><w:fldSimple w:instr="DDEAUTO"/>{ INCLUDETEXT "a" }&amp;\x00\x1b\u202e\uffff'


def written(path, words="Veredas", **options):
    rows = [[f"{words} {number}", "1.000,00"] for number in range(80)]
    parts = [
        Heading(words),
        Subheading(words),
        Paragraph(words, "banner"),
        Observation(1, words, Facts([(words, words)]), Reply(words)),
        Signatures([words, words], words),
        NewPage(),
        Table([Column("Concepto", wraps=True), Column("Importe", numeric=True)], rows, ["Total", "80.000,00"]),
    ]
    write_document(lambda: Document(words, words, parts, words), path, Language("es"), **options)
    return path


def test_both_forms_say_the_same(tmp_path):
    word, page = written(tmp_path / "a.docx"), written(tmp_path / "a.html")
    assert text_of(word).split() == text_of(page).split()
    assert rows_of(word)[-82:] == rows_of(page)


@FORMS
def test_users_text_stays_text(tmp_path, ending):
    path = written(tmp_path / f"a.{ending}", HOSTILE)
    assert text_of(path).count(HOSTILE[:-4] + "\ufffd" * 4) == 92
    if ending == "html":
        assert "<script" not in (page := path.read_text("utf-8")) and page.count("</style>") == 1
    else:
        with ZipFile(path) as parts:
            assert sum(parts.read(name).count(b"<w:fldSimple") for name in parts.namelist()) == 2


def test_a_word_file_has_real_headings_and_its_language(tmp_path):
    file = docx.Document(str(written(tmp_path / "a.docx")))
    assert {"Title", "Heading 1", "Heading 2", "Heading 3"} <= {one.style.name for one in file.paragraphs}
    assert file.styles.element.xpath("w:docDefaults//w:lang/@w:val") == ["es-AR"]


def test_libreoffice_numbers_its_a4_pages_and_repeats_a_tables_header(tmp_path):
    sizes, texts = zip(*pages_in_libreoffice(written(tmp_path / "a.docx")), strict=True)
    assert sizes == ((595, 842),) * 3
    assert [text[-5:] for text in texts] == ["1 / 3", "2 / 3", "3 / 3"]
    assert ["Concepto Importe" in text for text in texts] == [False, True, True]


@FORMS
def test_it_replaces_its_own_file_and_no_other_and_is_not_imported(tmp_path, ending):
    path = written(written(tmp_path / f"a.{ending}"), "Otra")
    assert "Otra" in text_of(path) and open_table(path, []).is_ours
    path.write_text("Mine")
    with pytest.raises(Refused):
        written(path)
    assert path.read_text() == "Mine"


def test_a_word_file_that_was_edited_is_not_replaced_nor_imported(tmp_path):
    file = docx.Document(str(path := written(tmp_path / "a.docx")))
    file.add_paragraph("Descargo")
    file.save(str(path))
    with pytest.raises(Refused):
        written(path)
    assert "Descargo" in text_of(path) and open_table(path, []).is_ours
    assert "Descargo" not in text_of(written(path, force=True))


def test_a_table_too_wide_for_the_page_is_split_and_each_part_names_its_rows():
    row = ["7", *(f"{number}.000.000.000,00" for number in range(10, 22))]
    parts = fitted(Table([Column("a", numeric=True)] * len(row), [row]))
    assert len(parts) > 1 and all(one.rows[0][0] == "7" and sum(one.widths) <= WIDTH for one in parts)
    assert [cell for one in parts for cell in one.rows[0][1:]] == row[1:]
