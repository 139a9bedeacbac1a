"""The steps that set a document's amount beside the one due: its verdict, its margin, and what it needs."""

from decimal import Decimal

from projections.calculation.standing.verdicts import Check
from projections.explain.deriving import Deriving
from projections.explain.tree import Node, assumed, from_event, minus, missing, needed
from projections.texts import Text


def stated(amount: Decimal | None, position: int) -> list[Node]:
    return [] if amount is None else [from_event(Text("step.stated.amount"), amount, position)]


def has_figure(check: Check) -> bool:
    """Whether anything due could be worked out, if only for some of a definitive's certificates."""
    return check.due is not None or bool(check.worked_out)


def due(deriving: Deriving, label: Text, check: Check, how: Text | None, below: list[Node]) -> Node:
    position = check.entry.position
    below = [*below, *judged(deriving, check)]
    if not has_figure(check):
        return Node(label, None, None if check.stated is None else Text("how.as_stated"), None, below, position)
    return Node(label, check.worked_out, how or Text("how.event", position=position), None, below, position)


def judged(deriving: Deriving, check: Check) -> list[Node]:
    if check.stated is None:
        return [*([missing(check.missing)] if check.missing else []), *assumed(check.entry)]
    nodes = stated(check.stated, check.entry.position)
    if check.excess and has_figure(check):
        label = Text("step.excess.unchecked" if check.due is None else "step.excess")
        nodes.append(Node(label, check.excess, minus(check.stated, check.worked_out)))
    verdict = Node(Text("step.verdict", verdict=Text(f"step.verdict.{check.verdict}")), None, reason(check))
    return [*nodes, *_margin(deriving, check), verdict, *assumed(check.entry)]


def reason(check: Check) -> Text:
    if check.missing:
        return Text("how.needs", needs=needed(check.missing))
    if check.corrects:
        return Text("how.corrects", amount=check.corrects.amount)
    if check.why:
        return Text(f"how.close.{check.why}")
    return Text("how.exact" if check.verdict == "exact" else "how.wrong")


def _margin(deriving: Deriving, check: Check) -> list[Node]:
    if not check.margin:
        return []
    rules = deriving.rules
    how = Text("how.margin.revision", share=rules.revision_margin) if rules.uses_indices else Text("how.margin.factor")
    return [Node(Text("step.margin"), check.margin, how)]
