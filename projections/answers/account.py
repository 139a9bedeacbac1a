"""The account in plain figures: its totals, its lines, and its sides day by day."""

from datetime import date
from decimal import Decimal
from typing import Annotated, TypedDict

from ledger.domain import events as ev
from ledger.wording import Text
from projections.answers.columns import NO_COLUMN
from projections.auditing.works import accrued_fine
from projections.calculation.arithmetic import ZERO, exact
from projections.calculation.fold import Calculation
from projections.calculation.standing.account import Line
from projections.calculation.standing.grounds import Fined
from projections.calculation.work.term import term_of

_LINES = {
    "advance": Text("Advance"),
    "advance-adjustment": Text("Redetermination of the advance"),
    "stockpile": Text("Stockpile"),
    "certificate": Text("Certificate {number}, net"),
    "adjustment": Text("Adjustment of certificate {number}"),
    "difference": Text("Difference certificate {number}, beyond its due"),
    "definitive": Text("Definitive {number}, beyond its due"),
    "interest": Text("Interest"),
    "fine": Text("Fine"),
    "retention": Text("Fondo de reparo withheld"),
    "payment": Text("Payment"),
    "unrecovered": Text("Advanced and not recovered"),
    "unchecked-payments": Text("Payments that cannot be checked"),
}
_PAYING = {
    "adjustment": Text("adjustment"),
    "difference": Text("difference"),
    "definitive": Text("definitive"),
    "advance": Text("advance"),
    "stockpile": Text("stockpile"),
    "retention": Text("fondo de reparo"),
    "interest": Text("interest"),
}


class AccountTotals(TypedDict):
    due: Annotated[Decimal, "What the rules give"]
    approved: Annotated[Decimal, "What documents have granted"]
    paid: Annotated[Decimal, "The payments; an advance or stockpile with none on record is taken as paid"]
    held: Annotated[Decimal, "The fondo de reparo in hand"]
    payable: Annotated[Decimal, "Due less paid and held; negative when the contractor owes it"]
    overpaid: Annotated[Decimal, "Approved, or paid and held, over what is due"]
    underpaid: Annotated[Decimal, "Due, and neither approved nor paid"]
    uncovered: Annotated[Decimal, "Work certified beyond the contract"]
    payments_recorded: Annotated[bool, "False when no payment is on record: paid and payable then say nothing"]
    incomplete: Annotated[bool, "True when an amount is taken as stated for want of an index"]
    set_off: Annotated[Decimal, "The fondo de reparo that has gone to meet what the contractor owes"]


class AccountLine(TypedDict):
    line: Annotated[int, "Its place in the statement"]
    date: Annotated[date, "The day it arose"]
    kind: Annotated[str, "advance, certificate, adjustment, payment, fine and so on"]
    certificate: Annotated[int | None, "The certificate that it is about"]
    number: Annotated[int | None, "The difference certificate or definitive that it is about"]
    due: Annotated[Decimal, "What it adds to the due side"]
    approved: Annotated[Decimal, "What it adds to the approved side"]
    paid: Annotated[Decimal, "What it adds to the paid side"]
    held: Annotated[Decimal, "What it adds to the fondo de reparo in hand"]
    running_due: Annotated[Decimal, NO_COLUMN]
    running_approved: Annotated[Decimal, NO_COLUMN]
    running_paid: Annotated[Decimal, NO_COLUMN]
    as_stated: Annotated[bool, "True when it could not all be worked out"]
    events: Annotated[list[int], "The positions that it rests on"]


class StatementLine(AccountLine):
    concept: Text


class TermDays(TypedDict):
    start: Annotated[date | None, "The day the work began"]
    completion_due: Annotated[date | None, "The last day of its term; null while suspended"]
    days_extended: Annotated[int, NO_COLUMN]
    days_suspended: Annotated[int, NO_COLUMN]
    suspended: Annotated[bool, NO_COLUMN]
    closed: Annotated[date | None, "The day it was closed, by its final definitive, final reception or rescission"]
    days_unfined: Annotated[int | None, "The days late that no fine states; null unless late and the terms give a rate"]
    fine_accrued: Annotated[Decimal | None, "The fine for those days, which is not in the account"]


@exact
def totals(calculation: Calculation) -> AccountTotals:
    sides = calculation.account.sides
    return {
        "due": sides.due,
        "approved": sides.approved,
        "paid": sides.paid,
        "held": sides.held,
        "payable": sides.payable,
        "overpaid": sides.overpaid,
        "underpaid": sides.underpaid,
        "uncovered": max(-calculation.works.remaining, ZERO),
        "payments_recorded": bool(calculation.kinds_paid),
        "incomplete": calculation.account.incomplete,
        "set_off": set_off(calculation),
    }


def set_off(calculation: Calculation) -> Decimal:
    """What was withheld and not returned, and is no longer held."""
    account = calculation.account
    return max(sum([line.held for line in account.lines.values()], ZERO) - account.sides.held, ZERO)


def concept(calculation: Calculation, line: Line) -> Text:
    """What a line is about, in words."""
    fact = line.entries[0].fact
    if isinstance(fact, ev.Payment) and line.kind == "payment":
        kind = next(one.kind for one in calculation.payments if one.entry is line.entries[0])
        named = Text("Refund") if fact.amount < 0 else Text("Payment")
        if kind != "certificate":
            named = Text("{line} of {kind}", line=named, kind=_PAYING[kind])
    elif line.kind == "advance-adjustment" and isinstance(fact, ev.AdvanceRedetermination) and fact.kind:
        return Text("Redetermination of a stockpile")
    elif line.kind == "definitive" and line.missing:
        return Text("Definitive {number}, as stated", number=line.number)
    elif line.kind == "difference" and line.missing:
        return Text("Difference certificate {number}, as stated", number=line.number)
    elif line.kind in ("certificate", "adjustment", "definitive", "difference"):
        return _LINES[line.kind].filled(number=line.number)
    else:
        named = _LINES[line.kind]
    return named if line.number is None else Text("{line}, certificate {number}", line=named, number=line.number)


@exact
def lines(calculation: Calculation) -> list[AccountLine]:
    """In the order in which they arose, each with its figures of the as-of day and the sides as they run."""
    rows: list[AccountLine] = []
    due = approved = paid = ZERO
    for place, line in enumerate(calculation.account.lines.values(), 1):
        due, approved, paid = due + line.due, approved + line.approved, paid + line.paid
        is_numbered = line.kind in ("definitive", "difference")
        rows.append(
            {
                "line": place,
                "date": line.entries[0].fact.date,
                "kind": line.kind,
                "certificate": None if is_numbered else line.number,
                "number": line.number if is_numbered else None,
                "due": line.due,
                "approved": line.approved,
                "paid": line.paid,
                "held": line.held,
                "running_due": due,
                "running_approved": approved,
                "running_paid": paid,
                "as_stated": line.missing is not None,
                "events": [entry.position for entry in line.entries],
            }
        )
    return rows


def statement(calculation: Calculation) -> list[StatementLine]:
    """The lines, each with its words."""
    concepts = (concept(calculation, line) for line in calculation.account.lines.values())
    return [{**row, "concept": words} for row, words in zip(lines(calculation), concepts, strict=True)]


def remarks(calculation: Calculation) -> list[Text]:
    """What a reader must know before relying on the totals."""
    account, paid = calculation.account, calculation.kinds_paid
    presumed = any(line.paid and line.kind in ("advance", "stockpile") for line in account.lines.values())
    said = {
        Text("No payment is on record."): not paid,
        Text("An advance or stockpile with no payment on record is taken as paid."): bool(paid) and presumed,
        Text("The account is incomplete: for want of an index, some amounts are taken as stated."): account.incomplete,
        Text("Some amounts cannot be worked out again, and are taken as stated."): any(
            line.missing and not line.missing.wanted for line in account.lines.values()
        ),
    }
    found = [remark for remark, holds in said.items() if holds]
    if amount := set_off(calculation):
        found.append(
            Text("{amount:pesos} of the fondo de reparo is set off against what the contractor owes.", amount=amount)
        )
    return found


def unstated_fine(calculation: Calculation) -> Fined | None:
    """A partial file may lack the extension or the fine, so nothing is said to have accrued in it."""
    return None if calculation.terms.partial else accrued_fine(calculation)


@exact
def term(calculation: Calculation) -> TermDays:
    days, closing = term_of(calculation.terms, calculation.events), calculation.cover.closed_by
    fine = unstated_fine(calculation)
    return {
        "start": days.start,
        "completion_due": days.completion_due,
        "days_extended": days.days_extended,
        "days_suspended": days.days_suspended,
        "suspended": days.suspended,
        "closed": closing.fact.date if closing else None,
        "days_unfined": fine.days if fine else None,
        "fine_accrued": fine.due if fine else None,
    }
