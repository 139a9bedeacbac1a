"""Answers about many contracts, of which one that cannot be worked out stops no other."""

from collections.abc import Callable, Iterable, Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple, TypeVar

from ledger.domain.history import find_history
from ledger.errors import LedgerError, StoreError
from projections.answers import account, evidence, figures
from projections.answers.conclusion import combined, outcome, wants
from projections.answers.records import Record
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


class Audited(NamedTuple):
    """One contract's audit, which keeps nothing of its calculation."""

    account: Record
    # Each with its place in the order of findings.
    findings: list[tuple[tuple[int, bool, Decimal, date, str], Record]]
    checks: list[Record]


def audited(calculation: Calculation) -> Audited:
    findings = findings_of(calculation)
    stated, terms = tally(findings), calculation.terms
    row = {"contract": terms.id, "example": terms.example, "factors_checked": calculation.rules.uses_indices}
    row |= account.totals(calculation) | {"overstated": stated.overstated, "understated": stated.understated}
    row |= {"finding_counts": stated.counts, "partial": terms.partial, "conclusion": outcome(calculation, findings)}
    ranked = [(one.rank(), figures.finding(one, calculation)) for one in findings]
    return Audited(row, ranked, evidence.checks(calculation))


@exact
def audit(contracts: Iterable[Audited]) -> Record:
    listed = list(contracts)
    accounts = [one.account for one in listed]
    sums = {
        key: sum((row[key] for row in accounts), ZERO) for key in ("overpaid", "underpaid", "overstated", "understated")
    }
    findings = sorted((pair for one in listed for pair in one.findings), key=lambda pair: pair[0])
    counts = {severity: sum(row["finding_counts"][severity] for row in accounts) for severity in tally([]).counts}
    checks = [check for one in listed for check in one.checks]
    concluded = combined([row["conclusion"] for row in accounts], wants(checks))
    return sums | {
        "conclusion": concluded,
        "coverage": concluded["coverage"],
        "finding_counts": counts,
        "accounts": accounts,
        "findings": [record for _, record in findings],
        "checks": checks,
    }


def audit_of(calculation: Calculation) -> Record:
    """One contract's, which can say just what to bring."""
    found = figures.heading(calculation) | audit([audited(calculation)])
    found["conclusion"]["to_bring"] = evidence.to_bring(calculation)
    return found | {"account": account.totals(calculation), "account_remarks": account.remarks(calculation)}
