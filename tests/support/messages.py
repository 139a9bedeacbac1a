"""Finding, in the source, every text that goes round the catalogue."""

import ast
import re
from functools import cache

from jinja2 import Environment, nodes

from cli.translations.declared import declared
from cli.translations.extracting import WORDERS, called
from ledger.wording.catalogue import NOT_COMPILED
from projections.sql.schema import BALANCE_AT
from tests.support.command import ROOT

# What these are given, a person reads.
_SPEAKERS = {
    *("Problem", "LedgerError", "Refused", "UnknownContract", "StoreError", "Damaged", "Unconfirmed", "Unreadable"),
    *("ImportRefused", "Misused", "refuse", "note", "unread", "warn", "write_lines", "confirm", "progress_bar"),
    *("Paragraph", "Heading", "Column", "filled", *WORDERS),
}
_WORDS = re.compile(r"[A-Za-z]{2}[:,.]? | [A-Za-z]{2}|^[A-Z][a-z]+\.?$")
# Outside those calls, it takes more to tell a sentence from SQL or a header's spellings.
_SENTENCE = re.compile(r"\b(is|are|was|were|has|have|does|must|cannot|the|this|there)\b.* |^[A-Z][a-z]+ .*[a-z]\.$")
_NOT_MESSAGES = {
    BALANCE_AT,
    NOT_COMPILED,
    "ledger events are never changed or removed",  # in the database's own triggers
    "' is unknown",  # of a schema, for the mapper, which words its own refusal
    *("by month", "verdict ", " or "),  # a key, a style, and what pydantic joins choices with
}


def sources():
    paths = (path for package in ("ledger", "projections", "cli") for path in (ROOT / package).rglob("*.py"))
    paths = sorted([*paths, ROOT / "scenarios" / "__init__.py"])
    return {path.relative_to(ROOT).as_posix(): ast.parse(path.read_text("utf-8")) for path in paths}


@cache
def _declared():
    return {context: set(words) for context, _, words in declared()}


def _misuse(call, at_import):
    """A word that is no literal needs the context under which it is declared; `say` may be given a Text."""
    english, name = call.args[0], called(call)
    context = next((one.value.value for one in call.keywords if one.arg == "context"), None)
    is_built = isinstance(english, ast.JoinedStr | ast.BinOp)
    if is_built or not (isinstance(english, ast.Constant) or context in _declared() or name == "say"):
        return f"{name} takes a literal"
    return "tr is called at import" if name == "tr" and at_import else None


def bypasses(node, *, said=False, at_import=True):
    """The line and the fault of each text that would reach a reader in English only."""
    if isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
        return
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        is_declared = any(node.value in words for words in _declared().values())
        is_message = _WORDS.search(node.value) if said else _SENTENCE.search(node.value) and not is_declared
        if is_message and node.value not in _NOT_MESSAGES:
            yield node.lineno, node.value
        return
    children = list(ast.iter_child_nodes(node))
    if called(node) in WORDERS:
        if misuse := _misuse(node, at_import):
            yield node.lineno, misuse
        children = [one for one in node.keywords if one.arg != "context"]
        children += [] if isinstance(node.args[0], ast.Constant) else node.args
    said = said or called(node) in _SPEAKERS
    body = node.body if isinstance(node, ast.FunctionDef) else [node.body] if isinstance(node, ast.Lambda) else []
    for child in children:
        yield from bypasses(child, said=said, at_import=at_import and child not in body)


def template_bypasses(source):
    """The words that a template writes itself, and what it hands to `say` that cannot be extracted."""
    tree = Environment().parse(source)
    markup = " ".join(one.data for one in tree.find_all(nodes.TemplateData))
    written = re.sub(r"<code>.*?</code>|<[^>]*>", " ", markup, flags=re.DOTALL)
    yield from (word for word in re.findall(r"[A-Z]?[a-z]{2,}", written) if word != "ledger")
    for call in tree.find_all(nodes.Call):
        if call.node == nodes.Name("say", "load") and isinstance(call.args[0], nodes.Concat | nodes.CondExpr):
            yield "say takes a literal"
