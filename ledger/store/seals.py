"""Checking a whole log, and the seal that stands for it."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from hashlib import sha256

from eventsourcing.persistence import Notification

from ledger.errors import Damaged, Refused, excerpt
from ledger.store import chain
from ledger.store.journal import Journal, Snapshot
from ledger.store.mapper import EntryMapper

# The setting of a ledger restored from one contract's export: positions up to it may have gaps.
EXTRACT_UNTIL = "extract_until"
_SEAL_DIGITS = 40


@dataclass(frozen=True)
class Verification:
    ok: bool
    events: int
    seal: str | None
    problem: str | None = None
    first_bad_position: int | None = None
    extract: bool = False


class Checker:
    """Takes a log's events in order; raises Damaged at the first that is wrong."""

    def __init__(self, extract_until: int = 0) -> None:
        self.extract_until = extract_until
        self.events = self.position = 0
        self._mapper = EntryMapper()
        self._tips: dict[str, tuple[int, str]] = {}
        self._digest = sha256()

    def take(self, stored: Notification) -> None:
        expected = max(self.position, self.extract_until if stored.id > self.extract_until else 0) + 1
        if stored.id > expected and stored.id > self.extract_until:
            raise Damaged(f"the event at position {expected} is missing", position=expected)
        entry = self._mapper.to_domain_event(stored)
        if entry.position != stored.id or stored.id <= self.position:
            raise chain.broken(stored, stored.id, f"is out of place: it was recorded at {entry.position}")
        version, previous = self._tips.get(entry.originator_id, (0, None))
        if (entry.originator_version, entry.previous) != (version + 1, previous):
            raise chain.broken(stored, stored.id, "does not follow the one before it, which was changed or removed")
        self._tips[entry.originator_id] = (entry.originator_version, entry.hash)
        self._digest.update(entry.hash.encode())
        self.events, self.position = self.events + 1, stored.id

    @property
    def seal(self) -> str:
        return f"{self.position}-{self._digest.hexdigest()[:_SEAL_DIGITS]}"


def extract_until(journal: Journal) -> int:
    stated = str((journal.settings() or {}).get(EXTRACT_UNTIL, ""))
    return int(stated) if stated.isdecimal() else 0


def verify(log: Snapshot, seal: str | None = None) -> Verification:
    journal = log.journal
    claimed = None if seal is None else _normal(seal)
    checker = Checker(extract_until(journal))
    try:
        _check(checker, journal.stored(None, log.position), claimed)
        journal.database.check_storage()
    except Damaged as damage:
        return Verification(False, checker.events, None, damage.problems[0].cause, damage.position)
    return Verification(True, checker.events, checker.seal, extract=bool(checker.extract_until))


def _normal(seal: str) -> str:
    """A seal as it comes back from paper: in any case, with spaces."""
    typed = re.sub(r"\s", "", seal).lower()
    if not re.fullmatch(rf"(0|[1-9][0-9]{{0,17}})-[0-9a-f]{{{_SEAL_DIGITS}}}", typed):
        remedy = f"A seal is a position, a hyphen and {_SEAL_DIGITS} hexadecimal digits, as `ledger verify` prints it."
        raise Refused(f"{excerpt(seal)} is not a seal", remedy)
    return typed


def _check(checker: Checker, log: Iterable[Notification], claimed: str | None) -> None:
    sealed = int(claimed.partition("-")[0]) if claimed else 0
    found = checker.seal
    for stored in log:
        checker.take(stored)
        if stored.id == sealed:
            found = checker.seal
    if checker.position < sealed:
        cause = f"the ledger ends at position {checker.position}, and the seal reaches {sealed}: it was cut off"
        raise Damaged(cause, position=checker.position + 1)
    if claimed and found != claimed:
        raise Damaged(
            f"the events up to position {sealed} are not the ones that were sealed. Their chain is whole, so "
            "it was recomputed, or the seal is mistyped or another ledger's"
        )
