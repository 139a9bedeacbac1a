"""The derivation of what is due on a redetermination, an enmienda and a definitive, beside what each states."""

from decimal import Decimal

from ledger import events as ev
from ledger.entries import Entry
from projections.auditing.procedure import objection
from projections.calculation.arithmetic import ZERO, padded
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.redeterminations import Redetermination, Step, multiplier_before, multiplier_of
from projections.calculation.standing.grounds import AddedItems, Increase, Priced
from projections.calculation.standing.records import Approval, Settlement
from projections.calculation.standing.verdicts import Check
from projections.explain import account, items, levels, pricings, steps
from projections.explain.deriving import Deriving
from projections.explain.tree import Node, Subject, doubt, from_event, minus, missing, to_cents
from projections.texts import Text


def stated(amount: Decimal | None, position: int) -> list[Node]:
    return [] if amount is None else [from_event(Text("step.stated.amount"), amount, position)]


def due(label: Text, check: Check, how: Text | None, below: list[Node]) -> Node:
    position = check.entry.position
    below = [*below, *stated(check.stated, position)]
    if check.excess:
        below.append(Node(Text("step.excess"), check.excess, minus(check.stated or ZERO, check.worked_out)))
    below += doubt(check.missing)
    return Node(label, check.worked_out, how or Text("how.event", position=position), None, below, position)


def refused(deriving: Deriving, one: Redetermination) -> Node:
    """A redetermination that moved no price."""
    if one.missing:
        label, below = Text("step.redetermination", number=one.number, month=one.period), [missing(one.missing)]
    else:
        label = Text("step.inadmissible", number=one.number, why=objection(deriving.calculation, one))
        below = [steps.factor(deriving, one)] if isinstance(one, Step) else levels.variation_of(deriving, one)
    node = from_event(label, None, one.entry.position)
    node.children = below
    return node


def redetermination(deriving: Deriving, approval: Approval) -> Node:
    one = approval.decision
    if one.multiplier is None:
        root = refused(deriving, one)
    else:
        root = from_event(Text("step.redetermination", number=one.number, month=one.period), None, one.entry.position)
        if isinstance(one, Step):
            root.children = steps.multipliers(deriving, one)
        elif one.level:
            root.children = levels.levels(deriving, one.level)
        root.children += effects(deriving, approval)
    for entry in deriving.calculation.events.all(ev.DifferenceCertificate):
        root.children += [_difference(deriving, entry)] if entry.fact.number == one.number else []
    return root


def effects(deriving: Deriving, approval: Approval) -> list[Node]:
    changes = [
        Node(
            Text("step.certificate", number=one.number, month=one.period),
            new.adjustment - old.adjustment,
            minus(new.adjustment, old.adjustment),
            see=pricings.subject_of(one.work),
        )
        for one, old, new in approval.repriced
    ]
    how = to_cents("how.times", a=approval.remaining, b=approval.decision.multiplier)
    nodes = [Node(Text("step.remaining_updated"), approval.remaining_updated, how, deriving.cite("adjustment"))]
    topic = "difference" if deriving.rules.amends_each_step else "adjustment"
    return nodes + [
        Node(Text("step.difference"), approval.difference, Text("how.sum"), deriving.cite(topic), changes)
    ] * bool(changes)


def _difference(deriving: Deriving, entry: Entry[ev.DifferenceCertificate]) -> Node:
    label = Text("step.due.difference", day=entry.fact.date)
    check = deriving.calculation.documents.check_of(entry)
    if check and isinstance(check.statement.grounds, Priced):
        return due(label, check, Text("how.unstated_part"), [])
    return Node(label, None, Text("how.as_stated"), children=stated(entry.fact.amount, entry.position))


def enmienda(deriving: Deriving, entry: Entry[ev.Enmienda]) -> Node:
    fact, held = entry.fact, deriving.calculation.documents
    root = from_event(Text("step.enmienda", number=fact.number, day=fact.date), None, entry.position)
    root.children = [_added(deriving, entry)] if entry in held.enmiendas else []
    check = held.check_of(entry)
    if check and isinstance(grounds := check.statement.grounds, Increase):
        one = grounds.decision
        change = minus(padded(multiplier_of(one)), padded(multiplier_before(one)))
        how = to_cents("how.increase", change=change, remaining=grounds.multiplied) if one.admissible else None
        label = Text("step.due.increase", number=one.number)
        root.children.append(due(label, check, how or Text("how.moved_no_price"), []))
        root.children[-1].see = Subject("redetermination", str(one.number))
    elif check and isinstance(grounds, AddedItems):
        level = grounds.method.level_in(None, grounds.approvals)
        lines = items.lines(deriving, grounds.lines, level, Subject("enmienda", str(fact.number)))
        root.children.append(due(Text("step.due.items"), check, Text("how.sum"), lines))
    elif fact.kind == "redetermination":
        root.children += [Node(Text("step.no_increase")), *stated(fact.amount, entry.position)]
    root.children.append(account.guarantee(deriving, account.strike_at(deriving.calculation, entry)))
    return root


def _added(deriving: Deriving, entry: Entry[ev.Enmienda]) -> Node:
    fact, method, below = entry.fact, deriving.method, []
    if fact.amount:
        below = stated(fact.amount, entry.position)
        if fact.kind:
            multiplier = account.strike_at(deriving.calculation, entry).multiplier
            below[0].working = to_cents("how.deflated", amount=fact.amount, multiplier=padded(multiplier))
    if isinstance(method, Itemised):
        at_base = [line for line in fact.lines if fact.kind or line.amount is None]
        below += items.lines(deriving, at_base, method.base, Subject("enmienda", str(fact.number)))
        priced = [line for line in fact.lines if not fact.kind and line.amount is not None]
        below += [from_event(Text("step.line", item=line.item), line.amount, entry.position) for line in priced]
    added = deriving.calculation.documents.enmiendas[entry]
    return Node(Text("step.added"), added, None, deriving.cite("additional"), below)


def definitive(deriving: Deriving, settlement: Settlement) -> Node:
    entry, calculation = settlement.entry, deriving.calculation
    label = Text("step.settlement", number=entry.fact.number, day=entry.fact.date)
    check = calculation.documents.check_of(entry)
    if check and isinstance(grounds := check.statement.grounds, Priced):
        below = []
        for (one, _), pricing in zip(settlement.settled, grounds.granted, strict=True):
            subject = pricings.subject_of(one.work)
            name = Text(f"step.settled.{subject.kind}", number=one.number)
            below.append(Node(name, pricing.adjustment, see=subject))
        total = sum((pricing.adjustment for pricing in grounds.granted), ZERO)
        below.append(Node(Text("step.already_applied"), total - grounds.due))
        for one, wanted in settlement.left.items():
            name = Text(f"step.settled.{pricings.subject_of(one.work).kind}", number=one.number)
            below.append(Node(name, children=[missing(wanted)]))
        root = due(label, check, minus(total, total - grounds.due), below)
    else:
        root = Node(label, None, Text("how.by_item"), None, stated(entry.fact.amount, entry.position), entry.position)
    root.clause = deriving.cite("definitive")
    root.children.append(account.guarantee(deriving, account.strike_at(calculation, entry)))
    return root
