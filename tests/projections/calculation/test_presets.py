"""A contract that overrides its regime's method, and what `compare` makes of each rule."""

from decimal import Decimal

import pytest

from tests.support.command import answer, refusal
from tests.support.contracts import ITEMS, ONE_SERIES, both, monthly, replay, write_contract

APRIL = "2025-02-01 advance\n2025-05-05 certificate number=1 period=2025-04 "
APPROVALS = "\n2025-04-25 redetermination number=1 period=2025-03\n2025-06-25 redetermination number=2 period=2025-04"
METHODS = {
    "monthly": {
        "events": APRIL + "amount=100000\n2025-05-25 adjustment certificate=1\n2025-06-25 adjustment certificate=1",
        "rules": {"provisional_share": Decimal("0.9"), "fixed_share": 0, "adjusts": "net", "index_fallback": True},
    },
    "stepped": {"events": APRIL + "amount=100000" + APPROVALS, "rules": {"threshold": Decimal("0.05")}},
    "itemised": {
        "events": APRIL + "item=1 quantity=1000" + APPROVALS,
        "rules": {"threshold": Decimal("0.1"), "recognises": "full"},
        "formula": None,
        "items": ITEMS,
    },
}


@pytest.mark.parametrize(
    ("regime", "method", "due", "updated"),
    # As the first release gave them.
    [
        # 0.1 + 0.9 × 1.4001: the regime's own shares do not follow it into the stepped method.
        ("mop-2023", "stepped", "36009.00", "1360090.00"),
        ("fixed-share", "stepped", "36009.00", "1360090.00"),
        ("municipal", "stepped", "36009.00", "1360090.00"),
        # March's 1.2345, or 1.23: April is too soon after it.
        ("mop-2023", "itemised", "23450.00", "1234500.00"),
        ("fixed-share", "itemised", "23450.00", "1234500.00"),
        ("caf-2017", "itemised", "23000.00", "1230000.00"),
        # 90,000 × 0.9 × 0.40, or × 0.4001.
        ("caf-2017", "monthly", "32400.00", "1392400.00"),
        ("municipal", "monthly", "32408.10", "1392498.10"),
    ],
)
def test_a_contract_that_overrides_its_method_keeps_its_figures(regime, method, due, updated):
    history = {"formula": ONE_SERIES, "items": []} | METHODS[method]
    history["rules"] = history["rules"] | {"method": method}
    found = replay(**history, indices=both(mar="123.45", apr="140.01"), regime=regime, advance_share="0.1")
    assert (str(found["certificates"][0]["adjustment_due"]), str(found["balance"]["updated_amount"])) == (due, updated)


# The advance is 200,000. March's certificate is adjusted at 1.11 and again at 1.2345; April's is late.
PROVINCIAL = {
    "regime": "pba-290",
    "advance_share": "0.2",
    "indices": monthly(jan=105, feb=111, mar="123.45", apr=130),
    "events": """2025-02-01 advance
                 2025-02-25 advance-redetermination period=2025-01 factor=1.05
                 2025-04-05 certificate number=1 period=2025-03 amount=100000
                 2025-04-10 adjustment certificate=1 factor=1.11
                 2025-04-25 adjustment certificate=1 factor=1.2345
                 2025-05-05 certificate number=2 period=2025-04 amount=100000
                 2025-05-06 delay certificate=2
                 2025-05-25 adjustment certificate=2 factor=1.25""",
}
CHAINED = {"regime": "pba-367", "indices": monthly(mar=110, apr=121), "events": APRIL + "amount=100000" + APPROVALS}
ITEMISED = {"regime": "municipal", "indices": both(mar=120, apr=150), "events": METHODS["itemised"]["events"]}
EARLY = ITEMISED | {"events": ITEMISED["events"].replace("04-25", "04-10"), "indices": both(feb=115, apr=120)}


@pytest.mark.parametrize(
    ("history", "rule", "key", "change"),
    [
        # Each certificate is due 0.8 × 22,280.
        (PROVINCIAL, "applied_decimals=none", "provisional", 2 * (17822 - 17824)),
        (PROVINCIAL, "adjusts=gross", "provisional", 2 * (22280 - 17824)),
        (PROVINCIAL, "readjusts=false", "provisional", 2 * (8360 - 17824)),
        (PROVINCIAL, "redetermines_advance=false", "due", -9500),
        (PROVINCIAL, "late_work=execution-month", "provisional", 22800 - 17824),
        (PROVINCIAL, "factors=stated", "provisional", 19000 - 17824),
        (PROVINCIAL, "factors=applied", "provisional", 18760 + 20000 - 2 * 17824),
        # 1.08 × 1.08, against 1 + 0.8 × 0.21, and 1.1 × 1.1.
        (CHAINED, "jumps=from-base", "provisional", 16800 - 16640),
        (CHAINED, "provisional_share=1", "provisional", 21000 - 16640),
        (CHAINED, "amends_each_step=true", "due", 0),
        (ITEMISED, "months_apart=1", "provisional", 50000 - 20000),
    ],
)
def test_compare_gives_what_a_rule_changes_in_pesos(history, rule, key, change, tmp_path):
    (row,) = answer("compare", write_contract(tmp_path / "obra", **history), "--rule", rule)["changes"]
    assert Decimal(row[key]) == change


def test_a_reading_that_lacks_an_index_has_no_figure(tmp_path):
    (row,) = answer("compare", write_contract(tmp_path / "obra", **EARLY), "--rule", "index_fallback=false")["changes"]
    assert row["provisional"] is None and row["missing_indices"]


def test_compare_offers_the_readings_that_bear_on_a_contract(tmp_path):
    folder = write_contract(tmp_path / "obra", **PROVINCIAL)
    offered = {row["reading"] for row in answer("compare", folder)["changes"]}
    assert offered >= {"readjusts=false", "redetermines_advance=false", "applied_decimals=none", "adjusts=gross"}
    assert "no meaning under the monthly method" in refusal("compare", folder, "--rule", "jumps=chained")
