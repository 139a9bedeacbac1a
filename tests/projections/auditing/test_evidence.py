"""The audit accuses only what the evidence proves, and clears only what it checked.

Certificate 1 is 100,000 of March's work. March is at 120, so 19,000 is due on it at 95 %, and 119,000 is priced.
"""

from datetime import date
from decimal import Decimal

import pytest

from projections.answers import evidence
from projections.answers.contracts import calculate
from projections.calculation.indices.book import IndexBook
from projections.calculation.indices.publications import Lookup
from tests.support.contracts import LAST_DAY, audit, both, coded, errors, ledger_with, monthly, plan, published, replay

MARCH = "2025-01-20 guarantee amount=200000\n2025-04-05 certificate number=1 period=2025-03 amount=100000\n"
ON_TIME = monthly(jan=100, feb=110, mar=120, apr=130)
DOWNLOADED = [row | {"published": "2026-06-01"} for row in ON_TIME]
ACTS = {"formula": None, "rules": {"factors": "stated"}}
PARTIAL = ACTS | {"partial": True, "regime": "pba-290"}


def calculated(*arguments, as_of=LAST_DAY, **options):
    with ledger_with(*arguments, **options) as ledger:
        calculation = calculate(ledger.known_at(), "obra", date.fromisoformat(as_of))
        return evidence.checks(calculation), evidence.coverage(calculation)


def verdicts(*arguments, **options):
    return [(one["verdict"], one["why"] or one["needs"]) for one in calculated(*arguments, **options)[0]]


def adjusted(amount, day="2025-04-25", more=""):
    return f"{MARCH}{day} adjustment certificate=1 amount={amount} {more}\n"


def overpaid(*arguments, **options):
    return replay(*arguments, **options)["account"]["overpaid"]


def undated(events, *names):
    rows = (line.split() for line in events.splitlines() if line.strip())
    return [
        {"date": "" if name in names else day, "event": name} | dict(field.split("=") for field in fields)
        for day, name, *fields in rows
    ]


@pytest.mark.parametrize(
    ("amount", "indices", "verdict", "excess"),
    [
        ("19000.00", ON_TIME, ("exact", None), 0),
        ("19001.00", ON_TIME, ("close", "rounding"), 0),
        ("19001.01", ON_TIME, ("wrong", None), "1.01"),
        ("19000.00", DOWNLOADED, ("exact", None), 0),
        ("20190.00", DOWNLOADED, ("close", "revision"), 0),
        ("20190.01", DOWNLOADED, ("wrong", None), "1190.01"),
        ("20190.01", [], ("unchecked", "index"), 0),
    ],
)
def test_only_a_wrong_amount_is_overpaid(amount, indices, verdict, excess):
    events = adjusted(amount) + f"2025-04-30 payment certificate=1 amount={100000 + Decimal(amount)}"
    assert verdicts(events, indices) == [verdict]
    assert overpaid(events, indices) == Decimal(excess)
    assert errors(events, indices) == (["amount-differs"] if excess else [])


@pytest.mark.parametrize(
    ("day", "amount", "verdict"),
    # February's 110 gives 9,500. March may have come out from 10 April to the end of May.
    [
        ("2025-04-09", 19000, ("wrong", None)),
        ("2025-04-10", 19000, ("close", "day-assumed")),
        ("2025-04-19", 9500, ("exact", None)),
        ("2025-04-20", 19000, ("exact", None)),
        ("2025-05-31", 9500, ("close", "day-assumed")),
        ("2025-06-01", 9500, ("wrong", None)),
    ],
)
def test_the_day_on_which_a_stand_in_came_out_is_only_assumed(day, amount, verdict):
    assert verdicts(adjusted(amount, day), DOWNLOADED) == [verdict]


def test_a_late_value_stands_in_as_of_any_day_and_is_hidden_at_an_earlier_position():
    with ledger_with(MARCH, DOWNLOADED) as ledger:
        book, first = IndexBook(ledger.known_at()), Lookup(latest=False)
        assert book.value("x:a", "2025-03", date(2025, 4, 19), first) is None
        found = book.value("x:a", "2025-03", date(2025, 4, 20), first)
        assert (found.value, found.published) == (120, date(2026, 6, 1))
        assert not IndexBook(ledger.known_at(found.position - 1)).value("x:a", "2025-03", date(2026, 7, 1), first)


def test_a_rate_counts_from_its_own_day_however_late_it_was_downloaded():
    cost = {"k": Decimal("0.04"), "days": 30, "series": "x:rate", "base_rate": Decimal("0.4")}
    indices = [*ON_TIME, published("x:rate", "2025-02-17", "0.4", "2026-06-01")]
    assert verdicts(adjusted(19000), indices, financial_cost=cost) == [("exact", None)]


def test_a_mistake_within_the_margin_is_named_and_accuses_nobody():
    (found,) = coded("amount-differs", adjusted(20000), DOWNLOADED)
    assert (found["severity"], found["causes"]) == ("note", ["revision", "full-share"])
    (warning,) = coded("not-first-publication", adjusted(20000), DOWNLOADED)
    assert warning["difference"] == 1000 and "the editions for 2024-12 to 2025-04" in warning["message"]


def test_a_certificates_documents_share_its_one_margin():
    history = {"indices": DOWNLOADED, "regime": "nacion-490"}
    steps = MARCH + "2025-04-25 redetermination number=1 period=2025-03\n"
    twice = "2025-04-26 adjustment certificate=1 amount=20000\n2025-04-27 adjustment certificate=1 amount=1000"
    assert verdicts(steps + twice, **history) == [("close", "revision"), ("wrong", None)]


@pytest.mark.parametrize(("paid", "excess"), [(120190, 0), (120191, 1191)])
def test_a_payment_with_no_document_has_its_prices_margin(paid, excess):
    events = (
        f"{MARCH}2025-04-25 redetermination number=1 period=2025-03\n2025-05-01 payment certificate=1 amount={paid}"
    )
    history = {"events": events, "indices": DOWNLOADED, "regime": "nacion-490"}
    assert (overpaid(**history), errors(**history)) == (excess, ["overpaid"] if excess else [])


def test_an_unchecked_amount_excuses_nothing_but_itself():
    events = adjusted(19000) + "2025-05-01 payment certificate=1 amount=119000\n"
    events += "2025-05-02 payment certificate=1 amount=119000"
    for regime, step in (("mop-2023", ""), ("nacion-490", "2025-04-21 redetermination number=1 period=2025-03\n")):
        assert overpaid(step + events, regime=regime) == 119000


@pytest.mark.parametrize(
    ("row", "verdict", "found"),
    [
        # 23,456.78 × 0.95, with no rounding of the ratio.
        ("amount=22283.94 repriced=123456.78", ("exact", None), []),
        ("amount=22283.94 repriced=123456.78 factor=1.2345", ("exact", None), []),
        ("amount=22283.94 repriced=123456.78 factor=1.2344", ("exact", None), ["factor-differs"]),
        ("amount=22285.94 repriced=123456.78", ("wrong", None), ["amount-differs"]),
        # 0.95 × 0.2345 is 0.2228, to four places.
        ("amount=22283.94 factor=1.2345", ("close", "factor-rounded"), []),
        ("amount=22208.00 factor=1.2345", ("wrong", None), ["amount-differs"]),
        ("amount=22283.94", ("unchecked", "factor"), []),
    ],
)
def test_what_an_act_prints_sets_how_far_it_is_checked(row, verdict, found):
    history = ACTS | {"events": f"{MARCH}2025-04-25 adjustment certificate=1 {row}", "regime": "pba-290"}
    assert (verdicts(**history), errors(**history)) == ([verdict], found)


def test_two_swapped_digits_are_wrong_even_within_a_stated_factors_margin():
    # 22,277.50 is due, and the margin is 10.
    assert verdicts(adjusted("22275.70", more="factor=1.2345"), **ACTS) == [("wrong", None)]
    assert verdicts(adjusted("22275.71", more="factor=1.2345"), **ACTS) == [("close", "factor-rounded")]


@pytest.mark.parametrize(
    ("certificates", "amount", "verdict"),
    [
        ("", 100000, ("exact", None)),
        ("", 70000, ("unchecked", "work-left")),
        ("", 100101, ("wrong", None)),
        ("2025-03-05 certificate number=1 period=2025-02 amount=200000", 70000, ("wrong", None)),
        ("2025-03-05 certificate number=2 period=2025-02 amount=200000", 70000, ("unchecked", "work-left")),
    ],
)
def test_a_redeterminations_amount_rests_on_the_work_left(certificates, amount, verdict):
    events = f"""{certificates}
        2025-04-25 redetermination number=1 period=2025-03 variation=0.1 amount={amount}
        2025-04-26 enmienda number=1 period=2025-03 kind=redetermination amount={amount}"""
    history = {"events": events, "regime": "nacion-691", "formula": None, "rules": {"factors": "applied"}}
    assert verdicts(**history) == [verdict, verdict]
    assert calculated(**history)[1][verdict[0]] == amount
    assert overpaid(**history) == 0


@pytest.mark.parametrize(("march", "severity"), [("101.5", "note"), ("100.9", "error")])
def test_a_threshold_missed_within_the_margin_is_admissible(march, severity):
    indices = [row | {"published": "2026-06-01"} for row in monthly(mar=march)]
    (found,) = coded("inadmissible", "2025-04-25 redetermination number=1 period=2025-03", indices, regime="nacion-490")
    assert found["severity"] == severity


def test_an_itemised_request_may_have_seen_its_own_month():
    indices = [row | {"published": "2026-06-01"} for row in both(feb=105, mar=120)]
    events = """2025-04-15 request number=1 period=2025-03
                2025-04-30 redetermination number=1 period=2025-03 variation=0.2
                2025-05-05 certificate number=1 period=2025-04 item=1 quantity=1000
                2025-05-06 adjustment certificate=1 amount=20000"""
    assert verdicts(events, indices, regime="municipal") == [("close", "day-assumed")]
    assert errors(events, indices, regime="municipal") == []


APRIL = "2025-05-05 certificate number=2 period=2025-04 amount=100000\n"


@pytest.mark.parametrize(
    ("amount", "indices", "verdict", "settled", "is_premature"),
    [
        (20000, ON_TIME, ("exact", None), [True, False], False),
        (50000, ON_TIME, ("exact", None), [True, True], True),
        (90000, ON_TIME, ("wrong", None), [True, True], True),
        (50000, DOWNLOADED, ("exact", None), [True, True], False),
        (50000, ON_TIME[:-1], ("unchecked", "index"), [True, True], False),
    ],
)
def test_a_definitive_takes_a_month_early_only_if_its_amount_needs_it(amount, indices, verdict, settled, is_premature):
    events = f"{MARCH}{APRIL}2025-05-12 definitive number=1 amount={amount}"
    assert verdicts(events, indices) == [verdict]
    assert [one["settled"] for one in replay(events, indices, as_of="2025-05-12")["certificates"]] == settled
    assert bool(coded("premature", events, indices)) == is_premature


@pytest.mark.parametrize(
    ("day", "indices", "verdict"),
    [("2025-04-08", ON_TIME, ("exact", None)), ("2025-06-01", ON_TIME[:3], ("unchecked", "index"))],
)
def test_a_definitive_for_nothing_is_right_before_any_of_its_months_is_out(day, indices, verdict):
    assert verdicts(f"{MARCH}{day} definitive number=1 amount=0", indices) == [verdict]


@pytest.mark.parametrize(("first", "verdict"), [("", ("close", "revision")), ("amount=19000", ("wrong", None))])
def test_a_bis_keeps_the_margin_after_an_adjustment_that_states_no_amount(first, verdict):
    # The first may have granted 18,500 on March's first publication, and the bis its revision.
    events = f"{MARCH}2025-06-05 adjustment certificate=1 {first}\n2025-09-01 adjustment certificate=1 amount=500"
    assert verdicts(events, DOWNLOADED, regime="pba-290")[-1] == verdict


def test_nothing_is_due_on_a_definitive_after_one_that_was_taken_as_stated():
    events = MARCH + "2025-06-01 definitive number=1 amount=700\n2025-07-01 definitive number=2 amount=700"
    assert verdicts(events, **ACTS) == [("unchecked", "factor"), ("wrong", None)]


@pytest.mark.parametrize(("total", "excess"), [("50001.00", 0), ("50001.01", "1.01")])
def test_a_definitives_rows_are_its_checks_and_its_total_must_be_their_sum(total, excess):
    events = f"""{MARCH}{APRIL}2025-06-01 definitive number=1 certificate=1 amount=20000
                 2025-06-01 definitive number=1 certificate=2 amount=30000
                 2025-06-01 definitive number=1 amount={total}"""
    assert verdicts(events, ON_TIME) == [("exact", None)] * 2
    assert (overpaid(events, ON_TIME), errors(events, ON_TIME)) == (
        Decimal(excess),
        ["self-contradictory"] * bool(excess),
    )


@pytest.mark.parametrize(
    ("amount", "indices", "verdict"),
    [
        (19000, ON_TIME, ("exact", None)),
        (9500, ON_TIME, ("close", "day-assumed")),
        (28500, ON_TIME, ("wrong", None)),
        (9500, ON_TIME[:3], ("close", "day-assumed")),
        (19000, ON_TIME[:3], ("unchecked", "index")),
    ],
)
def test_an_adjustment_with_no_date_may_be_of_any_later_day(amount, indices, verdict):
    assert verdicts(undated(adjusted(amount), "certificate", "adjustment"), indices) == [verdict]


def test_a_payment_with_no_date_is_never_too_soon_and_may_still_be_too_much():
    events = adjusted(19000) + "2025-05-01 payment certificate=1 amount={}"
    assert errors(undated(events.format(119000), "payment"), ON_TIME) == []
    assert errors(undated(events.format(119002), "payment"), ON_TIME) == ["overpaid"]


# March is revised down to 110, after 19,000 was granted on it.
REVISED_DOWN = [*ON_TIME, published("x:a", "2025-03", 110, "2025-06-20")]
BIS = {"date": "", "event": "adjustment", "certificate": 1, "amount": -9500}


@pytest.mark.parametrize("paid_on", ["certificate=1", ""])
@pytest.mark.parametrize(
    ("tax", "paid", "is_overpaid"),
    [(None, 119000, False), (None, 119002, True), ("1.1", 130900, False), ("1.1", 130902, True)],
)
def test_a_bis_with_no_date_excuses_only_what_it_took_back(paid_on, tax, paid, is_overpaid):
    events = f"""{adjusted(19000)}2025-05-01 payment amount={paid} {paid_on}
                 2025-07-01 payment amount=-11000 {paid_on}"""
    if tax:
        events += f"\n2025-02-01 tax-change period=2025-03 factor={tax}"
    assert errors([*undated(events), BIS], REVISED_DOWN, regime="pba-290") == ["overpaid"] * is_overpaid


def test_a_stockpile_is_owed_back_at_closing_whichever_day_an_undated_certificate_had():
    # Whether or not the certificate repaid 4,000 of it, 100,000 was built and 140,000 paid.
    events = f"""{MARCH}2025-04-10 stockpile amount=40000
                 2025-05-15 rescission
                 2025-06-01 payment amount=100000"""
    assert overpaid(undated(events, "certificate"), ON_TIME) == 40000


@pytest.mark.parametrize(("excess", "found"), [(7600, 0), (7601, 7601)])
def test_an_undated_certificate_leaves_in_doubt_only_the_stockpiles_adjustment(excess, found):
    # As dated, it repays none of the stockpile, which goes back with all its 7,600, and 52,400 are left to pay.
    events = f"""{MARCH}2025-04-10 stockpile amount=40000
                 2025-04-25 advance-redetermination period=2025-03 kind=stockpile amount=7600
                 2025-04-26 payment amount=7600
                 2025-05-15 rescission
                 2025-06-01 payment amount={52400 + excess}"""
    assert overpaid(undated(events, "certificate"), ON_TIME, regime="pba-290") == found


def test_a_days_payments_and_policies_are_judged_at_its_end():
    events = """2025-04-05 certificate number=1 period=2025-03 amount=100000
                2025-04-25 payment certificate=1 amount=190000
                2025-04-25 payment certificate=1 amount=-71000
                2025-04-25 adjustment certificate=1
                2025-04-25 guarantee amount=200000"""
    assert errors(events, ON_TIME) == []


@pytest.mark.parametrize(
    ("later", "undone"),
    [
        ("", False),
        ("2025-06-01 definitive number=1 amount=-5000", True),
        ("2025-06-01 definitive number=1 amount=1000", False),
    ],
)
def test_a_wrong_adjustment_is_undone_by_a_definitive_that_takes_it_back(later, undone):
    found = coded("amount-differs", adjusted(25000) + later, ON_TIME)
    assert [one["undone"] for one in found if one["certificate"] == 1] == [undone]


@pytest.mark.parametrize(
    ("later", "undone"),
    [
        (APRIL, False),
        ("2025-06-01 payment certificate=1 amount=-7000", True),
        (APRIL + "2025-06-01 payment amount=-7000", True),
    ],
)
def test_an_overpayment_is_undone_by_a_refund_and_not_by_an_unpaid_certificate(later, undone):
    (found,) = coded("overpaid", f"{MARCH}2025-04-30 payment certificate=1 amount=107000\n{later}", ON_TIME)
    assert found["undone"] == undone


def test_a_later_delay_lowers_only_the_due_side():
    events = f"""2025-03-25 redetermination number=1 period=2025-02
                 2025-04-25 redetermination number=2 period=2025-03
                 {adjusted(20000, "2025-04-26")}2025-05-10 delay certificate=1"""
    history = {"events": events, "indices": ON_TIME, "regime": "nacion-691", "plans": plan(feb=1000000)}
    history["rules"] = {"provisional_share": 1, "jumps": "from-base"}
    assert (overpaid(**history), errors(**history)) == (10000, ["approved-over-due"])


@pytest.mark.parametrize(
    ("later", "verdict"),
    [
        ("2025-05-25 adjustment certificate=2 amount=5000 factor=1.3", ("unchecked", "base")),
        ("2025-05-25 adjustment certificate=1 amount=5000 factor=1.3", ("unchecked", "base")),
        ("2025-05-25 adjustment certificate=1 amount=9600 factor=1.3", ("wrong", None)),
        ("2025-06-01 definitive number=1 certificate=1 factor=1.3 amount=7000", ("unchecked", "base")),
    ],
)
def test_a_partial_file_may_lack_what_makes_up_a_shortfall(later, verdict):
    assert verdicts(adjusted(19000, more="factor=1.2") + later, **PARTIAL)[1] == verdict


def test_a_partial_file_calls_no_document_missing_and_still_finds_a_certificate_overpaid():
    events = """2025-04-05 certificate number=1 period=2025-03 amount=100000
                2025-04-25 adjustment certificate=1 factor=1.2
                2025-05-01 payment certificate=1 amount=200000
                2025-05-02 payment certificate=7 amount=500000"""
    history = PARTIAL | {"events": events, "guarantee_share": None, "bid_deadline": None}
    assert [one["code"] for one in audit(**history) if one["severity"] != "note"] == ["overpaid"]
    assert (overpaid(**history), replay(**history)["base_month"]) == (81000, None)


def test_what_is_lacking_is_asked_for_once():
    months = "".join(
        f"2025-0{n + 3}-05 certificate number={n} period=2025-0{n + 2} amount=1000\n"
        f"2025-0{n + 3}-25 adjustment certificate={n} amount=100\n"
        for n in range(1, 7)
    )
    (found,) = coded("index-missing", months)
    assert len(found["events"]) == 6 and "2025-08" in found["message"]


def test_an_adjustment_with_no_date_is_wrong_only_by_the_least_that_any_day_gives():
    events = (
        adjusted(24000)
        + "2025-04-24 redetermination number=1 period=2025-03\n2025-05-01 payment certificate=1 amount=124000"
    )
    history = {
        "events": undated(events, "certificate", "adjustment", "payment"),
        "indices": ON_TIME,
        "regime": "nacion-490",
    }
    assert overpaid(**history) == 5000
    assert [one["difference"] for one in audit(**history) if one["severity"] == "error"] == [5000, 5000]


def test_a_correction_may_leave_what_is_within_the_margin():
    events = f"""2025-04-24 redetermination number=1 period=2025-03
                 {adjusted(27500)}2025-05-25 adjustment certificate=1 amount=-8000"""
    history = {"events": events, "indices": DOWNLOADED, "regime": "nacion-490"}
    assert verdicts(**history) == [("wrong", None), ("close", "revision")]
    assert (overpaid(**history), calculated(**history)[1]["close_by"]) == (0, 500)
    assert [one["undone"] for one in coded("amount-differs", **history)] == [True]


@pytest.mark.parametrize(("amount", "verdict"), [(24000, "exact"), (24005, "wrong")])
def test_only_its_very_amount_puts_right_a_mistake_that_has_no_margin(amount, verdict):
    # The fine is 5,000 too high, and the adjustment has a margin of 10.
    events = "2025-04-10 fine amount=15000 quantity=10\n" + adjusted(amount, more="factor=1.2")
    found = verdicts(events, fine_per_day=Decimal("0.001"), **ACTS)
    assert found == [("wrong", None), (verdict, None)]


def test_only_the_excess_of_a_variation_that_may_have_crossed_never_lowers_prices():
    indices = [row | {"published": "2026-06-01"} for row in both(feb=105, mar=120)]
    events = "2025-04-15 redetermination number=1 period=2025-03"
    (found,) = replay(events, indices, regime="municipal", rules={"recognises": "excess"})["redeterminations"]
    assert (found["admissible"], found["factor"]) == (True, 1)
