"""From a certificate at base prices to its adjustment, line by line."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from ledger.wording import Text
from projections.calculation.arithmetic import ZERO, r2
from projections.calculation.pricing.prices import Price, Pricing
from projections.calculation.pricing.redeterminations import Level, Step, applied_of, multiplier_of
from projections.reports.document.parts import Part
from projections.reports.naming import advance_name
from projections.reports.papers.drafting import Drafting
from projections.reports.papers.portions import portion_rows
from projections.reports.papers.sums import Line, added_up, less, plus, printed
from projections.views.blocks import Paragraph


def adjustment_lines(drafting: Drafting, pricing: Pricing) -> list[Line]:
    work = pricing.work
    lines = [Line("", advance_name(work.advance) if work.advance else Text("Gross, at base prices"), work.gross)]
    if pricing.basis != work.gross:
        lines += less(Text("Advance recovered"), work.recovered)
        lines += less(Text("Stockpile recovered"), work.stockpile_recovered)
        lines.append(Line("=", Text("Net, at base prices"), pricing.basis))
    lines += _repricing(drafting, pricing)
    lines.append(Line("−", Text("The same, at base prices"), pricing.basis))
    for advance, share, amount in pricing.deductions:
        label = Text(
            "{advance}: its {share:long} % of that difference", advance=advance_name(advance), share=share * 100
        )
        lines += less(label, amount)
    lines += plus(Text("Its balance, brought to the last redetermination's values"), pricing.update)
    result = Text("Definitive adjustment") if pricing.occasion.definitive else Text("Adjustment")
    return [*lines, Line("=", result, pricing.adjustment)]


def rounding_note(drafting: Drafting, pricings: Iterable[Pricing]) -> list[Part]:
    said = drafting.say("The parts are rounded so that they add up, and one may differ from its product by cents.")
    return [Paragraph(said, "quiet")] if any(one.slices or _goes_by_portions(drafting, one) for one in pricings) else []


def _goes_by_portions(drafting: Drafting, pricing: Pricing) -> bool:
    return drafting.calculation.rules.advance_frozen == "repaid" and len(pricing.own.portions) > 1


def _repricing(drafting: Drafting, pricing: Pricing) -> list[Line]:
    own, priced = pricing.own, Line("=", Text("At adjusted prices"), pricing.priced)
    if _goes_by_portions(drafting, pricing):
        sentence = Text("{portion}: {at_base:pesos} × {applied_factor}")
        return [*added_up((sentence.filled(**row), row["at_new"]) for row in portion_rows(pricing)), priced]
    if pricing.slices:
        return [*added_up(_slices(pricing)), priced]
    if pricing.occasion.definitive and isinstance(own.source, Level):
        return [
            Line(
                "",
                Text("Its quantities, at the unit prices in force in {month:period}", month=own.month),
                pricing.priced,
            )
        ]
    label = Text("Applied factor")
    by_share = drafting.calculation.rules.advance_frozen == "share"
    if by_share and isinstance(step := own.source, Step) and multiplier_of(step) != applied_of(step):
        label = Text("Multiplier, with what was advanced frozen")
    return [Line("×", label, printed(_applied(pricing, own), pricing.basis)), priced]


def _slices(pricing: Pricing) -> Iterator[tuple[Text, Decimal]]:
    """Rounded as they accumulate, so that they add up to the certificate."""
    work, at_base, at_new = pricing.work, ZERO, ZERO
    named = Text("Instalments at the prices of {month:period}") if work.advance else Text("Work due in {month:period}")
    for part, price in pricing.slices:
        base, new = at_base + part * pricing.basis, at_new + part * price.value
        amount = r2(base / work.gross) - r2(at_base / work.gross)
        label = Text(
            "{portion}: {at_base:pesos} × {applied_factor}",
            portion=named.filled(month=price.month),
            at_base=amount,
            applied_factor=printed(_applied(pricing, price), amount),
        )
        yield label, r2(new / work.gross) - r2(at_new / work.gross)
        at_base, at_new = base, new


def _applied(pricing: Pricing, price: Price) -> Decimal:
    return price.value / pricing.basis if pricing.basis else price.factor
