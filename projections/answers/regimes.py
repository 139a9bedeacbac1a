"""The presets, as `ledger regimes` lists them."""

from ledger.domain.regimes import presets
from projections.answers.records import Record


def regimes(language: str) -> list[Record]:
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
