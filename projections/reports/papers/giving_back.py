"""What the contractor still has to give back, when an Acta is signed, of what was advanced."""

from datetime import date
from decimal import Decimal

from ledger.wording import Text
from projections.calculation.applying.closing import unrecovered
from projections.calculation.arithmetic import ZERO, padded
from projections.calculation.fold import Calculation
from projections.calculation.standing.records import Settlement
from projections.reports.document.parts import Part, Subheading
from projections.reports.naming import advance_name
from projections.reports.papers.drafting import Drafting
from projections.reports.papers.sums import Line, less, plus, worked
from projections.views.blocks import Paragraph

_ADVANCED = ("advance", "stockpile")


def giving_back(drafting: Drafting, settlement: Settlement) -> list[Part]:
    say = drafting.say
    if ("unrecovered", None) not in drafting.calculation.account.lines:
        return []
    then = drafting.on(settlement.entry.fact.date)
    line = then.account.lines.get(("unrecovered", None))
    if line is None or line.due >= 0:
        return []
    whole = -line.due
    owed = max(whole - max(_not_in_hand(then), ZERO), ZERO)
    owed -= _refunded_unnamed(then, owed, settlement.balance)
    sentence = say(
        "Apart from that, the Contractor shall give back what was advanced and no certificate has recovered: {sum}.",
        sum=drafting.in_words(owed),
    )
    lines = [*_unrecovered_lines(then), Line("=", Text("Advanced, and not recovered by any certificate"), whole)]
    if owed != whole:
        lines += [Line("−", Text("Refunded, or never paid"), whole - owed), Line("=", Text("To give back"), owed)]
    return [
        Subheading(say("What was advanced")),
        worked(say, lines),
        Paragraph(sentence if owed else say("Nothing that was advanced remains to be given back."), "strong"),
    ]


def _unrecovered_lines(then: Calculation) -> list[Line]:
    lines: list[Line] = []
    for one in (one for one in unrecovered(then) if one.total):
        # Before any certificate, the account holds only what documents state of the advance.
        given = one.advance.amount if then.numbered else one.outstanding
        lines.append(Line("+" if lines else "", advance_name(one.advance), given))
        lines += less(Text("Recovered by the certificates"), given - one.outstanding)
        if one.adjustment:
            share = Text(
                "The same share of its redetermination: {adjustment} × {left} / {amount}",
                adjustment=then.redetermined[one.advance].adjustment,
                left=then.works.outstanding[one.advance],
                amount=one.advance.amount,
            )
            lines.append(Line("+", share, one.adjustment))
        update = Text("Its update: {left} × ({factor:long} − 1)", left=one.outstanding, factor=padded(one.factor))
        lines += plus(update, one.update)
    return lines


def adjustment_given_back(drafting: Drafting, day: date) -> Decimal:
    """The part of an advance's redetermination that goes back with it, and so is no price of the work built."""
    if not drafting.calculation.redetermined:
        return ZERO
    return sum((one.adjustment for one in unrecovered(drafting.on(day))), ZERO)


def _not_in_hand(then: Calculation) -> Decimal:
    """What was due of the advance and the stockpiles, less their payments net of refunds."""
    unpaid = sum((line.due - line.paid for line in then.account.lines.values() if line.kind in _ADVANCED), ZERO)
    return unpaid - sum((one.entry.fact.amount for one in then.payments if one.kind in _ADVANCED), ZERO)


def _refunded_unnamed(then: Calculation, owed: Decimal, balance: Decimal) -> Decimal:
    """Refunds that name no certificate count too, as far as the account shows that they met no other debt."""
    others = (one for one in then.payments if one.kind in ("certificate", "adjustment") and one.certificate is None)
    refunded = -sum((min(one.entry.fact.amount, ZERO) for one in others), ZERO)
    debt = max(balance - then.account.sides.payable, ZERO)
    return min(refunded, max(owed - debt, ZERO))
