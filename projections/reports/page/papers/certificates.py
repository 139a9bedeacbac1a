"""The paper that adjusts one certificate, or the advance. Regimes give it different names."""

from collections.abc import Iterator

from projections.calculation.arithmetic import ZERO, padded
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.prices import Pricing, StatedFactor
from projections.calculation.pricing.redeterminations import Step
from projections.calculation.standing.certificate import Certificate
from projections.calculation.standing.grounds import Priced
from projections.reports.page.papers.drafting import WITH_INSPECTOR, Drafting, Paper, Row, day_of
from projections.views.blocks import Block, Paragraph


def adjusted(title: str, drafting: Drafting) -> Iterator[Paper]:
    if drafting.calculation.method.prices_on_issue:
        return _as_priced(title, drafting)
    return _by_document(title, drafting)


def _as_priced(title: str, drafting: Drafting) -> Iterator[Paper]:
    """Under the stepped method, as each was issued: a later step's own paper has the difference."""
    calculation, issued = drafting.calculation, dict[Certificate, Pricing]()
    for approval in reversed(calculation.approvals.values()) if calculation.rules.method == "stepped" else ():
        issued |= {one: old for one, old, _ in approval.repriced}
    for one in calculation.certificates:
        pricing = issued.get(one, one.provisional)
        if pricing is None or not (one.adjustments or pricing.adjustment):
            continue
        day = one.work.entry.fact.date if one in issued else pricing.day
        rows = _rows(drafting, one, pricing)
        rows.append((drafting.say("paper.advance_adjustment"), one.advance_adjustment or None))
        blocks = [_opening(drafting, one), drafting.figures(rows), drafting.result(pricing.adjustment)]
        blocks += drafting.cover([strike for strike in calculation.cover.strikes if strike.entry.fact.date <= day][-1])
        name = drafting.say(title, number=one.number)
        is_assumed = day == one.work.entry.fact.date and day_of(one.work.entry) is None
        yield drafting.paper(name, None if is_assumed else day, blocks, WITH_INSPECTOR, drafting.doubts(pricing.doubt))


def _by_document(title: str, drafting: Drafting) -> Iterator[Paper]:
    """One for each adjustment on which something is due."""
    say, calculation = drafting.say, drafting.calculation
    strikes = {strike.entry: strike for strike in calculation.cover.strikes}
    for one in calculation.adjustables:
        for place, entry in enumerate(one.adjustments):
            check = calculation.documents.check_of(entry)
            if not (check and isinstance(grounds := check.statement.grounds, Priced) and grounds.granted):
                continue
            name = say("paper.advance") if one.number is None else say(title, number=one.number)
            rows = _rows(drafting, one, grounds.granted[0])
            if place:
                name = say("paper.bis" if place == 1 else "paper.bis.more", title=name, count=place)
                rows += [(say("paper.already"), grounds.stated), (say("key.difference"), check.worked_out)]
            blocks = [_opening(drafting, one), drafting.figures(rows), drafting.result(check.worked_out)]
            blocks += drafting.cover(strikes[entry])
            yield drafting.paper(name, day_of(entry), blocks, WITH_INSPECTOR, drafting.against(check))


def _opening(drafting: Drafting, one: Certificate) -> Block:
    if one.number is None:
        under = drafting.under("advance_redetermination")
        return Paragraph(drafting.say("paper.advance.opening", month=one.period, under=under))
    under = drafting.under("adjustment")
    return Paragraph(drafting.say("paper.certificate.opening", number=one.number, month=one.period, under=under))


def _rows(drafting: Drafting, one: Certificate, pricing: Pricing) -> list[Row]:
    say, work, is_net = drafting.say, one.work, drafting.calculation.rules.adjusts == "net"
    rows: list[Row] = [(say("step.advance" if one.number is None else "step.gross"), work.gross)]
    if is_net and work.repayments:
        rows += [(say("key.advance_recovered"), work.recovered or None)]
        rows += [(say("key.stockpile_recovered"), work.stockpile_recovered or None), (say("key.net"), work.net)]
    rows += _factors(drafting, pricing)
    rows.append((say("paper.priced.net" if is_net and work.repayments else "paper.priced"), pricing.priced))
    rows.append((say("paper.deducted"), sum((part.amount for part in pricing.deductions), ZERO) or None))
    return [*rows, (say("paper.adjustment"), pricing.adjustment)]


def _factors(drafting: Drafting, pricing: Pricing) -> list[Row]:
    say, method, own = drafting.say, drafting.calculation.method, pricing.own
    if pricing.slices:
        return [
            (say("paper.slice", month=price.month, factor=padded(price.factor)), part) for part, price in pricing.slices
        ]
    source, label = own.source, say("key.factor")
    if isinstance(source, Factor):
        label = say(
            "step.fri" if source.basket.month == source.month else "step.fallback",
            month=source.month,
            used=source.basket.month,
        )
    if pricing.occasion.follows and method.rules.uses_indices:
        label = say("paper.follows", factor=label)
    if isinstance(source, StatedFactor) and source.repriced is not None:
        applied = method.applied(own.factor, unrounded=True)
        return [
            (say("step.repriced"), source.repriced),
            (label, say.long(padded(own.factor))),
            (say("key.applied_factor"), None if applied == own.factor else say.long(padded(applied))),
        ]
    rows: list[Row] = [(label, padded(own.factor))]
    if isinstance(source, Step) and source.multiplier is not None:
        rows.append((say("step.multiplier", number=source.number), say.long(padded(source.multiplier))))
    elif isinstance(source, Factor | StatedFactor) and (applied := method.applied(own.factor)) != own.factor:
        rows.append((say("key.applied_factor"), padded(applied)))
    return rows
