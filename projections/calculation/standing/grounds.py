"""Why an amount is due on a document, in a form that another reading of the contract can work out again."""

from decimal import Decimal
from typing import NamedTuple

from ledger import events as ev
from projections.calculation.arithmetic import ZERO, r2
from projections.calculation.indices.book import Missing
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.method import Method
from projections.calculation.pricing.prices import Pricing
from projections.calculation.pricing.redeterminations import Redetermination, multiplier_before, multiplier_of


class Priced(NamedTuple):
    """The adjustments that a document grants, less earlier ones that were worked out, less what others stated."""

    granted: list[Pricing]
    earlier: list[Pricing]
    stated: Decimal = ZERO

    @property
    def due(self) -> Decimal:
        return _total(self.granted) - _total(self.earlier) - self.stated

    @property
    def multiplied(self) -> Decimal:
        """What the factors multiply."""
        return sum([abs(pricing.basis) for pricing in self.granted], ZERO)

    def reworked(self, method: Method) -> list[Decimal]:
        """What another reading gives: with the earlier adjustments as they are, and with those read so too."""
        granted = _again(self.granted, method)
        if granted is None:
            return []
        earlier = (self.earlier, _again(self.earlier, method) if self.earlier else None)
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


class Increase(NamedTuple):
    """What a redetermination, approved after so many others, adds to the work that then remained."""

    decision: Redetermination
    earlier_approvals: int
    multiplied: Decimal

    @property
    def due(self) -> Decimal:
        if not self.decision.admissible:
            return ZERO
        return r2((multiplier_of(self.decision) - multiplier_before(self.decision)) * self.multiplied)

    def reworked(self, method: Method) -> list[Decimal]:
        again = method.approved(self.earlier_approvals + 1)[-1]
        return [] if again.missing else [self._replace(decision=again).due]


class AddedItems(NamedTuple):
    """An enmienda's quantities, at the unit prices in force after so many redeterminations."""

    lines: tuple[ev.Line, ...]
    approvals: int
    method: Itemised

    @property
    def due(self) -> Decimal:
        return self.method.level_in(None, self.approvals).price_list.total(self.lines)

    @property
    def multiplied(self) -> Decimal:
        return sum([abs(self.method.base.price_list.amount(line)) for line in self.lines], ZERO)

    def reworked(self, method: Method) -> list[Decimal]:
        return [self._replace(method=method).due] if isinstance(method, Itemised) else []


class Advanced(NamedTuple):
    """The advance: its share of the original amount."""

    original: Decimal
    share: Decimal
    # No factor bears on it.
    multiplied: Decimal = ZERO

    @property
    def due(self) -> Decimal:
        return r2(self.original * self.share)

    def reworked(self, method: Method) -> list[Decimal]:
        return [self._replace(share=method.reading.advance_share).due]


Grounds = Priced | Increase | AddedItems | Advanced
