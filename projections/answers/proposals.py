"""What the next event of a kind most likely states, for a form to start with. Nothing is checked by it."""

from decimal import Decimal

from ledger.domain import events as ev
from ledger.domain.months import add_months, month_of
from projections.answers import account, pending
from projections.auditing.findings import findings_of
from projections.calculation.arithmetic import ZERO, exact
from projections.calculation.fold import Calculation


def next_of(calculation: Calculation, kind: type[ev.Event]) -> dict[str, object]:
    """Its number, month and certificate."""
    own = [entry.fact for entry in calculation.events.all(kind)]
    found: dict[str, object] = {}
    if "period" in kind.model_fields and kind.model_fields["period"].is_required():
        found["period"] = add_months(month_of(calculation.as_of), -1)
    if issubclass(kind, ev.Numbered):
        found["number"] = max((entry.fact.number for entry in calculation.events.all(kind)), default=0) + 1
    numbers = sorted(calculation.numbered)
    named = {number for one in own for number in one.certificates_named()}
    match kind:
        case ev.Certificate if calculation.certificates:
            found["period"] = add_months(max(one.period for one in calculation.certificates), 1)
        case ev.Adjustment | ev.Payment | ev.Retention:
            found["certificate"] = next((number for number in numbers if number not in named), None)
        case ev.Delay:
            found["certificate"] = max(numbers, default=None)
        case ev.AdvanceRedetermination if advance := pending.advance_redetermination(calculation):
            found["period"] = advance["period"]
        case ev.Redetermination | ev.Rejection if coming := pending.comes_next(calculation, findings_of(calculation)):
            found |= {"number": coming.number, "period": coming.period}
        case ev.Notification | ev.DifferenceCertificate:
            found["number"] = max(calculation.approvals, default=None)
    return found


def fallback_month(calculation: Calculation, certificate: int | None) -> str | None:
    """The earlier month whose indices a certificate's adjustment would take, for want of its own."""
    rows = (row for row in pending.adjustments(calculation) if row["certificate"] == certificate)
    return next((row["index_month"] for row in rows if row["fallback"]), None)


@exact
def unpaid(calculation: Calculation, certificate: int | None) -> Decimal:
    """What is both due and approved, less what was paid or is held: of one certificate, or of the whole account."""
    lines = [line for line in account.lines(calculation) if certificate in (None, line["certificate"])]
    granted = min(sum((line["due"] for line in lines), ZERO), sum((line["approved"] for line in lines), ZERO))
    left = max(granted - sum((line["paid"] + line["held"] for line in lines), ZERO), ZERO)
    # A payment that names no certificate may have covered this one.
    return left if certificate is None else min(left, unpaid(calculation, None))
