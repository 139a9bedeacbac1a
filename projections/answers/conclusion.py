"""What every answer opens with: what is to be recovered, the errors that still stand, and how much was checked."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from ledger.domain.entries import Entry
from ledger.wording import Text
from projections.answers import account, evidence
from projections.answers.records import Record, few
from projections.auditing.finding import Finding
from projections.calculation.arithmetic import ZERO, exact
from projections.calculation.fold import Calculation
from projections.calculation.pricing.margins import ROUNDING_UP_TO
from projections.calculation.standing.verdicts import VERDICTS

# What adds up over contracts.
PESOS = ("to_recover", "paid_over", "to_recognise", "uncovered", "rounding")
COUNTS = ("standing_errors", "undone_errors")
# What holds of several contracts when it holds of any.
FLAGS = ("counts_held", "payments_recorded", "incomplete", "partial")
_WANTS = {
    "index": Text("the missing index values"),
    "first-publication": Text("the indices as first published"),
    "factor": Text("the factors that documents leave out"),
    "base": Text("the documents not on record"),
    "items": Text("the items' price analyses"),
    "rate": Text("the rates of fines and interest"),
    "work-left": Text("the certificates that show the work left"),
}


def _beyond_rounding(amount: Decimal) -> Decimal:
    return amount if amount > ROUNDING_UP_TO else ZERO


def _named(contract: str, error: Finding) -> Record:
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
def outcome(calculation: Calculation, findings: Iterable[Finding]) -> Record:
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
        "payments_recorded": sides["payments_recorded"],
        "incomplete": sides["incomplete"],
        "partial": calculation.terms.partial,
        "standing_errors": len(standing),
        "undone_errors": len(errors) - len(standing),
        "largest": _largest(_named(calculation.terms.id, one) for one in standing),
        "coverage": evidence.coverage(calculation),
    }


def conclusion(calculation: Calculation, findings: Iterable[Finding]) -> Record:
    return outcome(calculation, findings) | {"to_bring": evidence.to_bring(calculation)}


def _largest(errors: Iterable[Record]) -> Record | None:
    """Of two as large, the earlier."""
    return min(errors, key=lambda one: (-abs(one["difference"] or ZERO), one["date"], one["position"]), default=None)


def wants(checks: Iterable[Record]) -> dict[str, list[str]]:
    """For each kind of thing lacking, the contracts that lack it."""
    found: dict[str, list[str]] = {}
    for one in checks:
        if want := one["needs"] or (one["why"] == "revision" and "first-publication"):
            found.setdefault(want, []).append(one["contract"])
    return found


@exact
def combined(outcomes: Sequence[Record], wanted: dict[str, list[str]]) -> Record:
    """Of many contracts. Each one's own audit says just what to bring."""
    covers = [one["coverage"] for one in outcomes]
    coverage: Record = {key: sum((one[key] for one in covers), ZERO) for key in (*VERDICTS, "close_by")}
    coverage["counts"] = {key: sum(one["counts"][key] for one in covers) for key in VERDICTS}
    coverage["close_by_revision"] = sum(one["close_by_revision"] for one in covers)
    return {
        **{key: sum((one[key] for one in outcomes), ZERO) for key in PESOS},
        **{key: any(one[key] for one in outcomes) for key in FLAGS},
        **{key: sum(one[key] for one in outcomes) for key in COUNTS},
        "largest": _largest(one["largest"] for one in outcomes if one["largest"]),
        "coverage": coverage,
        "to_bring": [
            Text("Bring {what}: {contracts}.", what=_WANTS[want], contracts=few(contracts))
            for want, contracts in sorted(wanted.items())
        ],
    }
