"""What settling a contract asks of its files: days and lags, fines by the day, stockpiles, and items under steps."""

from datetime import date
from decimal import Decimal

import pytest

from ledger import open_ledger
from ledger.domain.fields import forms
from ledger.domain.formula import Term
from ledger.domain.resolving import resolve
from ledger.domain.rules import Overrides
from tests.support.command import answer, run
from tests.support.contracts import ITEMS, published, write_contract
from tests.support.offices import office, read, refused, rows
from tests.support.spellings import write_workbook

BASE_DAY = date(2024, 12, 20)
UVI = {"regime": "uvi-27397", "formula": None, "base_day": BASE_DAY}
STOCKPILE = "2025-03-10 stockpile amount=200000\n"
REDETERMINED = "2025-03-10 advance-redetermination period=2025-02 kind=acopio\n"
BY_ITEM = {"regime": "caf-2017", "items": ITEMS}


def terms_of(path):
    return read(path).entries[0].fact


def formula(**term):
    return {"formula": {"FR": [{"of": "x:a"} | term]}}


def test_a_regime_s_formula_is_stored_with_terms_that_give_none(tmp_path):
    assert terms_of(write_contract(tmp_path / "a", **UVI)).formula == {"FR": (Term(of="bcra:uvi", weight=1),)}
    own = write_contract(tmp_path / "b", **UVI | formula(of="pba:uvi"))
    assert terms_of(own).formula == {"FR": (Term(of="pba:uvi"),)}
    stated = write_contract(tmp_path / "c", **UVI | {"base_day": None}, rules={"factors": "stated"})
    assert terms_of(stated).formula is None


def test_each_way_of_taking_a_series_has_its_own_key():
    timings = [{}, {"lag": 0}, {"lag": 1}, {"lag": -1}, {"day": 1}, {"lag": 1, "day": 1}]
    keys = ["x:a", "x:a", "x:a (m-1)", "x:a (m+1)", "x:a (d1)", "x:a (m-1, d1)"]
    assert [Term(of="x:a", **timing).key for timing in timings] == keys


@pytest.mark.parametrize(
    ("rules", "places"),
    [({}, 4), ({"factor_decimals": 2}, 2), ({"factor_decimals": "none"}, None), ({"chain_decimals": 0}, 0)],
)
def test_a_chain_is_rounded_as_the_factor_unless_it_says_otherwise(rules, places):
    assert resolve("pba-367", Overrides(**rules)).chain_decimals == places


def test_a_workbook_states_it_all_in_spanish(tmp_path):
    sheets = {
        "Contrato": """Identificador;obra
            Nombre de la obra;Obra
            Régimen;pba-367
            Cierre de ofertas;20/12/2024
            Firma del contrato;20/1/2025
            Monto del contrato;1.000.000,00
            Garantía de contrato;5 %
            Día base;20/12/2024
            Multa por día;0,033 %
            Base de la multa;monto del contrato""",
        "Reglas": """Decimales del factor;ninguno
            Decimales del factor encadenado;2
            Parte congelada por el anticipo;lo descontado""",
        "Fórmula": "Serie;Meses de rezago;Día del mes\nbcra:uvi;-1;15",
        "Eventos": "Fecha;Evento;Monto;Días\n5/5/2025;multa;3.300,00;10",
    }
    write_workbook(path := tmp_path / "obra.xlsx", {name: rows(text) for name, text in sheets.items()})
    terms = terms_of(path)
    assert (terms.base_day, terms.fine_per_day, terms.fine_base) == (BASE_DAY, Decimal("0.00033"), "contract")
    assert terms.overrides.stated() == {"factor_decimals": "none", "chain_decimals": 2, "advance_frozen": "repaid"}
    assert terms.formula == {"FR": (Term(of="bcra:uvi", lag=-1, day=15),)}
    assert read(path).facts == ["2025-05-05 fine amount=3300.00 quantity=10"]


@pytest.mark.parametrize(
    ("events", "terms", "said"),
    [
        ("", UVI | {"base_day": None}, "name no base day"),
        ("", formula(day=15), "name no base day"),
        ("", formula(day=32) | {"base_day": BASE_DAY}, "31"),
        ("", formula(lag=25), "24"),
        ("", {"formula": {"FR": [{"of": "M", "lag": 1}], "M": [{"of": "x:a"}]}}, "only a series takes a lag"),
        ("", {"fine_base": "contract"}, "no daily fine"),
        ("", {"regime": "pba-367", "rules": {"late_work": "plan-share"}}, "only under the monthly method"),
        ("", {"markups": [{"profit": Decimal("0.1")}]}, "no meaning under the monthly method"),
        (REDETERMINED, {}, "no stockpile to redetermine"),
        (STOCKPILE + "2025-09-01 definitive number=1 kind=stockpile amount=5", {}, "no stockpile has a redeterm"),
        ("2025-05-05 fine amount=5 quantity=-3", {}, "quantity"),
        ("2025-05-05 fine amount=5 quantity=2.5", {}, "quantity"),
        ("2025-05-05 fine amount=5 quantity=99999", {}, "quantity"),
        ("2025-04-05 certificate number=1 period=2025-03 amount=5", BY_ITEM, "quantities, not an amount"),
        ("2025-04-05 certificate number=1 period=2025-03 item=1 quantity=5", {"regime": "caf-2017"}, "no items table"),
        ("2025-09-01 definitive number=1", {"regime": "caf-2017"}, "with no items"),
    ],
)
def test_what_cannot_be_is_refused(tmp_path, events, terms, said):
    assert said in str(refused(write_contract(tmp_path, events, **terms)))


def test_files_that_an_earlier_release_took_are_read_as_then(tmp_path):
    events = "2025-03-10 advance-redetermination period=2025-02 kind=provisoria\n2025-05-05 fine amount=5 quantity=0"
    by_month = [published("bcra:uvi", "2024-12", 965, "2025-01-02")]
    found = read(write_contract(tmp_path, events, by_month, **formula(of="bcra:uvi")))
    assert found.facts == ["2025-03-10 advance-redetermination period=2025-02", "2025-05-05 fine amount=5.00"]
    assert "bcra:uvi is taken by month" in found.said
    assert {entry.fact.stored_schema() for entry in found.entries} == {1}


def test_a_stockpile_s_redetermination_may_be_listed_before_it_on_their_day(tmp_path):
    assert len(read(write_contract(tmp_path, REDETERMINED + STOCKPILE, regime="pba-290")).facts) == 2


def test_with_items_steps_paid_in_full_take_quantities_and_a_definitive(tmp_path):
    table = "Fecha;Evento;Número;Período;Ítem;Cantidad;Monto\n5/4/2025;certificado;1;03/2025;1;5;500,00\n"
    found = read(office(tmp_path, {"eventos.csv": table + "1/9/2025;definitiva;1;;;;"}, **BY_ITEM))
    assert found.facts == ["2025-04-05 certificate number=1 period=2025-03 lines=1,5", "2025-09-01 definitive number=1"]
    offered = forms(resolve("caf-2017", Overrides()), has_items=True)
    assert "definitive" in offered
    assert [field.name for field in offered["certificate"].row_fields] == ["item", "quantity"]


def test_record_takes_a_fine_s_days_and_a_stockpile_s_redetermination_and_row(tmp_path, db):
    terms = {"regime": "pba-290", "rules": {"factors": "stated"}, "formula": None, "advance_share": Decimal("0.1")}
    run("import", write_contract(tmp_path / "obra", STOCKPILE, **terms), "--db", db)
    for words in (
        "fine obra --amount 3300 --quantity 10",
        "advance-redetermination obra --period 2025-03 --factor 1.1",
        "advance-redetermination obra --period 2025-03 --factor 1.1 --kind acopio",
        "definitive obra --number 1 --certificate acopio --factor 1.3 --certificate anticipo --factor 1.2",
    ):
        run("record", *words.split(), "--date", "2025-05-05", "--db", db)
    with open_ledger(db, writable=False) as ledger:
        *_, fine, of_advance, of_stockpile, definitive = (e.fact for e in ledger.known_at().stream("contract/obra"))
    assert (fine.quantity, of_advance.kind, of_stockpile.kind) == (10, None, "stockpile")
    assert [(row.kind, str(row.factor)) for row in definitive.factors] == [("advance", "1.2"), ("stockpile", "1.3")]


def test_the_very_days_that_are_lacking_are_named(tmp_path):
    events = "2025-04-05 certificate number=1 period=2025-03 amount=5\n2025-04-06 adjustment certificate=1"
    held = [published("bcra:uvi", "2025-03-30", 1050, "2025-03-30")]
    wanted = answer("indices", "missing", write_contract(tmp_path / "obra", events, held, **UVI))["missing_indices"]
    days = [row["period"] for row in wanted]
    assert days == ["2024-12-20", "2025-01-31", "2025-02-28", "2025-03-31"]
