"""One user's query over the projections."""

import math
from concurrent.futures import ThreadPoolExecutor, wait
from contextvars import copy_context
from decimal import Decimal
from itertools import islice, takewhile
from threading import Event
from time import monotonic
from typing import TYPE_CHECKING, Any

from ledger.errors import Refused
from ledger.wording import tr
from projections.calculation.arithmetic import padded

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

Result = tuple[list[str], list[list[Any]]]
_GLANCE_SECONDS = 0.05


def _shortened(value: Any) -> Any:
    """Without the zeros that only a wide column put there."""
    if type(value) is Decimal and len(format(value, "f").partition(".")[2]) > 4:
        return padded(value, 2)
    return value


def run(tables: "DuckDBPyConnection", query: str, seconds: float | None = None, most_rows: int | None = None) -> Result:
    """The column names and rows of the last statement. Ctrl-C stops it, and so does the end of its `seconds`."""
    given_up, deadline = Event(), math.inf if seconds is None else monotonic() + seconds
    # In a thread, since Python handles a signal only once DuckDB has returned.
    with ThreadPoolExecutor(1) as thread:
        answer = thread.submit(copy_context().run, _answer, tables, query, most_rows, given_up)
        try:
            while not wait([answer], _GLANCE_SECONDS).done:
                if monotonic() > deadline:
                    cause = tr("it was stopped at its limit of {seconds:g} seconds", seconds=seconds)
                    raise Refused(cause, tr("Narrow it with WHERE or LIMIT, or give it more time."), tr("query"))
            return answer.result()
        finally:
            given_up.set()
            # An interruption is lost if it comes between two of DuckDB's steps.
            while not answer.done():
                tables.interrupt()
                wait([answer], _GLANCE_SECONDS)


def _answer(tables: "DuckDBPyConnection", query: str, most_rows: int | None, given_up: Event) -> Result:
    import duckdb

    try:
        statements = tables.extract_statements(query)
        if not statements or any(
            one.type not in (duckdb.StatementType.SELECT, duckdb.StatementType.EXPLAIN) for one in statements
        ):
            remedy = tr("The projections are read-only; `ledger project --to FILE.duckdb` gives a copy to change.")
            raise Refused(tr("only SELECT queries can be run"), remedy)
        if statements[-1].type == duckdb.StatementType.EXPLAIN:
            return ["plan"], [
                [line] for _, plan in tables.execute(statements[-1]).fetchall() for line in plan.splitlines()
            ]
        relation = tables.sql(statements[-1].query)
        names = _distinct(relation.columns)
        # Python cannot be handed a zoned time without another package.
        picks = [f"#{n}" + "::VARCHAR" * ("TIME ZONE" in str(kind)) for n, kind in enumerate(relation.types, 1)]
        if any(pick.endswith("VARCHAR") for pick in picks):
            relation = relation.project(", ".join(picks))
        rows = takewhile(lambda _: not given_up.is_set(), islice(relation.iter_rows(), most_rows))
        return names, [list(map(_shortened, row)) for row in rows]
    except duckdb.Error as error:
        cause = tr("DuckDB answered: {reason}", reason=" ".join(str(error).split("\n\nLINE")[0].split()).rstrip("."))
        raise Refused(cause, tr("`ledger sql` with no query lists the tables and columns."), tr("query")) from None


def _distinct(columns: list[str]) -> list[str]:
    names: dict[str, None] = {}
    for name in columns:
        while name in names:
            name += "_"
        names[name] = None
    return list(names)
