"""The derivation of the account, of the updated amount and of the guarantee."""

from ledger.domain.entries import Entry
from ledger.domain.values import Fact
from ledger.wording import Text
from projections.answers.account import concept, set_off, unstated_fine
from projections.auditing.clauses import clause
from projections.auditing.finding import subject
from projections.calculation.arithmetic import ZERO, padded
from projections.calculation.fold import Calculation
from projections.calculation.standing.account import Line
from projections.calculation.standing.certificate import Strike
from projections.calculation.standing.grounds import Fined
from projections.calculation.standing.verdicts import Check
from projections.explain import verdicts
from projections.explain.deriving import Deriving
from projections.explain.tree import Kind, Node, Subject, assumed, minus, to_cents
from projections.texts.labels import LABELS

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
        how = Text(
            "{certified} certified + {adjustments} of adjustments; since {closing}, work not built counts for nothing",
            closing=subject(closing),
            **figures,
        )
    else:
        left = {"remaining": max(strike.remaining, ZERO), "multiplier": padded(strike.multiplier)}
        how = Text(
            "{certified} certified + {adjustments} of adjustments + {updated}, which is {remaining} remaining at "
            "{multiplier:long}",
            updated=strike.remaining_updated,
            **figures,
            **left,
        )
        if deriving.rules.updated_amount == "advance-frozen":
            how = Text("{working}, except for {outstanding} of advance", working=how, outstanding=strike.outstanding)
    label, position = Text("Updated amount (Mpc), on {day}", day=strike.entry.fact.date), strike.entry.position
    amount = Node(label, strike.updated_amount, how, deriving.cite("updated_amount"), position=position)
    return required(deriving.calculation, strike, amount)


def required(calculation: Calculation, strike: Strike, updated_amount: Node) -> Node:
    terms = calculation.terms
    node = Node(Text("Guarantee required"), strike.required, None, clause(terms, "guarantee"), [updated_amount])
    if strike.released:
        node.working = Text("none, from the final reception")
    elif terms.guarantee_share is None:
        node.value, node.working, node.clause = None, Text("unknown: the terms give no guarantee share"), None
    else:
        node.working = to_cents(Text("{a:long} × {b:long}", a=strike.updated_amount, b=terms.guarantee_share))
    return node


def fine(calculation: Calculation, label: Text, fined: Fined, position: int | None = None) -> Node:
    base = fined.contract_amount + fined.adjustments
    how = to_cents(Text("{rate} a day × {days} days × {base}", rate=fined.rate, days=fined.days, base=base))
    below = [Node(LABELS["contract_amount"], fined.contract_amount)]
    if calculation.terms.fine_base != "contract":
        below.append(Node(Text("Adjustments approved by then"), fined.adjustments))
    return Node(label, fined.due, how, clause(calculation.terms, "fine"), below, position)


def accrued(calculation: Calculation) -> list[Node]:
    fined = unstated_fine(calculation)
    label = Text("Fine accrued for the days late that no fine states; it is not in the account")
    return [fine(calculation, label, fined)] if fined and fined.days else []


def _held(calculation: Calculation, withheld: list[Node]) -> Node:
    sides, how = calculation.account.sides, Text("withheld less returned, and at least 0")
    node = Node(LABELS["held"], sides.held, how, children=withheld)
    if amount := set_off(calculation):
        how = Text(
            "{withheld} withheld, and {left} left to pay: from the final reception it meets what the contractor owes",
            withheld=sides.held + amount,
            left=max(sides.due - sides.paid, ZERO),
        )
        node.working = Text("the sum of the steps below")
        node.children.append(Node(LABELS["set_off"], -amount, how))
    return node


def account(deriving: Deriving) -> Node:
    calculation = deriving.calculation
    sides, lines = calculation.account.sides, list(calculation.account.lines.values())
    due = [_line(deriving, line, "due") for line in lines if line.due or _own_check(calculation, line)]
    apart = [_line(deriving, line, "approved") for line in lines if line.approved != line.due]
    root = Node(Text("Account as of {day}", day=calculation.as_of))
    root.children = [
        Node(LABELS["due"], sides.due, Text("the sum of the steps below"), children=due, headline=True),
        Node(
            LABELS["approved"],
            sides.approved,
            Text("what is due, plus the differences below") if apart else Text("the same as is due"),
            children=apart,
        ),
    ]
    if calculation.kinds_paid:
        paid = [_line(deriving, line, "paid") for line in lines if line.paid]
        root.children.append(Node(LABELS["paid"], sides.paid, Text("the sum of the steps below"), children=paid))
    if held := [_line(deriving, line, "held") for line in lines if line.held]:
        root.children.append(_held(calculation, held))
    if calculation.kinds_paid:
        how = minus(sides.due, sides.paid, sides.held) if sides.held else minus(sides.due, sides.paid)
        root.children.append(Node(LABELS["payable"], sides.payable, how))
    root.children += [*accrued(calculation), guarantee(deriving, calculation.cover.strikes[-1])]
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
    elif side != "approved" or not check:
        # A check is set out once, on the due side.
        node.working = Text("event #{position}", position=position)
        node.children = verdicts.judged(deriving, check) if check else assumed(line.entries[0])
        if check and isinstance(grounds := check.statement.grounds, Fined):
            node.children.insert(0, fine(calculation, Text("Fine due"), grounds, position))
    if side == "approved":
        node.value, node.working = line.approved - line.due, minus(line.approved, line.due)
    elif side == "paid" and kind:
        node.working = Text("no payment of it is on record, so it is taken as paid")
    elif line.missing:
        node.working = Text("it cannot be worked out, so the document's amount stands; it accuses nobody")
    elif line.kind in ("difference", "definitive"):
        node.working = Text("what close or unchecked amounts differ by, which the account takes as due")
    elif line.kind == "certificate" and line.number is not None:
        one = calculation.numbered[line.number]
        if one.tax or one.advance_adjustment:
            node.working = Text(
                "{net} net + {tax} of tax change − {advance} of advance adjustment",
                net=one.work.net,
                tax=one.tax,
                advance=one.advance_adjustment,
            )
    return node
