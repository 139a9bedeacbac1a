"""The steps that set a document's amount beside the one due: its verdict, its margin, and what it needs."""

from decimal import Decimal

from ledger.wording import Text
from projections.calculation.standing.verdicts import Check
from projections.explain.deriving import Deriving
from projections.explain.tree import Node, assumed, from_event, minus, missing, needed, plus

VERDICT_NAMES = {
    "exact": Text("exact"),
    "close": Text("close"),
    "wrong": Text("wrong"),
    "unchecked": Text("unchecked"),
}
_CLOSE_BY = {
    "rounding": Text("within one peso of the figure due"),
    "day-assumed": Text("it is what one of the possible days gives"),
    "factor-rounded": Text("within its margin, as offices round or cut the factor that they print"),
    "units": Text("within its margin, as offices work in units rounded to two decimals"),
    "revision": Text(
        "within its margin on a possible day, as an index value stands in for a publication that the ledger lacks"
    ),
}


def stated(amount: Decimal | None, position: int) -> list[Node]:
    return [] if amount is None else [from_event(Text("Amount stated"), amount, position)]


def has_figure(check: Check) -> bool:
    """Whether anything due could be worked out, if only for some of a definitive's certificates."""
    return check.due is not None or bool(check.worked_out)


def due(deriving: Deriving, label: Text, check: Check, how: Text | None, below: list[Node]) -> Node:
    position = check.entry.position
    below = [*below, *judged(deriving, check)]
    if not has_figure(check):
        return Node(
            label,
            None,
            None
            if check.stated is None
            else Text("it cannot be worked out, so the document's amount stands; it accuses nobody"),
            None,
            below,
            position,
        )
    return Node(label, check.worked_out, how or Text("event #{position}", position=position), None, below, position)


def judged(deriving: Deriving, check: Check) -> list[Node]:
    if check.stated is None:
        return [*([missing(check.missing)] if check.missing else []), *assumed(check.entry)]
    nodes = stated(check.stated, check.entry.position)
    if check.excess and has_figure(check):
        label = Text("Stated less what can be worked out") if check.due is None else Text("Stated less due")
        nodes.append(Node(label, check.excess, minus(check.stated, check.worked_out)))
    verdict = Node(Text("Verdict: {verdict}", verdict=VERDICT_NAMES[check.verdict]), None, reason(check))
    return [*nodes, *_margin(deriving, check), verdict, *assumed(check.entry)]


def reason(check: Check) -> Text:
    if check.missing:
        return Text("it needs {needs}", needs=needed(check.missing))
    if check.corrects:
        return Text("it takes off the {amount} that earlier documents overstated", amount=check.corrects.amount)
    if check.why:
        return _CLOSE_BY[check.why]
    if check.verdict == "exact":
        return Text("it is the figure due")
    return Text("no rounding, margin or other possible day accounts for the difference")


def _margin(deriving: Deriving, check: Check) -> list[Node]:
    if not check.margin:
        return []
    rules = deriving.rules
    if rules.uses_indices:
        parts = check.statement.grounds.margin(rules)
        said = [Text("0.005 times the unit's value for each month priced")] if parts.units else []
        if parts.revision or not said:
            said.append(Text("{share:percent} of what is priced with a stand-in", share=rules.revision_margin))
        how = plus(said)
    else:
        how = Text(
            "one unit of each stated factor's last decimal, or of its fourth if it has fewer, times what it multiplies"
        )
    return [Node(Text("Margin"), check.margin, how)]
