"""Filling in an event's form with what is due, for the day and the subject typed so far."""

from collections.abc import Mapping
from decimal import Decimal

from cli.web.forms.events import EventForm
from cli.web.forms.values import DECIMAL
from cli.web.visit import Visit
from ledger.domain import events as ev
from ledger.domain.entries import Entry, Log
from ledger.domain.values import Fact
from ledger.intake.reading import cells, dates
from projections.answers import proposals
from projections.answers.effects import Change
from projections.answers.replay import replay
from projections.auditing.findings import findings_of
from projections.calculation.fold import Calculation

# What these should state is a balance, which the event itself lowers.
_OF_A_BALANCE = (ev.Guarantee, ev.Payment)


def has_figure_due(entry: EventForm, *, correcting: bool) -> bool:
    if entry.declared.event in _OF_A_BALANCE:
        return not correcting
    return any(one.name == "amount" and not one.required for one in entry.fields)


def propose(visit: Visit, entry: EventForm, corrects: int | None = None) -> str:
    """Fills the form in, and says with what."""
    say, form, kind = visit.say, entry.form, entry.declared.event
    day = form.read("date", dates.day)
    calculation = Calculation(entry.history, visit.desk.book(None), day)
    certificate = form.read("certificate", cells.serial) if form.values.get("certificate") else None
    if kind in _OF_A_BALANCE:
        due: Mapping[str, object] = {"amount": _balance(entry, calculation, certificate) or None}
    else:
        due = _tried(visit, entry, corrects)
    typed = entry.typed(due)
    form.values |= typed
    if not typed:
        return say("No amount can be proposed for this: type what the document states.")
    said = say("Proposed: what is due on {day}. If the document states something else, type that.", day=day)
    if kind is ev.Adjustment and (month := proposals.fallback_month(calculation, certificate)):
        said += " " + say("Its own month has no indices by then, so it takes those of {month:period}.", month=month)
    return said


def _balance(entry: EventForm, calculation: Calculation, certificate: int | None) -> Decimal | None:
    if entry.form.values.get("kind") not in (None, "", ev.PERFORMANCE):
        return None
    if entry.declared.event is ev.Payment:
        return proposals.unpaid(calculation, certificate)
    return replay(calculation, findings_of(calculation))["guarantee"]["top_up"]


def _tried(visit: Visit, entry: EventForm, corrects: int | None) -> Mapping[str, object]:
    """Records the event in a dry run, with no figures but the factor of a contract that has no indices."""
    terms, due = entry.history.terms, dict[str, object]()

    def review(before: Log, after: Log, tried: Entry[Fact]) -> None:
        change = Change(before, after, terms.id)
        amount = change.amount_due(tried)
        due["amount"] = amount if amount or isinstance(tried.fact, ev.OnCertificate) else None
        due["factor"] = change.figures(tried)["factor"]

    blank = ("amount", "repriced", "factor") if terms.resolved_rules().uses_indices else ("amount",)
    rows = entry.rows(dict.fromkeys(blank, ""))
    visit.desk.ledger.record(
        terms.id, rows, decimal=DECIMAL, dry_run=True, review=review, corrects=corrects, reason="never stored"
    )
    return due
