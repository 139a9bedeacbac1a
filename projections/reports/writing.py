"""Writing a report, with what anyone needs to reproduce it."""

import re
import zlib
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from ledger import __version__
from ledger.errors import Refused
from ledger.store import seals
from ledger.store.files import replacing
from ledger.store.journal import Snapshot
from ledger.wording import Language, Text, tr
from projections.calculation.arithmetic import exact
from projections.calculation.fold import Calculation
from projections.reports.document.saving import ENDINGS, write_document


def _provenance(calculation: Calculation) -> dict[str, object]:
    log, contract, day = calculation.book.log, calculation.terms.id, calculation.as_of
    stamp: dict[str, object] = {"as_of": day, "position": log.position, "version": f"ledger {__version__}"}
    if type(log) is not Snapshot or log.journal.location is None:
        return stamp | {"seal": Text("none, as it is not in a stored ledger")}
    seal = seals.seal_of(log)
    return stamp | {
        "seal": Text("{seal} (of an extract, not of the whole ledger)", seal=seal) if log.extract else seal,
        "command": f"ledger replay {contract} --as-of {day} --known-at {log.position}",
    }


def _is_workbook(path: Path) -> bool:
    """One that a spreadsheet has saved since may hold its user's work."""
    try:
        with ZipFile(path) as parts:
            sheet, properties = parts.read("xl/worksheets/sheet1.xml"), parts.read("docProps/core.xml")
    except (BadZipFile, KeyError, RuntimeError, zlib.error):
        return False
    never_saved = rb"<cp:lastModifiedBy></cp:lastModifiedBy><dcterms:created[^>]*>([^<]+)<[^>]*><[^>]*>\1<"
    return bool(re.search(rb"<oddFooter>[^<]* ledger \d", sheet) and re.search(never_saved, properties))


@exact
def write_report(calculation: Calculation, path: Path, say: Language, *, force: bool = False) -> None:
    kind = path.suffix.lower()
    if kind == ".xlsx":
        from projections.reports.workbook.summary import workbook

        with replacing(path, _is_workbook, force=force) as aside:
            aside.write_bytes(workbook(calculation, _provenance(calculation), say))
    elif kind in ENDINGS:
        from projections.reports.audit_report.report import report

        write_document(lambda: report(say, calculation, _provenance(calculation)), path, say, force=force)
    else:
        cause = tr("a report is a .docx, an .html or an .xlsx file")
        raise Refused(cause, tr("Give --out one of those endings."), str(path))
