"""A blank date is assumed and marked, never refuses what a real one would not, and never counts an event twice."""

import pytest

from ledger import LedgerError, open_ledger
from ledger.domain.history import load_history
from tests.support.offices import office, read, refused

HEADER = "Fecha;Evento;Número;Certificado;Período;Monto\n"
UNDATED = ";certificado;1;;03/2025;100,00\n;adecuación;;1;;9,50\n"
DATED = "31/3/2025;certificado;1;;03/2025;100,00\n31/3/2025;adecuación;;1;;9,50\n"


def listing(folder, rows, **terms):
    return office(folder, {"eventos.csv": HEADER + rows}, **terms)


def in_effect(ledger):
    events = load_history(ledger.known_at(), "obra").events
    return [f"{entry.fact.date:%m-%d}{'?' * entry.fact.day_assumed} {entry.fact.TOPIC}" for entry in events]


@pytest.mark.parametrize(
    "files",
    [
        {"eventos.csv": HEADER + UNDATED},
        {"eventos.csv": "Evento;Número;Certificado;Período;Monto\ncertificado;1;;03/2025;100,00\najuste;;1;;9,50"},
        {"certificados.csv": "Nº;Mes;Monto;Adecuación\n1;03/2025;100,00;9,50"},
        *(
            {"certificados.csv": "Nº;Mes;Monto\n1;03/2025;100,00", "adecuaciones.csv": table}
            for table in ("Fecha;Certificado;Monto\n;1;9,50", "Certificado;Monto\n1;9,50")
        ),
    ],
)
def test_every_shape_assumes_the_same_days_and_says_so_once_a_table(tmp_path, files):
    found = read(office(tmp_path, files))
    assert sorted(found.facts) == [
        "2025-03-31 adjustment day_assumed=True certificate=1 amount=9.50",
        "2025-03-31 certificate day_assumed=True number=1 period=2025-03 amount=100.00",
    ]
    assert found.said.count("days were assumed") == len(files)


def test_a_certificates_day_in_another_table_stands_over_an_assumed_one(tmp_path):
    files = {"certificados.csv": "Nº;Mes;Monto;Adecuación\n1;03/2025;100,00;9,50"}
    files["eventos.csv"] = HEADER + "7/4/2025;certificado;1;;03/2025;100,00"
    assert read(office(tmp_path, files)).facts == [
        "2025-04-07 certificate number=1 period=2025-03 amount=100.00",
        "2025-04-07 adjustment day_assumed=True certificate=1 amount=9.50",
    ]


def test_a_column_that_may_hold_the_dates_is_not_passed_over(tmp_path):
    files = {"eventos.csv": HEADER + DATED, "pagos.csv": "Día de caja;Certificado;Monto\n5/5/2025;1;100,00"}
    assert "pagos.csv" in str(refused(office(tmp_path, files)))


@pytest.mark.parametrize(
    ("row", "said"),
    [
        (";pago;;9;;5,00", "it has no date, and certificate 9 is not on record"),
        (";pago;;;;5,00", "column Fecha: it is missing"),
        (";certificado;2;;;5,00", "column Fecha: it is missing"),
    ],
)
def test_a_row_with_nothing_to_take_a_day_from_is_refused(tmp_path, row, said):
    assert said in str(refused(listing(tmp_path, UNDATED + row, partial=True)))


def test_a_certificate_that_cannot_be_read_is_the_only_problem(tmp_path):
    assert len(refused(listing(tmp_path, UNDATED.replace("100,00", "cien"))).problems) == 1


@pytest.mark.parametrize(
    ("rows", "days"),
    [
        (UNDATED + "28/3/2025;pago;;1;;5,00", ["03-28? certificate", "03-28? adjustment", "03-28 payment"]),
        (UNDATED + "28/3/2025;definitiva;1;1;;5,00", ["03-28? certificate", "03-28? adjustment", "03-28 definitive"]),
        (UNDATED.replace("03/2025", "12/2024"), ["01-20? certificate", "01-20? adjustment"]),
        (
            ";definitiva;1;1;;5,00\n25/4/2025;adecuación;;1;;9,50\n;certificado;1;;03/2025;100,00",
            ["03-31? certificate", "04-25 adjustment", "04-25? definitive"],
        ),
    ],
)
def test_an_assumed_day_gives_way_to_the_stated_ones(tmp_path, rows, days):
    with open_ledger() as ledger:
        ledger.import_folders(listing(tmp_path, rows))
        assert in_effect(ledger) == days
        assert ledger.import_folders(tmp_path).added == 0


def test_a_later_file_takes_its_day_from_the_ledger(tmp_path):
    with open_ledger() as ledger:
        ledger.import_folders(listing(tmp_path, "7/4/2025;certificado;1;;03/2025;100,00"))
        ledger.import_folders(listing(tmp_path, ";pago;;1;;100,00"))
        assert in_effect(ledger) == ["04-07 certificate", "04-07? payment"]


@pytest.mark.parametrize(("stored", "again", "mark"), [(DATED, UNDATED, "?"), (UNDATED, DATED, "")])
def test_the_mark_is_no_part_of_an_events_identity(tmp_path, stored, again, mark):
    with open_ledger() as ledger:
        ledger.import_folders(listing(tmp_path, stored))
        report = ledger.import_folders(listing(tmp_path, again))
        assert (report.added, report.skipped) == (0, 3) and "--amend stores that" in report.notes[-1]
        assert ledger.import_folders(tmp_path, amend_reason="Fechas").amended == 2
        assert in_effect(ledger) == [f"03-31{mark} certificate", f"03-31{mark} adjustment"]


def test_a_voided_event_does_not_come_back_with_the_mark(tmp_path):
    with open_ledger() as ledger:
        ledger.void(ledger.import_folders(listing(tmp_path, DATED)).position, "De otra obra")
        assert ledger.import_folders(listing(tmp_path, UNDATED)).added == 0


def test_filling_in_the_dates_corrects_the_events(tmp_path):
    with open_ledger() as ledger:
        ledger.import_folders(listing(tmp_path, UNDATED))
        listing(tmp_path, "25/4/2025;adecuación;;1;;9,50\n7/4/2025;certificado;1;;03/2025;100,00")
        with pytest.raises(LedgerError, match="conflicts"):
            ledger.import_folders(tmp_path)
        ledger.import_folders(tmp_path, amend_reason="Fechas")
        assert in_effect(ledger) == ["04-07 certificate", "04-25 adjustment"]
