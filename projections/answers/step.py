"""One event of a replay, and what it changed."""

from collections.abc import Mapping
from decimal import Decimal
from typing import TypedDict

from msgspec.structs import asdict

from projections.answers import account
from projections.calculation.arithmetic import ZERO, exact
from projections.calculation.fold import Calculation
from projections.calculation.standing.account import Sides


class FigureChange(TypedDict):
    figure: str
    before: Decimal
    after: Decimal
    change: Decimal


class StepChanges(TypedDict):
    balance: list[FigureChange]
    account: list[FigureChange]


def _changes(before: Mapping[str, Decimal | None], after: Mapping[str, Decimal | None]) -> list[FigureChange]:
    known = {key: value for key, value in before.items() if value is not None}
    return [
        {"figure": key, "before": known.get(key, ZERO), "after": value, "change": value - known.get(key, ZERO)}
        for key, value in after.items()
        if value is not None and value != known.get(key, ZERO)
    ]


@exact
def step(calculation: Calculation, place: int) -> StepChanges:
    """For the event at a place of the replay: the balance around it, and the account, struck daily, around its day."""
    moments, days = calculation.moments, calculation.account.days
    day = moments[place].entry.fact.date
    sides: list[Sides] = [one for closed, one in days.items() if closed <= day][-2:] if day in days else []
    *earlier, later = [asdict(one) for one in sides] or [{}]
    if not account.totals(calculation)["payments_recorded"]:
        later.pop("paid", None)
    return {
        "balance": _changes(asdict(moments[place - 1].balance) if place else {}, asdict(moments[place].balance)),
        "account": _changes(earlier[0] if earlier else {}, later),
    }
