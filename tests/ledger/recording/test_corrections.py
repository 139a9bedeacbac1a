from datetime import UTC, datetime

import pytest

import projections
from ledger import LedgerError, open_ledger
from tests.support.contracts import monthly, plan, write_contract

EVENTS = """2025-04-05 certificate number=1 period=2025-03 amount=100000
            2025-04-06 delay certificate=1
            2025-04-25 adjustment certificate=1"""
# Half is late: 0.95 × (50,000 × 0.1 + 50,000 × 0.2) = 14,250.
CONTRACT = {"events": EVENTS, "indices": monthly(feb=110, mar=120), "plans": plan(feb=50000)}


@pytest.fixture
def ledger(db, tmp_path):
    with open_ledger(db) as opened:
        opened.import_folders(write_contract(tmp_path / "obra", **CONTRACT))
        yield opened


def due(ledger, **options):
    return projections.replay(ledger, "obra", **options)["balance"]["adjustments_due"]


def position_of(ledger, topic):
    return [one.position for one in ledger.journal.entries(None, ledger.journal.head()) if topic == one.fact.TOPIC][-1]


@pytest.mark.parametrize(
    ("change", "amended"),
    [
        ({"events": EVENTS.replace("100000", "200000")}, 33250),
        ({"plans": plan(feb=100000)}, 9500),
        ({"rules": {"provisional_share": 1}}, 15000),
        ({"indices": monthly(feb=110, mar=130)}, 19000),
    ],
)
def test_an_amendment_needs_a_reason_and_keeps_the_earlier_answer(ledger, tmp_path, change, amended):
    before, then = ledger.journal.head(), datetime.now(UTC)
    folder = write_contract(tmp_path / "obra", **CONTRACT | change)
    for reason, said in ((None, "conflicts with"), (" ", "needs a reason")):
        with pytest.raises(LedgerError, match=said):
            ledger.import_folders(folder, amend_reason=reason)
    assert ledger.import_folders(folder, amend_reason="Error de carga").amended == 1
    assert (due(ledger), due(ledger, known_at=before), due(ledger, known_at=then)) == (amended, 14250, 14250)
    assert ledger.import_folders(folder).added == 0


@pytest.mark.parametrize(("topic", "left"), [("delay", 19000), ("plan", 19000), ("index-value", 9500)])
def test_a_void_stands_though_the_old_file_is_imported_again(ledger, tmp_path, topic, left):
    before = ledger.journal.head()
    ledger.void(position_of(ledger, topic), "No corresponde")
    assert ledger.import_folders(tmp_path / "obra").added == 0
    assert (due(ledger), due(ledger, known_at=before)) == (left, 14250)


def test_the_timeline_shows_the_voided_event_and_its_void(ledger):
    ledger.void(delay := position_of(ledger, "delay"), "No corresponde")
    rows = [row for row in projections.replay(ledger, "obra")["timeline"] if row["event"] in ("delay", "void")]
    assert [(row["status"], row["corrects"], row["reason"]) for row in rows] == [
        ("voided", None, None),
        ("standing", delay, "No corresponde"),
    ]


def test_a_certificate_that_others_rest_on_cannot_be_voided(ledger):
    with pytest.raises(
        LedgerError, match=r"rest on certificate 1: delay .*\(position 7\); adjustment .*\(position 8\)"
    ):
        ledger.void(position_of(ledger, "certificate"), "No corresponde")


def test_nothing_is_voided_twice(ledger):
    ledger.void(delay := position_of(ledger, "delay"), "No corresponde")
    for position, said in ((delay, "already voided"), (ledger.journal.head(), "itself a void"), (99, "no event")):
        with pytest.raises(LedgerError, match=said):
            ledger.void(position, "Otra vez")
