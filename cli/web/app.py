"""The Flask application: its pages, its guard, and its ways of saying no."""

import os
import re
from decimal import Decimal
from pathlib import Path

from flask import Flask, abort, g, request
from flask.typing import ResponseReturnValue
from jinja2 import ChoiceLoader, FileSystemLoader, StrictUndefined
from markupsafe import Markup, escape
from werkzeug import Response
from werkzeug.exceptions import HTTPException, InternalServerError

from cli import output
from cli.web import uploads
from cli.web.flags import as_fields, in_plain_words
from cli.web.forms.values import SeriesNames
from cli.web.guard import Barred, Guard
from cli.web.pages import (
    backup,
    calendar,
    contract,
    derivations,
    downloads,
    fetching,
    findings,
    importing,
    index_entry,
    manual,
    new_contract,
    papers,
    portfolio,
    queries,
    recording,
)
from cli.web.projected import NotReady
from cli.web.shelf import NO_LEDGER
from cli.web.visit import Visit, current
from cli.web.workbench import Workbench
from ledger import __version__
from ledger.domain import limits
from ledger.domain.reference.series_names import Catalogue
from ledger.errors import LedgerError, Problem, StoreError, Unconfirmed, UnknownContract
from ledger.wording import Text, tr
from projections.answers import agenda_items
from projections.reports import page as report
from projections.reports.document.parts import harmless
from projections.texts.labels import LABELS, LABELS_APART, METHODS
from projections.texts.settings import MEANINGS
from projections.views import audit

_REPORT = Path(report.__file__).parent
_LIMITS = {"each": limits.FILE_BYTES >> 20, "all": uploads.MOST_BYTES >> 20, "count": uploads.MOST_FILES}
_FORM_BYTES = 4 << 20
_PAGES = (portfolio, contract, findings, derivations, importing, queries, downloads, papers, manual)
_FORMS = (recording, index_entry, fetching, new_contract, calendar, backup)


def create_app(workbench: Workbench, guard: Guard) -> Flask:
    app = Flask(__name__)
    app.config.update(MAX_CONTENT_LENGTH=uploads.MOST_BYTES, MAX_FORM_PARTS=uploads.MOST_FILES)
    app.config.update(MAX_FORM_MEMORY_SIZE=_FORM_BYTES)
    app.url_map.strict_slashes = False
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_loader = ChoiceLoader([FileSystemLoader(one) for one in (Path(app.root_path, "templates"), _REPORT)])
    app.jinja_env.filters |= {
        "with_code": _with_code,
        "sentence": _sentence,
        "as_fields": as_fields,
        "in_plain_words": in_plain_words,
    }
    app.jinja_env.globals |= {
        "version": __version__,
        "ledger_name": workbench.shelf.name,
        "limits": _LIMITS,
        "audit": audit,
        "labels": LABELS,
        "labels_apart": LABELS_APART,
        "methods": METHODS,
        "task_action": agenda_items.action,
        "task_message": _task_message,
        "meanings": MEANINGS,
        "no_ledger": NO_LEDGER,
        "decimal": Decimal,
    }
    style = report.with_charts(_REPORT / "page.css")
    app.add_url_rule("/report.css", "report_style", lambda: Response(style, mimetype="text/css"))
    for family in (*_PAGES, *_FORMS):
        app.register_blueprint(family.pages)

    @app.before_request
    def begin() -> None:
        g.visit = Visit(workbench)

    app.before_request(guard.admit)
    app.before_request(_within_size)
    app.after_request(guard.harden)
    app.after_request(_without_controls)
    app.teardown_request(lambda _: g.visit.held.close() if "visit" in g else None)
    app.register_error_handler(Barred, _barred)
    app.register_error_handler(NotReady, _not_ready)
    app.register_error_handler(LedgerError, _refused)
    app.register_error_handler(HTTPException, _unanswerable)
    app.register_error_handler(Exception, _failed)
    return app


def _within_size() -> None:
    """Only files may be large."""
    if request.endpoint != "importing.receive" and (request.content_length or 0) > _FORM_BYTES:
        abort(413)


def _sentence(clause: str, names: list[str]) -> str:
    """With a capital and a full stop, unless it starts with a name, whose case matters."""
    first = clause.partition(" ")[0]
    opening = clause[:1].upper() if first.isalpha() and first not in names else clause[:1]
    return opening + clause[1:] + "." * (not clause.endswith((".", "?")))


def _task_message(item: agenda_items.AgendaItem) -> Text:
    """With the names of its series."""
    if not item["series"]:
        return item["message"]
    visit = current()
    return agenda_items.message_naming(item, SeriesNames(Catalogue(visit.desk.ledger.known_at(visit.known_at))).offered)


def _with_code(words: str) -> Markup:
    """Messages quote commands in backticks."""
    return Markup(re.sub(r"`([^`]+)`", r"<code>\1</code>", str(escape(words))))


def _without_controls(response: Response) -> Response:
    if response.mimetype == "text/html" and not response.direct_passthrough:
        response.set_data(harmless(response.get_data(as_text=True)))
    return response


def _refusal(title: str, problems: tuple[Problem, ...], status: int) -> ResponseReturnValue:
    return current().page("refusal.html", title=title, problems=problems), status


def _barred(barred: Barred) -> ResponseReturnValue:
    return current().page("barred.html", reason=barred.reason), 403


def _not_ready(progress: NotReady) -> ResponseReturnValue:
    return current().page("waiting.html", progress=progress), 202, {"Refresh": "1"}


def _refused(error: LedgerError) -> ResponseReturnValue:
    say = current().say
    if isinstance(error, StoreError):
        return _refusal(
            say("It is not known whether this was stored")
            if isinstance(error, Unconfirmed)
            else say("The ledger cannot be used"),
            error.problems,
            503,
        )
    return _refusal(say("This cannot be done"), error.problems, 404 if isinstance(error, UnknownContract) else 400)


def _unanswerable(error: HTTPException) -> ResponseReturnValue:
    if isinstance(error, InternalServerError) and isinstance(error.original_exception, Exception):
        # Another refusal's page has failed.
        return _failed(error.original_exception)
    say, status = current().say, error.code or 400
    if status == 413:
        problem = Problem(
            say("this is past the limits of an upload"),
            say(
                "A table may have {each} MB, and an upload {all} MB in {count} files. Leave out the scans and the "
                "copies.",
                **_LIMITS,
            ),
        )
    else:
        problem = Problem(
            say("there is no page at this address") if status == 404 else say("the request could not be understood"),
            say("Check the address, or start again."),
        )
    return _refusal(say("This cannot be done"), (problem,), status)


def _failed(error: Exception) -> ResponseReturnValue:
    if os.environ.get("LEDGER_DEBUG"):
        import traceback

        output.warn(traceback.format_exc())
    output.warn(tr("error: a fault in ledger itself, at {page} ({error!r}).", page=request.path, error=error))
    visit = current()
    # What was to be shown around the page may be what failed.
    visit.around |= {"frame": None, "position": None}
    cause = (
        visit.say("a file could not be read or written ({reason})", reason=error.strerror)
        if isinstance(error, OSError)
        else visit.say("there is a fault in ledger itself")
    )
    return _refusal(
        visit.say("This cannot be done"),
        (Problem(cause, visit.say("The terminal in which `ledger serve` runs says more.")),),
        500,
    )
