"""How far a right figure may lie from ours, when ours rests on a printed factor or on a stand-in."""

from collections.abc import Iterable
from decimal import ROUND_UP, Decimal
from typing import Literal, NamedTuple

from msgspec import Struct

from ledger.domain.rules import Rules
from projections.calculation.arithmetic import ZERO, r2

# Any difference up to this is rounding.
ROUNDING_UP_TO = Decimal("1.00")
_FOURTH_DECIMAL = Decimal("0.0001")
_FINEST = 16
# Offices write units to two decimals.
_UNITS_ROUNDED = Decimal("0.005")


def last_unit(printed: Decimal) -> Decimal:
    """One unit of a factor's last decimal, or of the fourth if it has fewer."""
    return min(Decimal(1).scaleb(int(printed.as_tuple().exponent)), _FOURTH_DECIMAL)


class Margin(NamedTuple):
    """In pesos, by its reason."""

    factor_rounded: Decimal = ZERO
    revision: Decimal = ZERO
    units: Decimal = ZERO

    @property
    def total(self) -> Decimal:
        return r2(self.factor_rounded + self.revision + self.units)

    @property
    def why(self) -> Literal["factor-rounded", "revision", "units"]:
        if self.units > max(self.revision, self.factor_rounded):
            return "units"
        return "revision" if self.revision > self.factor_rounded else "factor-rounded"


NO_MARGIN = Margin()


def all_margins(margins: Iterable[Margin]) -> Margin:
    return Margin(*(sum(side, ZERO) for side in zip(*margins, strict=True)))


class Leeway(Struct, frozen=True):
    """What is uncertain in a factor: so much of it, which printing lost, and whether it rests on a stand-in."""

    unprinted: Decimal = ZERO
    stands_in: bool = False
    # The value of one unit, where an office may have worked in units and rounded them.
    unit: Decimal = ZERO

    def widened(self, other: "Leeway") -> "Leeway":
        stands_in = self.stands_in or other.stands_in
        return Leeway(max(self.unprinted, other.unprinted), stands_in, max(self.unit, other.unit))

    def chained(self, own: "Leeway", before: Decimal, growth: Decimal, places: int | None) -> "Leeway":
        """Of a factor that was `before`, times one more link. The product is rounded, so it moves by whole steps."""
        unprinted = self.unprinted * growth + own.unprinted * before
        step = min(Decimal(1).scaleb(-(_FINEST if places is None else places)), _FOURTH_DECIMAL)
        return Leeway(unprinted.quantize(step, ROUND_UP), self.stands_in or own.stands_in, own.unit)

    def margin(self, multiplied: Decimal, priced: Decimal, rules: Rules) -> Margin:
        revision = rules.revision_margin * abs(priced) if self.stands_in else ZERO
        return Margin(self.unprinted * abs(multiplied), revision, _UNITS_ROUNDED * self.unit)

    def of_factor(self, factor: Decimal, rules: Rules) -> Decimal:
        return self.unprinted + (rules.revision_margin * abs(factor) if self.stands_in else ZERO)


CERTAIN = Leeway()
