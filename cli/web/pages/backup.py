"""A copy of the whole ledger, to keep elsewhere."""

from datetime import date
from pathlib import Path

from flask import Blueprint
from werkzeug import Response

from cli.web.forms.submitting import require_own_ledger
from cli.web.pages.downloads import attachment
from cli.web.visit import current
from ledger.scratch import owned_folder
from ledger.store import portable

pages = Blueprint("backup", __name__)


@pages.get("/backup")
def explain() -> str:
    visit = current()
    return visit.page("backup.html", desk=visit.desk, name=_file_name())


@pages.get("/backup.jsonl")
def download() -> Response:
    visit = current()
    require_own_ledger(visit)
    with owned_folder("download") as scratch:
        portable.export(visit.desk.ledger.known_at(), path := Path(scratch, "copy.jsonl"))
        return attachment(path.read_bytes(), _file_name())


def _file_name() -> str:
    return f"ledger-{date.today()}.jsonl"
