import pytest

from projections.answers.replay import replay
from projections.calculation.arithmetic import r2
from scenarios.portfolio import calculated
from tests.support.histories import orderly, varied_book, without


@pytest.fixture(scope="module")
def contracts():
    return [orderly(seed) for seed in range(80)]


def test_each_advance_is_recovered_exactly(contracts):
    calculations = (calculated(one, varied_book()) for one in contracts)
    finished = [one for one in calculations if one.certificates[-1].work.completes]
    assert len(finished) > len(contracts) / 2
    for calculation in finished:
        terms, works = calculation.terms, [one.work for one in calculation.certificates]
        stockpiles = [moment.due for moment in calculation.moments if moment.entry.fact.TOPIC == "stockpile"]
        assert sum(one.recovered for one in works) == r2(terms.amount * terms.advance_share)
        assert sum(one.stockpile_recovered for one in works) == sum(stockpiles)
        assert all(moment.balance.advance_outstanding >= 0 for moment in calculation.moments)


def test_flat_indices_adjust_nothing_when_weights_add_up(contracts):
    for contract in (one for one in contracts if one.terms.resolved_rules().uses_indices):
        calculation = calculated(contract, varied_book(flat=True))
        pricings = [p for one in calculation.certificates for p in (one.provisional, one.definitive) if p]
        assert pricings
        assert not any(one.adjustment for one in pricings) or calculation.rules.unbalanced_weights == "as-written"


def test_provisional_plus_balance_equals_definitive(contracts):
    for contract in (one for one in contracts if one.terms.resolved_rules().method != "stepped"):
        found = replay(calculated(contract, varied_book()), [])
        rows = [row for row in found["certificates"] if row["definitive_adjustment"] is not None]
        provisional = sum(row["adjustment_due"] or 0 for row in rows)
        assert provisional + found["definitive"]["balance"] == found["definitive"]["adjustments"]


def test_stepped_differences_and_prices_at_issue_add_up_to_what_is_due(contracts):
    for contract in (one for one in contracts if one.terms.resolved_rules().method == "stepped"):
        contract = without(contract, lambda event: event.TOPIC == "delay")
        whole = calculated(contract, varied_book())
        days = {one.number: one.work.entry.fact.date for one in whole.certificates}
        at_issue = sum(calculated(contract, varied_book(), day).numbered[number].due for number, day in days.items())
        assert at_issue + sum(step.difference or 0 for step in whole.approvals.values()) == whole.adjustments_due
