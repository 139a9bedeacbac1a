"""The paper that adjusts one certificate, or the advance. Regimes give it different names."""

from itertools import takewhile

from ledger.domain import events as ev
from ledger.errors import Refused
from ledger.wording import Text, tr
from projections.calculation.arithmetic import ZERO, r2
from projections.calculation.pricing.prices import Pricing
from projections.calculation.standing.certificate import AdjustmentEntry, Certificate, Strike
from projections.calculation.standing.grounds import Priced
from projections.explain.account import strike_at
from projections.reports.document.parts import Part, Subheading
from projections.reports.papers import factors, paying, taxes
from projections.reports.papers.cover import cover
from projections.reports.papers.drafting import WITH_INSPECTOR, Drafting, Paper, day_of, lacking
from projections.reports.papers.pricings import adjustment_lines, rounding_note
from projections.reports.papers.sums import Line, worked
from projections.reports.units import base_unit, unit_of
from projections.views.blocks import Paragraph


def adjusted(drafting: Drafting, title: Text, one: Certificate, entry: AdjustmentEntry) -> Paper:
    say, calculation = drafting.say, drafting.calculation
    check, place = calculation.documents.check_of(entry), one.adjustments.index(entry)
    if check and check.statement.lacks:
        raise lacking(check.statement.lacks)
    if not (check and isinstance(grounds := check.statement.grounds, Priced) and grounds.granted):
        raise _nothing_due(one, entry)
    pricing, strike, due = grounds.granted[0], strike_at(calculation, entry), grounds.due
    lines = adjustment_lines(drafting, pricing)
    if place or grounds.stated:
        lines += [Line("−", Text("Already certified"), grounds.stated), Line("=", Text("Difference"), due)]
    derived = factors.of_pricings(drafting, [pricing])
    parts: list[Part] = [
        _opening(drafting, one),
        *(
            list(factors.in_the_body(drafting, derived))
            or [Paragraph(say("No factor applies to it, so it keeps its base prices."))]
        ),
        Subheading(say("The adjustment")),
        *_units(drafting, pricing),
        worked(say, lines),
        *rounding_note(drafting, [pricing]),
        drafting.result(due),
    ]
    if one.number is None:
        parts += paying.net_to_pay(drafting, due, strike, for_work=ZERO)
    elif place or grounds.stated:
        parts += _net_of_a_difference(drafting, one, grounds, strike)
    else:
        parts += paying.of_certificate(drafting, one, due, calculation.advance_update(one, pricing), strike)
    parts += cover(drafting, strike)
    name = _title(drafting, title, one)
    if place:
        name = say("{title} bis", title=name) if place == 1 else say("{title} bis {count}", title=name, count=place)
    remarks = [*drafting.unrecorded(entry), *drafting.against(check), *_repriced_since(drafting, one, pricing)]
    return drafting.paper(name, day_of(entry), parts, WITH_INSPECTOR, remarks, factors.annex(drafting, derived))


def _net_of_a_difference(drafting: Drafting, one: Certificate, grounds: Priced, strike: Strike) -> list[Part]:
    calculation, pricing, due = drafting.calculation, grounds.granted[0], grounds.due
    if not calculation.method.prices_on_issue:
        return paying.net_to_pay(drafting, due, strike, tax=taxes.added(calculation, [one], strike))
    # The account took the difference in when the price moved, before this document.
    tax = taxes.between(calculation, one, pricing.adjustment - due, pricing.adjustment, strike)
    before = takewhile(lambda part: part.check.entry is not strike.entry, one.parts)
    updates = [ZERO, *(calculation.advance_update(one, part.up_to) for part in before if part.up_to)]
    update = calculation.advance_update(one, pricing) - updates[-1]
    return paying.net_to_pay(drafting, due, strike, tax=tax, update=update)


def _nothing_due(one: Certificate, entry: AdjustmentEntry) -> Refused:
    if one.settled_by and one.settled_by.fact.date <= entry.fact.date:
        number = one.settled_by.fact.number
        return Refused(
            tr("no adjustment is due, as definitive redetermination {number} has settled it", number=number),
            tr("Draft that one, with --definitive {number}.", number=number),
        )
    if isinstance(entry.fact, ev.Adjustment):
        return Refused(tr("nothing is due on a bis: this contract adjusts each certificate once"))
    return Refused(tr("nothing is due: this contract does not redetermine what was advanced"))


def _repriced_since(drafting: Drafting, one: Certificate, pricing: Pricing) -> list[str]:
    later = list(drafting.calculation.approvals.values())[pricing.occasion.approvals :]
    numbers = [
        approval.decision.number
        for approval in later
        if any(each is one and old.adjustment != new.adjustment for each, old, new in approval.repriced)
    ]
    sentence = Text("Later redeterminations ({numbers}) change its price. Their own papers have the differences.")
    return [drafting.say(sentence, numbers=numbers)] if numbers else []


def _title(drafting: Drafting, title: Text, one: Certificate) -> str:
    if one.work.advance is None:
        return drafting.say(title, number=one.number)
    if stockpile := one.work.advance.stockpile:
        return drafting.say("Redetermination of the stockpile of {day}", day=stockpile.fact.date)
    return drafting.say("Redetermination of the advance", context="paper")


def _opening(drafting: Drafting, one: Certificate) -> Part:
    if one.number is None:
        under = drafting.under("advance_redetermination")
        sentence = Text("The advance is redetermined to {month:period}, once only, {under}.")
        if one.work.earlier_instalments:
            sentence = Text("The advance is redetermined instalment by instalment, once only, {under}.")
        elif one.work.advance and one.work.advance.stockpile:
            sentence = Text("The stockpile is redetermined to {month:period}, once only, {under}.")
        return Paragraph(drafting.say(sentence, month=one.work.period, under=under))
    under = drafting.under("adjustment")
    return Paragraph(
        drafting.say(
            "Work certificate {number}, for {month:period}, is adjusted as follows, {under}.",
            number=one.number,
            month=one.period,
            under=under,
        )
    )


def _units(drafting: Drafting, pricing: Pricing) -> list[Part]:
    say, base = drafting.say, base_unit(drafting.calculation)
    if base is None:
        return []
    used = sorted((unit_of(one, base) for one in pricing.prices()), key=lambda one: one.period)
    values = [
        (say("Value of one unit on {day:period}", day=one.period), one.value) for one in dict.fromkeys([base, *used])
    ]
    return [drafting.figures([(say("The amount to adjust, in units"), r2(pricing.basis / base.value)), *values])]
