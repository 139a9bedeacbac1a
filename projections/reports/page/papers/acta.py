"""The Acta de Redeterminación. The final one states the work built, and nothing of work left undone."""

from collections.abc import Iterator
from decimal import Decimal

from ledger.domain import events as ev
from ledger.domain.regimes import preset
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import all_missing
from projections.calculation.standing.certificate import Strike
from projections.calculation.standing.records import Settlement
from projections.calculation.work.term import ending
from projections.explain.account import strike_at
from projections.explain.settlements import absent, sum_stated
from projections.reports.naming import advance_name
from projections.reports.page.papers import by_item
from projections.reports.page.papers.drafting import BLANK, PARTIES, Drafting, Paper, day_of
from projections.reports.page.papers.giving_back import adjustment_given_back, giving_back
from projections.views.blocks import Block, Paragraph, Table, table


def actas(drafting: Drafting, *, waiver: bool = False) -> Iterator[Paper]:
    """One for each definitive, and one for what a definitive on the as-of day would settle."""
    calculation = drafting.calculation
    for settlement in calculation.settlements:
        yield _acta(drafting, settlement, waiver, is_recorded=True)
    if any(one.definitive and not one.settled_by for one in calculation.adjustables):
        supposed = drafting.supposing(ev.Definitive(date=calculation.as_of, number=0))
        yield _acta(supposed, supposed.calculation.settlements[-1], waiver, is_recorded=False)


def _acta(drafting: Drafting, settlement: Settlement, waiver: bool, *, is_recorded: bool) -> Paper:
    say, calculation, fact = drafting.say, drafting.calculation, settlement.entry.fact
    strike = strike_at(calculation, settlement.entry)
    remarks = (
        []
        if is_recorded
        else [
            say(
                "Before signing: no definitive is on record for these certificates. The figures are those known on "
                "{day}.",
                day=fact.date,
            )
        ]
    )
    blocks: list[Block] = [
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
    blocks += giving_back(drafting, settlement)
    blocks += _final(drafting, strike) if is_final else _interim(drafting, strike)
    if waiver:
        regime = preset(drafting.terms.regime)
        blocks.append(
            Paragraph(
                say(
                    "By signing, the Contractor waives any claim that arises from this redetermination, to the extent "
                    "that its regime provides ({regime}).",
                    regime=regime.cited_as.rstrip(","),
                )
            )
        )
    blocks.append(Paragraph(say("In agreement, the parties sign two copies of the same text.")))
    if is_by_item:
        blocks += by_item.annexes(drafting, settlement)
        if not strike.closed:
            remarks.append(
                say("Before signing: attach the new plan of work and investment curve, if they have changed.")
            )
    title = (
        say("Acta de Redeterminación {number}, final", number=fact.number if is_recorded else "____")
        if is_final
        else say("Acta de Redeterminación {number}", number=fact.number if is_recorded else "____")
    )
    return drafting.paper(title, day_of(settlement.entry) if is_recorded else None, blocks, PARTIES, remarks)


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


def _balance(drafting: Drafting, balance: Decimal | None) -> list[Block]:
    if balance is None:
        return [
            Paragraph(drafting.say("The balance is in favour of {party}: {sum}.", party=BLANK, sum=BLANK), "strong")
        ]
    blocks: list[Block] = [drafting.result(balance)]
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


def _final(drafting: Drafting, strike: Strike) -> list[Block]:
    say, back = drafting.say, adjustment_given_back(drafting, strike.entry.fact.date)
    said = [
        say(
            "The work built comes to {certified:pesos} at base prices. Its final amount, redetermined, is {sum}.",
            certified=strike.certified,
            sum=drafting.in_words(strike.updated_amount - back),
        )
    ]
    said += drafting.change(strike.adjustments - back, strike.certified)
    if back:
        said.append(
            say(
                "It leaves out {amount:pesos} of the redetermination of what was advanced and not recovered.",
                amount=back,
            )
        )
    return [
        Paragraph(" ".join(said)),
        *drafting.cover(strike),
        Paragraph(say("This Acta ends the procedure of redetermination.")),
    ]


def _interim(drafting: Drafting, strike: Strike) -> list[Block]:
    """Once the work has ended, an amount that counts what remains would count work never to be built."""
    ended = ending(drafting.calculation.events)
    if ended and ended.fact.date <= strike.entry.fact.date:
        return [Paragraph(drafting.say("This Acta does not fix the final amount of the work."))]
    return drafting.cover(strike)
