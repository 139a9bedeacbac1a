"""A table's own words and totals are obeyed, and an innocent word changes nothing."""

from decimal import Decimal
from urllib.parse import urlencode

import pytest
import xlsxwriter

from ledger import open_ledger
from tests.support.contracts import ITEMS
from tests.support.offices import office, read, refused
from tests.support.workbench import workbench

CERTIFICATES = "Nº;Mes;Fecha;Monto\n1;mar-25;7/4/2025;200,00\n2;abr-25;7/5/2025;300,00"


def folder(tmp_path, name, table, toml=""):
    return office(tmp_path, {"certificados.csv": CERTIFICATES, name: table}, toml=toml)


def summed(path, topic, kind=None):
    facts = (entry.fact for entry in read(path).entries if topic == entry.fact.TOPIC)
    return sum(fact.amount for fact in facts if kind in (None, getattr(fact, "kind", None)))


def payments(words, column="Observaciones"):
    return f"Fecha;Certificado;Importe;{column}\n12/5/2025;1;200,00;{words}\n14/5/2025;1;150,00;"


@pytest.mark.parametrize("column", ["Observaciones", "Estado", "Concepto"])
@pytest.mark.parametrize(
    "words",
    ["ANULADA", "Transf. rechazada", "Cheque Nº 44 rechazado por el banco", "Aún no pagado", "Pendiente de pago",
     "Cheque devuelto", "(proyectado)", "Sin efecto", "Rechazado - sin fondos"],
)  # fmt: skip
def test_a_payment_that_did_not_happen_is_left_out_and_named(tmp_path, words, column):
    path = folder(tmp_path, "pagos.csv", payments(words, column))
    assert summed(path, "payment") == 150 and "left out" in read(path).said


@pytest.mark.parametrize(
    "words",
    ["no rechazado", "No fue anulada", "Reemplaza al cheque rechazado", "Según lo previsto", "Previsto en el pliego",
     "Banco Independiente", "Pago total", "Total", "Ministerio de Economía", "Devolución fondo de reparo", "Liberado",
     "Saldo pendiente: 50", "Pago parcial, resto a pagar", "Factura anulada", "Pendiente de rendición", "Cancelado",
     "Equivale a USD 2", "Con descuento de anticipo", "Transporte", "Obra en curso"],
)  # fmt: skip
def test_an_innocent_note_changes_nothing(tmp_path, words):
    assert summed(folder(tmp_path, "pagos.csv", payments(words)), "payment") == 350


@pytest.mark.parametrize(
    ("name", "table", "topic", "expected"),
    [
        ("enmiendas.csv", "Nº;Fecha;Concepto;Monto\n1;5/5/2025;Adicional;50\n2;6/5/2025;Economías de obra;30",
         "enmienda", 20),
        ("enmiendas.csv", "Nº;Fecha;Concepto;Monto\n1;5/5/2025;Economía;-30", "enmienda", -30),
        ("enmiendas.csv", "Nº;Fecha;Concepto;Monto\n1;5/5/2025;Economías y demasías;30", "enmienda", 30),
        ("enmiendas.csv", "Nº;Fecha;Adicional;Economía\n1;5/5/2025;50;5\n2;6/5/2025;;30", "enmienda", 15),
        ("fondo de reparo.csv", "Fecha;Retenido;Devuelto\n7/4/2025;10;\n8/9/2025;;4\nSaldo;6;", "payment", 4),
        ("anticipo.csv", "Fecha;Concepto;Importe\n27/2/2025;Otorgado;100\n7/4/2025;Amort. cert. 1;-20", "advance", 100),
        ("multas.csv", "Fecha;Concepto;Importe\n7/4/2025;Atraso;100\n8/4/2025;Devolución de multa;40", "fine", 60),
        ("fondo de reparo.csv", "Fecha;Concepto;Importe\n7/4/2025;Retención;10\n8/9/2025;Devolución;10", "payment", 10),
        ("pagos.csv", "Fecha;Importe;Anulado\n12/5/2025;200;Sí\n14/5/2025;150;No", "payment", 150),
        ("pagos.csv", "Fecha;Importe;Obs\n12/5/2025;200;Rechazada\n13/5/2025;-200;Rechazada\n14/5/2025;200;",
         "payment", 200),
        ("pagos.csv", "Fecha;Concepto;Importe\n1/6/2025;a;20\n2/6/2025;b;30\n3/6/2025;Total pagado;50", "payment", 50),
        ("pagos.csv", "Fecha;Concepto;Importe\n1/6/2025;Total;20\n2/6/2025;Total;20", "payment", 40),
        ("certificados.csv", "Nº;Mes;Fecha;Monto;Obs\n1;mar-25;7/4/2025;20;Impago\n2;abr-25;7/5/2025;30;Estimado",
         "certificate", 20),
        ("certificados.csv", "Nº;Mes;Fecha;Monto;Obs\n1;mar-25;7/4/2025;20;Rechazado el pago", "certificate", 20),
        ("certificados.csv", "Acumulado\n" + CERTIFICATES.replace("300", "100"), "certificate", 300),
    ],
)  # fmt: skip
def test_what_is_sure_is_done(tmp_path, name, table, topic, expected):
    assert summed(folder(tmp_path, name, table), topic) == expected


def test_a_note_gives_a_policy_its_kind(tmp_path):
    table = "Fecha;Suma asegurada;Obs\n17/2/2025;20;Garantía de contrato\n20/2/2025;100;Póliza de anticipo financiero"
    path = folder(tmp_path, "polizas.csv", table)
    assert (summed(path, "guarantee", "performance"), summed(path, "guarantee", "advance")) == (20, 100)


@pytest.mark.parametrize(
    ("name", "table", "words", "answer", "topic", "expected"),
    [
        ("pagos.csv", payments("El banco la rechazó ayer"), "El banco la rechazó ayer", "omitir", "payment", 150),
        ("pagos.csv", payments("Devolución"), "Devolución", "subtract", "payment", -50),
        ("pagos.csv", "Fecha;Importe\n12/5/2025;-20\n14/5/2025;-15", "Importe", "subtract", "payment", 35),
        ("pagos.csv", "Fecha;Importe\n12/5/2025;20\nProyectados\n14/5/2025;15", "Proyectados", "skip", "payment", 20),
        ("certificados.csv", "Montos acumulados\n" + CERTIFICATES, "Montos acumulados", "cumulative",
         "certificate", 300),
        ("certificados.csv", "Montos en U$S\n" + CERTIFICATES, "Montos en U$S", "pesos", "certificate", 500),
        ("events.csv", "date;event;amount;note\n2025-05-12;payment;20;anulado", "anulado", "count", "payment", 20),
    ],
)  # fmt: skip
def test_a_doubt_is_a_question_that_the_terms_answer(tmp_path, name, table, words, answer, topic, expected):
    assert f"Answer for '{words}'" in str(refused(folder(tmp_path / "asked", name, table)))
    assert summed(folder(tmp_path / "said", name, table, f'[answers]\n"{words}" = "{answer}"'), topic) == expected


def test_a_sheet_answers_too_and_overrules_what_was_sure(tmp_path):
    book = {"Pagos": payments("Anulado"), "Respuestas": "Hoja;Texto;Respuesta\nPagos;anulado;contar"}
    assert summed(folder(tmp_path, "libro.xlsx", book), "payment") == 350


def test_the_import_page_asks_and_then_shows_what_it_would_store(tmp_path):
    path = folder(tmp_path / "obra", "pagos.csv", payments("Devolución") + "\nTotal;;-50,00;")
    with workbench(tmp_path / "ledger.db") as client:
        asked = client.drop(sorted(path.iterdir()), 422)
        assert 'value="subtract/pagos.csv/Devolución"' in asked.html
        address = asked.address.rstrip("?") + "?" + urlencode({"answer": "subtract/pagos.csv/Devolución"})
        page = client.open(address)
        assert "payment 2 -50.00" in page.part("events") and "Agrees with its own total" in page.part("understood")
        assert "Stored in" in client.open(address, method="POST").text


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        ("1/6/2025;20;\n2/6/2025;30;\nTOTAL;50;", [(50, True)]),
        ("1/6/2025;20;\n2/6/2025;3;\nTOTAL;50;", [(23, False)]),
        ("TOTAL;50;\n1/6/2025;20;\n2/6/2025;30;", [(50, True)]),
        ("1/6/2025;20;\nSubtotal;20;\n2/7/2025;30;\nSubtotal;30;\nTotal;50;", [(20, True), (30, True), (50, True)]),
        ("Transporte;5;\n1/6/2025;20;\nTotal;25;", [(25, True)]),
        ("1/6/2025;20;20\n2/6/2025;3;50\n3/6/2025;10;60", [(23, False)]),
    ],
)
def test_a_tables_own_sums_check_what_was_read(tmp_path, rows, expected):
    with open_ledger() as ledger:
        report = ledger.import_folders(folder(tmp_path, "pagos.csv", "Fecha;Importe;Acumulado\n" + rows), dry_run=True)
    assert [(one.read, one.agrees) for one in report.agreements] == expected
    assert any("a difference of 27" in note for note in report.notes) == (not expected[0][1])


def test_a_percentage_of_an_item_is_that_share_of_its_quantity(tmp_path):
    table = "Nº;Mes;Fecha;Ítem;Cantidad\n1;mar-25;7/4/2025;1;25%"
    facts = [
        entry.fact
        for entry in read(office(tmp_path, {"certificados.csv": table}, items=ITEMS, regime="municipal")).entries
    ]
    whole = next(fact.quantity for fact in facts if fact.TOPIC == "item" and fact.item == "1")
    assert facts[-1].lines[0].quantity == whole * Decimal("0.25")


@pytest.mark.parametrize(("shown", "asked"), [('"U$S" 0.00', True), ("[$USD] 0.00", True), ("[$$-409]0.00", False)])
def test_a_format_in_dollars_is_a_question(tmp_path, shown, asked):
    with xlsxwriter.Workbook(office(tmp_path, {}) / "pagos.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Fecha", "Importe"])
        sheet.write(1, 0, "12/5/2025")
        sheet.write(1, 1, 1850, book.add_format({"num_format": shown}))
    assert "dollars" in str(refused(tmp_path)) if asked else summed(tmp_path, "payment") == 1850


@pytest.mark.parametrize(("paid", "named"), [("20,00", [None, None]), ("190,00", [1, 2])])
def test_payments_beside_the_certificates_are_theirs_only_if_they_go_row_for_row(tmp_path, paid, named):
    table = f"""CERTIFICADOS;;;;;PAGOS;
        Nº;Mes;Fecha;Monto;;Fecha de pago;Importe pagado
        1;mar-25;7/4/2025;200,00;;27/4/2025;{paid}
        2;abr-25;7/5/2025;300,00;;27/5/2025;290,00"""
    entries = read(office(tmp_path, {"control.csv": table})).entries
    assert [entry.fact.certificate for entry in entries if entry.fact.TOPIC == "payment"] == named
