"""The monthly method's rules that Buenos Aires province uses: the bis, the advance, and late work."""

import pytest

from tests.support.contracts import certificates, column, dues, errors, monthly, published, replay

RISING = monthly(jan=105, feb=110, mar=120, apr=130)
MARCH = "2025-04-05 certificate number=1 period=2025-03 amount=100000\n"
ADJUSTED = MARCH + "2025-04-25 adjustment certificate=1\n"
ADVANCE = "2025-02-01 advance\n2025-02-25 advance-redetermination period=2025-01\n"
LATE = """2025-05-05 certificate number=2 period=2025-04 amount=100000
          2025-05-06 delay certificate=2
          2025-05-25 adjustment certificate=2
"""


def provincial(events, indices=RISING, **options):
    return {"events": events, "indices": indices, "regime": "pba-290"} | options


def test_the_advances_share_and_each_stockpiles_come_off_the_difference():
    # D = 100,000 × 0.95 × 0.2 = 19,000, less 20 % and 5 % of it. In full, 20,000 less a quarter.
    history = provincial(ADJUSTED + "2025-03-01 stockpile amount=50000", advance_share="0.2")
    (row,) = replay(**history)["certificates"]
    assert (row["net"], row["adjustment_due"], row["definitive_adjustment"]) == (75000, 14250, 15000)


def test_additional_work_repays_no_advance_and_keeps_its_whole_difference():
    history = provincial(ADJUSTED.replace("100000", "100000 kind=additional"), advance_share="0.2")
    (row,) = replay(**history)["certificates"]
    assert (row["advance_recovered"], row["adjustment_due"]) == (0, 19000)


@pytest.mark.parametrize(("places", "due"), [(4, "11730.00"), (2, "12000.00"), ("none", "11732.50")])
def test_the_applied_factor_is_rounded_once_the_share_is_in_it(places, due):
    # 0.95 × 0.1235 = 0.117325.
    history = provincial(ADJUSTED, monthly(mar="112.35"), rules={"applied_decimals": places})
    assert certificates("adjustment_due", **history) == [due]


@pytest.mark.parametrize(("first", "bis"), [("", "9500.00"), ("amount=12000", "7000.00")])
def test_a_bis_prices_the_certificate_again_less_what_was_applied(first, bis):
    # February's indices give 9,500; March's own, 19,000.
    history = provincial(f"{ADJUSTED}2025-04-10 adjustment certificate=1 {first}")
    (row,) = replay(**history)["certificates"]
    assert dues("adjustment", **history) == ["9500.00", bis]
    assert (row["index_month"], row["adjustment_due"], row["adjustment_applied"]) == ("2025-03", 19000, 19000)


def test_without_a_bis_the_first_adjustment_stands():
    history = provincial(ADJUSTED + "2025-04-10 adjustment certificate=1", rules={"readjusts": False})
    assert certificates("adjustment_due", **history) == ["9500.00"]


def test_saltas_later_adjustment_catches_up_with_a_revision():
    # 0.9 × 20,000, then 0.9 × 25,000.
    revised = [*RISING, published("x:a", "2025-03", 125, "2025-05-20")]
    history = provincial(ADJUSTED + "2025-05-25 adjustment certificate=1 amount=4500", revised, regime="fixed-share")
    assert (dues("adjustment", **history), errors(**history)) == (["18000.00", "4500.00"], [])


def test_nothing_is_due_on_an_adjustment_after_settlement():
    history = provincial(ADJUSTED + "2025-04-22 definitive number=1")
    assert (dues("adjustment", **history), certificates("adjustment_due", **history)) == ([None], [None])


def test_the_advance_is_redetermined_and_settled_like_a_certificate():
    # 200,000 × 0.95 × 0.05 = 9,500; in full, 500 more. It counts in the updated amount and leaves M at 1.
    history = provincial(ADVANCE + "2025-06-01 definitive number=1", advance_share="0.2")
    assert (dues("advance-redetermination", **history), dues("definitive", **history)) == (["9500.00"], ["500.00"])
    assert replay(**history, as_of="2025-03-01")["balance"]["updated_amount"] == 1009500
    assert replay(**history)["account"]["due"] == 210000


@pytest.mark.parametrize(
    ("earlier", "factor"),
    [
        # March's certificate was adjusted at February's indices, and hands that factor on.
        (MARCH + "2025-04-10 adjustment certificate=1", "1.1000"),
        (MARCH, "1.2000"),
        (ADVANCE + MARCH + "2025-04-06 delay certificate=1", "1.0500"),
        ("", "1.0000"),
    ],
)
def test_a_late_certificate_takes_the_last_compliant_factor(earlier, factor):
    assert certificates("factor", **provincial(LATE + earlier, advance_share="0.2"))[-1] == factor


def test_the_definitive_keeps_a_late_certificates_month_and_takes_its_indices_afresh():
    found = replay(**provincial(LATE + MARCH + "2025-04-10 adjustment certificate=1"))
    assert column(found["certificates"], "definitive_adjustment") == ["20000.00", "20000.00"]
