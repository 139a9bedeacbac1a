"""What is taken away: the reports, the tables to fill in, and the seal."""

from collections.abc import Callable
from io import BytesIO
from pathlib import Path

from flask import Blueprint, send_file
from werkzeug import Response

from cli.web.frame import framed
from cli.web.visit import Visit, current
from ledger import __version__
from ledger.domain.reference.series_names import Catalogue
from ledger.errors import Damaged, Refused
from ledger.intake.blank.making import make_contract
from ledger.intake.blank.stored import workbook_of
from ledger.scratch import owned_folder
from ledger.store import seals
from projections.answers import index_listings
from projections.reports.fill_in import write_fill_in
from projections.reports.writing import write_report

pages = Blueprint("downloads", __name__)


def attachment(content: bytes, name: str) -> Response:
    response = send_file(BytesIO(content), as_attachment=True, download_name=name)
    response.headers["Cache-Control"] = "no-store"
    return response


def _made(write: Callable[[Path], object], ending: str) -> bytes:
    with owned_folder("download") as scratch:
        write(path := Path(scratch, f"obra.{ending}"))
        return path.read_bytes()


@pages.get("/contracts/<contract>/report.<any(docx, html, xlsx):ending>")
def report(contract: str, ending: str) -> Response:
    frame = framed(contract)
    content = _made(lambda path: write_report(frame.calculation, path, frame.visit.say), ending)
    return attachment(content, f"{frame.id}-{frame.calculation.as_of}.{ending}")


@pages.get("/contracts/<contract>/indices.xlsx")
def fill_in(contract: str) -> Response:
    frame = framed(contract)
    rows, catalogue = index_listings.to_fetch(frame.calculation), Catalogue(frame.calculation.book.log)
    content = _made(lambda path: write_fill_in(path, rows, catalogue, frame.visit.say, force=False), "xlsx")
    return attachment(content, f"indices-{frame.id}.xlsx")


@pages.get("/contracts/<contract>/contract.xlsx")
def stored_contract(contract: str) -> Response:
    """All that is recorded, whatever the day shown: a part of it would not import back."""
    return attachment(workbook_of(current().log(), contract), f"{contract}.xlsx")


@pages.get("/blank.xlsx")
def blank() -> Response:
    regime = current().asked("regime")
    return attachment(_made(lambda path: make_contract(path, regime, "xlsx", spanish=True), "xlsx"), "obra.xlsx")


def _verified(visit: Visit) -> seals.Verification | None:
    """None where nothing is stored, and so there is nothing to seal."""
    try:
        if visit.desk.kind != "stored":
            return None
        found = seals.verify(visit.desk.ledger.journal, visit.asked("seal") or None, visit.known_at)
    except Damaged as damage:
        found = seals.Verification.failed(damage)
    if found.seal is None:
        visit.workbench.shelf.doubt()
    return found


@pages.get("/seal")
def seal() -> str:
    visit = current()
    return visit.page("seal.html", found=_verified(visit))


@pages.get("/seal.txt")
def seal_as_text() -> Response:
    visit = current()
    say, found = visit.say, _verified(visit)
    if found is None or found.seal is None:
        raise Refused(
            (
                say("FAILED: {problem}.", problem=found.problem)
                if found
                else say("Nothing is stored yet, so there is no seal.")
            ).rstrip(".")
        )
    lines = [
        *[
            say(
                "Extract: one contract's export, not the whole ledger. Its seal is its own, and cannot show what was "
                "left out."
            )
        ]
        * found.extract,
        say("All {events} events are intact. Write this seal into the case file:", events=found.events),
        found.seal,
        "",
        say("Made by ledger {version}. To prove that it still holds:", version=__version__),
        f"ledger verify --seal {found.seal}",
    ]
    return attachment("".join(f"{line}\r\n" for line in lines).encode("utf-8-sig"), f"{say('seal')}.txt")
