import csv
from pathlib import Path

import openpyxl
import pytest

from tests.support.command import answer, refusal, run
from tests.support.contracts import monthly, write_contract

CERTIFIED = "2025-03-05 certificate number=1 period=2025-02 amount=1000"
LABOUR = """2025-10-22 request number=1 period=2025-09 kind=labour
2025-10-30 redetermination number=1 period=2025-09"""


def found(*words):
    return {row["series"]: (row["name"], row["publications"]) for row in answer("indices", "find", *words)["series"]}


def test_series_are_found_by_their_shipped_and_imported_names():
    Path("a.csv").write_text("Mes;Cemento a granel;icc:q\ndic-24;100,5;200,5", "utf-8")
    run("indices", "import", "a.csv", "--published", "20/1/2025", "--series", "cemento a granel=prov:granel")
    assert found("CEMENTOS") == {
        "icc:n": ("Cemento", 0),
        "ipib:2695": ("Artículos de hormigón, de cemento y de yeso", 0),
        "ipib:37440-1": ("Cemento portland", 0),
        "prov:granel": ("Cemento a granel", 1),
    }
    assert list(found("hormigon", "yeso")) == list(found("ipib:2695")) == ["ipib:2695"]
    assert found("icc:q") == {"icc:q": ("Arena", 1)}
    assert "icc:q (Arena)" in run("indices", "show", "icc:q").stdout
    assert "Cemento a granel" in run("indices", "list").stdout
    assert "Did you mean ipib:37440-1 (Cemento portland)?" in refusal("indices", "show", "icc:37440")
    assert "COLUMN=ID" in refusal("indices", "import", "a.csv", "--series", "Cemento")


def test_an_unknown_series_in_a_formula_suggests_the_nearest():
    write_contract(Path("obra"), formula={"FR": [{"of": "icc:cemento"}]})
    assert "Did you mean icc:n (Cemento)?" in run("import", "obra").stderr


@pytest.mark.parametrize(("name", "language"), [("faltan.csv", "en"), ("faltan.xlsx", "es")])
def test_what_is_missing_names_its_edition_and_can_be_filled_in(name, language):
    run("import", write_contract(Path("obra"), CERTIFIED, monthly("icc:n", jan=101), formula={"FR": [{"of": "icc:n"}]}))
    shown = run("indices", "missing", "obra").stdout
    assert "INDEC Informa of 2025-03" in shown and "Cemento" in shown
    write = ("indices", "missing", "obra", "--out", name, "--lang", language)
    run(*write)
    run(*write)
    if name.endswith("csv"):
        header, row = csv.reader(Path(name).read_text("utf-8-sig").splitlines())
        with Path(name).open("w", encoding="utf-8", newline="") as file:
            csv.writer(file).writerows([header, [*row[:3], "102.5", *row[4:]]])
    else:
        book = openpyxl.load_workbook(name)
        book.active["D2"] = 102.5
        book.save(name)
    assert "--force" in refusal(*write)
    imported = answer("indices", "import", name, "--published", "2025-03-20")
    assert (imported["new"], imported["warnings"]) == (1, [])
    assert answer("indices", "missing", "obra")["missing_indices"] == []


def test_the_calendar_and_the_names_reach_replay_sql_and_exports():
    def admissible(*options):
        replayed = answer("replay", "obra", *options)["redeterminations"][0]["admissible"]
        assert answer("sql", "SELECT admissible FROM redeterminations", *options) == [{"admissible": replayed}]
        return replayed

    indices = [row | {"description": "Cuadrilla"} for row in monthly("x:l", sep=110)]
    indices += [row | {"description": ""} for row in monthly("x:a", sep=110)]
    before = answer("import", write_contract(Path("obra"), LABOUR, indices, regime="municipal"))["position"]
    assert admissible()
    removed = answer("calendar", "remove", "10/10/2025", "--reason", "The office was open")["position"]
    assert not admissible() and admissible("--known-at", before)
    assert "2025-10-10" not in run("calendar", "list", "--year", 2025).stdout
    assert "The office was open" in run("calendar", "list", "--changes").stdout
    run("export", "obra.jsonl", "--contract", "obra")
    run("restore", "obra.jsonl", "--db", "copy.db")
    assert not admissible("--db", "copy.db")
    assert answer("indices", "show", "x:l", "--db", "copy.db")["name"] == "Cuadrilla"
    run("void", removed, "--reason", "It was closed")
    assert admissible() and answer("verify")["ok"]
    Path("name.csv").write_text("series,period,value,published,description\nx:l,2024-12,100,2025-01-20,Obreros")
    renamed = answer("indices", "import", "name.csv")["position"]
    assert admissible() and list(found("obreros")) == ["x:l"]
    run("void", renamed, "--reason", "Mistaken")
    assert admissible() and found("obreros") == {}
    assert "2027" in run("calendar", "list", "--year", 2027).stderr
