"""Cancelling an event by a new event."""

from typing import Any

from ledger.domain import limits
from ledger.domain.contract import impossibilities
from ledger.domain.entries import Entry, cancellations, standing
from ledger.domain.events import Void
from ledger.domain.history import history_of
from ledger.errors import Problem, Refused
from ledger.recording.identity import describe
from ledger.store.journal import Batch
from ledger.wording import tr


def checked_reason(reason: str | None) -> str:
    reason = (reason or "").encode(errors="replace").decode().strip()
    if not 0 < len(reason) <= limits.TEXT_LENGTH:
        raise Refused(
            tr("a correction needs a reason"),
            tr("Give one with --reason, of up to {limit:,} characters.", limit=limits.TEXT_LENGTH),
        )
    return reason


def entry_at(batch: Batch, position: int) -> Entry[Any]:
    target = batch.journal.entry_from(position)
    if target is None or target.position != position:
        raise Refused(
            tr("there is no event at position {position}", position=position), tr("`ledger log` shows the positions.")
        )
    return target


def standing_at(batch: Batch, position: int) -> Entry[Any]:
    """The entry at a position, if it can still be voided or corrected."""
    target = entry_at(batch, position)
    if type(target.fact) is Void:
        raise Refused(
            tr("position {position} is itself a void", position=position),
            tr("To bring an event back, record it again."),
        )
    if end := cancellations(batch.stream(target.originator_id)).get(position):
        if type(end.fact) is Void:
            cause = tr("position {position} was already voided, at position {end}", position=position, end=end.position)
        else:
            cause = tr(
                "position {position} was already amended, at position {end}", position=position, end=end.position
            )
        raise Refused(cause, tr("See `ledger log`."))
    return target


def void(batch: Batch, position: int, reason: str) -> Entry[Any]:
    """Returns the entry that was voided."""
    target = standing_at(batch, position)
    name = target.originator_id
    batch.add(name, Void(date=target.fact.date, voids=position), reason=reason)
    if target.contract and (resting := _unfounded(batch, name)):
        remedy = tr("Void those first, or correct it with `ledger import --amend`.")
        named = [
            tr("{event} of {day} (position {position})", event=describe(e.fact), day=e.fact.date, position=e.position)
            for e in resting[:50]
        ]
        cause = tr(
            "other events rest on {event}: {others}",
            event=describe(target.fact),
            others="; ".join(named + ["…"] * (len(resting) > 50)),
        )
        raise Refused([Problem(cause, remedy)])
    return target


def _unfounded(batch: Batch, name: str) -> list[Entry[Any]]:
    history = history_of(batch.stream(name))
    if history is None:
        return standing(batch.stream(name))
    found = [flaw.entry for flaw in impossibilities(history) if flaw.entry is not history.signing]
    return list(dict.fromkeys(found))
