"""Everything about one contract on one day, and its line in a list of contracts."""

from typing import cast

from msgspec.structs import asdict

from ledger.domain.rules import Value
from ledger.wording import Text
from projections.answers import account
from projections.answers.account import AccountTotals, TermDays
from projections.answers.balances import (
    Guarantee,
    GuaranteeRow,
    WorkBalance,
    guarantee,
    guarantee_history,
    work_balance,
)
from projections.answers.certificates import (
    CertificateRow,
    DefinitiveTotals,
    StockpileRow,
    advance_redetermination,
    certificate,
    definitive,
    stockpile_redeterminations,
)
from projections.answers.conclusion import Conclusion, conclusion
from projections.answers.evidence import Coverage
from projections.answers.headings import Described, Particulars, contract, described
from projections.answers.history import TimelineRow, timeline
from projections.answers.pending import Pending, pending
from projections.answers.prices import (
    FactorRow,
    ItemRow,
    MissingValue,
    RedeterminationRow,
    factors,
    items,
    missing,
    redeterminations,
)
from projections.answers.units import Units, units
from projections.answers.verdicts import CertificateVerdict, certificate_verdicts
from projections.auditing.finding import Finding
from projections.auditing.findings import tally
from projections.calculation.arithmetic import exact
from projections.calculation.fold import Calculation


class Replay(Described):
    conclusion: Conclusion
    coverage: Coverage
    rules: dict[str, Value | None]
    timeline: list[TimelineRow]
    balance: WorkBalance
    account: AccountTotals
    account_remarks: list[Text]
    term: TermDays
    factors: list[FactorRow]
    advance_redetermination: CertificateRow | None
    certificates: list[CertificateRow]
    redeterminations: list[RedeterminationRow]
    items: list[ItemRow]
    definitive: DefinitiveTotals | None
    guarantee: Guarantee
    guarantee_history: list[GuaranteeRow]
    missing_indices: list[MissingValue]
    finding_counts: dict[str, int]
    stockpile_redeterminations: list[StockpileRow]
    units: Units | None
    pending: Pending
    certificate_verdicts: list[CertificateVerdict]


class _WholeBalance(WorkBalance, Guarantee):
    """The calculation's `Balance`, whose order the columns of `ledger list` keep."""


class Summary(Particulars, _WholeBalance, AccountTotals):
    contract: str
    example: bool


@exact
def replay(calculation: Calculation, findings: list[Finding]) -> Replay:
    balance, concluded = calculation.balance, conclusion(calculation, findings)
    return {
        **described(calculation),
        "conclusion": concluded,
        "coverage": concluded["coverage"],
        "rules": calculation.rules.in_force(),
        "timeline": timeline(calculation),
        "balance": work_balance(balance),
        "account": account.totals(calculation),
        "account_remarks": account.remarks(calculation),
        "term": account.term(calculation),
        "factors": factors(calculation),
        "advance_redetermination": advance_redetermination(calculation),
        "certificates": [certificate(calculation, one) for one in calculation.certificates],
        "redeterminations": redeterminations(calculation),
        "items": items(calculation),
        "definitive": definitive(calculation),
        "guarantee": guarantee(balance),
        "guarantee_history": guarantee_history(calculation),
        "missing_indices": missing(calculation),
        "finding_counts": tally(findings).counts,
        "stockpile_redeterminations": stockpile_redeterminations(calculation),
        "units": units(calculation),
        "pending": pending(calculation, findings),
        "certificate_verdicts": certificate_verdicts(calculation),
    }


@exact
def summary(calculation: Calculation) -> Summary:
    terms, balance = calculation.terms, cast(_WholeBalance, asdict(calculation.balance))
    return {
        "contract": terms.id,
        "example": terms.example,
        **contract(calculation),
        **balance,
        **account.totals(calculation),
    }
