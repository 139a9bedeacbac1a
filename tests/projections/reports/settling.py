"""Small contracts with each way of settling, which the tests of the workbook and of the papers share."""

from datetime import date
from decimal import Decimal

from tests.support.contracts import ITEMS, monthly, plan, published

FIFTH = Decimal("0.2")
# Labour and materials part ways, so that the items rise by more than the formula's x:a.
APART = monthly(feb=104, mar=115, apr=121, may=140) + monthly("x:l", feb=107, mar=130, apr=133, may=170)
BY_ITEM = """
    2025-02-01 advance
    2025-04-05 certificate number=1 period=2025-03 item=1 quantity=4000
    2025-04-22 redetermination number=1 period=2025-03
    2025-06-05 certificate number=2 period=2025-05 item=1 quantity=6000
    2025-06-22 redetermination number=2 period=2025-05
    2025-06-30 reception
    2025-07-10 definitive-filed
    2025-08-01 definitive number=1"""
NATIONAL = {"regime": "nacion-490", "items": ITEMS, "advance_share": FIFTH, "indices": APART}
UVI = {"2025-01-15": "216.50", "2025-02-03": "220.13", "2025-03-07": "231.07", "2025-03-31": "240.81"}
UVI |= {"2025-04-30": "255.55", "2025-05-31": "270.01"}
INSTALMENTS = """
    2025-02-03 advance amount=120000
    2025-03-07 advance amount=80000
    2025-04-25 advance-redetermination period=2025-03
"""
RESCINDED = """
    2025-04-05 certificate number=1 period=2025-03 amount=100000
    2025-04-25 adjustment certificate=1
    2025-05-01 rescission
"""
FINED = {"fine_per_day": Decimal("0.00033"), "term_days": 60, "indices": APART}

CONTRACTS = {
    "by-item": NATIONAL | {"events": BY_ITEM},
    # Certificate 1's balance of 3,200 × 21 − 45,600 = 21,600 goes by 1.40 / 1.15; certificate 2's is 67,200.
    "by-item-updated": NATIONAL | {"events": BY_ITEM + " amount=93495.65"},
    "by-item-late": NATIONAL
    | {
        "events": BY_ITEM.replace("2025-02-01 advance", "2025-04-23 advance\n2025-04-24 stockpile amount=33333")
        + "\n2025-06-06 delay certificate=2",
        "plans": plan(mar=700000, may=300000),
        "rules": {"fixed_share": Decimal("0.1"), "late_work": "due-month", "rounding": "factor-only"},
    },
    "chained": {"regime": "pba-367", "items": ITEMS, "advance_share": FIFTH, "indices": APART, "events": BY_ITEM}
    | {"rules": {"chain_decimals": "none", "factor_decimals": "none"}},
    "month-order": {"regime": "municipal", "indices": APART, "advance_share": FIFTH}
    | {
        "events": """
            2025-05-05 certificate number=1 period=2025-04 item=1 quantity=1000
            2025-05-21 request number=1 period=2025-04 kind=labour
            2025-06-05 certificate number=2 period=2025-05 item=1 quantity=1000
            2025-06-23 request number=2 period=2025-05
            2025-06-25 redetermination number=2 period=2025-05
            2025-06-26 redetermination number=1 period=2025-04
            2025-07-01 rescission
        """
    },
    "labour-stated": {"regime": "municipal", "rules": {"factors": "stated", "recognises": "excess"}}
    | {
        "events": """
            2025-05-05 certificate number=1 period=2025-04 item=1 quantity=1000
            2025-05-06 request number=1 period=2025-04 kind=labour
            2025-05-26 redetermination number=1 period=2025-04 variation=0.08
        """
    },
    "instalments": {"regime": "pba-290", "advance_share": FIFTH, "indices": APART}
    | {
        "events": INSTALMENTS
        + "2025-03-10 stockpile amount=70000\n2025-04-26 advance-redetermination period=2025-03 kind=stockpile"
        + RESCINDED
        + "2025-06-01 payment kind=advance amount=-50000\n2025-06-22 definitive number=1"
    },
    "uvi": {"regime": "uvi-27397", "formula": None, "base_day": date(2025, 1, 15), "advance_share": FIFTH}
    | {
        "indices": [published("bcra:uvi", day, value, day) for day, value in UVI.items()],
        "plans": plan(mar=300000, apr=300000, may=400000),
        "events": INSTALMENTS
        + """
            2025-04-05 certificate number=1 period=2025-03 amount=300000
            2025-05-05 certificate number=2 period=2025-04 amount=100000
            2025-06-05 certificate number=3 period=2025-05 amount=600000
            2025-06-06 adjustment certificate=1
            2025-06-06 adjustment certificate=2
            2025-06-06 adjustment certificate=3
        """,
    },
    "lagged": {"events": RESCINDED, "indices": [*APART, published("x:a", "2024-11", 97, "2024-12-20")]}
    | {"formula": {"FR": [{"of": "x:a"}, {"of": "x:a", "lag": 1}]}},
    "fined": FINED
    | {
        "retention_share": Decimal("0.05"),
        "events": """
            2025-02-01 start
            2025-04-05 certificate number=1 period=2025-03 amount=1000000
            2025-04-25 adjustment certificate=1 amount=142500
            2025-04-30 retention certificate=1 amount=57125
            2025-04-30 payment certificate=1 amount=1085375
            2025-05-05 fine quantity=30 amount=12000
            2025-05-10 reception
            2025-06-01 definitive number=1
            2025-09-01 final-reception
        """,
    },
}
