"""The papers that the procedure asks for, as drafts to print and sign."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from ledger import events as ev
from ledger.entries import Entry
from projections.answers import figures
from projections.auditing.clauses import clause
from projections.auditing.finding import listing
from projections.auditing.procedure import objection
from projections.calculation.arithmetic import ZERO, padded
from projections.calculation.fold import Calculation
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.redeterminations import Revision
from projections.calculation.pricing.stepped import Stepped
from projections.calculation.standing.certificate import Certificate
from projections.calculation.standing.records import Approval, Balance
from projections.reports.page.amount_in_words import amount_in_words
from projections.texts import Language, Text
from projections.views.blocks import Block, Heading, Paragraph, Table, pairs, table

# Art. 14 of the municipal text: what a request must hold, and whether the working papers supply it.
_CHECKLIST = {"a": True, "b": True, "c": False, "d": True, "e": True, "f": False, "g": False, "h": False}


class Paper(NamedTuple):
    title: str
    blocks: list[Block]
    # A short paper shares its page with another.
    short: bool = False


def papers(say: Language, calculation: Calculation) -> Iterator[Paper]:
    method = calculation.method
    for certificate in calculation.certificates:
        if certificate.provisional and (certificate.adjustments or certificate.due):
            yield _adjustment(say, calculation, certificate)
    if isinstance(method, Stepped):
        for step in (one for one in calculation.approvals.values() if one.decision.admissible):
            number, day = step.decision.number, step.decision.entry.fact.date
            yield _acta(say, calculation, number, day, _differences(say, step), step.difference or ZERO)
    for entry, settled, balance, _ in calculation.settlements:
        yield _acta(say, calculation, entry.fact.number, entry.fact.date, _settled(say, settled), balance)
    if unsettled := [(one, one.applied) for one in calculation.certificates if one.definitive and not one.settled_by]:
        balance = sum((one.definitive_balance or ZERO for one, _ in unsettled), ZERO)
        yield _acta(say, calculation, None, calculation.as_of, _settled(say, unsettled), balance)
    if isinstance(method, Itemised):
        rejected = {entry.fact.number for entry in calculation.events.all(ev.Rejection)}
        yield from (
            _request(say, calculation, one) for number, one in method.requests.items() if number not in rejected
        )


def _balance_on(calculation: Calculation, day: date) -> Balance:
    return [moment for moment in calculation.moments if moment.entry.fact.date <= day][-1].balance


def _adjustment(say: Language, calculation: Calculation, one: Certificate) -> Paper:
    assert one.provisional
    record, struck = (
        figures.certificate(one, calculation.rules.method),
        one.strike or _balance_on(calculation, one.provisional.day),
    )
    keys = (
        "period",
        "gross",
        "advance_recovered",
        "net",
        "late_work",
        "factor",
        "index_month",
        "adjustment_due",
        "advance_adjustment",
    )
    shown = {"date": one.provisional.day} | {
        key: record[key] for key in keys if record.get(key) or key == "adjustment_due"
    }
    shown |= {"updated_amount": struck.updated_amount, "guarantee_required": struck.required}
    return Paper(
        say("paper.adjustment", number=one.number),
        [pairs(say, shown), _in_words(say, one.provisional.adjustment)],
        True,
    )


def _in_words(say: Language, amount: Decimal) -> Paragraph:
    return Paragraph(say("paper.in_words", words=amount_in_words(say, amount), amount=amount), "strong")


def _settled(say: Language, settled: list[tuple[Certificate, Decimal | None]]) -> Table:
    rows = [
        {
            "number": one.number,
            "period": one.period,
            "gross": one.work.gross,
            "definitive_adjustment": one.definitive.adjustment,
        }
        | {"adjustment_applied": applied or ZERO, "difference": one.definitive.adjustment - (applied or ZERO)}
        for one, applied in settled
        if one.definitive
    ]
    money = ("gross", "definitive_adjustment", "adjustment_applied", "difference")
    return table(say, rows, ("number", "period", *money), summed=money, named_by=2)


def _differences(say: Language, redetermination: Approval) -> Table:
    rows = [
        {"number": one.number, "period": one.period, "gross": one.work.gross}
        | {"before": old.priced, "after": new.priced, "difference": new.adjustment - old.adjustment}
        for one, old, new in redetermination.repriced
    ]
    money = ("gross", "before", "after", "difference")
    return table(say, rows, ("number", "period", *money), summed=money, named_by=2)


def _acta(
    say: Language, calculation: Calculation, number: int | None, day: date, months: Table, total: Decimal
) -> Paper:
    terms, stepped = calculation.terms, calculation.rules.method == "stepped"
    opening = say(
        "acta.opening",
        day=day,
        owner=terms.owner or Text("acta.blank"),
        contractor=terms.contractor or Text("acta.blank"),
        name=terms.name,
        signed=terms.date,
        base=calculation.reading.base_month,
        clause=clause(terms, "adjustment" if stepped else "definitive"),
    )
    blocks: list[Block] = [
        Paragraph(opening),
        months,
        Paragraph(say("acta.to_owner" if total < 0 else "acta.to_contractor")),
    ]
    blocks.append(_in_words(say, abs(total)))
    if number is not None:
        balance = _balance_on(calculation, day)
        blocks.append(Paragraph(say("acta.updated", amount=balance.updated_amount, required=balance.required)))
    return Paper(say("acta.projected") if number is None else say("acta", number=number), blocks)


def _as_if_approved(calculation: Calculation, request: Entry[ev.Request]) -> Calculation:
    fact = ev.Redetermination(date=calculation.as_of, number=request.fact.number, period=request.fact.period)
    approval: Entry[Any] = Entry(request.originator_id, 0, 0, request.recorded_at, request.actor, fact, None)
    return Calculation(
        replace(calculation.history, events=[*calculation.events.entries, approval]),
        calculation.book,
        calculation.as_of,
    )


def _request(say: Language, calculation: Calculation, request: Entry[ev.Request]) -> Paper:
    fact = request.fact
    if fact.number not in calculation.approvals:
        calculation = _as_if_approved(calculation, request)
    approval = calculation.approvals[fact.number]
    one = approval.decision
    assert isinstance(one, Revision)
    opening = say(
        "request.opening", day=fact.date, name=calculation.terms.name, month=fact.period, kind=Text(f"kind.{fact.kind}")
    )
    blocks: list[Block] = [Paragraph(opening)]
    if one.variation is None:
        blocks.append(Paragraph(say("step.missing", wanted=listing(one.missing or ())), "warning"))
    else:
        struck = next(strike for strike in calculation.cover.strikes if strike.entry is one.entry)
        shown = {
            "variation": one.variation.value,
            "claimed": fact.variation,
            "recognised": one.recognised,
            "factor": one.factor,
        }
        shown = {key: padded(value) for key, value in shown.items() if value is not None}
        blocks += [pairs(say, shown | {"updated_amount": struck.updated_amount}), _differences(say, approval)]
        if one.objection:
            blocks.append(
                Paragraph(say("step.inadmissible", number=one.number, why=objection(calculation, one)), "warning")
            )
        ratios = dict.fromkeys(ratio for weighed in one.variation.inputs() for ratio in weighed.ratios)
        rows = [
            {
                "series": ratio.current.series,
                "before": ratio.reference.value,
                "after": ratio.current.value,
                "published": ratio.current.published,
            }
            for ratio in ratios
        ]
        blocks += [Heading(say("request.indices")), table(say, rows, ("series", "before", "after", "published"))]
    blocks.append(Heading(say("request.checklist")))
    for letter, supplied in _CHECKLIST.items():
        blocks.append(
            Paragraph(f"{'☑' if supplied and one.variation else '☐'} {letter}) {say(f'request.{letter}')}", "item")
        )
    return Paper(say("request", number=fact.number), blocks)
