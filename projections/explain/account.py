"""The derivation of the account, of the updated amount and of the guarantee."""

from ledger.entries import Entry
from ledger.values import Fact
from projections.answers.account import concept
from projections.auditing.clauses import clause
from projections.auditing.finding import subject
from projections.calculation.arithmetic import ZERO, padded
from projections.calculation.fold import Calculation
from projections.calculation.standing.account import Line
from projections.calculation.standing.certificate import Strike
from projections.calculation.standing.verdicts import Check
from projections.explain import verdicts
from projections.explain.deriving import Deriving
from projections.explain.tree import Kind, Node, Subject, assumed, minus, to_cents
from projections.texts import Text

# The tree that derives each kind of line. The others are amounts that an event states.
_DERIVED_IN: dict[str, Kind] = {
    **dict.fromkeys(("advance", "advance-adjustment", "stockpile", "unrecovered"), "advance"),
    **dict.fromkeys(("certificate", "adjustment"), "certificate"),
    "difference": "redetermination",
    "definitive": "definitive",
}


def strike_at(calculation: Calculation, entry: Entry[Fact]) -> Strike:
    return next(strike for strike in calculation.cover.strikes if strike.entry is entry)


def guarantee(deriving: Deriving, strike: Strike) -> Node:
    figures = {"certified": strike.certified, "adjustments": strike.adjustments}
    if strike.closed and (closing := deriving.calculation.cover.closed_by):
        how = Text("how.updated_amount.closed", closing=subject(closing), **figures)
    else:
        left = {"remaining": max(strike.remaining, ZERO), "multiplier": padded(strike.multiplier)}
        how = Text("how.updated_amount", updated=strike.remaining_updated, **figures, **left)
        if deriving.rules.updated_amount == "advance-frozen":
            how = Text("how.advance_frozen", working=how, outstanding=strike.outstanding)
    label, position = Text("step.updated_amount", day=strike.entry.fact.date), strike.entry.position
    amount = Node(label, strike.updated_amount, how, deriving.cite("updated_amount"), position=position)
    return required(deriving.calculation, strike, amount)


def required(calculation: Calculation, strike: Strike, updated_amount: Node) -> Node:
    terms = calculation.terms
    node = Node(Text("step.required"), strike.required, None, clause(terms, "guarantee"), [updated_amount])
    if strike.released:
        node.working = Text("how.released")
    elif terms.guarantee_share is None:
        node.value, node.working, node.clause = None, Text("how.no_guarantee_share"), None
    else:
        node.working = to_cents("how.times", a=strike.updated_amount, b=terms.guarantee_share)
    return node


def unrecovered(deriving: Deriving) -> list[Node]:
    line = deriving.calculation.account.lines.get(("unrecovered", None))
    if line is None:
        return []
    how = Text("how.unrecovered", closing=subject(line.entries[0]))
    return [Node(Text("line.unrecovered"), -line.due, how, position=line.entries[0].position)]


def account(deriving: Deriving) -> Node:
    calculation = deriving.calculation
    sides, lines = calculation.account.sides, list(calculation.account.lines.values())
    due = [_line(deriving, line, "due") for line in lines if line.due or _own_check(calculation, line)]
    apart = [_line(deriving, line, "approved") for line in lines if line.approved != line.due]
    root = Node(Text("title.account.as_of", day=calculation.as_of))
    root.children = [
        Node(Text("key.due"), sides.due, Text("how.sum"), children=due),
        Node(Text("key.approved"), sides.approved, Text("how.approved" if apart else "how.as_due"), children=apart),
    ]
    if calculation.kinds_paid:
        paid = [_line(deriving, line, "paid") for line in lines if line.paid]
        root.children.append(Node(Text("key.paid"), sides.paid, Text("how.sum"), children=paid))
    if held := [_line(deriving, line, "held") for line in lines if line.held]:
        root.children.append(Node(Text("key.held"), sides.held, Text("how.held"), children=held))
    if calculation.kinds_paid:
        how = minus(sides.due, sides.paid, *[sides.held] * bool(sides.held))
        root.children.append(Node(Text("key.payable"), sides.payable, how))
    root.children.append(guarantee(deriving, calculation.cover.strikes[-1]))
    return root


def _own_check(calculation: Calculation, line: Line) -> Check | None:
    """Of an amount that no other tree derives."""
    if line.kind == "unchecked-payments":
        return calculation.paid_unchecked
    is_of_an_absent_one = calculation.account.lines.get(("adjustment", line.entries[0])) is line
    if line.kind in ("fine", "interest") or is_of_an_absent_one:
        return calculation.documents.check_of(line.entries[0])
    return None


def _line(deriving: Deriving, line: Line, side: str) -> Node:
    calculation = deriving.calculation
    position, check = line.entries[0].position, _own_check(calculation, line)
    kind = None if check else _DERIVED_IN.get(line.kind)
    node = Node(concept(calculation, line), getattr(line, side), position=position)
    if kind:
        node.see = Subject(kind, "" if kind == "advance" else str(line.number))
    else:
        node.working = Text("how.event", position=position)
        node.children = verdicts.judged(deriving, check) if check else assumed(line.entries[0])
    if side == "approved":
        node.value, node.working = line.approved - line.due, minus(line.approved, line.due)
    elif side == "paid" and kind:
        node.working = Text("how.presumed")
    elif line.missing:
        node.working = Text("how.as_stated")
    elif line.kind in ("difference", "definitive"):
        node.working = Text("how.tolerated")
    elif line.kind == "certificate" and line.number is not None:
        one = calculation.numbered[line.number]
        if one.tax or one.advance_adjustment:
            node.working = Text("how.base_due", net=one.work.net, tax=one.tax, advance=one.advance_adjustment)
    return node
