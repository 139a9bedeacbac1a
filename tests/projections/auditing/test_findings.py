"""For each code, a history that raises it and its nearest neighbour that does not."""

from decimal import Decimal

import pytest

from projections.auditing.finding import CODES
from tests.support.contracts import audit, both, coded, monthly, plan, published

INDICES = both(jan=100, feb=100, mar=120, apr=120)
CERTIFIED = "2025-04-05 certificate number=1 period=2025-03 amount=100000\n"
ADJUSTED = CERTIFIED + "2025-04-25 adjustment certificate=1\n"
STEP = CERTIFIED + "2025-04-25 redetermination number=1 period=2025-03\n"
FORMALISED = STEP + "2025-05-01 enmienda number=1 period=2025-03\n"
REQUESTED = "2025-04-21 request number=1 period=2025-03\n"
DECIDED = REQUESTED + "2025-05-02 redetermination number=1 period=2025-03\n"
STEPPED, ITEMISED, FIXED = ({"regime": regime} for regime in ("caf-2017", "municipal", "fixed-share"))
ADVANCED, PROVINCIAL = {"advance_share": Decimal("0.1")}, {"regime": "pba-290"}
RECEIVED = "2025-05-01 reception\n"
RETAINED = {"retention_share": Decimal("0.05")}
PAID = ADJUSTED + "2025-05-01 payment certificate=1 amount=100000\n"
STARTED = {"term_days": 60}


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
    ("amount-differs", varying("2025-02-01 advance amount={}", 100002, 99000, **ADVANCED)),
    ("amount-differs", varying("2025-02-01 advance amount=99000\n{}", CERTIFIED, "", **ADVANCED)),
    ("amount-differs", varying(FORMALISED.rstrip() + " kind=redetermination amount={}", 1200000, 200000, **STEPPED)),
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
        varying(
            ADJUSTED + "2025-04-28 guarantee amount={}\n2025-05-01 payment certificate=1 amount=100001", 59949, 59950
        ),
    ),
    ("paid-without-guarantee", varying(ADJUSTED + "2025-05-01 payment certificate=1 amount={}", "100000.01", 100000)),
    (
        "paid-without-guarantee",
        varying(ADJUSTED + "2025-05-01 payment certificate=1 amount=1 kind={}", "adjustment", "certificate"),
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
    ("not-first-publication", differing("indices", march("2025-05-01"), march("2025-04-30"))),
    ("not-first-publication", differing("indices", march("2025-04-20", "definitive"), march("2025-04-20"))),
    ("index-missing", differing("indices", monthly(jan=100), monthly(feb=100), ADJUSTED)),
    ("index-missing", differing("indices", monthly(feb=100), monthly(mar=100), ADJUSTED, **FIXED)),
    ("index-missing", differing("events", ADJUSTED, CERTIFIED, indices=[])),
    ("threshold-missed", differing("indices", monthly(mar="105.5"), monthly(mar=105), **STEPPED)),
    ("threshold-missed", differing("indices", both(mar="110.01"), both(mar=110), **ITEMISED)),
    ("delay-unattributed", varying(CERTIFIED + "{}", "", "2025-04-06 delay certificate=1", plans=plan(feb=1))),
    ("deadline-near", differing("as_of", "2025-07-15", "2025-07-14", "2025-05-01 reception")),
    # A factor of 1.2 gives 19,000, and may hide 0.0001 × 100,000 = 10.
    (
        "self-contradictory",
        differing(
            "events", *(ADJUSTED.rstrip() + f" factor=1.2 amount={n}" for n in ("19010.01", "19010.00")), indices=[]
        ),
    ),
    (
        "self-contradictory",
        varying(
            ADJUSTED.rstrip() + " factor=1.2 amount=15000\n{}",
            "",
            "2025-04-06 delay certificate=1",
            indices=[],
            **PROVINCIAL,
        ),
    ),
    (
        "second-adjustment",
        differing("regime", "mop-2023", "fixed-share", ADJUSTED + "2025-05-25 adjustment certificate=1"),
    ),
    (
        "second-adjustment",
        varying(
            "2025-04-25 advance-redetermination period=2025-03\n{}",
            *("2025-05-25 advance-redetermination period=2025-03 amount=5", ""),
            **ADVANCED | PROVINCIAL,
        ),
    ),
    (
        "approved-over-due",
        varying(CERTIFIED + "2025-05-01 definitive number=1\n2025-05-02 adjustment certificate=1 amount={}", "1.01", 1),
    ),
    (
        "approved-over-due",
        differing(
            "regime",
            "mop-2023",
            "pba-290",
            "2025-04-25 advance-redetermination period=2025-03 amount=19000",
            **ADVANCED,
        ),
    ),
    ("overpaid", varying(ADJUSTED + "2025-05-01 payment amount={}", "119001.01", 119001)),
    ("overpaid", varying(ADJUSTED + "2025-05-01 payment certificate=1 kind=interest amount={}", "119001.01", 119001)),
    ("owed-to-owner", varying(PAID + "2025-06-01 fine amount={}", "19001.01", 19001)),
    ("certificate-ahead", varying("{} certificate number=1 period=2025-03 amount=1", "2025-02-28", "2025-03-01")),
    ("advance-unrecovered", varying("2025-02-01 advance\n{}", "2025-05-01 rescission", "", **ADVANCED)),
    (
        "advance-unrecovered",
        varying(
            RECEIVED + "2025-02-01 stockpile amount=5000\n2025-04-05 certificate number=1 period=2025-03 amount={}",
            *(900000, 1000000),
        ),
    ),
    # 5 % of 119,000 is 5,950.
    ("retention-short", varying(PAID + "2025-05-01 retention amount={}", "5948.99", 5949, **RETAINED)),
    ("retention-short", varying(PAID + "2025-05-01 guarantee amount=5950 kind={}", "advance", "retention", **RETAINED)),
    ("retention-short", varying(PAID + "2025-06-01 {}", "reception", "final-reception", **RETAINED)),
    # Day 60 after 1 March is 30 April.
    ("overdue", varying("2025-03-01 start\n{} reception", "2025-05-01", "2025-04-30", **STARTED)),
    ("overdue", differing("as_of", "2025-05-01", "2025-04-30", "2025-03-01 start", **STARTED)),
    ("overdue", varying("2025-03-01 start\n{}", "", "2025-04-01 suspension", **STARTED)),
    (
        "certificate-after-reception",
        varying(RECEIVED + "2025-07-05 certificate number=1 period={} amount=1", "2025-06", "2025-05"),
    ),
    (
        "certificate-after-reception",
        varying(RECEIVED + "2025-07-05 certificate number=1 period=2025-06 amount=1 {}", "", "kind=additional"),
    ),
    ("plan-total", differing("plans", plan(feb="989999.99"), plan(feb=990000))),
    (
        "plan-total",
        varying(
            "{} enmienda number=1 amount=500000", "2025-02-02", "2025-02-01", plans=plan("2025-02-01", feb=1500000)
        ),
    ),
    (
        "late-work-unpriced",
        differing(
            "plans", plan("2025-04-06", feb=1), plan("2025-04-05", feb=1), CERTIFIED + "2025-04-06 delay certificate=1"
        ),
    ),
    ("late-work-unpriced", differing("regime", "mop-2023", "pba-290", CERTIFIED + "2025-04-06 delay certificate=1")),
    (
        "enmienda-doubtful",
        varying(FORMALISED.rstrip() + " amount=200000 {}", "", "kind=redetermination", **STEPPED),
    ),
    ("enmienda-doubtful", varying("2025-05-01 enmienda number=1 item=1 quantity=10 amount={}", 1200, 1000, **ITEMISED)),
    ("enmienda-missing", differing("regime", "caf-2017", "nacion-490", STEP)),
    ("difference-late", differing("regime", "caf-2017", "nacion-490", STEP)),
    # Under last-compliant, the certificate's own month counts: 100,000 is 90 % of 111,111.11.
    ("delay-unattributed", differing("plans", plan(mar="111111.12"), plan(mar="111111.11"), CERTIFIED, **PROVINCIAL)),
    (
        "premature",
        varying("2025-04-{} redetermination number=1 period=2025-03", 19, 20, indices=monthly(mar=120), **STEPPED),
    ),
    (
        "payment-repeated",
        varying(CERTIFIED + "2025-05-01 payment amount=5 ref=A\n2025-05-02 payment amount=5 ref={}", "A", "B"),
    ),
    ("advance-excessive", varying("2025-02-01 stockpile amount={}", "800000.01", 800000, advance_share="0.2")),
    ("never-adjusted", varying(CERTIFIED + "2025-05-02 reception\n{}", "", "2025-04-25 adjustment certificate=1")),
    ("not-recomputed", varying(ADJUSTED.rstrip() + " amount=19000 {}", "", "factor=1.2", rules={"factors": "stated"})),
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


@pytest.mark.parametrize(
    ("code", "events", "day", "options", "severity"),
    [
        ("filed-late", RECEIVED + "2025-07-31 definitive-filed", "2025-12-31", {}, "error"),
        # A definitive that the contractor chose not to file has only lapsed.
        ("filed-late", RECEIVED, "2025-12-31", {}, "warning"),
        ("owed-to-owner", PAID + "2025-06-01 fine amount=50000", "2025-12-31", {}, "warning"),
        ("owed-to-owner", PAID + RECEIVED + "2025-06-01 fine amount=50000", "2025-06-30", {}, "warning"),
        ("owed-to-owner", PAID + RECEIVED + "2025-06-01 fine amount=50000", "2025-07-01", {}, "error"),
        ("threshold-missed", "", "2025-12-31", STEPPED | {"indices": monthly(mar=110)}, "note"),
        ("threshold-missed", "", "2025-12-31", STEPPED | {"indices": monthly(mar=90)}, "warning"),
    ],
)
def test_a_severity_that_depends_on_the_case(code, events, day, options, severity):
    assert [one["severity"] for one in coded(code, events, **{"indices": INDICES} | options, as_of=day)] == [severity]


def test_a_fall_that_nobody_redetermined_is_given_in_pesos():
    # 1,000,000 × (1 − 0.90).
    assert [one["difference"] for one in coded("threshold-missed", "", monthly(mar=90), **STEPPED)] == [100000]


@pytest.mark.parametrize(
    ("months", "word"), [({"feb": 400000, "mar": 1000000}, "cumulative"), ({"feb": 400000, "mar": 300000}, "part")]
)
def test_a_plans_wrong_total_says_what_it_looks_like(months, word):
    (found,) = coded("plan-total", plans=plan(**months))
    assert word in found["message"]


def test_a_policy_returned_after_the_final_reception_is_no_shortfall():
    events = "2025-01-20 guarantee amount=50000\n2025-12-01 final-reception\n2025-12-02 guarantee amount=-50000"
    assert audit(events, INDICES) == []
