"""A row that an earlier release stored, and that today's readers understand better, is no conflict."""

from contextlib import suppress
from typing import Any

from ledger.domain.entries import Entry, Source
from ledger.domain.events import Definitive, Event, Guarantee, Redetermination, SettledFactor
from ledger.domain.terms import Item
from ledger.domain.values import Fact
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.tables.words import group_of, kind_of


def unmarked(fact: Fact) -> Fact:
    """That a day was assumed is no part of an event's identity."""
    return fact.model_copy(update={"day_assumed": False}) if getattr(fact, "day_assumed", False) else fact


def is_reread(stored: Entry[Any], stated: Fact, source: Source | None) -> bool:
    """Whether they differ only in what a column, a dash or a word that was not understood then now supplies."""
    fact = stored.fact
    if stored.source is None or type(fact) is not type(stated) or not isinstance(fact, Event | Item):
        return False
    same_file = source is not None and source.sha256 == stored.source.sha256
    once_unread = {"ref", "note", "description", "unit", "repriced"}
    if isinstance(fact, Redetermination):
        once_unread.add("amount")
    supplied = {
        name: value
        for name, value in stated
        if getattr(fact, name) is None and (same_file or name in once_unread or (name == "amount" and not value))
    }
    with suppress(Unreadable):
        if isinstance(fact, Guarantee):
            supplied["kind"] = kind_of(fact.TOPIC, fact.kind).name
        elif isinstance(fact, Item):
            supplied["inputs"] = tuple(_regrouped(line) for line in fact.inputs)
        elif isinstance(fact, Definitive) and isinstance(stated, Definitive) and fact.factors == _bare(stated):
            supplied["factors"] = stated.factors
    return unmarked(fact.model_copy(update=supplied)) == unmarked(stated)


def _bare(definitive: Definitive) -> tuple[SettledFactor, ...]:
    return tuple(row.model_copy(update={"repriced": None}) for row in definitive.factors or ())


def _regrouped(line: Any) -> Any:
    group = group_of(line.group).name
    # An input with no name of its own goes by its group's.
    return line.model_copy(update={"group": group, "input": group if line.input == line.group else line.input})
