"""How each certificate's stated adjustments were judged."""

from decimal import Decimal
from typing import TypedDict

from ledger.domain.events import Adjustment
from projections.calculation.arithmetic import ZERO, exact
from projections.calculation.fold import Calculation
from projections.calculation.standing.verdicts import Check, Verdict

_WORST_FIRST: tuple[Verdict, ...] = ("wrong", "unchecked", "close", "exact")


class CertificateVerdict(TypedDict):
    certificate: int
    # What its adjustments state, less what was due on each one's day. None when one of them could not be checked.
    difference: Decimal | None
    # The worst of its adjustments'.
    verdict: Verdict
    # It is wrong, and later documents have made good every wrong amount.
    undone: bool


@exact
def certificate_verdicts(calculation: Calculation) -> list[CertificateVerdict]:
    """Of the certificates whose adjustments state an amount."""
    stated: dict[int, list[Check]] = {}
    for check in calculation.documents.checks:
        if isinstance(fact := check.entry.fact, Adjustment) and check.stated is not None:
            stated.setdefault(fact.certificate, []).append(check)
    rows: list[CertificateVerdict] = []
    for number, checks in sorted(stated.items()):
        verdicts = {check.verdict for check in checks}
        wrong = {check for check in checks if check.verdict == "wrong"}
        rows.append(
            {
                "certificate": number,
                "difference": None if "unchecked" in verdicts else sum((check.excess for check in checks), ZERO),
                "verdict": min(verdicts, key=_WORST_FIRST.index),
                "undone": bool(wrong) and wrong <= calculation.documents.undone,
            }
        )
    return rows
