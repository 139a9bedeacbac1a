"""The SQL box."""

import io
import tomllib
from decimal import Decimal
from functools import cache
from pathlib import Path
from typing import NamedTuple

from flask import Blueprint, request
from flask.typing import ResponseReturnValue

from cli import output
from cli.web.guard import is_from_elsewhere
from cli.web.pages.downloads import attachment
from cli.web.visit import Visit, current
from ledger.errors import Refused
from projections.sql import query, schema
from projections.views.blocks import BLANK, Column, Table

pages = Blueprint("queries", __name__)
ROWS_SHOWN = 200
# With its header, it fits in a spreadsheet.
ROWS_SAVED = 1_000_000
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


def _table(visit: Visit, names: list[str], rows: list[list[object]]) -> Table:
    columns = []
    for place, name in enumerate(names):
        values = [row[place] for row in rows if row[place] is not None]
        is_long = any(isinstance(value, str | list) and len(str(value)) > 40 for value in values)
        columns.append(Column(name, any(type(value) in (Decimal, int, float) for value in values), is_long))
    return Table(columns, [[BLANK if value is None else visit.say.show(value) for value in row] for row in rows])


@pages.get("/sql")
def box() -> ResponseReturnValue:
    visit = current()
    text, status = visit.asked("q"), 200
    shown: dict[str, object] = {"result": None, "more": False, "problems": ()}
    visit.log()
    # Another site may link to a query, but only the user runs it.
    if text and not is_from_elsewhere():
        with visit.tables() as tables:
            try:
                names, rows = query.run(tables, text, _seconds(), ROWS_SHOWN + 1)
                shown |= {"result": _table(visit, names, rows[:ROWS_SHOWN]), "more": len(rows) > ROWS_SHOWN}
            except Refused as refusal:
                shown["problems"], status = refusal.problems, 400
    offered = {"questions": questions(), "limits_offered": sorted({*LIMITS, _seconds()}), "tables": schema.TABLES}
    return visit.page("sql.html", text=text, seconds=_seconds(), **offered, **shown), status


@pages.get("/sql.csv")
def as_csv() -> ResponseReturnValue:
    visit = current()
    if is_from_elsewhere():
        return box()
    with visit.tables() as tables:
        names, rows = query.run(tables, visit.asked("q"), _seconds(), ROWS_SAVED + 1)
    if len(rows) > ROWS_SAVED:
        raise Refused(
            visit.say("the answer has over {count} rows", count=Decimal(ROWS_SAVED)),
            visit.say("Narrow it with WHERE, or use `ledger sql --format csv`."),
        )
    written = io.StringIO()
    output.write_csv(visit.say, [dict(zip(names, row, strict=True)) for row in rows], names, written)
    return attachment(written.getvalue().encode(errors="replace"), f"ledger-{visit.as_of}.csv")
