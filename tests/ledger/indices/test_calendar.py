import subprocess
import sys
from datetime import date

import pytest

from ledger import LedgerError, open_ledger
from ledger.domain.reference.days_off import shipped_days_off, shipped_edition
from ledger.domain.reference.tables import shipped_rows
from ledger.recording.calendar import change_calendar
from ledger.wording import Language
from projections.answers.calendar_listings import calendar_name, calendar_warning
from projections.answers.contracts import calculate
from projections.calculation.indices.calendar import Calendar
from tests.support.contracts import both, ledger_with
from tests.support.make_calendar import library_days


def change(ledger, day, *, working):
    return ledger.journal.write("tests", lambda batch: change_calendar(batch, day, "A decree", working=working))


def test_the_calendar_differs_from_the_holidays_package_only_by_its_corrections():
    ours, theirs = shipped_days_off().keys(), library_days().keys()
    differences = {str(day): "add" if day in ours else "remove" for day in ours ^ theirs}
    assert differences == {day: change for day, change, _, source in shipped_rows("calendar_corrections.csv") if source}
    assert differences == {"2025-10-10": "add"}


def test_a_replay_does_not_import_the_holidays_package():
    program = "import sys; from cli.main import run; sys.modules['holidays'] = None; sys.exit(run(sys.argv[1:]))"
    command = [sys.executable, "-Xutf8", "-c", program, "replay", "contract-620"]
    done = subprocess.run(command, capture_output=True, check=False)
    assert done.returncode == 0, done.stderr


@pytest.fixture
def stored(db):
    with open_ledger(db) as ledger:
        yield ledger


def test_events_change_the_calendar_from_their_position_on(stored):
    ledger = stored

    def deadline(position=None):
        return Calendar(ledger.known_at(position)).working_days_after(date(2025, 9, 30), 15).day

    removed = change(ledger, date(2025, 10, 10), working=True)
    change(ledger, date(2025, 10, 10), working=False)
    added = change(ledger, date(2025, 10, 1), working=False)
    assert [deadline(position) for position in (0, removed.position, removed.position + 1, None)] == [22, 21, 22, 23]
    named = Language().show(calendar_name(ledger.known_at()))
    assert shipped_edition() in named and "2025-10-01 is not a working day (position 3)" in named
    ledger.void(added.position, "Never decreed")
    assert deadline() == 22


def test_a_day_that_is_already_as_asked_stores_nothing(ledger):
    assert change(ledger, date(2025, 12, 25), working=False) is None
    assert change(ledger, date(2025, 12, 27), working=False) is None
    assert change(ledger, date(2025, 12, 23), working=True) is None
    with pytest.raises(LedgerError, match="weekend"):
        change(ledger, date(2025, 5, 25), working=True)


@pytest.mark.parametrize(("period", "warned"), [("2026-11", False), ("2026-12", True)])
def test_a_deadline_past_the_last_decreed_year_is_a_warning(period, warned):
    request = f"2027-01-05 request number=1 period={period} kind=labour"
    with ledger_with(request, both(), regime="municipal") as ledger:
        warning = calendar_warning(calculate(ledger.known_at(), "obra", date(2027, 2, 1)))
    assert ("2027" in Language().show(warning)) == warned
