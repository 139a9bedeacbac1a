"""What a spreadsheet set to English, an open quote or a stray comma does to a table is noticed."""

from datetime import date

import openpyxl
import pytest
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import Table, TableCell, TableRow
from odf.text import P

from ledger import LedgerError, open_ledger
from ledger.intake.folder import read_folder
from ledger.intake.places import spot_of
from ledger.intake.reading.cells import Fault
from ledger.intake.reading.files import open_table
from ledger.intake.report import Intake
from ledger.intake.tables.mapping import Meaning
from tests.support.command import run
from tests.support.offices import office, read, refused

HALF_SWAPPED = [date(2025, 12, 5), "20/5/2025", date(2025, 11, 6), "25/6/2025"]


def paid_on(folder, days):
    return office(
        folder, {"pagos.xlsx": {"Pagos": [["Fecha", "Importe"], *([day, 7.0 * n + 5] for n, day in enumerate(days))]}}
    )


def planned(folder, days):
    book = openpyxl.Workbook()
    book.active.title = "Plan"
    book.active.append(["Mes", "Monto"])
    for row, day in enumerate(days, 2):
        book.active.append([day, 500_000])
        book.active.cell(row, 1).number_format = "mm/yyyy"
    book.save(office(folder, {}) / "plan.xlsx")
    return folder


def answered(folder, words, answer):
    intake = Intake(answers=[Meaning(words, answer, "")])
    facts = [one.fact for one in read_folder(folder, intake).facts]
    assert not intake.problems
    return facts


@pytest.mark.parametrize(
    "days",
    [
        HALF_SWAPPED,
        HALF_SWAPPED[::-1],
        ["20/3/2025", date(2025, 10, 4)],
        [date(2025, 10, 3), date(2025, 7, 4), date(2025, 12, 5), date(2025, 9, 6)],
    ],
)
def test_days_that_seem_swapped_are_asked_about(tmp_path, days):
    (problem,) = refused(paid_on(tmp_path, days)).problems
    assert "day and month seem swapped" in problem.cause


@pytest.mark.parametrize(("answer", "first"), [("intercambiar", date(2025, 5, 12)), ("count", date(2025, 12, 5))])
def test_the_answer_settles_swapped_days(tmp_path, answer, first):
    assert answered(paid_on(tmp_path, HALF_SWAPPED), "Fecha", answer)[0].date == first


@pytest.mark.parametrize(
    "days",
    [
        [date(2025, 5, 12), "20/5/2025", date(2025, 6, 11), "25/6/2025"],
        [date(2025, 12, 5), "20/5/2025", date(2025, 6, 19)],
        [date(2025, 4, 10), date(2025, 5, 7), date(2025, 6, 9), date(2025, 7, 3)],
    ],
)
def test_sound_days_among_text_are_read_in_silence(tmp_path, days):
    found = read(paid_on(tmp_path, days))
    assert len(found.facts) == len(days) and "swapped" not in found.said


def test_a_month_that_became_a_day_is_asked_about(tmp_path):
    folder = planned(tmp_path, [date(2026, 12, 25), date(2026, 1, 26)])
    assert "is a day, 2026-12-25" in str(refused(folder))
    assert list(answered(folder, "Plan", "año")[0].months) == ["2025-12", "2026-01"]


@pytest.mark.parametrize("days", [(15, 15), (25, 25), (7, 24), (31, 30)])
def test_a_real_day_shown_as_its_month_is_that_month(tmp_path, days):
    folder = planned(tmp_path, [date(2025, month, day) for month, day in zip((3, 4), days, strict=True)])
    assert list(read(folder).entries[-1].fact.months) == ["2025-03", "2025-04"]


def test_the_template_keeps_days_and_months_as_they_are_typed(tmp_path):
    run("new", tmp_path / "obra.xlsx", "--regime", "mop-2023")
    book = openpyxl.load_workbook(tmp_path / "obra.xlsx")
    formats = [
        sheet.column_dimensions[cell.column_letter].number_format
        for sheet in (book["Eventos"], book["Plan"])
        for cell in sheet[2]
        if cell.value in ("Fecha", "Aprobado") or (sheet.title, cell.value) == ("Eventos", "Período")
    ]
    formats += [row[1].number_format for row in book["Contrato"] if row[0].value == "Firma del contrato"]
    assert formats == ["@"] * 4


@pytest.mark.parametrize(
    "text",
    [
        'Fecha;Importe;Nota\n12/5/2025;100;"a cuenta\n13/5/2025;80;resto\n12/6/2025;30;caños de 6"\n',
        'Fecha,Concepto,Importe\r\n12/5/2025,"a cuenta,100\r\n13/5/2025,caños de 6",80\r\n',
        'Fecha;Importe;Nota\n12/5/2025;100;"\n13/5/2025;80;"\n',
    ],
)
def test_a_quote_that_swallows_rows_is_refused_where_it_opens(tmp_path, text):
    (problem,) = refused(office(tmp_path, {"pagos.csv": text.encode()})).problems
    assert "swallows" in problem.cause and spot_of(problem.where).row == 2


@pytest.mark.parametrize(
    "text",
    [
        "Fecha,Importe,Nota\n12/5/2025,1200,50\n13/5/2025,800,resto\n",
        "Fecha,Importe,Referencia\n12/5/2025,1.200.000,50\n",
        "Fecha,Importe,Banco\n12/5/2025,1200,5\n13/5/2025,800\n",
        "Fecha,Importe,Nota\n12/5/2025,950,000\n",
    ],
)
def test_a_comma_that_splits_an_amount_is_asked_about(tmp_path, text):
    assert "a comma seems to have split" in str(refused(office(tmp_path, {"pagos.csv": text.encode()})))


def test_short_references_beside_whole_amounts_are_references(tmp_path):
    text = b"Fecha,Importe,Referencia\n12/5/2025,1200,45\n13/5/2025,800,46\n"
    assert read(office(tmp_path, {"pagos.csv": text})).facts[0] == "2025-05-12 payment ref=45 amount=1200.00"


def test_only_an_errors_own_text_is_an_error_in_an_ods(tmp_path):
    book, row = OpenDocumentSpreadsheet(), TableRow()
    book.spreadsheet.addElement(table := Table(name="Hoja"))
    table.addElement(row)
    for text in ("#2", "#REF!"):
        row.addElement(cell := TableCell(valuetype="string", formula='of:="#"&2'))
        cell.addElement(P(text=text))
    book.save(str(tmp_path / "a.ods"))
    assert open_table(tmp_path / "a.ods", ()).sheets[0].rows == [["#2", Fault("#REF!")]]


@pytest.mark.parametrize(("column", "value"), [(3, "no es una serie"), (3, None), (2, "mucho"), (2, -1), (2, None)])
def test_a_fault_in_the_formula_is_named_by_its_own_row(tmp_path, column, value):
    run("new", path := tmp_path / "obra.xlsx", "--regime", "mop-2023")
    book = openpyxl.load_workbook(path)
    book["Fórmula"].cell(7, column).value = value
    book.save(path)
    assert {spot_of(problem.where).row for problem in refused(path).problems} == {7}


@pytest.mark.parametrize("name", ["informe.xlsx", "informe.html"])
def test_our_own_report_is_called_one(tmp_path, name):
    folder = office(tmp_path / "obra", {"pagos.csv": "Fecha;Importe\n12/5/2025;5"})
    run("report", folder, "--out", tmp_path / name)
    assert "a report that ledger wrote" in str(refused(tmp_path / name))
    with open_ledger() as ledger, pytest.raises(LedgerError, match="a report that ledger wrote"):
        ledger.import_indices(tmp_path / name)


def test_a_row_that_has_left_the_file_is_told_by_its_date_and_amount(tmp_path):
    rows = "Fecha;Importe\n12/5/2025;5"
    with open_ledger() as ledger:
        ledger.import_folders(office(tmp_path, {"pagos.csv": rows + "\n3/6/2025;1.200,50"}))
        said = "\n".join(ledger.import_folders(office(tmp_path, {"pagos.csv": rows})).notes)
    assert "payment, dated 2025-06-03, for $\xa01,200.50" in said
