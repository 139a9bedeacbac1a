"""Nothing that a person reads lacks its Spanish, and the catalogue holds nothing else."""

import ast
import gettext
import os
import re
import subprocess
import sys
from datetime import date
from decimal import Decimal
from threading import Thread

import pytest
from babel.messages.catalog import Catalog

from cli.translations.checking import faults
from cli.translations.compiling import SOURCE, compile_if_newer, read_catalogue
from cli.translations.declared import layouts
from cli.translations.extracting import extract
from ledger.intake import spellings
from ledger.intake.shapes.terms_sheets import MARKUPS
from ledger.wording import Language, Text, shown, speaking, tr
from projections.auditing.finding import CODES, RULES
from tests.support.command import ROOT, environment
from tests.support.messages import bypasses, sources, template_bypasses


def entries(catalogue):
    return {(message.context, message.id) for message in catalogue if message.id}


def python(script):
    command = [sys.executable, "-Xutf8", "-c", script]
    done = subprocess.run(command, env=environment(), capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stderr
    return done


def test_no_sentence_is_missing_from_the_catalogue_or_left_unused_in_it():
    needed, held = entries(extract()), entries(read_catalogue())
    assert len(needed) > 2000
    assert needed - held == set(), "run `make words`"
    assert held - needed == set(), "run `make words`"
    # A merge can leave one twice.
    assert len(re.findall("^msgid ", SOURCE.read_text("utf-8"), re.MULTILINE)) == len(held) + 1


def test_every_entry_has_sound_spanish():
    assert list(faults(read_catalogue())) == []


@pytest.mark.parametrize(
    ("spanish", "flags", "fault"),
    [
        ("", [], "no Spanish"),
        ("Use --force con {amount:pesos}.", ["fuzzy"], "fuzzy"),
        ("Use --force con {monto:pesos}.", [], "and needs {amount}"),
        ("Use --force con {amount:pesos.", [], "brace"),
        ("Use --force con {amount:peso}.", [], "style"),
        ("Use --forzar con {amount:pesos}.", [], "typed"),
        ("Use --force con {amount:pesos}", [], "full stop"),
    ],
)
def test_a_translators_slip_is_noticed(spanish, flags, fault):
    catalogue = Catalog()
    catalogue.add("Give --force with {amount:pesos}.", spanish, flags=flags)
    [found] = faults(catalogue)
    assert fault in found.rpartition("': ")[2]


def test_every_finding_has_its_rule():
    assert set(RULES) == set(CODES)


def test_no_text_goes_round_the_catalogue():
    # The blank workbook is only in Spanish, and `filled` copies a sentence that is already extracted.
    said = {
        path: tree
        for path, tree in sources().items()
        if not re.search("/wording/text|/blank/workbook|/translations/", path)
    }
    assert [(path, *fault) for path, tree in said.items() for fault in bypasses(tree)] == []
    templates = [*ROOT.glob("cli/**/*.html"), *ROOT.glob("projections/**/*.html")]
    assert [(path.name, fault) for path in templates for fault in template_bypasses(path.read_text("utf-8"))] == []


@pytest.mark.parametrize(
    "source",
    [
        'def f(): raise Refused("bad input", tr("Correct it."))',
        'def f(): raise Refused(tr("it is missing"), f"Write {name} instead.")',
        'def f(): intake.note(where, f"{name} ignored")',
        'def f(): output.warn("warning: " + note)',
        'def f():\n cause = f"{name} is not a day"\n raise Refused(cause)',
        'def f(): return tr(f"no {name}")',
        'def f(): return say(f"key.{name}")',
        'def f(): return say("Paid" if paid else "Due")',
        "def f(): return Text(words)",
        'def f(): return Text(words, context="undeclared")',
        'def f(): return tr("not read: {reason}", reason="too long")',
        'REMEDY = tr("Correct it.")',
    ],
)
def test_a_text_that_goes_round_it_is_noticed(source):
    assert list(bypasses(ast.parse(source)))


@pytest.mark.parametrize("source", ["<h1>Findings</h1>", '{{ say("key." ~ name) }}', '{{ say("A" if a else "B") }}'])
def test_a_template_that_goes_round_it_is_noticed(source):
    assert list(template_bypasses(source))


def test_each_name_that_a_message_writes_is_read_back():
    spelt = [
        ("event", spellings.EVENT_SPELLINGS),
        ("term", spellings.TERM_SPELLINGS | spellings.RULE_SPELLINGS),
        ("value", spellings.VALUE_SPELLINGS),
        *(("kind", kinds) for kinds in spellings.KIND_SPELLINGS.values()),
    ]
    say = Language("es")
    for style, table in spelt:
        for name in filter(None, table):
            assert say.field(name, style) in map(str.strip, table[name].split(",")), name
    # Markups call their name column otherwise.
    for layout in (one for one in layouts() if one is not MARKUPS):
        for column in layout.columns:
            assert layout.column(say.field(column, "column")) == column


@pytest.mark.parametrize(
    ("value", "style", "written"),
    [
        (Decimal("-1234567.89"), "exact", "-1.234.567,89"),
        (Decimal("1E+999999"), "exact", "1E+999999"),
        (Decimal("45123.5"), "typed", "45123,5"),
        (date(2025, 4, 7), "", "07/04/2025"),
        (1234, "", "1234"),
        ("2025-03, 2025-04-15", "period", "03/2025, 15/04/2025"),
        ("month-before", "period", "month-before"),
        ("advance-redetermination, fine", "event", "redeterminación del anticipo, multa"),
        ("formula.M.1.weight", "column", "fórmula.M.1.incidencia"),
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


def test_a_sentence_reads_the_same_whether_it_is_worded_now_or_later():
    english, values = "{a:pesos}; {a}; {n:,}; {day}", {"a": Decimal("-1234.50"), "n": 1234, "day": date(2025, 4, 7)}
    for code, worded in (
        ("en", "$\xa0-1,234.50; -1,234.50; 1,234; 2025-04-07"),
        ("es", "$\xa0-1.234,50; -1.234,50; 1.234; 07/04/2025"),
    ):
        with speaking(code):
            assert tr(english, **values) == Language(code)(Text(english).filled(**values)) == worded


def test_a_users_note_is_never_taken_for_a_sentence():
    say = Language("es")
    assert (say("Correct it."), say.note("Correct it."), say.note("{a")) == ("Corríjalo.", "Correct it.", "{a")


def test_each_thread_has_its_own_language():
    said = []
    with speaking("es"):
        other = Thread(target=lambda: said.append(tr("Correct it.")))
        other.start()
        other.join()
        said.append(tr("Correct it."))
    assert [*said, tr("Correct it.")] == ["Correct it.", "Corríjalo.", "Correct it."]


def test_an_edited_catalogue_is_compiled_again(tmp_path):
    source, compiled = tmp_path / "es.po", tmp_path / "es.mo"
    for word in ("Debido", "Adeudado"):
        source.write_text(f'msgid "Due"\nmsgstr "{word}"\n', "utf-8")
        compile_if_newer(source, compiled)
        with compiled.open("rb") as file:
            assert gettext.GNUTranslations(file).gettext("Due") == word
        os.utime(compiled, (0, 0))


@pytest.mark.parametrize("spoiled", ["no hay {ítem}", "no hay {item"])
def test_an_entry_with_a_spoiled_field_is_said_in_english(spoiled, tmp_path):
    source, compiled = tmp_path / "es.po", tmp_path / "es.mo"
    source.write_text(f'msgid "no {{item}}"\nmsgstr "{spoiled}"\n', "utf-8")
    compile_if_newer(source, compiled)
    with compiled.open("rb") as file:
        assert gettext.GNUTranslations(file).gettext("no {item}") == "no {item}"


_REPLAY = """
import sys, pathlib, cli.main, ledger.wording.catalogue
ledger.wording.catalogue.COMPILED = pathlib.Path("none.mo")
assert cli.main.run(["replay", "contract-620", "--lang", "{code}"]) == 0
assert "babel" not in sys.modules
"""


def test_with_nothing_compiled_spanish_warns_once_and_english_never_looks():
    spanish, english = (python(_REPLAY.format(code=code)) for code in ("es", "en"))
    assert "Where it stands" in spanish.stdout and spanish.stderr.count("not compiled") == 1
    assert "Where it stands" in english.stdout and "not compiled" not in english.stderr
