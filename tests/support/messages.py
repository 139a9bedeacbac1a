"""Finding, in the source, every message that needs its Spanish and every one that goes round the catalogue."""

import ast
import re
import tomllib
from functools import cache

import typer

import scenarios
from cli import help
from cli.main import application
from ledger.intake.blank.folder import COMMENT, TEMPLATES
from projections.sql.schema import BALANCE_AT, TABLES
from tests.support.command import ROOT

# What these are given, a person reads.
_SPEAKERS = {
    *("Problem", "LedgerError", "Refused", "UnknownContract", "StoreError", "Damaged", "Unconfirmed", "Unreadable"),
    *("ImportRefused", "Misused", "refuse", "note", "unread", "warn", "write_lines", "confirm", "progress_bar"),
    *("Paragraph", "Heading", "Column"),
}
_WORDS = re.compile(r"[A-Za-z]{2}[:,.]? | [A-Za-z]{2}|^[A-Z][a-z]+\.?$")
# Outside those calls, it takes more to tell a sentence from SQL or a header's spellings.
_SENTENCE = re.compile(r"\b(is|are|was|were|has|have|does|must|cannot|the|this|there)\b.* |^[A-Z][a-z]+ .*[a-z]\.$")
_NOT_MESSAGES = {
    BALANCE_AT,
    "ledger events are never changed or removed",  # in the database's own triggers
    "' is unknown",  # of a schema, for the mapper, which words its own refusal
    *("by month", "verdict ", " or "),  # a key, a style, and what pydantic joins choices with
}


@cache
def sources():
    paths = (path for package in ("ledger", "projections", "cli") for path in (ROOT / package).rglob("*.py"))
    paths = sorted([*paths, ROOT / "scenarios" / "__init__.py"])
    return {path.relative_to(ROOT).as_posix(): ast.parse(path.read_text("utf-8")) for path in paths}


def _called(node):
    return getattr(node.func, "id", None) or getattr(node.func, "attr", None) if isinstance(node, ast.Call) else None


def marked(tree):
    return [node for node in ast.walk(tree) if _called(node) == "tr"]


def commands(group=None, path=()):
    """Every command and group, with the words that lead to it."""
    group = group or typer.main.get_command(application())
    yield path, group
    for name, inner in getattr(group, "commands", {}).items():
        yield from commands(inner, (*path, name))


def declared():
    """Help, the comments of the schema and of a new contract.toml, and the examples' notes."""
    for example in scenarios.example_ids():
        yield tomllib.loads((scenarios.example_folder(example) / "contract.toml").read_text("utf-8"))["note"]
    for template in TEMPLATES.iterdir():
        yield from COMMENT.findall(template.read_text("utf-8"))
    for _, command in commands():
        yield from (one for one in help.paragraphs(command) if not one.startswith(help.EXAMPLE))
        for parameter in help.parameters(command):
            yield parameter.help or ""
            yield from filter(None, [parameter.metavar])
    for table in TABLES.values():
        yield table.comment
        yield from (comment for _, comment in table.columns.values())


@cache
def needed():
    calls = (call for tree in sources().values() for call in marked(tree))
    return {call.args[0].value for call in calls if isinstance(call.args[0], ast.Constant)} | set(declared())


def bypasses(node, *, exempt=frozenset(), said=False, at_import=True):
    """The line and the fault of each text that would reach a reader in English only."""
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        is_message = _WORDS.search(node.value) if said else _SENTENCE.search(node.value) and node.value not in exempt
        if is_message and node.value not in _NOT_MESSAGES:
            yield node.lineno, node.value
        return
    children = list(ast.iter_child_nodes(node))
    if _called(node) == "tr":
        children.remove(node.args[0])
        if not isinstance(node.args[0], ast.Constant):
            yield node.lineno, "tr takes a literal"
        elif at_import:
            yield node.lineno, "tr is called at import"
    said = said or _called(node) in ("tr", *_SPEAKERS)
    body = node.body if isinstance(node, ast.FunctionDef) else [node.body] if isinstance(node, ast.Lambda) else []
    for child in children:
        yield from bypasses(child, exempt=exempt, said=said, at_import=at_import and child not in body)
