import re
import shutil
import subprocess
from datetime import date
from decimal import Decimal
from pathlib import Path

import openpyxl
import pytest

import projections
import scenarios
from ledger import open_ledger
from projections.api import calculate
from projections.reports.writing import write_report
from projections.texts import Language
from scenarios.portfolio import calculated
from tests.support.command import ROOT, run
from tests.support.contracts import write_contract
from tests.support.histories import book, random_contract

ENGLISH = Language()
DAY = date(2026, 6, 30)
needs_libreoffice = pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")


def recalculated(paths, change=None):
    """openpyxl keeps no cached value, so LibreOffice has to work out every formula."""
    for path in paths:
        workbook = openpyxl.load_workbook(path)
        if change:
            change(workbook)
        workbook.save(path)
        assert openpyxl.load_workbook(path, data_only=True).worksheets[0].cell(*failed_checks(workbook)).value is None
    profile = f"-env:UserInstallation={Path('profile').absolute().as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "recalculated", *paths]
    subprocess.run(command, check=True, capture_output=True)
    return [openpyxl.load_workbook(Path("recalculated", path), data_only=True) for path in paths]


def failed_checks(workbook):
    """The row and column of the summary's count."""
    return next(cell.row for cell in workbook.worksheets[0]["A"] if cell.value == ENGLISH("check.failed")), 2


def cents(value):
    return None if value is None else Decimal(f"{value:.2f}")


def column(workbook, sheet, key):
    header, *rows = workbook[ENGLISH(f"sheet.{sheet}")].values
    place = header.index(ENGLISH(f"column.{key}" if ENGLISH.knows(f"column.{key}") else f"key.{key}"))
    return [cents(row[place]) for row in rows]


def summary(workbook):
    return {row[0]: row[1] for row in workbook.worksheets[0].values}


def written(calculation, name):
    write_report(calculation, path := Path(f"{name}.xlsx"), ENGLISH)
    return path


@needs_libreoffice
def test_libreoffice_works_out_every_figure_of_replay(examples):
    cases = [
        (example, day) for example in scenarios.example_ids() for day in (date(2025, 3, 10), date(2025, 9, 30), DAY)
    ]
    paths = [written(calculate(examples.known_at(), *case), "{}-{}".format(*case)) for case in cases]
    for (example, day), workbook in zip(cases, recalculated(paths), strict=True):
        found, shown = projections.replay(examples, example, as_of=day), summary(workbook)
        totals = found["balance"] | found["guarantee"] | (found["definitive"] or {})
        totals.pop("status", None)
        labels = {key: f"summary.{key}" if key in found["guarantee"] else f"key.{key}" for key in totals}
        assert {key: cents(shown[ENGLISH(labels[key])]) for key in totals} == totals
        assert shown[ENGLISH("check.failed")] == 0
        for key in ("adjustment_due", "definitive_adjustment", "definitive_balance"):
            if found["certificates"] and key in found["certificates"][0]:
                assert column(workbook, "settlement", key) == [row[key] for row in found["certificates"]]


@needs_libreoffice
def test_libreoffice_agrees_on_random_contracts_and_on_every_event_type():
    paths = [written(calculated(random_contract(seed), book()), seed) for seed in range(12)]
    with open_ledger(ROOT / "tests/fixtures/format-1.db", writable=False) as ledger:
        paths += [written(calculate(ledger.known_at(), one, DAY), one) for one in ledger.contracts()]
    assert [summary(one)[ENGLISH("check.failed")] for one in recalculated(paths)] == [0] * len(paths)


@needs_libreoffice
def test_changing_one_index_changes_the_results(examples):
    def halve_the_base_of_labour(workbook):
        header, *rows = workbook[ENGLISH("sheet.indices")].rows
        row = min((row for row in rows if row[0].value == "icc:a"), key=lambda row: row[1].value)
        row[[cell.value for cell in header].index(ENGLISH("key.value"))].value /= 2

    names = scenarios.example_ids()
    paths = [written(calculate(examples.known_at(), name, DAY), name) for name in names]
    for name, workbook in zip(names, recalculated(paths, halve_the_base_of_labour), strict=True):
        shown = summary(workbook)
        due = projections.replay(examples, name, as_of=DAY)["balance"]["adjustments_due"]
        assert cents(shown[ENGLISH("key.adjustments_due")]) > due
        assert shown[ENGLISH("check.failed")] > 0


def test_cached_values_are_filled_in_and_the_seal_is_named(examples):
    run("report", "contract-620", "--out", "out.xlsx", "--lang", "en")
    shown = summary(openpyxl.load_workbook("out.xlsx", data_only=True))
    due = projections.replay(examples, "contract-620")["balance"]["adjustments_due"]
    assert cents(shown[ENGLISH("key.adjustments_due")]) == due
    assert re.fullmatch(f"{examples.journal.head()}-[0-9a-f]{{40}}", shown[ENGLISH("stamp.seal")])


def test_users_text_is_no_formula(tmp_path):
    item = {"item": "=1+1", "description": "=2+2", "quantity": 1, "group": "x", "series": "x:a", "cost": 5}
    folder = write_contract(tmp_path / "obra", regime="municipal", items=[item], name="=3+3")
    run("report", folder, "--out", "out.xlsx")
    cells = [cell for sheet in openpyxl.load_workbook("out.xlsx") for row in sheet.rows for cell in row]
    assert {cell.data_type for cell in cells if re.search(r"=(\d)\+\1", str(cell.value))} == {"s"}
