"""A row that the first release stored, and that today's readers understand better, is no conflict."""

from contextlib import suppress
from typing import Any

from ledger.entries import Entry, Source
from ledger.events import Event, Guarantee
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.tables.words import group_of, kind_of
from ledger.terms import Item
from ledger.values import Fact


def is_reread(stored: Entry[Any], stated: Fact, source: Source | None) -> bool:
    """Whether they differ only in what a column, a dash or a word that was not understood then now supplies."""
    fact = stored.fact
    if stored.source is None or type(fact) is not type(stated) or not isinstance(fact, Event | Item):
        return False
    same_file = source is not None and source.sha256 == stored.source.sha256
    supplied = {
        name: value
        for name, value in stated
        if getattr(fact, name) is None
        and (same_file or name in ("ref", "note", "description", "unit") or (name == "amount" and not value))
    }
    with suppress(Unreadable):
        if isinstance(fact, Guarantee):
            supplied["kind"] = kind_of(fact.TOPIC, fact.kind).name
        elif isinstance(fact, Item):
            supplied["inputs"] = tuple(_regrouped(line) for line in fact.inputs)
    return fact.model_copy(update=supplied) == stated


def _regrouped(line: Any) -> Any:
    group = group_of(line.group).name
    # An input with no name of its own goes by its group's.
    return line.model_copy(update={"group": group, "input": group if line.input == line.group else line.input})
