"""Checking a whole log, and the seal that stands for it."""

import re
from collections.abc import Iterator
from datetime import datetime
from hashlib import sha256
from itertools import starmap
from typing import Self

from eventsourcing.persistence import Notification
from msgspec import Struct

from ledger.errors import Damaged, Refused, excerpt
from ledger.store import chain
from ledger.store.journal import Journal, Snapshot
from ledger.store.mapper import EntryMapper
from ledger.wording import tr

_SEAL_DIGITS = 40


class Verification(Struct, frozen=True):
    ok: bool
    events: int
    seal: str | None
    problem: str | None = None
    first_bad_position: int | None = None
    extract: bool = False

    @classmethod
    def failed(cls, damage: Damaged, events: int = 0, *, extract: bool = False) -> Self:
        return cls(False, events, None, damage.problems[0].cause, damage.position, extract)


def _seal(position: int, hexdigest: str) -> str:
    return f"{position}-{hexdigest[:_SEAL_DIGITS]}"


class Checker:
    """Takes a log's events in order; raises Damaged at the first that is wrong."""

    def __init__(self, extract_until: int = 0) -> None:
        self.events = self.position = 0
        self._digest = sha256()
        self.extract_until = extract_until
        self._mapper = EntryMapper()
        self._tips: dict[str, tuple[int, str]] = {}

    def take(self, stored: Notification) -> None:
        if stored.id > (expected := max(self.position + 1, self.extract_until)):
            raise chain.missing(expected)
        entry = self._mapper.to_domain_event(stored)
        if stored.id <= self.position:
            raise chain.misplaced(stored, entry.position)
        version, previous = self._tips.get(entry.originator_id, (0, None))
        if (entry.originator_version, entry.previous) != (version + 1, previous):
            raise chain.broken(stored, tr("it does not follow the one before it, which was changed or removed"))
        self._tips[entry.originator_id] = (entry.originator_version, entry.hash)
        self._digest.update(entry.hash.encode())
        self.events, self.position = self.events + 1, stored.id

    @property
    def seal(self) -> str:
        return _seal(self.position, self._digest.hexdigest())


def seal_of(log: Snapshot) -> str:
    """The seal, for printing on what was read from the log. Events are hashed, but not read.

    That is enough: if it equals a seal that `verify` gave, then they are byte for byte the events that it checked.
    """
    database, digest, position = log.journal.database, sha256(), 0
    while page := database.rows(position, log.position, log.journal.log_section_size):
        digest.update(b"".join(starmap(chain.checked_hash, page)))
        position = page[-1][-1]
    database.check_storage()
    return _seal(position, digest.hexdigest())


def verify(journal: Journal, seal: str | None = None, known_at: int | datetime | None = None) -> Verification:
    """Gives the seal at `known_at`, but checks every event: a row put in later may claim an earlier place."""
    claimed = None if seal is None else _normal(seal)
    extract, head = journal.extract, journal.head()
    checker = Checker(extract.until if extract else 0)
    sealed = _position_in(claimed) if claimed else 0
    try:
        shown_at = journal.position_of(known_at, head)
        seals, shown = {0: checker.seal}, (0, checker.seal)
        for stored in _every_row(journal, head):
            checker.take(stored)
            if stored.id in (sealed, checker.extract_until):
                seals[stored.id] = checker.seal
            if stored.id == shown_at or stored.id < min(shown_at, checker.extract_until):
                shown = checker.events, checker.seal
        if claimed:
            _require_sealed(claimed, seals.get(sealed), checker.position)
        journal.checked_head()
        if extract and extract.seal and seals.get(extract.until) != extract.seal:
            raise Damaged(tr("the events of this extract are not the ones that were restored"))
        if head:
            journal.database.check_storage()
    except Damaged as damage:
        return Verification.failed(damage, checker.events, extract=bool(extract))
    return Verification(True, *shown, extract=bool(extract))


def _every_row(journal: Journal, head: int) -> Iterator[Notification]:
    """From the recorder, since the notification log would stop at a gap without saying where."""
    after = None
    while head and (
        page := journal.recorder.select_notifications(after, journal.log_section_size, head, inclusive_of_start=False)
    ):
        yield from page
        after = page[-1].id


def _position_in(seal: str) -> int:
    return int(seal.partition("-")[0])


def _normal(seal: str) -> str:
    """A seal as it comes back from paper: in any case, with spaces."""
    typed = re.sub(r"\s", "", seal).lower()
    if not re.fullmatch(rf"(0|[1-9][0-9]{{0,17}})-[0-9a-f]{{{_SEAL_DIGITS}}}", typed):
        remedy = tr(
            "A seal is a position, a hyphen and {count} hexadecimal digits, as `ledger verify` prints it.",
            count=_SEAL_DIGITS,
        )
        raise Refused(tr("{typed} is not a seal", typed=excerpt(seal)), remedy)
    return typed


def _require_sealed(claimed: str, found: str | None, last: int) -> None:
    sealed = _position_in(claimed)
    if last < sealed:
        cause = tr(
            "the ledger ends at position {last}, and the seal reaches {sealed}: it was cut off",
            last=last,
            sealed=sealed,
        )
        raise Damaged(cause, position=last + 1)
    if found != claimed:
        cause = tr(
            "the events up to position {sealed} are not the ones that were sealed. Their chain is whole, so "
            "it was recomputed, or the seal is mistyped or another ledger's",
            sealed=sealed,
        )
        raise Damaged(cause)
