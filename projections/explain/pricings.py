"""The derivation of an adjustment: the work at each month's prices, less its basis."""

from decimal import Decimal

from ledger.domain.events import AdvanceRedetermination
from ledger.wording import Text
from projections.calculation.arithmetic import ZERO, padded
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.late_work import is_blamed, progress
from projections.calculation.pricing.prices import Deduction, Follows, Price, Pricing, Source, StatedFactor
from projections.calculation.pricing.redeterminations import Level, Redetermination, Step, factor_of, multiplier_of
from projections.calculation.work.plans import Curve
from projections.calculation.work.works import Work
from projections.explain import factors, items, levels, portions, steps
from projections.explain.deriving import Deriving
from projections.explain.tree import Node, Subject, doubt, early, minus, plus, to_cents, to_places

_FOLLOWS = {
    "certificate": Text("it takes the factor of certificate {number}, the last with no delay; event #{delay}"),
    "advance": Text("it takes the factor of the advance, as no earlier certificate was on time; event #{delay}"),
}
_PRICES = {
    "certificate": Text("Whole certificate at {month:period} prices"),
    "advance": Text("The advance at {month:period} prices"),
    "stockpile": Text("The stockpile at {month:period} prices"),
}


def subject_of(work: Work) -> Subject:
    number = getattr(work.entry.fact, "number", None)
    return Subject("advance") if number is None else Subject("certificate", str(number))


def kind_of(work: Work) -> str:
    if work.advance is None:
        return "certificate"
    return "stockpile" if work.advance.stockpile else "advance"


def decision_of(source: Source) -> Redetermination | None:
    """The redetermination that set a price, if one did."""
    if isinstance(source, Factor | StatedFactor):
        return None
    return source.source if isinstance(source, Level) else source


def adjustment(deriving: Deriving, pricing: Pricing, label: Text | None = None) -> Node:
    topic = "adjustment" if subject_of(pricing.work).kind == "certificate" else "advance_redetermination"
    how = minus(pricing.priced, pricing.basis, *(one.amount for one in pricing.deductions))
    node = Node(
        label or Text("Adjustment due, as known on {day}", day=pricing.day),
        pricing.adjustment,
        plus([how, Text("{text}", text=pricing.update)]) if pricing.update else how,
        deriving.cite("definitive" if pricing.occasion.definitive else topic),
        headline=label is None,
    )
    if deriving.once(pricing, node):
        deductions = (_deduction(deriving, pricing, one) for one in pricing.deductions)
        updates = [_update(deriving, pricing)] if pricing.update else []
        node.children = [_priced(deriving, pricing), *deductions, *updates, *doubt(pricing.doubt)]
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


def _update(deriving: Deriving, pricing: Pricing) -> Node:
    balance = pricing.adjustment - pricing.update - (pricing.occasion.updates_over or ZERO)
    last = decision_of(deriving.method.in_force(pricing.occasion.approvals or 0)[1])
    how = Text(
        "{balance} × ({last:long} / {own:long} − 1)",
        balance=balance,
        last=padded(factor_of(last)),
        own=padded(pricing.own.factor),
    )
    label = Text("Its balance, brought to the last redetermination's values as the document does")
    return Node(label, pricing.update, to_cents(how), deriving.cite("definitive"))


def _priced(deriving: Deriving, pricing: Pricing) -> Node:
    work = pricing.work
    node = Node(Text("Priced"), pricing.priced, children=_why_earlier(deriving, pricing))
    if not pricing.slices:
        node.working = to_cents(Text("{number:long}", number=_value(pricing, pricing.own)))
        node.children.append(_price(deriving, pricing, pricing.own))
        return node
    node.working = to_cents(
        Text("Σ instalment × price / {gross}", gross=work.gross)
        if work.advance
        else Text("Σ work × price / {gross}", gross=work.gross)
    )
    label = Text("Priced at {month:period}") if work.advance else Text("Work due in {month:period}")
    for part, price in pricing.slices:
        node.children.append(Node(label.filled(month=price.month), part, children=[_price(deriving, pricing, price)]))
    return node


def _why_earlier(deriving: Deriving, pricing: Pricing) -> list[Node]:
    """Why some or all of it takes the prices of another month than the one that it names."""
    work, follows = pricing.work, pricing.occasion.follows
    if work.advance:
        return _as_given(deriving, pricing)
    if not (deriving.rules.uses_indices and (pricing.slices or follows)):
        return []
    delay = work.delay if is_blamed(work, pricing.day) else None
    if delay and follows:
        model = subject_of(follows.work) if follows.work else None
        if model is None:
            how = Text("it stays at base prices, as no earlier certificate was on time; event #{delay}")
        elif deriving.rules.late_work == "plan-share":
            how = Text("it takes the month of certificate {number}, the last that was not behind; event #{delay}")
        else:
            how = _FOLLOWS[model.kind]
        return [_late(deriving, work, how.filled(number=model and model.name, delay=delay.position))]
    if work.curve is None:
        return []
    if delay:
        how = Text(
            "{before} certified before it, of {planned} planned; events #{delay} and #{plan}",
            before=work.before,
            planned=work.curve.planned_before(work.period),
            delay=delay.position,
            plan=work.curve.plan.position,
        )
        return [_late(deriving, work, how)]
    return [_against_the_plan(deriving, work, work.curve, follows)]


def _against_the_plan(deriving: Deriving, work: Work, curve: Curve, follows: Follows | None) -> Node:
    """Under plan-share, where the plan alone says what is late."""
    done, planned = progress(work, curve, deriving.rules)
    figures = {"done": done, "planned": planned, "share": 1 - deriving.rules.late_tolerance}
    if follows is None:
        label = Text("Back on the plan: the work that was due earlier takes those months")
        how = Text("{done} certified with it, at least {share:percent} of the {planned} planned; event #{plan}")
    else:
        how = Text("{done} certified with it, under {share:percent} of the {planned} planned; event #{plan}")
        label = Text("Behind the plan: it stays at base prices, as no earlier certificate was on time")
        if follows.work:
            number = subject_of(follows.work).name
            label = Text("Behind the plan: it takes the month of certificate {number}", number=number)
    position = curve.plan.position
    return Node(label, None, how.filled(plan=position, **figures), deriving.cite("late_work"), position=position)


def _as_given(deriving: Deriving, pricing: Pricing) -> list[Node]:
    work, fact = pricing.work, pricing.work.entry.fact
    assert isinstance(fact, AdvanceRedetermination)
    if work.period == fact.period and not pricing.slices:
        return []
    how = Text("or those of {month:period}, which the document names, if it was given later", month=fact.period)
    cited = deriving.cite("advance_redetermination")
    return [Node(Text("What was advanced takes the prices of when it was given"), None, how, cited)]


def _late(deriving: Deriving, work: Work, how: Text) -> Node:
    position = work.delay.position if work.delay else None
    return Node(Text("Late work: the contractor is blamed"), None, how, deriving.cite("late_work"), position=position)


def _value(pricing: Pricing, price: Price) -> Decimal:
    return portions.worth(price.value) if pricing.item_prices() else price.value


def _price(deriving: Deriving, pricing: Pricing, price: Price) -> Node:
    source, basis, subject = price.source, pricing.basis, subject_of(pricing.work)
    match source:
        case Factor() | StatedFactor():
            how, below = _by_factor(deriving, pricing, source)
        case Level() if pricing.occasion.definitive:
            how, below = Text("the sum of the steps below"), items.lines(deriving, pricing.work.lines, source, subject)
        case Level():
            how, below = Text("{a:long} × {b:long}", a=basis, b=price.factor), levels.levels(deriving, source)
        case Step() if pricing.occasion.definitive:
            how, below = Text("the sum of the steps below"), portions.portions(deriving, pricing.work, price, subject)
        case Step() if deriving.rules.advance_frozen == "repaid" and len(price.portions) > 1:
            how, below = Text("the sum of the steps below"), portions.portions(deriving, pricing.work, price, subject)
            below += steps.multipliers(deriving, source)
        case _:
            how = Text("{a:long} × {b:long}", a=basis, b=multiplier_of(source))
            below = steps.multipliers(deriving, source) if deriving.method.prices_on_issue else []
    month = source.month if isinstance(source, Factor) else price.month
    label = _PRICES[kind_of(pricing.work)].filled(month=month)
    return Node(label, padded(_value(pricing, price), 2), to_places(how, None), children=below)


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
