"""Every check, run on one calculation."""

from collections import Counter
from collections.abc import Iterable
from decimal import Decimal
from typing import NamedTuple

from projections.auditing import amounts, formula_and_indices, procedure
from projections.auditing.finding import SEVERITIES, Finding
from projections.calculation.arithmetic import ZERO, exact
from projections.calculation.fold import Calculation

_CHECKS = (
    amounts.stated_figures,
    amounts.second_adjustments,
    amounts.over_certified,
    amounts.payments,
    procedure.definitive_filing,
    procedure.stepped_duties,
    procedure.inadmissible,
    procedure.requests,
    procedure.guarantee_and_advance,
    procedure.unattributed_delays,
    formula_and_indices.weights,
    formula_and_indices.materials,
    formula_and_indices.first_publications,
    formula_and_indices.missing_indices,
    formula_and_indices.thresholds,
)


@exact
def findings_of(calculation: Calculation) -> list[Finding]:
    """By severity, then by money."""
    return sorted((finding for check in _CHECKS for finding in check(calculation)), key=Finding.rank)


class Tally(NamedTuple):
    counts: dict[str, int]
    overpaid: Decimal
    underpaid: Decimal
    overpaid_by_code: dict[str, Decimal]


@exact
def tally(findings: Iterable[Finding]) -> Tally:
    counts: Counter[str] = Counter()
    over: dict[str, Decimal] = {}
    under = ZERO
    for finding in findings:
        counts[finding.severity] += 1
        if finding.overpaid > 0:
            over[finding.code] = over.get(finding.code, ZERO) + finding.overpaid
        else:
            under -= finding.overpaid
    return Tally({severity: counts[severity] for severity in SEVERITIES}, sum(over.values(), ZERO), under, over)
