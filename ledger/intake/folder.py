"""A contract folder as stated facts."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path

from ledger import limits
from ledger.errors import Refused
from ledger.intake.facts.events import read_events, unread_numbers
from ledger.intake.facts.term_rows import read_items, read_plans
from ledger.intake.facts.terms import read_terms
from ledger.intake.index_rows import read_index_rows
from ledger.intake.reading.files import open_table
from ledger.intake.reading.text import fold
from ledger.intake.report import Intake, Stated
from ledger.intake.tables import layouts as vocabulary
from ledger.intake.tables.layouts import Layout
from ledger.intake.tables.single import read_table
from ledger.intake.tables.table import Table
from ledger.terms import Terms

_TABLE_ENDINGS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_TERMS_NAMES = ("contract.toml", "contrato.toml", "contract.toml.txt")


@dataclass
class Folder:
    terms: Stated | None = None
    facts: list[Stated] = field(default_factory=list)
    indices: list[Stated] = field(default_factory=list)
    unread_numbers: set[int | None] = field(default_factory=set)
    items_read: bool = True


@contextmanager
def _gathering(intake: Intake) -> Iterator[None]:
    """One unreadable file must not hide the problems of the others."""
    try:
        yield
    except Refused as refusal:
        intake.problems += refusal.problems


def read_folder(path: Path, intake: Intake) -> Folder:
    folder = Folder()
    with _gathering(intake):
        files = _files(path.parent if path.name.lower() in _TERMS_NAMES else path)
        terms_file = next((file for file in files if file.name.lower() in _TERMS_NAMES), None)
        if terms_file is None:
            remedy = "Name a contract's folder; `ledger new` makes one, and `ledger indices import` takes indices."
            raise Refused("there is no contract.toml here", remedy, str(path))
        with _gathering(intake):
            folder.terms = read_terms(terms_file, intake)
        tables = [file for file in files if file.suffix.lower() in _TABLE_ENDINGS and file != terms_file]
        _read_tables(folder, tables, intake)
    return folder


def _files(path: Path) -> list[Path]:
    try:
        # Office programs leave lock files beside an open document.
        return sorted(file for file in path.iterdir() if not file.name.startswith((".", "~")))
    except NotADirectoryError:
        return []
    except OSError as error:
        raise Refused(f"cannot read the folder ({error.strerror})", "Check its path.", str(path)) from None


def _read_tables(folder: Folder, files: list[Path], intake: Intake) -> None:
    terms = folder.terms.fact if folder.terms and isinstance(folder.terms.fact, Terms) else None
    named = {file: fold(file.name.partition(".")[0]) for file in files}
    for file, name in named.items():
        if not any(name in layout.names for layout in vocabulary.LAYOUTS):
            intake.note(str(file), "not read: a folder's tables are named events, plan, items and indices")

    def table(layout: Layout) -> Table:
        return _one_table([file for file in files if named[file] in layout.names], layout, intake)

    before = len(intake.problems)
    folder.facts += read_items(table(vocabulary.ITEMS), terms.date if terms else date(limits.FIRST_YEAR, 1, 1))
    folder.items_read = len(intake.problems) == before
    folder.facts += read_plans(table(vocabulary.PLAN))
    events = table(vocabulary.EVENTS)
    folder.facts += read_events(events)
    folder.unread_numbers = unread_numbers(events)
    rates = [terms.financial_cost.series] if terms and terms.financial_cost else []
    folder.indices = read_index_rows(table(vocabulary.INDICES), rates=rates)


def _one_table(files: list[Path], layout: Layout, intake: Intake) -> Table:
    filled = []
    for file in files:
        with _gathering(intake):
            table = read_table(open_table(file, [layout]), layout, intake)
            filled += [table] if table.rows else []
    if len(filled) > 1:
        cause = f"{' and '.join(file.name for file in files)} both hold the {layout.names[0]}"
        intake.refuse(cause, "Keep one of them in the folder.", str(files[0].parent))
    return filled[0] if filled else Table(intake)
