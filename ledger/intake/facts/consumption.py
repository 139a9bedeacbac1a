"""In a row for each input, a cost beside a consumption may be a price, or may have the consumption in it."""

from collections.abc import Sequence
from decimal import Decimal

from ledger.errors import excerpt
from ledger.intake.facts.markups import agree
from ledger.intake.reading.numbers import places_of, rounded, total
from ledger.intake.reading.text import fold
from ledger.intake.tables.drafts import Draft
from ledger.wording import tr

_PLACES = 8


def as_cost(figure: Decimal) -> Decimal:
    return rounded(figure, _PLACES) if places_of(figure) > _PLACES else Decimal(format(figure, "f"))


def apply_consumption(drafts: Sequence[Draft], markups: Decimal, contract: Decimal) -> None:
    """The row's own total decides, or else the contract amount, or else a header that says it is a price."""
    sound = [draft for draft in drafts if draft.row.sound and _is_finite(draft)]
    costed = [draft for draft in sound if "cost" in draft.values]
    doubtful = [draft for draft in costed if "consumption" in draft.values and not _settled_by_its_row(draft)]
    if doubtful:
        quantities = {one.values.get("item"): one.values["quantity"] for one in sound if "quantity" in one.values}

        def worth(rows: list[Draft], factor: str) -> Decimal:
            each = (
                one.values["cost"] * one.values.get(factor, 1) * quantities.get(one.values.get("item"), 0)
                for one in rows
            )
            return total(each) * markups

        if _are_prices(doubtful[0], worth(costed, ""), worth(costed, "consumption"), contract):
            for draft in doubtful:
                draft.values["cost"] = as_cost(draft.values["cost"] * draft.values["consumption"])
    for draft in drafts:
        for name in ("consumption", "price", "total"):
            draft.values.pop(name, None)


def _is_finite(draft: Draft) -> bool:
    return all(value.is_finite() for value in draft.values.values() if isinstance(value, Decimal))


def _settled_by_its_row(draft: Draft) -> bool:
    values = draft.values
    cost, consumption = values["cost"], values["consumption"]
    meanings = [cost * consumption, cost, *([cost / consumption] if consumption else [])]
    if "total" in values and any(agree(values["total"], one) for one in meanings):
        values["cost"] = values["total"]
    elif not ("price" in values and agree(cost, values["price"] * consumption)):
        return False
    del values["consumption"]
    return True


def _are_prices(first: Draft, bare: Decimal, multiplied: Decimal, contract: Decimal) -> bool:
    cost, consumption = (first.table.headers[name][1] for name in ("cost", "consumption"))
    fits = [abs(one - contract) <= contract / 100 for one in (bare, multiplied)]
    # A rendimiento may as well divide.
    is_price = any(word in fold(cost) for word in ("unit", "precio")) and not fold(consumption).startswith("rend")
    if fits[0] != fits[1]:
        is_price = fits[1]
    elif not is_price and bare != multiplied:
        cause = tr("is an input's cost to be multiplied by its {header}?", header=excerpt(consumption))
        remedy = tr("Add a column Costo total or, if not, give this one 'ignore' under [columns].")
        first.refuse("consumption", cause, remedy)
    if is_price:
        first.note("consumption", tr("each input costs its consumption times its price"))
    return is_price
