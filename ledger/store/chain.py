"""The hash chain, on stored bytes alone. docs/storage.md specifies it for other programs."""

from hashlib import sha256

from eventsourcing.persistence import StoredEvent

from ledger.errors import Damaged

_OPENING = b'{"hash":"'
_HASH_END = len(_OPENING) + 64


def _digest(stream: object, version: int, topic: str, rest: bytes) -> bytes:
    return sha256(f"{stream}\n{version}\n{topic}\n".encode() + rest).hexdigest().encode()


def with_hash(stream: str, version: int, topic: str, document: bytes) -> bytes:
    """A JSON object with its own hash put in as the first member."""
    rest = b'",' + document[1:]
    return _OPENING + _digest(stream, version, topic, rest) + rest


def stated_hash(state: bytes) -> str:
    return state[len(_OPENING) : _HASH_END].decode(errors="replace")


def is_intact(stored: StoredEvent) -> bool:
    state = stored.state
    if not isinstance(state, bytes):
        return False
    digest = _digest(stored.originator_id, stored.originator_version, stored.topic, state[_HASH_END:])
    return state[:_HASH_END] == _OPENING + digest


def broken(stored: StoredEvent, position: int | None, why: str) -> Damaged:
    at = f" at position {position}" if position else ""
    event = f"event {stored.originator_version} of {stored.originator_id} ({stored.topic}){at}"
    return Damaged(f"the hash chain is broken: {event} {why}", position=position)
