"""The stepped definitive. A unit of item 1 is 40 of labour and 60 of materials; the formula has only materials."""

from decimal import Decimal

import pytest

from tests.support.contracts import ITEMS, certificates, coded, column, errors, monthly, replay

# Materials rise 20 % and then 30 %; labour 10 % and then 50 %. A unit then costs 116, and 138.
INDICES = monthly(mar=120, may=130) + monthly("x:l", mar=110, may=150)
BUILT = """2025-01-20 guarantee amount=200000
           2025-04-05 certificate number=1 period=2025-03 item=1 quantity=4000
           2025-04-22 redetermination number=1 period=2025-03
           2025-06-05 certificate number=2 period=2025-05 item=1 quantity=6000
           2025-06-22 redetermination number=2 period=2025-05
"""
RECEIVED = BUILT + "2025-06-30 reception\n"


def work(events, indices=INDICES, **terms):
    return {"events": events, "indices": indices, "regime": "nacion-490", "items": ITEMS} | terms


def test_it_is_projected_from_each_items_own_inputs():
    found = replay(**work(BUILT))
    assert column(found["certificates"], "adjustment_due") == ["76000.00", "171000.00"]
    assert column(found["certificates"], "definitive_adjustment") == ["64000.00", "228000.00"]
    assert (found["definitive"]["balance"], found["definitive"]["status"]) == (45000, "projected")


def test_what_was_advanced_keeps_the_item_prices_of_its_day():
    # A fifth was advanced after March's step: 0.2 × 16 % + 0.8 × 38 % of 600,000.
    history = work(BUILT + "2025-04-25 advance", advance_share="0.2")
    assert certificates("definitive_adjustment", **history) == ["64000.00", "201600.00"]


def test_the_fixed_share_never_moves():
    assert certificates("definitive_adjustment", **work(BUILT, rules={"fixed_share": "0.1"}))[0] == "57600.00"


def test_an_inputs_ratio_is_rounded_to_four_places():
    # 0.4 × 1.1111 + 0.6 × 1.2 of a unit that costs 10,000, where 100 / 90 unrounded would give 11,644.44.
    items = [row | {"cost": row["cost"] * 100, "quantity": 100} for row in ITEMS]
    events = """2025-04-05 certificate number=1 period=2025-03 item=1 quantity=1
                2025-04-22 redetermination number=1 period=2025-03"""
    history = work(events, monthly(mar=120) + monthly("x:l", base=90, mar=100), items=items)
    assert certificates("definitive_adjustment", **history) == ["1644.40"]


@pytest.mark.parametrize(
    ("amount", "balance", "found"),
    # March's −12,000 is −13,000 at May's values, 1.3 / 1.2.
    [(45000, 45000, []), (44000, 44000, []), (44500, 45000, ["amount-differs"])],
)
def test_its_balance_is_nominal_or_at_the_last_steps_values(amount, balance, found):
    history = work(f"{RECEIVED}2025-08-01 definitive number=1 amount={amount}")
    assert (replay(**history)["definitive"]["balance"], errors(**history)) == (balance, found)
    assert replay(**history)["account"]["due"] == 1247000 + balance


@pytest.mark.parametrize(("amount", "balance"), [(44000, 44000), (44100, 45000)])
def test_a_balance_within_the_margin_of_both_is_taken_as_nominal(amount, balance):
    downloaded = [row | {"published": "2026-06-01"} for row in INDICES]
    history = work(f"{RECEIVED}2025-08-01 definitive number=1 amount={amount}", downloaded)
    assert (replay(**history)["definitive"]["balance"], errors(**history)) == (balance, [])


def test_it_waits_for_an_index_that_only_the_items_follow():
    history = work(f"{RECEIVED}2025-08-01 definitive number=1 amount=9000000", monthly(mar=120, may=130))
    assert errors(**history) == [] and "x:l" in coded("index-missing", **history)[0]["message"]


@pytest.mark.parametrize(("reception", "admissible"), [("2025-06-30 reception", False), ("", True)])
def test_nothing_is_redetermined_after_the_one_that_closes_the_contract(reception, admissible):
    events = f"{BUILT}{reception}\n2025-08-01 definitive number=1\n2025-09-01 redetermination number=3 period=2025-06"
    history = work(events, INDICES + monthly(base=0, jun=150))
    assert column(replay(**history)["redeterminations"], "admissible") == [True, True, admissible]
    assert ("inadmissible" in errors(**history)) != admissible


@pytest.mark.parametrize(("amount", "severity"), [(5000, "note"), (11001, "warning")])
def test_with_no_items_one_far_from_the_formula_is_a_warning(amount, severity):
    events = f"""2025-04-05 certificate number=1 period=2025-03 amount=100000
                 2025-04-22 redetermination number=1 period=2025-03
                 2025-08-01 definitive number=1 amount={amount}"""
    assert column(coded("not-recomputed", events, INDICES, regime="nacion-490"), "severity") == [severity]


@pytest.mark.parametrize(("rule", "due"), [("repaid", "19000.00"), ("share", "15200.00")])
def test_under_art_24_only_what_a_certificate_repays_is_frozen(rule, due):
    events = """2025-01-25 advance
                2025-03-01 enmienda number=1 amount=100000
                2025-04-22 redetermination number=1 period=2025-03
                2025-04-25 certificate number=1 period=2025-03 amount=100000 kind=additional"""
    history = work(events, items=None, advance_share="0.2", rules={"advance_frozen": rule})
    assert certificates("adjustment_due", **history) == [due]


@pytest.mark.parametrize(("places", "factor"), [(None, "1.38"), (4, "1.3806"), ("none", "1.3806")])
def test_a_chain_has_its_own_decimals(places, factor):
    events = "2025-04-22 redetermination number=1 period=2025-03\n2025-06-22 redetermination number=2 period=2025-05"
    rules = {"factor_decimals": 2, "provisional_share": 1} | ({"chain_decimals": places} if places else {})
    found = replay(events, monthly(mar=117, may=138), regime="pba-367", rules=rules)
    assert found["redeterminations"][-1]["factor"] == Decimal(factor)
