"""The markups at the foot of a price analysis, as the steps that the terms hold."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from math import prod
from typing import NamedTuple

from ledger.intake.reading.numbers import rounded, total

Steps = Sequence[Mapping[str, Decimal]]


class FootRow(NamedTuple):
    label: str
    amount: Decimal | None
    rate: Decimal | None
    is_markup: bool
    where: str


def multiplier(steps: Steps) -> Decimal:
    """Good for checking a sheet. The price itself is the calculation's, which rounds at each step."""
    return prod((1 + total(step.values()) for step in steps), start=Decimal(1))


def agree(stated: Decimal, ours: Decimal) -> bool:
    """But for the cents that a foot rounds away."""
    return abs(stated - ours) <= Decimal("0.05") + abs(ours) / 100_000


def steps_in(foot: Sequence[FootRow], direct: Decimal) -> list[dict[str, Decimal]] | None:
    """Each markup's amount tells what it was taken on. None where one cannot be told."""
    steps: list[dict[str, Decimal]] = []
    base = price = direct
    for row in (row for row in foot if row.is_markup and (row.amount or row.rate)):
        name = row.label[:100]
        # A coefficient stands for all the markups, or repeats those above it.
        if row.rate is None and row.amount and 1 < row.amount < 2 < direct / 100:
            steps = steps or [{name: row.amount - 1}]
            continue
        found = _rate_and_base(row, [price, base])
        if found is None or not 0 < found[0] <= 1:
            return None
        rate, on = found
        if on == price:
            steps.append({})
            base = price
        if name in steps[-1]:
            return None
        steps[-1][name], price = rounded(rate, 8).normalize(), price + on * rate
    return steps


def _rate_and_base(row: FootRow, bases: list[Decimal]) -> tuple[Decimal, Decimal] | None:
    if row.amount is None:
        return (row.rate if row.rate < 1 else row.rate / 100, bases[0]) if row.rate else None
    for on in filter(None, bases):
        rates = [row.rate, row.rate / 100, row.rate - 1] if row.rate else [rounded(row.amount / on, 4)]
        for rate in rates:
            # The amount is the markup's own, or the price with it.
            if agree(row.amount, on * rate) or (row.rate and agree(row.amount, bases[0] + on * rate)):
                return rate, on
    return None
