"""What a budget says of the contract amount and of the items, set against them."""

from collections.abc import Sequence
from decimal import Decimal

from ledger.domain.terms import Item, Terms
from ledger.errors import excerpt
from ledger.intake.facts.markups import agree, multiplier
from ledger.intake.outline import levels
from ledger.intake.reading.numbers import rounded, total
from ledger.intake.tables.drafts import Draft
from ledger.wording import tr


class Budget:
    def __init__(self, drafts: Sequence[Draft]) -> None:
        self.rows = [draft for draft in drafts if "foot" not in draft.values]
        self.foot = [draft.values["foot"] for draft in drafts if "foot" in draft.values]
        self.by_code: dict[tuple[str, ...], list[Draft]] = {}
        for draft in (draft for draft in self.rows if "item" in draft.values):
            self.by_code.setdefault(levels(draft.values["item"]), []).append(draft)

    def _stated(self, code: str, name: str) -> Decimal | None:
        """None too where two budgets differ."""
        stated = {draft.values.get(name) for draft in self.by_code.get(levels(code), ())}
        return stated.pop() if len(stated) == 1 else None

    def quantity(self, code: str) -> Decimal | None:
        return self._stated(code, "quantity")

    def price(self, code: str) -> Decimal | None:
        return self._stated(code, "price")

    def check(self, terms: Terms, items: Sequence[Item]) -> None:
        if not self.rows:
            return
        table, added = self.rows[0].table, total(draft.values["total"] for draft in self.rows)
        first = total(draft.values["total"] for draft in self.rows if draft.table is table)
        if any(abs(one - terms.amount) <= 1 for one in (added, first, *self.foot)):
            said = tr("the budget holds no events, and agrees with the contract amount")
        else:
            said = tr(
                "the budget holds no events; it adds up to {total:exact}, and the contract amount is {amount:exact}",
                total=self.foot[-1] if self.foot else added,
                amount=terms.amount,
            )
        table.intake.note(table.place, said)
        if items and self.by_code:
            self._check_items(items, multiplier(terms.markups))

    def _check_items(self, items: Sequence[Item], factor: Decimal) -> None:
        analysed, table = {levels(item.item) for item in items}, self.rows[0].table
        for place, (draft, *_) in self.by_code.items():
            if place not in analysed:
                draft.note(
                    "item", tr("item {item} of the budget has no price analysis", item=excerpt(draft.values["item"]))
                )
        for item in items:
            code, drafts = excerpt(item.item), self.by_code.get(levels(item.item))
            if not drafts:
                # One that an enmienda brings in is listed with no quantity.
                if item.quantity:
                    table.intake.note(table.place, tr("item {item} is not in the budget", item=code))
                continue
            cost, draft = total(line.cost for line in item.inputs), drafts[0]
            quantity, price = draft.values.get("quantity", item.quantity), draft.values.get("price")
            if quantity != item.quantity:
                said = tr(
                    "the budget has {stated:exact} of item {item}, and its analysis {ours:exact}",
                    item=code,
                    stated=quantity,
                    ours=item.quantity,
                )
                draft.note("quantity", said)
            # With a foot of its own, a budget may list costs, and add the markups once.
            if (
                price is not None
                and not agree(price, cost * factor)
                and not (len(self.foot) > 1 and agree(price, cost))
            ):
                said = tr(
                    "the budget prices item {item} at {stated:,}, and its analysis at {ours:,}",
                    item=code,
                    stated=price,
                    ours=rounded(cost * factor),
                )
                draft.note("price", said)
