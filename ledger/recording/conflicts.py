"""Showing a stored fact and a stated one side by side."""

from typing import Any

from ledger.domain.entries import Entry
from ledger.errors import Problem
from ledger.intake.places import Place, Spot
from ledger.intake.report import Stated
from ledger.wording import shown, tr

# A user's own words, which may look like a figure: item 1.10.
_TEXTS = {"id", "item", "name", "description", "input", "label", "of", "unit", "file", "place", "ref", "note"}


def _flat(value: Any, path: str = "") -> dict[str, str]:
    if isinstance(value, dict | list):
        pairs = value.items() if isinstance(value, dict) else enumerate(value, 1)
        return {k: v for key, inner in pairs for k, v in _flat(inner, f"{path}.{key}").items()}
    return {path[1:]: str(value)[:80]}


def differences(old: Any, new: Any) -> list[tuple[str, str | None, str | None]]:
    """Each field that differs between two facts, with both values."""
    before, after = (_flat(fact.model_dump(mode="json", exclude_none=True)) for fact in (old, new))
    changed = {name for name in type(old).model_fields if getattr(old, name) != getattr(new, name)}
    # Where a value was fetched is no part of what it says.
    changed.discard("fetched")
    return [
        (key, before.get(key), after.get(key))
        for key in dict.fromkeys([*before, *after])
        if key.partition(".")[0] in changed and before.get(key) != after.get(key)
    ]


def _said(key: str, value: str | None) -> str:
    return shown(value, "exact" if key.rpartition(".")[2] in _TEXTS else "stored") if value else tr("blank")


def conflict(what: str, stored: Entry[Any], stated: Stated, *, pending: bool) -> Problem:
    """`pending` says that the other one comes from this same import."""
    changes = differences(stored.fact, stated.fact)
    first = [
        tr("{field} is {old} there and {new} here", field=key, old=_said(key, old), new=_said(key, new))
        for key, old, new in changes[:8]
    ]
    said = "; ".join(first + [tr("and {count} more", count=len(changes) - 8)] * (len(changes) > 8))
    if pending and stored.source:
        other = Place.of(Spot(stored.source.file, stored.source.sheet, stored.source.row))
        cause = tr("{what} conflicts with the one in {place}: {changes}", what=what, place=other, changes=said)
        remedy = tr("Keep one of them, or tell them apart.")
    else:
        cause = tr(
            "{what} conflicts with the one stored at position {position}: {changes}",
            what=what,
            position=stored.position,
            changes=said,
        )
        remedy = tr("If the stored one is wrong, import with --amend --reason TEXT, or `ledger void` it.")
        if not getattr(stored.fact, "UNIQUE", True):
            remedy += " " + tr("If they are two events, list both in the file.")
    field = changes[0][0].partition(".")[0] if changes else ""
    field = {"months": "amount", "lines": "quantity", "inputs": "cost", "factors": "factor"}.get(field, field)
    return Problem(cause, remedy, stated.where(field))
