"""Stated facts against a contract's stream."""

from collections import defaultdict, deque
from typing import Any

from ledger.contract import impossibilities
from ledger.entries import Entry, cancellations, contract_stream, standing
from ledger.events import Event
from ledger.history import history_of
from ledger.intake.folder import Folder
from ledger.intake.report import ImportReport, Intake, Stated
from ledger.recording.conflicts import AMEND, conflict
from ledger.recording.identity import Spares, Subject, describe, is_unique, subject
from ledger.store.journal import Batch


class ContractWriter:
    """Adds what is new, skips what is stored, and refuses or amends what differs."""

    def __init__(self, batch: Batch, contract: str, intake: Intake, report: ImportReport, reason: str | None) -> None:
        self.batch, self.intake, self.report, self.reason = batch, intake, report, reason
        self.name = contract_stream(contract)
        stream = batch.stream(self.name)
        self.held = standing(stream)
        self.cancelled_by = cancellations(stream)
        self.cancelled: dict[Subject, list[Entry[Any]]] = defaultdict(list)
        for entry in stream:
            if entry.position in self.cancelled_by:
                self.cancelled[subject(entry.fact)].append(entry)
        self.unique = {subject(entry.fact): entry for entry in self.held if is_unique(entry.fact)}
        self.restated: set[int] = set()
        self.origins: dict[int, Stated] = {}

    def import_folder(self, folder: Folder, terms: Stated) -> None:
        rows = [terms, *folder.facts]
        stored = self._stored_twins(rows)
        for index, stated in enumerate(rows):
            twin = stored.get(index) or (self.unique.get(subject(stated.fact)) if is_unique(stated.fact) else None)
            if twin:
                self._restate(twin, stated)
            elif not self._was_voided(stated):
                self._add(stated)
        self._note_repeats()
        self._check(folder)
        left = [str(entry.position) for entry in self._left_out()]
        if left:
            listed = ", ".join(left[:10]) + (", …" if len(left) > 10 else "")
            self.intake.note(terms.where(), f"stored events that the folder lacks still stand (positions {listed})")

    def record(self, stated: Stated) -> tuple[Entry[Any], bool]:
        """The entry that holds the fact, and whether it is new."""
        twin = self.unique.get(subject(stated.fact)) or next((e for e in self.held if e.fact == stated.fact), None)
        if twin:
            self._restate(twin, stated)
            return twin, False
        entry = self._add(stated)
        self._check(Folder())
        return entry, True

    def _add(self, stated: Stated, replaces: Entry[Any] | None = None) -> Entry[Any]:
        if replaces:
            entry = self.batch.add(self.name, stated.fact, stated.source, replaces.position, self.reason)
            self.report.amended += 1
        else:
            entry = self.batch.add(self.name, stated.fact, stated.source)
            self.report.added += 1
        self.origins[entry.position] = stated
        if is_unique(stated.fact):
            self.unique[subject(stated.fact)] = entry
        return entry

    def _restate(self, twin: Entry[Any], stated: Stated) -> None:
        pending = twin.position > self.batch.base or twin.position in self.restated
        self.restated.add(twin.position)
        if twin.fact == stated.fact:
            self.report.skipped += 1
        elif self.reason and not pending:
            self._add(stated, twin)
        else:
            remedy = AMEND if is_unique(twin.fact) else f"{AMEND} If they are two events, list both in the file."
            self.intake.problems.append(conflict(describe(twin.fact), twin, stated, pending=pending, remedy=remedy))

    def _latest_version(self, stated: Stated) -> Entry[Any] | None:
        """What became of a cancelled fact that a row states again: its correction, or the void."""
        earlier = self.cancelled.get(subject(stated.fact), ()) if self.cancelled else ()
        entry = next((entry for entry in reversed(earlier) if entry.fact == stated.fact), None)
        while entry and entry.position in self.cancelled_by:
            entry = self.cancelled_by[entry.position]
        return entry

    def _was_voided(self, stated: Stated) -> bool:
        """An old file must not bring back what somebody voided."""
        void = self._latest_version(stated)
        is_event = isinstance(stated.fact, Event) if void else False
        if void is None or void.fact.TOPIC != "void" or (self.reason and not is_event):
            return False
        how = "`ledger record`" if is_event else "--amend"
        self.intake.note(stated.where(), f"skipped, as it was voided at position {void.position}; {how} restores it")
        self.report.skipped += 1
        return True

    def _stored_twins(self, rows: list[Stated]) -> dict[int, Entry[Any]]:
        """For rows with no number of their own, such as payments: the stored event that each one is."""
        equal: dict[Any, deque[Entry[Any]]] = defaultdict(deque)
        for entry in self.held:
            if not is_unique(entry.fact):
                equal[entry.fact].append(entry)
        loose = [(i, stated) for i, stated in enumerate(rows) if not is_unique(stated.fact)] if equal else []
        twins = {index: equal[stated.fact].popleft() for index, stated in loose if equal.get(stated.fact)}
        spare = Spares((entry for entries in equal.values() for entry in entries), rows, self.held)
        for index, stated in loose:
            if index not in twins and (twin := spare.take(stated, self._latest_version(stated))):
                twins[index] = twin
        return twins

    def _left_out(self) -> list[Entry[Any]]:
        if not any(isinstance(e.fact, Event) and e.position in self.restated for e in self.held):
            return []
        return [entry for entry in self.held if entry.source and entry.position not in self.restated]

    def _note_repeats(self) -> None:
        first: dict[Any, Stated] = {}
        for stated in self.origins.values():
            if not is_unique(stated.fact) and (other := first.setdefault(stated.fact, stated)) is not stated:
                row = other.source.row if other.source else None
                self.intake.note(stated.where(), f"it repeats row {row}; both count, so void one if it is a slip")

    def _check(self, folder: Folder) -> None:
        history = history_of(self.batch.stream(self.name)) if self.origins else None
        if self.origins and history is None:
            self.intake.refuse("the contract was voided", "Import it with --amend --reason TEXT.", self.name)
        for entry, field, cause, remedy in impossibilities(history) if history else ():
            follows_from_unread = (
                field in ("certificate", "number") and {None, getattr(entry.fact, field)} & folder.unread_numbers
            ) or (field in ("item", "regime", "old_series") and not folder.items_read)
            if not follows_from_unread:
                origin = self.origins.get(entry.position)
                where = (
                    origin.where(field) if origin else f"{describe(entry.fact)}, stored at position {entry.position}"
                )
                self.intake.refuse(cause, remedy, where)
