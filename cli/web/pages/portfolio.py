"""Every contract, to sort and search."""

from flask import Blueprint, request

from cli.web.visit import current
from projections.answers.agenda_items import TASK_NAMES
from projections.sql import agenda, overview
from projections.views import conclusion

pages = Blueprint("portfolio", __name__)
PAGE = 50
_TASKS_SHOWN = 6


@pages.get("/")
def contracts() -> str:
    visit = current()
    asked = visit.asked("sort")
    order = asked.removeprefix("-") if asked.removeprefix("-") in overview.ORDERS else "contract"
    descending, page = asked.startswith("-"), request.args.get("page", 1, type=int)
    with visit.tables() as tables:
        listing = overview.listing(tables, visit.asked("q"), order, page, PAGE, descending=descending)
        return visit.page(
            "portfolio.html",
            listing=listing,
            agenda=None if visit.asked("q") else agenda.listing(tables, visit.as_of, limit=_TASKS_SHOWN),
            task_names=TASK_NAMES,
            conclusion=listing.conclusion and conclusion.parts(visit.say, listing.conclusion, with_contract=True),
            figures=overview.FIGURES,
            order=order,
            descending=descending,
        )


@pages.get("/agenda")
def whole_agenda() -> str:
    visit = current()
    with visit.tables() as tables:
        found = agenda.listing(tables, visit.as_of)
    items = [one for one in found.items if visit.asked("task") in ("", one["task"])]
    last = max((len(items) + PAGE - 1) // PAGE, 1)
    page = min(max(request.args.get("page", 1, type=int), 1), last)
    shown = found._replace(items=items[(page - 1) * PAGE : page * PAGE])
    return visit.page("agenda.html", agenda=shown, task_names=TASK_NAMES, page=page, last=last)
