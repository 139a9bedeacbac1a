"""Importing contracts, as folders or workbooks, into a batch."""

from collections.abc import Callable, Sequence
from os import PathLike
from pathlib import Path
from typing import cast

from ledger.domain.entries import contract_stream
from ledger.domain.history import certificate_days
from ledger.domain.reference.series_names import Catalogue
from ledger.domain.terms import Terms
from ledger.intake.folder import read_folder
from ledger.intake.reading.numbers import decimal_mark
from ledger.intake.report import ImportRefused, ImportReport, Intake
from ledger.intake.tables.mapping import Meaning
from ledger.recording.calendar import import_days
from ledger.recording.contracts import ContractWriter
from ledger.recording.indices import IndexWriter
from ledger.recording.voids import checked_reason
from ledger.store.journal import Batch


def import_folders(
    batch: Batch,
    folders: Sequence[str | PathLike[str]],
    reason: str | None,
    decimal: str | None,
    progress: Callable[[int, int], None] | None,
    answers: Sequence[Meaning] = (),
) -> ImportReport:
    reason = None if reason is None else checked_reason(reason)
    intake = Intake(decimal_mark(decimal), answers=list(answers))
    report = ImportReport(notes=intake.notes, sheets=intake.sheets, agreements=intake.agreements)
    indices = IndexWriter(batch, intake, report, reason)
    named_series: dict[str, str] = {}
    for done, path in enumerate(folders, 1):
        folder = read_folder(Path(path), intake, lambda contract: certificate_days(batch, contract))
        indices.add_all(folder.indices)
        import_days(batch, folder.calendar, intake, report)
        if folder.terms:
            terms = cast(Terms, folder.terms.fact)
            history = ContractWriter(batch, terms.id, intake, report, reason).import_folder(folder, folder.terms)
            for series in history.all_series() if history else ():
                named_series.setdefault(series, folder.terms.where())
            batch.release(contract_stream(terms.id))
            report.contracts.append(terms.id)
            report.examples += [terms.id] if terms.example else []
            if folder.claims:
                report.claims[terms.id], report.log = folder.claims, batch
        if progress:
            progress(done, len(folders))
    note_unknown_series(batch, named_series, intake)
    if intake.problems:
        refusal = ImportRefused(intake.problems)
        refusal.report = ImportReport(
            report.contracts,
            notes=report.notes,
            sheets=report.sheets,
            agreements=intake.agreements,
            questions=intake.questions,
        )
        raise refusal
    report.position = batch.position
    return report


def note_unknown_series(batch: Batch, places: dict[str, str], intake: Intake) -> None:
    catalogue = Catalogue(batch)
    for series, where in places.items():
        if doubt := catalogue.doubt(series):
            intake.note(where, doubt)
