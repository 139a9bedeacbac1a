"""A form: its fields, what was typed in them, and the problems found there."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from flask import request
from msgspec import Struct, field

from ledger.domain.fields import FieldType
from ledger.errors import Problem, Refused
from ledger.intake.places import spot_of
from ledger.intake.reading.numbers import Unreadable
from ledger.intake.tables.typed import typed_place

T = TypeVar("T")
_IN_A_GRID = re.compile(r"(\w+)\.([0-9]{1,5})\.(\w+)")
_FOR_THE_TERMINAL = re.compile(r"(^|\s)--[a-z]|`ledger |\[[a-z_]+\]")


class Field(NamedTuple):
    name: str
    label: str
    type: FieldType = "text"
    required: bool = False
    # Of a choice, all that it takes; of any other field, suggestions.
    choices: Mapping[str, str] = {}
    hint: str = ""


class Group(NamedTuple):
    title: str
    fields: Sequence[Field]
    folded: bool = False


class Grid(NamedTuple):
    """Rows of fields. With `captions`, each row is about one thing, which its hidden `keys` name."""

    name: str
    title: str
    fields: Sequence[Field]
    hint: str = ""
    keys: Sequence[str] = ()
    captions: Callable[[Mapping[str, str]], tuple[str, str]] | None = None
    # The rows that a button adds.
    more: int = 0


class Form(Struct):
    title: str
    parts: list[Group | Grid]
    values: dict[str, str] = field(default_factory=dict)
    # By the field's name, or by "" for those of the whole form.
    problems: dict[str, list[Problem]] = field(default_factory=dict)
    # For the rows handed to a reader, in order: how the names of their fields start.
    sent: list[str] = field(default_factory=list)
    # The field for each key that a reader calls otherwise.
    aliases: dict[str, str] = field(default_factory=dict)

    def take_posted(self) -> None:
        self.values = {name: value.strip() for name, value in request.form.items() if name not in ("do", "seen")}

    def rows(self, grid: Grid) -> dict[str, dict[str, str]]:
        """By how the names of their fields start."""
        found: dict[int, dict[str, str]] = {}
        for name, value in self.values.items():
            if (parts := _IN_A_GRID.fullmatch(name)) and parts[1] == grid.name:
                found.setdefault(int(parts[2]), {})[parts[3]] = value
        names = [*grid.keys, *(one.name for one in grid.fields)]
        return {f"{grid.name}.{n}.": {name: found[n].get(name, "") for name in names} for n in sorted(found)}

    def filled(self, grid: Grid) -> dict[str, dict[str, str]]:
        """The rows in which something was typed, without their blanks."""
        return {
            start: {name: value for name, value in row.items() if value}
            for start, row in self.rows(grid).items()
            if any(row[one.name] for one in grid.fields)
        }

    def add_rows(self, grid: Grid, rows: Iterable[Mapping[str, str]]) -> None:
        for number, row in enumerate(rows, len(self.rows(grid)) + 1):
            cells = {grid.fields[0].name: "", **row}
            self.values |= {f"{grid.name}.{number}.{name}": value for name, value in cells.items()}

    def asks_for(self, *types: FieldType) -> bool:
        return any(one.type in types for part in self.parts for one in part.fields)

    def is_in_use(self, group: Group) -> bool:
        return any(self.values.get(one.name) or one.name in self.problems for one in group.fields)

    def read(self, name: str, reader: Callable[[str], T]) -> T:
        """One field, which is the one marked if it is refused."""
        try:
            return reader(self.values.get(name, ""))
        except Unreadable as error:
            raise Refused(error.args[0], error.args[1], typed_place(name)) from None
        except Refused as refusal:
            raise Refused([replace(one, where=typed_place(name)) for one in refusal.problems]) from None

    def labels(self) -> dict[str, str]:
        found: dict[str, str] = {}
        for part in self.parts:
            if isinstance(part, Group):
                found |= {one.name: one.label for one in part.fields}
                continue
            for number, (start, row) in enumerate(self.rows(part).items(), 1):
                caption = part.captions(row)[0] if part.captions else f"{part.title} {number}"
                found |= {start + one.name: f"{caption}: {one.label}" for one in part.fields}
        return found

    def mark(self, problems: Iterable[Problem]) -> None:
        labels = self.labels()
        for problem in problems:
            name = self.field_at(problem.where, labels)
            where = labels.get(name, "" if spot_of(problem.where) else problem.where)
            said = Problem(problem.cause, for_a_page(problem.remedy), where)
            if said not in self.problems.setdefault(name, []):
                self.problems[name].append(said)

    def field_at(self, where: str, labels: Mapping[str, str]) -> str:
        if not (spot := spot_of(where)):
            return ""
        key = spot.header or ""
        start = self.sent[spot.row - 1] if spot.row else ""
        last_of_row = [name for name in labels if name.startswith(start)][-1:] if start else []
        named = (start + key, self.aliases.get(key, key), *last_of_row)
        return next((name for name in named if name in labels), "")


def for_a_page(words: str) -> str:
    """Without the sentences about options, commands and contract.toml, for which a page has fields and links."""
    return " ".join(one for one in re.split(r"(?<=[.?]) ", words) if not _FOR_THE_TERMINAL.search(one))
