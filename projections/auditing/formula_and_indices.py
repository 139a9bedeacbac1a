"""Findings on the formula, on the index values that the figures rest on, and on what could not be worked out."""

from collections.abc import Iterator

from ledger import events as ev
from ledger.entries import Entry
from ledger.formula import unbalanced
from ledger.months import add_months, last_day, month_range, months_between
from ledger.values import Fact
from projections.auditing.finding import Finding, listing, subject
from projections.calculation.arithmetic import ZERO
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import UNSTATED, Missing, Publication, all_missing
from projections.calculation.indices.factor import Factor
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.prices import Pricing
from projections.calculation.pricing.redeterminations import Revision, Step
from projections.calculation.pricing.stepped import Stepped
from projections.calculation.standing.grounds import Priced
from projections.calculation.standing.records import Settlement
from projections.texts import Text

MATERIALS = "M"


def weights(calculation: Calculation) -> Iterator[Finding]:
    if calculation.rules.uses_indices and (sums := unbalanced(calculation.terms.formula or {})):
        normalised = calculation.rules.unbalanced_weights == "normalise"
        rules = calculation.rules._replace(unbalanced_weights="as-written" if normalised else "normalise")
        other = calculation.method.under(calculation.reading._replace(rules=rules))
        due = Priced([one.provisional for one in calculation.certificates if one.provisional], [])
        change = (next(iter(due.reworked(other)), due.due) - due.due) * (-1 if normalised else 1) + 0
        message = Text(
            "finding.weights-unbalanced.normalised" if normalised else "finding.weights-unbalanced",
            sums=[Text("weights_sum", component=name, total=total) for name, total in sums.items()],
            change=change,
        )
        yield Finding("weights-unbalanced", message, [calculation.signing], difference=change)


def materials(calculation: Calculation) -> Iterator[Finding]:
    terms, rules, signing = calculation.terms, calculation.rules, calculation.signing
    count, coverage = len((terms.formula or {}).get(MATERIALS, ())), terms.materials_coverage
    if terms.formula and rules.min_materials is not None and count < rules.min_materials:
        message = Text("finding.few-materials", count=count, least=rules.min_materials)
        yield Finding("materials-insufficient", message, [signing])
    if rules.min_coverage is not None and coverage is not None and coverage < rules.min_coverage:
        message = Text("finding.low-coverage", coverage=coverage, least=rules.min_coverage)
        yield Finding("materials-insufficient", message, [signing], None, coverage, rules.min_coverage, in_pesos=False)


def factors_used(calculation: Calculation) -> list[Factor]:
    sources = list[object](calculation.factors.values())
    for certificate in calculation.adjustables:
        for pricing in (certificate.provisional, certificate.definitive):
            sources += [price.source for price in pricing.prices()] if pricing else []
    sources += [one.fri for one in calculation.method.approved() if isinstance(one, Step)]
    return [source for source in sources if isinstance(source, Factor)]


def publications_used(calculation: Calculation) -> set[Publication]:
    baskets = {factor.basket for factor in factors_used(calculation)}
    ratios = [ratio for basket in baskets for ratio in basket.ratios.values()]
    for one in calculation.method.approved():
        ratios += one.variation.ratios() if isinstance(one, Revision) and one.variation else ()
    ends = {end for ratio in ratios if ratio.links for end in ratio.publications()}
    return ends | {ratio.reference for ratio in ratios} | {ratio.current for ratio in ratios}


def first_publications(calculation: Calculation) -> Iterator[Finding]:
    if calculation.rules.vintage != "first":
        return
    used = publications_used(calculation)
    expected_by = {month: last_day(add_months(month, 2)) for month in {one.period for one in used}}
    late = (
        one for one in used if one.reprinted or one.status == "definitive" or one.published > expected_by[one.period]
    )
    if doubtful := sorted(late, key=lambda one: one.position):
        message = Text("finding.not-first-publication", values=listing((one.series, one.period) for one in doubtful))
        day = max(min(one.published for one in doubtful), calculation.terms.date)
        yield Finding("not-first-publication", message, doubtful, day=day)


def missing_indices(calculation: Calculation) -> Iterator[Finding]:
    for entry, certificate, missing in calculation.documents.gaps:
        if missing != UNSTATED:
            number, key = certificate.number if certificate else None, "finding.index-missing"
            if isinstance(entry.fact, ev.Definitive) and certificate:
                key += ".settlement" if number is not None else ".advance"
            message = Text(key, subject=subject(entry), number=number, day=entry.fact.date, wanted=listing(missing))
            yield Finding("index-missing", message, [entry, certificate.work.entry if certificate else None], number)
    yield from _monthly_fallbacks(calculation)
    yield from _itemised_fallbacks(calculation)
    if rateless := [one for one in calculation.factors.values() if isinstance(one, Missing)]:
        message = Text("finding.index-missing.rate", wanted=listing(all_missing(rateless)))
        yield Finding("index-missing", message, [calculation.signing])


def _monthly_fallbacks(calculation: Calculation) -> Iterator[Finding]:
    allowed = 1 if calculation.rules.index_fallback else 0
    reported = {gap.entry for gap in calculation.documents.gaps}
    for certificate in calculation.adjustables:
        if (pricing := certificate.provisional) and (factor := _fallen_back(pricing, allowed)):
            entry, used = (
                next(one for one in certificate.adjustments if one.fact.date == pricing.day),
                factor.basket.month,
            )
            # The months between are named while they are few; a ledger years behind needs no list.
            months = dict.fromkeys([*month_range(used, min(factor.month, add_months(used, 6)))[1:], factor.month])
            baskets = (calculation.method.factors.basket(month, pricing.day) for month in months)
            wanted = listing(all_missing(basket for basket in baskets if isinstance(basket, Missing)))
            message = Text("finding.fallback", subject=subject(entry), month=factor.month, used=used, wanted=wanted)
            if entry not in reported:
                yield Finding("index-missing", message, [entry, certificate.work.entry], certificate.number)


def _fallen_back(pricing: Pricing, allowed: int) -> Factor | None:
    factors = (price.source for price in pricing.prices() if isinstance(price.source, Factor))
    return next((one for one in factors if months_between(one.basket.month, one.month) > allowed), None)


def _itemised_fallbacks(calculation: Calculation) -> Iterator[Finding]:
    method = calculation.method
    for one in method.approved() if isinstance(method, Itemised) else ():
        if one.variation and one.previous and (one.stale or months_between(one.variation.month, one.period) > 1):
            filing = one.request or one.entry
            own = (
                method.variation(one.previous, one.period, filing.fact.date, one.kind)
                if isinstance(method, Itemised)
                else None
            )
            wanted = listing(all_missing(found for found in (one.stale, own) if isinstance(found, Missing)))
            message = Text(
                "finding.fallback",
                subject=subject(one.entry),
                month=one.period,
                used=one.variation.month,
                wanted=wanted,
            )
            yield Finding("index-missing", message, [one.entry, one.request])


def not_recomputed(calculation: Calculation) -> Iterator[Finding]:
    by_item = {one.entry: one for one in calculation.settlements} if isinstance(calculation.method, Stepped) else {}
    numbers: dict[Entry[Fact], list[int | None]] = {}
    for entry, certificate, missing in calculation.documents.gaps:
        if missing == UNSTATED:
            numbers.setdefault(entry, []).append(certificate.number if certificate else None)
    for entry, named in numbers.items():
        settlement = next((one for own, one in by_item.items() if own is entry), None)
        if settlement:
            yield _by_item(calculation, settlement)
        else:
            is_step = isinstance(entry.fact, ev.Redetermination)
            message = Text("finding.not-recomputed" + ".step" * is_step, subject=subject(entry))
            yield Finding("not-recomputed", message, [entry], named[0] if len(named) == 1 else None)


def _by_item(calculation: Calculation, settlement: Settlement) -> Finding:
    entry, method = settlement.entry, calculation.method
    due = Priced([one.provisional for one in settlement.left if one.provisional], [])
    in_full = due.reworked(method.under(method.admitting()._replace(full_share=True)))
    added, share = in_full[0] - due.due if in_full else ZERO, calculation.rules.provisional_share
    message = Text("finding.not-recomputed.definitive", subject=subject(entry), share=share, added=added)
    return Finding("not-recomputed", message, [entry], recorded=entry.fact.amount, topic="definitive")
