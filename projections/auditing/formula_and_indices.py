"""Findings on the formula, and on the index values that the figures rest on."""

from collections.abc import Iterator
from datetime import date
from functools import cache

from ledger.formula import unbalanced
from ledger.months import add_months, last_day, months_between
from projections.auditing.amounts import subject
from projections.auditing.finding import Finding, found, listing
from projections.calculation.arithmetic import padded
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import Missing, Publication, all_missing
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.itemised import MONTHS_APART, Itemised
from projections.calculation.pricing.redeterminations import Revision, Step, factor_of
from projections.calculation.pricing.stepped import Stepped, crosses
from projections.calculation.pricing.variation import Variation
from projections.texts import Text

MATERIALS = "M"


def weights(calculation: Calculation) -> Iterator[Finding]:
    sums = unbalanced(calculation.terms.formula or {})
    if sums:
        normalised = calculation.rules.unbalanced_weights == "normalise"
        rules = calculation.rules._replace(unbalanced_weights="as-written" if normalised else "normalise")
        reading = calculation.reading._replace(rules=rules)
        other = Calculation(calculation.history, calculation.book, calculation.as_of, reading)
        change = (other.adjustments_due - calculation.adjustments_due) * (-1 if normalised else 1) + 0
        message = Text(
            "finding.weights-unbalanced.normalised" if normalised else "finding.weights-unbalanced",
            sums=[Text("weights_sum", component=name, total=total) for name, total in sums.items()],
            change=change,
        )
        yield found("weights-unbalanced", message, calculation.history.signing, difference=change)


def materials(calculation: Calculation) -> Iterator[Finding]:
    terms, rules, signing = calculation.terms, calculation.rules, calculation.history.signing
    count, coverage = len((terms.formula or {}).get(MATERIALS, ())), terms.materials_coverage
    if rules.min_materials is not None and count < rules.min_materials:
        yield found(
            "materials-insufficient", Text("finding.few-materials", count=count, least=rules.min_materials), signing
        )
    if rules.min_coverage is not None and coverage is not None and coverage < rules.min_coverage:
        message = Text("finding.low-coverage", coverage=coverage, least=rules.min_coverage)
        yield found(
            "materials-insufficient", message, signing, recorded=coverage, due=rules.min_coverage, in_pesos=False
        )


def factors_used(calculation: Calculation) -> list[Factor]:
    sources = list[object](calculation.factors.values())
    for certificate in calculation.certificates:
        for pricing in (certificate.provisional, certificate.definitive):
            sources += [price.source for price in pricing.prices()] if pricing else []
    sources += [one.fri for one in calculation.method.approved() if isinstance(one, Step)]
    return [source for source in sources if isinstance(source, Factor)]


def publications_used(calculation: Calculation) -> list[Publication]:
    ratios = [
        ratio for basket in {one.basket: None for one in factors_used(calculation)} for ratio in basket.ratios.values()
    ]
    for one in calculation.method.approved():
        ratios += one.variation.ratios() if isinstance(one, Revision) and one.variation else ()
    return [publication for ratio in ratios for publication in ratio.publications()]


@cache
def _first_expected_by(month: str) -> date:
    return last_day(add_months(month, 2))


def first_publications(calculation: Calculation) -> Iterator[Finding]:
    if calculation.rules.vintage != "first":
        return
    used = set(publications_used(calculation))
    late = [one for one in used if one.status == "definitive" or one.published > _first_expected_by(one.period)]
    doubtful = sorted(late, key=lambda one: one.position)
    if doubtful:
        message = Text("finding.not-first-publication", values=listing((one.series, one.period) for one in doubtful))
        day = max(min(one.published for one in doubtful), calculation.terms.date)
        yield Finding("not-first-publication", message, day, [one.position for one in doubtful])


def missing_indices(calculation: Calculation) -> Iterator[Finding]:
    for entry, certificate, missing in calculation.gaps:
        number = certificate.number if certificate else None
        key = "finding.index-missing.settlement" if entry.fact.TOPIC == "definitive" else "finding.index-missing"
        message = Text(key, subject=subject(entry), number=number, day=entry.fact.date, wanted=listing(missing))
        yield found(
            "index-missing", message, entry, certificate.work.entry if certificate else None, certificate=number
        )
    yield from _fallbacks(calculation)
    if rateless := [one for one in calculation.factors.values() if isinstance(one, Missing)]:
        message = Text("finding.index-missing.rate", wanted=listing(all_missing(rateless)))
        yield found("index-missing", message, calculation.history.signing)


def _fallbacks(calculation: Calculation) -> Iterator[Finding]:
    allowed = 1 if calculation.rules.index_fallback else 0
    for certificate in calculation.certificates:
        pricing = certificate.provisional
        for price in pricing.prices() if pricing and calculation.rules.method == "monthly" else ():
            used = price.source.basket.month if isinstance(price.source, Factor) else price.month
            if pricing and months_between(used, price.month) > allowed:
                months = (add_months(used, step + 1) for step in range(months_between(used, price.month)))
                baskets = (calculation.method.factors.basket(month, pricing.day) for month in months)
                wanted = listing(all_missing([basket for basket in baskets if isinstance(basket, Missing)]))
                message = Text(
                    "finding.fallback", number=certificate.number, month=price.month, used=used, wanted=wanted
                )
                entries = certificate.adjustments[0], certificate.work.entry
                yield found("index-missing", message, *entries, certificate=certificate.number)
                break


def thresholds(calculation: Calculation) -> Iterator[Finding]:
    method, threshold = calculation.method, calculation.rules.threshold
    approved = {one.period for one in method.approved()}
    if isinstance(method, Stepped):
        for month, fri in calculation.factors.items():
            step = method.step_in(month)
            if isinstance(fri, Factor) and month not in approved and crosses(fri.value, factor_of(step), threshold):
                factors = {"factor": padded(fri.value), "previous": padded(factor_of(step))}
                message = Text("finding.threshold-missed.step", month=month, threshold=threshold, **factors)
                yield _missed(calculation, month, message, step)
    elif isinstance(method, Itemised):
        for month in calculation.months():
            level = method.level_in(month)
            if month not in approved and months_between(level.last_general, month) >= MONTHS_APART:
                variation = method.variation(level, month, calculation.as_of)
                if isinstance(variation, Variation) and abs(variation.value) > threshold:
                    message = Text(
                        "finding.threshold-missed", month=month, variation=variation.value, threshold=threshold
                    )
                    yield _missed(calculation, month, message, level.source)


def _missed(calculation: Calculation, month: str, message: Text, last: Step | Revision | None) -> Finding:
    since = last.entry if last else calculation.history.signing
    return Finding("threshold-missed", message, min(last_day(month), calculation.as_of), [since.position])
