"""The verdict on a stated amount, in a whole and dated file on indices as they were published."""

from fractions import Fraction
from typing import NamedTuple

from tests.projections.calculation.model.factor import r2


def unit(printed):
    """One of a factor's last decimal, or of the fourth if it has fewer."""
    return Fraction(1, 10 ** max(-printed.as_tuple().exponent, 4))


class Margin(NamedTuple):
    """The rules give it for one printed factor. For a chain of them, or shared among documents, they only bound it."""

    least: Fraction = 0
    most: Fraction = 0


NO_MARGIN = Margin()


def total(margins):
    return Margin(*map(sum, zip(*margins, strict=True)))


def has_two_digits_swapped(stated, due):
    digits = f"{int(abs(due) * 100):03}"
    swaps = (digits[:n] + digits[n + 1] + digits[n] + digits[n + 2 :] for n in range(len(digits) - 1))
    return stated * due > 0 and f"{int(abs(stated) * 100):03}" in swaps


def verdict(stated, due, margin=NO_MARGIN, *, work_left_unknown=False):
    """None when it lies between the margin's bounds."""
    gap = abs(stated - due)
    if gap <= 1:
        return "close" if gap else "exact"
    if margin.most and has_two_digits_swapped(stated, due):
        return "wrong"
    if gap <= r2(margin.most):
        return "close" if gap <= r2(margin.least) else None
    return "unchecked" if work_left_unknown and min(due, 0) <= stated <= max(due, 0) else "wrong"
