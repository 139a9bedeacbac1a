"""The values are the Banco Central's."""

import pytest

from ledger import open_ledger
from ledger.domain.entries import read_series
from tests.support.command import refusal, run

VALUES = "2023-11-30,370.93\n2023-12-01,371.64\n2023-12-31,399.38\n"
STORED = [tuple(line.split(",")) for line in VALUES.split()]


def written(tmp_path, name, text):
    (tmp_path / name).write_text(text, "utf-8")
    return tmp_path / name


def held(db, series):
    with open_ledger(db, writable=False) as ledger:
        facts = [entry.fact for entry in read_series(ledger.known_at(), series)]
    assert [fact.period for fact in facts] == [str(fact.date) for fact in facts]
    return [(fact.period, str(fact.value)) for fact in facts]


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("uvi.csv", "fecha,valor\n" + VALUES),
        ("serie.csv", "Fecha,UVI\n" + VALUES),
        ("serie.csv", "Unidad de Vivienda\nFecha;Valor\n30/11/2023;370,93\n1/12/2023;371,64\n31/12/2023;399,38\n"),
    ],
)
def test_the_uvi_imports_as_it_is_and_counts_from_its_own_days(tmp_path, db, name, text):
    assert run("indices", "import", written(tmp_path, name, text), "--db", db).stderr == ""
    assert held(db, "bcra:uvi") == STORED


@pytest.mark.parametrize("name", ["valores.csv", "uva.csv", "uvi_y_uva.csv", "uvi-provincia.csv", "diluvio.csv"])
def test_a_file_that_is_not_surely_the_uvi_must_name_its_series(tmp_path, db, name):
    path = written(tmp_path, name, "fecha,valor\n" + VALUES)
    assert "--series" in refusal("indices", "import", path, "--db", db)
    run("indices", "import", path, "--series", "valor=pba:uvi", "--db", db)
    assert (held(db, "pba:uvi"), held(db, "bcra:uvi")) == (STORED, [])


def test_another_series_under_the_uvi_s_name_is_refused(tmp_path, db):
    path = written(tmp_path, "uvi.csv", "fecha,valor\n2023-12-30,460.00\n2023-12-31,463.00\n")
    assert "UVI was 399.38 on 2023-12-31" in refusal("indices", "import", path, "--db", db)


@pytest.mark.parametrize("rows", ["", "2023-12-30,\n2023-12-31,\n"])
def test_a_file_with_no_value_is_refused(tmp_path, db, rows):
    assert "no value" in refusal("indices", "import", written(tmp_path, "uvi.csv", "fecha,valor\n" + rows), "--db", db)
