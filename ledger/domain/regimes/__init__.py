"""The regimes, a data file each. Stored contracts name theirs, so changing its rules changes their figures."""

import tomllib
from collections.abc import Mapping
from decimal import Decimal
from functools import cache
from pathlib import Path

from msgspec import Struct

from ledger.domain.formula import Term
from ledger.domain.rules import RULES, applies
from ledger.domain.topics import Passage

_FOLDER = Path(__file__).parent


class Preset(Struct, frozen=True):
    name: str
    # Its place in lists. The first of a method lends its defaults to a contract that changes to that method.
    place: int
    cited_as: str
    # By language.
    source: Mapping[str, str]
    papers: list[str]
    rules: Mapping[str, str | int | Decimal]
    # By topic, the first being the one for the preset's own rules. An absent topic is one that the text lacks.
    passages: Mapping[str, list[Passage]]
    caveat: Mapping[str, str] | None = None
    # For terms that give none.
    formula: Mapping[str, tuple[Term, ...]] | None = None
    # The first schema of the terms that can name it, where that is past 2.
    schema: int | None = None

    @property
    def clauses(self) -> Mapping[str, str]:
        return {topic: passages[0].at for topic, passages in self.passages.items()}


@cache
def is_regime(name: str) -> bool:
    return any(path.stem == name for path in _FOLDER.glob("*.toml"))


@cache
def preset(name: str) -> Preset:
    written = tomllib.loads((_FOLDER / f"{name}.toml").read_text("utf-8"), parse_float=Decimal)
    passages = {
        topic: [Passage(entry)] if isinstance(entry, str) else [Passage(**one) for one in entry]
        for topic, entry in written.pop("clauses").items()
    }
    rules = written["rules"]
    for rule, declared in RULES.items():
        if declared.default is not None and applies(rule, rules["method"]):
            rules.setdefault(rule, declared.default)
    if formula := written.get("formula"):
        written["formula"] = {name: tuple(Term(**term) for term in terms) for name, terms in formula.items()}
    return Preset(name, passages=passages, **written)


def presets() -> list[Preset]:
    return sorted((preset(path.stem) for path in _FOLDER.glob("*.toml")), key=lambda one: one.place)


def regime_names() -> list[str]:
    return [one.name for one in presets()]
