"""Every file and sheet is read or named, and a refusal names its first cause."""

import os

import pytest

from ledger.intake.places import Spot, spot_of
from tests.support.command import run
from tests.support.offices import office, read, refused

POLICY = "fecha;evento;monto\n1/2/2025;póliza;5"
PAYMENTS = "\n".join(f"{day}/5/2025;pago;;1;;5" for day in range(1, 6))
HEADER = "fecha;evento;número;certificado;período;monto\n"


def test_what_is_not_read_is_named_with_the_reason(tmp_path):
    files = {"eventos.xlsx": {"Eventos": POLICY, "Contactos": "Nombre;Teléfono\nMesa;4210000", "_Viejo": POLICY}}
    files |= {
        "pliego.pdf": b"%PDF",
        "notas.txt": b'"sin cerrar',
        "fotos/a.jpg": b"",
        "eventos - copia.csv": POLICY + "9",
    }
    found = read(office(tmp_path, files))
    assert found.facts == ["2025-02-01 guarantee amount=5.00"]
    for name in ("'Contactos'", "'_Viejo'", "pliego.pdf", "notas.txt", "fotos", "copia.csv"):
        assert any(name in line and "not read: " in line for line in found.said.splitlines())


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"varios.csv": "Fecha;Importe\n12/5/2025;1.000,00"}, "looks like the contract's data"),
        ({"x.csv": "12/5/2025;pago;1.000,00"}, "looks like the contract's data"),
        (
            {"obra.xlsx": {"Eventos": POLICY, "Pagos": "Cuándo;Cuánto\n12/5/2025;5"}},
            "no header row has the columns date",
        ),
        ({"Pagos pendientes.csv": "Fecha;Importe\n12/5/2025;5", "e.csv": POLICY}, "named as a copy or a draft"),
        ({"events.csv": POLICY, "events.xlsx": {"Hoja1": POLICY}}, "the same table as 'events.csv'"),
        ({"events.csv": "1/2/2025;póliza;7\n" + POLICY}, "stands above the header"),
        ({"events.xls": b"<html><table><tr><td>fecha</td></tr></table>"}, "web page"),
        ({"events.xls": b'<?xml version="1.0"?><Workbook/>'}, "an XML file"),
        ({"pagos.csv": "Fecha;Monto\n1/5/2025;5\nMULTAS\n2/5/2025;6"}, "starts rows of another kind"),
        ({"certificados.csv": ";;;Acumulado\nNº;Mes;Fecha;Monto\n1;mar-25;7/4/2025;5"}, "looks like"),
        ({"plan.csv": "mar-25;abr-25\n5;5\n5;10"}, "what the plan's rows are"),
        ({"events.xlsx": b"%PDF-1.4"}, "a PDF"),
        ({"events.csv": "fecha;evento;Pesos corrientes\n1/2/2025;anticipo;1.000,00"}, "unknown column 'Pesos corr"),
    ],
)
def test_what_looks_like_the_contracts_data_and_cannot_be_read_is_refused(tmp_path, files, said):
    (problem,) = refused(office(tmp_path, files)).problems
    assert said in problem.cause


@pytest.mark.parametrize(
    ("files", "said"),
    [
        ({"e.csv": HEADER + "7/4/2025;certificado;1;;mar-25;mucho\n" + PAYMENTS}, "not a number"),
        ({"e.csv": HEADER + "7/4/2025;certificdo;1;;mar-25;5\n" + PAYMENTS}, "not an event"),
        ({"e.csv": HEADER + PAYMENTS}, "Other events with the same fault: 4"),
        ({"e.csv": HEADER + PAYMENTS, "certificados.xlsx": b"PK\x03\x04"}, "damaged"),
        ({"e.csv": HEADER + PAYMENTS, "certificados.csv": "Nº;Mes;Fecha;Monot\n1;mar-25;7/4/2025;5"}, "amount"),
        ({"e.csv": "fecha;evento;monto\n" + "1/1/2025;póliza;5\n2/1/2025;póliza;5"}, "before the contract was signed"),
        ({"e.csv": "fecha;evento;número;monto\n7/4/2025;certificado;1;5\n8/4/2025;certificado;2;5"}, "for 'period'"),
        ({"e.csv": HEADER + "7/4/2025;certificado;3 bis;;mar-25;5"}, "another adjustment"),
    ],
)
def test_a_refusal_names_the_first_cause_alone(tmp_path, files, said):
    (problem,) = refused(office(tmp_path, files)).problems
    assert said in str(problem)


def test_a_refusal_keeps_each_problems_cell_and_how_the_sheets_were_understood(tmp_path):
    refusal = refused(office(tmp_path, {"obra.xlsx": {"Pagos": "Fecha;Banco;Importe\n12/5/2025;BNA;mucho"}}))
    assert spot_of(refusal.problems[0].where) == Spot(str(tmp_path / "obra.xlsx"), "Pagos", 2, 2, "Importe")
    sheet = refusal.report.sheets[-1]
    assert (sheet.subject, [one.field for one in sheet.columns]) == ("payment", ["date", None, "amount"])


def test_our_own_report_in_the_folder_is_not_data(tmp_path):
    folder = office(tmp_path / "obra", {"e.csv": HEADER + "7/4/2025;certificado;1;;mar-25;5"})
    run("report", folder, "--out", folder / "informe.xlsx", "--lang", "es")
    found = read(folder)
    assert len(found.facts) == 1 and "a report that ledger wrote" in found.said


@pytest.mark.skipif(os.name == "nt", reason="Windows keeps names as text")
def test_names_in_windows_1252(tmp_path):
    folder = office(
        tmp_path / os.fsdecode(b"ca\xf1er\xeda"), {os.fsdecode(b"p\xf3lizas.csv"): "fecha;monto\n1/2/2025;5"}
    )
    assert read(folder).entries[-1].source.file == "pólizas.csv"
    assert "cañería" in run("import", folder, "--dry-run").stdout


@pytest.mark.parametrize(
    ("files", "count", "said"),
    [
        (
            {"pagos.csv": "Fecha;Importe;Estado\n1/5/2025;5;Pagado\n2/5/2025;6;ANULADO"},
            1,
            "left out, as 'ANULADO' says",
        ),
        ({"pagos.csv": "Fecha;Concepto;Importe\n1/5/2025;Total;5\n31/5/2025;Subtotal mayo;5"}, 1, "is a total"),
        ({"o.xlsx": {"Pagos (en miles)": "Fecha;Importe\n1/5/2025;5"}}, 1, "multiplied by 1,000"),
        ({"c.csv": "Nº;Mes;Fecha;Monto\n1;mar-25;7/4/2025;0\n2;abr-25;;0"}, 1, "row 3: this row has no amount"),
        ({"prueba.xlsx": {"Pagos": "Fecha;Monto\n1/5/2025;5", "Multas": "Fecha;Monto\n1/5/2025;5"}}, 2, "as a copy"),
        ({"Retenciones.csv": "Fecha;Importe\n1/5/2025;5"}, 1, "each row was read as 'retention'"),
        ({"e.csv": "Fecha;Evento;Total\n1/5/2025;pago;5"}, 1, "'Total' was taken for 'amount'"),
        ({"e.csv": "Fecha;Evento;Monto\n1/5/2025;Orden de pago Nº 4512;5"}, 1, "names no certificate"),
        ({"e.csv": "Fecha;Evento;Monto;Tipo\n1/5/2025;pago;5;Cheque"}, 1, "'Cheque' names no kind"),
        ({"e.csv": "Cotización del dólar: 1.050\nFecha;Evento;Importe\n1/5/2025;pago;5"}, 1, "speaks of dollars"),
    ],
)
def test_what_might_be_meant_otherwise_is_said(tmp_path, files, count, said):
    found = read(office(tmp_path, files))
    assert len(found.facts) == count and said in found.said
