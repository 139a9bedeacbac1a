"""Mistakes that are made on the right amount, after it has been worked out."""

from collections.abc import Iterator
from decimal import Decimal

from ledger.wording import Text
from projections.calculation.arithmetic import r2
from projections.calculation.standing.verdicts import digits_of, swaps_two_digits

_RETENTIONS = (Decimal("0.05"), Decimal("0.10"))


def slips(stated: Decimal, due: Decimal) -> Iterator[tuple[str, Text]]:
    """Each cause that gives the stated amount, with its sentence."""
    for share in _RETENTIONS:
        if due and stated in (r2(due * (1 - share)), due - r2(due * share)):
            yield "net-of-retention", Text("{share:percent} is taken off it, as for the fondo de reparo", share=share)
    if is_mistyped(stated, due):
        yield "mistyped", Text("one digit is changed, dropped or added, or two are swapped, perhaps only in the copy")


def is_mistyped(stated: Decimal, due: Decimal) -> bool:
    """One digit changed, dropped or added, or two neighbours swapped."""
    if stated * due <= 0 or stated == due:
        return False
    typed, right = digits_of(stated), digits_of(due)
    if len(typed) != len(right):
        shorter, longer = sorted((typed, right), key=len)
        return any(longer[:place] + longer[place + 1 :] == shorter for place in range(len(longer)))
    return sum(one != other for one, other in zip(typed, right, strict=True)) == 1 or swaps_two_digits(stated, due)
