from decimal import Decimal

import pytest

from tests.support.contracts import coded, column, dues, errors, monthly, plan, published, replay

MARCH = "2025-04-25 redetermination number=1 period=2025-03\n"
MAY = "2025-06-25 redetermination number=2 period=2025-05\n"
APRIL_WORK = "2025-05-05 certificate number=1 period=2025-04 amount=100000\n"


def stepped(events, indices, **options):
    return replay(events, indices, regime="caf-2017", **options)


@pytest.mark.parametrize(
    ("index", "admissible"),
    # FRi has two decimals: 1.0549 is 1.05, exactly 5 %, and 1.055 is 1.06.
    [(105, False), ("105.49", False), ("105.5", True), (95, False), (94, True)],
)
def test_the_threshold_is_strictly_over_five_percent_either_way(index, admissible):
    assert column(stepped(MARCH, monthly(mar=index))["redeterminations"], "admissible") == [admissible]


def test_an_inadmissible_redetermination_moves_no_price_and_is_no_reference():
    # 1.04 is under the threshold, so 1.07 is measured from 1 and not from 1.04.
    found = stepped(
        MARCH + MAY + "2025-05-05 certificate number=1 period=2025-04 amount=1000", monthly(mar=104, may=107)
    )
    assert column(found["redeterminations"], "factor") == ["1.0400", "1.0700"]
    assert column(found["redeterminations"], "multiplier") == [None, "1.070000"]
    assert column(found["certificates"], "adjustment_due") == ["0.00"]


def test_an_unpublished_month_gives_null_figures():
    row = stepped(MARCH, monthly(feb=110))["redeterminations"][0]
    assert (row["admissible"], row["factor"], row["multiplier"]) == (None, None, None)


def test_a_falling_redetermination_takes_back_from_certificates_already_issued():
    # May was certified at 1.20; at 1.10 its 100,000 loses 10,000. What remained in May is the whole contract.
    found = stepped(
        MARCH + MAY + "2025-06-05 certificate number=1 period=2025-05 amount=100000", monthly(mar=120, may=110)
    )
    assert column(found["redeterminations"], "difference") == ["0.00", "-10000.00"]
    assert column(found["redeterminations"], "remaining_updated") == ["1200000.00", "1100000.00"]
    assert found["balance"]["adjustments_due"] == 10000


@pytest.mark.parametrize(
    ("advance", "multipliers"),
    [
        # Frozen at 1: 0.2 + 0.8 × 1.10 and 0.2 + 0.8 × 1.30.
        ("2025-02-01 advance", ["1.080000", "1.240000"]),
        # Certified after the first, which moves it to 1.10 and no further: 0.2 × 1.10 + 0.8 × 1.30.
        ("2025-05-01 advance", ["1.100000", "1.260000"]),
        ("", ["1.100000", "1.300000"]),
    ],
)
def test_the_advance_is_frozen_at_the_factor_of_its_day(advance, multipliers):
    found = stepped(MARCH + MAY + advance, monthly(mar=110, may=130), advance_share=Decimal("0.2"))
    assert column(found["redeterminations"], "multiplier") == multipliers


def test_late_work_keeps_the_price_of_its_due_month():
    # Of 100,000, the 60,000 due in February stay at base prices: 40,000 × 0.10.
    events = MARCH + "2025-05-05 certificate number=1 period=2025-04 amount=100000\n2025-05-06 delay certificate=1"
    found = stepped(events, monthly(mar=110), plans=plan(feb=60000))
    assert column(found["certificates"], "adjustment_due") == ["4000.00"]


def test_a_tax_change():
    # (100,000 + 10,000) × 0.02.
    events = (
        "2025-05-05 certificate number=1 period=2025-04 amount=100000\n2025-06-01 tax-change period=2025-04 factor=1.02"
    )
    assert column(stepped(MARCH + events, monthly(mar=110))["certificates"], "tax_change") == ["2200.00"]


def test_an_approval_out_of_order_is_measured_from_the_month_before_it_and_spares_later_months():
    # March, approved after May, is 1.10 over 1 and not under 1.30. May's work and the balance keep 1.30.
    events = """2025-05-05 certificate number=1 period=2025-04 amount=100000
                2025-06-05 certificate number=2 period=2025-05 amount=100000
                2025-07-01 redetermination number=1 period=2025-03"""
    found = stepped(MAY + events, monthly(mar=110, may=130))
    assert column(found["certificates"], "adjustment_due") == ["10000.00", "30000.00"]
    assert column(found["redeterminations"], "difference") == ["30000.00", "10000.00"]
    assert found["balance"]["remaining_updated"] == 1040000


def test_of_two_approvals_for_one_month_the_later_holds():
    indices = [*monthly(mar=110), published("x:a", "2025-03", 120, "2025-05-20")]
    found = stepped(MARCH + APRIL_WORK + "2025-06-01 redetermination number=2 period=2025-03", indices)
    assert column(found["certificates"], "adjustment_due") == ["20000.00"]


@pytest.mark.parametrize(
    ("regime", "multipliers"),
    [
        # Two jumps of 10 %. Chained at 80 %: 1.08 × 1.08. At 90 %: 1.09 × 1.09. From the base at 95 %: 0.95 × 0.21.
        ("pba-367", ["1.080000", "1.166400"]),
        ("nacion-691", ["1.090000", "1.188100"]),
        ("nacion-490", ["1.095000", "1.199500"]),
    ],
)
def test_a_decree_pays_a_share_of_each_jump(regime, multipliers):
    steps = replay(MARCH + MAY, monthly(mar=110, may=121), regime=regime)["redeterminations"]
    assert (column(steps, "factor"), column(steps, "multiplier")) == (["1.1000", "1.2100"], multipliers)


@pytest.mark.parametrize(("may", "admissible"), [("115.5", False), ("115.51", True)])
def test_a_chained_jump_is_measured_from_the_last_ones_month(may, admissible):
    # 115.5 / 110 is exactly 5 %.
    steps = replay(MARCH + MAY, monthly(mar=110, may=may), regime="pba-367")["redeterminations"]
    assert column(steps, "admissible") == [True, admissible]


@pytest.mark.parametrize(
    ("replaced_on", "old_march", "factors"),
    [
        # Linked in February, March is 105/100 × 66/60. May is then 72.6/66 more, whatever the old series went on to do.
        ("2025-04-01", {}, ["1.1550", "1.2705"]),
        ("2025-04-01", {"mar": 140}, ["1.1550", "1.2705"]),
        # March was approved on the old series, so May runs from there: 105/140 × 72.6/60.
        ("2025-05-01", {"mar": 140}, ["1.4000", "1.2705"]),
    ],
)
def test_a_chained_jump_starts_from_the_series_that_the_last_one_ended_on(replaced_on, old_march, factors):
    indices = monthly(feb=105, **old_march) + monthly("x:b", base=0, feb=60, mar=66, may="72.6")
    events = f"{MARCH}{MAY}{replaced_on} index-replaced period=2025-02 old_series=x:a new_series=x:b"
    assert column(replay(events, indices, regime="pba-367")["redeterminations"], "factor") == factors


def test_a_stockpile_is_frozen_at_the_factor_of_its_own_day():
    # 0.2 × 1 + 0.1 × 1.10 + 0.7 × 1.30.
    events = MARCH + MAY + "2025-02-01 advance\n2025-05-01 stockpile amount=100000"
    found = stepped(events, monthly(mar=110, may=130), advance_share="0.2")
    assert column(found["redeterminations"], "multiplier") == ["1.080000", "1.220000"]


def test_an_advance_given_at_the_prices_in_force_is_repaid_at_them():
    # 200,000 × 1.10. The certificate recovers 20,000, and 2,000 more; rescinded, 180,000 × 1.10 is owed back.
    events = MARCH + APRIL_WORK + "2025-05-01 advance amount=220000\n2025-06-01 rescission"
    history = {"events": events, "indices": monthly(mar=110), "regime": "caf-2017", "advance_share": "0.2"}
    found = replay(**history)
    assert column(found["certificates"], "advance_adjustment") == ["2000.00"]
    assert (found["account"]["due"], found["account"]["payable"]) == (110000, 88000 - 198000)
    assert coded("amount-differs", **history) == []


def test_each_document_states_only_what_no_earlier_one_has():
    # May's work is issued at 1.10 and ends at 1.30: 10,000, then 20,000, then nothing.
    events = """2025-06-05 certificate number=1 period=2025-05 amount=100000
                2025-06-10 adjustment certificate=1
                2025-06-26 difference-certificate number=2
                2025-06-27 adjustment certificate=1"""
    history = {"events": MARCH + MAY + events, "indices": monthly(mar=110, may=130), "regime": "caf-2017"}
    assert dues("adjustment", **history) == ["10000.00", "0.00"]
    assert dues("difference-certificate", **history) == ["20000.00"]


def test_an_enmienda_that_formalises_a_redetermination_adds_no_work():
    # (1.30 − 1.10) × the 900,000 that remained in May.
    events = MARCH + MAY + APRIL_WORK + "2025-06-26 enmienda number=1 period=2025-05 kind=redetermination amount=180000"
    history = {"events": events, "indices": monthly(mar=110, may=130), "regime": "caf-2017"}
    assert (dues("enmienda", **history), replay(**history)["balance"]["contract_amount"]) == (["180000.00"], 1000000)


def test_an_enmienda_at_current_prices_is_taken_back_to_base():
    found = stepped(MARCH + "2025-05-01 enmienda number=1 kind=current-prices amount=110000", monthly(mar=110))
    assert found["balance"]["contract_amount"] == 1100000


def test_a_decrees_definitive_is_taken_as_stated_beside_what_the_full_share_would_add():
    # 100,000 × 0.10 × 5 % = 500.
    events = MARCH + APRIL_WORK + "2025-07-01 definitive number=1 amount=777"
    history = {"events": events, "indices": monthly(mar=110), "regime": "nacion-490"}
    (note,) = coded("not-recomputed", **history)
    assert "500.00" in note["message"]
    assert (replay(**history)["account"]["due"], errors(**history)) == (100000 + 9500 + 777, [])
