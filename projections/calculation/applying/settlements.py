"""Definitive redeterminations, and the closing of the contract."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.months import add_months, last_day
from projections.calculation.applying import factors
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import NO_ITEMS, NOT_ON_RECORD, Missing, any_missing
from projections.calculation.pricing.margins import ROUNDING_UP_TO
from projections.calculation.pricing.prices import Pricing, stated_factor
from projections.calculation.publication_days import POSSIBLY_OUT, is_overdue
from projections.calculation.standing.certificate import Certificate, Part
from projections.calculation.standing.grounds import Priced
from projections.calculation.standing.other_days import checked
from projections.calculation.standing.records import Settlement, goes_by_rows
from projections.calculation.standing.state import State
from projections.calculation.standing.verdicts import Check, Correction, Statement
from projections.calculation.work.term import closes
from projections.calculation.work.works import undated_tails

# The certificates that a definitive settles, each with its price or what that lacks.
Reach = Mapping[Certificate, Pricing | Missing]


def definitive(state: State, entry: Entry[ev.Definitive]) -> Decimal | None:
    fact, rows = entry.fact, entry.fact.factors or ()
    contradiction = ZERO
    if goes_by_rows(fact):
        checks = [_row_checked(state, entry, row) for row in rows]
        if fact.amount is not None:
            contradiction = fact.amount - sum(row.amount or ZERO for row in rows)
    else:
        checks = [_total_checked(state, entry)]
    settlement = _settle(state, entry, checks, contradiction if abs(contradiction) > ROUNDING_UP_TO else ZERO)
    if closes(fact, state.events):
        state.cover.closed_by = state.cover.closed_by or entry
    state.cover.strike(entry)
    return None if settlement.left and not state.method.has_definitive else settlement.balance


def _open(state: State) -> list[Certificate]:
    adjustables = state.adjustables if state.rules.redetermines_advance else state.certificates
    return [one for one in adjustables if one.settled_by is None]


def _price(state: State, entry: Entry[ev.Definitive], one: Certificate, *, early: bool) -> Pricing | Missing:
    if not state.method.has_definitive:
        return NO_ITEMS
    row = next((row for row in entry.fact.factors or () if row.certificate == one.number), None)
    stated = stated_factor(one.work, entry, row) if row else None
    occasion = state.occasion(one.work, entry.fact.date, definitive=True, stated=stated, early=early)
    return state.method.price(one.work, occasion)


def _with_early(state: State, entry: Entry[ev.Definitive], reach: Reach) -> Reach:
    return {
        one: _price(state, entry, one, early=True) if isinstance(found, Missing) else found
        for one, found in reach.items()
    }


def _row_checked(state: State, entry: Entry[ev.Definitive], row: ev.SettledFactor) -> tuple[Check, Reach]:
    named = {one: _price(state, entry, one, early=False) for one in _open(state) if one.number == row.certificate}
    reach = _with_early(state, entry, named)
    statement = _statement(state, entry, row.amount, reach)._replace(certificate=row.certificate)
    if row.certificate is not None and row.certificate not in state.numbered:
        statement = statement._replace(lacks=NOT_ON_RECORD)
    return checked(state, statement), reach


def _total_checked(state: State, entry: Entry[ev.Definitive]) -> tuple[Check, Reach]:
    """For the certificates published by its day if that gives its amount, and else for all that it reaches."""
    fact = entry.fact
    named = {row.certificate for row in fact.factors or ()}
    reached = [
        one for one in _open(state) if (one.number in named if named else one.period <= (fact.period or one.period))
    ]
    on_its_day = {one: _price(state, entry, one, early=False) for one in reached}
    whole = _with_early(state, entry, on_its_day)
    absent = named - {None, *state.numbered} if named else state.events.lacks_certificates_from(None)

    def check_for(reach: Reach, *, assumes_a_day: bool = False) -> Check:
        statement = _statement(state, entry, fact.amount, reach)._replace(assumes_a_day=assumes_a_day)
        if absent and not reach:
            statement = statement._replace(lacks=NOT_ON_RECORD)
        elif absent:
            statement = statement._replace(doubt=statement.doubt or NOT_ON_RECORD)
        elif not (reach or state.numbered or state.method.has_definitive):
            statement = statement._replace(lacks=NO_ITEMS)
        return checked(state, statement)

    if named:
        return check_for(whole), whole
    published = {one: found for one, found in on_its_day.items() if isinstance(found, Pricing) or not found.wanted}
    if fact.amount is None:
        # One whose month should have been out, and that the ledger lacks, may have been settled for any amount.
        lacking = {
            one: found
            for one, found in whole.items()
            if isinstance(found, Missing) and is_overdue(one.period, fact.date)
        }
        return check_for(published | lacking), published | lacking
    if _lacks_a_month_long_out(whole, fact.date):
        # It cannot be checked, so nothing shows that it reaches a month which may not have been out.
        whole = {one: found for one, found in whole.items() if one in published or _is_long_out(one, fact.date)}
    if published and len(published) < len(whole) and (check := check_for(published)).agrees:
        return check, published
    if not (check := check_for(whole)).agrees:
        for fewer in _on_other_days(state, entry, whole):
            if (other := check_for(fewer, assumes_a_day=True)).agrees:
                return other, fewer
        if absent and len(published) < len(whole):
            # Its amount may be for the certificates that the file lacks, so nothing shows that it was early.
            return check_for(published), published
    return check, whole


def _is_long_out(certificate: Certificate, day: date) -> bool:
    return day > last_day(add_months(certificate.period, 1))


def _lacks_a_month_long_out(reach: Reach, day: date) -> bool:
    return any(isinstance(found, Missing) and found.wanted and _is_long_out(one, day) for one, found in reach.items())


def _on_other_days(state: State, entry: Entry[ev.Definitive], whole: Reach) -> Iterator[Reach]:
    """Without those that may have been issued later, or whose month may have come out later."""
    for later in undated_tails([one.work for one in whole]):
        yield {one: found for one, found in whole.items() if one.work not in later}
    for lag in POSSIBLY_OUT:
        out = {
            one: found
            for one, found in whole.items()
            if isinstance(found, Pricing) and (lag.after(one.period) <= entry.fact.date or not found.leeway.stands_in)
        }
        if out and len(out) < len(whole):
            yield out


def _statement(state: State, entry: Entry[ev.Definitive], stated: Decimal | None, reach: Reach) -> Statement:
    priced = {one: found for one, found in reach.items() if isinstance(found, Pricing)}
    on_issue, overstatement = state.method.prices_on_issue, state.overstatement()
    # Under the monthly method its balance is struck against what was really applied, which undoes any mistake in that.
    undone = ZERO if on_issue else sum((one.disputed for one in priced), ZERO)
    return Statement(
        entry,
        stated,
        _grounds(state, priced),
        [one.work.entry for one in reach],
        earlier_approvals=len(state.approvals),
        corrections=[Correction(overstatement.amount - undone, overstatement.checks)],
        lacks=any_missing(found for found in reach.values() if isinstance(found, Missing)),
        doubt=any_missing(pricing.doubt for pricing in priced.values()),
        unseen=any_missing(one.unknown_for for one in priced),
        may_fall_short=state.terms.partial,
    )


def _grounds(state: State, priced: Mapping[Certificate, Pricing]) -> Priced:
    earlier, stated = [], ZERO
    for one in priced:
        applied = one.applied or ZERO
        if one.provisional and applied == one.due and (state.method.prices_on_issue or one.recorded is None):
            earlier.append(one.provisional)
        else:
            stated += applied
    return Priced(list(priced.values()), earlier, stated)


def _settle(
    state: State, entry: Entry[ev.Definitive], parts: list[tuple[Check, Reach]], contradiction: Decimal
) -> Settlement:
    reach = {one: found for _, own in parts for one, found in own.items()}
    priced = {one: found for one, found in reach.items() if isinstance(found, Pricing)}
    settlement = Settlement(
        entry,
        [(one, one.applied) for one in priced],
        _grounds(state, priced),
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
    if stated := found.occasion.stated:
        state.documents.stated_factors[one.period] = stated.value
        printed = next(row.factor for row in entry.fact.factors or () if row.certificate == one.number)
        state.documents.factors.append(factors.of_pricing(state, entry, printed, found, [one.work.entry], one.number))
    state.update(one, entry)


def closing(state: State, entry: Entry[ev.Rescission | ev.FinalReception]) -> None:
    cover = state.cover
    cover.closed_by = cover.closed_by or entry
    cover.released = cover.released or isinstance(entry.fact, ev.FinalReception)
    cover.strike(entry)
