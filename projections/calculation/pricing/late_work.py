"""Late work: which part of a certificate was due in which month."""

from datetime import date
from decimal import Decimal

from ledger.domain.rules import Rules
from projections.calculation.work.plans import Curve
from projections.calculation.work.works import Work


def progress(work: Work, curve: Curve, rules: Rules) -> tuple[Decimal, Decimal]:
    """The work certified and the work planned: before the certificate or, under last-compliant, with it."""
    if rules.late_work == "last-compliant":
        return work.before + work.gross, curve.planned_through(work.period)
    return work.before, curve.planned_before(work.period)


def is_behind(work: Work, rules: Rules) -> bool:
    if work.curve is None or work.gross <= 0:
        return False
    done, planned = progress(work, work.curve, rules)
    return planned > 0 and planned - done > rules.late_tolerance * planned


def is_blamed(work: Work, day: date) -> bool:
    return work.delay is not None and work.delay.fact.date <= day


def late_slices(work: Work, rules: Rules, day: date) -> list[tuple[str, Decimal]]:
    """The work that is priced at each earlier month, as known on a day."""
    slices = rules.late_work == "due-month" and rules.uses_indices
    if work.delay and work.curve and slices and is_blamed(work, day) and is_behind(work, rules):
        return work.curve.due_before(work.period, work.before, work.before + work.gross)
    return []
