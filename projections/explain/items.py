"""The derivation of an item's unit prices, and of the lines that are priced with them."""

from collections.abc import Sequence

from ledger.domain import events as ev
from ledger.wording import Text
from projections.calculation.arithmetic import ZERO
from projections.calculation.pricing.item_prices import ItemPrices
from projections.calculation.pricing.redeterminations import Level, Revision
from projections.calculation.pricing.variation import Move
from projections.calculation.work.analyses import PriceList
from projections.explain import levels
from projections.explain.deriving import Deriving
from projections.explain.tree import Node, Subject, from_event, to_cents, to_places
from projections.texts.settings import markup

_LINES_SHOWN = 3
# An itemised redetermination's, those of a month for the stepped method's definitive, or the base ones.
Prices = Level | ItemPrices | None


def _price_list(deriving: Deriving, level: Prices) -> PriceList:
    return level.price_list if level else deriving.calculation.works.analyses.base


def unit_prices(deriving: Deriving, item: str, level: Prices) -> list[Node]:
    """At a level, then at each earlier one, whose costs it moves."""
    nodes = [unit_price(deriving, item, level)]
    while not nodes[-1].same and level and (isinstance(level, ItemPrices) or level.source):
        level = level.source.previous if isinstance(level, Level) and level.source else None
        nodes.append(unit_price(deriving, item, level))
    return nodes


def _after_a_revision(deriving: Deriving, item: str, revision: Revision, costs: list[Node]) -> None:
    if (variation := revision.variation) is None:
        return
    figures = {"recognised": revision.recognised, "variation": variation.value}
    for cost, one in zip(costs, variation.inputs(item), strict=True):
        moved = Text(
            "{cost} × (1 + {recognised} × ({ratio:long} − 1) / {variation})", cost=one.cost, ratio=one.ratio, **figures
        )
        cost.working = to_places(moved, 4) if variation.value else Text("unchanged, as the variation is nil")
        cost.children = levels.ratios(deriving, Move(one.ratio, one.ratios))


def _from_the_base(deriving: Deriving, item: str, prices: ItemPrices, costs: list[Node]) -> None:
    analyses = deriving.calculation.works.analyses
    for cost, base, place in zip(costs, analyses.base.costs[item], analyses.driven_by[item], strict=True):
        mean = prices.means[place]
        move = Move(mean, analyses.drivers[place].among(prices.followed))
        cost.working = to_places(Text("{a:long} × {b:long}", a=base, b=mean), 4)
        cost.children = levels.ratios(deriving, move, always_rounded=True)
        if len(move.ratios) > 1:
            label, how = Text("Ratio of {names}", names=cost.label), to_places(Text("the mean of its terms"), 4)
            cost.children = [Node(label, mean, how, children=cost.children)]


def unit_price(deriving: Deriving, item: str, level: Prices) -> Node:
    price, entry = _price_list(deriving, level).prices[item], deriving.calculation.works.items[item]
    moved_by = level.source if isinstance(level, Level) else level
    match moved_by:
        case Revision(number=number):
            label = Text("Unit price of item {item}, after redetermination {number}", item=item, number=number)
        case ItemPrices(month=month):
            label = Text("Unit price of item {item}, at the indices of {month:period}", item=item, month=month)
        case None:
            label = Text("Base unit price of item {item}", item=item)
    node = Node(label, price.price, Text("the sum of the steps below"), deriving.cite("unit_price"), headline=True)
    node.of = _price_list(deriving, level)
    if not deriving.once((item, moved_by), node):
        return node
    names = [Text("{text}", text=line.input) for line in entry.fact.inputs]
    costs = [from_event(name, cost, entry.position) for name, cost in zip(names, price.costs, strict=True)]
    direct = Node(Text("Costo-costo"), price.direct, to_cents(Text("the sum of the steps below")), children=costs)
    if isinstance(moved_by, Revision):
        direct.see = Subject("redetermination", str(moved_by.number))
        _after_a_revision(deriving, item, moved_by, costs)
    elif moved_by:
        _from_the_base(deriving, item, moved_by, costs)
    node.children = [direct]
    for name, rate, on, amount in price.markups:
        node.children.append(Node(markup(name), amount, to_cents(Text("{a:long} × {b:long}", a=on, b=rate))))
    return node


def line(deriving: Deriving, one: ev.Line, level: Prices, *, with_price: bool) -> Node:
    prices = _price_list(deriving, level)
    how = to_cents(Text("{a:long} × {b:long}", a=one.quantity, b=prices.prices[one.item].price))
    node = Node(Text("Item {item}", item=one.item), prices.amount(one), how)
    if with_price:
        node.children = unit_prices(deriving, one.item, level)
    else:
        node.see = Subject("item", one.item)
    return node


def lines(deriving: Deriving, listed: Sequence[ev.Line], level: Prices, subject: Subject) -> list[Node]:
    """Of a large work, the largest."""
    if deriving.whole:
        return [line(deriving, one, level, with_price=True) for one in listed]
    prices = _price_list(deriving, level)
    ranked = sorted(((prices.amount(one), one) for one in listed), key=lambda pair: -abs(pair[0]))
    nodes = [line(deriving, one, level, with_price=False) for _, one in ranked[:_LINES_SHOWN]]
    if rest := ranked[_LINES_SHOWN:]:
        total = sum((amount for amount, _ in rest), ZERO)
        nodes.append(Node(Text("The other items ({count})", count=len(rest)), total, see=subject._replace(whole=True)))
    return nodes


def lines_at_base(deriving: Deriving, listed: Sequence[ev.Line], subject: Subject) -> list[Node]:
    return lines(deriving, listed, None, subject)
