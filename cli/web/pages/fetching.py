"""The button that fetches a contract's indices: the one request for which the workbench reaches the network."""

from threading import Lock

from flask import Blueprint
from flask.typing import ResponseReturnValue

from cli import fetching
from cli.web.forms.submitting import current_history, require_own_ledger
from cli.web.visit import current
from ledger.fetching import services

pages = Blueprint("fetching", __name__)
_NOTES_SHOWN = 50
# A second click waits for the first, and then finds nothing new.
_ONE_AT_A_TIME = Lock()


@pages.app_context_processor
def _words() -> dict[str, object]:
    return {"fetch_caveat": fetching.UNPROVEN}


@pages.post("/contracts/<contract>/indices/fetch")
def fetch(contract: str) -> ResponseReturnValue:
    from ledger.fetching.fetch import fetch as fetch_from

    visit = current()
    series = current_history(visit, contract).all_series()
    require_own_ledger(visit)
    with _ONE_AT_A_TIME, visit.workbench.shelf.writer() as ledger:
        outcomes = [fetch_from(ledger, service, series) for service in services.chosen(None, series)]
    problems = [problem for one in outcomes for problem in one.problems]
    page = visit.page(
        "fetched.html",
        contract=contract,
        caveat=fetching.caveat(outcomes),
        lines=fetching.summary(contract, series, outcomes),
        problems=problems,
        notes=[note for one in outcomes for note in one.report.notes][:_NOTES_SHOWN],
    )
    return page, 502 if problems else 200
