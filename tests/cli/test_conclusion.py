"""Every answer opens with what is to be recovered, the errors that still stand, and how much was checked."""

import csv
import io
from pathlib import Path

import pytest
from python_calamine import CalamineWorkbook

from ledger.wording import Language
from projections.auditing.finding import Finding
from projections.views import conclusion
from tests.support.command import answer, run
from tests.support.contracts import monthly, published, replay, write_contract
from tests.support.workbench import workbench

# 19,000 is due on the adjustment.
MARCH = """
2025-01-20 guarantee amount=90000
2025-04-05 certificate number=1 period=2025-03 amount=200000
2025-04-25 adjustment certificate=1 amount={}
"""
# The certificate still unpaid hides all but 9,000 of the second payment.
PAID_TWICE = (
    MARCH.format(19000)
    + """2025-05-01 payment certificate=1 amount=219000 ref=A
2025-05-02 certificate number=2 period=2025-04 amount=210000
2025-05-06 payment certificate=1 amount=219000 ref=B"""
)
UNDONE = MARCH.format(25000) + "2025-06-01 definitive number=1 amount=-5000"
INDICES = monthly(mar=110)
DOWNLOAD = [published("x:a", row["period"], row["value"], "2026-06-15") for row in INDICES]


def store(name, events, indices=INDICES, **terms):
    run("import", write_contract(Path(name), events, indices, id=name, **terms))


def said(*arguments, **options):
    found = replay(*arguments, **options)["conclusion"]
    return [(one.text.replace("\xa0", " "), one.tone) for one in conclusion.view(Language(), found)]


def test_every_output_says_the_same_three_things_in_order():
    store("obra", PAID_TWICE)
    outputs = [
        run(*words.split(), status=None).stdout for words in ("audit obra", "audit", "replay obra", "account obra")
    ]
    for ending in ("html", "xlsx"):
        run("report", "obra", "--out", f"out.{ending}", "--lang", "en")
    outputs.append(Path("out.html").read_text("utf-8"))
    outputs.append(
        " ".join(str(row[0]) for row in CalamineWorkbook.from_path("out.xlsx").get_sheet_by_index(0).to_python())
    )
    with workbench(Path("ledger.db")) as client:
        outputs += [client.open(page).text for page in ("/", "/contracts/obra", "/contracts/obra/findings")]
    things = ["To recover: $ 9,000.00, paid", "still stand: 1.", "$ 219,000.00 too much", "checked: 1 of 1."]
    for output in outputs:
        places = [" ".join(output.split()).index(thing) for thing in things]
        assert places == sorted(places)
    columns = "to_recover, standing_errors, largest_code, largest_difference, exact"
    (row,) = answer("sql", f"SELECT {columns} FROM accounts")
    assert list(row.values()) == ["9000.00", 1, "overpaid", "219000.00", "19000.00"]


def test_a_cent_is_rounding_and_is_not_red():
    lines = said(MARCH.format("19000.01") + "2025-05-01 payment certificate=1 amount=219000.01", INDICES)
    assert lines[0][0].startswith("To recover: nothing") and not {"error", "warning"} & {tone for _, tone in lines}


@pytest.mark.parametrize(
    ("events", "indices", "terms", "first", "tone"),
    [
        (MARCH.format(19000), INDICES, {}, "nothing stands approved over", ""),
        (MARCH.format(25000), INDICES, {}, "$ 6,000.00, approved", "error"),
        (MARCH.format(25000) + "2025-05-01 payment amount=221000", INDICES, {}, "of which $ 2,000.00 is paid", "error"),
        (PAID_TWICE.replace("210000", "300000"), INDICES, {}, "does not clear the errors", ""),
        (MARCH.format(19100), DOWNLOAD, {}, "nothing is proved", "warning"),
        (MARCH.format(19000), [], {}, "not known", "warning"),
        (MARCH.format(19000) + "2025-05-01 interest amount=7", INDICES, {}, "which is not all", "warning"),
        (MARCH.format(19000), INDICES, {"partial": True}, "which is not all", "warning"),
    ],
)
def test_the_first_sentence_claims_no_more_than_is_known(events, indices, terms, first, tone):
    (words, found), *_ = said(events, indices, **terms)
    assert first in words and found == tone


def test_a_replay_names_the_largest_error_without_seeking_its_cause(monkeypatch):
    monkeypatch.delattr(Finding, "said")
    second = (
        "2025-04-26 certificate number=2 period=2025-03 amount=100000\n2025-04-27 adjustment certificate=2 amount=1"
    )
    largest = replay(MARCH.format(25000) + second, INDICES)["conclusion"]["largest"]
    assert (largest["code"], largest["certificate"], largest["difference"]) == ("amount-differs", 2, -9499)


def test_a_guarantee_that_fell_short_is_not_called_an_underpayment():
    events = MARCH.format(19000).replace("90000", "50000") + "2025-05-01 payment certificate=1 amount=219000"
    # 5 % of 219,000 + 800,000 × 1.1 is 54,950.
    assert said(events, INDICES)[2][0].endswith("the guarantee lacked $ 4,950.00.")


def test_an_undone_error_is_marked_and_no_longer_stands():
    store("obra", UNDONE, example=True)
    table = run("audit", "obra", status=1).stdout
    assert "still stand: none found" in table and "ERROR, UNDONE · amount-differs" in table
    rows = csv.reader(io.StringIO(run("audit", "obra", "--format", "csv", status=1).stdout))
    assert next(rows)[-3:] == ["notice", "undone", "references"]
    assert answer("sql", "SELECT undone FROM findings WHERE severity = 'error'") == [{"undone": True}]


@pytest.mark.parametrize(
    ("amount", "indices", "status"),
    [("19000", INDICES, 0), ("19000.50", INDICES, 0), ("19000", DOWNLOAD, 0), ("19100", DOWNLOAD, 1), ("19000", [], 1)],
)
def test_strict_fails_on_what_is_not_proved(amount, indices, status):
    store("obra", MARCH.format(amount), indices)
    for named in (["obra"], []):
        run("audit", *named)
        run("audit", *named, "--strict", status=status)


def test_the_portfolio_adds_up_its_contracts_and_names_the_partial_files():
    store("a", MARCH.format(25000))
    store("b", MARCH.format("19000.60"), contractor="Vial")
    store("c", MARCH.format(700), [], partial=True, formula={"FR": [{"of": "x:b"}]})
    found = answer("audit", status=1)
    assert [one["verdict"] for one in found["checks"]] == ["wrong", "close", "unchecked"]
    assert [found["coverage"][key] for key in ("wrong", "close", "unchecked")] == ["25000.00", "19000.60", "700.00"]
    assert found["conclusion"]["to_bring"] == ["Bring the missing index values: c."]
    table = run("audit", status=1).stdout.partition("─\n")[2].partition("\n\n")[0]
    with workbench(Path("ledger.db")) as client:
        assert " ".join(table.split()) in client.open("/").text
        assert "Stated amounts checked: 1 of 1. Close" in client.open("/?q=vial").text
    for words in (["list"], ["audit"], ["log"], ["sql", "SELECT 1"]):
        done = run(*words, status=None)
        assert "only some of their documents: c." in " ".join((done.stdout + done.stderr).split())


def test_a_partial_file_with_no_base_month_or_guarantee_is_shown_everywhere():
    terms = {"partial": True, "bid_deadline": None, "guarantee_share": None, "formula": None}
    step = "2025-04-25 redetermination number=1 period=2025-03 factor=1.1 amount=9000"
    store("obra", step, [], regime="caf-2017", rules={"factors": "stated"}, **terms)
    for ending in ("html", "xlsx"):
        run("report", "obra", "--out", f"out.{ending}", "--lang", "en")
    outputs = [run("replay", "obra").stdout, Path("out.html").read_text("utf-8")]
    with workbench(Path("ledger.db")) as client:
        outputs += [client.open(f"/contracts/obra{page}").text for page in ("", "/account", "/charts", "/indices")]
    for output in outputs:
        assert "The file is partial" in output and "stepped · as of" in output
    assert answer("sql", "SELECT partial, base_month FROM contracts") == [{"partial": True, "base_month": None}]


def test_many_close_amounts_do_not_bury_an_error():
    close = "2025-04-26 certificate number={0} period=2025-03 amount=1000\n"
    close += "2025-04-27 adjustment certificate={0} amount=95.5\n"
    store("obra", MARCH.format(25000) + "".join(map(close.format, range(2, 10))))
    table = run("audit", "obra", status=1).stdout
    assert table.count("NOTE · amount-differs") == 3 and "amount-differs (5)" in table and "ERROR" in table
    assert run("audit", "obra", "--all", status=1).stdout.count("NOTE · amount-differs") == 8
    assert sum(one["code"] == "amount-differs" for one in answer("audit", "obra", status=1)["findings"]) == 9


def test_a_long_list_of_series_is_counted_in_the_terminal_and_whole_in_json():
    store("obra", MARCH.format(19000), [], formula={"FR": [{"of": f"x:s{n}"} for n in range(9)]})
    for command in ("audit", "replay"):
        table = " ".join(run(command, "obra").stdout.split())
        assert "the 18 index values that" in table and "x:s8" not in table
    assert "x:s8" in run("audit", "obra", "--format", "json").stdout


def test_the_index_listings_see_a_late_download_from_the_day_it_stands_in():
    store("obra", MARCH.format(19000), DOWNLOAD)
    for day, months in (("2025-04-19", ["2024-12"]), ("2025-04-20", ["2024-12", "2025-03"])):
        shown = answer("indices", "show", "x:a", "--as-of", day)["publications"]
        assert [(row["period"], row["stands_in"]) for row in shown] == [(month, True) for month in months]
        assert answer("indices", "list", "--as-of", day)["series"][0]["last_period"] == months[-1]
        assert len(answer("sql", "FROM index_values", "--as-of", day)) == len(months)
        lacking = answer("indices", "missing", "obra", "--as-of", day)["missing_indices"]
        assert ("2025-03" in {row["period"] for row in lacking}) == ("2025-03" not in months)
    assert [row["period"] for row in answer("indices", "missing", "obra")["stand_ins"]] == ["2024-12", "2025-03"]
