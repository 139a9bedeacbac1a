"""A fetch shows that a month was out, and not since when. Certificate 1 is 100,000 of March's work."""

from datetime import date
from decimal import Decimal

import pytest

import projections
from ledger.fetching.fetch import fetch
from ledger.fetching.services import API
from projections.answers import evidence
from projections.answers.contracts import calculate
from tests.support import publishers as mock
from tests.support.contracts import ledger_with, monthly

MARCH = "2025-01-20 guarantee amount=200000\n2025-04-05 certificate number=1 period=2025-03 amount=100000\n"
LATER = date(2026, 6, 30)


@pytest.fixture
def audited(serve, token):
    """The months up to February are imported, and March, at 120, is fetched on 25 April."""

    def audit(events, fetched=None, *, late=False, **terms):
        earlier = monthly("icc:a", jan=100, feb=110)
        earlier[0] |= {"published": "2025-04-01"} if late else {}
        values = {month: Decimal(value) for month, value in ({"2025-03": 120} | (fetched or {})).items()}
        serve(API, mock.indec_api(mock.api_rows({"icc:a": values})))
        with ledger_with(MARCH + events, earlier, formula={"FR": [{"of": "icc:a"}]}, **terms) as ledger:
            assert not fetch(ledger, API, None, today=date(2025, 4, 25)).problems
            checks = evidence.checks(calculate(ledger.known_at(), "obra", LATER))
            codes = {one["code"] for one in projections.audit(ledger, "obra", as_of=LATER)}
        return [(one["verdict"], one["why"]) for one in checks], codes

    return audit


@pytest.mark.parametrize("late", [False, True])
@pytest.mark.parametrize(
    ("day", "amount", "verdict"),
    # March gives 19,000, and February 9,500.
    [
        ("04-09", 19000, ("wrong", None)),
        ("04-10", 19000, ("close", "day-assumed")),
        ("04-24", 19000, ("close", "day-assumed")),
        ("04-24", 9500, ("exact", None)),
        ("04-24", 15000, ("wrong", None)),
        ("04-25", 19000, ("exact", None)),
        ("04-25", 9500, ("wrong", None)),
    ],
)
def test_a_month_may_have_been_out_from_the_10th_until_it_was_fetched(audited, day, amount, verdict, late):
    assert audited(f"2025-{day} adjustment certificate=1 amount={amount}", late=late)[0] == [verdict]


@pytest.mark.parametrize(("day", "is_premature"), [("04-09", True), ("04-10", False), ("04-24", False)])
def test_a_definitive_is_premature_only_before_that_10th(audited, day, is_premature):
    verdicts, codes = audited(f"2025-{day} definitive number=1 amount=20000")
    assert (verdicts, "premature" in codes) == ([("exact", None)], is_premature)


@pytest.mark.parametrize(("day", "verdict"), [("04-09", "wrong"), ("04-10", "close"), ("04-25", "exact")])
def test_a_fetched_revision_may_have_come_out_with_the_newest_month(audited, day, verdict):
    # The base month is revised to 96, so that March gives 23,750.
    events = f"2025-{day} adjustment certificate=1 amount=23750"
    [(found, _)] = audited(events, {"2024-12": 96}, rules={"vintage": "latest"})[0]
    assert found == verdict


@pytest.mark.parametrize(("day", "codes"), [("04-09", {"premature"}), ("04-10", set()), ("04-24", set())])
def test_a_redetermination_of_those_days_is_not_accused(audited, day, codes):
    early, on_time = (
        audited(f"2025-{one} redetermination number=1 period=2025-03 factor=1.2", regime="nacion-490")[1]
        for one in (day, "04-25")
    )
    assert early - on_time == codes


@pytest.mark.parametrize(("day", "differs"), [("04-09", True), ("04-10", False), ("04-25", False)])
def test_nor_is_one_that_took_a_revision_before_it_was_fetched(audited, day, differs):
    events = f"2025-{day} redetermination number=1 period=2025-02 factor=1.25"
    codes = audited(events, {"2025-02": 125}, regime="nacion-490", rules={"vintage": "latest"})[1]
    assert ("factor-differs" in codes) == differs


@pytest.mark.parametrize("day", ["04-10", "04-24"])
def test_nor_is_an_adjustment_whose_rules_allow_no_earlier_month(audited, day):
    early, on_time = (
        audited(f"2025-{one} adjustment certificate=1 amount=19000", rules={"index_fallback": False})
        for one in (day, "04-25")
    )
    assert (early[0][0][0] in ("exact", "close"), early[1] - on_time[1] - {"amount-differs"}) == (True, set())
