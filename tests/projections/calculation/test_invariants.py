import pytest

from ledger.formula import unbalanced
from projections.answers import figures
from projections.calculation.arithmetic import r2
from scenarios.portfolio import calculated
from tests.support.histories import book, random_contract


@pytest.fixture(scope="module")
def contracts():
    return [random_contract(seed) for seed in range(200)]


def test_the_advance_is_recovered_exactly(contracts):
    finished = [found for one in contracts if (found := calculated(one, book())).certificates[-1].work.completes]
    assert len(finished) > 100
    for calculation in finished:
        terms = calculation.terms
        assert sum(one.work.recovered for one in calculation.certificates) == r2(terms.amount * terms.advance_share)
        assert all(moment.balance.advance_outstanding >= 0 for moment in calculation.moments)


def test_flat_indices_adjust_nothing_when_weights_add_up(contracts):
    for contract in contracts:
        calculation = calculated(contract, book(flat=True))
        pricings = [p for one in calculation.certificates for p in (one.provisional, one.definitive) if p]
        assert pricings
        assert any(one.adjustment for one in pricings) == bool(unbalanced(contract.terms.formula or {}))


def test_provisional_plus_balance_equals_definitive(contracts):
    for contract in (one for one in contracts if one.terms.regime != "caf-2017"):
        found = figures.replay(calculated(contract, book()), [])
        rows = [row for row in found["certificates"] if row["definitive_adjustment"] is not None]
        provisional = sum(row["adjustment_due"] or 0 for row in rows)
        assert provisional + found["definitive"]["balance"] == found["definitive"]["adjustments"]


def test_stepped_differences_and_prices_at_issue_add_up_to_what_is_due(contracts):
    for contract in (one for one in contracts if one.terms.regime == "caf-2017"):
        contract = type(contract)(contract.terms, events=[e for e in contract.events if e.TOPIC != "delay"])
        whole = calculated(contract, book())
        at_issue = sum(
            calculated(contract, book(), one.work.entry.fact.date).certificates[-1].due for one in whole.certificates
        )
        assert at_issue + sum(step.difference or 0 for step in whole.approvals.values()) == whole.adjustments_due
