"""Entries to readable JSON and back: check the hash, upcast, then validate."""

import re
from collections.abc import Mapping
from typing import Any

from eventsourcing.persistence import JSONTranscoder, Mapper, Notification, StoredEvent
from pydantic_core import from_json, to_json

from ledger.entries import Entry, Source
from ledger.errors import StoreError
from ledger.events import FACTS
from ledger.store import chain
from ledger.values import Fact


class EntryMapper(Mapper[str]):
    def __init__(self, facts: Mapping[str, type[Fact]] = FACTS) -> None:
        super().__init__(JSONTranscoder())
        self.facts = facts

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
            state = from_json(stored_event.state)
            source = state.get("source")
            return Entry(
                str(stored_event.originator_id),
                stored_event.originator_version,
                state["position"],
                state["recorded_at"],
                state["actor"],
                self._fact(stored_event.topic, state["schema"], state["data"]),
                state["previous"],
                state["hash"],
                source and Source(**source),
                state.get("replaces"),
                state.get("reason"),
            )
        except (ValueError, LookupError, TypeError):
            raise chain.broken(stored_event, _position(stored_event), "is not a valid event") from None

    def _fact(self, topic: str, schema: int, data: dict[str, Any]) -> Fact:
        kind = self.facts.get(topic)
        if kind is None or schema > kind.SCHEMA:
            raise StoreError(
                f"the ledger holds an event that this version does not know ('{topic}', schema {schema})",
                "It was written by a newer version: upgrade ledger.",
            )
        for older in range(schema, kind.SCHEMA):
            data = kind.upcast(older, data)
        fact: Fact = kind.__pydantic_validator__.validate_python(data)
        return fact


def _position(stored: StoredEvent) -> int | None:
    """As best a damaged event can tell."""
    if isinstance(stored, Notification):
        return stored.id
    stated = re.search(r'"position":(\d{1,18})', str(stored.state))
    return int(stated[1]) if stated else None
