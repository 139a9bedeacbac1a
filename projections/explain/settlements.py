"""The derivation of a definitive: of its total or, where they state amounts, of each of its rows."""

from decimal import Decimal

from ledger.wording import Text
from projections.calculation.arithmetic import ZERO
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import NOT_ON_RECORD
from projections.calculation.standing.grounds import Priced
from projections.calculation.standing.records import Settlement
from projections.calculation.standing.verdicts import Check
from projections.explain import account, pricings, verdicts
from projections.explain.deriving import Deriving
from projections.explain.tree import HOW_ASSUMED, Node, assumed, minus, missing

_SETTLED = {
    "certificate": Text("Definitive adjustment of certificate {number}"),
    "advance": Text("Definitive adjustment of the advance"),
    "stockpile": Text("Definitive adjustment of a stockpile"),
}


def sum_stated(settlement: Settlement) -> Decimal | None:
    """Of the amounts that are checked, if each is stated."""
    amounts = [check.stated for check in settlement.checks if check.stated is not None]
    return sum(amounts, ZERO) if len(amounts) == len(settlement.checks) else None


def absent(calculation: Calculation, settlement: Settlement) -> list[int]:
    """The certificates that it names, and that are not on record."""
    return [number for number in settlement.entry.fact.certificates_named() if number not in calculation.numbered]


def definitive(deriving: Deriving, settlement: Settlement) -> Node:
    entry, calculation = settlement.entry, deriving.calculation
    label = Text(
        "Balance of definitive redetermination {number}, of {day}", number=entry.fact.number, day=entry.fact.date
    )
    if settlement.goes_by_rows:
        root = _by_rows(deriving, label, settlement)
    else:
        lacking = [(pricings.kind_of(one.work), one.number, wanted) for one, wanted in settlement.left.items()]
        lacking += [("certificate", number, NOT_ON_RECORD) for number in absent(calculation, settlement)]
        left = [
            Node(_SETTLED[kind].filled(number=number), children=[missing(wanted)]) for kind, number, wanted in lacking
        ]
        root = _balance(deriving, label, settlement.checks[0], left)
    root.clause = deriving.cite("definitive")
    root.children.append(account.guarantee(deriving, account.strike_at(calculation, entry)))
    return root


def _row(number: int | None) -> Text:
    return Text("Balance of the advance") if number is None else Text("Balance of certificate {number}", number=number)


def _balance(deriving: Deriving, label: Text, check: Check, left: list[Node]) -> Node:
    grounds, below = check.statement.grounds, []
    assert isinstance(grounds, Priced)
    for pricing in grounds.granted:
        subject = pricings.subject_of(pricing.work)
        label_of = _SETTLED[pricings.kind_of(pricing.work)].filled(number=subject.name)
        below.append(Node(label_of, pricing.adjustment, see=subject))
    if not below:
        return verdicts.due(deriving, label, check, Text("it finds nothing left to settle"), left)
    total = sum((pricing.adjustment for pricing in grounds.granted), ZERO)
    below.append(Node(Text("Less the adjustments already applied to them"), total - grounds.due))
    return verdicts.due(deriving, label, check, minus(total, total - grounds.due), below + left)


def _by_rows(deriving: Deriving, label: Text, settlement: Settlement) -> Node:
    entry = settlement.entry
    rows = [_balance(deriving, _row(one.statement.certificate), one, []) for one in settlement.checks]
    root = Node(
        label,
        None,
        Text("it cannot be worked out, so the document's amount stands; it accuses nobody"),
        None,
        rows,
        entry.position,
    )
    if any(row.value is not None for row in rows):
        root.value, root.working = settlement.balance, Text("the sum of the rows that can be worked out")
    for row in rows:
        # The day is the whole document's.
        row.children = [node for node in row.children if node.working is not HOW_ASSUMED]
    root.children = [*rows, *verdicts.stated(entry.fact.amount, entry.position)]
    if settlement.contradiction and (total := entry.fact.amount) is not None:
        how = Text(
            "{working}, the sum that its rows state; approved, and not due",
            working=minus(total, total - settlement.contradiction),
        )
        root.children.append(Node(Text("The total contradicts its rows"), settlement.contradiction, how))
    root.children += assumed(entry)
    return root
