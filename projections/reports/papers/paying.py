"""What is to be paid on a paper, once the advance and the fondo de reparo are taken off."""

from collections.abc import Sequence
from decimal import Decimal

from ledger.domain import events as ev
from ledger.wording import Text
from projections.calculation.arithmetic import ZERO
from projections.calculation.standing.certificate import Certificate, Strike
from projections.calculation.standing.guarantee import retention_on
from projections.calculation.work.works import Work
from projections.reports.document.parts import Part, Subheading
from projections.reports.papers import taxes
from projections.reports.papers.drafting import Drafting
from projections.reports.papers.sums import Line, less, plus, worked
from projections.views.blocks import Column, Paragraph, Table

_NONE = Decimal("0.00")


def _withheld(drafting: Drafting, on: Decimal, strike: Strike) -> Decimal:
    return _NONE if strike.released or on <= 0 else retention_on(drafting.terms, on)


def _notes(drafting: Drafting, strike: Strike) -> list[Part]:
    if strike.released:
        return []
    if not drafting.terms.retention_share:
        return [
            Paragraph(drafting.say("The terms on record state no fondo de reparo, so none is withheld here."), "quiet")
        ]
    policies = (one.fact for one in drafting.calculation.events.all(ev.Guarantee) if one.fact.kind == ev.RETENTION)
    if any(one.date <= strike.entry.fact.date for one in policies):
        return [Paragraph(drafting.say("A policy on record may stand in for the fondo de reparo."), "quiet")]
    return []


def net_to_pay(
    drafting: Drafting,
    amount: Decimal,
    strike: Strike,
    *,
    for_work: Decimal | None = None,
    tax: Decimal = ZERO,
    update: Decimal = ZERO,
) -> list[Part]:
    """Nothing is withheld from what goes with an advance: `for_work` is the rest, where that is not all of it."""
    if amount <= 0 and not (tax or update):
        return []
    say, on = drafting.say, amount if for_work is None else min(for_work, amount)
    withheld, label = _withheld(drafting, on, strike), Text("Fondo de reparo")
    if withheld:
        label = Text(
            "Fondo de reparo: {share:percent} of {amount:pesos}", share=drafting.terms.retention_share, amount=on
        )
    net = amount + tax - update - withheld
    result = Text("Net to pay") if net >= 0 else Text("Net, in favour of the Owner")
    lines = [
        Line("", Text("Balance of this act"), amount),
        *plus(Text("Tax change on the adjustment that this act adds or takes off"), tax),
        *less(Text("Update of the advance repaid"), update),
        Line("−", label, withheld),
        Line("=", result, net),
    ]
    notes = _notes(drafting, strike) if on > 0 else []
    if withheld and on != amount:
        spared = Text("Nothing is withheld from the other {amount:pesos}, which redetermines what was advanced.")
        notes.insert(0, Paragraph(say(spared, amount=amount - on), "quiet"))
    return [Subheading(say(result)), worked(say, lines), *notes]


def of_certificate(
    drafting: Drafting, one: Certificate, adjustment: Decimal, update: Decimal, strike: Strike
) -> list[Part]:
    """The work and its adjustment in a column each, since offices often pay them apart."""
    say, work = drafting.say, one.work
    base_tax = taxes.at(drafting.calculation, one, ZERO, strike)
    tax = taxes.between(drafting.calculation, one, ZERO, adjustment, strike)
    at_base = _withheld(drafting, work.net, strike)
    share = drafting.terms.retention_share
    fondo = Text("Fondo de reparo, {share:percent}", share=share) if share else Text("Fondo de reparo")
    rows = [
        (Line("", Text("Gross amount"), work.gross), adjustment),
        *((line, _NONE) for line in _recovered(work)),
        *([(Line("+", Text("Tax change"), base_tax), tax)] if base_tax or tax else []),
        *((line._replace(figure=_NONE), line.figure) for line in less(Text("Update of the advance repaid"), update)),
        (Line("−", fondo, at_base), withheld := _withheld(drafting, work.net + adjustment, strike) - at_base),
        (Line("=", Text("Net to pay"), work.net + base_tax - at_base), adjustment + tax - update - withheld),
    ]
    return [
        Subheading(say("Net to pay")),
        _side_by_side(drafting, rows),
        Paragraph(say("Whatever has already been paid on this certificate comes off the total."), "quiet"),
        *_notes(drafting, strike),
    ]


def _recovered(work: Work) -> list[Line]:
    advance = Line("−", Text("Advance recovered"), work.recovered or _NONE)
    return [advance, *less(Text("Stockpile recovered"), work.stockpile_recovered)]


def _side_by_side(drafting: Drafting, rows: Sequence[tuple[Line, Decimal]]) -> Table:
    say = drafting.say
    *shown, last = (
        [say(line.label), line.sign, *map(say.number, (line.figure, beside, line.figure + beside))]
        for line, beside in rows
    )
    figures = (say("At base prices"), say("Adjustment"), say("Total"))
    return Table([Column("", wraps=True), Column(""), *(Column(one, numeric=True) for one in figures)], shown, last)
