"""Where the formula is one series dated by day, such as the UVI, amounts are also given in its units."""

from projections.calculation.fold import Calculation
from projections.calculation.indices.factor import Factor
from projections.calculation.indices.publications import Publication
from projections.calculation.pricing.prices import Price


def base_unit(calculation: Calculation) -> Publication | None:
    """The value of one unit on the base day."""
    method = calculation.method
    ratios, leaves = method.ratios, list(method.inputs.baskets.formula.leaves.values())
    if not (ratios.base_day and len(leaves) == 1 and method.factors.has_daily_series and method.rules.uses_indices):
        return None
    return calculation.book.value(leaves[0].series, ratios.base_day.isoformat(), calculation.as_of, ratios.lookup)


def unit_of(price: Price, base: Publication) -> Publication:
    """The value at which a price takes one."""
    return next(iter(price.source.basket.ratios.values())).current if isinstance(price.source, Factor) else base
