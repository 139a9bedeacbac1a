"""Findings on the formula, and the index values that it has used."""

from collections.abc import Iterator

from msgspec.structs import replace

from ledger.domain.formula import unbalanced
from ledger.wording import Text
from projections.auditing.finding import Finding
from projections.calculation.fold import Calculation
from projections.calculation.indices.factor import Factor
from projections.calculation.indices.publications import Publication
from projections.calculation.pricing.item_prices import ItemPrices
from projections.calculation.standing.grounds import Priced

MATERIALS = "M"


def weights(calculation: Calculation) -> Iterator[Finding]:
    if calculation.rules.uses_indices and (sums := unbalanced(calculation.terms.formula or {})):
        normalised = calculation.rules.unbalanced_weights == "normalise"
        rules = replace(calculation.rules, unbalanced_weights="as-written" if normalised else "normalise")
        other = calculation.method.under(replace(calculation.reading, rules=rules))
        due = Priced([one.provisional for one in calculation.certificates if one.provisional], [])
        otherwise = next(iter(due.reworked(other)), due)
        change = due.due - otherwise.due if normalised else otherwise.due - due.due
        message = (
            Text("{sums:capital}, not 1, and are normalised. That changes the adjustments due by {change:signed}.")
            if normalised
            else Text(
                "{sums:capital}, not 1, and are used as written. Normalising would change the adjustments due by "
                "{change:signed}."
            )
        ).filled(
            sums=[
                Text("the weights of {component} add up to {total}", component=name, total=total)
                for name, total in sums.items()
            ],
            change=change,
        )
        yield Finding("weights-unbalanced", message, [calculation.signing], difference=change)


def materials(calculation: Calculation) -> Iterator[Finding]:
    terms, rules, signing = calculation.terms, calculation.rules, calculation.signing
    count, coverage = len((terms.formula or {}).get(MATERIALS, ())), terms.materials_coverage
    if terms.formula and rules.min_materials is not None and count < rules.min_materials:
        message = Text(
            "Component M needs at least {least} materials and has {count}.", count=count, least=rules.min_materials
        )
        yield Finding("materials-insufficient", message, [signing])
    if rules.min_coverage is not None and coverage is not None and coverage < rules.min_coverage:
        message = Text(
            "The formula's materials cover {coverage:percent} of the cost of materials; {least:percent} is required.",
            coverage=coverage,
            least=rules.min_coverage,
        )
        yield Finding("materials-insufficient", message, [signing], None, coverage, rules.min_coverage, in_pesos=False)


def factors_used(calculation: Calculation) -> list[Factor]:
    sources = list[object](calculation.factors.values())
    for certificate in calculation.adjustables:
        for pricing in (certificate.provisional, certificate.definitive):
            sources += [price.source for price in pricing.prices()] if pricing else []
    sources += [one.fri for one in calculation.method.approved()]
    return [source for source in sources if isinstance(source, Factor)]


def item_prices_used(calculation: Calculation) -> list[ItemPrices]:
    """By the stepped method's definitive, settled or projected."""
    pricings = [one.definitive for one in calculation.certificates if one.definitive]
    return list(dict.fromkeys(prices for pricing in pricings for prices in pricing.item_prices()))


def publications_used(calculation: Calculation) -> set[Publication]:
    baskets = {factor.basket for factor in factors_used(calculation)}
    ratios = [ratio for basket in baskets for ratio in basket.ratios.values()]
    for one in (*calculation.method.approved(), *calculation.method.standing()):
        ratios += one.index_ratios()
    for prices in item_prices_used(calculation):
        ratios += prices.ratios()
    ends = {end for ratio in ratios if ratio.links for end in ratio.publications()}
    return ends | {ratio.reference for ratio in ratios} | {ratio.current for ratio in ratios}
