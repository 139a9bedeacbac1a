"""The SQL cache keeps an answer until the day that `stands_until` names, or the next event or publication."""

from datetime import timedelta
from random import Random

from ledger.wording import Language
from projections import api
from projections.answers import account
from projections.answers.findings import finding
from projections.auditing.findings import findings_of, stands_until
from scenarios import market
from tests.support.histories import VARIED_INDICES, book_of, careless, disorderly, seeds, without, workable

DAY = timedelta(days=1)


def answers(calculation):
    findings = [finding(one, calculation) for one in findings_of(calculation)]
    worded = [one | {key: Language().data(one[key]) for key in ("rule", "message")} for one in findings]
    replayed = Language().data(api.replayed(calculation) | {"as_of": None})
    return replayed, account.lines(calculation), worded


def test_no_seeded_answer_changes_before_the_day_named(request):
    compared = 0
    for seed in seeds(request, 6, 300):
        random = Random(seed)
        whole = random.choice((careless, disorderly))(seed)
        # The file and the indices stop, so that only time passes.
        last = random.choice(whole.events).date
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
