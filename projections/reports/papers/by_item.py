"""What Decreto 490's art. 28 asks of the Acta of a definitive by item, beside its balance."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from ledger.domain import events as ev
from ledger.wording import Text
from projections.calculation.arithmetic import ZERO, padded, rounded
from projections.calculation.pricing.item_prices import ItemPrices
from projections.calculation.pricing.prices import Pricing
from projections.calculation.pricing.redeterminations import Level
from projections.calculation.standing.records import Settlement
from projections.calculation.work.analyses import PriceList
from projections.explain.deriving import Deriving
from projections.reports.papers.drafting import Drafting, day_of
from projections.reports.papers.portions import portion_rows
from projections.texts.settings import markup
from projections.views.blocks import Block, Column, Heading, Paragraph, Table, table

# As many months' prices as fit across a page.
_MONTHS_ACROSS = 4


def request(drafting: Drafting, settlement: Settlement) -> Block:
    filed = [
        one
        for one in drafting.calculation.events.all(ev.DefinitiveFiled)
        if one.fact.date <= settlement.entry.fact.date
    ]
    return Paragraph(
        drafting.say(
            "The Contractor requested it on {day}. That request is attached, and forms part of this Acta.",
            day=day_of(filed[-1] if filed else None) or "____/____/______",
        )
    )


def increase(drafting: Drafting, settlement: Settlement) -> Block:
    pricings = settlement.grounds.granted
    gross, added = sum((one.work.gross for one in pricings), ZERO), sum((one.adjustment for one in pricings), ZERO)
    sentence = Text(
        "The work settled, from {first:period} to {last:period}, comes to {gross:pesos} at base prices and to "
        "{total:pesos} redetermined."
    )
    months = [one.work.period for one in pricings]
    said = drafting.say(sentence, first=min(months), last=max(months), gross=gross, total=gross + added)
    return Paragraph(" ".join([said, *drafting.change(added, gross)]))


def ending(drafting: Drafting, settlement: Settlement) -> Block:
    if any(one.update for one in settlement.grounds.granted):
        values = Text("That balance is at the values of the last redetermination.")
    else:
        values = Text("That balance is at the values of each certificate's own prices, not updated.")
    ends = Text("With its certification, the provisional adjustments of the work settled here come to an end.")
    return Paragraph(drafting.say.sentences([values, ends]))


def annexes(drafting: Drafting, settlement: Settlement) -> Iterator[Block]:
    say, calculation = drafting.say, drafting.calculation
    by_month = {one.month: one for pricing in settlement.grounds.granted for one in pricing.item_prices()}
    months = [by_month[month] for month in sorted(by_month)]
    if not months:
        yield Paragraph(say("No redetermination reaches this work, so the base unit prices stand."))
        return
    is_small = Deriving(calculation).whole
    yield Heading(say("Annex I. The new unit prices"))
    yield from _new_prices(drafting, months)
    yield Heading(say("Annex II. Each certificate at those prices"))
    yield from _certificates(drafting, settlement)
    if is_small:
        yield Heading(say("Annex III. The price analyses"))
        for start in range(0, len(months), _MONTHS_ACROSS):
            yield _analyses(drafting, months[start : start + _MONTHS_ACROSS])
    else:
        yield Heading(say("Annex III. The structure of costs"))
        yield Paragraph(say("Each item's price analysis is in the workbook, which forms part of this Acta."))
        yield _structure(drafting, months[-1])
    yield Heading(say("Annex IV. The indices"))
    yield drafting.indices([ratio for one in months for ratio in one.ratios()])


class _InForce(NamedTuple):
    month: str
    price_list: PriceList


def prices_in_force(drafting: Drafting, pricings: Sequence[Pricing]) -> Iterator[Block]:
    """Under the itemised method, the unit prices at which the certificates are settled."""
    levels = (price.source for one in pricings for price in one.prices() if isinstance(price.source, Level))
    by_month = {level.source.period: level.price_list for level in levels if level.source}
    if by_month:
        yield Heading(drafting.say("Annex III. The new unit prices"))
        yield from _new_prices(drafting, [_InForce(month, by_month[month]) for month in sorted(by_month)])


def _new_prices(drafting: Drafting, months: Sequence[ItemPrices | _InForce]) -> Iterator[Block]:
    if len(months) > 1 and not Deriving(drafting.calculation).whole:
        yield Paragraph(drafting.say("Those of the earlier months are in the workbook, which forms part of this Acta."))
        months = months[-1:]
    for start in range(0, len(months), _MONTHS_ACROSS):
        yield _unit_prices(drafting, months[start : start + _MONTHS_ACROSS])


def _prices_of(drafting: Drafting, months: Sequence[ItemPrices | _InForce]) -> list[Column]:
    named = [drafting.say("Prices of {month:period}", month=one.month) for one in months]
    return [Column(name, numeric=True) for name in (drafting.say("At base prices"), *named)]


def _unit_prices(drafting: Drafting, months: Sequence[ItemPrices | _InForce]) -> Table:
    say, analyses = drafting.say, drafting.calculation.works.analyses
    lists = [analyses.base, *(one.price_list for one in months)]
    rows = [
        [
            code,
            entry.fact.description or "",
            entry.fact.unit or "",
            *(say.show(one.prices[code].price) for one in lists),
        ]
        for code, entry in analyses.items.items()
    ]
    named = [Column(say("Item")), Column(say("Description"), wraps=True), Column(say("Unit"))]
    return Table([*named, *_prices_of(drafting, months)], rows)


def _certificates(drafting: Drafting, settlement: Settlement) -> Iterator[Block]:
    say, fixed, rows = drafting.say, drafting.calculation.rules.fixed_share, list[dict[str, object]]()
    said = [
        say(
            "Each factor is the certificate's quantities at that month's unit prices, over the same at base prices. "
            "What was advanced keeps the prices of its day."
        )
    ]
    if fixed:
        said.append(say("Of each rise or fall, {share:percent} is left out as the fixed share.", share=fixed))
    yield Paragraph(" ".join(said))
    for one, _ in settlement.settled:
        if pricing := one.definitive:
            rows += [{"certificate": one.number, **row} for row in portion_rows(pricing)]
            if pricing.update:
                update = say("Its balance, brought to the last redetermination's values")
                rows.append({"certificate": one.number, "portion": update, "at_new": pricing.update})
    keys = ("certificate", "portion", "prices_of", "at_base", "applied_factor", "at_new")
    yield table(say, rows, keys, summed=("at_base", "at_new"), wrapped=["portion"], named_by=2)


def _analyses(drafting: Drafting, months: Sequence[ItemPrices]) -> Table:
    say, analyses, rows = drafting.say, drafting.calculation.works.analyses, []
    lists = [analyses.base, *(one.price_list for one in months)]
    for code, entry in analyses.items.items():
        worked = [one.prices[code] for one in lists]
        lines: list[tuple[str, str, list[Decimal]]] = [
            (line.input, " ".join(line.series), [padded(one.costs[place]) for one in worked])
            for place, line in enumerate(entry.fact.inputs)
        ]
        lines.append((say("Costo-costo"), "", [one.direct for one in worked]))
        for place, added in enumerate(worked[0].markups):
            name = f"{say.show(markup(added.name))} ({say.percent(added.rate)})"
            lines.append((name, "", [one.markups[place].amount for one in worked]))
        lines.append((say("Unit price"), "", [one.price for one in worked]))
        rows += [[code, name, series, *map(say.show, amounts)] for name, series, amounts in lines]
    named = [Column(say("Item")), Column(say("Input"), wraps=True), Column(say("Series"), wraps=True)]
    return Table([*named, *_prices_of(drafting, months)], rows, keys=2)


def _structure(drafting: Drafting, last: ItemPrices) -> Table:
    """The direct cost of the contract's quantities, by the series that move it."""
    say, works, costs = drafting.say, drafting.calculation.works, dict[tuple[str, ...], Decimal]()
    for code, entry in works.items.items():
        for line in entry.fact.inputs:
            costs[line.series] = costs.get(line.series, ZERO) + works.quantities[code] * line.cost
    whole, labelled = sum(costs.values(), ZERO), drafting.calculation.book.catalogue.labelled
    ratios = {driver.series: mean for driver, mean in zip(works.analyses.drivers, last.means, strict=True)}
    rows = [
        [
            "; ".join(map(labelled, series)),
            say.percent(rounded(cost / whole, 4) if whole else ZERO),
            say.show(ratios[series]),
        ]
        for series, cost in sorted(costs.items(), key=lambda pair: -pair[1])
    ]
    figures = (say("Share of the base cost"), say("Ratio in {month:period}", month=last.month))
    return Table([Column(say("Series"), wraps=True), *(Column(name, numeric=True) for name in figures)], rows)
