"""The manual's examples run, and its tables agree with the code."""

import re
import shlex
from decimal import Decimal
from pathlib import Path

import pytest
import typer

from cli.main import application
from ledger.domain.events import EVENTS
from ledger.domain.regimes import presets
from ledger.domain.rules import Overrides, applies
from projections.auditing.finding import CODES
from projections.sql.schema import TABLES
from tests.support.command import ROOT, answer, run
from tests.support.spellings import fill_sheet

PAGES = {path.name: path for path in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))}


def text(page):
    return PAGES[page].read_text("utf-8")


def blocks(page):
    return re.findall(r"^```(\w+) ?(\S*)\n(.*?)^```", text(page), re.MULTILINE | re.DOTALL)


def rows(page, until="\0"):
    """The cells of each table row that starts with a name in backticks."""
    found = re.findall(r"^\| `([^`]+)` \|(.*)\|$", text(page).partition(until)[0], re.MULTILINE)
    return {name: [cell.strip() for cell in cells.split("|")] for name, cells in found}


def commands(group=None, path=()):
    for name, command in (group or typer.main.get_command(application())).commands.items():
        yield from commands(command, (*path, name)) if hasattr(command, "commands") else [((*path, name), command)]


@pytest.mark.parametrize("page", [page for page in PAGES if re.search("```(console|python)", text(page))])
def test_a_pages_examples_print_what_it_shows(page):
    for language, name, content in blocks(page):
        if "!" in name:
            fill_sheet(*name.split("!"), content)
        elif name:
            Path(name).parent.mkdir(exist_ok=True)
            Path(name).write_text(content, "utf-8")
        elif language == "python":
            exec(content, {})
        for step in re.split(r"^\$ ledger ", content, flags=re.MULTILINE)[1:] if language == "console" else ():
            typed, *shown = step.splitlines()
            done = run(*shlex.split(typed), status=None)
            assert done.returncode == 0 or (typed.startswith("audit") and done.returncode == 1), done.stderr
            for line in shown:
                assert " ".join(line.split()) in " ".join(done.stdout.split())


def test_each_audit_question_has_an_answer(examples):
    queries = [content for language, _, content in blocks("sql.md") if language == "sql"]
    answers = [answer("sql", query, "--as-of", "2026-06-30") for query in queries]
    assert len(answers) == 13 and all(answers[1:])
    owed = {row["contract"]: row["top_up"] for row in answer("sql", queries[0], "--as-of", "2025-09-30")}
    assert owed["contract-620"] == "8151542.47"
    # The decrees print no policies.
    assert [row["contract"] for row in answers[0]] == ["bolivar-camino", "bahia-pista-atletismo"]
    assert answers[2] == [
        {"contractor": "recovery-exercise", "overpaid": "8800000.00"},
        {"contractor": "bahia-viviendas-uvi", "overpaid": "321893.31"},
    ]
    assert {Decimal(row["cost_of_delay"]) for row in answers[5]} == {Decimal("6271336.14")}


def test_every_command_and_option_is_documented():
    for path, command in commands():
        assert f"`ledger {' '.join(path)}" in text("commands.md")
        for option in (parameter.opts[0] for parameter in command.params if parameter.opts[0].startswith("--")):
            assert re.search(rf"{option}\b", text("commands.md")), option


def test_every_commands_help_has_an_example_that_runs(examples):
    for path, command in commands():
        typed = shlex.split(re.search(r"Example: ledger (.*)", command.help)[1])
        assert tuple(typed[: len(path)]) == path
        if path not in (("indices", "import"), ("indices", "fetch"), ("inputs",), ("void",), ("serve",)):
            assert run(*typed, status=None).returncode == (path == ("audit",))


def test_the_table_of_regimes_is_the_presets():
    table = rows("regimes.md", "## Other values")
    for rule in set(Overrides.model_fields) - {"recognises"}:
        stated = [
            str(one[rule]).lower() if applies(rule, one["method"]) else "–"
            for one in (preset.rules for preset in presets())
        ]
        assert table[rule] == stated
    for one in presets():
        assert table[one.name] == [one.source["en"], one.caveat["en"] if one.caveat else ""]


def test_the_catalogues_are_whole():
    assert {code: rows("auditing.md")[code][0] for code in CODES} == CODES
    assert set(EVENTS) <= set(rows("files.md"))
    assert set(TABLES) == set(rows("sql.md"))


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text(page)):
        linked = PAGES[page].parent / (target or page)
        assert linked.exists()
        if anchor:
            assert re.search(rf"^#+ {anchor.replace('-', ' ')}$", linked.read_text("utf-8"), re.I | re.M)
