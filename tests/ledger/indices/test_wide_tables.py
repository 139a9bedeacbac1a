from datetime import date

import pytest

from ledger import LedgerError
from ledger.domain.reference.series_names import Catalogue
from tests.support.contracts import write_contract
from tests.support.indices import MARCH, everything, held, import_text, said
from tests.support.spellings import write_workbook

BOTH = {"x:a": {"2024-12": "1100.5", "2025-01": "1101.5"}, "x:b": {"2024-12": "200.5", "2025-01": "203.5"}}
NAMED = {"Cemento": "x:a", "mano de obra": "x:b"}


@pytest.mark.parametrize(
    ("text", "series"),
    [
        ("Serie;dic-24;ene-25\nx:a;1.100,5;1.101,5\nx:b;200,5;203,5", {}),
        ("Índices al;20/02/2025\n\nSerie;01/2025;12/2024\nX:A;1101,5;1100,5\nx:b;203,5;200,5\n* Provisorio", {}),
        ("Insumo;2024;2025\n;Dic.;Ene.*\nCemento;1100,5;1101,5\nMano de obra;200,5;203,5", NAMED),
        ("Serie;2024\n;Dic\nx:a;1100,5\nx:b;200,5\n\nSerie;2025\n;Ene\nx:a;1101,5\nx:b;203,5", {}),
        ("N;Insumo;202412;202501;Var %\n1;Cemento;1100,5;1101,5;0,1\n2;Mano de obra;200,5;203,5;1,5", NAMED),
        ("indice_tiempo,Cemento,mano_de_obra\n2024-12-01,1100.5,200.5\n2025-01-01,1101.5,203.5", NAMED),
        ("Actualizado;20/02/2025\nMes;x:a;x:b\ndic-24;1100,5;200,5\nene-25;1101,5;203,5\nPromedio;1101,0;202,0", {}),
        ("\tCemento (x:a)\tx:b Mano de obra\ndiciembre 2024\t1100,5\t200,5\nenero 2025\t1101,5\t203,5", {}),
        ("Mes;Cemento;Mano de obra\n;x:a;x:b\n12/2024;1100,5;200,5\n01/2025;1101,5;203,5", {}),
        ("Año;Mes;x:a;x:b\n2024;12;1100,5;200,5\n2025;1;1101,5;203,5\n;2;;", {}),
        ("Período;;x:a;x:b\n2024;Dic;1100,5;200,5\n2025;Ene;1101,5;203,5\n;Feb;s;///", {}),
        ("Serie,45627,45658\nx:a,1100.5,1101.5\nx:b,200.5,203.5", {}),
        ("x:b;Fecha;x:a;Mes\n200,5;20/1/2025;1100,5;dic-24\n203,5;20/2/2025;1101,5;ene-25", {}),
        ("Mes,x:a,x:b\n45627,1100.5,200.5\n45658,1101.5,203.5", {}),
        (
            "serie;período;valor\nCemento;dic-24;1100,5\nCemento;ene-25;1101,5\nx:b;dic-24;200,5\nx:b;ene-25;203,5",
            {"Cemento": "x:a"},
        ),
    ],
)
def test_every_shape_gives_the_same_values(ledger, text, series):
    import_text(ledger, text, series=series)
    assert everything(ledger) == BOTH


def test_a_workbooks_dates_and_descriptions(ledger, tmp_path):
    rows = [["Serie", "Descripción", date(2024, 12, 1), date(2025, 1, 31)], ["x:a", "Cemento", 1100.5, 1101.5]]
    ledger.import_indices(write_workbook(tmp_path / "a.ods", {"Hoja1": rows}), published=MARCH)
    assert everything(ledger) == {"x:a": BOTH["x:a"]}
    assert Catalogue(ledger.known_at()).labelled("x:a") == "x:a (Cemento)"


def test_years_by_months(ledger):
    text = "Cemento\nAño;Ene;Feb;Mar;Abr;May;Jun;Jul;Ago;Sep;Oct;Nov;Dic\n2024;;;;;;;;;;;;1100,5\n2025;1101,5"
    import_text(ledger, text, series={"Cemento": "x:a"})
    assert everything(ledger) == {"x:a": BOTH["x:a"]}


def test_days_down_are_rates(ledger):
    import_text(ledger, "Fecha;x:tasa\n14/03/2025;37,19 %\n17/03/2025;0,38", published=None)
    assert held(ledger, "x:tasa", "published", "value") == [("2025-03-14", "0.3719"), ("2025-03-17", "0.38")]


@pytest.mark.parametrize(
    "text",
    [
        "serie;período;valor\nx:a;dic-24;100,5\nx:a;ene-25*;101,5\nx:a;feb-25;102,5 (*)\n* Dato provisorio",
        "Serie;dic-24;ene-25*;feb-25\nx:a;100,5;101,5;102,5*",
        "Mes;x:a\ndic-24;100,5\nene-25 (*);101,5\nfeb-25;*102,5",
    ],
)
def test_a_star_on_a_month_or_a_value_marks_it_provisional(ledger, text):
    import_text(ledger, text)
    assert held(ledger, "x:a", "value", "status") == [
        ("100.5", "None"),
        ("101.5", "provisional"),
        ("102.5", "provisional"),
    ]


@pytest.mark.parametrize(
    ("text", "series", "refusal"),
    [
        ("Mes;a) Mano de obra\ndic-24;412,5", {}, r'--series "a\) Mano de obra=source:code"'),
        ("Mes;Cemento\ndic-24;412,5", {"Cemnto": "x:a"}, "Did you mean 'Cemento'"),
        ("Mes;Cemento\ndic-24;412,5", {"Cemento": "cemento"}, "not a series id"),
        ("Mes;Cal;Yeso\ndic-24;412,5;1,5", {"Cal": "x:a", "Yeso": "x:a"}, "given twice"),
        ("Mes;Cal;Cal\ndic-24;412,5;400,5", {"Cal": "x:a"}, "stands twice"),
        ("Mes;x:a\ndic-24;412,5\nenro-25;413,5", {}, "'enro-25' is not a month"),
        ("Mes;x:a\ndic-24;412,5\nene-25;f413,5", {}, "row 3, column B.*not a number"),
        ("Mes,x:a\n2024-12,412,5", {}, "more cells than the header"),
        ("Mes;x:a\ndic-25;412,5", {}, "has values for 2025-12"),
        ("Mes;x:a\ndic-24;1,2 %", {}, "percentage"),
        ("Variación mensual\nMes;x:a\ndic-24;1,2", {}, "variations in percent"),
    ],
)
def test_what_is_not_certain_is_refused(ledger, text, series, refusal):
    with pytest.raises(LedgerError, match=refusal):
        import_text(ledger, text, series=series)


def test_series_left_unnamed_are_listed(ledger):
    report = import_text(ledger, "Mes;Cal;Yeso\ndic-24;412,5;1,5", series={"Cal": "x:a"})
    assert list(everything(ledger)) == ["x:a"] and "'Yeso'" in said(report)


@pytest.mark.parametrize(
    "text",
    [
        "Mes;Publicado;x:a\ndic-24;20/1/2025;100,5\nene-25;20/2/2025;101,5",
        "Serie;dic-24;ene-25\nPublicado;20/1/2025;20/2/2025\nx:a;100,5;101,5",
    ],
)
def test_a_folders_table_may_be_wide(ledger, tmp_path, text):
    (write_contract(tmp_path / "obra") / "indices.csv").write_text(text, "utf-8")
    ledger.import_folders(tmp_path / "obra")
    assert held(ledger, "x:a", "published", "value") == [("2025-01-20", "100.5"), ("2025-02-20", "101.5")]
    assert ledger.import_folders(tmp_path / "obra").added == 0
