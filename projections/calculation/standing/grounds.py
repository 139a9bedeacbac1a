"""Why an amount is due on a document, in a form that another reading of the contract can work out again."""

from decimal import Decimal
from typing import NamedTuple

from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import Missing
from projections.calculation.pricing.method import Method
from projections.calculation.pricing.prices import Pricing


class Priced(NamedTuple):
    """The adjustments that a document grants, less earlier ones that were worked out, less what others stated."""

    granted: list[Pricing]
    earlier: list[Pricing]
    stated: Decimal = ZERO

    @property
    def due(self) -> Decimal:
        return _total(self.granted) - _total(self.earlier) - self.stated

    def reworked(self, method: Method) -> list[Decimal]:
        """What another reading gives: with the earlier adjustments as they are, and with those read so too."""
        granted = _again(self.granted, method)
        if granted is None:
            return []
        earlier = (self.earlier, _again(self.earlier, method))
        return [Priced(granted, one, self.stated).due for one in earlier if one is not None]


def _total(pricings: list[Pricing]) -> Decimal:
    return sum([pricing.adjustment for pricing in pricings], ZERO)


def _again(pricings: list[Pricing], method: Method) -> list[Pricing] | None:
    """None when the reading needs indices that the ledger lacks."""
    found = []
    for pricing in pricings:
        again = method.price(pricing.work, pricing.occasion)
        if isinstance(again, Missing):
            return None
        found.append(again)
    return found
