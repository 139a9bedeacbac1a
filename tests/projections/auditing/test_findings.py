"""For each code, a history that raises it and its nearest neighbour that does not."""

from decimal import Decimal

import pytest

from projections.auditing.finding import CODES
from tests.support.contracts import audit, both, monthly, plan, published

INDICES = both(jan=100, feb=100, mar=120, apr=120)
CERTIFIED = "2025-04-05 certificate number=1 period=2025-03 amount=100000\n"
ADJUSTED = CERTIFIED + "2025-04-25 adjustment certificate=1\n"
STEP = CERTIFIED + "2025-04-25 redetermination number=1 period=2025-03\n"
FORMALISED = STEP + "2025-05-01 enmienda number=1 period=2025-03\n"
REQUESTED = "2025-04-21 request number=1 period=2025-03\n"
DECIDED = REQUESTED + "2025-05-02 redetermination number=1 period=2025-03\n"
STEPPED, ITEMISED, FIXED = ({"regime": regime} for regime in ("caf-2017", "municipal", "fixed-share"))


def varying(events, raising, quiet, **options):
    return tuple({"events": events.format(value), "indices": INDICES} | options for value in (raising, quiet))


def differing(key, raising, quiet, events="", **options):
    return tuple({"events": events, "indices": INDICES} | options | {key: value} for value in (raising, quiet))


def materials(*weights):
    return {"FR": [{"of": "M"}], "M": [{"of": "x:a", "weight": Decimal(weight)} for weight in weights]}


def march(day, status=""):
    return [*monthly(), published("x:a", "2025-03", 120, day, status)]


# Due on March's certificate: 100,000 × 0.95 × 0.2 = 19,000. Mpc is then 1,199,000, and its 5 % is 59,950.
CASES = [
    ("amount-differs", varying(CERTIFIED + "2025-04-25 adjustment certificate=1 amount={}", "19000.01", 19000)),
    ("amount-differs", varying("2025-02-01 advance amount={}", 99000, 100000, advance_share=Decimal("0.1"))),
    ("amount-differs", varying(ADJUSTED + "2025-06-01 definitive number=1 amount={}", 20000, 1000)),
    ("amount-differs", varying(STEP + "2025-04-26 difference-certificate number=1 amount={}", 1, 20000, **STEPPED)),
    ("amount-differs", differing("amount", 1000005, 1000000, **ITEMISED)),
    ("factor-differs", varying(CERTIFIED + "2025-04-25 adjustment certificate=1 factor={}", "1.2001", "1.2")),
    ("factor-differs", varying(CERTIFIED + "2025-04-25 adjustment certificate=1 factor=1.3 amount={}", 19000, 28500)),
    ("second-adjustment", varying(ADJUSTED + "{}", "2025-05-25 adjustment certificate=1 amount=5", "")),
    ("over-certified", varying("2025-04-05 certificate number=1 period=2025-03 amount={}", "1000000.01", 1000000)),
    (
        "over-certified",
        varying("2025-04-05 certificate number=1 period=2025-03 item=1 quantity={}", "10000.01", 10000, **ITEMISED),
    ),
    ("overpaid", varying(ADJUSTED + "2025-05-01 payment certificate=1 amount={}", "119000.01", 119000)),
    ("overpaid", varying(ADJUSTED + "{} payment certificate=1 amount=119000", "2025-04-24", "2025-04-25")),
    (
        "paid-without-guarantee",
        varying(ADJUSTED + "2025-04-28 guarantee amount={}\n2025-05-01 payment certificate=1 amount=1", 59949, 59950),
    ),
    ("guarantee-late", varying(FORMALISED + "{} guarantee amount=60000", "2025-05-12", "2025-05-11", **STEPPED)),
    ("difference-late", varying(STEP + "{} difference-certificate number=1", "2025-05-06", "2025-05-05", **STEPPED)),
    ("inadmissible", differing("indices", monthly(mar=105), monthly(mar="105.5"), STEP, **STEPPED)),
    ("inadmissible", differing("indices", both(mar=110), both(mar="110.01"), DECIDED, **ITEMISED)),
    # Day 90 after 1 May is 30 July.
    ("filed-late", varying("2025-05-01 reception\n{} definitive-filed", "2025-07-31", "2025-07-30")),
    ("filed-late", differing("as_of", "2025-07-31", "2025-07-30", "2025-05-01 reception")),
    ("guarantee-short", varying("2025-01-20 guarantee amount={}", "49999.99", 50000)),
    ("enmienda-missing", varying(STEP + "2025-05-01 enmienda number=1 period={}", "2025-04", "2025-03", **STEPPED)),
    ("not-notified", varying(DECIDED + "{}", "", "2025-05-03 notification number=1", **ITEMISED)),
    (
        "out-of-order",
        varying(DECIDED + "{} request number=2 period=2025-02", "2025-04-20", "2025-04-22", **ITEMISED),
    ),
    ("advance-missing", varying(CERTIFIED + "{}", "", "2025-02-01 advance", advance_share=Decimal("0.1"))),
    (
        "request-behind-plan",
        varying(
            REQUESTED + "2025-03-05 certificate number=1 period=2025-02 item=1 quantity={}",
            *(999, 1000),
            plans=plan(feb=100000),
            **ITEMISED,
        ),
    ),
    (
        "weights-unbalanced",
        differing("formula", materials("0.99"), materials(1), rules={"unbalanced_weights": "as-written"}),
    ),
    ("materials-insufficient", differing("formula", materials("0.5", "0.5"), materials("0.5", "0.3", "0.2"), **FIXED)),
    (
        "materials-insufficient",
        differing(
            "materials_coverage", Decimal("0.7499"), Decimal("0.75"), formula=materials("0.5", "0.3", "0.2"), **FIXED
        ),
    ),
    ("not-first-publication", differing("indices", march("2025-06-01"), march("2025-05-31"))),
    ("not-first-publication", differing("indices", march("2025-04-20", "definitive"), march("2025-04-20"))),
    ("index-missing", differing("indices", monthly(jan=100), monthly(feb=100), ADJUSTED)),
    ("index-missing", differing("indices", monthly(feb=100), monthly(mar=100), ADJUSTED, **FIXED)),
    ("index-missing", differing("events", ADJUSTED, CERTIFIED, indices=[])),
    ("threshold-missed", differing("indices", monthly(mar="105.5"), monthly(mar=105), **STEPPED)),
    ("threshold-missed", differing("indices", both(mar="110.01"), both(mar=110), **ITEMISED)),
    ("delay-unattributed", varying(CERTIFIED + "{}", "", "2025-04-06 delay certificate=1", plans=plan(feb=1))),
    ("deadline-near", differing("as_of", "2025-07-15", "2025-07-14", "2025-05-01 reception")),
]


@pytest.mark.parametrize(("code", "histories"), CASES, ids=[code for code, _ in CASES])
def test_a_finding_and_its_neighbour(code, histories):
    raising, quiet = ([one for one in audit(**history) if one["code"] == code] for history in histories)
    assert len(raising) == 1
    assert raising[0]["events"] and raising[0]["rule"] and raising[0]["message"].endswith(".")
    assert quiet == []


def test_every_code_has_a_case():
    assert {code for code, _ in CASES} == set(CODES)


@pytest.mark.parametrize(
    ("amount", "severity", "cause"), [(19001, "note", "rounding"), ("19001.01", "error", "unexplained")]
)
def test_up_to_one_peso_is_rounding(amount, severity, cause):
    found = audit(CERTIFIED + f"2025-04-25 adjustment certificate=1 amount={amount}", INDICES)
    (one,) = (one for one in found if one["code"] == "amount-differs")
    assert (one["severity"], one["cause"], one["difference"]) == (severity, cause, Decimal(amount) - 19000)


def test_findings_rank_by_severity_then_money():
    events = ADJUSTED + "2025-05-01 adjustment certificate=1 amount=5\n2025-06-01 definitive number=1 amount=9000"
    assert [one["code"] for one in audit(events, INDICES)] == ["amount-differs", "second-adjustment", "guarantee-short"]
