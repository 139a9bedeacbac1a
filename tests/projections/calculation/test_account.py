"""Who owes whom. March's certificate of 100,000 is due an adjustment of 19,000, and 20,000 in the end."""

from datetime import date

import pytest

from tests.support.command import answer
from tests.support.contracts import both, certificates, coded, errors, monthly, replay, write_contract

INDICES = monthly(mar=120)
POLICY = "2025-01-20 guarantee amount=100000\n"
MARCH = POLICY + "2025-04-05 certificate number=1 period=2025-03 amount=100000\n"
ADJUSTED = MARCH + "2025-04-25 adjustment certificate=1\n"
INFLATED = MARCH + "2025-04-25 adjustment certificate=1 amount=79000\n"
PAID_INFLATED = INFLATED + "2025-05-01 payment certificate=1 amount=179000\n"
STEP = MARCH + "2025-04-25 redetermination number=1 period=2025-03\n"
ADVANCED = {"advance_share": "0.1"}


def account(keys, events, indices=INDICES, **options):
    totals = replay(events, indices, **options)["account"]
    return tuple(totals[key] for key in keys.split())


def sides(events, **options):
    return account("due approved paid", events, **options)


@pytest.mark.parametrize(
    ("events", "expected"),
    [
        ("", (0, 0, 0)),
        ("2025-02-01 advance", (100000, 100000, 100000)),
        # Before any certificate, no more is due than is stated.
        ("2025-02-01 advance amount=60000", (60000, 60000, 60000)),
        ("2025-02-01 advance amount=60000\n2025-03-01 advance amount=40000", (100000, 100000, 100000)),
        ("2025-02-01 advance amount=120000", (100000, 120000, 120000)),
        ("2025-02-01 advance\n2025-02-05 payment amount=30000 kind=advance", (100000, 100000, 30000)),
        # A bare payment before the first certificate is of the advance; from its day on, it is not.
        ("2025-02-01 advance\n2025-02-05 payment amount=30000", (100000, 100000, 30000)),
        (MARCH + "2025-04-05 payment amount=30000", (190000, 190000, 130000)),
        (MARCH + "2025-02-01 advance amount=60000", (190000, 150000, 60000)),
    ],
)
def test_the_advances_line(events, expected):
    assert sides(events, **ADVANCED) == expected


@pytest.mark.parametrize(("payment", "paid"), [("", 50000), ("2025-03-02 payment kind=stockpile amount=20000", 20000)])
def test_a_stockpile_is_a_second_advance(payment, paid):
    # The certificate repays 5 %.
    assert sides(f"{MARCH}2025-03-01 stockpile amount=50000\n{payment}") == (145000, 145000, paid)


def test_only_certificates_dated_after_a_stockpile_repay_it_at_its_unrounded_share():
    # 900,000 × 33,333.33 / 1,000,000 = 29,999.997.
    events = """2025-04-05 stockpile amount=33333.33
                2025-04-05 certificate number=1 period=2025-03 amount=50000
                2025-05-05 certificate number=2 period=2025-04 amount=900000
                2025-06-05 certificate number=3 period=2025-05 amount=50000"""
    assert certificates("stockpile_recovered", events) == ["0.00", "30000.00", "3333.33"]


def test_interest_and_a_tax_change_add_and_a_fine_takes_away():
    # 119,000 + 2 % + 700 − 3,000.
    events = (
        "2025-05-01 interest amount=700\n2025-05-02 fine amount=3000\n2025-05-03 tax-change period=2025-03 factor=1.02"
    )
    assert sides(ADJUSTED + events) == (119080, 119080, 0)


def test_an_itemised_certificate_is_due_less_the_advance_at_updated_prices():
    # The advance; then 90,000 + 20,000 − 2,000.
    events = """2025-04-25 redetermination number=1 period=2025-03
                2025-05-05 certificate number=1 period=2025-04 item=1 quantity=1000"""
    assert sides(events, indices=both(mar=120), regime="municipal", **ADVANCED) == (208000, 208000, 100000)


@pytest.mark.parametrize(
    ("events", "expected"),
    [
        ("", (5950, 0)),
        ("2025-09-01 payment kind=retention amount=2000", (3950, 0)),
        ("2025-09-01 payment kind=retention amount=5950", (0, 0)),
        # More is given back than was withheld.
        ("2025-09-01 payment kind=retention amount=6950", (0, -1000)),
    ],
)
def test_the_fondo_de_reparo_is_held_until_it_is_given_back(events, expected):
    withheld = "2025-05-01 retention certificate=1 amount=5950\n2025-05-01 payment certificate=1 amount=113050\n"
    assert account("held payable", ADJUSTED + withheld + events) == expected


@pytest.mark.parametrize(
    ("events", "overpaid"),
    [
        (INFLATED, 60000),
        (PAID_INFLATED, 60000),
        # A definitive that ignores the excess, and is paid too.
        (PAID_INFLATED + "2025-06-01 definitive number=1 amount=1000\n2025-06-02 payment amount=1000", 60000),
        # One that nets it leaves the money to come back.
        (INFLATED + "2025-06-01 definitive number=1 amount=-59000", 0),
        (PAID_INFLATED + "2025-06-01 definitive number=1 amount=-59000", 59000),
        (PAID_INFLATED + "2025-06-01 definitive number=1 amount=-59000\n2025-06-02 payment amount=-59000", 0),
    ],
)
def test_an_excess_counts_once_until_it_is_undone_and_its_finding_stays(events, overpaid):
    assert account("overpaid underpaid", events) == (overpaid, 0)
    assert coded("amount-differs", events, INDICES)[0]["difference"] == 60000


@pytest.mark.parametrize(("paid", "underpaid"), [(100000, 4000), (117000, 2000), (119000, 0)])
def test_underpaid_is_what_is_neither_approved_nor_paid(paid, underpaid):
    events = f"2025-04-25 adjustment certificate=1 amount=15000\n2025-05-01 payment certificate=1 amount={paid}"
    assert account("underpaid", MARCH + events) == (underpaid,)


@pytest.mark.parametrize(
    ("regime", "documents", "expected"),
    [
        # A difference that needs its certificate is not approved until it has one.
        ("caf-2017", "", (120000, 100000)),
        ("caf-2017", "2025-04-26 difference-certificate number=1", (120000, 120000)),
        ("caf-2017", "2025-04-26 difference-certificate number=1 amount=25000", (120000, 125000)),
        (
            "caf-2017",
            "2025-04-26 difference-certificate number=1\n2025-04-27 adjustment certificate=1 amount=20000",
            (120000, 140000),
        ),
        ("nacion-490", "", (119000, 119000)),
    ],
)
def test_stepped_adjustments_are_approved_as_due_but_for_what_documents_state(regime, documents, expected):
    assert account("due approved", STEP + documents, regime=regime) == expected


@pytest.mark.parametrize(
    ("ending", "is_closed"),
    [
        ("2025-05-01 rescission", True),
        ("2025-05-01 final-reception", True),
        ("2025-05-01 reception", False),
        ("2025-05-01 reception\n2025-05-01 definitive number=1", True),
        ("2025-05-01 reception\n2025-06-01 definitive number=1 period=2025-05", True),
        ("2025-05-01 reception\n2025-06-01 definitive number=1 period=2025-04", False),
        ("2025-05-01 definitive number=1\n2025-05-02 reception", False),
    ],
)
def test_on_closing_unbuilt_work_counts_for_nothing_and_the_advance_is_owed_back(ending, is_closed):
    # Flat prices. Of the advance of 100,000, the certificate has recovered 10,000.
    found = replay(MARCH + ending, monthly(mar=100), **ADVANCED)
    figures = found["balance"]["remaining_updated"], found["balance"]["updated_amount"], found["account"]["due"]
    assert figures == ((0, 100000, 100000) if is_closed else (900000, 1000000, 190000))


def test_an_advance_never_given_is_not_owed_back():
    assert account("due payable overpaid", "2025-02-01 rescission", **ADVANCED) == (0, 0, 0)


def test_work_certified_beyond_the_contract_is_uncovered():
    assert account("uncovered overpaid", "2025-04-05 certificate number=1 period=2025-03 amount=1000500") == (500, 0)


@pytest.mark.parametrize(
    "documents",
    [
        "2025-04-25 adjustment certificate=1 amount=79000\n2025-05-01 payment certificate=1 amount=179000",
        "2025-04-25 adjustment certificate=1\n2025-05-01 payment certificate=1 amount=179000",
        "2025-05-01 definitive number=1 amount=79000\n2025-05-02 payment amount=179000",
    ],
)
def test_what_rests_on_a_missing_index_is_taken_as_stated_and_accuses_nobody(documents):
    assert account("due payable overpaid incomplete", MARCH + documents, indices=[]) == (179000, 0, 0, True)
    assert errors(MARCH + documents) == []
    assert coded("index-missing", MARCH + documents)


def test_the_statement_gives_each_line_its_events_and_the_sides_as_they_run(tmp_path):
    events = PAID_INFLATED + "2025-02-01 advance\n2025-06-01 fine amount=500\n2025-07-01 rescission"
    lines = answer("account", write_contract(tmp_path / "obra", events, INDICES, **ADVANCED))["lines"]
    assert [(one["kind"], one["running_due"], one["running_approved"], one["running_paid"]) for one in lines] == [
        ("advance", "100000.00", "100000.00", "100000.00"),
        ("certificate", "190000.00", "190000.00", "100000.00"),
        ("adjustment", "207100.00", "269000.00", "100000.00"),
        ("payment", "207100.00", "269000.00", "279000.00"),
        ("fine", "206600.00", "268500.00", "279000.00"),
        ("unrecovered", "116600.00", "178500.00", "279000.00"),
    ]
    assert all(one["events"] for one in lines)


@pytest.mark.parametrize(
    ("events", "due"),
    [
        ("", None),
        ("2025-03-01 start", date(2025, 4, 30)),
        ("2025-03-01 start\n2025-04-01 extension quantity=10\n2025-04-02 extension quantity=5", date(2025, 5, 15)),
        ("2025-03-01 start\n2025-04-01 suspension", None),
        ("2025-03-01 start\n2025-04-01 suspension\n2025-04-21 resumption", date(2025, 5, 20)),
    ],
)
def test_the_term_runs_from_the_start_with_each_extension_and_suspension(events, due):
    assert replay(events, term_days=60)["term"]["completion_due"] == due
