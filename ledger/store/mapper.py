"""Entries to readable JSON and back: check the hash, upcast, then validate."""

import re
from collections.abc import Callable, Mapping
from typing import Any

from eventsourcing.persistence import JSONTranscoder, Mapper, Notification, StoredEvent
from pydantic_core import from_json, to_json

from ledger.entries import Entry, Source
from ledger.errors import StoreError
from ledger.events import FACTS
from ledger.store import chain
from ledger.values import Fact

Reader = Callable[[dict[str, Any]], Fact]


class EntryMapper(Mapper[str]):
    def __init__(self, facts: Mapping[str, type[Fact]] = FACTS) -> None:
        super().__init__(JSONTranscoder())
        self.facts = facts
        self._readers: dict[tuple[str, int], Reader] = {}

    def to_stored_event(self, domain_event: Any) -> Notification:
        entry: Entry[Fact] = domain_event
        fact = entry.fact
        envelope: dict[str, Any] = {
            "previous": entry.previous,
            "position": entry.position,
            "schema": fact.SCHEMA,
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
        if not chain.is_intact(stored_event):
            raise chain.broken(stored_event, _position(stored_event), "does not match its hash")
        try:
            state = from_json(stored_event.state, cache_strings="keys")
            source, kind = state.get("source"), (stored_event.topic, state["schema"])
            read = self._readers.get(kind) or self._readers.setdefault(kind, self._reader(*kind))
            return Entry(
                str(stored_event.originator_id),
                stored_event.originator_version,
                state["position"],
                state["recorded_at"],
                state["actor"],
                read(state["data"]),
                state["previous"],
                state["hash"],
                source
                and Source(
                    source["file"], source["sha256"], source.get("row"), "download" in source, source.get("sheet")
                ),
                state.get("replaces"),
                state.get("reason"),
            )
        except (ValueError, LookupError, TypeError):
            raise chain.broken(stored_event, _position(stored_event), "is not a valid event") from None

    def _reader(self, topic: str, schema: int) -> Reader:
        kind = self.facts.get(topic)
        if kind is None or schema > kind.SCHEMA:
            raise StoreError(
                f"the ledger holds an event that this version does not know ('{topic}', schema {schema})",
                "It was written by a newer version: upgrade ledger.",
            )
        if schema < kind.SCHEMA:
            read_next = self._reader(topic, schema + 1)
            return lambda data: read_next(kind.upcast(schema, data))
        kind.model_rebuild()
        return kind.__pydantic_validator__.validate_python


def _position(stored: StoredEvent) -> int | None:
    """As best a damaged event can tell."""
    if isinstance(stored, Notification):
        return stored.id
    stated = re.search(r'"position":(\d{1,18})', str(stored.state))
    return int(stated[1]) if stated else None
