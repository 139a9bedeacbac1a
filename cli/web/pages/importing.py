"""Dropped files: how they were understood and what they would store, and then the storing."""

from collections.abc import Mapping
from datetime import date
from typing import NamedTuple

from flask import Blueprint, abort, redirect, request
from flask.typing import ResponseReturnValue

from cli.importing import agreement_in_words, shape_in_words, would_store
from cli.session import parsed
from cli.web.excerpts import Excerpts
from cli.web.forms.oddities import oddities
from cli.web.uploads import MOST_FILES, Upload
from cli.web.visit import Visit, current
from ledger import open_ledger
from ledger.domain.entries import standing
from ledger.domain.history import find_history, load_history
from ledger.domain.shared_facts import IndexValue
from ledger.errors import Problem, Refused, excerpt
from ledger.intake.places import letters
from ledger.intake.reading import dates
from ledger.intake.report import ImportRefused, ImportReport
from ledger.intake.tables.mapping import Meaning
from ledger.intake.tables.questions import EFFECTS
from ledger.recording.folders import import_folders
from ledger.recording.index_files import importer
from ledger.store.journal import Batch
from ledger.wording import shown
from projections.answers import index_listings, portfolio, regimes
from projections.answers.contracts import calculate
from projections.answers.headings import examples_notice, heading
from projections.answers.worked_columns import disagreements
from projections.reports.opening import notices
from projections.views import account as account_view
from projections.views import conclusion
from projections.views.audit import named
from projections.views.blocks import Table, table

pages = Blueprint("importing", __name__, url_prefix="/import")
_AUDITS_SHOWN = 10
_VALUES_SHOWN = 60


class Options(NamedTuple):
    """What the commands take as flags."""

    decimal: str | None
    reason: str | None
    published: date | None
    series: dict[str, str]


def _options(visit: Visit) -> Options:
    say, published, series = visit.say, visit.asked("published"), {}
    for line in filter(str.strip, visit.asked("series").splitlines()):
        label, _, code = (part.strip() for part in line.rpartition("="))
        if not label or not code or label in series:
            raise Refused(
                say("{line} does not give one more column its series", line=excerpt(line)),
                say("One on each line: Cemento=ipib:37440-1"),
                say("Series of each column"),
            )
        series[label] = code
    day = parsed(dates.day, published, say("Published on")) if published else None
    return Options(visit.asked("decimal") or None, visit.asked("reason") or None, day, series)


def _answers() -> list[Meaning]:
    """Each is asked as answer/sheet/words, since no sheet's or file's name has a slash."""
    parts = (one.split("/", 2) for one in request.args.getlist("answer") if one.count("/") > 1)
    return [Meaning(words, answer, "", scope) for answer, scope, words in parts]


@pages.context_processor
def _words() -> dict[str, object]:
    worders = (shape_in_words, agreement_in_words, would_store, shown, letters)
    return {one.__name__: one for one in worders} | {"effects": EFFECTS, "answers": _answers()}


@pages.get("")
def start() -> str:
    visit = current()
    return visit.page("import.html", desk=visit.desk, regimes=regimes.regimes(visit.say.code))


@pages.post("/<any(contract, indices):kind>")
def receive(kind: str) -> ResponseReturnValue:
    visit = current()
    files = [file for file in request.files.getlist("files") if file.filename]
    if not files:
        raise Refused(visit.say("no file was chosen"), visit.say("Choose one, or drop it on the page."))
    if len(files) > MOST_FILES:
        abort(413)
    if kind == "indices" and len(files) > 1:
        raise Refused(visit.say("indices are imported one file at a time"), visit.say("Start with the oldest."))
    upload = visit.workbench.uploads.add(kind, files)
    address = visit.to(".preview", upload=upload.id, contract=visit.asked("contract") or None)
    # A script would follow a redirection, and have the files read twice.
    if request.accept_mimetypes.best == "text/uri-list":
        return address, 201, {"Content-Type": "text/uri-list"}
    return redirect(address, 303)


def _found(visit: Visit, upload: str) -> Upload:
    found = visit.workbench.uploads.find(upload)
    if found is None:
        raise Refused(visit.say("those files are no longer here"), visit.say("Drop them again."))
    return found


def _trial(visit: Visit) -> Batch:
    """The user's own ledger, to add to in memory. A real contract is never priced on the examples' indices."""
    ledger = visit.desk.ledger if visit.desk.kind == "stored" else visit.held.enter_context(open_ledger())
    return Batch(ledger.journal, ledger.actor)


def _audit(visit: Visit, batch: Batch, contract: str) -> dict[str, object]:
    calculation = calculate(batch, contract, max(date.today(), load_history(batch, contract).terms.date))
    found = portfolio.audit_of(calculation)
    return {
        **heading(calculation),
        "name": calculation.terms.name,
        "notices": notices(calculation),
        "conclusion": conclusion.parts(visit.say, found["conclusion"]),
        "summary": account_view.summary(visit.say, found["account"], found["account_remarks"]),
        "counts": found["finding_counts"],
        "findings": found["findings"],
    }


def _oddities(visit: Visit, batch: Batch, contracts: list[str]) -> list[str]:
    say = visit.say
    return [
        f"{contract} · {say.capital(named(say, entry))} · {say.show(entry.fact.date)}: {said}"
        for contract in contracts
        for entry in standing(load_history(batch, contract).stream)
        if entry.position > batch.base
        for said in oddities(say, entry.fact)
    ]


def _values(visit: Visit, batch: Batch) -> Table:
    """All of a few; of many, the latest of each series."""
    facts = (batch.journal.mapper.to_domain_event(stored).fact for stored in batch.pending)
    values = [fact for fact in facts if isinstance(fact, IndexValue)]
    if len(values) > _VALUES_SHOWN:
        values = list({one.series: one for one in sorted(values, key=lambda one: one.period)}.values())
    rows = [{"series": one.series, "period": one.period, "value": one.value, "published": one.date} for one in values]
    return table(visit.say, rows[:_VALUES_SHOWN], ("series", "period", "value", "published"))


def _try(visit: Visit, upload: Upload) -> dict[str, object]:
    options, batch = _options(visit), _trial(visit)
    if upload.kind == "contract":
        report = import_folders(batch, upload.contracts(), options.reason, options.decimal, None, _answers())
        report.notes += [*disagreements(report), *_oddities(visit, batch, report.contracts)]
        audits = [_audit(visit, batch, contract) for contract in report.contracts[:_AUDITS_SHOWN]]
        return {"report": report, "audits": audits, "stores": bool(batch.pending)}
    report = importer(upload.file(), options.published, options.series, options.reason, options.decimal)(batch)
    found: dict[str, object] = {"report": report, "values": _values(visit, batch), "stores": bool(batch.pending)}
    if (contract := visit.asked("contract")) and (history := find_history(batch, contract)):
        calculation = calculate(batch, contract, max(date.today(), history.terms.date))
        found["missing"] = len(index_listings.to_fetch(calculation))
    return found


def _store(visit: Visit, upload: Upload) -> ImportReport:
    options = _options(visit)
    with visit.workbench.shelf.writer() as ledger:
        if upload.kind == "contract":
            return ledger.import_folders(
                *upload.contracts(), amend_reason=options.reason, decimal=options.decimal, answers=_answers()
            )
        return ledger.import_indices(
            upload.file(),
            published=options.published,
            series=options.series,
            amend_reason=options.reason,
            decimal=options.decimal,
        )


def _shown(visit: Visit, upload: Upload, found: Mapping[str, object], problems: tuple[Problem, ...]) -> str:
    values = {"report": ImportReport(), "audits": [], "values": None, "missing": None, "stores": False, **found}
    report = values["report"]
    excerpts = Excerpts(visit.say, upload.files, report.sheets if isinstance(report, ImportReport) else [])
    values |= {"excerpts": excerpts}
    return visit.page("preview.html", desk=visit.desk, upload=upload, problems=problems, **values)


def _refused(visit: Visit, upload: Upload, refusal: Refused) -> ResponseReturnValue:
    found = {"report": refusal.report} if isinstance(refusal, ImportRefused) else {}
    return _shown(visit, upload, found, refusal.problems), 422


def _stored(visit: Visit, upload: Upload, report: ImportReport) -> str:
    log, asked = visit.desk.ledger.known_at(), [visit.asked("contract")]
    contracts = report.contracts or [one for one in asked if one and find_history(log, one)]
    notice = examples_notice(report.examples)
    return visit.page("imported.html", upload=upload, report=report, contracts=contracts, notice=notice)


@pages.get("/files/<upload>")
def preview(upload: str) -> ResponseReturnValue:
    visit = current()
    files = _found(visit, upload)
    with files.lock:
        if files.imported:
            return _stored(visit, files, files.imported)
        try:
            return _shown(visit, files, _try(visit, files), ())
        except Refused as refusal:
            return _refused(visit, files, refusal)


@pages.post("/files/<upload>")
def store(upload: str) -> ResponseReturnValue:
    visit = current()
    files = _found(visit, upload)
    with files.lock:
        try:
            files.imported = files.imported or _store(visit, files)
        except Refused as refusal:
            return _refused(visit, files, refusal)
        files.discard()
    return redirect(visit.here(), 303)
