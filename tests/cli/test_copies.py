"""`ledger new --from`, and what a blank workbook offers."""

from datetime import date
from pathlib import Path
from zipfile import ZipFile

import pytest
from python_calamine import CalamineWorkbook

from ledger import open_ledger
from ledger.domain.history import load_history
from ledger.domain.reference.series_names import shipped_names
from ledger.intake.blank import workbook
from ledger.intake.blank.making import copy_contract
from ledger.intake.tables.series_words import offered, series_named
from ledger.wording import Language
from projections.answers.contracts import calculate, replayed
from scenarios.portfolio import write_folder, write_table
from tests.support.command import answer, refusal, run
from tests.support.histories import VARIED_INDICES, disorderly, seeds

DAY = date(2026, 6, 30)
# A position, or a sentence that may cite one.
OF_THE_LOG = {"known_at", "position", "timeline", "account_remarks"}


def figures(data):
    if isinstance(data, dict):
        return {key: figures(value) for key, value in data.items() if key not in OF_THE_LOG}
    return [figures(one) for one in data] if isinstance(data, list) else data


def replay_of(ledger, contract):
    return figures(Language().data(replayed(calculate(ledger.known_at(), contract, DAY))))


def round_trip(ledger, contract, name, tables="xlsx", spanish=True):
    copy_contract(Path(name), ledger.known_at(), contract, tables, spanish=spanish)
    head = ledger.journal.head()
    ledger.import_folders(name)
    assert ledger.journal.head() == head
    with open_ledger() as empty:
        empty.import_folders(name)
        assert replay_of(empty, contract) == replay_of(ledger, contract)
        return load_history(empty.known_at(), contract)


def test_a_copy_adds_nothing_and_replays_alike_under_every_regime(request):
    with open_ledger() as ledger:
        write_table(Path("indices.csv"), VARIED_INDICES)
        ledger.import_indices("indices.csv", decimal="point")
        for seed in seeds(request, 9, 180):
            contract = disorderly(seed)
            write_folder(Path(f"in-{seed}"), contract)
            ledger.import_folders(f"in-{seed}", decimal="point")
            round_trip(ledger, contract.terms.id, f"{seed}.xlsx")
            round_trip(ledger, contract.terms.id, f"out-{seed}", "csv", spanish=bool(seed % 2))


@pytest.mark.parametrize("name", ["obra.xlsx", "obra"])
def test_a_copy_keeps_texts_corrections_and_the_calendar(examples, name):
    notes = ["=1+1", "{=1+1}", "<r><t>x</t></r>", "anulado", "pago en dólares", "Total", "# 1", "007", "dos\nlíneas"]
    for number, note in enumerate(notes, 1):
        examples.record(
            "contract-620", [{"event": "payment", "date": "2026-05-04", "amount": str(number), "note": note}]
        )
    examples.record("contract-620", [{"event": "fine", "date": "2026-05-05", "amount": "7"}])
    examples.void(examples.journal.head(), "Repetida")
    run("calendar", "add", "2025-04-15", "--reason", "Asueto")
    run("calendar", "add", "2019-04-15", "--reason", "Anterior al contrato")
    copied = round_trip(examples, "contract-620", name, "csv")
    assert [entry.fact.note for entry in copied.events if entry.fact.date == date(2026, 5, 4)] == notes
    run("import", name, "--db", "other.db")
    assert "Asueto" in (changes := run("calendar", "list", "--changes", "--db", "other.db").stdout)
    assert "Anterior" not in changes
    with ZipFile(name if name.endswith("xlsx") else "obra/events.xlsx") as book:
        assert not any(b"<f>" in book.read(part) or b"<f " in book.read(part) for part in book.namelist())
    run("calendar", "remove", "2025-04-15", "--reason", "Se trabajó")
    assert "the other way" in run("import", name).stderr


def test_an_assumed_day_is_kept_when_its_certificate_is_dated_later():
    run("new", "obra", "--regime", "mop-2023", "--tables", "csv")
    events = Path("obra/events.csv")
    header = "date,event,number,certificate,period,amount\n"
    events.write_text(header + ",certificate,1,,2025-03,100\n,adjustment,,1,,5\n")
    run("import", "obra")
    events.write_text(header + "2025-03-28,certificate,1,,2025-03,100\n")
    run("import", "obra", "--amend", "--reason", "Su fecha")
    with open_ledger("ledger.db") as ledger:
        adjustment = round_trip(ledger, "obra", "obra.xlsx").events[-1].fact
    assert (adjustment.date, adjustment.day_assumed) == (date(2025, 3, 31), True)


def test_new_takes_a_regime_or_a_contract_and_writes_over_nothing(examples):
    assert answer("new", "a.xlsx", "--from", "municipal-veredas")["regime"] == "municipal"
    assert "already exists" in refusal("new", "a.xlsx", "--from", "municipal-veredas")
    assert "--from" in refusal("new", "b.xlsx")
    assert "--from" in refusal("new", "b.xlsx", "--from", "contract-620", "--regime", "municipal")
    assert "no contract" in refusal("new", "b.xlsx", "--from", "nada")
    assert not Path("b.xlsx").exists()


def test_a_series_is_read_by_its_name_and_the_example_row_is_no_event(monkeypatch):
    assert sorted(map(series_named, offered())) == sorted(shipped_names())
    chosen = next(one for one in offered() if one.endswith("(icc:n)"))
    monkeypatch.setattr(workbook, "_FORMULA", [["FR", 0.5, chosen], ["FR", 0.5, shipped_names()["icc:m"].upper()]])
    run("new", "obra.xlsx", "--regime", "mop-2023")
    assert "certificado" in CalamineWorkbook.from_path("obra.xlsx").get_sheet_by_name("Eventos").to_python()[2][1]
    assert "Ejemplo:" not in run("import", "obra.xlsx").stderr
    with open_ledger("ledger.db") as ledger:
        history = load_history(ledger.known_at(), "obra")
    assert (history.priced_series(), history.events) == (["icc:n", "icc:m"], ())
