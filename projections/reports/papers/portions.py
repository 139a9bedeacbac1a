"""Under the stepped method, the portions of a certificate that take different prices."""

from collections.abc import Iterator
from decimal import Decimal
from typing import TypedDict

from ledger.wording import Text
from projections.calculation.arithmetic import ONE, ZERO, r2
from projections.calculation.pricing.prices import Pricing
from projections.reports.naming import advance_name
from projections.reports.papers.sums import printed


class PortionRow(TypedDict):
    portion: Text
    prices_of: Text
    at_base: Decimal
    applied_factor: Decimal
    at_new: Decimal


def portion_rows(pricing: Pricing) -> Iterator[PortionRow]:
    """Rounded as they accumulate, so that they add up to the certificate."""
    gross, at_base, at_new = pricing.work.gross, ZERO, ZERO
    for part, price in pricing.slices or [(gross, pricing.own)]:
        for portion in (one for one in price.portions if one.amount):
            name = advance_name(portion.advance) if portion.advance else Text("Not advanced")
            if price is not pricing.own:
                name = Text("{portion}, due in {month:period}", portion=name, month=price.month)
            amount = portion.amount * (part / gross if gross else ONE)
            # Where items cancel out at base prices, the portion is only their rise.
            base, new = at_base + amount if gross else ZERO, at_new + amount * portion.applied
            yield {
                "portion": name,
                "prices_of": Text("{month:period}", month=portion.step.period) if portion.step else Text("base"),
                "at_base": r2(base) - r2(at_base),
                "applied_factor": printed(portion.applied, amount),
                "at_new": r2(new) - r2(at_new),
            }
            at_base, at_new = base, new
