from decimal import Decimal

import pytest

from tests.support.contracts import ITEMS, both, column, monthly, plan, published, replay

MARCH = """2025-04-21 request number=1 period=2025-03
           2025-05-02 redetermination number=1 period=2025-03
"""
APRIL_WORK = "2025-05-05 certificate number=1 period=2025-04 item=1 quantity=1000\n"


def itemised(events, indices, **options):
    return replay(events, indices, regime="municipal", **options)


def revisions(key, *arguments, **options):
    return column(itemised(*arguments, **options)["redeterminations"], key)


def test_markups_apply_in_order_and_side_by_side_within_a_step():
    # 100 + 15 = 115; + 11.50 + 2.30 = 128.80; + 31.56 (31.556) = 160.36.
    steps = [{"a": Decimal("0.15")}, {"b": Decimal("0.10"), "c": Decimal("0.02")}, {"d": Decimal("0.245")}]
    assert column(itemised("", [], markups=steps)["items"], "base_unit_price") == ["160.36"]


@pytest.mark.parametrize(("index", "admissible"), [(110, False), ("110.01", True), (90, False), ("89.99", True)])
def test_the_threshold_is_strictly_over_ten_percent_either_way(index, admissible):
    assert revisions("admissible", MARCH, both(mar=index)) == [admissible]


def test_a_request_under_three_months_after_the_base_is_inadmissible_and_keeps_its_variation():
    found = itemised(MARCH.replace("2025-03", "2025-02"), both(feb=120))
    row = found["redeterminations"][0]
    assert (row["admissible"], row["variation"], row["factor"]) == (False, Decimal("0.2"), None)
    assert column(found["items"], "unit_price") == ["100.00"]


@pytest.mark.parametrize(
    ("recognises", "claim", "recognised", "price"),
    # Labour +10 %, materials +20 %: 0.4 × 0.1 + 0.6 × 0.2 = 0.16.
    [("full", "", "0.1600", "116.00"), ("excess", "", "0.0600", "106.00"),
     ("full", "variation=0.12", "0.1200", "112.00"), ("full", "variation=0.2", "0.1600", "116.00")],
)  # fmt: skip
def test_what_is_recognised(recognises, claim, recognised, price):
    events = MARCH.replace("period=2025-03", f"period=2025-03 {claim}", 1)
    found = itemised(events, monthly(mar=120) + monthly("x:l", mar=110), rules={"recognises": recognises})
    assert column(found["redeterminations"], "recognised") == [recognised]
    assert column(found["items"], "unit_price") == [price]


def test_the_owners_own_redetermination_recovers_a_fall():
    # −15 %, moved toward zero by the threshold.
    events = "2025-05-02 redetermination number=1 period=2025-03\n" + APRIL_WORK
    found = itemised(events, both(mar=85), rules={"recognises": "excess"})
    assert column(found["certificates"], "adjustment_due") == ["-5000.00"]


@pytest.mark.parametrize(("filed", "admissible"), [("2025-03-26", True), ("2025-03-27", False)])
def test_a_labour_request_has_fifteen_working_days(filed, admissible):
    # From 1 March, less carnival (3 and 4 March) and 24 March, the fifteenth is the 26th.
    events = f"{filed} request number=1 period=2025-02 kind=labour\n2025-04-01 redetermination number=1 period=2025-02"
    assert revisions("admissible", events, both(feb=105)) == [admissible]


def test_a_labour_request_moves_only_labour_and_does_not_restart_the_quarter():
    # Labour: 0.4 × 0.05 = 0.02, so costs of 42 and 60. Then (42 × 126/105 + 60 × 1.2) / 102 − 1 = 0.2.
    events = """2025-03-21 request number=5 period=2025-02 kind=labour
                2025-04-01 redetermination number=5 period=2025-02
    """
    indices = monthly(feb=105, mar=120) + monthly("x:l", feb=105, mar=126)
    assert revisions("variation", events + MARCH, indices) == ["0.0200", "0.2000"]
    assert revisions("factor", events + MARCH, indices) == ["1.0200", "1.2240"]


def test_overlapping_requests_start_from_the_costs_in_force_when_approved():
    # Both are filed before either is decided. June is 150/120 over March, and not 150/100 over the base.
    events = """2025-07-21 request number=1 period=2025-03
                2025-07-22 request number=2 period=2025-06
                2025-08-01 redetermination number=1 period=2025-03
                2025-08-02 redetermination number=2 period=2025-06"""
    assert revisions("variation", events, both(mar=120, jun=150)) == ["0.2000", "0.2500"]
    assert revisions("factor", events, both(mar=120, jun=150)) == ["1.2000", "1.5000"]


def test_a_request_takes_the_indices_of_the_day_it_was_last_filed():
    revised = both(mar=120) + [published(series, "2025-03", 130, "2025-04-25") for series in ("x:a", "x:l")]
    assert revisions("variation", MARCH, revised) == ["0.2000"]
    assert revisions("variation", MARCH + "2025-04-28 request number=1 period=2025-03", revised) == ["0.3000"]


def test_a_new_item_enters_at_the_last_redeterminations_prices():
    # Item 2 costs 50 at base and 60 after March. Its 100 units add 5,000, and 40 of them are adjusted by 400.
    new = {"item": "2", "quantity": 0, "group": "materials", "input": "pipe", "series": "x:a", "cost": 50}
    events = """2025-05-10 enmienda number=1 item=2 quantity=100
                2025-06-05 certificate number=1 period=2025-05 item=2 quantity=40"""
    found = itemised(MARCH + events, both(mar=120), items=[*ITEMS, new])
    assert column(found["items"], "unit_price") == ["120.00", "60.00"]
    assert found["balance"]["contract_amount"] == 1005000
    assert column(found["certificates"], "definitive_adjustment") == ["400.00"]


def test_the_advance_is_repaid_at_updated_prices():
    # 10,000 recovered × 0.2.
    found = itemised(MARCH + APRIL_WORK, both(mar=120), advance_share=Decimal("0.1"))
    assert column(found["certificates"], "advance_adjustment") == ["2000.00"]


@pytest.mark.parametrize(("done", "due"), [(750, "20000.00"), (749, "14980.00")])
def test_a_delay_of_up_to_a_quarter_is_tolerated(done, due):
    # 100,000 was planned for February. With 74,900 done, 25,100 of April's 100,000 stays at base: 74,900 × 0.2.
    events = f"2025-03-05 certificate number=9 period=2025-02 item=1 quantity={done}\n2025-05-06 delay certificate=1"
    found = itemised(MARCH + APRIL_WORK + events, both(mar=120), plans=plan(feb=100000))
    assert column(found["certificates"], "adjustment_due")[-1] == due


def test_a_later_redetermination_changes_no_settled_certificate():
    events = APRIL_WORK + "2025-05-10 definitive number=1\n2025-06-02 redetermination number=1 period=2025-03"
    row = itemised(events, both(mar=120))["certificates"][0]
    assert (row["adjustment_due"], row["definitive_adjustment"]) == (0, 0)


def test_a_replaced_series_in_a_price_analysis():
    # Materials: 110/100 × 60/50 = 1.32; labour stays. 0.6 × 0.32 = 0.192.
    indices = monthly(feb=110) + monthly("x:b", base=0, feb=50, mar=60) + monthly("x:l", mar=100)
    events = MARCH + "2025-04-01 index-replaced period=2025-02 old_series=x:a new_series=x:b"
    assert revisions("variation", events, indices) == ["0.1920"]


@pytest.mark.parametrize(("apart", "admissible"), [(2, True), (3, False)])
def test_a_contract_sets_its_own_months_apart(apart, admissible):
    events = MARCH.replace("2025-03", "2025-02")
    assert revisions("admissible", events, both(feb=120), rules={"months_apart": apart}) == [admissible]


@pytest.mark.parametrize(
    ("fallback", "variation", "due"), [(True, "0.1500", "15000.00"), (False, "0.2000", "20000.00")]
)
def test_a_request_for_an_unpublished_month_takes_the_last_publication_or_else_its_own(fallback, variation, due):
    # On 10 April only February is out. The request is still March's, so it is three months from the base.
    events = MARCH.replace("04-21", "04-10") + APRIL_WORK
    found = itemised(events, both(feb=115, mar=120), rules={"index_fallback": fallback})
    assert column(found["redeterminations"], "variation") == [variation]
    assert column(found["certificates"], "adjustment_due") == [due]


def test_an_item_added_at_current_prices_enters_the_contract_at_base_prices():
    # 100 units are due at 120, and add 10,000.
    events = MARCH + "2025-05-10 enmienda number=1 kind=current-prices item=1 quantity=100 amount=12000"
    found = itemised(events, both(mar=120))
    assert (found["timeline"][-1]["due"], found["balance"]["contract_amount"]) == (12000, 1010000)
