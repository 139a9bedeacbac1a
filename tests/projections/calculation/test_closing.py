"""What goes back when a contract closes, the advance's redetermination, and fines."""

from decimal import Decimal

import pytest

from tests.support.contracts import both, coded, column, dues, errors, monthly, replay

RISING = monthly(jan=100, feb=110, mar=120, apr=130)
POLICY = "2025-01-20 guarantee amount=200000\n"
MARCH = POLICY + "2025-04-05 certificate number=1 period=2025-03 amount=100000\n"
PROVINCIAL = {"indices": RISING, "regime": "pba-290", "advance_share": "0.2"}


def account(*arguments, **options):
    return replay(*arguments, **options)["account"]


@pytest.mark.parametrize("kind", ["advance", "stockpile"])
def test_a_refund_leaves_what_was_advanced_presumed_paid(kind):
    given = "2025-02-01 advance" if kind == "advance" else "2025-02-01 stockpile amount=200000"
    events = f"{given}\n2025-03-01 rescission\n2025-03-10 payment amount=-50000 kind={kind}"
    assert account(events, advance_share="0.2" if kind == "advance" else 0)["payable"] == -150000


def test_the_same_share_of_the_advances_redetermination_goes_back():
    # A tenth is built: 100,000 + 15,200 of adjustment + a tenth of 19,000.
    events = f"""{MARCH}2025-02-20 advance
                 2025-03-25 advance-redetermination period=2025-02
                 2025-04-25 adjustment certificate=1
                 2025-05-15 rescission"""
    assert account(events, **PROVINCIAL)["due"] == 117100


def test_a_redetermination_that_is_only_close_goes_back_as_it_was_stated():
    # Nothing is built, so none of the 19,000.80 stays with the contractor.
    events = "2025-02-20 advance\n2025-03-25 advance-redetermination period=2025-02 amount=19000.80\n"
    assert account(events + "2025-05-15 rescission", **PROVINCIAL)["due"] == 0


def test_an_itemised_advance_goes_back_at_the_prices_in_force():
    events = "2025-02-01 advance\n2025-04-25 redetermination number=1 period=2025-03\n2025-05-15 rescission"
    assert account(events, both(mar=120), regime="municipal", advance_share="0.2")["due"] == -40000


@pytest.mark.parametrize(
    ("instalments", "due"),
    [
        ("2025-02-20 advance", "19000.00"),
        ("2025-04-20 advance", "38000.00"),
        ("2025-02-20 advance amount=50000\n2025-04-20 advance amount=150000", "33250.00"),
        ("2025-02-20 advance amount=50000", "33250.00"),
        ("", "38000.00"),
    ],
)
def test_each_instalment_is_redetermined_at_its_own_month_or_the_earlier_one_named(instalments, due):
    events = f"{instalments}\n2025-04-25 advance-redetermination period=2025-03"
    assert dues("advance-redetermination", events, **PROVINCIAL) == [due]


def test_each_stockpile_is_redetermined_once_and_settled_like_a_certificate():
    events = f"""{POLICY}2025-02-10 stockpile amount=100000
                 2025-03-25 advance-redetermination period=2025-02 kind=stockpile
                 2025-03-26 stockpile amount=50000
                 2025-05-25 advance-redetermination period=2025-04 kind=stockpile
                 2025-06-01 definitive number=1"""
    assert dues("advance-redetermination", events, **PROVINCIAL) == ["9500.00", "9500.00"]
    assert dues("definitive", events, **PROVINCIAL) == ["1000.00"]
    again = "\n2025-05-26 advance-redetermination period=2025-04 kind=stockpile amount=5000"
    assert "second-adjustment" in errors(events + again, **PROVINCIAL)


@pytest.mark.parametrize(("final", "held", "payable"), [("", 5000, -2000), ("2025-09-01 final-reception", 3000, 0)])
def test_from_the_final_reception_the_fund_meets_what_is_owed(final, held, payable):
    events = f"""{MARCH}2025-04-30 retention amount=5000
                 2025-04-30 payment certificate=1 amount=95000
                 2025-05-02 reception
                 2025-05-05 fine amount=2000
                 {final}"""
    found = account(events, regime="fixed-share")
    assert (found["held"], found["payable"]) == (held, payable)
    assert errors(events, regime="fixed-share") == []


def test_an_advance_that_was_given_back_is_not_called_unrecovered():
    events = "2025-02-01 advance\n2025-03-01 rescission\n2025-03-10 payment amount={} kind=advance"
    assert coded("advance-unrecovered", events.format(-200000), advance_share="0.2") == []
    assert coded("advance-unrecovered", events.format(-100000), advance_share="0.2")


@pytest.mark.parametrize(("march", "severity", "difference"), [(120, "note", None), (80, "warning", 20000)])
def test_a_fall_that_nobody_adjusted_is_public_money(march, severity, difference):
    (found,) = coded("never-adjusted", MARCH + "2025-05-02 reception", monthly(mar=march))
    assert (found["severity"], found["difference"]) == (severity, difference)


def test_work_after_a_rescission_is_an_error():
    assert errors(MARCH + "2025-02-15 rescission") == ["certificate-after-reception"]


@pytest.mark.parametrize(("added", "found"), [(100000, []), (99998, ["over-certified"])])
def test_additional_work_needs_an_enmienda_whatever_others_cut(added, found):
    events = f"""{POLICY}2025-03-01 enmienda number=1 amount={added}
                 2025-03-02 enmienda number=2 amount=-300000
                 2025-04-05 certificate number=1 period=2025-03 amount=100000 kind=additional"""
    assert errors(events) == found


def test_itemised_prices_follow_months_and_not_approvals():
    events = """2025-05-05 certificate number=1 period=2025-04 item=1 quantity=1000
                2025-05-21 request number=1 period=2025-04 kind=labour
                2025-06-05 certificate number=2 period=2025-05 item=1 quantity=1000
                2025-06-23 request number=2 period=2025-05
                2025-06-{} redetermination number=2 period=2025-05
                2025-06-26 redetermination number=1 period=2025-04"""
    for day in (25, 27):
        found = replay(events.format(day), both(apr=130, may=140), regime="municipal")
        assert column(found["certificates"], "adjustment_due") == ["12000.00", "40000.00"]
        assert {one["number"]: one["factor"] for one in found["redeterminations"]} == {
            1: Decimal("1.12"),
            2: Decimal("1.4"),
        }


FINED = MARCH + "2025-04-25 adjustment certificate=1 amount=19000\n"
BY_THE_DAY = {"indices": RISING, "fine_per_day": Decimal("0.001")}


@pytest.mark.parametrize(("base", "due"), [(None, "10190.00"), ("contract", "10000.00")])
def test_a_fine_is_so_much_a_day_of_the_contract_and_what_its_day_approves(base, due):
    events = "2025-04-25 fine amount=10190 quantity=10\n" + FINED
    assert dues("fine", events, fine_base=base, **BY_THE_DAY) == [due]


@pytest.mark.parametrize(
    ("amount", "partial", "overpaid", "underpaid"),
    [(10190, False, 0, 0), (9000, False, 1190, 0), (12000, False, 0, 1810), (12000, True, 0, 0), (9000, True, 1190, 0)],
)
def test_a_wrong_fine_sets_approved_against_due(amount, partial, overpaid, underpaid):
    found = account(f"{FINED}2025-05-01 fine amount={amount} quantity=10", partial=partial, **BY_THE_DAY)
    assert (found["overpaid"], found["underpaid"]) == (overpaid, underpaid)


@pytest.mark.parametrize(("fine", "accrued"), [("", 30570), ("2025-05-10 fine amount=10190 quantity=10", 20380)])
def test_a_late_work_shows_the_fine_for_the_days_that_none_states(fine, accrued):
    events = f"{FINED}2025-02-01 start\n2025-06-01 reception\n{fine}"
    assert column(coded("overdue", events, term_days=90, **BY_THE_DAY), "due") == [f"{accrued}.00"]


@pytest.mark.parametrize(
    ("events", "said"),
    [
        ("2025-05-05 fine amount=2000", "fines and deductions leave $ 2,000.00 owed"),
        (f"{MARCH}2025-04-30 retention amount=5000\n2025-04-30 payment amount=100000", "$ 5,000.00 is to be kept"),
        (f"{MARCH}2025-04-30 payment amount=105000", "The contractor owes $ 5,000.00"),
    ],
)
def test_a_debt_to_the_owner_is_called_what_it_is(events, said):
    (found,) = coded("owed-to-owner", events)
    assert said in found["message"]
