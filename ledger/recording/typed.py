"""Terms and index values that were typed, through the same readers and checks as a file's."""

from collections.abc import Collection
from copy import deepcopy
from typing import Any, cast

from ledger.domain.terms import Terms
from ledger.intake.facts.items import read_items
from ledger.intake.facts.terms import read_terms
from ledger.intake.folder import Folder
from ledger.intake.index_rows import read_index_rows
from ledger.intake.reading.numbers import decimal_mark
from ledger.intake.report import ImportReport, Intake
from ledger.intake.tables.drafts import Draft, TermsDraft
from ledger.intake.tables.layouts import INDICES, ITEMS
from ledger.intake.tables.typed import Rows, typed_place, typed_table
from ledger.recording.contracts import ContractWriter
from ledger.recording.folders import note_unknown_series
from ledger.recording.indices import IndexWriter
from ledger.recording.voids import checked_reason
from ledger.store.journal import Batch


def add_contract(batch: Batch, keys: dict[str, Any], items: Rows, decimal: str | None) -> ImportReport:
    """`keys` are nested as in contract.toml, and `items` are rows of an items table."""
    intake = Intake(decimal_mark(decimal))
    report = ImportReport(notes=intake.notes)
    stated = read_terms(TermsDraft(deepcopy(keys), None, typed_place), intake)
    drafts = Draft.each_row(typed_table(items, ITEMS, intake))
    intake.finish()
    assert stated is not None
    terms = cast(Terms, stated.fact)
    folder = Folder(stated, read_items(drafts, terms.date))
    intake.finish()
    history = ContractWriter(batch, terms.id, intake, report, None).import_folder(folder, stated)
    intake.finish()
    note_unknown_series(batch, dict.fromkeys(history.all_series() if history else (), ""), intake)
    report.contracts.append(terms.id)
    return report


def add_indices(
    batch: Batch, rows: Rows, rates: Collection[str], reason: str | None, decimal: str | None
) -> ImportReport:
    """`rows` are those of an indices table. With a `reason`, a changed value is a correction."""
    intake = Intake(decimal_mark(decimal))
    report = ImportReport(notes=intake.notes)
    values = read_index_rows(typed_table(rows, INDICES, intake), rates=rates)
    IndexWriter(batch, intake, report, reason and checked_reason(reason)).add_all(values)
    intake.finish()
    return report
