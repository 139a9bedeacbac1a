"""How prices moved: the factors, the redeterminations, the items, and the index values that they wait for."""

from datetime import date
from decimal import Decimal
from typing import Annotated, NotRequired, TypedDict

from projections.answers.columns import FACTOR, MONTH, MULTIPLIER, NUMBER
from projections.calculation.arithmetic import exact, padded, rounded
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import Missing, all_missing
from projections.calculation.pricing.item_prices import ItemPrices
from projections.calculation.pricing.redeterminations import Redetermination, Step
from projections.calculation.pricing.stepped import Stepped
from projections.calculation.standing.records import Approval
from projections.calculation.work.analyses import PriceList

# A stockpile's share, or a factor that is not rounded, may never end.
_MOST_PLACES = 16


class FactorRow(TypedDict):
    month: Annotated[str, MONTH, "The month, as its first day"]
    factor: Annotated[Decimal | None, FACTOR, "FRi; null without a rate"]


class RedeterminationRow(TypedDict):
    number: Annotated[int, "The redetermination's number"]
    period: Annotated[str, MONTH, "The month from which it holds, as its first day"]
    date: Annotated[date, "The day it was approved"]
    admissible: Annotated[bool | None, "Whether it moves prices; null if its month was unpublished"]
    factor: Annotated[Decimal | None, FACTOR, "Stepped: FRi. Itemised: the cumulative factor"]
    multiplier: NotRequired[Annotated[Decimal | None, MULTIPLIER, "Stepped: what base prices are multiplied by"]]
    remaining: NotRequired[Annotated[Decimal | None, "Stepped: the work left at the start of its month"]]
    remaining_updated: NotRequired[Annotated[Decimal | None, "Stepped: that work times the multiplier"]]
    difference: NotRequired[Annotated[Decimal | None, "Stepped: what it changes in certificates already issued"]]
    kind: NotRequired[Annotated[str, "Itemised: general or labour"]]
    variation: NotRequired[
        Annotated[Decimal | None, FACTOR, "Itemised or chained: how much costs moved since the last one"]
    ]
    claimed: NotRequired[Annotated[Decimal | None, NUMBER, "Itemised: the variation that the request claims"]]
    recognised: NotRequired[Annotated[Decimal | None, NUMBER, "Itemised: the variation granted"]]
    applied_factor: NotRequired[Annotated[Decimal | None, FACTOR, "Stepped: the factor with the shares in it"]]
    index_month: NotRequired[Annotated[str | None, MONTH, "Itemised: the month whose indices it took"]]


class ItemRow(TypedDict):
    item: Annotated[str, "The item's code"]
    description: Annotated[str | None, "What it is"]
    unit: Annotated[str | None, "Its unit of measure"]
    quantity: Annotated[Decimal, NUMBER, "Quantity contracted, enmiendas included"]
    certified_quantity: Annotated[Decimal, NUMBER, "Quantity certified"]
    base_unit_price: Annotated[Decimal, "Unit price at the base month"]
    unit_price: Annotated[Decimal | None, "Unit price after the last admissible redetermination"]


class MissingValue(TypedDict):
    series: str
    period: str


def shown_factor(value: Decimal | None, places: int = 4) -> Decimal | None:
    return None if value is None else padded(rounded(value, _MOST_PLACES), places)


def factors(calculation: Calculation) -> list[FactorRow]:
    return [{"month": month, "factor": shown_factor(value)} for month, value in calculation.factor_history().items()]


def redeterminations(calculation: Calculation) -> list[RedeterminationRow]:
    """Each as it now stands: one for an earlier month, approved since, has it worked out again."""
    return [_redetermination(one, calculation.approvals[one.number]) for one in calculation.method.standing()]


def _redetermination(one: Redetermination, approval: Approval) -> RedeterminationRow:
    record: RedeterminationRow = {
        "number": one.number,
        "period": one.period,
        "date": one.entry.fact.date,
        "admissible": one.admissible,
        "factor": shown_factor(one.factor),
    }
    if isinstance(one, Step):
        return record | {
            "variation": shown_factor(one.variation),
            "applied_factor": shown_factor(one.applied),
            "multiplier": shown_factor(one.multiplier, 6),
            "remaining": approval.remaining,
            "remaining_updated": approval.remaining_updated,
            "difference": approval.difference,
        }
    return record | {
        "kind": one.kind,
        "variation": one.variation.value if one.variation else None,
        "index_month": one.variation.month if one.variation and one.variation.ratios() else None,
        "claimed": shown_factor(one.request.fact.variation if one.request else None),
        "recognised": shown_factor(one.recognised),
    }


def _last_prices(calculation: Calculation) -> PriceList | None:
    """None when a stepped redetermination has moved prices, and its month's unit prices cannot be worked out."""
    method = calculation.method
    if isinstance(method, Stepped) and (step := method.step_in(None)):
        found = method.item_prices(step, calculation.as_of) if method.has_definitive else None
        return found.price_list if isinstance(found, ItemPrices) else None
    return method.prices_in_force()


@exact
def items(calculation: Calculation) -> list[ItemRow]:
    works, last = calculation.works, _last_prices(calculation)
    return [
        {
            "item": code,
            "description": entry.fact.description,
            "unit": entry.fact.unit,
            "quantity": works.quantities[code],
            "certified_quantity": works.done[code],
            "base_unit_price": works.analyses.base.prices[code].price,
            "unit_price": last.prices[code].price if last else None,
        }
        for code, entry in works.items.items()
    ]


def missing(calculation: Calculation) -> list[MissingValue]:
    """The index values that some null figure waits for."""
    found = [check.missing for check in calculation.documents.checks if check.missing]
    found += [one.awaits for one in calculation.adjustables if one.awaits]
    found += [one.stale for one in calculation.method.approved() if one.stale]
    found += [one for one in calculation.factors.values() if isinstance(one, Missing)]
    wanted = sorted(all_missing(found).wanted, key=lambda pair: pair[::-1])
    return [{"series": series, "period": period} for series, period in wanted]
