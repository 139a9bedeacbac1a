"""Every contract, to sort and search."""

from flask import Blueprint, request

from cli.web.visit import current
from projections.sql import overview
from projections.views import conclusion

pages = Blueprint("portfolio", __name__)
PAGE = 50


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
            conclusion=listing.conclusion and conclusion.parts(visit.say, listing.conclusion, with_contract=True),
            figures=overview.FIGURES,
            order=order,
            descending=descending,
        )
