"""Series dated by day, lags, and contracts in UVI. The UVI is 100 on the base day."""

from datetime import date

import pytest

from tests.support.contracts import certificates, coded, column, dues, errors, monthly, plan, published, replay

DAYS = {
    "2024-12-10": 100,
    "2025-02-20": 105,
    "2025-03-15": 108,
    "2025-03-31": 110,
    "2025-04-30": 120,
    "2025-05-31": 130,
}
UVI = [published("bcra:uvi", day, value, "2026-06-01") for day, value in DAYS.items()]
IN_UVI = {"indices": UVI, "regime": "uvi-27397", "formula": None, "base_day": date(2024, 12, 10)}
PLAN = plan(mar=200000, apr=200000, may=200000)


def built(*amounts):
    return "".join(
        f"2025-0{n + 3}-05 certificate number={n} period=2025-0{n + 2} amount={amount}\n"
        f"2025-0{n + 3}-06 adjustment certificate={n}\n"
        for n, amount in enumerate(amounts, 1)
    )


@pytest.mark.parametrize(
    ("amounts", "more", "due"),
    [
        ((200000, 160000, 240000), "", ["20000.00", "32000.00", "72000.00"]),
        # April keeps March's value, and May's first 100,000 was due in April.
        ((200000, 100000, 300000), "", ["20000.00", "10000.00", "80000.00"]),
        ((100000, 100000, 100000), "", ["0.00", "0.00", "0.00"]),
        ((200000, 100000, 300000), "2025-04-10 extension quantity=30", ["20000.00", "20000.00", "90000.00"]),
        ((200000, 200000, 200000), "2025-06-05 delay certificate=3", ["20000.00", "40000.00", "40000.00"]),
    ],
)
def test_under_ninety_percent_of_the_plan_a_certificate_keeps_the_last_value(amounts, more, due):
    assert certificates("adjustment_due", built(*amounts) + more, plans=PLAN, **IN_UVI) == due


def test_a_gap_in_the_certificates_puts_none_behind():
    events = "2025-05-05 certificate number=2 period=2025-04 amount=100000\n2025-05-06 adjustment certificate=2"
    assert certificates("adjustment_due", events, plans=PLAN, **IN_UVI) == ["20000.00"]


def test_only_that_very_days_value_will_do():
    events = (
        "2025-05-05 certificate number=1 period=2025-04 amount=100000\n2025-05-06 adjustment certificate=1 amount=20000"
    )
    history = IN_UVI | {"indices": [row for row in UVI if row["period"] != "2025-04-30"]}
    assert errors(events, **history) == []
    assert "2025-04-30" in coded("index-missing", events, **history)[0]["message"]


@pytest.mark.parametrize(("day", "due"), [(15, "8000.00"), (31, "10000.00")])
def test_a_term_may_name_its_day(day, due):
    history = IN_UVI | {"formula": {"FR": [{"of": "bcra:uvi", "day": day}]}}
    assert certificates("adjustment_due", built(100000), **history) == [due]


def test_the_advance_takes_each_instalments_own_day():
    events = """2025-02-20 advance amount=100000
                2025-03-15 advance amount=100000
                2025-04-02 advance-redetermination period=2025-03"""
    assert dues("advance-redetermination", events, advance_share="0.2", **IN_UVI) == ["13000.00"]


@pytest.mark.parametrize(("amount", "cause"), [("1004.99", "units"), ("1005.01", "unexplained")])
def test_an_office_may_have_rounded_the_units(amount, cause):
    indices = [row | {"value": {100: 500, 110: 1000}.get(row["value"], 1)} for row in UVI[:1] + UVI[3:4]]
    events = f"""2025-04-05 certificate number=1 period=2025-03 amount=1000
                 2025-04-06 adjustment certificate=1 amount={amount}"""
    assert column(coded("amount-differs", events, **IN_UVI | {"indices": indices}), "cause") == [cause]


@pytest.mark.parametrize(("lag", "factor"), [(1, "1.2500"), (0, "1.2000"), (-1, "1.2500")])
def test_a_lag_moves_the_base_month_too(lag, factor):
    indices = [published("x:a", "2024-11", 88, "2024-12-20"), *monthly(jan=104, feb=110, mar=120, apr=130)]
    found = replay("", indices, formula={"FR": [{"of": "x:a", "lag": lag}]})["factors"]
    assert column([one for one in found if one["month"] == "2025-03"], "factor") == [factor]


def test_one_series_may_be_taken_at_two_lags():
    formula = {"FR": [{"of": "x:a"}, {"of": "x:a", "lag": -1}]}
    found = replay("", monthly(jan=104, mar=120, apr=130), formula=formula)["factors"]
    assert column([one for one in found if one["month"] == "2025-03"], "factor") == ["1.2250"]
