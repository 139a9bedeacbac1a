"""The derivation of a stepped price part by part: what was advanced keeps the prices of its day."""

from decimal import Decimal

from ledger.wording import Text
from projections.calculation.arithmetic import padded, rounded
from projections.calculation.pricing.item_prices import ItemPrices
from projections.calculation.pricing.prices import Portion, Price
from projections.calculation.work.works import Work
from projections.explain import items
from projections.explain.deriving import Deriving
from projections.explain.tree import Node, Subject, minus, to_places


def worth(product: Decimal) -> Decimal:
    """A quotient times what it was divided by is off in its hundredth digit, and would read as if it never ended."""
    return padded(rounded(product, 16), 2)


def portions(deriving: Deriving, work: Work, price: Price, subject: Subject) -> list[Node]:
    nodes = []
    for one in price.portions:
        below = [_amount(deriving, work, price, one), _applied(deriving, work, one, subject)]
        how = Text("{a:long} × {b:long}", a=one.amount, b=padded(one.applied))
        nodes.append(Node(_label(one), worth(one.amount * one.applied), how, children=below))
    return nodes


def _label(one: Portion) -> Text:
    if one.advance is None:
        return Text("The part that was not advanced")
    if given := one.advance.stockpile:
        return Text("The part paid with the stockpile of {day}", day=given.fact.date)
    return Text("The part paid with the advance")


def _amount(deriving: Deriving, work: Work, price: Price, one: Portion) -> Node:
    node = Node(Text("At base prices"), padded(one.amount, 2))
    if not work.gross:
        node.working = Text("its items cancel out at base prices, so only their rise counts")
    elif one.advance is None:
        node.working = minus(work.gross, *(padded(other.amount, 2) for other in price.portions if other.advance))
    elif deriving.rules.advance_frozen == "repaid":
        node.working, node.clause = Text("what this certificate repays of it"), deriving.cite("advance")
    else:
        node.working = Text("{a:long} × {b:long}", a=work.gross, b=one.advance.share)
        node.clause = deriving.cite("advance")
    return node


def _applied(deriving: Deriving, work: Work, one: Portion, subject: Subject) -> Node:
    if one.step is None:
        return Node(Text("No redetermination in force: base prices"), padded(one.applied))
    if one.item_prices is None:
        label = Text("Applied factor of redetermination {number}", number=one.step.number)
        return Node(label, padded(one.applied), see=Subject("redetermination", str(one.step.number)))
    label = Text("Factor of its own items, for redetermination {number}", number=one.step.number)
    shares = [1 - deriving.rules.fixed_share] if deriving.rules.fixed_share else []
    if work.gross:
        how = Text("1 + {shares:factors}({new} / {gross} − 1)", shares=shares, new=one.at_item_prices, gross=work.gross)
    else:
        how = Text("{a:long} × {b:long}", a=1 - deriving.rules.fixed_share, b=one.at_item_prices)
    node = Node(label, padded(one.applied), to_places(how, None), deriving.cite("definitive"))
    if deriving.once((work, one.item_prices), node):
        node.children = [_at_item_prices(deriving, work, one, one.item_prices, subject)]
    return node


def _at_item_prices(deriving: Deriving, work: Work, one: Portion, prices: ItemPrices, subject: Subject) -> Node:
    label = Text("Its items at the unit prices of {month:period}", month=prices.month)
    lines = items.lines(deriving, work.lines, prices, subject)
    return Node(label, one.at_item_prices, Text("the sum of the steps below"), children=lines)
