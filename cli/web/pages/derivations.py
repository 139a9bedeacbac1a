"""A figure's derivation. A page holds its first steps; each of the others has an address, and is fetched on demand."""

import re
from typing import get_args

from flask import Blueprint
from msgspec import Struct

from cli.session import parsed
from cli.web.frame import UNNAMED, Frame, framed
from ledger.errors import Refused
from ledger.intake.reading import dates
from projections.explain.figures import explain
from projections.explain.totals import explain_total
from projections.explain.tree import Kind, Node, Subject

pages = Blueprint("derivations", __name__)
_LEVELS_SENT = 3


class Branch(Struct):
    node: Node
    children: list["Branch"]
    # Where its trace goes on.
    more: str | None
    event: str | None


def _root(frame: Frame) -> Node:
    asked, calculation = frame.visit.asked, frame.calculation
    if asked("figure") and asked("figure") not in UNNAMED:
        return explain_total(calculation, asked("figure"))
    # An item comes last, since it may only narrow a certificate or a month.
    kinds: list[Kind] = sorted(get_args(Kind), key=lambda kind: kind == "item")
    kind = next((one for one in kinds if (asked("figure") == one if one in UNNAMED else asked(one))), None)
    if kind is None:
        raise Refused(
            frame.visit.say("the address names no figure"), frame.visit.say("Click a figure on the contract's page.")
        )
    name = parsed(dates.month, asked(kind), frame.visit.say("Month")) if kind == "month" else asked(kind)
    item = asked("item") if kind in ("certificate", "month") else ""
    return explain(calculation, Subject(kind, name, item or None, bool(asked("all"))))


def _trail(frame: Frame, root: Node) -> tuple[list[Node], list[int]]:
    """From the root to the step that was asked for. On another day the tree may end sooner."""
    nodes, places = [root], []
    for place in map(int, re.findall(r"[0-9]{1,9}", frame.visit.asked("step"))):
        if place >= len(nodes[-1].steps):
            break
        nodes.append(nodes[-1].steps[place])
        places.append(place)
    return nodes, places


def _address(frame: Frame, places: list[int]) -> str:
    return frame.visit.here(step=".".join(map(str, places)) or None)


def _branch(frame: Frame, node: Node, places: list[int], levels: int) -> Branch:
    # Here every step unfolds where it stands, even one that repeats another, or goes on in another tree.
    worked = node.same or node
    shown = Node(node.label, node.value, worked.working, worked.clause)
    further = frame.derivation(worked.see) if worked.see else None
    if not node.steps:
        return Branch(shown, [], further, frame.event_link(node.position) if node.position else None)
    if not levels:
        return Branch(shown, [], _address(frame, places), None)
    children = [_branch(frame, child, [*places, place], levels - 1) for place, child in enumerate(node.steps)]
    return Branch(shown, children, further, None)


@pages.get("/contracts/<contract>/explain")
def derivation(contract: str) -> str:
    frame = framed(contract)
    nodes, places = _trail(frame, _root(frame))
    trail = [(node, _address(frame, places[:depth])) for depth, node in enumerate(nodes[:-1])]
    return frame.page("derivation.html", trail=trail, branch=_branch(frame, nodes[-1], places, _LEVELS_SENT))
