"""Late work: which part of a certificate was due in which month."""

from datetime import date
from decimal import Decimal

from ledger.rules import Rules
from projections.calculation.arithmetic import ZERO
from projections.calculation.work.works import Work


def is_behind(work: Work, rules: Rules) -> bool:
    planned = work.curve.planned_before(work.period) if work.curve else ZERO
    return planned > 0 and work.gross > 0 and planned - work.before > rules.late_tolerance * planned


def is_blamed(work: Work, day: date) -> bool:
    return work.delay is not None and work.delay.fact.date <= day


def late_slices(work: Work, rules: Rules, day: date) -> list[tuple[str, Decimal]]:
    """The work that is priced at each earlier month, as known on a day."""
    if work.curve and is_blamed(work, day) and rules.late_work == "due-month" and is_behind(work, rules):
        return work.curve.due_before(work.period, work.before, work.before + work.gross)
    return []
