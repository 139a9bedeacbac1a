import ast
import re
from datetime import date
from decimal import Decimal

from ledger.events import FACTS
from projections.auditing.finding import CODES
from projections.texts import Language
from projections.texts.catalogue import CATALOGUE, SUBJECTS
from tests.support.command import ROOT


def test_both_languages_are_complete_with_the_same_fields():
    for key, (english, spanish) in CATALOGUE.items():
        assert english and spanish, key
        assert {*re.findall(r"\{(\w+)", english)} == {*re.findall(r"\{(\w+)", spanish)}, key
        assert all(hasattr(Language, style) for style in re.findall(r"\{\w+:(\w+)", english + spanish)), key


def test_no_key_is_defined_twice():
    assert len(CATALOGUE) == sum(len(part.TEXTS) for part in SUBJECTS)


def test_every_key_that_the_code_names_is_in_the_catalogue():
    named = {f"rule.{code}" for code in CODES} | {f"event.{topic}" for topic in FACTS}
    for path in (*ROOT.glob("projections/**/*.py"), *ROOT.glob("cli/**/*.py")):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            if isinstance(node, ast.Call) and re.fullmatch(r"Text|to_cents|(\w+\.)?say", ast.unparse(node.func)):
                named |= {first.value for first in node.args[:1] if isinstance(first, ast.Constant)}
    assert len(named) > 200
    assert named - set(CATALOGUE) == set()


def test_spanish_figures_and_days():
    assert Language("es").show([Decimal("-1234567.89"), date(2025, 4, 7)]) == "-1.234.567,89, 07/04/2025"
