"""The derivation of the advance and the stockpiles: what was given, its redetermination, and its recovery."""

from ledger.domain import events as ev
from ledger.wording import Text
from projections.auditing.finding import subject
from projections.calculation.applying.advances import whole_advance
from projections.calculation.applying.closing import Unrecovered, unrecovered
from projections.calculation.arithmetic import padded
from projections.calculation.work.advances import Advance
from projections.explain import certificates, pricings, verdicts
from projections.explain.deriving import Deriving
from projections.explain.tree import Node, Subject, assumed, from_event, to_cents
from projections.texts.figures import legible


def advance(deriving: Deriving) -> Node:
    calculation, terms = deriving.calculation, deriving.terms
    given = calculation.works.advance
    how = to_cents(Text("{a:long} × {b:long}", a=terms.amount, b=terms.advance_share))
    root = Node(Text("Advance"), given.amount, how, deriving.cite("advance_amount"), _uplifted(deriving))
    for entry in calculation.events.all(ev.Advance):
        node = from_event(Text("Certified on {day}", day=entry.fact.date), entry.fact.amount, entry.position)
        check = calculation.documents.check_of(entry)
        node.children = verdicts.judged(deriving, check) if check else assumed(entry)
        root.children.append(node)
    root.children += [*_redetermined(deriving, given), _outstanding(deriving, given)]
    for event, stockpile in calculation.works.stockpiles.items():
        node = from_event(Text("Stockpile of {day}", day=event.fact.date), stockpile.amount, event.position)
        share = Node(
            Text("Its share of the original amount"),
            stockpile.share,
            Text("{a} / {b}", a=stockpile.amount, b=terms.amount),
        )
        node.children = [share, *_redetermined(deriving, stockpile), _outstanding(deriving, stockpile)]
        root.children.append(node)
    root.children += _going_back(deriving)
    return root


def _redetermined(deriving: Deriving, given: Advance) -> list[Node]:
    one = deriving.calculation.redetermined.get(given)
    if one is None:
        return []
    label = Text("Its redetermination, to {month:period}", month=one.period)
    return [Node(label, children=certificates.adjustments(deriving, one))]


def _going_back(deriving: Deriving) -> list[Node]:
    line = deriving.calculation.account.lines.get(("unrecovered", None))
    if line is None:
        return []
    closing = line.entries[0]
    how = Text("what no certificate paid back, owed since {closing}", closing=subject(closing))
    parts = [node for one in unrecovered(deriving.calculation) for node in _parts_going_back(deriving, one)]
    return [Node(Text("Advanced and not recovered"), -line.due, how, None, parts, closing.position)]


def _parts_going_back(deriving: Deriving, one: Unrecovered) -> list[Node]:
    given = one.advance.stockpile
    label = Text("Stockpile of {day}", day=given.fact.date) if given else Text("Advance")
    nodes = [Node(label, one.outstanding, Text("still to be recovered"), deriving.cite("advance"))]
    if one.adjustment:
        how = Text(
            "{adjustment} × {left} / {amount}",
            adjustment=deriving.calculation.redetermined[one.advance].adjustment,
            left=deriving.calculation.works.outstanding[one.advance],
            amount=one.advance.amount,
        )
        nodes.append(Node(Text("The same share of its redetermination"), one.adjustment, to_cents(how)))
    if one.update:
        how = Text("{recovered} × ({factor} − 1)", recovered=one.outstanding, factor=legible(padded(one.factor)))
        nodes.append(Node(Text("Its update, as a certificate would have repaid it"), one.update, to_cents(how)))
    return nodes if one.total else []


def _uplifted(deriving: Deriving) -> list[Node]:
    calculation = deriving.calculation
    given = calculation.instalments
    if given.uplift == 1:
        return []
    step = deriving.method.frozen_at(given.entries[0].fact.date)
    how = to_cents(Text("{a:long} × {b:long}", a=calculation.works.advance.amount, b=padded(given.uplift)))
    see = Subject("redetermination", str(step.number)) if step else None
    return [
        Node(
            Text("At the prices in force when it was given (FRa)"),
            whole_advance(calculation),
            how,
            deriving.cite("advance"),
            see=see,
        )
    ]


def _outstanding(deriving: Deriving, given: Advance) -> Node:
    works, below = deriving.calculation.works, []
    repaid = [(work, one) for work in works.issued for one in work.repayments if one.advance is given]
    for work, one in repaid:
        below.append(node := certificates.repayment(deriving, work, one))
        node.label = Text(
            "Certificate {number}, {month:period}", number=pricings.subject_of(work).name, month=work.period
        )
        node.clause = None
    how = Text("{amount} less the steps below", amount=given.amount) if below else None
    return Node(Text("Still to be recovered"), works.outstanding[given], how, deriving.cite("advance"), below)
