"""The check that every reader makes first: that no position is empty. It counts rows, and reads one."""

from collections.abc import Mapping
from typing import NamedTuple

from ledger.domain.entries import CONTRACTS
from ledger.errors import Damaged
from ledger.store import chain
from ledger.store.database import Database
from ledger.wording import tr


class Extract(NamedTuple):
    """What a ledger that was restored from one contract's export notes of it, as settings."""

    # The last position that may follow a gap.
    until: int
    # How many events it held, and their seal. Version 1.0 noted neither.
    events: int | None = None
    seal: str | None = None

    def as_settings(self) -> dict[str, str]:
        return {f"extract_{name}": str(value) for name, value in zip(self._fields, self, strict=True)}


def extract_in(settings: Mapping[str, str]) -> Extract | None:
    until, events = (str(settings.get(key, "")) for key in ("extract_until", "extract_events"))
    if not until.isdecimal() or not 0 < len(until.lstrip("0")) < 19:
        return None
    return Extract(int(until), int(events[:19]) if events.isdecimal() else None, settings.get("extract_seal"))


def checked_head(database: Database, extract: Extract | None) -> int:
    """The last position. Raises Damaged if one before it is empty."""
    events, first, last = database.census()
    if events and first < 1:
        raise Damaged(tr("an event was put in before the first position"), position=first)
    _check_last(database, last, extract)
    if extract is None:
        _require_all(last, events)
        return last
    later = database.census(extract.until)
    if later.first != extract.until:
        raise chain.missing(extract.until)
    _require_all(later.last - extract.until + 1, later.events)
    if extract.events is not None:
        _require_all(extract.events + last - extract.until, events)
    contracts = sum(name.startswith(CONTRACTS) for name in database.streams_until(extract.until))
    if contracts != 1:
        raise Damaged(tr("it is marked as the extract of one contract, but holds {count}", count=contracts))
    return last


def _check_last(database: Database, last: int, extract: Extract | None) -> None:
    """Copying rows can close a gap by numbering them again, and then the last one is not where it says."""
    for stored in database.recorder.select_notifications(last, 1, last):
        stated = chain.stated_position(stored.state) if type(stored.state) is bytes else None
        if extract and stated and last < stated:
            cause = tr("this extract has lost its positions, as SQLite's .dump and VACUUM make it do")
            raise Damaged(cause, tr("Restore its export again: that copy will keep them."), position=last)
        if stated != last:
            chain.check(stored)
            raise chain.misplaced(stored, stated)


def _require_all(expected: int, found: int) -> None:
    if found != expected:
        cause = tr(
            "events were removed or put in: {found} are in place where there should be {expected}",
            found=found,
            expected=expected,
        )
        remedy = tr("`ledger verify` names the first. Go back to a backup or an export that it accepts.")
        raise Damaged(cause, remedy)
