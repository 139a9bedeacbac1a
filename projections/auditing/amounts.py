"""Findings on what documents state: amounts and factors against those due."""

from collections.abc import Iterator
from decimal import Decimal
from functools import partial

from ledger import events as ev
from ledger.terms import Terms
from ledger.values import Fact
from projections.auditing.diagnosis import Diagnosis
from projections.auditing.finding import Finding, Said, subject
from projections.auditing.slips import is_mistyped
from projections.calculation.arithmetic import ZERO, exact, padded
from projections.calculation.fold import Calculation
from projections.calculation.pricing.late_work import is_blamed, late_slices
from projections.calculation.pricing.monthly import Monthly
from projections.calculation.pricing.prices import Occasion, Pricing, StatedFactor
from projections.calculation.standing.certificate import Certificate
from projections.calculation.standing.documents import ROUNDING_UP_TO, FactorStatement, Statement
from projections.texts import Text

# Half the last place of a factor that is printed to four.
_FACTOR_ROUNDING = Decimal("0.00005")
_TOPICS: dict[type[Fact], str] = {
    Terms: "unit_price",
    ev.Advance: "advance_amount",
    ev.AdvanceRedetermination: "advance_redetermination",
    ev.Adjustment: "adjustment",
    ev.DifferenceCertificate: "difference",
    ev.Definitive: "definitive",
}


def _allowance(stated: Decimal, due: Decimal, multiplied: Decimal) -> str | None:
    """The cause of a difference too small to be an error. `multiplied` is what a stated factor multiplies."""
    if abs(stated - due) <= ROUNDING_UP_TO:
        return "rounding"
    if abs(stated - due) <= _FACTOR_ROUNDING * multiplied and not is_mistyped(stated, due):
        return "factor-rounded"
    return None


def stated_figures(calculation: Calculation) -> Iterator[Finding]:
    diagnosis, errors = None, set()
    for statement in calculation.documents.statements.values():
        if statement.stated is not None and statement.is_wrong:
            diagnosis = diagnosis or Diagnosis(calculation)
            yield (finding := _amount_differs(calculation, diagnosis, statement, statement.stated))
            errors |= {statement.entry} if finding.severity == "error" else set()
    for one in calculation.documents.factors:
        if one.stated is not None and one.stated != one.due and one.entry not in errors:
            yield _factor_differs(one, one.stated)


def _factor_differs(one: FactorStatement, stated: Decimal) -> Finding:
    recorded, due = padded(stated), padded(one.due)
    key = "finding.variation-differs" if one.is_variation else "finding.factor-differs"
    message = Text(key, subject=subject(one.entry), recorded=recorded, due=due)
    number = one.certificate.number if one.certificate else None
    return Finding("factor-differs", message, [one.entry, *one.rests_on], number, recorded, due, in_pesos=False)


def _amount_differs(calculation: Calculation, diagnosis: Diagnosis, statement: Statement, stated: Decimal) -> Finding:
    fact, grounds = statement.entry.fact, statement.grounds
    multiplied = grounds.multiplied if grounds and not calculation.rules.uses_indices else ZERO
    allowed = _allowance(stated, statement.due, abs(multiplied))
    is_increase = isinstance(fact, ev.Enmienda) and fact.kind == "redetermination"
    return Finding(
        "amount-differs",
        partial(_diagnosed, diagnosis, statement, stated, allowed),
        [statement.entry, *statement.rests_on],
        statement.certificate.number if statement.certificate else None,
        stated,
        statement.due,
        overstated=ZERO if isinstance(fact, Terms) else statement.excess,
        severity="note" if allowed else "error",
        topic=_TOPICS.get(type(fact), "adjustment" if is_increase else "additional"),
    )


@exact
def _diagnosed(diagnosis: Diagnosis, statement: Statement, stated: Decimal, allowed: str | None) -> Said:
    if allowed:
        causes, why = [allowed], Text(f"why.{allowed}")
    elif found := diagnosis.causes(statement, stated):
        causes, (first, *second) = [cause.name for cause in found], found[0].sentences
        why = Text("why.pair", first=first, second=second[0]) if second else Text("why.one", first=first)
        if others := [cause.sentences[0] for cause in found[1:]]:
            why = Text("why.also", why=why, others=others)
    else:
        causes, why = [], Text("why.unexplained" if statement.due or statement.certificate is None else "why.nothing")
    message = Text(
        "finding.amount-differs.above" if statement.excess > 0 else "finding.amount-differs.below",
        subject=subject(statement.entry),
        recorded=stated,
        due=statement.due,
        gap=abs(statement.excess),
        why=why,
    )
    return Said(message, causes, causes[0] if causes else "unexplained")


def self_contradictory(calculation: Calculation) -> Iterator[Finding]:
    """With no index at all, a document can still be held to its own factor."""
    method, reading = calculation.method, calculation.reading
    if isinstance(method, Monthly) and calculation.rules.uses_indices:
        for entry, certificate, _ in calculation.documents.gaps:
            if certificate and certificate.adjustments and entry is certificate.adjustments[0]:
                yield from _against_own_factor(
                    method.under(reading._replace(rules=reading.rules._replace(factors="stated"))),
                    calculation,
                    certificate,
                )


def _against_own_factor(method: Monthly, calculation: Calculation, certificate: Certificate) -> Iterator[Finding]:
    entry, work, rules = certificate.adjustments[0], certificate.work, calculation.rules
    amount, factor, day = entry.fact.amount, entry.fact.factor, entry.fact.date
    is_late = is_blamed(work, day) if rules.late_work == "last-compliant" else late_slices(work, rules, day)
    if amount is None or factor is None or is_late:
        return
    own = method.price(work, Occasion(day, stated=StatedFactor(work.period, factor, entry)))
    if isinstance(own, Pricing) and not _allowance(amount, own.adjustment, abs(own.basis)):
        due = own.adjustment
        message = Text(
            "finding.self-contradictory", subject=subject(entry), recorded=amount, factor=padded(factor), due=due
        )
        yield Finding(
            "self-contradictory", message, [entry, work.entry], certificate.number, amount, due, overstated=amount - due
        )


def unfounded_adjustments(calculation: Calculation) -> Iterator[Finding]:
    """A second adjustment has a code of its own; any other on which nothing is due shows only in the account."""
    rules, others = calculation.rules, []
    for entry, certificate in calculation.documents.unfounded:
        first, amount, number = certificate.adjustments[0], entry.fact.amount, certificate.number
        if entry is not first and rules.method == "monthly" and (number is None or not rules.readjusts):
            key = "finding.second-adjustment" + ".advance" * (number is None)
            yield Finding(
                "second-adjustment",
                Text(key, number=number, first=first.fact.date, day=entry.fact.date),
                [entry, first, certificate.work.entry],
                number,
                amount,
                ZERO,
                overstated=amount or ZERO,
                topic="advance_redetermination" if number is None else "",
            )
        elif amount:
            others.append((entry, certificate, amount))
    sides, total = calculation.account.sides, sum((amount for _, _, amount in others), ZERO)
    if min(total, gap := sides.approved - sides.due) > ROUNDING_UP_TO:
        reasons = [
            Text("unfounded.settled" if one.settled_by else "unfounded.advance", subject=subject(entry), amount=amount)
            for entry, one, amount in others[:10]
        ]
        yield Finding(
            "approved-over-due",
            Text("finding.approved-over-due", recorded=sides.approved, due=sides.due, gap=gap, reasons=reasons),
            [ground for entry, one, _ in others for ground in (entry, one.settled_by)],
            recorded=sides.approved,
            due=sides.due,
            overstated=total,
        )
