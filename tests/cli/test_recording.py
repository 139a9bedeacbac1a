import openpyxl
import pytest

from ledger.domain.events import EVENTS
from ledger.domain.regimes import preset, regime_names
from ledger.intake.blank.sample import Sample
from ledger.intake.facts.terms import read_overrides
from ledger.intake.shapes.recognition import LAYOUTS
from ledger.intake.tables import term_words
from ledger.intake.tables.phrases import phrase
from ledger.intake.tables.series_words import series_named
from ledger.intake.tables.words import event_in
from scenarios.portfolio import write_table
from tests.support.command import ROOT, answer, refusal, run
from tests.support.contracts import monthly, published, write_contract
from tests.support.offices import office
from tests.support.spellings import fill_sheet

CERTIFIED = "2025-04-05 certificate number=1 period=2025-03 amount=100000"
ADJUST = ("record", "adecuación", "obra", "--date", "25/4/2025", "--certificate", 1, "--amount")


@pytest.fixture
def obra(tmp_path):
    run("import", write_contract(tmp_path / "folder", CERTIFIED, monthly(mar=110)))


@pytest.mark.parametrize("tables", [("--tables", "xlsx"), ("--format", "csv", "--lang", "es")])
@pytest.mark.parametrize("regime", regime_names())
def test_a_new_folder_imports_as_it_is(regime, tables):
    run("new", "obra-7", "--regime", regime, *tables)
    assert answer("import", "obra-7")["contracts"] == ["obra-7"]
    assert answer("audit", "obra-7")["finding_counts"]["error"] == 0
    assert "not an empty folder" in refusal("new", "obra-7", "--regime", regime)


@pytest.mark.parametrize("regime", regime_names())
def test_a_new_workbook_is_the_same_contract_as_a_new_folder(regime):
    run("new", "libro/obra.xlsx", "--regime", regime)
    run("new", "obra", "--regime", regime, "--tables", "csv")
    assert "warning" not in run("import", "libro/obra.xlsx", "--dry-run").stderr
    book, folder = (answer("replay", path) for path in ("libro/obra.xlsx", "./obra"))
    assert (book["rules"], book["balance"], book["guarantee"]) == (
        folder["rules"],
        folder["balance"],
        folder["guarantee"],
    )


def test_new_never_writes_over_a_file(tmp_path):
    (tmp_path / "obra.xlsx").write_bytes(b"mine")
    assert "already exists" in refusal("new", "obra.xlsx", "--regime", "mop-2023")
    assert "Did you mean 'mop-2023'" in refusal("new", "otra.xlsx", "--regime", "mop2023")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"mine"]


@pytest.mark.parametrize("regime", ["mop-2023", "caf-2017", "municipal"])
def test_whatever_a_new_workbook_offers_is_understood(regime):
    run("new", "obra.xlsx", "--regime", regime)
    book = openpyxl.load_workbook("obra.xlsx")
    lists = [[cell.value for cell in column if cell.value] for column in book["_Listas"].columns]
    events, meanings = (one for one in lists if not all(map(series_named, one)))
    assert {event_in(name).event for name in events} == set(Sample.of("", regime).events())
    assert all(any(layout.column(word) for layout in LAYOUTS) for word in meanings[1:])
    for label, _, _, said in book["Reglas"].iter_rows(min_row=4, values_only=True):
        rule = term_words.keys()[phrase(label)][6:]
        assert read_overrides({rule: said.partition("dice: ")[2][:-1]}).stated()[rule] == preset(regime).rules[rule]
    for offered in book["Reglas"].data_validations.dataValidation:
        rule = term_words.keys()[phrase(book["Reglas"].cell(offered.sqref.ranges.pop().min_row, 1).value)]
        assert all(read_overrides({rule[6:]: word}).stated() for word in offered.formula1.strip('"').split(","))


def test_a_workbook_filled_in_with_stated_factors_is_imported_and_amended():
    run("new", "obra.xlsx", "--regime", "pba-290")
    fill_sheet("obra.xlsx", "Contrato", "Dato;Valor\nFondo de reparo;5 %\nPlazo en días;180 días\nExpediente;4021/25")
    fill_sheet("obra.xlsx", "Reglas", "Regla;Valor;Cláusula\nFactores;aplicados;\nBase que se adecua;bruto;PCP art. 7")
    events = """Fecha;Evento;Número;Certificado;Período;Monto;Factor
        7/4/2025;certificado;1;;mar-25;100.000;
        25/4/2025;adecuación;;1;;10.000;1,1"""
    fill_sheet("obra.xlsx", "Eventos", events)
    assert answer("import", "obra.xlsx")["added"] == 3
    assert answer("replay", "obra")["certificates"][0]["adjustment_due"] == "10000.00"
    fill_sheet("obra.xlsx", "Contrato", "Dato;Valor\nPlazo en días;200")
    assert "(cell B17): contract obra conflicts" in refusal("import", "obra.xlsx")
    assert answer("import", "obra.xlsx", "--amend", "--reason", "Plazo")["amended"] == 1
    definitive = "definitiva obra --number 1 --date 1/9/2025 --amount 2.000 --certificate 1 --factor 1,12"
    assert answer("record", *definitive.split())["stored"]


def test_a_dry_run_shows_how_each_column_was_understood_even_when_it_refuses(tmp_path):
    office(tmp_path / "obra", {"pagos.csv": "Fecha;Banco;Importe\n12/5/2025;BNA;mucho"})
    shown = " ".join(run("import", "obra", "--dry-run", status=2).stdout.split())
    assert "read as a row for each 'payment'" in shown and "B Banco not read C Importe → amount" in shown
    found = answer("import", "obra", "--dry-run", status=2)
    assert [(one["row"], one["column"]) for one in found["problems"]] == [(2, "C")]
    assert [one["field"] for one in found["sheets"][-1]["columns"]] == ["date", None, "amount"]


def test_a_dry_run_stores_nothing(tmp_path):
    assert answer("import", "--example", "lomas-05-17", "--dry-run")["added"] > 0
    assert list(tmp_path.iterdir()) == []


def test_record_shows_the_figure_due_and_the_new_findings(obra):
    found = answer(*ADJUST, "$ 10.000,00", "--actor", "mesa de entradas")
    assert (found["due"], found["findings"][0]["cause"]) == ("9500.00", "full-share")
    assert answer("log", "obra")["events"][-1]["actor"] == "mesa de entradas"
    assert not answer(*ADJUST, "10000")["stored"]


def test_strict_refuses_an_event_that_raises_an_error(obra):
    seal = answer("verify")["seal"]
    assert "amount-differs" in refusal(*ADJUST, 10000, "--strict")
    assert answer("verify")["seal"] == seal
    assert answer(*ADJUST, 9500, "--strict")["stored"]


def test_every_event_can_be_recorded():
    run("restore", ROOT / "tests/fixtures/format-1.jsonl")
    typed = """advance parte-fija
        certificate por-items --number 2 --period 05/2025 --item 1 --quantity 12,5
        delay por-items --certificate 2
        adjustment por-items --certificate 2
        payment por-items --certificate 2 --amount 1.200,50
        request por-items --number 3 --period abr-25 --variation 11% --kind labour
        rejection por-items --number 3
        notification por-items --number 3
        redetermination escalonada --number 2 --period 2025-04 --factor 1.30
        difference-certificate escalonada --number 2
        enmienda por-items --number 2 --item 1 --quantity -5
        guarantee escalonada --amount 5 --kind anticipo
        tax-change escalonada --period 2025-05 --factor 1,01
        index-replaced escalonada --period 2025-03 --old-series x:a --new-series x:b
        reception por-items
        definitive-filed por-items
        redeterminación-del-anticipo parte-fija --period 2025-03 --factor 1.100
        acopio parte-fija --amount 1.000
        fondo-de-reparo por-items --certificate 2 --amount 60
        multa por-items --amount 5
        intereses por-items --amount 5
        pago por-items --amount -5 --kind intereses
        acta-de-inicio por-items
        neutralización por-items
        reinicio por-items
        prórroga por-items --quantity 30
        rescisión escalonada
        recepción-definitiva por-items
        definitive por-items --number 1"""
    stored = [answer("record", *line.split(), "--date", "2025-08-01") for line in typed.splitlines()]
    assert {one["event"] for one in stored if one["stored"]} == set(EVENTS)


def test_void_needs_a_reason(obra):
    position = answer(*ADJUST, 10000)["position"]
    assert "--reason" in refusal("void", position)
    run("void", position, "--reason", "Mal cargada")
    assert "Mal cargada" in run("replay", "obra").stdout
    run("audit", "obra")
    run("audit", "obra", "--known-at", position, status=1)


def test_index_revisions_and_gaps_are_shown(obra, tmp_path):
    write_table(tmp_path / "new.csv", [published("x:a", "2025-03", "111.5", "2025-05-20")])
    assert answer("indices", "import", "new.csv")["revised"] == 1
    assert [row["revision"] for row in answer("indices", "show", "x:a")["publications"]] == [None, None, "1.5"]
    assert answer("indices", "list")["series"][0]["revisions"] == 1
    assert [row["period"] for row in answer("indices", "missing", "obra")["missing_indices"]] == ["2025-01", "2025-02"]


def last_event():
    return answer("log", "obra")["events"][-1]


def test_record_takes_a_repriced_amount_and_a_day_that_is_not_known(obra):
    adjust = ("record", "adjustment", "obra", "--undated", "--repriced", "110.000,00", "--certificate")
    run(*adjust, 1)
    assert [last_event()[key] for key in ("date", "day_assumed", "repriced")] == ["2025-04-05", True, "110000.00"]
    assert "certificate 2 is not on record" in refusal(*adjust, 2)
    assert "has no --date" in refusal(*adjust, 1, "--date", "2025-05-01")


@pytest.mark.parametrize(
    ("amounts", "total", "balances"),
    [([12], "12.00", [None, None]), ([5, 7], None, ["5.00", "7.00"]), ([5, 7, 12], "12.00", ["5.00", "7.00"])],
)
def test_record_takes_a_definitive_line_by_line(obra, amounts, total, balances):
    run("record", "certificate", "obra", "--undated", "--number=2", "--period=2025-04", "--amount=10")
    typed = ("record", "definitiva", "obra", "--number=1", "--date=2025-09-01", "--certificate=1", "--certificate=2")
    assert "4 amounts for 2 rows" in refusal(*typed, *["--amount=1"] * 4)
    run(*typed, *(f"--amount={amount}" for amount in amounts))
    assert (last_event()["amount"], [row["amount"] for row in last_event()["factors"]]) == (total, balances)


def test_a_new_workbook_takes_a_partial_file():
    run("new", "obra.xlsx", "--regime", "pba-290")
    fill_sheet("obra.xlsx", "Contrato", "Dato;Valor\nDocumentación parcial;sí")
    fill_sheet("obra.xlsx", "Eventos", "Fecha;Evento;Certificado;Monto redeterminado\n25/4/2025;adecuación;3;110,00")
    run("import", "obra.xlsx")
    terms, adjustment = answer("log", "obra")["events"]
    assert (terms["partial"], adjustment["repriced"]) == (True, "110.00")
