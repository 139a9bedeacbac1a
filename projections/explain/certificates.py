"""The derivation of a certificate's figures. The advance's redetermination is adjusted and settled like one."""

from projections.calculation.arithmetic import ZERO, padded
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.standing.certificate import AdjustmentEntry, Certificate
from projections.calculation.standing.grounds import Priced
from projections.calculation.work.advances import Repayment
from projections.calculation.work.works import Work
from projections.explain import account, items, pricings, verdicts
from projections.explain.deriving import Deriving
from projections.explain.tree import Node, Subject, assumed, from_event, minus, missing, plus, to_cents, to_places
from projections.texts import Text


def certificate(deriving: Deriving, one: Certificate) -> Node:
    key = "step.certificate.additional" if one.work.is_additional else "step.certificate"
    root = from_event(Text(key, number=one.number, month=one.period), None, one.work.entry.position)
    root.children = [*_basis(deriving, one.work), *adjustments(deriving, one), *_extras(deriving, one)]
    root.children += [account.guarantee(deriving, one.strike)] if one.strike else []
    root.children += assumed(one.work.entry)
    return root


def _basis(deriving: Deriving, work: Work) -> list[Node]:
    method, gross = deriving.method, from_event(Text("step.gross"), work.gross, work.entry.position)
    if isinstance(method, Itemised):
        gross.children = items.lines(deriving, work.lines, method.base, pricings.subject_of(work))
    repaid = [repayment(deriving, work, one) for one in work.repayments]
    if work.is_additional:
        repaid = [Node(Text("step.recovered"), ZERO, Text("how.additional"), deriving.cite("additional"))]
    how = minus(work.gross, *(one.amount for one in work.repayments)) if work.repayments else None
    if deriving.rules.adjusts == "net":
        return [Node(Text("step.basis.net"), work.net, how, children=[gross, *repaid])]
    net = [Node(Text("step.net"), work.net, how, children=repaid)] if repaid else []
    gross.label = Text("step.basis.gross")
    return [gross, *net]


def repayment(deriving: Deriving, work: Work, one: Repayment) -> Node:
    given = one.advance.stockpile
    label = Text("step.recovered.stockpile", day=given.fact.date) if given else Text("step.recovered")
    how = (
        Text("how.completes")
        if work.completes
        else to_cents("how.recovered", gross=work.gross, share=one.advance.share)
    )
    return Node(label, one.amount, how, deriving.cite("advance"))


def adjustments(deriving: Deriving, one: Certificate) -> list[Node]:
    """What is due, what each document should have stated, and the definitive figures."""
    nodes = [pricings.adjustment(deriving, one.provisional)] if one.provisional else []
    nodes += [_document(deriving, one, entry) for entry in one.adjustments]
    if one.tolerated:
        nodes.append(Node(Text("step.as_stated"), one.tolerated, Text("how.tolerated")))
    if one.withdrawn:
        nodes.append(Node(Text("step.withdrawn"), one.withdrawn, Text("how.withdrawn"), deriving.cite("late_work")))
    return [*(nodes or [Node(Text("step.unadjusted"))]), *_definitive(deriving, one)]


def _document(deriving: Deriving, one: Certificate, entry: AdjustmentEntry) -> Node:
    held = deriving.calculation.documents
    label = Text("step.due.adjustment" if entry is one.adjustments[0] else "step.due.bis", day=entry.fact.date)
    (check,) = held.by_entry[entry]
    if isinstance(grounds := check.statement.grounds, Priced) and grounds.granted:
        how = Text("how.less_stated", working=minus(grounds.granted[0].adjustment, grounds.stated))
        earlier = [pricings.adjustment(deriving, new) for new in grounds.granted if new is not one.provisional]
        return verdicts.due(deriving, label, check, how if grounds.stated else None, earlier)
    if check not in held.unfounded:
        return verdicts.due(deriving, label, check, None, [])
    why, topic = "how.unfounded.second", "one_adjustment"
    if one.number is None and not deriving.rules.redetermines_advance:
        why, topic = "how.unfounded.advance", "advance_redetermination"
    elif one.settled_by and one.settled_by.fact.date <= entry.fact.date:
        why, topic = "how.unfounded.settled", "definitive"
    return Node(label, ZERO, Text(why), deriving.cite(topic), verdicts.judged(deriving, check), entry.position)


def _definitive(deriving: Deriving, one: Certificate) -> list[Node]:
    if one.definitive is None and one.settled_by:
        label, settling = Text("step.definitive", day=one.settled_by.fact.date), one.settled_by.fact.number
        return [Node(label, None, Text("how.as_stated"), see=Subject("definitive", str(settling)))]
    if one.definitive is None:
        label = Text("step.projected", day=deriving.calculation.as_of)
        return [Node(label, children=[missing(one.awaits)])] if one.awaits else []
    label = Text("step.definitive" if one.settled_by else "step.projected", day=one.definitive.day)
    how = minus(one.definitive.adjustment, one.applied or ZERO)
    return [
        pricings.adjustment(deriving, one.definitive, label),
        Node(Text("step.definitive_balance"), one.definitive_balance, how),
    ]


def _extras(deriving: Deriving, one: Certificate) -> list[Node]:
    calculation, nodes = deriving.calculation, []
    count = next((count for count in reversed(calculation.cover.counts) if count.certificate is one), None)
    if count and count.taxes:
        adjustment = (count.pricing.adjustment if count.pricing else ZERO) + count.as_stated
        incidences = [entry.fact.factor for entry in count.taxes]
        how = to_cents("how.tax", basis=deriving.method.basis(one.work), adjustment=adjustment, factors=incidences)
        nodes.append(Node(Text("step.tax"), one.tax, how, deriving.cite("tax"), position=count.taxes[-1].position))
    if one.advance_adjustment and one.provisional:
        repaid, factor = [part.amount for part in one.work.repayments], one.provisional.own.factor
        node = Node(Text("step.advance_adjustment"), one.advance_adjustment, clause=deriving.cite("advance"))
        if not isinstance(deriving.method, Itemised):
            repaid, factor, node.see = [one.work.recovered], calculation.instalments.uplift, Subject("advance")
        parts = [Text("how.advance_adjustment", recovered=amount, factor=padded(factor)) for amount in repaid]
        node.working = to_places(plus(parts), 2)
        nodes.append(node)
    return nodes
