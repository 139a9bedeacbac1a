"""When a stated fact and a stored one are the same thing."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from ledger.domain.entries import Entry
from ledger.domain.events import Event
from ledger.domain.shared_facts import IndexValue, SeriesDescribed
from ledger.domain.terms import Item, Plan, Terms
from ledger.intake.report import Stated
from ledger.recording.rereading import is_reread, unmarked
from ledger.wording import shown, tr

Subject = tuple[Any, ...]


def subject(fact: Any) -> Subject:
    """What a fact is about."""
    kind = type(fact)
    if kind is Terms:
        return (fact.TOPIC, fact.id)
    if kind is IndexValue:
        return (fact.TOPIC, fact.series, fact.period)
    if kind is Item or kind is Plan:
        return (fact.TOPIC, fact.item if kind is Item else fact.date)
    if isinstance(fact, Event):
        return (fact.TOPIC, *[getattr(fact, name) for name in fact.SUBJECT])
    return (fact.TOPIC, fact.series) if kind is SeriesDescribed else (fact.TOPIC,)


def describe(fact: Any) -> str:
    topic, *rest = (part for part in subject(fact) if part is not None)
    if rest and getattr(fact, "SUBJECT", ()) == ("certificate",):
        return tr("{event} of certificate {number}", event=topic, number=rest[0])
    style = "exact" if type(fact) in (Terms, Item) else "period"
    return " ".join([shown(topic, "event"), *(shown(part, style) for part in rest)])


def describe_in_full(fact: Any) -> str:
    """By what a person would look for in a sheet."""
    if (amount := getattr(fact, "amount", None)) is None:
        return tr("{event}, dated {day}", event=describe(fact), day=fact.date)
    return tr("{event}, dated {day}, for {amount:pesos}", event=describe(fact), day=fact.date, amount=amount)


def is_unique(fact: Any) -> bool:
    return bool(getattr(fact, "UNIQUE", True))


class Spares:
    """Stored events that no row repeats exactly. An edited row must meet its old self, or it would count twice."""

    def __init__(self, entries: Iterable[Entry[Any]], rows: list[Stated], held: list[Entry[Any]]) -> None:
        self.free = {entry.position: entry for entry in entries}
        self.by_trait: dict[Any, list[Entry[Any]]] = defaultdict(list)
        events = [stated.fact for stated in rows if isinstance(stated.fact, Event)] if self.free else []
        if not events:
            return
        stored = {unmarked(entry.fact) for entry in held if isinstance(entry.fact, Event)}
        self.repeats_history = any(unmarked(event) in stored for event in events)
        self.span = min(event.date for event in events), max(event.date for event in events)
        for entry in self.free.values():
            self.by_trait[entry.fact.TOPIC, entry.fact.date].append(entry)
            for trait in self._traits(entry.fact):
                self.by_trait[trait].append(entry)

    @staticmethod
    def _traits(fact: Any) -> list[Subject]:
        about, content = subject(fact), (fact.TOPIC, getattr(fact, "amount", None))
        # What stays the same when the amount, the day, or the certificate was corrected.
        return [("day", about, fact.date), ("moved", about, content), ("misfiled", content, fact.date)]

    def take_reread(self, stated: Stated) -> Entry[Any] | None:
        alike = self.by_trait.get((stated.fact.TOPIC, stated.fact.date), ())
        found = next(
            (entry for entry in alike if entry.position in self.free and is_reread(entry, stated.fact, stated.source)),
            None,
        )
        return found and self.free.pop(found.position)

    def take(self, stated: Stated, correction: Entry[Any] | None) -> Entry[Any] | None:
        if correction:
            return self.free.pop(correction.position, None)
        for trait in self._traits(stated.fact):
            for entry in self.by_trait.get(trait, ()):
                if entry.position in self.free and self._is_edit(entry, stated, trait[0]):
                    return self.free.pop(entry.position)
        return None

    def _is_edit(self, entry: Entry[Any], stated: Stated, trait: str) -> bool:
        was, now = entry.source, stated.source
        same_row = bool(was and now and was.row == now.row and was.sheet in (None, now.sheet))
        in_span = bool(entry.source) and self.span[0] <= entry.fact.date <= self.span[1]
        if self.repeats_history and (same_row or in_span):
            return True
        is_dated_anew = trait == "moved" and (entry.fact.day_assumed or getattr(stated.fact, "day_assumed", False))
        other_document = entry.fact.ref and stated.fact.ref and entry.fact.ref != stated.fact.ref
        other_kind = getattr(entry.fact, "kind", None) != getattr(stated.fact, "kind", None)
        return (trait == "day" or is_dated_anew) and not other_document and not other_kind
