"""Seeded contracts as an auditor finds them: partial, undated, with repriced amounts and definitives line by line."""

from decimal import Decimal
from functools import cache
from random import Random

from msgspec.structs import replace

from ledger.domain import events as ev
from projections.calculation.arithmetic import r2
from scenarios import market
from tests.support.histories import VARIED_INDICES, book_of, careless, varied_book, workable


@cache
def downloaded_book():
    """Each month's last value alone, as one download of the last day."""
    last = {(row["series"], row["period"]): row for row in sorted(VARIED_INDICES, key=lambda row: row["published"])}
    return book_of([row | {"published": market.LAST_DAY} for row in last.values()])


def thinned(seed):
    """Its calculation, or None. Odd seeds are partial, and every third is on one download."""
    random, contract = Random(f"thin/{seed}"), careless(seed)
    if (whole := workable(contract)) is None:
        return None
    events = [_as_printed(random, event, whole) for event in contract.events]
    if seed % 2:
        lost = ("certificate", "adjustment")
        events = [event for event in events if event.TOPIC not in lost or random.random() > 0.25]
        unknown = {"partial": True, "guarantee_share": None}
        if not whole.rules.uses_indices:
            unknown |= {"bid_deadline": None, "bid_opening": None}
        contract = replace(contract, terms=contract.terms.model_copy(update=unknown))
    return workable(replace(contract, events=events), indices=varied_book() if seed % 3 else downloaded_book())


def _as_printed(random, event, whole):
    changes = {}
    if isinstance(event, ev.Certificate | ev.Adjustment):
        changes["day_assumed"] = random.random() < 0.3
    if isinstance(event, ev.Adjustment | ev.DifferenceCertificate | ev.Advance) and event.amount:
        changes["amount"] = event.amount + Decimal(random.choice(("0", "0", "0.40", "7")))
    if isinstance(event, ev.Adjustment) and event.factor and not whole.rules.uses_indices:
        changes |= {"factor": None, "repriced": r2(whole.numbered[event.certificate].work.gross * event.factor)}
    if isinstance(event, ev.Redetermination):
        due = whole.documents.check_of(whole.approvals[event.number].decision.entry).worked_out
        changes["amount"] = random.choice((due, r2(due / 2), due + 5000))
    if isinstance(event, ev.Definitive):
        changes |= _line_by_line(random, event, whole)
    return event.model_copy(update=changes)


def _line_by_line(random, event, whole):
    settlement = next(one for one in whole.settlements if one.entry.fact.number == event.number)
    factors = {row.certificate: row.factor for row in event.factors or ()}
    rows = tuple(
        ev.SettledFactor(
            certificate=one.number,
            kind="advance" if one.number is None else None,
            factor=factors.get(one.number),
            amount=one.definitive.adjustment - (applied or 0) + Decimal(random.choice(("0", "0.40", "90000"))),
        )
        for one, applied in settlement.settled
    )
    total = sum(row.amount for row in rows)
    return {"factors": rows, "amount": random.choice((None, total, total + 300))} if rows else {}
