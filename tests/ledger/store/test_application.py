"""The ledger as the `eventsourcing` library's own parts see it."""

import dataclasses
import threading
from datetime import date

import pytest
from eventsourcing.application import AggregateNotFoundError, Application
from eventsourcing.projection import ApplicationSubscription
from eventsourcing.system import Follower
from eventsourcing.utils import get_topic

import projections
from ledger import LedgerError, open_ledger
from ledger.domain.history import load_history

GUARANTEE = [{"event": "guarantee", "date": "2025-06-01", "amount": "5"}]


@pytest.fixture
def ledger(db, seal):
    with open_ledger(db) as opened:
        yield opened


def test_the_repository_rebuilds_an_immutable_contract_at_any_version(ledger):
    repository = ledger.application.repository
    assert isinstance(ledger.application, Application)
    before = repository.get("contract/mensual")
    ledger.record("mensual", GUARANTEE)
    after = repository.get("contract/mensual")
    assert (after.id, after.version, after.terms.id) == ("contract/mensual", before.version + 1, "mensual")
    assert len(after.events) == len(before.events) + 1
    for earlier in (repository.get(after.id, version=before.version), load_history(ledger.known_at(54), "mensual")):
        assert [entry.fact for entry in earlier.events] == [entry.fact for entry in before.events]
    for part, name in ((after, "events"), (after.events[0], "fact")):
        with pytest.raises(dataclasses.FrozenInstanceError):
            setattr(part, name, None)
    assert type(after.events) is tuple
    assert "contract/mensual" in repository and "contract/other" not in repository


def test_an_empty_ledger_has_an_empty_log_and_asking_creates_nothing(db, tmp_path):
    with open_ledger(db) as ledger:
        assert ledger.application.notification_log.select(1, 10) == []
        with pytest.raises(AggregateNotFoundError):
            ledger.application.repository.get("contract/mensual")
    assert list(tmp_path.iterdir()) == []


def test_a_stock_follower_tracks_its_place_in_the_notification_log(ledger):
    class Positions(Follower):
        def policy(self, entry, processing_event):
            seen.append(entry.position)

    seen, application = [], ledger.application
    follower = Positions(env={"MAPPER_TOPIC": get_topic(type(application.mapper))})
    follower.follow(application.name, application.notification_log)
    follower.pull_and_process(application.name)
    ledger.record("mensual", GUARANTEE)
    follower.pull_and_process(application.name)
    assert seen == list(range(1, 56)) and follower.recorder.max_tracking_id(application.name) == 55


def test_a_subscription_waits_for_the_next_event(ledger):
    with ApplicationSubscription(ledger.application, gt=54, topics=["guarantee"]) as subscription:
        writer = threading.Timer(0.05, ledger.record, ["mensual", GUARANTEE])
        writer.start()
        entry, tracking = next(subscription)
        writer.join()
    assert (entry.fact.amount, tracking.notification_id) == (5, 55)
    assert list(subscription) == []


def test_writes_go_through_save_and_nothing_unchained_does(ledger, monkeypatch):
    saved = []
    monkeypatch.setattr(ledger.application, "notify", saved.extend)
    entry, _ = ledger.record("mensual", GUARANTEE)
    assert [(event.topic, event.id) for event in saved] == [("guarantee", 55)]
    with pytest.raises(LedgerError, match="checked and chained"):
        ledger.application.save(dataclasses.replace(entry, originator_version=99, position=56))


def test_a_closed_ledger_neither_reads_nor_writes(db, seal, ledger):
    log = ledger.known_at()
    ledger.close()
    uses = [ledger.contracts, lambda: ledger.record("mensual", GUARANTEE), lambda: ledger.void(54, "Errata")]
    for use in (*uses, lambda: log.stream("contract/mensual")):
        with pytest.raises(LedgerError, match="closed"):
            use()
    with open_ledger(db) as again:
        assert again.known_at().position == 54


@pytest.mark.parametrize(
    "misuse",
    [
        lambda ledger: ledger.record("mensual", [GUARANTEE[0] | {"amonut": "5"}]),
        lambda ledger: ledger.record("mensual", []),
        lambda ledger: ledger.record("a\udcf1o\0", GUARANTEE),
        lambda ledger: ledger.void("54", "Errata"),
        lambda ledger: projections.replay(ledger, "mensual", known_at=date(2026, 1, 1)),
        lambda ledger: open_ledger("a\0b"),
    ],
)
@pytest.mark.parametrize("db", ["sqlite"], indirect=True)
def test_a_programs_mistake_is_a_refusal(ledger, misuse):
    with pytest.raises(LedgerError):
        misuse(ledger)
