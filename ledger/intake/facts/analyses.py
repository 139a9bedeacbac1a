"""Bidders' price analyses, settled against the budget and the terms until they are rows of the standard table."""

from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from ledger.domain.terms import Terms
from ledger.errors import excerpt
from ledger.intake.facts.budgets import Budget
from ledger.intake.facts.consumption import as_cost
from ledger.intake.facts.markups import FootRow, Steps, agree, multiplier, steps_in
from ledger.intake.reading.numbers import rounded, total
from ledger.intake.tables.agreement import compare
from ledger.intake.tables.drafts import Draft
from ledger.wording import tr

_MOST_STEPS = 20


class Analysis(NamedTuple):
    heading: Draft
    inputs: list[Draft]
    foot: list[FootRow]

    @property
    def direct(self) -> Decimal:
        return total(draft.values["cost"] for draft in self.inputs)

    @property
    def quantity(self) -> Decimal | None:
        return self.heading.values.get("quantity")

    @property
    def figures(self) -> list[Decimal]:
        return [row.amount for row in self.foot if row.amount]

    def has(self, figure: Decimal) -> bool:
        return any(agree(one, figure) for one in self.figures)

    def closes_at(self, steps: Steps) -> bool:
        """Whether its last figure is the price that these markups give: of the analysis, one unit, or all of them."""
        price, quantity = self.direct * multiplier(steps), self.quantity or Decimal(1)
        last = self.figures[-1]
        return agree(last, price) or agree(last, price / quantity) or agree(last / quantity, price)

    def own_steps(self) -> list[dict[str, Decimal]] | None:
        per_unit = self.direct / (self.quantity or 1)
        steps = steps_in(self.foot, self.direct)
        return steps if steps is not None else steps_in(self.foot, per_unit)


def _near(figure: Decimal, aim: Decimal) -> bool:
    return abs(figure - aim) <= abs(aim) / 100


def settle_analyses(drafts: Sequence[Draft], budget: Budget, terms: Terms) -> Terms:
    """Gives the terms, with the foot's markups if they state none."""
    analyses: list[Analysis] = [draft.values.pop("analysis") for draft in drafts if "analysis" in draft.values]
    analyses = [one for one in analyses if one.heading.row.sound]
    if not terms.markups:
        terms = _with_markups(terms, analyses)
    for analysis in analyses:
        _check_price(analysis, terms.markups)
    factor = multiplier(terms.markups)
    whole = _are_for_whole_items(analyses, budget, factor, terms.amount)
    for analysis in analyses:
        _per_unit(analysis, budget, factor, by_default=whole)
    return terms


def _with_markups(terms: Terms, analyses: list[Analysis]) -> Terms:
    for analysis in analyses:
        steps = analysis.own_steps()
        ends_in_price = analysis.figures and not analysis.foot[-1].is_markup
        if steps and len(steps) <= _MOST_STEPS and (not ends_in_price or analysis.closes_at(steps)):
            rates = "; ".join(" + ".join(f"{name} ({rate:f})" for name, rate in step.items()) for step in steps)
            said = tr("the terms state no markups, so they were taken from this analysis: {rates}", rates=rates)
            analysis.heading.note("", said)
            return terms.model_copy(update={"markups": tuple(steps)})
    return terms


def _check_price(analysis: Analysis, steps: Steps) -> None:
    """Every certificate is priced with the terms' markups, so an analysis that has others cannot be stored."""
    heading, own = analysis.heading, analysis.own_steps()
    price = analysis.direct * multiplier(steps)
    last = next((row for row in reversed(analysis.foot) if row.amount), None)
    if last and last.amount and not last.is_markup and not analysis.closes_at(()):
        stated = rounded(price) if analysis.closes_at(steps) else last.amount
    elif own:
        stated = rounded(analysis.direct * multiplier(own))
    elif own is None:
        if not steps:
            heading.refuse("", tr("the markups of this analysis cannot be worked out"), tr("State them in the terms."))
        return
    else:
        return
    where = last.where if last else heading.where()
    if agree(stated, price):
        compare(
            heading.table, where, last.label if last else "", stated, rounded(price), within=abs(price - stated) + 1
        )
    elif steps and analysis.has(price):
        heading.table.intake.note(
            where, tr("the analysis goes on past {price:,}, where the terms' markups end", price=rounded(price))
        )
    else:
        cause = tr(
            "the analysis of item {item} comes to {stated:,}, and with the contract's markups its costs give {ours:,}",
            item=excerpt(heading.values["item"]),
            stated=stated,
            ours=rounded(price),
        )
        heading.row.sound = False
        heading.table.intake.refuse(cause, tr("Correct the analysis, or the markups in the terms."), where)


def _are_for_whole_items(analyses: list[Analysis], budget: Budget, factor: Decimal, contract: Decimal) -> bool | None:
    """By the contract amount, for the analyses that do not tell. None if it does not either."""
    quantities = [budget.quantity(one.heading.values["item"]) or one.quantity or 0 for one in analyses]
    each = total(one.direct * factor * quantity for one, quantity in zip(analyses, quantities, strict=True))
    if not _near(each, contract) and _near(total(one.direct * factor for one in analyses), contract):
        return True
    return False if each <= 2 * contract else None


def _per_unit(analysis: Analysis, budget: Budget, factor: Decimal, *, by_default: bool | None) -> None:
    heading, quantity, price = analysis.heading, analysis.quantity, analysis.direct * factor
    code, whole = heading.values["item"], by_default
    listed, contracted = budget.price(code), budget.quantity(code)
    if not quantity or quantity == 1:
        whole = False
    elif listed and (_near(price, listed) or _near(price / quantity, listed)):
        whole = not _near(price, listed)
    elif analysis.figures and agree(analysis.figures[-1], price / quantity):
        whole = True
    elif analysis.figures and agree(analysis.figures[-1] / quantity, price):
        whole = False
    if whole is None and heading.row.sound:
        cause = tr("are the quantities of item {item} for one unit, or for all of it?", item=excerpt(code))
        heading.refuse("", cause, tr("End its analysis with both its unit price and its total, or add the budget."))
    if whole and quantity:
        heading.note("", tr("the inputs are for the heading's whole quantity, and were divided by it"), once="whole")
        for draft in analysis.inputs:
            draft.values["cost"] = as_cost(draft.values["cost"] / quantity)
    if contracted is not None and (whole or quantity in (None, 1)):
        heading.values["quantity"] = contracted
    if "quantity" not in heading.values and heading.row.sound:
        cause = tr("nothing gives the quantity of item {item}", item=excerpt(code))
        heading.refuse("", cause, tr("Add Cantidad to its heading, or add the budget."))
