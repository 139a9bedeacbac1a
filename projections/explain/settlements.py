"""The derivation of a definitive: of its total or, where they state amounts, of each of its rows."""

from decimal import Decimal

from projections.calculation.arithmetic import ZERO
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import NOT_ON_RECORD
from projections.calculation.standing.grounds import Priced
from projections.calculation.standing.records import Settlement
from projections.calculation.standing.verdicts import Check
from projections.explain import account, pricings, verdicts
from projections.explain.deriving import Deriving
from projections.explain.tree import Node, assumed, minus, missing
from projections.texts import Text


def goes_by_rows(settlement: Settlement) -> bool:
    """Whether its checks are those of its rows."""
    amounts = [row.amount for row in settlement.entry.fact.factors or ()]
    return any(one is not None for one in amounts) and amounts == [check.stated for check in settlement.checks]


def sum_stated(settlement: Settlement) -> Decimal | None:
    """Of the amounts that are checked, if each is stated."""
    amounts = [check.stated for check in settlement.checks if check.stated is not None]
    return sum(amounts, ZERO) if len(amounts) == len(settlement.checks) else None


def absent(calculation: Calculation, settlement: Settlement) -> list[int]:
    """The certificates that it names, and that are not on record."""
    return [number for number in settlement.entry.fact.certificates_named() if number not in calculation.numbered]


def definitive(deriving: Deriving, settlement: Settlement) -> Node:
    entry, calculation = settlement.entry, deriving.calculation
    label = Text("step.settlement", number=entry.fact.number, day=entry.fact.date)
    if goes_by_rows(settlement):
        root = _by_rows(deriving, label, settlement)
    else:
        lacking = [(one.number, wanted) for one, wanted in settlement.left.items()]
        lacking += [(number, NOT_ON_RECORD) for number in absent(calculation, settlement)]
        left = [Node(_named("step.settled", number), children=[missing(wanted)]) for number, wanted in lacking]
        root = _balance(deriving, label, settlement.checks[0], left)
    root.clause = deriving.cite("definitive")
    root.children.append(account.guarantee(deriving, account.strike_at(calculation, entry)))
    return root


def _named(key: str, number: int | None) -> Text:
    return Text(f"{key}.advance") if number is None else Text(f"{key}.certificate", number=number)


def _balance(deriving: Deriving, label: Text, check: Check, left: list[Node]) -> Node:
    grounds, below = check.statement.grounds, []
    assert isinstance(grounds, Priced)
    for pricing in grounds.granted:
        subject = pricings.subject_of(pricing.work)
        below.append(Node(Text(f"step.settled.{subject.kind}", number=subject.name), pricing.adjustment, see=subject))
    if not below:
        return verdicts.due(deriving, label, check, Text("how.nothing_to_settle"), left)
    total = sum((pricing.adjustment for pricing in grounds.granted), ZERO)
    below.append(Node(Text("step.already_applied"), total - grounds.due))
    return verdicts.due(deriving, label, check, minus(total, total - grounds.due), below + left)


def _by_rows(deriving: Deriving, label: Text, settlement: Settlement) -> Node:
    entry = settlement.entry
    rows = [_balance(deriving, _named("step.row", one.statement.certificate), one, []) for one in settlement.checks]
    root = Node(label, None, Text("how.as_stated"), None, rows, entry.position)
    if any(row.value is not None for row in rows):
        root.value, root.working = settlement.balance, Text("how.sum_of_rows")
    for row in rows:
        # The day is the whole document's.
        row.children = [node for node in row.children if node.label.key != "step.assumed"]
    root.children = [*rows, *verdicts.stated(entry.fact.amount, entry.position)]
    if settlement.contradiction and (total := entry.fact.amount) is not None:
        how = Text("how.contradiction", working=minus(total, total - settlement.contradiction))
        root.children.append(Node(Text("step.contradiction"), settlement.contradiction, how))
    root.children += assumed(entry)
    return root
