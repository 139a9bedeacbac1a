"""The derivation of a ratio, of an FRi, and of what a factor does to a price."""

from decimal import Decimal

from ledger.domain.formula import ROOT, Term
from ledger.wording import Text
from projections.calculation.arithmetic import ONE, padded
from projections.calculation.indices.baskets import Basket
from projections.calculation.indices.factor import Factor, Rate
from projections.calculation.indices.publications import Publication
from projections.calculation.indices.ratios import Ratio
from projections.calculation.pricing.prices import StatedFactor
from projections.explain.deriving import Deriving
from projections.explain.tree import Node, bracketed, from_event, to_places

_STANDS_IN = {
    "first": Text("{working}; from {since} it stands in for the first publication, which the ledger lacks"),
    "latest": Text("{working}; from {since} until then it stands in for the publications that the ledger lacks"),
}


def _publication(deriving: Deriving, one: Publication, name: str) -> Node:
    label = Text("{series}, {period:period}", series=name, period=one.period)
    working = Text("published {day}, event #{position}", day=one.published, position=one.position)
    if one.is_late:
        working = _STANDS_IN[deriving.rules.vintage].filled(working=working, since=one.counts_from)
    return Node(label, one.value, working, position=one.position, publication=one)


def ratio(deriving: Deriving, label: Text, one: Ratio, *, always_rounded: bool = False) -> Node:
    values, places = one.publications(), 4 if always_rounded else deriving.places
    steps = [
        Text("{a} / {b}", a=end.value, b=start.value) for start, end in zip(values[::2], values[1::2], strict=True)
    ]
    working = steps[0]
    for step in steps[1:]:
        working = Text("{first} × {rest}", first=working, rest=step)
    node = Node(
        label,
        one.value,
        to_places(working if places else Text("{working}; index values to 4 decimals", working=working), places),
        of=one,
    )
    # Each series is named at its later value.
    node.children = [
        _publication(deriving, value, value.series if place % 2 else deriving.named(value.series))
        for place, value in enumerate(reversed(values))
    ]
    for old, new, entry in one.links:
        node.children.append(
            from_event(Text("{old} replaced by {new}", old=old.series, new=new.series), None, entry.position)
        )
        node.clause = deriving.cite("replacement")
    return node


def fri(deriving: Deriving, factor: Factor, since: str | None = None) -> Node:
    """`since` is the month that stands in for the base month."""
    basket, cost, financing = factor.basket, deriving.terms.financial_cost, factor.financing
    if since:
        sentence = Text("FRi for {month:period}, from {since:period}")
    elif basket.month == factor.month:
        sentence = Text("FRi for {month:period}")
    else:
        sentence = Text("FRi for {month:period}, with the indices of {used:period}, the last published")
    working = Text("{number:long}", number=factor.unrounded)
    if cost and financing:
        figures = {"total": basket.values[ROOT], "k": cost.k, "variation": bracketed(financing.variation)}
        working = Text(
            "{total:long} × (1 + {k} × {variation}) = {unrounded:long}", unrounded=factor.unrounded, **figures
        )
    label = sentence.filled(month=factor.month, used=basket.month, since=since)
    node = Node(
        label, padded(factor.value), to_places(working, deriving.rules.factor_decimals), deriving.cite("factor")
    )
    node.of = factor
    if deriving.once((factor.month, financing, *basket.ratios.values()), node):
        node.children.append(_component(deriving, Text("FR, the weighted sum"), ROOT, basket))
        if cost and financing:
            base, current, variation = financing
            working = to_places(
                Text("({new:long} − {old:long}) / {old:long}", new=current.cost, old=base.cost), deriving.places
            )
            rates = [
                _cost(deriving, Text("CF of the month"), current, cost.days),
                _cost(deriving, Text("CF of the base month"), base, cost.days),
            ]
            node.children.append(
                Node(Text("Variation of the financial cost"), variation, working, deriving.cite("financing"), rates)
            )
    return node


def _component(deriving: Deriving, label: Text, name: str, basket: Basket) -> Node:
    factors = deriving.method.factors
    component = next(one for one in factors.baskets.formula.components if one.name == name)
    divisor = component.divisor(factors.normalise)
    if component.weights is None:
        how = Text("the mean of its terms")
    elif divisor == 1:
        how = Text("Σ weight × term")
    else:
        how = Text("Σ weight × term / {total}")
    working = to_places(how.filled(total=divisor), None if name == ROOT else deriving.places)
    node = Node(label, basket.values[name], working, deriving.cite("indices") if name == ROOT else None)
    if deriving.once((name, *basket.ratios.values()), node):
        node.children = [_term(deriving, term, basket) for term in (deriving.terms.formula or {})[name]]
    return node


def _name_of(deriving: Deriving, term: Term, basket: Basket) -> Text:
    """With its lag and its day, which say why its values are not those of the month."""
    said: list[str | Text] = [f"{term.label} ({term.of})" if term.label else term.of]
    if term.lag and term.lag > 0:
        said.append(Text("a month earlier") if term.lag == 1 else Text("{count} months earlier", count=term.lag))
    elif term.lag:
        said.append(Text("a month later") if term.lag == -1 else Text("{count} months later", count=-term.lag))
    if term.day:
        said.append(Text("on day {day} of the month", day=term.day))
    elif term.key in basket.ratios and deriving.method.ratios.is_daily(term.of):
        said.append(Text("dated by day"))
    return Text("{text}", text=said)


def _term(deriving: Deriving, term: Term, basket: Basket) -> Node:
    name = _name_of(deriving, term, basket)
    label = (
        Text("{text}", text=name)
        if term.weight is None
        else Text("Weight {weight}: {name}", weight=term.weight, name=name)
    )
    if term.key in basket.ratios:
        return ratio(deriving, label, basket.ratios[term.key])
    return _component(deriving, label, term.of, basket)


def _cost(deriving: Deriving, label: Text, rate: Rate, days: int) -> Node:
    if held := rate.publication:
        series = deriving.named(held.series)
        how = Text(
            "{series} of {period:period}, published {day}, event #{position}",
            series=series,
            period=held.period,
            day=held.published,
            position=held.position,
        )
        source = Node(Text("Rate on {day}", day=rate.day), rate.value, how, position=held.position, publication=held)
    else:
        source = from_event(Text("Base rate, as the terms state it"), rate.value, deriving.calculation.signing.position)
    working = to_places(Text("(1 + {rate} / 12)^({days}/30) − 1", rate=rate.value, days=days), deriving.places)
    return Node(label, rate.cost, working, children=[source])


def stated(deriving: Deriving, label: Text, value: Decimal, position: int) -> Node:
    """A factor or a variation that is taken from a document."""
    how = (
        Text("event #{position}, with the shares already in it; not checked against indices", position=position)
        if deriving.rules.factors == "applied"
        else Text("event #{position}; not checked against indices", position=position)
    )
    return Node(label, padded(value), how, deriving.cite("factor"), position=position)


def repriced(deriving: Deriving, one: StatedFactor, gross: Decimal) -> Node:
    """The factor of a document that states the gross at the new prices."""
    how = to_places(Text("{a} / {b}", a=one.repriced, b=gross), None)
    amount = stated(deriving, Text("Gross at the new prices, as stated"), one.value, one.entry.position)
    amount.value, amount.clause = one.repriced, None
    return Node(Text("Factor, from the repriced amount"), padded(one.value), how, deriving.cite("factor"), [amount])


def applying(deriving: Deriving, factor: Decimal, places: int | None, *, definitive: bool = False) -> Text | None:
    """How A(F) follows from F, when it is rounded to so many places; None where it is F itself."""
    rules = deriving.rules
    shares = [one for one in (1 - rules.fixed_share, ONE if definitive else rules.provisional_share) if one != 1]
    if rules.factors == "applied" or not (shares or places is not None):
        return None
    return Text("1 + {shares:factors}({factor:long} − 1)", shares=shares, factor=padded(factor))
