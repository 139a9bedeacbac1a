"""What a reading of files gathers on its way: facts with their origin, problems and notes."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from pydantic import ValidationError

from ledger.entries import Source
from ledger.errors import Problem, Refused, excerpt
from ledger.values import ID_PATTERN, SERIES_PATTERN, Fact


class Stated(NamedTuple):
    """A fact as a file states it. `locate` names the place of a row's field."""

    fact: Fact
    source: Source | None
    locate: Callable[[int | None, str], str]

    def where(self, field: str = "") -> str:
        return self.locate(self.source.row if self.source else None, field)


@dataclass
class Intake:
    """Problems are gathered, not raised, so that all of them are reported at once."""

    decimal: str | None = None
    problems: list[Problem] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def refuse(self, cause: str, remedy: str, where: str) -> None:
        self.problems.append(Problem(cause, remedy, where))

    def note(self, where: str, text: str) -> None:
        self.notes.append(f"{where}: {text}" if where else text)

    def finish(self) -> None:
        if self.problems:
            raise Refused(self.problems)


@dataclass
class ImportReport:
    """What an import stored, or would store. `indices` counts values as new, revised or unchanged."""

    contracts: list[str] = field(default_factory=list)
    examples: list[str] = field(default_factory=list)
    added: int = 0
    amended: int = 0
    skipped: int = 0
    indices: Counter[str] = field(default_factory=Counter)
    notes: list[str] = field(default_factory=list)
    position: int = 0


_PATTERNS = {
    SERIES_PATTERN: "is not a series id, which is source:code, as in icc:a",
    ID_PATTERN: "is not an id, which has up to 100 letters, digits, dots, hyphens and underscores",
}


def complaints(error: ValidationError) -> Iterator[tuple[tuple[Any, ...], str, str]]:
    """The path, cause and remedy of each of pydantic's errors."""
    for found in error.errors(include_url=False):
        context, value = found.get("ctx", {}), excerpt(found["input"])
        if found["type"] == "missing":
            yield found["loc"], "it is missing", "Fill it in."
        elif found["type"] == "value_error":
            yield found["loc"], str(context["error"]), "Correct it."
        elif found["type"] == "string_pattern_mismatch":
            yield (
                found["loc"],
                f"{value} {_PATTERNS.get(context['pattern'], 'is not a month, as in 2025-03')}",
                "Correct it.",
            )
        elif found["type"] == "less_than_equal" and context["le"] in (1, 10):
            yield found["loc"], f"{value} is more than {context['le']}", "Write a coefficient: 5 % is 0.05."
        elif found["type"] == "greater_than":
            yield found["loc"], f"{value} is not positive", "It must be greater than 0."
        else:
            yield (found["loc"], f"{value} is not allowed", found["msg"].replace("Input should", "It must") + ".")
