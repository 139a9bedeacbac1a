"""An office's registers are read by the grammar of their remarks, and checked by every sum that they state."""

import pytest

from ledger import open_ledger
from tests.ledger.intake.test_own_words import folder, summed
from tests.support.offices import office, read, refused

LISTS = {"payment": "pagos", "retention": "fondo de reparo", "fine": "multas", "guarantee": "polizas"}


def register(tmp_path, topic, note, toml="", concept=""):
    """The second row's remarks."""
    table = f"Fecha;Concepto;Importe;Obs\n12/5/2025;;200;\n14/5/2025;{concept};150;{note}"
    return folder(tmp_path, f"{LISTS[topic]}.csv", table, toml)


def answer(words, given):
    return f'[answers]\n"{words}" = "{given}"'


def report_on(path):
    with open_ledger() as ledger:
        return ledger.import_folders(path, dry_run=True)


@pytest.mark.parametrize(
    ("topic", "note"),
    [
        *(("payment", note) for note in (
            "Nunca se concretó", "El banco no la procesó", "No se pudo girar por falta de factura", "Todavía no",
            "No se hizo la transferencia", "No hay fondos", "Sin librar", "Para la firma del Secretario",
            "En Compras para su control", "Expte. en Hacienda", "Supeditado al ingreso de la remesa",
            "Falta autorizar", "Pendiente de aprobación", "Se frenó por Disp. 14/25", "Incluido en la OP 77",
            "La empresa aún no retiró el cheque", "Observado por Auditoría", "Volvió a Legales")),
        *(("retention", note) for note in ("No se practicó", "Exento", "Cubierto con póliza", "Sin retención")),
        *(("fine", note) for note in (
            "No procede", "Perdonada", "Quedó dispensada", "Se retiró mediante Decreto 90/25", "Prosperó el descargo")),
        ("guarantee", "La aseguradora no la emitió"),
        *(("payment", note) for note in (
            "Retenido por embargo judicial", "Fondos bloqueados", "Se avisó por mail que no sale",
            "La contratista renunció", "El Concejo lo votó en contra", "Dictamen desfavorable")),
        *(("fine", note) for note in ("Solo apercibimiento", "Archivada sin sanción", "Quedó en amonestación")),
    ],
)  # fmt: skip
def test_a_denial_a_wait_or_a_later_act_is_a_question(tmp_path, topic, note):
    assert f"Answer for '{note}'" in str(refused(register(tmp_path / "asked", topic, note)))
    assert summed(register(tmp_path / "said", topic, note, answer(note, "skip")), topic) == 200


@pytest.mark.parametrize(
    ("topic", "note"),
    [
        *(("payment", note) for note in (
            "Cheque Nº 4471", "Nº de cuenta nuevo", "No incluye IVA", "Sin observaciones", "No lleva sellado",
            "Aún sin conciliar", "No se retuvo fondo de reparo", "Transferido a la firma Sur", "Sujeto a rendición",
            "Autorizado por Dto. 12/25", "En Contaduría para archivo", "Cheque no a la orden", "Cobró en Tesorería",
            "No presentó recibo", "Sin intereses", "No registra embargos", "Retirado por el apoderado",
            "Días no laborables", "Factura N° C 0001-44", "Cheque no a la orden, cruzado",
            "Se avisó por mail al representante técnico", "Anulación de pozos absorbentes")),
        ("fine", "Bajo apercibimiento de rescisión"),
        *(("retention", note) for note in ("Todavía no se devolvió", "A liberar en 2026", "No genera intereses")),
        *(("fine", note) for note in (
            "No apeló", "Aún no descontada", "Impuesta por Res. 4/25", "Ratificada", "No presentó descargo")),
        *(("guarantee", note) for note in ("En Tesorería para su guarda", "No vence", "Sin franquicia")),
    ],
)  # fmt: skip
def test_a_denial_or_a_wait_of_something_else_changes_nothing(tmp_path, topic, note):
    assert summed(register(tmp_path, topic, note), topic) == 350


@pytest.mark.parametrize(
    ("foot", "name"),
    [
        ("La orden 702 nunca salió", "702"),
        ("Obs.: quedó sin efecto la Nº 702", "702"),
        ("El pago del 14/5 fue rechazado", "14/05"),
        ("La orden 702 se firmó en Rosario", None),
        ("Saldo pendiente al 14/5/2025", None),
        ("La orden 650 fue anulada", None),
    ],
)
def test_a_footnote_that_names_a_row_is_a_question_about_it(tmp_path, foot, name):
    table = f"Fecha;OP;Importe\n12/5/2025;701;200\n14/5/2025;702;150\n{foot}"
    path = folder(tmp_path, "pagos.csv", table, answer(f"{name}: {foot}", "skip"))
    assert summed(path, "payment") == (200 if name else 350)


def policies(tmp_path, row, toml=""):
    table = f"Fecha;Póliza;Concepto;Suma asegurada;Obs\n1/3/2025;5501;Contrato;50;\n2/3/2025;5502;Anticipo;100;\n{row}"
    return folder(tmp_path, "polizas.csv", table, toml)


@pytest.mark.parametrize(
    ("ref", "amount", "note"),
    [
        ("5501", 50, ""),
        ("5501-2", 58, "Endoso"),
        ("7730", 58, "Continúa la 5501"),
        ("7730", 58, "Lleva la cobertura a $ 58"),
        ("7730", 58, "Endoso 1"),
        ("7730", 40, "Deja la cobertura a este importe"),
        ("7730", 50, "Se renueva por un año"),
        ("7730", 40, "En lugar de la de marzo"),
    ],
)
def test_a_policy_that_takes_anothers_place_adds_only_the_difference(tmp_path, ref, amount, note):
    row = f"1/9/2025;{ref};Contrato;{amount};{note}"
    assert "may renew or replace" in str(refused(policies(tmp_path / "asked", row)))
    path = policies(tmp_path / "said", row, answer(f"{ref}: Contrato; {note}", "cumulative"))
    assert (summed(path, "guarantee", "performance"), summed(path, "guarantee", "advance")) == (amount, 100)


@pytest.mark.parametrize(
    "row", ["5501/1;Ampliación por redeterminación;8;", "7730;Contrato;8;", "5501;Contrato;8;Endoso por enmienda 1"]
)
def test_a_supplement_adds_to_its_policy(tmp_path, row):
    assert summed(policies(tmp_path, f"1/9/2025;{row}"), "guarantee", "performance") == 58


@pytest.mark.parametrize("header", ["Concepto", "Clase"])
@pytest.mark.parametrize(("given", "kind"), [("reparo", "retention"), ("cumplimiento", "performance")])
def test_a_policys_kind_that_is_not_known_is_a_question(tmp_path, header, given, kind):
    table = f"Fecha;{header};Importe\n1/3/2025;Póliza Fdo. Rep.;7"
    assert "what the policy is for" in str(refused(folder(tmp_path / "asked", "polizas.csv", table)))
    assert (
        summed(folder(tmp_path / "said", "polizas.csv", table, answer("Póliza Fdo. Rep.", given)), "guarantee", kind)
        == 7
    )


def test_a_policy_that_cannot_be_read_has_one_fault(tmp_path):
    assert len(refused(policies(tmp_path, "31/2/2025;7730;Contrato;8;")).problems) == 1


def enmienda(tmp_path, words, toml=""):
    return folder(tmp_path, "enmiendas.csv", f"Nº;Fecha;Descripción;Monto\n1;5/5/2025;{words};30", toml)


@pytest.mark.parametrize(
    "words",
    ["Veredas que no se harán", "Se excluye el alumbrado", "Menor longitud de cañería", "Se saca la rotonda",
     "Cordones no ejecutados", "Reducción de calzada en el cruce", "Supresión de un paso a nivel"],
)  # fmt: skip
def test_an_enmienda_that_may_go_either_way_is_a_question(tmp_path, words):
    assert "goes the other way" in str(refused(enmienda(tmp_path / "asked", words)))
    assert summed(enmienda(tmp_path / "said", words, answer(words, "subtract")), "enmienda") == -30


@pytest.mark.parametrize(
    ("words", "expected"),
    [("Supresión del ítem 7", -30), ("Economías en veredas", -30), ("Obras menores", 30), ("Red de baja presión", 30),
     ("Trabajos no previstos en el pliego", 30)],
)  # fmt: skip
def test_an_enmienda_that_is_plain_is_read(tmp_path, words, expected):
    assert summed(enmienda(tmp_path, words), "enmienda") == expected


@pytest.mark.parametrize(
    ("header", "usual", "words", "given", "expected"),
    [
        ("Comprobante", "OP 3", "NC A 0001-44", "subtract", 250),
        ("Concepto", "Cert. 1", "N/C 44", "subtract", 250),
        ("Sentido", "Salida", "Entrada", "subtract", 250),
        ("D/H", "H", "D", "subtract", 250),
        ("Concepto", "Cert. 1", "de lo cual, al cesionario", "skip", 300),
    ],
)
def test_a_row_that_is_no_further_payment_is_a_question(tmp_path, header, usual, words, given, expected):
    table = f"Fecha;Importe;{header}\n2/5/2025;200;{usual}\n3/5/2025;100;{usual}\n4/5/2025;50;{words}"
    assert f"Answer for '{words}'" in str(refused(folder(tmp_path / "asked", "pagos.csv", table)))
    assert summed(folder(tmp_path / "said", "pagos.csv", table, answer(words, given)), "payment") == expected


@pytest.mark.parametrize(
    ("name", "table", "agrees"),
    [
        ("pagos.csv", "Total abonado;50\nFecha;Importe\n1/6/2025;20\n2/6/2025;30", [True]),
        ("pagos.csv", "Total de pagos: $ 70,00\nFecha;Importe\n1/6/2025;20\n2/6/2025;30", [False]),
        ("pagos.csv", "Monto total;900\nTotal certificado;500\nFecha;Importe\n1/6/2025;20", []),
        ("pagos.csv", "Fecha;Importe;Saldo\n1/6/2025;20;80\n2/6/2025;30;50", []),
        ("fondo de reparo.csv", "Fecha;Importe;Saldo\n1/6/2025;20;20\n2/6/2025;30;40", [False]),
        ("fondo de reparo.csv", "Fecha;Retenido;Devuelto;Saldo\n1/6/2025;20;;20\n2/6/2025;;5;15", [True]),
    ],
)
def test_a_total_above_the_header_and_a_funds_balance_check_the_rows(tmp_path, name, table, agrees):
    assert [one.agrees for one in report_on(folder(tmp_path, name, table)).agreements] == agrees


@pytest.mark.parametrize(("first", "is_named"), [(200000, False), (250000, True)])
def test_a_plans_further_foot_rows_are_no_items(tmp_path, first, is_named):
    plan = f"""Ítem;Descripción;Monto;03/2025;04/2025
1;Suelos;400000;50%;50%
2;Pisos;600000;;100%
;Inversión mensual;;{first};800000
;A cargo de Nación;;120000;480000"""
    said = read(office(tmp_path, {"plan.csv": plan})).said
    assert ("the rows read give 200,000" in said, "the rows read give" in said) == (is_named, is_named)


@pytest.mark.parametrize(
    ("name", "header", "cause", "doubt"),
    [
        ("pagos.csv", "Abonado hasta la fecha", "running total", "cumulative"),
        ("enmiendas.csv", "Monto resultante", "running total", "the contract's new amount"),
        ("multas.csv", "Importe en litros", "not in pesos", "another unit"),
    ],
)
def test_a_header_still_says_what_it_says_once_it_is_mapped(tmp_path, name, header, cause, doubt):
    table = f"Nº;Fecha;{header}\n1;1/6/2025;20,00\n2;2/6/2025;30,00"
    assert cause in str(refused(folder(tmp_path / "bare", name, table)))
    assert doubt in str(refused(folder(tmp_path / "mapped", name, table, f'[columns]\n"{header}" = "amount"')))


def test_a_forecast_is_refused_as_one(tmp_path):
    table = "Certificado;Fecha prevista de pago;Importe\n1;1/6/2025;20"
    assert "it is a forecast" in str(refused(folder(tmp_path / "bare", "pagos.csv", table)))
    mapped = folder(tmp_path / "mapped", "pagos.csv", table, '[columns]\n"Fecha prevista de pago" = "date"')
    assert "Answer for 'Fecha prevista de pago'" in str(refused(mapped))


def test_a_word_of_the_offence_is_not_the_fines(tmp_path):
    assert summed(register(tmp_path / "offence", "fine", "", concept="Acopio de caños rechazados"), "fine") == 350
    assert summed(register(tmp_path / "one", "fine", "", concept="Usó material rechazado"), "fine") == 350
    assert "may mean" in str(refused(register(tmp_path / "own", "fine", "", concept="Falta de cartel rechazada")))


def test_a_column_that_is_obeyed_is_not_called_unread(tmp_path):
    table = "Fecha;Importe;Estado;Anulada;Banco\n1/6/2025;20;Pagado;;Nación\n2/6/2025;5;Anulado;X;Nación"
    report = report_on(folder(tmp_path, "pagos.csv", table))
    assert [column.field for column in report.sheets[-1].columns] == ["date", "amount", "status", "note", None]
    assert next(note for note in report.notes if "left out" in note).endswith(
        "column Estado: left out, as 'Anulado' says"
    )
    assert ["Banco" in note for note in report.notes if "was not read" in note] == [True]


def test_suppliers_payments_are_left_for_what_they_are(tmp_path):
    paid = "Fecha;Importe\n12/5/2025;"
    events = "fecha;evento;número;período;monto\n7/4/2025;certificado;1;2025-03;200"
    files = {"eventos.csv": events, "pagos.csv": paid + "200", "pagos proveedores.csv": paid + "70"}
    said = read(office(tmp_path, files)).said
    assert "not the contract's own" in said and "another save" not in said


@pytest.mark.parametrize("words", ["Viene de hoja 1", "Viene de la hoja anterior", "Transporte"])
def test_a_dated_sum_carried_from_another_sheet_is_a_question(tmp_path, words):
    table = f"Fecha;Concepto;Importe\n1/6/2025;{words};900\n2/6/2025;Transporte de áridos;150"
    assert "may be a total" in str(refused(folder(tmp_path / "asked", "pagos.csv", table)))
    assert summed(folder(tmp_path / "said", "pagos.csv", table, answer(words, "skip")), "payment") == 150


@pytest.mark.parametrize("note", ["Condonada por Dto. 690/25", "Condonación por Dto. 690/25"])
def test_a_forgiven_fine_is_first_offered_to_be_left_out(tmp_path, note):
    asked = str(refused(register(tmp_path, "fine", note)))
    assert asked.index("skip /") < asked.index("subtract /")


def test_a_concept_may_tell_that_its_row_was_dropped(tmp_path):
    assert "does not count" in str(refused(register(tmp_path / "fine", "fine", "", concept="Atraso: solo apercibido")))
    assert "does not count" in str(refused(enmienda(tmp_path / "enmienda", "Playón, votada en contra")))


def test_an_enmienda_that_annuls_works_is_a_question(tmp_path):
    assert "the other way" in str(refused(enmienda(tmp_path, "Anulación de conexiones")))


@pytest.mark.parametrize("header", ["Monto (UF)", "Importe (um)", "Monto [JUS]", "Monto en unidades fijas"])
def test_an_unknown_word_beside_an_amounts_header_may_be_its_unit(tmp_path, header):
    table = f"Fecha;{header}\n1/6/2025;150"
    toml = "" if "(" in header else f'[columns]\n"{header}" = "amount"\n'
    assert "another unit" in str(refused(folder(tmp_path / "asked", "multas.csv", table, toml)))
    assert summed(folder(tmp_path / "said", "multas.csv", table, toml + answer(header, "pesos")), "fine") == 150


@pytest.mark.parametrize("header", ["Monto ($)", "Monto (en pesos)", "Importe (AR$)", "Monto (b)", "Monto (AxB)"])
def test_pesos_or_a_columns_letter_beside_a_header_change_nothing(tmp_path, header):
    assert summed(folder(tmp_path, "multas.csv", f"Fecha;{header}\n1/6/2025;150"), "fine") == 150


def test_actual_between_anterior_and_acumulado_is_a_certificates_amount(tmp_path):
    def certificates(name, *rows):
        return office(tmp_path / name, {"certificados.csv": "\n".join(("Nº;Mes;Anterior;Actual;Acumulado", *rows))})

    sound = certificates("sound", "1;mar-25;0;420;420", "2;abr-25;420;680;1100")
    assert summed(sound, "certificate") == 1100 and "difference" not in read(sound).said
    assert "a difference of 20" in read(certificates("slip", "1;mar-25;0;420;420", "2;abr-25;400;680;1100")).said
    assert "another unit" in str(refused(certificates("percent", "1;mar-25;0;42;42", "2;abr-25;42;58;100")))


STARTED = {"eventos.csv": "Fecha;Evento\n2025-03-03;acta de inicio"}


def test_every_month_in_which_a_plans_foot_differs_is_named(tmp_path):
    plan = """Ítem;Descripción;Monto;Mes 1;Mes 2;Mes 3
1;Suelos;400000;50%;50%;
2;Pisos;600000;;50%;50%
;Inversión mensual;;200000;480000;320000"""
    said = read(office(tmp_path, STARTED | {"plan.csv": plan})).said
    assert "differ in Mes 2, Mes 3; the foot's figures were kept" in said and said.count("the rows read give") == 2


def test_the_advance_in_a_plans_foot_is_no_difference(tmp_path):
    plan = """Ítem;Descripción;Monto;Mes 0;Mes 1;Mes 2
1;Suelos;400000;;50%;50%
2;Pisos;600000;;;100%
;Anticipo financiero;;100000;;
;% mensual;;;20%;80%
;Desembolso mensual;;100000;180000;720000"""
    said = read(office(tmp_path, STARTED | {"Plan de trabajos y curva de inversión.csv": plan})).said
    assert "net of the advance" in said and "differ" not in said
