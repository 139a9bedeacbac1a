"""The presets, as `ledger regimes` lists them."""

from decimal import Decimal
from typing import TypedDict

from ledger.domain.regimes import presets


class RegimeRow(TypedDict):
    regime: str
    source: str
    caveat: str | None
    rules: dict[str, str | int | Decimal | None]
    clauses: dict[str, str]
    papers: list[str]


def regimes(language: str) -> list[RegimeRow]:
    return [
        {
            "regime": one.name,
            "source": one.source[language],
            "caveat": one.caveat[language] if one.caveat else None,
            "rules": {name: None if value == "none" else value for name, value in one.rules.items()},
            "clauses": {topic: f"{one.cited_as} {section}".strip() for topic, section in one.clauses.items()},
            "papers": one.papers,
        }
        for one in presets()
    ]
