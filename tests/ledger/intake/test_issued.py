"""The certificate as offices issue it: what is read, what checks it, and what is refused."""

from datetime import date
from decimal import Decimal

import openpyxl
import pytest

import projections
from ledger import open_ledger
from ledger.errors import Refused
from projections.answers.worked_columns import disagreements
from tests.support.contracts import write_contract
from tests.support.spellings import write_workbook

ITEMS = [
    {"item": "1", "quantity": 400, "group": "materials", "input": "a", "series": "x:a", "cost": 1000},
    {"item": "2", "quantity": 1200, "group": "materials", "input": "b", "series": "x:a", "cost": 500},
]
LEFT = "Ítem;Descripción;Unidad;Cantidad;Precio unitario;Subtotal"
HEADER = f"{LEFT};Cantidad;;;Importe;;\n;;;;;;Anterior;Actual;Acumulado;Anterior;Actual;Acumulado\n"
BODY = "1;Zanja;m3;400;1000;400000;0;100;100;0;100000;100000\n2;Piso;m2;1200;500;600000;0;200;200;0;100000;100000\n"
LATER = (
    "1;Zanja;m3;400;1000;400000;100;50;150;100000;50000;150000\n2;Piso;m2;1200;500;600000;200;0;200;100000;0;100000\n"
)
FIRST = f"CERTIFICADO Nº 1 - MAR/25\n{HEADER}{BODY}"
SECOND = f"CERTIFICADO Nº 2 - ABR/25\n{HEADER}{LATER}"
BOTH = pytest.mark.parametrize("terms", [{}, {"regime": "municipal", "items": ITEMS}], ids=["pesos", "items"])


def foot(label, amount):
    return f";{label};;;;;;;;;{amount};\n"


def cells(text):
    return [[int(one) if one.isdigit() else one for one in line.split(";")] for line in text.splitlines()]


def imported(folder, files=(), **terms):
    """The replay and the warnings."""
    if not (folder / "contract.toml").exists():
        write_contract(folder, **terms)
    for name, text in dict(files).items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    with open_ledger() as ledger:
        report = ledger.import_folders(folder)
        said = "\n".join([*report.notes, *disagreements(report)])
        return projections.replay(ledger, "obra", as_of=date(2026, 6, 30)), said


def grosses(folder, files=(), **terms):
    return [int(one["gross"]) for one in imported(folder, files, **terms)[0]["certificates"]]


def refusal(folder, files, **terms):
    with pytest.raises(Refused) as refused:
        imported(folder, files, **terms)
    return "\n".join(f"{one.cause} {one.remedy}" for one in refused.value.problems)


@BOTH
def test_sheets_that_agree_raise_no_warning_but_for_their_days(tmp_path, terms):
    replay, said = imported(tmp_path, {"a": FIRST + foot("TOTAL", 200000), "b": SECOND}, **terms)
    assert [(one["period"], one["gross"]) for one in replay["certificates"]] == [
        ("2025-03", 200000),
        ("2025-04", 50000),
    ]
    assert [line for line in said.splitlines() if "no date" not in line and "empty" not in line] == []


@pytest.mark.parametrize(
    "titles",
    [
        "Certificado de obra nº1 correspondiente al mes de marzo de 2025",
        "Certificado Nº 1/2025\nPeríodo: 05/03/2025 al 31/03/2025\nMes base: diciembre 2024",
        "Certificado Nº;1\nMes:;Marzo;Año:;2025",
        "Obra Escuela 12 - Certificado 1 - Marzo 2025\nPlazo de obra: 01/02/2025 al 30/11/2025",
        "Acta de medición Nº 1\nDesde: 28/2/25 Hasta: 31/3/25",
        "CERTIFICADO Nº 1\nPeríodo: del 1 al 31 de marzo de 2025",
        "Número:;1\nMes:;03/2025\nDesde;17/2/2025;Hasta;31/3/2025",
    ],
)
def test_the_number_and_the_month_are_found_among_the_titles(tmp_path, titles):
    [one] = imported(tmp_path, {"hoja": f"{titles}\n{HEADER}{BODY}"})[0]["certificates"]
    assert (one["number"], one["period"]) == (1, "2025-03")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (f"Marzo 2025\n{HEADER}{BODY}", "number of its own"),
        (FIRST.replace("Nº 1", "Nº 1 bis"), "number of its own"),
        (f"Certificado Nº 1\nFecha;7/4/2025\n{HEADER}{BODY}", "which month"),
        (f"Certificado Nº 1\nDesde;15/3/2025;Hasta;14/4/2025\n{HEADER}{BODY}", "which month"),
        (FIRST.replace("MAR/25", "MAR/25 - ANULADO"), "may not be a certificate of work done"),
        (FIRST.replace("Nº 1", "Nº 1 REDETERMINADO"), "may not be a certificate of work done"),
        (f"Certificado de redeterminación\nNº;1;Mes;mar-25\n{HEADER}{BODY}", "may not be a certificate of work done"),
        (FIRST.replace("CERTIFICADO", "CERTIFICADO EN DOLARES"), "not in pesos"),
        (FIRST + foot("TOTAL", 250000), "200,000"),
        (FIRST + foot("", 250000), "200,000"),
        (FIRST.replace("\n2;", "\nB;Rubro\n2;") + foot("TOTAL", 100000), "200,000"),
        (FIRST.replace("0;100;100;0;100000", "0;;100;0;").replace("0;200;200;0;100000", "0;;200;0;"), "is blank"),
        (FIRST + foot("TOTAL", 200000) + foot("Devolución fondo de reparo", 5000), "states 5,000"),
        (FIRST + foot("TOTAL", 200000) + foot("IVA 21 %", 42000), "'IVA 21 %' states 42,000"),
        (FIRST.replace(";0;100000;100000\n2", ";0;#REF!;100000\n2"), "#REF!"),
        (FIRST.replace(HEADER, HEADER + "A;Rubro;;;;;;;;0;150000;\n"), "neither an item nor the sum"),
    ],
)
def test_what_is_not_sure_is_refused(tmp_path, text, cause):
    assert cause in refusal(tmp_path, {"hoja": text})


@BOTH
@pytest.mark.parametrize("sign", ["", "-"])
def test_demasias_add_to_their_items_and_economias_take_from_them(tmp_path, terms, sign):
    text = FIRST + foot("TOTAL", 200000) + f"DEMASÍAS\n{HEADER}1;Zanja;m3;40;1000;40000;0;30;30;0;30000;30000\n"
    text += foot("TOTAL DEMASÍAS", 30000) + f"ECONOMÍAS\n2;Piso;m2;50;500;25000;0;{sign}20;;0;{sign}10000;\n"
    text += foot("TOTAL ECONOMÍAS", f"{sign}10000")
    assert grosses(tmp_path / "a", {"a": text + foot("TOTAL GENERAL", 220000)}, **terms) == [220000]
    assert "220,000" in refusal(tmp_path / "b", {"a": text + foot("TOTAL GENERAL", 200000)}, **terms)


@BOTH
def test_the_foot_gives_the_retention_and_checks_the_advance_and_the_net(tmp_path, terms):
    text = FIRST + foot("Monto bruto", 200000) + "Descuento de anticipo;10%;-20000\n" + foot("Subtotal", 180000)
    text += "Anticipo otorgado;100000\nFondo de reparo;5;10000\n" + foot("TOTAL A PAGAR", 170000)
    replay, said = imported(tmp_path / "a", {"a": text}, advance_share=Decimal("0.1"), **terms)
    assert [one["event"] for one in replay["timeline"]].count("retention") == 1
    assert "disagrees" not in said
    said = imported(tmp_path / "b", {"a": text}, advance_share=Decimal("0.2"), **terms)[1]
    assert "the advance that it repays" in said
    assert "its net of the advance" in said


def test_anterior_and_acumulado_name_a_difference(tmp_path):
    edited = SECOND.replace("100;50;150;100000;50000;150000", "90;50;140;90000;50000;140000")
    assert "certificate 1 left it at 100,000" in imported(tmp_path / "a", {"a": FIRST, "b": edited})[1]
    assert "the work certified up to it" in imported(tmp_path / "b", {"b": SECOND})[1]
    assert "Acumulado is 160,000" in imported(tmp_path / "c", {"b": SECOND.replace("150000", "160000")})[1]


@BOTH
def test_the_last_revision_counts_and_two_of_one_number_are_refused(tmp_path, terms):
    bare = f"Mes;marzo 2025\n{HEADER}"
    revised = bare + BODY.replace("0;100;100;0;100000;100000", "0;90;90;0;90000;90000")
    assert grosses(tmp_path / "a", {"CA 1": bare + BODY, "CA 1 R1": revised}, **terms) == [190000]
    assert "and differ" in refusal(tmp_path / "b", {"CA 1": bare + BODY, "Cert 1": revised}, **terms)


@BOTH
@pytest.mark.parametrize(
    "last",
    [
        f"{FIRST}{foot('TOTAL', 200000)}\n{SECOND}",
        "Nº;Mes;Fecha;Monto\n1;mar-25;7/4/2025;200000\n2;abr-25;7/5/2025;50000",
        f"Resumen\n{HEADER}{LATER}",
        "Ítem;Descripción;Cert. 1;Cert. 2;Total\n1;Zanja;100000;50000;150000\n2;Piso;100000;0;100000",
    ],
    ids=["stacked", "summary", "unnumbered", "across"],
)
def test_copies_dollars_and_a_last_sheet_that_repeats_count_for_nothing(tmp_path, terms, last):
    sheets = {"Cert 1": FIRST, "Cert 2": SECOND, "Oculta": FIRST.replace("100", "120"), "Resumen": last}
    sheets["CERTIFICADO EN DOLARES"] = SECOND.replace("000", "")
    folder = write_contract(tmp_path, **terms)
    path = write_workbook(folder / "certificados.xlsx", {name: cells(text) for name, text in sheets.items()})
    book = openpyxl.load_workbook(path)
    book["Oculta"].sheet_state = "hidden"
    book.save(path)
    assert grosses(folder) == [200000, 50000]


@BOTH
@pytest.mark.parametrize(("shown", "whole"), [("0.00%", 1), ('0.00"%"', 100), ("0.00", 100), ("0.00", 1)])
def test_a_percentage_is_of_its_item_however_it_is_held(tmp_path, terms, shown, whole):
    header = HEADER.replace(";Cantidad;;;Importe", ";ACTA DE MEDICIÓN;;;CERTIFICADO")
    folder = write_contract(tmp_path, **terms)
    path = write_workbook(folder / "c.xlsx", {"Hoja1": cells(FIRST.replace(HEADER, header))})
    book = openpyxl.load_workbook(path)
    for address, share in {"H4": 0.25, "I4": 0.25, "H5": 0.1667, "I5": 0.1667}.items():
        book.active[address], book.active[address].number_format = share * whole, shown
    book.save(path)
    replay, said = imported(folder)
    assert replay["certificates"][0]["gross"] == 200000
    assert "worth" not in said


def test_a_format_in_dollars_is_never_read_as_pesos(tmp_path):
    path = write_workbook(write_contract(tmp_path) / "c.xlsx", {"Hoja1": cells(FIRST)})
    book = openpyxl.load_workbook(path)
    book.active["K4"].number_format = '"US$" #,##0.00'
    book.save(path)
    assert "US$" in refusal(tmp_path, {})


def test_an_actual_that_nothing_explains_is_a_question_answered_once(tmp_path):
    text = f"Certificado 1 - marzo 2025\n{LEFT};Anterior;Actual;Acumulado\n1;Zanja;m3;400;1000;400000;0;50;50\n"
    assert "nothing tells what the figures under 'Actual' are" in refusal(tmp_path, {"a": text})
    with (tmp_path / "contract.toml").open("a", encoding="utf-8") as terms:
        terms.write('\n[answers]\nActual = "cantidad"\n')
    assert grosses(tmp_path) == [50000]


def test_beside_a_table_of_events_a_sheet_only_checks_its_certificate(tmp_path):
    events = "2025-04-07 certificate number=1 period=2025-03 amount=210000"
    replay, said = imported(tmp_path, {"a": FIRST, "b": HEADER + LATER}, events=events)
    assert [one["gross"] for one in replay["certificates"]] == [210000]
    assert "certificate 1 disagrees" in said


def test_in_a_list_the_quantity_beside_an_actual_is_the_contracts(tmp_path):
    terms, start = {"regime": "municipal", "items": ITEMS}, "Nº;Mes;Ítem;Cant.;Cant. anterior;"
    text = f"{start}Cant. actual;Cant. acum.\n1;mar-25;1;400;0;100;100\n"
    assert grosses(tmp_path / "a", {"certificados": text}, **terms) == [100000]
    assert grosses(tmp_path / "b", {"certificados": f"{start}Cant. acum.\n1;mar-25;1;100;0;100\n"}, **terms) == [100000]
    text = f"{start}Cant. acum.\n1;mar-25;1;400;0;100\n"
    assert "the contract's quantity" in refusal(tmp_path / "c", {"certificados": text}, **terms)


def test_in_a_list_desde_and_hasta_give_the_month(tmp_path):
    text = "Nº;Desde;Hasta;Fecha;Monto\n1;5/3/2025;31/3/2025;7/4/2025;100\n2;1/4/2025;18/4/2025;7/5/2025;200\n"
    replay = imported(tmp_path / "a", {"certificados": text})[0]
    assert [one["period"] for one in replay["certificates"]] == ["2025-03", "2025-04"]
    assert "spans two months" in refusal(tmp_path / "b", {"certificados": text.replace("5/3", "5/2")})
