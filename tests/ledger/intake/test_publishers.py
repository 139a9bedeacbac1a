"""Small files in the shape of each publisher's download. The values are invented."""

from datetime import date
from hashlib import sha256

import pytest

from ledger import LedgerError, open_ledger
from ledger.entries import series_names
from projections.answers.index_listings import publications
from projections.calculation.indices.book import IndexBook
from tests.support.spellings import write_workbook

MARCH = date(2025, 3, 18)


@pytest.fixture
def ledger():
    with open_ledger() as opened:
        yield opened


def held(ledger, series, *keys):
    rows = publications(ledger.known_at(), series, date.max)
    return [tuple(str(row[key]) for key in keys or ("period", "value")) for row in rows]


def sipm(path, *values):
    months = ["Nov", "Dic", "Ene*", "Feb*", "Mar*"][: len(values)]
    rows = [
        ["Índice de precios internos básicos al por mayor (IPIB)"],
        ["Código", "Descripción", 2024, "", 2025],
        ["", "", *months],
        ["NG", "Nivel general", *[100.5] * len(values)],
        [2695, "Artículos de hormigón", *values],
        ["01", "Productos agropecuarios", "s", *[7] * (len(values) - 1)],
        ["* Dato provisorio."],
    ]
    return write_workbook(path, {"IPIB": rows})


def test_the_sipm_workbook(ledger, tmp_path):
    path = sipm(tmp_path / "descarga.xls", 10.25, 11, 12.1)
    report = ledger.import_indices(path, published=MARCH)
    assert held(ledger, "sipm-ipib:2695", "period", "value", "status") == [
        ("2024-11", "10.25", "definitive"),
        ("2024-12", "11", "definitive"),
        ("2025-01", "12.1", "provisional"),
    ]
    assert held(ledger, "sipm-ipib:ng", "source_file", "source_sha256")[0] == (
        "descarga.xls",
        sha256(path.read_bytes()).hexdigest(),
    )
    assert any("sipm-ipib:01 is secret or has no value for 2024-11" in note for note in report.notes)


def test_a_download_needs_its_day(ledger, tmp_path):
    with pytest.raises(LedgerError, match="--published"):
        ledger.import_indices(sipm(tmp_path / "a.xls", 10, 11, 12))
    with pytest.raises(LedgerError, match="has values for 2025-01"):
        ledger.import_indices(tmp_path / "a.xls", published=date(2024, 12, 1))


def test_next_months_download_stores_only_what_changed(ledger, tmp_path):
    ledger.import_indices(sipm(tmp_path / "a.xls", 10, 11, 12), published=date(2025, 2, 18))
    report = ledger.import_indices(sipm(tmp_path / "b.xls", 10, 11, 12.5, 13), published=MARCH)
    assert (report.indices, report.added) == ({"new": 3, "revised": 1, "unchanged": 7}, 4)


@pytest.mark.parametrize("order", [(0, 1, 2), (2, 1, 0), (0, 2, 1), (1, 2, 0)])
def test_downloads_give_the_same_values_in_any_order(ledger, tmp_path, order):
    # January is revised in March, and revised back in April.
    downloads = [(2, (10, 11, 12)), (3, (10, 11, 12.5, 13)), (4, (10, 11, 12, 13, 14))]
    for month, values in (downloads[place] for place in order):
        ledger.import_indices(sipm(tmp_path / "a.xls", *values), published=date(2025, month, 18))
    book = IndexBook(ledger.known_at())
    seen = [book.value("sipm-ipib:2695", "2025-01", date(2025, month, 20), True).value for month in (2, 3, 4)]
    assert seen == [12, 12.5, 12]


def test_the_public_works_workbook(ledger, tmp_path):
    def header(*labels):
        return [[*labels, 2024, 2025], [*[""] * len(labels), "Dic.", "Ene.*"]]

    sheets = {
        "1, IPIB": [
            ["Cuadro 1"],
            *header("Inciso", "Insumo", "Cuadro", "Apertura"),
            ["inciso e)", "Químicos", "IPIB", "24", 1, 2],
        ],
        "2 y 3 IPIB apertura": [
            *header("Nota", "CIIU", "Código CPC", "Descripción"),
            ["NACIONALES"],
            ["", 2710, "41242-1", "   Hierros redondos   ", 3, 4],
            ["IMPORTADOS"],
            ["(1)", 2710, "41242-1", "   Hierros redondos   ", 5, "s"],
        ],
        "4, ICC cont.": [["Período", "", "c) Pisos", "m) Aceros"], [2024, "Dic.", 6, 7], [2025, "Ene.*", 8, "///"]],
        "5, ICC": [*header("Inciso", "Insumo", "Cuadro", "Apertura"), ["a)", "Mano de obra", "ICC", "1.4", 9, 10]],
        "11 y 12Cap. Mat.": [*header("Código", "", "", "Insumo"), [42911, "-", 81, "Grifería", 11, ".."]],
    }
    ledger.import_indices(write_workbook(tmp_path / "op.xls", sheets), published=MARCH)
    assert {name: [value for _, value in held(ledger, name)] for name in series_names(ledger.known_at())} == {
        **{"ipib:e": ["1", "2"], "ipib:41242-1": ["3", "4"], "ipib-imp:41242-1": ["5"], "icc:c": ["6", "8"]},
        **{"icc:m": ["7"], "icc:a": ["9", "10"], "icc:42911-81": ["11"]},
    }


def test_the_consumer_price_index(ledger, tmp_path):
    lines = [
        "Codigo;Descripcion;Clasificador;Periodo;Indice_IPC;v_m_IPC;v_i_a_IPC;Region",
        "07;Transporte;Divisiones;202412;7123,456;NA;NA;Noroeste",
        "0;NIVEL GENERAL;Nivel general;202501;7864,1257;2,2;84,5;Nacional",
        "10;Educación;Divisiones;202501;NA;NA;NA;Cuyo",
    ]
    (tmp_path / "ipc.csv").write_bytes("\r\n".join(lines).encode("latin-1"))
    ledger.import_indices(tmp_path / "ipc.csv", published=MARCH)
    assert series_names(ledger.known_at()) == ["ipc-nacional:0", "ipc-noroeste:07"]
    assert held(ledger, "ipc-noroeste:07") == [("2024-12", "7123.456")]


def test_the_banks_rates_become_annual_and_their_dirt_is_reported(ledger, tmp_path):
    rows = ["Valor,Desde,Hasta", "2.804,01/01/2025,02/01/2025", "3.000,02/01/2025,03/01/2025", ",04/01/2025,04/01/2025"]
    rows += ["2.9,09/01/2025,08/01/2025", "2.4,06/01/2025,06/01/2025"]
    (tmp_path / "tasa.csv").write_text("\n".join(rows))
    notes = "\n".join(ledger.import_indices(tmp_path / "tasa.csv").notes)
    assert held(ledger, "bna:activa") == [("2025-01-01", "0.3412"), ("2025-01-03", "0.3650"), ("2025-01-06", "0.2920")]
    for dirt in ("row 4: blank", "row 5: reversed", "disagree on 2025-01-02", "no row covers 2025-01-04 to 2025-01-05"):
        assert dirt in notes
