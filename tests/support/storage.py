"""Reaching a test ledger's rows directly, as its database's administrator could."""

import json
import sqlite3
import time
from contextlib import closing, contextmanager

import pytest

from ledger import open_ledger
from ledger.domain.entries import index_stream
from ledger.domain.shared_facts import IndexValue
from ledger.store import chain, seals
from projections.sql import workers

COLUMNS = ("position", "stream", "version", "topic", "state")


class Rows:
    def __init__(self, connection):
        self.connection, self.sqlite = connection, isinstance(connection, sqlite3.Connection)
        self.key = "rowid" if self.sqlite else "notification_id"

    def execute(self, statement, *values):
        return self.connection.execute(statement if self.sqlite else statement.replace("?", "%s"), values)

    def unguard(self):
        for trigger in ("no_update", "no_delete", "no_replace") if self.sqlite else ("append_only ON stored_events",):
            self.execute(f"DROP TRIGGER {trigger}")

    def read(self):
        found = self.execute(f"SELECT {self.key}, originator_id, originator_version, topic, state FROM stored_events")
        return sorted((dict(zip(COLUMNS, row, strict=True)) for row in found), key=lambda row: row["position"])

    def write(self, rows):
        self.execute("BEGIN")
        self.execute("DELETE FROM stored_events")
        self.insert(*rows)
        self.execute("COMMIT")

    def insert(self, *rows):
        columns = f"{self.key}, originator_id, originator_version, topic, state"
        values = ", ".join(["(?,?,?,?,?)"] * len(rows))
        self.execute(f"INSERT INTO stored_events ({columns}) VALUES {values}", *(r[c] for r in rows for c in COLUMNS))

    def remove_last_of(self, stream):
        self.unguard()
        last = [row for row in self.read() if row["stream"] == stream][-1]["position"]
        self.execute(f"DELETE FROM stored_events WHERE {self.key} = ?", last)
        return last


@contextmanager
def rows_of(db):
    if "://" in str(db):
        import psycopg

        connection = psycopg.connect(db, autocommit=True)
    else:
        connection = sqlite3.connect(db, isolation_level=None)
        connection.execute("PRAGMA synchronous = OFF")
    with closing(connection):
        yield Rows(connection)


def hashed(row, **members):
    """The row with some members of its state changed, and its hash made good."""
    document = json.loads(row["state"]) | members
    del document["hash"]
    text = json.dumps(document, separators=(",", ":"), ensure_ascii=False).encode()
    return row | {"state": chain.with_hash(row["stream"], row["version"], row["topic"], text)}


def following(rows, stream, topic, data, /, **members):
    """A well-chained row for the end of a stream and of the log."""
    tip, position = [row for row in rows if row["stream"] == stream][-1], rows[-1]["position"] + 1
    state = json.dumps({"hash": "", "schema": 1, "recorded_at": json.loads(tip["state"])["recorded_at"], "actor": "x"})
    row = {"position": position, "stream": stream, "version": tip["version"] + 1, "topic": topic, "state": state}
    return hashed(row, **{"previous": chain.stated_hash(tip["state"]), "position": position, "data": data} | members)


def rechained(rows):
    """The same rows with positions, versions and hashes made good again, as a careful forger would."""
    tips, forged = {}, []
    for position, row in enumerate(rows, 1):
        version, previous = tips.get(row["stream"], (0, None))
        forged.append(
            hashed(row | {"position": position, "version": version + 1}, previous=previous, position=position)
        )
        tips[row["stream"]] = (version + 1, chain.stated_hash(forged[-1]["state"]))
    return forged


needs_workers = pytest.mark.skipif(workers._cores() < 2, reason="one core starts no workers")


def add_work_for_processes(ledger):
    """Enough series for a build to start its workers."""
    values = [IndexValue(date="2025-01-20", series=f"many:{n}", period="2024-12", value="100") for n in range(160)]
    ledger.journal.write("tests", lambda batch: [batch.add(index_stream(v.series, v.period), v) for v in values])


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.01)
    return found


def verified(db, seal=None):
    with open_ledger(db, writable=False) as ledger:
        return seals.verify(ledger.journal, seal)
