"""The balance of the work, and the guarantee that follows it."""

from datetime import date
from decimal import Decimal
from typing import Annotated, TypedDict

from projections.calculation.fold import Calculation
from projections.calculation.standing.records import Balance

UpdatedAmount = Annotated[Decimal, "Updated amount (Mpc), as last struck"]


class WorkBalance(TypedDict):
    contract_amount: Annotated[Decimal, "Original amount plus enmiendas, at base prices"]
    certified: Annotated[Decimal, "Gross certified, at base prices"]
    remaining: Annotated[Decimal, "Contract amount less certified"]
    remaining_updated: Annotated[Decimal, "What remains, at the last factor"]
    advance_outstanding: Annotated[Decimal, "The advance not yet recovered"]
    updated_amount: UpdatedAmount
    adjustments_due: Annotated[Decimal, "The sum of the provisional adjustments due"]
    stockpile_outstanding: Annotated[Decimal, "The stockpiles not yet recovered"]


class Guarantee(TypedDict):
    required: Annotated[Decimal | None, "Guarantee required: the updated amount times the guarantee share"]
    posted: Annotated[Decimal, "Performance guarantee posted"]
    top_up: Annotated[Decimal | None, "Top-up owed: required less posted, or 0"]


class _Struck(TypedDict):
    position: Annotated[int, "The event's position"]
    date: Annotated[date, "Its day"]
    event: Annotated[str, "Its kind"]
    updated_amount: UpdatedAmount


class GuaranteeRow(_Struck, Guarantee):
    """The guarantee just after an event."""


def work_balance(balance: Balance) -> WorkBalance:
    return {
        "contract_amount": balance.contract_amount,
        "certified": balance.certified,
        "remaining": balance.remaining,
        "remaining_updated": balance.remaining_updated,
        "advance_outstanding": balance.advance_outstanding,
        "updated_amount": balance.updated_amount,
        "adjustments_due": balance.adjustments_due,
        "stockpile_outstanding": balance.stockpile_outstanding,
    }


def guarantee(balance: Balance) -> Guarantee:
    return {"required": balance.required, "posted": balance.posted, "top_up": balance.top_up}


def guarantee_history(calculation: Calculation) -> list[GuaranteeRow]:
    """A row for each event that changed what is required or what is posted."""
    rows: list[GuaranteeRow] = []
    before = None
    for entry, _, balance in calculation.moments:
        after = balance.updated_amount, balance.required, balance.posted
        if after != before:
            rows.append(
                {
                    "position": entry.position,
                    "date": entry.fact.date,
                    "event": entry.fact.TOPIC,
                    "updated_amount": balance.updated_amount,
                    **guarantee(balance),
                }
            )
        before = after
    return rows
