"""A tax change falls on a certificate's adjustment too, so an act that moves the one moves the other."""

from collections.abc import Iterable
from decimal import Decimal

from projections.calculation.arithmetic import ZERO
from projections.calculation.fold import Calculation
from projections.calculation.standing.certificate import Certificate, Strike
from projections.calculation.standing.guarantee import Count


def _counts(calculation: Calculation, one: Certificate, strike: Strike) -> list[Count]:
    return [count for count in calculation.cover.counts[: strike.counts] if count.certificate is one]


def to_date(calculation: Calculation, strike: Strike) -> Decimal:
    last = {count.certificate: count.tax for count in calculation.cover.counts[: strike.counts]}
    return sum(last.values(), ZERO)


def added(calculation: Calculation, repriced: Iterable[Certificate], strike: Strike) -> Decimal:
    """By the act of that strike, which was the last to count those certificates."""
    total = ZERO
    for one in repriced:
        taxes = [ZERO, ZERO, *(count.tax for count in _counts(calculation, one, strike))]
        total += taxes[-1] - taxes[-2]
    return total


def at(calculation: Calculation, one: Certificate, adjustment: Decimal, strike: Strike) -> Decimal:
    """On a certificate with that adjustment, by the tax changes then on record."""
    counts = _counts(calculation, one, strike)
    return calculation.cover.tax_on(one, adjustment, counts[-1].taxes) if counts else ZERO


def between(calculation: Calculation, one: Certificate, old: Decimal, new: Decimal, strike: Strike) -> Decimal:
    return at(calculation, one, new, strike) - at(calculation, one, old, strike)
