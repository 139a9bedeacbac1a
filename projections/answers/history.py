"""A contract's events: as they are stored, and in order with what each one changed."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import TypedDict, cast

from msgspec.structs import asdict

from ledger.domain import events as ev
from ledger.domain.entries import Entry, cancellations
from ledger.domain.shared_facts import IndexValue
from ledger.domain.terms import Item, Plan
from ledger.domain.values import Fact
from projections.calculation.arithmetic import ZERO, exact
from projections.calculation.fold import Calculation
from projections.calculation.standing.records import Balance


class _OwnFields(TypedDict, total=False):
    """A fact brings all its fields. These are the ones that a view reads."""

    ref: str | None
    amount: Decimal | None
    value: Decimal
    description: str | None
    voids: int
    fetched_from: str
    fetched_at: str


class LogRow(_OwnFields):
    position: int
    contract: str | None
    event: str
    date: date
    recorded_at: str
    actor: str
    source_file: str | None
    source_row: int | None
    source_sha256: str | None
    replaces: int | None
    reason: str | None
    previous: str | None
    hash: str


class TimelineRow(TypedDict):
    position: int
    date: date
    event: str
    number: int | None
    certificate: int | None
    period: str | None
    kind: str | None
    factor: Decimal | None
    variation: Decimal | None
    quantity: Decimal | int | None
    amount: Decimal | None
    due: Decimal | None
    ref: str | None
    note: str | None
    status: str
    corrects: int | None
    reason: str | None
    changes: dict[str, Decimal]
    top_up: Decimal | None


def event(entry: Entry[Fact]) -> LogRow:
    """An entry as `log` shows it: the envelope, then the fact's own fields."""
    source = entry.source
    row: LogRow = {
        "position": entry.position,
        "contract": entry.contract,
        "event": entry.fact.TOPIC,
        "date": entry.fact.date,
        "recorded_at": entry.recorded_at,
        "actor": entry.actor,
        **cast(_OwnFields, entry.fact.model_dump(exclude={"date", "fetched"})),
        "source_file": source.file if source else None,
        "source_row": source.row if source else None,
        "source_sha256": source.sha256 if source else None,
        "replaces": entry.replaces,
        "reason": entry.reason,
        "previous": entry.previous,
        "hash": entry.hash,
    }
    if type(entry.fact) is IndexValue and (origin := entry.fact.fetched):
        row["fetched_from"], row["fetched_at"] = origin.address, origin.at.isoformat()
    return row


def changes(before: Balance | None, after: Balance) -> dict[str, Decimal]:
    earlier = asdict(before) if before else {}
    moves = {key: (figure or ZERO) - (earlier.get(key) or ZERO) for key, figure in asdict(after).items()}
    return {key: move for key, move in moves.items() if move}


def _timeline_row(
    entry: Entry[Fact], status: str, due: Decimal | None = None, changed: dict[str, Decimal] | None = None
) -> TimelineRow:
    fact, stated = entry.fact, vars(entry.fact).get
    amount = sum(fact.months.values(), ZERO) if type(fact) is Plan else stated("amount")
    return {
        "position": entry.position,
        "date": fact.date,
        "event": fact.TOPIC,
        "number": stated("number"),
        "certificate": stated("certificate"),
        "period": stated("period"),
        "kind": stated("kind"),
        "factor": stated("factor"),
        "variation": stated("variation"),
        "quantity": stated("quantity"),
        "amount": amount,
        "due": due,
        "ref": fact.ref,
        "note": fact.note,
        "status": status,
        "corrects": entry.cancels,
        "reason": entry.reason,
        "changes": changed or {},
        "top_up": None,
    }


def ending(end: Entry[Fact]) -> str:
    """What became of the event that this one cancels."""
    return "voided" if type(end.fact) is ev.Void else "amended"


def _cancelled(calculation: Calculation) -> Iterator[TimelineRow]:
    ends = cancellations(calculation.history.stream)
    for entry in calculation.history.stream if ends else ():
        if entry.fact.date <= calculation.as_of:
            if end := ends.get(entry.position):
                yield _timeline_row(entry, ending(end))
            elif type(entry.fact) is ev.Void or (type(entry.fact) is Item and entry.replaces):
                yield _timeline_row(entry, "standing")


@exact
def timeline(calculation: Calculation) -> list[TimelineRow]:
    """Every event in order with what it changed; one that was cancelled comes first on its day."""
    rows, before = list(_cancelled(calculation)), None
    for entry, due, balance in calculation.moments:
        rows.append(_timeline_row(entry, "standing", due, changes(before, balance)) | {"top_up": balance.top_up})
        before = balance
    return sorted(rows, key=lambda row: row["date"])
