"""Finds every sentence that needs its Spanish.

Babel's own readers miss a call within an f-string, and take no context by keyword, so it is given these two."""

import ast
import re
from collections.abc import Iterator
from typing import IO, Any

from babel.messages.catalog import Catalog
from babel.messages.extract import extract_from_dir
from jinja2 import Environment, nodes

from cli.translations.compiling import ROOT
from cli.translations.declared import declared

PACKAGES = ("ledger", "projections", "cli", "scenarios")
# Each takes a sentence's English first.
WORDERS = ("Text", "tr", "say")
# Above a statement, it is shown to the translator beside each sentence of that statement.
_COMMENT = re.compile(r"\s*# Translators: (.+)")
# What Babel takes: the line, the gettext function that it stands for, its arguments, and comments.
_Found = tuple[int, str, tuple[str, ...], list[str]]


def called(node: ast.AST) -> str | None:
    return getattr(node.func, "id", None) or getattr(node.func, "attr", None) if isinstance(node, ast.Call) else None


def _found(line: int, english: str, context: str | None, comments: list[str]) -> _Found:
    return (line, "pgettext", (context, english), comments) if context else (line, "gettext", (english,), comments)


def _in_python(file: IO[bytes], *_: Any, **__: Any) -> Iterator[_Found]:
    source = file.read().decode()
    commented = {line + 1: _COMMENT.match(text) for line, text in enumerate(source.splitlines(), 1)}

    def within(node: ast.AST, comments: list[str]) -> Iterator[_Found]:
        if isinstance(node, ast.stmt) and (comment := commented.get(node.lineno)):
            comments = [comment[1]]
        if isinstance(node, ast.Call) and called(node) in WORDERS and isinstance(node.args[0], ast.Constant):
            context = next((ast.literal_eval(one.value) for one in node.keywords if one.arg == "context"), None)
            yield _found(node.lineno, str(node.args[0].value), context, comments)
        for child in ast.iter_child_nodes(node):
            yield from within(child, comments)

    return within(ast.parse(source), [])


def _in_template(file: IO[bytes], *_: Any, **__: Any) -> Iterator[_Found]:
    for call in Environment().parse(file.read().decode()).find_all(nodes.Call):
        if call.node == nodes.Name("say", "load") and isinstance(english := call.args[0], nodes.Const):
            context = next((one.value.as_const() for one in call.kwargs if one.key == "context"), None)
            yield _found(call.lineno, english.value, context, [])


def extract() -> Catalog:
    """Each sentence has its files and no line numbers, which every edit would change."""
    found = Catalog()
    readers: Any = [("**.py", _in_python), ("**.html", _in_template)]
    for package in PACKAGES:
        for file, _, english, comments, context in extract_from_dir(ROOT / package, readers):
            place = f"{package}/{file}".replace("\\", "/")
            found.add(english, locations=[(place, 0)], auto_comments=comments, context=context)
    for context, comment, sentences in declared():
        for english in filter(None, sentences):
            found.add(english, auto_comments=[comment], context=context)
    return found
