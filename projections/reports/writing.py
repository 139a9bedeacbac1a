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


def _is_page(path: Path) -> bool:
    with path.open("rb") as file:
        return file.read(15) == b"<!doctype html>" and re.search(rb"<dd>ledger \d[^<]*</dd>", file.read()) is not None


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
    if kind not in (".html", ".htm", ".xlsx"):
        raise Refused(tr("a report is an .html or an .xlsx file"), tr("Give --out one of those endings."), str(path))
    with replacing(path, _is_workbook if kind == ".xlsx" else _is_page, force=force) as aside:
        provenance = _provenance(calculation)
        if kind == ".xlsx":
            from projections.reports.workbook.summary import workbook

            aside.write_bytes(workbook(calculation, provenance, say))
        else:
            from projections.reports.page.document import page

            aside.write_text(page(calculation, provenance, say), encoding="utf-8")
