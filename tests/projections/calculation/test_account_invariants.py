"""What holds of every account. The faultless files take their amounts from the model, not from the product."""

from datetime import date
from decimal import Decimal
from functools import cache
from random import Random

import pytest
from msgspec.structs import replace

from ledger.domain import events as ev
from projections.answers import account, portfolio
from projections.calculation.arithmetic import exact, r2
from scenarios import market
from scenarios.portfolio import calculated
from scenarios.varied.faults import is_a_fine_by_the_day, states_a_due
from tests.projections.calculation.model.faultless import PAID_UP, adding, made_faultless, pesos
from tests.projections.calculation.model.methods import modelled
from tests.support.histories import day_of, disorderly, orderly, seeds, varied_book, without, workable

LATER = date(2026, 2, 16)


@cache
def faultless(seed):
    return made_faultless(orderly(seed))


@cache
def unfined(seed):
    """With no fine by the day, which an excess in an earlier adjustment would rightly raise."""
    return made_faultless(without(orderly(seed), is_a_fine_by_the_day))


def audited(contract):
    found = portfolio.audit([portfolio.audited(calculated(contract, varied_book()))])
    return found["accounts"][0] | {"errors": [one["code"] for one in found["findings"] if one["severity"] == "error"]}


def test_a_seeded_faultless_file_paid_in_full_has_nothing_payable_and_no_error(request):
    for seed in seeds(request, 24, 1000):
        found = audited(faultless(seed))
        assert [found[key] for key in ("payable", "overpaid", "underpaid", "held", "errors")] == [0, 0, 0, 0, []], seed
        assert found["due"] == found["approved"] == found["paid"] > 0


def enters_the_account_checked(event, contract):
    if event.TOPIC == "definitive":
        # With another amount, one dated before its last month came out is read as settling that month too.
        is_checked = contract.terms.resolved_rules().method != "stepped" or contract.items
        return is_checked and event.date.day >= 20
    return states_a_due(event) and event.TOPIC not in ("enmienda", "redetermination")


def moves_another_figure(contract, planted):
    """The two ways in which the rules make an excess change what is due on another document."""
    model = modelled(contract, market.LAST_DAY)
    # A monthly definitive that leaves it in is not right for its published certificates alone, so it settles the rest.
    if model.has_an_early_definitive:
        return True
    # Each instalment is redetermined at its own month, and one that is too large leaves less to the next.
    later = [one for one in model.events("advance") if one.date > planted.date]
    return planted.TOPIC == "advance" and bool(later) and model.advance.redetermined is not None


def with_an_excess(seed):
    random = Random(seed)
    while True:
        contract, planted, excess = with_any_excess(unfined(seed), random)
        if not moves_another_figure(contract, planted):
            return contract, planted, excess


def with_any_excess(contract, random):
    """In any document whose amount can be checked, or in any payment. Every other document stays as it was."""
    documents = [one for one in contract.events if enters_the_account_checked(one, contract)]
    planted = random.choice([*documents, random.choice([one for one in contract.events if one.TOPIC == "payment"])])
    # Past what the rounding of a stated factor can explain.
    excess = r2(contract.terms.amount / 500) + Decimal(random.randrange(10**7)).scaleb(-2)
    events = [
        one.model_copy(update={"amount": one.amount + excess}) if one is planted else one for one in contract.events
    ]
    return replace(contract, events=events), planted, excess


def undoing(seed, planted, excess):
    """A refund; and for a document, one more that states its own due less the excess."""
    if planted.TOPIC in ("advance", "payment"):
        return [type(planted)(date=LATER, amount=-excess)]
    factor = None if unfined(seed).terms.resolved_rules().uses_indices else Decimal("1.1")
    last = ev.Adjustment(date=LATER, certificate=1, factor=factor)
    model = modelled(adding(unfined(seed), last), market.LAST_DAY)
    credit = last.model_copy(update={"amount": pesos(model.dues[id(last)]) - excess})
    return [credit, ev.Payment(date=LATER, amount=pesos(model.account()["payable"]) - excess)]


def test_one_seeded_excess_is_overpaid_once_approved_or_paid_and_not_at_all_once_undone(request):
    for seed in seeds(request, 24, 1000, rare=[94, 330]):
        contract, planted, excess = with_an_excess(seed)
        assert (found := audited(contract))["overpaid"] == excess and found["errors"], seed
        # An advance with no payment on record is taken as paid.
        if planted.TOPIC not in ("advance", "payment"):
            contract = adding(contract, ev.Payment(date=PAID_UP, amount=excess))
        assert (audited(contract)["overpaid"], audited(contract)["payable"]) == (excess, -excess), seed
        undone = audited(adding(contract, *undoing(seed, planted, excess)))
        assert (undone["overpaid"], undone["underpaid"], undone["payable"]) == (0, 0, 0), seed


@pytest.mark.parametrize(
    ("seed", "excess", "overpaid"),
    [
        # The definitive of 8 November settles October too, for 709,812.85 more than its later adjustment states.
        (94, "1171691.28", "461878.43"),
        # So much of the advance is redetermined at August, 3 % under September: 39,709.74 less is due.
        (330, "1323658.08", "1363367.82"),
    ],
)
def test_an_excess_that_moves_another_figure_is_overpaid_together_with_that(seed, excess, overpaid):
    contract, planted, added = with_any_excess(unfined(seed), Random(seed))
    assert added == Decimal(excess) and moves_another_figure(contract, planted)
    assert (
        audited(contract)["overpaid"] == modelled(contract, market.LAST_DAY).account()["overpaid"] == Decimal(overpaid)
    )


@exact
def test_the_lines_add_up_to_the_sides_whatever_the_seeded_history(request):
    # In the rare one, the last event has an assumed day that is before the signing.
    for seed in seeds(request, 48, 2000, rare=[1719]):
        contract = disorderly(seed)
        day = Random(seed).choice([market.LAST_DAY, day_of(contract.events[-1], contract)])
        if calculation := workable(contract, day):
            lines, totals = account.lines(calculation), account.totals(calculation)
            sums = {side: sum(line[side] for line in lines) for side in ("due", "approved", "paid", "held")}
            held = max(sums["held"], 0)
            if calculation.events.first(ev.FinalReception):
                held = min(held, max(sums["due"] - sums["paid"], 0))
            assert sums | {"held": held} == {side: totals[side] for side in sums}, seed
            assert all(line["events"] for line in lines)
            assert not (totals["overpaid"] and totals["underpaid"])
