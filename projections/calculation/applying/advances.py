"""The advance's instalments and the stockpiles."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from msgspec.structs import replace

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.months import month_of
from ledger.domain.values import Fact
from projections.calculation.arithmetic import ZERO, r2
from projections.calculation.indices.book import Missing
from projections.calculation.pricing.redeterminations import applied_of, leeway_of
from projections.calculation.standing.certificate import Certificate
from projections.calculation.standing.grounds import Advanced
from projections.calculation.standing.state import State
from projections.calculation.standing.verdicts import Check, Statement, judge
from projections.calculation.work.advances import Advance
from projections.calculation.work.works import Work


def instalment(state: State, entry: Entry[ev.Advance]) -> Decimal:
    given, method, amount = state.instalments, state.method, entry.fact.amount
    given.entries.append(entry)
    before, given.stated = given.stated, given.stated + (amount or ZERO)
    if method.freezes_advance:
        step = method.frozen_at(given.entries[0].fact.date)
        grounds = replace(_grounds(state), uplift=applied_of(step), leeway=leeway_of(step))
        at_base = abs(given.stated - state.works.advance.amount)
        is_uplifted = judge(Statement(entry, given.stated, grounds), state.rules).agrees
        if is_uplifted and abs(given.stated - grounds.due) < at_base:
            given.uplift, given.leeway = grounds.uplift, grounds.leeway
            for issued in state.certificates:
                issued.advance_adjustment = uplift_repaid(state, issued)
                state.update(issued, entry)
    post_advance(state, entry)
    left = max(whole_advance(state) - before, ZERO)
    return left if amount is None or entry is state.events.all(ev.Advance)[-1] else min(amount, left)


def _grounds(state: State) -> Advanced:
    given = state.instalments
    return Advanced(state.terms.amount, state.terms.advance_share, ZERO, given.uplift, given.leeway)


def whole_advance(state: State) -> Decimal:
    return _grounds(state).due


def uplift_repaid(state: State, issued: Certificate) -> Decimal:
    return r2(issued.work.recovered * (state.instalments.uplift - 1))


def _approved(state: State) -> Decimal:
    """An instalment that states no amount is for all that the others leave."""
    given = state.instalments
    is_whole = bool(given.entries) and all(entry.fact.amount is not None for entry in given.entries)
    return given.stated if is_whole else max(given.stated, whole_advance(state))


def _doubt(state: State) -> Missing | None:
    """More than the terms' advance may be right, if a redetermination before it could not be worked out."""
    given = state.instalments
    if not state.method.freezes_advance or given.stated <= whole_advance(state):
        return None
    return state.method.doubt(
        None, sum(one.entry.fact.date <= given.entries[0].fact.date for one in state.method.approved())
    )


def _sum_checked(state: State, entry: Entry[Fact]) -> Check:
    """Their sum is wrong when it passes the advance, or falls short of it once a certificate is issued."""
    approved, grounds = _approved(state), _grounds(state)
    if approved < grounds.due and not state.numbered:
        grounds = replace(grounds, others=grounds.due - approved)
    rests_on = [*state.instalments.entries, state.signing]
    statement = Statement(entry, approved, grounds, rests_on, doubt=_doubt(state), may_fall_short=state.terms.partial)
    return judge(statement, state.rules)


def post_advance(state: State, entry: Entry[Fact]) -> None:
    if not (state.works.advance.amount or state.instalments.entries):
        return
    account, check = state.account, _sum_checked(state, entry)
    line, due = account.line("advance", None, entry), check.worked_out + check.tolerated
    account.post(line, due, due + check.disputed, check.as_stated_for)
    account.pay(line, ZERO if "advance" in state.kinds_given else line.approved)


def stockpile(state: State, entry: Entry[ev.Stockpile]) -> Decimal:
    state.works.give(entry)
    line, amount = state.account.line("stockpile", entry, entry), entry.fact.amount
    state.account.post(line, amount, amount)
    state.account.pay(line, ZERO if "stockpile" in state.kinds_given else amount)
    return amount


def stockpiles_paid(state: State) -> None:
    """Once one has a payment on record, none is presumed paid."""
    for line in state.account.lines.values():
        if line.kind == "stockpile":
            state.account.pay(line, ZERO)


def as_certificate(state: State, advance: Advance, entry: Entry[ev.AdvanceRedetermination]) -> Certificate:
    """To be priced like a certificate: each instalment at the earlier of its own month and the period named."""
    period, parts = entry.fact.period, dict[str, Decimal]()
    by_day = state.method.factors.has_daily_series
    for day, amount in _instalments_of(state, advance) if state.rules.uses_indices else ():
        own = day.isoformat() if by_day else month_of(day)
        priced_at = own if own[:7] <= period else period
        parts[priced_at] = parts.get(priced_at, ZERO) + amount
    if (rest := advance.amount - sum(parts.values())) or not parts:
        parts[period] = parts.get(period, ZERO) + rest
    *earlier, (last, _) = sorted(parts.items(), key=lambda part: (part[0][:7], part[0] == period, part[0]))
    work = Work(entry, last, advance.amount, advance.amount, advance=advance, earlier_instalments=tuple(earlier))
    return Certificate(work, None, last[:7])


def _instalments_of(state: State, advance: Advance) -> Iterator[tuple[date, Decimal]]:
    """Those on record, up to the advance. One with no amount is for all that the others leave."""
    if advance.stockpile:
        yield advance.stockpile.fact.date, advance.amount
        return
    left, unstated = advance.amount, advance.amount - state.instalments.stated
    for entry in state.instalments.entries:
        amount = min(unstated if entry.fact.amount is None else entry.fact.amount, left)
        if amount > 0:
            yield entry.fact.date, amount
            left -= amount


def judge_instalments(state: State) -> None:
    """Each is exact but the last, which answers for their sum."""
    stating = [(entry, entry.fact.amount) for entry in state.instalments.entries if entry.fact.amount is not None]
    for entry, amount in stating:
        whole = _sum_checked(state, entry)
        due = amount - whole.excess if entry is stating[-1][0] else amount
        grounds = replace(_grounds(state), others=whole_advance(state) - due)
        state.documents.note(judge(replace(whole.statement, stated=amount, grounds=grounds), state.rules))
