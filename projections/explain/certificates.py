"""The derivation of a certificate's figures. The advance's redetermination is adjusted and settled like one."""

from ledger.wording import Text
from projections.calculation.arithmetic import ZERO, padded
from projections.calculation.standing.certificate import AdjustmentEntry, Certificate
from projections.calculation.standing.grounds import Priced
from projections.calculation.work.advances import Repayment
from projections.calculation.work.works import Work
from projections.explain import account, items, pricings, verdicts
from projections.explain.deriving import Deriving
from projections.explain.tree import (
    Node,
    Subject,
    assumed,
    from_event,
    minus,
    missing,
    plus,
    to_cents,
    to_places,
)
from projections.texts.figures import legible


def certificate(deriving: Deriving, one: Certificate) -> Node:
    sentence = (
        Text("Certificate {number}, {month:period}, of additional work")
        if one.work.is_additional
        else Text("Certificate {number}, {month:period}")
    )
    root = from_event(sentence.filled(number=one.number, month=one.period), None, one.work.entry.position)
    root.children = [*_basis(deriving, one.work), *adjustments(deriving, one), *_extras(deriving, one)]
    root.children += [account.guarantee(deriving, one.strike)] if one.strike else []
    root.children += assumed(one.work.entry)
    return root


def _basis(deriving: Deriving, work: Work) -> list[Node]:
    gross = from_event(Text("Gross, at base prices"), work.gross, work.entry.position)
    if deriving.method.lists_items:
        gross.children = items.lines_at_base(deriving, work.lines, pricings.subject_of(work))
    repaid = [repayment(deriving, work, one) for one in work.repayments]
    if work.is_additional:
        repaid = [
            Node(Text("Advance recovered"), ZERO, Text("additional work recovers nothing"), deriving.cite("additional"))
        ]
    how = minus(work.gross, *(one.amount for one in work.repayments)) if work.repayments else None
    if deriving.rules.adjusts == "net":
        return [Node(Text("Basis: net of the advance"), work.net, how, children=[gross, *repaid])]
    net = [Node(Text("Net"), work.net, how, children=repaid)] if repaid else []
    gross.label = Text("Basis: gross, at base prices")
    return [gross, *net]


def repayment(deriving: Deriving, work: Work, one: Repayment) -> Node:
    given = one.advance.stockpile
    label = Text("Stockpile of {day} recovered", day=given.fact.date) if given else Text("Advance recovered")
    how = (
        Text("all that was outstanding, as this certificate completes the work")
        if work.completes
        else to_cents(
            Text("{gross} × {share:long}, up to what is outstanding", gross=work.gross, share=one.advance.share)
        )
    )
    return Node(label, one.amount, how, deriving.cite("advance"))


def adjustments(deriving: Deriving, one: Certificate) -> list[Node]:
    """What is due, what each document should have stated, and the definitive figures."""
    nodes = [pricings.adjustment(deriving, one.provisional)] if one.provisional else []
    nodes += [_document(deriving, one, entry) for entry in one.adjustments]
    if one.tolerated:
        nodes.append(
            Node(
                Text("Taken as stated"),
                one.tolerated,
                Text("what close or unchecked amounts differ by, which the account takes as due"),
                headline=True,
            )
        )
    if one.withdrawn:
        nodes.append(
            Node(
                Text("Taken off by a later delay"),
                one.withdrawn,
                Text("documents had stated it, so it stays approved and is no longer due"),
                deriving.cite("late_work"),
            )
        )
    return [*(nodes or [Node(Text("No adjustment is due yet"))]), *_definitive(deriving, one)]


def _document(deriving: Deriving, one: Certificate, entry: AdjustmentEntry) -> Node:
    held = deriving.calculation.documents
    label = (
        Text("Due on the adjustment of {day}", day=entry.fact.date)
        if entry is one.adjustments[0]
        else Text("Due on the later adjustment (bis) of {day}", day=entry.fact.date)
    )
    (check,) = held.by_entry[entry]
    if isinstance(grounds := check.statement.grounds, Priced) and grounds.granted:
        how = Text(
            "{working}, which earlier documents cover", working=minus(grounds.granted[0].adjustment, grounds.stated)
        )
        earlier = [pricings.adjustment(deriving, new) for new in grounds.granted if new is not one.provisional]
        return verdicts.due(deriving, label, check, how if grounds.stated else None, earlier)
    if check not in held.unfounded:
        return verdicts.due(deriving, label, check, None, [])
    why, topic = Text("only one adjustment is allowed"), "one_adjustment"
    if one.number is None and not deriving.rules.redetermines_advance:
        why, topic = Text("the advance is not redetermined"), "advance_redetermination"
    elif one.settled_by and one.settled_by.fact.date <= entry.fact.date:
        why, topic = Text("it comes after the definitive settlement"), "definitive"
    return Node(label, ZERO, why, deriving.cite(topic), verdicts.judged(deriving, check), entry.position)


def _definitive(deriving: Deriving, one: Certificate) -> list[Node]:
    if one.definitive is None and one.settled_by:
        label = Text("Definitive adjustment, settled on {day}", day=one.settled_by.fact.date)
        settling = one.settled_by.fact.number
        return [
            Node(
                label,
                None,
                Text("it cannot be worked out, so the document's amount stands; it accuses nobody"),
                see=Subject("definitive", str(settling)),
            )
        ]
    if one.definitive is None:
        label = Text("Definitive adjustment, if settled on {day}", day=deriving.calculation.as_of)
        return [Node(label, children=[missing(one.awaits)])] if one.awaits else []
    label = (
        Text("Definitive adjustment, settled on {day}", day=one.definitive.day)
        if one.settled_by
        else Text("Definitive adjustment, if settled on {day}", day=one.definitive.day)
    )
    how = minus(one.definitive.adjustment, one.applied or ZERO)
    return [
        pricings.adjustment(deriving, one.definitive, label),
        Node(Text("Definitive balance"), one.definitive_balance, how),
    ]


def _extras(deriving: Deriving, one: Certificate) -> list[Node]:
    calculation, nodes = deriving.calculation, []
    count = next((count for count in reversed(calculation.cover.counts) if count.certificate is one), None)
    if count and count.taxes:
        adjustment = (count.pricing.adjustment if count.pricing else ZERO) + count.as_stated
        incidences = [entry.fact.factor for entry in count.taxes]
        how = to_cents(
            Text(
                "({basis} + {adjustment}) × (the product of {factors:clauses} − 1)",
                basis=deriving.method.basis(one.work),
                adjustment=adjustment,
                factors=incidences,
            )
        )
        nodes.append(Node(Text("Tax change"), one.tax, how, deriving.cite("tax"), position=count.taxes[-1].position))
    if one.advance_adjustment and one.provisional:
        repaid, factor = [part.amount for part in one.work.repayments], one.provisional.own.factor
        node = Node(Text("Advance adjustment"), one.advance_adjustment, clause=deriving.cite("advance"))
        if not deriving.method.updates_advance:
            repaid, factor, node.see = [one.work.recovered], calculation.instalments.uplift, Subject("advance")
        parts = [
            Text("{recovered} × ({factor} − 1)", recovered=amount, factor=legible(padded(factor))) for amount in repaid
        ]
        node.working = to_places(plus(parts), 2)
        nodes.append(node)
    return nodes
