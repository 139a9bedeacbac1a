"""A faultless file, as it may reach an auditor. Its faults are the evidence's, and none is the office's."""

from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal
from itertools import count
from random import Random

from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.regimes import regime_names
from scenarios import market
from scenarios.contracts import day_of
from scenarios.varied import gaps
from scenarios.varied.faults import is_a_fine_by_the_day
from tests.projections.calculation.model.factor import Market
from tests.projections.calculation.model.faultless import (
    OF_A_REDETERMINATION,
    insured_and_paid,
    lawful,
    made_faultless,
    stating_dues,
)
from tests.projections.calculation.model.methods import modelled
from tests.support.histories import VARIED_INDICES, in_the_model, orderly, without

FOURTH = Decimal("0.0001")


def revised(random):
    """Each month as first published, and as revised three months later: labour by under 1 %, the rest by less."""
    first = {(row["series"], row["period"]): row for row in reversed(VARIED_INDICES)}
    for row in first.values():
        yield row
        if row["series"] not in market.DATED_BY_DAY:
            rise = Decimal(random.randrange(90 if row["series"] == market.LABOUR else 30)).scaleb(-4)
            day = day_of(row["period"], 4, 20)
            yield row | {"value": round(row["value"] * (1 + rise), 1), "published": day, "status": "definitive"}


REVISED = list(revised(Random(1)))
REVISED_MARKET = Market(REVISED)
DOWNLOAD = gaps.one_download(REVISED, market.LAST_DAY)


def with_rules(contract, **rules):
    terms = contract.terms.model_dump(exclude_none=True, exclude_defaults=True)
    terms["rules"] = terms.get("rules", {}) | rules
    return replace(contract, terms=type(contract.terms).model_validate(terms))


def life_of(seed, *, uses_indices):
    """Under the seed's regime."""
    lives = (orderly(seed + 1000 * len(regime_names()) * turn) for turn in count())
    return in_the_model(next(life for life in lives if life.terms.resolved_rules().uses_indices == uses_indices))


def with_factors(contract, change):
    """Changes each factor or variation that prices are worked out from."""

    def changed(document):
        if isinstance(document, ev.Definitive):
            return document.model_copy(update={"factors": document.factors and tuple(map(changed, document.factors))})
        if not isinstance(document, ev.Adjustment | ev.AdvanceRedetermination | ev.Redetermination | ev.SettledFactor):
            return document
        printed = {name: value for name, value in document if name in ("factor", "variation") and value is not None}
        is_repriced = getattr(document, "repriced", None)
        return document if is_repriced else document.model_copy(update={n: change(v) for n, v in printed.items()})

    return replace(contract, events=[changed(event) for event in contract.events])


def cut(random, contract):
    rounding = random.choice((ROUND_DOWN, ROUND_HALF_UP))
    return with_factors(contract, lambda factor: factor.quantize(FOURTH, rounding))


def factors_cut(seed):
    """The office worked with eight decimals, and printed four."""
    random = Random(seed)
    life = life_of(seed, uses_indices=False)
    worked = with_factors(life, lambda factor: factor + Decimal(random.randrange(10**4)).scaleb(-8))
    return cut(random, made_faultless(worked))


def with_no_advance_redetermined(life):
    """Its instalments each have a factor of their own, and an act prints only one."""

    def for_certificates(event):
        rows = getattr(event, "factors", None)
        return event.model_copy(update={"factors": tuple(row for row in rows if not row.kind)}) if rows else event

    kept = [for_certificates(event) for event in life.events if event.TOPIC != "advance-redetermination"]
    return replace(life, events=kept)


def in_month_order(life):
    """One approved out of order changes the variation of those for later months, whose acts are already printed."""
    approved = [one for one in life.events if one.TOPIC == "redetermination"]
    late = {
        one.number for one in approved for other in approved if other.date <= one.date and other.period > one.period
    }
    return without(life, lambda one: isinstance(one, OF_A_REDETERMINATION) and one.number in late)


def indices_unprinted(seed):
    """The office worked on indices, and its acts give each factor to four decimals."""
    life = life_of(seed, uses_indices=True)
    rules = life.terms.resolved_rules()

    def needs_indices(event):
        """Stated factors slice no late work, move all of an item's inputs alike, and are in a definitive's rows."""
        if event.TOPIC == "definitive":
            return rules.method == "itemised" or (rules.method == "monthly" and not event.factors)
        return event.TOPIC == "delay" and rules.late_work == "due-month"

    life = with_no_advance_redetermined(without(life, needs_indices))
    if rules.late_work == "plan-share":
        life = replace(life, plans=[])
    if rules.method == "itemised":
        life = in_month_order(life)
    contract = made_faultless(life)
    factors = modelled(contract, market.LAST_DAY).factors
    is_chained = rules.method == "itemised" or rules.jumps == "chained"

    def printing(document):
        if isinstance(document, ev.Definitive):
            return document.model_copy(update={"factors": document.factors and tuple(map(printing, document.factors))})
        if id(document) not in factors:
            return document
        factor = Decimal(round(factors[id(document)] * 10**8)).scaleb(-8)
        is_variation = is_chained and isinstance(document, ev.Redetermination)
        return document.model_copy(update={"variation": factor - 1} if is_variation else {"factor": factor})

    printed = replace(contract, events=[printing(event) for event in contract.events])
    return cut(Random(seed), with_rules(printed, factors="stated"))


def dates_blank(seed):
    random = Random(seed)
    return gaps.undated(random, made_faultless(orderly(seed)), random.choice((0.3, 0.6, 1)))


def final_values(seed):
    return made_faultless(life_of(seed, uses_indices=True), REVISED_MARKET)


def final_values_and_no_amounts(seed):
    """Only the payments and the fines show what the office worked out."""
    life = lawful(life_of(seed, uses_indices=True), REVISED_MARKET)
    return insured_and_paid(stating_dues(life, REVISED_MARKET, is_a_fine_by_the_day), REVISED_MARKET)


def may_be_lost(event, contract):
    """Not if it changes what is due on another document, and the rules then call that one wrong."""
    rules = contract.terms.resolved_rules()
    later = [one for one in contract.events if one.date > event.date]
    is_followed = rules.late_work == "last-compliant" and any(one.TOPIC == "delay" for one in contract.events)
    match event:
        case ev.Stockpile() | ev.Delay() | ev.TaxChange() | ev.Request():
            return False
        case ev.Enmienda():
            return event.period is not None
        case ev.Certificate() | ev.Suspension() | ev.Extension() if rules.late_work == "plan-share" and contract.plans:
            # With a gap only a delay puts work behind, and with no change of term progress does.
            return False
        case ev.Certificate(kind="additional") if rules.method != "monthly":
            # It leaves no gap in the numbers, so the work left would still count as known.
            return False
        case ev.Certificate():
            # The last one repays all that is left of a stockpile, and would no longer be seen to be the last.
            return not any(one.TOPIC == "stockpile" for one in contract.events)
        case ev.Payment():
            return event.amount >= 0
        case ev.Definitive() if any(one.TOPIC == "redetermination" for one in later):
            # What it settled would be priced again.
            return False
        case ev.Definitive():
            return event.amount >= 0 or not any(one.TOPIC == "definitive" for one in later)
        case ev.Adjustment() | ev.DifferenceCertificate() if rules.method != "monthly":
            # What follows one that took money back states more than the ledger finds due.
            return event.amount >= 0
        case ev.Advance():
            # Its redetermination would be worked out on other instalments.
            return rules.method != "stepped" and not any(one.TOPIC == "advance-redetermination" for one in later)
        case ev.AdvanceRedetermination():
            return not is_followed
        case ev.Adjustment() if rules.method == "monthly":
            has_a_bis = any(one.TOPIC == "adjustment" and one.certificate == event.certificate for one in later)
            return event.amount >= 0 and not (has_a_bis or is_followed)
        case ev.Redetermination():
            # Only a gap in the numbers shows it, and only once a later number is approved.
            others = [one for one in contract.events if one.TOPIC == "redetermination" and one.number > event.number]
            freezes = any(one.TOPIC in ("advance", "stockpile") for one in later) and rules.method == "stepped"
            reopens = any(one.TOPIC == "adjustment" and one.date < event.date for one in contract.events)
            return bool(others) and not (freezes or reopens)
    return True


def documents_lost(seed):
    random, contract = Random(seed), made_faultless(orderly(seed))
    odds = random.choice((0.1, 0.3, 0.6))
    return gaps.partial(contract, lambda one: random.random() < odds and may_be_lost(one, contract))


ON_ONE_DOWNLOAD = (final_values, final_values_and_no_amounts)
WAYS = (factors_cut, indices_unprinted, dates_blank, final_values, final_values_and_no_amounts, documents_lost)
