"""The paper that adjusts one certificate, or the advance. Regimes give it different names."""

from collections.abc import Iterator
from decimal import Decimal

from ledger.wording import Text
from projections.calculation.arithmetic import ZERO, padded, r2
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.prices import Price, Pricing, StatedFactor
from projections.calculation.pricing.redeterminations import Step
from projections.calculation.standing.certificate import Certificate
from projections.calculation.standing.grounds import Priced
from projections.reports.naming import advance_name
from projections.reports.page.papers.drafting import WITH_INSPECTOR, Drafting, Paper, Row, day_of, printed
from projections.reports.page.papers.portions import portion_rows
from projections.reports.units import base_unit, unit_of
from projections.views.blocks import Block, Paragraph


def adjusted(title: Text, drafting: Drafting) -> Iterator[Paper]:
    if drafting.calculation.method.prices_on_issue:
        return _as_priced(title, drafting)
    return _by_document(title, drafting)


def _as_priced(title: Text, drafting: Drafting) -> Iterator[Paper]:
    """Under the stepped method, as each was issued: a later step's own paper has the difference."""
    calculation, issued = drafting.calculation, dict[Certificate, Pricing]()
    if calculation.rules.method == "stepped":
        for approval in reversed(calculation.approvals.values()):
            issued |= {one: old for one, old, _ in approval.repriced}
    for one in calculation.certificates:
        pricing = issued.get(one, one.provisional)
        if pricing is None or not (one.adjustments or pricing.adjustment):
            continue
        day = one.work.entry.fact.date if one in issued else pricing.day
        rows = _rows(drafting, one, pricing)
        rows.append(
            (drafting.say("Update of the advance repaid, to be deducted apart"), one.advance_adjustment or None)
        )
        blocks = [_opening(drafting, one), drafting.figures(rows), drafting.result(pricing.adjustment)]
        blocks += drafting.cover([strike for strike in calculation.cover.strikes if strike.entry.fact.date <= day][-1])
        name = drafting.say(title, number=one.number)
        is_assumed = day == one.work.entry.fact.date and day_of(one.work.entry) is None
        yield drafting.paper(name, None if is_assumed else day, blocks, WITH_INSPECTOR, drafting.doubts(pricing.doubt))


def _by_document(title: Text, drafting: Drafting) -> Iterator[Paper]:
    """One for each adjustment on which something is due."""
    say, calculation = drafting.say, drafting.calculation
    strikes = {strike.entry: strike for strike in calculation.cover.strikes}
    for one in calculation.adjustables:
        for place, entry in enumerate(one.adjustments):
            check = calculation.documents.check_of(entry)
            if not (check and isinstance(grounds := check.statement.grounds, Priced) and grounds.granted):
                continue
            name = _title(drafting, title, one)
            rows = _rows(drafting, one, grounds.granted[0])
            if place:
                name = (
                    say("{title} bis", title=name)
                    if place == 1
                    else say("{title} bis {count}", title=name, count=place)
                )
                rows += [
                    (say("Less what was already certified"), grounds.stated),
                    (say("Difference"), check.worked_out),
                ]
            blocks = [_opening(drafting, one), drafting.figures(rows), drafting.result(check.worked_out)]
            blocks += drafting.cover(strikes[entry])
            yield drafting.paper(name, day_of(entry), blocks, WITH_INSPECTOR, drafting.against(check))


def _title(drafting: Drafting, title: Text, one: Certificate) -> str:
    if one.work.advance is None:
        return drafting.say(title, number=one.number)
    if stockpile := one.work.advance.stockpile:
        return drafting.say("Redetermination of the stockpile of {day}", day=stockpile.fact.date)
    return drafting.say("Redetermination of the advance", context="paper")


def _opening(drafting: Drafting, one: Certificate) -> Block:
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


def _rows(drafting: Drafting, one: Certificate, pricing: Pricing) -> list[Row]:
    say, work, is_net = drafting.say, one.work, drafting.calculation.rules.adjusts == "net"
    rows: list[Row] = [(say(advance_name(work.advance)) if work.advance else say("Gross, at base prices"), work.gross)]
    if is_net and work.repayments:
        rows += [(say("Advance recovered"), work.recovered or None)]
        rows += [(say("Stockpile recovered"), work.stockpile_recovered or None), (say("Net"), work.net)]
    rows += _units(drafting, pricing) + _factors(drafting, pricing)
    rows.append(
        (say("Net, at adjusted prices") if is_net and work.repayments else say("At adjusted prices"), pricing.priced)
    )
    rows.append(
        (
            say("Less the part of the adjustment on what was advanced"),
            sum((part.amount for part in pricing.deductions), ZERO) or None,
        )
    )
    return [*rows, (say("Adjustment"), pricing.adjustment)]


def _units(drafting: Drafting, pricing: Pricing) -> list[Row]:
    say, base = drafting.say, base_unit(drafting.calculation)
    if base is None:
        return []
    values = dict.fromkeys(
        [base, *sorted((unit_of(one, base) for one in pricing.prices()), key=lambda one: one.period)]
    )
    return [
        (say("The same in units, to two places"), r2(pricing.basis / base.value)),
        *((say("Value of one unit on {day:period}", day=one.period), one.value) for one in values),
    ]


def _portions(drafting: Drafting, pricing: Pricing) -> list[Row]:
    sentence = Text("{portion}: {at_base:pesos} × {applied_factor}")
    return [(drafting.say(sentence, **row), row["at_new"]) for row in portion_rows(pricing)]


def _slices(drafting: Drafting, pricing: Pricing) -> Iterator[Row]:
    """Rounded as they accumulate, so that they add up to the certificate."""
    say, work, done = drafting.say, pricing.work, ZERO
    named = Text("Instalments at the prices of {month:period}") if work.advance else Text("Work due in {month:period}")
    for part, price in pricing.slices:
        before, done = done, done + part * price.value / work.gross
        said = say(
            "{part}, at factor {factor}: {amount:pesos} × {applied}",
            part=named.filled(month=price.month),
            factor=printed(price.factor, part),
            amount=r2(part * pricing.basis / work.gross),
            applied=printed(_applied(pricing, price), part),
        )
        yield said, r2(done) - r2(before)


def _applied(pricing: Pricing, price: Price) -> Decimal:
    return price.value / pricing.basis if pricing.basis else price.factor


def _factors(drafting: Drafting, pricing: Pricing) -> list[Row]:
    say, method, own = drafting.say, drafting.calculation.method, pricing.own
    if method.rules.advance_frozen == "repaid" and len(own.portions) > 1:
        return [(say("Factor"), printed(own.factor, pricing.basis)), *_portions(drafting, pricing)]
    if pricing.slices:
        return list(_slices(drafting, pricing))
    source, label = own.source, say("Factor")
    if isinstance(source, Factor):
        if source.basket.month == source.month:
            label = say("FRi for {month:period}", month=source.month)
        else:
            label = say(
                "FRi for {month:period}, with the indices of {used:period}, the last published",
                month=source.month,
                used=source.basket.month,
            )
    if pricing.occasion.follows and method.rules.uses_indices:
        label = say("{factor}, kept because of the delay", factor=label)
    if isinstance(source, StatedFactor) and source.repriced is not None:
        applied = method.applied(own.factor, unrounded=True)
        return [
            (say("Gross at the new prices, as stated"), source.repriced),
            (label, say.long(padded(own.factor))),
            (say("Applied factor"), None if applied == own.factor else say.long(padded(applied))),
        ]
    rows: list[Row] = [(label, printed(own.factor, pricing.basis))]
    if isinstance(source, Step) and source.multiplier is not None:
        rows.append(
            (
                say("Multiplier of redetermination {number}", number=source.number),
                printed(source.multiplier, pricing.basis),
            )
        )
    elif isinstance(source, Factor | StatedFactor) and (applied := method.applied(own.factor)) != own.factor:
        rows.append((say("Applied factor"), printed(applied, pricing.basis)))
    return rows
