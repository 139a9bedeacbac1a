"""Seeded histories of every regime and rule, with wrong amounts and any payments, against an independent model."""

from collections import Counter
from random import Random

from projections.answers import account
from scenarios import market
from scenarios.portfolio import calculated
from scenarios.varied.gaps import one_download
from tests.projections.calculation.model.factor import Market
from tests.projections.calculation.model.methods import modelled
from tests.support.histories import VARIED_INDICES, book_of, careless, in_the_model, orderly, seeds, varied_book


def document_of(check):
    """Its event, or the row of a definitive that it is about."""
    fact = check.entry.fact
    rows = (
        row for row in getattr(fact, "factors", None) or () if row.amount is not None and row.amount == check.stated
    )
    return next((row for row in rows if row.certificate == check.statement.certificate), fact)


def pairs(ours, model):
    """Each figure's name, its value here, and the model's."""
    for number, approval in ours.approvals.items():
        yield f"redetermination {number} admissible", approval.decision.admissible, model.admissible[number]
    for check in ours.documents.checks:
        document, named = document_of(check), f"the {check.entry.fact.TOPIC} of {check.entry.fact.date}"
        if model.dues.get(id(document)) is not None:
            yield f"due on {named}", check.due, model.dues[id(document)]
        if model.verdicts.get(id(document)):
            yield f"verdict on {named}", check.verdict, model.verdicts[id(document)]
    for one, other in zip(ours.certificates, model.certificates.values(), strict=True):
        figures = one.work.net, one.due, one.adjustment - one.tolerated, one.tax, one.advance_adjustment
        expected = other.net, other.due, other.adjustment, model.tax(other), other.advance_adjustment
        yield f"certificate {one.number}", figures, expected
    yield "contract amount", ours.balance.contract_amount, model.amount
    yield "remaining, updated", ours.balance.remaining_updated, model.remaining_updated()
    yield "updated amount", ours.balance.updated_amount, model.updated_amount
    yield "guarantee", ours.balance.required, model.required()
    # The account follows from the verdicts, and the model leaves a few open.
    if None not in model.verdicts.values():
        totals = account.totals(ours)
        yield from ((side, totals[side], figure) for side, figure in model.account().items())


def test_seeded_prices_and_the_account_agree_with_the_model(request):
    compared = Counter()
    # An advance's redetermination that is only close goes back; an adjustment follows one with no amount; another
    # nearly offsets a wrong fine; a definitive finds no month published.
    for seed in seeds(request, 64, 2000, rare=[490, 627, 817, 1271]):
        contract = in_the_model(careless(seed))
        for day in (Random(seed).choice(contract.events).date, market.LAST_DAY):
            for name, ours, models in pairs(calculated(contract, varied_book(), day), modelled(contract, day)):
                assert ours == models, f"seed {seed}, {day}: {name}"
                compared[ours if name.startswith("verdict") else "accounts" if name == "due" else "figures"] += 1
    assert compared.keys() >= {"exact", "close", "wrong", "unchecked"}
    print(dict(compared))


def test_seeded_prices_on_one_late_download_agree_with_the_model(request):
    rows = one_download(VARIED_INDICES, market.LAST_DAY)
    book, late = book_of(rows), Market(rows)
    # In the rare one, a fine is within the margin of its base.
    for seed in seeds(request, 32, 1000, rare=[777]):
        contract = in_the_model(orderly(seed))
        day = Random(seed).choice([contract.events[-1].date, Random(seed).choice(contract.events).date])
        for name, ours, models in pairs(calculated(contract, book, day), modelled(contract, day, late)):
            assert ours == models, f"seed {seed}, {day}: {name}"
