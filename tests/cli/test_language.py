"""Which language a command answers in, and that all of its answer is in it."""

import json
import re
import subprocess
import sys
from pathlib import Path
from unittest import mock

import pytest

from cli.language import Choice, choose
from cli.translations.declared import commands
from ledger import open_ledger, speaking
from ledger.errors import Refused
from ledger.wording import tr
from tests.support.command import environment, refusal, run

ARGENTINA = {"LANG": "es_AR.UTF-8"}
# Words that Spanish lacks, and that no option or example holds.
ENGLISH = re.compile(r"(?<![\w-])(the|of|is|and|for|with|this|not|Usage|Options|Missing|Invalid|default|required)\b")


@pytest.mark.parametrize(
    ("typed", "env", "stated", "spoken"),
    [
        ("", {}, None, "en"),
        ("", ARGENTINA, None, "es"),
        ("", {"LANG": "et_EE.UTF-8"}, None, "en"),
        ("", ARGENTINA | {"LC_MESSAGES": "en_GB.UTF-8"}, None, "en"),
        ("", {"LANG": "en_US.UTF-8", "LANGUAGE": "gn:es_AR:en"}, None, "es"),
        ("", ARGENTINA | {"LC_ALL": "C", "LANGUAGE": "es"}, None, "en"),
        ("--format json", ARGENTINA, None, "en"),
        ("--format=csv", ARGENTINA, None, "en"),
        ("--format json --format table", ARGENTINA, None, "es"),
        ("--format json", {"LEDGER_LANG": "es_AR"}, "es", "es"),
        ("", ARGENTINA | {"LEDGER_LANG": "en"}, "en", "en"),
        ("--lang=EN", {"LEDGER_LANG": "es"}, "en", "en"),
        ("-- --lang es", {}, None, "en"),
    ],
)
def test_the_option_wins_then_the_setting_then_the_system(typed, env, stated, spoken, monkeypatch):
    for name, value in env.items():
        monkeypatch.setenv(name, value)
    assert choose(typed.split()) == Choice(stated, spoken)


def test_a_setting_that_names_no_language_is_refused():
    assert "LEDGER_LANG: there is no language 'fr'" in refusal("regimes", env={"LEDGER_LANG": "fr"})
    run("regimes", "--lang", "en", env={"LEDGER_LANG": "fr"})


@pytest.mark.parametrize("path", [path for path, _ in commands()], ids=" ".join)
def test_every_help_is_in_spanish(path):
    said = run(*path, "--help", "--lang", "es").stdout
    assert said.startswith(f"Uso: {' '.join(('ledger', *path))} [OPCIONES]") and "--lang en|es" in said
    assert ENGLISH.findall(said) == []


def test_the_language_may_be_named_anywhere_and_does_not_outlast_its_command():
    placed = ("--lang es indices list", "indices --lang es list", "indices list --lang=es")
    assert len({run(*typed.split(), "--help").stdout for typed in placed}) == 1
    assert run("indices", "list", "--help").stdout.startswith("Usage: ledger indices list [OPTIONS]")
    assert run("--lang", "es", "regimes").stdout == run("regimes", env=ARGENTINA).stdout != run("regimes").stdout
    assert refusal("--lang", "es").startswith("Uso: ledger [OPCIONES] COMANDO")


@pytest.mark.parametrize(
    ("typed", "english", "spanish"),
    [
        ("replay", "Missing argument 'ID'.", "Falta el argumento 'ID'."),
        ("void 3", "Missing option '--reason'.", "Falta la opción '--reason'."),
        ("replya", "No such command 'replya'. Did you mean 'replay'?", "No existe el comando 'replya'."),
        ("indices find x --as_of", "No such option: --as_of. Did you mean '--as-of'?", "No existe la opción --as_of."),
        ("list --as-of", "Option '--as-of' requires a value.", "La opción '--as-of' necesita un valor."),
        ("import --amend=1", "Option '--amend' does not take a value.", "La opción '--amend' no lleva valor."),
        ("replay a b", "unexpected extra arguments: b.", "Sobran argumentos: b."),
        ("list --format xml", "'--format': 'xml'. Choose from: table, json, csv.", "Elija entre: table, json, csv."),
        ("void x --reason y", "'POSITION': 'x'. It must be a whole number.", "Valor no válido para 'POSICIÓN': 'x'."),
        ("explain a --depth -1", "It must be at least 0.", "El mínimo es 0."),
        ("serve --port 70000", "It must be at most 65535.", "El máximo es 65535."),
        ("sql --time-limit x", "It must be a number", "Debe ser un número"),
    ],
)
def test_a_usage_error_is_in_either_language(typed, english, spanish):
    assert english in refusal(*typed.split())
    said = refusal("--lang", "es", *typed.split())
    assert spanish in said and not ENGLISH.search(said)


def test_a_refusal_names_events_columns_days_and_amounts_as_the_file_does():
    run("new", "obra", "--regime", "mop-2023", "--tables", "csv", "--lang", "es")
    assert set(ENGLISH.findall(Path("obra/contract.toml").read_text("utf-8"))) == {"of"}  # a term's key
    rows = [
        "Fecha;Evento;Número;Período;Monto;Factor",
        "7/1/2025;anticipo;;;;",
        "7/4/2025;solicitud;1;3/2025;;",
        "8/4/2025;póliza;;;1.500,00;1,1",
        "9/4/2025;certificado;1;3/2025;1.500.000,50;",
        "9/4/2025;certificado;1;3/2025;2.500.000,50;",
        "10/4/2025;multa;;;-3,00;",
    ]
    Path("obra/events.csv").write_text("\n".join(rows), "utf-8")
    said = refusal("import", "obra", env=ARGENTINA)
    assert "events.csv, fila 2, columna Fecha: tiene fecha 07/01/2025, anterior a la firma" in said
    assert "'solicitud' no corresponde al método mensual" in said
    assert "el evento 'garantía' no lleva factor" in said
    assert "1.500.000,50" in said and "2.500.000,50" in said
    assert "No se guardó nada." in said and not ENGLISH.search(said)


def test_the_systems_language_never_reaches_json_or_csv(small):
    for typed in ("audit --format json", "list --format csv", "sql --format json", "regimes --format csv"):
        assert run(*typed.split(), env=ARGENTINA, status=None).stdout == run(*typed.split(), status=None).stdout
    run("new", "obra", "--regime", "mop-2023", "--tables", "csv", env=ARGENTINA)
    assert Path("obra/events.csv").read_text("utf-8-sig").startswith("date,event")


def test_a_stated_language_changes_jsons_sentences_and_nothing_else():
    typed = ("audit", "recovery-exercise", "--format", "json")
    english, spanish = (json.loads(run(*typed, status=1, env={"LEDGER_LANG": one}).stdout) for one in ("en", "es"))
    assert english.keys() == spanish.keys()
    for one, other in zip(english["findings"], spanish["findings"], strict=True):
        assert {key for key in one if one[key] != other[key]} == {"message", "rule"}


@pytest.mark.parametrize("typed", ["regimes", "replay recovery-exercise", "audit recovery-exercise"])
def test_an_answer_holds_no_english_but_what_is_typed(typed):
    said = run(*typed.split(), env=ARGENTINA, status=None)
    assert ENGLISH.findall(re.sub(r"\w+ = [\w.-]+", "", said.stdout + said.stderr)) == []


def test_the_tables_are_the_same_whatever_the_language_that_built_them(small):
    def refuse(*_):
        raise Refused(tr("it is missing"))

    with mock.patch("projections.sql.rows.Calculation", refuse):
        said = run("sql", "SELECT DISTINCT fault FROM left_out", "--lang", "es", status=70).stdout
    assert "it is missing" in said


def test_a_report_is_in_spanish_unless_english_is_stated():
    for env, language in (({"LANG": "en_US.UTF-8"}, "es"), ({"LEDGER_LANG": "en"}, "en")):
        run("report", "recovery-exercise", "--out", "informe.html", env=env)
        assert f'<html lang="{language}"' in Path("informe.html").read_text("utf-8")


def test_the_commands_that_copy_and_correct_speak_spanish(small):
    assert "Se generó copia.jsonl; eventos: 54." in run("export", "copia.jsonl", "--lang", "es").stdout
    assert "Eventos restaurados: 54." in run("restore", "copia.jsonl", "--db", "otro.db", "--lang", "es").stdout
    assert "(no existe el archivo o la carpeta)" in refusal("restore", "nada", "--db", "x.db", "--lang", "es")
    assert "ningún evento en el asiento 99" in refusal("void", "99", "--reason", "x", "--lang", "es")


def test_sql_lists_its_schema_and_refuses_in_spanish(small):
    assert "Una fila por contrato firmado" in run("sql", env=ARGENTINA).stdout
    assert "solo se admiten consultas SELECT" in refusal("sql", "DROP TABLE events", env=ARGENTINA)


def test_python_is_answered_in_english_unless_it_asks(monkeypatch):
    monkeypatch.setenv("LEDGER_LANG", "es")
    with open_ledger() as ledger:
        with pytest.raises(Refused, match="there is no event at position 9"):
            ledger.void(9, "x")
        with speaking("es"), pytest.raises(Refused, match="no hay ningún evento en el asiento 9"):
            ledger.void(9, "x")


def test_an_english_run_loads_neither_the_spanish_nor_the_help():
    script = "import sys, cli.main; cli.main.run(['regimes']); print(*sys.modules)"
    loaded = set(subprocess.check_output([sys.executable, "-Xutf8", "-c", script], env=environment()).split())
    assert b"cli.usage" in loaded and not loaded & {b"ledger.wording.messages", b"cli.help"}
