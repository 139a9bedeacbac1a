"""calendar list, add and remove."""

from functools import partial
from typing import Annotated

import typer

from cli import output
from cli.session import Session, correcting, parsed, reading
from ledger.domain import limits
from ledger.domain.reference.days_off import LAST_DECREED_YEAR, shipped_edition
from ledger.intake.reading import dates
from ledger.wording import tr
from projections.answers import calendar_listings
from projections.views import listings

calendar = typer.Typer(help="List and change the days that are not working days.")

Day = Annotated[str, typer.Argument(metavar="DAY", help="As 2025-10-10 or 10/10/2025.")]
Reason = Annotated[str, typer.Option(metavar="TEXT", help="The act that says so; it is stored with the change.")]


@calendar.command("list")
@reading
def list_days(
    session: Session,
    year: Annotated[
        int | None,
        typer.Option(metavar="YYYY", min=limits.FIRST_YEAR, max=limits.LAST_YEAR, help="Only this year."),
    ] = None,
    changes: Annotated[bool, typer.Option("--changes", help="List what this ledger added and removed.")] = False,
) -> None:
    """List the holidays and bridge days.

    Example: ledger calendar list --year 2025
    """
    log = session.whole_log()
    heading = {"calendar": shipped_edition(), "last_year": LAST_DECREED_YEAR}
    if warning := calendar_listings.beyond_calendar([year or session.as_of.year]):
        output.warn(tr("warning: {note}", note=session.say.show(warning)))
    if changes:
        own = calendar_listings.changes(log, year)
        session.answer(
            heading | {"changes": own}, own, lambda: listings.calendar_changes(session.say, own), columns=["day"]
        )
    else:
        days, count = calendar_listings.days(log, year), len(calendar_listings.changes(log))
        shown = partial(listings.calendar_days, session.say, days, shipped_edition(), count)
        session.answer(heading | {"days": days}, days, shown, columns=["day"])


@calendar.command()
@correcting
def add(session: Session, day: Day, reason: Reason) -> None:
    """Record that a day is not a working day.

    Example: ledger calendar add 2027-03-22 --reason "Día puente, por decreto"
    """
    _change(session, day, reason, working=False)


@calendar.command()
@correcting
def remove(session: Session, day: Day, reason: Reason) -> None:
    """Record that a holiday or bridge day is a working day.

    Example: ledger calendar remove 2026-12-07 --reason "Hubo atención al público"
    """
    _change(session, day, reason, working=True)


def _change(session: Session, typed: str, reason: str, *, working: bool) -> None:
    from ledger.recording.calendar import change_calendar

    day, ledger = parsed(dates.day, typed, "DAY"), session.writer()
    entry = ledger.journal.write(ledger.actor, lambda batch: change_calendar(batch, day, reason, working=working))
    if entry is None and working:
        words = tr("{day} is already a working day. Nothing was stored.", day=day)
    elif entry is None:
        words = tr("{day} is already not a working day. Nothing was stored.", day=day)
    elif working:
        words = tr("{day} is a working day, from position {position} on.", day=day, position=entry.position)
    else:
        words = tr("{day} is not a working day, from position {position} on.", day=day, position=entry.position)
    session.confirm(
        words, {"day": day, "working": working, "stored": bool(entry), "position": entry and entry.position}
    )
