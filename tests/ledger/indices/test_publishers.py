"""Small files in the shape of each publisher's download. The values are invented."""

from datetime import date
from hashlib import sha256

import pytest

from ledger import LedgerError
from ledger.domain.entries import series_names
from ledger.domain.reference.series_names import Catalogue
from projections.calculation.indices.book import IndexBook
from projections.calculation.indices.publications import Lookup
from tests.support.indices import MARCH, everything, held, import_text, said
from tests.support.spellings import write_workbook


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
    seen = [book.value("sipm-ipib:2695", "2025-01", date(2025, month, 20), Lookup(True)).value for month in (2, 3, 4)]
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
    with pytest.raises(LedgerError, match="not a division's code"):
        import_text(ledger, "\n".join(lines).replace("07;", "7E+00;"))


def test_the_banks_rates_become_annual_and_their_dirt_is_reported(ledger, tmp_path):
    rows = ["Valor,Desde,Hasta", "2.804,01/01/2025,02/01/2025", "3.000,02/01/2025,03/01/2025", ",04/01/2025,04/01/2025"]
    rows += ["2.9,09/01/2025,08/01/2025", "2.4,06/01/2025,06/01/2025"]
    (tmp_path / "tasa.csv").write_text("\n".join(rows))
    notes = "\n".join(ledger.import_indices(tmp_path / "tasa.csv").notes)
    assert held(ledger, "bna:activa") == [("2025-01-01", "0.3412"), ("2025-01-03", "0.3650"), ("2025-01-06", "0.2920")]
    for dirt in ("row 4: blank", "row 5: reversed", "disagree on 2025-01-02", "no row covers 2025-01-04 to 2025-01-05"):
        assert dirt in notes


@pytest.mark.parametrize(
    ("title", "value", "outcome"),
    [
        ("Tasa activa BNA - TNA", "37,19%", "0.3719"),
        ("Banco Nación, tasa nominal anual vencida a 30 días", "37,19", "0.3719"),
        ("Banco Nación, tasa nominal anual vencida a 30 días", "2,804", "0.3412"),
        ("Tasa activa BNA", "37,19", "can only be an annual rate"),
        ("Tasa activa BNA - TNA", "2,804", "can only be a 30-day rate"),
        ("Tasa activa BNA", "0,3719", "not this bank's rate in percent"),
        ("Tasa activa BNA - TEA", "44,24", "effective annual rate"),
        ("Tasa pasiva BNA", "2,1", "--series"),
        ("Banco Provincia, tasa mensual", "2,1", "--series"),
        ("Tasas", "2,1", "--series"),
    ],
)
def test_a_rate_is_the_banks_only_by_its_name_and_in_a_unit_that_its_size_bears_out(ledger, title, value, outcome):
    text = f"{title}\nDesde;Hasta;Valor\n14/3/2025;14/3/2025;{value}"
    if outcome[0].isdigit():
        import_text(ledger, text)
        assert held(ledger, "bna:activa") == [("2025-03-14", outcome)]
    else:
        with pytest.raises(LedgerError, match=outcome):
            import_text(ledger, text)


def test_the_banks_own_header_is_its_mark(ledger):
    import_text(ledger, "Valor,Desde,Hasta,Año,Mes\n3.000,13/02/2025,13/02/2025,2025,02")
    assert held(ledger, "bna:activa") == [("2025-02-13", "0.3650")]


def test_another_banks_rate_needs_its_id_and_its_unit(ledger):
    rows, series = "Desde;Hasta;Valor\n14/3/2025;14/3/2025;3,0", {"Valor": "bapro:activa"}
    with pytest.raises(LedgerError, match="annual or monthly"):
        import_text(ledger, rows, series=series)
    import_text(ledger, f"Banco Provincia, tasa mensual\n{rows}", series=series)
    assert everything(ledger) == {"bapro:activa": {"2025-03-14": "0.3650"}}


@pytest.mark.parametrize(
    ("name", "title", "refusal"),
    [
        ("Hoja1", "Índices provinciales de obra pública", "--series"),
        ("Hoja1", "Índice del costo de la construcción de Córdoba (ICC)", "--series"),
        ("Hoja1", "ICC. Variación porcentual respecto del mes anterior", "variations in percent.*op_icc_sipm_2016"),
        ("5, ICC", "Variación porcentual", "variations in percent|--series"),
    ],
)
def test_an_inciso_alone_does_not_make_a_table_indecs(ledger, tmp_path, name, title, refusal):
    rows = [[title], ["Inciso", "Insumo", 2025], ["", "", "Ene", "Feb"], ["a)", "Mano de obra", 1.2, 0.4]]
    with pytest.raises(LedgerError, match=refusal):
        ledger.import_indices(write_workbook(tmp_path / "a.xlsx", {name: rows}), published=MARCH)


def test_the_workbooks_rows_with_a_compound_code_or_none(ledger, tmp_path):
    rows = [
        ["Índice del costo de la construcción en el Gran Buenos Aires"],
        ["Nota", "Código", "", "", "Descripción", 2025],
        ["", "", "", "", "", "Ene*"],
        ["(5)", 42120, "-", "41/42/51", "Ventanas (incluye: ventiluz)", 101],
        ["(6)", "41543/41541", "-", "21-11/11", "Productos de plomo", 102],
        ["", "", "", "", "Mano de obra asalariada", 103],
        ["", "", "", "", "Depreciación de equipo", 104],
        ["", "", "", "", "Aperturas", 2025],
        ["", "", "", "", "", "Ene*"],
        ["Cuadro 14. Variación porcentual"],
        ["", 37370, "", "", "Baldosas", 1.5],
    ]
    path = write_workbook(tmp_path / "op.xlsx", {"Hoja1": rows})
    report = ledger.import_indices(path, published=MARCH, series={"depreciacion de equipo": "icc:equipo"})
    assert {series: values["2025-01"] for series, values in everything(ledger).items()} == {
        **{"icc:42120-41.42.51": "101", "icc:41543.41541-21-11.11": "102"},
        **{"icc:mano-de-obra-asalariada": "103", "icc:equipo": "104"},
    }
    assert "Baldosas" in said(report)
    assert Catalogue(ledger.known_at()).name("icc:42120-41.42.51") == "Ventanas"


def test_the_cacs_workbook(ledger, tmp_path):
    def month(day, star, *values):
        names = ("Costo de Construcción", "Materiales", "Mano de Obra")
        rows = [["", "", "", name, value, 1.5] for name, value in zip(names, values, strict=True)]
        rows[1][1:3] = day, star
        return rows

    rows = [
        ["", "INDICADOR DE LA VARIACION DEL COSTO DE UN EDIFICIO TIPO EN CAPITAL FEDERAL"],
        ["", "PERÍODO", "", "DENOMINACIÓN", "INDICE", "VARIACION EN %"],
        *month(date(2024, 11, 1), "", 50.1, 51.1, 52.1),
        *month("", "", 51, 52, 53),
        *month(date(2025, 1, 1), "*", "f52,3", 53.3, "54,3"),
    ]
    report = ledger.import_indices(write_workbook(tmp_path / "a.xls", {"Hoja1": rows}), published=MARCH)
    assert everything(ledger) == {
        "cac:general": {"2024-11": "50.1"},
        "cac:materiales": {"2024-11": "51.1", "2025-01": "53.3"},
        "cac:mano-de-obra": {"2024-11": "52.1", "2025-01": "54.3"},
    }
    assert held(ledger, "cac:mano-de-obra", "status") == [("definitive",), ("provisional",)]
    assert "'f52,3'" in said(report) and "not one month's date" in said(report)


@pytest.mark.parametrize(
    ("text", "download"),
    [
        ("Índice de precios al consumidor\nAperturas;Ponderación\nPan;4", "serie_ipc_divisiones.csv"),
        ("Sistema de índices de precios mayoristas\nInforme técnico", "series_sipm_dic2015.xls"),
        ("Lista de compras", "INDEC Informa's annex"),
    ],
)
def test_a_file_that_is_not_read_is_answered_with_the_download_to_use(ledger, text, download):
    with pytest.raises(LedgerError, match=download):
        import_text(ledger, text)
