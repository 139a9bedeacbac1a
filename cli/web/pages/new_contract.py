"""A new contract, from its terms as they are typed."""

from functools import partial

from flask import Blueprint, abort, request
from flask.typing import ResponseReturnValue

from cli.web.forms.oddities import oddities
from cli.web.forms.submitting import Confirm, Preview, submit, warnings_of
from cli.web.forms.terms import TermsForm
from cli.web.forms.values import DECIMAL, SeriesNames, written
from cli.web.visit import current
from ledger import Ledger, open_ledger
from ledger.domain.history import load_history
from ledger.domain.reference.series_names import Catalogue
from ledger.domain.regimes import preset, regime_names
from ledger.recording.typed import add_contract
from ledger.store.journal import Batch, Snapshot
from projections.answers.contracts import calculate
from projections.answers.findings import finding
from projections.answers.regimes import regimes
from projections.auditing.findings import findings_of
from projections.texts.labels import METHODS
from projections.views.blocks import Column, Table

pages = Blueprint("new_contract", __name__, url_prefix="/new")


@pages.get("")
def choose() -> str:
    visit = current()
    return visit.page("regimes.html", regimes=regimes(visit.say.code))


def _preview(entry: TermsForm, ledger: Ledger) -> Preview:
    say, batch = entry.say, Batch(ledger.journal, ledger.actor)
    report = add_contract(batch, entry.keys(), entry.item_rows(), DECIMAL)
    terms = load_history(batch, report.contracts[0]).terms
    read = entry.as_read(vars(terms) | {"signed": terms.date})
    read.append([say("Base month"), written(terms.base_month(terms.resolved_rules()), "month")])
    read.append([say("Regime"), f"{entry.regime.source[say.code]} ({terms.regime})"])
    read.append([say("Method"), say.capital(METHODS[terms.resolved_rules().method])])
    formula = [
        [component, entry.series.offered(term.of), written(term.weight, "number")]
        for component, own in (terms.formula or {}).items()
        for term in own
    ]
    columns = [Column(say("Part of")), Column(say("Series or component"), wraps=True), Column(say("Weight"), True)]
    calculation = calculate(batch, terms.id, terms.date)
    shown = Preview(
        batch.base,
        [Table([Column("", wraps=True), Column("", wraps=True)], read), Table(columns, formula)],
        [*oddities(say, terms), *warnings_of(entry.form, report.notes)],
        "" if batch.pending else say("This contract is already stored."),
        [finding(one, calculation) for one in findings_of(calculation)],
    )
    shown.is_as_of(terms.date)
    return shown


@pages.route("/<regime>", methods=["GET", "POST"])
def terms(regime: str) -> ResponseReturnValue:
    visit = current()
    if regime not in regime_names():
        abort(404)
    # A real contract is never tried on the examples.
    ledger = visit.desk.ledger if visit.desk.kind == "stored" else visit.held.enter_context(open_ledger())
    series = SeriesNames(Catalogue(ledger.known_at()))
    entry = TermsForm(visit.say, preset(regime), request.form.get("rules.method", ""), series)
    form = entry.form
    method = visit.say("Method: {method}", method=METHODS[entry.method.name])
    kicker = f"{entry.regime.source[visit.say.code]} · {method}"
    page = partial(visit.page, "form.html", form=form, series=series, kicker=kicker)
    form.take_posted()
    asked_for_rows = [grid for grid in entry.grids() if request.form.get("do") == f"more-{grid.name}"]
    for grid in entry.grids():
        if grid in asked_for_rows or not form.rows(grid):
            entry.add_rows(grid, grid.more if form.rows(grid) else 3)
    if request.method != "POST" or asked_for_rows:
        return page()

    def store(own: Ledger, confirm: Confirm) -> str:
        def decide(batch: Batch) -> str:
            report = add_contract(batch, entry.keys(), entry.item_rows(), DECIMAL)
            confirm(Snapshot(own.journal, batch.base), batch)
            return report.contracts[0]

        return visit.to("recording.choose", contract=own.journal.write(own.actor, decide), outcome="contract")

    return submit(form, partial(_preview, entry, ledger), store, page, creates_ledger=True)
