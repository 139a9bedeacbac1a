"""The columns of a user's tables that the calculation works out too, checked against it."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from ledger.domain import limits
from ledger.domain.entries import Log
from ledger.errors import LedgerError
from ledger.intake.report import Claim, ImportReport, Note
from ledger.wording import tr
from projections.answers.contracts import calculate, replayed
from projections.calculation.arithmetic import ZERO, exact

# Spreadsheets add up unrounded cells; the audit too takes a peso for rounding.
_TOLERANCE = 1
_EVERYTHING = date(limits.LAST_YEAR, 12, 31)


@exact
def disagreements(report: ImportReport) -> list[str]:
    """A warning for each such cell that is not what the ledger makes it."""
    log = report.log
    return [note for contract, claims in report.claims.items() if log for note in _checked(log, contract, claims)]


def _checked(log: Log, contract: str, claims: list[Claim]) -> Iterator[Note]:
    try:
        certificates = replayed(calculate(log, contract, _EVERYTHING))["certificates"]
    except LedgerError as error:
        yield Note.of(claims[0].where, tr("this could not be checked: {reason}", reason=error.problems[0].cause))
        return
    ours: dict[int | None, dict[str, Decimal]] = {}
    cumulative = ZERO
    for one in certificates:
        cumulative += one["gross"]
        recovered = one["gross"] - one["net"]
        ours[one["number"]] = {
            "gross": one["gross"],
            "net": one["net"],
            "recovered": recovered,
            "cumulative": cumulative,
        }
    for claim in claims:
        if claim.certificate in ours:
            possible = [ours[claim.certificate][claim.figure] + part for part in claim.allowances]
            if all(abs(claim.stated - figure) > _TOLERANCE for figure in possible):
                yield Note.of(claim.where, _disagreement(claim, possible[0]))


def _disagreement(claim: Claim, figure: Decimal) -> str:
    what = {
        "gross": tr("its quantities at base prices"),
        "recovered": tr("the advance that it repays"),
        "net": tr("its net of the advance"),
        "cumulative": tr("the work certified up to it"),
    }
    return tr(
        "certificate {number} disagrees: the table states {stated:exact}, and the ledger works out {ours:exact} for "
        "{what}",
        number=claim.certificate,
        stated=claim.stated,
        ours=figure,
        what=what[claim.figure],
    )
