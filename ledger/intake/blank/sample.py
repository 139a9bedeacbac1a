"""What a new contract of a regime starts with."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from ledger.domain import events as ev
from ledger.domain.fields import columns_under
from ledger.domain.methods import METHODS, Method
from ledger.domain.regimes import preset
from ledger.domain.rules import applies
from ledger.intake.places import legible
from ledger.intake.tables.layouts import EVENTS, INDICES, ITEMS, PLAN, Layout

Rows = list[list[str | int]]
_ITEM: list[str | int] = ["1", "Solado de losetas", "m2", 1000]
_ITEMS: Rows = [
    [*_ITEM, "mano de obra", "Cuadrilla", "icc:a", 4000],
    [*_ITEM, "materiales", "Loseta", "icc:37540-32", 6000],
]


class Sample(NamedTuple):
    id: str
    regime: str
    method: Method
    rules: Mapping[str, object]

    @property
    def has_regime_formula(self) -> bool:
        return preset(self.regime).formula is not None

    @classmethod
    def of(cls, name: str, regime: str) -> "Sample":
        rules = preset(regime).rules
        method = str(rules["method"])
        own = {rule: value for rule, value in rules.items() if applies(rule, method) and rule != "method"}
        return cls(
            re.sub(r"[^\w.-]+", "-", legible(name)).strip("-.")[:100] or "contract", regime, METHODS[method], own
        )

    def events(self) -> dict[str, list[str]]:
        """The method's events, each with the fields that are its own."""
        return {
            topic: [name for name in columns_under(kind, self.method) if name not in ("date", "ref", "note")]
            for topic, kind in ev.EVENTS.items()
            if self.method.name in kind.METHODS
        }

    def tables(self) -> list[tuple[Layout, list[str], Rows]]:
        """Each table, with its columns and its first rows."""
        used = {"date", "event", "ref", "note", *(name for fields in self.events().values() for name in fields)}
        items = _ITEMS if self.method.needs_items else []
        return [
            (EVENTS, [name for name in EVENTS.columns if name in used], []),
            (PLAN, ["approved", "period", "amount", "ref"], []),
            *([(ITEMS, list(ITEMS.columns), items)] if self.method.takes_items else []),
            (INDICES, list(INDICES.columns), []),
        ]
