"""Seeded histories of every regime and rule, with wrong amounts and any payments, against an independent model."""

from random import Random

from projections.answers import account
from scenarios import market
from scenarios.portfolio import calculated
from scenarios.varied.faults import states_a_due
from tests.projections.calculation.model.methods import modelled
from tests.support.histories import careless, in_the_model, seeds, varied_book


def pairs(ours, model):
    """Each figure's name, its value here, and the model's."""
    for number, approval in ours.approvals.items():
        yield f"redetermination {number} admissible", approval.decision.admissible, model.admissible[number]
    if None in model.admissible.values():
        # What is then taken as stated is outside the model.
        return
    for entry, due, _ in ours.moments[1:]:
        if states_a_due(entry.fact) and model.dues[id(entry.fact)] is not None:
            yield f"due on the {entry.fact.TOPIC} of {entry.fact.date}", due or 0, model.dues[id(entry.fact)]
    for one, other in zip(ours.certificates, model.certificates.values(), strict=True):
        figures = one.work.net, one.due, one.adjustment, one.tax, one.advance_adjustment
        expected = other.net, other.due, other.adjustment, model.tax(other), other.advance_adjustment
        yield f"certificate {one.number}", figures, expected
    yield "contract amount", ours.balance.contract_amount, model.amount
    yield "remaining, updated", ours.balance.remaining_updated, model.remaining_updated()
    yield "updated amount", ours.balance.updated_amount, model.updated_amount
    yield "guarantee", ours.balance.required, model.required()
    totals = account.totals(ours)
    yield from ((side, totals[side], figure) for side, figure in model.account().items())


def test_seeded_prices_and_the_account_agree_with_the_model(request):
    compared = 0
    for seed in seeds(request, 64, 2000):
        contract = in_the_model(careless(seed))
        for day in (Random(seed).choice(contract.events).date, market.LAST_DAY):
            for name, ours, models in pairs(calculated(contract, varied_book(), day), modelled(contract, day)):
                assert ours == models, f"seed {seed}, {day}: {name}"
                compared += 1
    print(f"{compared} figures compared")
