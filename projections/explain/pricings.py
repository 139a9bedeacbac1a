"""The derivation of an adjustment: the work at each month's prices, less its basis."""

from ledger.wording import Text
from projections.calculation.arithmetic import padded
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.prices import Deduction, Price, Pricing, Source, StatedFactor
from projections.calculation.pricing.redeterminations import Level, Redetermination, multiplier_of
from projections.calculation.work.works import Work
from projections.explain import factors, items, levels, steps
from projections.explain.deriving import Deriving
from projections.explain.tree import Node, Subject, doubt, early, minus, to_cents, to_places

_FOLLOWS = {
    "certificate": Text("it takes the factor of certificate {number}, the last with no delay; event #{delay}"),
    "advance": Text("it takes the factor of the advance, as no earlier certificate was on time; event #{delay}"),
}
_PRICES = {
    "certificate": Text("Whole certificate at {month:period} prices"),
    "advance": Text("The advance at {month:period} prices"),
}


def subject_of(work: Work) -> Subject:
    number = getattr(work.entry.fact, "number", None)
    return Subject("advance") if number is None else Subject("certificate", str(number))


def decision_of(source: Source) -> Redetermination | None:
    """The redetermination that set a price, if one did."""
    if isinstance(source, Factor | StatedFactor):
        return None
    return source.source if isinstance(source, Level) else source


def adjustment(deriving: Deriving, pricing: Pricing, label: Text | None = None) -> Node:
    topic = "adjustment" if subject_of(pricing.work).kind == "certificate" else "advance_redetermination"
    node = Node(
        label or Text("Adjustment due, as known on {day}", day=pricing.day),
        pricing.adjustment,
        minus(pricing.priced, pricing.basis, *(one.amount for one in pricing.deductions)),
        deriving.cite("definitive" if pricing.occasion.definitive else topic),
        headline=label is None,
    )
    if deriving.once(pricing, node):
        deductions = (_deduction(deriving, pricing, one) for one in pricing.deductions)
        node.children = [_priced(deriving, pricing), *deductions, *doubt(pricing.doubt)]
    return node


def _deduction(deriving: Deriving, pricing: Pricing, one: Deduction) -> Node:
    given = one.advance.stockpile
    label = (
        Text("Less the part of the stockpile of {day}", day=given.fact.date)
        if given
        else Text("Less the advance's part")
    )
    how = to_cents(
        Text("({difference}) × {share:long}", difference=minus(pricing.priced, pricing.basis), share=one.share)
    )
    return Node(label, one.amount, how, deriving.cite("advance"))


def _priced(deriving: Deriving, pricing: Pricing) -> Node:
    work, node = pricing.work, Node(Text("Priced"), pricing.priced)
    if pricing.slices and work.curve and work.delay:
        events = {"delay": work.delay.position, "plan": work.curve.plan.position}
        how = Text(
            "{before} certified before it, of {planned} planned; events #{delay} and #{plan}",
            before=work.before,
            planned=work.curve.planned_before(work.period),
            **events,
        )
        node.working = to_cents(Text("Σ work × price / {gross}", gross=work.gross))
        node.children = [_late(deriving, work, how)]
        for part, price in pricing.slices:
            label = Text("Work due in {month:period}", month=price.month)
            node.children.append(Node(label, part, children=[_price(deriving, pricing, price)]))
        return node
    if (follows := pricing.occasion.follows) and work.delay and deriving.rules.uses_indices:
        model = subject_of(follows.work) if follows.work else None
        how = (
            _FOLLOWS[model.kind].filled(number=model.name)
            if model
            else Text("it stays at base prices, as no earlier certificate was on time; event #{delay}")
        )
        node.children.append(_late(deriving, work, how.filled(delay=work.delay.position)))
    node.working = to_cents(Text("{number:long}", number=pricing.own.value))
    node.children.append(_price(deriving, pricing, pricing.own))
    return node


def _late(deriving: Deriving, work: Work, how: Text) -> Node:
    position = work.delay.position if work.delay else None
    return Node(Text("Late work: the contractor is blamed"), None, how, deriving.cite("late_work"), position=position)


def _price(deriving: Deriving, pricing: Pricing, price: Price) -> Node:
    source, basis, subject = price.source, pricing.basis, subject_of(pricing.work)
    match source:
        case Factor() | StatedFactor():
            how, below = _by_factor(deriving, pricing, source)
        case Level() if pricing.occasion.definitive:
            how, below = Text("the sum of the steps below"), items.lines(deriving, pricing.work.lines, source, subject)
        case Level():
            how, below = Text("{a:long} × {b:long}", a=basis, b=price.factor), levels.levels(deriving, source)
        case _:
            how = Text("{a:long} × {b:long}", a=basis, b=multiplier_of(source))
            below = steps.multipliers(deriving, source) if deriving.method.prices_on_issue else []
    month = source.month if isinstance(source, Factor) else price.month
    label = _PRICES[subject.kind].filled(month=month)
    return Node(label, padded(price.value, 2), to_places(how, None), children=below)


def _by_factor(deriving: Deriving, pricing: Pricing, source: Factor | StatedFactor) -> tuple[Text, list[Node]]:
    definitive, places = pricing.occasion.definitive, deriving.rules.applied_decimals
    notes = []
    if isinstance(source, Factor):
        factor, notes = factors.fri(deriving, source), _early(pricing, source)
    elif source.repriced is None:
        factor = factors.stated(deriving, Text("Factor, as stated"), source.value, source.entry.position)
    else:
        factor, places = factors.repriced(deriving, source, pricing.work.gross), None
    applying = factors.applying(deriving, source.value, places, definitive=definitive)
    if applying and places is None:
        return Text("{basis} × ({applied})", basis=pricing.basis, applied=applying), [factor, *notes]
    applied = padded(deriving.method.applied(source.value, definitive=definitive, unrounded=places is None))
    below = [Node(Text("Applied factor"), applied, to_places(applying, places))] if applying else []
    return Text("{a:long} × {b:long}", a=pricing.basis, b=applied), [*below, factor, *notes]


def _early(pricing: Pricing, factor: Factor) -> list[Node]:
    day = (pricing.occasion.follows or pricing.occasion).day
    is_early = any(ratio.current.counts_from > day for ratio in factor.basket.ratios.values())
    return [early(factor.basket.month, day)] if is_early else []
