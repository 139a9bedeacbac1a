"""Showing a stored fact and a stated one side by side."""

from typing import Any

from ledger.entries import Entry
from ledger.errors import Problem
from ledger.intake.report import Stated

AMEND = "If the stored one is wrong, import with --amend --reason TEXT, or `ledger void` it."


def _flat(value: Any, path: str = "") -> dict[str, str]:
    if isinstance(value, dict | list):
        pairs = value.items() if isinstance(value, dict) else enumerate(value, 1)
        return {k: v for key, inner in pairs for k, v in _flat(inner, f"{path}.{key}").items()}
    return {path[1:]: str(value)[:80]}


def differences(old: Any, new: Any) -> list[tuple[str, str | None, str | None]]:
    """Each field that differs between two facts, with both values."""
    before, after = (_flat(fact.model_dump(mode="json", exclude_none=True)) for fact in (old, new))
    changed = {name for name in type(old).model_fields if getattr(old, name) != getattr(new, name)}
    return [
        (key, before.get(key), after.get(key))
        for key in dict.fromkeys([*before, *after])
        if key.partition(".")[0] in changed and before.get(key) != after.get(key)
    ]


def conflict(what: str, stored: Entry[Any], stated: Stated, *, pending: bool, remedy: str = AMEND) -> Problem:
    changes = differences(stored.fact, stated.fact)
    other = f"the one stored at position {stored.position}"
    if pending and stored.source:
        row = f", row {stored.source.row}" if stored.source.row else ""
        other, remedy = f"the one in {stored.source.file}{row}", "Keep one of them, or tell them apart."
    shown = "; ".join(f"{key} is {old or 'blank'} there and {new or 'blank'} here" for key, old, new in changes[:8])
    more = f"; and {len(changes) - 8} more" if len(changes) > 8 else ""
    field = changes[0][0].partition(".")[0] if changes else ""
    field = {"months": "amount", "lines": "quantity", "inputs": "cost"}.get(field, field)
    return Problem(f"{what} conflicts with {other}: {shown}{more}", remedy, stated.where(field))
