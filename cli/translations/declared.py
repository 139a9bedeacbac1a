"""The words that are declared in one place and said in another, and so are no literal of a call."""

import tomllib
from collections.abc import Iterable, Iterator
from typing import Any

import typer

import scenarios
from cli import help
from cli.main import application
from cli.web.pages.queries import questions
from ledger.domain.events import EVENTS, FACTS
from ledger.intake import spellings
from ledger.intake.blank.folder import COMMENT, TEMPLATES
from ledger.intake.shapes import by_subject, recognition, terms_sheets
from ledger.intake.tables.layouts import Layout
from projections.sql.schema import TABLES
from projections.views.codes import NAMES

_READ_BACK = "Users copy it into their files, so it must be a spelling that is read."
_OF_RATES = ("from", "to")
# The parts of a fact that no table has, as a conflict names them.
_OF_FACTS = ("day_assumed", "lines", "months", "inputs", "rules", "formula", "markups", "clauses", "financial_cost")


def commands(group: Any = None, path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    """Every command and group, with the words that lead to it."""
    group = group or typer.main.get_command(application())
    yield path, group
    for name, inner in getattr(group, "commands", {}).items():
        yield from commands(inner, (*path, name))


def layouts() -> list[Layout]:
    of_terms = [terms_sheets.PAIRS, terms_sheets.FORMULA, terms_sheets.MARKUPS, terms_sheets.COLUMNS]
    return [*recognition.LAYOUTS, *map(by_subject.layout_of, EVENTS), *of_terms]


def _help() -> Iterator[str]:
    for _, command in commands():
        yield from (one for one in help.paragraphs(command) if not one.startswith(help.EXAMPLE))
        for parameter in help.parameters(command):
            yield from (parameter.help or "", parameter.metavar or "")


def _schema() -> Iterator[str]:
    for table in TABLES.values():
        yield table.comment
        yield from (comment for _, comment in table.columns.values())


def _notes() -> Iterator[str]:
    for example in scenarios.example_ids():
        yield tomllib.loads((scenarios.example_folder(example) / "contract.toml").read_text("utf-8"))["note"]


def declared() -> list[tuple[str, str, Iterable[str]]]:
    """Each context, with a comment for the translator and its words."""
    comments = (comment for path in TEMPLATES.iterdir() for comment in COMMENT.findall(path.read_text("utf-8")))
    columns = (column for layout in layouts() for column in layout.columns)
    return [
        ("help", "In a command's --help.", _help()),
        ("schema", "Describes a table or a column of `ledger sql`.", _schema()),
        ("question", "Offered beside the workbench's SQL box.", (one.english for one in questions())),
        ("example", "The note of a bundled example.", _notes()),
        ("contract.toml", "A comment in the file that `ledger new` writes.", comments),
        ("finding", "The name of a finding or of its cause. In English it is its code.", NAMES),
        ("fact in a file", "What a refusal calls a fact that is no event.", FACTS.keys() - EVENTS.keys()),
        ("event in a file", _READ_BACK, EVENTS),
        ("kind in a file", _READ_BACK, (kind for kinds in spellings.KIND_SPELLINGS.values() for kind in kinds)),
        ("column in a file", _READ_BACK, (*columns, *_OF_RATES, *_OF_FACTS)),
        ("term in a file", _READ_BACK, spellings.TERM_SPELLINGS),
        ("rule in a file", _READ_BACK, spellings.RULE_SPELLINGS),
        ("value in a file", _READ_BACK, spellings.VALUE_SPELLINGS),
    ]
