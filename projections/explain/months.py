"""The derivation of a month's FRi, and of the prices in force in it."""

from ledger.wording import Text
from projections.calculation.arithmetic import padded
from projections.calculation.indices.book import UNSTATED, Missing
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.stepped import Stepped
from projections.explain import documents, factors, items, levels, pricings, steps
from projections.explain.deriving import Deriving
from projections.explain.tree import Node, Subject, missing


def month(deriving: Deriving, period: str) -> Node:
    match method := deriving.method:
        case Itemised():
            root = _itemised(deriving, method, period)
        case Stepped():
            root = _stepped(deriving, method, period)
        case _:
            root = _factor(deriving, period)
    refused = (one for one in method.approved() if one.period == period and not one.admissible)
    root.children += [documents.refused(deriving, one) for one in refused]
    return root


def _factor(deriving: Deriving, period: str) -> Node:
    calculation, label = deriving.calculation, Text("FRi for {month:period}", month=period)
    if not deriving.rules.uses_indices:
        value = calculation.factor_history().get(period)
        if value is None:
            return Node(label, children=[missing(UNSTATED)])
        # Where prices move at redeterminations, no certificate's own document states the factor.
        stating = () if deriving.method.prices_on_issue else calculation.adjustables
        see = [pricings.subject_of(one.work) for one in stating if one.period == period]
        return Node(
            label,
            padded(value),
            Text("from what the last document for this month states; not checked against indices"),
            deriving.cite("factor"),
            see=next(iter(see), None),
        )
    found = deriving.method.factors.factor(period, calculation.as_of)
    return factors.fri(deriving, found) if isinstance(found, Factor) else Node(label, children=[missing(found)])


def _stepped(deriving: Deriving, method: Stepped, period: str) -> Node:
    root, step = _factor(deriving, period), method.step_in(period)
    below = steps.multipliers(deriving, step)
    if step and step.period == period:
        below += documents.effects(deriving, deriving.calculation.approvals[step.number])
    root.children.append(Node(Text("Prices in force in {month:period}", month=period), children=below))
    return root


def _itemised(deriving: Deriving, method: Itemised, period: str) -> Node:
    level, day, subject = method.level_in(period), deriving.calculation.as_of, Subject("month", period)
    below = levels.levels(deriving, level)
    if deriving.whole:
        below += [items.unit_price(deriving, item, level) for item in level.price_list.costs]
    else:
        below.append(
            Node(Text("The unit prices ({count})", count=len(level.price_list.costs)), see=subject._replace(whole=True))
        )
    if deriving.rules.uses_indices and (level.source is None or level.source.period != period):
        found = method.variation(level, period, day)
        below.append(
            missing(found) if isinstance(found, Missing) else levels.variation(deriving, found, period, day, subject)
        )
    return Node(Text("Prices in force in {month:period}", month=period), padded(level.factor), children=below)
