"""Findings on money and quantities: what was stated, certified and paid against what was due."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any

from ledger import events as ev
from ledger.entries import Entry
from ledger.terms import Terms
from projections.auditing.diagnosis import Diagnosis
from projections.auditing.finding import Finding, found
from projections.calculation.arithmetic import ZERO, padded
from projections.calculation.fold import Calculation
from projections.calculation.standing.records import Statement
from projections.texts import Text

ROUNDING_UP_TO = Decimal("1.00")
_TOPICS: dict[type, str] = {
    Terms: "unit_price",
    ev.Advance: "advance",
    ev.Adjustment: "adjustment",
    ev.DifferenceCertificate: "difference",
    ev.Definitive: "definitive",
}


def subject(entry: Entry[Any]) -> Text:
    """An event, as a sentence names it."""
    fact = entry.fact
    return Text(f"subject.{fact.TOPIC}", number=getattr(fact, "certificate", getattr(fact, "number", None)))


def stated_figures(calculation: Calculation) -> Iterator[Finding]:
    diagnosis = None
    for statement in calculation.statements.values():
        fact, finding = statement.entry.fact, None
        amount, factor = getattr(fact, "amount", None), getattr(fact, "factor", None)
        if amount is not None and amount != statement.due:
            diagnosis = diagnosis or Diagnosis(calculation)
            yield (finding := _amount_differs(diagnosis, statement, amount))
        differs = factor is not None and statement.factor is not None and factor != statement.factor
        if differs and not (finding and finding.severity == "error"):
            assert factor and statement.factor is not None
            figures = {"recorded": padded(factor), "due": padded(statement.factor)}
            yield found(
                "factor-differs",
                Text("finding.factor-differs", subject=subject(statement.entry), **figures),
                statement.entry,
                *statement.rests_on,
                certificate=statement.certificate and statement.certificate.number,
                in_pesos=False,
                **figures,
            )


def _amount_differs(diagnosis: Diagnosis, statement: Statement, stated: Decimal) -> Finding:
    entry, difference = statement.entry, stated - statement.due
    if abs(difference) <= ROUNDING_UP_TO:
        cause, why = "rounding", Text("why.rounding")
    elif mistakes := diagnosis.explain(statement, stated):
        cause = "+".join(mistake.cause for mistake in mistakes)
        said = dict(zip(("first", "second"), (mistake.sentence for mistake in mistakes), strict=False))
        why = Text("why.pair" if len(mistakes) > 1 else "why.one", **said)
    else:
        cause = "unexplained"
        why = Text("why.settled" if statement.certificate and not statement.grounds else "why.unexplained")
    message = Text(
        "finding.amount-differs.above" if difference > 0 else "finding.amount-differs.below",
        subject=subject(entry),
        recorded=stated,
        due=statement.due,
        gap=abs(difference),
        why=why,
    )
    return found(
        "amount-differs",
        message,
        entry,
        *statement.rests_on,
        certificate=statement.certificate and statement.certificate.number,
        recorded=stated,
        due=statement.due,
        cause=cause,
        overpaid=ZERO if type(entry.fact) is Terms else difference,
        severity="note" if cause == "rounding" else "error",
        topic=_TOPICS[type(entry.fact)],
    )


def second_adjustments(calculation: Calculation) -> Iterator[Finding]:
    for certificate in calculation.certificates:
        for entry in certificate.adjustments[1:]:
            first, amount = certificate.adjustments[0], entry.fact.amount
            yield found(
                "second-adjustment",
                Text(
                    "finding.second-adjustment", number=certificate.number, first=first.fact.date, day=entry.fact.date
                ),
                entry,
                first,
                certificate.work.entry,
                certificate=certificate.number,
                recorded=amount,
                due=ZERO,
                overpaid=amount or ZERO,
            )


def over_certified(calculation: Calculation) -> Iterator[Finding]:
    for entry, item, certified, contracted in calculation.excesses:
        key = "finding.over-certified.item" if item else "finding.over-certified"
        yield found(
            "over-certified",
            Text(key, subject=subject(entry), item=item, certified=certified, contracted=contracted),
            entry,
            calculation.works.items[item] if item else calculation.history.signing,
            certificate=entry.fact.number if type(entry.fact) is ev.Certificate else None,
            recorded=certified,
            due=contracted,
            in_pesos=not item,
        )


def payments(calculation: Calculation) -> Iterator[Finding]:
    # An excess that a later payment finds again is the same money.
    counted: dict[int, Decimal] = {}
    for entry, certificate, paid, payable, posted, required in calculation.payments:
        number, day, strike = certificate.number, entry.fact.date, certificate.strike
        if paid > payable and entry.fact.amount > 0:
            yield found(
                "overpaid",
                Text("finding.overpaid", number=number, day=day, paid=paid, payable=payable, gap=paid - payable),
                entry,
                certificate.work.entry,
                *[one for one in certificate.adjustments[:10] if one.fact.date <= day],
                certificate=number,
                recorded=paid,
                due=payable,
                overpaid=max(paid - payable - counted.get(number, ZERO), ZERO),
            )
            counted[number] = max(paid - payable, counted.get(number, ZERO))
        if calculation.rules.guarantee_before_payment and required and posted < required and entry.fact.amount > 0:
            yield found(
                "paid-without-guarantee",
                Text("finding.paid-without-guarantee", number=number, day=day, posted=posted, required=required),
                entry,
                strike.entry if strike else None,
                certificate=number,
                recorded=posted,
                due=required,
            )
