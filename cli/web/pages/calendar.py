"""The days that are not working days, and this ledger's changes to them."""

from datetime import date
from functools import partial

from flask import Blueprint, redirect, request
from flask.typing import ResponseReturnValue

from cli.web.forms.form import Field, Form, Group
from cli.web.forms.submitting import require_own_ledger
from cli.web.forms.values import from_link
from cli.web.visit import Visit, current
from ledger.domain import limits
from ledger.domain.entries import Log
from ledger.domain.reference.days_off import LAST_DECREED_YEAR
from ledger.domain.shared_facts import CALENDAR_STREAM
from ledger.errors import Refused
from ledger.intake.reading import dates
from ledger.intake.tables.typed import typed_place
from ledger.recording.calendar import change_calendar
from ledger.recording.voids import checked_reason
from ledger.store.journal import Batch
from projections.answers import calendar_listings
from projections.views import listings

pages = Blueprint("calendar", __name__, url_prefix="/calendar")


def _version(log: Log) -> str:
    return str(len(log.stream(CALENDAR_STREAM)))


def _change(visit: Visit, form: Form) -> date:
    require_own_ledger(visit)
    day, reason = form.read("date", dates.day), form.read("reason", checked_reason)
    working = form.values.get("change") == "remove"

    def decide(batch: Batch) -> None:
        is_stale = request.form.get("seen") != _version(batch)
        if form.read("date", lambda _: change_calendar(batch, day, reason, working=working)) and is_stale:
            cause = visit.say("the calendar has changed since this page was shown")
            raise Refused(cause, visit.say("Look at it again before you store this."), typed_place(""))

    with visit.workbench.shelf.writer() as ledger:
        ledger.journal.write(ledger.actor, decide)
    return day


@pages.route("", methods=["GET", "POST"])
def days() -> ResponseReturnValue:
    visit = current()
    say, status = visit.say, 200
    changes = {"add": say("Not a working day"), "remove": say("A working day")}
    fields = [
        Field("date", say("Day"), "day", True),
        Field("change", say("It is"), "choice", True, changes),
        Field("reason", say("Reason"), required=True, hint=say("The act that says so.")),
    ]
    form = Form(say("Calendar"), [Group("", fields)])
    form.values = {"date": from_link(visit.asked("date"), "day"), "change": visit.asked("change") or "add"}
    if request.method == "POST":
        form.take_posted()
        try:
            day = _change(visit, form)
            return redirect(visit.to("calendar.days", year=day.year, changed=day), 303)
        except Refused as refusal:
            form.mark(refusal.problems)
            status = 422
    log = visit.desk.ledger.known_at()
    year = min(max(request.args.get("year", date.today().year, int), limits.FIRST_YEAR), limits.LAST_YEAR)
    page = partial(visit.page, "calendar.html", form=form, year=year, seen=_version(log))
    own = calendar_listings.changes(log, year)
    return page(
        days=calendar_listings.days(log, year),
        changes=listings.calendar_changes(say, own) if own else [],
        is_decreed=year <= LAST_DECREED_YEAR,
    ), status
