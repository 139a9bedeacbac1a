"""Typing a month's index values, for an office that has them on paper."""

from collections.abc import Mapping
from datetime import date
from functools import partial

from flask import Blueprint, request
from flask.typing import ResponseReturnValue

from cli.session import parsed
from cli.web.forms.form import Field, Form, Grid, Group
from cli.web.forms.submitting import Confirm, Preview, current_history, submit, warnings_of
from cli.web.forms.values import DECIMAL, SeriesNames, as_index, as_percent, from_link, written
from cli.web.visit import Visit, current
from ledger import Ledger
from ledger.domain.formula import is_quotation
from ledger.domain.history import History
from ledger.domain.months import add_months, month_of
from ledger.domain.reference.series_names import Catalogue
from ledger.domain.shared_facts import IndexValue
from ledger.errors import Refused
from ledger.intake.reading import dates
from ledger.intake.report import ImportReport
from ledger.recording.typed import add_indices
from ledger.store.journal import Batch, Snapshot
from projections.answers.effects import Change
from projections.answers.index_listings import to_fetch
from projections.calculation.fold import Calculation
from projections.views.blocks import Column, Table

pages = Blueprint("index_entry", __name__, url_prefix="/contracts/<contract>/indices")


class _Entry:
    def __init__(self, visit: Visit, history: History) -> None:
        self.say, self.history, self.book = visit.say, history, visit.desk.book(None)
        say, self.series = visit.say, SeriesNames(Catalogue(self.book.log))
        self.rates = [history.terms.financial_cost.series] if history.terms.financial_cost else []
        calculation = Calculation(history, self.book, max(date.today(), history.terms.date))
        self.missing = [(row["series"], row["period"]) for row in to_fetch(calculation)]
        self.months = sorted({period[:7] for _, period in self.missing})
        value = Field("value", say("Value"), "number")
        self.monthly = Grid("month", say("The month's values"), [value], "", ("series", "period"), self._caption)
        other = [Field("series", say("Series"), "series"), Field("period", say("Day or month")), value]
        hint = say("A value dated by day counts as published that day. Write a rate as 0,4110 or 41,10 %.")
        self.others = Grid("other", say("Rates and other values"), other, hint, more=3)
        statuses = {"provisional": say("Provisional"), "definitive": say("Definitive", context="index")}
        head = [
            Field("published", say("Published on"), "day", True, hint=say("The publisher's day, not today's.")),
            Field("status", say("Status"), "choice", choices=statuses),
        ]
        why = Field("reason", say("Reason"), hint=say("Only to correct a stored value, or to insist on an odd one."))
        self.form = Form(say("Enter indices"), [Group("", head), self.monthly, self.others, Group("", [why])])

    def _caption(self, row: Mapping[str, str]) -> tuple[str, str]:
        series, period = row["series"], row["period"]
        about = [series, written(period, "month")]
        if series in self.history.all_series() and (held := self.book.publications(series, period)):
            value = as_index(held[-1].value)
            about.append(self.say("stored: {value}, of {day}", value=value, day=held[-1].published))
        return self.series.catalogue.name(series) or series, " · ".join(about)

    def start(self, month: str) -> None:
        days = [(series, period) for series, period in self.missing if period.startswith(f"{month}-")]
        by_day = {*self.rates, *(series for series, period in self.missing if len(period) > len(month))}
        by_day.update(filter(is_quotation, self.history.all_series()))
        monthly = [series for series in self.history.all_series() if series not in by_day]
        self.form.add_rows(self.monthly, ({"series": series, "period": month} for series in monthly))
        days += [(series, "") for series in sorted(by_day - {series for series, _ in days})]
        rows = [{"series": self.series.offered(series), "period": written(day, "day")} for series, day in days]
        self.form.add_rows(self.others, [*rows, {}])

    def add_to(self, batch: Batch) -> ImportReport:
        form = self.form
        typed = {start: row for grid in (self.monthly, self.others) for start, row in form.filled(grid).items()}
        rows = {start: row for start, row in typed.items() if "value" in row}
        if not rows:
            raise Refused(self.say("no value was typed"), self.say("Type at least one."))
        for start, row in rows.items():
            row |= {"series": self.series.chosen(row.get("series", "")), "status": form.values.get("status", "")}
            if not isinstance(form.read(f"{start}period", dates.day_or_month), date):
                row["published"] = form.values.get("published", "")
        form.sent = list(rows)
        return add_indices(batch, list(rows.values()), self.rates, form.values.get("reason") or None, DECIMAL)

    def added(self, batch: Batch) -> Table:
        say = self.say
        facts = (batch.journal.mapper.to_domain_event(stored).fact for stored in batch.pending)
        rows = [
            [
                self.series.offered(one.series),
                written(one.period, "month"),
                as_percent(one.value) if one.series in self.rates else as_index(one.value),
                written(one.date, "day"),
            ]
            for one in facts
            if isinstance(one, IndexValue)
        ]
        named = [Column(say("Series"), wraps=True), Column(say("Period")), Column(say("Value"), True)]
        return Table([*named, Column(say("Published on"))], rows)


@pages.route("/enter", methods=["GET", "POST"])
def enter(contract: str) -> ResponseReturnValue:
    visit = current()
    say, history = visit.say, current_history(visit, contract)
    entry = _Entry(visit, history)
    form, asked = entry.form, visit.asked("month") or visit.asked("period")
    month = next(iter(entry.months), add_months(month_of(date.today()), -1))
    month = parsed(dates.month, asked, say("Month")) if asked else month
    page = partial(
        visit.page,
        "index_entry.html",
        form=form,
        terms=history.terms,
        series=entry.series,
        month=month,
        typed_month=written(month, "month"),
        months=entry.months,
    )
    if request.method != "POST":
        entry.start(month)
        form.values["published"] = from_link(visit.asked("published"), "day")
        return page()
    form.take_posted()
    if request.form.get("do") == "more-other":
        form.add_rows(entry.others, [{}] * entry.others.more)
        return page()

    def preview() -> Preview:
        ledger = visit.desk.ledger
        batch = Batch(ledger.journal, ledger.actor)
        notes = entry.add_to(batch).notes
        shown = Preview(batch.base, [entry.added(batch)], warnings_of(form, notes))
        if batch.pending:
            shown.add(Change(Snapshot(ledger.journal, batch.base), batch, contract, of_indices=True))
        else:
            shown.needless = say("There is no new value here to store.")
        return shown

    def store(ledger: Ledger, confirm: Confirm) -> str:
        def decide(batch: Batch) -> None:
            entry.add_to(batch)
            confirm(Snapshot(ledger.journal, batch.base), batch)

        ledger.journal.write(ledger.actor, decide)
        return visit.to("recording.choose", contract=contract, outcome="indices")

    return submit(form, preview, store, page)
