from decimal import Decimal

import pytest

from tests.support.contracts import certificates, column, monthly, plan, published, replay

TENTH = Decimal("0.10")
MARCH = """2025-04-05 certificate number=1 period=2025-03 amount=100000
           2025-04-25 adjustment certificate=1
"""
LATE = """2025-05-05 certificate number=1 period=2025-04 amount=300000
          2025-05-25 adjustment certificate=1
"""
BLAMED = LATE + "2025-05-06 delay certificate=1"
RISING = monthly(feb=110, mar=120, apr=130)


def test_a_certificate_from_issue_to_guarantee():
    # Net 90,000. Provisional: 90,000 × 0.95 × 0.1 = 8,550; definitive: 9,000.
    # Mpc = 100,000 + 8,550 + 1.1 × 900,000 = 1,098,550, of which 5 % is 54,927.50.
    found = replay(MARCH + "2025-01-20 guarantee amount=50000", monthly(mar=110), advance_share=TENTH)
    keys = ("net", "adjustment_due", "definitive_adjustment", "definitive_balance", "updated_amount")
    assert [str(found["certificates"][0][key]) for key in keys] == [
        *("90000.00", "8550.00", "9000.00", "450.00", "1098550.00")
    ]
    assert found["guarantee"] == {"required": Decimal("54927.50"), "posted": 50000, "top_up": Decimal("4927.50")}


def test_a_fixed_share_adjusts_nine_tenths_of_the_gross():
    # 100,000 × 0.9 × 0.1, though 10,000 of it repays the advance.
    assert certificates("adjustment_due", MARCH, monthly(mar=110), regime="fixed-share", advance_share=TENTH) == [
        "9000.00"
    ]


def test_an_unpublished_month_falls_back_and_is_settled_with_its_own():
    # On 10 April only February is out: 100,000 × 0.95 × 0.1 = 9,500. March gives 20,000.
    row = replay(MARCH.replace("04-25", "04-10"), RISING)["certificates"][0]
    assert (row["index_month"], row["adjustment_due"], row["definitive_balance"]) == ("2025-02", 9500, 10500)


def test_a_missing_index_gives_null_figures_and_is_named():
    found = replay(MARCH, monthly(base=0, mar=110))
    assert column(found["certificates"], "adjustment_due") == [None]
    assert found["missing_indices"] == [{"series": "x:a", "period": "2024-12"}]


def test_falling_prices_take_money_back():
    # 100,000 × 0.95 × −0.04.
    assert certificates("adjustment_due", MARCH, monthly(mar=96)) == ["-3800.00"]


def test_zero_and_negative_certificates():
    # −20,000 gives 2,000 of the advance back; its net, −18,000, is adjusted by 0.95 × 0.3 = −5,130.
    events = """2025-04-05 certificate number=1 period=2025-03 amount=0
                2025-05-05 certificate number=2 period=2025-04 amount=-20000
                2025-05-06 delay certificate=2
                2025-05-25 adjustment certificate=1
                2025-05-25 adjustment certificate=2"""
    found = replay(events, RISING, advance_share=TENTH, plans=plan(feb=500000))
    assert column(found["certificates"], "adjustment_due") == ["0.00", "-5130.00"]
    assert (found["balance"]["advance_outstanding"], found["balance"]["remaining"]) == (102000, 1020000)


def test_the_certificate_that_completes_a_reduced_contract_recovers_the_rest_of_the_advance():
    # The advance is 100,000; the first recovers 30,000, and the second 70,000 and not 20,000.
    events = """2025-04-05 certificate number=1 period=2025-03 amount=300000
                2025-04-20 enmienda number=1 amount=-500000
                2025-05-05 certificate number=2 period=2025-04 amount=200000"""
    assert certificates("advance_recovered", events, advance_share=TENTH) == ["30000.00", "70000.00"]


@pytest.mark.parametrize(
    ("events", "options", "due"),
    [
        # 100,000 was due in February, 150,000 in March, and 50,000 is April's: 0.95 × (10,000 + 30,000 + 15,000).
        (BLAMED, {}, "52250.00"),
        # Otherwise all of it is April's: 0.95 × 90,000.
        (LATE, {}, "85500.00"),
        (LATE + "2025-05-26 delay certificate=1", {}, "85500.00"),
        (BLAMED, {"rules": {"late_work": "execution-month"}}, "85500.00"),
        (BLAMED, {"rules": {"late_tolerance": 1}}, "85500.00"),
    ],
)
def test_late_work(events, options, due):
    assert certificates("adjustment_due", events, RISING, plans=plan(feb=100000, mar=150000), **options) == [due]


@pytest.mark.parametrize(("approved", "due"), [("2025-05-05", "76000.00"), ("2025-05-06", "52250.00")])
def test_a_revised_plan_counts_if_approved_by_the_certificates_date(approved, due):
    # Revised, only 100,000 was due in March: 0.95 × (20,000 + 60,000).
    plans = plan(feb=100000, mar=150000) + plan(approved, mar=100000, apr=900000)
    assert certificates("adjustment_due", BLAMED, RISING, plans=plans) == [due]


def test_a_tax_change_counts_from_its_period():
    # (100,000 + 19,000) × (1.02 × 1.01 − 1) = 3,593.80; February's certificate has none.
    # Mpc = 150,000 + 19,000 + 3,593.80 + 1.2 × 850,000.
    events = """2025-03-05 certificate number=2 period=2025-02 amount=50000
                2025-03-10 tax-change period=2025-03 factor=1.02
                2025-03-11 tax-change period=2025-03 factor=1.01"""
    found = replay(MARCH + events, RISING)
    assert column(found["certificates"], "tax_change") == ["0.00", "3593.80"]
    assert found["balance"]["updated_amount"] == Decimal("1192593.80")


def test_an_interim_settlement_fixes_its_figures_against_later_revisions():
    events = """2025-03-05 certificate number=1 period=2025-02 amount=100000
                2025-04-05 certificate number=2 period=2025-03 amount=100000
                2025-05-01 definitive number=1 period=2025-02"""
    revised = [published("x:a", month, 150, "2025-06-20") for month in ("2025-02", "2025-03")]
    found = replay(events, RISING + revised, rules={"vintage": "latest"})
    assert column(found["certificates"], "definitive_adjustment") == ["10000.00", "50000.00"]
    assert found["definitive"]["status"] == "partial"


def test_a_frozen_advance_stays_at_base_prices_in_the_updated_amount():
    # 90,000 outstanding + 1.1 × (900,000 − 90,000).
    found = replay(MARCH, monthly(mar=110), advance_share=TENTH, rules={"updated_amount": "advance-frozen"})
    assert found["balance"]["remaining_updated"] == 981000


def test_only_performance_policies_count_as_posted():
    events = "2025-01-20 guarantee amount=50000\n2025-01-21 guarantee amount=100000 kind=advance"
    assert replay(events)["guarantee"]["posted"] == 50000
