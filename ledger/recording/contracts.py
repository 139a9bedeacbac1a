"""Stated facts against a contract's stream."""

from collections import defaultdict, deque
from typing import Any

from ledger.domain.contract import Impossibility, impossibilities
from ledger.domain.entries import Entry, cancellations, contract_stream, standing
from ledger.domain.events import Event, Guarantee, Resumption, Suspension
from ledger.domain.history import History, history_of
from ledger.domain.values import Fact
from ledger.errors import Refused
from ledger.intake.folder import Folder
from ledger.intake.report import ImportReport, Intake, Stated, listed
from ledger.recording.conflicts import conflict
from ledger.recording.identity import Spares, Subject, describe, describe_in_full, is_unique, subject
from ledger.recording.rereading import is_reread, unmarked
from ledger.recording.voids import standing_at
from ledger.store.journal import Batch
from ledger.wording import tr


class ContractWriter:
    """Adds what is new, skips what is stored, and refuses or amends what differs."""

    def __init__(self, batch: Batch, contract: str, intake: Intake, report: ImportReport, reason: str | None) -> None:
        self.batch, self.intake, self.report, self.reason = batch, intake, report, reason
        self.contract, self.name = contract, contract_stream(contract)
        stream = batch.stream(self.name)
        self.held = standing(stream)
        self.cancelled_by = cancellations(stream)
        self.cancelled: dict[Subject, list[Entry[Any]]] = defaultdict(list)
        for entry in stream:
            if entry.position in self.cancelled_by:
                self.cancelled[subject(entry.fact)].append(entry)
        # A policy's kind is its subject, and may be read differently today.
        self.cancelled_policies = [e for e in stream if e.position in self.cancelled_by and type(e.fact) is Guarantee]
        self.unique = {subject(entry.fact): entry for entry in self.held if is_unique(entry.fact)}
        self.restated: set[int] = set()
        self.marks_differ: list[int] = []
        self.origins: dict[int, Stated] = {}

    def import_folder(self, folder: Folder, terms: Stated) -> History | None:
        """Returns the history, if anything was added to it."""
        rows = [terms, *folder.facts]
        stored = self._stored_twins(rows)
        for index, stated in enumerate(rows):
            twin = stored.get(index) or (self.unique.get(subject(stated.fact)) if is_unique(stated.fact) else None)
            if twin:
                self._restate(twin, stated)
            elif not self._was_voided(stated):
                self._add(stated)
        self._note_repeats()
        if self.marks_differ:
            said = tr(
                "skipped: the events at positions {positions} differ only in whether their day is assumed; "
                "--amend stores that",
                positions=listed(self.marks_differ),
            )
            self.intake.note(terms.where(), said)
        if left := self._left_out():
            said = tr(
                "stored events that the folder lacks still stand (positions {positions}): {events}",
                positions=listed([entry.position for entry in left]),
                events="; ".join(describe_in_full(entry.fact) for entry in left[:10]),
            )
            self.intake.note(terms.where(), said)
        return self._check(folder)

    def record(self, stated: Stated) -> tuple[Entry[Any], bool]:
        """The entry that holds the fact, and whether it is new."""
        equal = (entry for entry in self.held if unmarked(entry.fact) == unmarked(stated.fact))
        twin = self.unique.get(subject(stated.fact)) or next(equal, None)
        if twin:
            self._restate(twin, stated)
            return twin, False
        entry = self._add(stated)
        self._check(Folder())
        return entry, True

    def correct(self, position: int, stated: Stated) -> tuple[Entry[Any], bool]:
        """As `record`, for a fact that takes the place of a stored event."""
        retried = self.cancelled_by.get(position)
        if retried and retried in self.held and retried.fact == stated.fact:
            return retried, False
        target = standing_at(self.batch, position)
        if target.contract != self.contract or type(target.fact) is not type(stated.fact):
            cause = tr("position {position} holds no such event of this contract", position=position)
            raise Refused(cause, tr("To change what kind of event it is, void it and record the other."))
        if target.fact == stated.fact:
            return target, False
        others = (entry for entry in self.held if entry.position != position)
        if twin := next((entry for entry in others if _is_same(entry.fact, stated.fact)), None):
            cause = tr(
                "{event} is already stored, at position {position}", event=describe(twin.fact), position=twin.position
            )
            remedy = tr("If this one repeats it, void this one. If not, tell them apart.")
            raise Refused(cause, remedy, stated.where("number" if is_unique(twin.fact) else "ref"))
        entry = self._add(stated, target)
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
        if isinstance(stated.fact, Event):
            self.report.tally(self.contract, stated.fact)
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
        elif unmarked(twin.fact) == unmarked(stated.fact):
            self.report.skipped += 1
            self.marks_differ += [] if pending else [twin.position]
        elif stated.source and not pending and is_reread(twin, stated.fact, stated.source):
            self.report.skipped += 1
            said = tr(
                "skipped: it is stored at position {position} with less of this row; --amend stores today's reading",
                position=twin.position,
            )
            self.intake.note(stated.where(), said)
        else:
            self.intake.problems.append(conflict(describe(twin.fact), twin, stated, pending=pending))

    def _latest_version(self, stated: Stated) -> Entry[Any] | None:
        """What became of a cancelled fact that a row states again: its correction, or the void."""
        earlier = self.cancelled.get(subject(stated.fact), ()) if self.cancelled else ()
        earlier = earlier or (self.cancelled_policies if type(stated.fact) is Guarantee else ())
        alike = (
            entry
            for entry in reversed(earlier)
            if unmarked(entry.fact) == unmarked(stated.fact) or is_reread(entry, stated.fact, stated.source)
        )
        entry = next(alike, None)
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
        said = tr(
            "skipped, as it was voided at position {position}; {how} restores it", position=void.position, how=how
        )
        self.intake.note(stated.where(), said)
        self.report.skipped += 1
        return True

    def _stored_twins(self, rows: list[Stated]) -> dict[int, Entry[Any]]:
        """For rows with no number of their own, such as payments: the stored event that each one is."""
        equal: dict[Any, deque[Entry[Any]]] = defaultdict(deque)
        for entry in self.held:
            if not is_unique(entry.fact):
                equal[unmarked(entry.fact)].append(entry)
        loose = [(i, stated) for i, stated in enumerate(rows) if not is_unique(stated.fact)] if equal else []
        twins = {index: _take(alike, stated) for index, stated in loose if (alike := equal.get(unmarked(stated.fact)))}
        spare = Spares((entry for entries in equal.values() for entry in entries), rows, self.held)
        for index, stated in loose:
            if index not in twins and (twin := spare.take_reread(stated)):
                twins[index] = twin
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
            if not is_unique(stated.fact) and (other := first.setdefault(unmarked(stated.fact), stated)) is not stated:
                row = other.source.row if other.source else None
                self.intake.note(
                    stated.where(), tr("it repeats row {row}; both count, so void one if it is a slip", row=row)
                )

    def _check(self, folder: Folder) -> History | None:
        history = history_of(self.batch.stream(self.name)) if self.origins else None
        if self.origins and history is None:
            self.intake.refuse(tr("the contract was voided"), tr("Import it with --amend --reason TEXT."), self.name)
        alike: dict[object, list[Impossibility]] = defaultdict(list)
        for flaw in impossibilities(history) if history else ():
            if not _follows_from_unread(flaw, folder):
                alike[_root_of(flaw)].append(flaw)
        for (entry, field, cause, remedy), *others in alike.values():
            origin = self.origins.get(entry.position)
            stored = tr("{event}, stored at position {position}", event=describe(entry.fact), position=entry.position)
            if others:
                remedy += " " + tr("Other events with the same fault: {count}.", count=len(others))
            self.intake.refuse(cause, remedy, origin.where(field) if origin else stored)
        return history


def _is_same(one: Fact, other: Fact) -> bool:
    return subject(one) == subject(other) if is_unique(other) else unmarked(one) == unmarked(other)


def _take(alike: deque[Entry[Any]], stated: Stated) -> Entry[Any]:
    """Of stored events that differ at most in their mark, one with the row's own comes first."""
    found = next((entry for entry in alike if entry.fact == stated.fact), alike[0])
    alike.remove(found)
    return found


def _follows_from_unread(flaw: Impossibility, folder: Folder) -> bool:
    if flaw.field in ("certificate", "number"):
        named = getattr(flaw.entry.fact, flaw.field, None)
        return bool(folder.unread_numbers if named is None else {None, named} & folder.unread_numbers)
    return flaw.field in ("item", "regime", "old_series") and not folder.items_read


def _root_of(flaw: Impossibility) -> object:
    """Flaws that one slip explains: a wrong day of signing, a wrong regime, a certificate or an item left out."""
    fact = flaw.entry.fact
    match flaw.field:
        case "date" if not isinstance(fact, Suspension | Resumption):
            return flaw.field
        case "certificate" | "event":
            return (flaw.field, getattr(fact, flaw.field, fact.TOPIC))
        case "item":
            return flaw.cause
    return (flaw.entry.position, flaw.cause)
