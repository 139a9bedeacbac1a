"""Importing a table of indices, or a publisher's download or replies, into a batch."""

from collections.abc import Callable, Mapping
from datetime import date
from pathlib import Path

from ledger.intake.publishers.recognise import IndexFile, read_index_file
from ledger.intake.reading.numbers import decimal_mark
from ledger.intake.report import ImportReport, Intake
from ledger.recording.annex_overlap import borne_out
from ledger.recording.indices import IndexWriter
from ledger.recording.voids import checked_reason
from ledger.store.journal import Batch


def importer(
    file: Path, published: date | None, series: Mapping[str, str], reason: str | None, decimal: str | None
) -> Callable[[Batch], ImportReport]:
    """Reads the file at once, so that the ledger is locked only for the writing."""
    reason = None if reason is None else checked_reason(reason)
    reading = Intake(decimal_mark(decimal))
    return recorder(read_index_file(file, published, series, reading), reading, reason, renames=True)


def recorder(
    found: IndexFile, reading: Intake, reason: str | None, *, renames: bool
) -> Callable[[Batch], ImportReport]:
    """Checks what was read against the values held, and adds what is new."""

    def decide(batch: Batch) -> ImportReport:
        intake = Intake(None, list(reading.problems), list(reading.notes))
        report = ImportReport(notes=intake.notes)
        writer = IndexWriter(batch, intake, report, reason)
        facts = borne_out(found.facts, writer.held, intake, insisted=bool(reason)) if found.is_annex else found.facts
        writer.add_all(facts, restates=found.restates, revised_on=found.revised_on, renames=renames)
        intake.finish()
        report.position = batch.position
        return report

    return decide
