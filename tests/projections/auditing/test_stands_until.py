"""The SQL cache keeps an answer until the day that `stands_until` names, or the next event or publication."""

from datetime import date, timedelta
from random import Random

import pytest

from ledger.wording import Language
from projections import api
from projections.answers import account
from projections.answers.contracts import calculate
from projections.answers.findings import finding
from projections.auditing.findings import findings_of, stands_until
from scenarios import market
from tests.support.contracts import ledger_with, monthly
from tests.support.histories import VARIED_INDICES, book_of, careless, day_of, disorderly, seeds, without, workable

DAY = timedelta(days=1)


def answers(calculation):
    findings = [finding(one, calculation) for one in findings_of(calculation)]
    worded = [one | {key: Language().data(one[key]) for key in ("rule", "message")} for one in findings]
    replayed = Language().data(api.replayed(calculation) | {"as_of": None})
    return replayed, account.lines(calculation), worded


@pytest.mark.parametrize(("given", "share"), [("advance", "0.2"), ("stockpile amount=200000", 0)])
def test_a_pending_redetermination_changes_on_the_day_after_something_is_advanced(given, share):
    day = date(2025, 4, 23)
    with ledger_with(f"{day} {given}", monthly(mar=120), regime="caf-2017", advance_share=share) as ledger:
        today, tomorrow = (calculate(ledger.known_at(), "obra", one) for one in (day, day + DAY))
        amounts = [api.replayed(one)["pending"]["redetermination"]["amount"] for one in (today, tomorrow)]
        assert amounts == [200000, 160000]
        assert stands_until(today, findings_of(today)) == day + DAY


def test_no_seeded_answer_changes_before_the_day_named(request):
    compared = 0
    # In the rare one, the last event is an advance and a redetermination is pending.
    for seed in seeds(request, 6, 300, rare=[191]):
        random = Random(seed)
        whole = random.choice((careless, disorderly))(seed)
        # The file and the indices stop, so that only time passes.
        last = day_of(random.choice(whole.events), whole)
        contract = without(whole, lambda event, last=last: event.date > last)
        contract.plans = [plan for plan in contract.plans if plan.date <= last]
        published = [row for row in VARIED_INDICES if row["published"] <= last]
        # A rate can be published ahead of its day.
        ahead = [
            row | {"published": last} for row in VARIED_INDICES if row["series"] == market.RATE and row["period"] > last
        ]
        book, day = book_of(published + ahead * (seed % 2)), last
        while day < last + timedelta(days=130) and (now := workable(contract, day, book)):
            until = stands_until(now, findings_of(now)) or day + timedelta(days=400)
            if until - DAY > day:
                assert answers(workable(contract, until - DAY, book)) == answers(now), f"seed {seed}, {day} to {until}"
                compared += 1
            day = until
    assert compared
    print(f"{compared} spans compared")
