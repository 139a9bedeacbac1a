"""What every answer opens with: what is to be recovered, the errors that still stand, and how much was checked."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from typing import Annotated, TypedDict

from ledger.domain.entries import Entry
from ledger.wording import Text
from projections.answers import account, evidence
from projections.answers.columns import NO_COLUMN
from projections.answers.evidence import Coverage
from projections.answers.headings import few
from projections.auditing.finding import Finding
from projections.calculation.arithmetic import ZERO, exact
from projections.calculation.fold import Calculation
from projections.calculation.pricing.margins import ROUNDING_UP_TO
from projections.calculation.standing.verdicts import VERDICTS

_WANTS = {
    "index": Text("the missing index values"),
    "first-publication": Text("the indices as first published"),
    "factor": Text("the factors that documents leave out"),
    "base": Text("the documents not on record"),
    "items": Text("the items' price analyses"),
    "rate": Text("the rates of fines and interest"),
    "work-left": Text("the certificates that show the work left"),
}


class NamedError(TypedDict):
    contract: Annotated[str, NO_COLUMN]
    code: Annotated[str, "The code of the largest error that stands"]
    position: Annotated[int, "The position of its document"]
    date: Annotated[date, "Its day"]
    difference: Annotated[Decimal | None, "Its pesos: recorded less due"]
    event: Annotated[str, NO_COLUMN]
    number: Annotated[int | None, NO_COLUMN]
    certificate: Annotated[int | None, NO_COLUMN]


class Outcome(TypedDict):
    to_recover: Annotated[Decimal, "`overpaid`, or 0 when that is rounding"]
    paid_over: Annotated[Decimal, "The part of it that is already paid or held"]
    to_recognise: Annotated[Decimal, "`underpaid`, or 0 when that is rounding"]
    uncovered: Annotated[Decimal, NO_COLUMN]
    rounding: Annotated[Decimal, NO_COLUMN]
    counts_held: Annotated[bool, NO_COLUMN]
    # With no payment on record, it is more than documents overstate: a fine, or an advance to give back.
    is_owed: Annotated[bool, NO_COLUMN]
    payments_recorded: Annotated[bool, NO_COLUMN]
    incomplete: Annotated[bool, NO_COLUMN]
    partial: Annotated[bool, NO_COLUMN]
    standing_errors: Annotated[int, "The errors that still stand"]
    undone_errors: Annotated[int, "The errors that a later document or refund has made good"]
    largest: Annotated[NamedError | None, NO_COLUMN]
    coverage: Annotated[Coverage, NO_COLUMN]


class Conclusion(Outcome):
    to_bring: list[Text]


class Lack(TypedDict):
    """The part of a check that says what it lacks."""

    contract: str
    needs: str | None
    why: str | None


def _beyond_rounding(amount: Decimal) -> Decimal:
    return amount if amount > ROUNDING_UP_TO else ZERO


def _named(contract: str, error: Finding) -> NamedError:
    """By its code and its document. Its cause is not sought, which would work the contract out again."""
    ground = error.grounds[0]
    fact = ground.fact if isinstance(ground, Entry) else None
    return {
        "contract": contract,
        "code": error.code,
        "date": error.date,
        "position": ground.position,
        "event": fact.TOPIC if fact else "index-value",
        "number": getattr(fact, "number", None),
        "certificate": getattr(fact, "certificate", None),
        "difference": error.difference if error.in_pesos else None,
    }


@exact
def outcome(calculation: Calculation, findings: Iterable[Finding]) -> Outcome:
    """The conclusion's figures, without its sentences."""
    sides = account.totals(calculation)
    over, under = _beyond_rounding(sides["overpaid"]), _beyond_rounding(sides["underpaid"])
    uncovered = _beyond_rounding(sides["uncovered"])
    paid_over = _beyond_rounding(-sides["payable"]) if sides["payments_recorded"] else ZERO
    errors = [one for one in findings if one.severity == "error"]
    standing = [one for one in errors if not one.undone]
    return {
        "to_recover": over,
        "paid_over": paid_over,
        "to_recognise": under,
        "uncovered": uncovered,
        "rounding": sides["overpaid"] + sides["underpaid"] + sides["uncovered"] - over - under - uncovered,
        "counts_held": bool(paid_over and sides["held"]),
        "is_owed": not paid_over and over > max(sides["approved"] - sides["due"], ZERO),
        "payments_recorded": sides["payments_recorded"],
        "incomplete": sides["incomplete"],
        "partial": calculation.terms.partial,
        "standing_errors": len(standing),
        "undone_errors": len(errors) - len(standing),
        "largest": _largest(_named(calculation.terms.id, one) for one in standing),
        "coverage": evidence.coverage(calculation),
    }


def conclusion(calculation: Calculation, findings: Iterable[Finding]) -> Conclusion:
    return {**outcome(calculation, findings), "to_bring": evidence.to_bring(calculation)}


def _largest(errors: Iterable[NamedError]) -> NamedError | None:
    """Of two as large, the earlier."""
    return min(errors, key=lambda one: (-abs(one["difference"] or ZERO), one["date"], one["position"]), default=None)


def wants(checks: Iterable[Lack]) -> dict[str, list[str]]:
    """For each kind of thing lacking, the contracts that lack it."""
    found: dict[str, list[str]] = {}
    for one in checks:
        if want := one["needs"] or (one["why"] == "revision" and "first-publication"):
            found.setdefault(want, []).append(one["contract"])
    return found


def _coverage(covers: Sequence[Coverage]) -> Coverage:
    return {
        "exact": sum((one["exact"] for one in covers), ZERO),
        "close": sum((one["close"] for one in covers), ZERO),
        "wrong": sum((one["wrong"] for one in covers), ZERO),
        "unchecked": sum((one["unchecked"] for one in covers), ZERO),
        "close_by": sum((one["close_by"] for one in covers), ZERO),
        "counts": {verdict: sum(one["counts"][verdict] for one in covers) for verdict in VERDICTS},
        "close_by_revision": sum(one["close_by_revision"] for one in covers),
    }


@exact
def combined(outcomes: Sequence[Outcome], wanted: dict[str, list[str]]) -> Conclusion:
    """Of many contracts. Each one's own audit says just what to bring."""
    return {
        "to_recover": sum((one["to_recover"] for one in outcomes), ZERO),
        "paid_over": sum((one["paid_over"] for one in outcomes), ZERO),
        "to_recognise": sum((one["to_recognise"] for one in outcomes), ZERO),
        "uncovered": sum((one["uncovered"] for one in outcomes), ZERO),
        "rounding": sum((one["rounding"] for one in outcomes), ZERO),
        "counts_held": any(one["counts_held"] for one in outcomes),
        "is_owed": any(one["is_owed"] for one in outcomes),
        "payments_recorded": any(one["payments_recorded"] for one in outcomes),
        "incomplete": any(one["incomplete"] for one in outcomes),
        "partial": any(one["partial"] for one in outcomes),
        "standing_errors": sum(one["standing_errors"] for one in outcomes),
        "undone_errors": sum(one["undone_errors"] for one in outcomes),
        "largest": _largest(one["largest"] for one in outcomes if one["largest"]),
        "coverage": _coverage([one["coverage"] for one in outcomes]),
        "to_bring": [
            Text("Bring {what}: {contracts}.", what=_WANTS[want], contracts=few(contracts))
            for want, contracts in sorted(wanted.items())
        ],
    }
