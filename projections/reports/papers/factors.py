"""How a paper's factor follows from its indices."""

from collections.abc import Iterable, Iterator
from decimal import Decimal
from typing import NamedTuple

from ledger.domain.formula import ROOT
from ledger.wording import Text
from projections.calculation.arithmetic import ONE, ZERO, padded, r2
from projections.calculation.indices.baskets import Basket
from projections.calculation.indices.factor import Factor, Rate
from projections.calculation.indices.publications import Publication
from projections.calculation.indices.ratios import Ratio
from projections.calculation.pricing.prices import Pricing, StatedFactor
from projections.calculation.pricing.redeterminations import (
    Level,
    Redetermination,
    Revision,
    Step,
    applied_of,
    factor_of,
    multiplier_of,
)
from projections.calculation.pricing.variation import Variation
from projections.explain.deriving import Deriving
from projections.explain.factors import applying
from projections.explain.tree import bracketed
from projections.reports.document.parts import Part, Subheading
from projections.reports.document.trees import INDENT
from projections.reports.papers.drafting import Drafting
from projections.views.blocks import Column, Heading, Paragraph, Table

# A row of a factor's working: what it is, how it is got, and its value.
Working = tuple[Text, Text | None, Decimal]
_MOST_GROUPS, _MOST_ROWS_IN_THE_BODY = 25, 8
_STATED = Text("As the document states it; not checked against indices")


class Derived(NamedTuple):
    """One factor. A long table of indices goes to an annex, so that it does not bury what is signed."""

    title: str
    indices: list[Part]
    workings: list[Part]

    @property
    def is_long(self) -> bool:
        return sum(len(part.rows) for part in self.indices if isinstance(part, Table)) > _MOST_ROWS_IN_THE_BODY

    def whole(self) -> list[Part]:
        return [Subheading(self.title), *self.indices, *self.workings]


def in_the_body(drafting: Drafting, derived: Iterable[Derived]) -> Iterator[Part]:
    for one in derived:
        annexed = Paragraph(drafting.say("Its indices are in the annex, which forms part of this act."), "quiet")
        yield from (one._replace(indices=[annexed]) if one.is_long else one).whole()


def annex(drafting: Drafting, derived: Iterable[Derived]) -> list[Part]:
    parts = [part for one in derived if one.is_long for part in one.whole()]
    return [Heading(drafting.say("Annex. The indices")), *parts] if parts else []


def of_pricings(drafting: Drafting, pricings: Iterable[Pricing]) -> list[Derived]:
    """Each factor that they use, once."""
    found: list[Derived] = []
    decided: set[Redetermination] = set()
    for pricing in pricings:
        for price in sorted(pricing.prices(), key=lambda price: price.month):
            source = price.source.source if isinstance(price.source, Level) else price.source
            if isinstance(source, Factor | StatedFactor):
                if (derived := _monthly(drafting, source, pricing)) not in found:
                    found.append(derived)
            elif source and source not in decided:
                decided.add(source)
                found.append(of_redetermination(drafting, source))
    return found


def of_redetermination(drafting: Drafting, decision: Redetermination) -> Derived:
    sentence = Text("Factor of redetermination {number}, from {month:period}")
    title = drafting.say(sentence, number=decision.number, month=decision.period)
    indices, rows = _step(drafting, decision) if isinstance(decision, Step) else _revision(drafting, decision)
    return Derived(title, indices, [_workings(drafting, rows)])


def _workings(drafting: Drafting, rows: Iterable[Working]) -> Table:
    say = drafting.say
    shown = [[say(label), say.show(how), say.long(value)] for label, how, value in rows]
    return Table([Column("", wraps=True), Column("", wraps=True), Column("", numeric=True)], shown)


def _monthly(drafting: Drafting, source: Factor | StatedFactor, pricing: Pricing) -> Derived:
    say, method = drafting.say, drafting.calculation.method
    parts: list[Part] = []
    if pricing.occasion.follows and isinstance(source, Factor):
        parts.append(Paragraph(say("Because of the Contractor's delay, the work keeps this month's factor.")))
    repriced = source.repriced if isinstance(source, StatedFactor) else None
    rows: list[Working] = [(Text("Factor"), _STATED, padded(source.value))]
    if isinstance(source, Factor):
        rows = _fri(drafting, source)
    elif repriced is not None:
        rows = [
            (Text("Gross at the new prices, as stated"), _STATED, repriced),
            (Text("Factor"), Text("{a} / {b}", a=repriced, b=pricing.work.gross), padded(source.value)),
        ]
    definitive = pricing.occasion.definitive
    applied = method.applied(source.value, definitive=definitive, unrounded=repriced is not None)
    if applied != source.value:
        rows.append((Text("Applied factor"), _applying(drafting, source.value, definitive=definitive), padded(applied)))
    indices = list(_basket(drafting, source)) if isinstance(source, Factor) else []
    return Derived(say("Factor for {month:period}", month=source.month), indices, [*parts, _workings(drafting, rows)])


def _applying(drafting: Drafting, factor: Decimal, *, definitive: bool = False) -> Text | None:
    calculation = drafting.calculation
    return applying(Deriving(calculation), factor, calculation.rules.applied_decimals, definitive=definitive)


def _basket(drafting: Drafting, factor: Factor) -> Iterator[Part]:
    say, basket = drafting.say, factor.basket
    yield Paragraph(
        say("Each ratio is the month's index over the base one. A component adds up its terms, each times its weight."),
        "quiet",
    )
    first = next(iter(basket.ratios.values()))
    periods = first.reference.period, first.current.period
    figures = [
        say("Weight"),
        *(say("Index, {month:period}", month=one) for one in periods),
        say("Published"),
        say("Ratio"),
    ]
    shown = Table(
        [Column(say("Term", context="formula"), wraps=True), *(Column(one, numeric=True) for one in figures)], []
    )
    _add_terms(drafting, shown, basket, periods, ROOT, 0, set())
    yield shown


def _add_terms(
    drafting: Drafting, shown: Table, basket: Basket, periods: tuple[str, str], name: str, depth: int, seen: set[str]
) -> None:
    say, factors = drafting.say, drafting.calculation.method.factors
    divisor = next(one for one in factors.baskets.formula.components if one.name == name).divisor(factors.normalise)
    seen.add(name)
    for term in (drafting.terms.formula or {})[name]:
        ratio, weight = basket.ratios.get(term.key), say.number(ONE if term.weight is None else term.weight)
        label = f"{term.label} ({term.of})" if term.label else drafting.calculation.book.catalogue.labelled(term.of)
        values = ["", "", ""]
        if ratio:
            ends = zip((ratio.reference, ratio.current), periods, strict=True)
            values = [*(_value(drafting, one, period) for one, period in ends), say.show(ratio.current.published)]
            if ratio.links:
                shown.details[len(shown.rows)] = _links(drafting, ratio)
        weight = weight if divisor == 1 else f"{weight} / {say.number(divisor)}"
        shown.rows.append([INDENT * depth + label, weight, *values, say.long(padded(basket.values[term.key]))])
        if not ratio and term.of not in seen:
            _add_terms(drafting, shown, basket, periods, term.of, depth + 1, seen)


def _value(drafting: Drafting, one: Publication, usual_period: str) -> str:
    if one.period == usual_period:
        return drafting.say.number(one.value)
    return drafting.say("{value} ({month:period})", value=one.value, month=one.period)


def _links(drafting: Drafting, ratio: Ratio) -> list[str]:
    sentence = Text("Linked to {series} in {month:period}: times {old} / {new}")
    return [
        drafting.say(sentence, series=new.series, month=new.period, old=old.value, new=new.value)
        for old, new, _ in ratio.links
    ]


def _fri(drafting: Drafting, factor: Factor) -> list[Working]:
    total, cost = factor.basket.values[ROOT], drafting.terms.financial_cost
    rows: list[Working] = [(Text("FR, the weighted sum"), None, padded(total))]
    how = Text("FR, rounded") if total != factor.value else None
    if cost and factor.financing:
        base, current, variation = factor.financing
        change = Text("({new:long} − {old:long}) / {old:long}", new=current.cost, old=base.cost)
        rows += [
            (Text("CF of the base month"), _cost(base, cost.days), base.cost),
            (Text("CF of the month"), _cost(current, cost.days), current.cost),
            (Text("Variation of the financial cost"), change, variation),
        ]
        how = Text("{total:long} × (1 + {k} × {variation})", total=total, k=cost.k, variation=bracketed(variation))
    name = Text("FRi for {month:period}", month=factor.month)
    if factor.basket.month != factor.month:
        sentence = Text("FRi for {month:period}, with the indices of {used:period}, the last published")
        name = sentence.filled(month=factor.month, used=factor.basket.month)
    return [*rows, (name, how, padded(factor.value))]


def _cost(rate: Rate, days: int) -> Text:
    how = Text("(1 + {rate} / 12)^({days}/30) − 1", rate=rate.value, days=days)
    return Text("{working}, at the rate of {day}", working=how, day=rate.day) if rate.day else how


def _product(first: Decimal, second: Decimal) -> Text:
    return Text("{a:long} × {b:long}", a=padded(first), b=padded(second))


def _step(drafting: Drafting, step: Step) -> tuple[list[Part], list[Working]]:
    factor, applied, multiplier = factor_of(step), applied_of(step), multiplier_of(step)
    own = factor if step.variation is None else 1 + step.variation
    rows: list[Working] = _fri(drafting, step.fri) if step.fri else [(Text("Factor"), _STATED, padded(own))]
    how = _applying(drafting, own)
    if step.variation is not None and step.previous:
        rows.append((Text("Factor, on base prices"), _product(factor_of(step.previous), own), padded(factor)))
        own_applied = drafting.calculation.method.applied(own)
        if own_applied != own:
            rows.append((Text("Applied factor of this step"), how, padded(own_applied)))
        how = _product(applied_of(step.previous), own_applied)
    if applied != factor:
        rows.append((Text("Applied factor"), how, padded(applied)))
    if multiplier != applied:
        frozen = [(one.share, applied_of(one.at)) for one in step.frozen if one.share]
        terms = [*frozen, (1 - sum((share for share, _ in frozen), ZERO), applied)]
        summed = Text("{text}", text=" + ".join(drafting.say(_product(*term)) for term in terms))
        rows.append((Text("Multiplier, with what was advanced frozen"), summed, padded(multiplier)))
    return list(_basket(drafting, step.fri)) if step.fri else [], rows


def _revision(drafting: Drafting, revision: Revision) -> tuple[list[Part], list[Working]]:
    if (variation := revision.variation) is None:
        return [], []
    parts: list[Part] = []
    how = _STATED
    if drafting.calculation.rules.uses_indices:
        if variation.month != revision.period:
            parts.append(
                Paragraph(
                    drafting.say("It takes the indices of {month:period}, the last published.", month=variation.month)
                )
            )
        parts += [drafting.indices(variation.ratios()), _costs(drafting, variation)]
        how = Text("{a} / {b} − 1", a=r2(variation.after), b=r2(variation.before))
    rows: list[Working] = [(Text("Variation in the cost of the work left"), how, variation.value)]
    if revision.recognised is not None:
        if revision.recognised != variation.value:
            rows.append((Text("The part of it that moves the prices"), None, revision.recognised))
        product = _product(factor_of(revision.before), 1 + revision.recognised)
        rows.append((Text("Factor, on base prices"), product, padded(factor_of(revision))))
    return parts, rows


def _costs(drafting: Drafting, variation: Variation) -> Table:
    """The direct cost of the work left, by the series that move it. It is rounded as it accumulates, to add up."""
    say, costs = drafting.say, dict[tuple[tuple[str, ...], Decimal], Decimal]()
    for one in variation.inputs():
        key = one.input.series, one.ratio
        costs[key] = costs.get(key, ZERO) + one.quantity * one.cost
    largest = sorted((pair for pair in costs.items() if pair[1]), key=lambda pair: -pair[1])
    groups = [(", ".join(series), cost, say.long(padded(ratio)), cost * ratio) for (series, ratio), cost in largest]
    if rest := groups[_MOST_GROUPS:]:
        name = say("The other groups of inputs ({count})", count=len(rest))
        groups[_MOST_GROUPS:] = [(name, sum((one[1] for one in rest), ZERO), "", sum((one[3] for one in rest), ZERO))]
    rows, before, after = [], ZERO, ZERO
    for name, cost, ratio, moved in groups:
        rows.append(
            [name, say.number(r2(before + cost) - r2(before)), ratio, say.number(r2(after + moved) - r2(after))]
        )
        before, after = before + cost, after + moved
    figures = (say("Cost of the work left"), say("Ratio"), say("At the new indices"))
    columns = [Column(say("Inputs that follow"), wraps=True), *(Column(one, numeric=True) for one in figures)]
    return Table(columns, rows, [say("Total"), say.number(r2(before)), "", say.number(r2(after))])
