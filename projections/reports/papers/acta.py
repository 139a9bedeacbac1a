"""The Acta de Redeterminación. The final one states the work built, and nothing of work left undone."""

from collections.abc import Iterator
from decimal import Decimal

from ledger.domain.regimes import preset
from ledger.wording import Text
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import all_missing
from projections.calculation.standing.certificate import Strike
from projections.calculation.standing.records import Settlement
from projections.calculation.work.term import ending
from projections.explain.account import strike_at
from projections.explain.settlements import absent, sum_stated
from projections.reports.document.parts import Part, Subheading
from projections.reports.naming import advance_name
from projections.reports.papers import by_item, factors, paying, taxes
from projections.reports.papers.cover import cover
from projections.reports.papers.drafting import BLANK, PARTIES, Drafting, Paper, day_of
from projections.reports.papers.giving_back import adjustment_given_back, giving_back
from projections.reports.papers.pricings import adjustment_lines, rounding_note
from projections.reports.papers.sums import Line, plus, worked
from projections.views.blocks import Heading, Paragraph, Table, table


def acta(drafting: Drafting, settlement: Settlement, *, waiver: bool) -> Paper:
    say, calculation, fact = drafting.say, drafting.calculation, settlement.entry.fact
    strike, remarks = strike_at(calculation, settlement.entry), drafting.unrecorded(settlement.entry)
    blocks: list[Part] = [
        Paragraph(
            say(
                "The Owner and the Contractor agree the definitive redetermination of the prices of this work, "
                "{under}.",
                under=drafting.under("definitive"),
            )
        )
    ]
    is_by_item = any(price.portions for one in settlement.grounds.granted for price in one.prices())
    if is_by_item:
        blocks.append(by_item.request(drafting, settlement))
    lacking = [check.statement.lacks for check in settlement.checks if check.statement.lacks]
    stated = sum_stated(settlement) if fact.amount is None else fact.amount
    if not calculation.method.has_definitive or (lacking and not settlement.settled):
        balance, is_whole = stated, stated is not None and not all_missing(lacking).wanted
        remarks.append(
            say(
                "Before signing: the balance could not be worked out here, and is as the record has it. Attach its "
                "calculation."
            )
        )
    else:
        balance, is_whole = settlement.balance, not settlement.left
        if settlement.settled:
            blocks += [Paragraph(say("These monthly differences result:")), _months(drafting, settlement)]
        left = [
            say(advance_name(one.work.advance)).lower() if one.work.advance else one.number for one in settlement.left
        ]
        if left := left + list(absent(calculation, settlement)):
            blocks.append(
                Paragraph(say("This Acta leaves these certificates unsettled: {certificates}.", certificates=left))
            )
        if stated not in (None, balance):
            remarks.append(
                say(
                    "Before signing: this draft has the amount due. The document on record (event #{position}) states "
                    "{amount:pesos}.",
                    amount=stated,
                    position=settlement.entry.position,
                )
            )
        for check in settlement.checks:
            remarks += drafting.doubts(check.statement.doubt or check.missing)
    if settlement.contradiction:
        remarks.append(
            say(
                "Before signing: the document on record states a total of {total:pesos}, and its rows add up to "
                "{rows:pesos}.",
                total=fact.amount,
                rows=sum_stated(settlement),
            )
        )
    # A partial file may lack some of the work built.
    is_final = strike.closed and is_whole and not drafting.terms.partial
    # The final amount has the increase of the whole work, which is not said twice.
    if is_by_item and not (is_final and len(settlement.settled) == len(calculation.certificates)):
        blocks.append(by_item.increase(drafting, settlement))
    blocks += _balance(drafting, balance)
    if is_by_item:
        blocks.append(by_item.ending(drafting, settlement))
    if balance is not None:
        advanced = (
            one.definitive.adjustment - (applied or ZERO)
            for one, applied in settlement.settled
            if one.definitive and one.number is None
        )
        tax = taxes.added(calculation, (one for one, _ in settlement.settled), strike)
        blocks += paying.net_to_pay(drafting, balance, strike, for_work=balance - sum(advanced, ZERO), tax=tax)
    blocks += giving_back(drafting, settlement)
    blocks += _final(drafting, strike) if is_final else _interim(drafting, strike)
    closing = [Text("This Acta ends the procedure of redetermination.")] if is_final else []
    if waiver:
        waived = Text(
            "By signing, the Contractor waives any claim that arises from this redetermination, to the extent "
            "that its regime provides ({regime})."
        )
        closing.append(waived.filled(regime=preset(drafting.terms.regime).cited_as.rstrip(",")))
    # One paragraph, which stays on the page of the signatures.
    closing.append(Text("In agreement, the parties sign two copies of the same text."))
    blocks.append(Paragraph(say.sentences(closing)))
    if is_by_item and not strike.closed:
        remarks.append(say("Before signing: attach the new plan of work and investment curve, if they have changed."))
    title = Text("Acta de Redeterminación {number}, final") if is_final else Text("Acta de Redeterminación {number}")
    annexes = list((by_item.annexes if is_by_item else _annexes)(drafting, settlement))
    return drafting.paper(say(title, number=fact.number), day_of(settlement.entry), blocks, PARTIES, remarks, annexes)


def _annexes(drafting: Drafting, settlement: Settlement) -> Iterator[Part]:
    say, pricings = drafting.say, [one.definitive for one, _ in settlement.settled if one.definitive]
    if pricings:
        yield Heading(say("Annex I. Each definitive adjustment"))
        yield from rounding_note(drafting, pricings)
    for one, _ in settlement.settled:
        if one.definitive:
            name = (
                advance_name(one.work.advance) if one.work.advance else Text("Certificate {number}", number=one.number)
            )
            yield Subheading(f"{say(name)} ({say.period(one.period)})")
            yield worked(say, adjustment_lines(drafting, one.definitive))
    if derived := factors.of_pricings(drafting, pricings):
        yield Heading(say("Annex II. The factors"))
        yield from (part for one in derived for part in one.whole())
    yield from by_item.prices_in_force(drafting, pricings)


def _months(drafting: Drafting, settlement: Settlement) -> Table:
    rows = [
        {
            "certificate": advance_name(one.work.advance) if one.work.advance else one.number,
            "period": one.period,
            # The advance is no work: the certificates repay it.
            "at_base": None if one.number is None else one.work.gross,
            "definitive_adjustment": one.definitive.adjustment,
            "adjustment_applied": applied or ZERO,
            "difference": one.definitive.adjustment - (applied or ZERO),
        }
        for one, applied in settlement.settled
        if one.definitive
    ]
    money = ("at_base", "definitive_adjustment", "adjustment_applied", "difference")
    return table(drafting.say, rows, ("certificate", "period", *money), summed=money, named_by=2)


def _balance(drafting: Drafting, balance: Decimal | None) -> list[Part]:
    if balance is None:
        return [
            Paragraph(drafting.say("The balance is in favour of {party}: {sum}.", party=BLANK, sum=BLANK), "strong")
        ]
    blocks: list[Part] = [drafting.result(balance)]
    if balance < 0 and drafting.has_clause("refund"):
        blocks.append(
            Paragraph(
                drafting.say(
                    "It shall be deducted from the next payment or, if there is none, refunded by the Contractor, "
                    "{under}.",
                    under=drafting.under("refund"),
                )
            )
        )
    return blocks


def _final(drafting: Drafting, strike: Strike) -> list[Part]:
    say, back = drafting.say, adjustment_given_back(drafting, strike.entry.fact.date)
    said = [
        say(
            "The work built comes to {certified:pesos} at base prices. Its final amount, redetermined, is {sum}.",
            certified=strike.certified,
            sum=drafting.in_words(strike.updated_amount - back),
        )
    ]
    said += drafting.change(strike.adjustments - back, strike.certified)
    parts: list[Part] = [Paragraph(" ".join(said))]
    tax = taxes.to_date(drafting.calculation, strike)
    if back or tax:
        lines = [
            Line("", Text("Certificates at base prices (ΣB)"), strike.certified),
            Line("+", Text("Adjustments"), strike.adjustments - tax),
            *plus(Text("Tax change"), tax),
        ]
        if back:
            lines += [
                Line("=", Text("Updated amount, on which the guarantee is reckoned"), strike.updated_amount),
                Line("−", Text("Redetermination of what was advanced and not recovered, which goes back"), back),
            ]
        parts.append(worked(say, [*lines, Line("=", Text("Final amount of the work"), strike.updated_amount - back)]))
    return [*parts, *cover(drafting, strike)]


def _interim(drafting: Drafting, strike: Strike) -> list[Part]:
    """Once the work has ended, an amount that counts what remains would count work never to be built."""
    ended = ending(drafting.calculation.events)
    if ended and ended.fact.date <= strike.entry.fact.date:
        return [Paragraph(drafting.say("This Acta does not fix the final amount of the work."))]
    return cover(drafting, strike)
