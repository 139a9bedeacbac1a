"""The regimes, a data file each. Stored contracts name theirs, so changing its rules changes their figures."""

import tomllib
from collections.abc import Mapping
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import NamedTuple

_FOLDER = Path(__file__).parent


class Preset(NamedTuple):
    name: str
    # Its place in lists. The first of a method lends its defaults to a contract that changes to that method.
    place: int
    cited_as: str
    # By language.
    source: Mapping[str, str]
    papers: list[str]
    rules: Mapping[str, str | int | Decimal]
    # Where the text states each topic; empty when it has no numbered clause. An absent topic is one that it lacks.
    clauses: Mapping[str, str]
    caveat: Mapping[str, str] | None = None


@cache
def is_regime(name: str) -> bool:
    return any(path.stem == name for path in _FOLDER.glob("*.toml"))


@cache
def preset(name: str) -> Preset:
    return Preset(name, **tomllib.loads((_FOLDER / f"{name}.toml").read_text("utf-8"), parse_float=Decimal))


def presets() -> list[Preset]:
    return sorted((preset(path.stem) for path in _FOLDER.glob("*.toml")), key=lambda one: one.place)


def regime_names() -> list[str]:
    return [one.name for one in presets()]
