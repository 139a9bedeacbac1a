"""The derivation of a stepped redetermination: its factor, what that does to prices, and its multiplier."""

from decimal import Decimal

from projections.calculation.arithmetic import padded
from projections.calculation.pricing.redeterminations import Frozen, Step, applied_of, factor_of
from projections.explain import factors
from projections.explain.deriving import Deriving
from projections.explain.tree import Node, Subject, early, plus, to_places
from projections.texts import Text


def multipliers(deriving: Deriving, step: Step | None) -> list[Node]:
    """A step's multiplier and, when chained, those of the steps that it builds on."""
    if step is None:
        return [Node(Text("step.base_prices"))]
    nodes = [_multiplier(deriving, step)]
    while deriving.rules.jumps == "chained" and not nodes[-1].same and (step := step.previous):
        nodes.append(_multiplier(deriving, step))
    return nodes


def _multiplier(deriving: Deriving, step: Step) -> Node:
    frozen, applied = [one for one in step.frozen if one.share], padded(applied_of(step))
    working = Text("how.no_advance")
    if frozen:
        kept = [Text("how.times", a=one.share, b=padded(applied_of(one.at))) for one in frozen]
        moving = 1 - sum(one.share for one in frozen)
        working = to_places(plus([*kept, Text("how.times", a=moving, b=applied)]), None)
    label, value = Text("step.multiplier", number=step.number), step.multiplier and padded(step.multiplier, 6)
    node = Node(label, value, working, deriving.cite("adjustment"), position=step.entry.position)
    if deriving.once(step, node):
        node.children = [_admissible(deriving, step), *(_frozen(deriving, step, one) for one in frozen)]
        node.children += [*_applied(deriving, step), factor(deriving, step)]
        node.children += [early(step.period, step.entry.fact.date)] if step.is_early else []
    return node


def _admissible(deriving: Deriving, step: Step) -> Node:
    threshold, previous = deriving.rules.threshold, padded(factor_of(step.previous))
    test = Text("how.threshold", factor=padded(factor_of(step)), previous=previous, threshold=threshold)
    if step.variation is not None:
        test = Text("how.threshold.chained", variation=step.variation, threshold=threshold)
    if step.is_borderline:
        test = Text("how.threshold.borderline", threshold=threshold)
    elif deriving.rules.factors == "applied":
        test = Text("how.threshold.in_full", test=test)
    return Node(Text("step.admissible"), None, test, deriving.cite("threshold"))


def _frozen(deriving: Deriving, step: Step, one: Frozen) -> Node:
    label = Text("step.frozen.stockpile", day=one.day) if one.advance.stockpile else Text("step.frozen")
    node = Node(label, padded(applied_of(one.at)), Text("how.frozen.none", day=one.day), deriving.cite("advance"))
    if one.at is step:
        node.working = Text("how.frozen.own")
    elif one.at:
        node.working = Text("how.frozen", number=one.at.number, day=one.day)
        node.see = Subject("redetermination", str(one.at.number))
    return node


def _jump(step: Step) -> Decimal:
    return factor_of(step) if step.variation is None else 1 + step.variation


def _applied(deriving: Deriving, step: Step) -> list[Node]:
    rules, steps = deriving.rules, []
    if not (how := factors.applying(deriving, _jump(step), rules.applied_decimals)):
        return []
    how = to_places(how, rules.applied_decimals)
    if step.variation is not None:
        own = padded(deriving.method.applied(_jump(step)))
        steps = [Node(Text("step.applied.jump"), own, how)]
        how = to_places(Text("how.times", a=padded(applied_of(step.previous)), b=own), rules.factor_decimals)
    return [Node(Text("step.applied"), padded(applied_of(step)), how, deriving.cite("adjustment"), steps)]


def factor(deriving: Deriving, step: Step) -> Node:
    """F, whether or not it was admissible."""
    position, before = step.entry.position, step.previous
    if step.variation is None:
        if step.fri:
            return factors.fri(deriving, step.fri)
        return factors.stated(deriving, "step.stated", factor_of(step), position)
    if step.fri:
        source = factors.fri(deriving, step.fri, before.period if before else None)
    else:
        source = factors.stated(deriving, "step.stated.variation", step.variation, position)
    how = to_places(Text("how.times", a=padded(factor_of(before)), b=_jump(step)), deriving.rules.factor_decimals)
    return Node(Text("step.chained"), padded(factor_of(step)), how, deriving.cite("factor"), [source])
