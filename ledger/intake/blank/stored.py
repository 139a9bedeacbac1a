"""A stored contract as files that import back as it stands. They are read back before they are given out."""

from collections import defaultdict
from collections.abc import Callable, Mapping
from pathlib import Path

from ledger.domain.entries import Log
from ledger.domain.shared_facts import IndexValue
from ledger.domain.values import Fact
from ledger.errors import Refused
from ledger.intake.blank.stored_files import as_folder, as_workbook
from ledger.intake.blank.stored_rows import Stored, Tables
from ledger.intake.folder import Folder, read_folder
from ledger.intake.report import Intake
from ledger.intake.shapes.terms_sheets import ANSWERS
from ledger.intake.tables.mapping import Meaning
from ledger.intake.tables.vocabulary import mentions, spanish_answer
from ledger.scratch import owned_folder
from ledger.wording import tr

_WORKBOOK = "contract.xlsx"
Files = dict[str, bytes]


def workbook_of(log: Log, contract: str) -> bytes:
    return workbook_and_sheets(log, contract)[0]


def workbook_and_sheets(log: Log, contract: str) -> tuple[bytes, list[str]]:
    stored, sheets = Stored.of(log, contract), list[str]()

    def write(tables: Tables) -> Files:
        content, sheets[:] = as_workbook(stored.history.terms, stored.terms_tables() | tables)
        return {_WORKBOOK: content}

    return _faithful(stored, write)[_WORKBOOK], sheets


def folder_of(log: Log, contract: str, ending: str, *, spanish: bool) -> Files:
    stored = Stored.of(log, contract)
    return _faithful(stored, lambda tables: as_folder(stored.history.terms, tables, ending, spanish=spanish))


def _faithful(stored: Stored, write: Callable[[Tables], Files]) -> Files:
    """A note such as "anulado" would be obeyed again, so the files answer that such a row counts as it stands."""
    tables = stored.tables()
    texts = dict.fromkeys(text for fact in stored.facts for text in (fact.ref, fact.note) if text and mentions(text))
    offered = [Meaning(text, spanish_answer(answer), "", None) for text in texts for answer in ("count", "pesos")]
    files, intake = write(tables), Intake(answers=offered)
    folder = _read(files, intake)
    if needed := [one for one in offered if one.used]:
        files, intake = (
            write(tables | {ANSWERS: [{"words": one.name, "answer": one.means} for one in needed]}),
            Intake(),
        )
        folder = _read(files, intake)
    if fault := next((one.cause for one in intake.problems), None) or _first_lost(stored, folder):
        cause = tr("the copy would not read back as the contract stands: {fault}", fault=fault)
        raise Refused(cause, tr("Correct that in the ledger, or copy it with `ledger export --contract`."))
    return files


def _read(files: Mapping[str, bytes], intake: Intake) -> Folder:
    with owned_folder("contract") as scratch:
        for name, content in files.items():
            Path(scratch, name).write_bytes(content)
        return read_folder(Path(scratch), intake)


def _first_lost(stored: Stored, folder: Folder) -> str | None:
    """Of the facts that are held and not read, or read and not held."""
    publications = (one.model_copy(update={"edition": None}) for one in stored.publications)
    held: list[Fact] = [stored.history.terms, *stored.facts, *publications]
    read = [one.fact for one in (folder.terms, *folder.facts) if one]
    read += [one.fact for one in folder.indices if isinstance(one.fact, IndexValue)]
    left: dict[object, list[Fact]] = defaultdict(list)
    for one in read:
        left[one.TOPIC, one.date].append(one)
    for one in held:
        if one not in left[one.TOPIC, one.date]:
            return _named(one)
        left[one.TOPIC, one.date].remove(one)
    return next((_named(one) for alike in left.values() for one in alike), None)


def _named(fact: Fact) -> str:
    return tr("{event}, dated {day}", event=fact.NAME, day=fact.date)
