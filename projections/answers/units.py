"""The amounts in units, where the formula is one series dated by day, such as the UVI."""

from datetime import date
from decimal import Decimal
from typing import Annotated, TypedDict

from projections.answers.columns import NO_COLUMN, NUMBER
from projections.calculation.arithmetic import exact, rounded
from projections.calculation.fold import Calculation
from projections.calculation.indices.publications import Publication


class Units(TypedDict):
    """Each amount at base prices, over the unit's value on the base day."""

    series: Annotated[str, "The series that gives the unit, where the formula is one series dated by day"]
    base_day: Annotated[date, NO_COLUMN]
    base_value: Annotated[Decimal, NUMBER, "The unit's value on the base day"]
    contract_amount: Annotated[Decimal, "The contract amount, in units"]
    certified: Annotated[Decimal, "The work certified, in units"]
    remaining: Annotated[Decimal, "The work that remains, in units"]
    advance_outstanding: Annotated[Decimal, "The advance not yet recovered, in units"]


def base_unit(calculation: Calculation) -> Publication | None:
    """The unit's value on the base day. None if the contract has no unit, or the ledger lacks that value."""
    day, factors = calculation.terms.base_day, calculation.method.factors
    formula = factors.baskets.formula
    if not (day and calculation.rules.uses_indices and len(formula.leaves) == 1 and factors.has_daily_series):
        return None
    return calculation.book.value(formula.series[0], day.isoformat(), calculation.as_of, factors.ratios.lookup)


@exact
def in_units(amount: Decimal, unit: Publication) -> Decimal:
    return rounded(amount / unit.value, 2)


def units(calculation: Calculation) -> Units | None:
    unit, day, balance = base_unit(calculation), calculation.terms.base_day, calculation.balance
    if unit is None or day is None:
        return None
    return {
        "series": unit.series,
        "base_day": day,
        "base_value": unit.value,
        "contract_amount": in_units(balance.contract_amount, unit),
        "certified": in_units(balance.certified, unit),
        "remaining": in_units(balance.remaining, unit),
        "advance_outstanding": in_units(balance.advance_outstanding, unit),
    }
