"""The figures of a contract that can be explained, and the tree of each."""

from collections.abc import Mapping
from typing import TypeVar

from ledger.domain import events as ev
from ledger.errors import Refused, excerpt, suggestion
from ledger.wording import Text, tr
from projections.calculation.arithmetic import exact
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import Missing
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.redeterminations import Level
from projections.calculation.pricing.stepped import Stepped
from projections.calculation.standing.certificate import Certificate
from projections.explain import account, advance, certificates, documents, items, months, settlements
from projections.explain.deriving import Deriving
from projections.explain.tree import Node, Subject, from_event, missing

T = TypeVar("T")


def explain(calculation: Calculation, subject: Subject) -> Node:
    return derive(Deriving(calculation, whole=subject.whole), subject)


def subjects(calculation: Calculation) -> list[Subject]:
    """All that a contract has, each after those that it builds on."""
    works = calculation.works
    has_advance = works.advance.amount or works.stockpiles or calculation.redetermined
    advanced = [Subject("advance")] if has_advance or calculation.instalments.entries else []
    return [
        *(Subject("redetermination", str(number)) for number in calculation.approvals),
        *(Subject("item", item) for item in works.items),
        *advanced,
        *(Subject("certificate", str(number)) for number in calculation.numbered),
        *(Subject("month", month) for month in calculation.factors),
        *(Subject("enmienda", str(entry.fact.number)) for entry in calculation.events.all(ev.Enmienda)),
        *(Subject("definitive", str(one.entry.fact.number)) for one in calculation.settlements),
        Subject("account"),
    ]


@exact
def derive(deriving: Deriving, subject: Subject) -> Node:
    """What an earlier tree of the same `deriving` has worked out, this one links to."""
    calculation = deriving.calculation
    if subject.kind == "item" or subject.item is not None:
        return _item(deriving, subject)
    match subject.kind:
        case "certificate":
            return certificates.certificate(deriving, _numbered(calculation, subject, calculation.numbered))
        case "redetermination":
            return documents.redetermination(deriving, _numbered(calculation, subject, calculation.approvals))
        case "enmienda":
            held = {entry.fact.number: entry for entry in calculation.events.all(ev.Enmienda)}
            return documents.enmienda(deriving, _numbered(calculation, subject, held))
        case "definitive":
            settled = {one.entry.fact.number: one for one in calculation.settlements}
            return settlements.definitive(deriving, _numbered(calculation, subject, settled))
        case "month":
            return months.month(deriving, subject.name)
        case "advance":
            return advance.advance(deriving)
        case "account":
            return account.account(deriving)


def _numbered(calculation: Calculation, subject: Subject, held: Mapping[int, T]) -> T:
    for number, found in held.items():
        if str(number) == subject.name:
            return found
    named = {"contract": calculation.terms.id, "number": subject.name[:20], "day": calculation.as_of}
    causes = {
        "certificate": tr("{contract} has no certificate {number} as of {day}", **named),
        "redetermination": tr("{contract} has no redetermination {number} as of {day}", **named),
        "enmienda": tr("{contract} has no enmienda {number} as of {day}", **named),
        "definitive": tr("{contract} has no definitive {number} as of {day}", **named),
    }
    raise Refused(causes[subject.kind], tr("`ledger replay` shows those that it has."))


def _item(deriving: Deriving, subject: Subject) -> Node:
    calculation, method = deriving.calculation, deriving.method
    code, contract = subject.name if subject.item is None else subject.item, calculation.terms.id
    if not method.lists_items:
        raise Refused(tr("{contract} is not priced by items", contract=contract), tr("Leave out --item."))
    if code not in calculation.works.items:
        remedy = suggestion(code, calculation.works.items) + tr("`ledger replay` shows the items.")
        raise Refused(tr("{contract} has no item {item}", contract=contract, item=excerpt(code)), remedy)
    entry = calculation.works.items[code]
    label = (
        Text("Item {item}: {name}", item=code, name=entry.fact.description)
        if entry.fact.description
        else Text("Item {item}", item=code)
    )
    root = from_event(label, None, entry.position)
    if subject.kind == "certificate":
        one = _numbered(calculation, subject, calculation.numbered)
        root.children = [_certified(deriving, one, code, with_price=True)]
    else:
        root.children = _unit_prices(deriving, code, subject.name if subject.item else None)
    if subject.kind == "item":
        issued = (_certified(deriving, one, code, with_price=False) for one in calculation.certificates)
        root.children += [node for node in issued if node.children]
    return root


def _unit_prices(deriving: Deriving, code: str, month: str | None) -> list[Node]:
    """Those of a month or, with none, all that it has had, the latest first."""
    method = deriving.method
    if isinstance(method, Itemised):
        return items.unit_prices(deriving, code, method.level_in(month))
    nodes = []
    if isinstance(method, Stepped) and method.has_definitive:
        steps = [method.step_in(month)] if month else [one for one in reversed(method.approved()) if one.admissible]
        for step in filter(None, steps):
            found = method.item_prices(step, deriving.calculation.as_of)
            nodes.append(missing(found) if isinstance(found, Missing) else items.unit_price(deriving, code, found))
    return [*nodes, items.unit_price(deriving, code, None)]


def _certified(deriving: Deriving, one: Certificate, code: str, *, with_price: bool) -> Node:
    """An item's lines in a certificate, at base prices and at the definitive ones."""
    stages: list[tuple[Text, items.Prices]] = [(Text("At base prices"), None)]
    for price in one.definitive.prices() if one.definitive else ():
        if isinstance(price.source, Level):
            stages.append((Text("At the definitive prices of {month:period}", month=price.month), price.source))
    for prices in dict.fromkeys(one.definitive.item_prices() if one.definitive else ()):
        stages.append((Text("At the definitive prices of {month:period}", month=prices.month), prices))
    node = Node(Text("Certificate {number}, {month:period}", number=one.number, month=one.period))
    for line in (line for line in one.work.lines if line.item == code):
        for label, level in stages:
            node.children.append(amount := items.line(deriving, line, level, with_price=with_price))
            amount.label, amount.see = label, None
    return node
