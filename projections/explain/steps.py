"""The derivation of a stepped redetermination: its factor, what that does to prices, and its multiplier."""

from decimal import Decimal

from ledger.wording import Text
from projections.calculation.arithmetic import padded
from projections.calculation.pricing.redeterminations import Frozen, Step, applied_of, factor_of
from projections.explain import factors
from projections.explain.deriving import Deriving
from projections.explain.tree import Node, Subject, early, plus, to_places
from projections.texts.figures import legible


def multipliers(deriving: Deriving, step: Step | None) -> list[Node]:
    """A step's multiplier and, when chained, those of the steps that it builds on."""
    if step is None:
        return [Node(Text("No redetermination in force: base prices"))]
    nodes = [_multiplier(deriving, step)]
    while deriving.rules.jumps == "chained" and not nodes[-1].same and (step := step.previous):
        nodes.append(_multiplier(deriving, step))
    return nodes


def _multiplier(deriving: Deriving, step: Step) -> Node:
    frozen, applied = [one for one in step.frozen if one.share], padded(applied_of(step))
    working = Text("the applied factor, as nothing was advanced")
    if frozen:
        kept = [Text("{a:long} × {b:long}", a=one.share, b=padded(applied_of(one.at))) for one in frozen]
        moving = 1 - sum(one.share for one in frozen)
        working = to_places(plus([*kept, Text("{a:long} × {b:long}", a=moving, b=applied)]), None)
    label = Text("Multiplier of redetermination {number}", number=step.number)
    value = step.multiplier and padded(step.multiplier, 6)
    node = Node(label, value, working, deriving.cite("adjustment"), position=step.entry.position, headline=True)
    if deriving.once(step, node):
        node.children = [_admissible(deriving, step), *(_frozen(deriving, step, one) for one in frozen)]
        node.children += [*_applied(deriving, step), factor(deriving, step)]
        node.children += [early(step.period, step.entry.fact.date)] if step.is_early else []
    return node


def _admissible(deriving: Deriving, step: Step) -> Node:
    threshold, previous = deriving.rules.threshold, legible(padded(factor_of(step.previous)))
    test = Text(
        "|{factor} − {previous}| / {previous} is more than {threshold:percent}",
        factor=legible(padded(factor_of(step))),
        previous=previous,
        threshold=threshold,
    )
    if step.variation is not None:
        test = Text(
            "|{variation}| is more than {threshold:percent}", variation=legible(step.variation), threshold=threshold
        )
    if step.is_borderline:
        test = Text(
            "it misses the threshold of {threshold:percent}, by no more than the evidence leaves open",
            threshold=threshold,
        )
    elif deriving.rules.factors == "applied":
        test = Text("with the shares divided out, {test}", test=test)
    return Node(Text("Admissible"), None, test, deriving.cite("threshold"))


def _frozen(deriving: Deriving, step: Step, one: Frozen) -> Node:
    label = (
        Text("FRa, at which the stockpile of {day} is frozen", day=one.day)
        if one.advance.stockpile
        else Text("FRa, at which the advance is frozen")
    )
    node = Node(
        label,
        padded(applied_of(one.at)),
        Text("no redetermination was in force on {day}", day=one.day),
        deriving.cite("advance"),
    )
    if one.at is step:
        node.working = Text("this same applied factor: no advance was certified before")
    elif one.at:
        node.working = Text(
            "the applied factor of redetermination {number}, in force on {day}", number=one.at.number, day=one.day
        )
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
        steps = [Node(Text("This jump, as applied"), own, how)]
        how = to_places(Text("{a:long} × {b:long}", a=padded(applied_of(step.previous)), b=own), rules.chain_decimals)
    return [Node(Text("Applied factor"), padded(applied_of(step)), how, deriving.cite("adjustment"), steps)]


def factor(deriving: Deriving, step: Step) -> Node:
    """F, whether or not it was admissible."""
    position, before = step.entry.position, step.previous
    if step.variation is None:
        if step.fri:
            return factors.fri(deriving, step.fri)
        return factors.stated(deriving, Text("Factor, as stated"), factor_of(step), position)
    if step.fri:
        source = factors.fri(deriving, step.fri, before.period if before else None)
    else:
        source = factors.stated(deriving, Text("Variation, as stated"), step.variation, position)
    how = to_places(
        Text("{a:long} × {b:long}", a=padded(factor_of(before)), b=_jump(step)), deriving.rules.chain_decimals
    )
    return Node(Text("Factor, chained"), padded(factor_of(step)), how, deriving.cite("factor"), [source])
