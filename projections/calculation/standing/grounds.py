"""Why an amount is due on a document, in a form that another reading of the contract can work out again."""

from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.rules import Rules
from projections.calculation.arithmetic import ONE, ZERO, r2
from projections.calculation.indices.book import Missing
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.margins import CERTAIN, Leeway, Margin, all_margins
from projections.calculation.pricing.method import Method
from projections.calculation.pricing.prices import Pricing
from projections.calculation.pricing.redeterminations import (
    Redetermination,
    leeway_of,
    multiplier_before,
    multiplier_of,
)


class Priced(Struct, frozen=True):
    """The adjustments that a document grants, less earlier ones that were worked out, less what others stated."""

    granted: list[Pricing]
    earlier: list[Pricing]
    stated: Decimal = ZERO

    @property
    def due(self) -> Decimal:
        return _total(self.granted) - _total(self.earlier) - self.stated

    def margin(self, rules: Rules) -> Margin:
        return all_margins(pricing.margin(rules) for pricing in self.granted)

    def reworked(self, method: Method) -> list["Priced"]:
        """What another reading gives: with the earlier adjustments as they are, and with those read so too."""
        granted = _again(self.granted, method)
        if granted is None:
            return []
        earlier = (self.earlier, _again(self.earlier, method) if self.earlier else None)
        return [Priced(granted, one, self.stated) for one in earlier if one is not None]


NOTHING_DUE = Priced([], [])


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


class Increase(Struct, frozen=True):
    """What a redetermination, approved after so many others, adds to the work that then remained."""

    decision: Redetermination
    earlier_approvals: int
    multiplied: Decimal

    @property
    def due(self) -> Decimal:
        if not self.decision.admissible:
            return ZERO
        return r2((multiplier_of(self.decision) - multiplier_before(self.decision)) * self.multiplied)

    def margin(self, rules: Rules) -> Margin:
        """What the prices that it starts from leave open is on both sides of the subtraction."""
        leeway, before = self.decision.leeway, leeway_of(self.decision.before)
        if leeway.unprinted > before.unprinted:
            # Of that, the part by which prices moved stays open, whether they rose or fell.
            after, earlier = multiplier_of(self.decision), multiplier_before(self.decision)
            cancels = 2 * after / earlier - 1 if ZERO < after < earlier else ONE
            leeway = replace(leeway, unprinted=leeway.unprinted - before.unprinted * cancels)
        multiplied = self.multiplied if self.decision.admissible else ZERO
        return leeway.margin(multiplied, multiplied * multiplier_of(self.decision), rules)

    def reworked(self, method: Method) -> list["Increase"]:
        again = method.approved(self.earlier_approvals + 1)[-1]
        return [] if again.missing else [replace(self, decision=again)]


class AddedItems(Struct, frozen=True):
    """An enmienda's quantities, at the unit prices in force after so many redeterminations."""

    lines: tuple[ev.Line, ...]
    approvals: int
    method: Itemised

    @property
    def due(self) -> Decimal:
        return self.method.level_in(None, self.approvals).price_list.total(self.lines)

    def margin(self, rules: Rules) -> Margin:
        level = self.method.level_in(None, self.approvals)
        at_base = sum([abs(self.method.base.price_list.amount(line)) for line in self.lines], ZERO)
        return leeway_of(level.source).margin(at_base, at_base * level.factor, rules)

    def reworked(self, method: Method) -> list["AddedItems"]:
        return [replace(self, method=method)] if isinstance(method, Itemised) else []


class Advanced(Struct, frozen=True):
    """An instalment: the advance's share of the original amount, at the prices it was given at, less the others."""

    original: Decimal
    share: Decimal
    others: Decimal = ZERO
    uplift: Decimal = ONE
    leeway: Leeway = CERTAIN

    @property
    def due(self) -> Decimal:
        return r2(r2(self.original * self.share) * self.uplift) - self.others

    def margin(self, rules: Rules) -> Margin:
        advance = self.original * self.share
        return self.leeway.margin(advance, advance * self.uplift, rules)

    def reworked(self, method: Method) -> list["Advanced"]:
        return [replace(self, share=method.reading.advance_share)]


class Fined(Struct, frozen=True):
    """So much a day of the contract amount and the adjustments approved."""

    rate: Decimal
    days: int
    contract_amount: Decimal
    adjustments: Decimal
    # Of those two, where no document states them.
    their_margin: Margin

    @property
    def due(self) -> Decimal:
        return r2(self.rate * self.days * (self.contract_amount + self.adjustments))

    def margin(self, rules: Rules) -> Margin:
        return Margin(*(self.rate * self.days * part for part in self.their_margin))

    def reworked(self, method: Method) -> list["Fined"]:
        return []


Grounds = Priced | Increase | AddedItems | Advanced | Fined
