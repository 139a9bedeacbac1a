"""A definitive settles the certificates that it reaches."""

from decimal import Decimal

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from projections.calculation.applying import factors
from projections.calculation.applying.definitive_checks import Judged, grounds_of, row_checked, row_for, total_checked
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import Missing
from projections.calculation.pricing.margins import ROUNDING_UP_TO
from projections.calculation.pricing.prices import Pricing
from projections.calculation.standing.certificate import Certificate, Part
from projections.calculation.standing.records import Settlement, goes_by_rows
from projections.calculation.standing.state import State
from projections.calculation.standing.verdicts import Check
from projections.calculation.work.term import closes


def definitive(state: State, entry: Entry[ev.Definitive]) -> Decimal | None:
    fact, rows = entry.fact, entry.fact.factors or ()
    contradiction = ZERO
    if goes_by_rows(fact):
        checks = [row_checked(state, entry, row) for row in rows]
        if fact.amount is not None:
            contradiction = fact.amount - sum(row.amount or ZERO for row in rows)
    else:
        checks = [total_checked(state, entry)]
    settlement = _settle(state, entry, checks, contradiction if abs(contradiction) > ROUNDING_UP_TO else ZERO)
    if closes(fact, state.events):
        state.cover.closed_by = state.cover.closed_by or entry
    state.cover.strike(entry)
    return None if settlement.left and not state.method.has_definitive else settlement.balance


def _settle(state: State, entry: Entry[ev.Definitive], parts: list[Judged], contradiction: Decimal) -> Settlement:
    reach = {one: found for _, own in parts for one, found in own.items()}
    priced = {one: found for one, found in reach.items() if isinstance(found, Pricing)}
    settlement = Settlement(
        entry,
        [(one, one.applied) for one in priced],
        grounds_of(state, priced),
        {one: found for one, found in reach.items() if isinstance(found, Missing)},
        [check for check, _ in parts],
        contradiction,
        any(pricing.occasion.early for pricing in priced.values()),
    )
    state.settlements.append(settlement)
    for check, own in parts:
        earlier = [each for one in own for each in (*(part.check for part in one.parts), *one.checks)]
        state.documents.enter(check, reworks=() if state.method.prices_on_issue else earlier)
        for one, found in own.items():
            _fix(state, one, found, check, entry)
        if check.as_stated_for and check.as_stated_for.needs in ("factor", "items"):
            state.cover.count_as_stated(check.tolerated)
    if contradiction or any(check.tolerated or check.disputed or check.as_stated_for for check in settlement.checks):
        line = state.account.line("definitive", entry, entry, entry.fact.number)
        state.account.post_checks(line, settlement.checks, contradiction)
    return settlement


def _fix(state: State, one: Certificate, found: Pricing | Missing, check: Check, entry: Entry[ev.Definitive]) -> None:
    if isinstance(found, Missing):
        one.parts.append(Part(check, ZERO, None))
        one.settled_by = None if check.stated is None else entry
        return
    one.definitive, one.settled_by = found, entry
    one.parts.append(Part(check, ZERO, found))
    if not state.method.prices_on_issue:
        one.checks.clear()
    if (stated := found.occasion.stated) and (row := row_for(state, entry, one)):
        state.documents.stated_factors[one.period] = stated.value
        state.documents.factors.append(
            factors.of_pricing(state, entry, row.factor, found, [one.work.entry], one.number)
        )
    state.update(one, entry)
