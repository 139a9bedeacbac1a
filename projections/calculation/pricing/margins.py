"""How far a right figure may lie from ours, when ours rests on a printed factor or on a stand-in."""

from collections.abc import Iterable
from decimal import ROUND_UP, Decimal
from typing import Literal, NamedTuple

from ledger.domain.rules import Rules
from projections.calculation.arithmetic import ZERO, r2

# Any difference up to this is rounding.
ROUNDING_UP_TO = Decimal("1.00")
_FOURTH_DECIMAL = Decimal("0.0001")


def last_unit(printed: Decimal) -> Decimal:
    """One unit of a factor's last decimal, or of the fourth if it has fewer."""
    return min(Decimal(1).scaleb(int(printed.as_tuple().exponent)), _FOURTH_DECIMAL)


class Margin(NamedTuple):
    """In pesos, by its reason."""

    factor_rounded: Decimal = ZERO
    revision: Decimal = ZERO

    @property
    def total(self) -> Decimal:
        return r2(self.factor_rounded + self.revision)

    @property
    def why(self) -> Literal["factor-rounded", "revision"]:
        return "revision" if self.revision > self.factor_rounded else "factor-rounded"


NO_MARGIN = Margin()


def all_margins(margins: Iterable[Margin]) -> Margin:
    return Margin(*(sum(side, ZERO) for side in zip(*margins, strict=True)))


class Leeway(NamedTuple):
    """What is uncertain in a factor: so much of it, which printing lost, and whether it rests on a stand-in."""

    unprinted: Decimal = ZERO
    stands_in: bool = False

    def widened(self, other: "Leeway") -> "Leeway":
        return Leeway(max(self.unprinted, other.unprinted), self.stands_in or other.stands_in)

    def chained(self, own: "Leeway", before: Decimal, growth: Decimal, places: int) -> "Leeway":
        """Of a factor that was `before`, times one more link. The product is rounded, so it moves by whole steps."""
        unprinted = self.unprinted * growth + own.unprinted * before
        step = min(Decimal(1).scaleb(-places), _FOURTH_DECIMAL)
        return Leeway(unprinted.quantize(step, ROUND_UP), self.stands_in or own.stands_in)

    def margin(self, multiplied: Decimal, priced: Decimal, rules: Rules) -> Margin:
        return Margin(self.unprinted * abs(multiplied), rules.revision_margin * abs(priced) if self.stands_in else ZERO)

    def of_factor(self, factor: Decimal, rules: Rules) -> Decimal:
        return self.unprinted + (rules.revision_margin * abs(factor) if self.stands_in else ZERO)


CERTAIN = Leeway()
