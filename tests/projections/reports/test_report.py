"""The auditor's report, in both its forms."""

import re
from datetime import date
from decimal import Decimal
from hashlib import sha256
from pathlib import Path
from typing import Literal, get_args, get_origin

import pytest
from msgspec import Struct, structs

from ledger.domain.entries import Entry
from ledger.domain.regimes import regime_names
from ledger.domain.rules import Overrides
from ledger.wording import Language
from projections.answers.contracts import calculate
from projections.answers.portfolio import audit_of
from projections.calculation.indices.publications import Publication
from projections.calculation.pricing.variation import Variation
from projections.calculation.work.works import Work
from projections.reports.writing import write_report
from projections.texts.settings import value_of
from projections.views.audit import view
from tests.benchmarks.buildings import write_building
from tests.support.command import run
from tests.support.contracts import coded, ledger_with, monthly, write_contract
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
        elif isinstance(one, Struct):
            waiting += structs.astuple(one)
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


BOTH_WAYS = """
    2025-04-05 certificate number=1 period=2025-03 amount=100000
    2025-04-22 redetermination number=1 period=2025-03
    2025-04-25 adjustment certificate=1 amount=14000
    2025-04-28 payment certificate=1 kind=adjustment amount=14000 ref=OP-1
    2025-04-28 payment certificate=1 amount=100000 ref=OP-2
    2025-05-05 certificate number=2 period=2025-04 amount=100000
    2025-05-25 adjustment certificate=2 amount=7000
"""


def test_the_conclusion_says_what_its_balance_nets_and_what_was_paid_over(tmp_path):
    folder = write_contract(tmp_path / "obra", BOTH_WAYS, monthly(mar=110, apr=110), regime="nacion-691")
    run("report", folder, "--out", "out.html", "--lang", "en")
    said = " ".join(text_of(Path("out.html")).split())
    assert "$ 5,000.00 over what is due, and $ 2,000.00 under it" in said and "Payments went $ 5,000.00 over" in said


def test_an_excess_approved_and_then_paid_is_said_once_and_cites_every_payment():
    with ledger_with(BOTH_WAYS, monthly(mar=110, apr=110), regime="nacion-691") as ledger:
        found = audit_of(calculate(ledger.known_at(), "obra", date(2026, 6, 30)))
    said = " ".join(getattr(one, "text", "") for one in view(ENGLISH, found, whole=True)).replace("\xa0", " ")
    assert "not: $ 5,000.00 too much and $ 2,000.00 too little. Paid over what was payable" in said
    assert (found["overstated"], found["overstated_in_payments"]) == (10000, 5000)
    assert [one["references"] for one in found["findings"] if one["code"] == "overpaid"] == [["OP-2", "OP-1"]]


@pytest.mark.parametrize(
    ("later", "days"), [("", []), ("2025-04-05 certificate number=1 period=2025-03 amount=1000", [date(2025, 3, 10)])]
)
def test_no_threshold_is_missed_after_a_rescission(later, days):
    found = coded("threshold-missed", f"2025-03-10 rescission\n{later}", monthly(mar=120), regime="nacion-691")
    assert [one["date"] for one in found] == days


def words_in(annotation):
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    return [word for inner in get_args(annotation) for word in words_in(inner)]


def test_every_value_of_every_setting_has_its_spanish():
    values = [(rule, word) for rule, field in Overrides.model_fields.items() for word in words_in(field.annotation)]
    assert ("advance_frozen", "repaid") in values and ("method", "stepped") in values
    assert [pair for pair in values if Language("es")(value_of(*pair)) == pair[1]] == []
