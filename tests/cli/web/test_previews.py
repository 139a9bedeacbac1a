"""What a preview points out, and the words that the pages use."""

from datetime import date, timedelta

import pytest

from ledger import open_ledger
from tests.support.contracts import monthly, write_contract
from tests.support.entering import enter, press
from tests.support.workbench import contract_workbook, workbench

AT = "/contracts/escuela"
TERMS = {"id": "nueva", "name": "Obra nueva", "bid_deadline": "15/1/2025", "signed": "20/1/2025"}
TERMS |= {"amount": "1.000.000", "guarantee_share": "5 %", "formula.1.of": "icc:a"}
TOMORROW = date.today() + timedelta(days=1)


@pytest.fixture
def office():
    with open_ledger("ledger.db") as ledger:
        ledger.import_folders(contract_workbook("escuela.xlsx"))
    with workbench(language="es") as client:
        yield client


def preview(client, address, typed=None):
    return press(client, client.open(address), "preview", typed).part("preview")


def latest(client, action):
    return client.open(f"{AT}/record").links(action)[0]


def test_a_day_after_today_is_pointed_out_and_can_still_be_stored(office):
    payment = f"{AT}/record/payment?amount=219000&certificate=1&date="
    assert "posterior a hoy" not in preview(office, f"{payment}{date.today()}")
    said = preview(office, f"{payment}2062-12-20")
    assert "20/12/2062 es posterior a hoy" in said and "No genera ningún hallazgo" not in said
    enter(office, f"{payment}2062-12-20")
    assert "efecto al 20/12/2062" in preview(office, f"{AT}/record/start?date=2025-02-01")
    assert "posterior a hoy" in preview(office, "/new/mop-2023", TERMS | {"signed": f"{TOMORROW:%d/%m/%Y}"})


def test_a_negative_amount_is_pointed_out_and_can_still_be_stored(office):
    certificate = f"{AT}/record/certificate?date=2025-05-05&amount="
    assert "negativo" not in preview(office, f"{certificate}5")
    assert "-5,00 es negativo" in preview(office, f"{certificate}-5")
    enter(office, f"{certificate}-5")


def test_an_import_points_out_the_same_slips(own, tmp_path):
    events = [{"date": str(TOMORROW), "event": "certificate", "number": 1, "period": "2025-03", "amount": -5}]
    said = own.drop(list(write_contract(tmp_path / "obra", events).iterdir())).part("warnings")
    assert "is after today" in said and "is negative" in said


def test_a_regime_has_its_title_and_method(office):
    for address in ("/new", "/import"):
        assert "Lomas de Zamora (caf-2017) Método: por saltos" in office.open(address).text
    said = preview(office, "/new/mop-2023", TERMS)
    assert "(Circular 6) (mop-2023) Método Mensual" in said and " 5 % " in said and "0,05" not in said


def test_a_finding_whose_amount_changes_is_shown_once(office):
    enter(office, f"{AT}/record/enmienda?date=2025-05-05&amount=500000")
    said = preview(office, latest(office, "Rectificar"), {"amount": "600.000", "reason": "Mal leído"})
    assert said.lower().count("garantía insuficiente") == 1
    assert "Hallazgos que siguen" in said and "Antes:" in said
    assert "Hallazgos nuevos" not in said and "No genera" not in said
    assert "Garantía exigida" in said and "Garantía a ampliar" in said


def test_an_error_that_a_correction_leaves_is_still_announced(office):
    enter(office, latest(office, "Rectificar"), {"amount": "25.000", "reason": "x"})
    page = press(office, office.open(latest(office, "Rectificar")), "preview", {"amount": "26.000", "reason": "x"})
    assert "Hallazgos que siguen" in page.text and "errores" in page.part("store")


def test_an_index_has_its_thousands_parted_and_cannot_pass_for_a_fraction(office):
    address, typed = f"{AT}/indices/enter?month=2025-04", {"published": "20/5/2025", "reason": "Así salió"}
    assert "1.196,5 " in preview(office, address, typed | {"month.1.value": "1196,5"})
    assert "1.196,00 " in preview(office, address, typed | {"month.1.value": "1196"})


def test_the_agenda_names_its_series_and_what_each_button_opens(office, tmp_path):
    events, formula = [{"date": "2025-02-01", "event": "start"}], {"FR": [{"of": "icc:a"}]}
    values = monthly("icc:a", jan=101, feb=120)
    with open_ledger("ledger.db") as ledger:
        ledger.import_folders(write_contract(tmp_path / "obra", events, values, regime="caf-2017", formula=formula))
    for address in ("/", "/agenda", "/contracts/obra"):
        page = office.open(address)
        assert "Mano de obra [icc:a]" in page.text and "Traer" not in page.text
        assert "/contracts/obra/indices/enter" in page.links("Cargar índices")
        assert "/record/redetermination" in page.links("Registrar la redeterminación")[0]


def test_the_calendar_has_no_form_until_there_is_a_ledger(own):
    page = own.open("/calendar?year=2025")
    assert 'id="form"' not in page.html and not page.links("Remove") and "a contract of your own" in page.text


def test_refusals_name_no_key_of_a_file(office):
    unknown = press(office, office.open(f"{AT}/record/payment?amount=5"), "preview", {"certificate": "9"}, 422)
    assert "solo parte de los documentos" in unknown.text and "partial" not in unknown.text
    typed = TERMS | {"formula.1.weight": "0,9"}
    short = press(office, office.open("/new/mop-2023"), "preview", typed, 422)
    assert "Incidencias que no suman 1" in short.part("refusal") and "unbalanced_weights" not in short.text


def test_an_import_says_what_it_counts_and_how_a_voided_row_comes_back(office):
    enter(office, latest(office, "Anular"), {"reason": "Duplicado"})
    said = office.drop([contract_workbook("escuela.xlsx")]).text
    assert "valores de índices): nuevos, 0; rectificados, 0; omitidos por estar ya guardados, 6" in said
    assert "«Registrar» del contrato lo restablece" in said and "ledger record" not in said


def test_a_contracts_page_spells_out_its_abbreviations(office):
    said = office.open(AT).part("abbreviations")
    assert "Factor de redeterminación (FRi)" in said and "Monto provisorio (Mpc)" in said
