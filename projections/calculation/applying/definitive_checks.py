"""Which certificates a definitive reaches, and what it should have stated for them."""

from collections.abc import Iterator, Mapping
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.months import add_months, last_day
from projections.calculation.arithmetic import ZERO
from projections.calculation.indices.book import NO_ITEMS, NOT_ON_RECORD, Missing, any_missing
from projections.calculation.pricing.margins import ROUNDING_UP_TO
from projections.calculation.pricing.prices import Pricing, stated_factor
from projections.calculation.publication_days import POSSIBLY_OUT, is_overdue
from projections.calculation.standing.certificate import Certificate
from projections.calculation.standing.grounds import Priced
from projections.calculation.standing.other_days import checked
from projections.calculation.standing.state import State
from projections.calculation.standing.verdicts import Check, Correction, Statement
from projections.calculation.work.works import undated_tails

# The certificates that a definitive settles, each with its price or what that lacks.
Reach = Mapping[Certificate, Pricing | Missing]


class Judged(NamedTuple):
    check: Check
    reach: Reach


def _open(state: State) -> list[Certificate]:
    adjustables = state.adjustables if state.rules.redetermines_advance else state.certificates
    return [one for one in adjustables if one.settled_by is None]


def _price(state: State, entry: Entry[ev.Definitive], one: Certificate, *, early: bool) -> Pricing | Missing:
    if not state.method.has_definitive:
        return NO_ITEMS
    row = row_for(state, entry, one)
    stated = stated_factor(one.work, entry, row) if row else None
    occasion = state.occasion(one.work, entry.fact.date, definitive=True, stated=stated, early=early)
    return state.method.price(one.work, occasion)


def row_for(state: State, entry: Entry[ev.Definitive], one: Certificate) -> ev.SettledFactor | None:
    """A row for a stockpile is for the first one open. So is the advance's, where only stockpiles are redetermined."""
    rows, advance = entry.fact.factors or (), one.work.advance
    if advance is None:
        return next((row for row in rows if row.certificate == one.number), None)
    kinds = ["advance"]
    if advance.stockpile:
        stockpiles = (other for given, other in state.redetermined.items() if given.stockpile)
        is_first = one is next((other for other in stockpiles if other.settled_by in (None, entry)), None)
        if not is_first:
            return None
        kinds = ["stockpile"] if state.advance_certificate else ["stockpile", "advance"]
    return next((row for row in rows if row.kind in kinds), None)


def _with_early(state: State, entry: Entry[ev.Definitive], reach: Reach) -> Reach:
    return {
        one: _price(state, entry, one, early=True) if isinstance(found, Missing) else found
        for one, found in reach.items()
    }


def row_checked(state: State, entry: Entry[ev.Definitive], row: ev.SettledFactor) -> Judged:
    named = {one: _price(state, entry, one, early=False) for one in _open(state) if row_for(state, entry, one) is row}
    reach = _with_early(state, entry, named)
    statement = replace(_statement(state, entry, row.amount, reach), certificate=row.certificate)
    if row.certificate is not None and row.certificate not in state.numbered:
        statement = replace(statement, lacks=NOT_ON_RECORD)
    return _nominal_or_updated(state, statement, reach)


def _nominal_or_updated(state: State, statement: Statement, reach: Reach) -> Judged:
    """A balance stated at the last redetermination's values is right too, and is then the one due."""
    nominal = checked(state, statement)
    if not state.method.updates_balance or statement.lacks or nominal.verdict == "exact" or nominal.why == "rounding":
        return Judged(nominal, reach)
    updated: dict[Certificate, Pricing] = {}
    for one, found in reach.items():
        if isinstance(found, Pricing):
            again = state.method.price(one.work, replace(found.occasion, updates_over=one.applied or ZERO))
            updated[one] = again if isinstance(again, Pricing) else found
    other = checked(state, replace(statement, grounds=grounds_of(state, updated)))
    # Within the margin of both, nothing shows that the document left the nominal one.
    is_shown = not nominal.agrees or abs(other.excess) <= ROUNDING_UP_TO
    return Judged(other, updated) if other.agrees and is_shown else Judged(nominal, reach)


def total_checked(state: State, entry: Entry[ev.Definitive]) -> Judged:
    """For the certificates published by its day if that gives its amount, and else for all that it reaches."""
    fact = entry.fact
    named = {row.certificate for row in fact.factors or ()}
    reached = [
        one
        for one in _open(state)
        if (row_for(state, entry, one) if named else one.period <= (fact.period or one.period))
    ]
    on_its_day = {one: _price(state, entry, one, early=False) for one in reached}
    whole = _with_early(state, entry, on_its_day)
    absent = named - {None, *state.numbered} if named else state.events.lacks_certificates_from(None)

    def check_for(reach: Reach, *, assumes_a_day: bool = False) -> Judged:
        statement = replace(_statement(state, entry, fact.amount, reach), assumes_a_day=assumes_a_day)
        if absent and not reach:
            statement = replace(statement, lacks=NOT_ON_RECORD)
        elif absent:
            statement = replace(statement, doubt=statement.doubt or NOT_ON_RECORD)
        elif not (reach or state.numbered or state.method.has_definitive):
            statement = replace(statement, lacks=NO_ITEMS)
        return _nominal_or_updated(state, statement, reach)

    if named:
        return check_for(whole)
    published = {one: found for one, found in on_its_day.items() if isinstance(found, Pricing) or not found.wanted}
    if fact.amount is None:
        # One whose month should have been out, and that the ledger lacks, may have been settled for any amount.
        lacking = {
            one: found
            for one, found in whole.items()
            if isinstance(found, Missing) and is_overdue(one.period, fact.date)
        }
        return check_for(published | lacking)
    if is_lacking := _lacks_a_month_long_out(whole, fact.date):
        # It cannot be checked, so nothing shows that it reaches a month which may not have been out.
        whole = {one: found for one, found in whole.items() if one in published or _is_long_out(one, fact.date)}
    # With none published it is right to state nothing, unless it is only the ledger that lacks their months.
    may_be_on_time = len(published) < len(whole) and (bool(published) or not is_lacking)
    if may_be_on_time and (judged := check_for(published)).check.agrees:
        return judged
    if not (judged := check_for(whole)).check.agrees:
        for fewer in _on_other_days(state, entry, whole):
            if (other := check_for(fewer, assumes_a_day=True)).check.agrees:
                return other
        if absent and len(published) < len(whole):
            # Its amount may be for the certificates that the file lacks, so nothing shows that it was early.
            return check_for(published)
    return judged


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
        grounds_of(state, priced),
        [one.work.entry for one in reach],
        earlier_approvals=len(state.approvals),
        corrections=[Correction(overstatement.amount - undone, overstatement.checks)],
        lacks=any_missing(found for found in reach.values() if isinstance(found, Missing)),
        doubt=any_missing(pricing.doubt for pricing in priced.values()),
        unseen=any_missing(one.unknown_for for one in priced),
        may_fall_short=state.terms.partial,
    )


def grounds_of(state: State, priced: Mapping[Certificate, Pricing]) -> Priced:
    earlier, stated = [], ZERO
    for one in priced:
        applied = one.applied or ZERO
        if one.provisional and applied == one.due and (state.method.prices_on_issue or one.recorded is None):
            earlier.append(one.provisional)
        else:
            stated += applied
    return Priced(list(priced.values()), earlier, stated)
