"""The formula, and every factor that was worked out from it, side by side."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from ledger.domain.formula import ROOT, Formula, Term
from ledger.wording import Language, Text
from projections.calculation.arithmetic import padded
from projections.calculation.fold import Calculation
from projections.calculation.indices.factor import Factor, Financing
from projections.calculation.indices.ratios import Ratio
from projections.explain import factors as explained
from projections.explain.deriving import Deriving
from projections.reports.audit_report.index_values import IndexValues
from projections.reports.audit_report.steps import Steps
from projections.reports.audit_report.workings import Workings
from projections.reports.document.parts import Part
from projections.reports.document.trees import INDENT
from projections.views.blocks import Column, Paragraph, Table


def formula(say: Language, calculation: Calculation) -> list[Part]:
    terms, parts = calculation.terms, list[Part]()
    if terms.formula:
        rows = [
            [
                INDENT * depth + term.key,
                term.label or calculation.book.catalogue.name(term.of) or "",
                say("mean") if term.weight is None else say.number(term.weight),
            ]
            for depth, term in _terms(terms.formula)
        ]
        columns = [Column(say("Term", context="of a formula")), Column(say("Name"), wraps=True)]
        how = say(
            "FR weighs the terms below, and each of those the terms set in under it. A series enters as its ratio: "
            "its value for the month over its base value."
        )
        parts += [Paragraph(how), Table([*columns, Column(say("Weight"), numeric=True)], rows)]
    if cost := terms.financial_cost:
        said = Text(
            "The financial cost (CF) follows the rate {series}, over {days} days, with a weight of {k}.",
            series=cost.series,
            days=cost.days,
            k=cost.k,
        )
        parts.append(Paragraph(say(said)))
    return parts


def _terms(formula: Formula, name: str = ROOT, seen: set[str] | None = None) -> Iterator[tuple[int, Term]]:
    """With its depth. A component that is used twice is opened once."""
    seen = set() if seen is None else seen
    for term in formula[name]:
        yield 0, term
        if term.of in formula and term.of not in seen:
            seen.add(term.of)
            yield from ((depth + 1, below) for depth, below in _terms(formula, term.of, seen))


def factors(say: Language, workings: Workings, values: IndexValues, steps: Steps) -> list[Part]:
    listed = workings.factors
    example = next((one for one in reversed(listed) if one.value != 1), listed[0])
    names = [workings.name_of(one) for one in listed]
    ratios = [
        (name, key, ratio)
        for name, one in zip(names, listed, strict=True)
        for key, ratio in one.basket.ratios.items()
        if ratio.links or (ratio.current.period, key) != (one.basket.month, ratio.current.series)
    ]
    how = say(
        "{name} is worked out here step by step. Every factor follows the same steps, and has a column in the table "
        "after it.",
        name=workings.name_of(example),
    )
    columns = [Column(say("Factor")), *(Column(name, numeric=True) for name in names)]
    return [
        Paragraph(how),
        steps.in_full(explained.fri(Deriving(workings.calculation), example, _since(workings.calculation, example))),
        Table(columns, list(_rows(say, workings, values))),
        *unusual_ratios(say, values, ratios),
    ]


def _since(calculation: Calculation, factor: Factor) -> str | None:
    """The month that a chained step starts from."""
    steps = (one for one in calculation.method.approved() if one.fri is factor and one.variations())
    return next((one.before.period for one in steps if one.before), None)


def _rows(say: Language, workings: Workings, values: IndexValues) -> Iterator[list[str]]:
    listed = workings.factors
    yield [say("Month"), *(say.period(one.month) for one in listed)]
    yield [say("Indices of"), *(say.period(one.basket.month) for one in listed)]
    yield from edition_rows(say, values, [list(one.basket.ratios.values()) for one in listed])
    for depth, term in _terms(workings.calculation.terms.formula or {}):
        yield [INDENT * depth + term.key, *(say.long(one.basket.values[term.key]) for one in listed)]
    yield [ROOT, *(say.long(one.basket.values[ROOT]) for one in listed)]
    if financings := [one.financing for one in listed if one.financing]:
        yield from _financing_rows(say, financings)
    yield ["FRi", *(say.long(padded(one.value)) for one in listed)]


def _financing_rows(say: Language, financings: list[Financing]) -> Iterator[list[str]]:
    def row(label: Text, figures: Iterator[Decimal]) -> list[str]:
        return [say(label), *map(say.long, figures)]

    yield row(Text("Base rate"), (one.base.value for one in financings))
    yield row(Text("Base CF"), (one.base.cost for one in financings))
    yield [say("Rate's day"), *(say.show(one.current.day) for one in financings)]
    yield row(Text("Rate"), (one.current.value for one in financings))
    yield ["CF", *(say.long(one.current.cost) for one in financings)]
    yield row(Text("CF's variation"), (one.variation for one in financings))


def edition_rows(say: Language, values: IndexValues, columns: Sequence[Sequence[Ratio]]) -> Iterator[list[str]]:
    """Which values each column's ratios are of."""
    editions = [values.editions_of(one.current for one in ratios) for ratios in columns]
    if any(editions):
        starts = [sorted({one.reference.period for one in ratios}) for ratios in columns]
        yield [say("Editions"), *(one.replace(" ", "\n") for one in editions)]
        yield [say("Over those of"), *("\n".join(map(say.period, one)) for one in starts)]
        references = [values.editions_of(one.reference for one in ratios) for ratios in columns]
        yield [say("Editions"), *(one.replace(" ", "\n") for one in references)]


def unusual_ratios(say: Language, values: IndexValues, ratios: Sequence[tuple[str, str, Ratio]]) -> list[Part]:
    if not ratios:
        return []
    columns = [
        Column(say("Column")),
        Column(say("Term", context="of a formula")),
        Column(say("Values"), wraps=True),
        Column(say("Ratio"), numeric=True),
    ]
    rows = [[name, key, values.between(one), say.long(one.value)] for name, key, one in ratios]
    return [Paragraph(say("These ratios take another month or a day, or link two series:")), Table(columns, rows)]
