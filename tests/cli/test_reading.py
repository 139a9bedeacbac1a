import csv
import io
import re
from decimal import Decimal

import pytest

import scenarios
from tests.support.command import answer, refusal, run
from tests.support.contracts import monthly, write_contract

ONE = "contract-620"
READING = [
    *(("list",), ("log", ONE), ("replay", ONE), ("audit", ONE), ("compare", ONE), ("indices", "missing", ONE)),
    *(("explain", ONE, "--month", "2025-07"), ("diff", ONE, "--from", "2025-09-01"), ("sql", "FROM factors")),
]


@pytest.mark.parametrize("command", READING, ids=lambda command: command[0])
def test_with_no_ledger_the_examples_answer_say_so_and_leave_nothing(tmp_path, command):
    for options in ((), ("--format", "json"), ("--format", "csv")):
        done = run(*command, *options)
        assert done.stdout and "No ledger" in done.stderr and "invented" in done.stdout + done.stderr
    assert "inventad" in (done := run(*command, "--lang", "es")).stdout + done.stderr
    assert list(tmp_path.iterdir()) == []


def test_examples_are_never_mixed_into_a_real_ledger(tmp_path):
    run("import", write_contract(tmp_path / "folder"), env={"LEDGER_DB": "office.db"})
    assert "there is no contract 'contract-620'" in refusal("replay", ONE, "--db", "office.db")


def test_a_folder_works_as_an_id_with_nothing_stored(tmp_path):
    folder = write_contract(tmp_path / "folder", indices=monthly(mar=110))
    assert answer("replay", folder)["factors"] == [{"month": "2025-03", "factor": "1.1000"}]
    assert list(tmp_path.iterdir()) == [folder]


@pytest.mark.parametrize("lang", ["en", "es"])
@pytest.mark.parametrize("example", scenarios.example_ids())
def test_replay_fits_80_columns_and_truncates_no_figure(example, lang):
    shown, found = run("replay", example, "--lang", lang).stdout, answer("replay", example)
    assert max(map(len, shown.splitlines())) <= 80 and "\x1b" not in shown
    numbers = {*re.sub(r"[.,]", "", shown).split()}
    for row in (found["balance"], found["guarantee"], *found["certificates"]):
        keys = (*found["balance"], *found["guarantee"], "gross", "adjustment_due", "definitive_balance")
        assert {row[key].replace(".", "") for key in keys if row.get(key)} <= numbers


def test_what_each_other_reading_of_contract_620_is_worth():
    changes = {row["reading"]: row["definitive"] for row in answer("compare", ONE)["changes"]}
    assert changes.items() >= {
        ("unbalanced_weights=normalise", "26382861.17"),
        ("vintage=latest", "-6896069.73"),
        ("rounding=factor-only", "192014.56"),
        ("late_work=execution-month", "6271336.14"),
    }


def test_rules_combine_and_one_that_makes_no_sense_is_refused():
    (row,) = answer("compare", ONE, "--rule", "vintage=latest", "--rule", "provisional_share=1")["changes"]
    assert (row["definitive"], Decimal(row["provisional"]) > 0) == ("-6896069.73", True)
    assert "no meaning under the monthly method" in refusal("compare", ONE, "--rule", "threshold=0.05")


def test_diff_names_what_changed_and_the_event_that_did_it():
    found = answer("diff", ONE, "--from", "28/9/2025", "--to", "2025-09-29")
    assert [row["event"] for row in found["events"]] == ["plan", "enmienda"]
    assert {row["figure"]: row["change"] for row in found["changes"]}["contract_amount"] == "155200000.00"


def test_the_audit_of_all_contracts_opens_with_the_pesos_and_exits_with_1(examples):
    opening = run("audit", status=1).stdout[:500]
    assert f"{Decimal(answer('audit', status=1)['overpaid']):,}" in opening
    assert answer("audit", "--as-of", "2023-07-31")["finding_counts"]["error"] == 0


def test_csv_opens_in_an_argentine_excel():
    text = run("replay", ONE, "--format", "csv", "--lang", "es").stdout
    row = next(csv.DictReader(io.StringIO(text.removeprefix("\ufeff")), delimiter=";"))
    assert (text[0], row["gross"], row["date"]) == ("\ufeff", "146218430,55", "07/04/2025")


def test_users_text_does_nothing_in_a_terminal_or_a_spreadsheet(tmp_path):
    events = [{"date": "2025-02-01", "event": "advance", "note": "=1+1", "ref": "[red]\x1b[2J\x9b1m"}]
    run("import", write_contract(tmp_path / "folder", events))
    for command in (("replay", "obra"), ("log",), ("sql", "SELECT ref, note FROM events")):
        shown = run(*command).stdout
        assert "[red]\\x1b[2J" in shown and not re.search(
            "[\x1b\x9b]", shown + run(*command, "--format", "json").stdout
        )
    assert "'=1+1" in [row["note"] for row in csv.DictReader(io.StringIO(run("log", "--format", "csv").stdout))]


@pytest.mark.parametrize(
    ("command", "said"),
    [
        (("replay", ONE, "--as-of", "ayer"), "--as-of: 'ayer' is not a date"),
        (("replay", ONE, "--as-of", "2020-01-01"), "was signed on 2025-02-17"),
        (("replay", ONE, "--known-at", "99999"), "there is no position 99999"),
        (("replay", "contract-62"), "Did you mean 'contract-620'?"),
        (("explain", ONE, "--certificate", "99"), "certificate 99"),
        (("report", ONE, "--out", "out.pdf"), ".docx, an .html or an .xlsx"),
        (("export", "ledger.db"), "may be a ledger"),
        (("verify", "--seal", "abc"), "is not a seal"),
    ],
)
def test_a_bad_option_is_refused_with_its_cause(examples, command, said):
    assert said in refusal(*command)
