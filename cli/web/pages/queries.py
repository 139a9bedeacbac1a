"""The SQL box."""

import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple, TypeVar

from flask import Blueprint, request
from flask.typing import ResponseReturnValue

from cli.web import query_answers
from cli.web.guard import is_from_elsewhere
from cli.web.pages.downloads import attachment
from cli.web.query_runner import Reader
from cli.web.visit import Visit, current
from ledger.errors import Refused
from projections.sql import query, schema

T = TypeVar("T")
pages = Blueprint("queries", __name__)
LIMITS = (10, 60, 300)


class Question(NamedTuple):
    english: str
    sql: str


@cache
def questions() -> list[Question]:
    stated = tomllib.loads(Path(__file__).with_name("questions.toml").read_text("utf-8"))
    return [Question(one["english"], one["sql"].strip()) for one in stated["question"]]


def _seconds() -> int:
    return max(1, min(request.args.get("seconds", LIMITS[0], type=int), LIMITS[-1]))


def _answer(visit: Visit, reader: Reader[T]) -> T:
    is_abandoned = request.environ.get("waitress.client_disconnected", lambda: False)
    with visit.tables() as tables:
        return visit.workbench.queries.run(query.file_of(tables), visit.asked("q"), reader, _seconds(), is_abandoned)


@pages.get("/sql")
def box() -> ResponseReturnValue:
    visit = current()
    text, status = visit.asked("q"), 200
    shown: dict[str, object] = {"result": None, "problems": ()}
    visit.log()
    # Another site may link to a query, but only the user runs it.
    if text and not is_from_elsewhere():
        try:
            shown["result"] = _answer(visit, Reader(query_answers.for_page, query_answers.ROWS_SHOWN))
        except Refused as refusal:
            shown["problems"], status = refusal.problems, 400
    offered = {"questions": questions(), "limits_offered": sorted({*LIMITS, _seconds()}), "tables": schema.TABLES}
    return visit.page("sql.html", text=text, seconds=_seconds(), **offered, **shown), status


@pages.get("/sql.csv")
def as_csv() -> ResponseReturnValue:
    visit = current()
    if is_from_elsewhere():
        return box()
    content = _answer(visit, Reader(query_answers.as_csv, query_answers.ROWS_SAVED))
    return attachment(content, f"ledger-{visit.as_of}.csv")
