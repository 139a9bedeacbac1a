import shutil
from contextlib import suppress
from decimal import Decimal
from random import Random
from zipfile import ZIP_DEFLATED, ZipFile

import openpyxl
import pytest

import projections
import scenarios
from ledger import LedgerError, open_ledger
from ledger.domain import limits
from tests.support.contracts import monthly, published, write_contract
from tests.support.spellings import respelled

CERTIFICATE = "2025-04-05 certificate number=1 period=2025-03 amount=5\n"
DEEP = {"FR": [{"of": "C0"}], "C20": [{"of": "x:a"}]} | {f"C{n}": [{"of": f"C{n + 1}"}] for n in range(20)}


def refusal(folder):
    with open_ledger(folder / "never.db") as ledger, pytest.raises(LedgerError) as refused:
        ledger.import_folders(folder)
    assert not (folder / "never.db").exists()
    assert all(problem.where and problem.remedy for problem in refused.value.problems)
    return str(refused.value)


@pytest.mark.parametrize(
    ("contract", "said"),
    [
        ({"advance_shar": 0}, "line 8, key advance_shar: unknown key 'advance_shar'. Did you mean 'advance_share'?"),
        ({"guarantee_share": 5}, "5 % is 0.05"),
        ({"formula": {"FR": [{"of": "M"}], "M": [{"of": "FR"}]}}, "the formula has a cycle"),
        ({"formula": {"FR": [{"of": "x:a", "weight": Decimal("0.99")}]}}, "add up to 0.99, not 1. Correct them, or"),
        ({"formula": DEEP}, "past the limit of 20 levels"),
        ({"formula": {"FR": [{"of": "x:a"}] * 2001}}, "past the limit of 2,000 terms"),
        ({"rules": {"threshold": 0}}, "the rule 'threshold' has no meaning under the monthly method"),
        ({"regime": "municipal", "rules": {"recognises": "most"}}, "key rules.recognises"),
        ({"regime": "municipal", "items": []}, "needs the price analyses"),
        (
            {"indices": [published("x:a", "2025-03", 0, "2025-04-20")]},
            "indices.csv, row 2, column value: '0' is not positive",
        ),
        ({"events": "2025-01-19 advance"}, "before the contract was signed"),
        ({"events": "2025-04-05 payment certificate=9 amount=5"}, "row 2, column certificate: unknown certificate"),
        ({"events": CERTIFICATE + CERTIFICATE.replace("=5", "=6")}, "amount is 5.00 there and 6.00 here"),
        ({"events": CERTIFICATE.replace("=5", "=1.0051")}, "more than 2 decimals"),
        ({"events": CERTIFICATE.replace("=5", "=" + "9" * 16)}, "past the limit of 15 whole digits"),
        ({"events": "2025-04-05 advance note=" + "x" * 10_001}, "past the limit of 10,000 characters"),
        ({"events": "2025-04-05 redetermination number=1 period=2025-03"}, "no meaning under the monthly method"),
        ({"events": "2025-04-05 certficate"}, "Did you mean 'certificate'?"),
        (
            {
                "regime": "municipal",
                "events": """2025-04-21 request number=1 period=2025-03
                             2025-05-01 redetermination number=1 period=2025-04""",
            },
            "request 1 is for 2025-03, not 2025-04",
        ),
    ],
)
def test_what_cannot_be_is_refused_by_name(tmp_path, contract, said):
    assert said in refusal(write_contract(tmp_path, **contract))


def test_every_problem_is_reported_at_once(tmp_path):
    events = "2025-13-45 advance\n2025-04-05 guarantee amount=mucho\n2025-04-05 payment certificate=9 amount=5"
    said = refusal(write_contract(tmp_path, events, monthly(mar=-1), colour="red"))
    assert len(said.splitlines()) == 5


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (lambda: "x" * (limits.FILE_BYTES + 1), "50 MB"),
        (lambda: "date,event\n" + "\n" * (limits.ROWS + 1), "500,000 rows"),
        (lambda: "date,event" + "," * limits.COLUMNS, "2,000 columns"),
    ],
)
def test_a_table_past_a_limit(tmp_path, content, said):
    (write_contract(tmp_path) / "events.csv").write_text(content())
    assert f"past the limit of {said}" in refusal(tmp_path)


def test_a_workbook_that_unpacks_past_the_limit(tmp_path):
    with ZipFile(write_contract(tmp_path) / "events.xlsx", "w", ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(limits.UNPACKED_BYTES + 1))
    assert "unpacked size is past the limit" in refusal(tmp_path)


def test_a_stray_cell_far_from_the_table(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = "date"
    book.save(write_contract(tmp_path) / "events.xlsx")
    assert "stray cells" in refusal(tmp_path)


def mangled(random, content):
    start = random.randrange(len(content))
    end = start + random.choice((0, 1, 1, 3, 40, len(content)))
    slips = (b"", b'"', b",", b";", b"\n", b"\0", b"-", b".", b"9" * 30, b"e9", b"[", b"=", b"0", b"nan", b"\xff\xfe")
    piece = random.choice((*slips, random.randbytes(2), content[random.randrange(len(content)) :][:60]))
    return content[:start] + piece + content[end:]


@pytest.mark.parametrize(
    ("example", "ending"),
    [
        ("lomas-05-17", None),
        ("municipal-veredas", None),
        *(("salta-agua-segura", e) for e in (None, ".xlsx", ".xls", ".ods")),
    ],
)
def test_a_mangled_file_gives_a_result_or_a_named_error(tmp_path, example, ending, request):
    folder, random, refused = tmp_path / "obra", Random(example), 0
    shutil.copytree(scenarios.example_folder(example), clean_folder := tmp_path / "clean")
    # A few rows of indices show as much as all of them, in a fraction of the time.
    indices = clean_folder / "indices.csv"
    indices.write_bytes(b"".join(indices.read_bytes().splitlines(keepends=True)[:20]))
    respelled(clean_folder, folder, ending) if ending else shutil.copytree(clean_folder, folder)
    for _ in range(1500 if request.config.getoption("stress") else 30):
        path = random.choice(sorted(folder.iterdir()))
        clean = path.read_bytes()
        path.write_bytes(mangled(random, clean))
        with open_ledger() as ledger:
            try:
                (contract,) = ledger.import_folders(folder).contracts
            except LedgerError as error:
                refused += 1
                assert all(problem.cause and problem.where for problem in error.problems)
                assert ledger.journal.head() == 0
            else:
                with suppress(LedgerError):
                    assert projections.replay(ledger, contract)["contract"] == contract
        path.write_bytes(clean)
    assert refused
