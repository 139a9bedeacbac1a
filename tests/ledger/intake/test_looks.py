"""What a cell shows is what it means, in each kind of workbook."""

import shutil
import subprocess
from datetime import date

import openpyxl
import pytest
from openpyxl.styles import Font
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from tests.support.contracts import ITEMS
from tests.support.offices import office, read, refused

DAY = date(2025, 4, 7)


def book(path, sheets, formats=(), *, from_1904=False):
    made = openpyxl.Workbook()
    made.remove(made.active)
    if from_1904:
        made.epoch = CALENDAR_MAC_1904
    for name, rows in sheets.items():
        sheet = made.create_sheet(name)
        for row in rows:
            sheet.append(row)
    for (name, cell), code in dict(formats).items():
        made[name][cell].number_format = code
    made.save(path)
    return made


@pytest.fixture(scope="module")
def dressed(tmp_path_factory):
    """One workbook with every look, as xlsx and, where LibreOffice is installed, as it saves the other two."""
    path = tmp_path_factory.mktemp("looks") / "obra.xlsx"
    events = [
        ["fecha", "evento", "número", "certificado", "período", "monto", "factor", "clase"],
        [DAY, "certificado", 1, None, date(2025, 3, 18), 1000.004],
        [None, "adecuación", None, 1, None, 17.4449, 1.01744912345],
        [44293, "póliza", None, None, None, 5, None, "anticipo"],
        [DAY, "póliza", None, None, None, 6],
        [DAY, "pago", None, 1, None, 7],
        [DAY, "pago", None, 1, None, 8],
    ]
    plan = [["mes", "monto"], [date(2025, 3, 1), 0.255], [date(2025, 4, 1), 0.245]]
    formats = {("Eventos", "E2"): "mmm-yy", ("Eventos", "G3"): "0.0000", ("Plan", "B2"): "0.0%", ("Plan", "B3"): "0%"}
    made = book(path, {"Eventos": events, "Plan": plan, "Antes": events[:2]}, formats, from_1904=True)
    sheet = made["Eventos"]
    sheet.merge_cells("A2:A3")
    sheet.merge_cells("H4:H5")
    sheet.row_dimensions[6].hidden = True
    for cell in sheet[7]:
        cell.font = Font(strike=True)
    sheet["A4"] = 44292
    made["Antes"].sheet_state = "hidden"
    made.save(path)
    return path


def saved_as(path, ending):
    if ending != "xlsx":
        if not shutil.which("soffice"):
            pytest.skip("no LibreOffice")
        profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
        command = ["soffice", profile, "--headless", "--convert-to", ending, "--outdir", path.parent, path]
        subprocess.run(command, check=True, capture_output=True)
    return path.with_suffix(f".{ending}")


@pytest.mark.parametrize("ending", ["xlsx", "xls", "ods"])
def test_formats_merges_the_1904_system_and_what_is_hidden_or_struck_out(tmp_path, dressed, ending):
    found = read(office(tmp_path, {f"obra.{ending}": saved_as(dressed, ending).read_bytes()}))
    assert found.facts == [
        "2025-01-20 plan months=255000.00,245000.00",
        "2025-04-07 certificate number=1 period=2025-03 amount=1000.00",
        "2025-04-07 adjustment certificate=1 amount=17.44 factor=1.0174",
        "2025-04-07 guarantee amount=5.00 kind=advance",
        "2025-04-07 guarantee amount=6.00 kind=advance",
        "2025-04-07 payment certificate=1 amount=7.00",
    ]
    for said in ("'Antes': not read: it is hidden", "and count: 6", "were not read: 7", "cells rounded in all: 3"):
        assert found.said.count(said) == 1


def test_an_amount_merged_over_two_events_never_counts_twice(tmp_path):
    rows = [["fecha", "evento", "monto"], [DAY, "póliza", 5], [DAY, "póliza"]]
    made = book(office(tmp_path, {}) / "e.xlsx", {"Hoja1": rows})
    made["Hoja1"].merge_cells("C2:C3")
    made.save(tmp_path / "e.xlsx")
    assert "(cell C3): one amount is merged over several events" in str(refused(tmp_path))


@pytest.mark.parametrize(("value", "code"), [(14.135, "General"), (950, "0.000")])
def test_thousands_that_a_spreadsheet_took_for_decimals_are_refused(tmp_path, value, code):
    rows = [["fecha", "evento", "monto"], [DAY, "póliza", value]]
    book(office(tmp_path, {}) / "e.xlsx", {"Hoja1": rows}, {("Hoja1", "C2"): code})
    assert "less than a thousand pesos" in str(refused(tmp_path))


@pytest.mark.parametrize(("value", "code"), [(1265, "#,##0"), (1265000, "#,##0,")])
def test_a_title_that_says_thousands(tmp_path, value, code):
    rows = [["Pólizas (en miles de $)"], ["fecha", "evento", "monto"], [DAY, "póliza", value]]
    book(office(tmp_path, {}) / "e.xlsx", {"Hoja1": rows}, {("Hoja1", "C3"): code})
    found = read(tmp_path)
    assert found.facts == ["2025-04-07 guarantee amount=1265000.00"] and "says thousands" in found.said


def test_a_number_that_stands_for_item_1_10(tmp_path):
    def certified(code, *items):
        office(tmp_path, {}, regime="municipal", items=[row | {"item": item} for item in items for row in ITEMS])
        rows = [["Nº", "Mes", "Fecha", "Ítem", "Cantidad"], [1, "mar-25", DAY, 1.1, 5]]
        book(tmp_path / "certificados.xlsx", {"Hoja1": rows}, {("Hoja1", "D2"): code})
        return tmp_path

    assert read(certified("0.00", "1.1", "1.10")).facts[0].endswith("lines=1.10,5")
    assert read(certified("General", "1.10")).facts[0].endswith("lines=1.10,5")
    assert "may be item 1.1 or item 1.10" in str(refused(certified("General", "1.1", "1.10")))


@pytest.mark.parametrize(("elsewhere", "amount", "said"), [("", " amount=0.00", "as zero"), ("-", "", "as a blank")])
def test_a_dash_is_zero_unless_it_fills_the_tables_other_blanks(tmp_path, elsewhere, amount, said):
    found = read(office(tmp_path, {"e.csv": f"fecha;evento;número;monto\n1/2/2025;anticipo;{elsewhere};-"}))
    assert found.facts == [f"2025-02-01 advance{amount}"] and said in found.said


@pytest.mark.parametrize("decimal", [None, "comma"])
@pytest.mark.parametrize("factor", ["1.0174", "1.017", "1,017"])
def test_a_factor_is_near_1_and_does_not_decide_the_mark_of_pesos(tmp_path, factor, decimal):
    events = f"""fecha;evento;número;certificado;período;monto;factor
        7/4/2025;certificado;1;;mar-25;950.000;
        24/4/2025;adecuación;;1;;14.130;{factor}"""
    first, second = read(office(tmp_path, {"e.csv": events}), decimal=decimal).facts
    assert first.endswith("=950000.00") and second.endswith(f"amount=14130.00 factor={factor.replace(',', '.')}")


@pytest.mark.parametrize(
    ("written", "decimal", "amount"),
    [("850.000", None, 850000), ('"850.000"', None, 850000), ("850.000", "point", 850), ("850.00", "comma", 850)],
)
def test_the_amount_in_the_terms_follows_the_same_rule(tmp_path, written, decimal, amount):
    terms = office(tmp_path, {}, advance_share="0,100") / "contract.toml"
    terms.write_text(terms.read_text().replace("1000000", written))
    stored = read(tmp_path, decimal=decimal).entries[0].fact
    assert (stored.amount, stored.advance_share * 10) == (amount, 1)
