"""The items: their inputs' ratios, their price analyses and their unit prices, at each stage."""

from collections.abc import Sequence

from ledger.wording import Language, Text
from projections.calculation.fold import Calculation
from projections.calculation.work.analyses import PriceList
from projections.explain import items as explained
from projections.explain.deriving import Deriving
from projections.reports.audit_report.factors import edition_rows, unusual_ratios
from projections.reports.audit_report.index_values import IndexValues
from projections.reports.audit_report.steps import Steps
from projections.reports.audit_report.workings import Stage, Workings
from projections.reports.document.parts import Part, Subheading
from projections.texts.settings import markup
from projections.views.blocks import Column, Paragraph, Table

# Of a large work.
_ANALYSES_SHOWN = 10


def items(say: Language, workings: Workings, values: IndexValues, steps: Steps) -> list[Part]:
    calculation = workings.calculation
    analyses = calculation.works.analyses
    moved = [(say(stage.name), stage.prices) for stage in workings.stages if stage.prices]
    lists = [analyses.base, *(prices.price_list for _, prices in moved)]
    columns = [Column(name, numeric=True) for name in (say("At base prices"), *(name for name, _ in moved))]
    ranked = sorted(
        analyses.items, key=lambda item: -analyses.items[item].fact.quantity * analyses.base.prices[item].price
    )
    example = explained.unit_price(Deriving(calculation), ranked[0], moved[0][1] if moved else None)
    parts: list[Part] = [
        *_ratios(say, values, [stage for stage in workings.stages if stage.followed]),
        Paragraph(say("One unit price is worked out here step by step. Every other follows the same steps.")),
        steps.in_full(example),
        Subheading(say("Unit prices"), 3),
        _unit_prices(say, calculation, lists, columns),
    ]
    if workings.is_large:
        said = Text(
            "This work is large. The analyses below are those of its largest items, and each certificate shows its "
            "largest lines. The other analyses and quantities are in the files examined, and in the workbook that "
            "`ledger report {contract} --out FILE.xlsx` writes.",
            contract=calculation.terms.id,
        )
        parts.append(Paragraph(say(said), "banner"))
    for item in ranked[:_ANALYSES_SHOWN] if workings.is_large else analyses.items:
        parts += _analysis(say, calculation, item, lists, columns)
    return parts


def _ratios(say: Language, values: IndexValues, stages: Sequence[Stage]) -> list[Part]:
    if not stages:
        return []
    # Labour has a row of its own, since it can move by itself.
    keys = sorted({key for stage in stages for key in stage.followed})
    names = {key: say("{series}, as labour", series=key[1]) if key[0] else key[1] for key in keys}
    rows = [
        [say("Indices of"), *(say.period(stage.month) for stage in stages)],
        *edition_rows(say, values, [list(stage.followed.values()) for stage in stages]),
        *(
            [names[key], *(say.long(one.followed[key].value) if key in one.followed else "" for one in stages)]
            for key in keys
        ),
    ]
    columns = [Column(say("Ratio")), *(Column(say(stage.name), numeric=True) for stage in stages)]
    unusual = [
        (say(stage.name), names[key], ratio)
        for stage in stages
        for key, ratio in stage.followed.items()
        if ratio.links or (ratio.current.period, ratio.current.series) != (stage.month, key[1])
    ]
    return [Table(columns, rows), *unusual_ratios(say, values, unusual)]


def _unit_prices(say: Language, calculation: Calculation, lists: list[PriceList], columns: list[Column]) -> Table:
    rows = [
        [item, say.number(entry.fact.quantity), *(say.number(one.prices[item].price) for one in lists)]
        for item, entry in calculation.works.items.items()
    ]
    return Table([Column(say("Item")), Column(say("Quantity"), numeric=True), *columns], rows)


def _analysis(
    say: Language, calculation: Calculation, item: str, lists: list[PriceList], columns: list[Column]
) -> list[Part]:
    fact, prices = calculation.works.items[item].fact, [one.prices[item] for one in lists]
    rows = [
        [
            f"{line.input} ({', '.join(line.series)})" if line.series else line.input,
            *(say.long(price.costs[place]) for price in prices),
        ]
        for place, line in enumerate(fact.inputs)
    ]
    rows.append([say("Costo-costo"), *(say.number(price.direct) for price in prices)])
    for added in zip(*(price.markups for price in prices), strict=True):
        rows.append(
            [f"{say(markup(added[0].name))}, {say.percent(added[0].rate)}", *(say.number(one.amount) for one in added)]
        )
    total = [say("Unit price"), *(say.number(price.price) for price in prices)]
    title = [say("Item {item}", item=item), fact.description, fact.unit]
    return [
        Subheading(" · ".join(filter(None, title)), 3),
        Table([Column(say("Input"), wraps=True), *columns], rows, total),
    ]
