from datetime import date
from decimal import Decimal
from functools import cache

import pytest

import projections
import scenarios
from ledger import LedgerError, open_ledger
from ledger.intake.reading import dates
from tests.support.contracts import column, figures, write_contract
from tests.support.spellings import respelled, write_text, write_workbook


def replayed(folder, **options):
    with open_ledger() as ledger:
        (contract,) = ledger.import_folders(folder, **options).contracts
        return figures(projections.replay(ledger, contract))


@cache
def as_bundled(example):
    return replayed(scenarios.example_folder(example))


@pytest.mark.parametrize("example", ["contract-620", "municipal-veredas"])
@pytest.mark.parametrize(
    ("ending", "options"),
    [
        (".csv", {"months": "short", "encoding": "cp1252"}),
        (".csv", {"months": "long", "encoding": "utf-8-sig", "delimiter": ","}),
        (".tsv", {"months": "figures", "encoding": "utf-16", "delimiter": "\t"}),
        (".xlsx", {}),
        (".xlsx", {"months": "short"}),
        (".xls", {}),
        (".ods", {}),
    ],
)
def test_an_example_replays_to_the_same_cent_in_any_spelling(tmp_path, example, ending, options):
    folder = respelled(scenarios.example_folder(example), tmp_path / "obra", ending, **options)
    assert replayed(folder) == as_bundled(example)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "cp1252", "utf-16"])
def test_the_terms_in_any_encoding(tmp_path, encoding):
    terms = write_contract(tmp_path, name="Cañería") / "contract.toml"
    terms.write_bytes(terms.read_text("utf-8").replace("\n", "\r\n").encode(encoding))
    assert replayed(tmp_path)["name"] == "Cañería"


def amounts(folder, *cells, ending=".csv", **options):
    rows = [["fecha", "evento", "monto"], *([f"{day}/2/2025", "póliza", cell] for day, cell in enumerate(cells, 1))]
    write_contract(folder)
    if ending == ".csv":
        write_text(folder / "events.csv", rows)
    else:
        write_workbook(folder / f"events{ending}", {"Hoja1": rows})
    return column(replayed(folder, **options)["timeline"][1:], "amount")


@pytest.mark.parametrize(
    ("cells", "read"),
    [
        (["$ 1.234.567,89", "(1.500,00)", "1.234"], ["1234567.89", "-1500.00", "1234.00"]),
        (["1,234.5", "1,234", "-7"], ["1234.50", "1234.00", "-7.00"]),
        (["1,4621843055E+08", "2,5e1"], ["146218430.55", "25.00"]),
        (["1 234,50", "$ 1.500.-"], ["1234.50", "1500.00"]),
    ],
)
def test_the_whole_file_decides_the_decimal_mark(tmp_path, cells, read):
    assert amounts(tmp_path, *cells) == read


def test_pesos_have_two_decimals_unless_the_mark_is_given_or_their_column_casts_doubt(tmp_path):
    assert amounts(tmp_path, "1.230") == amounts(tmp_path, "1,230") == ["1230.00"]
    with pytest.raises(LedgerError, match=r"row 2, column monto: '1.230' is ambiguous.*--decimal"):
        amounts(tmp_path, "1.230", "5.25")
    assert amounts(tmp_path, "1.230", "5.25", decimal="comma") == ["1230.00", "5.25"]
    with pytest.raises(LedgerError, match=r"'1.230' is ambiguous: --decimal says"):
        amounts(tmp_path, "1.230", "5,25", decimal="point")
    assert amounts(tmp_path, "1.230", decimal="comma") == ["1230.00"]
    assert amounts(tmp_path, "1.230", decimal="point") == ["1.23"]


def test_two_decimal_marks_in_one_file_are_refused(tmp_path):
    with pytest.raises(LedgerError, match=r"row 4.*decimal mark"):
        amounts(tmp_path, "1,5", "2,5", "3.5")


def test_a_number_that_a_spreadsheet_shortened_is_refused(tmp_path):
    with pytest.raises(LedgerError, match="loses digits"):
        amounts(tmp_path, "1,46218E+08")


def test_a_total_row_whose_label_follows_its_figure(tmp_path):
    rows = [["monto", "fecha", "evento"], ["5", "1/2/2025", "póliza"], ["5", "Total", ""]]
    write_text(write_contract(tmp_path) / "events.csv", rows)
    assert replayed(tmp_path)["guarantee"]["posted"] == 5


def test_terms_pasted_from_a_page_and_items_from_a_data_frame(tmp_path):
    events = "2025-04-05 certificate number=1.0 period=2025-03 item=1.0 quantity=2.0"
    terms = write_contract(tmp_path, events, regime="municipal", rules={"factor_decimals": "3"}) / "contract.toml"
    terms.write_text(terms.read_text().replace(" = ", "\xa0=\xa0"), "utf-8")
    found = replayed(tmp_path)
    assert (found["balance"]["certified"], found["rules"]["factor_decimals"]) == (200, 3)


def test_a_percentage(tmp_path):
    events = "2025-04-21 request number=1 period=2025-03 variation=12,5%"
    with open_ledger() as ledger:
        ledger.import_folders(write_contract(tmp_path, events, regime="municipal"))
        assert ledger.journal.entry_from(ledger.journal.head()).fact.variation == Decimal("0.125")


def test_a_workbooks_floats_lose_their_binary_noise(tmp_path):
    cells = (0.1 + 0.2, 4850000000.07 - 4850000000, 146218430.55)
    assert amounts(tmp_path, *cells, ending=".xlsx") == ["0.30", "0.07", "146218430.55"]


@pytest.mark.parametrize(
    ("ending", "cell", "said"),
    [(".xlsx", "#REF!", "#REF!"), (".xls", "#REF!", "#REF!"), (".ods", "#REF!", "#REF!"),
     (".xlsx", "=1+1", "formula with no stored value")],
)  # fmt: skip
def test_a_faulty_cell_is_named(tmp_path, ending, cell, said):
    with pytest.raises(LedgerError, match=rf"cell C3.*{said}"):
        amounts(tmp_path, 5, cell, ending=ending)


@pytest.mark.parametrize(
    ("typed", "read"),
    [("7/4/2025", date(2025, 4, 7)), ("07-04-25", date(2025, 4, 7)), ("7 de abril de 2025", date(2025, 4, 7)),
     ("45754", date(2025, 4, 7)), ("2025-04-07 00:00:00", date(2025, 4, 7)), ("mar-25", "2025-03"),
     ("sept-25", "2025-09"), ("Set. 2025", "2025-09"), ("MARZO DE 2025", "2025-03"), ("03/2025", "2025-03")],
)  # fmt: skip
def test_days_and_months(typed, read):
    assert dates.day_or_month(typed) == read


@pytest.mark.parametrize("typed", ["4/13/2025", "31/2/2025", "7/4", "pronto"])
def test_what_is_no_date_is_refused(typed):
    with pytest.raises(ValueError, match="is not a date"):
        dates.day_or_month(typed)


def test_an_unknown_column_is_reported_and_a_misspelt_one_refused(tmp_path):
    write_contract(tmp_path, "2025-02-01 advance legajo=7")
    with open_ledger() as ledger:
        assert "unknown column 'legajo'" in ledger.import_folders(tmp_path, dry_run=True).notes[0]
        write_contract(tmp_path, "2025-02-01 advance amout=7")
        with pytest.raises(LedgerError, match="Did you mean 'amount'"):
            ledger.import_folders(tmp_path)
