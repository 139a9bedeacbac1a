"""The provisional contract amount worked out, as Obra 620's section 7 asks, and the guarantee that follows it."""

from ledger.wording import Text
from projections.calculation.arithmetic import ZERO
from projections.calculation.standing.certificate import Strike
from projections.reports.document.parts import Part, Subheading
from projections.reports.papers import taxes
from projections.reports.papers.drafting import Drafting
from projections.reports.papers.sums import Line, less, plus, printed, worked
from projections.views.blocks import Paragraph


def cover(drafting: Drafting, strike: Strike) -> list[Part]:
    say, share = drafting.say, drafting.terms.guarantee_share
    if strike.released or (strike.closed and share is None):
        return []
    certified = Line("+", Text("Certificates at base prices (ΣB)"), strike.certified)
    adjustments = _adjustments(drafting, strike)
    if strike.closed:
        title = say("Guarantee until the final reception")
        lines = [certified._replace(sign=""), *adjustments, Line("=", Text("Updated amount"), strike.updated_amount)]
    else:
        title = say("Provisional contract amount: Mpc = ΣB + ΣR + factor × Sc")
        mpc = Line("=", Text("Provisional contract amount (Mpc)"), strike.updated_amount)
        lines = [*_work_left(drafting, strike), certified, *adjustments, mpc]
    parts: list[Part] = [Subheading(title), worked(say, lines)]
    if share is not None:
        sentence = Text("The performance guarantee must reach {share:percent} of that amount: {required:pesos}.")
        parts.append(Paragraph(say(sentence, share=share, required=strike.required)))
    return parts


def _adjustments(drafting: Drafting, strike: Strike) -> list[Line]:
    if tax := taxes.to_date(drafting.calculation, strike):
        return [
            Line("+", Text("Their adjustments to date (part of ΣR)"), strike.adjustments - tax),
            Line("+", Text("Their tax changes to date (part of ΣR)"), tax),
        ]
    return [Line("+", Text("Their adjustments to date (ΣR)"), strike.adjustments)]


def _work_left(drafting: Drafting, strike: Strike) -> list[Line]:
    frozen = strike.outstanding if drafting.calculation.rules.updated_amount == "advance-frozen" else ZERO
    left = max(strike.remaining, ZERO)
    lines = [
        Line("", Text("Contract amount, at base prices"), strike.certified + strike.remaining),
        Line("−", Text("Certificates at base prices (ΣB)"), strike.certified),
        *plus(Text("Certified beyond the contract"), left - strike.remaining),
        Line("=", Text("Balance of the contract (Sc)"), strike.remaining + (left - strike.remaining)),
    ]
    advanced = Text("Advanced and not recovered, which keeps its price")
    return [
        *lines,
        *less(advanced, frozen),
        Line("×", Text("Factor in force for the work left"), printed(strike.multiplier, left - frozen)),
        *plus(advanced, frozen),
        Line("=", Text("Balance of the contract, updated"), strike.remaining_updated),
    ]
