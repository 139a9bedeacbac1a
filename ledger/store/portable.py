"""A ledger, or one contract of it, as a JSON Lines file. docs/storage.md specifies the format."""

import json
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from pathlib import Path
from typing import Any, cast

from eventsourcing.persistence import Notification
from msgspec import Struct

from ledger.domain.entries import contract_stream, series_streams
from ledger.domain.history import find_history, load_history
from ledger.domain.shared_facts import CALENDAR_STREAM, description_stream
from ledger.errors import Damaged, Refused
from ledger.store import census, seals
from ledger.store.database import check_format
from ledger.store.files import replacing, would_destroy
from ledger.store.journal import Journal, Snapshot
from ledger.version import FORMAT
from ledger.wording import tr

_FIELDS = {"stream": str, "version": int, "topic": str, "state": str, "position": int}
_UNTIL = "extract_until"
Record = dict[str, Any]


class Copy(Struct, frozen=True):
    events: int
    seal: str
    extract: bool


def export(log: Snapshot, path: Path, contract: str | None = None, *, force: bool = False) -> Copy:
    events: Iterable[Notification]
    if contract is None:
        events = log.journal.stored(None, log.position)
        gaps_until = extract.until if (extract := log.journal.extract) else 0
    else:
        events = _of_contract(log, contract)
        gaps_until = events[-1].id
    checker = seals.Checker(gaps_until)
    with replacing(path, _is_export, force=force) as aside:
        with aside.open("w", encoding="ascii", newline="\n") as file:
            file.write(_line({"ledger_format": FORMAT, "contract": contract, _UNTIL: gaps_until}))
            for stored in events:
                checker.take(stored)
                values = stored.originator_id, stored.originator_version, stored.topic, stored.state.decode(), stored.id
                file.write(_line(dict(zip(_FIELDS, values, strict=True))))
            file.write(_line({"events": checker.events, "seal": checker.seal}))
        if path.exists() and not force and not _holds_all_of(aside, path):
            cause = tr(
                "this export holds events that the new one lacks: it is of another ledger, or of more of this one"
            )
            raise would_destroy(path, cause)
    return Copy(checker.events, checker.seal, bool(gaps_until))


def _of_contract(log: Snapshot, contract: str) -> list[Notification]:
    """Its events, and the shared ones that its figures rest on, in the log's order."""
    stream = load_history(log, contract).stream
    # An event that was moved out of these streams would be sealed as absent.
    seals.seal_of(log)
    # Series that only corrected terms name are still needed to replay what was known before.
    versions = [Snapshot(log.journal, entry.position - 1) for entry in stream if entry.reason] + [log]
    series = {one for known in versions for one in _series(known, contract)}
    names = [contract_stream(contract), CALENDAR_STREAM, *map(description_stream, series)]
    names += [name for one in series for name in log.names(series_streams(one))]
    found = (cast(Notification, stored) for name in names for stored in log.journal.recorder.select_events(name))
    return sorted((stored for stored in found if stored.id <= log.position), key=lambda stored: stored.id)


def _series(log: Snapshot, contract: str) -> list[str]:
    history = find_history(log, contract)
    return history.all_series() if history else []


def _line(record: Record) -> str:
    return json.dumps(record, separators=(",", ":")) + "\n"


def _is_header(record: Record) -> bool:
    return "ledger_format" in record and type(record.get(_UNTIL)) is int


def _is_export(path: Path) -> bool:
    with closing(_records(path)) as records:
        return _is_header(next(records, ("", {}))[1])


def _holds_all_of(new: Path, old: Path) -> bool:
    """Both are in order of position, so one pass over each tells."""
    with closing(_records(new)) as newer, closing(_records(old)) as older:
        held = (record for _, record in newer)
        return all(record in held for _, record in older if not _is_header(record) and "seal" not in record)


def restore(journal: Journal, path: Path) -> Copy:
    _require_empty(journal)
    # A first pass, so that a bad file creates no database.
    first = seals.Checker()
    for _ in _checked_events(path, first):
        pass
    checker, at_last_gap = seals.Checker(), None

    def events() -> Iterator[Notification]:
        nonlocal at_last_gap
        for stored in _checked_events(path, checker):
            if stored.id == checker.extract_until:
                at_last_gap = census.Extract(stored.id, checker.events, checker.seal)
            yield stored

    with journal.exclusive(with_gaps=bool(first.extract_until)):
        _require_empty(journal)
        journal.append(events())
        for key, value in at_last_gap.as_settings().items() if at_last_gap else ():
            journal.database.add_setting(key, value)
        # What no reader would open is not stored.
        try:
            journal.checked_head()
        except Damaged as damage:
            raise Refused(damage.problems[0].cause, _get_another(), str(path)) from None
    return Copy(checker.events, checker.seal, bool(at_last_gap))


def _require_empty(journal: Journal) -> None:
    if journal.head():
        raise Refused(tr("the ledger is not empty"), tr("Restore into a new one, with --db."), journal.database.name)


def _get_another() -> str:
    return tr("Nothing was restored. Get an untouched copy of the export.")


def _checked_events(path: Path, checker: seals.Checker) -> Iterator[Notification]:
    records = _records(path)
    _, header = next(records, ("", {}))
    if not _is_header(header) or not 0 <= header[_UNTIL] < 10**18:
        raise Refused(tr("this is not a ledger export"), tr("Name a file written by `ledger export`."), str(path))
    check_format(header["ledger_format"], str(path))
    checker.extract_until = header[_UNTIL]
    for where, record in records:
        if "seal" in record:
            whole = checker.position >= checker.extract_until
            if record != {"events": checker.events, "seal": checker.seal} or not whole or next(records, None):
                raise Refused(tr("the events do not match the seal that closes the file"), _get_another(), where)
            return
        if {key: type(value) for key, value in record.items()} != _FIELDS:
            raise Refused(tr("this line is not an event"), _get_another(), where)
        try:
            stream, version, topic, state, position = (record[key] for key in _FIELDS)
            stored = Notification(stream, version, topic, state.encode(), position)
            checker.take(stored)
        except Damaged as damage:
            raise Refused(damage.problems[0].cause, _get_another(), where) from None
        except UnicodeError:
            raise Refused(tr("this line is not an event"), _get_another(), where) from None
        yield stored
    raise Refused(tr("the export is cut off: it has no closing seal"), _get_another(), str(path))


def _records(path: Path) -> Generator[tuple[str, Record], None, None]:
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
                    where = tr("{file}, line {number}", file=path, number=number)
                    yield where, record if isinstance(record, dict) else {}
    except OSError as error:
        cause = tr("cannot read the file ({reason})", reason=error.strerror)
        raise Refused(cause, tr("Check its path."), str(path)) from None
