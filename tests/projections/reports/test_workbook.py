import csv
import re
import shutil
import subprocess
import zipfile
from datetime import date
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest
from python_calamine import CalamineWorkbook

import projections
import scenarios
from ledger import open_ledger
from ledger.wording import Language
from projections.answers.contracts import calculate
from projections.reports.workbook.grid import SHEETS
from projections.reports.writing import write_report
from projections.texts.labels import LABELS
from tests.projections.reports.settling import CONTRACTS
from tests.support.command import ROOT, run
from tests.support.contracts import ledger_with, monthly, plan, published, write_contract
from tests.support.histories import careless, disorderly, workable
from tests.support.thin_files import thinned

ENGLISH = Language()
DAY = date(2026, 6, 30)
WITH_INDICES = ("contract-620", "audit-exercise", "salta-agua-segura", "lomas-05-17", "municipal-veredas")
CASES = [(one, day) for one in WITH_INDICES for day in (date(2025, 3, 10), date(2025, 9, 30))]
CASES += [(one, DAY) for one in scenarios.example_ids()]
# Every sheet to a file of its own, with figures as they are and not as they are shown.
CSV = "csv:Text - txt - csv (StarCalc):44,34,76,1,,1033,false,false,false,false,false,-1"
ADJUSTED = """
    2025-04-05 certificate number=1 period=2025-03 amount=100000
    2025-04-25 adjustment certificate=1 amount=9500
    2025-05-01 definitive number=1 amount=500
    2025-05-10 payment amount=110000
"""
needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")


def written(calculation, path, halving=None):
    write_report(calculation, whole := path.with_suffix(".whole.xlsx"), ENGLISH)
    return stripped(whole, path, halving)


def stripped(whole, path, halving=None):
    """With no cached value, so that LibreOffice has to work out every formula. `halving` a series' first value."""
    with zipfile.ZipFile(whole) as source:
        parts = {name: re.sub(rb"</f><v>[^<]*</v>", b"</f>", source.read(name)) for name in source.namelist()}
    assert not any(re.search(rb"</f><v", part) for part in parts.values())
    # Print titles are slow to read, and bear on no figure.
    parts["xl/workbook.xml"] = re.sub(rb"<definedNames>.*</definedNames>", b"", parts["xl/workbook.xml"])
    if halving:
        sheets, name = CalamineWorkbook.from_path(str(whole)), ENGLISH("Indices")
        header, *rows = sheets.get_sheet_by_name(name).to_python()
        _, number = min((row[header.index("Period")], place) for place, row in enumerate(rows, 2) if row[0] == halving)
        cell = rf'(<c r="{"ABCDEFG"[header.index("Value")]}{number}"[^>]*><v>)([^<]*)'.encode()
        part = f"xl/worksheets/sheet{sheets.sheet_names.index(name) + 1}.xml"
        parts[part] = re.sub(cell, lambda found: found[1] + str(float(found[2]) / 2).encode(), parts[part])
    with zipfile.ZipFile(path, "w") as target:
        for name, part in parts.items():
            target.writestr(name, part)
    return path


def others():
    """Random contracts, of every regime and with every event, and those of the stored fixtures."""
    yield from filter(None, (workable(careless(seed)) for seed in range(8)))
    yield from filter(None, (workable(disorderly(seed)) for seed in range(10, 14)))
    yield from filter(None, map(thinned, (*range(10), 12, 25, 35)))
    # 16,054,748,325.57 × 1.0921 ends in .354997, which 15 digits take for a tie.
    events = "2025-04-05 certificate number=1 period=2025-03 amount=16054748325.57\n2025-04-25 adjustment certificate=1"
    with ledger_with(events, monthly(mar="109.21"), amount=10**11, rules={"provisional_share": 1}) as ledger:
        yield calculate(ledger.known_at(), "obra", DAY)
    events = """
        2025-04-05 certificate number=1 period=2025-03 amount=100000
        2025-04-25 redetermination number=1 period=2025-03
        2025-04-28 difference-certificate number=1 amount=10000
        2025-05-02 delay certificate=1
    """
    with ledger_with(events, monthly(mar=110), regime="caf-2017", plans=plan(feb=100000, mar=900000)) as ledger:
        yield calculate(ledger.known_at(), "obra", DAY)
    for fixture in ("format-1.db", "every-event.db"):
        with open_ledger(ROOT / "tests/fixtures" / fixture, writable=False) as ledger:
            yield from (calculate(ledger.known_at(), one, DAY) for one in ledger.contracts())


@pytest.fixture(scope="module")
def recalculated(stored_examples, tmp_path_factory):
    """The folder of all this module's workbooks, after one run of LibreOffice."""
    folder = tmp_path_factory.mktemp("workbooks")
    with open_ledger(stored_examples, writable=False) as ledger:
        log = ledger.known_at()
        paths = [written(calculate(log, one, day), folder / f"{one}-{day}.xlsx") for one, day in CASES]
    paths += [written(one, folder / f"other-{place}.xlsx") for place, one in enumerate(others())]
    for name, contract in CONTRACTS.items():
        with ledger_with(**contract) as ledger:
            paths.append(written(calculate(ledger.known_at(), "obra", DAY), folder / f"{name}.xlsx"))
    paths += [
        stripped(folder / f"{name}.whole.xlsx", folder / f"{name}-halved.xlsx", series)
        for name, series in (("by-item", "x:l"), ("fined", "x:a"), ("uvi", "bcra:uvi"))
    ]
    paths += [
        stripped(folder / f"{one}-{DAY}.whole.xlsx", folder / f"{one}-halved.xlsx", "icc:a") for one in WITH_INDICES
    ]
    with ledger_with(ADJUSTED, monthly(mar=110)) as ledger:
        paths.append(written(calculate(ledger.known_at(), "obra", DAY), folder / "adjusted.xlsx", "x:a"))
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    subprocess.run(
        ["soffice", profile, "--headless", "--convert-to", CSV, "--outdir", folder, *paths],
        check=True,
        capture_output=True,
    )
    return folder


def rows_of(folder, name, sheet):
    with (folder / f"{name}-{ENGLISH(SHEETS[sheet])}.csv").open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file))


def cents(value):
    return None if value in ("", None) else round(Decimal(str(value)), 2)


def column(folder, name, sheet, key):
    header, *rows = rows_of(folder, name, sheet)
    return [cents(row[header.index(ENGLISH(LABELS[key]))]) for row in rows]


def summary(rows):
    shown = {row[0]: row[1] for row in rows}
    return lambda name: shown[ENGLISH(name)]


@needs_libreoffice
def test_libreoffice_works_out_every_figure_of_replay(examples, recalculated):
    for example, day in CASES:
        name, found = f"{example}-{day}", projections.replay(examples, example, as_of=day)
        shown, account = summary(rows_of(recalculated, name, "summary")), found["account"]
        totals = found["balance"] | found["guarantee"] | (found["definitive"] or {})
        totals |= {side: account[side] for side in ("due", "approved", "uncovered")}
        if account["payments_recorded"]:
            totals |= {side: account[side] for side in ("paid", "payable", "overpaid", "underpaid")}
        totals = {key: value for key, value in totals.items() if key != "status" and (value or "stockpile" not in key)}
        # A partial file may state no guarantee share.
        totals = {key: value for key, value in totals.items() if value is not None}
        labels = LABELS | {
            "required": "Guarantee required",
            "posted": "Guarantee posted",
            "top_up": "Guarantee top-up owed",
        }
        assert {key: cents(shown(labels[key])) for key in totals} == totals
        assert shown("Checks that differ") == "0"
        for key in ("adjustment_due", "definitive_adjustment", "definitive_balance"):
            if (rows := found["certificates"]) and key in rows[0]:
                assert column(recalculated, name, "settlement", key)[: len(rows)] == [row[key] for row in rows]


@needs_libreoffice
def test_libreoffice_agrees_on_random_contracts_and_on_every_event_type(recalculated):
    names = [path.name.removesuffix(".whole.xlsx") for path in recalculated.glob("other-*.whole.xlsx")]
    failed = {name: summary(rows_of(recalculated, name, "summary"))("Checks that differ") for name in names}
    assert len(names) > 16 and failed == dict.fromkeys(names, "0")


@needs_libreoffice
def test_changing_one_index_changes_the_results(examples, recalculated):
    for name in WITH_INDICES:
        shown, found = (
            summary(rows_of(recalculated, f"{name}-halved", "summary")),
            projections.replay(examples, name, as_of=DAY),
        )
        assert cents(shown("Adjustments due")) > found["balance"]["adjustments_due"]
        assert cents(shown("Due")) > found["account"]["due"]
        assert int(shown("Checks that differ")) > 0


@needs_libreoffice
def test_an_index_moves_what_is_due_and_not_what_documents_approved(recalculated):
    # With the base halved FRi is 2.2, so 220,000 is due; the documents still state 100,000 + 9,500 + 500.
    shown = summary(rows_of(recalculated, "adjusted", "summary"))
    sides = {side: cents(shown(LABELS[side])) for side in ("due", "approved", "paid", "payable", "underpaid")}
    assert sides == {"due": 220000, "approved": 110000, "paid": 110000, "payable": 110000, "underpaid": 110000}


@needs_libreoffice
def test_libreoffice_agrees_on_every_way_of_settling(recalculated):
    failed = {name: summary(rows_of(recalculated, name, "summary"))("Checks that differ") for name in CONTRACTS}
    assert failed == dict.fromkeys(CONTRACTS, "0")
    # A stated variation moves every input, and a labour request has no threshold to take off: 8 % of 100,000.
    assert column(recalculated, "labour-stated", "settlement", "definitive_adjustment") == [8000]
    assert column(recalculated, "by-item-updated", "settlement", "definitive_balance") == [Decimal("26295.65"), 67200]


@needs_libreoffice
def test_an_index_that_only_the_items_follow_moves_the_definitive_and_not_the_provisional(recalculated):
    # Labour's ratio is 2.6 for 1.3, so certificate 1's 3,200 units not advanced gain 52 more each.
    for name, definitive in (("by-item", 67200), ("by-item-halved", 233600)):
        assert column(recalculated, name, "settlement", "definitive_adjustment")[0] == definitive
        assert column(recalculated, name, "settlement", "adjustment_due")[0] == 45600


@needs_libreoffice
def test_a_fine_rests_on_what_was_approved_on_its_day_and_the_fund_meets_it(recalculated):
    # 0.00033 × 30 × 1,142,500. The definitive came later, and an index moves nothing that a document stated.
    for name in ("fined", "fined-halved"):
        assert column(recalculated, name, "fines", "due")[0] == Decimal("11310.75")
    shown = summary(rows_of(recalculated, "fined", "summary"))
    assert cents(shown(LABELS["held"])) == 57125 + 7500 - Decimal("11310.75") and cents(shown("Payable")) == 0


@needs_libreoffice
def test_a_contract_in_uvi_has_its_amounts_in_units(recalculated):
    for name, contract, net in (("uvi", "4618.94", "1108.55"), ("uvi-halved", "9237.88", "2217.09")):
        units = {row[0]: cents(row[-1]) for row in rows_of(recalculated, name, "units")[1:]}
        assert units["Original amount"] == Decimal(contract)
        assert units["Certificate 1: Net"] == units["Certificate 1: At adjusted prices"] == Decimal(net)


def opened(*arguments):
    run("report", *arguments, "--out", "out.xlsx")
    return openpyxl.load_workbook("out.xlsx", data_only=True)


def words(workbook):
    return "\n".join(cell for sheet in workbook for row in sheet.values for cell in row if isinstance(cell, str))


def test_cached_values_are_filled_in_and_the_seal_is_named(examples):
    shown = summary(opened("contract-620", "--lang", "en").worksheets[0].values)
    due = projections.replay(examples, "contract-620")["balance"]["adjustments_due"]
    assert cents(shown("Adjustments due")) == due
    assert re.fullmatch(f"{examples.journal.head()}-[0-9a-f]{{40}}", shown("Seal"))


def test_with_no_payment_on_record_nothing_is_called_paid(tmp_path):
    events = ADJUSTED.replace("amount=500", "amount=700").rpartition("2025-05-10")[0]
    said = words(opened(write_contract(tmp_path / "obra", events, monthly(mar=110), rules={"vintage": "latest"})))
    assert "$\xa0200,00, aprobados por encima" in said and "No hay pagos registrados" in said
    assert not re.search("Pagado|A pagar|vintage|latest|amount-differs", said)
    assert "importe incorrecto" in said and "events.csv, fila" in said


def test_documents_have_their_verdicts_and_stand_ins_are_marked(tmp_path):
    events = ADJUSTED.replace("9500", "9900") + "2025-05-20 interest amount=70"
    indices = [*monthly(), published("x:a", "2025-03", 110, "2026-01-10")]
    book = opened(write_contract(tmp_path / "obra", events, indices), "--lang", "en")

    def cells(sheet, *columns):
        header, *rows = book[sheet].values
        return [tuple(row[header.index(name)] for name in columns) for row in rows]

    assert cells("Documents", "Verdict", "Margin", "Needs") == [
        ("close", 1095, None),
        ("close", 1100, None),
        ("unchecked", None, "the rate applied"),
    ]
    assert [day and day.date() for (day,) in cells("Indices", "Stands in from")] == [None, date(2025, 4, 20)]


def test_an_extract_says_so_atop_and_in_the_footer(examples):
    run("export", "one.jsonl", "--contract", "recovery-exercise")
    run("restore", "one.jsonl", "--db", "extract.db")
    first = opened("recovery-exercise", "--db", "extract.db", "--lang", "en").worksheets[0]
    assert (
        first["A2"].value
        == ENGLISH(
            "Extract: one contract's export, not the whole ledger. Its seal is its own, and cannot show what was left "
            "out."
        )
        and ENGLISH("The factors are taken from the documents, and were not checked against indices.")
        in first["A3"].value
    )
    assert (
        ENGLISH(
            "Extract: one contract's export, not the whole ledger. Its seal is its own, and cannot show what was left "
            "out."
        )
        in first.oddFooter.left.text
    )
    # It still knows the file for its own.
    run("report", "recovery-exercise", "--out", "out.xlsx")


def test_users_text_is_no_formula(tmp_path):
    item = {"item": "=1+1", "description": "=2+2", "quantity": 1, "group": "x", "series": "x:a", "cost": 5}
    texts = {"name": "=3+3", "note": "=4+4", "file": "=5+5", "markups": [{'"=6+6"': Decimal("0.1")}]}
    run("report", write_contract(tmp_path / "obra", regime="municipal", items=[item], **texts), "--out", "out.xlsx")
    cells = [cell for sheet in openpyxl.load_workbook(Path("out.xlsx")) for row in sheet.rows for cell in row]
    found = [cell for cell in cells if re.search(r"=(\d)\+\1", str(cell.value))]
    assert {cell.data_type for cell in found} == {"s"} and len({cell.value for cell in found}) == 6


def test_a_redetermination_that_cannot_be_worked_out_leaves_no_difference_waiting(tmp_path):
    events = """
        2025-04-05 certificate number=1 period=2025-03 amount=100000
        2025-04-10 redetermination number=1 period=2025-03
    """
    shown = summary(
        opened(write_contract(tmp_path / "obra", events, regime="caf-2017"), "--lang", "en").worksheets[0].values
    )
    assert shown("Due") == shown("Approved") == 100000
