"""The hash chain, on stored bytes alone. docs/storage.md specifies it for other programs."""

import re
from hashlib import sha256
from uuid import UUID

from eventsourcing.persistence import Notification

from ledger.errors import Damaged
from ledger.wording import tr

_OPENING = b'{"hash":"'
_HASH_END = len(_OPENING) + 64
# What precedes a fact's day. No text can hold it, since JSON escapes the quotes.
BEFORE_DAY = b'"data":{"date":"'


def _digest(stream: object, version: int, topic: str, rest: bytes) -> bytes:
    return sha256(f"{stream}\n{version}\n{topic}\n".encode() + rest).hexdigest().encode()


def with_hash(stream: str, version: int, topic: str, document: bytes) -> bytes:
    """A JSON object with its own hash put in as the first member."""
    rest = b'",' + document[1:]
    return _OPENING + _digest(stream, version, topic, rest) + rest


def stated_hash(state: bytes) -> str:
    return state[len(_OPENING) : _HASH_END].decode(errors="replace")


def stated_position(state: bytes) -> int | None:
    stated = re.search(rb'"position": ?(\d{1,18})', state)
    return int(stated[1]) if stated else None


def checked_hash(stream: UUID | str, version: int, topic: str, state: bytes, position: int) -> bytes:
    """An event's hash, if it is the one that the event states."""
    if type(state) is bytes:
        digest = _digest(stream, version, topic, state[_HASH_END:])
        if state[:_HASH_END] == _OPENING + digest:
            return digest
    raise broken(Notification(stream, version, topic, state, position), tr("it does not match its hash"))


def check(stored: Notification) -> None:
    checked_hash(stored.originator_id, stored.originator_version, stored.topic, stored.state, stored.id)


def broken(stored: Notification, why: str) -> Damaged:
    cause = tr(
        "the hash chain is broken at event {version} of {stream} ({topic}) at position {position}: {why}",
        version=stored.originator_version,
        stream=stored.originator_id,
        topic=stored.topic,
        position=stored.id,
        why=why,
    )
    return Damaged(cause, position=stored.id)


def misplaced(stored: Notification, stated: object) -> Damaged:
    return broken(stored, tr("it is out of place, having been recorded at {stated:exact}", stated=stated))


def unlinked(stream: str, position: int) -> Damaged:
    cause = tr(
        "the hash chain of {stream} is broken: an event before position {position} was changed or removed",
        stream=stream,
        position=position,
    )
    return Damaged(cause, position=position)


def missing(position: int) -> Damaged:
    return Damaged(tr("the event at position {position} is missing", position=position), position=position)
