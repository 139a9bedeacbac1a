import pytest

from tests.support.contracts import ITEMS
from tests.support.offices import office, read, refused

FIRST = "2025-04-07 certificate number=1 period=2025-03 amount=100000.00"
SECOND = "2025-05-05 certificate number=2 period=2025-04 amount=200000.00"
CERTIFICATES = "Nº;Mes;Fecha;Monto\n1;mar-25;7/4/2025;100.000,00\n2;abr-25;5/5/2025;200.000,00"
PAID = "2025-05-12 payment certificate=1 amount=90000.00"


def test_a_certificate_sheet_is_expanded_into_events(tmp_path):
    sheet = """PLANILLA DE CERTIFICACIÓN
        Cert. Nº;Mes;Fecha;Monto básico;Desc. anticipo (10%);Neto;Fondo de reparo 5%;FRi;Adecuación;Fecha de pago;Importe pagado
        Anticipo;;27/2/2025;100.000,00;;;;;;3/3/2025;100.000,00
        1;mar-25;7/4/2025;100.000,00;(10.000,00);90.000,00;(4.500,00);1,0174;1.487,70;12/5/2025;50.000,00
        ;;;;;;;;;20/5/2025;36.987,70
        1 bis;;30/5/2025;;;;;1,02;222,30;;
        2;abr-25;5/5/2025;200.000,00;(20.000,00);180.000,00;-;;-;;
        3;may-25;;;;;;;;;
        TOTAL;;;300.000,00;;;;;;;"""  # noqa: E501
    found = read(office(tmp_path, {"planilla.csv": sheet}, advance_share="0.1"))
    assert found.facts == [
        "2025-02-27 advance amount=100000.00",
        "2025-03-03 payment amount=100000.00 kind=advance",
        FIRST,
        "2025-04-07 adjustment day_assumed=True certificate=1 amount=1487.70 factor=1.0174",
        "2025-04-07 retention day_assumed=True certificate=1 amount=4500.00",
        "2025-05-12 payment certificate=1 amount=50000.00",
        "2025-05-20 payment certificate=1 amount=36987.70",
        "2025-05-30 adjustment certificate=1 amount=222.30 factor=1.02",
        SECOND,
    ]
    assert "days were assumed in rows 4" in found.said
    assert "row 8: this row has no amount" in found.said and "disagrees" not in found.said


@pytest.mark.parametrize(
    ("header", "right", "ours"),
    [("Desc. anticipo", "10.000,00", "10000.00"), ("Neto", "90.000,00", "90000.00"),
     ("Líquido a pagar", "85.500,00", "90000.00"), ("Acumulado", "100.000,00", "100000.00"),
     ("Monto actualizado", "100.000,00", "100000.00")],
)  # fmt: skip
def test_a_column_that_we_work_out_too_is_checked(tmp_path, header, right, ours):
    def said(stated):
        sheet = f"Nº;Mes;Fecha;Monto;Reparo;Ajuste;{header}\n1;mar-25;7/4/2025;100.000,00;4.500,00;;{stated}"
        return read(office(tmp_path, {"certificados.csv": sheet}, advance_share="0.1")).said

    assert header not in said(right)
    assert f"row 2, column {header}" in said("77.000,00") and "states 77000.00, and the" in said("77.000,00")
    assert ours in said("77.000,00")


@pytest.mark.parametrize(
    "files",
    [
        {"obra.xlsx": {"Certificados": CERTIFICATES, "Pagos": "Fecha;Certificado;Monto\n12/5/2025;1;90.000,00"}},
        {"Cert 2025.csv": CERTIFICATES, "Órdenes de pago.csv": "Fecha;Cert.;Importe\n12/5/2025;Cert. Nº 1;90.000"},
        {"a.csv": CERTIFICATES, "b.csv": "Fecha de pago;Nro. de certificado;Importe pagado\n12/5/2025;1;90.000,00"},
        {"2025/certificados.csv": CERTIFICATES, "pagos/2025.csv": "Fecha;Certificado;Monto\n12/5/2025;1;90.000,00"},
        {"todo.csv": CERTIFICATES + "\n\nPAGOS\nFecha;Certificado;Monto\n12/5/2025;1;90.000,00"},
        {"obra.ods": {"2025": CERTIFICATES, "2025 b": "Día;Tipo;Cert.;Importe\n12/5/2025;Pago;1;90.000,00"}},
        {"c.csv": """Evento;Nº;Año;Mes;Fecha;Monto;Pago 1;Fecha pago 1;2do pago;Fecha 2do pago
            Certificado;1;2025;Marzo;7/4/2025;100.000,00;;;90.000,00;12/5/2025
            Certificado;2;;4;5/5/2025;200.000,00;;Pendiente;;"""},
        {"eventos.csv": """;Certificado;;;Pago;
            Nº;Mes;Fecha;Monto;Fecha;Monto
            ;mm/aaaa;dd/mm/aaaa;$;dd/mm/aaaa;$
            Año 2025
            1;01/03/2025 al 31/03/2025;7/4/2025;100.000,00;12/5/2025;90.000,00
            Subtotal;;;100.000,00;;90.000,00
            2;abr-25;5/5/2025;200.000,00;;
            ;;;300.000,00;;90.000,00"""},
        {"eventos.csv": """Fecha;Concepto;Nº;Mes;Importe (miles de $)
            7/4/2025;Certificado de obra;1;mar-25;100
            5/5/2025;Certificado de obra;2;abr-25;200,0
            12/5/2025;Orden de pago;1;;90"""},
    ],
)  # fmt: skip
def test_tables_by_subject_by_year_stacked_or_under_two_rows(tmp_path, files):
    assert sorted(read(office(tmp_path, files)).facts) == [FIRST, SECOND, PAID]


def test_each_fact_keeps_its_file_sheet_and_row(tmp_path):
    sheets = {"Certificados": CERTIFICATES, "Pagos": "Pagos\nFecha;Certificado;Monto\n12/5/2025;1;90.000,00"}
    source = read(office(tmp_path, {"obra.xlsx": sheets})).entries[-1].source
    assert (source.file, source.sheet, source.row) == ("obra.xlsx", "Pagos", 3)


def test_a_sheet_of_policies_and_one_of_payments_by_concept(tmp_path):
    policies = """Póliza Nº;Aseguradora;Fecha de emisión;Tipo;Suma asegurada
        88-1;La Austral;17/2/2025;Ejecución de contrato;50.000,00
        88-2;La Austral;18/2/2025;Anticipo financiero;100.000,00
        88-3;La Austral;19/2/2025;Sustitución de fondo de reparo;5.000,00
        88-4;La Austral;20/2/2025;Seguro de caución;1,00
        88-5;La Austral;21/2/2025;Mantenimiento de oferta;2,00"""
    payments = "Fecha;Concepto;Importe\n3/3/2025;Anticipo;7,00\n12/5/2025;Certificado Nº 1;8,00\n13/5/2025;Varios;9,00"
    found = read(office(tmp_path, {"Pólizas.csv": policies, "Pagos.csv": payments, "x.csv": CERTIFICATES}))
    assert [line.partition(" ")[2] for line in found.facts[:8]] == [
        "payment note=Anticipo amount=7.00 kind=advance",
        "payment note=Certificado Nº 1 certificate=1 amount=8.00 kind=certificate",
        "payment note=Varios amount=9.00",
        "guarantee ref=88-1 amount=50000.00",
        "guarantee ref=88-2 amount=100000.00 kind=advance",
        "guarantee ref=88-3 amount=5000.00 kind=retention",
        "guarantee ref=88-4 amount=1.00",
        "guarantee ref=88-5 amount=2.00 kind=mantenimiento de oferta",
    ]
    assert "'Seguro de caución' was taken for the kind 'performance'" in found.said
    assert "'Mantenimiento de oferta' does not count as the performance guarantee" in found.said


def test_a_payment_that_two_tables_state_counts_once(tmp_path):
    sheet = "Nº;Mes;Fecha;Monto;Pagado\n1;mar-25;7/4/2025;100.000,00;90.000,00"

    def folder(*amounts):
        payments = "Fecha;Certificado;Monto\n" + "\n".join(f"12/5/2025;1;{amount}" for amount in amounts)
        return office(tmp_path, {"certificados.csv": sheet, "pagos.csv": payments})

    assert read(folder(90000)).facts == [FIRST, PAID]
    assert len(read(folder(40000, 50000)).facts) == 3 and "count once" in read(tmp_path).said
    assert "states 90000.00 for certificate 1, and" in str(refused(folder(40000)))


def test_two_versions_of_one_table_are_refused(tmp_path):
    listed = "fecha;evento;monto\n1/2/2025;póliza;1\n2/2/2025;póliza;2\n3/2/2025;póliza;"
    assert "two versions" in str(refused(office(tmp_path, {"a.csv": listed + "3", "b.csv": listed + "4"})))


@pytest.mark.parametrize(
    "plan",
    [
        "Mes;Monto\nmar-25;200.000\nabr-25;330.000\nmay-25;470.000\nTotal;1.000.000",
        "Mes;% mensual\nmar-25;20\nabr-25;33\nmay-25;47",
        "Año;Mes;Avance físico mensual (%)\n2025;Marzo;20\n;Abril;33\n;Mayo;47",
        "Mes;% mensual\nmar-25;0,2\nabr-25;0,33\nmay-25;0,47",
        "Mes;Monto\nmar-25;20%\nabr-25;33,000%\nmay-25;47%",
        "Mes;Monto\nmar-25;20\nabr-25;33\nmay-25;47",
        "Mes;Avance\nmar-25;20%\nabr-25;53%\nmay-25;100%",
        "Mes;% acumulado\nmay-25;100\nmar-25;20\nabr-25;53",
        "Mes;Acumulado\nmar-25;200.000\nabr-25;530.000\nmay-25;1.000.000",
        "Inversión acumulada\nMes;Monto\nmar-25;200.000\nabr-25;530.000\nmay-25;1.000.000",
        ";Mensual;;Acumulado;\nMes;%;Monto;%;Monto\nmar-25;20;200000;20;200000\nabr-25;33;330000;53;530000\n"
        "may-25;47;470000;100;1000000",
        "mar-25;abr-25;may-25\n200.000;330.000;470.000",
        "Mes;mar-25;abr-25;may-25;Total\n% mensual;20;33;47;100\n% acumulado;20;53;100;",
        ";2025;;\nConcepto;Marzo;Abril;Mayo\nMonto acumulado;200.000;530.000;1.000.000",
        "Ítem;Rubro;mar-25;abr-25;may-25\n1;Suelos;200.000;30.000;\n2;Hormigón;;300.000;470.000",
        "En miles de pesos\nRubro;mar-25;abr-25;may-25\nSuelos;200;30;\nHormigón;;300;470\nTOTAL;200;330;470",
        "Rubro;mar-25;abr-25;may-25\nSuelos;90%;10%;\nHormigón;;40%;60%\nAvance mensual;20%;33%;47%",
    ],
)
def test_a_plan_in_any_shape(tmp_path, plan):
    found = read(office(tmp_path, {"Plan de trabajos.csv": plan}))
    assert found.facts == ["2025-01-20 plan months=200000.00,330000.00,470000.00"]
    assert list(found.entries[-1].fact.months) == ["2025-03", "2025-04", "2025-05"]
    assert "took that of signing" in found.said and "adds up" not in found.said


def test_plans_by_year_by_approval_and_after_an_enmienda(tmp_path):
    sheets = {
        "Plan 2025": "Mes;Monto\ndic-25;400.000",
        "Plan 2026": "Mes;Monto\nene-26;600.000",
        "Plan nuevo": "Aprobado por Res. 7 del 2/6/2025\nMes;%\ndic-25;25\nene-26;75",
        "Enmiendas": "Nº;Fecha;Monto\n1;1/6/2025;200.000",
    }
    assert read(office(tmp_path, {"obra.xlsx": sheets})).facts[:2] == [
        "2025-01-20 plan months=400000.00,600000.00",
        "2025-06-02 plan months=300000.00,900000.00",
    ]


@pytest.mark.parametrize(
    ("amounts", "said"),
    [((400000, 1000000), "looks cumulative"), ((400000, 100000), "adds up to 500000.00, and the contract amount is")],
)
def test_a_plan_is_checked_against_the_contract_amount(tmp_path, amounts, said):
    assert said in read(office(tmp_path, {"plan.csv": "mes;monto\nmar-25;{}\nabr-25;{}".format(*amounts)})).said


def test_amounts_beside_quantities_are_checked_or_added_up(tmp_path):
    sheet = "Nº;Mes;Fecha;Ítem;Cantidad;Importe;Pagado\n1;mar-25;7/4/2025;1;10;{};5\n;;;2;1;100,00;"
    items = [*ITEMS, *(row | {"item": "2"} for row in ITEMS)]
    right = read(
        office(tmp_path / "a", {"certificados.csv": sheet.format("1.000,00")}, regime="municipal", items=items)
    )
    assert right.facts[0] == "2025-04-07 certificate number=1 period=2025-03 lines=1,10,2,1"
    assert "disagrees" not in right.said and len(right.facts) == 2
    wrong = read(
        office(tmp_path / "b", {"certificados.csv": sheet.format("1.500,00")}, regime="municipal", items=items)
    )
    assert "states 1600.00, and the ledger works out 1100.00" in wrong.said
    assert read(office(tmp_path / "c", {"certificados.csv": sheet.format("99.900,00")})).facts[0] == FIRST


def test_price_analyses_with_sections_subtotals_and_an_offices_groups(tmp_path):
    analyses = """Ítem;Designación;Un.;Cantidad;Rubro;Insumo;Serie;Costo
        1;MOVIMIENTO DE SUELOS;;;;;;
        1.1;Excavación;m3;100;Mano de obra directa;Cuadrilla;x:l;40
        ;;;;Herramientas;Pala;x:a;60
        1.1;;;;;Subtotal;;100"""
    found = read(office(tmp_path, {"Análisis de precios.csv": analyses}, regime="municipal", items=[]))
    assert [(line.group, line.cost) for line in found.entries[1].fact.inputs] == [("labour", 40), ("herramientas", 60)]
    assert "'Mano de obra directa' was taken for labour" in found.said and "'Herramientas' is not labour" in found.said


@pytest.mark.parametrize(
    "toml",
    [
        '[columns]\n"Día de caja" = "date"\n"Líquido s/IVA" = "monto"\nBanco = "ignore"',
        '[columns]\ndate = "Día de caja"\namount = "Líquido s/IVA"',
        '[columns."Tesorería"]\n"dia de caja" = "fecha"\n"Líquido s/IVA" = "amount"',
    ],
)
def test_a_user_says_what_their_columns_and_sheets_mean(tmp_path, toml):
    sheets = {
        "Certificados": CERTIFICATES,
        "Tesorería": "Día de caja;Cert.;Monto;Líquido s/IVA;Banco\n12/5/2025;1;7;90000;BNA",
    }
    assert "Tesorería" in str(refused(office(tmp_path, {"obra.xlsx": sheets})))
    assert (
        read(office(tmp_path, {"obra.xlsx": sheets}, toml=toml + '\n[sheets]\n"Tesorería" = "pagos"')).facts[-1] == PAID
    )


def test_a_meaning_that_is_none_is_refused_and_an_idle_one_pointed_out(tmp_path):
    assert "'plata' is not a column's meaning" in str(refused(office(tmp_path, {}, toml='[columns]\nx = "plata"')))
    assert "no table has a column 'x'" in read(office(tmp_path, {}, toml='[columns]\nx = "amount"')).said


def test_every_new_event_and_kind_in_spanish(tmp_path):
    events = """fecha;evento;número;certificado;período;monto;factor;clase;cantidad
        1/2/2025;Redeterminación del anticipo;;;ene-25;5;1.100;;
        2/2/2025;Acopio;;;;5;;;
        3/2/2025;Prórroga;;;;;;;30
        7/4/2025;Certificado adicional;1;;mar-25;5;;;
        8/4/2025;Devolución de fondo de reparo;;;;5;;;
        9/4/2025;Pago;;1;;5;;Adecuación;
        10/4/2025;Enmienda;1;;;5;;Precios actuales;
        11/4/2025;Redeterminación definitiva;1;1;;;1,2;;
        11/4/2025;Redeterminación definitiva;1;;;7;;;
        11/4/2025;Redeterminación definitiva;1;;;;1,1;anticipo;"""
    folder = office(tmp_path, {"eventos.csv": events}, regime="pba-290", rules={"factors": "stated"}, formula=None)
    assert [line.partition(" ")[2] for line in read(folder).facts] == [
        "advance-redetermination period=2025-01 amount=5.00 factor=1.100",
        "stockpile amount=5.00",
        "extension quantity=30",
        "certificate number=1 period=2025-03 amount=5.00 kind=additional",
        "payment amount=5.00 kind=retention",
        "payment certificate=1 amount=5.00 kind=adjustment",
        "enmienda number=1 amount=5.00 kind=current-prices",
        "definitive number=1 amount=7.00 factors=advance,1.1,1,1.2",
    ]
