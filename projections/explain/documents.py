"""The derivation of what is due on a redetermination, an enmienda and a difference certificate."""

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.wording import Text
from projections.auditing.procedure import objection
from projections.calculation.arithmetic import padded
from projections.calculation.indices.book import NO_WORK_LEFT
from projections.calculation.pricing.redeterminations import (
    Level,
    Redetermination,
    Step,
    multiplier_before,
    multiplier_of,
)
from projections.calculation.standing.grounds import AddedItems, Increase
from projections.calculation.standing.records import Approval
from projections.calculation.standing.verdicts import Check
from projections.explain import account, items, levels, pricings, steps
from projections.explain.deriving import Deriving
from projections.explain.tree import Node, Subject, assumed, doubt, from_event, minus, missing, to_cents
from projections.explain.verdicts import due, judged, stated


def refused(deriving: Deriving, one: Redetermination) -> Node:
    """A redetermination that moved no price."""
    if one.missing:
        label = Text("Redetermination {number}, {month:period}", number=one.number, month=one.period)
        below = [missing(one.missing)]
    else:
        label = Text(
            "Redetermination {number} is inadmissible: {why}",
            number=one.number,
            why=objection(deriving.calculation, one),
        )
        below = [steps.factor(deriving, one)] if isinstance(one, Step) else levels.variation_of(deriving, one)
    node = from_event(label, None, one.entry.position)
    node.children = below
    return node


def redetermination(deriving: Deriving, approval: Approval) -> Node:
    one = approval.decision
    if one.multiplier is None:
        root = refused(deriving, one)
    else:
        root = from_event(
            Text("Redetermination {number}, {month:period}", number=one.number, month=one.period),
            None,
            one.entry.position,
        )
        if isinstance(one, Step):
            root.children = steps.multipliers(deriving, one)
        elif one.level:
            root.children = _as_it_stands(deriving, one, one.level)
        root.children += effects(deriving, approval)
    check = deriving.calculation.documents.check_of(one.entry)
    if check and check.stated is not None and isinstance(grounds := check.statement.grounds, Increase):
        root.children.append(_increase(deriving, check, grounds))
    else:
        root.children += assumed(one.entry)
    for entry in deriving.calculation.events.all(ev.DifferenceCertificate):
        if entry.fact.number == one.number:
            root.children.append(_difference(deriving, entry))
    return root


def _as_it_stands(deriving: Deriving, approved: Redetermination, level: Level) -> list[Node]:
    """Its documents are judged by what it was when approved, and the work is priced by what it is now."""
    now = next(one for one in deriving.method.standing() if one.number == approved.number)
    if now is approved or isinstance(now, Step) or now.level is None:
        return levels.levels(deriving, level)
    why = Text("one for an earlier month was approved since, and prices follow months")
    return [
        Node(
            Text("As it now stands"),
            padded(now.level.factor),
            why,
            None,
            levels.levels(deriving, now.level),
            headline=True,
        ),
        Node(Text("As it was approved"), padded(level.factor), children=levels.levels(deriving, level)),
    ]


def effects(deriving: Deriving, approval: Approval) -> list[Node]:
    changes = [
        Node(
            Text("Certificate {number}, {month:period}", number=one.number, month=one.period),
            new.adjustment - old.adjustment,
            minus(new.adjustment, old.adjustment),
            see=pricings.subject_of(one.work),
        )
        for one, old, new in approval.repriced
    ]
    how = to_cents(Text("{a:long} × {b:long}", a=approval.remaining, b=approval.decision.multiplier))
    nodes = [Node(Text("Remaining work, updated"), approval.remaining_updated, how, deriving.cite("adjustment"))]
    if not deriving.calculation.events.knows_work_before(approval.decision.period):
        nodes[0].children = doubt(NO_WORK_LEFT)
    if changes:
        label, summed = Text("Difference on certificates already issued"), Text("the sum of the steps below")
        topic = "difference" if deriving.rules.amends_each_step else "adjustment"
        nodes.append(Node(label, approval.difference, summed, deriving.cite(topic), changes))
    return nodes


def _difference(deriving: Deriving, entry: Entry[ev.DifferenceCertificate]) -> Node:
    label = Text("Due on the difference certificate of {day}", day=entry.fact.date)
    (check,) = deriving.calculation.documents.by_entry[entry]
    return due(deriving, label, check, Text("the differences that no earlier document has stated"), [])


def _increase(deriving: Deriving, check: Check, grounds: Increase) -> Node:
    one, how = grounds.decision, Text("it is inadmissible, and moved no price")
    if one.admissible:
        change = minus(padded(multiplier_of(one)), padded(multiplier_before(one)))
        how = to_cents(Text("({change}) × {remaining}", change=change, remaining=grounds.multiplied))
    return due(deriving, Text("What redetermination {number} added", number=one.number), check, how, [])


def enmienda(deriving: Deriving, entry: Entry[ev.Enmienda]) -> Node:
    fact, held = entry.fact, deriving.calculation.documents
    root = from_event(Text("Enmienda {number}, of {day}", number=fact.number, day=fact.date), None, entry.position)
    root.children = [_added(deriving, entry)] if entry in held.enmiendas else []
    check = held.check_of(entry)
    if check and isinstance(grounds := check.statement.grounds, Increase):
        root.children.append(_increase(deriving, check, grounds))
        root.children[-1].see = Subject("redetermination", str(grounds.decision.number))
    elif check and isinstance(grounds, AddedItems):
        level = grounds.method.level_in(None, grounds.approvals)
        lines = items.lines(deriving, grounds.lines, level, Subject("enmienda", str(fact.number)))
        root.children.append(
            due(deriving, Text("Due at the unit prices in force"), check, Text("the sum of the steps below"), lines)
        )
    else:
        if fact.kind == "redetermination":
            root.children.append(Node(Text("It adds no work, and no redetermination for its month can be worked out")))
        root.children += judged(deriving, check) if check else assumed(entry)
    root.children.append(account.guarantee(deriving, account.strike_at(deriving.calculation, entry)))
    return root


def _added(deriving: Deriving, entry: Entry[ev.Enmienda]) -> Node:
    fact, below = entry.fact, []
    if fact.amount:
        below = stated(fact.amount, entry.position)
        if fact.kind:
            multiplier = account.strike_at(deriving.calculation, entry).multiplier
            below[0].working = to_cents(
                Text(
                    "at current prices, so it adds {amount} / {multiplier:long}",
                    amount=fact.amount,
                    multiplier=padded(multiplier),
                )
            )
    if deriving.method.lists_items:
        at_base = [line for line in fact.lines if fact.kind or line.amount is None]
        below += items.lines_at_base(deriving, at_base, Subject("enmienda", str(fact.number)))
        priced = [line for line in fact.lines if not fact.kind and line.amount is not None]
        below += [from_event(Text("Item {item}", item=line.item), line.amount, entry.position) for line in priced]
    added = deriving.calculation.documents.enmiendas[entry]
    return Node(Text("Work added, at base prices"), added, None, deriving.cite("additional"), below, headline=True)
