from decimal import Decimal

import pytest

from tests.support.contracts import column, monthly, plan, replay

MARCH = "2025-04-25 redetermination number=1 period=2025-03\n"
MAY = "2025-06-25 redetermination number=2 period=2025-05\n"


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
