"""The help that needs no network: the month's steps, the words, and what each finding checks."""

from flask import Blueprint

from cli.web.visit import current
from projections.auditing.finding import RULES

pages = Blueprint("manual", __name__)


@pages.get("/help")
def help_page() -> str:
    return current().page("help.html", rules=RULES)
