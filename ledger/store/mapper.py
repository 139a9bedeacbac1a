"""Entries to readable JSON and back: check the hash and the position, upcast, then validate."""

from collections.abc import Callable, Mapping
from typing import Any, ClassVar

from eventsourcing.persistence import Cipher, Compressor, JSONTranscoder, Mapper, Notification, StoredEvent, Transcoder
from msgspec import Struct
from msgspec.json import Decoder
from pydantic import ValidationError
from pydantic_core import to_json

from ledger.domain.entries import Entry, Source
from ledger.domain.events import FACTS
from ledger.domain.values import Fact
from ledger.errors import StoreError
from ledger.store import chain
from ledger.wording import tr

Reader = Callable[[dict[str, Any]], Fact]
# Pydantic's names for a field, and for a choice, that a model does not have.
_UNKNOWN = {"extra_forbidden", "literal_error"}


class _StoredSource(Struct):
    """A `Source` is a tuple, which msgspec reads only from an array, and it is stored as an object."""

    file: str
    sha256: str
    row: int | None = None
    download: bool = False
    sheet: str | None = None


class _Envelope(Struct):
    """What docs/storage.md gives for a stored event."""

    hash: str
    previous: str | None
    position: int
    schema: int
    recorded_at: str
    actor: str
    data: dict[str, Any]
    source: _StoredSource | None = None
    replaces: int | None = None
    reason: str | None = None


_DECODER = Decoder(_Envelope)


class EntryMapper(Mapper[str]):
    """A follower of the ledger names it in MAPPER_TOPIC. The format allows no cipher or compressor."""

    facts: ClassVar[Mapping[str, type[Fact]]] = FACTS

    def __init__(
        self, transcoder: Transcoder | None = None, compressor: Compressor | None = None, cipher: Cipher | None = None
    ) -> None:
        super().__init__(transcoder or JSONTranscoder(), compressor, cipher)
        self._readers: dict[tuple[str, int], Reader] = {}

    def to_stored_event(self, domain_event: Any) -> Notification:
        # The next event needs this one's hash, so it was encoded when it was decided, and its bytes are final.
        if type(domain_event) is Notification:
            return domain_event
        entry: Entry[Fact] = domain_event
        fact = entry.fact
        envelope: dict[str, Any] = {
            "previous": entry.previous,
            "position": entry.position,
            "schema": max(fact.stored_schema(), entry.least_schema),
            "recorded_at": entry.recorded_at,
            "actor": entry.actor,
        }
        if entry.source:
            envelope["source"] = {key: value for key, value in zip(Source._fields, entry.source, strict=True) if value}
        if entry.replaces:
            envelope["replaces"] = entry.replaces
        if entry.reason:
            envelope["reason"] = entry.reason
        data = fact.__pydantic_serializer__.to_json(fact, exclude_none=True)
        document = b'%b,"data":%b}' % (to_json(envelope)[:-1], data)
        state = chain.with_hash(entry.originator_id, entry.originator_version, fact.TOPIC, document)
        return Notification(entry.originator_id, entry.originator_version, fact.TOPIC, state, entry.position)

    def to_domain_event(self, stored_event: StoredEvent) -> Any:
        stored = stored_event if isinstance(stored_event, Notification) else _at_stated_position(stored_event)
        chain.check(stored)
        try:
            held = _DECODER.decode(stored.state)
            # Else a seal, which goes by the row, and a replay, which goes by the entry, could see different events.
            if held.position != stored.id:
                raise chain.misplaced(stored, held.position)
            source, kind = held.source, (stored.topic, held.schema)
            read = self._readers.get(kind) or self._readers.setdefault(kind, self._reader(*kind))
            return Entry(
                str(stored.originator_id),
                stored.originator_version,
                stored.id,
                held.recorded_at,
                held.actor,
                read(held.data),
                held.previous,
                held.hash,
                Source(source.file, source.sha256, source.row, source.download, source.sheet) if source else None,
                held.replaces,
                held.reason,
                held.schema,
            )
        except (ValueError, LookupError, TypeError, RecursionError) as error:
            faults = error.errors() if isinstance(error, ValidationError) else []
            if unknown := [".".join(map(str, fault["loc"])) for fault in faults if fault["type"] in _UNKNOWN]:
                raise _newer(f"'{stored.topic}', {', '.join(unknown)}") from None
            raise chain.broken(stored, tr("it is not a valid event")) from None

    def _reader(self, topic: str, schema: int) -> Reader:
        kind = self.facts.get(topic)
        if kind is None or schema > kind.SCHEMA:
            raise _newer(tr("'{topic}', schema {schema}", topic=topic, schema=schema))
        if schema < 1:
            # No version wrote it, so it is reported as damage.
            raise ValueError(schema)
        if schema < kind.SCHEMA:
            read_next, upcast = self._reader(topic, schema + 1), kind.UPCASTS.get(schema)
            return (lambda data: read_next(upcast(data))) if upcast else read_next
        kind.model_rebuild()
        return kind.__pydantic_validator__.validate_python


def _newer(what: str) -> StoreError:
    cause = tr("the ledger holds an event that this version does not know ({what})", what=what)
    return StoreError(cause, tr("It was written by a newer version: upgrade ledger."))


def _at_stated_position(stored: StoredEvent) -> Notification:
    position = chain.stated_position(stored.state) or 0
    return Notification(stored.originator_id, stored.originator_version, stored.topic, stored.state, position)
