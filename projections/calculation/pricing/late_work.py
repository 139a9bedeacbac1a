"""Late work: which part of a certificate was due in which month."""

from datetime import date
from decimal import Decimal

from ledger.domain import events as ev
from ledger.domain.entries import Entry
from ledger.domain.rules import Rules
from projections.calculation.work.chronicle import Chronicle
from projections.calculation.work.plans import Curve
from projections.calculation.work.works import Work

# The rules under which a late certificate takes an earlier one's month, whole.
FOLLOWING = ("last-compliant", "plan-share")


def progress(work: Work, curve: Curve, rules: Rules) -> tuple[Decimal, Decimal]:
    """The work certified and the work planned: before the certificate or, where it follows another, with it."""
    if rules.late_work in FOLLOWING:
        return work.before + work.gross, curve.planned_through(work.period)
    return work.before, curve.planned_before(work.period)


def _falls_short(work: Work, curve: Curve, rules: Rules) -> bool:
    done, planned = progress(work, curve, rules)
    return planned > 0 and planned - done > rules.late_tolerance * planned


def is_behind(work: Work, rules: Rules) -> bool:
    return work.curve is not None and work.gross > 0 and _falls_short(work, work.curve, rules)


def is_blamed(work: Work, day: date) -> bool:
    return work.delay is not None and work.delay.fact.date <= day


def plan_that_holds(work: Work, events: Chronicle, day: date) -> Curve | None:
    """Its plan, unless the term was moved since or the certificates have a gap, which leave nothing to measure."""
    if work.curve is None or work.follows_a_gap:
        return None
    moves: list[Entry[ev.Event]] = [*events.all(ev.Suspension), *events.all(ev.Extension)]
    return None if any(work.curve.plan.fact.date < one.fact.date <= day for one in moves) else work.curve


def follows_another(work: Work, rules: Rules, events: Chronicle, day: date) -> bool:
    """Whether, as known on a day, it takes the month of the last certificate that was not late."""
    if rules.late_work not in FOLLOWING:
        return False
    curve = plan_that_holds(work, events, day) if rules.late_work == "plan-share" else None
    return is_blamed(work, day) or (curve is not None and _falls_short(work, curve, rules))


def _catches_up(work: Work, rules: Rules, events: Chronicle, day: date) -> bool:
    """Under plan-share, the first that is not behind after one that was."""
    if work.previous is None or work.gross <= 0 or work.follows_a_gap:
        return False
    return follows_another(work.previous, rules, events, day) and not follows_another(work, rules, events, day)


def late_slices(work: Work, rules: Rules, events: Chronicle, day: date) -> list[tuple[str, Decimal]]:
    """The work that is priced at each earlier month, as known on a day."""
    if work.curve is None or not rules.uses_indices:
        return []
    if rules.late_work == "plan-share":
        is_sliced = _catches_up(work, rules, events, day)
    else:
        is_sliced = rules.late_work == "due-month" and is_blamed(work, day) and is_behind(work, rules)
    return work.curve.due_before(work.period, work.before, work.before + work.gross) if is_sliced else []
