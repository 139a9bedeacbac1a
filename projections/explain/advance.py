"""The derivation of the advance and the stockpiles: what was given, its redetermination, and its recovery."""

from ledger.domain import events as ev
from ledger.wording import Text
from projections.calculation.applying.advances import whole_advance
from projections.calculation.arithmetic import padded
from projections.calculation.work.advances import Advance
from projections.explain import account, certificates, pricings, verdicts
from projections.explain.deriving import Deriving
from projections.explain.tree import Node, Subject, assumed, from_event, to_cents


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
    if one := calculation.advance_certificate:
        label = Text("Its redetermination, to {month:period}", month=one.period)
        root.children.append(Node(label, children=certificates.adjustments(deriving, one)))
    root.children.append(_outstanding(deriving, given))
    for event, stockpile in calculation.works.stockpiles.items():
        node = from_event(Text("Stockpile of {day}", day=event.fact.date), stockpile.amount, event.position)
        share = Node(
            Text("Its share of the original amount"),
            stockpile.share,
            Text("{a} / {b}", a=stockpile.amount, b=terms.amount),
        )
        node.children = [share, _outstanding(deriving, stockpile)]
        root.children.append(node)
    root.children += account.unrecovered(deriving)
    return root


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
