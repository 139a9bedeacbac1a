"""Nothing that a person reads lacks its Spanish, and the catalogue holds nothing else."""

import ast
import re
from datetime import date
from decimal import Decimal
from string import Formatter
from threading import Thread

import pytest

from ledger.events import FACTS
from ledger.intake.shapes import by_subject, recognition, terms_sheets
from ledger.rules import Overrides
from ledger.wording import messages, shown, spanish, speaking, spellings, tr
from ledger.wording.keyed import CATALOGUE, SUBJECTS
from ledger.wording.messages import MESSAGES
from projections.auditing.finding import CODES
from projections.texts import Language
from tests.support.command import ROOT
from tests.support.messages import bypasses, needed, sources


def read(*patterns):
    return "".join(path.read_text("utf-8") for pattern in patterns for path in ROOT.glob(pattern))


def fields(message):
    return {name: style for _, name, style, _ in Formatter().parse(message) if name is not None}


def test_every_message_has_its_spanish():
    assert len(needed()) > 1000
    assert needed() - set(MESSAGES) == set()


def test_no_spanish_is_left_unused_or_given_twice():
    assert set(MESSAGES) - needed() == set()
    assert len(MESSAGES) == sum(len(subject.SPANISH) for subject in messages.SUBJECTS)
    assert len(CATALOGUE) == sum(len(subject.TEXTS) for subject in SUBJECTS)


def test_a_messages_spanish_has_its_fields_and_what_must_be_typed():
    typed = re.compile(r"(?<![\w-])--[a-z][a-z-]+|`ledger(?: indices)? [a-z]+|LEDGER_[A-Z_]+")
    for english, said in MESSAGES.items():
        assert said and fields(said).keys() == fields(english).keys(), english
        assert set(fields(said).values()) <= {*spanish.STYLES, ",", *fields(english).values()}, english
        assert set(typed.findall(said)) >= set(typed.findall(english)), english
        # A cause is given its full stop, and a remedy brings its own.
        assert said.endswith(".") == english.endswith("."), english


def test_what_is_said_of_a_contract_has_the_same_fields_in_both_languages():
    for key, (english, said) in CATALOGUE.items():
        assert english and said, key
        assert {*re.findall(r"\{(\w+)", english)} == {*re.findall(r"\{(\w+)", said)}, key
        assert all(hasattr(Language, style) for style in re.findall(r"\{\w+:(\w+)", english + said)), key


def test_every_key_that_the_code_names_is_in_the_catalogue():
    named = {f"rule.{code}" for code in CODES} | {f"event.{topic}" for topic in FACTS}
    for node in (node for tree in sources().values() for node in ast.walk(tree)):
        if isinstance(node, ast.Call) and re.fullmatch(r"Text|to_cents|(\w+\.)?say", ast.unparse(node.func)):
            named |= {first.value for first in node.args[:1] if isinstance(first, ast.Constant)}
    assert len(named) > 200
    assert named - set(CATALOGUE) == set()


def test_every_key_that_a_template_names_is_in_the_catalogue():
    named = set(re.findall(r"""["']((?:web|key|title|stamp|verify)\.[\w.]*\w)["']""", read("cli/**/*.html")))
    assert len(named) > 100 and named - set(CATALOGUE) == set()


def test_every_key_is_said_somewhere():
    source = read("cli/**/*.html", "cli/**/*.py", "projections/**/*.html", "projections/**/*.py")
    named = set(re.findall(r"""["']([\w.-]+)["']""", source))
    # A key may be completed where it is said.
    beginnings = tuple(set(re.findall(r"""["'](\w[\w.-]*\.)["'{]""", source)))
    unnamed = (key.rpartition(".") for key in CATALOGUE if key not in named and not key.startswith(beginnings))
    assert [(start, end) for start, _, end in unnamed if start not in named or not {end, f".{end}"} & named] == []


def test_no_text_goes_round_the_catalogue():
    # The blank workbook is only in Spanish.
    said = {path: tree for path, tree in sources().items() if not re.search("/wording/|/blank/workbook", path)}
    assert [(path, *fault) for path, tree in said.items() for fault in bypasses(tree, exempt=needed())] == []


@pytest.mark.parametrize(
    "source",
    [
        'def f(): raise Refused("bad input", tr("Correct it."))',
        'def f(): raise Refused(tr("it is missing"), f"Write {name} instead.")',
        'def f(): intake.note(where, f"{name} ignored")',
        'def f(): output.warn("warning: " + note)',
        'def f():\n cause = f"{name} is not a day"\n raise Refused(cause)',
        'def f(): return tr(f"no {name}")',
        'def f(): return tr("not read: {reason}", reason="too long")',
        'REMEDY = tr("Correct it.")',
    ],
)
def test_a_text_that_goes_round_it_is_noticed(source):
    assert list(bypasses(ast.parse(source)))


def test_each_name_that_a_message_writes_is_read_back():
    layouts = [*recognition.LAYOUTS, *map(by_subject.layout_of, spellings.EVENT_SPELLINGS)]
    for layout in (*layouts, terms_sheets.FORMULA, terms_sheets.COLUMNS):
        for column in layout.columns:
            assert layout.column(spanish.written(column, "column")) == column
            assert column in spellings.COLUMN_NAMES or column == "factor"
    assert set(FACTS) == {*spellings.EVENT_SPELLINGS, *spellings.FACT_NAMES}
    assert set(Overrides.model_fields) == set(spellings.RULE_SPELLINGS)


@pytest.mark.parametrize(
    ("value", "style", "written"),
    [
        (Decimal("-1234567.89"), "", "-1.234.567,89"),
        (Decimal("1E+999999"), "", "1E+999999"),
        (Decimal("45123.5"), "typed", "45123,5"),
        (date(2025, 4, 7), "", "07/04/2025"),
        (1234, "", "1234"),
        (1234, ",", "1.234"),
        ("2025-03, 2025-04-15", "period", "03/2025, 15/04/2025"),
        ("advance-redetermination, fine", "event", "redeterminación del anticipo, multa"),
        ("formula.M.1.weight", "column", "fórmula.M.1.ponderación"),
        ("threshold", "rule", "'Umbral' (threshold)"),
        ("rules.vintage", "term", "Publicación de los índices"),
        ("1500.00", "stored", "1.500,00"),
        ("Invalid value (at line 3, column 9)", "toml", "el valor no es válido (línea 3, columna 9)"),
    ],
)
def test_spanish_writes_a_value_as_its_reader_would(value, style, written):
    with speaking("es"):
        assert shown(value, style) == written
    assert shown(value, style) == str(value)


def test_spanish_figures_and_days():
    assert Language("es").show([Decimal("-1234567.89"), date(2025, 4, 7)]) == "-1.234.567,89, 07/04/2025"


def test_each_thread_has_its_own_language():
    said = []
    with speaking("es"):
        other = Thread(target=lambda: said.append(tr("Correct it.")))
        other.start()
        other.join()
        said.append(tr("Correct it."))
    assert [*said, tr("Correct it.")] == ["Correct it.", "Corríjalo.", "Correct it."]
