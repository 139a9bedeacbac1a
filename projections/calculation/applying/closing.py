"""The closing of a contract, and what then goes back to the owner."""

from decimal import Decimal

from msgspec import Struct

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from projections.calculation.arithmetic import ONE, ZERO, r2, rounded
from projections.calculation.standing.state import State
from projections.calculation.work.advances import Advance


class Unrecovered(Struct, frozen=True):
    """What the account holds of the advance or a stockpile, and no certificate has paid back."""

    advance: Advance
    outstanding: Decimal
    # The same share of what its redetermination added.
    adjustment: Decimal
    # Where it is repaid at updated prices: the factor, and what that adds.
    factor: Decimal
    update: Decimal

    @property
    def total(self) -> Decimal:
        return self.outstanding + self.adjustment + self.update


def closing(state: State, entry: Entry[ev.Rescission | ev.FinalReception]) -> None:
    cover = state.cover
    cover.closed_by = cover.closed_by or entry
    if isinstance(entry.fact, ev.FinalReception):
        cover.released = state.account.sets_off_the_fund = True
    cover.strike(entry)


def unrecovered(state: State) -> list[Unrecovered]:
    return [_unrecovered(state, advance, left) for advance, left in state.works.outstanding.items()]


def _unrecovered(state: State, advance: Advance, left: Decimal) -> Unrecovered:
    redetermined, adjustment = state.redetermined.get(advance), ZERO
    if redetermined and advance.amount:
        adjustment = rounded(redetermined.adjustment * left / advance.amount, 2) or ZERO
    factor = state.cover.multiplier if state.method.updates_advance else ONE
    if advance is state.works.advance:
        if state.numbered:
            factor *= state.instalments.uplift
        else:
            # Before any certificate the account holds only what was stated, at the prices it was stated at.
            line = state.account.lines.get(("advance", None))
            left = line.due if line else ZERO
    return Unrecovered(advance, left, adjustment, factor, r2(left * (factor - 1)))


def close_day(state: State) -> None:
    if closed_by := state.cover.closed_by:
        owed = sum([one.total for one in unrecovered(state)], ZERO)
        if owed or ("unrecovered", None) in state.account.lines:
            state.account.post(state.account.line("unrecovered", None, closed_by), ZERO - owed, ZERO - owed)
