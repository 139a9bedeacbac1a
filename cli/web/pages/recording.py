"""Recording an event, correcting one and voiding one."""

from contextlib import suppress
from datetime import date
from decimal import Decimal
from functools import partial

from flask import Blueprint, abort, redirect, request
from flask.typing import ResponseReturnValue

from cli.web.forms.events import EventForm, reason_field, taken_by
from cli.web.forms.form import Form, Group
from cli.web.forms.oddities import oddities
from cli.web.forms.proposing import has_figure_due, propose
from cli.web.forms.submitting import Confirm, Preview, current_history, submit, warnings_of
from cli.web.forms.values import DECIMAL, SeriesNames, as_percent, written
from cli.web.visit import Visit, current
from ledger import Ledger
from ledger.domain import events as ev
from ledger.domain.entries import Entry, Log, cancellations, of_kind
from ledger.domain.history import History, certificate_days
from ledger.domain.reference.series_names import Catalogue
from ledger.domain.values import Fact
from ledger.errors import Refused
from ledger.intake.facts.typed_event import read_typed_event
from ledger.recording.voids import checked_reason
from projections.answers.effects import Change
from projections.answers.proposals import next_of
from projections.calculation.fold import Calculation
from projections.views.audit import named
from projections.views.blocks import BLANK, Block, Column, Table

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
        for name, figure in vars(event).items():
            if isinstance(figure, Decimal) and entry.form.values.get(name, "").endswith("%"):
                typed[name] = as_percent(figure)
        cells = {one.label: one.choices.get(value := typed.get(one.name, ""), value) for one in entry.fields}
        for (key, name), row in entry.typed_rows(event).items():
            cells[entry.caption({key: name})[0]] = " · ".join(filter(None, row.values()))
        columns.append(cells)
    labels = dict.fromkeys(label for cells in columns for label in cells if cells[label])
    rows = [[label, *(cells.get(label) or BLANK for cells in columns)] for label in labels]
    if len(columns) == 1:
        return Table([Column("", wraps=True), Column("", numeric=True)], rows)
    headers = [Column(say("What changes"), wraps=True), Column(say("Before"), True), Column(say("After"), True)]
    return Table(headers, [row for row in rows if row[1] != row[2]])


def _start(visit: Visit, entry: EventForm) -> str | None:
    """What a link asks for prevails over what is proposed."""
    form, history, linked = entry.form, entry.history, entry.linked(request.args)
    today = max(date.today(), history.terms.date)
    likely = next_of(Calculation(history, visit.desk.book(None), today), entry.declared.event)
    if issubclass(entry.declared.event, ev.Movement) and linked.keys() & {"amount", "kind"}:
        # The link knows what the sum is for, and would have named its certificate.
        likely.pop("certificate", None)
    entry.start()
    form.values |= entry.typed({"date": today, **likely}) | linked
    proposal = None
    if has_figure_due(entry, correcting=False):
        with suppress(Refused):
            proposal = propose(visit, entry)
    is_overruled = any(form.values[name] != value for name, value in linked.items())
    form.values |= linked
    return None if is_overruled else proposal


def _answer(visit: Visit, entry: EventForm, target: Entry[ev.Event] | None) -> ResponseReturnValue:
    say, form, history = visit.say, entry.form, entry.history
    contract, corrects = history.terms.id, target.position if target else None
    proposes = has_figure_due(entry, correcting=bool(target))
    page = partial(visit.page, "form.html", form=form, terms=history.terms, series=entry.series, proposes=proposes)
    if request.method != "POST":
        return page(proposal=None if target else _start(visit, entry))
    form.take_posted()
    if request.form.get("do") == "propose" and proposes:
        try:
            return page(proposal=propose(visit, entry, corrects))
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
            shown.warnings = [*oddities(say, new.fact), *shown.warnings]
            change = Change(before, after, contract)
            figures = {say("Amount due"): change.amount_due(new), say("Factor due"): change.figures(new)["factor"]}
            due = [[label, say.number(value)] for label, value in figures.items() if value]
            shown.blocks = [_as_read(entry, *([target.fact] if target else []), new.fact)]
            shown.blocks.append(Table([Column(""), Column("", numeric=True)], due))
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
