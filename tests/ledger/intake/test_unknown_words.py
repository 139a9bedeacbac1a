"""A word that the vocabulary lacks does no harm: where it stands, or the figures beside it, raise a question."""

import pytest

from tests.ledger.intake.test_issued import FIRST, foot
from tests.ledger.intake.test_own_words import folder, summed
from tests.support.offices import office, read, refused


def column(title, first, second):
    return f"Fecha;Certificado;Importe;{title}\n12/5/2025;1;200;{first}\n14/5/2025;2;150;{second}"


def concepts(*rows):
    return "Fecha;Concepto;Importe\n" + "\n".join(f"{day}/6/2025;{row}" for day, row in enumerate(rows, 1))


@pytest.mark.parametrize(
    ("name", "table", "words", "topic", "expected"),
    [
        ("pagos.csv", column("Estado", "Pagado", "Trabado"), "Trabado", "payment", 200),
        ("pagos.csv", column("Estado", "Pagado", "Pago trabado"), "Pago trabado", "payment", 200),
        ("pagos.csv", column("Estado", "Pagado", "Aprobado"), "Aprobado", "payment", 200),
        ("pagos.csv", column("Tesorería", "Acreditado", "Trabado"), "Trabado", "payment", 200),
        ("pagos.csv", column("Efectuado", "SI", "NO"), "Efectuado = NO", "payment", 200),
        ("pagos.csv", column("Trabado", "", "X"), "Trabado = X", "payment", 200),
        ("pagos.csv", column("Pagado", "X", ""), "Pagado =", "payment", 200),
        ("pagos.csv", column("Obs", "", "En despacho, aún sin abonar"), "En despacho, aún sin abonar", "payment", 200),
        ("pagos.csv", column("Obs", "", "Fecha probable de cobro"), "Fecha probable de cobro", "payment", 200),
        ("polizas.csv", "Fecha;Importe;Estado\n1/3/2025;20;Vigente\n2/3/2025;5;Objetada", "Objetada", "guarantee", 20),
        ("pagos.csv", "Fecha;Importe\nEFECTUADOS\n1/6/2025;20\nEN COLA\n2/6/2025;5", "EN COLA", "payment", 20),
        ("pagos.csv", "Pagos previstos para el año\nFecha;Importe\n1/6/2025;20", "Pagos previstos para el año",
         "payment", 0),
        ("pagos.csv", concepts("Cert. 1;20", "Cert. 2;30", "Erogado;50", "Cert. 2;7"), "Erogado", "payment", 57),
        ("pagos.csv", concepts("Cert. 1;20", "Saldo;70"), "Saldo", "payment", 20),
        ("anticipos.csv", concepts("Anticipo;100", "Resta amortizar;20"), "Resta amortizar", "advance", 100),
        ("anticipos.csv", concepts("Anticipo;100", "Descuento;20", "Neto;80"), "Neto", "advance", 100),
        ("fondo de reparo.csv", concepts("Retención;10", "Canje por aval;4"), "Canje por aval", "retention", 10),
        *(("pagos.csv", column("Obs", "", words), words, "payment", 200) for words in (
            "Se pagará cuando haya cuota", "Abonarán en julio", "Corresponde a otra obra",
            "Cargado dos veces, no considerar", "Se rechazó")),
        *(("fondo de reparo.csv", concepts("Retención;10", f"{words};4"), words, "retention", 10) for words in (
            "Se libera contra póliza", "Se liberó", "Fondo entregado a la contratista", "Retiro del apoderado")),
        *(("anticipos.csv", concepts("Anticipo;100", f"{words};20"), words, "advance", 100) for words in (
            "Retenido en cert. 1", "Absorbido en obra")),
        *(("polizas.csv", f"Fecha;Importe;Obs\n1/3/2025;20;\n2/3/2025;5;{words}", words, "guarantee", 20) for words in (
            "Endoso de disminución", "Se redujo la suma")),
        ("pagos.csv", "Fecha;Importe\n1/6/2025;20\nLO QUE VIENE\n2/6/2025;5", "LO QUE VIENE", "payment", 20),
    ],
)  # fmt: skip
def test_what_may_not_have_happened_is_a_question(tmp_path, name, table, words, topic, expected):
    assert f"Answer for '{words}'" in str(refused(folder(tmp_path / "asked", name, table)))
    assert summed(folder(tmp_path / "said", name, table, f'[answers]\n"{words}" = "skip"'), topic) == expected


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        (column("Estado", "Tramitado", "Tramitado"), 350),
        (column("Estado", "OK", "Pagado con cheque"), 350),
        (column("Banco", "Nación", "Provincia"), 350),
        (column("Medio", "Efectivo", "Cheque"), 350),
        (column("Tipo de cancelación", "Parcial", "Final"), 350),
        (column("Conciliado", "SI", "NO"), 350),
        (column("Factura", "SI", "NO"), 350),
        (column("Moneda", "$", "Pesos"), 350),
        (column("Obs", "Pagado", "Banco Nación"), 350),
        (column("Obs", "", "Insumos cotizados en dólares"), 350),
        (column("Obs", "", "") + "\nSon pesos dos millones", 350),
        (column("Obs", "Se emitirá la factura", "Se pagará el saldo en julio"), 350),
        (column("Obs", "", "No tener en cuenta"), 200),
        (column("Obs", "(**)", "(*)") + "\n(*) Transferencia rechazada por el banco\n(**) Banco Nación", 200),
        ("Fecha;Importe\n1/6/2025;20\nJulio 2025\n2/7/2025;5\nEjercicio 2026\n2/1/2026;1", 26),
        (column("¿Pagado?", "SI", "NO"), 200),
        ("Fecha;Pagado;Importe\n1/6/2025;Sí;20\n2/6/2025;No;5", 20),
        ("Fecha;Importe\nBanco Nación\n1/6/2025;20\nBanco Provincia\n2/6/2025;5", 25),
        ("fecha;evento;monto;Estado\n1/6/2025;pago;20;Pagado\n2/6/2025;pago;5;Tramitado", 25),
        (concepts("Cuota 1;20", "Cuota 2;20", "Cuota 3;40"), 80),
        (concepts("Cert. 1;20", "Cert. 2;20", "Saldo certificado 2;40"), 80),
        (concepts("Cert. 1;20", "Cert. 2;30", "Saldo;50"), 50),
        (concepts("Cert. 1;20") + "\n;Pasa a foja 2;20\n;Viene de foja 1;20\n5/6/2025;Cert. 2;30", 50),
    ],
)
def test_what_is_plain_raises_no_question(tmp_path, table, expected):
    assert summed(folder(tmp_path, "pagos.csv", table), "payment") == expected


@pytest.mark.parametrize(
    "table",
    [
        column("Mon.", "ARS", "DOL"),
        column("Moneda", "BRL", "BRL"),
        column("Especie", "$", "Bonos"),
        column("Obs", "", "importe en dólares billete"),
        "Fecha;Certificado;Importe (UVIs)\n1/6/2025;1;20",
    ],
)
def test_another_unit_than_pesos_is_never_stored(tmp_path, table):
    assert "only pesos can be stored" in str(refused(folder(tmp_path, "pagos.csv", table)))


@pytest.mark.parametrize(
    ("rest", "cause"),
    [
        ("Valores expresados en dólares estadounidenses", "not in pesos"),
        ("PROFORMA - NO VÁLIDO PARA EL COBRO", "may not be a certificate"),
        ("A precios actualizados a marzo 2025", "may not be a certificate"),
        ("Cifras en miles de pesos", "thousands or millions"),
        (foot("Fondo de reparo (no se retiene)", 10000), "may not have been taken off"),
        (foot("Fondo de reparo (aval)", 10000) + foot("Líquido a pagar", 200000), "may not have been taken off"),
    ],
)
def test_a_certificates_foot_bears_on_it(tmp_path, rest, cause):
    assert cause in str(refused(office(tmp_path, {"cert 1.csv": FIRST + rest})))


@pytest.mark.parametrize(
    ("heading", "is_read"),
    [
        ("Obra: Hospital Zonal - Contratista: Vial Sur", False),
        ("Contratista:;Edilar SA", False),
        ("Contratista: VIAL SUR S.R.L.", True),
        ("Obra: 1234", True),
    ],
)
def test_a_heading_that_names_another_work_or_contractor_does_not_belong(tmp_path, heading, is_read):
    events = "fecha;evento;número;período;monto\n7/4/2025;certificado;1;2025-03;200"
    files = {"eventos.csv": events, "pagos.csv": f"{heading}\nFecha;Certificado;Importe\n12/5/2025;1;200"}
    path = office(tmp_path, files, contractor="Vial Sur SRL")
    assert (summed(path, "payment"), "not the contract's own" in read(path).said) == (200 * is_read, not is_read)


@pytest.mark.parametrize(
    ("name", "table"), [("pagos.csv", "Fecha;Importe\n12/5/2025;200"), ("cert 1.csv", FIRST)], ids=["list", "issued"]
)
def test_with_no_standard_table_another_contractors_is_refused(tmp_path, name, table):
    path = office(tmp_path, {name: f"Contratista: Edilar SA\n{table}"}, contractor="Vial Sur SRL")
    assert "not the contract's own" in str(refused(path))


@pytest.mark.parametrize("rest", [foot("Plazo de obra (días)", 180), "Documento no válido como factura"])
def test_an_innocent_foot_changes_nothing(tmp_path, rest):
    assert summed(office(tmp_path, {"cert 1.csv": FIRST + rest}), "certificate") == 200000


def test_concepts_that_name_their_lists_thing_raise_no_question(tmp_path):
    table = concepts("Anticipo;100", "Segunda cuota;20", "Entregado a la contratista;3")
    assert summed(folder(tmp_path, "anticipos.csv", table), "advance") == 123


def test_a_column_of_what_was_released_gives_the_fund_back(tmp_path):
    path = folder(tmp_path, "fondo de reparo.csv", "Fecha;Retenido;Liberado;Saldo\n7/4/2025;10;;10\n8/9/2025;;4;6")
    assert (summed(path, "retention"), summed(path, "payment")) == (10, 4)


def test_a_plans_foot_net_of_the_advance_is_no_difference_from_its_items(tmp_path):
    plan = """Ítem;Descripción;Monto;03/2025;04/2025
1;Suelos;400000;50%;50%
2;Pisos;600000;;100%
;Inversión mensual;;180000;720000
;Inversión acumulada;;280000;1000000"""
    said = read(office(tmp_path, {"plan.csv": plan})).said
    assert "net of" in said
    assert "a difference" not in said
