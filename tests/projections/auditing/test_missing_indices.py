"""No accusation rests on an index that the ledger lacks."""

from random import Random

import pytest

from projections.auditing.findings import findings_of
from scenarios import market
from scenarios.portfolio import calculated
from tests.projections.calculation.test_account_invariants import faultless
from tests.support.contracts import errors, monthly, replay
from tests.support.histories import VARIED_INDICES, book_of, seeds

MARCH = "2025-01-20 guarantee amount=100000\n2025-04-05 certificate number=1 period=2025-03 amount=100000\n"
# March, at 120, was never imported. May, at 130, was.
STEPS = """2025-04-25 redetermination number=1 period=2025-03
           2025-06-05 certificate number=1 period=2025-05 amount=100000
           2025-06-25 redetermination number=2 period=2025-05
"""


@pytest.mark.parametrize(
    "documents",
    [
        # 95 % of 20,000, and then of 10,000 more.
        "2025-06-10 adjustment certificate=1 amount=19000\n2025-07-01 adjustment certificate=1 amount=9500",
        "2025-06-26 difference-certificate number=2 amount=9500\n2025-07-01 adjustment certificate=1 amount=19000",
    ],
)
def test_what_is_left_after_a_document_that_could_not_be_checked_cannot_be_checked_either(documents):
    history = {"events": STEPS + documents, "regime": "nacion-490"}
    assert errors(**history, indices=monthly(mar=120, may=130)) == errors(**history, indices=monthly(may=130)) == []
    assert replay(**history, indices=monthly(may=130))["account"]["approved"] == 128500


def test_the_tax_on_a_definitive_that_was_taken_as_stated_is_no_overpayment():
    events = """2025-04-06 tax-change period=2025-03 factor=1.02
                2025-06-01 definitive number=1 amount=20000
                2025-06-02 payment amount=122400"""
    assert errors(MARCH + events, monthly(mar=120)) == errors(MARCH + events, monthly(feb=110)) == []


def test_a_decrees_definitive_lacks_no_index_so_payments_after_it_are_still_judged():
    events = """2025-04-06 tax-change period=2025-03 factor=1.02
                2025-06-01 definitive number=1 amount=500
                2025-06-02 payment amount=150000"""
    assert replay(MARCH + events, regime="nacion-490")["account"]["overpaid"] == 150000 - 102500


@pytest.mark.parametrize(("day", "found"), [("2025-04-15", ["amount-differs"]), ("2025-04-16", [])])
def test_from_mid_month_a_document_may_have_used_an_index_that_was_never_imported(day, found):
    assert errors(f"{MARCH}{day} adjustment certificate=1 amount=19000", monthly(feb=110)) == found


def test_no_document_of_a_seeded_faultless_file_is_accused_whatever_months_are_missing(request):
    kept = [
        lambda row: row is VARIED_INDICES[0],
        lambda row: row["series"] != market.RATE,
        lambda row: row["period"] not in ("2024-08", "2024-11"),
        lambda row: row["series"] == market.RATE or str(row["period"]) < "2024-09",
    ]
    books = [book_of(list(filter(keeps, VARIED_INDICES))) for keeps in kept]
    # In 269 a fine rests on an enmienda at current prices, which cannot be brought back to base prices.
    for seed in seeds(request, 24, 1000, rare=[269]):
        findings = findings_of(calculated(faultless(seed), Random(seed).choice(books)))
        # Payments are left out: one that a later bis made too much is netted where the ledger cannot see it.
        assert {one.code for one in findings if one.severity == "error"} <= {"overpaid", "owed-to-owner"}, seed


@pytest.mark.parametrize(("named", "overpaid"), [("certificate=2", 1000), ("", 0)])
def test_while_an_adjustment_is_unknown_a_bare_payment_may_have_netted_an_excess(named, overpaid):
    # February's 9,500 is paid with 1,000 too much. May's adjustment states nothing, and May was never imported.
    events = f"""2025-03-05 certificate number=1 period=2025-02 amount=100000
                 2025-03-25 adjustment certificate=1
                 2025-03-30 payment certificate=1 amount=110500
                 2025-06-05 certificate number=2 period=2025-05 amount=100000
                 2025-06-25 adjustment certificate=2
                 2025-06-30 payment {named} amount=127500"""
    assert replay(events, monthly(feb=110))["account"]["overpaid"] == overpaid
