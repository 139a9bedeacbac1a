"""Arithmetic as a paper prints it: a sign on each line, so that whoever signs can redo it with a calculator."""

from collections.abc import Iterable
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Decimal
from typing import Literal, NamedTuple

from ledger.domain.values import WIDE
from ledger.wording import Language, Text
from projections.calculation.arithmetic import padded, r2
from projections.views.blocks import Column, Table

_FEWEST_PLACES, _MOST_PLACES = 8, 24


class Line(NamedTuple):
    # With no sign, it starts a new sum.
    sign: Literal["", "+", "−", "×", "="]
    label: Text
    figure: Decimal


def printed(factor: Decimal, amount: Decimal) -> Decimal:
    """A factor that the rules do not round, with no more places than it takes to multiply an amount to the cent."""
    for places in range(_FEWEST_PLACES, _MOST_PLACES):
        for way in (ROUND_HALF_UP, ROUND_UP, ROUND_DOWN):
            short = factor.quantize(Decimal(1).scaleb(-places), way, WIDE)
            if r2(amount * short) == r2(amount * factor):
                return padded(short.normalize(WIDE))
    return factor


def less(label: Text, amount: Decimal) -> list[Line]:
    """No line, where there is nothing to take off."""
    return [Line("−", label, amount)] if amount else []


def plus(label: Text, amount: Decimal) -> list[Line]:
    return [Line("+", label, amount)] if amount else []


def added_up(parts: Iterable[tuple[Text, Decimal]]) -> list[Line]:
    return [Line("+" if place else "", label, amount) for place, (label, amount) in enumerate(parts)]


def worked(say: Language, lines: Iterable[Line]) -> Table:
    *rows, last = ([say(line.label), line.sign, say.number(line.figure)] for line in lines)
    return Table([Column("", wraps=True), Column(""), Column("", numeric=True)], rows, last)
