"""Findings on the evidence itself. Each says what to bring once, however many figures wait for it."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.months import add_months, month_range, months_between
from ledger.wording import Text
from projections.auditing.finding import Finding, listing, subject, subject_of
from projections.auditing.formula_and_indices import factors_used, item_prices_used, publications_used
from projections.calculation.arithmetic import ONE, ZERO
from projections.calculation.fold import Calculation
from projections.calculation.indices.book import NEEDS, NO_ITEMS, Missing, Need, any_missing
from projections.calculation.indices.factor import Factor
from projections.calculation.indices.publications import Publication, stand_ins
from projections.calculation.pricing.itemised import Itemised
from projections.calculation.pricing.prices import Pricing
from projections.calculation.standing.grounds import Priced
from projections.calculation.standing.other_days import prices_on_other_days
from projections.calculation.standing.records import Settlement
from projections.calculation.standing.verdicts import Check

_NAMED = 3
# Of the work certified.
_FAR_FROM_THE_FORMULA = Decimal("0.1")
_TO_BRING = {
    "factor": Text("Bring the factor, the variation or the repriced amount that each act applied."),
    "base": Text("Bring the certificates and the earlier acts that these amounts rest on, with their dates."),
    "items": Text("Bring the items, with their quantities and price analyses."),
    "rate": Text("Fines and interest must be checked apart, against the contract's rates."),
    "work-left": Text("Bring every certificate up to the month before each redetermination, to know the work left."),
}


def stand_ins_used(calculation: Calculation) -> list[Publication]:
    method = calculation.method
    used = {one for factor in factors_used(calculation) for one in factor.stand_ins}
    if not calculation.book.has_late_values:
        return []
    for check in calculation.documents.checks:
        # A first adjustment's price is no longer its certificate's, after a bis.
        granted = check.statement.grounds.granted if isinstance(check.statement.grounds, Priced) else ()
        used |= {one for pricing in granted for factor in _factors(pricing) for one in factor.stand_ins}
    used.update(one for prices in item_prices_used(calculation) for one in prices.stand_ins)
    for one in method.approved():
        late = method.ratios.late_values(one.index_ratios())
        used.update(stand_ins(late, one.filing.fact.date, method.ratios.lookup))
    return sorted(used, key=lambda one: one.position)


def editions(values: Sequence[Publication]) -> Text:
    """An edition is named after its newest month, which it is the first to publish."""
    months = sorted({one.period for one in values})
    if len(months) > 1:
        return Text(
            "the editions for {first:period} to {last:period}, each with the day it came out",
            first=months[0],
            last=months[-1],
        )
    return Text("the edition for {first:period}, with the day it came out", first=months[0])


def first_publications(calculation: Calculation) -> Iterator[Finding]:
    standing_in = stand_ins_used(calculation)
    used = publications_used(calculation) if calculation.rules.vintage == "first" else ()
    final = [one for one in used if one.status == "definitive" and not one.is_late]
    if values := sorted([*standing_in, *final], key=lambda one: one.position):
        close = [check for check in calculation.checks if check.why == "revision"]
        differs = sum((check.tolerated for check in close), ZERO)
        message = (
            Text(
                "Values published later stand in for those of their day, so the figures hold to within "
                "{margin:percent} of the amount priced. Values: {count}, of {series}. To settle it, import {editions}."
            )
            if standing_in
            else Text(
                "The contract needs first publications, and the earliest value held is marked definitive. Values: "
                "{count}, of {series}. To settle it, import {editions}."
            )
        ).filled(
            count=len(values),
            margin=calculation.rules.revision_margin,
            editions=editions(values),
            series=_few(sorted({one.series for one in values})),
        )
        if close:
            message = Text(
                "{message} Amounts within that margin: {count}, which together differ by {differs:signed}.",
                message=message,
                count=len(close),
                differs=differs,
            )
        day = max(min(one.counts_from for one in values), calculation.terms.date)
        yield Finding("not-first-publication", message, values, difference=differs, day=min(day, calculation.as_of))


def _factors(pricing: Pricing) -> list[Factor]:
    return [price.source for price in pricing.prices() if isinstance(price.source, Factor)]


def premature(calculation: Calculation) -> Iterator[Finding]:
    for one in calculation.method.approved():
        if one.is_early:
            yield from _premature(one.filing, [ratio.current for ratio in one.index_ratios()])
    for settlement in calculation.settlements:
        if settlement.is_early:
            granted = settlement.grounds.granted
            yield from _premature(settlement.entry, [value for pricing in granted for value in _values(pricing)])


def _values(pricing: Pricing) -> list[Publication]:
    ratios = [ratio for factor in _factors(pricing) for ratio in factor.basket.ratios.values()]
    ratios += [ratio for prices in pricing.item_prices() for ratio in prices.ratios()]
    return [ratio.current for ratio in ratios]


def _premature(entry: Entry[ev.Event], used: list[Publication]) -> Iterator[Finding]:
    early = [one for one in used if one.was_surely_not_out(entry.fact.date)]
    if early and not entry.fact.day_assumed:
        last = max(early, key=lambda one: one.counts_from)
        said = {"subject": subject(entry), "day": entry.fact.date, "month": last.period, "published": last.counts_from}
        yield Finding(
            "premature",
            Text(
                "{subject:capital} is dated {day}, and the indices of {month:period} came out on {published}. It is "
                "worked out with those.",
                **said,
            ),
            [entry, last],
        )


def _few(named: Sequence[Text | str]) -> list[Text | str]:
    if len(named) > _NAMED + 1:
        return [*named[:_NAMED], Text("and {count} more", context="list", count=len(named) - _NAMED)]
    return list(named)


def wanting(calculation: Calculation, need: Need) -> list[Check]:
    """The documents that could not be checked, or worked out, for want of one kind of thing."""
    found = [*calculation.documents.checks, calculation.paid_unchecked]
    return [check for check in found if check and check.missing and check.missing.needs == need]


def _about(code: str, message: Text, checks: Sequence[Check]) -> Finding:
    numbers = {check.statement.certificate for check in checks}
    return Finding(code, message, [check.entry for check in checks], numbers.pop() if len(numbers) == 1 else None)


def _documents(checks: Sequence[Check]) -> list[Text | str]:
    return _few([subject_of(check) for check in checks])


def missing_indices(calculation: Calculation) -> Iterator[Finding]:
    checks = wanting(calculation, "index")
    fallbacks = [*_monthly_fallbacks(calculation), *_itemised_fallbacks(calculation)]
    lacking = [one for one in fallbacks if one.lacks and one.check not in checks]
    rateless = [one for one in calculation.factors.values() if isinstance(one, Missing)]
    if wanted := any_missing([*(check.missing for check in checks), *(one.lacks for one in lacking), *rateless]):
        said = []
        if checks:
            said.append(
                Text("For want of indices, these cannot be checked: {documents}.", documents=_documents(checks))
            )
        if lacking:
            said.append(
                Text(
                    "These are worked out with an earlier month's indices: {documents}.",
                    documents=_documents([one.check for one in lacking]),
                )
            )
        if rateless:
            said.append(Text("Some months have no FRi for want of a rate."))
        message = Text("{said:sentences} Import: {wanted}.", said=said, wanted=listing(wanted))
        concerned = [*checks, *(one.check for one in lacking)]
        yield (
            _about("index-missing", message, concerned)
            if concerned
            else Finding("index-missing", message, [calculation.signing])
        )
    for check, month, used, lacks in fallbacks:
        if not lacks and check not in checks:
            message = Text(
                "{subject:capital} is worked out for {month:period} with the indices of {used:period}, the last that "
                "the ledger holds as published by then.",
                subject=subject_of(check),
                month=month,
                used=used,
            )
            yield Finding(
                "index-missing", message, [check.entry, *check.statement.rests_on], check.statement.certificate
            )


class Fallback(NamedTuple):
    """A document worked out with the indices of an earlier month than its rules allow."""

    check: Check
    month: str
    used: str
    # What the ledger does not hold even on the as-of day.
    lacks: Missing | None


def _monthly_fallbacks(calculation: Calculation) -> Iterator[Fallback]:
    allowed = 1 if calculation.rules.index_fallback else 0
    for certificate in calculation.adjustables:
        pricing = certificate.provisional
        factor = _fallen_back(pricing, allowed) if pricing else None
        if pricing and factor and all(_fallen_back(one, allowed) for one in prices_on_other_days(calculation, pricing)):
            check, used = next(part.check for part in certificate.parts if part.up_to is pricing), factor.basket.month
            # The months between are named while they are few; a ledger years behind needs no list.
            months = dict.fromkeys([*month_range(used, min(factor.month, add_months(used, 6)))[1:], factor.month])
            baskets = (calculation.method.factors.basket(month, calculation.as_of) for month in months)
            yield Fallback(check, factor.month, used, any_missing(one for one in baskets if isinstance(one, Missing)))


def _fallen_back(pricing: Pricing, allowed: int) -> Factor | None:
    return next((one for one in _factors(pricing) if months_between(one.basket.month, one.month) > allowed), None)


def _itemised_fallbacks(calculation: Calculation) -> Iterator[Fallback]:
    method = calculation.method
    if not isinstance(method, Itemised):
        return
    for one in method.approved():
        check = calculation.documents.check_of(one.entry)
        if (
            check
            and one.variation
            and one.previous
            and (one.stale or months_between(one.variation.month, one.period) > 1)
        ):
            own = method.variation(one.previous, one.period, calculation.as_of, one.kind)
            lacks = any_missing([one.stale, own if isinstance(own, Missing) else None])
            yield Fallback(check, one.period, one.variation.month, lacks)


def to_bring(need: Need) -> Text:
    return _TO_BRING[need]


def not_recomputed(calculation: Calculation) -> Iterator[Finding]:
    by_item = {check: one for one in calculation.settlements for check in one.checks if check.missing == NO_ITEMS}
    for settlement in {one.entry: one for one in by_item.values()}.values():
        yield _by_item(calculation, settlement)
    for need in NEEDS:
        if need != "index" and (checks := [check for check in wanting(calculation, need) if check not in by_item]):
            message = Text(
                "These cannot be checked, and what they state is taken as it is: {documents}. {bring}",
                documents=_documents(checks),
                bring=to_bring(need),
            )
            yield _about("not-recomputed", message, checks)


def _by_item(calculation: Calculation, settlement: Settlement) -> Finding:
    entry, method, stated = settlement.entry, calculation.method, settlement.entry.fact.amount
    due = Priced([one.provisional for one in settlement.left if one.provisional], [])
    in_full = next(iter(due.reworked(method.under(replace(method.admitting(), provisional_share=ONE)))), due)
    added, share = in_full.due - due.due, calculation.rules.provisional_share
    message = Text(
        "{subject:capital} goes by each item's price analysis, so it is taken as stated. The whole variation, instead "
        "of {share:percent}, would have added {added:pesos}.",
        subject=subject(entry),
        share=share,
        added=added,
    )
    is_far = stated is not None and abs(stated - added) > _FAR_FROM_THE_FORMULA * abs(calculation.works.certified)
    severity = "warning" if is_far else "note"
    return Finding("not-recomputed", message, [entry], recorded=stated, topic="definitive", severity=severity)
