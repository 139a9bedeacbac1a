"""The contractor's request, with what was known on the day it was filed. It claims; only the owner recognises."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import TypedDict

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.months import add_months
from ledger.domain.regimes import preset
from ledger.wording import Text
from projections.auditing.procedure import objection
from projections.calculation.arithmetic import ZERO, padded, r2
from projections.calculation.pricing.prices import Occasion, Pricing
from projections.calculation.pricing.redeterminations import Revision, multiplier_before, multiplier_of
from projections.reports.document.parts import Part, Subheading
from projections.reports.papers import factors
from projections.reports.papers.drafting import CONTRACTOR, Drafting, Paper, day_of
from projections.views.blocks import Paragraph, table

_MONEY = ("at_base", "at_earlier", "at_claimed", "difference")
_OPENINGS = {
    "general": Text(
        "The Contractor requests the provisional adjustment of the prices of the work left, from {month:period}, "
        "{under}."
    ),
    "labour": Text(
        "The Contractor requests the provisional adjustment of prices for the change in the cost of labour, from "
        "{month:period}, {under}."
    ),
}
_CHECKLIST = {
    "a": Text("The period claimed"),
    "b": Text("Monthly differences and the new contract value"),
    "c": Text("A copy of each index publication listed above"),
    "d": Text("The calculation sheets: print the workbook"),
    "e": Text("The calculation in traceable digital form: attach the workbook"),
    "f": Text("Supporting documents, such as approved wage scales"),
    "g": Text("The last approved measurement of work, and those of the period"),
    "h": Text("Anything else that helps to decide"),
}


class _Claimed(TypedDict):
    month: str | None
    work: str
    at_base: Decimal
    at_earlier: Decimal
    at_claimed: Decimal
    difference: Decimal


def request(drafting: Drafting, entry: Entry[ev.Request]) -> Paper:
    say, calculation, fact = drafting.say, drafting.calculation, entry.fact
    revision = calculation.approvals[fact.number].decision
    assert isinstance(revision, Revision)
    opening = say(_OPENINGS[fact.kind], month=fact.period, under=drafting.under("threshold"))
    blocks: list[Part] = [Paragraph(opening)]
    remarks, variation, supported = drafting.doubts(revision.doubt), revision.variation, revision.recognised
    if variation:
        claimed = fact.variation if supported is None else supported
        rows = [
            (say("Variation in the cost of the work left"), say.percent(variation.value)),
            (say("Variation claimed"), None if claimed is None else say.percent(claimed)),
            (say("Factor claimed, on base prices"), revision.factor and padded(revision.factor)),
        ]
        blocks.append(drafting.figures(rows))
    if revision.objection:
        remarks.append(
            say("Before signing: this request is inadmissible, as {why}.", why=objection(calculation, revision))
        )
    elif supported is not None and fact.variation not in (None, supported):
        remarks.append(
            say(
                "Before signing: the request on record (event #{position}) claims {claimed:percent}, more than the "
                "calculation supports.",
                claimed=fact.variation,
                position=entry.position,
            )
        )
    months, value = _claim(drafting, revision, fact.date) if revision.level else ([], ZERO)
    if months:
        blocks += [
            Subheading(say("Monthly differences claimed")),
            table(say, months, ("month", "work", *_MONEY), summed=_MONEY, wrapped=["work"], named_by=2),
            Paragraph(say("The new contract value claimed is {sum}.", sum=drafting.in_words(value)), "strong"),
        ]
    if variation:
        blocks += factors.of_redetermination(drafting, revision).whole()
    supplied = {"a": True, "b": any(row["month"] for row in months), "d": bool(variation), "e": bool(variation)}
    blocks.append(Subheading(say("Checklist: ticked where the working papers supply it")))
    for letter, required in _CHECKLIST.items():
        blocks.append(Paragraph(f"{'☑' if supplied.get(letter) else '☐'} {letter}) {say(required)}", "item"))
    title = (
        say("Request for redetermination {number} (art. 14)", number=fact.number)
        if "solicitud" in preset(drafting.terms.regime).papers
        else say("Request for redetermination {number}", number=fact.number)
    )
    return drafting.paper(title, day_of(entry), blocks, (CONTRACTOR, Text("Technical representative")), remarks, ())


def _claim(drafting: Drafting, revision: Revision, filed: date) -> tuple[list[_Claimed], Decimal]:
    """The monthly differences, on the work certified by that day and on the work left, and the new contract value."""
    say, calculation = drafting.say, drafting.calculation
    earlier, rows, value = list(calculation.approvals).index(revision.number), [], ZERO
    issued = [one for one in calculation.certificates if one.work.entry.fact.date <= filed]
    for one in issued:
        old, new = (calculation.method.price(one.work, Occasion(filed, count)) for count in (earlier, earlier + 1))
        if one.definitive and one.settled_by and one.settled_by.fact.date <= filed:
            value += one.definitive.priced
        elif isinstance(old, Pricing) and isinstance(new, Pricing):
            value += new.priced
            if one.period >= revision.period:
                name = say("Certificate {number}", number=one.number)
                rows.append(_row(one.period, name, one.work.gross, old.priced, new.priced))
    first = max([revision.period, *(add_months(one.period, 1) for one in issued)])
    left = list(_left(drafting, revision, filed, first))
    return rows + left, value + sum(row["at_claimed"] for row in left)


def _row(month: str | None, name: str, base: Decimal, before: Decimal, after: Decimal) -> _Claimed:
    return {
        "month": month,
        "work": name,
        "at_base": base,
        "at_earlier": before,
        "at_claimed": after,
        "difference": after - before,
    }


def _left(drafting: Drafting, revision: Revision, filed: date, first: str) -> Iterator[_Claimed]:
    """By the month for which the plan has it, or the `first` not yet certified if that has passed."""
    calculation = drafting.calculation
    balance = [moment for moment in calculation.moments if moment.entry.fact.date <= filed][-1].balance
    curve, by_month = calculation.works.curve_on(filed), dict[str | None, Decimal]()
    if curve and curve.months and balance.remaining > 0:
        for month, work in curve.due_before(
            add_months(curve.months[-1], 1), balance.certified, balance.contract_amount
        ):
            by_month[max(month, first)] = by_month.get(max(month, first), ZERO) + work
    if (unplanned := balance.remaining - sum(by_month.values())) > 0:
        by_month[None] = unplanned
    done = ZERO
    for when, work in by_month.items():
        # Rounded as they accumulate, so that the months add up to the whole.
        before, after = (
            r2((done + work) * factor) - r2(done * factor)
            for factor in (multiplier_before(revision), multiplier_of(revision))
        )
        done += work
        yield _row(
            when,
            drafting.say("Planned") if when else drafting.say("Left from {month:period}, unplanned", month=first),
            work,
            before,
            after,
        )
