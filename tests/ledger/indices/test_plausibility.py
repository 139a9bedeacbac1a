import re
from datetime import date
from decimal import Decimal

import pytest

from ledger import LedgerError
from ledger.domain import plausibility
from projections.answers.index_listings import all_series
from tests.support.command import ROOT
from tests.support.contracts import monthly, write_contract
from tests.support.indices import held, import_text, said


def state(ledger, *rows, **options):
    return import_text(ledger, "\n".join(["series,period,value,published", *rows]), decimal="point", **options)


@pytest.fixture
def labour(ledger):
    state(ledger, "x:a,2024-12,8196.1,2025-01-20", "x:a,2025-01,8231.0,2025-02-20")
    return ledger


@pytest.mark.parametrize(
    ("row", "outcome"),
    [
        ("2025-01,8254.3", "quiet"),
        ("2025-01,9231.0", "called out"),
        ("2025-01,1.2", "refused"),
        ("2025-01,82310", "refused"),
        ("2025-02,9800.5", "quiet"),
        ("2025-02,84606", "called out"),
        ("2025-02,846.06", "called out"),
        ("2025-02,8.4606", "refused"),
        ("2024-11,2.5", "refused"),
        ("2026-01,30000", "quiet"),
        ("2027-06,1.2", "refused"),
    ],
)
def test_a_value_against_those_held(labour, row, outcome):
    row = f"x:a,{row},2027-07-20"
    if outcome == "refused":
        with pytest.raises(LedgerError, match=r"far from the 8\d+\.\d .*--amend"):
            state(labour, row)
        report = state(labour, row, amend_reason="A new base")
        assert labour.journal.entry_from(report.position).reason == "A new base"
    else:
        report = state(labour, row)
    assert (report.added, "far from" in said(report)) == (1, outcome != "quiet")
    assert state(labour, row).notes == []


@pytest.mark.parametrize(
    ("values", "called_out"),
    [
        ((100, 101, 1020, 103, 104), ["2025-03"]),
        ((100, 1010, 102, 103), ["2025-02"]),
        ((100, 101, 170, 175), []),
        ((100, 101, 160, 250, 255), []),
        ((100, 101, 890, 891), ["2025-03"]),
    ],
)
def test_a_spike_is_called_out_sooner_than_a_step(ledger, values, called_out):
    report = state(ledger, *(f"x:a,2025-0{month},{value},2025-09-20" for month, value in enumerate(values, 1)))
    assert re.findall(r"x:a for (\S+) is", said(report)) == called_out


def test_a_folders_values_are_checked_too(labour, tmp_path):
    with pytest.raises(LedgerError, match="far from"):
        labour.import_folders(write_contract(tmp_path / "obra", indices=monthly(base=0, feb=2)))


@pytest.mark.parametrize(("rate", "doubt"), [("0.028", "a monthly rate"), ("2.804", "a percentage"), ("0.3412", "")])
def test_a_rate_in_another_unit_is_called_out(ledger, rate, doubt):
    assert re.findall("looks like ([^,]+)", said(state(ledger, f"x:r,2025-03-14,{rate},"))) == [doubt] * bool(doubt)


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("10977.7", "10977.6818", True),
        ("10977.7", "10977.65", True),
        ("10977.7", "10977.64", False),
        ("10758", "10758.04", True),
        ("110", "110.4", False),
        ("0.41", "0.4110", False),
        ("0.3412", "0.341153", True),
    ],
)
def test_the_same_value_to_more_decimals(one, other, same):
    assert plausibility.same_value(Decimal(one), Decimal(other)) == same
    assert plausibility.same_value(Decimal(other), Decimal(one)) == same


@pytest.mark.parametrize(("day", "kept"), [("2025-09-20", 1), ("2025-03-20", 1), ("2025-03-10", 2)])
def test_more_decimals_are_no_revision(ledger, day, kept):
    state(ledger, "x:n,2025-02,10977.7,2025-03-20")
    assert state(ledger, f"x:n,2025-02,10977.6818,{day}").indices["revised"] == 0
    assert held(ledger, "x:n", "revision") == [("None",)] * kept
    assert all_series(ledger.known_at(), date.max)[0]["revisions"] == 0


def test_the_manual_states_every_limit():
    manual = (ROOT / "docs/indices.md").read_text("utf-8").partition("## Checks on values")[2].partition("## Names")[0]
    limits = [value for name, value in vars(plausibility).items() if name.isupper() and type(value) is Decimal]
    assert {str(one) for one in (*limits, *plausibility.BANK_RATE_PERCENT)} <= set(re.findall(r"\d+(?:\.\d+)?", manual))
