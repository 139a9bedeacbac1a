"""The auditor's report, in both its forms."""

import re
from dataclasses import fields, is_dataclass
from decimal import Decimal
from hashlib import sha256
from pathlib import Path

import pytest

from ledger.domain.entries import Entry
from ledger.domain.regimes import regime_names
from ledger.wording import Language
from projections.calculation.indices.publications import Publication
from projections.calculation.pricing.variation import Variation
from projections.calculation.work.works import Work
from projections.reports.writing import write_report
from tests.benchmarks.buildings import write_building
from tests.support.command import run
from tests.support.contracts import monthly, write_contract
from tests.support.documents import pages_in_libreoffice, rows_of, text_of
from tests.support.histories import careless, disorderly, seeds, workable

FORMS = pytest.mark.parametrize("ending", ["docx", "html"])
ENGLISH = Language()


def values_used(calculation):
    """Every publication that the calculation's results hold, found without the report's own list."""
    waiting = [list(calculation.factors.values()), calculation.method.approved(), calculation.method.standing()]
    waiting += [(one.provisional, one.definitive) for one in calculation.adjustables]
    waiting += [getattr(check.statement.grounds, "granted", None) for check in calculation.checks]
    seen, found = {}, set()
    while waiting:
        one = waiting.pop()
        if id(one) in seen or isinstance(one, Entry | Work):
            continue
        seen[id(one)] = one
        if isinstance(one, Publication):
            found.add(one)
        elif isinstance(one, Variation):
            waiting.append(one.followed)
        elif isinstance(one, dict | list | tuple):
            waiting += one.values() if isinstance(one, dict) else one
        elif is_dataclass(one):
            waiting += [getattr(one, field.name) for field in fields(one)]
    return found


def values_printed(path):
    """Each as its series, period, value and day of publication."""
    rows, found, header = rows_of(path), set(), []
    editions = {row[0]: row[1] for row in rows if re.fullmatch(r"E\d+", row[0])}
    for row in rows:
        if row[0] in ("Series", "Edition", "Factor", "Ratio", "Step", "Term"):
            header = row
        elif len(row) != len(header):
            header = []
        elif header[:2] == ["Series", "Day"]:
            found.add(tuple(row[:4]))
        elif header[:1] == ["Series"] and header[1][:4].isdigit():
            for month, cell in zip(header[1:], row[1:], strict=True):
                if cell:
                    value, edition = cell.split()
                    found.add((row[0], month, value.rstrip("*"), editions[edition]))
    return found


@pytest.mark.parametrize("regime", regime_names())
def test_it_prints_every_index_value_that_the_calculation_used(request, tmp_path, regime):
    regimes, count = regime_names(), 0
    for turn in seeds(request, 3, 40):
        contract = (disorderly if turn % 2 else careless)(regimes.index(regime) + turn * len(regimes))
        if not (calculation := workable(contract)):
            continue
        assert calculation.terms.regime == regime
        used = {(one.series, one.period, f"{one.value:,f}", str(one.published)) for one in values_used(calculation)}
        for ending in ("html",) if count else ("html", "docx"):
            write_report(calculation, path := tmp_path / f"a.{ending}", ENGLISH)
            assert used <= values_printed(path)
        count += len(used)
    assert count


@pytest.mark.parametrize("method", ["itemised", "stepped"])
def test_a_large_work_prints_the_indices_of_items_that_it_does_not_analyse(tmp_path, method):
    folder = write_building(tmp_path / "obra", 12, definitive=Decimal(5), method=method)
    run("report", folder, "--out", "out.html", "--lang", "en")
    named = set(re.findall(r"demo:\w+", (folder / "items.csv").read_text("utf-8")))
    assert len(named) > 30 and named <= {series for series, *_ in values_printed(Path("out.html"))}


@FORMS
def test_an_observation_can_be_answered_from_its_own_lines(tmp_path, ending):
    events = """
        2025-04-05 certificate number=1 period=2025-03 amount=100000 ref=Foja-12
        2025-04-25 adjustment certificate=1 amount=10000 ref=Res-7/25
    """
    folder = write_contract(tmp_path / "obra", events, monthly(mar=110))
    run("report", folder, "--out", f"out.{ending}", "--lang", "en")
    text = " ".join(text_of(Path(f"out.{ending}")).split())
    in_order = [
        "1. Conclusion",
        "2. Scope",
        "events.csv " + sha256((folder / "events.csv").read_bytes()).hexdigest(),
        "10,000.00 9,500.00 500.00 wrong",
        "1. Error: amount-differs",
        "is due: $ 500.00 too much. Rule A stated amount must be the one due",
        "Likely cause The stated amount is reproduced to the cent if",
        "Effect $ 500.00 stated over what is due.",
        "Res-7/25: Adjustment of certificate 1, 2025-04-25",
        "Foja-12: Certificate 1",
        "The office's reply",
        "4. Calculation annex",
        "110 / 100",
        "109,500.00 − 100,000.00",
        "100,000.00 × (1 + 0.95 × (1.1000 − 1))",
        "5. Seal and signatures",
    ]
    for said in in_order:
        assert said in text
        text = text.partition(said)[2]


def test_open_observations_come_before_those_made_good():
    run("report", "audit-exercise", "--out", "out.html", "--lang", "en")
    titles = re.findall(r"^(\d+)\. ((?:Error|Warning|Note)[^:]*):", text_of(Path("out.html")), re.M)
    assert [int(number) for number, _ in titles] == list(range(1, 12))
    assert [title for _, title in titles] == ["Error", "Error", "Warning", *["Error, undone"] * 8]


def test_a_value_that_stands_in_is_marked(tmp_path):
    events = """
        2025-04-05 certificate number=1 period=2025-03 amount=100000
        2025-04-25 adjustment certificate=1 amount=9500
    """
    folder = write_contract(tmp_path / "obra", events, monthly(mar=110))
    table = folder / "indices.csv"
    table.write_text(re.sub(r"2025-04-\d\d", "2025-09-20", table.read_text()))
    run("report", folder, "--out", "out.html", "--lang", "en")
    assert ["x:a", "100\xa0E1", "110*\xa0E2"] in rows_of(Path("out.html"))


def test_libreoffice_opens_it_and_breaks_no_figure(tmp_path):
    run("report", "municipal-veredas", "--out", path := tmp_path / "informe.docx")
    pages = [text for _, text in pages_in_libreoffice(path)]
    assert "1. Conclusión" in pages[0] and "Firma, aclaración y cargo" in pages[-1]
    figures = {cell for row in rows_of(path) for cell in row if re.fullmatch(r"[\d.]+,\d+", cell)}
    assert len(figures) > 100 and figures <= set(" ".join(pages).split())
