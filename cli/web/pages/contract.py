"""One contract on one day: where it stands, its account, its history, its readings and its indices."""

from collections.abc import Mapping, Sequence
from datetime import date, timedelta

from flask import Blueprint

from cli.session import parsed
from cli.web import paper_buttons
from cli.web.certificate_table import certificate_table
from cli.web.frame import Frame, anchor, framed, linked
from cli.web.pages.findings import keyed
from ledger.intake.facts.terms import read_overrides
from ledger.intake.reading import dates
from ledger.wording import Text
from projections.answers import account as accounts
from projections.answers import agenda, index_sources
from projections.answers.agenda_items import TASK_NAMES
from projections.answers.compare import compare
from projections.answers.diff import diff
from projections.answers.history import TimelineRow
from projections.answers.index_table import formula_lines, index_table
from projections.answers.step import step
from projections.explain.totals import TOTALS
from projections.explain.tree import Kind, Subject
from projections.reports import readings as report_readings
from projections.reports.opening import opening
from projections.reports.page.charts import account_chart, factor_chart
from projections.reports.page.charts import charts as all_charts
from projections.texts.labels import LABELS, STATUSES
from projections.views import account as account_view
from projections.views import changes as changes_view
from projections.views import conclusion, listings, pending
from projections.views import replay as views
from projections.views.blocks import Block, Paragraph, Table, cell, pairs, section

pages = Blueprint("contract", __name__, url_prefix="/contracts/<contract>")


def _of_totals(frame: Frame) -> dict[str, str]:
    return {frame.visit.say(LABELS[key]): frame.link("derivations.derivation", figure=key) for key in TOTALS}


def _definitive(frame: Frame) -> list[Block]:
    """Its heading, its certificates and its totals; nothing until a certificate has such a figure."""
    has_figures = any(row.get("definitive_adjustment") is not None for row in frame.replay["certificates"])
    return views.definitive(frame.visit.say, frame.replay) if has_figures else []


def _totals(frame: Frame) -> dict[str, list[Block]]:
    say, replay = frame.visit.say, frame.replay
    lacking = (
        Text("No certificate has a definitive figure yet.")
        if replay["definitive"]
        else Text("This contract's method works none out.")
    )
    shown: dict[str, list[Block]] = {
        "balance": [views.balance(say, replay)],
        "account": account_view.summary(say, replay["account"], replay["account_remarks"]),
        "guarantee": [pairs(say, replay["guarantee"])],
        "definitive": _definitive(frame)[-1:] or [Paragraph(say(lacking), "quiet")],
    }
    addresses = _of_totals(frame)
    return {title: linked(blocks, addresses) for title, blocks in shown.items()}


def _workings(frame: Frame) -> dict[str, list[Block]]:
    say, replay = frame.visit.say, frame.replay

    def trees(kind: Kind, rows: Sequence[Mapping[str, object]], key: str) -> dict[str, str]:
        return {cell(say, key, row[key]): frame.derivation(Subject(kind, str(row[key]))) for row in rows}

    of_certificates = trees("certificate", replay["certificates"], "number")
    if advance := replay["advance_redetermination"]:
        of_certificates[say.period(advance["period"])] = frame.derivation(Subject("advance"))
    for stockpile in replay["stockpile_redeterminations"]:
        of_certificates[say.show(stockpile["given"])] = frame.derivation(Subject("advance"))
    steps = views.redeterminations(say, replay)
    return {
        "factors": linked([views.factors(say, replay)], trees("month", replay["factors"], "month"))
        if replay["factors"]
        else [],
        "definitive": linked(_definitive(frame)[1:-1], of_certificates),
        "tables": [
            *paper_buttons.beside_redeterminations(
                frame, linked(steps[:2], trees("redetermination", replay["redeterminations"], "number"))
            ),
            *linked(steps[2:], trees("item", replay["items"], "item")),
            *linked(views.advances(say, replay), of_certificates),
            *linked(views.units(say, replay), of_certificates),
            *linked(views.term(say, replay), _of_totals(frame)),
        ],
    }


def _event(frame: Frame) -> dict[str, object]:
    position = frame.timeline.stop.entry.position
    row = next(row for row in frame.replay["timeline"] if row["position"] == position)
    findings = [(key, one) for key, one in keyed(frame.findings).items() if one.events[0] == position]
    return {**row, **step(frame.calculation, frame.timeline.place), "findings": findings}


def _coming(frame: Frame) -> dict[str, Text | None]:
    """What the next redetermination and the definitive would be."""
    due = frame.replay["pending"]
    return {
        "next_redetermination": pending.redetermination(due["redetermination"]) if due["redetermination"] else None,
        "next_definitive": pending.definitive(due["definitive"]) if due["definitive"] else None,
    }


@pages.get("")
def overview(contract: str) -> str:
    frame = framed(contract)
    say = frame.visit.say
    return frame.page(
        "overview.html",
        conclusion=conclusion.parts(say, frame.replay["conclusion"]),
        event=_event(frame),
        totals=_totals(frame),
        chart=factor_chart(say, frame.calculation),
        agenda=agenda.within(agenda.agenda(frame.calculation, frame.findings), frame.calculation.as_of),
        task_names=TASK_NAMES,
        certificates=certificate_table(frame),
        actas=paper_buttons.of_definitives(frame),
        other_papers=paper_buttons.of_the_rest(frame),
        **_coming(frame),
        **_workings(frame),
    )


@pages.get("/account")
def account(contract: str) -> str:
    frame = framed(contract)
    say, calculation = frame.visit.say, frame.calculation
    sides, lines = accounts.totals(calculation), accounts.statement(calculation)
    statement = account_view.statement(say, sides, lines)
    for row, line in zip(statement.rows, lines, strict=True):
        address = frame.event_link(line["events"][0])
        if line["kind"] in ("certificate", "adjustment"):
            address = frame.link("derivations.derivation", certificate=line["certificate"])
        elif line["kind"] in ("advance-adjustment", "unrecovered"):
            address = frame.derivation(Subject("advance"))
        row[1] = anchor(address, row[1])
    opened = opening(say, calculation, frame.conclusion)
    cards = [
        card._replace(amount=anchor(frame.link("derivations.derivation", figure=side), card.amount))
        for card, side in zip(opened.cards, account_view.shown_sides(sides), strict=True)
    ]
    blocks = section(say, Text("Line by line"), statement)
    return frame.page("account.html", opening=opened._replace(cards=cards), blocks=blocks)


def _with_steps(frame: Frame, timeline: Table, rows: list[TimelineRow]) -> Table:
    for cells, row in zip(timeline.rows, rows, strict=True):
        cells[2] = anchor(frame.event_link(row["position"]), cells[2])
    return timeline


@pages.get("/history")
def history(contract: str) -> str:
    frame = framed(contract)
    say, rows = frame.visit.say, frame.replay["timeline"]
    timeline = _with_steps(frame, views.timeline(say, rows), rows)
    return frame.page("history.html", blocks=[timeline, *views.guarantee(say, frame.replay)[:2]])


@pages.get("/charts")
def charts(contract: str) -> str:
    frame = framed(contract)
    say, calculation = frame.visit.say, frame.calculation
    return frame.page(
        "charts.html", charts=[*filter(None, [account_chart(say, calculation)]), *all_charts(say, calculation)]
    )


@pages.get("/changes")
def changes(contract: str) -> str:
    frame = framed(contract)
    visit, calculation = frame.visit, frame.calculation
    typed, day = visit.asked("from"), calculation.as_of
    start: date = parsed(dates.day, typed, visit.say("Since")) if typed else day - timedelta(days=30)
    found = diff(calculation.history, calculation.book, *sorted((start, day)))
    # The frame has said the title and the notice.
    blocks = changes_view.diff_view(visit.say, found | {"notice": None})[1:]
    return frame.page("changes.html", start=start, found=found, blocks=blocks)


@pages.get("/readings")
def readings(contract: str) -> str:
    frame = framed(contract)
    visit, say, calculation = frame.visit, frame.visit.say, frame.calculation
    tried: list[Block] = []
    if (rule := visit.asked("rule")) and (value := visit.asked("value")):
        tried = changes_view.readings(say, compare(calculation, [read_overrides({rule: value})]))
    return frame.page(
        "readings.html",
        others=report_readings.other_readings(say, calculation),
        rules=[name for name in calculation.rules.in_force() if name != "method"],
        tried=tried,
        applied=report_readings.readings(say, calculation),
    )


@pages.get("/indices")
def indices(contract: str) -> str:
    frame = framed(contract)
    found = index_sources.indices_wanted(frame.calculation)
    # The frame has said the notice.
    blocks = listings.to_fetch(frame.visit.say, found | {"notice": None})
    return frame.page(
        "indices.html",
        missing=len(found["missing_indices"]),
        blocks=blocks,
        formula=formula_lines(frame.calculation.terms.formula or {}),
        table=index_table(frame.calculation),
        catalogue=frame.calculation.book.catalogue,
        statuses=STATUSES,
    )
