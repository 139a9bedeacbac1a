"""A plan's cumulative work."""

from bisect import bisect_left, bisect_right
from decimal import Decimal
from itertools import accumulate

from ledger.domain.entries import Entry
from ledger.domain.terms import Plan
from projections.calculation.arithmetic import ZERO


class Curve:
    def __init__(self, plan: Entry[Plan]) -> None:
        self.plan = plan
        self.months = sorted(plan.fact.months)
        self.totals = list(accumulate(map(plan.fact.months.__getitem__, self.months), initial=ZERO))
        # A negative month takes back no deadline: work is due when the curve first reaches it.
        self.peaks = list(accumulate(self.totals, max))

    def planned_before(self, month: str) -> Decimal:
        return self.totals[bisect_left(self.months, month)]

    def planned_through(self, month: str) -> Decimal:
        return self.totals[bisect_right(self.months, month)]

    def due_before(self, month: str, start: Decimal, end: Decimal) -> list[tuple[str, Decimal]]:
        """How much of a range of cumulative work falls in each month before one."""
        first = max(bisect_right(self.peaks, start) - 1, 0)
        last = min(bisect_left(self.peaks, end), bisect_left(self.months, month))
        slices = []
        for place in range(first, last):
            work = min(end, self.peaks[place + 1]) - max(start, self.peaks[place])
            if work > 0:
                slices.append((self.months[place], work))
        return slices
