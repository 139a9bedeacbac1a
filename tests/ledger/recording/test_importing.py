import csv
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import projections
import scenarios
from ledger import LedgerError, open_ledger
from ledger.domain.entries import Source
from ledger.domain.events import Advance, Guarantee
from scenarios.portfolio import write_table
from tests.support.contracts import figures, write_contract
from tests.support.offices import office

EXAMPLES = st.sampled_from(scenarios.example_ids())
DAYS = st.dates(date(2025, 3, 10), date(2026, 6, 30))
DATED_BY = {"events": "date", "indices": "published", "plan": "approved"}


def import_until(ledger, example, day, since=date.min):
    """Imports the rows dated after one day and up to another."""
    source = scenarios.example_folder(example)
    with TemporaryDirectory() as scratch:
        for path in source.glob("*.*"):
            if path.stem in DATED_BY:
                with path.open(encoding="utf-8", newline="") as file:
                    rows = [row for row in csv.DictReader(file) if str(since) < row[DATED_BY[path.stem]] <= str(day)]
                write_table(Path(scratch, path.name), rows)
            else:
                Path(scratch, path.name).write_bytes(path.read_bytes())
        return ledger.import_folders(scratch, decimal="point")


def replay(ledger, example, day):
    return figures(projections.replay(ledger, example, as_of=day))


@settings(max_examples=10)
@given(EXAMPLES, DAYS)
def test_a_replay_as_of_a_day_equals_a_replay_of_the_events_up_to_it(stored_examples, example, day):
    with open_ledger(stored_examples, writable=False) as whole, open_ledger() as part:
        import_until(part, example, day)
        assert replay(whole, example, day) == replay(part, example, day)


@settings(max_examples=5)
@given(EXAMPLES, DAYS)
def test_importing_twice_equals_importing_once(example, day):
    with open_ledger() as ledger:
        first, second = import_until(ledger, example, day), import_until(ledger, example, day)
        assert (second.added, second.skipped, ledger.journal.head()) == (0, first.added, first.added)


@settings(max_examples=8)
@given(EXAMPLES, st.lists(DAYS, min_size=1, max_size=3), st.booleans())
def test_importing_in_parts_equals_importing_at_once(stored_examples, example, days, growing):
    with open_ledger(stored_examples, writable=False) as whole, open_ledger() as parts:
        since = date.min
        for day in (*sorted(days), date.max):
            import_until(parts, example, day, since)
            since = date.min if growing else day
        assert replay(parts, example, date(2026, 6, 30)) == replay(whole, example, date(2026, 6, 30))


def test_one_bad_folder_stores_none(tmp_path):
    good, bad = write_contract(tmp_path / "a"), write_contract(tmp_path / "b", "2025-01-01 advance", id="otra")
    with open_ledger() as ledger:
        with pytest.raises(LedgerError):
            ledger.import_folders(good, bad)
        assert ledger.contracts() == []


@pytest.mark.parametrize(
    ("edited", "said"),
    [("2025-02-01 guarantee amount=6", "amount is 5.00 there and 6.00 here"),
     ("2025-02-02 guarantee amount=5", "date is 2025-02-01 there and 2025-02-02 here")],
)  # fmt: skip
def test_an_edited_row_with_no_number_conflicts_and_never_counts_twice(tmp_path, edited, said):
    with open_ledger() as ledger:
        ledger.import_folders(write_contract(tmp_path, "2025-01-30 advance\n2025-02-01 guarantee amount=5"))
        with pytest.raises(LedgerError, match=said):
            ledger.import_folders(write_contract(tmp_path, "2025-01-30 advance\n" + edited))


def test_two_equal_payments_both_count_and_are_pointed_out(tmp_path):
    with open_ledger() as ledger:
        folder = write_contract(tmp_path, "2025-02-01 guarantee amount=5\n" * 2)
        assert "it repeats row 2" in ledger.import_folders(folder).notes[0]
        assert ledger.import_folders(folder).added == 0
        assert projections.replay(ledger, "obra")["guarantee"]["posted"] == 10


def test_an_event_waits_for_what_it_rests_on_that_same_day(tmp_path):
    events = "2025-04-05 payment certificate=1 amount=5\n2025-04-05 certificate number=1 period=2025-03 amount=5"
    with open_ledger() as ledger:
        ledger.import_folders(write_contract(tmp_path, events))
        timeline = projections.replay(ledger, "obra")["timeline"]
    assert [row["event"] for row in timeline] == ["contract", "certificate", "payment"]


def test_a_row_that_the_first_release_read_less_well_adds_and_conflicts_with_nothing(tmp_path):
    events = """fecha;evento;monto;clase;Observaciones
        1/2/2025;póliza;5;Fondo de reparo;
        2/2/2025;póliza;6;Seguro de caución;Endoso
        3/2/2025;anticipo;-;;"""
    then = [
        Guarantee(date=date(2025, 2, 1), amount=5, kind="fondo de reparo"),
        Guarantee(date=date(2025, 2, 2), amount=6, kind="seguro de caucion"),
        Advance(date=date(2025, 2, 3)),
    ]
    with open_ledger() as ledger:
        ledger.import_folders(write_contract(tmp_path))
        source = Source("events.csv", "0" * 64)
        ledger.journal.write("tests", lambda batch: [batch.add("contract/obra", fact, source) for fact in then])
        report = ledger.import_folders(office(tmp_path, {"events.csv": events}))
        assert (report.added, report.skipped) == (0, 4) and "--amend stores today's reading" in report.notes[-1]
        assert ledger.import_folders(tmp_path, amend_reason="Otra lectura").amended == 3
        assert projections.replay(ledger, "obra")["guarantee"]["posted"] == 6


@pytest.mark.parametrize(
    "row",
    ["stockpile amount=5", "advance amount=5", "payment amount=5 kind=anticipo", "retention amount=5", "fine amount=5",
     "interest amount=5", "extension quantity=5", "advance-redetermination period=2025-01 amount=5"],
)  # fmt: skip
def test_an_event_with_no_number_is_amended_and_voided(tmp_path, row):
    with open_ledger() as ledger:
        ledger.import_folders(write_contract(tmp_path, f"2025-02-01 {row}"))
        write_contract(tmp_path, f"2025-02-01 {row.replace('=5', '=6')}")
        with pytest.raises(LedgerError, match="conflicts with"):
            ledger.import_folders(tmp_path)
        assert ledger.import_folders(tmp_path, amend_reason="Mal cargado").amended == 1
        ledger.void(ledger.journal.head(), "No corresponde")
        assert ledger.import_folders(tmp_path).added == 0


@pytest.mark.parametrize(
    ("rows", "said"),
    [([], "no event to record"), ({"event": "start"}, "no event to record"), ([{}], "it is missing"),
     (["start"], "is not a row"), ([{"event": "fine", "amout": "5"}], "Did you mean 'amount'"),
     ([{"event": "fine", "amount": 5.0}], "not given as text"),
     ([{"event": "start", "date": "1/2/2025"}, {"event": "reception", "date": "1/3/2025"}], "are 2 events")],
)  # fmt: skip
def test_a_program_that_records_badly_gets_a_ledger_error(tmp_path, rows, said):
    with open_ledger() as ledger:
        ledger.import_folders(write_contract(tmp_path))
        with pytest.raises(LedgerError, match=said):
            ledger.record("obra", rows)
