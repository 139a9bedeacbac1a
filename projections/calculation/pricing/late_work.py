"""The one late-work rule: a certificate is cut into slices, each priced at its own month."""

from bisect import bisect_left, bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import accumulate
from typing import TYPE_CHECKING, Any, NamedTuple

from ledger.entries import Entry
from ledger.rules import Rules
from ledger.terms import Plan
from projections.calculation.arithmetic import ZERO, r2
from projections.calculation.indices.book import Missing

if TYPE_CHECKING:
    from projections.calculation.works import Certificate


class Curve:
    """A plan's cumulative work."""

    def __init__(self, plan: Entry[Plan]) -> None:
        self.plan = plan
        self.months = sorted(plan.fact.months)
        self.totals = list(accumulate(map(plan.fact.months.__getitem__, self.months), initial=ZERO))
        # A negative month takes back no deadline: work is due when the curve first reaches it.
        self.peaks = list(accumulate(self.totals, max))

    def planned_before(self, month: str) -> Decimal:
        return self.totals[bisect_left(self.months, month)]

    def due_before(self, month: str, start: Decimal, end: Decimal) -> list[tuple[str, Decimal]]:
        """How much of a range of cumulative work falls in each month before one."""
        slices = []
        for place in range(max(bisect_right(self.peaks, start) - 1, 0), bisect_left(self.months, month)):
            work = min(end, self.peaks[place + 1]) - max(start, self.peaks[place])
            if work > 0:
                slices.append((self.months[place], work))
        return slices


class Price(NamedTuple):
    """X(m): the whole certificate at one month's prices. `source` is the factor or redetermination behind it."""

    month: str
    value: Decimal
    factor: Decimal
    source: Any


@dataclass(slots=True, eq=False)
class Pricing:
    day: date
    basis: Decimal
    own: Price
    # Empty when no work is late.
    slices: list[tuple[Decimal, Price]]
    priced: Decimal
    adjustment: Decimal

    def prices(self) -> list[Price]:
        return [self.own, *(price for _, price in self.slices if price is not self.own)]


def is_behind(certificate: "Certificate", rules: Rules) -> bool:
    planned = certificate.curve.planned_before(certificate.period) if certificate.curve else ZERO
    return planned > 0 and certificate.gross > 0 and planned - certificate.before > rules.late_tolerance * planned


def price(
    certificate: "Certificate", basis: Decimal, rules: Rules, day: date, at: Callable[[str], Price | Missing]
) -> Pricing | Missing:
    own = at(certificate.period)
    if isinstance(own, Missing):
        return own
    slices = []
    delay, gross = certificate.delay, certificate.gross
    if delay and delay.fact.date <= day and rules.late_work == "due-month" and is_behind(certificate, rules):
        assert certificate.curve
        for month, work in certificate.curve.due_before(own.month, certificate.before, certificate.before + gross):
            earlier = at(month)
            if isinstance(earlier, Missing):
                return earlier
            slices.append((work, earlier))
    if slices and (on_time := gross - sum(work for work, _ in slices)):
        slices.append((on_time, own))
    priced = r2(sum(work * one.value for work, one in slices) / gross if slices else own.value)
    return Pricing(day, basis, own, slices, priced, priced - basis)
