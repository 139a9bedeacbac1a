from datetime import date
from decimal import ROUND_DOWN, Decimal, localcontext

import pytest

from ledger import open_ledger
from ledger.domain.rules import base_month
from projections.calculation.arithmetic import r2, r4
from projections.calculation.indices.calendar import Calendar
from projections.calculation.indices.factor import rate_day
from tests.support.contracts import column, monthly, published, rates, replay

HALVES = {"FR": [{"of": "x:a", "weight": Decimal("0.5")}, {"of": "x:b", "weight": Decimal("0.5")}]}
SHORT = {
    "FR": [{"of": "M"}],
    "M": [{"of": "x:a", "weight": Decimal("0.6")}, {"of": "x:b", "weight": Decimal("0.39")}],
}


def factors(indices, events="", **options):
    return column(replay(events, indices, **options)["factors"], "factor")


def test_ties_round_away_from_zero():
    assert r4(Decimal("0.03425")) == Decimal("0.0343")
    assert r2(Decimal("-0.005")) == Decimal("-0.01")
    assert factors(monthly(mar="103.425")) == ["1.0343"]


@pytest.mark.parametrize(
    ("rule", "deadline", "opening", "month"),
    [
        ("month-before", date(2025, 1, 31), None, "2024-12"),
        ("deadline-month", date(2025, 1, 1), None, "2025-01"),
        ("28-days-before", date(2025, 1, 28), None, "2024-12"),
        ("28-days-before", date(2025, 1, 29), None, "2025-01"),
        ("mid-month", date(2025, 1, 15), None, "2024-12"),
        ("mid-month", date(2025, 1, 15), date(2025, 1, 16), "2025-01"),
        ("2024-06", date(2025, 1, 15), None, "2024-06"),
    ],
)
def test_base_month(rule, deadline, opening, month):
    assert base_month(rule, deadline, opening) == month


def test_rounding_the_components_or_only_the_factor():
    # Rounded first: (1.0001 + 1.0000) / 2 = 1.00005, so 1.0001. Not: (1.00005 + 1.00004) / 2 = 1.000045, so 1.0000.
    indices = monthly(mar="100.005") + monthly("x:b", mar="100.004")
    assert factors(indices, formula=HALVES) == ["1.0001"]
    assert factors(indices, formula=HALVES, rules={"rounding": "factor-only"}) == ["1.0000"]


def test_a_tie_made_of_endless_quotients_stays_a_tie():
    # (4/3 + 2.0003/3) / 2 = 1.00005 exactly.
    indices = monthly(base=3, mar=4) + monthly("x:b", base=3, mar="2.0003")
    assert factors(indices, formula=HALVES, rules={"rounding": "factor-only"}) == ["1.0001"]


def test_short_weights_as_written_or_normalised():
    # 0.6 × 1.1 + 0.39 × 1.2 = 1.128, and 1.128 / 0.99 = 1.13939…
    indices = monthly(mar=110) + monthly("x:b", mar=120)
    assert factors(indices, formula=SHORT, rules={"unbalanced_weights": "as-written"}) == ["1.1280"]
    assert factors(indices, formula=SHORT, rules={"unbalanced_weights": "normalise"}) == ["1.1394"]


@pytest.mark.parametrize(
    ("vintage", "as_of", "factor"),
    # March is revised from 110 to 121 in May, and the base month from 100 to 110 in June.
    [("first", "2025-07-01", "1.1000"), ("latest", "2025-05-19", "1.1000"), ("latest", "2025-05-20", "1.2100"),
     ("latest", "2025-06-20", "1.1000")],
)  # fmt: skip
def test_vintage_holds_for_the_base_month_too(vintage, as_of, factor):
    revisions = [published("x:a", "2025-03", 121, "2025-05-20"), published("x:a", "2024-12", 110, "2025-06-20")]
    assert factors(monthly(mar=110) + revisions, rules={"vintage": vintage}, as_of=as_of) == [factor]


def test_a_45_day_financial_cost():
    # CF(0.36) = 1.03^1.5 − 1 = 0.0453 and CF(0.48) = 1.04^1.5 − 1 = 0.0606, so v = 0.0153 / 0.0453 = 0.3377.
    # FRi = 1.1 × (1 + 0.05 × 0.3377) = 1.1185735. Both 15ths fall on a weekend, so the Mondays' rates count.
    held = rates({"2024-12-13": "0.9", "2024-12-16": "0.36", "2025-02-17": "0.48", "2025-02-18": "0.9"})
    cost = {"k": Decimal("0.05"), "days": 45, "series": "x:rate"}
    assert factors(monthly(mar=110) + held, financial_cost=cost) == ["1.1186"]


def test_the_rate_day_passes_over_a_bridge_day():
    # Friday 15 August 2025 was one.
    assert rate_day(Calendar(open_ledger().known_at()), "2025-08") == date(2025, 8, 18)


def test_a_missing_rate_gives_no_figure_and_is_named():
    found = replay("", monthly(mar=110), financial_cost={"k": Decimal("0.05"), "days": 30, "series": "x:rate"})
    assert found["factors"] == [{"month": "2025-03", "factor": None}]
    assert column(found["missing_indices"], "period") == ["2024-12-16", "2025-02-17"]


def test_a_replaced_series_is_linked_from_the_day_of_the_event():
    # April: 110/100 × 63/60 = 1.155. Before the event April has no value, and so no factor.
    indices = monthly(mar=110) + monthly("x:b", base=0, mar=60, apr=63)
    event = "2025-06-01 index-replaced period=2025-03 old_series=x:a new_series=x:b"
    assert factors(indices, event) == ["1.1000", "1.1550"]
    assert factors(indices, event, as_of="2025-05-31") == ["1.1000"]


def test_a_series_replaced_twice():
    # May: 110/100 × 63/60 × 220/200 = 1.2705.
    indices = monthly(mar=110) + monthly("x:b", base=0, mar=60, apr=63) + monthly("x:c", base=0, apr=200, may=220)
    events = """2025-06-01 index-replaced period=2025-03 old_series=x:a new_series=x:b
                2025-07-01 index-replaced period=2025-04 old_series=x:b new_series=x:c"""
    assert factors(indices, events)[-1] == "1.2705"


def test_the_history_ends_with_the_month_of_the_reception():
    assert factors(monthly(feb=101, mar=102, apr=103), "2025-03-01 reception") == ["1.0100", "1.0200"]


def test_a_callers_decimal_context_changes_nothing():
    with localcontext(prec=3, rounding=ROUND_DOWN):
        found = replay("2025-04-05 certificate number=1 period=2025-03 amount=123456.78", monthly(mar="103.425"))
    # 123,456.78 × 0.0343 = 4,234.567…
    assert column(found["certificates"], "definitive_adjustment") == ["4234.57"]
