"""Recording an event, correcting one and voiding one."""

from collections.abc import Mapping
from contextlib import suppress
from datetime import date
from functools import partial

from flask import Blueprint, abort, redirect, request
from flask.typing import ResponseReturnValue

from cli.web.forms.events import EventForm, reason_field, taken_by
from cli.web.forms.form import Form, Group
from cli.web.forms.submitting import Confirm, Preview, current_history, submit, warnings_of
from cli.web.forms.values import DECIMAL, SeriesNames, written
from cli.web.visit import Visit, current
from ledger import Ledger
from ledger.domain import events as ev
from ledger.domain.entries import Entry, Log, cancellations, of_kind
from ledger.domain.history import History, certificate_days
from ledger.domain.reference.series_names import Catalogue
from ledger.domain.values import Fact
from ledger.errors import Refused
from ledger.intake.facts.typed_event import read_typed_event
from ledger.intake.reading import dates
from ledger.recording.voids import checked_reason
from projections.answers.effects import Change
from projections.answers.proposals import next_of
from projections.answers.replay import replay
from projections.auditing.findings import findings_of
from projections.calculation.fold import Calculation
from projections.views.audit import named
from projections.views.blocks import BLANK, Block, Column, Table, pairs

pages = Blueprint("recording", __name__, url_prefix="/contracts/<contract>")
# What an office records every month comes first.
_MONTHLY = (ev.Certificate, ev.Adjustment, ev.Request, ev.Redetermination, ev.Guarantee, ev.Payment)


def _event_form(visit: Visit, history: History, topic: str) -> EventForm:
    declared = taken_by(history).get(topic) or abort(404)
    return EventForm(visit.say, history, declared, SeriesNames(Catalogue(visit.desk.ledger.known_at())))


def _entry(history: History, position: int) -> Entry[ev.Event]:
    return next((one for one in of_kind(ev.Event, history.stream) if one.position == position), None) or abort(404)


def _receipt(history: History, position: int, outcome: str | None = None) -> str:
    return current().to("recording.event", contract=history.terms.id, position=position, outcome=outcome)


def _as_read(entry: EventForm, *events: Fact) -> Table:
    """One event field by field, or one beside its correction."""
    say, columns = entry.say, []
    for event in (one for one in events if isinstance(one, ev.Event)):
        typed = entry.typed(vars(event))
        cells = {one.label: one.choices.get(value := typed.get(one.name, ""), value) for one in entry.fields}
        for (key, name), row in entry.typed_rows(event).items():
            cells[entry.caption({key: name})[0]] = " · ".join(filter(None, row.values()))
        columns.append(cells)
    labels = dict.fromkeys(label for cells in columns for label in cells if cells[label])
    rows = [[label, *(cells.get(label) or BLANK for cells in columns)] for label in labels]
    if len(columns) == 1:
        return Table([Column("", wraps=True), Column("", wraps=True)], rows)
    headers = [Column(words, wraps=True) for words in (say("What changes"), say("Before"), say("After"))]
    return Table(headers, [row for row in rows if row[1] != row[2]])


def _due(visit: Visit, entry: EventForm, corrects: int | None) -> Mapping[str, object]:
    """What the calculation expects of the event as it is typed so far, tried with no figures of its own."""
    kind, history = entry.declared.event, entry.history
    if kind in (ev.Guarantee, ev.Payment):
        day = entry.form.read("date", dates.day)
        calculation = Calculation(history, visit.desk.book(None), day)
        found = replay(calculation, findings_of(calculation))
        if entry.form.values.get("kind") not in (None, "", ev.PERFORMANCE) or corrects:
            return {}
        owed = found["guarantee"]["top_up"] if kind is ev.Guarantee else found["account"]["payable"]
        return {"amount": owed or None}
    seen: list[Mapping[str, object]] = []

    def review(before: Log, after: Log, tried: Entry[Fact]) -> None:
        figures = Change(before, after, history.terms.id).figures(tried)
        seen.append({"amount": figures["due"], "factor": figures["factor"]})

    rows = entry.rows(dict.fromkeys(("amount", "factor", "repriced"), ""))
    record = partial(visit.desk.ledger.record, decimal=DECIMAL, dry_run=True, corrects=corrects, reason="-")
    record(history.terms.id, rows, review=review)
    return seen[-1]


def _has_figure_due(entry: EventForm) -> bool:
    kind = entry.declared.event
    optional = any(one.name == "amount" and not one.required for one in entry.fields)
    return optional or kind in (ev.Guarantee, ev.Payment)


def _propose(visit: Visit, entry: EventForm, corrects: int | None) -> str:
    due = entry.typed(_due(visit, entry, corrects))
    entry.form.values |= due
    if not due:
        return visit.say("No amount can be proposed for this: type what the document states.")
    return visit.say(
        "Proposed: what is due on {day}. If the document states something else, type that.",
        day=entry.form.values.get("date") or BLANK,
    )


def _answer(visit: Visit, entry: EventForm, target: Entry[ev.Event] | None) -> ResponseReturnValue:
    say, form, history = visit.say, entry.form, entry.history
    contract, corrects = history.terms.id, target.position if target else None
    page = partial(
        visit.page, "form.html", form=form, terms=history.terms, series=entry.series, proposes=_has_figure_due(entry)
    )
    if request.method != "POST":
        proposal = None
        if not target and _has_figure_due(entry) and not visit.asked("amount"):
            with suppress(Refused):
                proposal = _propose(visit, entry, None)
        form.values |= entry.linked(request.args)
        return page(proposal=proposal)
    form.take_posted()
    if request.form.get("do") == "propose":
        try:
            return page(proposal=_propose(visit, entry, corrects))
        except Refused as refusal:
            form.mark(refusal.problems)
            return page(), 422

    def record(ledger: Ledger) -> "partial[tuple[Entry[Fact], bool]]":
        reason = form.read("reason", checked_reason) if target else None
        return partial(ledger.record, contract, entry.rows(), decimal=DECIMAL, corrects=corrects, reason=reason)

    def preview() -> Preview:
        ledger, shown = visit.desk.ledger, Preview(0, [])
        notes: list[str] = []
        read_typed_event(entry.rows(), DECIMAL, notes, lambda: certificate_days(ledger.known_at(), contract))
        shown.warnings = warnings_of(form, notes)

        def review(before: Log, after: Log, new: Entry[Fact]) -> None:
            shown.position = before.position
            if after.position == before.position:
                shown.needless = say("Nothing was changed.") if target else _already(visit, new)
                return
            change = Change(before, after, contract)
            figures = change.figures(new)
            due = {key: value for key, value in figures.items() if key in ("due", "factor") and value is not None}
            shown.blocks = [_as_read(entry, *([target.fact] if target else []), new.fact), pairs(say, due)]
            shown.add(change)

        record(ledger)(dry_run=True, review=review)
        return shown

    def store(ledger: Ledger, confirm: Confirm) -> str:
        stored, is_new = record(ledger)(review=lambda before, after, _: confirm(before, after))
        return _receipt(history, stored.position, "stored" if is_new else "once")

    return submit(form, preview, store, page)


def _already(visit: Visit, stored: Entry[Fact]) -> str:
    said = visit.say("This is already recorded, as entry {position}.", position=stored.position)
    if getattr(stored.fact, "UNIQUE", True):
        return said
    return f"{said} {visit.say('If this is another one just like it, give it its own source document.')}"


@pages.get("/record")
def choose(contract: str) -> str:
    visit = current()
    history = current_history(visit, contract)
    kinds = [declared.event for declared in taken_by(history).values()]
    return visit.page(
        "record.html",
        terms=history.terms,
        monthly=[kind for kind in _MONTHLY if kind in kinds],
        others=[kind for kind in kinds if kind not in _MONTHLY],
        entries=of_kind(ev.Event, history.events)[::-1],
    )


@pages.route("/record/<event>", methods=["GET", "POST"])
def record(contract: str, event: str) -> ResponseReturnValue:
    visit = current()
    entry = _event_form(visit, current_history(visit, contract), event)
    entry.start()
    entry.form.values |= entry.typed(next_of(entry.history, entry.declared.event, date.today()))
    entry.form.values |= entry.linked(request.args)
    return _answer(visit, entry, None)


@pages.get("/events/<int:position>")
def event(contract: str, position: int) -> str:
    visit = current()
    history = current_history(visit, contract)
    stored = _entry(history, position)
    return visit.page(
        "event.html",
        terms=history.terms,
        entry=stored,
        end=cancellations(history.stream).get(position),
        blocks=[_as_read(_event_form(visit, history, stored.fact.TOPIC), stored.fact)],
    )


@pages.route("/events/<int:position>/correct", methods=["GET", "POST"])
def correct(contract: str, position: int) -> ResponseReturnValue:
    visit = current()
    history = current_history(visit, contract)
    target = _entry(history, position)
    if request.method != "POST" and position in cancellations(history.stream):
        return redirect(_receipt(history, position), 303)
    entry = _event_form(visit, history, target.fact.TOPIC)
    entry.form.title = visit.say("Correct: {event}", event=named(visit.say, target))
    entry.form.parts.append(Group("", [reason_field(visit.say)]))
    entry.start(target.fact)
    return _answer(visit, entry, target)


@pages.route("/events/<int:position>/void", methods=["GET", "POST"])
def void(contract: str, position: int) -> ResponseReturnValue:
    visit = current()
    say, history = visit.say, current_history(visit, contract)
    target = _entry(history, position)
    if position in cancellations(history.stream):
        return redirect(_receipt(history, position), 303)
    title = say("Void: {event} of {day}", event=named(say, target), day=written(target.fact.date, "day"))
    form = Form(title, [Group("", [reason_field(say)])])
    about: list[Block] = [_as_read(_event_form(visit, history, target.fact.TOPIC), target.fact)]
    page = partial(visit.page, "form.html", form=form, terms=history.terms, about=about, verb=say("Void it"))
    if request.method != "POST":
        return page()
    form.take_posted()

    def preview() -> Preview:
        shown = Preview(0, [])

        def review(before: Log, after: Log, _: Entry[Fact]) -> None:
            shown.position = before.position
            shown.add(Change(before, after, contract))

        visit.desk.ledger.void(position, form.read("reason", checked_reason), dry_run=True, review=review)
        return shown

    def store(ledger: Ledger, confirm: Confirm) -> str:
        reason = form.read("reason", checked_reason)
        try:
            ledger.void(position, reason, review=lambda before, after, _: confirm(before, after))
        except Refused:
            # The other half of a double click may have got there first.
            if position not in cancellations(ledger.known_at().stream(history.id)):
                raise
        return _receipt(history, position)

    return submit(form, preview, store, page)
