"""A ledger, or one contract of it, as a JSON Lines file. docs/storage.md specifies the format."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from eventsourcing.persistence import Notification

from ledger.entries import contract_stream, series_streams
from ledger.errors import Damaged, Refused
from ledger.files import replacing
from ledger.history import find_history, load_history
from ledger.store import seals
from ledger.store.database import check_format
from ledger.store.journal import Journal, Snapshot
from ledger.version import FORMAT

_FIELDS = {"stream": str, "version": int, "topic": str, "state": str, "position": int}


@dataclass(frozen=True)
class Copy:
    events: int
    seal: str


def streams_of(log: Snapshot, series: Iterable[str], *others: str) -> list[Notification]:
    """The stored events of some series and other streams, in the log's order."""
    journal, found = log.journal, []
    for name in (*others, *(name for one in series for name in log.names(series_streams(one)))):
        for entry, stored in zip(log.stream(name), journal.recorder.select_events(name), strict=False):
            found.append(Notification(name, stored.originator_version, stored.topic, stored.state, entry.position))
    return sorted(found, key=lambda stored: stored.id)


def export(log: Snapshot, path: Path, contract: str | None = None) -> Copy:
    events: Iterable[Notification]
    if contract is None:
        events, gaps_until = log.journal.stored(None, log.position), seals.extract_until(log.journal)
    else:
        stream = load_history(log, contract).stream
        # Series that only corrected terms name are still needed to replay what was known before.
        versions = [Snapshot(log.journal, entry.position - 1) for entry in stream if entry.reason] + [log]
        series = {one for known in versions for one in _series(known, contract)}
        events = streams_of(log, series, contract_stream(contract))
        gaps_until = events[-1].id
    checker = seals.Checker(gaps_until)
    with replacing(path) as aside, aside.open("w", encoding="ascii", newline="\n") as file:
        file.write(_line({"ledger_format": FORMAT, "contract": contract, seals.EXTRACT_UNTIL: gaps_until}))
        for stored in events:
            checker.take(stored)
            values = (stored.originator_id, stored.originator_version, stored.topic, stored.state.decode(), stored.id)
            file.write(_line(dict(zip(_FIELDS, values, strict=True))))
        file.write(_line({"events": checker.events, "seal": checker.seal}))
    return Copy(checker.events, checker.seal)


def _series(log: Snapshot, contract: str) -> list[str]:
    history = find_history(log, contract)
    return history.all_series() if history else []


def _line(record: dict[str, Any]) -> str:
    return json.dumps(record, separators=(",", ":")) + "\n"


def restore(journal: Journal, path: Path) -> Copy:
    _require_empty(journal)
    # A first pass, so that a bad file creates no database.
    for _ in _checked_events(path, seals.Checker()):
        pass
    checker = seals.Checker()
    events = _checked_events(path, checker)
    try:
        with journal.database.exclusive():
            _require_empty(journal)
            while page := list(islice(events, 5_000)):
                journal.recorder.insert_events(page)
            if checker.extract_until:
                journal.database.add_setting(seals.EXTRACT_UNTIL, str(checker.extract_until))
    finally:
        journal.forget_settings()
    return Copy(checker.events, checker.seal)


def _require_empty(journal: Journal) -> None:
    if journal.head():
        raise Refused("the ledger is not empty", "Restore into a new one, with --db.", journal.database.name)


def _checked_events(path: Path, checker: seals.Checker) -> Iterator[Notification]:
    remedy = "Nothing was restored. Get an untouched copy of the export."
    records = _records(path)
    _, header = next(records, (0, {}))
    if "ledger_format" not in header or type(header.get(seals.EXTRACT_UNTIL)) is not int:
        raise Refused("this is not a ledger export", "Name a file written by `ledger export`.", str(path))
    check_format(header["ledger_format"], str(path))
    checker.extract_until = header[seals.EXTRACT_UNTIL]
    for where, record in records:
        if "seal" in record:
            if record != {"events": checker.events, "seal": checker.seal} or next(records, None):
                raise Refused("the events do not match the seal that closes the file", remedy, where)
            return
        if {key: type(value) for key, value in record.items()} != _FIELDS:
            raise Refused("this line is not an event", remedy, where)
        try:
            stream, version, topic, state, position = (record[key] for key in _FIELDS)
            stored = Notification(stream, version, topic, state.encode(), position)
            checker.take(stored)
        except Damaged as damage:
            raise Refused(damage.problems[0].cause, remedy, where) from None
        except UnicodeError:
            raise Refused("this line is not an event", remedy, where) from None
        yield stored
    raise Refused("the export is cut off: it has no closing seal", remedy, str(path))


def _records(path: Path) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each line's place and object; an empty object for a line that holds none."""
    try:
        with path.open("rb") as raw:
            encoding = "utf-16" if raw.read(2) in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"
        with path.open(encoding=encoding, errors="replace") as file:
            for number, line in enumerate(file, 1):
                if line.strip():
                    try:
                        record = json.loads(line)
                    except (ValueError, RecursionError):
                        record = None
                    yield f"{path}, line {number}", record if isinstance(record, dict) else {}
    except OSError as error:
        raise Refused(f"cannot read the file ({error.strerror})", "Check its path.", str(path)) from None
