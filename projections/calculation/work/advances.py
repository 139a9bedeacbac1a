"""Money given ahead of the work: the advance, and each stockpile, which is a second advance in every respect."""

from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.terms import Terms
from projections.calculation.arithmetic import ZERO, r2, rounded


class Advance(Struct, eq=False):
    """The advance, or a stockpile."""

    amount: Decimal
    # Of the original amount; unrounded.
    share: Decimal
    # None for the advance of the terms.
    stockpile: Entry[ev.Stockpile] | None = None


class Repayment(NamedTuple):
    advance: Advance
    amount: Decimal


def advance_of(terms: Terms) -> Advance:
    return Advance(r2(terms.amount * terms.advance_share), terms.advance_share)


def stockpile_of(terms: Terms, entry: Entry[ev.Stockpile]) -> Advance:
    return Advance(entry.fact.amount, entry.fact.amount / terms.amount, entry)


def part_of(amount: Decimal, share: Decimal) -> Decimal:
    return rounded(amount * share, 2) or ZERO
