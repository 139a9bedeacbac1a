"""Writing a report, with what anyone needs to reproduce it."""

from pathlib import Path

from ledger import __version__
from ledger.errors import Damaged, Refused
from ledger.files import replacing
from ledger.store import seals
from ledger.store.journal import Snapshot
from projections.calculation.arithmetic import exact
from projections.calculation.fold import Calculation
from projections.texts import Language, Text


def _provenance(calculation: Calculation) -> dict[str, object]:
    log, contract, day = calculation.book.log, calculation.terms.id, calculation.as_of
    stamp: dict[str, object] = {"as_of": day, "position": log.position, "version": f"ledger {__version__}"}
    if type(log) is not Snapshot or log.journal.location is None:
        return stamp | {"seal": Text("paper.unsealed")}
    checked = seals.verify(log)
    if checked.problem:
        raise Damaged(checked.problem, position=checked.first_bad_position)
    return stamp | {
        "seal": checked.seal,
        "command": f"ledger replay {contract} --as-of {day} --known-at {log.position}",
    }


@exact
def write_report(calculation: Calculation, path: Path, say: Language) -> None:
    kind = path.suffix.lower()
    if kind not in (".html", ".htm", ".xlsx"):
        raise Refused("a report is an .html or an .xlsx file", "Give --out one of those endings.", str(path))
    provenance = _provenance(calculation)
    with replacing(path) as aside:
        if kind == ".xlsx":
            from projections.reports.workbook.summary import workbook

            aside.write_bytes(workbook(calculation, provenance, say))
        else:
            from projections.reports.page.document import page

            aside.write_text(page(calculation, provenance, say), encoding="utf-8")
