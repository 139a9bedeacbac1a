"""The definitive by item, closing, units and fines, as the answers and the trees give them."""

from datetime import date
from decimal import Decimal

from ledger.wording import Language
from projections.answers.compare import other_readings
from projections.answers.contracts import calculate, replayed
from projections.answers.index_listings import to_fetch
from projections.auditing.clauses import clause
from projections.explain.figures import explain
from projections.explain.totals import explain_total
from projections.explain.tree import Subject
from projections.views import replay as views
from tests.support.contracts import ITEMS, column, ledger_with, monthly, plan, published

SAY = Language()
STEPPED = """
    2025-02-01 advance amount=200000
    2025-04-05 certificate number=1 period=2025-03 item=1 quantity=4000
    2025-04-22 redetermination number=1 period=2025-03
"""
BY_ITEM = {"regime": "nacion-490", "items": ITEMS, "advance_share": Decimal("0.2")}
IN_UVI = {"regime": "uvi-27397", "formula": None, "base_day": date(2025, 1, 15)}


def calculated(*arguments, as_of=date(2025, 12, 31), **options):
    return calculate(ledger_with(*arguments, **options).known_at(), "obra", as_of)


def steps(tree):
    return [(SAY(node.label), node.value) for _, node in tree.walk()]


def uvi(by_day):
    return [published("bcra:uvi", day, value, day) for day, value in by_day.items()]


def test_a_stepped_definitive_is_derived_down_to_each_inputs_index():
    # A unit costs 40 × 1.5 + 60 × 1.2 = 132, and 320,000 of the gross was not advanced.
    calculation = calculated(STEPPED, monthly(mar=120) + monthly("x:l", mar=150), **BY_ITEM)
    found, tree = replayed(calculation), explain(calculation, Subject("certificate", "1"))
    assert column(found["items"], "unit_price") == ["132.00"]
    assert found["definitive"]["adjustments"] == found["certificates"][0]["definitive_adjustment"] == 102400
    assert {
        ("The part paid with the advance", 80000),
        ("The part that was not advanced", 422400),
        ("Its items at the unit prices of 2025-03", 528000),
        ("x:l, 2025-03", 150),
    } <= set(steps(tree))


def test_an_item_whose_index_is_lacking_has_no_current_price():
    found = replayed(calculated(STEPPED, monthly(mar=120), **BY_ITEM))
    assert column(found["items"], "unit_price") == column(found["certificates"], "definitive_adjustment") == [None]
    assert {"series": "x:l", "period": "2025-03"} in found["missing_indices"]


def test_a_large_definitive_by_item_is_explained_by_its_largest_lines():
    items = [row | {"item": str(code), "quantity": 10} for code in range(1000) for row in ITEMS]
    lines = "".join(f"2025-04-05 certificate number=1 period=2025-03 item={code} quantity=4\n" for code in range(1000))
    events = lines + "2025-04-22 redetermination number=1 period=2025-03"
    calculation = calculated(events, monthly(mar=120) + monthly("x:l", mar=150), regime="nacion-490", items=items)
    found = steps(explain(calculation, Subject("certificate", "1")))
    assert len(found) < 50
    assert ("The other items (997)", 997 * 4 * 132) in found


def test_a_balance_at_the_last_values_shows_its_update():
    # The nominal balance is 102,400 − 60,800 = 41,600, and 1.5 / 1.2 of it is 52,000.
    events = STEPPED + "2025-06-22 redetermination number=2 period=2025-05\n2025-08-01 definitive number=1 amount=52000"
    calculation = calculated(events, monthly(mar=120, may=150) + monthly("x:l", mar=150, may=160), **BY_ITEM)
    tree = explain(calculation, Subject("certificate", "1"))
    (update,) = (node for _, node in tree.walk() if node.value == 10400)
    assert SAY(update.working) == "41,600.00 × (1.5000 / 1.2000 − 1), rounded to 2 decimals"


def test_instalments_take_their_own_days_and_are_not_late_work():
    events = """
        2025-02-10 advance amount=50000
        2025-03-10 advance amount=150000
        2025-04-05 advance-redetermination period=2025-03
    """
    indices = uvi({"2025-01-15": 100, "2025-02-10": 110, "2025-03-10": 120})
    calculation = calculated(events, indices, advance_share=Decimal("0.2"), **IN_UVI)
    row = replayed(calculation)["advance_redetermination"]
    assert (row["adjustment_due"], row["late_work"]) == (5000 + 30000, 0)
    found = steps(explain(calculation, Subject("advance")))
    assert {("Priced at 2025-02-10", 50000), ("Priced at 2025-03-10", 150000)} <= set(found)


def test_what_goes_back_on_a_rescission_is_the_sum_of_its_parts():
    events = """
        2025-03-10 stockpile amount=100000
        2025-04-25 advance-redetermination period=2025-03 kind=stockpile
        2025-04-26 certificate number=1 period=2025-03 amount=250000
        2025-05-15 rescission
    """
    calculation = calculated(events, monthly(mar=120), regime="pba-290")
    assert column(replayed(calculation)["stockpile_redeterminations"], "adjustment_due") == ["19000.00"]
    back = explain(calculation, Subject("advance")).children[-1]
    assert (back.value, [part.value for part in back.children]) == (89250, [75000, 14250])


def test_the_fund_held_is_what_was_withheld_less_its_set_off():
    events = """
        2025-04-05 certificate number=1 period=2025-03 amount=1000000
        2025-04-30 retention certificate=1 amount=50000
        2025-04-30 payment certificate=1 amount=950000
        2025-05-05 fine amount=20000
        2025-05-10 reception
        2025-09-01 final-reception
    """
    calculation = calculated(events, monthly(mar=100))
    held = explain_total(calculation, "held")
    assert (held.value, [part.value for part in held.children]) == (30000, [50000, -20000])
    assert replayed(calculation)["account"]["set_off"] == 20000


def test_a_fine_accrues_beside_the_term_unless_the_file_is_partial():
    # Due on 3 March and received on the 13th: 4 days are fined, and 6 are not.
    events = "2025-02-01 start\n2025-03-10 fine amount=4000 quantity=4\n2025-03-13 reception"
    terms = {"term_days": 30, "fine_per_day": Decimal("0.001")}
    calculation = calculated(events, **terms)
    assert replayed(calculation)["term"]["fine_accrued"] == explain_total(calculation, "fine_accrued").value == 6000
    assert ("Fine due", 4000) in steps(explain(calculation, Subject("account")))
    assert replayed(calculated(events, partial=True, **terms))["term"]["fine_accrued"] is None


def test_a_contract_in_uvi_is_given_in_units_and_its_factor_is_cut():
    events = "2025-03-05 certificate number=1 period=2025-02 amount=600000\n2025-03-06 adjustment certificate=1"
    calculation = calculated(events, uvi({"2025-01-15": 300, "2025-02-28": 400}), **IN_UVI)
    found = replayed(calculation)
    assert column([found["units"]], "remaining") == ["1333.33"]
    assert [found["certificates"][0][key] for key in ("gross_units", "unit_value")] == [2000, 400]
    assert views.factors(SAY, found).rows == [["2025-02", "1.33333333…"]]
    # January is in the history, and no day of the base month is wanted.
    assert column(to_fetch(calculation), "period") == ["2025-01-31"]


def test_the_share_of_the_plan_is_offered_only_in_units():
    def offered(*arguments, **options):
        calculation = calculated(*arguments, plans=plan(mar=1000000), **options)
        return [one.late_work for one in other_readings(calculation) if one.late_work]

    assert "plan-share" in offered("", uvi({"2025-01-15": 100}), rules={"late_work": "due-month"}, **IN_UVI)
    assert offered("", monthly()) == []


def test_a_financial_cost_that_the_regime_lacks_is_cited_as_the_contracts_own():
    cost = {"k": Decimal("0.03"), "days": 30, "series": "x:rate"}
    terms = calculated(financial_cost=cost, **IN_UVI).terms
    assert SAY(clause(terms, "factor")) == "contract: financial_cost = true"
