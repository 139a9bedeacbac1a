"""Answers about many contracts, of which one that cannot be worked out stops no other."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple, TypedDict, TypeVar

from ledger.domain.history import find_history
from ledger.errors import LedgerError, StoreError
from ledger.wording import Text
from projections.answers import account, evidence
from projections.answers.account import AccountTotals
from projections.answers.conclusion import Conclusion, Outcome, combined, outcome, wants
from projections.answers.evidence import CheckRow, Coverage
from projections.answers.findings import FindingRow, finding
from projections.answers.headings import ContractHeading, heading
from projections.auditing.findings import findings_of, tally
from projections.calculation.arithmetic import ZERO, exact
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import IndexBook

T = TypeVar("T")


class LeftOut(NamedTuple):
    contract: str
    fault: str


def each(
    book: IndexBook, as_of: date, contracts: Iterable[str], answer: Callable[[Calculation], T], left_out: list[LeftOut]
) -> Iterator[T]:
    """The answer for every contract that is signed by a day. Damage to the ledger itself still stops them all."""
    for contract in contracts:
        try:
            history = find_history(book.log, contract)
            found = [answer(Calculation(history, book, as_of))] if history and history.terms.date <= as_of else []
        except StoreError:
            raise
        except Exception as error:
            left_out.append(LeftOut(contract, str(error) if isinstance(error, LedgerError) else repr(error)))
        else:
            yield from found


class AuditedAccount(AccountTotals):
    contract: str
    example: bool
    factors_checked: bool
    overstated: Decimal
    understated: Decimal
    finding_counts: dict[str, int]
    partial: bool
    conclusion: Outcome
    overstated_in_payments: Decimal


class Audit(TypedDict):
    overpaid: Decimal
    underpaid: Decimal
    overstated: Decimal
    understated: Decimal
    overstated_in_payments: Decimal
    conclusion: Conclusion
    coverage: Coverage
    finding_counts: dict[str, int]
    accounts: list[AuditedAccount]
    findings: list[FindingRow]
    checks: list[CheckRow]


class ContractAudit(ContractHeading, Audit):
    account: AccountTotals
    account_remarks: list[Text]


class PortfolioAudit(Audit):
    contract: None
    notice: Text | None
    as_of: date
    left_out: list[dict[str, str]]


class Audited(NamedTuple):
    """One contract's audit, which keeps nothing of its calculation."""

    account: AuditedAccount
    # Each with its place in the order of findings.
    findings: list[tuple[tuple[int, bool, Decimal, date, str], FindingRow]]
    checks: list[CheckRow]


def audited(calculation: Calculation) -> Audited:
    findings = findings_of(calculation)
    stated, terms = tally(findings), calculation.terms
    row: AuditedAccount = {
        "contract": terms.id,
        "example": terms.example,
        "factors_checked": calculation.rules.uses_indices,
        **account.totals(calculation),
        "overstated": stated.overstated,
        "understated": stated.understated,
        "finding_counts": stated.counts,
        "partial": terms.partial,
        "conclusion": outcome(calculation, findings),
        "overstated_in_payments": stated.overstated_in_payments,
    }
    ranked = [(one.rank(), finding(one, calculation)) for one in findings]
    return Audited(row, ranked, evidence.checks(calculation))


@exact
def audit(contracts: Iterable[Audited]) -> Audit:
    listed = list(contracts)
    accounts = [one.account for one in listed]
    findings = sorted((pair for one in listed for pair in one.findings), key=lambda pair: pair[0])
    counts = {severity: sum(row["finding_counts"][severity] for row in accounts) for severity in tally([]).counts}
    checks = [check for one in listed for check in one.checks]
    concluded = combined([row["conclusion"] for row in accounts], wants(checks))
    return {
        "overpaid": sum((row["overpaid"] for row in accounts), ZERO),
        "underpaid": sum((row["underpaid"] for row in accounts), ZERO),
        "overstated": sum((row["overstated"] for row in accounts), ZERO),
        "understated": sum((row["understated"] for row in accounts), ZERO),
        "overstated_in_payments": sum((row["overstated_in_payments"] for row in accounts), ZERO),
        "conclusion": concluded,
        "coverage": concluded["coverage"],
        "finding_counts": counts,
        "accounts": accounts,
        "findings": [record for _, record in findings],
        "checks": checks,
    }


def audit_of(calculation: Calculation) -> ContractAudit:
    """One contract's, which can say just what to bring."""
    found = audit([audited(calculation)])
    found["conclusion"]["to_bring"] = evidence.to_bring(calculation)
    return {
        **heading(calculation),
        **found,
        "account": account.totals(calculation),
        "account_remarks": account.remarks(calculation),
    }


def audit_of_all(
    contracts: Iterable[Audited], notice: Text | None, as_of: date, left_out: list[LeftOut]
) -> PortfolioAudit:
    return {
        "contract": None,
        "notice": notice,
        "as_of": as_of,
        **audit(contracts),
        "left_out": [one._asdict() for one in left_out],
    }
