"""An auditor who holds only the acts: no formula, and no index."""

import pytest

from tests.support.contracts import ITEMS, audit, certificates, column, dues, errors, plan, replay

MARCH = "2025-04-05 certificate number=1 period=2025-03 amount=100000\n"
ADJUSTED = MARCH + "2025-04-25 adjustment certificate=1 factor=1.2\n"


def acts(events, factors="stated", rules=None, **options):
    return {"events": events, "formula": None, "rules": {"factors": factors} | (rules or {})} | options


@pytest.mark.parametrize(("factors", "due"), [("stated", "19000.00"), ("applied", "20000.00")])
def test_a_stated_factor_takes_the_share_and_an_applied_one_has_it_already(factors, due):
    assert certificates("adjustment_due", **acts(ADJUSTED, factors)) == [due]


@pytest.mark.parametrize(("factors", "remaining"), [("stated", 900000 * 118 // 100), ("applied", 900000 * 120 // 100)])
def test_the_fixed_share_comes_off_the_balances_factor_only_once(factors, remaining):
    assert replay(**acts(ADJUSTED, factors, regime="fixed-share"))["balance"]["remaining_updated"] == remaining


def test_the_answer_says_that_nothing_was_checked_and_projects_nothing():
    found = replay(**acts(ADJUSTED + "2025-05-25 adjustment certificate=1 factor=1.25", regime="pba-290"))
    assert "not checked against indices" in found["notice"]
    assert (column(found["factors"], "month"), column(found["factors"], "factor")) == (["2025-03"], ["1.2500"])
    assert column(found["certificates"], "definitive_adjustment") == [None]


def test_no_work_is_sliced_as_late():
    history = acts(ADJUSTED + "2025-04-06 delay certificate=1", plans=plan(feb=1000000))
    assert certificates("adjustment_due", **history) == ["19000.00"]


def test_a_definitive_has_a_row_for_each_certificate_and_for_the_advance():
    # The certificate: 0.8 × (25,000 − 20,000). The advance: 200,000 × (0.06 − 0.05).
    events = """2025-02-25 advance-redetermination period=2025-01 factor=1.05
                2025-09-01 definitive number=1 certificate=1 factor=1.25
                2025-09-01 definitive number=1 kind=advance factor=1.06"""
    assert dues("definitive", **acts(ADJUSTED + events, "applied", regime="pba-290", advance_share="0.2")) == [
        "6000.00"
    ]


def test_an_amount_with_no_factor_is_taken_as_stated_and_accuses_nobody():
    events = MARCH + "2025-04-25 adjustment certificate=1 amount=77000\n2025-05-01 payment certificate=1 amount=177000"
    history = acts(events, regime="fixed-share")
    found = replay(**history)
    assert (found["account"]["due"], found["account"]["payable"], found["account"]["incomplete"]) == (177000, 0, False)
    assert found["balance"]["updated_amount"] == 1077000
    assert [one["code"] for one in audit(**history)] == ["guarantee-short", "not-recomputed"]


@pytest.mark.parametrize(
    ("factors", "variation", "multiplier"),
    # At a share of 80 %, an applied 4 % is 5 % in full. A printed one may be short by its last unit.
    [("stated", "0.0498", None), ("stated", "0.10", "1.080000"),
     ("applied", "0.0398", None), ("applied", "0.0399", "1.039900")],
)  # fmt: skip
def test_the_threshold_is_tested_with_the_shares_divided_out(factors, variation, multiplier):
    history = acts(
        f"2025-04-25 redetermination number=1 period=2025-03 variation={variation}", factors, regime="pba-367"
    )
    assert column(replay(**history)["redeterminations"], "multiplier") == [multiplier]


@pytest.mark.parametrize(("second", "admissible"), [("1.2126", False), ("1.2127", True)])
def test_an_applied_factor_from_the_base_is_compared_in_full(second, admissible):
    # At 95 %, 1.19 is 1.2 in full, and 1.2128 is 1.224: exactly 2 % more. Printing may have lost 0.0001.
    events = f"""2025-04-25 redetermination number=1 period=2025-03 factor=1.19
                 2025-06-25 redetermination number=2 period=2025-05 factor={second}"""
    steps = replay(**acts(events, "applied", regime="nacion-490"))["redeterminations"]
    assert column(steps, "admissible") == [True, admissible]


@pytest.mark.parametrize("kind", ["general", "labour"])
def test_an_itemised_act_moves_every_input_by_its_variation(kind):
    events = f"""2025-04-10 request number=1 period=2025-03 kind={kind}
                 2025-05-02 redetermination number=1 period=2025-03 variation=0.12
                 2025-05-05 certificate number=1 period=2025-04 item=1 quantity=1000
                 2025-05-06 adjustment certificate=1 amount=12000"""
    history = acts(events, regime="municipal", items=[row | {"series": ""} for row in ITEMS])
    assert (column(replay(**history)["items"], "unit_price"), errors(**history)) == (["112.00"], [])
